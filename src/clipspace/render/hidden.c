// Which nodes a view leaves out as hidden: for the planner, and for a program that asks.
#include "occlusion.h"
#include "residency.h"

#include <stdlib.h>

enum { LARGEST_SIDE = 32768 };

// Both lists keep the tree's order, which decides between surfaces of the same depth.
static bool list_seen(clip_plan *plan) {
    const clip_scene *scene = plan->frame->scene;
    const clip_occlusion *work = plan->occlusion;
    plan->visible.count = 0;
    for (uint32_t first = 0; first < scene->nodes.count; first += CLIP_LEAF_SIZE) {
        for (uint32_t i = first; clip_leaf_was_seen(work, first / CLIP_LEAF_SIZE) &&
                                 i < first + CLIP_LEAF_SIZE && i < scene->nodes.count;
             i++) {
            const uint32_t node = (uint32_t)scene->tree.order[i];
            if (clip_node_was_seen(work, node) && !CLIP_PUSH(plan->visible, node)) {
                return false;
            }
        }
    }
    return true;
}

// Whether its nodes are drawn even where their boxes are hidden. An engine's shader may bring them
// out, and a portal decides how its view's background is drawn.
static bool is_exempt(const clip_material_data *material) {
    return (material->shader && material->shader->writes_depth) ||
           (material->vertex_shader && !(material->desc.vertex_reach > 0)) ||
           material->desc.alpha_mode == CLIP_ALPHA_PORTAL;
}

static bool has_exempt_material(const clip_scene *scene) {
    for (uint32_t slot = 0; slot < scene->pools[CLIP_RESOURCE_MATERIAL].slots.count; slot++) {
        if (clip_material_at(scene, slot) && is_exempt(clip_material_at(scene, slot))) {
            return true;
        }
    }
    return false;
}

// New nodes are kept too, so that they are ready when they come into sight.
static bool list_seen_and_exempt(clip_plan *plan, const clip_view_context *context,
                                 const clip_frustum *frustum) {
    clip_scene *scene = plan->frame->scene;
    if (!clip_scene_cull(scene, frustum, context->view->layers, &plan->visible)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < plan->visible.count; i++) {
        const uint32_t node = plan->visible.items[i];
        const clip_material_data *m = clip_material_at(scene, scene->nodes.states[node].material);
        plan->visible.items[kept] = node;
        kept += clip_node_was_seen(plan->occlusion, node) || is_exempt(m) ||
                clip_may_wait(plan, node, 0);
    }
    plan->visible.count = kept;
    return true;
}

bool clip_list_unhidden(clip_plan *plan, const clip_view_context *context,
                        const clip_frustum *frustum) {
    const clip_frame *frame = plan->frame;
    clip_scene *scene = frame->scene;
    if (frame->tuning.no_occlusion || frame->show == CLIP_SHOW_WIREFRAME || scene->nodes.live < 2) {
        return clip_scene_cull(scene, frustum, context->view->layers, &plan->visible);
    }
    const bool exempts = frame->tuning.prepare_seconds > 0 || has_exempt_material(scene);
    return clip_sweep_view(plan, context, frustum) &&
           (exempts ? list_seen_and_exempt(plan, context, frustum) : list_seen(plan));
}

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
