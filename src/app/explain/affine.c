// Matrices whose bottom row is 0 0 0 1: models, views and orthographic projections.
#include "explain/classify.h"
#include "explain/split.h"

#include <clipspace/math/quat.h>

static bool at_right_angles(const estimated_matrix *m) {
    return perpendicular(m->rows[0], m->rows[1]) && perpendicular(m->rows[0], m->rows[2]) &&
           perpendicular(m->rows[1], m->rows[2]);
}

static bool is_diagonal(const estimated_matrix *m) {
    for (int i = 0; i < 9; i++) {
        if (i / 3 != i % 3 && m->rows[i / 3].e[i % 3].value != 0) {
            return false;
        }
    }
    return true;
}

// Every orthographic projection is also a scale and a move. Only its usual sizes tell it apart: it
// shrinks a box that is deeper than it is wide or measured in pixels, or it turns Z or Y round.
static bool looks_like_a_box(const estimated_matrix *m, const matrix_analysis *analysis) {
    const double x = length3(m->rows[0]).value, y = length3(m->rows[1]).value,
                 z = length3(m->rows[2]).value;
    const bool flips_y_or_z = analysis->diagonal && m->rows[0].e[0].value > 0 &&
                              (m->rows[1].e[1].value < 0 || m->rows[2].e[2].value < 0);
    if (fmax(x, fmax(y, z)) < 1.01 * fmin(x, fmin(y, z))) {
        return flips_y_or_z && x < 1;
    }
    const bool deep = z < 0.25 && z < fmin(x, y);
    const bool in_pixels = fmax(x, y) < 0.02 && z <= 2;
    const bool turned_round = flips_y_or_z || (analysis->sheared && analysis->factors.mirrored);
    // A model's move along Z is a length; a box's is a fraction of its depth.
    const bool near_the_eye = analysis->sheared || fabs(m->rows[2].e[3].value) <= 2;
    return (deep && near_the_eye) || in_pixels || (turned_round && z <= 2 && fmin(x, y) < 1);
}

bool factor_affine(matrix_analysis *analysis, const estimated_matrix *m) {
    const estimated_matrix by_column = transposed(m);
    analysis->view = rounded_matrix(m);
    analysis->factors = clip_mat4_decompose(analysis->view);
    if (!analysis->factors.ok || is_singular(m)) {
        return false;
    }
    analysis->diagonal = is_diagonal(m);
    if (analysis->diagonal) { // A mirror in Z is plainer as that than as one in X and a half turn.
        const clip_mat4 *d = &analysis->view;
        analysis->factors.transform.rotation = clip_quat_identity();
        analysis->factors.transform.scale = clip_v3(d->m[0][0], d->m[1][1], d->m[2][2]);
    }
    analysis->sheared = !at_right_angles(&by_column);
    analysis->scaled_after_turn = analysis->sheared && at_right_angles(m);
    analysis->rigid = !analysis->sheared;
    for (int axis = 0; axis < 3; axis++) {
        const estimate length = length3(by_column.rows[axis]);
        analysis->rigid &= fabs(length.value - 1) <= length.error + 1e-5;
    }
    return true;
}

matrix_analysis classify_affine_matrix(const estimated_matrix *matrix) {
    matrix_analysis analysis = {.matrix = *matrix, .multiple = 1, .model_scale = 1};
    analysis.kind = factor_affine(&analysis, matrix) ? KIND_AFFINE : KIND_SINGULAR;
    return analysis;
}

void classify_affine(matrix_analysis *analysis, const app_setup *made_for) {
    const estimate w = analysis->matrix.rows[3].e[3];
    analysis->multiple = could_be(w, 1) ? 1 : w.value;
    estimated_matrix m = multiplied(&analysis->matrix, 1 / analysis->multiple);
    m.rows[3].e[3] = exactly(1);
    analysis->plausibility = analysis->multiple == 1 ? PLAIN_AFFINE : PURE_LENS;
    if (!factor_affine(analysis, &m)) {
        return;
    }
    analysis->kind = KIND_AFFINE;
    const bool could_be_box = analysis->diagonal || (at_right_angles(&m) && !analysis->rigid);
    const bool likely_box =
        (analysis->diagonal || analysis->sheared || analysis->factors.mirrored) &&
        looks_like_a_box(&m, analysis);
    if (could_be_box && (made_for || likely_box)) {
        const split_matrix split = split_orthographic(&m, made_for);
        analysis->kind = analysis->diagonal ? KIND_ORTHOGRAPHIC : KIND_VIEW_PROJECTION;
        analysis->terms = split.terms;
        analysis->view = split.view;
        read_lenses(analysis);
    }
}
