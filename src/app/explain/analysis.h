// What a pasted matrix is.
#ifndef APP_EXPLAIN_ANALYSIS_H
#define APP_EXPLAIN_ANALYSIS_H

#include "cli/setup.h"
#include "explain/paste.h"
#include "explain/readings.h"

#include <clipspace/math/transform.h>

typedef enum matrix_kind {
    KIND_SINGULAR,
    KIND_AFFINE,
    KIND_PERSPECTIVE,
    KIND_ORTHOGRAPHIC,
    KIND_VIEW_PROJECTION,
    KIND_MODEL_VIEW_PROJECTION, // Its model scales unevenly, which hides the lens's shape.
    KIND_OBLIQUE,               // A perspective projection with a tilted near plane.
    KIND_SQUISH,
    KIND_CENTRAL,
    KIND_PROJECTIVE, // Any other with a bottom row.
    KIND_COUNT,
} matrix_kind;

typedef enum layout_source {
    LAYOUT_GIVEN,
    LAYOUT_FROM_SHAPE,
    LAYOUT_FROM_NOTATION,
    LAYOUT_SYMMETRIC,
    LAYOUT_UNKNOWN
} layout_source;

typedef struct matrix_analysis {
    matrix_layout layout; // A guess where its source is LAYOUT_UNKNOWN.
    layout_source layout_source;
    estimated_matrix matrix;
    matrix_kind kind;
    int plausibility; // Higher for what people are likelier to have made.

    // What all that follows was read from is `matrix` over this. A negative one makes w negative.
    double multiple;

    // Set where is_projection(kind); an oblique matrix has no readings.
    projection_terms terms;
    lens_reading readings[2];
    size_t reading_count;
    clip_plane near_planes[2]; // Of an oblique one, in view space, by clip_depth_range.

    clip_mat4 view;     // The view in KIND_VIEW_PROJECTION; the whole of KIND_AFFINE.
    double model_scale; // Of a model in KIND_VIEW_PROJECTION; `view` leaves it out.

    // Of KIND_AFFINE.
    clip_decomposition factors;
    bool rigid;             // It keeps lengths and angles, mirrored or not.
    bool diagonal;          // It only scales and moves.
    bool sheared;           // By more than rounding explains.
    bool scaled_after_turn; // Sheared exactly as S * R would be.
} matrix_analysis;

// `layout` and `made_for` are what the user says of it; either may be null.
matrix_analysis analyze_matrix(const pasted_matrix *pasted, const matrix_layout *layout,
                               const app_setup *made_for);

// The same for a matrix whose layout is settled.
matrix_analysis classify_matrix(const estimated_matrix *matrix, const app_setup *made_for);

// Whether it ends in clip space, and whether it also starts before view space.
bool is_projection(matrix_kind kind);
bool has_view(matrix_kind kind);

// Its values as floats; those too large become the largest.
clip_mat4 rounded_matrix(const estimated_matrix *matrix);

#endif
