// Three ways to arrive at a projection, factor by factor.
#ifndef CLIPSPACE_MATH_DERIVATION_H
#define CLIPSPACE_MATH_DERIVATION_H

#include <clipspace/math/projection.h>

// Presses a right-handed frustum into a box, leaving the near plane and the far plane's centre in
// place. It puts z in w, which is negative in front of the eye. All zero unless
// 0 < z_near < z_far < INFINITY.
CLIP_API clip_mat4 clip_squish(double z_near, double z_far);

// Central projection from an eye at (0, 0, eye_z) onto the screen z = 0: the identity with -1/eye_z
// in row 4, column 3. All zero if eye_z is 0; the identity if it is infinite.
CLIP_API clip_mat4 clip_central_projection(double eye_z);

// The same in the plane, from (0, eye_y) onto the line y = 0.
CLIP_API clip_mat3 clip_central_projection_2d(double eye_y);

typedef enum clip_route {
    CLIP_ROUTE_FACTORS, // Centre the window, divide, scale the window, map depth.
    CLIP_ROUTE_SQUISH,  // Press the frustum into a box, then project the box orthographically.
    CLIP_ROUTE_CENTRAL, // Central projection onto the near plane, then the same.
} clip_route;

typedef struct clip_step {
    const char *name;   // A few words; static.
    const char *reason; // One sentence; static.
    clip_mat4 factor;
    clip_mat4 product; // This factor times all before it, multiplied in double.
} clip_step;

enum { CLIP_MAX_STEPS = 8 };

typedef struct clip_derivation {
    clip_step steps[CLIP_MAX_STEPS]; // In the order in which they act on a point.
    uint32_t count;
    const char *problem; // NULL, or a static string that says why there are no steps.
} clip_derivation;

// Derives clip_projection(lens, convention). The steps first build OpenGL's matrix, and the last
// one converts it to the convention; a left-handed convention also starts by negating Z. Only the
// factors route takes an orthographic lens, and the squish needs a finite far plane.
CLIP_API clip_derivation clip_derive(clip_route route, clip_lens lens, clip_convention convention);

#endif
