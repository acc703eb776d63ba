// What is drawn flat over the whole picture: tone mapping, a backdrop, and the overlay.
#include "planner.h"

#include <clipspace/math/projection.h>

static clip_scope picture_scope(const clip_plan *plan) {
    return (clip_scope){.color = plan->picture, .origin = plan->api.origin};
}

static clip_pixel_rect whole_picture(const clip_plan *plan) {
    return (clip_pixel_rect){0, 0, plan->frame->width, plan->frame->height};
}

// Adds a draw whose vertices are in pixels, as a pass of its own.
static bool add_flat_pass(clip_plan *plan, clip_draw draw, clip_pixel_rect scissor) {
    const clip_frame *frame = plan->frame;
    draw.depth = CLIP_DEPTH_IGNORE;
    draw.push.object.world_from_local =
        clip_projection(clip_lens_2d(0, frame->width, frame->height, 0), plan->api.convention);
    return CLIP_PUSH(plan->draws, draw) &&
           clip_add_pass(
               plan, (clip_pass){plan->api.convention, whole_picture(plan), .scissor = scissor});
}

// Starts a draw that replaces the picture, with uv running from `from` to `to` across it.
static bool cover_picture(clip_plan *plan, clip_vec2 from, clip_vec2 to, clip_draw *draw) {
    const clip_vec2 size = {(float)plan->frame->width, (float)plan->frame->height};
    clip_flat_vertex corners[4];
    for (int i = 0; i < 4; i++) {
        corners[i] = (clip_flat_vertex){{i & 1 ? size.x : 0, i & 2 ? size.y : 0, 0, 1},
                                        {i & 1 ? to.x : from.x, i & 2 ? to.y : from.y},
                                        {255, 255, 255, 255}};
    }
    clip_flat_vertex *out = clip_begin_flat(plan, 6, draw);
    if (out) {
        clip_write_quad(out, corners);
    }
    draw->key.blend = CLIP_BLEND_REPLACE;
    return out != NULL;
}

// The overlay blends sRGB bytes, so a texture that gives linear colours is encoded again.
static bool use_texture(clip_plan *plan, uint32_t image, clip_sampler sampler, clip_draw *draw) {
    const clip_texture_desc *source = &plan->images.table.items[image].source;
    const bool floats = source->format == CLIP_TEXTURE_FLOAT || source->format == CLIP_TEXTURE_BC6H;
    const bool data = source->format == CLIP_TEXTURE_BC4 || source->format == CLIP_TEXTURE_BC5;
    const bool bytes = data || (source->linear && !floats);
    draw->key.features = (bytes ? FLAT_OVERLAY_BYTES : FLAT_OVERLAY_COLORS) << OUTPUT_SHIFT;
    draw->textures = (uint32_t)plan->texture_sets.count;
    clip_texture_set set = plan->texture_sets.items[CLIP_BLANK_TEXTURES];
    set.bindings[0] = (clip_binding){image, clip_sampler_number(sampler)};
    return image && CLIP_PUSH(plan->texture_sets, set);
}

// The shader fetches texels by their place, so uv is free to carry the exposure.
bool clip_plan_tone_map(clip_plan *plan, uint32_t float_picture) {
    clip_scope scope = picture_scope(plan);
    scope.encode_srgb = scope.clear_color = true;
    scope.textures[FRAME_TEXTURE_LIGHT] =
        (clip_binding){float_picture, clip_sampler_number(CLIP_EXACT_TEXELS)};
    const clip_vec2 exposure = {exp2f(plan->frame->exposure), 0};
    clip_draw draw;
    if (!clip_add_scope(plan, scope) || !cover_picture(plan, exposure, exposure, &draw)) {
        return false;
    }
    draw.key.features = FLAT_TONE_MAPPED << OUTPUT_SHIFT | clip_tone_map_features(plan->frame);
    return add_flat_pass(plan, draw, whole_picture(plan));
}

bool clip_plan_backdrop(clip_plan *plan) {
    const clip_frame *frame = plan->frame;
    const clip_texture_desc backdrop = {frame->width, frame->height, frame->backdrop, true,
                                        .level_count = 1};
    const uint32_t image =
        clip_need_own_texture(&plan->images, "backdrop", &backdrop, plan->images.frame);
    clip_scope scope = picture_scope(plan);
    scope.clear_color = true;
    clip_draw draw;
    return clip_add_scope(plan, scope) &&
           cover_picture(plan, clip_v2(0, 0), clip_v2(1, 1), &draw) &&
           use_texture(plan, image, CLIP_EXACT_TEXELS, &draw) &&
           add_flat_pass(plan, draw, whole_picture(plan));
}

static uint32_t atlas_image(clip_plan *plan) {
    const clip_overlay *overlay = &plan->frame->overlay;
    if (!overlay->atlas) {
        return plan->texture_sets.items[CLIP_BLANK_TEXTURES].bindings[0].image;
    }
    // Mipmaps are made only where a smaller level must stand in for the whole.
    clip_texture_desc atlas = {overlay->atlas_width, overlay->atlas_height, overlay->atlas,
                               .linear = true};
    atlas.level_count = clip_skipped_levels(&atlas, plan->images.max_size) ? 0 : 1;
    // A size that comes back is read again, since its revision may have been counted afresh.
    if (atlas.width != plan->atlas.width || atlas.height != plan->atlas.height ||
        overlay->atlas_revision != plan->atlas.revision) {
        plan->atlas = (clip_atlas_state){atlas.width, atlas.height, overlay->atlas_revision,
                                         plan->images.frame};
    }
    return clip_need_own_texture(&plan->images, "overlay atlas", &atlas, plan->atlas.changed);
}

static bool add_batch(clip_plan *plan, const clip_overlay_batch *batch) {
    const clip_overlay *overlay = &plan->frame->overlay;
    const clip_pixel_rect scissor =
        batch->width || batch->height
            ? clip_within_scope(plan,
                                (clip_pixel_rect){batch->x, batch->y, batch->width, batch->height})
            : whole_picture(plan);
    const uint32_t count = batch->count / 3 * 3;
    if (count == 0 || scissor.width == 0) {
        return true;
    }
    clip_draw draw;
    clip_flat_vertex *out = clip_begin_flat(plan, count, &draw);
    for (uint32_t i = 0; out && i < count; i++) {
        const uint32_t index =
            overlay->indices ? overlay->indices[batch->first + i] : batch->first + i;
        const clip_overlay_vertex v = overlay->vertices[index + batch->first_vertex];
        out[i] = (clip_flat_vertex){{v.position.x, v.position.y, 0, 1}, v.uv, v.color};
    }
    clip_texture_data *texture = clip_texture_of(plan->frame->scene, batch->texture);
    const uint32_t image = texture ? clip_need_texture(&plan->images, texture) : atlas_image(plan);
    return out &&
           use_texture(plan, image, texture ? CLIP_CLAMPED : CLIP_CLAMPED_FULL_SIZE, &draw) &&
           add_flat_pass(plan, draw, scissor);
}

bool clip_plan_overlay(clip_plan *plan) {
    const clip_overlay *overlay = &plan->frame->overlay;
    if (overlay->vertex_count == 0) {
        return true;
    }
    const clip_overlay_batch all = {.count = overlay->indices ? overlay->index_count
                                                              : overlay->vertex_count};
    bool ok = clip_add_scope(plan, picture_scope(plan));
    for (uint32_t i = 0; ok && i < overlay->batch_count; i++) {
        ok = add_batch(plan, &overlay->batches[i]);
    }
    return ok && (overlay->batches || add_batch(plan, &all));
}
