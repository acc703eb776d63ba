// Nodes: a tree of transforms, each of which may show one mesh with one material.
#ifndef CLIPSPACE_SCENE_NODE_H
#define CLIPSPACE_SCENE_NODE_H

#include <clipspace/scene/mesh.h>

// A scene holds no more nodes than this, so that any node's index fits in the three colour bytes of
// a pixel.
enum { CLIP_MAX_NODES = (1 << 24) - 2 };

typedef struct clip_node_desc {
    const char *name; // UTF-8; optional.
    clip_node parent; // Null: the world.
    // An all-zero rotation means no rotation, and an all-zero scale means a scale of 1.
    clip_transform transform;
    clip_mesh mesh;         // Null: the node only carries its children.
    clip_material material; // Null: plain light grey.
    clip_color tint;        // Multiplies the base colour. All zero: none.
    uint8_t layers;         // A bit for each of eight layers that views choose from. 0: the first.
    // Where in the parent's space the transform is measured from. It is in doubles, so a node far
    // from the world's origin keeps its place here and only small numbers in its transform.
    clip_dvec3 origin;
    bool hidden;    // Makes `layers` of 0 mean no layer, which hides the node.
    bool collapsed; // Makes an all-zero scale really mean zero, if a rotation is given.
    bool no_shadow; // It casts none, and still receives them.
    uint8_t reserved[5];
} clip_node_desc;

// Adds a node. Fails on a stale parent, mesh or material.
CLIP_API clip_node clip_node_add(clip_scene *scene, const clip_node_desc *desc, clip_error *error);

// Removes a node and everything below it. Their meshes and materials stay.
CLIP_API bool clip_node_remove(clip_scene *scene, clip_node node, clip_error *error);

// Adds a copy of a node and of everything below it, under `parent` or in the world. The copies
// share the meshes and materials, but move independently of the originals. A skin follows the
// copies of those joints that were copied with it. On failure the scene is as it was.
CLIP_API clip_node clip_node_copy(clip_scene *scene, clip_node node, clip_node parent,
                                  clip_error *error);

// Describes a node, so that passing the description to clip_node_add makes an equal node. The name
// is the scene's, valid until the node is removed. After clip_node_set_matrix, `transform` is still
// the last one that was set: only clip_node_copy copies the matrix.
CLIP_API bool clip_node_get(const clip_scene *scene, clip_node node, clip_node_desc *desc,
                            clip_error *error);

// Places a node in its parent's space. An all-zero rotation means no rotation, and an all-zero
// scale then means a scale of 1. If a rotation is given, a scale of zero shrinks the node to
// nothing.
CLIP_API bool clip_node_set_transform(clip_scene *scene, clip_node node, clip_transform transform,
                                      clip_error *error);

// The same for many nodes, and faster. It stops at the first stale handle.
CLIP_API bool clip_nodes_set_transforms(clip_scene *scene, const clip_node *nodes,
                                        const clip_transform *transforms, size_t count,
                                        clip_error *error);

// Places a node by any affine matrix, such as a shear, until a transform is set again.
CLIP_API bool clip_node_set_matrix(clip_scene *scene, clip_node node, clip_mat4 parent_from_local,
                                   clip_error *error);

// Changes a node's origin (see clip_node_desc), which setting a transform or a matrix leaves alone.
// Fails if it is not finite. Once any node has an origin, every node of that scene takes 24 more
// bytes.
CLIP_API bool clip_node_set_origin(clip_scene *scene, clip_node node, clip_dvec3 origin,
                                   clip_error *error);

// Moves a node under another, or into the world. It keeps its local transform. Fails on a cycle.
CLIP_API bool clip_node_set_parent(clip_scene *scene, clip_node node, clip_node parent,
                                   clip_error *error);

// Changes what a node shows; either handle may be null.
CLIP_API bool clip_node_set_mesh(clip_scene *scene, clip_node node, clip_mesh mesh,
                                 clip_material material, clip_error *error);

// Changes a node's tint. All zero: none.
CLIP_API bool clip_node_set_tint(clip_scene *scene, clip_node node, clip_color tint,
                                 clip_error *error);

// Changes a node's own layers, not its children's. Here 0 means none: it hides the node.
CLIP_API bool clip_node_set_layers(clip_scene *scene, clip_node node, uint8_t layers,
                                   clip_error *error);

// Changes whether a node, not its children, casts shadows.
CLIP_API bool clip_node_set_casts_shadow(clip_scene *scene, clip_node node, bool casts,
                                         clip_error *error);

// The node's model matrix, world_from_local. All zero for a stale handle.
CLIP_API clip_mat4 clip_node_world_matrix(clip_scene *scene, clip_node node);

// That matrix's translation, in doubles. Zero for a stale handle.
CLIP_API clip_dvec3 clip_node_world_position(const clip_scene *scene, clip_node node);

// A box in world space round the node's own mesh, as posed. Empty if it has none or the handle is
// stale.
CLIP_API clip_box clip_node_bounds(clip_scene *scene, clip_node node);

// The node after `node`, in no particular order. Start with the null handle; it also marks the end.
CLIP_API clip_node clip_node_next(const clip_scene *scene, clip_node node);

// The child of `parent` after `child`, in the order in which they joined it. Start with the null
// handle; it also marks the end. A null parent gives the top-level nodes, in no particular order.
CLIP_API clip_node clip_node_next_child(const clip_scene *scene, clip_node parent, clip_node child);

// The first node of this name among `root` and all below it, parents before children; with a null
// root, any in the scene. Null if there is none. The search is linear, so keep the handle that it
// returns.
CLIP_API clip_node clip_node_find(const clip_scene *scene, clip_node root, const char *name);

// A small number that no other living node of the scene has. Two scenes that are built by the same
// calls give their nodes the same numbers.
CLIP_API uint32_t clip_node_index(clip_node node);

#endif
