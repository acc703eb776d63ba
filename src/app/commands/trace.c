// `clipspace trace`: one point in every space, under two setups side by side.
#include "cli/json.h"
#include "commands/commands.h"
#include "maths/lens.h"
#include "maths/point_trace.h"

#include <clipspace/math/frustum.h>
#include <clipspace/math/transform.h>
#include <clipspace/math/view.h>

#include <float.h>
#include <string.h>

enum { DIGITS = 6 };

typedef struct traced_side {
    app_setup setup;
    trace_matrices matrices;
    point_trace trace;
} traced_side;

typedef enum trace_line {
    LINE_SETUP,
    LINE_LOCAL,
    LINE_WORLD,
    LINE_VIEW,
    LINE_CLIP,
    LINE_NDC,
    LINE_WINDOW,
    LINE_ORIGIN,
    LINE_PIXEL,
    LINE_STORED,
    LINE_VERDICT,
    LINE_COUNT,
} trace_line;

static const char *const line_names[LINE_COUNT] = {
    "",       "local", "world",       "view",         "clip",   "NDC",
    "window", "",      "image pixel", "stored depth", "result",
};

// A quaternion of floats leaves 6e-8 in a quarter turn where 0 is meant, which would only distract.
static clip_mat4 model_matrix(clip_transform model) {
    clip_mat4 m = clip_transform_matrix(model);
    for (int column = 0; column < 3; column++) {
        const float noise =
            2 * FLT_EPSILON * clip_vec3_length(clip_vec4_xyz(clip_mat4_column(m, column)));
        for (int row = 0; row < 3; row++) {
            m.m[column][row] = fabsf(m.m[column][row]) < noise ? 0 : m.m[column][row];
        }
    }
    return m;
}

// From the setup's view space to the user's own, where the options say what that is. It only
// changes signs, so it is its own inverse.
static clip_mat4 own_axes(const app_options *options, clip_handedness handedness) {
    const bool opencv = options->axes == AXES_OPENCV;
    if (!options->given[OPTION_AXES] && !opencv && !options->own.has_projection) {
        return clip_mat4_identity();
    }
    const float gaze = opencv || options->own.looks_along_z ? 1 : -1;
    return clip_mat4_scale(clip_v3(1, opencv ? -1 : 1, gaze * clip_gaze_z(handedness)));
}

// A trace follows a shader's arithmetic, which is in floats.
static clip_vec3 rounded(clip_dvec3 place) {
    return clip_v3((float)place.x, (float)place.y, (float)place.z);
}

static traced_side trace_side(const app_options *options, clip_lens lens, app_setup setup) {
    const own_matrices *own = &options->own;
    const clip_handedness handedness = setup.convention.handedness;
    const clip_mat4 view = own->has_view
                               ? own->view_from_world
                               : clip_look_at(rounded(options->eye), rounded(options->target),
                                              options->up, CLIP_RIGHT_HANDED);
    const clip_mat4 projection = own->has_projection ? own_projection(options, setup.convention)
                                                     : clip_projection(lens, setup.convention);
    const clip_mat4 axes = own_axes(options, handedness);
    const trace_matrices matrices = {
        .world_from_local = model_matrix(options->model),
        .view_from_world =
            clip_mat4_mul(axes, clip_view_convert(view, CLIP_RIGHT_HANDED, handedness)),
        .clip_from_view = clip_mat4_mul(projection, axes),
    };
    return (traced_side){
        setup, matrices,
        trace_point(options->point, &matrices, setup, options->width, options->height)};
}

static bool overflowed(const point_trace *trace) {
    const clip_vec4 c = trace->clip;
    return !isfinite((double)c.x + c.y + c.z + c.w + trace->window.x + trace->window.y);
}

static phrase vec3_text(clip_vec3 v) {
    return phrase_of("%s, %s, %s", number_text(v.x, DIGITS).text, number_text(v.y, DIGITS).text,
                     number_text(v.z, DIGITS).text);
}

static phrase stored_text(const traced_side *side) {
    const clip_depth_format format = side->setup.format;
    phrase text = float_text((float)side->trace.stored_depth);
    if (format != CLIP_DEPTH_D32F) {
        const double steps = format == CLIP_DEPTH_D24 ? 16777215 : 65535;
        phrase_append(&text, " = %.0f/%.0f", side->trace.stored_depth * steps, steps);
    }
    return text;
}

