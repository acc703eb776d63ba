// Rectangles and text in pixels from the top left, collected as a frame's overlay.
#ifndef APP_DRAWING_CANVAS_H
#define APP_DRAWING_CANVAS_H

#include "drawing/font.h"

#include <clipspace/render/frame.h>

#include <math.h>

typedef struct rect {
    float x, y, width, height;
} rect;

static inline bool rect_holds(rect r, clip_vec2 point) {
    return point.x >= r.x && point.y >= r.y && point.x < r.x + r.width && point.y < r.y + r.height;
}

static inline rect rect_between(clip_vec2 a, clip_vec2 b) {
    return (rect){fminf(a.x, b.x), fminf(a.y, b.y), fabsf(a.x - b.x), fabsf(a.y - b.y)};
}

static const clip_color INK = {232, 235, 240, 255}, FAINT_INK = {160, 168, 182, 255},
                        ACCENT = {255, 190, 80, 255}, PANEL = {16, 18, 24, 215};

// Start one zeroed.
typedef struct canvas {
    font font;
    float scale;         // 1 at 96 dpi.
    float advance, line; // The font's, for laying out.
    clip_overlay_vertex *vertices;
    uint32_t count;
} canvas;

// Empties the canvas.
bool canvas_begin(canvas *c, float scale, clip_error *error);
clip_overlay canvas_overlay(const canvas *c);
void canvas_free(canvas *c);

void canvas_fill(canvas *c, rect r, clip_color color);
void canvas_frame(canvas *c, rect r, clip_color color);

// Any bytes, with the top left corner at x, y. Lines break at '\n' and, if `width` is not 0, at the
// last space that keeps them within it. Returns the size. A transparent colour only measures.
clip_vec2 canvas_text(canvas *c, float x, float y, float width, clip_color color, const char *text);

static inline clip_vec2 canvas_measure(canvas *c, float width, const char *text) {
    return canvas_text(c, 0, 0, width, (clip_color){0}, text);
}

// One line, cut short with an ellipsis if it is wider than `width`. Returns its width.
float canvas_text_within(canvas *c, float x, float y, float width, clip_color color,
                         const char *text);

// Text on a dark plate, centred on a point.
void canvas_label(canvas *c, clip_vec2 center, float width, clip_color color, const char *text);

#endif
