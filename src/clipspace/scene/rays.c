// What a ray meets: down the culling tree to the nodes near it, nearest first, and into their
// meshes.
#include "rays.h"
#include "rig.h"

#include <clipspace/math/transform.h>

typedef struct search {
    clip_scene *scene;
    clip_dvec3 start; // In the world.
    clip_vec3 direction;
    clip_dvec3 unit; // The direction over its length.
    double length;
    clip_box_probe probe; // Measured from the scene's origin, as the tree is.
    uint8_t layers;

    uint32_t slot; // Of the nearest hit so far, or CLIP_NONE.
    clip_mesh_hit nearest;
    const clip_mesh_data *mesh;
    clip_ray local_ray;
    clip_mat4 local_from_world; // Without translation.
} search;

// The ray's start is measured from the mesh in doubles, so it is exact wherever the two may be.
static clip_ray ray_within(const search *s, clip_mat4 local_from_world, clip_dvec3 place) {
    const clip_dvec3 start =
        clip_mat4_mul_dpoint(local_from_world, clip_dvec3_sub(s->start, place));
    return (clip_ray){clip_dvec3_relative(start, clip_dv3(0, 0, 0)),
                      clip_mat4_mul_direction(local_from_world, s->direction)};
}

static clip_mat4 inverse_without_translation(const clip_nodes *nodes, uint32_t slot) {
    return clip_mat4_inverse_affine(clip_placed_at(nodes->worlds[slot], clip_v3(0, 0, 0)));
}

static void try_node(search *s, uint32_t slot) {
    const clip_nodes *nodes = &s->scene->nodes;
    const clip_node_state *state = &nodes->states[slot];
    const bool posed = clip_pose_of(s->scene, slot) != NULL;
    clip_mesh_data *mesh =
        posed ? clip_posed_shape(s->scene, slot) : clip_mesh_at(s->scene, state->mesh);
    const clip_mat4 local_from_world =
        posed ? clip_mat4_scale(clip_v3(state->flags & CLIP_NODE_MIRRORED ? -1.0f : 1.0f, 1, 1))
              : inverse_without_translation(nodes, slot);
    if (!mesh || clip_mat4_is_zero(local_from_world)) {
        return;
    }
    const clip_ray ray = ray_within(s, local_from_world,
                                    posed ? s->scene->origin : clip_exact_position(nodes, slot));
    const clip_mesh_hit hit =
        clip_mesh_cast(mesh, ray, clip_material_at(s->scene, state->material)->desc.double_sided,
                       s->nearest.distance);
    if (hit.triangle != CLIP_NONE && (hit.distance < s->nearest.distance || slot < s->slot)) {
        s->slot = slot;
        s->nearest = hit;
        s->mesh = mesh;
        s->local_ray = posed ? ray_within(s, inverse_without_translation(nodes, slot),
                                          clip_exact_position(nodes, slot))
                             : ray;
        s->local_from_world = local_from_world;
    }
}

// Boxes or spheres that the ray enters, the nearest first.
typedef struct queue {
    double entries[CLIP_LEAF_SIZE];
    uint32_t items[CLIP_LEAF_SIZE], count;
} queue;

static void enqueue(queue *q, double entry, uint32_t item) {
    if (entry == INFINITY) {
        return;
    }
    uint32_t at = q->count++;
    for (; at > 0 && q->entries[at - 1] > entry; at--) {
        q->entries[at] = q->entries[at - 1];
        q->items[at] = q->items[at - 1];
    }
    q->entries[at] = entry;
    q->items[at] = item;
}

// No further than where the ray enters the sphere, or INFINITY if it does not.
static double sphere_entry(const search *s, clip_sphere sphere) {
    const clip_vec3 c = sphere.center;
    const double radius = sphere.radius + (fabsf(c.x) + fabsf(c.y) + fabsf(c.z)) * 0x1p-22f;
    const double *start = s->probe.origin;
    const clip_dvec3 to_center = {c.x - start[0], c.y - start[1], c.z - start[2]};
    const clip_dvec3 aside = clip_dvec3_cross(to_center, s->unit);
    if (!(clip_dvec3_dot(aside, aside) <= radius * radius)) {
        return INFINITY;
    }
    const double along = clip_dvec3_dot(to_center, s->unit);
    return along + radius < 0 ? INFINITY : (along - radius) / s->length;
}

