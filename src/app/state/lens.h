// From a camera to a lens: the picture's shape is applied, and near and far are fitted to the
// scene.
#ifndef APP_STATE_LENS_H
#define APP_STATE_LENS_H

#include "state/state.h"

// The lens of `camera`. A near or far plane that the camera leaves 0 is fitted round the content.
clip_lens state_fit_lens(const app_state *state, clip_camera camera, double aspect);

// The lens of the user's camera, before any scene or mistake has changed it.
clip_lens state_camera_lens(const app_state *state, double aspect);

#endif
