#include "cli/slips.h"

#include "cli/suggest.h"
#include "cli/terminal.h"

#include <clipspace/math/scalar.h>

#include <string.h>

// Other programs' names for our options. Spelling alone would mislead for several: "fovx" is nearer
// to "fov" than to "hfov", and "pos" to "pose" than to "eye".
static const synonym option_synonyms[] = {
    {"hfov", {"fovx", "fov-x", "xfov", "fovh", "fov-h"}},
    {"fov", {"fovy", "fov-y", "yfov", "vfov", "fovv", "fov-v"}},
    {"eye", {"pos", "position", "camera-position"}},
    {"target", {"look-at", "lookat", "center", "centre"}},
    {"size", {"width", "height", "resolution"}},
    {"output", {"out"}},
    {"msaa", {"samples"}},
    {"near", {"znear", "z-near", "near-plane"}},
    {"far", {"zfar", "z-far", "far-plane"}},
    {"aspect", {"aspect-ratio"}},
    {"view", {"extrinsics", "extrinsic"}},
    {"logarithmic", {"log", "log-depth"}},
    {"shadows off", {"no-shadows", "no-shadow"}},
    {"setup reversed", {"reversed", "reverse-z", "reversed-z"}},
    {"setup", {"api"}},
    {0},
};

bool refuse_unknown_option(const char *spelling, command_id command, clip_error *error) {
    // The guess is made among all options, or a slip for another command's would find a false one.
    const char *names[OPTION_TOTAL + 1] = {0};
    for (option_id option = 0; option < OPTION_TOTAL; option++) {
        names[option] = option_specs[option].name;
    }
    const char *typed = spelling + strspn(spelling, "-");
    const char *meant = meaning_of(option_synonyms, typed);
    const char *guess = meant ? meant : closest_word(names, typed);
    const int option =
        guess ? find_word(names, phrase_of("%.*s", (int)strcspn(guess, " "), guess).text) : -1;
    if (option >= 0 && option_applies((option_id)option, command)) {
        return REFUSE(error, "unknown option \"%.100s\"; did you mean --%s?", spelling, guess);
    }
    return REFUSE(error, "unknown option \"%.100s\"; see clipspace %s --help", spelling,
                  command_specs[command].name);
}

// Whether the number is a multiple of pi / 12, such as 1.57, to the digits that people type.
static bool is_round_in_radians(double angle) {
    const double twelfths = fabs(angle) / (CLIP_PI / 12);
    return twelfths > 1.5 && twelfths < 24.5 && fabs(twelfths - round(twelfths)) < 0.008;
}

static void warn_of_radians(const app_options *o) {
    const option_id fov = o->given[OPTION_HFOV] ? OPTION_HFOV : OPTION_FOV;
    const double slope =
        tan(clip_radians(o->fov_degrees) / 2) * (fov == OPTION_HFOV ? o->aspect : 1);
    const double typed = clip_degrees(2 * atan(slope));
    if (o->given[fov] && !o->has_unit[fov] && typed < CLIP_PI && o->fov_degrees < 179) {
        print_warning(
            "--%s %g is in degrees, which is very narrow; for radians (%.3g degrees) write "
            "%grad, or %gdeg to keep it",
            option_specs[fov].name, typed, clip_degrees(typed), typed, typed);
    }
    const lens_rectangle f = o->fovs;
    if (o->given[OPTION_FOVS] && !o->has_unit[OPTION_FOVS] &&
        fmax(fmax(-f.left, f.right), fmax(-f.bottom, f.top)) < CLIP_PI / 2) {
        print_warning("--fovs is in degrees, and these are very narrow; for radians write "
                      "%grad,%grad,%grad,%grad",
                      f.left, f.right, f.bottom, f.top);
    }
    for (int i = 0; i < 3 && !o->has_unit[OPTION_ROTATE]; i++) {
        if (is_round_in_radians(o->turns[i])) {
            print_warning("--rotate is in degrees; for radians (%.0f degrees) write %grad",
                          clip_degrees(o->turns[i]), o->turns[i]);
            break;
        }
    }
}

static void warn_of_second_setups(const app_options *o) {
    for (option_id option = 0; option < OPTION_TOTAL; option++) {
        if (o->repeated[option] && option_specs[option].hint == HINT_SETUP) {
            print_warning(
                "only the last --%s counts; to combine words, join them with commas, as in "
                "vulkan,reversed",
                option_specs[option].name);
        }
    }
}

// A box in pixels is for drawing in the plane z = 0, with no view matrix to move it.
static void warn_of_clipped_sprites(const app_options *o) {
    const lens_rectangle r = o->rectangle;
    const bool from_corner = fmin(r.left, r.right) == 0 && fmin(r.bottom, r.top) == 0;
    const double least_side = fmin(fabs(r.right - r.left), fabs(r.top - r.bottom));
    if (o->command == COMMAND_MATRIX && o->given[OPTION_ORTHO] && !o->ortho_is_height &&
        least_side >= (from_corner ? 16 : 200) && (o->z_near > 0 || o->z_far < 0)) {
        print_warning(
            "this --ortho looks like pixels, but near %g and far %g clip whatever is drawn "
            "at z = 0; for 2D, %s",
            o->z_near, o->z_far,
            o->rectangle_has_planes ? "end it with -1,1" : "give --near -1 --far 1");
    }
}

void warn_of_misfit_intrinsics(const app_options *o) {
    const double across = (o->intrinsics.cx + 0.5) / o->width,
                 down = (o->intrinsics.cy + 0.5) / o->height;
    // Given a size, only a centre that is far off is worth a word: crops are common.
    const double allowed = o->given[OPTION_SIZE] ? 0.4 : 0.05;
    if (o->given[OPTION_INTRINSICS] && fmax(fabs(across - 0.5), fabs(down - 0.5)) > allowed) {
        print_warning(
            "the intrinsics' centre (%g, %g) is far from the middle of the %ux%u picture; "
            "they are in pixels, and --size must be the one that they were calibrated at",
            o->intrinsics.cx, o->intrinsics.cy, o->width, o->height);
    }
}

void warn_of_slips(const app_options *options) {
    warn_of_radians(options);
    warn_of_second_setups(options);
    warn_of_clipped_sprites(options);
    warn_of_misfit_intrinsics(options);
    if (command_draws(options->command) && options->given[OPTION_AXES] && !options->view_file &&
        !options->projection_file) {
        print_warning("--axes changes nothing here without --view, --pose or --projection");
    }
}
