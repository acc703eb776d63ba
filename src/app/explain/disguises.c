// Each disguise is taken off, and what is under it counts only if it is convincing.
#include "explain/disguises.h"

#include "explain/split.h"

static const matrix_analysis no_such_thing = {.plausibility = -1};

bool is_viewport(const matrix_analysis *a) {
    const clip_vec3 scale = a->factors.transform.scale, move = a->factors.transform.translation;
    return a->kind == KIND_AFFINE && a->diagonal && scale.x >= 16 && fabsf(scale.y) >= 16 &&
           move.x >= scale.x - 0.5f && move.y >= fabsf(scale.y) - 0.5f && scale.z > 0 &&
           scale.z + move.z == 1 && !a->flat;
}

// A scale and a move is taken for an inverse box only if it turns Y or Z round, and is off centre.
static bool could_be_inverse_box(const matrix_analysis *plain) {
    const clip_vec3 scale = plain->factors.transform.scale;
    return plain->kind == KIND_AFFINE && plain->diagonal && scale.x > 1 &&
           (scale.y < 0 || scale.z < 0) && fabsf(scale.z) != scale.x && !is_viewport(plain) &&
           (plain->view.m[3][2] != 0 || plain->view.m[3][0] == scale.x) &&
           fabsf(plain->view.m[3][2]) <= 3 * fabsf(scale.z);
}

// The first two columns are the camera's right and up directions, and w depends on depth alone.
static bool has_inverse_shape(const estimated_matrix *m) {
    const estimate4 w = m->rows[3];
    return fabs(w.e[0].value) + fabs(w.e[1].value) < 1e-6 * fabs(w.e[2].value) &&
           perpendicular(column_of(m, 0), column_of(m, 1));
}

matrix_analysis read_as_inverse(const matrix_analysis *plain, const app_setup *made_for) {
    const bool affine = is_zero3(plain->matrix.rows[3]);
    if (is_singular(&plain->matrix) || (affine && !could_be_inverse_box(plain))) {
        return no_such_thing;
    }
    estimated_matrix inverse = inverse_of(&plain->matrix);
    estimate *w = &inverse.rows[3].e[2];
    if (has_perspective_shape(&inverse) && could_be(times(*w, *w), 1)) {
        *w = exactly(copysign(1, w->value));
    }
    matrix_analysis analysis = classify_matrix(&inverse, made_for);
    // With few digits an inverse could pass for anything, unless the matrix itself has the shape.
    const estimate gaze = length3(inverse.rows[3]);
    if (!is_projection(analysis.kind) ||
        (analysis.reading_count == 0 && analysis.kind != KIND_OBLIQUE) || analysis.multiple < 0 ||
        (gaze.error > 0.1 * gaze.value && !has_inverse_shape(&plain->matrix))) {
        return no_such_thing;
    }
    analysis.inverted = true;
    // Where the two are as likely, a matrix is more often met as it is than inverted.
    analysis.plausibility = affine ? plain->plausibility + 1 : analysis.plausibility - 1;
    for (size_t i = 0; i < analysis.reading_count && !affine; i++) {
        lens_reading *reading = &analysis.readings[i];
        read_planes_of_inverse(scaled(plain->matrix.rows[3], exactly(analysis.multiple)), reading);
        if (i == 0 && analysis.kind == KIND_PERSPECTIVE &&
            reading->lens.z_far < 1.5 * reading->lens.z_near) {
            analysis.plausibility -= 2 * CLOSE_CALL;
        }
    }
    return analysis;
}

// Whether the planes are numbers that someone would type.
static bool has_round_planes(const matrix_analysis *analysis) {
    for (size_t i = 0; i < analysis->reading_count; i++) {
        const lens_reading *r = &analysis->readings[i];
        if (is_round(r->z_near) && (isinf(r->z_far.high) || is_round(r->z_far))) {
            return true;
        }
    }
    return false;
}

