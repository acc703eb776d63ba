// How two pictures of the same state differ, pixel by pixel.
#ifndef APP_COMPARE_DIFFERENCE_H
#define APP_COMPARE_DIFFERENCE_H

#include "compare/side.h"

// What a pixel is marked with. An EDGE_ bit is a difference that two correct rasterisers may have.
enum { OTHER_SURFACE = 1, OTHER_COLOR = 2, EDGE_SURFACE = 4, EDGE_COLOR = 8 };

// Start one zeroed.
typedef struct difference {
    size_t pixels, covered;
    size_t different_surface, different_color; // These include the pixels on edges.
    size_t edge_surface, edge_color;
    // The largest differences in depth where both show the same surface: as stored, with a reversed
    // depth counted as 1 - depth, and as a distance.
    double stored, distance;
    uint8_t *marks; // One for each pixel.
} difference;

// Where surfaces differ, it draws both sides again to find which of those pixels are on edges.
bool measure_difference(app_context *app, const compared_side sides[2], difference *d,
                        clip_error *error);
void difference_free(difference *d);

// Whether, edges aside, 99.9% of the pixels show the same surface and 99% the same colour.
bool pictures_agree(const difference *d);

// The figures, in a few lines with no line end after the last.
phrase difference_in_words(const difference *d);

// Whether any channel differs by more than 2/255.
bool colors_differ(clip_color a, clip_color b);

// Magenta for another surface, yellow for another colour, blue for an edge, or else `shown` in
// grey.
clip_color difference_color(clip_color shown, unsigned marks);

#endif
