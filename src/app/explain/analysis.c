// Rows or columns? The matrix is classified both ways, and the likelier result wins.
#include "explain/analysis.h"

#include <float.h>

bool is_projection(matrix_kind kind) {
    return kind == KIND_PERSPECTIVE || kind == KIND_ORTHOGRAPHIC || kind == KIND_VIEW_PROJECTION ||
           kind == KIND_MODEL_VIEW_PROJECTION || kind == KIND_OBLIQUE;
}

bool has_view(matrix_kind kind) {
    return kind == KIND_VIEW_PROJECTION || kind == KIND_MODEL_VIEW_PROJECTION;
}

clip_mat4 rounded_matrix(const estimated_matrix *matrix) {
    clip_mat4 m;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            m.m[column][row] =
                (float)fmax(-FLT_MAX, fmin(matrix->rows[row].e[column].value, FLT_MAX));
        }
    }
    return m;
}

static matrix_analysis classify_as(const pasted_matrix *pasted, matrix_layout layout,
                                   const app_setup *made_for) {
    estimated_matrix matrix;
    for (int i = 0; i < 16; i++) {
        matrix.rows[i / 4].e[i % 4] = (estimate){pasted->numbers[i], pasted->errors[i]};
    }
    if (layout == LAYOUT_COLUMNS) {
        matrix = transposed(&matrix);
    }
    matrix_analysis analysis = classify_matrix(&matrix, made_for);
    analysis.layout = layout;
    return analysis;
}

static bool is_symmetric(const pasted_matrix *pasted) {
    for (int i = 0; i < 16; i++) {
        if (pasted->numbers[i] != pasted->numbers[i % 4 * 4 + i / 4]) {
            return false;
        }
    }
    return true;
}

static matrix_analysis settled(matrix_analysis analysis, layout_source source) {
    analysis.layout_source = source;
    return analysis;
}

matrix_analysis analyze_matrix(const pasted_matrix *pasted, const matrix_layout *layout,
                               const app_setup *made_for) {
    if (layout) {
        return settled(classify_as(pasted, *layout, made_for), LAYOUT_GIVEN);
    }
    const matrix_analysis by_rows = classify_as(pasted, LAYOUT_ROWS, made_for);
    if (is_symmetric(pasted)) {
        return settled(by_rows, LAYOUT_SYMMETRIC);
    }
    const matrix_analysis by_columns = classify_as(pasted, LAYOUT_COLUMNS, made_for);
    if (by_rows.plausibility != by_columns.plausibility) {
        return settled(by_rows.plausibility > by_columns.plausibility ? by_rows : by_columns,
                       LAYOUT_FROM_SHAPE);
    }
    if (pasted->has_layout) {
        return settled(pasted->layout == LAYOUT_ROWS ? by_rows : by_columns, LAYOUT_FROM_NOTATION);
    }
    return settled(by_rows.scaled_after_turn ? by_columns : by_rows, LAYOUT_UNKNOWN);
}
