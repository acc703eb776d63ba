// Private: finding the nodes that a view may show. hidden.c makes the view's list from them.
#ifndef CLIPSPACE_RENDER_OCCLUSION_H
#define CLIPSPACE_RENDER_OCCLUSION_H

#include "planner.h"

// Tests the nodes in the frustum, into plan->occlusion. The scene must have a node. False if there
// is no memory.
bool clip_sweep_view(clip_plan *plan, const clip_view_context *context,
                     const clip_frustum *frustum);

// Whether the last sweep found that a node, or any node of a leaf of the tree, may be seen.
bool clip_node_was_seen(const clip_occlusion *work, uint32_t node);
bool clip_leaf_was_seen(const clip_occlusion *work, uint32_t leaf);

#endif
