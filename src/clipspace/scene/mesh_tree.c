// A ray within one mesh, through a binary tree of boxes that the first ray builds.
#include "rays.h"

#include <stdlib.h>

enum {
    LEAF_TRIANGLES = 8,
    // Past this depth a branch is halved by count, not by place, which bounds the recursion.
    DEEPEST_BY_PLACE = 64,
    // A tree costs about as much as testing every triangle this many times. A mesh that keeps
    // changing gets a new one only once that many rays have done so.
    RAYS_WORTH_A_TREE = 6,
};

// A leaf holds `count` entries of `triangles` from `first`. A fork has a count of 0, and its two
// halves are the branches `first` and `first + 1`.
typedef struct branch {
    clip_box box;
    uint32_t first, count;
} branch;

struct clip_mesh_tree {
    CLIP_ARRAY(branch) branches;
    uint32_t triangles[];
};

typedef struct placed_triangle {
    float center[3];
    uint32_t triangle;
} placed_triangle;

typedef struct builder {
    const clip_mesh_desc *mesh;
    clip_mesh_tree *tree;
    placed_triangle *placed;
} builder;

static clip_vec3 corner(const clip_mesh_desc *mesh, uint32_t triangle, uint32_t which) {
    return mesh->positions[mesh->indices[3 * triangle + which]];
}

static clip_box triangle_box(const clip_mesh_desc *mesh, uint32_t triangle) {
    const clip_vec3 a = corner(mesh, triangle, 0);
    return clip_box_add_point(clip_box_add_point((clip_box){a, a}, corner(mesh, triangle, 1)),
                              corner(mesh, triangle, 2));
}

// Cuts the box round the centres across its longest side, and returns how many lie below the cut.
static uint32_t partition(placed_triangle *placed, uint32_t count) {
    clip_box box = clip_box_empty();
    for (uint32_t i = 0; i < count; i++) {
        const float *center = placed[i].center;
        box = clip_box_add_point(box, clip_v3(center[0], center[1], center[2]));
    }
    const clip_vec3 size = clip_box_size(box), middle = clip_box_center(box);
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    const float cut = axis == 0 ? middle.x : axis == 1 ? middle.y : middle.z;
    uint32_t below = 0;
    for (uint32_t i = 0; i < count; i++) {
        const bool is_below = placed[i].center[axis] < cut;
        const placed_triangle item = placed[i];
        placed[i] = placed[below];
        placed[below] = item;
        below += is_below;
    }
    return below;
}

static bool grow_branch(const builder *b, size_t at, uint32_t first, uint32_t count, int depth) {
    clip_mesh_tree *tree = b->tree;
    if (count <= LEAF_TRIANGLES) {
        clip_box box = clip_box_empty();
        for (uint32_t i = first; i < first + count; i++) {
            tree->triangles[i] = b->placed[i].triangle;
            box = clip_box_union(box, triangle_box(b->mesh, tree->triangles[i]));
        }
        tree->branches.items[at] = (branch){box, first, count};
        return true;
    }
    uint32_t below = depth < DEEPEST_BY_PLACE ? partition(b->placed + first, count) : 0;
    below = below == 0 || below == count ? count / 2 : below;
    const size_t halves = tree->branches.count;
    if (!CLIP_EXTEND(tree->branches, halves + 2) ||
        !grow_branch(b, halves, first, below, depth + 1) ||
        !grow_branch(b, halves + 1, first + below, count - below, depth + 1)) {
        return false;
    }
    branch *all = tree->branches.items;
    all[at] = (branch){clip_box_union(all[halves].box, all[halves + 1].box), (uint32_t)halves, 0};
    return true;
}

// Without the memory for it, the mesh stays without a tree and rays test every triangle.
static void build_tree(clip_mesh_data *mesh) {
    const uint32_t count = mesh->desc.index_count / 3;
    mesh->tree = calloc(1, sizeof *mesh->tree + count * sizeof(uint32_t));
    const builder b = {&mesh->desc, mesh->tree, malloc(count * sizeof *b.placed)};
    for (uint32_t i = 0; b.placed && i < count; i++) {
        const clip_vec3 center = clip_box_center(triangle_box(b.mesh, i));
        b.placed[i] = (placed_triangle){{center.x, center.y, center.z}, i};
    }
    if (!b.tree || !b.placed || !CLIP_EXTEND(b.tree->branches, 1) ||
        !grow_branch(&b, 0, 0, count, 0)) {
        clip_mesh_drop_tree(mesh);
    }
    free(b.placed);
}