// A packed sphere is three bytes for its centre and six bits for its radius, on a grid of cubes
// over the leaf's box.
typedef struct grid {
    clip_dvec3 corner;
    double cells_per_unit;
} grid;

static const float RADIUS_STEP = 4; // In cells.

static grid grid_over(const clip_box *box) {
    const clip_vec3 size = clip_box_size(*box);
    const float side = size.x > size.y && size.x > size.z ? size.x
                       : size.y > size.z                  ? size.y
                                                          : size.z;
    return (grid){{box->min.x, box->min.y, box->min.z},
                  255 / (side + 64.0 * clip_rounding_margin(box) + 1e-30)};
}

static uint64_t to_step(double value, double last) {
    return (uint64_t)(value >= last ? last : value > 0 ? value : 0);
}

static void pack_leaf(clip_scene *scene, uint64_t *keys, uint32_t count, const clip_box *box) {
    uint32_t slots[CLIP_LEAF_SIZE];
    for (uint32_t i = 0; i < count; i++) {
        slots[i] = (uint32_t)keys[i];
    }
    clip_refresh_nodes(scene, slots, count); // This may widen the box.
    const grid g = grid_over(box);
    // Rounding moves a centre by under one cell.
    const double spare = 1 + 2 * clip_rounding_margin(box) * g.cells_per_unit;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t packed = 0;
        if (scene->nodes.states[slots[i]].mesh != CLIP_NONE) {
            const clip_sphere sphere = scene->nodes.spheres[slots[i]];
            const clip_dvec3 at =
                clip_dvec3_scale(clip_dvec3_absolute(sphere.center, clip_dvec3_scale(g.corner, -1)),
                                 g.cells_per_unit);
            packed = to_step(at.x + 0.5, 255) | to_step(at.y + 0.5, 255) << 8 |
                     to_step(at.z + 0.5, 255) << 16 |
                     to_step((sphere.radius * g.cells_per_unit + spare) / RADIUS_STEP + 1, 63)
                         << 24;
        }
        keys[i] = packed << 32 | slots[i];
    }
    keys[0] |= CLIP_LEAF_PACKED;
}

// Lists the nodes whose packed spheres the ray's line passes through, and returns how many.
static uint32_t nodes_near_ray(const search *s, const uint64_t *keys, uint32_t count,
                               const clip_box *box, uint32_t *slots) {
    const grid g = grid_over(box);
    const double *start = s->probe.origin;
    const clip_dvec3 from = clip_dvec3_scale(
        clip_dvec3_sub(clip_dv3(start[0], start[1], start[2]), g.corner), g.cells_per_unit);
    const clip_dvec3 none = {0, 0, 0};
    const clip_vec3 moment = clip_dvec3_relative(clip_dvec3_cross(from, s->unit), none);
    const clip_vec3 unit = clip_dvec3_relative(s->unit, none);
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t packed = (uint32_t)(keys[i] >> 32);
        const clip_vec3 center = {(float)(packed & 255), (float)(packed >> 8 & 255),
                                  (float)(packed >> 16 & 255)};
        const float radius = RADIUS_STEP * (float)(packed >> 24 & 63);
        const clip_vec3 aside = clip_vec3_sub(clip_vec3_cross(center, unit), moment);
        slots[found] = (uint32_t)keys[i];
        found += clip_vec3_dot(aside, aside) < radius * radius;
    }
    return found;
}

