#include "state/matrices.h"

#include "maths/lens.h"

#include <clipspace/math/math.h>

static float reach_of(const clip_camera *camera) {
    return clip_vec3_distance(camera->eye, camera->target);
}

bool uses_own_view(const app_state *state, const clip_camera *camera) {
    const clip_camera own = clip_camera_rebase(state->own_camera, camera->origin);
    const float moved =
        clip_vec3_distance(camera->eye, own.eye) + clip_vec3_distance(camera->target, own.target);
    return state->own.has_view && moved <= 1e-5f * reach_of(&own) &&
           clip_vec3_approx_equal(camera->up, own.up, 1e-6);
}

bool uses_own_projection(const app_state *state, const clip_camera *camera) {
    const clip_camera *own = &state->own_camera;
    // An orthographic camera zooms by moving along its gaze.
    const bool zoomed =
        camera->orthographic && fabsf(reach_of(camera) - reach_of(own)) > 1e-3f * reach_of(own);
    return state->own.has_projection && !zoomed && camera->orthographic == own->orthographic &&
           camera->fov_y == own->fov_y && camera->aspect == own->aspect &&
           camera->shift_x == own->shift_x && camera->shift_y == own->shift_y &&
           camera->z_near == own->z_near && camera->z_far == own->z_far;
}

clip_mat4 state_view(const app_state *state, const clip_camera *camera,
                     clip_handedness handedness) {
    clip_mat4 view = state->own.view_from_world;
    if (uses_own_view(state, camera)) {
        for (int row = 0; row < 3; row++) {
            const clip_dvec3 axis = {view.m[0][row], view.m[1][row], view.m[2][row]};
            view.m[3][row] = (float)(view.m[3][row] + clip_dvec3_dot(axis, camera->origin));
        }
        return clip_view_convert(view, CLIP_RIGHT_HANDED, handedness);
    }
    // A view made for a left-handed world mirrors ours, and goes on doing so when the camera moves.
    const bool mirrored = state->own.has_view && clip_mat4_determinant(view) < 0;
    view = clip_camera_view(camera, handedness);
    return mirrored ? clip_mat4_mul(clip_mat4_scale(clip_v3(-1, 1, 1)), view) : view;
}

clip_mat4 state_projection(const app_state *state, const clip_camera *camera, clip_lens lens,
                           clip_convention convention) {
    return uses_own_projection(state, camera) ? own_projection(state->options, convention)
                                              : clip_projection(lens, convention);
}
