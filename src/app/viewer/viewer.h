// The window: the user changes the state, and it is drawn again whenever something has changed.
#ifndef APP_VIEWER_VIEWER_H
#define APP_VIEWER_VIEWER_H

#include "overlay/hud.h"
#include "state/loading.h"

#include <clipspace/window/window.h>

// What a held mouse button is doing.
typedef enum drag_kind {
    DRAG_NONE,
    DRAG_CAMERA,
    DRAG_OBSERVER,
    DRAG_OVERLAY, // It began on the panel, and perhaps on a slider.
    DRAG_DIVIDER,
    DRAG_RECTANGLE,
} drag_kind;

typedef struct drag {
    drag_kind kind;
    clip_button button;
    clip_vec2 start;
    bool moved; // The mouse has moved too far for a click.
    control slider;
} drag;

typedef struct viewer {
    app_context app;
    clip_window *window;
    hud hud;
    bool hud_hidden, paused, quit;
    bool stale;  // What the window shows is out of date.
    bool moving; // The camera is moving.
    uint32_t frames;

    loading loading;
    bool waiting;     // The command line's model is still loading, so there is nothing to show.
    char *model_path; // The last model that loaded.

    draw_settings drawable; // The last settings that the devices accepted.
    float divider;          // From 0 to 1 across the window.
    picture sides[2];

    drag drag;
    double last_click; // When the last click's result reached the screen; infinite until then.
    clip_vec2 clicked; // Where that click was.
    phrase notice;
    double notice_ends;
} viewer;

// content.c: changing what is shown.
void viewer_show(viewer *v, const app_content *next);
void viewer_show_scene(viewer *v, scene_id scene);
void viewer_load(viewer *v, const char *path);
void viewer_drop(viewer *v, const char *path); // A model, or an .hdr file to light it with.
void viewer_retitle(viewer *v);
// Shows the model once it has loaded, waiting at most `patience` seconds.
// Anything but STATUS_DONE ends the program.
exit_status viewer_follow_load(viewer *v, double patience);

// operate.c: using a control. A choice moves by `step`, 1 or -1.
void viewer_press(viewer *v, control_id id, int index, int step);
void viewer_slide(viewer *v, const control *slider, float fraction);

// keys.c and mouse.c. The mouse takes out of `controls` what was not meant for the camera.
void viewer_key(viewer *v, const clip_event *event);
void viewer_mouse(viewer *v, const clip_event *event, clip_controls *controls);
void viewer_claim_drag(const viewer *v, clip_controls *controls);

// draw.c
bool viewer_draw(viewer *v, clip_error *error);
void viewer_screenshot(viewer *v);
// Shows a message for a few seconds; a complaint goes to standard error too.
void viewer_tell(viewer *v, phrase message);
void viewer_complain(viewer *v, const clip_error *error);

// command_line.c: the command line that reproduces the view or, with --json, that and more.
void viewer_print_state(const viewer *v);

static inline double viewer_aspect(const viewer *v) {
    return (double)v->app.width / v->app.height;
}

static inline bool viewer_is_playing(const viewer *v) {
    return !v->paused && content_is_animated(&v->app.state.content);
}

#endif