// The same numbers are also a camera one unit back from the origin, so the planes decide.
static matrix_analysis read_without_last_entry(const matrix_analysis *plain,
                                               const app_setup *made_for) {
    estimated_matrix m = plain->matrix;
    const bool left_at_one = m.rows[3].e[3].value == 1 && fabs(m.rows[3].e[2].value) == 1;
    m.rows[3].e[3] = exactly(0);
    if (!left_at_one || !has_perspective_shape(&m)) {
        return no_such_thing;
    }
    matrix_analysis analysis = classify_matrix(&m, made_for);
    if (analysis.kind != KIND_PERSPECTIVE || analysis.reading_count == 0 || analysis.multiple < 0) {
        return no_such_thing;
    }
    analysis.slip = SLIP_LAST_ENTRY;
    const bool is_camera = has_round_planes(plain) && !has_round_planes(&analysis);
    analysis.plausibility = is_camera ? -1 : WITH_VIEW + UNIT_BOTTOM_ROW + CLOSE_CALL + 2;
    return analysis;
}

static matrix_analysis read_without_remap(const matrix_analysis *plain, matrix_slip slip) {
    // The inverse of the remap, which takes 0..1 back to -1..1.
    const estimated_matrix undo = {
        {{{[0] = {1, 0}}}, {{[1] = {1, 0}}}, {{[2] = {2, 0}, [3] = {-1, 0}}}, {{[3] = {1, 0}}}}};
    const estimated_matrix undo_transposed = transposed(&undo);
    estimated_matrix m = slip == SLIP_REMAP_ON_RIGHT ? product_of(&plain->matrix, &undo)
                                                     : product_of(&undo_transposed, &plain->matrix);
    for (int i = 0; i < 4; i++) { // What cancels down to rounding is the 0 or 1 that was meant.
        estimate *entry = &m.rows[3].e[i];
        const double whole = round(entry->value);
        if (fabs(whole) <= 1 && entry->error < 1e-3 && could_be(*entry, whole)) {
            entry->value = whole;
        }
    }
    matrix_analysis analysis = classify_matrix(&m, NULL);
    const bool lone = analysis.kind == KIND_PERSPECTIVE || analysis.kind == KIND_ORTHOGRAPHIC;
    const bool product = analysis.kind == KIND_VIEW_PROJECTION && slip == SLIP_REMAP_TRANSPOSED;
    const lens_reading *reading = &analysis.readings[0];
    if (!(lone || product) || analysis.plausibility < CONVINCING || analysis.multiple != 1 ||
        analysis.reading_count == 0 || reading->convention.reversed ||
        reading->convention.range != CLIP_MINUS_ONE_TO_ONE) {
        return no_such_thing;
    }
    analysis.slip = slip;
    analysis.reading_count = 1;
    analysis.plausibility = CONVINCING + 1;
    return analysis;
}

matrix_analysis read_as_slip(const matrix_analysis *plain, const app_setup *made_for) {
    matrix_analysis analysis = read_without_last_entry(plain, made_for);
    if (plain->plausibility >= CONVINCING || is_zero3(plain->matrix.rows[3])) {
        return analysis;
    }
    for (matrix_slip slip = SLIP_REMAP_TRANSPOSED; slip < SLIP_COUNT && analysis.plausibility < 0;
         slip++) {
        analysis = read_without_remap(plain, slip);
    }
    return analysis;
}

matrix_analysis read_as_pinhole(const matrix_analysis *plain) {
    matrix_analysis analysis = {.matrix = plain->matrix, .multiple = 1, .has_pinhole = true};
    if (!read_pinhole(&plain->matrix, &analysis.pinhole)) {
        return no_such_thing;
    }
    analysis.kind = analysis.pinhole.has_view ? KIND_CAMERA_MATRIX : KIND_INTRINSICS;
    analysis.plausibility = PLAIN_AFFINE + 2 * CLOSE_CALL;
    if (analysis.pinhole.has_depth) {
        // It could be one tile of a large picture, whose lens is narrow and far off centre.
        if (plain->reading_count == 0 || analysis.pinhole.multiple != 1) {
            return no_such_thing;
        }
        analysis.plausibility = plain->plausibility + CLOSE_CALL;
    }
    return analysis;
}
