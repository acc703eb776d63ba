#include "lessons/cascades.h"

#include "lessons/morph.h"

static const uint32_t COLORS[] = {0xFF7A70, 0x7ADC78, 0x70B0FF, 0xE090FF};

// The frustum's corner on one of its four edges, at a depth.
static clip_vec3 corner_at(const space_morph *morph, clip_plane depth_plane, int edge,
                           float depth) {
    const clip_vec3 a = morph->corners[edge], b = morph->corners[edge + 4];
    const float from = clip_vec3_dot(depth_plane.normal, a) + depth_plane.d;
    const float to = clip_vec3_dot(depth_plane.normal, b) + depth_plane.d;
    return clip_vec3_lerp(a, b, clip_clamp((depth - from) / (to - from), 0, 1));
}

void annotate_cascades(const app_state *state, frame_builder *builder, const clip_frame *frame) {
    if (!frame->lighting.shadows || frame->show != CLIP_SHOW_SHADED ||
        state->outside_sliders[SQUISH] > 1) {
        return;
    }
    const clip_view *camera = &builder->camera_view;
    // The splits do not depend on where the sun is, unless the scene is small enough to fit whole.
    const bool has_sun = clip_vec3_length(frame->lighting.to_sun) > 0;
    const clip_cascades fit = clip_fit_cascades(&(clip_cascade_desc){
        camera->view_from_world, camera->clip_from_view, camera->convention, builder->camera.origin,
        has_sun ? clip_vec3_negate(frame->lighting.to_sun) : clip_v3(0, -1, 0),
        .bounds = clip_dbox_relative(clip_scene_dbounds(frame->scene), builder->camera.origin)});
    if (fit.count == 0 || clip_vec3_length(fit.depth.normal) == 0) {
        return;
    }
    const space_morph morph = morph_for(state, builder);
    phrase words = phrase_of("shadow cascades, in colour, end at depth");
    for (uint32_t i = 0; i < fit.count; i++) {
        clip_vec3 corners[8];
        for (int k = 0; k < 8; k++) {
            const float depth = k < 4 ? fit.cascades[i].start : fit.cascades[i].end;
            corners[k] = corner_at(&morph, fit.depth, k % 4, depth);
        }
        guide_box(builder, corners, hex_color(COLORS[i % COUNT_OF(COLORS)], 0.8f), 1);
        const double end = fit.cascades[i].end;
        phrase_append(&words, end < 100 ? "%s %.3g" : "%s %.0f", i ? "," : "", end);
    }
    guide_caption(builder, INK, words.text);
}
