// From stored depth to distance along the gaze.
#ifndef APP_FRAME_DISTANCES_H
#define APP_FRAME_DISTANCES_H

#include "drawing/frame_builder.h"
#include "frame/picture.h"

// Replaces the depths of the builder's picture by distances, and by 0 where nothing was drawn.
void depths_to_distances(const frame_builder *builder, picture *p);

#endif
