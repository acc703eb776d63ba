// What each option's value may be.
#include "cli/values.h"

#include "cli/numbers.h"
#include "cli/suggest.h"

#include <clipspace/math/quat.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LARGEST_SIDE = 32768, MOST_OBJECTS = 10000000, MOST_SAMPLES = 64 };

// Smaller lengths are too close to the limit of a float to compute with.
static const double smallest_length = 1e-30;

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

static bool parse_number(const char *text, double *number) {
    return parse_numbers(text, number, 1) == 1;
}

static bool parse_positive(const char *text, double *number) {
    return parse_number(text, number) && *number >= smallest_length;
}

static bool parse_whole_pair(const char *text, const char *separators, uint32_t lowest,
                             uint32_t *first, uint32_t *second) {
    const size_t length = strcspn(text, separators);
    return text[length] && length < 100 &&
           parse_whole(phrase_of("%.*s", (int)length, text).text, lowest, LARGEST_SIDE, first) &&
           parse_whole(text + length + 1, lowest, LARGEST_SIDE, second);
}

static bool parse_far(const char *text, double *z_far) {
    static const char *const spellings[] = {"inf",      "Inf",      "INF", "infinity",
                                            "Infinity", "INFINITY", NULL};
    *z_far = INFINITY;
    return find_word(spellings, text) >= 0 || parse_number(text, z_far);
}

static bool parse_rectangle(const char *text, lens_rectangle *rectangle) {
    double sides[4];
    if (parse_numbers(text, sides, 4) != 4) {
        return false;
    }
    *rectangle = (lens_rectangle){sides[0], sides[1], sides[2], sides[3]};
    return true;
}

static bool parse_ortho(const char *text, app_options *options) {
    double height;
    options->ortho_is_height = parse_positive(text, &height);
    if (options->ortho_is_height) {
        // Left and right are filled in once --size is known, which may come later.
        options->rectangle = (lens_rectangle){.bottom = -height / 2, .top = height / 2};
    }
    return options->ortho_is_height || parse_rectangle(text, &options->rectangle);
}

static clip_quat turn(clip_vec3 axis, double degrees) {
    return clip_quat_axis_angle(axis, clip_radians(fmod(degrees, 360)));
}

