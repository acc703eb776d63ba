// 3x3 matrices and the transforms of the plane.
#include <clipspace/math/mat3.h>

#include "wide.h"

// For results worked out in double: all zero if one is not finite as a float.
static clip_mat3 from_wide_rows(clip_dvec3 x, clip_dvec3 y, clip_dvec3 z) {
    return clip_mat3_from_mat4(
        clip_dmat4_narrow((clip_dmat4){{{x.x, x.y, x.z}, {y.x, y.y, y.z}, {z.x, z.y, z.z}}}));
}

static clip_vec3 column_of(clip_mat3 m, int column) {
    return clip_v3(m.m[column][0], m.m[column][1], m.m[column][2]);
}

clip_mat3 clip_mat3_identity(void) {
    return (clip_mat3){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

bool clip_mat3_is_zero(clip_mat3 m) {
    for (int i = 0; i < 9; i++) {
        if (m.m[i / 3][i % 3] != 0) {
            return false;
        }
    }
    return true;
}

clip_mat3 clip_mat3_from_rows(clip_vec3 x, clip_vec3 y, clip_vec3 z) {
    return (clip_mat3){{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}};
}

clip_mat3 clip_mat3_mul(clip_mat3 a, clip_mat3 b) {
    clip_mat3 product;
    for (int column = 0; column < 3; column++) {
        for (int row = 0; row < 3; row++) {
            product.m[column][row] = a.m[0][row] * b.m[column][0] + a.m[1][row] * b.m[column][1] +
                                     a.m[2][row] * b.m[column][2];
        }
    }
    return product;
}

clip_vec3 clip_mat3_mul_vec3(clip_mat3 m, clip_vec3 v) {
    const clip_vec3 xy =
        clip_vec3_add(clip_vec3_scale(column_of(m, 0), v.x), clip_vec3_scale(column_of(m, 1), v.y));
    return clip_vec3_add(xy, clip_vec3_scale(column_of(m, 2), v.z));
}

clip_vec2_result clip_mat3_mul_point(clip_mat3 m, clip_vec2 point) {
    return clip_vec3_divide(clip_mat3_mul_vec3(m, clip_v3(point.x, point.y, 1)));
}

clip_mat3 clip_mat3_transpose(clip_mat3 m) {
    return clip_mat3_from_rows(column_of(m, 0), column_of(m, 1), column_of(m, 2));
}

double clip_mat3_determinant(clip_mat3 m) {
    return clip_mat4_determinant(clip_mat4_from_mat3(m));
}

clip_mat3 clip_mat3_inverse(clip_mat3 m) {
    return clip_mat3_from_mat4(clip_mat4_inverse_affine(clip_mat4_from_mat3(m)));
}

clip_mat3 clip_mat3_from_mat4(clip_mat4 m) {
    clip_mat3 corner;
    for (int i = 0; i < 9; i++) {
        corner.m[i / 3][i % 3] = m.m[i / 3][i % 3];
    }
    return corner;
}

clip_mat4 clip_mat4_from_mat3(clip_mat3 m) {
    clip_mat4 whole = clip_mat4_identity();
    for (int i = 0; i < 9; i++) {
        whole.m[i / 3][i % 3] = m.m[i / 3][i % 3];
    }
    return whole;
}

clip_mat3 clip_mat3_translate(clip_vec2 offset) {
    return clip_mat3_from_rows(clip_v3(1, 0, offset.x), clip_v3(0, 1, offset.y), clip_v3(0, 0, 1));
}

clip_mat3 clip_mat3_scale(clip_vec2 factors) {
    return clip_mat3_from_rows(clip_v3(factors.x, 0, 0), clip_v3(0, factors.y, 0),
                               clip_v3(0, 0, 1));
}

clip_mat3 clip_mat3_rotate(double angle) {
    return clip_mat3_rotate_about(clip_v2(0, 0), angle);
}

clip_mat3 clip_mat3_rotate_about(clip_vec2 pivot, double angle) {
    const double c = cos(angle);
    const double s = sin(angle);
    return from_wide_rows((clip_dvec3){c, -s, pivot.x - (c * pivot.x - s * pivot.y)},
                          (clip_dvec3){s, c, pivot.y - (s * pivot.x + c * pivot.y)},
                          (clip_dvec3){0, 0, 1});
}

clip_mat3 clip_mat3_shear(float x_per_y, float y_per_x) {
    return clip_mat3_from_rows(clip_v3(1, x_per_y, 0), clip_v3(y_per_x, 1, 0), clip_v3(0, 0, 1));
}

clip_mat3 clip_mat3_reflect(clip_vec2 normal, float d) {
    const double x = normal.x;
    const double y = normal.y;
    if (x == 0 && y == 0) {
        return (clip_mat3){{{0}}};
    }
    const double k = -2 / (x * x + y * y);
    return from_wide_rows((clip_dvec3){1 + k * x * x, k * x * y, k * x * d},
                          (clip_dvec3){k * y * x, 1 + k * y * y, k * y * d}, (clip_dvec3){0, 0, 1});
}

clip_mat3 clip_mat3_projective(float a, float b) {
    return clip_mat3_from_rows(clip_v3(1, 0, 0), clip_v3(0, 1, 0), clip_v3(a, b, 1));
}

clip_three_shears clip_rotation_shears(double angle) {
    const double slope = -tan(angle / 2);
    // Steeper than this, the angle is a half turn as nearly as a float can say.
    if (!(fabs(slope) < 1 / FLT_EPSILON)) {
        return (clip_three_shears){.ok = false};
    }
    const clip_mat3 outer = clip_mat3_shear((float)slope, 0);
    return (clip_three_shears){.shears = {outer, clip_mat3_shear(0, (float)sin(angle)), outer},
                               .ok = true};
}

clip_mat3_std140 clip_mat3_to_std140(clip_mat3 m) {
    return (clip_mat3_std140){{{m.m[0][0], m.m[0][1], m.m[0][2], 0},
                               {m.m[1][0], m.m[1][1], m.m[1][2], 0},
                               {m.m[2][0], m.m[2][1], m.m[2][2], 0}}};
}
