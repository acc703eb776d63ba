// What lies under a pixel, or in a rectangle, found by drawing each node in the colour of its id.
#ifndef APP_FRAME_PICK_H
#define APP_FRAME_PICK_H

#include "frame/context.h"

#include <cJSON.h>

typedef struct pick {
    clip_node node; // Null on the background.
    phrase name;
    clip_vec3 local, world;
    clip_dvec3 origin; // What `world` is measured from.
    float depth;       // As the depth buffer stores it.
} pick;

// Finds what is under the centre of a pixel of the picture, counted from the top left.
bool pick_pixel(app_context *app, app_setup setup, uint32_t x, uint32_t y, pick *found,
                clip_error *error);

// Makes a pick the selection, or on the background clears it.
bool select_pick(app_state *state, const pick *found, clip_error *error);

// Selects every node that shows in a rectangle of the picture.
bool select_rectangle(app_context *app, app_setup setup, rect area, clip_error *error);

// {object, index, world, local, depth}, or null on the background.
cJSON *json_pick(const pick *found);

#endif
