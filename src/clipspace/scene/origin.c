// Nodes far from the world's origin.
//
// A node's true place is the sum of its origin, in doubles, and its transform. The floats that are
// worked out from that (world matrices, spheres and the culling tree) are measured from the scene's
// own origin, which a renderer keeps near the camera. Whatever reads them is therefore relative to
// the camera already, and a scene that stays near the world's origin does none of this work.
#include "store.h"

#include <stdlib.h>

bool clip_reserve_origins(clip_scene *scene, clip_dvec3 origin, clip_error *error) {
    clip_nodes *nodes = &scene->nodes;
    if (!isfinite(origin.x + origin.y + origin.z)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "a node's origin is not finite");
    }
    if (!nodes->origins && !clip_dvec3_is_zero(origin)) {
        nodes->origins = calloc(nodes->capacity, sizeof *nodes->origins);
        if (!nodes->origins) {
            return clip_out_of_memory(error, "the origins of the scene's nodes");
        }
        scene->uses_doubles = true;
        scene->anchor = origin;
    }
    return true;
}

bool clip_node_set_origin(clip_scene *scene, clip_node node, clip_dvec3 origin, clip_error *error) {
    if (!clip_find_node(scene, node, error) || !clip_reserve_origins(scene, origin, error)) {
        return false;
    }
    if (scene->nodes.origins) {
        scene->nodes.origins[clip_node_index(node)] = origin;
        clip_node_changed(scene, clip_node_index(node));
    }
    return true;
}

clip_dvec3 clip_exact_position(const clip_nodes *nodes, uint32_t slot) {
    clip_dvec3 point = {0};
    for (; slot != CLIP_NONE; slot = nodes->links[slot].parent) {
        point = nodes->states[slot].flags & CLIP_NODE_MATRIX
                    ? clip_mat4_mul_dpoint(nodes->extras[slot]->parent_from_local, point)
                    : clip_transform_dpoint(nodes->locals[slot], point);
        point = clip_dvec3_add(point, clip_origin_of(nodes, slot));
    }
    return point;
}

clip_dvec3 clip_node_world_position(const clip_scene *scene, clip_node node) {
    return clip_find_node(scene, node, NULL)
               ? clip_exact_position(&scene->nodes, clip_node_index(node))
               : clip_dv3(0, 0, 0);
}

void clip_scene_rebase(clip_scene *scene, clip_dvec3 origin) {
    clip_nodes *nodes = &scene->nodes;
    const clip_dvec3 shift = clip_dvec3_sub(origin, scene->origin);
    if (clip_dvec3_is_zero(shift)) {
        return;
    }
    scene->origin = origin;
    scene->uses_doubles = nodes->origins || !clip_dvec3_is_zero(origin);
    scene->revision++;
    clip_tree_rebase(&scene->tree, shift);
    for (uint32_t slot = 0; slot < nodes->count; slot++) {
        clip_node_state *state = &nodes->states[slot];
        if (state->flags & CLIP_NODE_SIMPLE) {
            state->flags |= CLIP_NODE_STALE;
        } else if (state->serial && nodes->links[slot].parent == CLIP_NONE) {
            clip_node_changed(scene, slot);
        }
    }
    clip_scene_update(scene, false);
}
