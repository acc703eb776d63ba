// Vectors of three floats.
#ifndef CLIPSPACE_MATH_VEC3_H
#define CLIPSPACE_MATH_VEC3_H

#include <clipspace/math/scalar.h>

// A vector from its components, for C and C++ alike.
static inline clip_vec3 clip_v3(float x, float y, float z) {
    const clip_vec3 v = {x, y, z};
    return v;
}

// a + b, a - b and v * factor, and -v, component by component.
static inline clip_vec3 clip_vec3_add(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline clip_vec3 clip_vec3_sub(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline clip_vec3 clip_vec3_scale(clip_vec3 v, float factor) {
    return clip_v3(v.x * factor, v.y * factor, v.z * factor);
}

static inline clip_vec3 clip_vec3_negate(clip_vec3 v) {
    return clip_v3(-v.x, -v.y, -v.z);
}

// The product, the lesser and the greater of each pair of components.
static inline clip_vec3 clip_vec3_mul(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.x * b.x, a.y * b.y, a.z * b.z);
}

static inline clip_vec3 clip_vec3_min(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, a.z < b.z ? a.z : b.z);
}

static inline clip_vec3 clip_vec3_max(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y, a.z > b.z ? a.z : b.z);
}

// The sum of the products of the components.
static inline float clip_vec3_dot(clip_vec3 a, clip_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

// a at t = 0 and b at t = 1, both exactly; t is not clamped.
static inline clip_vec3 clip_vec3_lerp(clip_vec3 a, clip_vec3 b, float t) {
    return clip_vec3_add(clip_vec3_scale(a, 1 - t), clip_vec3_scale(b, t));
}

// The squares are summed in double, where they neither overflow nor vanish.
static inline float clip_vec3_length(clip_vec3 v) {
    return (float)sqrt((double)v.x * v.x + (double)v.y * v.y + (double)v.z * v.z);
}

// The length of a - b.
static inline float clip_vec3_distance(clip_vec3 a, clip_vec3 b) {
    return clip_vec3_length(clip_vec3_sub(a, b));
}

// The unit vector along v, or zero if v is zero or not finite.
static inline clip_vec3 clip_vec3_normalize(clip_vec3 v) {
    const double length = sqrt((double)v.x * v.x + (double)v.y * v.y + (double)v.z * v.z);
    if (!(length > 0 && clip_is_finite(length))) {
        return clip_v3(0, 0, 0);
    }
    const double factor = 1 / length;
    return clip_v3((float)(v.x * factor), (float)(v.y * factor), (float)(v.z * factor));
}

// X cross Y is Z.
static inline clip_vec3 clip_vec3_cross(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

// a / b, the absolute value, and clip_clamp, component by component.
static inline clip_vec3 clip_vec3_div(clip_vec3 a, clip_vec3 b) {
    return clip_v3(a.x / b.x, a.y / b.y, a.z / b.z);
}

static inline clip_vec3 clip_vec3_abs(clip_vec3 v) {
    return clip_v3(fabsf(v.x), fabsf(v.y), fabsf(v.z));
}

static inline clip_vec3 clip_vec3_clamp(clip_vec3 v, clip_vec3 least, clip_vec3 most) {
    return clip_vec3_min(clip_vec3_max(v, least), most);
}

// Cheaper than the length, and enough to compare two.
static inline float clip_vec3_length_squared(clip_vec3 v) {
    return clip_vec3_dot(v, v);
}

// The angle between two directions of any length, from 0 to pi; 0 if either is zero.
CLIP_API double clip_vec3_angle(clip_vec3 a, clip_vec3 b);

// The part of v that lies along `onto`, which may have any length. Zero if `onto` is.
CLIP_API clip_vec3 clip_vec3_project(clip_vec3 v, clip_vec3 onto);

// Some unit vector at right angles to v. Zero if v is.
CLIP_API clip_vec3 clip_vec3_perpendicular(clip_vec3 v);

// v after it bounces off a surface with a unit normal, as in GLSL.
static inline clip_vec3 clip_vec3_reflect(clip_vec3 v, clip_vec3 normal) {
    return clip_vec3_sub(v, clip_vec3_scale(normal, 2 * clip_vec3_dot(v, normal)));
}

// A unit vector after it enters a surface whose unit normal faces it, as in GLSL. `eta` is the
// index of refraction that it leaves over the one that it enters. Zero if all of it is reflected.
CLIP_API clip_vec3 clip_vec3_refract(clip_vec3 v, clip_vec3 normal, float eta);

#endif
