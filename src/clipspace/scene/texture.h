// Textures: images that materials and the overlay read, and that views can draw into.
#ifndef CLIPSPACE_SCENE_TEXTURE_H
#define CLIPSPACE_SCENE_TEXTURE_H

#include <clipspace/scene/mesh.h>

typedef enum clip_texture_format {
    CLIP_TEXTURE_BYTES, // A clip_color for each texel, in `pixels`.
    CLIP_TEXTURE_FLOAT, // Linear RGBA, in `floats`. The device keeps 16 bits of each, up to 65504.
    // Compressed blocks of 4 x 4 texels, in `blocks`: see clip_device_info.block_compression.
    CLIP_TEXTURE_BC1,  // RGB and one bit of alpha, in 8 bytes.
    CLIP_TEXTURE_BC3,  // RGBA, in 16 bytes like all but BC1 and BC4.
    CLIP_TEXTURE_BC4,  // Linear red, in 8 bytes.
    CLIP_TEXTURE_BC5,  // Linear red and green. As a normal map, its blue is worked out from those.
    CLIP_TEXTURE_BC6H, // Unsigned float RGB.
    CLIP_TEXTURE_BC7,  // RGBA.
} clip_texture_format;

// Texels run row by row from the top, with no gaps.
typedef struct clip_texture_desc {
    uint32_t width, height; // 1 to 32768. One too large for a device is drawn from a smaller level.
    const clip_color *pixels;
    bool linear; // The bytes are data, such as normals, and not sRGB colour.
    clip_texture_format format;
    union {
        const clip_vec4 *floats;
        const uint8_t *blocks;
    };
    // How many mipmap levels are given, one after another from the largest. 0: only the largest is,
    // and renderers make the others unless it is compressed.
    uint32_t level_count;
    bool cube; // Each level is six square faces: +X, -X, +Y, -Y, +Z, -Z.
    // Views can draw into it: see clip_view.target. It is not compressed, not a cube and needs no
    // texels, without which it starts transparent black. Its `level_count` is 0, or 1 to save
    // remaking the mipmaps after each drawing.
    bool target;
    uint32_t reserved[3];
} clip_texture_desc;

// Adds a copy of the texels.
CLIP_API clip_texture clip_texture_add(clip_scene *scene, const clip_texture_desc *desc,
                                       clip_error *error);

// Where in a texture an update goes.
typedef struct clip_texture_place {
    uint32_t x, y;        // Of the top left texel. Multiples of 4 in a compressed texture.
    uint32_t face, level; // The level must be one of those that were given.
} clip_texture_place;

// Replaces a rectangle from the next frame on; frames in flight keep what they had. Of `part` only
// the size, the format, which must be the texture's, and the texels are read. Fails on a target.
CLIP_API bool clip_texture_update(clip_scene *scene, clip_texture texture, clip_texture_place place,
                                  const clip_texture_desc *part, clip_error *error);

// Fails while a material still uses the texture.
CLIP_API bool clip_texture_remove(clip_scene *scene, clip_texture texture, clip_error *error);

#endif
