// From the state to a clip_frame: camera, lens, matrices, views.
#ifndef APP_FRAME_BUILD_H
#define APP_FRAME_BUILD_H

#include "state/state.h"

// Fills in `builder`, whose setup, size and canvas are already set, and a frame that points into
// it. Call state_pose first, and restore_nodes once the frame is drawn or this has failed.
bool build_frame(const app_state *state, frame_builder *builder, clip_frame *frame,
                 clip_error *error);

#endif
