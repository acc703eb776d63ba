// The work done with clipspace, from a program built with no special flags.
#include "work.h"

static uint32_t compose(const work *w) {
    clip_batch_compose(w->out, w->transforms, w->count);
    return w->count;
}

static uint32_t hierarchy(const work *w) {
    clip_batch_hierarchy(w->out, w->matrices, w->parents, 0, w->count);
    return w->count;
}

static uint32_t points(const work *w) {
    clip_batch_points(w->out, w->matrices[0], w->points, w->count);
    return w->count;
}

static uint32_t cull(const work *w) {
    const clip_frustum frustum = clip_frustum_from_matrix(w->clip_from_world, CLIP_OPENGL);
    return clip_batch_cull(w->out, &frustum, w->spheres, w->count);
}

static uint32_t product(const work *w) {
    clip_mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        out[i] = clip_mat4_mul(w->matrices[i], w->matrices[i + 1]);
        ONE_AT_A_TIME();
    }
    return w->count;
}

static uint32_t inverse(const work *w) {
    clip_mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        out[i] = clip_mat4_inverse(w->matrices[i]);
        ONE_AT_A_TIME();
    }
    return w->count;
}

uint32_t float_inverse(const work *w) {
    clip_mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        out[i] = clip_mat4_inverse_fast(w->matrices[i]);
        ONE_AT_A_TIME();
    }
    return w->count;
}

static uint32_t look_at(const work *w) {
    clip_mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        out[i] = clip_look_at(w->points[i], w->points[i + 1], w->points[i + 2], CLIP_RIGHT_HANDED);
        ONE_AT_A_TIME();
    }
    return w->count;
}

static uint32_t perspective(const work *w) {
    clip_mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        const clip_vec4 lens = w->lenses[i];
        out[i] =
            clip_projection(clip_lens_perspective(lens.x, lens.y, lens.z, lens.w), CLIP_OPENGL);
        ONE_AT_A_TIME();
    }
    return w->count;
}

job *const OUR_JOBS[JOB_COUNT] = {compose, compose, hierarchy, points,     cull,
                                  product, inverse, look_at,   perspective};
