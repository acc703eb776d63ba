#include "maths/depth_functions.h"

#include <stdio.h>
#include <string.h>

typedef struct shader_syntax {
    const char *distance_head, *position_head;
    const char *scalar, *pair; // What starts a local variable's declaration.
    const char *vec2, *vec3, *pixel;
} shader_syntax;

static const shader_syntax syntaxes[FORMAT_COUNT] = {
    [FORMAT_GLSL] = {"float distance_from_depth(float depth)",
                     "vec3 view_position_from_depth(vec2 uv, float depth)", "float", "vec2", "vec2",
                     "vec3", "gl_FragCoord.xy"},
    [FORMAT_HLSL] = {"float distance_from_depth(float depth)",
                     "float3 view_position_from_depth(float2 uv, float depth)", "float", "float2",
                     "float2", "float3", "SV_Position.xy"},
    [FORMAT_WGSL] = {"fn distance_from_depth(depth: f32) -> f32",
                     "fn view_position_from_depth(uv: vec2<f32>, depth: f32) -> vec3<f32>", "let",
                     "let", "vec2<f32>", "vec3<f32>", "@builtin(position).xy"},
};

static phrase literal(double value) {
    phrase text = float_text((float)value);
    phrase_append(&text, "%s", strpbrk(text.text, ".e") ? "" : ".0");
    return text;
}

// Stored depth is linear in the distance or, in perspective, in its reciprocal. That is measured
// from the far plane, where the usual B / (depth - A) would cancel the few digits that are left.
static phrase distance_formula(clip_lens lens, bool reversed) {
    if (lens.kind == CLIP_LENS_ORTHOGRAPHIC) {
        return phrase_of("%s + %s * %s", literal(lens.z_near).text,
                         literal(lens.z_far - lens.z_near).text,
                         reversed ? "(1.0 - depth)" : "depth");
    }
    const char *from_far = reversed ? "depth" : "(1.0 - depth)";
    if (isinf(lens.z_far)) {
        return phrase_of("%s / %s", literal(lens.z_near).text, from_far);
    }
    return phrase_of("1.0 / (%s + %s * %s)", literal(1 / lens.z_far).text,
                     literal(1 / lens.z_near - 1 / lens.z_far).text, from_far);
}

void print_depth_functions(matrix_format format, clip_lens lens, app_setup setup) {
    const shader_syntax *s = &syntaxes[format];
    if (!s->distance_head) {
        return;
    }
    printf("\n// The distance along the gaze, from what the depth buffer stores (0 to 1).\n");
    if (isinf(lens.z_far)) {
        printf("// Where nothing was drawn the depth is %g, and this divides by zero.\n",
               clip_clear_depth(setup.convention));
    }
    printf("%s {\n    return %s;\n}\n", s->distance_head,
           distance_formula(lens, setup.convention.reversed).text);

    const bool from_top = setup_viewport(setup, 1, 1).origin == CLIP_ORIGIN_TOP_LEFT;
    const double first = from_top ? lens.top : lens.bottom,
                 last = from_top ? lens.bottom : lens.top;
    printf("\n// The point in view space. uv is %s / size: (0, 0) is the %s left.\n", s->pixel,
           from_top ? "top" : "bottom");
    printf("%s {\n    %s d = distance_from_depth(depth);\n", s->position_head, s->scalar);
    printf("    %s xy = %s(%s, %s) + uv * %s(%s, %s);\n", s->pair, s->vec2, literal(lens.left).text,
           literal(first).text, s->vec2, literal(lens.right - lens.left).text,
           literal(last - first).text);
    printf("    return %s(xy%s, %sd);\n}\n", s->vec3,
           lens.kind == CLIP_LENS_PERSPECTIVE ? " * d" : "",
           setup.convention.handedness == CLIP_LEFT_HANDED ? "" : "-");
}
