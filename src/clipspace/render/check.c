// Refuses, by name, a frame that is malformed or that the device cannot draw as it was asked.
#include "backend.h"

#include <clipspace/scene/texels.h>

static bool invalid(clip_error *error, const char *what) {
    return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "cannot draw a frame with %s", what);
}

static bool lacks(const clip_renderer *renderer, const char *what, clip_error *error) {
    return clip_fail(error, CLIP_ERROR_UNSUPPORTED, "%s on %s does not offer %s",
                     renderer->backend->name, renderer->device.name, what);
}

static bool check_size(const clip_renderer *renderer, const char *what, uint32_t width,
                       uint32_t height, clip_error *error) {
    const uint32_t most = renderer->device.max_size;
    return (width <= most && height <= most) ||
           clip_fail(error, CLIP_ERROR_LIMIT, "%s of %ux%u is too large: %s allows %ux%u", what,
                     width, height, renderer->device.name, most, most);
}

// The texture of the frame's scene that a view or an overlay batch names, or null.
static const clip_texture_desc *find_texture(const clip_frame *frame, clip_texture texture,
                                             clip_error *error) {
    if (!frame->scene) {
        invalid(error, "a texture, but no scene that holds it");
        return NULL;
    }
    return clip_resource_find(frame->scene, CLIP_RESOURCE_TEXTURE, texture.id, error)
               ? &clip_texture_of(frame->scene, texture)->desc
               : NULL;
}

static bool check_target(const clip_frame *frame, clip_texture target, clip_error *error) {
    const clip_texture_desc *texture = find_texture(frame, target, error);
    return texture && (texture->target ||
                       invalid(error, "a view into a texture that was made without `target`"));
}

static bool check_batch(const clip_frame *frame, const clip_overlay_batch *batch,
                        clip_error *error) {
    const clip_overlay *overlay = &frame->overlay;
    const uint64_t end = (uint64_t)batch->first + batch->count;
    if (end > (overlay->indices ? overlay->index_count : overlay->vertex_count)) {
        return invalid(error, "an overlay batch that runs past the end of its array");
    }
    for (uint32_t i = batch->first; i < end; i++) {
        if ((uint64_t)(overlay->indices ? overlay->indices[i] : i) + batch->first_vertex >=
            overlay->vertex_count) {
            return invalid(error, "an overlay index beyond the last vertex");
        }
    }
    if (!batch->texture.id) {
        return true;
    }
    const clip_texture_desc *texture = find_texture(frame, batch->texture, error);
    return texture && (!texture->cube || invalid(error, "a cube texture in the overlay"));
}

static bool check_overlay(const clip_frame *frame, clip_error *error) {
    const clip_overlay *overlay = &frame->overlay;
    if ((overlay->vertex_count && !overlay->vertices) ||
        (overlay->index_count && !overlay->indices) ||
        (overlay->batch_count && !overlay->batches)) {
        return invalid(error, "a count of overlay vertices, indices or batches, but no array");
    }
    if (overlay->atlas && (overlay->atlas_width == 0 || overlay->atlas_height == 0)) {
        return invalid(error, "an overlay atlas of no size");
    }
    for (uint32_t i = 0; i < overlay->batch_count; i++) {
        if (!check_batch(frame, &overlay->batches[i], error)) {
            return false;
        }
    }
    return overlay->batches ||
           check_batch(frame, &(clip_overlay_batch){.count = overlay->index_count}, error);
}

bool clip_check_image(const clip_renderer *renderer, const clip_device_image *image,
                      clip_error *error) {
    const clip_texture_desc *texture = &image->source;
    if (clip_is_compressed(texture->format) && !renderer->device.block_compression) {
        return lacks(renderer, "block-compressed (BC) textures", error);
    }
    return (image->shape.levels > 0 && !texture->target) ||
           check_size(renderer, texture->target ? "a target" : "a texture without smaller levels",
                      texture->width, texture->height, error);
}

