// Converts points between world space and the window. Window x and y are pixels of the upright
// picture, with pixel centres at halves; window z is the depth as stored. View and projection come
// separately and are combined in double, since their product in float has lost the digits that
// unprojection needs.
#ifndef CLIPSPACE_MATH_VIEWPORT_H
#define CLIPSPACE_MATH_VIEWPORT_H

#include <clipspace/math/convention.h>
#include <clipspace/math/mat4.h>

typedef enum clip_origin {
    CLIP_ORIGIN_TOP_LEFT,    // The mouse, image files, Vulkan, Direct3D, Metal and WebGPU.
    CLIP_ORIGIN_BOTTOM_LEFT, // OpenGL.
} clip_origin;

// A rectangle of the window. Its width and height must be positive.
typedef struct clip_viewport {
    float x, y, width, height; // x and y: its corner nearest the origin.
    clip_origin origin;
    float min_depth, max_depth; // As glDepthRange. Both 0: from 0 to 1.
} clip_viewport;

// window_from_ndc. All zero for an empty viewport.
CLIP_API clip_mat4 clip_viewport_matrix(clip_viewport viewport, clip_convention convention);

// Where a world point lands, inside the viewport or not. Not ok for a point at or behind the eye
// (w <= 0) or an empty viewport.
CLIP_API clip_vec3_result clip_project(clip_vec3 world, clip_mat4 view_from_world,
                                       clip_mat4 clip_from_view, clip_viewport viewport,
                                       clip_convention convention);

// The world point at a window position and stored depth. Not ok if it lies at or beyond infinity,
// as the background of an infinite lens does, if a matrix is singular or the viewport is empty.
CLIP_API clip_vec3_result clip_unproject(clip_vec3 window, clip_mat4 view_from_world,
                                         clip_mat4 clip_from_view, clip_viewport viewport,
                                         clip_convention convention);

typedef struct clip_ray_result {
    clip_ray value;
    bool ok;
} clip_ray_result;

// The world ray through a window position: it starts on the near plane and has a unit direction.
// Not ok if a matrix is singular or the viewport is empty.
CLIP_API clip_ray_result clip_pixel_ray(clip_vec2 window, clip_mat4 view_from_world,
                                        clip_mat4 clip_from_view, clip_viewport viewport,
                                        clip_convention convention);

// Multiplied onto the left of a projection, makes a rectangle of the window fill the clip volume,
// as gluPickMatrix. All zero unless the rectangle and the viewport have a positive size.
CLIP_API clip_mat4 clip_pick_matrix(clip_vec2 center, clip_vec2 size, clip_viewport viewport,
                                    clip_convention convention);

#endif
