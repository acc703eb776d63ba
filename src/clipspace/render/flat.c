// What is drawn from triangles made on the spot: guide lines and the background.
#include "planner.h"

#include <clipspace/math/projection.h>

clip_flat_vertex *clip_begin_flat(clip_plan *plan, size_t count, clip_draw *draw) {
    *draw = (clip_draw){
        .key = {.program = CLIP_PROGRAM_FLAT, .blend = CLIP_BLEND_OVER},
        .depth = CLIP_DEPTH_TEST_OR_EQUAL,
        .count = (uint32_t)count,
        .instance_count = 1,
        .push.object.world_from_local = clip_mat4_identity(),
    };
    return (clip_flat_vertex *)clip_stream_add(plan, count * sizeof(clip_flat_vertex), 16,
                                               &draw->stream_offset);
}

void clip_write_quad(clip_flat_vertex *out, const clip_flat_vertex corners[4]) {
    static const int order[] = {0, 1, 2, 2, 1, 3};
    for (int i = 0; i < 6; i++) {
        out[i] = corners[order[i]];
    }
}

clip_color clip_background(const clip_lighting *lighting, bool top) {
    clip_color color = top && clip_color_is_set(lighting->background_top) ? lighting->background_top
                       : clip_color_is_set(lighting->background)          ? lighting->background
                                                                 : (clip_color){41, 44, 51, 0};
    color.a = 255;
    return color;
}

bool clip_add_background(clip_plan *plan, const clip_view_context *context) {
    const clip_convention convention = context->view->convention;
    clip_flat_vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const bool top = (i >= 2) == (convention.y == CLIP_Y_UP);
        corners[i] =
            (clip_flat_vertex){{i & 1 ? 1 : -1, i & 2 ? 1 : -1, clip_ndc_far(convention), 1},
                               {0, 2},
                               clip_background(&plan->frame->lighting, top)};
    }
    clip_draw draw;
    clip_flat_vertex *out = clip_begin_flat(plan, 6, &draw);
    if (out) {
        clip_write_quad(out, corners);
    }
    draw.key.blend = CLIP_BLEND_REPLACE;
    return out && CLIP_PUSH(plan->draws, draw);
}

// A hair nearer than it is, so that a line lying on a surface shows.
static clip_vec4 to_clip(const clip_view *view, clip_vec3 world) {
    clip_vec4 in_view = clip_mat4_mul_vec4(view->view_from_world, clip_point(world));
    const bool perspective = view->clip_from_view.m[2][3] != 0;
    in_view.w *= perspective ? 1.003f : 1;
    clip_vec4 clip = clip_mat4_mul_vec4(view->clip_from_view, in_view);
    if (!perspective) {
        clip.z += 1e-3f * (clip_ndc_near(view->convention) - clip_ndc_far(view->convention));
    }
    return clip;
}

// Cuts a segment to just outside the picture's sides. That also keeps it in front of the eye, so
// its ends can be divided by w; the GPU clips near and far.
static bool trim(clip_vec4 ends[2]) {
    static const clip_vec4 sides[] = {
        {1, 0, 0, 1.1f}, {-1, 0, 0, 1.1f}, {0, 1, 0, 1.1f}, {0, -1, 0, 1.1f}};
    for (size_t i = 0; i < CLIP_COUNT(sides); i++) {
        const float a = clip_vec4_dot(sides[i], ends[0]), b = clip_vec4_dot(sides[i], ends[1]);
        if (!(a >= 0 || b >= 0)) {
            return false;
        }
        if (a < 0 || b < 0) {
            ends[a < 0 ? 0 : 1] = clip_vec4_lerp(ends[0], ends[1], a / (a - b));
        }
    }
    return ends[0].w > 0 && ends[1].w > 0;
}

// Wide lines are optional in Vulkan, and rasterised differently by each API. Quads are neither.
static bool widen_line(const clip_view_context *context, const clip_line *line,
                       clip_flat_vertex *out) {
    clip_vec4 ends[2] = {to_clip(context->given, line->from), to_clip(context->given, line->to)};
    if (!trim(ends)) {
        return false;
    }
    const clip_vec2 half = {(float)context->viewport.width / 2,
                            (float)context->viewport.height / 2};
    const clip_vec2 along =
        clip_vec2_normalize(clip_v2((ends[1].x / ends[1].w - ends[0].x / ends[0].w) * half.x,
                                    (ends[1].y / ends[1].w - ends[0].y / ends[0].w) * half.y));
    const float reach = fmaxf(line->width, 1) / 2 + 0.5f;
    clip_flat_vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const float side = i & 1 ? reach : -reach;
        clip_vec4 position = ends[i / 2];
        position.x -= along.y * side / half.x * position.w;
        position.y += along.x * side / half.y * position.w;
        corners[i] = (clip_flat_vertex){position, {side, reach}, line->color};
    }
    clip_write_quad(out, corners);
    return true;
}

bool clip_add_lines(clip_plan *plan, const clip_view_context *context) {
    const clip_view *view = context->view;
    if (view->line_count == 0) {
        return true;
    }
    clip_draw draw;
    clip_flat_vertex *out = clip_begin_flat(plan, (size_t)view->line_count * 6, &draw);
    if (!out) {
        return false;
    }
    draw.count = 0;
    for (uint32_t i = 0; i < view->line_count; i++) {
        draw.count += widen_line(context, &view->lines[i], out + draw.count) ? 6 : 0;
    }
    return draw.count == 0 || CLIP_PUSH(plan->draws, draw);
}
