#include "controller.h"
#include "camera_defaults.h"

#include <clipspace/math/precise.h>
#include <clipspace/math/volume.h>

static const double SMOOTHING_SECONDS = 0.06;
static const double ORBIT_PER_HEIGHT = CLIP_PI, ZOOM_PER_NOTCH = 0.15;
static const double SCENES_PER_SECOND = 0.3, FAST = 4;

// A camera as a turntable. Its up is found from these too, so the poles are nothing special.
typedef struct turntable {
    double yaw, pitch, distance;
} turntable;

typedef struct axes {
    clip_vec3 right, up, back;
} axes;

// The axes at yaw 0 and pitch 0: for +Y up, those of the world.
static axes rest_axes(clip_vec3 axis) {
    const clip_vec3 hint = fabsf(axis.z) < 0.9f ? clip_v3(0, 0, 1) : clip_v3(0, -axis.z, 0);
    const clip_vec3 right = clip_vec3_normalize(clip_vec3_cross(axis, hint));
    return (axes){right, axis, clip_vec3_cross(right, axis)};
}

static clip_vec3 mix(clip_vec3 a, double of_a, clip_vec3 b, double of_b) {
    return clip_vec3_add(clip_vec3_scale(a, (float)of_a), clip_vec3_scale(b, (float)of_b));
}

static axes turntable_axes(clip_vec3 axis, turntable t) {
    const axes rest = rest_axes(axis);
    const clip_vec3 level_back = mix(rest.back, cos(t.yaw), rest.right, sin(t.yaw));
    return (axes){mix(rest.right, cos(t.yaw), rest.back, -sin(t.yaw)),
                  mix(axis, cos(t.pitch), level_back, -sin(t.pitch)),
                  mix(level_back, cos(t.pitch), axis, sin(t.pitch))};
}

static turntable to_turntable(clip_vec3 axis, clip_vec3 eye, clip_vec3 target, clip_vec3 up) {
    const axes rest = rest_axes(axis);
    const clip_vec3 back = clip_vec3_normalize(clip_vec3_sub(eye, target));
    const double height = clip_vec3_dot(back, axis);
    const double level = clip_vec3_length(clip_vec3_cross(back, axis));
    // Near a pole the gaze no longer shows the heading, but the camera's up does.
    const clip_vec3 heading = level > 0.01 ? back : mix(back, level, up, -height);
    const double across = clip_vec3_dot(heading, rest.right);
    return (turntable){atan2(across, clip_vec3_dot(heading, rest.back)), atan2(height, level),
                       clip_vec3_distance(eye, target)};
}

static turntable current(const clip_controller *controller) {
    const clip_camera *camera = &controller->camera;
    return to_turntable(controller->axis, camera->eye, camera->target, camera->up);
}

clip_controller clip_controller_start(clip_camera camera, clip_box bounds) {
    camera = clip_camera_completed(camera);
    const float size = clip_vec3_length(clip_box_size(bounds));
    return (clip_controller){
        .camera = camera,
        .axis = clip_vec3_normalize(camera.up),
        .scene_size =
            size > 0 && isfinite(size) ? size : clip_vec3_distance(camera.eye, camera.target),
    };
}

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static void owe(clip_controller *controller, const clip_controls *controls, turntable t) {
    const double fov = controller->camera.fov_y;
    const axes view = turntable_axes(controller->axis, t);
    double *orbit = controller->owed.orbit, *look = controller->owed.look;
    orbit[0] -= controls->orbit.x * ORBIT_PER_HEIGHT;
    look[0] -= controls->look.x * 2 * fov;
    // Debts stop at the limits, so that turning back answers at once.
    const double low = -CLIP_PI / 2 - t.pitch, high = CLIP_PI / 2 - t.pitch;
    if (controls->orbit.y != 0) {
        orbit[1] =
            clamp(orbit[1] + controls->orbit.y * ORBIT_PER_HEIGHT, low - look[1], high - look[1]);
    }
    if (controls->look.y != 0) {
        look[1] = clamp(look[1] + controls->look.y * 2 * fov, low - orbit[1], high - orbit[1]);
    }
    if (controls->zoom != 0) {
        // No closer than floats can still tell the eye from the target.
        const double closest =
            fmax(controller->scene_size * 1e-7, clip_vec3_length(controller->camera.target) * 1e-4);
        controller->owed.zoom = clamp(controller->owed.zoom - controls->zoom * ZOOM_PER_NOTCH,
                                      fmin(0, log(closest / t.distance)),
                                      fmax(0, log(controller->scene_size * 1e3 / t.distance)));
    }
    const double height = 2 * t.distance * tan(fov / 2);
    const clip_vec3 pan =
        mix(view.right, -controls->pan.x * height, view.up, controls->pan.y * height);
    controller->owed.shift = clip_vec3_add(controller->owed.shift, pan);
}

