// Sorts a matrix into its kind, by its bottom row first.
#include "explain/classify.h"

#include "explain/split.h"

void read_lenses(matrix_analysis *analysis) {
    static const clip_depth_range ranges[] = {CLIP_MINUS_ONE_TO_ONE, CLIP_ZERO_TO_ONE};
    analysis->reading_count = 0;
    for (size_t i = 0; i < COUNT_OF(ranges) && analysis->terms.depth_scale.value != 0; i++) {
        analysis->reading_count +=
            read_lens(&analysis->terms, ranges[i], &analysis->readings[analysis->reading_count]);
    }
}

// Rows (N 0 0 0), (0 N 0 0), (0 0 N+F -NF), (0 0 1 0) with F < N < 0.
static bool is_squish(const estimated_matrix *m) {
    const estimate n = m->rows[0].e[0], f = minus(m->rows[2].e[2], n);
    return has_perspective_shape(m) && m->rows[3].e[2].value == 1 && f.value < n.value &&
           n.value < 0 && m->rows[1].e[1].value == n.value &&
           could_be(plus(m->rows[2].e[3], times(n, f)), 0);
}

// An eye at (0, 0, d) makes w = 1 - z / d, after any affine matrix. CSS's perspective(d) does so.
static bool read_central(matrix_analysis *analysis) {
    estimated_matrix m = analysis->matrix;
    const estimate4 z = m.rows[2];
    if (is_zero3(z)) {
        return false;
    }
    const estimate per_z = over(dot3(m.rows[3], z), dot3(z, z));
    const estimate4 rest = difference(m.rows[3], scaled(z, per_z));
    for (int i = 0; i < 4; i++) {
        if (fabs(rest.e[i].value - (i == 3)) > fmin(2 * rest.e[i].error + 1e-9, 1e-3)) {
            return false;
        }
    }
    m.rows[3] = (estimate4){{[3] = {1, 0}}};
    matrix_analysis central = *analysis;
    if (per_z.value == 0 || !factor_affine(&central, &m)) {
        return false;
    }
    // A camera's own depth row gives an eye about one unit away, and only the identity rules it
    // out.
    central.eye_distance = -1 / per_z.value;
    const bool alone = central.diagonal && central.rigid && !central.factors.mirrored &&
                       clip_vec3_length(central.factors.transform.translation) == 0;
    if (!alone && (central.eye_distance < 20 || central.sheared)) {
        return false;
    }
    *analysis = central;
    analysis->kind = KIND_CENTRAL;
    return true;
}

// The points that a lens loses for being unusual. A projection's inverse, or its transpose, often
// reads as a lens too, but as one that is tall, wide-angled, shallow or far from the eye.
static int oddness(const matrix_analysis *analysis) {
    const double x = fabs(analysis->terms.x_scale.value), y = fabs(analysis->terms.y_scale.value);
    const double z_near = analysis->readings[0].lens.z_near;
    const double depth = analysis->readings[0].lens.z_far / z_near;
    const int shape = analysis->kind == KIND_MODEL_VIEW_PROJECTION
                          ? 8
                          : 4 * (x > 1.001 * y) + 4 * (y < 0.999) + 8 * (y < 0.56) + 35 * (y > 1e4);
    return shape + 4 * (z_near > 1.001) + 18 * (depth < 4) +
           17 * (depth < 1.5 && has_view(analysis->kind));
}

static void read_near_planes(matrix_analysis *analysis, const estimated_matrix *m) {
    // The eye is outside the near plane, which tells forward depth from reversed.
    const bool reversed = m->rows[2].e[3].value > 0;
    for (clip_depth_range range = CLIP_MINUS_ONE_TO_ONE; range <= CLIP_ZERO_TO_ONE; range++) {
        const double ndc_z = clip_ndc_near((clip_convention){.range = range, .reversed = reversed});
        const estimate4 plane = difference(m->rows[2], scaled(m->rows[3], exactly(ndc_z)));
        const estimated_matrix unit = {
            {scaled(plane, exactly((reversed ? -1 : 1) / length3(plane).value))}};
        const clip_vec4 row = clip_mat4_row(rounded_matrix(&unit), 0);
        analysis->near_planes[range] = (clip_plane){clip_vec4_xyz(row), row.w};
    }
}

