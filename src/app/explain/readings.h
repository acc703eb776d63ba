// The lenses that a projection could have come from: one for each depth range that fits.
#ifndef APP_EXPLAIN_READINGS_H
#define APP_EXPLAIN_READINGS_H

#include "explain/estimate.h"

#include <clipspace/math/projection.h>

// A projection's six free entries, free of handedness. At a distance d along the gaze,
//     perspective:   ndc.x = x_scale * x / d + x_offset   ndc.z = depth_scale / d + depth_offset
//     orthographic:  ndc.x = x_scale * x + x_offset       ndc.z = depth_scale * d + depth_offset
// and likewise for y. No scale is zero.
typedef struct projection_terms {
    clip_lens_kind kind;
    clip_handedness handedness;
    estimate x_scale, x_offset, y_scale, y_offset, depth_scale, depth_offset;
} projection_terms;

typedef struct interval {
    double low, high;
} interval;

typedef struct lens_reading {
    clip_lens lens;
    clip_convention convention;
    interval z_near, z_far; // What the pasted digits allow.
} lens_reading;

// False if no lens gives these terms with this range.
bool read_lens(const projection_terms *terms, clip_depth_range range, lens_reading *reading);

// Reads the planes again from the bottom row of a perspective matrix's inverse. That row gives one
// over the distance, so its digits fix the planes more closely than those of the matrix itself.
void read_planes_of_inverse(estimate4 bottom_row, lens_reading *reading);

// Whether the digits fix a distance to within a few percent.
bool is_fixed(interval distance);

// Whether it is fixed, and could be a number of two significant digits.
bool is_round(interval distance);

// clip_from_view.
clip_mat4 projection_of(const projection_terms *terms);

#endif
