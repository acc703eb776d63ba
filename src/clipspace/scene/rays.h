// Private: used by both rays.c, which casts a ray among nodes, and mesh_tree.c, which casts it
// within a mesh.
#ifndef CLIPSPACE_SCENE_RAYS_H
#define CLIPSPACE_SCENE_RAYS_H

#include "store.h"

// A leaf's nodes lie all over memory. So the first ray to reach a leaf packs a rough sphere for
// each into the spare high half of its entry in `tree.order`, and sets this bit in the first of
// them.
#define CLIP_LEAF_PACKED ((uint64_t)1 << 63)

// Call it when a leaf's box or one of its spheres changes, or one of its nodes becomes stale.
static inline void clip_unpack_leaf(clip_tree *tree, uint32_t leaf) {
    tree->order[(size_t)leaf * CLIP_LEAF_SIZE] &= ~CLIP_LEAF_PACKED;
}

// A ray made ready for testing many boxes. In doubles, so that it never misses a box by rounding.
typedef struct clip_box_probe {
    double origin[3], inverse[3];
    bool backwards[3];
} clip_box_probe;

static inline clip_box_probe clip_probe_along(clip_dvec3 origin, clip_vec3 direction) {
    return (clip_box_probe){
        {origin.x, origin.y, origin.z},
        {1.0 / direction.x, 1.0 / direction.y, 1.0 / direction.z},
        {signbit(direction.x) != 0, signbit(direction.y) != 0, signbit(direction.z) != 0},
    };
}

// Whether a box that is entered at `entry` may hold a hit by `limit`, which was rounded to float.
static inline bool clip_within_reach(double entry, double limit) {
    return entry <= limit * (1 + 0x1p-22) && entry < INFINITY;
}

// The distance at which the ray enters the box, widened by `margin`; INFINITY if it does not do so
// by `limit`. A ray in one of its faces gives 0 * INFINITY, a NaN, which the comparisons ignore.
static inline double clip_probe_box(const clip_box_probe *probe, const clip_box *box, double margin,
                                    double limit) {
    const double sides[2][3] = {{box->min.x - margin, box->min.y - margin, box->min.z - margin},
                                {box->max.x + margin, box->max.y + margin, box->max.z + margin}};
    double enter = 0, leave = limit;
    for (int i = 0; i < 3; i++) {
        const double first = (sides[probe->backwards[i]][i] - probe->origin[i]) * probe->inverse[i];
        const double last = (sides[!probe->backwards[i]][i] - probe->origin[i]) * probe->inverse[i];
        enter = first > enter ? first : enter;
        leave = last < leave ? last : leave;
    }
    return clip_within_reach(enter, leave) ? enter : INFINITY;
}

typedef struct clip_mesh_hit {
    float distance;
    uint32_t triangle; // CLIP_NONE on a miss.
} clip_mesh_hit;

// The nearest triangle of a mesh that is no further than `limit` along a ray in the mesh's space.
// Of two equally near, the one that comes first in the mesh.
clip_mesh_hit clip_mesh_cast(clip_mesh_data *mesh, clip_ray ray, bool two_sided, float limit);

// Points out of the triangle's front; of any length.
clip_dvec3 clip_triangle_normal(const clip_mesh_desc *mesh, uint32_t triangle);

#endif
