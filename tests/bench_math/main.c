// Times the maths against cglm and GLM, checks that all three agree, and prints a Markdown table.
// The contestants take turns and each keeps its best time, which a busy machine disturbs least.
//
//   bench_math [SECONDS_PER_ROW]
#include "math/random.h"
#include "work.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MILLION = 1000000, FEW = 4096, SINGLES = 128 };
enum { OURS, CGLM, GLM, MEMCPY, CONTESTANTS };

typedef struct row {
    const char *name;
    job_kind kind;
    uint32_t count;
    double target;  // The least speed, as a multiple of the rival's; 0 for none.
    job *ours;      // NULL: from OUR_JOBS.
    job *only_cglm; // If set, the only peer.
    bool turning;   // The camera looks elsewhere each time, so branch prediction cannot learn the
                    // answers.
    bool by_memcpy; // The rival is memcpy, not the faster peer.
} row;

static const row ROWS[] = {
    {"Compose 4,096 transforms", COMPOSE, FEW, .target = 3.5},
    {"Compose 4,096, the peers' columns scaled by hand", COMPOSE_BY_HAND, FEW, .target = 3.5},
    {"Compose 1 million", COMPOSE_BY_HAND, MILLION, .target = 1 / 1.3, .by_memcpy = true},
    {"Products down a hierarchy of 4,096", HIERARCHY, FEW, .target = 0},
    {"Transform 4,096 points", POINTS, FEW, .target = 0},
    {"Cull 4,096 bounds, a new view each time", CULL, FEW, .target = 5, .turning = true},
    {"Cull 4,096 bounds, one view over and over", CULL, FEW, .target = 5},
    {"Cull 1 million bounds", CULL, MILLION, .target = 8},
    {"One product, portable caller", PRODUCT, SINGLES, .target = 1 / 1.1},
    {"One product, caller with the peers' flags", PRODUCT, SINGLES, .target = 1 / 1.1,
     .ours = native_product},
    {"One exact inverse", INVERSE, SINGLES, .target = 0},
    {"One float inverse, portable caller", INVERSE, SINGLES, .target = 1, .ours = float_inverse},
    {"One float inverse, portable caller of cglm too", INVERSE, SINGLES, .target = 1,
     .ours = float_inverse, .only_cglm = portable_cglm_inverse},
    {"One float inverse, caller with the peers' flags", INVERSE, SINGLES, .target = 1,
     .ours = native_float_inverse},
    {"One look-at", LOOK_AT, SINGLES, .target = 1 / 1.1},
    {"One perspective projection", PERSPECTIVE, SINGLES, .target = 1 / 1.1},
};

