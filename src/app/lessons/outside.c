#include "lessons/outside.h"

#include "lessons/morph.h"

#include <stdlib.h>
#include <string.h>

// How far past a whole number the squish is before the next space is named.
static const float FIRST_STEP = 0.02f;

enum { OUTSIDE_TINT = 0x484C58, HIDDEN_TINT = 0x4878FF };

static bool tint_node(frame_builder *builder, clip_scene *scene, clip_node node, uint32_t rgb,
                      clip_error *error) {
    return save_node(builder, scene, node, error) &&
           clip_node_set_tint(scene, node, hex_color(rgb, 1), error);
}

static clip_box bounds_of(const frame_builder *builder, clip_scene *scene, clip_node node) {
    return box_rebase(clip_node_bounds(scene, node), WORLD_ORIGIN, builder->camera.origin);
}

static bool tint_hidden_nodes(frame_builder *builder, const clip_frame *frame,
                              const clip_frustum *frustum, clip_error *error) {
    clip_node *hidden = malloc((builder->node_count + 1) * sizeof *hidden);
    if (!hidden) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the hidden objects");
    }
    clip_view view = builder->camera_view;
    view.origin = builder->camera.origin;
    uint32_t count = 0;
    bool ok = clip_frame_find_hidden(frame, &view, hidden, builder->node_count, &count, error);
    for (uint32_t i = 0; ok && i < count && i < builder->node_count; i++) {
        const clip_box bounds = bounds_of(builder, frame->scene, hidden[i]);
        if (clip_frustum_test_box(frustum, bounds) != CLIP_OUTSIDE) {
            builder->hidden_count++;
            ok = tint_node(builder, frame->scene, hidden[i], HIDDEN_TINT, error);
        }
    }
    free(hidden);
    return ok;
}

static bool tint_culled_nodes(frame_builder *builder, const clip_frame *frame, clip_error *error) {
    builder->node_count = builder->culled_count = builder->hidden_count = 0;
    const clip_view *view = &builder->camera_view;
    const clip_frustum frustum =
        clip_frustum_from_view(view->view_from_world, view->clip_from_view, view->convention);
    for (clip_node node = {0}; (node = clip_node_next(frame->scene, node)).id;) {
        const clip_box bounds = bounds_of(builder, frame->scene, node);
        if (clip_box_is_empty(bounds)) {
            continue;
        }
        builder->node_count++;
        if (clip_frustum_test_box(&frustum, bounds) == CLIP_OUTSIDE) {
            builder->culled_count++;
            if (!tint_node(builder, frame->scene, node, OUTSIDE_TINT, error)) {
                return false;
            }
        }
    }
    return tint_hidden_nodes(builder, frame, &frustum, error);
}

// The squish throws whatever lies outside the frustum far away. So clip planes move in to the
// frustum's sides as it goes on, and cut that off.
static uint32_t closing_planes(const app_state *state, frame_builder *builder,
                               const space_morph *morph) {
    uint32_t count = builder->camera_view.clip_plane_count;
    memcpy(builder->outside_planes, builder->planes, count * sizeof(clip_plane));
    const float open = fmaxf(2 - state->outside_sliders[SQUISH], 0);
    // This is the intended frustum: builder->camera_view may have a mistake in it.
    const clip_convention c = builder->setup.convention;
    const clip_frustum frustum = clip_frustum_from_view(
        clip_camera_view(&builder->camera, c.handedness), clip_projection(builder->lens, c), c);
    for (int i = CLIP_SIDE_COUNT - 1; open < 1 && i >= 0 && count < CLIP_MAX_CLIP_PLANES; i--) {
        clip_plane plane = frustum.planes[i];
        if (clip_vec3_length(plane.normal) > 0) {
            plane.d += 1.5f * morph->radius * powf(open, 4);
            builder->outside_planes[count++] = plane;
        }
    }
    return count;
}

