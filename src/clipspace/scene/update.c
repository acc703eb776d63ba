// Moving nodes, and remaking the matrices and bounds of only those that moved.
#include "rays.h"
#include "rig.h"

#include <clipspace/math/batch.h>

enum { BATCH = CLIP_LEAF_SIZE };

static const float SHORT_STEP = 16; // Floats round it by no more than a millionth of a unit.

static inline float larger(float a, float b) {
    return a > b ? a : b;
}

// Keeps a node's leaf of the culling tree round a sphere. Nearly always it is inside already.
static inline void enclose(clip_tree *tree, uint32_t leaf, clip_vec3 center, float radius) {
    const clip_box box = clip_box_round((clip_sphere){center, radius});
    const clip_box *have = &tree->boxes[leaf];
    if (tree->valid &&
        ((box.min.x < have->min.x) | (box.min.y < have->min.y) | (box.min.z < have->min.z) |
         (box.max.x > have->max.x) | (box.max.y > have->max.y) | (box.max.z > have->max.z))) {
        clip_tree_grow(tree, leaf, &box);
    }
}

// However a simple node is turned it stays within its mesh's reach, so no matrix is needed.
static inline void simple_node_moved(clip_scene *scene, clip_node_state *state,
                                     const clip_vec3 *center, const clip_vec3 *scale) {
    if (!(state->flags & CLIP_NODE_STALE)) {
        state->flags |= CLIP_NODE_STALE;
        clip_unpack_leaf(&scene->tree, state->leaf);
    }
    if (state->mesh != CLIP_NONE) {
        const float most = larger(fabsf(scale->x), larger(fabsf(scale->y), fabsf(scale->z)));
        enclose(&scene->tree, state->leaf, *center, most * clip_mesh_at(scene, state->mesh)->reach);
    }
}

void clip_node_changed(clip_scene *scene, uint32_t slot) {
    clip_nodes *nodes = &scene->nodes;
    clip_node_state *state = &nodes->states[slot];
    scene->revision++;
    state->flags &= (uint8_t) ~(CLIP_NODE_SIMPLE | CLIP_NODE_STALE);
    if (nodes->links[slot].parent == CLIP_NONE && nodes->links[slot].first_child == CLIP_NONE &&
        !(state->flags & (CLIP_NODE_MATRIX | CLIP_NODE_RIGGED))) {
        state->flags |= CLIP_NODE_SIMPLE;
        const clip_transform *local = &nodes->locals[slot];
        const clip_vec3 center = clip_dvec3_relative(
            clip_dvec3_absolute(local->translation, clip_origin_of(nodes, slot)), scene->origin);
        simple_node_moved(scene, state, &center, &local->scale);
    } else if (!(state->flags & CLIP_NODE_QUEUED)) {
        state->flags |= CLIP_NODE_QUEUED;
        nodes->moved[nodes->moved_count++] = slot;
    }
}

bool clip_nodes_set_transforms(clip_scene *scene, const clip_node *nodes,
                               const clip_transform *transforms, size_t count, clip_error *error) {
    scene->revision++;
    const uint8_t quick = scene->uses_doubles ? 0 : CLIP_NODE_SIMPLE;
    for (size_t i = 0; i < count; i++) {
        if (!clip_find_node(scene, nodes[i], error)) {
            return false;
        }
        const uint32_t slot = (uint32_t)nodes[i].id;
        clip_node_state *state = &scene->nodes.states[slot];
        scene->nodes.locals[slot] = transforms[i];
        if ((state->flags & quick) && transforms[i].rotation.w != 0) {
            simple_node_moved(scene, state, &transforms[i].translation, &transforms[i].scale);
        } else {
            scene->nodes.locals[slot] = clip_complete_transform(transforms[i]);
            state->flags &= (uint8_t)~CLIP_NODE_MATRIX;
            clip_node_changed(scene, slot);
        }
    }
    return true;
}

bool clip_node_set_transform(clip_scene *scene, clip_node node, clip_transform transform,
                             clip_error *error) {
    return clip_nodes_set_transforms(scene, &node, &transform, 1, error);
}

// Floats are enough for a short step from a parent. Any other node is placed in doubles, before its
// children take its matrix.
static void multiply_and_place(const clip_scene *scene, const uint32_t *slots, uint32_t count,
                               clip_mat4 *matrices, const uint32_t *parents) {
    const clip_nodes *nodes = &scene->nodes;
    for (uint32_t i = 0; i < count; i++) {
        clip_batch_hierarchy(matrices, matrices, parents, i, 1);
        if (parents[i] != CLIP_NO_PARENT && clip_dvec3_is_zero(clip_origin_of(nodes, slots[i]))) {
            const clip_vec3 step =
                clip_vec3_sub(clip_place_of(&matrices[i]), clip_place_of(&matrices[parents[i]]));
            if (clip_vec3_dot(step, step) < SHORT_STEP * SHORT_STEP) {
                continue;
            }
        }
        const clip_dvec3 position = clip_exact_position(nodes, slots[i]);
        matrices[i] = clip_placed_at(matrices[i], clip_dvec3_relative(position, scene->origin));
    }
}

