// An occluder is a subset of the triangles that are really drawn, never a simpler shape, so it
// cannot hide what the mesh does not.
#include "occluder.h"

#include <clipspace/core/hash.h>

#include <stdlib.h>

// Looking through a larger mesh would hold up a frame.
enum { MOST_SEARCHED = 1 << 18 };

typedef struct triangles {
    const clip_vec3 *positions;
    const uint32_t *indices;
    uint32_t count;
} triangles;

static clip_vec3 corner_of(const triangles *from, uint32_t triangle, uint32_t corner) {
    // Adding zero turns -0 into 0, so that equal positions have equal bytes.
    return clip_vec3_add(from->positions[from->indices[3 * triangle + corner]], clip_v3(0, 0, 0));
}

static float doubled_area(const triangles *from, uint32_t triangle) {
    const clip_vec3 a = corner_of(from, triangle, 0);
    const clip_vec3 normal = clip_vec3_cross(clip_vec3_sub(corner_of(from, triangle, 1), a),
                                             clip_vec3_sub(corner_of(from, triangle, 2), a));
    return sqrtf(clip_vec3_dot(normal, normal));
}

// Counts the triangles above a size, which it chooses. None if they are little of the surface.
static uint32_t count_large(const triangles *from, float *above) {
    double total = 0, kept = 0;
    float largest = 0;
    for (uint32_t i = 0; i < from->count; i++) {
        const float area = doubled_area(from, i);
        total += area;
        largest = area > largest ? area : largest;
    }
    *above = fmaxf(largest / 32, (float)(total / CLIP_MOST_OCCLUDER_TRIANGLES));
    uint32_t count = 0;
    for (uint32_t i = 0; largest > *above && i < from->count; i++) {
        const float area = doubled_area(from, i);
        count += area > *above;
        kept += area > *above ? area : 0;
    }
    return kept > total / 8 && count <= CLIP_MOST_OCCLUDER_TRIANGLES ? count : 0;
}

// Edges are numbered 3 * triangle + corner.
static clip_vec3 edge_end(const clip_occluder *occluder, uint32_t edge, uint32_t end) {
    return occluder->triangles[edge / 3].corners[(edge + end) % 3];
}

static uint32_t *neighbour_across(clip_occluder *occluder, uint32_t edge) {
    return &occluder->triangles[edge / 3].neighbours[edge % 3];
}

static bool same_place(clip_vec3 a, clip_vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

// Pairs each edge with one that runs the other way between the same two positions. A device leaves
// no gap between two such triangles, even where their vertices differ in normal or colour.
static bool find_neighbours(clip_occluder *occluder) {
    const uint32_t edge_count = 3 * occluder->count, size = 2 * edge_count + 1;
    uint32_t *table = calloc(size, sizeof *table); // 1 + an edge.
    for (uint32_t edge = 0; table && edge < edge_count; edge++) {
        const clip_vec3 a = edge_end(occluder, edge, 0), b = edge_end(occluder, edge, 1);
        const uint64_t hash =
            clip_hash(CLIP_HASH_START, &a, sizeof a) + clip_hash(CLIP_HASH_START, &b, sizeof b);
        uint32_t at = (uint32_t)(hash % size);
        for (; table[at]; at = (at + 1) % size) {
            const uint32_t other = table[at] - 1;
            if (*neighbour_across(occluder, other) == CLIP_NONE &&
                same_place(edge_end(occluder, other, 0), b) &&
                same_place(edge_end(occluder, other, 1), a)) {
                *neighbour_across(occluder, other) = edge / 3;
                *neighbour_across(occluder, edge) = other / 3;
                break;
            }
        }
        table[at] = table[at] ? table[at] : edge + 1;
    }
    const bool ok = table != NULL;
    free(table);
    return ok;
}

static clip_occluder *make_occluder(const triangles *from, double most) {
    float above = 0;
    const uint32_t large_count = from->count <= MOST_SEARCHED ? count_large(from, &above) : 0;
    const uint32_t count = large_count <= most ? large_count : 0;
    clip_occluder *occluder = malloc(sizeof *occluder + count * sizeof *occluder->triangles);
    if (!occluder) {
        return NULL;
    }
    occluder->large_count = large_count;
    occluder->count = 0;
    for (uint32_t i = 0; i < from->count && occluder->count < count; i++) {
        if (doubled_area(from, i) > above) {
            occluder->triangles[occluder->count++] = (clip_occluder_triangle){
                {corner_of(from, i, 0), corner_of(from, i, 1), corner_of(from, i, 2)},
                {CLIP_NONE, CLIP_NONE, CLIP_NONE}};
        }
    }
    if (!find_neighbours(occluder)) {
        free(occluder);
        return NULL;
    }
    return occluder;
}

const clip_occluder *clip_mesh_occluder(clip_mesh_data *mesh, uint32_t level, double most) {
    const clip_occluder *known = mesh->occluders[level];
    if (!known || (known->count == 0 && known->large_count > 0 && known->large_count <= most)) {
        triangles from = {mesh->desc.positions, mesh->desc.indices, mesh->desc.index_count / 3};
        if (level > 0) {
            from.indices = mesh->levels.indices + mesh->levels.level[level - 1].first;
            from.count = mesh->levels.level[level - 1].index_count / 3;
        }
        free(mesh->occluders[level]);
        mesh->occluders[level] = make_occluder(&from, most);
    }
    return mesh->occluders[level];
}

void clip_mesh_drop_occluders(clip_mesh_data *mesh) {
    for (int i = 0; i <= CLIP_MAX_LEVELS; i++) {
        free(mesh->occluders[i]);
        mesh->occluders[i] = NULL;
    }
}
