// Private: mipmaps, made on the CPU so that every API and every driver samples the same texels.
#ifndef CLIPSPACE_RENDER_MIPMAPS_H
#define CLIPSPACE_RENDER_MIPMAPS_H

#include <clipspace/scene/changes.h>
#include <clipspace/scene/texels.h>

// Between sRGB bytes and 12 bits of linear light, in which texels are averaged.
typedef struct clip_srgb_tables {
    uint16_t decoded[256];
    uint8_t encoded[4096];
} clip_srgb_tables;

void clip_fill_srgb_tables(clip_srgb_tables *tables);

// Makes `region` of one face of level `number`, which starts at `to`, from the same face of the
// level before, which starts at `from`.
void clip_halve(const clip_texture_desc *texture, const clip_srgb_tables *tables, uint32_t number,
                clip_region region, const uint8_t *from, uint8_t *to);

// The nearest 16-bit float. What is too large becomes 65504, and a NaN becomes 0.
uint16_t clip_half_float(float value);

#endif
