// The point that was clicked. On a mesh that bends it is a vertex, which is followed as it moves.
#ifndef APP_STATE_VERTEX_H
#define APP_STATE_VERTEX_H

#include "state/state.h"

#include <clipspace/scene/pose.h>

// Finds the vertex nearest to a place in the world. False if the node's mesh does not bend.
bool nearest_posed_vertex(clip_scene *scene, clip_node node, clip_vec3 place, uint32_t *vertex);

enum { MOST_JOINTS_SHOWN = 8 };

typedef struct joint_share {
    clip_node node;
    float weight;
    clip_mat4 world_from_local; // The joint's own matrix times its inverse bind matrix.
} joint_share;

typedef struct selected_point {
    clip_vec3 local;            // After morphing.
    clip_mat4 world_from_local; // For a skinned vertex, the weighted sum of its joints' matrices.
    uint32_t target_count;      // How many morph targets now move it.
    uint32_t joint_count;
    joint_share joints[MOST_JOINTS_SHOWN]; // The heaviest first.
} selected_point;

// For a selection that has a point. The matrices lead into a world that is measured from `origin`.
selected_point state_selected_point(const app_state *state, clip_dvec3 origin);

#endif
