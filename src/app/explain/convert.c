// As clip_projection_convert, but a number such as -1.00000002 must not pass through a float first.
#include "explain/convert.h"

#include "explain/figures.h"

bool evident_convention(const matrix_analysis *analysis, clip_convention *convention) {
    *convention = analysis->readings[0].convention;
    return analysis->kind == KIND_PERSPECTIVE && analysis->reading_count == 1;
}

clip_mat4 convert_matrix(const matrix_analysis *analysis, clip_convention from,
                         clip_convention to) {
    const clip_mat4 to_from = clip_convention_matrix(from, to);
    // Where a view is part of the matrix, view space lies inside it and its handedness is moot.
    const bool negate_z = from.handedness != to.handedness && !has_view(analysis->kind);
    estimated_matrix converted = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            double sum = 0;
            for (int i = 0; i < 4; i++) {
                sum += to_from.m[i][row] * analysis->matrix.rows[i].e[column].value;
            }
            converted.rows[row].e[column] = exactly(negate_z && column == 2 ? -sum : sum);
        }
    }
    if (analysis->inverted && !is_singular(&converted)) {
        converted = inverse_of(&converted);
    }
    return rounded_matrix(&converted);
}

clip_mat4 convert_pinhole(const matrix_analysis *analysis, clip_convention to) {
    const clip_mat4 projection = pinhole_projection(&analysis->pinhole, pinhole_lens(analysis), to);
    return analysis->kind == KIND_CAMERA_MATRIX
               ? clip_mat4_mul(projection,
                               clip_view_from_opencv(analysis->pinhole.view, to.handedness))
               : projection;
}
