#include "state/camera_options.h"

#include "cli/suggest.h"
#include "cli/terminal.h"
#include "maths/lens.h"

// A built-in scene's camera keeps its origin.
static void place(const app_options *o, const app_content *content, clip_camera *camera) {
    clip_dvec3 eye = clip_dvec3_absolute(camera->eye, camera->origin);
    clip_dvec3 target = clip_dvec3_absolute(camera->target, camera->origin);
    if (o->given[OPTION_TARGET]) {
        eye = clip_dvec3_add(eye, clip_dvec3_sub(o->target, target));
        target = o->target;
    }
    eye = o->given[OPTION_EYE] ? o->eye : eye;
    if (content->model && (o->given[OPTION_EYE] || o->given[OPTION_TARGET])) {
        camera->origin = origin_for(eye, clip_dvec3_length(clip_dvec3_sub(target, eye)));
    }
    camera->eye = clip_dvec3_relative(eye, camera->origin);
    camera->target = clip_dvec3_relative(target, camera->origin);
    camera->up = o->given[OPTION_UP] ? o->up : camera->up;
}

// --view and --pose name no target. It is put level with the middle of the content, to orbit round.
static void place_by_matrix(clip_mat4 view_from_world, const app_content *content,
                            clip_camera *camera) {
    const clip_mat4 pose = clip_mat4_inverse_affine(view_from_world);
    const clip_vec3 gaze = clip_vec3_normalize(clip_mat4_mul_direction(pose, clip_v3(0, 0, -1)));
    const clip_dvec3 eye =
        clip_dvec3_absolute(clip_mat4_mul_point(pose, clip_v3(0, 0, 0)), WORLD_ORIGIN);
    const clip_box bounds = content_bounds(content, eye);
    const float size = clip_vec3_length(clip_box_size(bounds));
    const float reach =
        fmaxf(clip_vec3_dot(clip_box_center(bounds), gaze), size > 0 ? size / 10 : 1);
    camera->origin = content->model ? origin_for(eye, reach) : camera->origin;
    camera->eye = clip_dvec3_relative(eye, camera->origin);
    camera->target = clip_vec3_add(camera->eye, clip_vec3_scale(gaze, reach));
    // A camera that is held level keeps the content's upright axis, so that orbiting stays level.
    const clip_vec3 upright = clip_mat4_mul_direction(view_from_world, camera->up);
    if (!(fabsf(upright.x) < 1e-4f && upright.y > 0.1f)) {
        camera->up = clip_vec3_normalize(clip_mat4_mul_direction(pose, clip_v3(0, 1, 0)));
    }
}

bool options_give_edges(const app_options *options) {
    const bool *given = options->given;
    return given[OPTION_FRUSTUM] || given[OPTION_ORTHO] || given[OPTION_FOVS] ||
           given[OPTION_INTRINSICS] || given[OPTION_PROJECTION];
}

static void choose_lens(const app_options *o, clip_camera *camera) {
    const bool *given = o->given;
    double z_near = camera->z_near, z_far = camera->z_far;
    if (o->own.has_projection) {
        *camera = clip_camera_with_lens(*camera, o->own.lens);
        const bool has_planes = o->own.lens.z_near < o->own.lens.z_far;
        z_near = has_planes ? camera->z_near : 0;
        z_far = has_planes ? camera->z_far : 0;
    } else if (given[OPTION_FOV] || given[OPTION_HFOV]) {
        camera->fov_y = clip_radians(o->fov_degrees);
        camera->orthographic = false;
        camera->aspect = given[OPTION_HFOV] ? 0 : camera->aspect;
    } else if (options_give_edges(o)) {
        *camera = clip_camera_with_lens(*camera, lens_with_planes(o, o->z_near, o->z_far));
        camera->aspect = o->ortho_is_height ? 0 : camera->aspect;
    }
    // Without --size the picture has that aspect already, and a window can then be reshaped.
    if (given[OPTION_ASPECT]) {
        camera->aspect = given[OPTION_SIZE] || o->command != COMMAND_VIEW ? o->aspect : 0;
    }
    // If a given plane passes the scene's own other plane, that one is fitted instead.
    if (o->given[OPTION_NEAR]) {
        z_near = o->z_near;
        z_far = z_far > z_near ? z_far : 0;
    }
    if (o->given[OPTION_FAR]) {
        z_far = o->z_far;
        z_near = z_near < z_far ? z_near : 0;
    }
    // Zero would mean "fitted", so an orthographic plane at the eye moves by nothing that shows.
    camera->z_near = given[OPTION_NEAR] && o->z_near == 0 ? DBL_MIN : z_near;
    camera->z_far = given[OPTION_FAR] && o->z_far == 0 ? DBL_MIN : z_far;
}

static void warn_if_all_is_clipped(const clip_camera *camera, clip_lens lens, clip_box bounds) {
    const clip_box ahead = clip_box_transform(bounds, clip_camera_view(camera, CLIP_LEFT_HANDED));
    const double nearest = ahead.min.z, farthest = ahead.max.z;
    if (!clip_box_is_empty(bounds) && (farthest < lens.z_near || nearest > lens.z_far)) {
        print_warning("nothing is in view: the scene lies from %.4g to %.4g along the gaze, and "
                      "near and far are %.4g and %.4g",
                      nearest, farthest, lens.z_near, lens.z_far);
    }
}

bool camera_from_options(const app_options *options, const app_content *content,
                         clip_camera *camera, clip_error *error) {
    const bool *given = options->given;
    if (options->own.has_view) {
        place_by_matrix(options->own.view_from_world, content, camera);
    } else {
        place(options, content, camera);
    }
    if (clip_vec3_distance(camera->eye, camera->target) == 0) {
        return REFUSE(error, "--eye is at the point that the camera looks at; give a --target");
    }
    if (clip_mat4_is_zero(clip_camera_view(camera, CLIP_RIGHT_HANDED))) {
        return REFUSE(error,
                      "the camera looks along its up direction (%g,%g,%g); give another --up",
                      camera->up.x, camera->up.y, camera->up.z);
    }
    choose_lens(options, camera);
    const bool placed =
        given[OPTION_EYE] || given[OPTION_TARGET] || given[OPTION_CAMERA] || options->own.has_view;
    const double aspect = (double)options->width / options->height;
    if (content->model && !placed && !(camera->orthographic && options_give_edges(options))) {
        *camera = clip_camera_frame(*camera, content_bounds(content, camera->origin), aspect);
    }
    if (camera->orthographic && isinf(camera->z_far)) {
        if (given[OPTION_FAR]) {
            return REFUSE(error, "an orthographic lens needs a finite --far");
        }
        camera->z_far = 0;
    }
    const clip_lens lens =
        clip_camera_lens(camera, aspect, content_bounds(content, camera->origin));
    if (clip_lens_problem(lens)) {
        return REFUSE(error, "impossible lens: %s", clip_lens_problem(lens));
    }
    warn_if_all_is_clipped(camera, lens, content_bounds(content, camera->origin));
    return true;
}
