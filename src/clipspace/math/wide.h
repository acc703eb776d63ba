// Vectors and matrices in double, for results that are rounded to float once, at the end. Private.
#ifndef CLIPSPACE_MATH_WIDE_H
#define CLIPSPACE_MATH_WIDE_H

#include <clipspace/math/precise.h>
#include <clipspace/math/projection.h>

// A sum of doubles this much smaller than its terms is rounding error, and stands for zero.
#define CLIP_NOISE 0x1p-48

typedef struct clip_dvec4 {
    double x, y, z, w;
} clip_dvec4;

// Stored by row, unlike clip_mat4, so that an initialiser reads as it would on paper.
typedef struct clip_dmat4 {
    double rows[4][4];
} clip_dmat4;

// False for a NaN too.
static inline bool fits_float(double value) {
    return fabs(value) <= FLT_MAX;
}

static inline clip_dvec3 widen(clip_vec3 v) {
    return (clip_dvec3){v.x, v.y, v.z};
}

static inline clip_vec3 narrow(clip_dvec3 v) {
    return clip_v3((float)v.x, (float)v.y, (float)v.z);
}

static inline clip_vec3_result narrow_checked(clip_dvec3 v) {
    if (!(fits_float(v.x) && fits_float(v.y) && fits_float(v.z))) {
        return (clip_vec3_result){.ok = false};
    }
    return (clip_vec3_result){.value = narrow(v), .ok = true};
}

// Makes v a unit vector. False, leaving it alone, if it is zero or not finite.
static inline bool dvec3_normalize(clip_dvec3 *v) {
    const double length = clip_dvec3_length(*v);
    if (!(length > 0 && clip_is_finite(length))) {
        return false;
    }
    *v = (clip_dvec3){v->x / length, v->y / length, v->z / length};
    return true;
}

static inline clip_dvec3 dvec4_xyz(clip_dvec4 v) {
    return (clip_dvec3){v.x, v.y, v.z};
}

static inline clip_dvec3 mat4_axis(const clip_mat4 *m, int column) {
    return (clip_dvec3){m->m[column][0], m->m[column][1], m->m[column][2]};
}

static inline clip_dmat4 dmat4_scale(double x, double y, double z) {
    return (clip_dmat4){{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}}};
}

static inline clip_dmat4 dmat4_translate(double x, double y, double z) {
    return (clip_dmat4){{{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}}};
}

clip_dmat4 clip_dmat4_widen(clip_mat4 m);

// All zero if an entry is not finite as a float.
clip_mat4 clip_dmat4_narrow(clip_dmat4 m);

// The matrix that subtracts `origin` and then applies the rows x, y and z. It is rounded as by
// clip_dmat4_narrow.
clip_mat4 clip_mat4_into_frame(clip_dvec3 x, clip_dvec3 y, clip_dvec3 z, clip_dvec3 origin);

clip_dmat4 clip_dmat4_mul(clip_dmat4 a, clip_dmat4 b);

// A component that cancels to rounding error is exactly 0, so points at infinity can be recognised.
clip_dvec4 clip_dmat4_apply(const clip_dmat4 *m, clip_dvec4 v);

double clip_dmat4_determinant(clip_dmat4 m);

// False if m is singular or not finite.
bool clip_dmat4_invert(clip_dmat4 m, clip_dmat4 *inverse);

// The inverse projection and the inverse view. They are kept apart because their product would lose
// the digits that unprojecting needs.
typedef struct clip_way_back {
    clip_dmat4 view_from_clip, world_from_view;
} clip_way_back;

// False if either matrix is singular.
bool clip_way_back_find(clip_mat4 view_from_world, clip_mat4 clip_from_view, clip_way_back *back);
clip_dvec4 clip_way_back_apply(const clip_way_back *back, clip_dvec4 clip);

// clip_convention_matrix before rounding.
clip_dmat4 clip_dmat4_convention(clip_convention from, clip_convention to);

#endif
