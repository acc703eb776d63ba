// From a frame to its scopes, in the order in which they are drawn: the shadow map, views into
// textures, the picture's views, tone mapping and the overlay.
#include "planner.h"

#include <stdlib.h>

// A scope with what every view has in common, for images whose first view is in this convention.
static clip_scope view_scope(const clip_frame *frame, clip_convention convention,
                             const clip_frame_light *light) {
    clip_scope scope = {.encode_srgb = clip_shows_colors(frame),
                        .clear_depth = true,
                        .far_depth = clip_clear_depth(convention)};
    const float grey = frame->show == CLIP_SHOW_DEPTH ? scope.far_depth : 0;
    scope.background = clip_shows_colors(frame)
                           ? clip_linear_color(clip_background(&frame->lighting, false))
                           : clip_v4(grey, grey, grey, 1);
    memcpy(scope.textures, light->textures, sizeof scope.textures);
    return scope;
}

static bool plan_light(clip_plan *plan, clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    const clip_lighting *lighting = &frame->lighting;
    const clip_vec3 to_sun =
        clip_vec3_length(lighting->to_sun) > 0 ? lighting->to_sun : clip_v3(-0.3f, 0.8f, 0.62f);
    if (frame->view_count > 0) {
        clip_move_to_view(frame->scene, clip_main_view(frame), &light->main);
    }
    light->uniforms.to_sun = clip_direction(clip_vec3_normalize(to_sun));
    light->uniforms.fog = clip_linear_color(clip_background(lighting, false));
    light->uniforms.fog.w = lighting->fog_distance > 0 ? 1 / lighting->fog_distance : 0;
    light->uniforms.exposure.x = exp2f(frame->exposure);
    if (frame->show != CLIP_SHOW_SHADED) {
        return true;
    }
    if (!clip_plan_environment(plan, light)) {
        return false;
    }
    const bool sun_casts = lighting->shadows && !(light->features & FEATURE_NO_SUN);
    return !frame->scene || frame->view_count == 0 ||
           ((!sun_casts || clip_plan_shadows(plan, light)) &&
            (frame->light_count == 0 || clip_plan_lamps(plan, light)));
}

// A texture's row 0 is its top in every API.
static bool plan_target_view(clip_plan *plan, const clip_view *view,
                             const clip_frame_light *light) {
    clip_texture_data *target = clip_texture_of(plan->frame->scene, view->target);
    const clip_image_shape depth = {target->desc.width, target->desc.height,
                                    .format = clip_depth_pixels(plan->frame->depth_format)};
    clip_scope scope = view_scope(plan->frame, view->convention, light);
    scope.color = clip_need_texture(&plan->images, target);
    scope.depth = clip_need_target(&plan->images, "a texture's depth buffer", depth);
    scope.origin = CLIP_ORIGIN_TOP_LEFT;
    scope.discard_depth = true;
    return scope.color && scope.depth && clip_plan_behind_glass(plan, view, light, &scope) &&
           clip_add_scope(plan, scope) && clip_plan_view(plan, view, light);
}

static bool plan_picture(clip_plan *plan, const clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    clip_images *images = &plan->images;
    const bool hdr = frame->hdr && frame->show == CLIP_SHOW_SHADED;
    clip_image_shape color = {frame->width, frame->height,
                              .format = hdr ? CLIP_PIXELS_RGBA16F : CLIP_PIXELS_PICTURE};
    clip_image_shape depth = {frame->width, frame->height,
                              .format = clip_depth_pixels(frame->depth_format)};
    clip_scope scope = view_scope(
        frame, frame->view_count ? clip_main_view(frame)->convention : CLIP_VULKAN, light);
    scope.color = hdr ? clip_need_target(images, "float picture", color) : plan->picture;
    scope.depth = plan->picture_depth = clip_need_target(images, "depth buffer", depth);
    scope.origin = plan->api.origin;
    scope.clear_color = true;
    bool ok = scope.color && scope.depth;
    // An average of two ids would name a third node.
    if (frame->view_count > 0 && frame->multisample.samples > 1 && frame->show != CLIP_SHOW_IDS) {
        color.samples = depth.samples = frame->multisample.samples;
        scope.color_samples = clip_need_target(images, "colour samples", color);
        scope.depth_samples = clip_need_target(images, "depth samples", depth);
        scope.dropped_samples = frame->multisample.dropped_samples;
        ok = ok && scope.color_samples && scope.depth_samples;
    }
    ok = ok && clip_plan_behind_glass(plan, NULL, light, &scope);
    plan->scene_scope = (uint32_t)plan->scopes.count;
    plan->tone_map_scope = plan->scene_scope + hdr;
    ok = ok && clip_add_scope(plan, scope);
    for (uint32_t i = 0; ok && i < frame->view_count; i++) {
        ok = frame->views[i].target.id || clip_plan_view(plan, &frame->views[i], light);
    }
    return ok && (!hdr || clip_plan_tone_map(plan, scope.color));
}

