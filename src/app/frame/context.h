// The state together with the devices that draw it. Every command that draws has one.
// A picture takes four steps: app_begin_frame, app_draw_frame, app_end_frame, app_read_picture.
#ifndef APP_FRAME_CONTEXT_H
#define APP_FRAME_CONTEXT_H

#include "devices.h"
#include "frame/picture.h"
#include "state/state.h"

// It must not move in memory after app_init.
typedef struct app_context {
    app_devices devices;
    app_state state;
    uint32_t width, height;
    float scale; // Multiplies the size of text and the width of lines.
    canvas canvas;
    frame_builder builder;   // Holds the frame that was last begun.
    clip_renderer *renderer; // The one that draws that frame.
} app_context;

// Opens nothing yet. False means wrong usage. Either way, end with app_close.
bool app_init(app_context *app, const app_options *options, clip_error *error);

// For the commands with no window: calls app_init, opens the devices while the model loads, and
// poses the content. It prints any error. Either way, end with app_close.
exit_status app_open(app_context *app, const app_options *options);

// Frees everything but the devices.
void app_free(app_context *app);

// Frees everything. Returns `status`, or STATUS_FAILED if validation found an error.
exit_status app_close(app_context *app, exit_status status);

// The picture's size, and how much of it the overlay covers.
static inline free_area app_free_area(const app_context *app) {
    return (free_area){(float)app->width, (float)app->height, app->builder.covered};
}

bool app_clear_canvas(app_context *app, clip_error *error);

// Builds an off-screen frame, and leaves only the scene's labels on the canvas. The caller may
// change the frame and add to the canvas.
bool app_begin_frame(app_context *app, app_setup setup, clip_frame *frame, clip_error *error);

// Draws that frame, with the canvas over it if `with_canvas`.
bool app_draw_frame(app_context *app, clip_frame *frame, bool with_canvas, clip_error *error);

// Puts back the nodes that a lesson changed for that frame. Call it after every app_begin_frame.
void app_end_frame(app_context *app);

// Reads the last frame back.
bool app_read_picture(app_context *app, picture *into, bool with_depths, clip_error *error);

// All four steps, with no labels. `show` replaces the one in the state's settings.
bool app_draw_picture(app_context *app, app_setup setup, clip_show show, picture *into,
                      bool with_depths, clip_error *error);

#endif
