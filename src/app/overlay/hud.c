#include "overlay/hud.h"

#include "lessons/mistakes.h"

static const char *hint(const app_state *state) {
    return state->outside && !state->content.spec->outside
               ? "Drag squish to follow the world into clip space; drag in the inset to move the "
                 "camera."
               : state->content.spec->hint;
}

bool hud_prepare(app_context *app, clip_error *error) {
    canvas *c = &app->canvas;
    if (!app_clear_canvas(app, error)) {
        return false;
    }
    const float pad = hud_padding(c);
    app->builder.covered.top = c->line +
                               canvas_measure(c, (float)app->width - 2 * pad, hint(&app->state)).y +
                               pad + pad / 2;
    app->builder.covered.left = panel_width(c, hud_is_roomy(app) ? PANEL_COLUMNS : SLIDER_COLUMNS);
    app->builder.covered.bottom = matrices_height(c);
    return true;
}

static void draw_bar(const hud *h, app_context *app) {
    canvas *c = &app->canvas;
    const float pad = hud_padding(c), width = (float)app->width, y = floorf(pad * 0.6f);
    canvas_fill(c, (rect){0, 0, width, app->builder.covered.top}, PANEL);

    const phrase time = h->frame_seconds > 0
                            ? phrase_of("%.1f ms   H: help", 1e3 * h->frame_seconds)
                            : phrase_of("H: help");
    const float end = width - pad - canvas_measure(c, 0, time.text).x, gap = 2 * c->advance;
    canvas_text(c, end, y, 0, FAINT_INK, time.text);
    float x = pad;
    x += gap + canvas_text_within(c, x, y, width / 4, ACCENT, content_name(&app->state.content));
    x += gap +
         canvas_text_within(c, x, y, end - gap - x, INK, setup_in_full(app->builder.setup).text);
    canvas_text_within(c, x, y, end - gap - x, FAINT_INK,
                       clip_renderer_device(app->renderer)->name);
    canvas_text(c, pad, y + c->line + 1, width - 2 * pad, INK, hint(&app->state));
}

// Explains the mistake of the side whose setup is shown or, if it has none, the other side's.
static void draw_lesson(const hud *h, app_context *app) {
    const draw_settings *settings = &app->state.settings;
    mistake_id mistake = settings->setups[h->side].mistake;
    if (mistake == MISTAKE_NONE && settings->split) {
        mistake = settings->setups[h->side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT].mistake;
    }
    if (mistake != MISTAKE_NONE) {
        const mistake_lesson *lesson = &mistake_lessons[mistake];
        guide_caption(&app->builder, (clip_color){255, 170, 150, 255},
                      phrase_of("%s\nFix: %s", lesson->seen, lesson->fix).text);
    }
}

void hud_draw(hud *h, app_context *app) {
    draw_bar(h, app);
    draw_lesson(h, app);
    const rect matrices = h->matrices = draw_matrices(app);
    const float top = app->builder.covered.top + roundf(app->canvas.scale);
    const float width = panel_width(&app->canvas, PANEL_COLUMNS);
    const float bottom = matrices.x < width ? matrices.y - 1 : (float)app->height;
    draw_panel(h, app, (rect){0, top, width, bottom - top});
    draw_trace(app, matrices.y - 1);
    if (h->help) {
        draw_help(app);
    }
}