static clip_view observer_view(const app_state *state, frame_builder *builder) {
    const space_morph morph = morph_for(state, builder);
    const float *sliders = state->outside_sliders;
    const double aspect = (double)builder->width / builder->height;
    const clip_mat4 turn = clip_mat4_mul(clip_mat4_rotate_y(clip_radians(sliders[OBSERVER_ORBIT])),
                                         clip_mat4_rotate_x(-clip_radians(sliders[OBSERVER_TILT])));
    // The box is thinner than the frustum was, so the observer looks closer at it.
    const double closer = 1 + (morph.lens.kind == CLIP_LENS_PERSPECTIVE ? 0.45 : 0) *
                                  fmaxf(1 - fabsf(sliders[SQUISH] - 2), 0);
    const clip_camera observer = {
        .eye = clip_mat4_mul_point(turn, clip_v3(0, 0, 3.6f * morph.radius)),
        .up = {0, 1, 0},
        .shift_y = -0.08, // The overlay covers more of the bottom than of the top.

        .fov_y = 2 * atan(0.235 * fmax(1, 1.5 / aspect) / (closer * sliders[OBSERVER_ZOOM])),
        .z_near = 0.3 * morph.radius,
        .z_far = 30.0 * morph.radius,
    };
    const clip_convention convention = builder->setup.convention;
    return (clip_view){
        .view_from_world = clip_mat4_mul(clip_camera_view(&observer, convention.handedness),
                                         morph.display_from_world),
        .clip_from_view =
            clip_projection(clip_camera_lens(&observer, aspect, clip_box_empty()), convention),
        .convention = convention,
        .clip_planes = builder->outside_planes,
        .clip_plane_count = closing_planes(state, builder, &morph),
    };
}

rect outside_inset(const frame_builder *builder) {
    const float width = roundf(0.24f * (float)builder->width);
    const float height = roundf(0.24f * (float)builder->height);
    const float margin = roundf((float)builder->width / 128);
    return (rect){(float)builder->width - width - margin, builder->covered.top + margin, width,
                  height};
}

bool apply_outside_view(const app_state *state, frame_builder *builder, clip_frame *frame,
                        clip_error *error) {
    for (uint32_t i = builder->view_count; i > 0; i--) {
        builder->views[i] = builder->views[i - 1];
        place_view(&builder->views[i], outside_inset(builder));
    }
    builder->views[0] = observer_view(state, builder);
    builder->guide_view = 0;
    frame->view_count = ++builder->view_count;

    // The scene's own fog and sky are made for its camera, not for the observer.
    const clip_lighting plain = DEFAULT_LIGHTING;
    frame->lighting.background = plain.background;
    frame->lighting.background_top = plain.background_top;
    frame->lighting.fog_distance = 0;
    frame->lighting.show_environment = false;
    // Levels of detail are chosen by distance, which the squish does not keep.
    if (state->outside_sliders[SQUISH] > 1) {
        frame->tuning.level_error = 0;
    }
    return tint_culled_nodes(builder, frame, error);
}

static void draw_axes(frame_builder *builder, clip_vec3 origin, const clip_vec3 tips[3]) {
    for (int i = 0; i < 3; i++) {
        guide_line(builder, origin, tips[i], AXIS_COLORS[i], 2.5f);
        guide_label(builder, tips[i], AXIS_COLORS[i], phrase_of("%c", 'x' + i).text);
    }
}

static void draw_eye(const app_state *state, frame_builder *builder, const space_morph *morph) {
    const float progress = state->outside_sliders[SQUISH], length = 0.2f * morph->radius;
    const clip_vec3 eye = builder->camera.eye;
    for (int i = 0; i < 4 && morph->lens.kind == CLIP_LENS_PERSPECTIVE; i++) {
        guide_line(builder, eye, morph->corners[i], hex_color(0xFFBE50, 0.55f), 1);
    }
    const clip_mat4 world =
        clip_mat4_translate(clip_dvec3_relative(WORLD_ORIGIN, builder->camera.origin));
    const clip_mat4 frame = progress < FIRST_STEP ? world : morph->world_from_view;
    const bool flipped =
        progress >= FIRST_STEP && builder->setup.convention.handedness == CLIP_LEFT_HANDED;
    const clip_vec3 tips[] = {
        clip_mat4_mul_point(frame, clip_v3(length, 0, 0)),
        clip_mat4_mul_point(frame, clip_v3(0, length, 0)),
        clip_mat4_mul_point(frame, clip_v3(0, 0, flipped ? -length : length))};
    if (progress < 1.3f) {
        draw_axes(builder, clip_vec4_xyz(clip_mat4_column(frame, 3)), tips);
        guide_label(builder, eye, ACCENT, "eye");
    }
}

