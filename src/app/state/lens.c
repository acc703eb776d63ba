#include "state/lens.h"

#include "state/animation.h"

// The box that near and far must enclose: the scene as it is posed now, and its guide lines.
static clip_box bounds_in_view(const app_state *state, clip_dvec3 origin) {
    const bool at_rest = state->content.model && (state->content.animation == ANIMATION_NONE ||
                                                  content_animation_count(&state->content) == 0);
    clip_box bounds = clip_dbox_relative(
        at_rest ? state->content.bounds : clip_scene_dbounds(state->content.scene), origin);
    if (state->content.spec->annotate && state->controller.camera.z_near == 0) {
        bounds = clip_box_grow(bounds, 1);
    }
    if (state->grid) {
        const content_grid g = content_grid_of(&state->content, origin);
        const clip_vec3 reach =
            clip_vec3_scale(clip_vec3_add(g.across, g.along), g.step * GRID_CELLS);
        bounds = clip_box_union(
            bounds, (clip_box){clip_vec3_sub(g.center, reach), clip_vec3_add(g.center, reach)});
    }
    return bounds;
}

clip_lens state_fit_lens(const app_state *state, clip_camera camera, double aspect) {
    camera.z_far = camera.orthographic && isinf(camera.z_far) ? 0 : camera.z_far;
    return clip_camera_lens(&camera, aspect, bounds_in_view(state, camera.origin));
}

clip_lens state_camera_lens(const app_state *state, double aspect) {
    return state_fit_lens(state, state->controller.camera, aspect);
}
