// The rules that span the options of the camera, the lens and the picture's size.
#include "cli/check.h"
#include "cli/suggest.h"

#include <clipspace/math/precise.h>
#include <clipspace/math/view.h>

static bool check_rectangle(const app_options *o, clip_error *error) {
    if (!o->given[OPTION_FRUSTUM] && !o->given[OPTION_ORTHO]) {
        return true;
    }
    const char *name = o->given[OPTION_FRUSTUM] ? "frustum" : "ortho";
    const lens_rectangle *r = &o->rectangle;
    if (r->left == r->right || r->bottom == r->top) {
        return REFUSE(error, "--%s L,R,B,T has no %s", name,
                      r->left == r->right ? "width: L equals R" : "height: B equals T");
    }
    if (command_draws(o->command) && (r->left > r->right || r->bottom > r->top)) {
        return REFUSE(error, "--%s L,R,B,T needs L < R and B < T for drawing", name);
    }
    if (command_draws(o->command) && o->given[OPTION_FRUSTUM] && !o->given[OPTION_NEAR]) {
        return REFUSE(error, "--frustum is a rectangle on the near plane, so it needs --near");
    }
    return true;
}

static bool check_planes(const app_options *o, clip_error *error) {
    const bool fitted = command_draws(o->command), ortho = o->given[OPTION_ORTHO];
    // An orthographic box may reach behind the eye, as in glOrtho(..., -1, 1).
    if (!ortho) {
        if ((float)o->z_near <= 0) {
            return REFUSE(error, "--near must be a positive distance, not %g", o->z_near);
        }
        if ((float)o->z_far <= 0) {
            return REFUSE(error, "--far must be a positive distance, not %g", o->z_far);
        }
    }
    if (ortho && isinf(o->z_far)) {
        return REFUSE(error, "an orthographic lens needs a finite --far");
    }
    const bool both_known = !fitted || (o->given[OPTION_NEAR] && o->given[OPTION_FAR]);
    if (both_known && o->z_near >= o->z_far) {
        const bool swapped = o->z_near > o->z_far && o->given[OPTION_NEAR] && o->given[OPTION_FAR];
        return REFUSE(error, "--near (%g) must be less than --far (%g)%s", o->z_near, o->z_far,
                      swapped && option_applies(OPTION_FOV, o->command)
                          ? "; for reversed depth, swap them and add \"reversed\" to the setup"
                          : "");
    }
    return true;
}

static bool check_camera(const app_options *o, clip_error *error) {
    if (o->up.x == 0 && o->up.y == 0 && o->up.z == 0) {
        return REFUSE(error, "--up must be a direction, not zero");
    }
    // If only one of the two is given, a command that draws takes the other from the scene.
    if (command_draws(o->command) && !(o->given[OPTION_EYE] && o->given[OPTION_TARGET])) {
        return true;
    }
    // Only a command that draws keeps their digits.
    const clip_dvec3 origin = command_draws(o->command) ? o->eye : clip_dv3(0, 0, 0);
    const clip_vec3 eye = clip_dvec3_relative(o->eye, origin);
    const clip_vec3 target = clip_dvec3_relative(o->target, origin);
    if (eye.x == target.x && eye.y == target.y && eye.z == target.z) {
        return REFUSE(error, "--eye and --target are the same point, so the camera looks nowhere");
    }
    if (clip_mat4_is_zero(clip_look_at(eye, target, o->up, CLIP_RIGHT_HANDED))) {
        return REFUSE(error,
                      "the camera looks along its up direction (%g,%g,%g); give another --up",
                      o->up.x, o->up.y, o->up.z);
    }
    return true;
}

bool settle_size(app_options *options, double aspect, clip_error *error) {
    if (aspect > 0 && !options->given[OPTION_SIZE]) {
        options->width =
            (uint32_t)round(fmin(fmax(aspect * options->height, 1), 8 * options->height));
    }
    return (options->pick_x < options->width && options->pick_y < options->height) ||
           REFUSE(error, "--pick %u,%u is outside the %ux%u picture; pixels count from 0",
                  options->pick_x, options->pick_y, options->width, options->height);
}

// Spreads a rectangle of six numbers over --near and --far.
static bool settle_planes(app_options *o, clip_error *error) {
    if (o->rectangle_has_planes) {
        if (o->given[OPTION_NEAR] || o->given[OPTION_FAR]) {
            return REFUSE(
                error,
                "give the planes as the last two of six numbers or as --near and --far, not both");
        }
        o->given[OPTION_NEAR] = o->given[OPTION_FAR] = true;
        o->z_near = o->rectangle_near;
        o->z_far = o->rectangle_far;
    }
    if (o->command == COMMAND_DEPTH && !o->given[OPTION_FAR]) {
        o->z_far = 10000;
    }
    return true;
}

static double slopes_between(double from_degrees, double to_degrees) {
    return tan(clip_radians(to_degrees)) - tan(clip_radians(from_degrees));
}

static bool settle_aspect(app_options *o, clip_error *error) {
    if (o->given[OPTION_ASPECT] && o->given[OPTION_ORTHO] && !o->ortho_is_height) {
        return REFUSE(error,
                      "give --aspect or --ortho L,R,B,T, not both; --ortho HEIGHT takes an aspect");
    }
    double wanted = o->aspect;
    if (o->given[OPTION_FOVS] && command_draws(o->command)) {
        wanted = slopes_between(o->fovs.left, o->fovs.right) /
                 slopes_between(o->fovs.bottom, o->fovs.top);
    }
    // A projection's file may yet change the size.
    if (!o->projection_file && !settle_size(o, wanted, error)) {
        return false;
    }
    o->aspect = o->given[OPTION_ASPECT] ? o->aspect : (double)o->width / o->height;
    if (o->given[OPTION_HFOV]) {
        o->fov_degrees = clip_degrees(2 * atan(tan(clip_radians(o->fov_degrees) / 2) / o->aspect));
    }
    if (o->ortho_is_height) {
        o->rectangle.right = o->rectangle.top * o->aspect;
        o->rectangle.left = -o->rectangle.right;
    }
    return true;
}

bool settle_camera(app_options *options, clip_error *error) {
    return settle_planes(options, error) && settle_aspect(options, error) &&
           check_rectangle(options, error) && check_planes(options, error) &&
           check_camera(options, error);
}
