// The order of the nodes in the culling tree. They are cut in two across their longest side, again
// and again, always at a whole number of leaves, so that no two boxes of a level hold the same
// place.
//
// While that goes on, the high half of each key holds the node's cell on a grid, so the work stays
// within one array.
#include "store.h"

enum { CELL_BITS = 10, LAST_CELL = (1 << CELL_BITS) - 1, FEWEST_CELLS = 16 };

static uint32_t cell_of(uint64_t key, int axis) {
    return key >> (32 + axis * CELL_BITS) & LAST_CELL;
}

static uint64_t to_cell(float place, int axis) {
    const uint64_t cell = place >= LAST_CELL ? LAST_CELL : place > 0 ? (uint64_t)place : 0;
    return cell << (32 + axis * CELL_BITS);
}

// False if all the nodes are in one place.
static bool lay_grid(const clip_sphere *spheres, uint64_t *keys, size_t count) {
    clip_box centers = clip_box_empty();
    for (size_t i = 0; i < count; i++) {
        centers = clip_box_add_point(centers, spheres[(uint32_t)keys[i]].center);
    }
    const clip_vec3 size = clip_box_size(centers);
    const float cells_per_unit = LAST_CELL / fmaxf(fmaxf(size.x, size.y), size.z);
    for (size_t i = 0; i < count; i++) {
        const uint32_t slot = (uint32_t)keys[i];
        const clip_vec3 p =
            clip_vec3_scale(clip_vec3_sub(spheres[slot].center, centers.min), cells_per_unit);
        keys[i] = to_cell(p.x, 0) | to_cell(p.y, 1) | to_cell(p.z, 2) | slot;
    }
    return cells_per_unit > 0 && isfinite(cells_per_unit);
}

typedef struct extent {
    uint32_t low[3], high[3];
} extent;

static extent extent_of(const uint64_t *keys, size_t count) {
    extent e = {{LAST_CELL, LAST_CELL, LAST_CELL}, {0, 0, 0}};
    for (size_t i = 0; i < count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            const uint32_t cell = cell_of(keys[i], axis);
            e.low[axis] = cell < e.low[axis] ? cell : e.low[axis];
            e.high[axis] = cell > e.high[axis] ? cell : e.high[axis];
        }
    }
    return e;
}

// Brings the `wanted` keys with the lowest cells to the front. All lie from `low` to `high`.
static void select_lowest(uint64_t *keys, size_t count, size_t wanted, int axis, uint32_t low,
                          uint32_t high) {
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        size_t below = 0;
        for (size_t i = 0; i < count; i++) {
            const uint64_t key = keys[i];
            keys[i] = keys[below];
            keys[below] = key;
            below += cell_of(key, axis) <= middle;
        }
        if (below >= wanted) {
            count = below;
            high = middle;
        } else {
            keys += below;
            count -= below;
            wanted -= below;
            low = middle + 1;
        }
    }
}

static int longest_axis(const extent *e) {
    const uint32_t x = e->high[0] - e->low[0], y = e->high[1] - e->low[1];
    const uint32_t z = e->high[2] - e->low[2];
    return x >= y && x >= z ? 0 : y > z ? 1 : 2;
}

static void cut(const clip_sphere *spheres, uint64_t *keys, size_t count) {
    if (count <= CLIP_LEAF_SIZE) {
        return;
    }
    extent e = extent_of(keys, count);
    int axis = longest_axis(&e);
    // At first there is no grid. Later, nodes that share a few cells, as a town does when there is
    // also a moon, get a finer one.
    if (e.high[axis] - e.low[axis] < FEWEST_CELLS) {
        if (!lay_grid(spheres, keys, count)) {
            return;
        }
        e = extent_of(keys, count);
        axis = longest_axis(&e);
    }
    size_t first_part = CLIP_LEAF_SIZE;
    while (2 * first_part < count) {
        first_part *= 2;
    }
    select_lowest(keys, count, first_part, axis, e.low[axis], e.high[axis]);
    cut(spheres, keys, first_part);
    cut(spheres, keys + first_part, count - first_part);
}

void clip_tree_sort(clip_scene *scene) {
    const clip_nodes *nodes = &scene->nodes;
    uint32_t shown = 0, others = nodes->count; // Nodes that show nothing go last.
    for (uint32_t first = 0; first < nodes->count; first += CLIP_LEAF_SIZE) {
        uint32_t slots[CLIP_LEAF_SIZE], count = 0;
        for (; count < CLIP_LEAF_SIZE && first + count < nodes->count; count++) {
            slots[count] = first + count;
        }
        clip_refresh_nodes(scene, slots, count);
        for (uint32_t i = 0; i < count; i++) {
            const bool shows = !clip_box_is_empty(clip_node_box(nodes, slots[i]));
            scene->tree.order[shows ? shown++ : --others] = slots[i];
        }
    }
    cut(nodes->spheres, scene->tree.order, shown);
}
