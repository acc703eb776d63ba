#include "camera.h"
#include "camera_defaults.h"

#include <clipspace/math/precise.h>
#include <clipspace/math/view.h>
#include <clipspace/math/volume.h>

// With the eye inside the scene there is no nearest surface to fit to.
static const double LEAST_NEAR_OVER_FAR = 1e-3;

static clip_box or_unit_box(clip_box bounds) {
    const float size = clip_vec3_length(clip_box_size(bounds));
    if (size > 0 && isfinite(size)) {
        return bounds;
    }
    const clip_vec3 center = size == 0 ? clip_box_center(bounds) : clip_v3(0, 0, 0);
    const float half = fmaxf(0.5f, 1e-3f * clip_vec3_length(center));
    return (clip_box){clip_vec3_sub(center, clip_v3(half, half, half)),
                      clip_vec3_add(center, clip_v3(half, half, half))};
}

clip_camera clip_camera_framing(clip_box bounds, double aspect) {
    const clip_camera camera = {
        .eye = {0.5f, 0.36f, 1}, .up = {0, 1, 0}, .fov_y = clip_radians(45)};
    return clip_camera_frame(camera, bounds, aspect);
}

clip_camera clip_camera_frame(clip_camera camera, clip_box bounds, double aspect) {
    camera = clip_camera_completed(camera);
    bounds = or_unit_box(bounds);
    const clip_vec3 center = clip_box_center(bounds);
    const clip_vec3 back = clip_vec3_normalize(clip_vec3_sub(camera.eye, camera.target));
    const clip_vec3 right = clip_vec3_normalize(clip_vec3_cross(camera.up, back));
    const clip_vec3 up = clip_vec3_cross(back, right);
    const double slope_y = tan(camera.fov_y / 2) * 0.92; // The rest is margin.
    const double slope_x = slope_y * (camera.aspect > 0 ? camera.aspect : aspect);

    // Each corner needs the eye at least so far back.
    double distance = 0;
    for (int i = 0; i < 8; i++) {
        const clip_vec3 corner = clip_vec3_sub(clip_box_corner(bounds, i), center);
        const double ahead = clip_vec3_dot(corner, back);
        const double needed = fmax(fabsf(clip_vec3_dot(corner, right)) / slope_x,
                                   fabsf(clip_vec3_dot(corner, up)) / slope_y);
        distance = fmax(distance, camera.orthographic ? needed : needed + 1.05 * ahead);
    }
    distance = distance > 0 ? distance : clip_vec3_length(clip_box_size(bounds));
    camera.target = center;
    camera.eye = clip_vec3_add(center, clip_vec3_scale(back, (float)distance));
    return camera;
}

static void fit_planes(const clip_camera *camera, clip_box bounds, clip_lens *lens) {
    const clip_vec3 gaze = clip_vec3_normalize(clip_vec3_sub(camera->target, camera->eye));
    double nearest = INFINITY, farthest = -INFINITY;
    for (int i = 0; i < 8; i++) {
        const double distance =
            clip_vec3_dot(clip_vec3_sub(clip_box_corner(bounds, i), camera->eye), gaze);
        nearest = fmin(nearest, distance);
        farthest = fmax(farthest, distance);
    }
    const double size = clip_vec3_length(clip_box_size(bounds));
    const double margin = 0.02 * size + 1e-4 * fmax(fabs(nearest), fabs(farthest));
    nearest -= margin;
    farthest += margin;

    lens->z_far = camera->z_far != 0 ? camera->z_far : farthest;
    if (!camera->orthographic) {
        // Close up, what the camera is aimed at must not be cut away.
        const double scale =
            fmin(fmax(farthest, margin), camera->z_far > 0 ? camera->z_far : INFINITY);
        const double aim = clip_vec3_distance(camera->eye, camera->target);
        nearest = fmax(nearest, fmin(scale * LEAST_NEAR_OVER_FAR, aim / 10));
    }
    lens->z_near = camera->z_near != 0 ? camera->z_near : nearest;

    // A fitted plane gives way to a given one, and to a scene that is all behind the eye.
    if (lens->z_near >= lens->z_far && camera->z_far == 0) {
        lens->z_far = lens->z_near + fmax(size, fabs(lens->z_near));
    } else if (lens->z_near >= lens->z_far && camera->z_near == 0) {
        lens->z_near = lens->z_far - fabs(lens->z_far) / 2;
    }
}

// View-space units for each unit of slope.
static double window_scale(const clip_camera *camera) {
    return camera->orthographic ? clip_vec3_distance(camera->eye, camera->target) : 1;
}

clip_lens clip_camera_lens(const clip_camera *camera, double aspect, clip_box bounds) {
    const double half_height = tan(clip_camera_completed(*camera).fov_y / 2) * window_scale(camera);
    const double half_width = half_height * (camera->aspect != 0 ? camera->aspect : aspect);
    clip_lens lens = {
        .kind = camera->orthographic ? CLIP_LENS_ORTHOGRAPHIC : CLIP_LENS_PERSPECTIVE,
        .left = half_width * (camera->shift_x - 1),
        .right = half_width * (camera->shift_x + 1),
        .bottom = half_height * (camera->shift_y - 1),
        .top = half_height * (camera->shift_y + 1),
    };
    fit_planes(camera, or_unit_box(bounds), &lens);
    return lens;
}

clip_camera clip_camera_with_lens(clip_camera camera, clip_lens lens) {
    const double width = lens.right - lens.left, height = lens.top - lens.bottom;
    camera.orthographic = lens.kind == CLIP_LENS_ORTHOGRAPHIC;
    camera.fov_y = 2 * atan(height / 2 / window_scale(&camera));
    camera.aspect = width / height;
    camera.shift_x = (lens.right + lens.left) / width;
    camera.shift_y = (lens.top + lens.bottom) / height;
    // Zero would mean "fitted", so an orthographic plane at the eye moves by nothing that shows.
    camera.z_near = lens.z_near != 0 ? lens.z_near : 1e-300;
    camera.z_far = lens.z_far != 0 ? lens.z_far : 1e-300;
    return camera;
}

clip_camera clip_camera_rebase(clip_camera camera, clip_dvec3 origin) {
    const clip_dvec3 shift = clip_dvec3_sub(camera.origin, origin), none = {0, 0, 0};
    camera.eye = clip_dvec3_relative(clip_dvec3_absolute(camera.eye, shift), none);
    camera.target = clip_dvec3_relative(clip_dvec3_absolute(camera.target, shift), none);
    camera.origin = origin;
    return camera;
}

clip_mat4 clip_camera_view(const clip_camera *camera, clip_handedness handedness) {
    const clip_mat4 view_from_world = clip_look_at(
        camera->eye, camera->target, clip_camera_completed(*camera).up, CLIP_RIGHT_HANDED);
    return clip_view_convert(view_from_world, CLIP_RIGHT_HANDED, handedness);
}
