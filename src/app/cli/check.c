// The rules that span several options.
#include "cli/check.h"

#include "cli/suggest.h"
#include "cli/values.h"

#include <clipspace/math/view.h>

#include <ctype.h>
#include <math.h>
#include <string.h>

typedef struct option_pair {
    option_id first, second;
} option_pair;

static const option_pair rivals[] = {
    {OPTION_FOV, OPTION_FRUSTUM},    {OPTION_FOV, OPTION_ORTHO},
    {OPTION_FRUSTUM, OPTION_ORTHO},  {OPTION_SETUP, OPTION_LEFT},
    {OPTION_SETUP, OPTION_RIGHT},    {OPTION_AT, OPTION_PREMULTIPLIED},
    {OPTION_OUTSIDE, OPTION_INSIDE},
};

static bool check_applicable(const app_options *o, clip_error *error) {
    for (option_id option = 0; option < OPTION_TOTAL; option++) {
        if (!o->given[option] || option_applies(option, o->command)) {
            continue;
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

static bool check_pairs(const app_options *o, clip_error *error) {
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        if (o->given[rivals[i].first] && o->given[rivals[i].second]) {
            return REFUSE(error, "give --%s or --%s, not both", option_specs[rivals[i].first].name,
                          option_specs[rivals[i].second].name);
        }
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
        return REFUSE(error, "--difference needs two setups: give --left or --right");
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
    if (o->given[OPTION_UP_AXIS] && !o->file) {
        return REFUSE(error, "--up-axis stands a model upright, so it needs a model");
    }
    if (o->given[OPTION_OBJECT_COUNT] && o->scene != SCENE_FIELD) {
        return REFUSE(error, "--count needs --scene field");
    }
    if (o->command == COMMAND_RENDER && !o->output && !o->depth_out && !o->given[OPTION_PICK]) {
        return REFUSE(error, "render needs -o FILE.png, --depth-out FILE.pfm or --pick X,Y");
    }
    if (o->command == COMMAND_DEPTH && names_another_format(o->output, ".svg")) {
        return REFUSE(error, "depth draws its plot as SVG; name the file .svg, not \"%.100s\"",
                      o->output);
    }
    if (o->output && o->depth_out && strcmp(o->output, o->depth_out) == 0) {
        return REFUSE(error, "-o and --depth-out name the same file");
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
    if (o->pick_x >= o->width || o->pick_y >= o->height) {
        return REFUSE(error, "--pick %u,%u is outside the %ux%u picture; pixels count from 0",
                      o->pick_x, o->pick_y, o->width, o->height);
    }
    return true;
}

static bool check_setup(const app_setup *setup, command_id command, clip_error *error) {
    const char *name = command_specs[command].name;
    if (command_draws(command) && setup->api != API_VULKAN && setup->api != API_OPENGL) {
        return REFUSE(error,
                      "%s cannot draw with %s, which is for matrix, explain and trace; "
                      "vulkan,flip-viewport has the same clip space",
                      name, api_word(setup->api));
    }
    if (!command_draws(command) && setup->mistake != MISTAKE_NONE) {
        return REFUSE(error,
                      "%s does not make mistakes; see mistake=%s with view, render or compare",
                      name, mistake_names[setup->mistake]);
    }
    return true;
}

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
    if (fitted || !ortho) {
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
        return REFUSE(error, "--near (%g) must be less than --far (%g)%s", o->z_near, o->z_far,
                      o->z_near > o->z_far && o->given[OPTION_NEAR] && o->given[OPTION_FAR]
                          ? "; for reversed depth, add \"reversed\" to the setup"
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
    if (o->eye.x == o->target.x && o->eye.y == o->target.y && o->eye.z == o->target.z) {
        return REFUSE(error, "--eye and --target are the same point, so the camera looks nowhere");
    }
    if (clip_mat4_is_zero(clip_look_at(o->eye, o->target, o->up, CLIP_RIGHT_HANDED))) {
        return REFUSE(error,
                      "the camera looks along its up direction (%g,%g,%g); give another --up",
                      o->up.x, o->up.y, o->up.z);
    }
    return true;
}

static bool read_point(app_options *o, clip_error *error) {
    if (o->command != COMMAND_TRACE) {
        return true;
    }
    if (!o->file) {
        return REFUSE(error, "trace needs a point, as in: clipspace trace 1,2,-3");
    }
    if (!parse_point(o->file, &o->point)) {
        return REFUSE(error, "trace takes a point as three numbers X,Y,Z, not \"%.100s\"", o->file);
    }
    o->file = NULL;
    return true;
}

bool settle_options(app_options *options, clip_error *error) {
    if (!check_applicable(options, error) || !check_pairs(options, error)) {
        return false;
    }
    if (options->given[OPTION_JSON] || options->format == FORMAT_JSON) {
        options->given[OPTION_JSON] = true;
        options->format = FORMAT_JSON;
    }
    if (options->ortho_is_height) {
        options->rectangle.right = options->rectangle.top * options->width / options->height;
        options->rectangle.left = -options->rectangle.right;
    }
    if (options->command == COMMAND_DEPTH && !options->given[OPTION_FAR]) {
        options->z_far = 10000;
    }
    const app_setup setups[] = {options->setup, options->left, options->right, options->from,
                                options->to};
    for (size_t i = 0; i < COUNT_OF(setups); i++) {
        if (!check_setup(&setups[i], options->command, error)) {
            return false;
        }
    }
    return read_point(options, error) && check_subject(options, error) &&
           check_rectangle(options, error) && check_planes(options, error) &&
           check_camera(options, error);
}