static void visit_leaf(search *s, uint32_t leaf) {
    clip_scene *scene = s->scene;
    uint64_t *keys = &scene->tree.order[(size_t)leaf * CLIP_LEAF_SIZE];
    const uint32_t rest = scene->nodes.count - leaf * CLIP_LEAF_SIZE;
    uint32_t slots[CLIP_LEAF_SIZE], count = rest < CLIP_LEAF_SIZE ? rest : CLIP_LEAF_SIZE;
    if (!(keys[0] & CLIP_LEAF_PACKED)) {
        pack_leaf(scene, keys, count, &scene->tree.boxes[leaf]);
    }
    count = nodes_near_ray(s, keys, count, &scene->tree.boxes[leaf], slots);
    queue q;
    q.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const clip_node_state *state = &scene->nodes.states[slots[i]];
        if (state->mesh != CLIP_NONE && (state->layers & s->layers) &&
            clip_mesh_at(scene, state->mesh)->desc.topology == CLIP_TRIANGLES) {
            enqueue(&q, sphere_entry(s, scene->nodes.spheres[slots[i]]), slots[i]);
        }
    }
    for (uint32_t i = 0; i < q.count && clip_within_reach(q.entries[i], s->nearest.distance); i++) {
        try_node(s, q.items[i]);
    }
}

static void visit(search *s, uint32_t level, uint32_t at) {
    const clip_tree *tree = &s->scene->tree;
    if (level == 0) {
        visit_leaf(s, at);
        return;
    }
    const clip_box *boxes = &tree->boxes[tree->first[level - 1]];
    const uint32_t below = tree->first[level] - tree->first[level - 1];
    queue q;
    q.count = 0;
    for (uint32_t i = at * CLIP_FAN_OUT; i < (at + 1) * CLIP_FAN_OUT && i < below; i++) {
        if (!clip_box_is_empty(boxes[i])) {
            const float margin = clip_rounding_margin(&boxes[i]);
            enqueue(&q, clip_probe_box(&s->probe, &boxes[i], margin, s->nearest.distance), i);
        }
    }
    for (uint32_t i = 0; i < q.count && clip_within_reach(q.entries[i], s->nearest.distance); i++) {
        visit(s, level - 1, q.items[i]);
    }
}

// Normals take the inverse transpose.
static clip_vec3 facing_normal(const search *s) {
    const clip_dvec3 normal =
        clip_mat4_mul_dpoint(clip_mat4_transpose(s->local_from_world),
                             clip_triangle_normal(&s->mesh->desc, s->nearest.triangle));
    const double side = clip_dvec3_dot(normal, s->unit) < 0 ? 1 : -1;
    return clip_dvec3_relative(clip_dvec3_scale(normal, side / clip_dvec3_length(normal)),
                               clip_dv3(0, 0, 0));
}

clip_scene_hit clip_scene_raycast_from(clip_scene *scene, clip_dvec3 origin, clip_ray ray,
                                       uint8_t layers) {
    search s = {.scene = scene,
                .start = clip_dvec3_absolute(ray.origin, origin),
                .direction = ray.direction,
                .layers = layers ? layers : UINT8_MAX,
                .slot = CLIP_NONE,
                .nearest = {INFINITY, CLIP_NONE}};
    const clip_dvec3 direction = {ray.direction.x, ray.direction.y, ray.direction.z};
    s.length = clip_dvec3_length(direction);
    if (scene->nodes.count > 0 && s.length > 0 && isfinite(s.length + clip_dvec3_length(s.start))) {
        s.unit = clip_dvec3_scale(direction, 1 / s.length);
        s.probe = clip_probe_along(clip_dvec3_sub(s.start, scene->origin), ray.direction);
        clip_tree_update(scene);
        visit(&s, scene->tree.level_count - 1, 0);
    }
    if (s.slot == CLIP_NONE) {
        return (clip_scene_hit){0};
    }
    return (clip_scene_hit){.node = clip_node_at(scene, s.slot),
                            .distance = s.nearest.distance,
                            .local = clip_ray_at(s.local_ray, s.nearest.distance),
                            .world = clip_ray_at(ray, s.nearest.distance),
                            .normal = facing_normal(&s)};
}

clip_scene_hit clip_scene_raycast(clip_scene *scene, clip_ray ray, uint8_t layers) {
    return clip_scene_raycast_from(scene, clip_dv3(0, 0, 0), ray, layers);
}
