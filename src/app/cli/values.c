// What each option's value may be.
#include "cli/values.h"

#include "cli/numbers.h"
#include "cli/suggest.h"

#include <stdio.h>
#include <string.h>

enum { MOST_OBJECTS = 10000000, MOST_SAMPLES = 64 };

static bool parse_slider(const char *text, slider_setting *setting) {
    const size_t length = strcspn(text, "=");
    if (length == 0 || length >= sizeof setting->name || !text[length]) {
        return false;
    }
    snprintf(setting->name, sizeof setting->name, "%.*s", (int)length, text);
    return parse_number(text + length + 1, &setting->value);
}

static const char *read_value(option_id option, const char *text, app_options *o) {
    switch (option) {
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
    case OPTION_EXPOSURE:
        return unless(parse_number(text, &o->exposure) && fabs(o->exposure) <= 64,
                      "a number of stops from -64 to 64");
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
    case OPTION_TONE_MAP:
        o->tone_map = (clip_tone_map)index;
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

// A respelling is offered only if the command would accept it.
static bool read_setup(option_id option, const char *text, app_options *o, clip_error *error) {
    const char *command = command_specs[o->command].name;
    const bool draws = command_draws(o->command) && option != OPTION_FROM;
    app_setup *setup = setup_field(option, o);
    if (parse_setup(text, setup, error)) {
        return true;
    }
    static const char *const infinite[] = {"inf", "infinite", "infinite-far", NULL};
    const char *last = strrchr(text, ',');
    if (find_word_loosely(infinite, last ? last + 1 : text) >= 0 && o->command != COMMAND_EXPLAIN) {
        return REFUSE(error,
                      "an infinite far plane belongs to the lens, not the setup: give --far inf");
    }
    const phrase guess = setup_respelt(text);
    if (parse_setup(guess.text, setup, NULL) && setup_suits(*setup, command, draws, error)) {
        return REFUSE(error, "unknown setup \"%.100s\"; did you mean \"%.200s\"?", text,
                      guess.text);
    }
    return false;
}

static const char **text_field(option_id option, app_options *o) {
    const char **const fields[OPTION_TOTAL] = {
        [OPTION_OUTPUT] = &o->output,
        [OPTION_DEPTH_OUT] = &o->depth_out,
        [OPTION_DISTANCE_OUT] = &o->distance_out,
        [OPTION_DEVICE] = &o->device,
        [OPTION_ANIMATION] = &o->animation,
        [OPTION_VARIANT] = &o->variant,
        [OPTION_ENVIRONMENT] = &o->environment,
        [OPTION_PROJECTION] = &o->projection_file,
        [OPTION_VIEW] = &o->view_file,
        [OPTION_POSE] = &o->view_file,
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
        return read_setup(option, text, options, error);
    }
    if (option == OPTION_ENVIRONMENT && !strpbrk(text, "./\\")) { // A name, and not a file.
        const int index = choose_word(environment_names, text, "--environment", error);
        options->environment = index >= 0 ? environment_names[index] : NULL;
        return index >= 0;
    }
    if (text_field(option, options)) {
        *text_field(option, options) = text;
        return true;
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