static void fail(const char *what, const char *why) {
    fprintf(stderr, "bench_math: %s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

static void *million_of(size_t size) {
    void *memory = aligned_alloc(64, MILLION * size);
    if (!memory) {
        fail("setting up", "out of memory");
    }
    return memset(memory, 0, MILLION * size);
}

static clip_mat4 random_camera(void) {
    const clip_lens lens = clip_lens_perspective(clip_radians(60), 16.0 / 9, 0.1, 150);
    return clip_mat4_mul(clip_projection(lens, CLIP_OPENGL), clip_quat_matrix(random_quat()));
}

// Objects scattered round a camera that sees about a tenth of them.
static work make_work(void) {
    clip_transform *transforms = million_of(sizeof *transforms);
    clip_mat4 *matrices = million_of(sizeof *matrices);
    uint32_t *parents = million_of(sizeof *parents);
    clip_vec3 *points = million_of(sizeof *points);
    clip_vec4 *lenses = million_of(sizeof *lenses);
    clip_box *boxes = million_of(sizeof *boxes);
    clip_sphere *spheres = million_of(sizeof *spheres);
    for (uint32_t i = 0; i < MILLION; i++) {
        transforms[i] = random_transform();
        matrices[i] = clip_transform_matrix(transforms[i]);
        parents[i] = i == 0 ? CLIP_NO_PARENT : (i - 1) / 4;
        points[i] = random_vec3(-100, 100);
        const clip_vec3 lens = random_vec3(0.5, 2);
        lenses[i] = clip_v4(lens.x, lens.y, lens.z, 1000);
        boxes[i] = (clip_box){points[i], clip_vec3_add(points[i], random_vec3(0.5, 2))};
        spheres[i] = clip_box_sphere(boxes[i]);
    }
    return (work){
        .transforms = transforms,
        .matrices = matrices,
        .parents = parents,
        .points = points,
        .lenses = lenses,
        .boxes = boxes,
        .spheres = spheres,
        .clip_from_world = random_camera(),
        .out = million_of(sizeof(clip_mat4)),
    };
}

// Reads and writes as many bytes, in all, as composing does.
static uint32_t copy_bytes(const work *w) {
    memcpy(w->out, w->matrices, w->count * (sizeof(clip_transform) + sizeof(clip_mat4)) / 2);
    return w->count;
}

// A sphere is larger than its box, so ours must keep whatever the peer keeps, and little more.
static bool same_indices(const uint32_t *ours, uint32_t our_count, const uint32_t *theirs,
                         uint32_t their_count) {
    uint32_t matched = 0;
    for (uint32_t i = 0; i < our_count && matched < their_count; i++) {
        matched += ours[i] == theirs[matched];
    }
    return their_count > 0 && matched == their_count && our_count <= 1.05 * their_count;
}

// Results are `size` floats each, compared relative to the largest of them.
static bool same_numbers(const float *ours, const float *theirs, size_t count, size_t size) {
    for (size_t first = 0; first < count * size; first += size) {
        float largest = 1;
        for (size_t i = first; i < first + size; i++) {
            largest = fmaxf(largest, fabsf(theirs[i]));
        }
        for (size_t i = first; i < first + size; i++) {
            if (!(fabsf(ours[i] - theirs[i]) <= 1e-4f * largest)) {
                return false;
            }
        }
    }
    return true;
}

static void check(const row *r, job *const jobs[CONTESTANTS], const work *w, void *spare) {
    work theirs = *w;
    theirs.out = spare;
    const uint32_t count = jobs[OURS](w);
    for (int peer = CGLM; peer <= GLM && jobs[peer]; peer++) {
        memset(spare, 0, count * sizeof(clip_mat4));
        const uint32_t their_count = jobs[peer](&theirs);
        if (r->kind == CULL ? !same_indices(w->out, count, spare, their_count)
                            : !same_numbers(w->out, spare, count, r->kind == POINTS ? 3 : 16)) {
            fail(r->name, peer == CGLM ? "cglm's results differ" : "GLM's results differ");
        }
    }
}

static double seconds_since(const struct timespec *start) {
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)(now.tv_sec - start->tv_sec) + (double)(now.tv_nsec - start->tv_nsec) * 1e-9;
}

enum { VIEWS = 32 };

static double nanoseconds_each(job *run, work w, const clip_mat4 views[VIEWS]) {
    const uint32_t repeats = w.count < MILLION ? VIEWS * FEW / w.count : 1;
    struct timespec start;
    timespec_get(&start, TIME_UTC);
    for (uint32_t i = 0; i < repeats; i++) {
        w.clip_from_world = views[i % VIEWS];
        run(&w);
    }
    return seconds_since(&start) * 1e9 / repeats / w.count;
}

static void print_row(const row *r, const double best[CONTESTANTS]) {
    printf("| %s |", r->name);
    for (int who = OURS; who <= GLM; who++) {
        if (isfinite(best[who])) {
            printf(" %.2f", best[who]);
        }
        printf(" |");
    }
    const double speed = (r->by_memcpy ? best[MEMCPY] : fmin(best[CGLM], best[GLM])) / best[OURS];
    const char *verdict = speed >= r->target ? "" : ", **missed**";
    if (r->target == 0) {
        printf(" %.1fx as fast | |\n", speed);
    } else if (r->target > 1) {
        printf(" %.1fx as fast | at least %gx%s |\n", speed, r->target, verdict);
    } else {
        printf(" %.2fx %s time | at most %gx%s |\n", 1 / speed, r->by_memcpy ? "memcpy's" : "the",
               1 / r->target, verdict);
    }
    fflush(stdout);
}

static void run_row(const row *r, work w, void *spare, double seconds) {
    job *const jobs[CONTESTANTS] = {
        r->ours ? r->ours : OUR_JOBS[r->kind], r->only_cglm ? r->only_cglm : CGLM_JOBS[r->kind],
        r->only_cglm ? NULL : GLM_JOBS[r->kind], r->by_memcpy ? copy_bytes : NULL};
    w.count = r->count;
    check(r, jobs, &w, spare);
    clip_mat4 views[VIEWS];
    for (int i = 0; i < VIEWS; i++) {
        views[i] = r->turning ? random_camera() : w.clip_from_world;
    }
    double best[CONTESTANTS] = {INFINITY, INFINITY, INFINITY, INFINITY};
    struct timespec start;
    timespec_get(&start, TIME_UTC);
    do {
        for (int who = 0; who < CONTESTANTS; who++) {
            best[who] =
                jobs[who] ? fmin(best[who], nanoseconds_each(jobs[who], w, views)) : INFINITY;
        }
    } while (seconds_since(&start) < seconds);
    print_row(r, best);
}

int main(int argc, char **argv) {
    char *end = NULL;
    const double seconds = argc > 1 ? strtod(argv[1], &end) : 1;
    if (argc > 2 || (end && *end) || !(seconds > 0 && seconds <= 3600)) {
        fprintf(stderr, "usage: bench_math [SECONDS_PER_ROW]\n");
        return 2;
    }
    static work w; // Static, like `spare`, because the arrays are needed until the program ends.
    static void *spare;
    w = make_work();
    spare = million_of(sizeof(clip_mat4));
    printf("| Work | clipspace (%s), ns each | cglm | GLM | Against the faster peer | Target |\n",
           clip_batch_instructions());
    printf("|---|--:|--:|--:|---|---|\n");
    for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
        run_row(&ROWS[i], w, spare, seconds);
    }
    return EXIT_SUCCESS;
}
