// Questions about a scene: where things are, and how many there are.
#include "rig.h"

#include <clipspace/math/batch.h>

// Up to this many nodes, the scene's bounds come from their boxes; above it, from the tree.
enum { FEW_NODES = 4096 };

static const clip_mat4 *world_matrix(clip_scene *scene, uint32_t slot) {
    clip_scene_update(scene, false);
    clip_refresh_nodes(scene, &slot, 1);
    return &scene->nodes.worlds[slot];
}

static const clip_mesh_data *mesh_of(const clip_scene *scene, uint32_t slot) {
    const uint32_t mesh = scene->nodes.states[slot].mesh;
    return mesh == CLIP_NONE ? NULL : clip_mesh_at(scene, mesh);
}

static const clip_dvec3 WORLD = {0, 0, 0};

static bool is_nearby(const clip_mat4 *matrix) {
    const clip_vec3 place = clip_place_of(matrix);
    return clip_vec3_dot(place, place) < CLIP_NEARBY * CLIP_NEARBY;
}

// The node's matrix, into a space that is measured from an `origin` near the node.
static clip_mat4 nearby_matrix(clip_scene *scene, uint32_t slot, clip_dvec3 *origin) {
    const clip_mat4 *matrix = world_matrix(scene, slot);
    if (is_nearby(matrix)) {
        *origin = scene->origin;
        return *matrix;
    }
    *origin = clip_exact_position(&scene->nodes, slot);
    return clip_placed_at(*matrix, clip_v3(0, 0, 0));
}

static double least(double a, double b) {
    return a < b ? a : b;
}

static double most(double a, double b) {
    return a > b ? a : b;
}

static void add_box(clip_dbox *bounds, clip_box box, clip_dvec3 origin) {
    const clip_dvec3 min = clip_dvec3_absolute(box.min, origin);
    const clip_dvec3 max = clip_dvec3_absolute(box.max, origin);
    *bounds = (clip_dbox){
        {least(min.x, bounds->min.x), least(min.y, bounds->min.y), least(min.z, bounds->min.z)},
        {most(max.x, bounds->max.x), most(max.y, bounds->max.y), most(max.z, bounds->max.z)}};
}

static void add_node_box(clip_scene *scene, uint32_t slot, clip_dbox *bounds) {
    const clip_mesh_data *mesh = mesh_of(scene, slot);
    const clip_pose_data *pose = clip_pose_of(scene, slot);
    if (pose) {
        clip_scene_update(scene, false);
        add_box(bounds, pose->box, scene->origin);
    } else if (mesh) {
        clip_dvec3 origin;
        const clip_box box = clip_box_transform(mesh->box, nearby_matrix(scene, slot, &origin));
        add_box(bounds, box, origin);
    }
}

static void add_posed_vertices(clip_scene *scene, uint32_t slot, clip_dbox *bounds) {
    clip_scene_update(scene, false);
    clip_box box = clip_box_empty();
    for (uint32_t i = 0; i < mesh_of(scene, slot)->desc.vertex_count; i++) {
        box = clip_box_add_point(box, clip_posed_vertex(scene, slot, i));
    }
    add_box(bounds, box, scene->origin);
}

static void add_node_vertices(clip_scene *scene, uint32_t slot, clip_dbox *bounds) {
    const clip_mesh_data *mesh = mesh_of(scene, slot);
    if (!mesh) {
        return;
    }
    clip_dvec3 origin;
    const clip_mat4 matrix = nearby_matrix(scene, slot, &origin);
    clip_box box = clip_box_empty();
    clip_vec3 points[256];
    for (size_t done = 0; done < mesh->desc.vertex_count; done += CLIP_COUNT(points)) {
        const size_t left = mesh->desc.vertex_count - done;
        const size_t count = left < CLIP_COUNT(points) ? left : CLIP_COUNT(points);
        clip_batch_points(points, matrix, mesh->desc.positions + done, count);
        for (size_t i = 0; i < count; i++) {
            box = clip_box_add_point(box, points[i]);
        }
    }
    add_box(bounds, box, origin);
}