// Remakes up to BATCH nodes, listed parents first.
static void remake(clip_scene *scene, const uint32_t *slots, uint32_t count) {
    clip_nodes *nodes = &scene->nodes;
    clip_transform locals[BATCH];
    clip_mat4 matrices[2 * BATCH]; // The batch, and after it the parents from outside the batch.
    uint32_t parents[BATCH];
    if (count == 0) {
        return;
    }
    locals[0] = nodes->locals[slots[0]];
    for (uint32_t i = 1; i < count; i++) {
        locals[i] = nodes->locals[slots[i]];
    }
    clip_batch_compose(matrices, locals, count);

    for (uint32_t i = 0; i < count; i++) {
        const uint8_t flags = nodes->states[slots[i]].flags;
        const uint32_t parent =
            flags & CLIP_NODE_SIMPLE ? CLIP_NONE : nodes->links[slots[i]].parent;
        if (flags & CLIP_NODE_MATRIX) {
            matrices[i] = nodes->extras[slots[i]]->parent_from_local;
        }
        parents[i] = CLIP_NO_PARENT;
        if (parent != CLIP_NONE) {
            // In this order a parent inside the batch is the previous node or one of its ancestors.
            uint32_t at = i - 1;
            while (at < i && slots[at] != parent) {
                at = parents[at];
            }
            parents[i] = at < i ? at : BATCH + i;
            matrices[BATCH + i] = nodes->worlds[parent];
        }
    }
    if (scene->uses_doubles) {
        multiply_and_place(scene, slots, count, matrices, parents);
    } else {
        clip_batch_hierarchy(matrices, matrices, parents, 0, count);
    }

    for (uint32_t i = 0; i < count; i++) {
        clip_node_state *state = &nodes->states[slots[i]];
        nodes->worlds[slots[i]] = matrices[i];
        clip_unpack_leaf(&scene->tree, state->leaf);
        state->flags &= CLIP_NODE_SIMPLE | CLIP_NODE_MATRIX | CLIP_NODE_RIGGED;
        if (state->flags & CLIP_NODE_RIGGED) {
            clip_rigged_node_moved(nodes, slots[i]);
        }
        if (state->mesh != CLIP_NONE && !clip_pose_of(scene, slots[i])) {
            const clip_sphere sphere =
                clip_sphere_transform(clip_mesh_at(scene, state->mesh)->sphere, matrices[i]);
            nodes->spheres[slots[i]] = sphere;
            state->flags |= clip_mat4_determinant(matrices[i]) < 0 ? CLIP_NODE_MIRRORED : 0;
            enclose(&scene->tree, state->leaf, sphere.center, sphere.radius);
        }
    }
}

void clip_refresh_nodes(clip_scene *scene, const uint32_t *slots, uint32_t count) {
    uint32_t stale[BATCH], stale_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (scene->nodes.states[slots[i]].flags & CLIP_NODE_STALE) {
            stale[stale_count++] = slots[i];
        }
    }
    remake(scene, stale, stale_count);
}

typedef struct batch {
    uint32_t slots[BATCH], count;
} batch;

static void add_subtree(clip_scene *scene, batch *pending, uint32_t root) {
    const clip_node_links *links = scene->nodes.links;
    for (uint32_t slot = root; slot != CLIP_NONE; slot = clip_next_below(links, root, slot)) {
        if (pending->count == BATCH) {
            remake(scene, pending->slots, BATCH);
            pending->count = 0;
        }
        pending->slots[pending->count++] = slot;
        scene->nodes.states[slot].flags &= (uint8_t)~CLIP_NODE_QUEUED;
    }
}

// A pose needs the matrices of all its joints, so poses come after every node.
static void update_poses(clip_scene *scene) {
    clip_nodes *nodes = &scene->nodes;
    while (nodes->first_stale_pose != CLIP_NONE) {
        const uint32_t slot = nodes->first_stale_pose;
        nodes->first_stale_pose = nodes->rigging[slot].next_stale;
        nodes->rigging[slot].stale = false;
        if (clip_update_pose(scene, slot)) {
            const clip_sphere sphere = nodes->spheres[slot];
            clip_unpack_leaf(&scene->tree, nodes->states[slot].leaf);
            enclose(&scene->tree, nodes->states[slot].leaf, sphere.center, sphere.radius);
        }
    }
}

void clip_scene_update(clip_scene *scene, bool everything) {
    clip_nodes *nodes = &scene->nodes;
    batch pending = {.count = 0};
    for (uint32_t slot = 0; everything && slot < nodes->count; slot++) {
        if (nodes->states[slot].serial && nodes->links[slot].parent == CLIP_NONE) {
            add_subtree(scene, &pending, slot);
        }
    }
    for (uint32_t i = 0; i < nodes->moved_count; i++) {
        // Starting from the highest ancestor that also moved does each node once.
        uint32_t top = nodes->moved[i];
        if (!nodes->states[top].serial) {
            nodes->states[top].flags = 0;
        }
        if (!(nodes->states[top].flags & CLIP_NODE_QUEUED)) {
            continue;
        }
        for (uint32_t above = top; above != CLIP_NONE; above = nodes->links[above].parent) {
            top = nodes->states[above].flags & CLIP_NODE_QUEUED ? above : top;
        }
        add_subtree(scene, &pending, top);
    }
    nodes->moved_count = 0;
    remake(scene, pending.slots, pending.count);
    update_poses(scene);
}
