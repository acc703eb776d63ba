// Private: how a texture's bytes are laid out. A block is one texel, or 4 x 4 compressed ones.
#ifndef CLIPSPACE_SCENE_TEXELS_H
#define CLIPSPACE_SCENE_TEXELS_H

#include <clipspace/scene/texture.h>

static inline bool clip_is_compressed(clip_texture_format format) {
    return format != CLIP_TEXTURE_BYTES && format != CLIP_TEXTURE_FLOAT;
}

static inline uint32_t clip_block_side(clip_texture_format format) {
    return clip_is_compressed(format) ? 4 : 1;
}

static inline size_t clip_block_bytes(clip_texture_format format) {
    const bool small = format == CLIP_TEXTURE_BC1 || format == CLIP_TEXTURE_BC4;
    return format == CLIP_TEXTURE_BYTES ? sizeof(clip_color) : small ? 8 : 16;
}

static inline const uint8_t *clip_texture_bytes(const clip_texture_desc *texture) {
    return texture->format == CLIP_TEXTURE_BYTES ? (const uint8_t *)texture->pixels
                                                 : texture->blocks;
}

static inline uint32_t clip_face_count(const clip_texture_desc *texture) {
    return texture->cube ? 6 : 1;
}

// How many levels there are from this size down to one texel.
static inline uint32_t clip_most_levels(uint32_t width, uint32_t height) {
    uint32_t count = 0;
    for (uint32_t size = width | height; size; size /= 2) {
        count++;
    }
    return count;
}

static inline uint32_t clip_level_side(uint32_t side, uint32_t level) {
    return side >> level ? side >> level : 1;
}

typedef struct clip_texture_level {
    uint32_t width, height; // In texels.
    uint64_t offset;        // Bytes from the start of the largest level.
    uint64_t row_size, face_size;
} clip_texture_level;

// Where a level lies. The offset of the level after the last is the size of them all.
static inline clip_texture_level clip_level_of(const clip_texture_desc *texture, uint32_t number) {
    const uint32_t side = clip_block_side(texture->format);
    clip_texture_level level = {0};
    for (uint32_t i = 0; i <= number; i++) {
        level.offset += level.face_size * clip_face_count(texture);
        level.width = clip_level_side(texture->width, i);
        level.height = clip_level_side(texture->height, i);
        level.row_size = (level.width + side - 1) / side * clip_block_bytes(texture->format);
        level.face_size = (level.height + side - 1) / side * level.row_size;
    }
    return level;
}

#endif
