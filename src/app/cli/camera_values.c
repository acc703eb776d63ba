// What the options that place a camera, shape a lens or move trace's model may hold.
#include "cli/numbers.h"
#include "cli/suggest.h"
#include "cli/values.h"

#include <clipspace/math/quat.h>

static clip_vec3 vec3_of(const double *numbers) {
    return (clip_vec3){(float)numbers[0], (float)numbers[1], (float)numbers[2]};
}

static double length_of(const double *numbers) {
    return hypot(hypot(numbers[0], numbers[1]), numbers[2]);
}

bool parse_point(const char *text, clip_vec3 *point) {
    double numbers[3];
    if (parse_numbers(text, numbers, 3) != 3) {
        return false;
    }
    *point = vec3_of(numbers);
    return true;
}

// L,R,B,T, or the six arguments of glOrtho and glFrustum.
static bool parse_rectangle(const char *text, app_options *o) {
    double n[6] = {0};
    const size_t count = parse_distances(text, n, 6);
    o->rectangle = (lens_rectangle){n[0], n[1], n[2], n[3]};
    o->rectangle_has_planes = count == 6;
    o->rectangle_near = n[4];
    o->rectangle_far = n[5];
    return (count == 4 || count == 6) && clip_is_finite(n[0] + n[1] + n[2] + n[3] + n[4]);
}

static bool parse_ortho(const char *text, app_options *options) {
    double height;
    options->ortho_is_height = parse_positive(text, &height);
    if (options->ortho_is_height) {
        // The sides wait for --size, which may come later.
        options->rectangle = (lens_rectangle){.bottom = -height / 2, .top = height / 2};
        options->rectangle_has_planes = false;
    }
    return options->ortho_is_height || parse_rectangle(text, options);
}

static bool parse_fov(const char *text, double *degrees, bool *has_unit) {
    return parse_angles(text, degrees, 1, has_unit) && *degrees >= SMALLEST_LENGTH &&
           *degrees < 180;
}

static bool parse_fovs(const char *text, app_options *o) {
    double n[4] = {0};
    const size_t count = parse_angles(text, n, 4, &o->has_unit[OPTION_FOVS]);
    o->fovs = (lens_rectangle){n[0], n[1], n[2], n[3]};
    return count == 4 && -90 < n[0] && n[0] < n[1] && n[1] < 90 && -90 < n[2] && n[2] < n[3] &&
           n[3] < 90;
}

static bool parse_intrinsics(const char *text, clip_intrinsics *intrinsics) {
    double n[4] = {0};
    const size_t count = parse_numbers(text, n, 4);
    *intrinsics = (clip_intrinsics){n[0], n[1], n[2], n[3]};
    return count == 4 && n[0] > 0 && n[1] > 0;
}

static clip_quat turn(clip_vec3 axis, double degrees) {
    return clip_quat_axis_angle(axis, clip_radians(fmod(degrees, 360)));
}

static bool parse_rotation(const char *text, app_options *o) {
    clip_quat *rotation = &o->model.rotation;
    double n[4] = {0};
    const size_t count = parse_angles(text, n, 4, &o->has_unit[OPTION_ROTATE]);
    for (size_t i = 0; i < 3; i++) {
        o->turns[i] = i == 0 || count == 3 ? n[i] : 0;
    }
    if (count == 3) {
        const clip_quat about_x = turn((clip_vec3){1, 0, 0}, n[0]);
        const clip_quat about_y = turn((clip_vec3){0, 1, 0}, n[1]);
        const clip_quat about_z = turn((clip_vec3){0, 0, 1}, n[2]);
        *rotation = clip_quat_mul(about_z, clip_quat_mul(about_y, about_x));
        return true;
    }
    const double length = count == 4 ? length_of(n + 1) : 0;
    if (length == 0) {
        return false;
    }
    *rotation = turn(vec3_of((const double[]){n[1] / length, n[2] / length, n[3] / length}), n[0]);
    return true;
}

static bool parse_scale(const char *text, clip_vec3 *scale) {
    double factor;
    if (!parse_number(text, &factor)) {
        return parse_point(text, scale);
    }
    *scale = (clip_vec3){(float)factor, (float)factor, (float)factor};
    return true;
}

static bool parse_place(const char *text, clip_dvec3 *place) {
    double n[3] = {0};
    const bool parsed = parse_numbers(text, n, 3) == 3;
    *place = (clip_dvec3){n[0], n[1], n[2]};
    return parsed;
}

bool parse_plane(const char *text, exact_plane *plane) {
    double n[4];
    const double length = parse_numbers(text, n, 4) == 4 ? length_of(n) : 0;
    if (length == 0 || fabs(n[3]) * SMALLEST_LENGTH > length) {
        return false;
    }
    *plane = (exact_plane){{n[0] / length, n[1] / length, n[2] / length}, n[3] / length};
    return true;
}

static const char *read_lens_value(option_id option, const char *text, app_options *o) {
    switch (option) {
    case OPTION_FOV:
    case OPTION_HFOV: // settle_options makes it the vertical one.
        return unless(parse_fov(text, &o->fov_degrees, &o->has_unit[option]),
                      "degrees above 0 and below 180");
    case OPTION_ASPECT:
        return unless(parse_ratio(text, &o->aspect), "width over height, such as 16:9 or 1.78");
    case OPTION_FOVS:
        return unless(parse_fovs(text, o), "four signed angles between -90 and 90 degrees, with "
                                           "LEFT < RIGHT and DOWN < UP, such as -50,45,-48,48");
    case OPTION_INTRINSICS:
        return unless(parse_intrinsics(text, &o->intrinsics),
                      "four numbers FX,FY,CX,CY in pixels, with FX and FY positive");
    case OPTION_FRUSTUM:
        return unless(parse_rectangle(text, o), "four numbers L,R,B,T or six with NEAR,FAR");
    case OPTION_ORTHO:
        return unless(parse_ortho(text, o),
                      "four numbers L,R,B,T, six with NEAR,FAR, or one positive HEIGHT");
    case OPTION_NEAR:
        return unless(parse_number(text, &o->z_near), "a distance");
    default:
        return unless(parse_distances(text, &o->z_far, 1), "a distance or inf");
    }
}

const char *read_camera_value(option_id option, const char *text, app_options *o) {
    static const char point[] = "three numbers X,Y,Z";
    switch (option) {
    case OPTION_SIZE:
        return unless(parse_whole_pair(text, "xX,", 1, &o->width, &o->height),
                      "WxH, such as 1280x720, with each side from 1 to 32768");
    case OPTION_EYE:
        return unless(parse_place(text, &o->eye), point);
    case OPTION_TARGET:
        return unless(parse_place(text, &o->target), point);
    case OPTION_UP:
        return unless(parse_point(text, &o->up), point);
    case OPTION_CAMERA:
        return unless(parse_whole(text, 0, UINT32_MAX, &o->camera), "a whole number from 0");
    case OPTION_TRANSLATE:
        return unless(parse_point(text, &o->model.translation), point);
    case OPTION_ROTATE:
        return unless(
            parse_rotation(text, o),
            "three angles X,Y,Z in degrees, or DEGREES,X,Y,Z with an axis that is not zero");
    case OPTION_SCALE:
        return unless(parse_scale(text, &o->model.scale), "three factors X,Y,Z or one for all");
    default:
        return read_lens_value(option, text, o);
    }
}
