// What the maths tests share: every convention, a lens of every kind, and comparisons.
#ifndef TESTS_MATH_SUPPORT_H
#define TESTS_MATH_SUPPORT_H

#include "random.h"
#include "support/check.h"

enum { CONVENTIONS = 16, LENS_KINDS = 5, ROUNDS = 200 };

static inline clip_convention convention_number(int i) {
    const clip_convention convention = {
        i & 1 ? CLIP_ZERO_TO_ONE : CLIP_MINUS_ONE_TO_ONE,
        (i & 2) != 0,
        i & 4 ? CLIP_Y_DOWN : CLIP_Y_UP,
        i & 8 ? CLIP_LEFT_HANDED : CLIP_RIGHT_HANDED,
    };
    return convention;
}

// Centred, infinite, off-centre, off-centre and infinite, or orthographic.
static inline clip_lens random_lens(int kind) {
    const double n = random_between(0.5, 2);
    const double f = kind == 1 || kind == 3 ? INFINITY : random_between(20, 50);
    const clip_vec3 low = random_vec3(-2, 0.25);
    const clip_vec3 high = random_vec3(0.75, 2);
    if (kind < 2) {
        return clip_lens_perspective(high.x, high.y, n, f);
    }
    return kind < 4 ? clip_lens_frustum(low.x, high.x, low.y, high.y, n, f)
                    : clip_lens_orthographic(low.x, high.x, low.y, high.y, n - 1, f);
}

// A test camera. Cameras 0 to CASES - 1 cover every convention with every kind of lens.
typedef struct camera {
    clip_convention convention;
    clip_lens lens;
    clip_mat4 view, projection;
} camera;

enum { CASES = 10 * CONVENTIONS * LENS_KINDS };

static inline camera camera_number(int i) {
    camera c;
    c.convention = convention_number(i % CONVENTIONS);
    c.lens = random_lens(i / CONVENTIONS % LENS_KINDS);
    const clip_vec3 position = random_vec3(-5, 5);
    c.view = clip_view_from_pose(position, random_quat());
    c.projection = clip_projection(c.lens, c.convention);
    return c;
}

// The view-space point at this distance and this place in the picture, computed without any matrix.
// `across` and `up` run from 0 to 1.
static inline clip_vec3 point_in_view(const camera *c, double across, double up, double distance) {
    const clip_lens lens = c->lens;
    const double size = lens.kind == CLIP_LENS_PERSPECTIVE ? distance : 1;
    return clip_v3((float)((lens.left + across * (lens.right - lens.left)) * size),
                   (float)((lens.bottom + up * (lens.top - lens.bottom)) * size),
                   (float)(c->convention.handedness == CLIP_LEFT_HANDED ? distance : -distance));
}

static inline clip_vec3 point_in_world(const camera *c, double across, double up, double distance) {
    return clip_mat4_mul_point(clip_mat4_inverse_rigid(c->view),
                               point_in_view(c, across, up, distance));
}

static inline clip_vec3 divided(clip_mat4 m, clip_vec3 point) {
    const clip_vec3_result result = clip_vec4_divide(clip_mat4_mul_vec4(m, clip_point(point)));
    assert_true(result.ok);
    return result.value;
}

// The tolerance is absolute for numbers up to 1 and relative above.
#define assert_vec3(a, b, tolerance) check_vec3(a, b, tolerance, __FILE__, __LINE__)
#define assert_mat4(a, b, tolerance) check_mat4(a, b, tolerance, __FILE__, __LINE__)
#define assert_mat3(a, b, tolerance)                                                               \
    assert_mat4(clip_mat4_from_mat3(a), clip_mat4_from_mat3(b), tolerance)
#define assert_zero(m) assert_true(clip_mat4_is_zero(m))

static inline void check_vec3(clip_vec3 a, clip_vec3 b, double tolerance, const char *file,
                              int line) {
    const double allowed = tolerance * fmax(1, clip_vec3_length(b));
    check_near(a.x, b.x, allowed, "x", file, line);
    check_near(a.y, b.y, allowed, "y", file, line);
    check_near(a.z, b.z, allowed, "z", file, line);
}

static inline void check_mat4(clip_mat4 a, clip_mat4 b, double tolerance, const char *file,
                              int line) {
    for (int i = 0; i < 16; i++) {
        const double expected = b.m[i / 4][i % 4];
        check_near(a.m[i / 4][i % 4], expected, tolerance * fmax(1, fabs(expected)), "an entry",
                   file, line);
    }
}

#endif
