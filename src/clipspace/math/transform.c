// Model matrices.
#include <clipspace/math/mat3.h>
#include <clipspace/math/quat.h>
#include <clipspace/math/transform.h>

#include "wide.h"

clip_mat4 clip_mat4_translate(clip_vec3 offset) {
    clip_mat4 m = clip_mat4_identity();
    m.m[3][0] = offset.x;
    m.m[3][1] = offset.y;
    m.m[3][2] = offset.z;
    return m;
}

clip_mat4 clip_mat4_scale(clip_vec3 factors) {
    clip_mat4 m = clip_mat4_identity();
    m.m[0][0] = factors.x;
    m.m[1][1] = factors.y;
    m.m[2][2] = factors.z;
    return m;
}

clip_mat4 clip_mat4_rotate_x(double angle) {
    return clip_mat4_rotate(clip_v3(1, 0, 0), angle);
}

clip_mat4 clip_mat4_rotate_y(double angle) {
    return clip_mat4_rotate(clip_v3(0, 1, 0), angle);
}

clip_mat4 clip_mat4_rotate_z(double angle) {
    return clip_mat4_rotate(clip_v3(0, 0, 1), angle);
}

clip_mat4 clip_mat4_rotate(clip_vec3 axis, double angle) {
    return clip_mat4_rotate_about(clip_v3(0, 0, 0), axis, angle);
}

clip_mat4 clip_mat4_rotate_about(clip_vec3 pivot, clip_vec3 axis, double angle) {
    clip_dvec3 a = widen(axis);
    if (!dvec3_normalize(&a)) {
        return clip_mat4_zero();
    }
    // Rodrigues' formula.
    const double c = cos(angle);
    const clip_dvec3 s = clip_dvec3_scale(a, sin(angle));
    const clip_dvec3 k = clip_dvec3_scale(a, 1 - c);
    const clip_dmat4 rotation = {{
        {k.x * a.x + c, k.x * a.y - s.z, k.x * a.z + s.y, 0},
        {k.y * a.x + s.z, k.y * a.y + c, k.y * a.z - s.x, 0},
        {k.z * a.x - s.y, k.z * a.y + s.x, k.z * a.z + c, 0},
        {0, 0, 0, 1},
    }};
    const clip_dmat4 there = dmat4_translate(-pivot.x, -pivot.y, -pivot.z);
    const clip_dmat4 back = dmat4_translate(pivot.x, pivot.y, pivot.z);
    return clip_dmat4_narrow(clip_dmat4_mul(back, clip_dmat4_mul(rotation, there)));
}

clip_mat4 clip_mat4_shear_xy(float x_per_z, float y_per_z) {
    clip_mat4 m = clip_mat4_identity();
    m.m[2][0] = x_per_z;
    m.m[2][1] = y_per_z;
    return m;
}

clip_mat4 clip_mat4_shear_xz(float x_per_y, float z_per_y) {
    clip_mat4 m = clip_mat4_identity();
    m.m[1][0] = x_per_y;
    m.m[1][2] = z_per_y;
    return m;
}

clip_mat4 clip_mat4_shear_yz(float y_per_x, float z_per_x) {
    clip_mat4 m = clip_mat4_identity();
    m.m[0][1] = y_per_x;
    m.m[0][2] = z_per_x;
    return m;
}

clip_mat4 clip_mat4_reflect(clip_plane mirror) {
    const clip_dvec3 n = widen(mirror.normal);
    if (clip_dvec3_dot(n, n) == 0) {
        return clip_mat4_zero();
    }
    const clip_dvec3 k = clip_dvec3_scale(n, -2 / clip_dvec3_dot(n, n));
    return clip_dmat4_narrow((clip_dmat4){{
        {k.x * n.x + 1, k.x * n.y, k.x * n.z, k.x * mirror.d},
        {k.y * n.x, k.y * n.y + 1, k.y * n.z, k.y * mirror.d},
        {k.z * n.x, k.z * n.y, k.z * n.z + 1, k.z * mirror.d},
        {0, 0, 0, 1},
    }});
}

clip_mat3 clip_normal_matrix(clip_mat4 model) {
    return clip_mat3_transpose(clip_mat3_inverse(clip_mat3_from_mat4(model)));
}

clip_mat4 clip_transform_matrix(clip_transform t) {
    const clip_quat q = t.rotation;
    const float xx = 2 * q.x * q.x, xy = 2 * q.x * q.y, xz = 2 * q.x * q.z, xw = 2 * q.x * q.w;
    const float yy = 2 * q.y * q.y, yz = 2 * q.y * q.z, yw = 2 * q.y * q.w;
    const float zz = 2 * q.z * q.z, zw = 2 * q.z * q.w;
    const clip_vec3 s = t.scale;
    return (clip_mat4){{
        {(1 - yy - zz) * s.x, (xy + zw) * s.x, (xz - yw) * s.x, 0},
        {(xy - zw) * s.y, (1 - xx - zz) * s.y, (yz + xw) * s.y, 0},
        {(xz + yw) * s.z, (yz - xw) * s.z, (1 - xx - yy) * s.z, 0},
        {t.translation.x, t.translation.y, t.translation.z, 1},
    }};
}

