#include "mipmaps.h"

#include "color.h"

#include <clipspace/math/vector.h>

#include <string.h>

void clip_fill_srgb_tables(clip_srgb_tables *tables) {
    for (int i = 0; i < 256; i++) {
        tables->decoded[i] = (uint16_t)lrintf(clip_decode_srgb((uint8_t)i) * 4095);
    }
    int byte = 0;
    for (int i = 0; i < 4096; i++) {
        if (byte < 255 && 2 * i > tables->decoded[byte] + tables->decoded[byte + 1]) {
            byte++;
        }
        tables->encoded[i] = (uint8_t)byte;
    }
}

static inline uint8_t mean(uint8_t a, uint8_t b, uint8_t c, uint8_t d) {
    return (uint8_t)((a + b + c + d + 2) / 4);
}

static inline uint8_t mean_srgb(const clip_srgb_tables *t, uint8_t a, uint8_t b, uint8_t c,
                                uint8_t d) {
    return t->encoded[(t->decoded[a] + t->decoded[b] + t->decoded[c] + t->decoded[d] + 2) / 4];
}

// `right` and `down` lead from a texel to its neighbours. Without tables the bytes are linear.
static void halve_bytes(const clip_srgb_tables *t, const clip_color *from, size_t right,
                        size_t down, clip_color *to, size_t count) {
    for (size_t x = 0; x < count; x++, from += 2 * right) {
        const clip_color a = from[0], b = from[right], c = from[down], d = from[down + right];
        const uint8_t alpha = mean(a.a, b.a, c.a, d.a);
        to[x] = t ? (clip_color){mean_srgb(t, a.r, b.r, c.r, d.r), mean_srgb(t, a.g, b.g, c.g, d.g),
                                 mean_srgb(t, a.b, b.b, c.b, d.b), alpha}
                  : (clip_color){mean(a.r, b.r, c.r, d.r), mean(a.g, b.g, c.g, d.g),
                                 mean(a.b, b.b, c.b, d.b), alpha};
    }
}

static void halve_floats(const clip_vec4 *from, size_t right, size_t down, clip_vec4 *to,
                         size_t count) {
    for (size_t x = 0; x < count; x++, from += 2 * right) {
        const clip_vec4 upper = clip_vec4_add(from[0], from[right]);
        const clip_vec4 lower = clip_vec4_add(from[down], from[down + right]);
        to[x] = clip_vec4_scale(clip_vec4_add(upper, lower), 0.25f);
    }
}

void clip_halve(const clip_texture_desc *texture, const clip_srgb_tables *tables, uint32_t number,
                clip_region region, const uint8_t *from, uint8_t *to) {
    const clip_texture_level larger = clip_level_of(texture, number - 1);
    const size_t right = larger.width > 1, down = larger.height > 1 ? larger.width : 0;
    const size_t width = clip_level_side(texture->width, number), count = region.end_x - region.x;
    for (size_t y = region.y; y < region.end_y; y++) {
        const size_t read = 2 * (y * down + region.x * right), write = y * width + region.x;
        if (texture->format == CLIP_TEXTURE_FLOAT) {
            halve_floats((const clip_vec4 *)from + read, right, down, (clip_vec4 *)to + write,
                         count);
        } else {
            halve_bytes(texture->linear ? NULL : tables, (const clip_color *)from + read, right,
                        down, (clip_color *)to + write, count);
        }
    }
}

uint16_t clip_half_float(float value) {
    const float size = isnan(value) ? 0 : fabsf(value) < 65504 ? fabsf(value) : 65504;
    uint32_t bits;
    memcpy(&bits, &size, sizeof bits);
    // Below 2^-14 a half counts in steps of 2^-24. Above, it has 13 bits of fraction fewer than a
    // float, and an exponent that is biased by 15 in place of 127.
    const uint32_t half = size < 0x1p-14f ? (uint32_t)(size * 0x1p24f + 0.5f)
                                          : (bits - ((127u - 15) << 23) + (1u << 12)) >> 13;
    return (uint16_t)(half | (value < 0 ? 0x8000u : 0));
}
