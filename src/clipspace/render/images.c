#include "images.h"

#include <clipspace/scene/texels.h>

#include <stdlib.h>

// A program that draws a few different frames in turn, as a split view does, keeps the images of
// them all. A window that is being resized does not pile them up.
enum { MOST_IDLE_FRAMES = 60, MOST_IDLE_SHAPES = 2 };

bool clip_makes_mipmaps(const clip_texture_desc *texture) {
    return texture->level_count == 0 && !clip_is_compressed(texture->format);
}

uint32_t clip_skipped_levels(const clip_texture_desc *texture, uint32_t max_size) {
    uint32_t count = 0;
    while (texture->width >> count > max_size || texture->height >> count > max_size) {
        count++;
    }
    return count;
}

static clip_image_shape shape_of(const clip_texture_desc *texture, uint32_t max_size) {
    static const clip_pixel_format formats[][2] = {
        [CLIP_TEXTURE_BYTES] = {CLIP_PIXELS_RGBA8_SRGB, CLIP_PIXELS_RGBA8},
        [CLIP_TEXTURE_FLOAT] = {CLIP_PIXELS_RGBA16F, CLIP_PIXELS_RGBA16F},
        [CLIP_TEXTURE_BC1] = {CLIP_PIXELS_BC1_SRGB, CLIP_PIXELS_BC1},
        [CLIP_TEXTURE_BC3] = {CLIP_PIXELS_BC3_SRGB, CLIP_PIXELS_BC3},
        [CLIP_TEXTURE_BC4] = {CLIP_PIXELS_BC4, CLIP_PIXELS_BC4},
        [CLIP_TEXTURE_BC5] = {CLIP_PIXELS_BC5, CLIP_PIXELS_BC5},
        [CLIP_TEXTURE_BC6H] = {CLIP_PIXELS_BC6H, CLIP_PIXELS_BC6H},
        [CLIP_TEXTURE_BC7] = {CLIP_PIXELS_BC7_SRGB, CLIP_PIXELS_BC7},
    };
    const uint32_t skipped = clip_skipped_levels(texture, max_size);
    const uint32_t levels = clip_makes_mipmaps(texture)
                                ? clip_most_levels(texture->width, texture->height)
                            : texture->level_count ? texture->level_count
                                                   : 1;
    return (clip_image_shape){
        .width = clip_level_side(texture->width, skipped),
        .height = clip_level_side(texture->height, skipped),
        .format = formats[texture->format][texture->linear],
        .levels = levels > skipped ? levels - skipped : 0, // 0 is refused before it is made.
        .samples = 1,
        .cube = texture->cube,
        .drawn = texture->target,
    };
}

static bool same_shape(clip_image_shape a, clip_image_shape b) {
    return a.width == b.width && a.height == b.height && a.format == b.format &&
           a.levels == b.levels && a.samples == b.samples && a.cube == b.cube && a.drawn == b.drawn;
}

static uint32_t add_image(clip_images *images, const char *name, clip_image_shape shape) {
    size_t place = 1;
    while (place < images->table.count && images->table.items[place].name) {
        place++;
    }
    if (!CLIP_EXTEND(images->table, place + 1) ||
        !CLIP_RESERVE(images->needed, images->table.capacity)) {
        return 0;
    }
    images->table.items[place] =
        (clip_device_image){.name = name, .shape = shape, .born = images->frame};
    return (uint32_t)place;
}

static clip_device_image *note_need(clip_images *images, uint32_t place) {
    clip_device_image *image = &images->table.items[place];
    if (image->last_needed != images->frame) {
        image->last_needed = images->frame;
        images->needed.items[images->needed.count++] = place;
    }
    return image;
}

uint32_t clip_need_texture(clip_images *images, clip_texture_data *texture) {
    if (!CLIP_EXTEND(images->of_textures, (size_t)texture->resource.slot + 1)) {
        return 0;
    }
    uint32_t *place = &images->of_textures.items[texture->resource.slot];
    *place =
        *place ? *place : add_image(images, "texture", shape_of(&texture->desc, images->max_size));
    if (*place) {
        clip_device_image *image = note_need(images, *place);
        image->texture = clip_resource_id(&texture->resource);
        image->source = texture->desc;
        image->changes = &texture->changes;
        image->wanted_version = texture->changes.version;
    }
    return *place;
}

static void give_up(clip_images *images, clip_device_image *image) {
    image->unwanted = images->any_unwanted = true;
}

static uint32_t need_own(clip_images *images, const char *name, clip_image_shape shape) {
    clip_device_image *oldest = NULL;
    uint32_t idle = 0;
    for (size_t i = 0; i < images->own.count; i++) {
        clip_device_image *image = &images->table.items[images->own.items[i]];
        if (image->unwanted || strcmp(image->name, name) != 0) {
            continue;
        }
        if (same_shape(image->shape, shape)) {
            note_need(images, images->own.items[i]);
            return images->own.items[i];
        }
        if (image->last_needed != images->frame) {
            idle++;
            oldest = oldest && oldest->last_needed < image->last_needed ? oldest : image;
        }
    }
    if (oldest && idle > MOST_IDLE_SHAPES) {
        give_up(images, oldest);
    }
    const uint32_t place =
        CLIP_RESERVE(images->own, images->own.count + 1) ? add_image(images, name, shape) : 0;
    if (place) {
        images->own.items[images->own.count++] = place;
        note_need(images, place);
    }
    return place;
}

uint32_t clip_need_target(clip_images *images, const char *name, clip_image_shape shape) {
    shape.levels = shape.levels ? shape.levels : 1;
    shape.samples = shape.samples ? shape.samples : 1;
    shape.drawn = true;
    return need_own(images, name, shape);
}

uint32_t clip_need_own_texture(clip_images *images, const char *name,
                               const clip_texture_desc *source, uint64_t version) {
    const uint32_t place = need_own(images, name, shape_of(source, images->max_size));
    if (place) {
        images->table.items[place].source = *source;
        images->table.items[place].wanted_version = version;
    }
    return place;
}

void clip_images_begin_frame(clip_images *images) {
    images->frame++;
    images->needed.count = 0;
    for (size_t i = 0; i < images->own.count; i++) {
        clip_device_image *image = &images->table.items[images->own.items[i]];
        if (images->frame - image->last_needed > MOST_IDLE_FRAMES) {
            give_up(images, image);
        }
    }
}

void clip_images_sweep(clip_images *images, const clip_scene *scene) {
    for (size_t slot = 0; slot < images->of_textures.count; slot++) {
        uint32_t *place = &images->of_textures.items[slot];
        clip_device_image *image = *place ? &images->table.items[*place] : NULL;
        if (image &&
            !(scene && clip_resource_find(scene, CLIP_RESOURCE_TEXTURE, image->texture, NULL))) {
            give_up(images, image);
            *place = 0;
        }
    }
}

void clip_images_forget(clip_images *images, uint32_t place) {
    for (size_t i = 0; i < images->own.count; i++) {
        if (images->own.items[i] == place) {
            images->own.items[i] = images->own.items[--images->own.count];
        }
    }
    free(images->table.items[place].mipmaps);
    images->table.items[place] = (clip_device_image){0};
}

void clip_images_free(clip_images *images) {
    for (size_t place = 0; place < images->table.count; place++) {
        free(images->table.items[place].mipmaps);
    }
    free(images->table.items);
    free(images->of_textures.items);
    free(images->own.items);
    free(images->needed.items);
}
