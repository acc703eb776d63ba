// The sun's shadow map: fitting it to the scene, and drawing it only when it is out of date.
#include "planner.h"

#include <clipspace/core/hash.h>
#include <clipspace/math/shadow.h>

static clip_shadow_state shadow_state(const clip_plan *plan, const clip_view *light) {
    const clip_frame *frame = plan->frame;
    const clip_convention c = light->convention;
    const uint8_t choices[] = {(uint8_t)c.range, c.reversed, (uint8_t)c.y, light->layers};
    uint64_t inputs = clip_hash(CLIP_HASH_START, choices, sizeof choices);
    inputs = clip_hash(inputs, &light->view_from_world, sizeof(clip_mat4));
    inputs = clip_hash(inputs, light->clip_planes, light->clip_plane_count * sizeof(clip_plane));
    // A surface must cast its shadow at the level of detail at which it is seen.
    for (size_t i = 0; i < plan->items.count; i++) {
        const clip_item *item = &plan->items.items[i];
        inputs = clip_hash_word(inputs, (uint64_t)item->node << 8 | item->level);
    }
    return (clip_shadow_state){frame->scene->identity, frame->scene->revision, inputs};
}

void clip_forget_shadows(clip_plan *plan) {
    plan->shadow_drawn = (clip_shadow_state){0};
}

static bool draw_map(clip_plan *plan, uint32_t map, const clip_view *sun,
                     const clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    clip_view_context context = clip_context_for(frame, &light->main.view);
    context.is_shadow = true;
    context.view_mirrored = clip_mat4_determinant(sun->view_from_world) < 0;
    const bool by_level = frame->tuning.level_error > 0;
    plan->items.count = 0;
    if (by_level && !clip_list_items(plan, &context)) {
        return false;
    }
    const clip_shadow_state now = shadow_state(plan, sun), then = plan->shadow_drawn;
    plan->shadow_drawn = now;
    if (!frame->tuning.no_incremental && plan->images.table.items[map].serial &&
        clip_same_scene(now.scene, then.scene) && now.revision == then.revision &&
        now.inputs == then.inputs) {
        return true;
    }
    const clip_scope scope = {.depth = map,
                              .origin = plan->api.origin,
                              .clear_depth = true,
                              .far_depth = clip_clear_depth(sun->convention)};
    const clip_pixel_rect whole = {0, 0, CLIP_SHADOW_SIZE, CLIP_SHADOW_SIZE};
    const float away = clip_depth_bias_sign(sun->convention);
    clip_pass pass = {sun->convention, whole, whole, .bias_constant = 8 * away,
                      .bias_slope = 1.5f * away};
    clip_view_uniforms uniforms = light->uniforms;
    uniforms.eye =
        context.eye; // A vertex shader that faces the eye casts the shadow of what is seen.
    return clip_add_scope(plan, scope) && (by_level || clip_list_items(plan, &context)) &&
           clip_add_view_uniforms(plan, uniforms, sun, &pass.view_offset) &&
           clip_add_item_draws(plan, &context, 0, plan->items.count) && clip_add_pass(plan, pass);
}

bool clip_plan_shadows(clip_plan *plan, clip_frame_light *light) {
    clip_scene *scene = plan->frame->scene;
    clip_view sun = light->main.view;
    const clip_vec3 reach = {scene->vertex_reach, scene->vertex_reach, scene->vertex_reach};
    clip_box bounds = clip_moved_bounds(scene);
    bounds = (clip_box){clip_vec3_sub(bounds.min, reach), clip_vec3_add(bounds.max, reach)};
    const clip_light_view fit = clip_fit_directional_light(
        clip_vec3_negate(clip_vec4_xyz(light->uniforms.to_sun)), bounds, sun.convention.handedness);
    if (!fit.ok) {
        return true;
    }
    sun.view_from_world = fit.view_from_world;
    sun.clip_from_view = clip_projection(fit.lens, sun.convention);
    light->uniforms.shadow_from_world =
        clip_mat4_mul(clip_texture_matrix(sun.convention, plan->api.origin),
                      clip_mat4_mul(sun.clip_from_view, sun.view_from_world));
    light->uniforms.to_sun.w =
        (float)(fmax(fit.lens.right - fit.lens.left, fit.lens.top - fit.lens.bottom) /
                CLIP_SHADOW_SIZE);

    const clip_image_shape shape = {CLIP_SHADOW_SIZE, CLIP_SHADOW_SIZE, .format = CLIP_PIXELS_D16};
    const uint32_t map = clip_need_target(&plan->images, "shadow map", shape);
    light->textures[FRAME_TEXTURE_SHADOW] =
        (clip_binding){map, clip_shadow_sampler(sun.convention)};
    light->features |= FEATURE_SHADOWS;
    return map && draw_map(plan, map, &sun, light);
}
