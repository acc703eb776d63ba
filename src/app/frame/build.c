#include "frame/build.h"

#include "cli/suggest.h"
#include "lessons/cascades.h"
#include "lessons/mistakes.h"
#include "lessons/outside.h"
#include "state/lens.h"
#include "state/matrices.h"

// The user's camera, viewport and clip planes. A built-in scene's sliders may then adjust them.
static void choose_camera(const app_state *state, frame_builder *builder) {
    builder->camera = state->controller.camera;
    if (!state->content.model) { // A built-in scene measures everything from its own origin.
        builder->camera = clip_camera_rebase(builder->camera, state->content.spec->camera.origin);
    }
    builder->viewport = (rect){0, 0, (float)builder->width, (float)builder->height};
    for (uint32_t i = 0; i < state->clip_plane_count; i++) {
        const exact_plane plane = state->options->clip_planes[i];
        builder->planes[i] =
            (clip_plane){clip_dvec3_relative(plane.normal, WORLD_ORIGIN),
                         (float)(plane.d + clip_dvec3_dot(plane.normal, builder->camera.origin))};
    }
    builder->camera_view =
        (clip_view){.clip_planes = builder->planes, .clip_plane_count = state->clip_plane_count};
    if (state->content.spec->adjust_view) {
        state->content.spec->adjust_view(&state->content.builder, builder, state->time);
    }
}

// Everything that a correct frame needs, from the camera to the clip_frame.
static clip_frame plain_frame(const app_state *state, frame_builder *builder) {
    const clip_convention convention = builder->setup.convention;
    const double aspect = (double)builder->width / builder->height;

    choose_camera(state, builder);
    builder->lens = state_fit_lens(state, builder->camera, aspect);

    clip_view *view = &builder->camera_view;
    view->view_from_world = state_view(state, &builder->camera, convention.handedness);
    view->clip_from_view = state_projection(state, &builder->camera, builder->lens, convention);
    view->convention = convention;
    place_view(view, builder->viewport);
    content_add_views(&state->content, builder);

    clip_frame frame = {
        .width = builder->width,
        .height = builder->height,
        .scene = state->content.scene,
        .views = builder->views,
        .view_count = builder->view_count,
        .depth_format = builder->setup.format,
        .show = state->settings.show,
        .multisample = state->settings.multisample,
        .tuning = state->tuning,
        .outlined = state->selection.nodes,
        .outlined_count = state->selection.count,
    };
    light_frame(&state->light, &state->content, state->shadows, &frame);
    return frame;
}

static void add_guides(const app_state *state, frame_builder *builder, const clip_frame *frame) {
    const float left = builder->covered.left;
    const float right = state->outside ? outside_inset(builder).x : (float)builder->width;
    builder->caption_area = (rect){left, builder->covered.top, right - left, 0};
    builder->line_count = 0;
    if (state->grid) {
        const clip_dvec3 origin = builder->camera.origin;
        const content_grid grid = content_grid_of(&state->content, origin);
        guide_grid_along(builder, grid.center, clip_vec3_scale(grid.across, grid.step),
                         clip_vec3_scale(grid.along, grid.step), GRID_CELLS,
                         hex_color(0xC8D0DC, 0.22f));
        guide_axes(builder, clip_mat4_translate(clip_dvec3_relative(WORLD_ORIGIN, origin)),
                   2 * grid.step, 2);
    }
    if (state->outside) {
        outside_annotate(state, builder);
        annotate_cascades(state, builder, frame);
    } else if (state->content.spec->annotate) {
        state->content.spec->annotate(&state->content.builder, builder);
    }
    builder->views[builder->guide_view].lines = builder->lines;
    builder->views[builder->guide_view].line_count = builder->line_count;
}

bool build_frame(const app_state *state, frame_builder *builder, clip_frame *frame,
                 clip_error *error) {
    *frame = plain_frame(state, builder);

    if (builder->setup.mistake != MISTAKE_NONE && !apply_mistake(state, builder, frame, error)) {
        return false;
    }
    const char *problem = clip_lens_problem(builder->lens);
    if (problem) {
        return REFUSE(error, "impossible lens: %s", problem);
    }
    if (state->outside && !apply_outside_view(state, builder, frame, error)) {
        return false;
    }
    add_guides(state, builder, frame);
    for (uint32_t i = 0; i < builder->view_count; i++) {
        builder->views[i].origin = builder->camera.origin;
    }
    if (builder->setup.mistake == MISTAKE_FLOAT_WORLD) {
        use_float_world(builder, frame);
    }
    return true;
}
