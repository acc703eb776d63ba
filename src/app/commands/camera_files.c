#include "commands/camera_files.h"

#include "cli/check.h"
#include "cli/numbers.h"
#include "cli/slips.h"
#include "cli/suggest.h"
#include "explain/matrix_file.h"

#include <clipspace/math/math.h>

static bool has_two_setups(const app_options *o) {
    return !option_applies(OPTION_SETUP, o->command) || o->given[OPTION_LEFT] ||
           o->given[OPTION_RIGHT];
}

static bool is_placed(const app_options *o) {
    return o->given[OPTION_EYE] || o->given[OPTION_TARGET] || o->given[OPTION_UP] ||
           o->given[OPTION_CAMERA];
}

// The setup that the user's matrices are taken to be for.
static app_setup made_for(const app_options *o) {
    return o->given[OPTION_FROM] ? o->from : has_two_setups(o) ? o->right : o->setup;
}

// From a view space to the one that looks along -Z with Y up, and equally the way back.
static clip_mat4 flip_of(bool looks_along_z, bool y_down) {
    return clip_mat4_scale(clip_v3(1, y_down ? -1 : 1, looks_along_z ? -1 : 1));
}

// In a projection alone, w is the distance or is constant, and x and y follow their own axes.
static bool has_view_inside(clip_mat4 m) {
    const float w = fabsf(m.m[2][3]) + fabsf(m.m[3][3]);
    const float stray =
        fabsf(m.m[0][3]) + fabsf(m.m[1][3]) + fminf(fabsf(m.m[2][3]), fabsf(m.m[3][3]));
    return stray > 1e-6f * w || fabsf(m.m[0][1]) > 1e-6f * fabsf(m.m[1][1]) || m.m[0][0] == 0 ||
           m.m[1][1] == 0;
}

// The upright lens that sees what the matrix does, leaving out any skew or tilted near plane.
static clip_lens nearest_lens(clip_mat4 m, clip_convention convention) {
    const bool perspective = fabsf(m.m[2][3]) > fabsf(m.m[3][3]);
    const double w = perspective ? -m.m[2][3] : m.m[3][3];
    const double x = perspective ? m.m[2][0] : -m.m[3][0], y = perspective ? m.m[2][1] : -m.m[3][1];
    const double half_width = fabs(w / m.m[0][0]), half_height = fabs(w / m.m[1][1]);
    clip_lens lens = {.kind = perspective ? CLIP_LENS_PERSPECTIVE : CLIP_LENS_ORTHOGRAPHIC,
                      .left = x / m.m[0][0] - half_width,
                      .right = x / m.m[0][0] + half_width,
                      .bottom = y / m.m[1][1] - half_height,
                      .top = y / m.m[1][1] + half_height};
    convention.handedness = CLIP_RIGHT_HANDED;
    m.m[1][0] = 0;
    for (int attempt = 0; attempt < 2; attempt++) {
        const clip_lens_reading reading = clip_lens_from_matrix(m, convention);
        if (reading.ok) {
            lens.z_near = reading.lens.z_near;
            lens.z_far = reading.lens.z_far;
            break;
        }
        convention.reversed = !convention.reversed;
    }
    return lens;
}

static void warn_if_misfit(const app_options *o, app_setup setup) {
    const clip_mat4 m = o->own.clip_from_view;
    const bool upside_down = (m.m[1][1] < 0) != (setup.convention.y == CLIP_Y_DOWN);
    // Whether z / w falls with distance along the gaze.
    const bool reversed = (o->own.lens.kind == CLIP_LENS_PERSPECTIVE ? m.m[3][2] : m.m[2][2]) > 0;
    const bool backwards = reversed != setup.convention.reversed;
    if (upside_down || backwards) {
        print_warning(
            "the projection is used as it is, and with %s %s%s%s; to convert it, say what "
            "it was made for with --from SETUP",
            setup_in_short(setup).text, upside_down ? "it draws upside down" : "",
            upside_down && backwards ? " and " : "", backwards ? "far things hide near ones" : "");
    }
}

