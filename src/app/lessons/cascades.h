// The camera's shadow cascades, drawn on its frustum in the outside view.
#ifndef APP_LESSONS_CASCADES_H
#define APP_LESSONS_CASCADES_H

#include "state/state.h"

// Adds guide lines and a caption if the frame has shadows.
void annotate_cascades(const app_state *state, frame_builder *builder, const clip_frame *frame);

#endif
