#include "rig.h"

#include <stdlib.h>

static uint32_t corners_of(clip_topology topology) {
    return topology == CLIP_TRIANGLES ? 3 : topology == CLIP_LINES ? 2 : 1;
}

static bool check_positions(const clip_mesh_desc *desc, clip_error *error) {
    for (uint32_t i = 0; i < desc->vertex_count; i++) {
        const clip_vec3 p = desc->positions[i];
        if (!(isfinite(p.x) && isfinite(p.y) && isfinite(p.z))) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "the position of a mesh's vertex %u is not finite", i);
        }
    }
    return true;
}

static bool check_mesh(const clip_mesh_desc *desc, uint32_t index_count, clip_error *error) {
    if ((unsigned)desc->topology > CLIP_POINTS || !desc->positions || desc->vertex_count == 0 ||
        index_count == 0 || index_count % corners_of(desc->topology) != 0) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a mesh needs positions and a whole number of primitives, at least one");
    }
    for (uint32_t i = 0; desc->indices && i < index_count; i++) {
        if (desc->indices[i] >= desc->vertex_count) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "a mesh of %u vertices has the index %u", desc->vertex_count,
                             desc->indices[i]);
        }
    }
    return check_positions(desc, error);
}

// Copies an optional array to *end and moves that on.
static const void *append(uint8_t **end, const void *array, size_t size) {
    if (!array) {
        return NULL;
    }
    *end += size;
    return memcpy(*end - size, array, size);
}

static void measure(clip_mesh_data *mesh) {
    const clip_mesh_desc *desc = &mesh->desc;
    clip_box box = clip_box_empty();
    for (uint32_t i = 0; i < desc->vertex_count; i++) {
        box = clip_box_add_point(box, desc->positions[i]);
    }
    const clip_vec3 center = clip_box_center(box);
    double farthest = 0; // Squared, and in double so that no model is too large or too small.
    for (uint32_t i = 0; i < desc->vertex_count; i++) {
        const clip_vec3 d = clip_vec3_sub(desc->positions[i], center);
        const double squared = (double)d.x * d.x + (double)d.y * d.y + (double)d.z * d.z;
        farthest = squared > farthest ? squared : farthest;
    }
    mesh->box = box;
    mesh->sphere = (clip_sphere){center, (float)(sqrt(farthest) * 1.0001)};
    mesh->reach = clip_vec3_length(center) + mesh->sphere.radius;
    if (mesh->rig) {
        clip_rig_measure(mesh);
    }
}

clip_mesh clip_mesh_add(clip_scene *scene, const clip_mesh_desc *desc, clip_error *error) {
    const uint32_t index_count = desc->indices ? desc->index_count : desc->vertex_count;
    if (!check_mesh(desc, index_count, error)) {
        return (clip_mesh){0};
    }
    const size_t count = desc->vertex_count;
    const uint64_t vertex_size = sizeof(clip_vec3) * (desc->normals ? 2 : 1) +
                                 sizeof(clip_vec2) * (size_t)(!!desc->uvs[0] + !!desc->uvs[1]) +
                                 sizeof(clip_color) * !!desc->colors +
                                 sizeof(clip_vec4) * !!desc->tangents;
    const uint64_t size =
        sizeof(clip_mesh_data) + vertex_size * count + (uint64_t)index_count * sizeof(uint32_t);
    clip_mesh_data *mesh =
        (clip_mesh_data *)clip_resource_create(scene, CLIP_RESOURCE_MESH, size, error);
    if (!mesh) {
        return (clip_mesh){0};
    }

    uint32_t *indices = (uint32_t *)(mesh + 1);
    for (uint32_t i = 0; i < index_count; i++) {
        indices[i] = desc->indices ? desc->indices[i] : i;
    }
    uint8_t *end = (uint8_t *)(indices + index_count);
    mesh->desc = (clip_mesh_desc){desc->topology, desc->vertex_count, .index_count = index_count,
                                  .indices = indices};
    mesh->desc.positions = append(&end, desc->positions, count * sizeof(clip_vec3));
    mesh->desc.normals = append(&end, desc->normals, count * sizeof(clip_vec3));
    mesh->desc.uvs[0] = append(&end, desc->uvs[0], count * sizeof(clip_vec2));
    mesh->desc.uvs[1] = append(&end, desc->uvs[1], count * sizeof(clip_vec2));
    mesh->desc.colors = append(&end, desc->colors, count * sizeof(clip_color));
    mesh->desc.tangents = append(&end, desc->tangents, count * sizeof(clip_vec4));
    const clip_mesh handle = {clip_resource_id(&mesh->resource)};
    if (!clip_rig_create(mesh, desc, error)) {
        clip_mesh_remove(scene, handle, NULL);
        return (clip_mesh){0};
    }
    measure(mesh);
    return handle;
}

enum { ATTRIBUTE_COUNT = 6 };