// Finite, with a bottom row that is 0 0 0 1 but for rounding.
static bool is_affine(const clip_mat4 *m) {
    double size = 0;
    for (int column = 0; column < 4; column++) {
        size += clip_dvec3_length(mat4_axis(m, column));
    }
    const float slant = fabsf(m->m[0][3]) + fabsf(m->m[1][3]) + fabsf(m->m[2][3]);
    return clip_is_finite(size) && slant <= 8 * FLT_EPSILON && fabsf(m->m[3][3] - 1) <= 1e-5f;
}

// Gives each axis that is scaled to nothing a direction at right angles to the others.
static clip_mat4 with_every_axis(clip_mat4 m, const bool missing[3]) {
    clip_quat turn = clip_quat_identity();
    const clip_mat4 unit = clip_mat4_identity();
    for (int i = 0; i < 3; i++) {
        if (!missing[i]) {
            turn = clip_quat_between(narrow(mat4_axis(&unit, i)), narrow(mat4_axis(&m, i)));
        }
    }
    const bool only_one = missing[0] + missing[1] + missing[2] == 1;
    for (int i = 0; i < 3; i++) {
        if (missing[i]) {
            clip_dvec3 axis =
                only_one ? clip_dvec3_cross(mat4_axis(&m, (i + 1) % 3), mat4_axis(&m, (i + 2) % 3))
                         : widen(clip_quat_rotate(turn, narrow(mat4_axis(&unit, i))));
            dvec3_normalize(&axis);
            m.m[i][0] = (float)axis.x;
            m.m[i][1] = (float)axis.y;
            m.m[i][2] = (float)axis.z;
        }
    }
    return m;
}

// For an invertible matrix. Gram-Schmidt: R keeps the X axis and the XY plane, and what is left
// over is H * S.
static clip_decomposition factors_of(const clip_mat4 *m) {
    const clip_dvec3 x = mat4_axis(m, 0);
    const clip_dvec3 y = mat4_axis(m, 1);
    const clip_dvec3 z = mat4_axis(m, 2);
    const bool mirrored = clip_dvec3_dot(clip_dvec3_cross(x, y), z) < 0;
    clip_dvec3 unit_x = clip_dvec3_scale(x, mirrored ? -1 : 1);
    clip_dvec3 unit_z = clip_dvec3_cross(unit_x, y);
    dvec3_normalize(&unit_x);
    dvec3_normalize(&unit_z);
    const clip_dvec3 unit_y = clip_dvec3_cross(unit_z, unit_x);
    const clip_mat3 rotation =
        clip_mat3_transpose(clip_mat3_from_rows(narrow(unit_x), narrow(unit_y), narrow(unit_z)));
    const clip_dvec3 scale = {clip_dvec3_dot(x, unit_x), clip_dvec3_dot(y, unit_y),
                              clip_dvec3_dot(z, unit_z)};
    const clip_dvec3 shear = {clip_dvec3_dot(y, unit_x) / scale.y,
                              clip_dvec3_dot(z, unit_x) / scale.z,
                              clip_dvec3_dot(z, unit_y) / scale.z};
    return (clip_decomposition){
        .transform = {narrow(mat4_axis(m, 3)), clip_quat_from_mat3(rotation), narrow(scale)},
        .shear = narrow(shear),
        .mirrored = mirrored,
        .ok = true,
    };
}

clip_decomposition clip_mat4_decompose(clip_mat4 m) {
    if (!is_affine(&m)) {
        return (clip_decomposition){.ok = false};
    }
    bool missing[3];
    for (int i = 0; i < 3; i++) {
        missing[i] = clip_dvec3_length(mat4_axis(&m, i)) == 0;
    }
    const clip_mat4 whole = with_every_axis(m, missing);
    if (clip_mat4_is_zero(clip_mat4_inverse_affine(whole))) {
        return (clip_decomposition){.transform.translation = narrow(mat4_axis(&m, 3))};
    }
    clip_decomposition found = factors_of(&whole);
    const clip_vec3 scale = found.transform.scale;
    found.transform.scale =
        clip_v3(missing[0] ? 0 : scale.x, missing[1] ? 0 : scale.y, missing[2] ? 0 : scale.z);
    found.ok = !missing[0] && !missing[1] && !missing[2];
    return found;
}
