// Each API's names for what the maths derives from a convention.
#include "maths/pipeline_state.h"

#include "cli/json.h"

typedef struct api_vocabulary {
    const char *compare[2];    // By clip_compare.
    const char *front_face[2]; // By clip_winding.
    const char *clip_control;  // The call or extension that selects the other depth range.
} api_vocabulary;

static const api_vocabulary vocabularies[API_COUNT] = {
    [API_VULKAN] =
        {
            .compare = {"VK_COMPARE_OP_LESS", "VK_COMPARE_OP_GREATER"},
            .front_face = {"VK_FRONT_FACE_COUNTER_CLOCKWISE", "VK_FRONT_FACE_CLOCKWISE"},
            .clip_control = "negativeOneToOne = VK_TRUE (VK_EXT_depth_clip_control)",
        },
    [API_OPENGL] =
        {
            .compare = {"GL_LESS", "GL_GREATER"},
            .front_face = {"GL_CCW", "GL_CW"},
            .clip_control = "glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE)",
        },
    [API_DIRECT3D] =
        {
            .compare = {"D3D12_COMPARISON_FUNC_LESS", "D3D12_COMPARISON_FUNC_GREATER"},
            .front_face = {"FrontCounterClockwise = TRUE", "FrontCounterClockwise = FALSE"},
        },
    [API_METAL] =
        {
            .compare = {"MTLCompareFunctionLess", "MTLCompareFunctionGreater"},
            .front_face = {"MTLWindingCounterClockwise", "MTLWindingClockwise"},
        },
    [API_WEBGPU] =
        {
            .compare = {"\"less\"", "\"greater\""},
            .front_face = {"\"ccw\"", "\"cw\""},
        },
};

typedef struct viewport_rows {
    double y, height;
} viewport_rows;

static viewport_rows rows_of(const pipeline_state *state) {
    const double height = state->height;
    return setup_flips_viewport(state->setup) ? (viewport_rows){height, -height}
                                              : (viewport_rows){0, height};
}

void print_pipeline_state(const pipeline_state *state, const char *prefix) {
    const clip_convention convention = state->setup.convention;
    const api_vocabulary *words = &vocabularies[state->setup.api];
    printf("%sclear depth    %g\n", prefix, clip_clear_depth(convention));
    printf("%sdepth compare  %s\n", prefix, words->compare[clip_depth_compare(convention)]);
    printf("%sfront face     %s%s\n", prefix,
           words->front_face[clip_front_face(convention, state->mirrored)],
           convention.handedness == CLIP_LEFT_HANDED ? ", if the world is left-handed too" : "");
    if (state->width) {
        const viewport_rows rows = rows_of(state);
        printf("%sviewport       x 0, y %g, width %u, height %g, depth 0 to 1\n", prefix, rows.y,
               state->width, rows.height);
    } else if (setup_flips_viewport(state->setup)) {
        printf("%sviewport       y at the bottom edge, and a negative height\n", prefix);
    }
    if (setup_needs_clip_control(state->setup)) {
        printf("%sclip control   %s\n", prefix, words->clip_control);
    }
}

void json_put_pipeline_state(cJSON *object, const pipeline_state *state) {
    const clip_convention convention = state->setup.convention;
    const bool less = clip_depth_compare(convention) == CLIP_COMPARE_LESS;
    const bool clockwise = clip_front_face(convention, state->mirrored) == CLIP_CLOCKWISE;
    json_put(object, "clear_depth", json_number(clip_clear_depth(convention)));
    json_put(object, "depth_compare", json_text(less ? "less" : "greater"));
    json_put(object, "front_face", json_text(clockwise ? "clockwise" : "counter-clockwise"));
    if (state->width) {
        const viewport_rows rows = rows_of(state);
        cJSON *viewport = json_put(object, "viewport", cJSON_CreateObject());
        json_put(viewport, "x", json_number(0));
        json_put(viewport, "y", json_number(rows.y));
        json_put(viewport, "width", json_number(state->width));
        json_put(viewport, "height", json_number(rows.height));
        json_put(viewport, "min_depth", json_number(0));
        json_put(viewport, "max_depth", json_number(1));
    }
}
