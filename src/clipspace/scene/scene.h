// A scene owns meshes, textures, materials and a tree of nodes, and knows no graphics API.
// Renderers copy what they need as they draw it, so several can draw one scene, and anything may
// be added, changed or removed between two frames.
//
// Ownership: every `add` copies its descriptor and all that it points to.
// Threading: a scene belongs to one thread at a time, even for a query or while it is drawn: any
// function that takes it without `const` may update its matrices. Different scenes are independent.
// Descriptors: zero means the default, in every field; leave `reserved` zero.
#ifndef CLIPSPACE_SCENE_SCENE_H
#define CLIPSPACE_SCENE_SCENE_H

#include <clipspace/core/error.h>
#include <clipspace/math/types.h>

typedef struct clip_scene clip_scene;

// Handles. An id of 0 is the null handle. Using one after its object was removed is
// CLIP_ERROR_STALE_HANDLE, even when the slot has been filled again.
typedef struct clip_node {
    uint64_t id;
} clip_node;

typedef struct clip_mesh {
    uint64_t id;
} clip_mesh;

typedef struct clip_texture {
    uint64_t id;
} clip_texture;

typedef struct clip_material {
    uint64_t id;
} clip_material;

typedef struct clip_shader {
    uint64_t id;
} clip_shader;

// An empty scene, or null.
CLIP_API clip_scene *clip_scene_create(clip_error *error);

// Frees the scene and all that it holds; null is allowed. Frames in flight are not disturbed.
CLIP_API void clip_scene_destroy(clip_scene *scene);

// A box in world space round everything that has a mesh; empty if nothing has. It is quick and may
// be loose: it is made of bounding volumes, not vertices.
CLIP_API clip_box clip_scene_bounds(clip_scene *scene);

// The smallest such box. It visits every vertex of every node.
CLIP_API clip_box clip_scene_exact_bounds(clip_scene *scene);

// The same two in doubles, for a scene far from the world's origin.
CLIP_API clip_dbox clip_scene_dbounds(clip_scene *scene);
CLIP_API clip_dbox clip_scene_exact_dbounds(clip_scene *scene);

typedef struct clip_scene_counts {
    uint32_t nodes, meshes, materials, textures;
    uint64_t triangles, lines, points; // As drawn, so once for each node that shows them.
    uint64_t node_bytes;               // Memory held for nodes and for culling them.
    uint32_t reserved[8];
} clip_scene_counts;

// What the scene holds. It visits every node.
CLIP_API clip_scene_counts clip_scene_count(const clip_scene *scene);

typedef struct clip_scene_hit {
    clip_node node;         // Null if the ray meets nothing.
    float distance;         // In lengths of the ray's direction.
    clip_vec3 local, world; // The point, in the node's space and in the world's.
    clip_vec3 normal;       // The flat triangle's, in world space: unit, and on the ray's side.
    uint32_t reserved[5];
} clip_scene_hit;

// The first triangle along a ray in world space, among the nodes on one of `layers` (0: any).
// The back of a one-sided triangle is passed through, as it is when drawn.
// Each mesh has a tree of bounding boxes, which the first ray to reach it builds. That takes about
// a sixth of a second and 20 MB for a million triangles: cast one while loading to have that done
// early.
CLIP_API clip_scene_hit clip_scene_raycast(clip_scene *scene, clip_ray ray, uint8_t layers);

// The same far from the world's origin: the ray and the hit's `world` are measured from `origin`.
CLIP_API clip_scene_hit clip_scene_raycast_from(clip_scene *scene, clip_dvec3 origin, clip_ray ray,
                                                uint8_t layers);

// Starts simplifying, on a thread of its own, each triangle mesh that has no levels of detail yet.
// Frames use the levels as they become ready; with `wait`, all are ready when this returns.
// Removing a mesh that has not been simplified yet stops the thread; call this again to resume.
CLIP_API bool clip_scene_build_levels(clip_scene *scene, bool wait, clip_error *error);

#endif
