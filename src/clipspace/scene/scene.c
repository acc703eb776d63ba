// A scene's life, and the pools that hold its meshes, textures, materials and shaders.
#include "occluder.h"
#include "rig.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/platform/memory.h>

#include <stdlib.h>

static const char *const KIND_NAMES[] = {"mesh", "texture", "material", "shader"};

clip_scene *clip_scene_create(clip_error *error) {
    clip_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        clip_out_of_memory(error, "a scene");
        return NULL;
    }
    scene->identity = (clip_scene_identity){(uintptr_t)scene, clip_seconds()};
    // Each scene counts from somewhere else, so that another scene's handle is all but sure to
    // fail.
    const uint64_t seed = (uint64_t)(scene->identity.birth * 1e9) ^ scene->identity.address;
    scene->last_serial = (uint32_t)(seed * 0x9E3779B97F4A7C15u >> 32);
    scene->revision = 1;
    scene->nodes.first_free = scene->nodes.first_stale_pose = CLIP_NONE;

    const clip_material_desc grey = clip_material_plain(clip_v3(0.6f, 0.6f, 0.6f));
    if (!clip_material_add(scene, &grey, error).id) {
        clip_scene_destroy(scene);
        return NULL;
    }
    return scene;
}

static void free_resource(clip_resource_kind kind, clip_resource *resource) {
    if (resource && kind == CLIP_RESOURCE_MESH) {
        free(((clip_mesh_data *)resource)->levels.indices);
        free(((clip_mesh_data *)resource)->rig);
        clip_mesh_drop_tree((clip_mesh_data *)resource);
        clip_mesh_drop_occluders((clip_mesh_data *)resource);
    } else if (resource && kind == CLIP_RESOURCE_MATERIAL) {
        free(((clip_material_data *)resource)->block);
        free(((clip_material_data *)resource)->finish);
    }
    free(resource);
}

void clip_scene_destroy(clip_scene *scene) {
    if (!scene) {
        return;
    }
    clip_leave_builder(scene, NULL);
    for (clip_resource_kind kind = 0; kind < CLIP_RESOURCE_KINDS; kind++) {
        for (size_t slot = 0; slot < scene->pools[kind].slots.count; slot++) {
            free_resource(kind, scene->pools[kind].slots.items[slot]);
        }
        free(scene->pools[kind].slots.items);
    }
    clip_nodes *nodes = &scene->nodes;
    for (uint32_t slot = 0; slot < nodes->count; slot++) {
        free(nodes->extras[slot]);
        if (nodes->rigging) {
            clip_forget_rigging(scene, slot);
        }
    }
    free(nodes->rigging);
    free(nodes->states);
    free(nodes->locals);
    free(nodes->origins);
    free(nodes->worlds);
    free(nodes->spheres);
    free(nodes->links);
    free(nodes->extras);
    free(nodes->moved);
    free(scene->tree.order);
    free(scene->tree.boxes);
    free(scene);
}

uint32_t clip_next_serial(clip_scene *scene) {
    scene->last_serial += scene->last_serial == UINT32_MAX ? 2 : 1;
    return scene->last_serial;
}

// Makes sure that pool->first_free is a free slot.
static bool find_free_slot(clip_pool *pool) {
    while (pool->first_free < pool->slots.count && pool->slots.items[pool->first_free]) {
        pool->first_free++;
    }
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
    return CLIP_EXTEND(pool->slots, (size_t)pool->first_free + 1);
}

static void fill_free_slot(clip_scene *scene, clip_pool *pool, clip_resource *resource) {
    *resource = (clip_resource){.serial = clip_next_serial(scene), .slot = pool->first_free};
    pool->slots.items[resource->slot] = resource;
    pool->live++;
}

static void vacate(clip_scene *scene, clip_pool *pool, uint32_t slot) {
    pool->slots.items[slot] = NULL;
    pool->first_free = slot < pool->first_free ? slot : pool->first_free;
    pool->live--;
    scene->removals++;
}

clip_resource *clip_resource_create(clip_scene *scene, clip_resource_kind kind, uint64_t size,
                                    clip_error *error) {
    clip_pool *pool = &scene->pools[kind];
    clip_resource *resource =
        size <= PTRDIFF_MAX && find_free_slot(pool) ? calloc(1, (size_t)size) : NULL;
    if (!resource) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a %s of %.0f bytes",
                  KIND_NAMES[kind], (double)size);
        return NULL;
    }
    clip_memory_expect(resource, (size_t)size);
    fill_free_slot(scene, pool, resource);
    return resource;
}

uint64_t clip_resource_move(clip_scene *from, clip_scene *to, clip_resource_kind kind, uint64_t id,
                            clip_error *error) {
    clip_resource *resource = clip_resource_find(from, kind, id, error);
    if (!resource || !(find_free_slot(&to->pools[kind]) || clip_out_of_memory(error, "a scene"))) {
        return 0;
    }
    vacate(from, &from->pools[kind], resource->slot);
    fill_free_slot(to, &to->pools[kind], resource);
    return clip_resource_id(resource);
}

bool clip_stale_handle(const char *kind, uint64_t id, clip_error *error) {
    return clip_fail(error, CLIP_ERROR_STALE_HANDLE, "the %s handle is %s", kind,
                     id ? "stale: it was removed, or is another scene's" : "null");
}

clip_resource *clip_resource_find(const clip_scene *scene, clip_resource_kind kind, uint64_t id,
                                  clip_error *error) {
    const clip_pool *pool = &scene->pools[kind];
    clip_resource *resource =
        (uint32_t)id < pool->slots.count ? pool->slots.items[(uint32_t)id] : NULL;
    if (resource && clip_resource_id(resource) == id) {
        return resource;
    }
    clip_stale_handle(KIND_NAMES[kind], id, error);
    return NULL;
}

bool clip_resource_remove(clip_scene *scene, clip_resource_kind kind, uint64_t id,
                          clip_error *error) {
    clip_pool *pool = &scene->pools[kind];
    clip_resource *resource = clip_resource_find(scene, kind, id, error);
    if (!resource) {
        return false;
    }
    if (resource->users > 0) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "cannot remove a %s that is still used in %u places", KIND_NAMES[kind],
                         resource->users);
    }
    if (kind == CLIP_RESOURCE_MESH) {
        clip_leave_builder(scene, (clip_mesh_data *)resource);
    }
    vacate(scene, pool, resource->slot);
    free_resource(kind, resource);
    return true;
}
