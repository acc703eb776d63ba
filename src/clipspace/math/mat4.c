// Inverses and layouts of 4x4 matrices.
#include "single_avx2.h"

#include <string.h>

bool clip_mat4_is_zero(clip_mat4 m) {
    for (int i = 0; i < 16; i++) {
        if (m.m[i / 4][i % 4] != 0) {
            return false;
        }
    }
    return true;
}

clip_mat4 clip_mat4_transpose(clip_mat4 m) {
    return clip_mat4_from_rows(clip_mat4_column(m, 0), clip_mat4_column(m, 1),
                               clip_mat4_column(m, 2), clip_mat4_column(m, 3));
}

double clip_mat4_determinant(clip_mat4 m) {
    return clip_dmat4_determinant(clip_dmat4_widen(m));
}

clip_mat4 clip_mat4_inverse(clip_mat4 m) {
#ifdef CLIP_AVX2
    if (has_avx2()) {
        return clip_mat4_inverse_avx2(&m);
    }
#endif
    clip_dmat4 inverse;
    return clip_dmat4_invert(clip_dmat4_widen(m), &inverse) ? clip_dmat4_narrow(inverse)
                                                            : clip_mat4_zero();
}

clip_mat4 clip_mat4_inverse_affine(clip_mat4 m) {
    const clip_dvec3 x = mat4_axis(&m, 0);
    const clip_dvec3 y = mat4_axis(&m, 1);
    const clip_dvec3 z = mat4_axis(&m, 2);
    const clip_dvec3 yz = clip_dvec3_cross(y, z);
    const double determinant = clip_dvec3_dot(x, yz);
    const double size = fabs(x.x * yz.x) + fabs(x.y * yz.y) + fabs(x.z * yz.z);
    if (!(fabs(determinant) > CLIP_NOISE * size)) {
        return clip_mat4_zero();
    }
    const double factor = 1 / determinant;
    return clip_mat4_into_frame(clip_dvec3_scale(yz, factor),
                                clip_dvec3_scale(clip_dvec3_cross(z, x), factor),
                                clip_dvec3_scale(clip_dvec3_cross(x, y), factor), mat4_axis(&m, 3));
}

clip_mat4 clip_mat4_inverse_rigid(clip_mat4 m) {
    if (clip_mat4_is_zero(m)) {
        return m;
    }
    return clip_mat4_into_frame(mat4_axis(&m, 0), mat4_axis(&m, 1), mat4_axis(&m, 2),
                                mat4_axis(&m, 3));
}

static clip_mat4 transpose_for(clip_mat4 m, clip_matrix_layout layout) {
    const bool ours = layout == CLIP_COLUMN_VECTORS_BY_COLUMN || layout == CLIP_ROW_VECTORS_BY_ROW;
    return ours ? m : clip_mat4_transpose(m);
}

clip_mat4 clip_mat4_import(const float numbers[16], clip_matrix_layout layout) {
    clip_mat4 m;
    memcpy(&m, numbers, sizeof m);
    return transpose_for(m, layout);
}

void clip_mat4_export(clip_mat4 m, clip_matrix_layout layout, float numbers[16]) {
    const clip_mat4 ordered = transpose_for(m, layout);
    memcpy(numbers, &ordered, sizeof ordered);
}
