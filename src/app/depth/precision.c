// The rows, and what the maths predicts for them.
#include "depth/precision.h"

#include "cli/suggest.h"

#include <float.h>
#include <stdlib.h>

// Depth does not depend on the field of view. A narrow one keeps the points that measure.c spreads
// over the picture close to the gaze, where the prediction has them.
static const double fov_degrees = 1;

static app_setup setup_number(size_t index) {
    app_setup setup = setup_default(index < SETUPS_PER_API ? API_VULKAN : API_OPENGL);
    setup.convention.range = index / 6 % 2 ? CLIP_MINUS_ONE_TO_ONE : CLIP_ZERO_TO_ONE;
    setup.convention.reversed = index / 3 % 2;
    setup.format = (clip_depth_format)(index % 3);
    return setup;
}

static clip_depth_trial trial_for(const app_options *options) {
    const double z_near = options->z_near;
    const double last = isinf(options->z_far) ? fmax(z_near * 1e5, options->at) : options->z_far;
    return (clip_depth_trial){
        // Exactly on the near plane, rounding would decide whether a device clips the point.
        .first = z_near + fmin(z_near * 1e-5, (last - z_near) / TRIAL_DISTANCES),
        .last = last,
        .count = TRIAL_DISTANCES,
        .premultiplied = options->given[OPTION_PREMULTIPLIED],
    };
}

double rounded_up(double value) {
    const double step = pow(10, floor(log10(value)) - 2);
    return strtod(number_text(ceil(value / step) * step, 3).text, NULL);
}

trial_matrices matrices_of(const precision_table *table, const precision_row *row) {
    const clip_mat4 view = clip_depth_trial_view(CLIP_RIGHT_HANDED);
    const clip_mat4 projection = clip_projection(row->lens, row->setup.convention);
    return table->trial.premultiplied
               ? (trial_matrices){clip_mat4_identity(), clip_mat4_mul(projection, view)}
               : (trial_matrices){view, projection};
}

// clip_depth_predict divides z by w, which rounds once. z * (1 / w) rounds twice.
static clip_depth_errors predict_by_reciprocal(const precision_table *table,
                                               const precision_row *row) {
    const trial_matrices m = matrices_of(table, row);
    const clip_convention convention = row->setup.convention;
    const clip_mat4 window_from_ndc =
        clip_viewport_matrix(setup_viewport(row->setup, 1, 1), convention);
    float depths[TRIAL_DISTANCES];
    for (uint32_t i = 0; i < TRIAL_DISTANCES; i++) {
        const clip_vec3 view =
            clip_mat4_mul_point(m.view_from_world, clip_depth_trial_point(&table->trial, i));
        const clip_vec4 clip = clip_mat4_mul_vec4(m.clip_from_view, clip_point(view));
        const clip_vec3 ndc = clip_vec3_scale(clip_vec4_xyz(clip), 1 / clip.w);
        depths[i] = (float)clip_depth_quantize(row->setup.format,
                                               clip_mat4_mul_point(window_from_ndc, ndc).z);
    }
    return clip_depth_tally(depths, TRIAL_DISTANCES, convention);
}

static void predict_row(const precision_table *table, precision_row *row) {
    const clip_convention convention = row->setup.convention;
    const clip_depth_format format = row->setup.format;
    row->by_division = clip_depth_predict(row->lens, convention, format, &table->trial);
    if (!row->by_division.ok) {
        return;
    }
    row->by_reciprocal = predict_by_reciprocal(table, row);
    if (table->at > 0) {
        row->gap = clip_depth_gap(row->lens, convention, format, table->at).value;
    }
    if (table->wanted_gap > 0 && row->gap > table->wanted_gap) {
        row->z_near_needed =
            clip_depth_near_for_gap(row->lens, convention, format, table->at, table->wanted_gap);
    }
}

