// Guide lines and labels, which explain a picture. Positions are in world space, widths in pixels.
#ifndef APP_DRAWING_GUIDES_H
#define APP_DRAWING_GUIDES_H

#include "drawing/frame_builder.h"

static const clip_color AXIS_COLORS[3] = {
    {240, 80, 80, 255}, {110, 215, 90, 255}, {90, 150, 255, 255}};

void guide_line(frame_builder *builder, clip_vec3 from, clip_vec3 to, clip_color color,
                float width);
void guide_axes(frame_builder *builder, clip_mat4 world_from_local, float length, float width);
// The twelve edges between eight corners, numbered as by clip_box_corner.
void guide_box(frame_builder *builder, const clip_vec3 corners[8], clip_color color, float width);
// Squares of side `step` in the plane y = center.y, `cells` of them each way from the centre.

// A level grid of `cells` squares each way from its centre, and one whose squares have any two
// sides.
void guide_grid(frame_builder *builder, clip_vec3 center, float step, int cells, clip_color color);
void guide_grid_along(frame_builder *builder, clip_vec3 center, clip_vec3 a, clip_vec3 b, int cells,
                      clip_color color);

void guide_label(frame_builder *builder, clip_vec3 at, clip_color color, const char *text);

// Text at the top of the picture, below any that is there already.
void guide_caption(frame_builder *builder, clip_color color, const char *text);

#endif
