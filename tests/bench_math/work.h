// The work that each library is timed on, and each library's way of doing it.
#ifndef TESTS_BENCH_MATH_WORK_H
#define TESTS_BENCH_MATH_WORK_H

#include <clipspace/math/math.h>

// Every array is aligned to 64 bytes, which satisfies the peers' vector types.
typedef struct work {
    const clip_transform *transforms;
    const clip_mat4 *matrices;
    const uint32_t *parents;
    const clip_vec3 *points;
    const clip_vec4 *lenses; // Field of view, aspect, near, far.
    const clip_box *boxes;
    const clip_sphere *spheres; // Round the boxes.
    clip_mat4 clip_from_world;  // In OpenGL's convention, the only one that cglm's planes suit.
    void *out;
    uint32_t count;
} work;

// Returns how many results it wrote to `out`.
typedef uint32_t job(const work *w);

typedef enum job_kind {
    COMPOSE,
    COMPOSE_BY_HAND,
    HIERARCHY,
    POINTS,
    CULL,
    PRODUCT,
    INVERSE,
    LOOK_AT,
    PERSPECTIVE,
    JOB_COUNT
} job_kind;

// Stops the compiler from merging the single operations of a loop into a batch.
#define ONE_AT_A_TIME() __asm__ volatile("" ::: "memory")

#ifdef __cplusplus
extern "C" {
#endif
// By job_kind; NULL where a library has no such function.
extern job *const OUR_JOBS[JOB_COUNT], *const CGLM_JOBS[JOB_COUNT], *const GLM_JOBS[JOB_COUNT];

// The float inverses, in a program built with no special flags.
uint32_t float_inverse(const work *w);
uint32_t portable_cglm_inverse(const work *w);

// Our inline functions, in a program built with the peers' flags.
uint32_t native_product(const work *w);
uint32_t native_float_inverse(const work *w);
#ifdef __cplusplus
}
#endif

#endif
