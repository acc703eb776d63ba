// Tells a program which nodes the occlusion test leaves out, without a device.
#include "planner.h"

#include <stdlib.h>

enum { LARGEST_SIDE = 32768 };

static bool check_view(const clip_frame *frame, const clip_view *view, clip_error *error) {
    if (!frame->scene || frame->width > LARGEST_SIDE || frame->height > LARGEST_SIDE ||
        view->clip_plane_count > (view->clip_planes ? CLIP_MAX_CLIP_PLANES : 0)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "finding hidden nodes needs a scene, a picture of at most %d pixels a "
                         "side, and at most %d clip planes",
                         LARGEST_SIDE, CLIP_MAX_CLIP_PLANES);
    }
    return !view->target.id ||
           clip_resource_find(frame->scene, CLIP_RESOURCE_TEXTURE, view->target.id, error);
}

bool clip_frame_find_hidden(const clip_frame *frame, const clip_view *view, clip_node *hidden,
                            uint32_t capacity, uint32_t *count, clip_error *error) {
    *count = 0;
    if (!check_view(frame, view, error)) {
        return false;
    }
    clip_frame at_once = *frame;
    at_once.tuning.prepare_seconds = 0;
    at_once.tuning.no_occlusion |= frame->tuning.no_culling;
    clip_plan plan = {.frame = &at_once};
    clip_moved_view moved;
    clip_move_to_view(frame->scene, view, &moved);
    clip_view_context context = clip_context_for(frame, &moved.view);
    context.samples =
        view->target.id || frame->show == CLIP_SHOW_IDS ? 1 : frame->multisample.samples;
    const clip_frustum frustum = clip_culling_frustum(frame->scene, &moved.view);
    clip_index_array all = {0};
    const bool ok = clip_scene_cull(frame->scene, &frustum, view->layers, &all) &&
                    clip_list_unhidden(&plan, &context, &frustum);
    // The two lists are in the same order.
    for (size_t i = 0, drawn = 0; ok && i < all.count; i++) {
        if (drawn < plan.visible.count && plan.visible.items[drawn] == all.items[i]) {
            drawn++;
        } else if ((*count)++ < capacity) {
            hidden[*count - 1] = clip_node_at(frame->scene, all.items[i]);
        }
    }
    free(all.items);
    clip_plan_free(&plan);
    return ok || clip_out_of_memory(error, "the list of hidden nodes");
}
