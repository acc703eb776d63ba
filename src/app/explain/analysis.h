// What a pasted matrix is.
#ifndef APP_EXPLAIN_ANALYSIS_H
#define APP_EXPLAIN_ANALYSIS_H

#include "cli/options.h"
#include "explain/arrange.h"
#include "explain/pinhole.h"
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
    KIND_INTRINSICS,
    KIND_CAMERA_MATRIX, // K [R t]
    KIND_COUNT,
} matrix_kind;

typedef enum layout_source {
    LAYOUT_GIVEN,
    LAYOUT_FROM_SHAPE,
    LAYOUT_FROM_NOTATION,
    LAYOUT_SYMMETRIC,
    LAYOUT_UNKNOWN
} layout_source;

// A mistake that was undone in order to see what the matrix was meant to be.
typedef enum matrix_slip {
    SLIP_NONE,
    SLIP_TRANSPOSED,       // The notation fixes one layout, and only the other makes sense.
    SLIP_LAST_ENTRY,       // A perspective projection that kept the identity's last 1.
    SLIP_REMAP_TRANSPOSED, // transpose(remap) * projection, where remap takes -1..1 to 0..1.
    SLIP_REMAP_ON_RIGHT,   // projection * remap
    SLIP_COUNT,
} matrix_slip;

// What the user says of the matrix. Each pointer may be null.
typedef struct matrix_question {
    const matrix_layout *layout;
    const app_setup *made_for;
    const camera_axes *axes;
    uint32_t width, height; // Of the picture; 0 if not given.
    double z_near, z_far;   // For a projection that is made from intrinsics.
} matrix_question;

// It points into `options`.
matrix_question question_of(const app_options *options);

// Another reading that is nearly as likely.
typedef struct rival_reading {
    bool exists, inverted;
    matrix_kind kind;
    number_order order;
} rival_reading;

typedef struct matrix_analysis {
    number_order order; // A guess where layout_source is LAYOUT_UNKNOWN.
    layout_source layout_source;
    estimated_matrix written; // The numbers in that order.
    size_t number_count;
    text_notation notation;

    // The rest describes `matrix`: what was written, with any slip undone, or else its inverse.
    estimated_matrix matrix;
    matrix_slip slip;
    bool inverted;
    matrix_kind kind;
    int plausibility;
    rival_reading rival;

    // `matrix` was divided by this before it was read. A negative one makes w negative.
    double multiple;

    // Set where is_projection(kind); an oblique matrix has no readings.
    projection_terms terms;
    lens_reading readings[2];
    size_t reading_count;
    clip_plane near_planes[2]; // Of an oblique one, in view space, by clip_depth_range.
    bool from_opencv_axes;     // `matrix` was made for them, and has been turned to OpenGL's.
    bool near_is_zero;         // Of KIND_PERSPECTIVE, which then has no readings.

    // The view in KIND_VIEW_PROJECTION; the whole of KIND_AFFINE; what acts before the projection
    // in KIND_CENTRAL.
    clip_mat4 view;
    double model_scale;  // Of a model in KIND_VIEW_PROJECTION; `view` leaves it out.
    double eye_distance; // Of KIND_CENTRAL, from the plane z = 0.

    // Of KIND_AFFINE, and of `view` in KIND_CENTRAL.
    clip_decomposition factors;
    bool rigid;             // It keeps lengths and angles, mirrored or not.
    bool diagonal;          // It only scales and moves.
    bool sheared;           // By more than rounding explains.
    bool scaled_after_turn; // Sheared exactly as S * R would be.
    bool flat;              // A 3x3 for points in the plane, whose last column moves them.

    // Of KIND_INTRINSICS and KIND_CAMERA_MATRIX, or from a 3x3 beside the matrix.
    bool has_pinhole;
    pinhole_camera pinhole;

    // From the question or else from the text.
    bool axes_known;
    camera_axes axes;
    uint32_t width, height;
    double z_near, z_far;
} matrix_analysis;

matrix_analysis analyze_matrix(const pasted_matrix *pasted, const matrix_question *question);

// Whether it ends in clip space, whether it also starts before view space, and whether it ends in
// pixels.
bool is_projection(matrix_kind kind);
bool has_view(matrix_kind kind);
bool is_pinhole(matrix_kind kind);

// Its values as floats; those too large become the largest.
clip_mat4 rounded_matrix(const estimated_matrix *matrix);

#endif
