// The list of controls that H shows.
#include "overlay/hud.h"

static const struct {
    const char *input, *action;
} rows[] = {
    {"drag", "orbit; with Shift, pan"},
    {"wheel", "zoom"},
    {"right button", "look; W A S D Q E fly, Shift is faster"},
    {"click", "select; twice, orbit round that point"},
    {"Ctrl+drag", "select a rectangle"},
    {"1 3 7", "from the front, the right, the top"},
    {"5", "orthographic or perspective"},
    {"Home", "frame everything"},
    {"C N U", "next camera, animation, up axis"},
    {"O", "see the camera from outside"},
    {"[ ]", "previous and next scene"},
    {"Space", "play or pause"},
    {"G L M", "grid, shadows, what is shown"},
    {"V X ← →", "compare two setups, difference, side"},
    {"F1 F2 F3 F4", "API, depth range, direction, format"},
    {"P", "print the command line for this view"},
    {"F12", "screenshot"},
    {"Tab Esc", "hide the overlay, quit"},
    {"on a choice ›", "click: next; right click: previous"},
    {"drop a file", "open that model, or .hdr light"},
    {"H or Esc", "close this help"},
};

void draw_help(app_context *app) {
    canvas *c = &app->canvas;
    const size_t count = COUNT_OF(rows);
    const float pad = 2 * hud_padding(c);
    const clip_vec2 size = {54 * c->advance + 2 * pad, (float)count * c->line + 2 * pad};
    const rect r = {floorf(((float)app->width - size.x) / 2),
                    floorf(((float)app->height - size.y) / 2), size.x, size.y};
    canvas_fill(c, r, (clip_color){PANEL.r, PANEL.g, PANEL.b, 250});
    canvas_frame(c, r, FAINT_INK);
    for (size_t i = 0; i < count; i++) {
        const float y = r.y + pad + (float)i * c->line;
        canvas_text(c, r.x + pad, y, 0, ACCENT, rows[i].input);
        canvas_text(c, r.x + pad + 15 * c->advance, y, 0, INK, rows[i].action);
    }
}
