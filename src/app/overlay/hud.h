// The overlay: a bar on top, controls on the left, the matrices below, the picked point on the
// right.
#ifndef APP_OVERLAY_HUD_H
#define APP_OVERLAY_HUD_H

#include "frame/context.h"
#include "overlay/controls.h"

// A section starts open if the window has room for it.
typedef enum fold { FOLD_AS_FITS, FOLD_OPEN, FOLD_SHUT } fold;

typedef struct hud {
    side side; // Whose setup and matrices are shown.
    fold folds[SECTION_COUNT];
    bool settled; // A control was used, so the sections stay as they are, whether they fit or not.
    float scroll; // How far the controls are scrolled, in pixels.
    bool help;
    clip_vec2 cursor;
    const char *model_path; // Of the last model, for the list of scenes.
    double frame_seconds;   // How long the frame before took; 0 if there was none.

    // As last drawn.
    control_list controls;
    rect panel, matrices;
    bool open[SECTION_COUNT];
} hud;

// Tells the next frames how much of the picture the overlay will cover.
bool hud_prepare(app_context *app, clip_error *error);

// Adds the overlay to the canvas, with the matrices of the frame that was last begun.
void hud_draw(hud *h, app_context *app);

// The parts, each in a file of its own.
void draw_panel(hud *h, app_context *app, rect room);
rect draw_matrices(app_context *app);
void draw_trace(app_context *app, float bottom);
void draw_joints(app_context *app, rect room);
void draw_help(app_context *app);

// A title and, below it, the four rows of a joint's matrix, without the rounding
// errors that a long chain of joints gathers.
void draw_skin_matrix(canvas *c, clip_vec2 at, const char *title, clip_mat4 m);

// The space between an edge and the text beside it.
static inline float hud_padding(const canvas *c) {
    return roundf(6 * c->scale);
}

// Characters across the panel: in full, with a scene's sliders alone, and with only its headings.
enum { PANEL_COLUMNS = 26, SLIDER_COLUMNS = 18, HEADING_COLUMNS = 11 };

static inline float panel_width(const canvas *c, int columns) {
    return (float)columns * c->advance + 2 * hud_padding(c);
}

static inline float matrices_height(const canvas *c) {
    return 6 * c->line + 2 * hud_padding(c);
}

// Whether the whole panel leaves the scene enough of the window.
static inline bool hud_is_roomy(const app_context *app) {
    return (float)app->width >= 4 * panel_width(&app->canvas, PANEL_COLUMNS);
}

#endif
