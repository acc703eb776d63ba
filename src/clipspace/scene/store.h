// Private: how a scene is stored in memory. render/ reads this directly.
//
// Resources are few and live in pools. Nodes may be millions and live in parallel arrays, so that
// moving one touches as few bytes as it can.
#ifndef CLIPSPACE_SCENE_STORE_H
#define CLIPSPACE_SCENE_STORE_H

#include <clipspace/core/array.h>
#include <clipspace/core/report.h>
#include <clipspace/math/frustum.h>
#include <clipspace/math/precise.h>
#include <clipspace/math/volume.h>
#include <clipspace/scene/changes.h>
#include <clipspace/scene/finish.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>

#define CLIP_NONE UINT32_MAX

typedef CLIP_ARRAY(uint32_t) clip_index_array;

// ---- Resources

typedef enum clip_resource_kind {
    CLIP_RESOURCE_MESH,
    CLIP_RESOURCE_TEXTURE,
    CLIP_RESOURCE_MATERIAL,
    CLIP_RESOURCE_SHADER,
    CLIP_RESOURCE_KINDS,
} clip_resource_kind;

// The first member of each. A handle is serial << 32 | slot, and no serial is given out twice.
typedef struct clip_resource {
    uint32_t serial, slot;
    uint32_t users;
} clip_resource;

typedef struct clip_pool {
    CLIP_ARRAY(clip_resource *) slots; // Null where free.
    uint32_t live, first_free;         // No slot below first_free is free.
} clip_pool;

enum { CLIP_MAX_LEVELS = 7 };

// Simpler versions of a mesh: other indices into the same vertices, the finest first.
typedef struct clip_levels {
    uint32_t *indices;
    uint32_t index_count, count;
    struct {
        uint32_t first, index_count;
        float error; // In the mesh's own units.
    } level[CLIP_MAX_LEVELS];
} clip_levels;

typedef struct clip_mesh_tree clip_mesh_tree;
typedef struct clip_occluder clip_occluder;
typedef struct clip_rig clip_rig;
typedef struct clip_node_rigging clip_node_rigging;

typedef struct clip_mesh_data {
    clip_resource resource;
    float reach; // The greatest distance of a vertex from the origin.
    clip_sphere sphere;
    clip_box box;
    clip_mesh_desc desc; // Its arrays follow this struct, in the same allocation.
    clip_change_log changes;
    clip_levels levels;
    bool levels_asked;
    bool reshaped;        // Its vertices move, so it gets no levels of detail.
    clip_mesh_tree *tree; // For rays; null until one needs it.
    // After a change, this many rays are cast before the tree is rebuilt.
    uint32_t rays_before_tree;
    clip_rig *rig; // Null unless it has a skin or morph targets: see rig.h.
    clip_occluder *occluders[1 + CLIP_MAX_LEVELS]; // By level of detail: see occluder.h.
} clip_mesh_data;

typedef struct clip_texture_data {
    clip_resource resource;
    clip_texture_desc desc; // Its texels follow this struct, in the same allocation.
    clip_change_log changes;
} clip_texture_data;

typedef struct clip_shader_data {
    clip_resource resource;
    clip_shader_desc desc;
    bool is_vertex, writes_depth;
} clip_shader_data;

typedef struct clip_material_data {
    clip_resource resource;
    clip_material_desc desc;
    clip_texture_data *textures[CLIP_MAP_COUNT], *cube;
    clip_shader_data *shader, *vertex_shader;
    uint64_t revision;                                        // Rises each time that it is set.
    uint8_t *block;                                           // What desc.block points to.
    clip_finish *finish;                                      // What desc.finish points to.
    clip_texture_data *finish_textures[CLIP_MAX_FINISH_MAPS]; // Those that it has, by rising kind.
} clip_material_data;

// ---- Nodes

