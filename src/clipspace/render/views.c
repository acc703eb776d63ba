// From a view to its passes: its uniforms, then solid surfaces, the background, translucent
// surfaces, guide lines and outlines.
#include "planner.h"

#include <clipspace/math/view.h>

const clip_view *clip_main_view(const clip_frame *frame) {
    for (uint32_t i = 0; i < frame->view_count; i++) {
        if (!frame->views[i].target.id) {
            return &frame->views[i];
        }
    }
    return frame->views;
}

clip_view_context clip_context_for(const clip_frame *frame, const clip_view *view) {
    const clip_texture_data *target = clip_texture_of(frame->scene, view->target);
    const uint32_t width = target ? target->desc.width : frame->width;
    const uint32_t height = target ? target->desc.height : frame->height;
    clip_view_context context = {
        .view = view,
        .given = view,
        .viewport = {view->x, view->y, view->width ? view->width : width,
                     view->height ? view->height : height},
        .world_from_view = clip_mat4_inverse(view->view_from_world),
        .view_mirrored = clip_mat4_determinant(view->view_from_world) < 0,
        .samples = 1,
    };
    // Where w does not depend on the point, all rays are parallel and the eye is at infinity.
    const clip_vec4 w = clip_mat4_row(view->clip_from_view, 3);
    const float behind = -clip_gaze_z(view->convention.handedness);
    const bool parallel = w.x == 0 && w.y == 0 && w.z == 0;
    context.eye = clip_mat4_mul_vec4(context.world_from_view,
                                     parallel ? clip_v4(0, 0, behind, 0) : clip_v4(0, 0, 0, 1));
    return context;
}

// The plane that measures distance along the gaze, scaled to run from 0 to 1 across the bounds.
static clip_vec4 depth_ramp(const clip_view *view, clip_box bounds) {
    const clip_mat4 ahead_from_world = // Left-handed, so that z is the distance.
        clip_view_convert(view->view_from_world, view->convention.handedness, CLIP_LEFT_HANDED);
    const clip_box ahead = clip_box_transform(bounds, ahead_from_world);
    clip_vec4 plane = clip_mat4_row(ahead_from_world, 2);
    float nearest = ahead.min.z;
    const float farthest = ahead.max.z;
    if (view->clip_from_view.m[2][3] != 0) {
        nearest = fmaxf(nearest, 0); // In perspective nothing behind the eye is seen.
    }
    plane.w -= nearest;
    return farthest > nearest ? clip_vec4_scale(plane, 1 / (farthest - nearest)) : (clip_vec4){0};
}

// From gl_FragCoord, which counts from the images' row 0, to 0..1 from the viewport's top left.
static clip_vec4 uv_from_pixel(clip_pixel_rect viewport, clip_origin origin, uint32_t height) {
    const float across = 1 / (float)viewport.width, down = 1 / (float)viewport.height;
    const float left = -(float)viewport.x * across;
    return origin == CLIP_ORIGIN_TOP_LEFT
               ? clip_v4(across, down, left, -(float)viewport.y * down)
               : clip_v4(across, -down, left, ((float)height - (float)viewport.y) * down);
}

bool clip_add_view_uniforms(clip_plan *plan, clip_view_uniforms uniforms, const clip_view *view,
                            uint32_t *offset) {
    uniforms.origin = clip_direction(clip_dvec3_relative(view->origin, clip_dv3(0, 0, 0)));
    uniforms.view_from_world = view->view_from_world;
    uniforms.clip_from_view = view->clip_from_view;
    for (uint32_t i = 0; i < CLIP_MAX_CLIP_PLANES; i++) {
        const clip_plane plane =
            i < view->clip_plane_count ? view->clip_planes[i] : (clip_plane){.d = 1};
        uniforms.clip_planes[i] = clip_v4(plane.normal.x, plane.normal.y, plane.normal.z, plane.d);
    }
    return clip_add_uniforms(plan, &uniforms, sizeof uniforms, offset);
}

// Two passes, so that an engine can draw between the solid surfaces and the translucent ones.
static bool add_passes(clip_plan *plan, const clip_view_context *context, clip_pass pass) {
    const clip_frame *frame = plan->frame;
    const clip_view *view = context->view;
    const clip_item *items = plan->items.items;
    size_t solid = plan->items.count;
    while (solid > 0 && clip_item_phase(&items[solid - 1]) == CLIP_PHASE_BLENDED) {
        solid--;
    }
    // A portal needs the last view's colours kept, so there the background is drawn afterwards,
    // wherever depth is still clear.
    const bool portal = solid > 0 && clip_item_phase(&items[0]) == CLIP_PHASE_PORTAL;
    const bool colors = clip_shows_colors(frame);
    const bool environment = frame->lighting.show_environment && frame->show == CLIP_SHOW_SHADED;
    const bool background =
        colors && !view->keep_color &&
        (portal || environment || clip_color_is_set(frame->lighting.background_top));
    const clip_scope *scope = clip_last_scope(plan);
    const bool first = scope->pass_count == 0;

    clip_pass solids = pass;
    solids.clear_depth = !first || scope->far_depth != clip_clear_depth(view->convention);
    solids.clear_color = !(first && scope->clear_color) && !background && !view->keep_color;
    solids.solids_of = scope->depth == plan->picture_depth ? context->given : NULL;
    return clip_add_item_draws(plan, context, 0, solid) &&
           (!background ||
            (environment ? clip_add_environment : clip_add_background)(plan, context)) &&
           clip_add_pass(plan, solids) &&
           clip_add_item_draws(plan, context, solid, plan->items.count) &&
           (!colors || clip_add_lines(plan, context)) &&
           (!colors || context->behind_glass || clip_add_outlines(plan, context)) &&
           clip_add_pass(plan, pass);
}

bool clip_plan_view(clip_plan *plan, const clip_view *given, const clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    const clip_scope *scope = clip_last_scope(plan);
    const clip_image_shape shape = *clip_scope_shape(plan, scope);
    clip_moved_view moved;
    clip_move_to_view(frame->scene, given, &moved);
    const clip_view *view = &moved.view;
    clip_view_context context = clip_context_for(frame, view);
    context.given = given;
    context.behind_glass = light->behind_glass;
    context.samples = shape.samples;
    context.shading_features =
        light->features | (shape.format == CLIP_PIXELS_RGBA16F ? FEATURE_FLOAT_TARGET
                                                               : clip_tone_map_features(frame));
    clip_pass pass = {view->convention, context.viewport,
                      .scissor = clip_within_scope(plan, context.viewport)};
    if (pass.scissor.width == 0) {
        return true;
    }
    clip_view_uniforms uniforms = light->uniforms;
    if (light->features & FEATURE_SHADOWS) {
        clip_add_shadow_uniforms(plan, given, view->origin, &uniforms);
    }
    uniforms.eye = context.eye;
    uniforms.uv_from_pixel = uv_from_pixel(context.viewport, scope->origin, shape.height);
    if (frame->scene && frame->show == CLIP_SHOW_LINEAR_DEPTH) {
        uniforms.depth_ramp = depth_ramp(view, clip_moved_bounds(frame->scene));
    }
    return (!(light->features & FEATURE_LAMPS) || clip_add_lamps(plan, &context, &uniforms)) &&
           clip_add_view_uniforms(plan, uniforms, view, &pass.view_offset) &&
           clip_list_items(plan, &context) && add_passes(plan, &context, pass);
}