typedef struct attribute {
    const char *name;
    const void *values;
    size_t size;
} attribute;

// The numbers are those of the change log, and of a renderer's vertex streams.
static attribute attribute_of(const clip_mesh_desc *desc, uint32_t number) {
    const attribute all[ATTRIBUTE_COUNT] = {
        {"positions", desc->positions, sizeof(clip_vec3)},
        {"normals", desc->normals, sizeof(clip_vec3)},
        {"UVs", desc->uvs[0], sizeof(clip_vec2)},
        {"second UVs", desc->uvs[1], sizeof(clip_vec2)},
        {"colours", desc->colors, sizeof(clip_color)},
        {"tangents", desc->tangents, sizeof(clip_vec4)},
    };
    return all[number];
}

static bool check_update(const clip_mesh_desc *mesh, uint32_t first, const clip_mesh_desc *vertices,
                         clip_error *error) {
    if (first > mesh->vertex_count || vertices->vertex_count > mesh->vertex_count - first) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "cannot update %u vertices from number %u: the mesh has %u",
                         vertices->vertex_count, first, mesh->vertex_count);
    }
    for (uint32_t i = 0; i < ATTRIBUTE_COUNT; i++) {
        if (attribute_of(vertices, i).values && !attribute_of(mesh, i).values) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "cannot update the %s of a mesh that was added without them",
                             attribute_of(mesh, i).name);
        }
    }
    return !vertices->positions || check_positions(vertices, error);
}

// Bounds shrink only when every vertex is replaced, so that a small update stays cheap.
static bool needs_new_bounds(const clip_mesh_data *mesh, const clip_mesh_desc *vertices) {
    bool outside = mesh->rig || vertices->vertex_count == mesh->desc.vertex_count;
    for (uint32_t i = 0; i < vertices->vertex_count && !outside; i++) {
        const clip_vec3 p = vertices->positions[i];
        const clip_box box = mesh->box;
        outside = p.x < box.min.x || p.y < box.min.y || p.z < box.min.z || p.x > box.max.x ||
                  p.y > box.max.y || p.z > box.max.z ||
                  clip_vec3_length(clip_vec3_sub(p, mesh->sphere.center)) > mesh->sphere.radius;
    }
    return outside;
}

// Drops what was derived from the positions, before they change under the simplifier's thread.
static void drop_derived(clip_scene *scene, clip_mesh_data *mesh) {
    clip_leave_builder(scene, mesh);
    free(mesh->levels.indices);
    mesh->levels = (clip_levels){0};
    mesh->levels_asked = false;
    mesh->reshaped = true;
    clip_mesh_drop_tree(mesh);
}

static void measure_again(clip_scene *scene, clip_mesh_data *mesh) {
    measure(mesh);
    uint32_t left = mesh->resource.users;
    for (uint32_t slot = 0; left > 0 && slot < scene->nodes.count; slot++) {
        const clip_node_state *state = &scene->nodes.states[slot];
        if (state->serial && state->mesh == mesh->resource.slot) {
            clip_node_changed(scene, slot);
            left--;
        }
    }
}

bool clip_mesh_update(clip_scene *scene, clip_mesh mesh, uint32_t first,
                      const clip_mesh_desc *vertices, clip_error *error) {
    clip_mesh_data *found =
        (clip_mesh_data *)clip_resource_find(scene, CLIP_RESOURCE_MESH, mesh.id, error);
    if (!found || !check_update(&found->desc, first, vertices, error)) {
        return false;
    }
    const uint32_t count = vertices->vertex_count;
    const bool moves = vertices->positions && count > 0;
    if (moves) {
        drop_derived(scene, found);
    }
    for (uint32_t i = 0; i < ATTRIBUTE_COUNT && count > 0; i++) {
        const attribute from = attribute_of(vertices, i);
        if (from.values) {
            // The description's pointers are const; the allocation that they point into is not.
            uint8_t *own = (uint8_t *)found;
            own += (const uint8_t *)attribute_of(&found->desc, i).values - own;
            memmove(own + first * from.size, from.values, count * from.size);
            clip_log_change(&found->changes, (clip_region){first, i, first + count, i + 1});
        }
    }
    if (moves && needs_new_bounds(found, vertices)) {
        measure_again(scene, found);
    }
    scene->revision++;
    return true;
}

bool clip_mesh_remove(clip_scene *scene, clip_mesh mesh, clip_error *error) {
    return clip_resource_remove(scene, CLIP_RESOURCE_MESH, mesh.id, error);
}

bool clip_mesh_get(const clip_scene *scene, clip_mesh mesh, clip_mesh_desc *desc,
                   clip_error *error) {
    const clip_resource *found = clip_resource_find(scene, CLIP_RESOURCE_MESH, mesh.id, error);
    if (found) {
        *desc = ((const clip_mesh_data *)found)->desc;
    }
    return found != NULL;
}