enum {
    // A node with no parent, children or matrix of its own. Moving it only marks it stale: its
    // matrix is made when something needs it, which for most of a large scene is never.
    CLIP_NODE_SIMPLE = 1,
    CLIP_NODE_STALE = 2,
    CLIP_NODE_QUEUED = 4, // It is in `moved`, to be updated with all that hangs below it.
    CLIP_NODE_MATRIX = 8, // Its extra holds a matrix that replaces its transform.
    CLIP_NODE_MIRRORED = 16,
    CLIP_NODE_RIGGED = 32, // It has a pose, or is a joint: see rig.h.
    CLIP_NODE_POSED = 64,  // Once up to date: it has both a pose and a mesh that bends.
};

typedef struct clip_node_state {
    uint32_t serial;         // 0: a free slot.
    uint32_t mesh, material; // Slots. The mesh may be CLIP_NONE.
    uint32_t leaf;           // Of the culling tree.
    clip_color tint;
    uint8_t layers, flags;
    bool no_shadow;
} clip_node_state;

typedef struct clip_node_links {
    uint32_t parent, first_child;
    uint32_t next;     // It also chains the free slots.
    uint32_t previous; // Of a first child, the last.
} clip_node_links;

// Data that most nodes of a large scene do not need, and that is therefore stored apart.
typedef struct clip_node_extra {
    clip_mat4 parent_from_local;
    char name[];
} clip_node_extra;

typedef struct clip_nodes {
    uint32_t count, capacity; // Slots.
    uint32_t live, first_free;
    clip_node_state *states;
    clip_transform *locals;
    clip_dvec3 *origins; // Null until a node has one.
    clip_mat4 *worlds;   // These two are in world space, measured from the scene's origin.
    clip_sphere *spheres;
    clip_node_links *links;
    clip_node_extra **extras;
    uint32_t *moved;
    uint32_t moved_count;
    clip_node_rigging *rigging; // Null until a node has a pose.
    uint32_t first_stale_pose;
} clip_nodes;

// ---- The culling tree: see tree.c.

enum { CLIP_LEAF_SIZE = 32, CLIP_FAN_OUT = 8, CLIP_TREE_LEVELS = 8 };

typedef struct clip_tree {
    uint64_t *order; // Every slot once, in the low half, sorted by place. A leaf is a run of them.
    clip_box *boxes; // The leaves, then each level above them.
    uint32_t first[CLIP_TREE_LEVELS + 1], level_count;
    bool valid;
    float drift, allowed_drift; // How much the leaves have grown since they were sorted.
} clip_tree;

// ---- The scene

// Distinguishes a scene from a later one that was allocated at the same address.
typedef struct clip_scene_identity {
    uintptr_t address;
    double birth;
} clip_scene_identity;

typedef struct clip_level_builder clip_level_builder;

struct clip_scene {
    clip_scene_identity identity;
    uint32_t last_serial;
    uint64_t revision; // Rises with any change that could alter a picture.
    uint64_t removals; // Rises when a resource is removed.
    clip_pool pools[CLIP_RESOURCE_KINDS];
    clip_nodes nodes;
    clip_tree tree;
    clip_dvec3 origin; // What `worlds`, `spheres` and the tree are measured from: see origin.c.
    bool uses_doubles; // That is not zero, or a node has an origin.
    clip_dvec3 anchor; // The first origin that a node was given. Shadow texels are counted from it.
    clip_dbox bounds;
    uint64_t bounds_revision;
    clip_level_builder *builder;
    float vertex_reach;    // The greatest that any of its materials has had.
    bool had_transmission; // Any of its materials has let light through.
};

enum { CLIP_DEFAULT_MATERIAL = 0 }; // The slot of the one that every scene starts with.

static inline bool clip_same_scene(clip_scene_identity a, clip_scene_identity b) {
    return a.address == b.address && a.birth == b.birth;
}

static inline uint64_t clip_handle_id(uint32_t serial, uint32_t slot) {
    return (uint64_t)serial << 32 | slot;
}

static inline clip_node clip_node_at(const clip_scene *scene, uint32_t slot) {
    return (clip_node){slot == CLIP_NONE ? 0
                                         : clip_handle_id(scene->nodes.states[slot].serial, slot)};
}

