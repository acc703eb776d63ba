// Private: vertex and face colours.
#ifndef CLIPSPACE_IO_IMPORT_COLORS_H
#define CLIPSPACE_IO_IMPORT_COLORS_H

#include "import.h"

// A colour from four numbers in 0..1, of which the first three are sRGB-encoded, or linear.
clip_color clip_color_from_srgb(const float values[4]);
clip_color clip_color_from_linear(const float values[4]);

// OBJ, PLY and OFF do not say whether colours run to 1, 255 or 65535. One colour cannot tell, so
// all of a file's are noted here first. Start from a zeroed one.
typedef struct clip_color_range {
    bool integers; // The file declares them so, which rules out a range of 1.
    bool fractions, has_alpha;
    float brightest, least_alpha, most_alpha;
} clip_color_range;

// For a vertex or face without a colour among others that have one: white in any range.
#define CLIP_NO_COLOR ((clip_vec3){65535, 65535, 65535})

// Notes red, green, blue and, if `count` is over 3, alpha.
void clip_color_note(clip_color_range *range, const float *values, size_t count);

// The number that means full brightness.
float clip_color_full(const clip_color_range *range);

// Warns if the colours have an opacity, which is not used: writers disagree on its sense.
void clip_color_check_alpha(clip_import *import, const clip_color_range *range);

clip_color clip_color_out_of(clip_vec3 rgb, float full);

// Converts colours that have all been noted, into the import's memory. Null gives null.
const clip_color *clip_colors_convert(clip_import *import, const clip_color_range *range,
                                      const clip_vec3 *values, size_t count);

#endif
