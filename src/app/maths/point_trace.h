// One point's way through every space, in the 32-bit arithmetic of a vertex shader.
#ifndef APP_MATHS_POINT_TRACE_H
#define APP_MATHS_POINT_TRACE_H

#include "cli/setup.h"

typedef struct trace_matrices {
    clip_mat4 world_from_local, view_from_world, clip_from_view;
} trace_matrices;

typedef struct point_trace {
    clip_vec3 local, world, view;
    clip_vec4 clip;
    uint32_t clipped_by; // Bit 1 << clip_side for each plane that it lies outside.
    bool projected;      // False at or behind the eye (w <= 0), where what follows is zero.
    clip_vec3 ndc;
    clip_vec3 window;    // From the viewport's origin; z is the depth before it is stored.
    clip_vec2 pixel;     // The position in the image, from the top left as in image files.
    double stored_depth; // As the setup's format holds it; set only if it is not clipped.
} point_trace;

// For a picture of this size, with the window origin of the setup's API.
point_trace trace_point(clip_vec3 local, const trace_matrices *matrices, app_setup setup,
                        uint32_t width, uint32_t height);

// "left", "right", "bottom", "top", "near" and "far", by clip_side.
extern const char *const side_names[];

// "visible", or such as "clipped by the left and far planes".
phrase trace_verdict(const point_trace *trace);

#endif
