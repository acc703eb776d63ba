// Turns the numbers that files give for vertex and face colours into bytes.
#include "colors.h"

#include <math.h>

static uint8_t to_byte(float value) {
    return (uint8_t)(value > 0 ? fminf(value, 1) * UINT8_MAX + 0.5f : 0);
}

clip_color clip_color_from_srgb(const float values[4]) {
    return (clip_color){to_byte(values[0]), to_byte(values[1]), to_byte(values[2]),
                        to_byte(values[3])};
}

clip_color clip_color_from_linear(const float values[4]) {
    float encoded[4] = {[3] = values[3]};
    for (int i = 0; i < 3; i++) {
        const float value = values[i];
        encoded[i] = value > 0.0031308f ? 1.055f * powf(value, 1 / 2.4f) - 0.055f : 12.92f * value;
    }
    return clip_color_from_srgb(encoded);
}

void clip_color_note(clip_color_range *range, const float *values, size_t count) {
    for (size_t i = 0; i < 3 && i < count; i++) {
        range->brightest = fmaxf(range->brightest, values[i]);
        range->fractions |= values[i] != floorf(values[i]);
    }
    if (count > 3) {
        range->least_alpha = range->has_alpha ? fminf(range->least_alpha, values[3]) : values[3];
        range->most_alpha = fmaxf(range->most_alpha, values[3]);
        range->has_alpha = true;
    }
}

// Fractions a little over 1 are colours that overshoot, not nearly black ones out of 255.
float clip_color_full(const clip_color_range *range) {
    const float most = fmaxf(range->brightest, range->most_alpha);
    const bool bytes = range->integers || most > 8 || (most > 1 && !range->fractions);
    return range->brightest > 1000                                 ? 65535
           : bytes && !(range->fractions && range->brightest <= 1) ? 255
                                                                   : 1;
}

// An alpha that is 0 or 1 everywhere was only filled in.
void clip_color_check_alpha(clip_import *import, const clip_color_range *range) {
    const bool filler = range->least_alpha == range->most_alpha &&
                        (range->most_alpha == 0 || range->most_alpha == 1);
    if (!filler && range->least_alpha < 0.99f * clip_color_full(range)) {
        clip_import_warn_vertex_opacity(import);
    }
}

clip_color clip_color_out_of(clip_vec3 rgb, float full) {
    const float values[4] = {rgb.x / full, rgb.y / full, rgb.z / full, 1};
    return clip_color_from_srgb(values);
}

const clip_color *clip_colors_convert(clip_import *import, const clip_color_range *range,
                                      const clip_vec3 *values, size_t count) {
    clip_color *colors = values ? clip_import_alloc(import, count, sizeof *colors) : NULL;
    const float full = clip_color_full(range);
    for (size_t i = 0; colors && i < count; i++) {
        colors[i] = clip_color_out_of(values[i], full);
    }
    return colors;
}