static inline clip_mesh_data *clip_mesh_at(const clip_scene *scene, uint32_t slot) {
    return (clip_mesh_data *)scene->pools[CLIP_RESOURCE_MESH].slots.items[slot];
}

static inline clip_material_data *clip_material_at(const clip_scene *scene, uint32_t slot) {
    return (clip_material_data *)scene->pools[CLIP_RESOURCE_MATERIAL].slots.items[slot];
}

// The texture of a handle that is known to be good, or null for the null handle.
static inline clip_texture_data *clip_texture_of(const clip_scene *scene, clip_texture texture) {
    const uint32_t slot = (uint32_t)texture.id;
    return scene && texture.id
               ? (clip_texture_data *)scene->pools[CLIP_RESOURCE_TEXTURE].slots.items[slot]
               : NULL;
}

static inline clip_shader_data *clip_shader_at(const clip_scene *scene, uint32_t slot) {
    return (clip_shader_data *)scene->pools[CLIP_RESOURCE_SHADER].slots.items[slot];
}

// scene.c. A new zeroed resource of `size` bytes, in its pool; finding one; removing an unused one.
uint32_t clip_next_serial(clip_scene *scene);
clip_resource *clip_resource_create(clip_scene *scene, clip_resource_kind kind, uint64_t size,
                                    clip_error *error);
clip_resource *clip_resource_find(const clip_scene *scene, clip_resource_kind kind, uint64_t id,
                                  clip_error *error);
bool clip_resource_remove(clip_scene *scene, clip_resource_kind kind, uint64_t id,
                          clip_error *error);
// Hands an unused mesh or texture to another scene without copying it. Returns its new id, or 0.
uint64_t clip_resource_move(clip_scene *from, clip_scene *to, clip_resource_kind kind, uint64_t id,
                            clip_error *error);
bool clip_stale_handle(const char *kind, uint64_t id, clip_error *error);

static inline uint64_t clip_resource_id(const clip_resource *resource) {
    return resource ? clip_handle_id(resource->serial, resource->slot) : 0;
}

// Whether the node still exists; clip_node_index gives its slot.
static inline bool clip_find_node(const clip_scene *scene, clip_node node, clip_error *error) {
    const uint32_t slot = (uint32_t)node.id, serial = (uint32_t)(node.id >> 32);
    if (serial && slot < scene->nodes.count && scene->nodes.states[slot].serial == serial) {
        return true;
    }
    clip_stale_handle("node", node.id, error);
    return false;
}

// The node after `slot` among `root` and all below it, parents first; CLIP_NONE after the last.
static inline uint32_t clip_next_below(const clip_node_links *links, uint32_t root, uint32_t slot) {
    if (links[slot].first_child != CLIP_NONE) {
        return links[slot].first_child;
    }
    while (slot != root && links[slot].next == CLIP_NONE) {
        slot = links[slot].parent;
    }
    return slot == root ? CLIP_NONE : links[slot].next;
}

static inline bool clip_scales_to_nothing(const clip_transform *t) {
    return t->scale.x == 0 && t->scale.y == 0 && t->scale.z == 0;
}

// Fills in defaults. An all-zero rotation shows that the caller set only some fields, so an
// all-zero scale then means 1.
static inline clip_transform clip_complete_transform(clip_transform t) {
    const clip_quat q = t.rotation;
    if (q.w == 0 && q.x == 0 && q.y == 0 && q.z == 0) {
        t.rotation.w = 1;
        t.scale = clip_scales_to_nothing(&t) ? clip_v3(1, 1, 1) : t.scale;
    }
    return t;
}

// family.c. Adds a copy of a node without its children.
clip_node clip_copy_one_node(clip_scene *scene, clip_node node, clip_node parent,
                             clip_error *error);

// Within this distance of their origin, floats are good to a tenth of a thousandth of a unit.
#define CLIP_NEARBY 1024.0f

static inline clip_dvec3 clip_origin_of(const clip_nodes *nodes, uint32_t slot) {
    return nodes->origins ? nodes->origins[slot] : clip_dv3(0, 0, 0);
}

