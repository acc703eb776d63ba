// Everything that decides the picture: the content, the camera, the time and the settings.
// Every command that draws fills one in from its options, and the window goes on to change it.
#ifndef APP_STATE_STATE_H
#define APP_STATE_STATE_H

#include "cli/options.h"
#include "state/content.h"
#include "state/light.h"

#include <clipspace/render/renderer.h>
#include <clipspace/scene/controller.h>

// The two setups of a comparison. With one setup, only SIDE_RIGHT is used.
typedef enum side { SIDE_LEFT, SIDE_RIGHT } side;

// The settings that a device may refuse. The window then goes back to the last ones that worked.
typedef struct draw_settings {
    app_setup setups[2];
    bool split;      // Two setups are compared.
    bool difference; // The window shows where they differ, not one beside the other.
    clip_show show;
    clip_multisample multisample;
} draw_settings;

enum { SQUISH, OBSERVER_ORBIT, OBSERVER_TILT, OBSERVER_ZOOM, OUTSIDE_SLIDER_COUNT };
extern const slider_spec outside_slider_specs[OUTSIDE_SLIDER_COUNT];

typedef struct selection {
    clip_node *nodes;
    uint32_t count;
    bool has_point;  // Whether one node was selected by a click.
    clip_vec3 local; // Where it was clicked, in its own space.
    bool is_vertex;  // The mesh bends, so the nearest vertex stands in for that point.
    uint32_t vertex;
} selection;

// A picture's size in pixels, and the part of it that the overlay covers.
typedef struct free_area {
    float width, height;
    margins covered;
} free_area;

enum { NO_FILE_CAMERA = -1 };

typedef struct app_state {
    const app_options *options;
    app_content content;

    clip_controller controller;
    int file_camera;        // The model's camera that was last chosen, or NO_FILE_CAMERA.
    bool follows_camera;    // Whether the controller still moves with that camera.
    bool auto_framed;       // The user has not placed the camera, so it follows the free area.
    free_area area;         // The last one given to state_frame_in.
    own_matrices own;       // The user's matrices, for the first content only.
    clip_camera own_camera; // The camera that stands for them.
    double time;

    draw_settings settings;
    app_light light;
    clip_tuning tuning;
    bool grid, shadows;
    bool outside;
    float outside_sliders[OUTSIDE_SLIDER_COUNT];
    uint32_t clip_plane_count; // How many of the planes in `options` apply.
    selection selection;
} app_state;

// Takes the settings from the options. There is no content yet.
void state_init(app_state *state, const app_options *options);

// Closes the present content and takes ownership of `next`. The camera and the time start afresh.
void state_set_content(app_state *state, const app_content *next, double aspect);

// Applies the options that concern the first content shown: camera, time, sliders and clip planes.
// False means wrong usage.
bool state_apply_options(app_state *state, clip_error *error);

// Chooses the defaults that depend on the device, such as the number of samples in a pixel.
void state_adapt_to_device(app_state *state, const clip_device_info *device);

// Stands a model on another axis, and shows it as it would first be shown that way up.
void state_set_up_axis(app_state *state, up_axis up, double aspect);

// Moves to one of the model's own cameras.
bool state_use_file_camera(app_state *state, uint32_t index, clip_error *error);

// Places the nodes, and a camera that moves with them, for state->time.
bool state_pose(app_state *state, clip_error *error);

void state_deselect(app_state *state);
void state_free(app_state *state);

#endif
