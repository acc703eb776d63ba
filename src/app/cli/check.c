// The rules that span several options.
#include "cli/check.h"

#include "cli/suggest.h"

#include <ctype.h>
#include <string.h>

// At most one option of each group may be given. A group ends at OPTION_TOTAL.
static const option_id rivals[][8] = {
    {OPTION_FOV, OPTION_HFOV, OPTION_FRUSTUM, OPTION_ORTHO, OPTION_FOVS, OPTION_INTRINSICS,
     OPTION_PROJECTION, OPTION_TOTAL},
    {OPTION_ASPECT, OPTION_FRUSTUM, OPTION_FOVS, OPTION_INTRINSICS, OPTION_PROJECTION,
     OPTION_TOTAL},
    {OPTION_VIEW, OPTION_POSE, OPTION_EYE, OPTION_TOTAL},
    {OPTION_VIEW, OPTION_POSE, OPTION_TARGET, OPTION_TOTAL},
    {OPTION_VIEW, OPTION_POSE, OPTION_UP, OPTION_TOTAL},
    {OPTION_VIEW, OPTION_POSE, OPTION_CAMERA, OPTION_TOTAL},
    {OPTION_SETUP, OPTION_LEFT, OPTION_TOTAL},
    {OPTION_SETUP, OPTION_RIGHT, OPTION_TOTAL},
    {OPTION_AT, OPTION_PREMULTIPLIED, OPTION_TOTAL},
    {OPTION_OUTSIDE, OPTION_INSIDE, OPTION_TOTAL},
};

static bool check_applicable(const app_options *o, clip_error *error) {
    for (option_id option = 0; option < OPTION_TOTAL; option++) {
        if (!o->given[option] || option_applies(option, o->command)) {
            continue;
        }
        if (option == OPTION_SETUP && option_applies(OPTION_RIGHT, o->command)) {
            return REFUSE(error,
                          "--setup does not apply to %s, which has two: use --left and --right",
                          command_specs[o->command].name);
        }
        const char *takers[COMMAND_COUNT + 1] = {0};
        size_t count = 0;
        for (command_id command = 0; command < COMMAND_COUNT; command++) {
            if (option_applies(option, command)) {
                takers[count++] = command_specs[command].name;
            }
        }
        return REFUSE(error, "--%s does not apply to %s; use it with %s", option_specs[option].name,
                      command_specs[o->command].name, list_words(takers).text);
    }
    return true;
}

static bool check_rivals(const app_options *o, clip_error *error) {
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        const char *first = NULL;
        for (const option_id *option = rivals[i]; *option != OPTION_TOTAL; option++) {
            if (o->given[*option] && first) {
                return REFUSE(error, "give --%s or --%s, not both", first,
                              option_specs[*option].name);
            }
            first = o->given[*option] ? option_specs[*option].name : first;
        }
    }
    return true;
}

static bool check_pairs(const app_options *o, clip_error *error) {
    if (o->given[OPTION_FROM] && o->command != COMMAND_EXPLAIN && !o->projection_file) {
        return REFUSE(error, "--from says what a --projection was made for, and none is given");
    }
    if (o->given[OPTION_LOGARITHMIC] && !o->given[OPTION_AT] && !o->output) {
        return REFUSE(
            error,
            "--logarithmic adds to the gap table and the plot: give --at DISTANCE or -o FILE.svg");
    }
    if (o->given[OPTION_GAP] && !o->given[OPTION_AT]) {
        return REFUSE(error, "--gap needs --at, the distance of the two surfaces");
    }
    if (o->given[OPTION_JSON] && o->given[OPTION_FORMAT] && o->format != FORMAT_JSON) {
        return REFUSE(error, "give --json or --format %s, not both", format_names[o->format]);
    }
    if (o->command == COMMAND_EXPLAIN && !o->given[OPTION_TO] && o->format != FORMAT_TEXT &&
        o->format != FORMAT_JSON) {
        return REFUSE(error, "--format %s writes a converted matrix, so it needs --to",
                      format_names[o->format]);
    }
    if (o->given[OPTION_DIFFERENCE] && !o->given[OPTION_LEFT] && !o->given[OPTION_RIGHT]) {
        return REFUSE(error, "--difference needs two setups: give --left or --right%s",
                      o->given[OPTION_SETUP] ? " in place of --setup" : "");
    }
    return true;
}

// Whether the path ends like a picture, but not like one of the format that will be written.
static bool names_another_format(const char *path, const char *written) {
    static const char *const endings[] = {".png", ".svg", ".pfm",  ".jpg",  ".jpeg", ".bmp",
                                          ".tga", ".gif", ".webp", ".tiff", ".exr",  NULL};
    const char *dot = path ? strrchr(path, '.') : NULL;
    phrase ending = phrase_of("%.8s", dot ? dot : "");
    for (char *c = ending.text; *c; c++) {
        *c = (char)tolower((unsigned char)*c);
    }
    return find_word(endings, ending.text) >= 0 && strcmp(ending.text, written) != 0;
}