static bool plan_views(clip_plan *plan) {
    const clip_frame *frame = plan->frame;
    if (frame->scene) {
        clip_adopt_levels(frame->scene);
        clip_scene_update(frame->scene, frame->tuning.no_incremental);
        plan->materials.count = 0;
        if (!CLIP_EXTEND(plan->materials,
                         frame->scene->pools[CLIP_RESOURCE_MATERIAL].slots.count)) {
            return false;
        }
    }
    clip_frame_light light = {0};
    bool ok = plan_light(plan, &light);
    for (uint32_t i = 0; ok && i < frame->view_count; i++) {
        ok = !frame->views[i].target.id || plan_target_view(plan, &frame->views[i], &light);
    }
    return ok && plan_picture(plan, &light);
}

// For clip_renderer_prepare: every texture, whether or not a material that is drawn reads it.
static bool need_all_textures(clip_plan *plan) {
    const clip_pool *pool = &plan->frame->scene->pools[CLIP_RESOURCE_TEXTURE];
    for (size_t slot = 0; slot < pool->slots.count; slot++) {
        clip_texture_data *texture = (clip_texture_data *)pool->slots.items[slot];
        if (texture && !clip_need_texture(&plan->images, texture)) {
            return false;
        }
    }
    return true;
}

bool clip_plan_build(clip_plan *plan, const clip_frame *frame, clip_error *error) {
    for (int i = plan->decoded[255] == 0 ? 0 : 256; i < 256; i++) {
        plan->decoded[i] = clip_decode_srgb((uint8_t)i);
    }
    plan->frame = frame;
    plan->scopes.count = plan->passes.count = plan->draws.count = plan->stream.count = 0;
    plan->scene_scope = plan->tone_map_scope = CLIP_NONE;
    plan->stats = (clip_frame_stats){0};
    clip_images_begin_frame(&plan->images);
    const clip_image_shape picture = {frame->width, frame->height, .format = CLIP_PIXELS_PICTURE};
    plan->picture = clip_need_target(&plan->images, "picture", picture);
    plan->picture_depth = 0;

    // The stream starts with zeros, for whatever must be bound although nothing reads it.
    if (!plan->picture || !CLIP_EXTEND(plan->stream, sizeof(clip_view_uniforms)) ||
        !clip_add_blank_textures(plan) ||
        !(frame->backdrop ? clip_plan_backdrop(plan) : plan_views(plan)) ||
        !clip_plan_overlay(plan) ||
        (plan->prepare_only && frame->scene && !need_all_textures(plan))) {
        return clip_out_of_memory(error, "the list of a frame's draws");
    }
    plan->stats.draws = (uint32_t)plan->draws.count;
    return true;
}

void clip_plan_free(clip_plan *plan) {
    clip_images_free(&plan->images);
    clip_lamps_free(&plan->lamps);
    free(plan->scopes.items);
    free(plan->passes.items);
    free(plan->draws.items);
    free(plan->texture_sets.items);
    free(plan->stream.items);
    free(plan->visible.items);
    clip_occlusion_destroy(plan->occlusion);
    free(plan->items.items);
    free(plan->spare_items.items);
    free(plan->materials.items);
    free(plan->poses.offsets.items);
}
