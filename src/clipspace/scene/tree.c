// Hierarchical frustum culling. Nodes are sorted by place (tree_order.c), so that a run of 32 of
// them is a compact leaf and each 8 boxes have a compact parent; the tree is then only an array of
// boxes. A node that moves widens its leaf, and the nodes are sorted again once the leaves have
// doubled in size. None of this allocates.
#include "rays.h"

#include <clipspace/math/batch.h>

#include <stdlib.h>

bool clip_tree_reserve(clip_tree *tree, uint32_t capacity) {
    uint32_t first[CLIP_TREE_LEVELS + 1] = {0}, level_count = 0;
    for (uint32_t count = (capacity + CLIP_LEAF_SIZE - 1) / CLIP_LEAF_SIZE;;
         count = (count + CLIP_FAN_OUT - 1) / CLIP_FAN_OUT) {
        first[level_count + 1] = first[level_count] + count;
        level_count++;
        if (count == 1) {
            break;
        }
    }
    uint64_t *order = realloc(tree->order, capacity * sizeof *order);
    tree->order = order ? order : tree->order;
    clip_box *boxes = order ? realloc(tree->boxes, first[level_count] * sizeof *boxes) : NULL;
    if (!boxes) {
        return false;
    }
    *tree = (clip_tree){.order = order, .boxes = boxes, .level_count = level_count};
    memcpy(tree->first, first, sizeof first);
    return true;
}

static float girth(clip_box box) {
    const clip_vec3 size = clip_box_size(box);
    return size.x + size.y + size.z;
}

void clip_tree_grow(clip_tree *tree, uint32_t leaf, const clip_box *box) {
    tree->drift -= girth(tree->boxes[leaf]);
    for (uint32_t level = 0, at = leaf; level < tree->level_count; level++, at /= CLIP_FAN_OUT) {
        clip_box *grown = &tree->boxes[tree->first[level] + at];
        *grown = clip_box_union(*box, *grown);
    }
    tree->drift += girth(tree->boxes[leaf]);
    tree->valid = tree->drift <= tree->allowed_drift;
}

void clip_tree_rebase(clip_tree *tree, clip_dvec3 shift) {
    for (uint32_t i = 0; tree->valid && i < tree->first[tree->level_count]; i++) {
        clip_box *box = &tree->boxes[i];
        if (!clip_box_is_empty(*box)) {
            const double margin = clip_rounding_margin(box);
            const clip_dbox wider = {
                clip_dvec3_absolute(box->min, clip_dv3(-margin, -margin, -margin)),
                clip_dvec3_absolute(box->max, clip_dv3(margin, margin, margin))};
            *box = clip_dbox_relative(wider, shift);
            if (i < tree->first[1]) {
                clip_unpack_leaf(tree, i);
                tree->drift += (float)(6 * margin);
                tree->valid = tree->drift <= tree->allowed_drift;
            }
        }
    }
}

clip_box clip_node_box(const clip_nodes *nodes, uint32_t slot) {
    if (nodes->states[slot].mesh == CLIP_NONE) {
        return clip_box_empty();
    }
    const clip_box box = clip_box_round(nodes->spheres[slot]);
    return isfinite(girth(box)) && !clip_box_is_empty(box) ? box : clip_box_empty();
}

void clip_tree_update(clip_scene *scene) {
    clip_nodes *nodes = &scene->nodes;
    clip_tree *tree = &scene->tree;
    clip_scene_update(scene, false);
    if (tree->valid || nodes->count == 0) {
        return;
    }
    clip_tree_sort(scene);
    for (uint32_t i = 0; i < tree->first[tree->level_count]; i++) {
        tree->boxes[i] = clip_box_empty();
    }
    tree->drift = 0;
    for (uint32_t first = 0; first < nodes->count; first += CLIP_LEAF_SIZE) {
        clip_box box = clip_box_empty();
        for (uint32_t i = first; i < first + CLIP_LEAF_SIZE && i < nodes->count; i++) {
            nodes->states[(uint32_t)tree->order[i]].leaf = first / CLIP_LEAF_SIZE;
            box = clip_box_union(box, clip_node_box(nodes, (uint32_t)tree->order[i]));
        }
        clip_tree_grow(tree, first / CLIP_LEAF_SIZE, &box);
    }
    tree->allowed_drift = tree->drift;
    tree->drift = 0;
    tree->valid = true;
}

