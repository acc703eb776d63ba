// Letters from stb_easy_font, which needs no font file. It has only ASCII, as small rectangles.
#include "drawing/glyph.h"

#include <math.h>
#include <stdlib.h>

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#include <stb_easy_font.h>

// In the font's own units.
enum { EM = 10, CELL_WIDTH = 6, CELL_HEIGHT = 11, BASELINE = 7 };

// The share of the pixel that starts at `pixel` which lies between `from` and `to`.
static float overlap(int pixel, float from, float to) {
    return fmaxf(0, fminf(to, (float)pixel + 1) - fmaxf(from, (float)pixel));
}

// The arrows that the overlay uses get the nearest ASCII character.
static char to_ascii(uint32_t character) {
    switch (character) {
    case 0x2190: // ←
    case 0x25C2: // ◂
        return '<';
    case 0x203A: // ›
    case 0x2192: // →
    case 0x25B8: // ▸
        return '>';
    case 0x25BE: // ▾
        return 'v';
    case 0x2026: // …
        return '~';
    default:
        return character >= ' ' && character <= '~' ? (char)character : '?';
    }
}

glyph glyph_rasterize(uint32_t character, int size) {
    char text[] = {to_ascii(character), 0};
    struct {
        float x, y, z, color;
    } corners[32][4];
    const int count = stb_easy_font_print(0, 0, text, NULL, corners, sizeof corners);

    // The font is proportional: narrow letters are centred in the cell, and wide ones squeezed.
    const float own_width = (float)stb_easy_font_width(text) - 1; // Without the gap after it.
    const float scale_y = (float)size / EM;
    const float scale_x = scale_y * fminf(1, CELL_WIDTH / own_width);
    const float left = floorf((CELL_WIDTH * scale_y - own_width * scale_x) / 2);
    glyph g = {.width = (int)ceilf(CELL_WIDTH * scale_y),
               .height = (int)ceilf(CELL_HEIGHT * scale_y),
               .top = -(int)lroundf(BASELINE * scale_y)};
    g.coverage = malloc((size_t)g.width * (size_t)g.height);
    for (int i = 0; g.coverage && i < g.width * g.height; i++) {
        float covered = 0;
        for (int k = 0; k < count; k++) {
            covered += overlap(i % g.width, left + corners[k][0].x * scale_x,
                               left + corners[k][2].x * scale_x) *
                       overlap(i / g.width, corners[k][0].y * scale_y, corners[k][2].y * scale_y);
        }
        g.coverage[i] = (uint8_t)lroundf(255 * fminf(covered, 1));
    }
    return g;
}
