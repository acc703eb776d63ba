#include "drawing/guides.h"

#include <clipspace/math/mat4.h>

void guide_line(frame_builder *builder, clip_vec3 from, clip_vec3 to, clip_color color,
                float width) {
    if (builder->line_count < MAX_GUIDE_LINES) {
        const float scale = builder->canvas ? builder->canvas->scale : 1;
        builder->lines[builder->line_count++] = (clip_line){from, to, color, width * scale};
    }
}

void guide_axes(frame_builder *builder, clip_mat4 world_from_local, float length, float width) {
    const clip_vec3 origin = clip_vec4_xyz(clip_mat4_column(world_from_local, 3));
    for (int i = 0; i < 3; i++) {
        const clip_vec3 axis = clip_vec4_xyz(clip_mat4_column(world_from_local, i));
        guide_line(builder, origin, clip_vec3_add(origin, clip_vec3_scale(axis, length)),
                   AXIS_COLORS[i], width);
    }
}

void guide_box(frame_builder *builder, const clip_vec3 corners[8], clip_color color, float width) {
    for (int corner = 0; corner < 8; corner++) {
        for (int bit = 1; bit < 8; bit *= 2) {
            if (!(corner & bit)) {
                guide_line(builder, corners[corner], corners[corner | bit], color, width);
            }
        }
    }
}

void guide_grid_along(frame_builder *builder, clip_vec3 center, clip_vec3 a, clip_vec3 b, int cells,
                      clip_color color) {
    for (int i = -cells; i <= cells; i++) {
        for (int way = 0; way < 2; way++) {
            const clip_vec3 middle = clip_vec3_add(center, clip_vec3_scale(way ? b : a, (float)i));
            const clip_vec3 reach = clip_vec3_scale(way ? a : b, (float)cells);
            guide_line(builder, clip_vec3_sub(middle, reach), clip_vec3_add(middle, reach), color,
                       1);
        }
    }
}

void guide_grid(frame_builder *builder, clip_vec3 center, float step, int cells, clip_color color) {
    guide_grid_along(builder, center, clip_v3(step, 0, 0), clip_v3(0, 0, step), cells, color);
}

// A label whose point can be seen is moved just far enough to be clear of the overlay.
static clip_vec2 clear_of_overlay(const frame_builder *builder, clip_vec2 center,
                                  const char *text) {
    canvas *c = builder->canvas;
    const margins covered = builder->covered;
    const float bottom = (float)builder->height - covered.bottom, width = (float)builder->width;
    const rect open = {covered.left, covered.top, width - covered.left, bottom - covered.top};
    if (covered.top == 0 || !rect_holds(open, center)) {
        return center;
    }
    const clip_vec2 size = canvas_measure(c, 0, text);
    const clip_vec2 half = {size.x / 2 + c->advance, size.y / 2 + c->advance / 2};
    return clip_v2(fmaxf(fminf(center.x, width - half.x), open.x + half.x),
                   fmaxf(fminf(center.y, bottom - half.y), open.y + half.y));
}

void guide_label(frame_builder *builder, clip_vec3 at, clip_color color, const char *text) {
    const clip_view *view = &builder->views[builder->guide_view];
    const clip_vec3_result window = clip_project(at, view->view_from_world, view->clip_from_view,
                                                 viewport_of(builder, view), view->convention);
    const clip_vec2 pixel = {window.value.x, window.value.y};
    if (builder->canvas && window.ok && view_at_pixel(builder, pixel) == view) {
        canvas_label(builder->canvas, clear_of_overlay(builder, pixel, text), 0, color, text);
    }
}

void guide_caption(frame_builder *builder, clip_color color, const char *text) {
    canvas *c = builder->canvas;
    if (c) {
        rect *room = &builder->caption_area;
        const float width = fminf(room->width - 3 * c->advance, 90 * c->advance);
        const float height = canvas_measure(c, width, text).y;
        canvas_label(c, clip_v2(room->x + room->width / 2, room->y + 1.7f * c->line + height / 2),
                     width, color, text);
        room->y += height + c->line / 2;
    }
}
