// `clipspace explain`: says what a pasted matrix is, or converts it.
#include "cli/json.h"
#include "cli/suggest.h"
#include "commands/commands.h"
#include "explain/convert.h"
#include "explain/figures.h"
#include "explain/matrix_file.h"
#include "explain/report.h"
#include "maths/depth_functions.h"
#include "maths/lens.h"
#include "maths/matrix_text.h"
#include "maths/pipeline_state.h"

#include <string.h>

// Says what would make the converted matrix not do what its setup promises.
static void warn_of_conversion(const note_list *notes, clip_convention from, clip_convention to) {
    static const char *const serious[] = {"negative-w",       "wrong-range", "wrong-direction",
                                          "wrong-handedness", "upside-down", "no-lens",
                                          "box-behind",       "near-zero",   "ambiguous",
                                          "wrong-order",      "size",        NULL};
    for (size_t i = 0; i < notes->count; i++) {
        const note *n = &notes->items[i];
        if (find_word(serious, n->id) >= 0) {
            print_warning("%s", n->text.text);
        } else if (strcmp(n->id, "too-few-digits") == 0 && to.reversed && !from.reversed) {
            print_warning(
                "the far plane was lost to rounding, and converting cannot bring it back; "
                "clipspace matrix builds the reversed matrix from the lens");
        }
    }
}

// `lens` is null unless it alone gives the converted matrix.
static exit_status print_converted(const app_options *options, const explanation *result,
                                   clip_mat4 converted, const pipeline_state *state,
                                   const clip_lens *lens) {
    const matrix_analysis *analysis = &result->analysis;
    if (analysis->slip) {
        print_warning("%s What follows is converted from the corrected matrix.",
                      result->notes.items[0].text.text);
    }
    if (options->format == FORMAT_JSON) {
        cJSON *root = json_explanation(result);
        json_put(root, "rows", json_rows(converted));
        json_put(root, "setup", json_text(setup_in_full(state->setup).text));
        json_put_pipeline_state(root, state);
        return print_json(root);
    }
    const char *prefix = comment_prefix(options->format);
    const char *space = has_view(analysis->kind) ? "world" : "view";
    printf("%ssetup          %s\n", prefix, setup_in_full(state->setup).text);
    if (is_pinhole(analysis->kind)) {
        printf("%slens           %s\n", prefix, lens_in_words(pinhole_lens(analysis)).text);
    }
    if (analysis->kind == KIND_INTRINSICS || analysis->from_opencv_axes) {
        printf("%sview space     not OpenCV's: negate its %s first\n", prefix,
               state->setup.convention.handedness == CLIP_LEFT_HANDED ? "Y" : "Y and Z");
    }
    print_matrix_as(options->format,
                    phrase_of(analysis->inverted ? "%s_from_clip" : "clip_from_%s", space).text,
                    converted);
    print_pipeline_state(state, prefix);
    if (lens && !clip_lens_problem(*lens)) {
        print_depth_functions(options->format, *lens, state->setup);
    }
    return STATUS_DONE;
}

static exit_status convert_from_pixels(const app_options *options, const explanation *result) {
    const matrix_analysis *analysis = &result->analysis;
    if (!analysis->width) {
        print_notice(
            "intrinsics are in pixels, so --to needs the picture's size, such as --size %ux%u",
            size_of(analysis).width, size_of(analysis).height);
        return STATUS_USAGE;
    }
    pipeline_state state = {
        .setup = options->to, .width = analysis->width, .height = analysis->height};
    if (has_view(analysis->kind)) { // The world of K [R t] is right-handed.
        state.setup.convention.handedness = CLIP_RIGHT_HANDED;
    }
    warn_of_conversion(&result->notes, CLIP_OPENGL, state.setup.convention);
    const clip_lens lens = pinhole_lens(analysis);
    return print_converted(options, result, convert_pinhole(analysis, state.setup.convention),
                           &state, analysis->pinhole.skew == 0 ? &lens : NULL);
}

static exit_status convert_projection(const app_options *options, const explanation *result) {
    const matrix_analysis *analysis = &result->analysis;
    clip_convention from = options->from.convention;
    if (analysis->layout_source == LAYOUT_UNKNOWN && is_projection(analysis->kind)) {
        print_notice(
            "cannot tell rows from columns; say which with --layout rows or --layout columns");
        return STATUS_FAILED;
    }
    if (!is_projection(analysis->kind)) {
        print_notice("--to converts a projection, but this matrix is %s%s",
                     kind_name(analysis->kind, false),
                     analysis->diagonal && analysis->number_count == 16
                         ? "; --from SETUP reads it as an orthographic one"
                         : "");
        return STATUS_FAILED;
    }
    if (!options->given[OPTION_FROM] && !evident_convention(analysis, &from)) {
        print_notice(
            "this matrix does not say which depth range it was made for; give --from SETUP");
        return STATUS_USAGE;
    }
    app_setup to = options->to;
    // A product keeps the view space inside it, and so its winding.
    to.convention.handedness =
        has_view(analysis->kind) ? from.handedness : to.convention.handedness;
    const clip_mat4 converted = convert_matrix(analysis, from, to.convention);
    const pipeline_state state = {
        .setup = to,
        .mirrored = (analysis->terms.x_scale.value < 0) !=
                    ((analysis->terms.y_scale.value < 0) != (from.y == CLIP_Y_DOWN))};
    warn_of_conversion(&result->notes, from, to.convention);
    const clip_lens *lens = NULL;
    for (size_t i = 0; i < analysis->reading_count && !has_view(analysis->kind); i++) {
        const lens_reading *reading = &analysis->readings[i];
        lens = clip_convention_equal(reading->convention, from) ? &reading->lens : lens;
    }
    return print_converted(options, result, converted, &state, lens);
}

exit_status run_explain(const app_options *options) {
    const char *path = options->file ? options->file : "-";
    pasted_matrix pasted;
    clip_error error;
    if (!read_pasted_file(path, &pasted, &error)) {
        return report_failure(&error);
    }
    const bool *given = options->given;
    const matrix_question question = question_of(options);
    explanation result;
    explain_matrix(&pasted, &question, &result);
    const matrix_analysis *analysis = &result.analysis;
    if (pasted.ignored && !(analysis->has_pinhole && analysis->kind == KIND_AFFINE)) {
        print_warning("%s: read the %zu numbers that stand together, and left out %zu more",
                      strcmp(path, "-") == 0 ? "standard input" : path, pasted.numbers.count,
                      pasted.ignored);
    }
    if ((given[OPTION_NEAR] || given[OPTION_FAR]) && !analysis->has_pinhole) {
        print_notice("--near and --far are for a projection made from intrinsics, but this is %s",
                     kind_in_words(analysis->kind, analysis->inverted).text);
        return STATUS_USAGE;
    }
    if (given[OPTION_TO]) {
        return is_pinhole(analysis->kind) ? convert_from_pixels(options, &result)
                                          : convert_projection(options, &result);
    }
    if (options->format == FORMAT_JSON) {
        cJSON *root = json_explanation(&result);
        json_put(
            root, "rows",
            json_rows(rounded_matrix(analysis->flat ? &analysis->matrix : &analysis->written)));
        return print_json(root);
    }
    print_explanation(&result);
    return STATUS_DONE;
}