// Guides are in world space, so a point in NDC is taken back there; the morph then returns it.
static clip_vec3 from_ndc(const frame_builder *builder, clip_vec3 ndc) {
    const clip_convention c = builder->setup.convention;
    const clip_mat4 world_from_clip = clip_mat4_inverse(clip_mat4_mul(
        clip_projection(builder->lens, c), clip_camera_view(&builder->camera, c.handedness)));
    return clip_vec4_divide(clip_mat4_mul_vec4(world_from_clip, clip_point(ndc))).value;
}

static void draw_clip_volume(frame_builder *builder, const space_morph *morph) {
    const clip_convention c = builder->setup.convention;
    const float z_near = clip_ndc_near(c), z_far = clip_ndc_far(c), top = clip_ndc_top(c);
    const clip_vec3 tips[] = {from_ndc(builder, clip_v3(0.7f, 0, z_near)),
                              from_ndc(builder, clip_v3(0, 0.7f, z_near))};
    const clip_vec3 origin = from_ndc(builder, clip_v3(0, 0, z_near));
    for (int i = 0; i < 2; i++) {
        guide_line(builder, origin, tips[i], AXIS_COLORS[i], 2.5f);
        guide_label(builder, tips[i], AXIS_COLORS[i], i ? "+y" : "+x");
    }
    guide_label(builder, morph->corners[2], ACCENT, phrase_of("(-1, %g, %g)", top, z_near).text);
    guide_label(builder, morph->corners[1], ACCENT, phrase_of("(1, %g, %g)", -top, z_near).text);
    if (!isinf(builder->lens.z_far)) {
        guide_label(builder, morph->corners[7], ACCENT, phrase_of("(1, %g, %g)", top, z_far).text);
    }
}

static phrase caption(const app_state *state, const frame_builder *builder) {
    static const char *const steps[] = {
        "0 world space: the camera is one more object",
        "1 view space: V has brought the eye to the origin",
        "2 squished: the divide by w makes the frustum a box",
        "3 clip volume:",
    };
    const long step = lroundf(ceilf(state->outside_sliders[SQUISH] - FIRST_STEP));
    const clip_convention c = builder->setup.convention;
    phrase words = phrase_of("%s", steps[step]);
    if (step == 3) {
        phrase_append(&words, " z runs from %g to %g, and y points %s", clip_ndc_near(c),
                      clip_ndc_far(c), c.y == CLIP_Y_UP ? "up" : "down");
    } else if (step < 2) {
        phrase_append(&words, "\nobjects culled, and drawn dark: %u of %u", builder->culled_count,
                      builder->node_count);
        if (builder->hidden_count > 0) {
            phrase_append(&words, "\nhidden, and drawn blue: %u", builder->hidden_count);
        }
    } else if (builder->lens.kind == CLIP_LENS_ORTHOGRAPHIC) {
        words = phrase_of("2 nothing to squish: w is 1, and the frustum is a box already");
    }
    if (builder->setup.mistake != MISTAKE_NONE) {
        phrase_append(&words, "\nthis is the intended frustum; the inset has the mistake");
    }
    return words;
}

void outside_annotate(const app_state *state, frame_builder *builder) {
    const space_morph morph = morph_for(state, builder);
    const float progress = state->outside_sliders[SQUISH];
    guide_box(builder, morph.corners, ACCENT, 2);
    if (progress < 1.95f) {
        draw_eye(state, builder, &morph);
    }
    if (progress > 2.9f) {
        draw_clip_volume(builder, &morph);
    } else {
        if (fabs(morph.lens.z_near) > morph.lens.z_far / 10 ||
            progress >= 1.3f) { // Else it hides the eye.
            guide_label(builder, clip_vec3_lerp(morph.corners[2], morph.corners[3], 0.5f), ACCENT,
                        "near");
        }
        guide_label(builder, clip_vec3_lerp(morph.corners[6], morph.corners[7], 0.5f), ACCENT,
                    isinf(builder->lens.z_far) ? "and on to infinity" : "far");
    }
    guide_caption(builder, INK, caption(state, builder).text);
    canvas *c = builder->canvas;
    if (c) {
        const rect inset = outside_inset(builder);
        canvas_frame(c, inset, ACCENT);
        canvas_label(c, clip_v2(inset.x + inset.width / 2, inset.y + inset.height + c->line * 0.7f),
                     0, ACCENT, "the camera's view");
    }
}