void clip_mesh_drop_tree(clip_mesh_data *mesh) {
    if (mesh->tree) {
        free(mesh->tree->branches.items);
        free(mesh->tree);
        mesh->tree = NULL;
    }
    mesh->rays_before_tree = RAYS_WORTH_A_TREE;
}

clip_dvec3 clip_triangle_normal(const clip_mesh_desc *mesh, uint32_t triangle) {
    const clip_vec3 a = corner(mesh, triangle, 0);
    const clip_dvec3 back = {-a.x, -a.y, -a.z};
    return clip_dvec3_cross(clip_dvec3_absolute(corner(mesh, triangle, 1), back),
                            clip_dvec3_absolute(corner(mesh, triangle, 2), back));
}

typedef struct cast {
    const clip_mesh_desc *mesh;
    clip_ray ray;
    bool two_sided;
    clip_mesh_hit nearest;
} cast;

// In the mesh's own space a mirror needs no thought: the front is where the cross product points.
static void try_triangle(cast *c, uint32_t triangle) {
    const clip_hit hit =
        clip_ray_triangle(c->ray, corner(c->mesh, triangle, 0), corner(c->mesh, triangle, 1),
                          corner(c->mesh, triangle, 2));
    const clip_vec3 d = c->ray.direction;
    if (hit.hit &&
        (hit.t < c->nearest.distance ||
         (hit.t == c->nearest.distance && triangle < c->nearest.triangle)) &&
        (c->two_sided ||
         clip_dvec3_dot(clip_triangle_normal(c->mesh, triangle), clip_dv3(d.x, d.y, d.z)) < 0)) {
        c->nearest = (clip_mesh_hit){hit.t, triangle};
    }
}

// The nearer half goes first, so that a hit in it can rule out the other.
static void descend(cast *c, const clip_mesh_tree *tree, const clip_box_probe *probe,
                    const branch *at) {
    if (at->count > 0) {
        // A loop without branches has the memory fetch all of the leaf's vertices at once.
        const uint32_t *triangles = &tree->triangles[at->first];
        clip_box boxes[LEAF_TRIANGLES];
        for (uint32_t i = 0; i < at->count; i++) {
            boxes[i] = triangle_box(c->mesh, triangles[i]);
        }
        for (uint32_t i = 0; i < at->count; i++) {
            if (clip_probe_box(probe, &boxes[i], 0, c->nearest.distance) < INFINITY) {
                try_triangle(c, triangles[i]);
            }
        }
        return;
    }
    const branch *halves = &tree->branches.items[at->first];
    const double entries[2] = {clip_probe_box(probe, &halves[0].box, 0, c->nearest.distance),
                               clip_probe_box(probe, &halves[1].box, 0, c->nearest.distance)};
    const int nearer = entries[1] < entries[0];
    if (entries[nearer] < INFINITY) {
        descend(c, tree, probe, &halves[nearer]);
    }
    if (clip_within_reach(entries[!nearer], c->nearest.distance)) {
        descend(c, tree, probe, &halves[!nearer]);
    }
}

clip_mesh_hit clip_mesh_cast(clip_mesh_data *mesh, clip_ray ray, bool two_sided, float limit) {
    cast c = {&mesh->desc, ray, two_sided, {limit, CLIP_NONE}};
    const clip_box_probe probe =
        clip_probe_along(clip_dv3(ray.origin.x, ray.origin.y, ray.origin.z), ray.direction);
    const uint32_t count = mesh->desc.index_count / 3;
    if (clip_probe_box(&probe, &mesh->box, 0, limit) == INFINITY) {
        return c.nearest;
    }
    if (mesh->rays_before_tree > 0) {
        mesh->rays_before_tree--;
    } else if (!mesh->tree && count > 2 * LEAF_TRIANGLES) {
        build_tree(mesh);
    }
    if (mesh->tree) {
        descend(&c, mesh->tree, &probe, mesh->tree->branches.items);
    }
    for (uint32_t i = 0; !mesh->tree && i < count; i++) {
        try_triangle(&c, i);
    }
    return c.nearest;
}
