#include "drawing/glyph.h"

#define STBTT_STATIC
#ifndef __clang_analyzer__ // The analyser's findings inside stb are not ours to mend.
#define STB_TRUETYPE_IMPLEMENTATION
#endif
#include <stb_truetype.h>

static const unsigned char font_file[] = {
#include "font.ttf.inc"
};

glyph glyph_rasterize(uint32_t character, int size) {
    stbtt_fontinfo info;
    stbtt_InitFont(&info, font_file, 0);
    const float scale = stbtt_ScaleForMappingEmToPixels(&info, (float)size);
    glyph g = {0};
    g.coverage = stbtt_GetCodepointBitmap(&info, scale, scale, (int)character, &g.width, &g.height,
                                          &g.left, &g.top);
    return g;
}
