// Places far from the origin. A float has seven digits, so 6,000 km out its steps are half a metre.
// Keep such a place in doubles, subtract an origin near the camera, and only then round to float:
// what is close to the camera is then exact, and what is not is too distant for its error to show.
#ifndef CLIPSPACE_MATH_PRECISE_H
#define CLIPSPACE_MATH_PRECISE_H

#include <clipspace/math/types.h>

#include <math.h>

static inline clip_dvec3 clip_dv3(double x, double y, double z) {
    const clip_dvec3 v = {x, y, z};
    return v;
}

static inline clip_dvec3 clip_dvec3_add(clip_dvec3 a, clip_dvec3 b) {
    return clip_dv3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline clip_dvec3 clip_dvec3_sub(clip_dvec3 a, clip_dvec3 b) {
    return clip_dv3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline clip_dvec3 clip_dvec3_scale(clip_dvec3 v, double factor) {
    return clip_dv3(v.x * factor, v.y * factor, v.z * factor);
}

static inline double clip_dvec3_dot(clip_dvec3 a, clip_dvec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline clip_dvec3 clip_dvec3_cross(clip_dvec3 a, clip_dvec3 b) {
    return clip_dv3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double clip_dvec3_length(clip_dvec3 v) {
    return sqrt(clip_dvec3_dot(v, v));
}

static inline bool clip_dvec3_is_zero(clip_dvec3 v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

// point - origin, rounded to float after the subtraction.
static inline clip_vec3 clip_dvec3_relative(clip_dvec3 point, clip_dvec3 origin) {
    const clip_vec3 v = {(float)(point.x - origin.x), (float)(point.y - origin.y),
                         (float)(point.z - origin.z)};
    return v;
}

// origin + offset, in doubles.
static inline clip_dvec3 clip_dvec3_absolute(clip_vec3 offset, clip_dvec3 origin) {
    return clip_dv3(origin.x + offset.x, origin.y + offset.y, origin.z + offset.z);
}

// The same pair for boxes. Rounding goes outwards, and an empty box stays empty.
CLIP_API clip_box clip_dbox_relative(clip_dbox box, clip_dvec3 origin);
CLIP_API clip_dbox clip_dbox_absolute(clip_box box, clip_dvec3 origin);

// A point under an affine matrix, or under T * R * S, worked in doubles throughout. A rotation that
// only rounding keeps from unit length is made exact first, so that it keeps long distances.
CLIP_API clip_dvec3 clip_mat4_mul_dpoint(clip_mat4 m, clip_dvec3 point);
CLIP_API clip_dvec3 clip_transform_dpoint(clip_transform t, clip_dvec3 point);

// Given a view matrix, or a plane, for points measured from the origin `from`: the same view or
// plane for points measured from `to`.
CLIP_API clip_mat4 clip_view_rebase(clip_mat4 view_from_world, clip_dvec3 from, clip_dvec3 to);
CLIP_API clip_plane clip_plane_rebase(clip_plane plane, clip_dvec3 from, clip_dvec3 to);

#endif
