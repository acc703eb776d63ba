// How two pictures of the same state differ, pixel by pixel.
#ifndef APP_COMPARE_DIFFERENCE_H
#define APP_COMPARE_DIFFERENCE_H

#include "frame/context.h"

// One side of a comparison. Start one zeroed.
typedef struct compared_side {
    app_setup setup;
    clip_device_info device;
    picture shown; // With its depths.
    picture ids;
    float *distances; // From the eye, along the gaze: two for each pixel, the least and the most
                      // that its stored depth can stand for.
} compared_side;

bool compared_side_draw(compared_side *e, app_context *app, app_setup setup, clip_error *error);
void compared_side_free(compared_side *e);

// Whether any channel differs by more than 2/255.
bool colors_differ(clip_color a, clip_color b);

// Another node, or another place on the same one.
bool surfaces_differ(const compared_side sides[2], size_t pixel);

// The picture in dim grey, with magenta for another surface and yellow for another colour.
clip_color difference_color(clip_color shown, bool other_surface, bool other_color);

typedef struct difference {
    size_t pixels, covered, different_surface, different_color;
    // The largest where both show the same surface. Reversed depths count as 1 - depth.
    double stored, distance;
} difference;

difference measure_difference(const compared_side sides[2]);

// Whether 99.9% of the pixels show the same surface, and 99% the same colour.
bool pictures_agree(const difference *d);

// The figures, in a few lines with no line end after the last.
phrase difference_in_words(const difference *d);

#endif
