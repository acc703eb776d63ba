// Copying a texture to the device, in bands of rows so that the work can stop and go on in a later
// frame. A band of a mipmap level is made just before it is copied. An update takes the same way,
// over a smaller region.
#include "backend.h"

#include <stdlib.h>

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

// The blocks of a level that a region of the largest level bears on.
static clip_region blocks_at(const clip_texture_desc *texture, clip_region region,
                             uint32_t number) {
    const uint32_t width = clip_level_side(texture->width, number);
    const uint32_t height = clip_level_side(texture->height, number);
    const uint32_t side = clip_block_side(texture->format);
    return (clip_region){
        least(region.x >> number, width - 1) / side,
        least(region.y >> number, height - 1) / side,
        least((region.end_x - 1) >> number, width - 1) / side + 1,
        least((region.end_y - 1) >> number, height - 1) / side + 1,
    };
}

static uint8_t *made_face(const clip_device_image *image, uint32_t number, uint32_t face) {
    const clip_texture_level level = clip_level_of(&image->source, number);
    return image->mipmaps + (level.offset - clip_level_of(&image->source, 1).offset) +
           face * level.face_size;
}

static const uint8_t *face_bytes(const clip_device_image *image, uint32_t number, uint32_t face) {
    if (number > 0 && image->mipmaps) {
        return made_face(image, number, face);
    }
    const clip_texture_level level = clip_level_of(&image->source, number);
    return clip_texture_bytes(&image->source) + level.offset + face * level.face_size;
}

// Sets the write's bytes to the band as the device wants it: with no gaps, and floats as halves.
static bool pack(clip_residency *residency, const clip_device_image *image, clip_region band,
                 clip_image_write *write) {
    const clip_texture_format format = image->source.format;
    const size_t pitch = (size_t)clip_level_of(&image->source, image->level).row_size;
    const size_t row = (band.end_x - band.x) * clip_block_bytes(format), rows = band.end_y - band.y;
    const uint8_t *from = face_bytes(image, image->level, write->face) + band.y * pitch +
                          band.x * clip_block_bytes(format);
    const bool floats = format == CLIP_TEXTURE_FLOAT;
    write->size = floats ? row * rows / 2 : row * rows;
    write->bytes = from;
    if (row == pitch && !floats) {
        return true;
    }
    if (!CLIP_RESERVE(residency->packed, write->size)) {
        return false;
    }
    write->bytes = residency->packed.items;
    uint16_t *halves = (uint16_t *)residency->packed.items;
    for (size_t y = 0; y < rows; y++, from += pitch) {
        for (size_t i = 0; floats && i < row / sizeof(float); i++) {
            *halves++ = clip_half_float(((const float *)from)[i]);
        }
        if (!floats) {
            memcpy(residency->packed.items + y * row, from, row);
        }
    }
    return true;
}

// Makes and copies the next band. `row` counts through the rows of every face of the level.
static bool copy_band(clip_renderer *renderer, uint32_t place, clip_error *error) {
    clip_residency *residency = &renderer->residency;
    clip_device_image *image = &renderer->plan.images.table.items[place];
    const clip_texture_desc *texture = &image->source;
    const uint32_t number = image->level;
    const uint32_t skipped = clip_skipped_levels(texture, renderer->device.max_size);

    clip_region band = blocks_at(texture, image->region, number);
    const uint32_t rows = band.end_y - band.y, face = image->row / rows;
    const size_t row_size = (band.end_x - band.x) * clip_block_bytes(texture->format);
    band.y += image->row % rows;
    band.end_y = least(band.end_y, band.y + 1 + (uint32_t)(CLIP_UPLOAD_STEP / row_size));
    if (number > 0 && image->mipmaps) {
        clip_halve(texture, &residency->srgb, number, band, face_bytes(image, number - 1, face),
                   made_face(image, number, face));
    }

    const clip_texture_level level = clip_level_of(texture, number);
    const uint32_t side = clip_block_side(texture->format), x = band.x * side, y = band.y * side;
    clip_image_write write = {
        .image = place,
        .level = number - skipped,
        .face = face,
        .rect = {(int32_t)x, (int32_t)y, least(band.end_x * side, level.width) - x,
                 least(band.end_y * side, level.height) - y},
        .in_use = image->filled,
    };
    if (!pack(residency, image, band, &write)) {
        return clip_out_of_memory(error, "a texture's texels");
    }
    image->row += band.end_y - band.y;
    if (image->row == rows * clip_face_count(texture)) {
        image->row = 0;
        image->level++;
    }
    image->copying = image->level < skipped + image->shape.levels;
    write.last = !image->copying;
    return number < skipped || renderer->backend->write_image(renderer, &write, error);
}

static bool start_copy(clip_renderer *renderer, clip_device_image *image, clip_error *error) {
    const clip_texture_desc *texture = &image->source;
    const clip_region whole = {0, 0, texture->width, texture->height};
    const clip_region changed =
        image->changes ? clip_changed_since(image->changes, image->version, whole) : whole;
    const uint32_t levels = clip_most_levels(texture->width, texture->height);
    const bool lacks_mipmaps = clip_makes_mipmaps(texture) && levels > 1 && !image->mipmaps;
    if (lacks_mipmaps) {
        const uint64_t size =
            clip_level_of(texture, levels).offset - clip_level_of(texture, 1).offset;
        image->mipmaps = malloc((size_t)size);
        if (!image->mipmaps) {
            return clip_out_of_memory(error, "a texture's mipmaps");
        }
    }
    if (lacks_mipmaps && renderer->residency.srgb.decoded[255] == 0) {
        clip_fill_srgb_tables(&renderer->residency.srgb);
    }
    image->region = image->filled && !lacks_mipmaps ? changed : whole;
    image->version = image->wanted_version;
    image->level = image->row = 0;
    image->copying = true;
    return true;
}

static bool create(clip_renderer *renderer, uint32_t place, clip_error *error) {
    clip_device_image *image = &renderer->plan.images.table.items[place];
    if (!clip_check_image(renderer, image, error) ||
        !renderer->backend->create_image(renderer, place, error)) {
        return false;
    }
    image->serial = ++renderer->residency.last_image_serial;
    image->filled = image->source.width == 0; // It is only drawn into.
    return true;
}

bool clip_upload_image(clip_renderer *renderer, uint32_t place, clip_error *error) {
    clip_device_image *image = &renderer->plan.images.table.items[place];
    while (!image->filled || image->copying || image->version != image->wanted_version) {
        const bool may_wait = image->texture && !image->shape.drawn && !image->filled;
        if (may_wait && !clip_take_step(&renderer->residency)) {
            return true;
        }
        if (!image->serial) {
            if (!create(renderer, place, error)) {
                return false;
            }
            if (image->filled) {
                return true;
            }
        }
        if ((!image->copying && !start_copy(renderer, image, error)) ||
            !copy_band(renderer, place, error)) {
            return false;
        }
        // Most textures never change. One that does makes its mipmaps again, and keeps them.
        if (!image->copying && !image->filled) {
            image->filled = true;
            free(image->mipmaps);
            image->mipmaps = NULL;
        }
    }
    return true;
}
