// The shape of one character. glyph_truetype.c takes it from DejaVu Sans Mono; a build that lacks
// that font uses glyph_plain.c instead.
#ifndef APP_DRAWING_GLYPH_H
#define APP_DRAWING_GLYPH_H

#include <stdint.h>

typedef struct glyph {
    uint8_t *coverage; // By rows, from 0 to 255. The caller frees it. Null draws nothing.
    int width, height;
    int left, top; // Its top left pixel, measured from the pen's place on the baseline. Y is down.
} glyph;

// `size` is in pixels to the em. A character is about 0.6 em wide.
glyph glyph_rasterize(uint32_t character, int size);

#endif