static bool check_view(const clip_renderer *renderer, const clip_view *view, clip_error *error) {
    const clip_device_info *device = &renderer->device;
    const int64_t reach = device->max_size;
    if (view->clip_plane_count > CLIP_MAX_CLIP_PLANES) {
        return invalid(error, "more than 8 clip planes");
    }
    if ((view->clip_plane_count && !view->clip_planes) || (view->line_count && !view->lines)) {
        return invalid(error, "a count of clip planes or lines, but no array");
    }
    if (!isfinite(view->origin.x + view->origin.y + view->origin.z)) {
        return invalid(error, "a view whose origin is not finite");
    }
    if (view->x < -reach || view->x >= reach || view->y < -reach || view->y >= reach) {
        return invalid(error, "a view far outside the picture");
    }
    if (view->clip_plane_count && !device->clip_planes) {
        return lacks(renderer, "clip planes", error);
    }
    if (view->convention.range != renderer->plan.api.convention.range &&
        !device->both_depth_ranges) {
        return lacks(renderer,
                     view->convention.range == CLIP_ZERO_TO_ONE
                         ? "the depth range zero-to-one (glClipControl)"
                         : "the depth range minus-one-to-one (VK_EXT_depth_clip_control)",
                     error);
    }
    return check_size(renderer, "a view", view->width, view->height, error);
}

static bool check_multisample(const clip_renderer *renderer, const clip_multisample *multisample,
                              clip_error *error) {
    const clip_device_info *device = &renderer->device;
    const uint32_t samples = multisample->samples;
    if (samples <= 1) {
        return true;
    }
    if ((samples & (samples - 1)) || !(device->sample_counts & samples)) {
        uint32_t most = 1;
        while (most * 2 <= device->sample_counts) {
            most *= 2;
        }
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                         "%s on %s does not offer %u samples a pixel; try 1 or %u",
                         renderer->backend->name, device->name, samples, most);
    }
    if (multisample->sample_shading && !device->sample_shading) {
        return lacks(renderer, "sample shading", error);
    }
    return !multisample->alpha_to_one || device->alpha_to_one ||
           lacks(renderer, "alpha-to-one", error);
}

bool clip_check_frame(const clip_renderer *renderer, const clip_frame *frame, clip_error *error) {
    static const char *const formats[] = {[CLIP_DEPTH_D32F] = "the depth format d32f",
                                          [CLIP_DEPTH_D24] = "the depth format d24",
                                          [CLIP_DEPTH_D16] = "the depth format d16"};
    if (frame->width == 0 || frame->height == 0) {
        return invalid(error, "no width or height");
    }
    if ((unsigned)frame->show > CLIP_SHOW_IDS || (unsigned)frame->tone_map > CLIP_TONE_MAP_NONE ||
        (size_t)frame->depth_format >= CLIP_COUNT(formats)) {
        return invalid(error, "an unknown show mode, tone map or depth format");
    }
    if ((frame->view_count && !frame->views) || (frame->outlined_count && !frame->outlined)) {
        return invalid(error, "a count of views or outlined nodes, but no array");
    }
    if (!(fabsf(frame->exposure) <= 64)) {
        return invalid(error, "an exposure outside -64 to 64 stops");
    }
    for (uint32_t i = 0; frame->scene && i < frame->outlined_count; i++) {
        if (!clip_find_node(frame->scene, frame->outlined[i], error)) {
            return false;
        }
    }
    if (!(renderer->device.depth_formats & 1u << frame->depth_format)) {
        return lacks(renderer, formats[frame->depth_format], error);
    }
    if (frame->show == CLIP_SHOW_WIREFRAME && !renderer->device.wireframe) {
        return lacks(renderer, "wireframe (polygons filled as lines)", error);
    }
    for (uint32_t i = 0; i < frame->view_count; i++) {
        const clip_view *view = &frame->views[i];
        if (!check_view(renderer, view, error) ||
            (view->target.id && !check_target(frame, view->target, error))) {
            return false;
        }
    }
    return check_size(renderer, "a picture", frame->width, frame->height, error) &&
           check_multisample(renderer, &frame->multisample, error) && check_overlay(frame, error) &&
           clip_check_light(frame, error);
}
