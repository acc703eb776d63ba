// Homogeneous coordinates. This header also includes the arithmetic for vectors of every size.
#ifndef CLIPSPACE_MATH_VECTOR_H
#define CLIPSPACE_MATH_VECTOR_H

#include <clipspace/math/vec2.h>
#include <clipspace/math/vec3.h>
#include <clipspace/math/vec4.h>

// Answers that may not exist. Where `ok` is false the value is zero.
typedef struct clip_scalar_result {
    double value;
    bool ok;
} clip_scalar_result;

typedef struct clip_vec2_result {
    clip_vec2 value;
    bool ok;
} clip_vec2_result;

typedef struct clip_vec3_result {
    clip_vec3 value;
    bool ok;
} clip_vec3_result;

// A position, with w = 1: translations move it.
static inline clip_vec4 clip_point(clip_vec3 p) {
    return clip_v4(p.x, p.y, p.z, 1);
}

// A direction, or a point at infinity, with w = 0: translations leave it alone.
static inline clip_vec4 clip_direction(clip_vec3 d) {
    return clip_v4(d.x, d.y, d.z, 0);
}

// Drops w without dividing by it.
static inline clip_vec3 clip_vec4_xyz(clip_vec4 v) {
    return clip_v3(v.x, v.y, v.z);
}

// The homogeneous divide. Not ok for a point at infinity (w = 0, or so small that the result
// overflows), which lies in the direction clip_vec4_xyz(v).
CLIP_API clip_vec3_result clip_vec4_divide(clip_vec4 v);

// The same in 2D, where z plays the part of w.
CLIP_API clip_vec2_result clip_vec3_divide(clip_vec3 v);

// The sum of weights[i] * points[i], with the weights scaled so that they add up to 1. Not ok where
// they add up to 0: that combination is a direction.
CLIP_API clip_vec3_result clip_affine_combination(const clip_vec3 *points, const float *weights,
                                                  size_t count);

#endif