static void classify_perspective(matrix_analysis *analysis, double sign,
                                 const app_setup *made_for) {
    // A projection alone may come as any multiple. With a view, a long bottom row is a model's
    // scale.
    const bool alone = has_perspective_shape(&analysis->matrix);
    const double length = length3(analysis->matrix.rows[3]).value;
    analysis->multiple = sign * (alone ? length : 1);
    const estimated_matrix m = multiplied(&analysis->matrix, 1 / analysis->multiple);
    const split_matrix split = split_perspective(&m, made_for);
    analysis->terms = split.terms;
    analysis->view = split.view;
    analysis->model_scale = split.w_scale;
    if (!split.tilted) {
        read_lenses(analysis);
    }
    const bool unit_row = alone ? fabs(length - 1) < 1e-6 : split.w_scale == 1;
    analysis->plausibility = unit_row ? UNIT_BOTTOM_ROW : 0;
    if (alone && split.tilted && !split.skewed) {
        analysis->kind = KIND_OBLIQUE;
        analysis->plausibility += WITH_VIEW;
        read_near_planes(analysis, &m);
    } else if (analysis->reading_count == 0) {
        analysis->kind = alone && !split.skewed ? KIND_PERSPECTIVE : KIND_PROJECTIVE;
        analysis->plausibility += UNLIKELY;
    } else {
        analysis->kind = alone          ? KIND_PERSPECTIVE
                         : split.skewed ? KIND_MODEL_VIEW_PROJECTION
                                        : KIND_VIEW_PROJECTION;
        analysis->plausibility += alone ? PURE_LENS : split.skewed ? HALF_READ : WITH_VIEW;
        analysis->plausibility -= oddness(analysis);
        analysis->plausibility =
            analysis->plausibility > UNLIKELY ? analysis->plausibility : UNLIKELY + 1;
    }
}

// With a near plane of 0, depth is the same at every distance.
static bool has_zero_near(const estimated_matrix *m) {
    const estimate4 z = m->rows[2];
    const double depth = fabs(z.e[2].value);
    return has_perspective_shape(m) && fabs(m->rows[3].e[2].value) == 1 &&
           m->rows[0].e[0].value != 0 && m->rows[1].e[1].value != 0 && z.e[0].value == 0 &&
           z.e[1].value == 0 && z.e[3].value == 0 && (depth == 0 || fabs(depth - 1) < 1e-3);
}

// A product of floats leaves 1e-9 where an affine matrix or a projection has 0.
static void drop_noise(estimate4 *row) {
    const double size = fmax(length3(*row).value, fabs(row->e[3].value));
    for (int i = 0; i < 3 && could_be(row->e[3], 1); i++) {
        row->e[i].value = fabs(row->e[i].value) < 1e-7 * size ? 0 : row->e[i].value;
    }
}

matrix_analysis classify_matrix(const estimated_matrix *matrix, const app_setup *made_for) {
    matrix_analysis analysis = {
        .matrix = *matrix, .multiple = 1, .model_scale = 1, .view = clip_mat4_identity()};
    drop_noise(&analysis.matrix.rows[3]);
    const estimated_matrix *m = &analysis.matrix;
    if (has_zero_near(m)) {
        analysis.kind = KIND_PERSPECTIVE;
        analysis.near_is_zero = true;
        analysis.terms = split_perspective(m, made_for).terms;
        analysis.plausibility = WITH_VIEW + UNIT_BOTTOM_ROW;
    } else if (is_singular(m)) {
        const bool affine = is_zero3(m->rows[3]) && m->rows[3].e[3].value == 1;
        analysis.plausibility = affine                             ? PLAIN_AFFINE
                                : fabs(m->rows[3].e[2].value) == 1 ? WITH_VIEW
                                                                   : 0;
    } else if (is_zero3(m->rows[3])) {
        classify_affine(&analysis, made_for);
    } else if (is_squish(m) || read_central(&analysis)) {
        analysis.kind = analysis.kind == KIND_CENTRAL ? KIND_CENTRAL : KIND_SQUISH;
        analysis.plausibility = TEXTBOOK_STEP + UNIT_BOTTOM_ROW;
    } else {
        matrix_analysis negative = analysis;
        classify_perspective(&analysis, 1, made_for);
        classify_perspective(&negative, -1, made_for);
        // It is the one with negative w if only its negation has the planes in front of the eye.
        const bool inside_out =
            negative.kind != KIND_PERSPECTIVE || negative.terms.x_scale.value > 0;
        if (analysis.reading_count == 0 && negative.reading_count > 0 && inside_out) {
            negative.plausibility--;
            return negative;
        }
    }
    return analysis;
}
