// The part of a renderer that is the same for every API: check, plan, and hand over.
#include "backend.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

static bool run(clip_renderer *renderer, const clip_frame *frame, bool prepare_only,
                clip_error *error) {
    if (!clip_check_frame(renderer, frame, error)) {
        return false;
    }
    clip_plan *plan = &renderer->plan;
    plan->prepare_only = prepare_only;
    plan->residency = &renderer->residency;
    plan->images.max_size = renderer->device.max_size;
    const double start = clip_seconds();
    bool ok = (!frame->scene || clip_sweep_device(renderer, frame->scene) ||
               clip_out_of_memory(error, "the list of what was removed")) &&
              clip_plan_build(plan, frame, error);
    plan->stats.cpu_seconds = clip_seconds() - start;
    ok = ok && renderer->backend->draw(renderer, error);

    const bool drawn = ok && !prepare_only;
    renderer->color_pixels = drawn ? (size_t)frame->width * frame->height : 0;
    renderer->depth_pixels = frame->backdrop ? 0 : renderer->color_pixels;
    if (!drawn || plan->stats.waiting > 0) {
        clip_forget_shadows(plan);
    }
    plan->frame = NULL;
    return ok;
}

bool clip_renderer_draw(clip_renderer *renderer, const clip_frame *frame, clip_error *error) {
    return run(renderer, frame, false, error);
}

bool clip_renderer_prepare(clip_renderer *renderer, const clip_frame *frame, clip_error *error) {
    clip_frame everything = *frame;
    everything.tuning.no_culling = true;
    return run(renderer, &everything, true, error);
}

bool clip_renderer_wait(clip_renderer *renderer, clip_error *error) {
    return renderer->backend->wait(renderer, error);
}

static bool check_count(size_t count, size_t drawn, clip_error *error) {
    return (drawn > 0 && count == drawn) ||
           clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                     "cannot read %zu pixels: the last frame left %zu", count, drawn);
}

bool clip_renderer_read_color(clip_renderer *renderer, clip_color *pixels, size_t count,
                              clip_error *error) {
    return check_count(count, renderer->color_pixels, error) &&
           renderer->backend->read_color(renderer, pixels, error);
}

bool clip_renderer_read_depth(clip_renderer *renderer, float *depths, size_t count,
                              clip_error *error) {
    return check_count(count, renderer->depth_pixels, error) &&
           renderer->backend->read_depth(renderer, depths, error);
}

const clip_device_info *clip_renderer_device(const clip_renderer *renderer) {
    return &renderer->device;
}

clip_frame_stats clip_renderer_stats(const clip_renderer *renderer) {
    clip_frame_stats stats = renderer->plan.stats;
    stats.gpu_seconds = renderer->gpu_seconds;
    return stats;
}

void clip_renderer_destroy(clip_renderer *renderer) {
    if (renderer) {
        renderer->backend->destroy(renderer);
        clip_plan_free(&renderer->plan);
        clip_residency_free(&renderer->residency);
        free(renderer);
    }
}
