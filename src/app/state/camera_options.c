#include "state/camera_options.h"

#include "cli/suggest.h"
#include "cli/terminal.h"

// A built-in scene's camera keeps its origin.
static void place(const app_options *o, const app_content *content, clip_camera *camera) {
    clip_dvec3 eye = clip_dvec3_absolute(camera->eye, camera->origin);
    clip_dvec3 target = clip_dvec3_absolute(camera->target, camera->origin);
    if (o->given[OPTION_TARGET]) {
        eye = clip_dvec3_add(eye,
                             clip_dvec3_sub(clip_dvec3_absolute(o->target, WORLD_ORIGIN), target));
        target = clip_dvec3_absolute(o->target, WORLD_ORIGIN);
    }
    eye = o->given[OPTION_EYE] ? clip_dvec3_absolute(o->eye, WORLD_ORIGIN) : eye;
    if (content->model && (o->given[OPTION_EYE] || o->given[OPTION_TARGET])) {
        camera->origin = origin_for(eye, clip_dvec3_length(clip_dvec3_sub(target, eye)));
    }
    camera->eye = clip_dvec3_relative(eye, camera->origin);
    camera->target = clip_dvec3_relative(target, camera->origin);
    camera->up = o->given[OPTION_UP] ? o->up : camera->up;
}

static void choose_lens(const app_options *o, clip_camera *camera) {
    const lens_rectangle r = o->rectangle;
    double z_near = camera->z_near, z_far = camera->z_far;
    if (o->given[OPTION_FOV]) {
        camera->fov_y = clip_radians(o->fov_degrees);
        camera->orthographic = false;
    } else if (o->given[OPTION_FRUSTUM]) {
        *camera = clip_camera_with_lens(
            *camera, clip_lens_frustum(r.left, r.right, r.bottom, r.top, o->z_near, INFINITY));
    } else if (o->given[OPTION_ORTHO]) {
        *camera = clip_camera_with_lens(
            *camera, clip_lens_orthographic(r.left, r.right, r.bottom, r.top, 1, 2));
        camera->aspect = o->ortho_is_height ? 0 : camera->aspect;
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
    camera->z_near = z_near;
    camera->z_far = z_far;
}

static void warn_if_all_is_clipped(const clip_camera *camera, clip_lens lens, clip_box bounds) {
    const clip_box ahead = clip_box_transform(bounds, clip_camera_view(camera, CLIP_LEFT_HANDED));
    const double nearest = ahead.min.z, farthest = ahead.max.z;
    if (farthest < lens.z_near || nearest > lens.z_far) {
        print_warning("nothing is in view: the scene lies from %.4g to %.4g along the gaze, and "
                      "near and far are %.4g and %.4g",
                      nearest, farthest, lens.z_near, lens.z_far);
    }
}

bool camera_from_options(const app_options *options, const app_content *content,
                         clip_camera *camera, clip_error *error) {
    const bool *given = options->given;
    place(options, content, camera);
    if (clip_vec3_distance(camera->eye, camera->target) == 0) {
        return REFUSE(error, "--eye is at the point that the camera looks at; give a --target");
    }
    if (clip_mat4_is_zero(clip_camera_view(camera, CLIP_RIGHT_HANDED))) {
        return REFUSE(error,
                      "the camera looks along its up direction (%g,%g,%g); give another --up",
                      camera->up.x, camera->up.y, camera->up.z);
    }
    choose_lens(options, camera);
    const bool placed = given[OPTION_EYE] || given[OPTION_TARGET] || given[OPTION_CAMERA];
    const double aspect = (double)options->width / options->height;
    if (content->model && !placed && !given[OPTION_ORTHO]) {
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
