// The outside view: a second camera, the observer, shows the first one's frustum and what it culls.
// The first camera's own picture becomes an inset.
#ifndef APP_LESSONS_OUTSIDE_H
#define APP_LESSONS_OUTSIDE_H

#include "state/state.h"

// Moves a finished frame's views into the inset, and puts the observer's view under them. Nodes
// that the camera culls are drawn dark until restore_nodes.
bool apply_outside_view(const app_state *state, frame_builder *builder, clip_frame *frame,
                        clip_error *error);

// Where the camera's own picture goes.
rect outside_inset(const frame_builder *builder);

// Adds the frustum, the axes of the space that the world has reached, and their labels.
void outside_annotate(const app_state *state, frame_builder *builder);

#endif
