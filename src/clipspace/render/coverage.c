// A shape is filled from its outline by counting, along each row, the edges that enter and leave
// it. Each edge is counted where it covers least: late if it enters, early if it leaves.
#include "coverage.h"

#include <stdlib.h>

bool clip_coverage_reset(clip_coverage *coverage, uint32_t width, uint32_t height) {
    coverage->width = (int32_t)width;
    coverage->height = coverage->first_row = (int32_t)height;
    coverage->end_row = 0;
    coverage->row_words = (width + 63) / 64;
    coverage->steps_left = (int64_t)width * height + 200000;
    coverage->bits.count = coverage->rows.count = coverage->crossings.count = 0;
    return CLIP_EXTEND(coverage->bits, coverage->row_words * height) &&
           CLIP_EXTEND(coverage->rows, height);
}

// The first whole number above `value`, kept within 0 to `most`.
static int32_t first_above(double value, int32_t most) {
    return value < 0 ? 0 : value < most ? (int32_t)value + 1 : most;
}

// Keeps the row sorted. There must be room.
static void insert(clip_coverage *coverage, int32_t row, int32_t x, int32_t step) {
    clip_crossing *crossings = coverage->crossings.items;
    uint32_t *link = &coverage->rows.items[row];
    while (*link && crossings[*link - 1].x < x) {
        link = &crossings[*link - 1].next;
        coverage->steps_left--;
    }
    if (*link && crossings[*link - 1].x == x) {
        crossings[*link - 1].step += step;
    } else {
        crossings[coverage->crossings.count++] = (clip_crossing){x, step, *link};
        *link = (uint32_t)coverage->crossings.count;
    }
}

bool clip_coverage_add_edge(clip_coverage *coverage, const double from[2], const double to[2],
                            double margin) {
    const bool enters = from[1] < to[1];
    const double *top = enters ? from : to, *bottom = enters ? to : from;
    const int32_t first = first_above(top[1] - margin, coverage->height);
    const int32_t end = first_above(bottom[1] + margin, coverage->height);
    coverage->steps_left -= end - first;
    if (first >= end || coverage->steps_left < 0) {
        return true;
    }
    if (!CLIP_RESERVE(coverage->crossings, coverage->crossings.count + 2 * (size_t)(end - first))) {
        return false;
    }
    coverage->first_row = first < coverage->first_row ? first : coverage->first_row;
    coverage->end_row = end > coverage->end_row ? end : coverage->end_row;
    const double slope = top[1] < bottom[1] ? (bottom[0] - top[0]) / (bottom[1] - top[1]) : 0;
    for (int32_t row = first; row < end; row++) {
        // Where the edge comes within the margin of this row's centres, and where it leaves again.
        const double upper = row - margin, lower = row + margin;
        const double a = upper <= top[1] ? top[0] : top[0] + slope * (upper - top[1]);
        const double b = lower >= bottom[1] ? bottom[0] : top[0] + slope * (lower - top[1]);
        const int32_t touched = first_above((a < b ? a : b) - margin, coverage->width);
        const int32_t past = first_above((a < b ? b : a) + margin, coverage->width);
        if (top[1] <= row && row < bottom[1]) {
            insert(coverage, row, enters ? past : touched, enters ? 1 : -1);
        } else if (touched < past) { // It misses the centres, but may cut off a sample.
            insert(coverage, row, touched, -1);
            insert(coverage, row, past, 1);
        }
    }
    return true;
}

static uint64_t bits_from(int32_t x) {
    return UINT64_MAX << (x & 63);
}

static uint64_t bits_before(int32_t end_x) {
    return UINT64_MAX >> (63 - ((end_x - 1) & 63));
}

static void fill_span(uint64_t *row, int32_t x, int32_t end_x) {
    const int32_t last = (end_x - 1) / 64;
    uint64_t mask = bits_from(x);
    for (int32_t word = x / 64; word < last; word++) {
        row[word] |= mask;
        mask = UINT64_MAX;
    }
    row[last] |= mask & bits_before(end_x);
}

void clip_coverage_fill(clip_coverage *coverage) {
    const clip_crossing *crossings = coverage->crossings.items;
    for (int32_t row = coverage->first_row; row < coverage->end_row; row++) {
        uint64_t *bits = coverage->bits.items + (size_t)row * coverage->row_words;
        int32_t layers = 0;
        // Once the allowance has run out, the outline lacks edges.
        for (uint32_t at = coverage->steps_left < 0 ? 0 : coverage->rows.items[row]; at;) {
            const clip_crossing *crossing = &crossings[at - 1];
            layers += crossing->step;
            at = crossing->next;
            if (layers > 0 && at) {
                fill_span(bits, crossing->x, crossings[at - 1].x);
            }
        }
        coverage->rows.items[row] = 0;
    }
    coverage->crossings.count = 0;
    coverage->first_row = coverage->height;
    coverage->end_row = 0;
}

clip_pixel_range clip_coverage_range(const clip_coverage *coverage, const double least[2],
                                     const double most[2]) {
    return (clip_pixel_range){
        first_above(least[0], coverage->width), first_above(least[1], coverage->height),
        first_above(most[0], coverage->width), first_above(most[1], coverage->height)};
}

bool clip_coverage_covers(const clip_coverage *coverage, clip_pixel_range range) {
    if (range.x >= range.end_x) {
        return true;
    }
    const int32_t last = (range.end_x - 1) / 64;
    for (int32_t y = range.y; y < range.end_y; y++) {
        const uint64_t *row = coverage->bits.items + (size_t)y * coverage->row_words;
        uint64_t open = 0, mask = bits_from(range.x);
        for (int32_t word = range.x / 64; word < last; word++) {
            open |= mask & ~row[word];
            mask = UINT64_MAX;
        }
        if (open || (mask & bits_before(range.end_x) & ~row[last])) {
            return false;
        }
    }
    return true;
}

void clip_coverage_free(clip_coverage *coverage) {
    free(coverage->bits.items);
    free(coverage->crossings.items);
    free(coverage->rows.items);
}
