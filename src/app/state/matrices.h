// The view and the projection that a camera is drawn with. They are the user's own matrices, from
// --view, --pose and --projection, for as long as the camera is the one that was made from those.
#ifndef APP_STATE_MATRICES_H
#define APP_STATE_MATRICES_H

#include "state/state.h"

bool uses_own_view(const app_state *state, const clip_camera *camera);
bool uses_own_projection(const app_state *state, const clip_camera *camera);

// view_from_world, measured from the camera's origin.
clip_mat4 state_view(const app_state *state, const clip_camera *camera, clip_handedness handedness);

// clip_from_view. `lens` is the camera's.
clip_mat4 state_projection(const app_state *state, const clip_camera *camera, clip_lens lens,
                           clip_convention convention);

#endif
