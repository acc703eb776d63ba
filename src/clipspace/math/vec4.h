// Vectors of four floats. Every function here treats w like the other three components.
#ifndef CLIPSPACE_MATH_VEC4_H
#define CLIPSPACE_MATH_VEC4_H

#include <clipspace/math/scalar.h>

// A vector from its components, for C and C++ alike.
static inline clip_vec4 clip_v4(float x, float y, float z, float w) {
    const clip_vec4 v = {x, y, z, w};
    return v;
}

// a + b, a - b and v * factor, component by component.
static inline clip_vec4 clip_vec4_add(clip_vec4 a, clip_vec4 b) {
    return clip_v4(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w);
}

static inline clip_vec4 clip_vec4_sub(clip_vec4 a, clip_vec4 b) {
    return clip_v4(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w);
}

static inline clip_vec4 clip_vec4_scale(clip_vec4 v, float factor) {
    return clip_v4(v.x * factor, v.y * factor, v.z * factor, v.w * factor);
}

// The sum of the products of the components.
static inline float clip_vec4_dot(clip_vec4 a, clip_vec4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

// a at t = 0 and b at t = 1, both exactly; t is not clamped.
static inline clip_vec4 clip_vec4_lerp(clip_vec4 a, clip_vec4 b, float t) {
    return clip_vec4_add(clip_vec4_scale(a, 1 - t), clip_vec4_scale(b, t));
}

// -v.
static inline clip_vec4 clip_vec4_negate(clip_vec4 v) {
    return clip_v4(-v.x, -v.y, -v.z, -v.w);
}

// The product, the lesser and the greater of each pair of components.
static inline clip_vec4 clip_vec4_mul(clip_vec4 a, clip_vec4 b) {
    return clip_v4(a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w);
}

static inline clip_vec4 clip_vec4_min(clip_vec4 a, clip_vec4 b) {
    return clip_v4(a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, a.z < b.z ? a.z : b.z,
                   a.w < b.w ? a.w : b.w);
}

static inline clip_vec4 clip_vec4_max(clip_vec4 a, clip_vec4 b) {
    return clip_v4(a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y, a.z > b.z ? a.z : b.z,
                   a.w > b.w ? a.w : b.w);
}

// a / b, the absolute value, and clip_clamp, component by component.
static inline clip_vec4 clip_vec4_div(clip_vec4 a, clip_vec4 b) {
    return clip_v4(a.x / b.x, a.y / b.y, a.z / b.z, a.w / b.w);
}

static inline clip_vec4 clip_vec4_abs(clip_vec4 v) {
    return clip_v4(fabsf(v.x), fabsf(v.y), fabsf(v.z), fabsf(v.w));
}

static inline clip_vec4 clip_vec4_clamp(clip_vec4 v, clip_vec4 least, clip_vec4 most) {
    return clip_vec4_min(clip_vec4_max(v, least), most);
}

// Cheaper than the length, and enough to compare two.
static inline float clip_vec4_length_squared(clip_vec4 v) {
    return clip_vec4_dot(v, v);
}

// The length of v, and the unit vector along it, which is zero if v is zero or not finite.
CLIP_API float clip_vec4_length(clip_vec4 v);
CLIP_API clip_vec4 clip_vec4_normalize(clip_vec4 v);

#endif
