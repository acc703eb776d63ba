// The bottom row of projection * view is the gaze. What is left of the X and Y rows without it
// points right and up, and what was taken out is the lens's offset.
#include "explain/split.h"

static bool only_along(estimate4 v, int axis) {
    return v.e[(axis + 1) % 3].value == 0 && v.e[(axis + 2) % 3].value == 0;
}

static bool is_unturned(estimate4 right, estimate4 y_axis, estimate4 gaze) {
    return only_along(right, 0) && only_along(y_axis, 1) && only_along(gaze, 2);
}

bool has_perspective_shape(const estimated_matrix *m) {
    const estimate4 x = m->rows[0], y = m->rows[1], w = m->rows[3];
    return x.e[1].value == 0 && x.e[3].value == 0 && y.e[0].value == 0 && y.e[3].value == 0 &&
           only_along(w, 2) && w.e[3].value == 0;
}

static estimate4 unit(estimate4 v) {
    return scaled(v, over(exactly(1), length3(v)));
}

static clip_vec3 direction_of(estimate4 v) {
    const estimate4 u = unit(v);
    return clip_v3((float)u.e[0].value, (float)u.e[1].value, (float)u.e[2].value);
}

typedef struct view_axes {
    double x_sign, y_sign; // Of the projection's scales.
    clip_handedness handedness;
} view_axes;

// A right-handed view with Y flipped in the lens gives the same product as a left-handed one that
// is upside down. The setup decides if it is known, or else the camera is taken to be upright.
static view_axes choose_axes(estimate4 x_row, estimate4 y_row, estimate4 gaze_row,
                             const app_setup *made_for) {
    const clip_vec3 right = direction_of(x_row), y_axis = direction_of(y_row);
    const clip_vec3 up = clip_vec3_cross(right, direction_of(gaze_row)); // If right-handed.
    const double sign = clip_vec3_dot(y_axis, up) > 0 ? 1 : -1;
    const bool upright_in_z = fabsf(right.z) < 1e-3f && up.z > 1e-3f;
    const bool level_in_z = fabsf(right.z) < 1e-3f && fabsf(right.y) >= 1e-3f;
    bool left_handed = level_in_z ? up.z < 0 : up.y < 0 && !upright_in_z;
    if (made_for) {
        left_handed = (made_for->convention.y == CLIP_Y_DOWN) != (sign < 0);
    }
    return (view_axes){1, left_handed ? -sign : sign,
                       left_handed ? CLIP_LEFT_HANDED : CLIP_RIGHT_HANDED};
}

// With no view in it, the matrix's own signs are the answer.
static view_axes own_axes(estimate4 x_row, estimate4 y_row, estimate4 gaze_row) {
    return (view_axes){copysign(1, x_row.e[0].value), copysign(1, y_row.e[1].value),
                       gaze_row.e[2].value > 0 ? CLIP_LEFT_HANDED : CLIP_RIGHT_HANDED};
}

// What is only rounding is the zero that was meant.
static estimate tidied(estimate e) {
    return fabs(e.value) <= fmin(e.error, 1e-3) ? (estimate){0, e.error} : e;
}

static clip_mat4 view_of(estimate4 x_row, estimate4 y_row, estimate4 gaze_row, view_axes axes) {
    estimated_matrix view = {{
        scaled(unit(x_row), exactly(axes.x_sign)),
        scaled(unit(y_row), exactly(axes.y_sign)),
        scaled(unit(gaze_row), exactly(clip_gaze_z(axes.handedness))),
        {{[3] = {1, 0}}},
    }};
    for (int i = 0; i < 12; i++) {
        view.rows[i / 4].e[i % 4] = tidied(view.rows[i / 4].e[i % 4]);
    }
    return rounded_matrix(&view);
}

// The multiple of `w` that is the part of `row` along it.
static estimate share_of(estimate4 row, estimate4 w) {
    if (only_along(w, 2) && fabs(w.e[2].value) == 1) { // A projection's own 1 was never rounded.
        return times(row.e[2], exactly(w.e[2].value));
    }
    const estimate square = dot3(w, w), share = over(dot3(row, w), square);
    // Dividing the two estimates would count the error of w three times.
    estimate error = {0};
    for (int i = 0; i < 3; i++) {
        error = plus(error, times(exactly(w.e[i].value),
                                  minus(row.e[i], times(exactly(share.value), w.e[i]))));
    }
    return (estimate){share.value, error.error / square.value};
}

