// The numbers are read in every order that the text allows, and the likeliest reading wins.
#include "explain/analysis.h"

#include "explain/disguises.h"

#include <float.h>

bool is_projection(matrix_kind kind) {
    return kind == KIND_PERSPECTIVE || kind == KIND_ORTHOGRAPHIC || kind == KIND_VIEW_PROJECTION ||
           kind == KIND_MODEL_VIEW_PROJECTION || kind == KIND_OBLIQUE;
}

bool has_view(matrix_kind kind) {
    return kind == KIND_VIEW_PROJECTION || kind == KIND_MODEL_VIEW_PROJECTION ||
           kind == KIND_CAMERA_MATRIX;
}

bool is_pinhole(matrix_kind kind) {
    return kind == KIND_INTRINSICS || kind == KIND_CAMERA_MATRIX;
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

static bool same_values(const estimated_matrix *a, const estimated_matrix *b) {
    for (int i = 0; i < 16; i++) {
        if (a->rows[i / 4].e[i % 4].value != b->rows[i / 4].e[i % 4].value) {
            return false;
        }
    }
    return true;
}

// Keeps the likelier in `best`, and the other as its rival if it is another kind and comes close.
static void compete(matrix_analysis *best, const matrix_analysis *other) {
    const matrix_analysis loser = other->plausibility > best->plausibility ? *best : *other;
    *best = other->plausibility > best->plausibility ? *other : *best;
    if (loser.plausibility >= UNLIKELY && best->plausibility - loser.plausibility <= CLOSE_CALL &&
        (loser.kind != best->kind || loser.inverted != best->inverted) && !loser.slip) {
        best->rival = (rival_reading){true, loser.inverted, loser.kind, loser.order};
    }
}

// A 3x3 with a bottom row of 0 0 1 and a last column moves points in the plane.
static bool is_flat(const estimated_matrix *m) {
    const estimate4 z = m->rows[2];
    return z.e[0].value == 0 && z.e[1].value == 0 && z.e[2].value == 1 &&
           (m->rows[0].e[2].value != 0 || m->rows[1].e[2].value != 0);
}

// With fewer than 16 numbers every order gives an affine matrix, so its shape has to decide.
static matrix_analysis read_small(const estimated_matrix *written, size_t count) {
    estimated_matrix m = *written;
    const bool flat = count == 9 && is_flat(&m);
    for (int row = 0; flat && row < 2; row++) {
        m.rows[row].e[3] = m.rows[row].e[2];
        m.rows[row].e[2] = exactly(0);
    }
    matrix_analysis analysis = classify_affine_matrix(&m);
    analysis.flat = flat;
    const bool square = !analysis.sheared || analysis.scaled_after_turn;
    analysis.plausibility = analysis.kind == KIND_SINGULAR ? UNLIKELY
                            : analysis.rigid               ? PLAIN_AFFINE
                            : flat || !analysis.sheared    ? PURE_LENS + 2 * CLOSE_CALL
                            : square                       ? PURE_LENS
                                                           : HALF_READ;
    return analysis;
}

static matrix_analysis read_in_order(const written_numbers *numbers, number_order order,
                                     const app_setup *made_for) {
    const estimated_matrix written = arrange(numbers, order);
    matrix_analysis plain = classify_matrix(&written, made_for);
    matrix_analysis others[] = {read_as_pinhole(&plain), read_as_inverse(&plain, made_for),
                                read_as_slip(&plain, made_for)};
    matrix_analysis best = numbers->count == 16 ? plain : read_small(&written, numbers->count);
    best.order = order;
    for (size_t i = 0; i < (numbers->count == 16 ? COUNT_OF(others) : 1); i++) {
        others[i].order = order;
        compete(&best, &others[i]);
    }
    best.written = written;
    return best;
}

static matrix_analysis settled(matrix_analysis analysis, layout_source source) {
    analysis.layout_source = source;
    return analysis;
}

// The notation has the last word, but if only the transpose makes sense, that is what was meant.
static matrix_analysis read_by_notation(const pasted_matrix *pasted, const app_setup *made_for) {
    const bool by_rows = pasted->notation.layout == LAYOUT_ROWS;
    matrix_analysis fixed =
        read_in_order(&pasted->numbers, by_rows ? ORDER_ROWS : ORDER_COLUMNS, made_for);
    matrix_analysis other =
        read_in_order(&pasted->numbers, by_rows ? ORDER_COLUMNS : ORDER_ROWS, made_for);
    // A move along Z, typed transposed, is a central projection from very close by.
    const bool sensible =
        fixed.kind == KIND_CENTRAL
            ? pasted->notation.css || fixed.eye_distance >= 2
            : other.plausibility - fixed.plausibility <= CLOSE_CALL ||
                  (fixed.plausibility >= WITH_VIEW + UNIT_BOTTOM_ROW - CLOSE_CALL &&
                   other.kind == KIND_AFFINE && fixed.kind != KIND_VIEW_PROJECTION);
    if (sensible || other.plausibility < CONVINCING || other.slip) {
        if (fixed.kind == KIND_CENTRAL && !pasted->notation.css && other.kind == KIND_AFFINE) {
            fixed.rival = (rival_reading){true, false, other.kind, other.order};
        }
        return settled(fixed, LAYOUT_FROM_NOTATION);
    }
    other.slip = SLIP_TRANSPOSED;
    other.order = fixed.order;
    other.written = fixed.written;
    return settled(other, LAYOUT_FROM_NOTATION);
}

// Whether the text's layout, or failing that habit, prefers `a` to an equally likely `b`.
static bool is_preferred(const pasted_matrix *pasted, const matrix_analysis *a,
                         const matrix_analysis *b) {
    if (pasted->notation.claim && pasted->numbers.count != 12) {
        return layout_of(a->order) == pasted->notation.layout;
    }
    if (a->scaled_after_turn != b->scaled_after_turn) {
        return b->scaled_after_turn;
    }
    return a->order < b->order;
}

static matrix_analysis read_by_shape(const pasted_matrix *pasted, const matrix_question *question) {
    matrix_analysis readings[ORDER_COUNT];
    size_t count = 0, best = 0;
    for (number_order order = 0; order < ORDER_COUNT; order++) {
        const bool fits = question->layout
                              ? layout_of(order) == *question->layout &&
                                    (order == ORDER_COLUMNS || order_fits(pasted, order))
                              : order_fits(pasted, order);
        if (fits) {
            readings[count] = read_in_order(&pasted->numbers, order, question->made_for);
            const int lead = readings[count].plausibility - readings[best].plausibility;
            best =
                lead > 0 || (lead == 0 && is_preferred(pasted, &readings[count], &readings[best]))
                    ? count
                    : best;
            count++;
        }
    }
    if (count == 0) { // --layout rows, against a notation by column.
        return settled(read_in_order(&pasted->numbers, ORDER_ORIGIN_LAST, question->made_for),
                       LAYOUT_GIVEN);
    }
    matrix_analysis result = readings[best];
    layout_source source = count == 1 ? LAYOUT_FROM_NOTATION : LAYOUT_FROM_SHAPE;
    for (size_t i = 0; i < count; i++) {
        const matrix_analysis *other = &readings[i];
        if (i == best || result.plausibility - other->plausibility > CLOSE_CALL) {
            continue;
        }
        if (same_values(&other->written, &result.written)) {
            source = count == 2 ? LAYOUT_SYMMETRIC : source;
        } else if (other->kind != result.kind || other->inverted != result.inverted) {
            compete(&result, other);
            source = other->plausibility == result.plausibility ? LAYOUT_UNKNOWN : source;
        } else {
            source = LAYOUT_UNKNOWN;
        }
    }
    if (source == LAYOUT_UNKNOWN && pasted->notation.claim && pasted->numbers.count != 12 &&
        layout_of(result.order) == pasted->notation.layout) {
        source = LAYOUT_FROM_NOTATION;
    }
    return settled(result, question->layout ? LAYOUT_GIVEN : source);
}

// A projection that looks along +Z with OpenCV's axes is a right-handed one with Y turned over.
static void turn_to_opengl_axes(matrix_analysis *analysis) {
    projection_terms *terms = &analysis->terms;
    terms->handedness = CLIP_RIGHT_HANDED;
    terms->y_scale = negated(terms->y_scale);
    for (size_t i = 0; i < analysis->reading_count; i++) {
        read_lens(terms, analysis->readings[i].convention.range, &analysis->readings[i]);
    }
    for (int row = 0; row < 4; row++) {
        estimate4 *entries = &analysis->matrix.rows[row];
        entries->e[1] = negated(entries->e[1]);
        entries->e[2] = negated(entries->e[2]);
    }
    analysis->from_opencv_axes = true;
}

static void find_intrinsics_beside(const written_numbers *beside, matrix_analysis *analysis) {
    for (number_order order = ORDER_ROWS; order <= ORDER_COLUMNS && !analysis->has_pinhole;
         order++) {
        const estimated_matrix m = arrange(beside, order);
        analysis->has_pinhole = read_pinhole(&m, &analysis->pinhole) && !analysis->pinhole.has_view;
    }
}

matrix_question question_of(const app_options *options) {
    const bool *given = options->given;
    return (matrix_question){
        .layout = given[OPTION_LAYOUT] ? &options->layout : NULL,
        .made_for = given[OPTION_FROM] ? &options->from : NULL,
        .axes = given[OPTION_AXES] ? &options->axes : NULL,
        .width = given[OPTION_SIZE] ? options->width : 0,
        .height = given[OPTION_SIZE] ? options->height : 0,
        .z_near = options->z_near,
        .z_far = options->z_far,
    };
}

matrix_analysis analyze_matrix(const pasted_matrix *pasted, const matrix_question *question) {
    const text_notation *notation = &pasted->notation;
    const bool fixed =
        !question->layout && notation->claim == CLAIM_FIXED && pasted->numbers.count != 12;
    matrix_analysis analysis =
        fixed ? read_by_notation(pasted, question->made_for) : read_by_shape(pasted, question);
    analysis.number_count = pasted->numbers.count;
    analysis.notation = *notation;
    analysis.axes_known = question->axes || notation->opencv_axes;
    analysis.axes = question->axes          ? *question->axes
                    : notation->opencv_axes ? AXES_OPENCV
                                            : AXES_OPENGL;
    analysis.width = question->width ? question->width : notation->width;
    analysis.height = question->width ? question->height : notation->height;
    analysis.z_near = question->z_near;
    analysis.z_far = question->z_far;
    if (question->axes && analysis.axes == AXES_OPENCV && analysis.kind == KIND_PERSPECTIVE &&
        analysis.terms.handedness == CLIP_LEFT_HANDED) {
        turn_to_opengl_axes(&analysis);
    }
    if (pasted->beside.count && analysis.kind == KIND_AFFINE) {
        find_intrinsics_beside(&pasted->beside, &analysis);
    }
    return analysis;
}
