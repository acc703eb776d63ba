// One side of a comparison: its picture, and which surface each pixel shows.
#ifndef APP_COMPARE_SIDE_H
#define APP_COMPARE_SIDE_H

#include "frame/context.h"

typedef struct surface {
    uint32_t id; // The node's, as clip_id_from_color gives it; 0 for the background.
    // The distances along the gaze that the stored depth can stand for. `farthest` is infinite
    // where no depth was written.
    float nearest, farthest;
} surface;

// Start one zeroed.
typedef struct compared_side {
    app_setup setup;
    clip_device_info device;
    picture shown;     // With its depths.
    surface *surfaces; // One for each pixel.
} compared_side;

bool compared_side_draw(compared_side *one, app_context *app, app_setup setup, clip_error *error);
void compared_side_free(compared_side *one);

// Whether depths are read from the picture of ids, and not from the picture that is shown.
bool depths_come_from_ids(const draw_settings *settings);

// The surface at a pixel of the frame that `builder` holds.
surface surface_at(const frame_builder *builder, const picture *ids, const float *depths,
                   size_t pixel);

// Whether both are the same node at the same distance, within 0.5% or a step of the depth format.
bool same_surface(surface a, surface b);

#endif