static inline clip_vec3 clip_place_of(const clip_mat4 *m) {
    return clip_v3(m->m[3][0], m->m[3][1], m->m[3][2]);
}

static inline clip_mat4 clip_placed_at(clip_mat4 m, clip_vec3 place) {
    m.m[3][0] = place.x;
    m.m[3][1] = place.y;
    m.m[3][2] = place.z;
    return m;
}

// origin.c. Checks a node's origin, and makes `nodes.origins` if it needs them.
bool clip_reserve_origins(clip_scene *scene, clip_dvec3 origin, clip_error *error);
// A node's place in the world, worked out in doubles through all of its ancestors.
clip_dvec3 clip_exact_position(const clip_nodes *nodes, uint32_t slot);
// Moves the scene's origin. Every node then counts as moved.
void clip_scene_rebase(clip_scene *scene, clip_dvec3 origin);

// update.c. Notes that a node's place, mesh or family has changed.
void clip_node_changed(clip_scene *scene, uint32_t slot);
// Brings up to date the nodes that moved, except simple ones; or with `everything`, all nodes.
void clip_scene_update(clip_scene *scene, bool everything);
// After that, brings up to date the stale ones among up to CLIP_LEAF_SIZE nodes.
void clip_refresh_nodes(clip_scene *scene, const uint32_t *slots, uint32_t count);

static inline clip_box clip_box_round(clip_sphere sphere) {
    const clip_vec3 reach = {sphere.radius, sphere.radius, sphere.radius};
    return (clip_box){clip_vec3_sub(sphere.center, reach), clip_vec3_add(sphere.center, reach)};
}

// How far rounding may have moved a box of the tree from what it holds.
static inline float clip_rounding_margin(const clip_box *box) {
    const clip_vec3 reach = clip_vec3_max(box->max, clip_vec3_negate(box->min));
    return (reach.x + reach.y + reach.z) * 0x1p-22f;
}

// tree.c. Makes room for `capacity` nodes, and has the tree sorted again before its next use.
bool clip_tree_reserve(clip_tree *tree, uint32_t capacity);
// The box round a node's sphere. Empty if it has no mesh, or its position is not finite.
clip_box clip_node_box(const clip_nodes *nodes, uint32_t slot);
// Widens a leaf, and the boxes above it, to hold `box`.
void clip_tree_grow(clip_tree *tree, uint32_t leaf, const clip_box *box);
// Measures the boxes from an origin that lies `shift` further on.
void clip_tree_rebase(clip_tree *tree, clip_dvec3 shift);
// Brings the nodes that moved up to date, and sorts the tree again if it needs that.
void clip_tree_update(clip_scene *scene);
// Updates and lists a leaf's nodes that have a mesh on one of `layers`, and returns how many.
uint32_t clip_leaf_nodes(clip_scene *scene, uint32_t leaf, uint8_t layers,
                         uint32_t slots[CLIP_LEAF_SIZE]);
// The same, less those that lie outside the frustum, unless that is null.
uint32_t clip_cull_leaf(clip_scene *scene, uint32_t leaf, const clip_frustum *frustum,
                        uint8_t layers, uint32_t slots[CLIP_LEAF_SIZE]);
// A box round every node, from the tree's root.
clip_box clip_tree_bounds(clip_scene *scene);
// Updates and lists the nodes with a mesh on one of `layers` that may touch the frustum, or all
// such nodes if that is null. False if there is no memory.
bool clip_scene_cull(clip_scene *scene, const clip_frustum *frustum, uint8_t layers,
                     clip_index_array *visible);

// tree_order.c. Brings every node up to date and fills in `tree.order`.
void clip_tree_sort(clip_scene *scene);

// mesh_tree.c. Frees a mesh's tree for rays. Call it whenever the mesh's triangles change.
void clip_mesh_drop_tree(clip_mesh_data *mesh);

// levels.c. Hands finished levels of detail to their meshes.
void clip_adopt_levels(clip_scene *scene);
// Waits until the builder's thread no longer reads `mesh`, or any mesh if that is null.
void clip_leave_builder(clip_scene *scene, const clip_mesh_data *mesh);

#endif