clip_mat4 clip_node_world_matrix(clip_scene *scene, clip_node node) {
    if (!clip_find_node(scene, node, NULL)) {
        return clip_mat4_zero();
    }
    const clip_mat4 *matrix = world_matrix(scene, clip_node_index(node));
    if (clip_dvec3_is_zero(scene->origin)) {
        return *matrix;
    }
    return clip_placed_at(*matrix,
                          clip_dvec3_relative(clip_node_world_position(scene, node), WORLD));
}

clip_box clip_node_bounds(clip_scene *scene, clip_node node) {
    clip_dbox bounds = clip_dbox_absolute(clip_box_empty(), WORLD);
    if (clip_find_node(scene, node, NULL)) {
        add_node_box(scene, clip_node_index(node), &bounds);
    }
    return clip_dbox_relative(bounds, WORLD);
}

clip_dbox clip_scene_dbounds(clip_scene *scene) {
    if (scene->nodes.count > FEW_NODES) {
        return clip_dbox_absolute(clip_tree_bounds(scene), scene->origin);
    }
    if (scene->bounds_revision != scene->revision) {
        scene->bounds_revision = scene->revision;
        scene->bounds = clip_dbox_absolute(clip_box_empty(), WORLD);
        clip_scene_update(scene, false);
        clip_box nearby = clip_box_empty(); // Most nodes need no doubles.
        for (uint32_t slot = 0; slot < scene->nodes.count; slot++) {
            const clip_mesh_data *mesh = mesh_of(scene, slot);
            const clip_mat4 *matrix = &scene->nodes.worlds[slot];
            const uint8_t slow =
                scene->nodes.states[slot].flags & (CLIP_NODE_STALE | CLIP_NODE_POSED);
            if (mesh && !slow && is_nearby(matrix)) {
                nearby = clip_box_union(clip_box_transform(mesh->box, *matrix), nearby);
            } else {
                add_node_box(scene, slot, &scene->bounds);
            }
        }
        add_box(&scene->bounds, nearby, scene->origin);
    }
    return scene->bounds;
}

clip_dbox clip_scene_exact_dbounds(clip_scene *scene) {
    clip_dbox bounds = clip_dbox_absolute(clip_box_empty(), WORLD);
    for (uint32_t slot = 0; slot < scene->nodes.count; slot++) {
        (clip_pose_of(scene, slot) ? add_posed_vertices : add_node_vertices)(scene, slot, &bounds);
    }
    return bounds;
}

clip_box clip_scene_bounds(clip_scene *scene) {
    return clip_dbox_relative(clip_scene_dbounds(scene), WORLD);
}

clip_box clip_scene_exact_bounds(clip_scene *scene) {
    return clip_dbox_relative(clip_scene_exact_dbounds(scene), WORLD);
}

clip_scene_counts clip_scene_count(const clip_scene *scene) {
    const clip_nodes *nodes = &scene->nodes;
    const size_t per_slot = sizeof *nodes->states + sizeof *nodes->locals + sizeof *nodes->worlds +
                            sizeof *nodes->spheres + sizeof *nodes->links +
                            sizeof(clip_node_extra *) + sizeof *nodes->moved +
                            sizeof *scene->tree.order +
                            (nodes->origins ? sizeof *nodes->origins : 0) +
                            (nodes->rigging ? sizeof *nodes->rigging : 0);
    clip_scene_counts counts = {
        .nodes = nodes->live,
        .meshes = scene->pools[CLIP_RESOURCE_MESH].live,
        .materials = scene->pools[CLIP_RESOURCE_MATERIAL].live - 1, // Not the default one.
        .textures = scene->pools[CLIP_RESOURCE_TEXTURE].live,
        .node_bytes = nodes->capacity * per_slot +
                      scene->tree.first[scene->tree.level_count] * sizeof(clip_box),
    };
    for (uint32_t slot = 0; slot < nodes->count; slot++) {
        const clip_mesh_data *mesh = mesh_of(scene, slot);
        if (nodes->extras[slot]) {
            counts.node_bytes += sizeof(clip_node_extra) + strlen(nodes->extras[slot]->name) + 1;
        }
        if (mesh) {
            const uint32_t indices = mesh->desc.index_count;
            counts.triangles += mesh->desc.topology == CLIP_TRIANGLES ? indices / 3 : 0;
            counts.lines += mesh->desc.topology == CLIP_LINES ? indices / 2 : 0;
            counts.points += mesh->desc.topology == CLIP_POINTS ? indices : 0;
        }
    }
    return counts;
}
