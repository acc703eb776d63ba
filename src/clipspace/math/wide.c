// 4x4 matrices in double.
#include "wide.h"

clip_dmat4 clip_dmat4_widen(clip_mat4 m) {
    clip_dmat4 wide;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            wide.rows[row][column] = m.m[column][row];
        }
    }
    return wide;
}

clip_mat4 clip_dmat4_narrow(clip_dmat4 m) {
    clip_mat4 result;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            if (!fits_float(m.rows[row][column])) {
                return clip_mat4_zero();
            }
            // Adding zero turns -0 into 0, which prints better.
            result.m[column][row] = (float)m.rows[row][column] + 0.0f;
        }
    }
    return result;
}

clip_mat4 clip_mat4_into_frame(clip_dvec3 x, clip_dvec3 y, clip_dvec3 z, clip_dvec3 origin) {
    return clip_dmat4_narrow((clip_dmat4){{
        {x.x, x.y, x.z, -clip_dvec3_dot(x, origin)},
        {y.x, y.y, y.z, -clip_dvec3_dot(y, origin)},
        {z.x, z.y, z.z, -clip_dvec3_dot(z, origin)},
        {0, 0, 0, 1},
    }});
}

clip_dmat4 clip_dmat4_mul(clip_dmat4 a, clip_dmat4 b) {
    clip_dmat4 product = {{{0}}};
    for (int row = 0; row < 4; row++) {
        for (int k = 0; k < 4; k++) {
            for (int column = 0; column < 4; column++) {
                product.rows[row][column] += a.rows[row][k] * b.rows[k][column];
            }
        }
    }
    return product;
}

static double sum_without_noise(const double *terms, int count) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < count; i++) {
        sum += terms[i];
        size += fabs(terms[i]);
    }
    return fabs(sum) < CLIP_NOISE * size ? 0 : sum;
}

clip_dvec4 clip_dmat4_apply(const clip_dmat4 *m, clip_dvec4 v) {
    double out[4];
    for (int row = 0; row < 4; row++) {
        const double *r = m->rows[row];
        out[row] = sum_without_noise((double[]){r[0] * v.x, r[1] * v.y, r[2] * v.z, r[3] * v.w}, 4);
    }
    return (clip_dvec4){out[0], out[1], out[2], out[3]};
}

// The 2x2 determinants of two rows, named by the columns that they take.
typedef struct minors {
    double xy, xz, xw, yz, yw, zw;
} minors;

static minors minors_of(const double a[4], const double b[4]) {
    return (minors){
        .xy = a[0] * b[1] - a[1] * b[0],
        .xz = a[0] * b[2] - a[2] * b[0],
        .xw = a[0] * b[3] - a[3] * b[0],
        .yz = a[1] * b[2] - a[2] * b[1],
        .yw = a[1] * b[3] - a[3] * b[1],
        .zw = a[2] * b[3] - a[3] * b[2],
    };
}

// Laplace's expansion by the upper and the lower pair of rows. It is compared with its own terms,
// not with a fixed epsilon, so that whether a matrix is singular does not depend on its units.
static double expand(minors upper, minors lower) {
    const double terms[] = {upper.xy * lower.zw, -upper.xz * lower.yw, upper.xw * lower.yz,
                            upper.yz * lower.xw, -upper.yw * lower.xz, upper.zw * lower.xy};
    return sum_without_noise(terms, 6);
}

double clip_dmat4_determinant(clip_dmat4 m) {
    return expand(minors_of(m.rows[0], m.rows[1]), minors_of(m.rows[2], m.rows[3]));
}

// A column of the inverse is perpendicular to three of the rows: `r` and the pair behind `pair`.
static void set_cofactors(clip_dmat4 *inverse, int column, const double r[4], minors pair,
                          double factor) {
    inverse->rows[0][column] = (r[1] * pair.zw - r[2] * pair.yw + r[3] * pair.yz) * factor;
    inverse->rows[1][column] = (r[2] * pair.xw - r[0] * pair.zw - r[3] * pair.xz) * factor;
    inverse->rows[2][column] = (r[0] * pair.yw - r[1] * pair.xw + r[3] * pair.xy) * factor;
    inverse->rows[3][column] = (r[1] * pair.xz - r[0] * pair.yz - r[2] * pair.xy) * factor;
}

bool clip_dmat4_invert(clip_dmat4 m, clip_dmat4 *inverse) {
    const minors upper = minors_of(m.rows[0], m.rows[1]);
    const minors lower = minors_of(m.rows[2], m.rows[3]);
    const double determinant = expand(upper, lower);
    if (determinant == 0 || !clip_is_finite(determinant)) {
        return false;
    }
    const double factor = 1 / determinant;
    set_cofactors(inverse, 0, m.rows[1], lower, factor);
    set_cofactors(inverse, 1, m.rows[0], lower, -factor);
    set_cofactors(inverse, 2, m.rows[3], upper, factor);
    set_cofactors(inverse, 3, m.rows[2], upper, -factor);
    return true;
}

bool clip_way_back_find(clip_mat4 view_from_world, clip_mat4 clip_from_view, clip_way_back *back) {
    return clip_dmat4_invert(clip_dmat4_widen(clip_from_view), &back->view_from_clip) &&
           clip_dmat4_invert(clip_dmat4_widen(view_from_world), &back->world_from_view);
}

clip_dvec4 clip_way_back_apply(const clip_way_back *back, clip_dvec4 clip) {
    return clip_dmat4_apply(&back->world_from_view, clip_dmat4_apply(&back->view_from_clip, clip));
}
