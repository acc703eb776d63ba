// The depth precision of every setup: one row for each API, range, direction, format and far plane.
#ifndef APP_DEPTH_PRECISION_H
#define APP_DEPTH_PRECISION_H

#include "cli/options.h"

typedef struct precision_row {
    app_setup setup;
    clip_lens lens;
    clip_depth_errors predicted;
    clip_depth_errors by_reciprocal; // The prediction for a device that multiplies by 1 / w.
    clip_depth_errors measured;      // Not ok until it has been drawn.
    bool nothing_drawn; // The device was asked to draw it, and left the depth buffer blank.
    double gap;         // The smallest gap that it resolves at --at; INFINITY if none.
    clip_scalar_result z_near_needed; // The near plane with which it resolves --gap at --at.
} precision_row;

// Rows that differ only in their far plane are neighbours, and the API changes most slowly.
enum { TABLE_APIS = 2, SETUPS_PER_API = 2 * 2 * 3, MAX_FAR_PLANES = 2 };

enum { TRIAL_DISTANCES = 10000 };

typedef struct precision_table {
    clip_depth_trial trial;
    bool reciprocal; // Whether `predicted` is `by_reciprocal`.
    double z_near;
    double at, wanted_gap;  // 0 if not asked.
    size_t far_plane_count; // The finite one and the infinite one, or with --far inf only that.
    size_t row_count;
    precision_row rows[TABLE_APIS * SETUPS_PER_API * MAX_FAR_PLANES];
    phrase devices[TABLE_APIS]; // By graphics_api; empty where nothing was measured.
} precision_table;

// Fills in all but the measurements. False means wrong usage.
bool predict_precision(const app_options *options, precision_table *table, clip_error *error);

// The matrices that a row's trial goes through. Premultiplied, the view is the identity, by which
// multiplying is exact.
typedef struct trial_matrices {
    clip_mat4 view_from_world, clip_from_view;
} trial_matrices;

trial_matrices matrices_of(const precision_table *table, const precision_row *row);

// `value` rounded up to three significant digits, so that advice still holds as it is printed.
double rounded_up(double value);

#endif
