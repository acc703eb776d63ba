#include "store.h"
#include "texels.h"

enum { MAX_TEXTURE_SIZE = 32768 };

static bool refuse(const char *what, clip_error *error) {
    return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "%s", what);
}

static bool check_texture(const clip_texture_desc *desc, clip_error *error) {
    if ((unsigned)desc->format > CLIP_TEXTURE_BC7) {
        return refuse("a texture has an unknown format", error);
    }
    if ((!clip_texture_bytes(desc) && !desc->target) || desc->width - 1 >= MAX_TEXTURE_SIZE ||
        desc->height - 1 >= MAX_TEXTURE_SIZE) {
        static const char *const arrays[] = {"pixels", "floats"};
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a texture needs %s and sides of 1 to %d, not %ux%u",
                         clip_is_compressed(desc->format) ? "blocks" : arrays[desc->format],
                         MAX_TEXTURE_SIZE, desc->width, desc->height);
    }
    if (desc->level_count > clip_most_levels(desc->width, desc->height)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a texture of %ux%u cannot have %u levels", desc->width, desc->height,
                         desc->level_count);
    }
    if (desc->cube && desc->width != desc->height) {
        return refuse("the faces of a cube texture must be square", error);
    }
    return !desc->target ||
           (!desc->cube && !clip_is_compressed(desc->format) && desc->level_count <= 1) ||
           refuse("a target cannot be a cube, be compressed or be given mipmaps", error);
}

static uint32_t levels_given(const clip_texture_desc *desc) {
    return desc->level_count ? desc->level_count : 1;
}

clip_texture clip_texture_add(clip_scene *scene, const clip_texture_desc *desc, clip_error *error) {
    if (!check_texture(desc, error)) {
        return (clip_texture){0};
    }
    const uint64_t size = clip_level_of(desc, levels_given(desc)).offset;
    clip_resource *resource =
        clip_resource_create(scene, CLIP_RESOURCE_TEXTURE, sizeof(clip_texture_data) + size, error);
    if (resource) {
        clip_texture_data *texture = (clip_texture_data *)resource;
        if (clip_texture_bytes(desc)) {
            memcpy(texture + 1, clip_texture_bytes(desc), (size_t)size);
        }
        texture->desc = *desc;
        texture->desc.pixels = (const clip_color *)(texture + 1);
        texture->desc.blocks = (const uint8_t *)(texture + 1);
    }
    return (clip_texture){clip_resource_id(resource)};
}

// Whether `length` texels from `start` lie within `side` and cover whole blocks.
static bool fits(uint32_t start, uint32_t length, uint32_t side, uint32_t block) {
    return start < side && length <= side - start && start % block == 0 &&
           (length % block == 0 || start + length == side);
}

static bool check_update(const clip_texture_desc *texture, clip_texture_place place,
                         const clip_texture_desc *part, clip_error *error) {
    if (texture->target) {
        return refuse("a target cannot be updated: draw into it", error);
    }
    if (part->format != texture->format) {
        return refuse("an update must have its texture's format", error);
    }
    if (place.face >= clip_face_count(texture) || place.level >= levels_given(texture)) {
        return refuse("an update names a face or a level that its texture was not given", error);
    }
    const clip_texture_level level = clip_level_of(texture, place.level);
    const uint32_t block = clip_block_side(texture->format);
    return (fits(place.x, part->width, level.width, block) &&
            fits(place.y, part->height, level.height, block)) ||
           clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                     "an update of %ux%u at (%u, %u) does not fit a texture of %ux%u%s",
                     part->width, part->height, place.x, place.y, level.width, level.height,
                     block > 1 ? " in whole blocks" : "");
}

bool clip_texture_update(clip_scene *scene, clip_texture texture, clip_texture_place place,
                         const clip_texture_desc *part, clip_error *error) {
    clip_texture_data *found =
        (clip_texture_data *)clip_resource_find(scene, CLIP_RESOURCE_TEXTURE, texture.id, error);
    const clip_texture_desc given = {part->width, part->height, part->pixels,
                                     .format = part->format, .blocks = part->blocks};
    if (!found || !check_texture(&given, error) ||
        !check_update(&found->desc, place, &given, error)) {
        return false;
    }
    const clip_texture_level to = clip_level_of(&found->desc, place.level);
    const clip_texture_level from = clip_level_of(&given, 0);
    const uint32_t block = clip_block_side(given.format);
    uint8_t *row = (uint8_t *)(found + 1) + to.offset + place.face * to.face_size +
                   place.y / block * to.row_size + place.x / block * clip_block_bytes(given.format);
    for (uint64_t done = 0; done < from.face_size; done += from.row_size, row += to.row_size) {
        memcpy(row, clip_texture_bytes(&given) + done, (size_t)from.row_size);
    }
    clip_log_change(&found->changes, (clip_region){place.x << place.level, place.y << place.level,
                                                   (place.x + given.width) << place.level,
                                                   (place.y + given.height) << place.level});
    scene->revision++;
    return true;
}

bool clip_texture_remove(clip_scene *scene, clip_texture texture, clip_error *error) {
    return clip_resource_remove(scene, CLIP_RESOURCE_TEXTURE, texture.id, error);
}
