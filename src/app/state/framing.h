// Puts the content in the part of the picture that the overlay leaves free. Only the camera's eye,
// target and field of view change. So P stays a centred projection over the whole picture, and the
// same --eye, --target and --fov give the same picture with or without the overlay.
#ifndef APP_STATE_FRAMING_H
#define APP_STATE_FRAMING_H

#include "state/state.h"

// The camera that shows the content in state->area. A model is seen from the present direction, and
// a built-in scene from its own.
clip_camera framed_camera(const app_state *state);

// The outside view's zoom at which the frustum fits in state->area.
float framed_observer_zoom(const app_state *state);

// Notes the free area. If it has changed, and the user has not placed the camera, frames the
// content again.
void state_frame_in(app_state *state, free_area area);

#endif
