// The overlay's font as an atlas. A glyph is rasterised when first used, at the size it is shown.
#ifndef APP_DRAWING_FONT_H
#define APP_DRAWING_FONT_H

#include <clipspace/scene/mesh.h>

enum { FONT_COLUMNS = 32, FONT_ROWS = 16 };

// Start one zeroed. The atlas is a grid of cells, of which the first is solid.
typedef struct font {
    int size;          // Pixels to the em.
    int advance, line; // A character's width and a line's height, in whole pixels.
    int cell_width, cell_height;
    clip_color *atlas;
    uint32_t revision;
    uint32_t characters[FONT_COLUMNS * FONT_ROWS], count;
} font;

// Cells reach this far beyond a character's own box.
enum { FONT_MARGIN = 2 };

// False if there is no memory.
bool font_set_size(font *f, int size);

// The cell that holds a character.
uint32_t font_cell(font *f, uint32_t character);

void font_free(font *f);

#endif
