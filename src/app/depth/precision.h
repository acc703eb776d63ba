// The depth precision of every setup: one row for each API, range, direction, format and far plane.
#ifndef APP_DEPTH_PRECISION_H
#define APP_DEPTH_PRECISION_H

#include "cli/options.h"

// How a device gets from z and w to depth. Dividing rounds once, and z * (1 / w) twice.
typedef enum depth_arithmetic {
    ARITHMETIC_UNKNOWN,
    ARITHMETIC_DIVIDE,
    ARITHMETIC_RECIPROCAL
} depth_arithmetic;

typedef struct precision_row {
    app_setup setup;
    clip_lens lens;
    clip_depth_errors by_division, by_reciprocal; // The prediction for each arithmetic.
    clip_depth_errors measured;                   // Not ok until it has been drawn.
    bool nothing_drawn; // The device was asked to draw it, and left the depth buffer blank.
    double gap;         // The smallest gap that it resolves at --at; INFINITY if none.
    clip_scalar_result z_near_needed; // The near plane with which it resolves --gap at --at.
} precision_row;

// Rows that differ only in their far plane are neighbours, and the API changes most slowly.
enum { TABLE_APIS = 2, SETUPS_PER_API = 2 * 2 * 3, MAX_FAR_PLANES = 2 };

enum { TRIAL_DISTANCES = 10000 };

typedef struct precision_table {
    clip_depth_trial trial;
    bool reciprocal;  // --reciprocal: predict that way, whatever is measured.
    bool logarithmic; // Show logarithmic depth too. The first far plane is then finite.
    double z_near;
    double at, wanted_gap;  // 0 if not asked.
    size_t far_plane_count; // The finite one and the infinite one, or with --far inf only that.
    size_t row_count;
    precision_row rows[TABLE_APIS * SETUPS_PER_API * MAX_FAR_PLANES];
    phrase devices[TABLE_APIS]; // By graphics_api; empty where nothing was measured.
} precision_table;

// Fills in all but the measurements. False means wrong usage.
bool predict_precision(const app_options *options, precision_table *table, clip_error *error);

// The arithmetic whose predictions fit what was measured for an API. Unknown if nothing was, or if
// the two predict the same between these planes.
depth_arithmetic arithmetic_of(const precision_table *table, graphics_api api);

// The prediction that applies to the row's device.
clip_depth_errors prediction_for(const precision_table *table, const precision_row *row);

// The larger of the differences in the two shares, in percentage points.
double points_between(clip_depth_errors a, clip_depth_errors b);

// Reversed, 0..1 and d32f, whose gaps grow with distance and not with its square.
app_setup best_setup(graphics_api api);

// The row of a setup, with the first far plane.
const precision_row *row_of(const precision_table *table, app_setup setup);

// As clip_depth_gap, for a buffer that holds log2(1 + distance) / log2(1 + far).
double logarithmic_gap(const precision_table *table, clip_depth_format format, double distance);

// The matrices that a row's trial goes through. Premultiplied, the view is the identity, by which
// multiplying is exact.
typedef struct trial_matrices {
    clip_mat4 view_from_world, clip_from_view;
} trial_matrices;

trial_matrices matrices_of(const precision_table *table, const precision_row *row);

// `value` rounded up to three significant digits, so that advice still holds as it is printed.
double rounded_up(double value);

#endif
