// Vectors of two floats.
#ifndef CLIPSPACE_MATH_VEC2_H
#define CLIPSPACE_MATH_VEC2_H

#include <clipspace/math/scalar.h>

// A vector from its components, for C and C++ alike.
static inline clip_vec2 clip_v2(float x, float y) {
    const clip_vec2 v = {x, y};
    return v;
}

// a + b, a - b and v * factor, component by component.
static inline clip_vec2 clip_vec2_add(clip_vec2 a, clip_vec2 b) {
    return clip_v2(a.x + b.x, a.y + b.y);
}

static inline clip_vec2 clip_vec2_sub(clip_vec2 a, clip_vec2 b) {
    return clip_v2(a.x - b.x, a.y - b.y);
}

static inline clip_vec2 clip_vec2_scale(clip_vec2 v, float factor) {
    return clip_v2(v.x * factor, v.y * factor);
}

// The sum of the products of the components.
static inline float clip_vec2_dot(clip_vec2 a, clip_vec2 b) {
    return a.x * b.x + a.y * b.y;
}

// a at t = 0 and b at t = 1, both exactly; t is not clamped.
static inline clip_vec2 clip_vec2_lerp(clip_vec2 a, clip_vec2 b, float t) {
    return clip_vec2_add(clip_vec2_scale(a, 1 - t), clip_vec2_scale(b, t));
}

// The squares are summed in double, where they neither overflow nor vanish.
static inline float clip_vec2_length(clip_vec2 v) {
    return (float)sqrt((double)v.x * v.x + (double)v.y * v.y);
}

// The length of a - b.
static inline float clip_vec2_distance(clip_vec2 a, clip_vec2 b) {
    return clip_vec2_length(clip_vec2_sub(a, b));
}

// The unit vector along v, or zero if v is zero or not finite.
static inline clip_vec2 clip_vec2_normalize(clip_vec2 v) {
    const double length = sqrt((double)v.x * v.x + (double)v.y * v.y);
    if (!(length > 0 && clip_is_finite(length))) {
        return clip_v2(0, 0);
    }
    const double factor = 1 / length;
    return clip_v2((float)(v.x * factor), (float)(v.y * factor));
}

// -v.
static inline clip_vec2 clip_vec2_negate(clip_vec2 v) {
    return clip_v2(-v.x, -v.y);
}

// The product, the lesser and the greater of each pair of components.
static inline clip_vec2 clip_vec2_mul(clip_vec2 a, clip_vec2 b) {
    return clip_v2(a.x * b.x, a.y * b.y);
}

static inline clip_vec2 clip_vec2_min(clip_vec2 a, clip_vec2 b) {
    return clip_v2(a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y);
}

static inline clip_vec2 clip_vec2_max(clip_vec2 a, clip_vec2 b) {
    return clip_v2(a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y);
}

// a / b, the absolute value, and clip_clamp, component by component.
static inline clip_vec2 clip_vec2_div(clip_vec2 a, clip_vec2 b) {
    return clip_v2(a.x / b.x, a.y / b.y);
}

static inline clip_vec2 clip_vec2_abs(clip_vec2 v) {
    return clip_v2(fabsf(v.x), fabsf(v.y));
}

static inline clip_vec2 clip_vec2_clamp(clip_vec2 v, clip_vec2 least, clip_vec2 most) {
    return clip_vec2_min(clip_vec2_max(v, least), most);
}

// Cheaper than the length, and enough to compare two.
static inline float clip_vec2_length_squared(clip_vec2 v) {
    return clip_vec2_dot(v, v);
}

// The z of the 3D cross product: positive if the short turn from a to b goes as +X to +Y does.
static inline float clip_vec2_cross(clip_vec2 a, clip_vec2 b) {
    return a.x * b.y - a.y * b.x;
}

// A positive angle turns +X towards +Y.
CLIP_API clip_vec2 clip_vec2_rotate(clip_vec2 v, double angle);

// The turn from one direction to another, from -pi to pi; 0 if either is zero.
CLIP_API double clip_vec2_angle(clip_vec2 from, clip_vec2 to);

#endif