bool predict_precision(const app_options *options, precision_table *table, clip_error *error) {
    if (options->given[OPTION_AT] &&
        (options->at < options->z_near || options->at > options->z_far)) {
        return REFUSE(error, "--at (%g) must lie between --near (%g) and --far (%g)", options->at,
                      options->z_near, options->z_far);
    }
    if (options->given[OPTION_LOGARITHMIC] && isinf(options->z_far)) {
        return REFUSE(error,
                      "logarithmic depth needs a finite --far, which may be as large as 1e30");
    }
    *table = (precision_table){
        .trial = trial_for(options),
        .reciprocal = options->given[OPTION_RECIPROCAL],
        .logarithmic = options->given[OPTION_LOGARITHMIC],
        .z_near = options->z_near,
        .at = options->at,
        .wanted_gap = options->gap,
        .far_plane_count = isinf(options->z_far) ? 1 : 2,
    };
    const double far_planes[MAX_FAR_PLANES] = {options->z_far, INFINITY};
    const size_t per_api = SETUPS_PER_API * table->far_plane_count;
    table->row_count = TABLE_APIS * per_api;
    for (size_t i = 0; i < table->row_count; i++) {
        precision_row *row = &table->rows[i];
        const app_setup setup = setup_number(i / table->far_plane_count);
        if (i >= per_api) { // A prediction does not depend on the API.
            *row = table->rows[i - per_api];
            row->setup = setup;
            continue;
        }
        row->setup = setup;
        row->lens = clip_lens_perspective(clip_radians(fov_degrees), 1, options->z_near,
                                          far_planes[i % table->far_plane_count]);
        predict_row(table, row);
        if (!row->by_division.ok) {
            const char *problem = clip_lens_problem(row->lens);
            return REFUSE(error, "impossible lens: %s",
                          problem ? problem : "near and far are too close together");
        }
    }
    return true;
}

double points_between(clip_depth_errors a, clip_depth_errors b) {
    return 100 * fmax(fabs(a.indistinguishable - b.indistinguishable), fabs(a.swapped - b.swapped));
}

depth_arithmetic arithmetic_of(const precision_table *table, graphics_api api) {
    double from_division = 0, from_reciprocal = 0, apart = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        const precision_row *row = &table->rows[i];
        if (row->setup.api == api && row->measured.ok) {
            from_division += points_between(row->measured, row->by_division);
            from_reciprocal += points_between(row->measured, row->by_reciprocal);
            apart = fmax(apart, points_between(row->by_division, row->by_reciprocal));
        }
    }
    if (apart < 1) {
        return ARITHMETIC_UNKNOWN;
    }
    return from_reciprocal < from_division ? ARITHMETIC_RECIPROCAL : ARITHMETIC_DIVIDE;
}

clip_depth_errors prediction_for(const precision_table *table, const precision_row *row) {
    const bool reciprocal =
        table->reciprocal || arithmetic_of(table, row->setup.api) == ARITHMETIC_RECIPROCAL;
    return reciprocal ? row->by_reciprocal : row->by_division;
}

const precision_row *row_of(const precision_table *table, app_setup setup) {
    const precision_row *row = table->rows;
    while (row->setup.api != setup.api || row->setup.format != setup.format ||
           !clip_convention_equal(row->setup.convention, setup.convention)) {
        row++;
    }
    return row;
}

static double float_spacing(double value) {
    return ldexp(FLT_EPSILON, ilogb(fmax(value, FLT_MIN)));
}

double logarithmic_gap(const precision_table *table, clip_depth_format format, double distance) {
    const double whole = log1p(table->rows[0].lens.z_far);
    const double step = format == CLIP_DEPTH_D16 ? 1.0 / 0xffff
                        : format == CLIP_DEPTH_D24
                            ? 1.0 / 0xffffff
                            : fmin(float_spacing(log1p(distance) / whole), FLT_EPSILON / 2);
    // The shader has 1 + distance as a float, and nothing finer can come of it.
    return fmax((1 + distance) * expm1(step * whole), float_spacing(1 + distance));
}

app_setup best_setup(graphics_api api) {
    app_setup setup = setup_default(api);
    setup.convention.range = CLIP_ZERO_TO_ONE;
    setup.convention.reversed = true;
    return setup;
}