clip_box clip_tree_bounds(clip_scene *scene) {
    clip_tree_update(scene);
    const clip_tree *tree = &scene->tree;
    return scene->nodes.count ? tree->boxes[tree->first[tree->level_count - 1]] : clip_box_empty();
}

uint32_t clip_leaf_nodes(clip_scene *scene, uint32_t leaf, uint8_t layers,
                         uint32_t slots[CLIP_LEAF_SIZE]) {
    const clip_nodes *nodes = &scene->nodes;
    uint32_t count = 0;
    for (uint32_t i = leaf * CLIP_LEAF_SIZE; i < (leaf + 1) * CLIP_LEAF_SIZE && i < nodes->count;
         i++) {
        const uint32_t slot = (uint32_t)scene->tree.order[i];
        slots[count] = slot;
        count += nodes->states[slot].mesh != CLIP_NONE && (nodes->states[slot].layers & layers);
    }
    clip_refresh_nodes(scene, slots, count);
    return count;
}

uint32_t clip_cull_leaf(clip_scene *scene, uint32_t leaf, const clip_frustum *frustum,
                        uint8_t layers, uint32_t slots[CLIP_LEAF_SIZE]) {
    uint32_t count = clip_leaf_nodes(scene, leaf, layers ? layers : UINT8_MAX, slots);
    if (frustum && count > 0) {
        clip_sphere spheres[CLIP_LEAF_SIZE];
        uint32_t kept[CLIP_LEAF_SIZE];
        for (uint32_t i = 0; i < count; i++) {
            spheres[i] = scene->nodes.spheres[slots[i]];
        }
        count = clip_batch_cull(kept, frustum, spheres, count);
        for (uint32_t i = 0; i < count; i++) {
            slots[i] = slots[kept[i]];
        }
    }
    return count;
}

typedef struct search {
    clip_scene *scene;
    const clip_frustum *frustum;
    uint8_t layers;
    clip_index_array *visible;
} search;

static bool visit_leaf(const search *s, uint32_t leaf, bool inside) {
    if (!CLIP_RESERVE(*s->visible, s->visible->count + CLIP_LEAF_SIZE)) {
        return false;
    }
    s->visible->count += clip_cull_leaf(s->scene, leaf, inside ? NULL : s->frustum, s->layers,
                                        s->visible->items + s->visible->count);
    return true;
}

// Below a box that is wholly inside the frustum, nothing more is tested.
static bool visit(const search *s, uint32_t level, uint32_t at, bool inside) {
    const clip_tree *tree = &s->scene->tree;
    if (!inside) {
        const clip_overlap overlap =
            clip_frustum_test_box(s->frustum, tree->boxes[tree->first[level] + at]);
        if (overlap == CLIP_OUTSIDE) {
            return true;
        }
        inside = overlap == CLIP_INSIDE;
    }
    if (level == 0) {
        return visit_leaf(s, at, inside);
    }
    const uint32_t below = tree->first[level] - tree->first[level - 1];
    for (uint32_t child = at * CLIP_FAN_OUT; child < (at + 1) * CLIP_FAN_OUT && child < below;
         child++) {
        if (!visit(s, level - 1, child, inside)) {
            return false;
        }
    }
    return true;
}

bool clip_scene_cull(clip_scene *scene, const clip_frustum *frustum, uint8_t layers,
                     clip_index_array *visible) {
    visible->count = 0;
    clip_tree_update(scene);
    const search s = {scene, frustum, layers, visible};
    return scene->nodes.count == 0 || visit(&s, scene->tree.level_count - 1, 0, !frustum);
}
