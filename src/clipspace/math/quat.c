// Quaternions.
#include <clipspace/math/mat3.h>
#include <clipspace/math/quat.h>
#include <clipspace/math/view.h>

#include "wide.h"

static const clip_quat NO_ROTATION = {0, 0, 0, 0};

static clip_quat unit_quat(double x, double y, double z, double w) {
    const double length = sqrt(x * x + y * y + z * z + w * w);
    if (!(length > 0 && clip_is_finite(length))) {
        return NO_ROTATION;
    }
    return (clip_quat){(float)(x / length), (float)(y / length), (float)(z / length),
                       (float)(w / length)};
}

static double quat_dot(clip_quat a, clip_quat b) {
    return (double)a.x * b.x + (double)a.y * b.y + (double)a.z * b.z + (double)a.w * b.w;
}

bool clip_quat_is_zero(clip_quat q) {
    return quat_dot(q, q) == 0;
}

clip_quat clip_quat_normalize(clip_quat q) {
    return unit_quat(q.x, q.y, q.z, q.w);
}

clip_quat clip_quat_axis_angle(clip_vec3 axis, double angle) {
    clip_dvec3 unit = widen(axis);
    if (!dvec3_normalize(&unit)) {
        return NO_ROTATION;
    }
    const double s = sin(angle / 2);
    return unit_quat(unit.x * s, unit.y * s, unit.z * s, cos(angle / 2));
}

clip_quat clip_quat_between(clip_vec3 from, clip_vec3 to) {
    const clip_dvec3 a = widen(from);
    const clip_dvec3 b = widen(to);
    const double lengths = clip_dvec3_length(a) * clip_dvec3_length(b);
    const clip_dvec3 axis = clip_dvec3_cross(a, b);
    const double dot = clip_dvec3_dot(a, b);
    if (dot < 0 && clip_dvec3_dot(axis, axis) == 0) {
        // Opposite directions: a half turn about any perpendicular.
        return fabs(a.x) > fabs(a.z) ? unit_quat(-a.y, a.x, 0, 0) : unit_quat(0, -a.z, a.y, 0);
    }
    return unit_quat(axis.x, axis.y, axis.z, lengths + dot);
}

clip_quat clip_quat_slerp(clip_quat a, clip_quat b, float t) {
    if (clip_quat_is_zero(a) || clip_quat_is_zero(b)) {
        return NO_ROTATION;
    }
    const double dot = quat_dot(a, b);
    const double angle = acos(fmin(fabs(dot), 1));
    // The usual division by sin(angle) is left to the normalisation.
    const double of_a = angle > 0 ? sin((1.0 - t) * angle) : 1.0 - t;
    const double of_b = (angle > 0 ? sin(t * angle) : t) * (dot < 0 ? -1 : 1);
    return unit_quat(of_a * a.x + of_b * b.x, of_a * a.y + of_b * b.y, of_a * a.z + of_b * b.z,
                     of_a * a.w + of_b * b.w);
}

clip_mat4 clip_quat_matrix(clip_quat q) {
    if (clip_quat_is_zero(q)) {
        return clip_mat4_zero();
    }
    const double k = 2 / quat_dot(q, q);
    const double x = q.x, y = q.y, z = q.z, w = q.w;
    return clip_dmat4_narrow((clip_dmat4){{
        {1 - k * (y * y + z * z), k * (x * y - z * w), k * (x * z + y * w), 0},
        {k * (x * y + z * w), 1 - k * (x * x + z * z), k * (y * z - x * w), 0},
        {k * (x * z - y * w), k * (y * z + x * w), 1 - k * (x * x + y * y), 0},
        {0, 0, 0, 1},
    }});
}

clip_quat clip_quat_from_mat3(clip_mat3 rotation) {
    if (!(clip_mat3_determinant(rotation) > 0)) {
        return NO_ROTATION;
    }
    const clip_dmat4 wide = clip_dmat4_widen(clip_mat4_from_mat3(rotation));
    const double *x = wide.rows[0], *y = wide.rows[1], *z = wide.rows[2];
    // Each row here is the quaternion times four times one of its own components. The row of the
    // largest component is the one that rounding harms least (Shepperd).
    const double multiples[4][4] = {
        {1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], z[1] - y[2]},
        {x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], x[2] - z[0]},
        {x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], y[0] - x[1]},
        {z[1] - y[2], x[2] - z[0], y[0] - x[1], 1 + x[0] + y[1] + z[2]},
    };
    int best = 3;
    for (int i = 0; i < 3; i++) {
        best = multiples[i][i] > multiples[best][best] ? i : best;
    }
    const double *q = multiples[best];
    const double sign = q[3] < 0 ? -1 : 1;
    return unit_quat(sign * q[0], sign * q[1], sign * q[2], sign * q[3]);
}

clip_quat clip_quat_look_along(clip_vec3 gaze, clip_vec3 up, clip_handedness handedness) {
    const clip_mat4 view_from_world = clip_look_along(clip_v3(0, 0, 0), gaze, up, handedness);
    return clip_quat_from_mat3(clip_mat3_transpose(clip_mat3_from_mat4(view_from_world)));
}

clip_quat clip_quat_inverse(clip_quat q) {
    const double square = quat_dot(q, q);
    if (!(fits_float(1 / sqrt(square)) && clip_is_finite(square))) {
        return NO_ROTATION;
    }
    return (clip_quat){(float)(-q.x / square), (float)(-q.y / square), (float)(-q.z / square),
                       (float)(q.w / square)};
}

clip_quat clip_quat_nlerp(clip_quat a, clip_quat b, float t) {
    if (clip_quat_is_zero(a) || clip_quat_is_zero(b)) {
        return NO_ROTATION;
    }
    const double of_a = 1.0 - t, of_b = quat_dot(a, b) < 0 ? -t : t;
    return unit_quat(of_a * a.x + of_b * b.x, of_a * a.y + of_b * b.y, of_a * a.z + of_b * b.z,
                     of_a * a.w + of_b * b.w);
}

double clip_quat_angle(clip_quat q) {
    return 2 * atan2(clip_dvec3_length((clip_dvec3){q.x, q.y, q.z}), fabs((double)q.w));
}

clip_vec3 clip_quat_axis(clip_quat q) {
    clip_dvec3 axis = clip_dvec3_scale((clip_dvec3){q.x, q.y, q.z}, q.w < 0 ? -1 : 1);
    return dvec3_normalize(&axis) ? narrow(axis) : clip_v3(0, 0, 1);
}
