// Euler angles.
#include <clipspace/math/euler.h>
#include <clipspace/math/transform.h>

#include "wide.h"

static const char AXES[][4] = {"XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX",
                               "XYX", "XZX", "YXY", "YZY", "ZXZ", "ZYZ"};

static bool is_known(clip_euler_order order) {
    return (size_t)order < sizeof AXES / sizeof *AXES;
}

// Multiplies the quaternion (x, y, z, w) on the right by a turn about axis i.
static void turn(double q[4], int i, double angle) {
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    const double c = cos(angle / 2), s = sin(angle / 2);
    const double qi = q[i], qj = q[j], qk = q[k], w = q[3];
    q[i] = c * qi + s * w;
    q[j] = c * qj + s * qk;
    q[k] = c * qk - s * qj;
    q[3] = c * w - s * qi;
}

clip_quat clip_quat_from_euler(clip_euler angles, clip_euler_order order) {
    if (!is_known(order) || !clip_is_finite(angles.first + angles.second + angles.third)) {
        return (clip_quat){0, 0, 0, 0};
    }
    double q[4] = {0, 0, 0, 1};
    turn(q, AXES[order][0] - 'X', angles.first);
    turn(q, AXES[order][1] - 'X', angles.second);
    turn(q, AXES[order][2] - 'X', angles.third);
    return (clip_quat){(float)q[0], (float)q[1], (float)q[2], (float)q[3]};
}

clip_mat4 clip_mat4_from_euler(clip_euler angles, clip_euler_order order) {
    return clip_quat_matrix(clip_quat_from_euler(angles, order));
}

// The method of Bernardes and Viollet (2022). Where the first axis is also the third, the
// quaternion's components are the sines and cosines of half the sum and half the difference of the
// outer angles. A quarter turn about the second axis brings every other order to that form.
clip_euler clip_euler_from_quat(clip_quat q, clip_euler_order order) {
    q = clip_quat_normalize(q);
    if (!is_known(order) || clip_quat_is_zero(q)) {
        return (clip_euler){0, 0, 0};
    }
    const int i = AXES[order][0] - 'X', j = AXES[order][1] - 'X', k = 3 - i - j;
    const bool three_axes = AXES[order][2] != AXES[order][0];
    const double parity = j == (i + 1) % 3 ? 1 : -1;
    double r[4] = {q.x, q.y, q.z, q.w};
    if (three_axes) {
        turn(r, j, CLIP_PI / 2);
    }
    const double second = 2 * atan2(hypot(r[j], r[k]), hypot(r[3], r[i]));
    double half_sum = atan2(r[i], r[3]);
    double half_difference = atan2(parity * r[k], r[j]);
    const double locked = 4 * FLT_EPSILON;
    if (second < locked) {
        half_difference = half_sum;
    } else if (second > CLIP_PI - locked) {
        half_sum = half_difference;
    }
    // Adding 0 turns -0 into 0.
    return (clip_euler){
        clip_wrap_angle(half_sum + half_difference) + 0,
        three_axes ? second - CLIP_PI / 2 : second,
        clip_wrap_angle(half_sum - half_difference) * (three_axes ? -parity : 1) + 0,
    };
}

clip_euler clip_euler_from_mat4(clip_mat4 m, clip_euler_order order) {
    return clip_euler_from_quat(clip_mat4_decompose(m).transform.rotation, order);
}