static estimate4 without(estimate4 row, estimate share, estimate4 w) {
    return difference(row, scaled(w, share));
}

split_matrix split_perspective(const estimated_matrix *m, const app_setup *made_for) {
    const estimate4 w = m->rows[3];
    const estimate x_offset = share_of(m->rows[0], w), y_offset = share_of(m->rows[1], w);
    const estimate depth_offset = share_of(m->rows[2], w);
    const estimate4 x = without(m->rows[0], x_offset, w), y = without(m->rows[1], y_offset, w);
    const estimate4 depth = without(m->rows[2], depth_offset, w);
    const estimate w_scale = length3(w);
    if (is_zero3(x) || is_zero3(y)) {
        return (split_matrix){.skewed = true, .tilted = true, .w_scale = w_scale.value};
    }
    const bool evident =
        has_perspective_shape(m) || (!made_for && is_unturned(x, y, w) && x.e[0].value > 0);
    const view_axes axes = evident ? own_axes(x, y, w) : choose_axes(x, y, w, made_for);
    return (split_matrix){
        .terms =
            {
                .kind = CLIP_LENS_PERSPECTIVE,
                .handedness = axes.handedness,
                .x_scale = times(over(length3(x), w_scale), exactly(axes.x_sign)),
                .y_scale = times(over(length3(y), w_scale), exactly(axes.y_sign)),
                .x_offset = tidied(x_offset),
                .y_offset = tidied(y_offset),
                .depth_scale = depth.e[3],
                .depth_offset = depth_offset,
            },
        .view = view_of(x, y, w, axes),
        .w_scale = could_be(w_scale, 1) ? 1 : w_scale.value,
        .skewed = !perpendicular(x, y),
        .tilted =
            !(could_be(depth.e[0], 0) && could_be(depth.e[1], 0) && could_be(depth.e[2], 0)) &&
            length3(depth).value > 1e-6 * length3(m->rows[2]).value,
    };
}

// Without being told, take the gaze that puts the box in front of the eye, or else forward depth.
static double box_gaze_z(estimate4 z_row, const app_setup *made_for) {
    if (made_for) {
        return clip_gaze_z(made_for->convention.handedness);
    }
    // ndc.z = 0.5 lies inside the box under either range, and on the side where most of it is.
    const double offset = z_row.e[3].value, scale = z_row.e[2].value;
    const bool straddles_eye = offset > 0.25 && offset < 0.75;
    return copysign(1, straddles_eye ? scale : (0.5 - offset) / scale);
}

split_matrix split_orthographic(const estimated_matrix *m, const app_setup *made_for) {
    estimate4 x = m->rows[0], y = m->rows[1], z = m->rows[2];
    const bool unturned = is_unturned(x, y, z);
    const bool reversed = unturned ? box_gaze_z(z, made_for) * z.e[2].value < 0
                                   : made_for && made_for->convention.reversed;
    const estimate direction = exactly(reversed ? -1 : 1);
    x.e[3] = y.e[3] = z.e[3] = exactly(0);
    const estimate4 gaze = scaled(z, direction);
    const view_axes axes = unturned ? own_axes(x, y, gaze) : choose_axes(x, y, gaze, made_for);
    return (split_matrix){
        .terms =
            {
                .kind = CLIP_LENS_ORTHOGRAPHIC,
                .handedness = axes.handedness,
                .x_scale = times(length3(x), exactly(axes.x_sign)),
                .y_scale = times(length3(y), exactly(axes.y_sign)),
                .depth_scale = times(length3(z), direction),
                .x_offset = m->rows[0].e[3],
                .y_offset = m->rows[1].e[3],
                .depth_offset = m->rows[2].e[3],
            },
        .view = view_of(x, y, gaze, axes),
        .w_scale = 1,
    };
}