static bool take_projection(app_options *o, clip_mat4 m, clip_error *error) {
    const app_setup setup = made_for(o);
    const bool left_handed = setup.convention.handedness == CLIP_LEFT_HANDED;
    if (o->given[OPTION_NEAR] || o->given[OPTION_FAR]) {
        return REFUSE(
            error,
            "give --projection or --near and --far, not both: the matrix has its own planes");
    }
    own_matrices *own = &o->own;
    own->has_projection = true;
    if (has_view_inside(m)) {
        own->clip_from_view = m;
        own->has_view = !is_placed(o);
        own->view_from_world = clip_mat4_identity();
        return !command_draws(o->command) ||
               REFUSE(error,
                      "%.200s: this is not a projection alone; if a view is multiplied in, "
                      "clipspace explain gives the two apart",
                      o->projection_file);
    }
    // OpenCV's extrinsics usually come with an OpenGL projection, so w says which axes it takes.
    own->looks_along_z = fabsf(m.m[2][3]) > fabsf(m.m[3][3]) ? m.m[2][3] > 0 : left_handed;
    const bool y_down = own->looks_along_z && o->axes == AXES_OPENCV && !left_handed;
    own->clip_from_view = clip_mat4_mul(m, flip_of(own->looks_along_z, y_down));
    own->lens = nearest_lens(own->clip_from_view, setup.convention);
    if (command_draws(o->command) && !o->given[OPTION_FROM]) {
        if (has_two_setups(o)) {
            warn_if_misfit(o, o->left);
        }
        warn_if_misfit(o, setup);
    }
    return true;
}

static bool take_view(app_options *o, clip_mat4 m, clip_error *error) {
    const clip_mat4 view = o->given[OPTION_POSE] ? clip_mat4_inverse_affine(m) : m;
    const clip_mat3 turn = clip_mat3_from_mat4(view);
    if (command_draws(o->command) &&
        !clip_mat3_approx_equal(clip_mat3_mul(turn, clip_mat3_transpose(turn)),
                                clip_mat3_identity(), 0.02)) {
        return REFUSE(error,
                      "%.200s: a camera only turns and moves, but this matrix also scales or "
                      "shears; clipspace explain gives its factors",
                      o->view_file);
    }
    const bool opencv = o->axes == AXES_OPENCV;
    const bool along_z = o->given[OPTION_AXES] || opencv ? opencv
                         : o->own.has_projection
                             ? o->own.looks_along_z
                             : made_for(o).convention.handedness == CLIP_LEFT_HANDED;
    o->own.has_view = true;
    o->own.view_from_world = clip_mat4_mul(flip_of(along_z, opencv), view);
    return true;
}

static bool take_intrinsics(app_options *o, const matrix_file *file, clip_error *error) {
    o->given[OPTION_INTRINSICS] = true;
    o->intrinsics = file->intrinsics;
    if (!o->given[OPTION_SIZE] && file->width > 0 && file->width <= LARGEST_SIDE &&
        file->height > 0 && file->height <= LARGEST_SIDE) {
        o->given[OPTION_SIZE] = true;
        o->width = file->width;
        o->height = file->height;
    }
    if (file->has_view && (o->view_file || is_placed(o))) {
        return REFUSE(error, "%.200s: K [R t] places the camera, so no other option can",
                      o->projection_file);
    }
    if (file->has_view) {
        o->axes = o->given[OPTION_AXES] ? o->axes : AXES_OPENCV;
        o->own.has_view = true;
        o->own.view_from_world = clip_view_from_opencv(file->matrix, CLIP_RIGHT_HANDED);
    }
    warn_of_misfit_intrinsics(o);
    return true;
}

exit_status read_camera_files(app_options *o) {
    clip_error error;
    matrix_file view = {0}, projection = {0};
    const matrix_purpose purpose = o->given[OPTION_POSE] ? PURPOSE_POSE : PURPOSE_VIEW;
    if ((o->view_file && !read_matrix_file(o->view_file, purpose, &view, &error)) ||
        (o->projection_file &&
         !read_matrix_file(o->projection_file, PURPOSE_PROJECTION, &projection, &error))) {
        return report_failure(&error);
    }
    o->axes = o->given[OPTION_AXES] ? o->axes : view.axes;
    if (projection.is_intrinsics
            ? !take_intrinsics(o, &projection, &error)
            : o->projection_file && !take_projection(o, projection.matrix, &error)) {
        return report_usage(&error);
    }
    const double aspect =
        o->own.has_projection && command_draws(o->command) ? clip_lens_aspect(o->own.lens) : 0;
    if ((o->view_file && !take_view(o, view.matrix, &error)) || !settle_size(o, aspect, &error)) {
        return report_usage(&error);
    }
    return STATUS_DONE;
}
