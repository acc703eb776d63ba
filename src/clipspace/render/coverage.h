// Private: one bit for each pixel of a view, set where a solid surface is sure to cover all of the
// pixel's samples. Pixel centres lie at whole numbers, counted from the top left.
#ifndef CLIPSPACE_RENDER_COVERAGE_H
#define CLIPSPACE_RENDER_COVERAGE_H

#include <clipspace/core/array.h>

#include <stdint.h>

// Pixels from (x, y) up to but not including (end_x, end_y).
typedef struct clip_pixel_range {
    int32_t x, y, end_x, end_y;
} clip_pixel_range;

// From pixel `x` of its row on, the number of layers of a shape changes by `step`.
typedef struct clip_crossing {
    int32_t x, step;
    uint32_t next; // The next to the right: 1 + its index, or 0.
} clip_crossing;

typedef struct clip_coverage {
    int32_t width, height;
    size_t row_words;
    CLIP_ARRAY(uint64_t) bits;
    int64_t steps_left; // Of the view's allowance of work. Below zero, no more is covered.

    // The shape that is being added.
    CLIP_ARRAY(clip_crossing) crossings;
    CLIP_ARRAY(uint32_t) rows; // Each row's first crossing, as in `next`.
    int32_t first_row, end_row;
} clip_coverage;

// Uncovers every pixel. False if there is no memory.
bool clip_coverage_reset(clip_coverage *coverage, uint32_t width, uint32_t height);

// Adds an edge of a shape's outline, which runs counter-clockwise round it. A pixel counts as
// inside only if all within `margin` of its centre, along x and y, is. False if there is no memory.
bool clip_coverage_add_edge(clip_coverage *coverage, const double from[2], const double to[2],
                            double margin);

// Covers the inside of the outlines added since the last call, which must be closed.
void clip_coverage_fill(clip_coverage *coverage);

// The pixels whose centres lie within a rectangle. It may reach outside the view.
clip_pixel_range clip_coverage_range(const clip_coverage *coverage, const double least[2],
                                     const double most[2]);

// Whether every pixel of the range is covered. True for an empty one.
bool clip_coverage_covers(const clip_coverage *coverage, clip_pixel_range range);

void clip_coverage_free(clip_coverage *coverage);

#endif
