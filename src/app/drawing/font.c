#include "drawing/font.h"

#include "drawing/glyph.h"

#include <math.h>
#include <stdlib.h>

enum { LARGEST_SIZE = 96 };

static clip_color *cell_pixel(const font *f, uint32_t cell, int x, int y) {
    const int left = (int)(cell % FONT_COLUMNS) * f->cell_width;
    const int top = (int)(cell / FONT_COLUMNS) * f->cell_height;
    return &f->atlas[(top + y) * FONT_COLUMNS * f->cell_width + left + x];
}

bool font_set_size(font *f, int size) {
    size = size > LARGEST_SIZE ? LARGEST_SIZE : size;
    if (f->atlas && f->size == size) {
        return true;
    }
    free(f->atlas);
    *f = (font){.size = size,
                .advance = (int)lround(size * 0.602),
                .line = (int)lround(size * 1.25),
                .revision = f->revision + 1,
                .count = 1};
    f->cell_width = f->advance + 2 * FONT_MARGIN;
    f->cell_height = f->line + 2 * FONT_MARGIN;
    f->atlas = calloc((size_t)(f->cell_width * f->cell_height) * FONT_COLUMNS * FONT_ROWS,
                      sizeof *f->atlas);
    for (int i = 0; f->atlas && i < f->cell_width * f->cell_height; i++) {
        *cell_pixel(f, 0, i % f->cell_width, i / f->cell_width) = (clip_color){255, 255, 255, 255};
    }
    return f->atlas != NULL;
}

static void rasterize(const font *f, uint32_t cell, uint32_t character) {
    const glyph g = glyph_rasterize(character, f->size);
    const int baseline = FONT_MARGIN + (int)lround(f->size * 0.97);
    for (int i = 0; g.coverage && i < g.width * g.height; i++) {
        const int x = FONT_MARGIN + g.left + i % g.width, y = baseline + g.top + i / g.width;
        if (x >= 0 && x < f->cell_width && y >= 0 && y < f->cell_height) {
            // Light strokes on a dark ground look thinner than they are.
            const uint8_t alpha = (uint8_t)lround(255 * pow(g.coverage[i] / 255.0, 0.75));
            *cell_pixel(f, cell, x, y) = (clip_color){255, 255, 255, alpha};
        }
    }
    free(g.coverage);
}

uint32_t font_cell(font *f, uint32_t character) {
    for (uint32_t cell = 1; cell < f->count; cell++) {
        if (f->characters[cell] == character) {
            return cell;
        }
    }
    if (f->count == FONT_COLUMNS * FONT_ROWS) {
        return 0; // The atlas is full, so the character is drawn as a solid block.
    }
    f->characters[f->count] = character;
    rasterize(f, f->count, character);
    f->revision++;
    return f->count++;
}

void font_free(font *f) {
    free(f->atlas);
    f->atlas = NULL;
}