// Flying speed follows the scene, or how closely it is being looked at if that is much less.
static clip_vec3 velocity(const clip_controller *controller, const clip_controls *controls,
                          turntable t) {
    const axes view = turntable_axes(controller->axis, t);
    const clip_vec3 move = controls->move;
    const clip_vec3 direction =
        mix(mix(view.right, move.x, view.back, -move.z), 1, controller->axis, move.y);
    const double speed = SCENES_PER_SECOND * fmin(controller->scene_size, 5 * t.distance) *
                         (controls->fast ? FAST : 1) / fmaxf(1, clip_vec3_length(direction));
    return clip_vec3_scale(direction, (float)speed);
}

static double pay(double *debt, double share) {
    const double paid = *debt * share;
    *debt -= paid;
    return paid;
}

static double total_debt(const clip_controller *controller, turntable t) {
    const double *orbit = controller->owed.orbit, *look = controller->owed.look;
    return fabs(orbit[0]) + fabs(orbit[1]) + fabs(look[0]) + fabs(look[1]) +
           fabs(controller->owed.zoom) + clip_vec3_length(controller->owed.shift) / t.distance;
}

// Keeps the target's floats small beside its distance from the eye, however far the camera travels.
static void follow_with_origin(clip_camera *camera) {
    if (!clip_dvec3_is_zero(camera->origin) &&
        clip_vec3_length(camera->target) > 16 * clip_vec3_distance(camera->eye, camera->target)) {
        *camera = clip_camera_rebase(*camera, clip_dvec3_absolute(camera->target, camera->origin));
    }
}

bool clip_controller_update(clip_controller *controller, const clip_controls *controls,
                            double seconds) {
    clip_camera *camera = &controller->camera;
    follow_with_origin(camera);
    turntable t = current(controller);
    owe(controller, controls, t);
    const clip_vec3 flying = velocity(controller, controls, t);
    const bool flies = clip_vec3_length(flying) > 0;
    const double debt = total_debt(controller, t);
    if (debt == 0 && !flies) {
        return false;
    }
    // The last crumb is paid at once, so that motion ends and the window can sleep.
    seconds = fmax(seconds, 0);
    const double share = debt < 1e-4 && !flies ? 1 : -expm1(-seconds / SMOOTHING_SECONDS);

    // A held key adds to the debt all through the step; this is the exact integral of that.
    const double lag = SMOOTHING_SECONDS * share;
    const clip_vec3 shift = mix(controller->owed.shift, share, flying, seconds - lag);
    controller->owed.shift = mix(controller->owed.shift, 1 - share, flying, lag);

    const clip_vec3 back_before = turntable_axes(controller->axis, t).back;
    t.yaw += pay(&controller->owed.look[0], share);
    t.pitch = clamp(t.pitch + pay(&controller->owed.look[1], share), -CLIP_PI / 2, CLIP_PI / 2);
    const clip_vec3 back_after = turntable_axes(controller->axis, t).back;
    const clip_vec3 swing = mix(back_before, t.distance, back_after, -t.distance);
    camera->target = clip_vec3_add(camera->target, clip_vec3_add(shift, swing));

    t.yaw += pay(&controller->owed.orbit[0], share);
    t.pitch = clamp(t.pitch + pay(&controller->owed.orbit[1], share), -CLIP_PI / 2, CLIP_PI / 2);
    t.distance *= exp(pay(&controller->owed.zoom, share));
    t.distance = fmax(t.distance, 1e-5 * clip_vec3_length(camera->target));
    const axes view = turntable_axes(controller->axis, t);
    camera->eye = mix(camera->target, 1, view.back, t.distance);
    camera->up = cos(t.pitch) > 0.1 ? controller->axis : view.up;
    return true;
}

void clip_controller_glide(clip_controller *controller, clip_vec3 eye, clip_vec3 target) {
    const clip_vec3 axis = controller->axis;
    // From a pole, the picture's top is towards the back of the scene.
    const float above = clip_vec3_dot(clip_vec3_sub(eye, target), axis) > 0 ? 1 : -1;
    const turntable from = current(controller);
    const turntable to =
        to_turntable(axis, eye, target, clip_vec3_scale(rest_axes(axis).back, -above));
    if (!(to.distance > 0 && isfinite(to.distance))) {
        return;
    }
    controller->owed.orbit[0] = remainder(to.yaw - from.yaw, 2 * CLIP_PI);
    controller->owed.orbit[1] = to.pitch - from.pitch;
    controller->owed.look[0] = controller->owed.look[1] = 0;
    controller->owed.zoom = log(to.distance / from.distance);
    controller->owed.shift = clip_vec3_sub(target, controller->camera.target);
}
