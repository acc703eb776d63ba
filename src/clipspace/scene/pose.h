// Skins and morph targets: meshes that bend. A mesh lists which joints and which targets move its
// vertices (see clip_mesh_desc), and each node that shows it has joints and weights of its own.
//
// A vertex is first morphed, then skinned, on the device:
//
//     local = position + the sum of weights[target] * offset
//     world = the sum of weight * world_from_joint * joint_from_mesh * local
//
// Bounds, culling, shadows, outlines, ids and rays all follow. See docs/animation.md.
#ifndef CLIPSPACE_SCENE_POSE_H
#define CLIPSPACE_SCENE_POSE_H

#include <clipspace/scene/node.h>

// The most joints, and the most morph targets, that a mesh or a node may have.
enum { CLIP_MAX_JOINTS = 65536, CLIP_MAX_TARGETS = 65536 };

// How strongly one joint pulls one vertex. A vertex may have any number of these, and their
// weights are scaled to add up to 1. A vertex that has none moves with its node.
typedef struct clip_influence {
    uint32_t vertex, joint;
    float weight; // Finite, and not negative.
} clip_influence;

// What one morph target, at a weight of 1, adds to one vertex. List only the vertices that move,
// and each once for a target.
typedef struct clip_morph_offset {
    uint32_t vertex, target;
    clip_vec3 position, normal;
} clip_morph_offset;

// Any node can be a joint, of any number of skins.
typedef struct clip_joint {
    clip_node node;
    clip_mat4 joint_from_mesh; // The inverse bind matrix. Affine.
} clip_joint;

typedef struct clip_skin {
    const clip_joint *joints;
    uint32_t joint_count;
    // Null: the joints alone place the mesh, as in glTF. Otherwise it takes the shape that it would
    // have on that node, and stands where its own node does: one skeleton can then pose a crowd.
    clip_node relative_to;
    uint32_t reserved[4];
} clip_skin;

// Gives a node a copy of a skin, or with null takes it away. Move the joints as any other nodes. A
// joint that the skin lacks, or whose node is null or removed, leaves its vertices to the mesh's
// own node. Fails on a stale handle or a matrix that is not finite.
CLIP_API bool clip_node_set_skin(clip_scene *scene, clip_node node, const clip_skin *skin,
                                 clip_error *error);

// Sets the weights of a node's first `count` morph targets; any others are 0. It allocates only for
// more weights than the node has had before. Fails if one is not finite.
CLIP_API bool clip_node_set_weights(clip_scene *scene, clip_node node, const float *weights,
                                    uint32_t count, clip_error *error);

typedef struct clip_pose {
    clip_skin skin;
    const float *weights;
    uint32_t weight_count;
    uint32_t reserved[5];
} clip_pose;

// Describes what those two have set. The arrays are the scene's, valid until they are set again or
// the node is removed.
CLIP_API bool clip_node_get_pose(const clip_scene *scene, clip_node node, clip_pose *pose,
                                 clip_error *error);

// Works out where a node's pose puts `count` vertices of its mesh in the world, from the one
// numbered `first`. Fails if it has no such vertices.
CLIP_API bool clip_node_world_vertices(clip_scene *scene, clip_node node, uint32_t first,
                                       uint32_t count, clip_vec3 *positions, clip_error *error);

#endif