static phrase cell_text(const traced_side *side, trace_line line) {
    const point_trace *trace = &side->trace;
    const phrase none = phrase_of("-");
    switch (line) {
    case LINE_SETUP:
        return setup_in_short(side->setup);
    case LINE_LOCAL:
        return vec3_text(trace->local);
    case LINE_WORLD:
        return vec3_text(trace->world);
    case LINE_VIEW:
        return vec3_text(trace->view);
    case LINE_CLIP:
        return phrase_of("%s, %s", vec3_text(clip_vec4_xyz(trace->clip)).text,
                         number_text(trace->clip.w, DIGITS).text);
    case LINE_NDC:
        return trace->projected ? vec3_text(trace->ndc) : none;
    case LINE_WINDOW:
        return trace->projected ? vec3_text(trace->window) : none;
    case LINE_ORIGIN:
        return phrase_of("  from the %s left", side->setup.api == API_OPENGL ? "bottom" : "top");
    case LINE_PIXEL:
        return trace->clipped_by
                   ? none
                   : phrase_of("%.0f, %.0f", floorf(trace->pixel.x), floorf(trace->pixel.y));
    case LINE_STORED:
        return trace->clipped_by ? none : stored_text(side);
    default:
        return trace_verdict(trace);
    }
}

static void print_camera(const app_options *options, clip_lens lens) {
    if (options->own.has_view) {
        const clip_mat4 pose = clip_mat4_inverse_affine(options->own.view_from_world);
        const clip_vec3 gaze =
            clip_vec3_normalize(clip_mat4_mul_direction(pose, clip_v3(0, 0, -1)));
        printf("camera        at (%s), looking along (%s)",
               vec3_text(clip_vec4_xyz(clip_mat4_column(pose, 3))).text, vec3_text(gaze).text);
    } else {
        printf("camera        at (%s), looking at (%s)", vec3_text(rounded(options->eye)).text,
               vec3_text(rounded(options->target)).text);
    }
    printf(", %ux%u\n", options->width, options->height);
    if (options->axes == AXES_OPENCV) {
        puts("view space    OpenCV's: looking along +Z, with Y down");
    }
    if (!options->own.has_projection) {
        printf("lens          %s\n\n", lens_in_words(lens).text);
    } else if (options->given[OPTION_FROM]) {
        printf("lens          your matrix, converted from %s\n\n",
               setup_in_short(options->from).text);
    } else {
        puts("lens          your matrix, as it is on both sides; --from SETUP would convert it\n");
    }
}

static void print_sides(const app_options *options, clip_lens lens, const traced_side sides[2]) {
    print_camera(options, lens);
    size_t width = 0;
    for (trace_line line = 0; line < LINE_COUNT; line++) {
        const size_t length = strlen(cell_text(&sides[0], line).text);
        width = length > width ? length : width;
    }
    for (trace_line line = 0; line < LINE_COUNT; line++) {
        if (line != LINE_ORIGIN || sides[0].trace.projected) {
            printf("%-14s%-*s    %s\n", line_names[line], (int)width,
                   cell_text(&sides[0], line).text, cell_text(&sides[1], line).text);
        }
    }
}

static cJSON *json_side(const traced_side *side) {
    const point_trace *trace = &side->trace;
    cJSON *object = cJSON_CreateObject();
    json_put(object, "setup", json_text(setup_in_full(side->setup).text));
    json_put(object, "local", json_vec3(trace->local));
    json_put(object, "world", json_vec3(trace->world));
    json_put(object, "view", json_vec3(trace->view));
    json_put(object, "clip", json_vec4(trace->clip));
    json_put(object, "ndc", trace->projected ? json_vec3(trace->ndc) : cJSON_CreateNull());
    json_put(object, "window", trace->projected ? json_vec3(trace->window) : cJSON_CreateNull());
    json_put(object, "window_origin",
             json_text(side->setup.api == API_OPENGL ? "bottom-left" : "top-left"));
    json_put(object, "stored_depth", json_number(trace->clipped_by ? NAN : trace->stored_depth));
    cJSON *planes = json_put(object, "clipped_by", cJSON_CreateArray());
    for (int plane = 0; plane < CLIP_SIDE_COUNT; plane++) {
        if (trace->clipped_by >> plane & 1) {
            json_push(planes, json_text(side_names[plane]));
        }
    }
    json_put(object, "world_from_local", json_rows(side->matrices.world_from_local));
    json_put(object, "view_from_world", json_rows(side->matrices.view_from_world));
    json_put(object, "clip_from_view", json_rows(side->matrices.clip_from_view));
    return object;
}

exit_status run_trace(const app_options *options) {
    clip_lens lens;
    clip_error error;
    if (!lens_from_options(options, &lens, &error)) {
        return report_usage(&error);
    }
    const traced_side sides[2] = {trace_side(options, lens, options->left),
                                  trace_side(options, lens, options->right)};
    if (overflowed(&sides[0].trace) || overflowed(&sides[1].trace)) {
        print_notice("the point's coordinates overflow a 32-bit float on the way to the window");
        return STATUS_FAILED;
    }
    if (!options->given[OPTION_JSON]) {
        print_sides(options, lens, sides);
        return STATUS_DONE;
    }
    cJSON *root = cJSON_CreateObject();
    json_put(root, "left", json_side(&sides[0]));
    json_put(root, "right", json_side(&sides[1]));
    return print_json(root);
}
