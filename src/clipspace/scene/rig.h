// Private: skins and morph targets within a scene. A mesh that bends has a rig (rig.c). A node that
// has a skin or weights has a pose (pose.c), which is worked out again when its joints have moved
// (posing.c).
#ifndef CLIPSPACE_SCENE_RIG_H
#define CLIPSPACE_SCENE_RIG_H

#include "store.h"

#include <clipspace/scene/pose.h>

// Where a vertex's influences and morph offsets start in a rig's `words`. Each list ends where the
// next vertex's starts.
typedef struct clip_rig_starts {
    uint32_t influences, offsets;
} clip_rig_starts;

// One allocation, which the arrays follow.
struct clip_rig {
    uint32_t joint_count, target_count; // One more than the highest that the mesh uses.
    uint32_t main_joint;                // The one with most weight. It decides the winding.
    clip_box *joint_boxes; // Round the vertices that each joint pulls, and last those that none do.
    clip_box *target_boxes; // Round each target's offsets, and zero.
    // What a device gets, and shaders/pose.glsl reads: a clip_rig_starts for each vertex and one
    // more, then the influences, then the offsets.
    const uint32_t *words;
    size_t size;
};

// A link in the list of the poses that depend on one node.
typedef struct clip_joint_use {
    struct clip_joint_use *next, *previous;
    uint32_t posed, joint; // Slots. `joint` is CLIP_NONE where there is none.
} clip_joint_use;

typedef struct clip_pose_data {
    clip_pose desc;
    // One allocation, with an entry for each joint. `uses` has one more, for `relative_to`.
    clip_joint *joints;
    clip_joint_use *uses;
    clip_mat4 *world_from_mesh; // This and `box` are measured from the scene's origin.
    float *weights;
    uint32_t weight_capacity;
    clip_box box;
    clip_mesh_data *shape; // For rays; null until one needs it.
    bool shape_is_current;
} clip_pose_data;

// What a node has once its scene has a pose. A free slot keeps its place in the stale list.
struct clip_node_rigging {
    clip_pose_data *pose;
    clip_joint_use *uses;
    clip_node copy; // The last that was made of it.
    uint32_t next_stale;
    bool stale;
};

// The node's pose, if it has both that and a mesh that bends.
static inline clip_pose_data *clip_pose_of(const clip_scene *scene, uint32_t slot) {
    const clip_node_state *state = &scene->nodes.states[slot];
    return (state->flags & CLIP_NODE_RIGGED) && state->mesh != CLIP_NONE &&
                   clip_mesh_at(scene, state->mesh)->rig
               ? scene->nodes.rigging[slot].pose
               : NULL;
}

// The matrix of any joint that a mesh may name.
static inline const clip_mat4 *clip_joint_matrix(const clip_nodes *nodes, uint32_t slot,
                                                 uint32_t joint) {
    const clip_pose_data *pose = nodes->rigging[slot].pose;
    return joint < pose->desc.skin.joint_count ? &pose->world_from_mesh[joint]
                                               : &nodes->worlds[slot];
}

static inline float clip_target_weight(const clip_pose_data *pose, uint32_t target) {
    return target < pose->desc.weight_count ? pose->weights[target] : 0;
}

static inline void clip_mark_pose_stale(clip_nodes *nodes, uint32_t slot) {
    clip_node_rigging *rigging = &nodes->rigging[slot];
    if (!rigging->stale) {
        rigging->stale = true;
        rigging->next_stale = nodes->first_stale_pose;
        nodes->first_stale_pose = slot;
    }
}

// For a node with CLIP_NODE_RIGGED whose matrix has changed.
static inline void clip_rigged_node_moved(clip_nodes *nodes, uint32_t slot) {
    if (nodes->rigging[slot].pose) {
        clip_mark_pose_stale(nodes, slot);
    }
    for (const clip_joint_use *use = nodes->rigging[slot].uses; use; use = use->next) {
        clip_mark_pose_stale(nodes, use->posed);
    }
}

// rig.c. Checks the influences and offsets of `desc`, and gives them to a mesh, sorted by vertex.
bool clip_rig_create(clip_mesh_data *mesh, const clip_mesh_desc *desc, clip_error *error);
// Fills in the boxes, from the mesh's positions as they now are.
void clip_rig_measure(clip_mesh_data *mesh);

// pose.c. Frees a node's pose, and takes the node out of the skins that use it.
void clip_forget_rigging(clip_scene *scene, uint32_t slot);
// Gives `copy` the pose of `node`, with the same joints.
bool clip_copy_pose(clip_scene *scene, clip_node node, clip_node copy, clip_error *error);
// Once a tree has been copied, binds its skins to the copies of those joints that it holds.
void clip_bind_to_copies(clip_scene *scene, clip_node top);

// posing.c. Works out a stale pose's matrices, bounds and winding. False if the node is not posed.
bool clip_update_pose(clip_scene *scene, uint32_t slot);
// A vertex of a posed node that is up to date, measured from the scene's origin.
clip_vec3 clip_posed_vertex(const clip_scene *scene, uint32_t slot, uint32_t vertex);
// A posed node's triangles in world space, with x negated if it is mirrored, which keeps their
// winding. Null if there is no memory.
clip_mesh_data *clip_posed_shape(clip_scene *scene, uint32_t slot);

#endif
