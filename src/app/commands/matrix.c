// `clipspace matrix`: a projection, the state that goes with it, and where it comes from.
#include "cli/json.h"
#include "commands/commands.h"
#include "maths/depth_functions.h"
#include "maths/lens.h"
#include "maths/matrix_text.h"
#include "maths/pipeline_state.h"

enum { STEP_DIGITS = 6 };

static void print_steps(const clip_derivation *derivation, matrix_format format) {
    for (uint32_t i = 0; i < derivation->count; i++) {
        const clip_step *step = &derivation->steps[i];
        if (format == FORMAT_TEXT) {
            printf("\n%u. %s\n    ", i + 1, step->name);
            print_wrapped(stdout, 4, step->reason);
            putchar('\n');
            print_matrix_pair("factor", step->factor, "product so far", step->product, STEP_DIGITS);
        } else {
            printf("\n%s%u. %s: %s\n", comment_prefix(format), i + 1, step->name, step->reason);
            print_matrix_as(format, phrase_of("factor_%u", i + 1).text, step->factor);
            print_matrix_as(format, phrase_of("product_%u", i + 1).text, step->product);
        }
    }
    if (derivation->count) {
        printf("\n%sEach factor multiplies from the left, which gives:\n", comment_prefix(format));
    }
}

static cJSON *json_steps(const clip_derivation *derivation) {
    cJSON *steps = cJSON_CreateArray();
    for (uint32_t i = 0; i < derivation->count; i++) {
        cJSON *step = json_push(steps, cJSON_CreateObject());
        json_put(step, "name", json_text(derivation->steps[i].name));
        json_put(step, "reason", json_text(derivation->steps[i].reason));
        json_put(step, "factor", json_rows(derivation->steps[i].factor));
        json_put(step, "product", json_rows(derivation->steps[i].product));
    }
    return steps;
}

// What the matrix is built from. OpenCV's axes are a left-handed view space with Y upside down.
typedef struct projection_recipe {
    clip_lens lens;
    app_setup setup;
} projection_recipe;

static projection_recipe recipe_for(clip_lens lens, app_setup setup, camera_axes axes) {
    projection_recipe recipe = {lens, setup};
    if (axes == AXES_OPENCV) {
        recipe.lens.bottom = -lens.bottom;
        recipe.lens.top = -lens.top;
        recipe.setup.convention.handedness = CLIP_LEFT_HANDED;
    }
    return recipe;
}

exit_status run_matrix(const app_options *options) {
    clip_lens lens;
    clip_error error;
    if (!lens_from_options(options, &lens, &error)) {
        return report_usage(&error);
    }
    const app_setup setup = options->setup;
    if (options->given[OPTION_AXES] && setup.convention.handedness == CLIP_LEFT_HANDED) {
        print_notice(
            "give --axes or a left-handed setup, not both: either says where the camera looks");
        return STATUS_USAGE;
    }
    const projection_recipe recipe = recipe_for(lens, setup, options->axes);
    clip_derivation derivation = {0};
    if (options->given[OPTION_STEPS]) {
        derivation = clip_derive(options->route, recipe.lens, recipe.setup.convention);
    }
    if (derivation.problem) {
        print_notice("--steps %s: %s", route_names[options->route], derivation.problem);
        return STATUS_USAGE;
    }
    const clip_mat4 clip_from_view = clip_projection(recipe.lens, recipe.setup.convention);
    const pipeline_state state = {
        .setup = setup,
        .width = options->width,
        .height = options->height,
        .mirrored = (lens.left > lens.right) != (lens.bottom > lens.top),
    };

    if (options->format == FORMAT_JSON) {
        cJSON *root = cJSON_CreateObject();
        json_put(root, "rows", json_rows(clip_from_view));
        json_put(root, "setup", json_text(setup_in_full(setup).text));
        json_put(root, "kind",
                 json_text(lens.kind == CLIP_LENS_PERSPECTIVE ? "perspective" : "orthographic"));
        json_put_lens(root, lens);
        json_put_pipeline_state(root, &state);
        if (derivation.count) {
            json_put(root, "steps", json_steps(&derivation));
        }
        return print_json(root);
    }
    const char *prefix = comment_prefix(options->format);
    printf("%ssetup          %s\n", prefix, setup_in_full(setup).text);
    printf("%slens           %s\n", prefix, lens_in_words(lens).text);
    if (options->axes == AXES_OPENCV) {
        printf("%sview space     OpenCV's: looking along +Z, with Y down\n", prefix);
    }
    print_steps(&derivation, options->format);
    print_matrix_as(options->format, "clip_from_view", clip_from_view);
    print_pipeline_state(&state, prefix);
    print_depth_functions(options->format, recipe.lens, recipe.setup);
    return STATUS_DONE;
}
