// Rotations as unit quaternions. Wherever there is no answer the result is (0, 0, 0, 0).
#ifndef CLIPSPACE_MATH_QUAT_H
#define CLIPSPACE_MATH_QUAT_H

#include <clipspace/math/convention.h>
#include <clipspace/math/vector.h>

// No rotation.
static inline clip_quat clip_quat_identity(void) {
    const clip_quat q = {0, 0, 0, 1};
    return q;
}

// Whether q is the quaternion that stands for "no answer".
CLIP_API bool clip_quat_is_zero(clip_quat q);

// A turn about an axis of any length; a positive angle about +Z turns +X towards +Y. Zero for a
// zero axis.
CLIP_API clip_quat clip_quat_axis_angle(clip_vec3 axis, double angle);

// The shortest turn from one direction to another, each of any length. Zero if either is zero.
CLIP_API clip_quat clip_quat_between(clip_vec3 from, clip_vec3 to);

// a * b, so b acts first.
static inline clip_quat clip_quat_mul(clip_quat a, clip_quat b) {
    const clip_quat q = {
        a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
        a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
        a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w,
        a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
    };
    return q;
}

// The opposite turn.
static inline clip_quat clip_quat_conjugate(clip_quat q) {
    const clip_quat opposite = {-q.x, -q.y, -q.z, q.w};
    return opposite;
}

// v turned by a unit quaternion.
static inline clip_vec3 clip_quat_rotate(clip_quat q, clip_vec3 v) {
    const clip_vec3 axis = clip_v3(q.x, q.y, q.z);
    const clip_vec3 t = clip_vec3_scale(clip_vec3_cross(axis, v), 2);
    return clip_vec3_add(clip_vec3_add(v, clip_vec3_scale(t, q.w)), clip_vec3_cross(axis, t));
}

// Zero if q is zero or not finite.
CLIP_API clip_quat clip_quat_normalize(clip_quat q);

// From a at t = 0 to b at t = 1 at constant angular speed, the short way round.
CLIP_API clip_quat clip_quat_slerp(clip_quat a, clip_quat b, float t);

// The rotation matrix of a quaternion of any length. All zero for a zero quaternion.
CLIP_API clip_mat4 clip_quat_matrix(clip_quat q);

// The quaternion of a rotation matrix. Zero if the determinant is not positive; for a matrix that
// also scales, use clip_mat4_decompose.
CLIP_API clip_quat clip_quat_from_mat3(clip_mat3 rotation);

// The orientation of a camera that looks along `gaze`: it turns -Z (right-handed) or +Z
// (left-handed) to the gaze and +Y towards `up`. Zero where clip_look_along has no answer.
CLIP_API clip_quat clip_quat_look_along(clip_vec3 gaze, clip_vec3 up, clip_handedness handedness);

// The sum of the products of the components: near 1 or -1 for rotations that are alike.
static inline float clip_quat_dot(clip_quat a, clip_quat b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

// The inverse of a quaternion of any length. For a unit one, clip_quat_conjugate is the same.
CLIP_API clip_quat clip_quat_inverse(clip_quat q);

// The path of clip_quat_slerp, more cheaply but at an uneven speed.
CLIP_API clip_quat clip_quat_nlerp(clip_quat a, clip_quat b, float t);

// The inverse of clip_quat_axis_angle, taking the shorter way round: an angle from 0 to pi, and a
// unit axis, which is +Z where nothing turns.
CLIP_API double clip_quat_angle(clip_quat q);
CLIP_API clip_vec3 clip_quat_axis(clip_quat q);

#endif
