// As clip_projection_convert, but a number such as -1.00000002 must not pass through a float first.
#include "explain/convert.h"

#include "explain/matrix_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool read_matrix_file(const char *path, matrix_purpose purpose, matrix_file *file,
                      clip_error *error) {
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return clip_fail(error, CLIP_ERROR_IO, "%s: %s", path, strerror(errno));
    }
    char *bytes = malloc(LARGEST_PASTE + 1);
    pasted_matrix pasted;
    const bool read =
        bytes ? read_paste(bytes, fread(bytes, 1, LARGEST_PASTE + 1, stream), &pasted, error)
              : clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the text");
    free(bytes);
    fclose(stream);
    if (!read) {
        return false;
    }
    const matrix_analysis analysis = analyze_matrix(&pasted, NULL, NULL);
    *file = (matrix_file){.matrix = rounded_matrix(&analysis.matrix)};
    return purpose == PURPOSE_PROJECTION || analysis.kind == KIND_AFFINE ||
           clip_fail(error, CLIP_ERROR_BAD_FILE, "%s: not a view or a pose", path);
}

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
    return rounded_matrix(&converted);
}