static bool check_subject(const app_options *o, clip_error *error) {
    if (o->given[OPTION_SCENE] && o->file) {
        return REFUSE(error, "give a model (\"%.100s\") or --scene, not both", o->file);
    }
    if (o->given[OPTION_CAMERA] && !o->file) {
        return REFUSE(error, "--camera chooses one of a model's cameras, so it needs a model");
    }
    if (o->given[OPTION_ANIMATION] && !o->file) {
        return REFUSE(error,
                      "--animation chooses one of a model's animations, so it needs a model");
    }
    if (o->given[OPTION_VARIANT] && !o->file) {
        return REFUSE(error, "--variant chooses a model's materials, so it needs a model");
    }
    if (o->given[OPTION_UP_AXIS] && !o->file) {
        return REFUSE(error, "--up-axis stands a model upright, so it needs a model");
    }
    if (o->given[OPTION_OBJECT_COUNT] && o->scene != SCENE_FIELD) {
        return REFUSE(error, "--count needs --scene field%s",
                      o->file ? " in place of the model" : "");
    }
    return true;
}

static bool same_path(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0;
}

static bool check_files(const app_options *o, clip_error *error) {
    if (o->command == COMMAND_RENDER && !o->output && !o->depth_out && !o->distance_out &&
        !o->given[OPTION_PICK]) {
        return REFUSE(
            error,
            "render needs -o FILE.png, --depth-out or --distance-out FILE.pfm, or --pick X,Y");
    }
    if (o->command == COMMAND_DEPTH && names_another_format(o->output, ".svg")) {
        return REFUSE(error, "depth draws its plot as SVG; name the file .svg, not \"%.100s\"",
                      o->output);
    }
    if (same_path(o->output, o->depth_out) || same_path(o->output, o->distance_out) ||
        same_path(o->depth_out, o->distance_out)) {
        return REFUSE(error, "two of -o, --depth-out and --distance-out name the same file");
    }
    if (same_path(o->view_file, "-") && same_path(o->projection_file, "-")) {
        return REFUSE(error, "only one matrix can come from standard input");
    }
    if (o->command != COMMAND_DEPTH && names_another_format(o->output, ".png")) {
        return REFUSE(error, "-o writes a PNG; name the file .png, not \"%.100s\"", o->output);
    }
    if (names_another_format(o->depth_out, ".pfm")) {
        return REFUSE(error,
                      "--depth-out writes a PFM; name the file .pfm, not \"%.100s\". For a picture "
                      "of the depths, use --show depth",
                      o->depth_out);
    }
    if (names_another_format(o->distance_out, ".pfm")) {
        return REFUSE(error, "--distance-out writes a PFM; name the file .pfm, not \"%.100s\"",
                      o->distance_out);
    }
    return true;
}

static bool check_setups(const app_options *o, clip_error *error) {
    const char *name = command_specs[o->command].name;
    const app_setup setups[] = {o->setup, o->left, o->right, o->to};
    for (size_t i = 0; i < COUNT_OF(setups); i++) {
        if (!setup_suits(setups[i], name, command_draws(o->command), error)) {
            return false;
        }
    }
    return setup_suits(o->from, "--from", false, error);
}

// The orbit scene is about reversed depth, which also needs the range from 0 to 1.
static void reverse_unless_given(const app_options *o, option_id option, app_setup *setup) {
    if (o->scene == SCENE_ORBIT && !o->given[option]) {
        setup->convention.reversed = true;
        setup->convention.range = CLIP_ZERO_TO_ONE;
    }
}

bool settle_options(app_options *options, clip_error *error) {
    if (!check_applicable(options, error) || !check_rivals(options, error) ||
        !check_pairs(options, error)) {
        return false;
    }
    if (options->given[OPTION_JSON] || options->format == FORMAT_JSON) {
        options->given[OPTION_JSON] = true;
        options->format = FORMAT_JSON;
    }
    if (options->command == COMMAND_TRACE) {
        if (!options->file) {
            return REFUSE(error, "trace needs a point, as in: clipspace trace 1,2,-3");
        }
        options->file = NULL; // It was the point.
    }
    reverse_unless_given(options, OPTION_SETUP, &options->setup);
    reverse_unless_given(options, OPTION_LEFT, &options->left);
    reverse_unless_given(options, OPTION_RIGHT, &options->right);
    return check_setups(options, error) && check_subject(options, error) &&
           check_files(options, error) && settle_camera(options, error);
}
