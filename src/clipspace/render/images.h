// Private: the table of every image on the device: the scene's textures, and the renderer's own
// pictures, depth buffers and shadow maps. The planner names images by their place in this table,
// from 1, and each back end keeps its own objects at the same places.
#ifndef CLIPSPACE_RENDER_IMAGES_H
#define CLIPSPACE_RENDER_IMAGES_H

#include <clipspace/math/depth.h>
#include <clipspace/scene/store.h>

typedef enum clip_pixel_format {
    CLIP_PIXELS_NONE,
    CLIP_PIXELS_RGBA8,
    CLIP_PIXELS_RGBA8_SRGB,
    CLIP_PIXELS_PICTURE, // RGBA8 that can be drawn into both with and without sRGB encoding.
    CLIP_PIXELS_RGBA16F,
    CLIP_PIXELS_BC1,
    CLIP_PIXELS_BC1_SRGB,
    CLIP_PIXELS_BC3,
    CLIP_PIXELS_BC3_SRGB,
    CLIP_PIXELS_BC4,
    CLIP_PIXELS_BC5,
    CLIP_PIXELS_BC6H,
    CLIP_PIXELS_BC7,
    CLIP_PIXELS_BC7_SRGB,
    CLIP_PIXELS_D32F, // These three are in the order of clip_depth_format.
    CLIP_PIXELS_D24,
    CLIP_PIXELS_D16,
} clip_pixel_format;

static inline clip_pixel_format clip_depth_pixels(clip_depth_format format) {
    return (clip_pixel_format)(CLIP_PIXELS_D32F + format);
}

static inline bool clip_holds_depth(clip_pixel_format format) {
    return format == CLIP_PIXELS_D32F || format == CLIP_PIXELS_D24 || format == CLIP_PIXELS_D16;
}

static inline clip_depth_format clip_depth_format_of(clip_pixel_format format) {
    return (clip_depth_format)(format - CLIP_PIXELS_D32F);
}

typedef struct clip_image_shape {
    uint32_t width, height;
    clip_pixel_format format;
    uint32_t levels, samples; // 0 counts as 1 where the planner asks for an image.
    bool cube;
    bool drawn; // It is drawn into.
} clip_image_shape;

typedef struct clip_device_image {
    const char *name; // What it is for. Null: a free place.
    uint64_t texture; // The handle of the scene's texture, or 0 for one of the renderer's own.
    clip_image_shape shape;
    uint64_t serial;            // No other image has had it. 0 until the back end has made it.
    uint64_t born, last_needed; // Frame numbers.
    bool unwanted;              // To be released in this frame.

    // For an image that is filled from memory. The first two are set by each frame that needs it.
    clip_texture_desc source;
    clip_change_log *changes; // Null for the renderer's own, which are filled again whole.
    uint64_t version, wanted_version;
    bool filled; // It has been whole at least once, so it can be read.

    // The copy that is under way: see image_upload.c.
    bool copying;
    clip_region region;
    uint32_t level, row;
    uint8_t *mipmaps; // The levels that are made here. Kept once a texture has been updated.
} clip_device_image;

typedef struct clip_images {
    CLIP_ARRAY(clip_device_image) table;
    clip_index_array of_textures; // By a texture's slot in the scene.
    clip_index_array own;         // The places of the renderer's own.
    clip_index_array needed;      // By this frame.
    uint64_t frame;               // Counts the frames planned.
    uint32_t max_size;            // The device's.
    bool any_unwanted;
} clip_images;

// Each of these three returns an image's place and notes that this frame needs it, or returns 0
// if there is no memory. The table may move.

// The device's copy of a scene's texture.
uint32_t clip_need_texture(clip_images *images, clip_texture_data *texture);

// One of the renderer's own images to draw into. The same name and shape give the same image, with
// what it held if its serial is not 0. One that has not been needed for a while is released.
uint32_t clip_need_target(clip_images *images, const char *name, clip_image_shape shape);

// One of the renderer's own textures. It is filled from `source`, which must last until the frame
// has been drawn, when it is new and whenever `version` differs from the last one.
uint32_t clip_need_own_texture(clip_images *images, const char *name,
                               const clip_texture_desc *source, uint64_t version);

// Starts a frame, and marks the renderer's own images that have long been idle as unwanted.
void clip_images_begin_frame(clip_images *images);

// Marks as unwanted the copy of each texture that `scene` no longer has: all, if that is null.
void clip_images_sweep(clip_images *images, const clip_scene *scene);

// Frees the place of an image that the back end has released.
void clip_images_forget(clip_images *images, uint32_t place);

void clip_images_free(clip_images *images);

// How many of a texture's largest levels are too large for the device.
uint32_t clip_skipped_levels(const clip_texture_desc *texture, uint32_t max_size);

// Whether its smaller levels are made by the renderer.
bool clip_makes_mipmaps(const clip_texture_desc *texture);

#endif
