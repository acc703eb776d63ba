// The picture that glass shows. Before a scope in which a material with transmission is in view,
// the same views are drawn without such materials, into floats with mipmaps for rough glass.
#include "planner.h"

// False if there is no memory.
static bool find_glass(clip_plan *plan, const clip_view *given, bool *found) {
    clip_scene *scene = plan->frame->scene;
    clip_moved_view moved;
    clip_move_to_view(scene, given, &moved);
    const clip_frustum frustum = clip_culling_frustum(scene, &moved.view);
    if (!clip_scene_cull(scene, &frustum, given->layers, &plan->visible)) {
        return false;
    }
    *found = false;
    for (size_t i = 0; i < plan->visible.count && !*found; i++) {
        const uint32_t material = scene->nodes.states[plan->visible.items[i]].material;
        *found = clip_transmits(&clip_material_at(scene, material)->desc);
    }
    return true;
}

// Starts a scope like `later`, and has that one read what this one draws.
static bool add_scope_before(clip_plan *plan, clip_scope *later) {
    const clip_image_shape shape = *clip_shape_at(plan, later->color);
    clip_image_shape color = {shape.width, shape.height, .format = CLIP_PIXELS_RGBA16F};
    while ((shape.width | shape.height) >> color.levels) {
        color.levels++;
    }
    const clip_image_shape depth = {shape.width, shape.height,
                                    .format = clip_depth_pixels(plan->frame->depth_format)};
    clip_scope scope = *later;
    scope.color = clip_need_target(&plan->images, "picture behind glass", color);
    scope.depth = clip_need_target(&plan->images, "depth behind glass", depth);
    scope.color_samples = scope.depth_samples = scope.dropped_samples = 0;
    scope.clear_color = scope.discard_depth = true;
    later->textures[FRAME_TEXTURE_LIGHT] =
        (clip_binding){scope.color, clip_sampler_number(CLIP_CLAMPED)};
    return scope.color && scope.depth && clip_add_scope(plan, scope);
}

bool clip_plan_behind_glass(clip_plan *plan, const clip_view *target_view,
                            const clip_frame_light *light, clip_scope *scope) {
    const clip_frame *frame = plan->frame;
    if (!frame->scene || !frame->scene->had_transmission || frame->show != CLIP_SHOW_SHADED) {
        return true;
    }
    clip_frame_light behind = *light;
    behind.behind_glass = true;
    if (clip_shape_at(plan, scope->color)->format != CLIP_PIXELS_RGBA16F) {
        behind.features |= FEATURE_EXPOSED;
    }
    for (uint32_t i = 0; i < frame->view_count; i++) {
        const clip_view *view = &frame->views[i];
        const bool in_scope = target_view ? view == target_view : !view->target.id;
        bool found = false;
        if (in_scope && !find_glass(plan, view, &found)) {
            return false;
        }
        if (found &&
            !((scope->textures[FRAME_TEXTURE_LIGHT].image || add_scope_before(plan, scope)) &&
              clip_plan_view(plan, view, &behind))) {
            return false;
        }
    }
    return true;
}