static bool parse_rotation(const char *text, clip_quat *rotation) {
    double n[4];
    const size_t count = parse_numbers(text, n, 4);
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

static bool parse_plane(const char *text, clip_plane *plane) {
    double n[4];
    const double length = parse_numbers(text, n, 4) == 4 ? length_of(n) : 0;
    if (length == 0 || fabs(n[3]) * smallest_length > length) {
        return false;
    }
    *plane = (clip_plane){
        .normal = vec3_of((const double[]){n[0] / length, n[1] / length, n[2] / length}),
        .d = (float)(n[3] / length),
    };
    return true;
}

static bool parse_slider(const char *text, slider_setting *setting) {
    const size_t length = strcspn(text, "=");
    if (length == 0 || length >= sizeof setting->name || !text[length]) {
        return false;
    }
    snprintf(setting->name, sizeof setting->name, "%.*s", (int)length, text);
    return parse_number(text + length + 1, &setting->value);
}

// Null if `accepted`, or else what the option wants, to finish the sentence "--name takes ...".
static const char *unless(bool accepted, const char *wanted) {
    return accepted ? NULL : wanted;
}

static const char *read_camera_value(option_id option, const char *text, app_options *o) {
    static const char point[] = "three numbers X,Y,Z";
    switch (option) {
    case OPTION_SIZE:
        return unless(parse_whole_pair(text, "xX", 1, &o->width, &o->height),
                      "WxH, such as 1280x720, with each side from 1 to 32768");
    case OPTION_EYE:
        return unless(parse_point(text, &o->eye), point);
    case OPTION_TARGET:
        return unless(parse_point(text, &o->target), point);
    case OPTION_UP:
        return unless(parse_point(text, &o->up), point);
    case OPTION_FOV:
        return unless(parse_positive(text, &o->fov_degrees) && o->fov_degrees < 180,
                      "degrees above 0 and below 180");
    case OPTION_FRUSTUM:
        return unless(parse_rectangle(text, &o->rectangle), "four numbers L,R,B,T");
    case OPTION_ORTHO:
        return unless(parse_ortho(text, o), "four numbers L,R,B,T or one positive HEIGHT");
    case OPTION_NEAR:
        return unless(parse_number(text, &o->z_near), "a distance");
    case OPTION_FAR:
        return unless(parse_far(text, &o->z_far), "a distance or inf");
    case OPTION_CAMERA:
        return unless(parse_whole(text, 0, UINT32_MAX, &o->camera), "a whole number from 0");
    case OPTION_TRANSLATE:
        return unless(parse_point(text, &o->model.translation), point);
    case OPTION_ROTATE:
        return unless(
            parse_rotation(text, &o->model.rotation),
            "three angles X,Y,Z in degrees, or DEGREES,X,Y,Z with an axis that is not zero");
    default:
        return unless(parse_scale(text, &o->model.scale), "three factors X,Y,Z or one for all");
    }
}

static const char *read_value(option_id option, const char *text, app_options *o) {
    switch (option) {
    case OPTION_OUTPUT:
        o->output = text;
        return NULL;
    case OPTION_DEPTH_OUT:
        o->depth_out = text;
        return NULL;
    case OPTION_DEVICE:
        o->device = text;
        return NULL;
    case OPTION_PICK:
        return unless(parse_whole_pair(text, ",", 0, &o->pick_x, &o->pick_y),
                      "a pixel X,Y as whole numbers from 0");
    case OPTION_FRAMES:
        return unless(parse_whole(text, 1, UINT32_MAX, &o->frames), "a whole number from 1");
    case OPTION_AT:
        return unless(parse_positive(text, &o->at), "a positive distance");
    case OPTION_GAP:
        return unless(parse_positive(text, &o->gap), "a positive size");
    case OPTION_TIME:
        return unless(parse_number(text, &o->time) && o->time >= 0, "seconds from 0");
    case OPTION_SET:
        return unless(parse_slider(text, &o->sliders[o->slider_count++]),
                      "a slider's name and a number, NAME=VALUE");
    case OPTION_OBJECT_COUNT:
        return unless(parse_whole(text, 1, MOST_OBJECTS, &o->object_count),
                      "a whole number from 1 to 10000000");
    case OPTION_CLIP_PLANE:
        return unless(parse_plane(text, &o->clip_planes[o->clip_plane_count++]),
                      "four numbers A,B,C,D with A, B and C not all zero");
    case OPTION_MSAA:
        return unless(parse_whole(text, 1, MOST_SAMPLES, &o->msaa) && !(o->msaa & (o->msaa - 1)),
                      "1, 2, 4, 8, 16, 32 or 64");
    case OPTION_SAMPLE_MASK:
        return unless(parse_hexadecimal(text, &o->sample_mask), "a hexadecimal mask such as 0x5");
    case OPTION_LOD:
        o->lod_pixels = 0;
        return unless(strcmp(text, "off") == 0 || parse_positive(text, &o->lod_pixels),
                      "a positive number of pixels or off");
    default:
        return read_camera_value(option, text, o);
    }
}

static bool read_choice(option_id option, const char *text, app_options *o, clip_error *error) {
    const option_spec *spec = &option_specs[option];
    const int index = choose_word(spec->choices, text, phrase_of("--%s", spec->name).text, error);
    if (index < 0) {
        return false;
    }
    switch (option) {
    case OPTION_STEPS:
        o->route = (clip_route)index;
        break;
    case OPTION_UP_AXIS:
        o->up_axis = (up_axis)index;
        break;
    case OPTION_AXES:
        o->axes = (camera_axes)index;
        break;
    case OPTION_LAYOUT:
        o->layout = (matrix_layout)index;
        break;
    case OPTION_FORMAT:
        o->format = (matrix_format)index;
        break;
    case OPTION_SCENE:
        o->scene = (scene_id)index;
        break;
    case OPTION_SHOW:
        o->show = (clip_show)index;
        break;
    default:
        o->shadows = index;
    }
    return true;
}

static app_setup *setup_field(option_id option, app_options *o) {
    app_setup *const fields[OPTION_TOTAL] = {
        [OPTION_SETUP] = &o->setup, [OPTION_LEFT] = &o->left, [OPTION_RIGHT] = &o->right,
        [OPTION_FROM] = &o->from,   [OPTION_TO] = &o->to,
    };
    return fields[option];
}

bool read_option_value(option_id option, const char *text, app_options *options,
                       clip_error *error) {
    const option_spec *spec = &option_specs[option];
    if (spec->choices) {
        return read_choice(option, text, options, error);
    }
    if (spec->hint == HINT_SETUP) {
        return parse_setup(text, setup_field(option, options), error);
    }
    if (option == OPTION_SET && options->slider_count == MAX_SLIDER_SETTINGS) {
        return REFUSE(error, "--set can be given at most %d times", MAX_SLIDER_SETTINGS);
    }
    if (option == OPTION_CLIP_PLANE && options->clip_plane_count == MAX_CLIP_PLANES) {
        return REFUSE(error, "--clip-plane can be given at most %d times", MAX_CLIP_PLANES);
    }
    const char *wanted = read_value(option, text, options);
    return !wanted || REFUSE(error, "--%s takes %s, not \"%.100s\"", spec->name, wanted, text);
}
