// The column of controls: laid out, scrolled and drawn.
#include "overlay/hud.h"

#include <string.h>

static const clip_color TRACK = {255, 255, 255, 22}, FILLED = {70, 130, 225, 150},
                        HOVER = {255, 255, 255, 26};

static void draw_control(canvas *c, const control *item, bool hovered) {
    const rect r = item->area, bar = {r.x, r.y + 1, r.width, r.height - 2};
    const float pad = floorf(c->advance / 2), x = r.x + pad, end = r.x + r.width - pad;
    const float y = r.y + floorf((r.height - c->line) / 2);
    const float value_x = end - canvas_measure(c, 0, item->value).x;
    if (hovered) {
        canvas_fill(c, bar, HOVER);
    }
    switch (item->look) {
    case LOOK_HEADING:
        canvas_text(c, r.x, y, 0, ACCENT,
                    phrase_of("%s %s", item->on ? "▾" : "▸", item->name).text);
        break;
    case LOOK_ITEM:
        canvas_fill(c, bar, item->on ? FILLED : (clip_color){0});
        canvas_text_within(c, x, y, end - x, INK, item->name);
        break;
    case LOOK_SLIDER: {
        const float knob = roundf(2 * c->scale), at = item->fraction * (r.width - knob);
        canvas_fill(c, bar, TRACK);
        canvas_fill(c, (rect){bar.x, bar.y, at, bar.height}, FILLED);
        canvas_fill(c, (rect){bar.x + at, bar.y, knob, bar.height},
                    (clip_color){140, 185, 255, 170});
        canvas_text(c, x, y, 0, INK, item->name);
        canvas_text(c, value_x, y, 0, INK, item->value);
        break;
    }
    case LOOK_TOGGLE: {
        const float size = roundf(c->line * 0.7f);
        const rect box = {end - size, r.y + floorf((r.height - size) / 2), size, size};
        canvas_text(c, x, y, 0, FAINT_INK, item->name);
        canvas_fill(c, box, item->on ? (clip_color){90, 155, 255, 255} : TRACK);
        canvas_frame(c, box, FAINT_INK);
        break;
    }
    case LOOK_CHOICE: {
        const float after_name = x + canvas_text(c, x, y, 0, FAINT_INK, item->name).x;
        const float from = fmaxf(value_x - c->advance, after_name + c->advance / 2);
        canvas_text_within(c, from, y, end - from - c->advance / 2, INK, item->value);
        canvas_text(c, end - c->advance / 2, y, 0, FAINT_INK, "›");
        break;
    }
    }
}

// Places one control in each row, or two scene names. Returns the total height.
static float lay_out(control_list *list, const canvas *c, rect room) {
    const float pad = hud_padding(c), row = c->line + roundf(2 * c->scale);
    float y = pad / 2;
    for (size_t i = 0; i < list->count; i++) {
        control *item = &list->items[i];
        y += item->look == LOOK_HEADING && i > 0 ? floorf(pad / 2) : 0;
        item->area = (rect){room.x + pad, room.y + floorf(y), room.width - 2 * pad, row};
        if (item->look == LOOK_ITEM && item->index < SCENE_COUNT) {
            item->area.width /= 2;
            item->area.x += item->index % 2 ? item->area.width : 0;
            y -= item->index % 2 == 0 && item->index + 1 < SCENE_COUNT ? row : 0;
        }
        y += row;
    }
    return y + pad / 2;
}

// Opens the sections that the user has not touched, the most useful first, while there is room.
static void open_what_fits(hud *h, app_context *app, rect room) {
    static const section by_need[] = {SECTION_SLIDERS, SECTION_SCENES, SECTION_CAMERA,
                                      SECTION_SETUP, SECTION_PICTURE};
    control_context context = {
        .side = h->side, .model_path = h->model_path, .builder = &app->builder};
    for (section i = 0; i < SECTION_COUNT; i++) {
        context.open[i] =
            h->folds[i] == FOLD_OPEN || (h->folds[i] == FOLD_AS_FITS && h->settled && h->open[i]);
    }
    const bool roomy = hud_is_roomy(app);
    for (size_t i = 0; i < COUNT_OF(by_need); i++) {
        const section next = by_need[i];
        if (h->folds[next] == FOLD_AS_FITS && !h->settled && (roomy || next == SECTION_SLIDERS)) {
            context.open[next] = true;
            list_controls(&app->state, &context, &h->controls);
            context.open[next] = i == 0 || lay_out(&h->controls, &app->canvas, room) <= room.height;
        }
    }
    memcpy(h->open, context.open, sizeof h->open);
    list_controls(&app->state, &context, &h->controls);
}

static int columns_needed(const control_list *list) {
    int columns = HEADING_COLUMNS;
    for (size_t i = 0; i < list->count; i++) {
        const control *item = &list->items[i];
        if (item->look == LOOK_HEADING && item->on && columns < PANEL_COLUMNS) {
            columns = item->index == SECTION_SLIDERS ? SLIDER_COLUMNS : PANEL_COLUMNS;
        }
    }
    return columns;
}

void draw_panel(hud *h, app_context *app, rect room) {
    canvas *c = &app->canvas;
    open_what_fits(h, app, room);
    room.width = panel_width(c, columns_needed(&h->controls));
    const float height = lay_out(&h->controls, c, room);
    h->scroll = roundf(fmaxf(fminf(h->scroll, height - room.height), 0));
    h->panel = (rect){room.x, room.y, room.width, fmaxf(fminf(height, room.height), 0)};
    canvas_fill(c, h->panel, PANEL);
    if (height > room.height && room.height > 0) {
        const float share = room.height / height, width = roundf(3 * c->scale);
        canvas_fill(
            c, (rect){room.width - width, room.y + h->scroll * share, width, room.height * share},
            FAINT_INK);
    }
    for (size_t i = 0; i < h->controls.count; i++) {
        control *item = &h->controls.items[i];
        item->area.y -= h->scroll;
        if (item->area.y < room.y || item->area.y + item->area.height > room.y + room.height) {
            item->area = (rect){0};
        } else {
            draw_control(c, item, rect_holds(item->area, h->cursor));
        }
    }
}
