// Adding, linking, changing and removing nodes. Moving them is in update.c.
#include "rig.h"

#include <stdlib.h>

// Reallocates one of the parallel arrays, or leaves it and notes the failure.
static void *resize(void *array, size_t size, bool *ok) {
    void *resized = *ok ? realloc(array, size) : NULL;
    *ok = resized != NULL;
    return resized ? resized : array;
}

// Grows by a sixteenth, not by half: spare room counts towards the bytes that a node costs.
static bool make_room(clip_scene *scene, clip_error *error) {
    clip_nodes *nodes = &scene->nodes;
    if (nodes->first_free != CLIP_NONE) {
        return true;
    }
    if (nodes->count == CLIP_MAX_NODES) {
        return clip_fail(error, CLIP_ERROR_LIMIT, "a scene holds at most %d nodes", CLIP_MAX_NODES);
    }
    if (nodes->count < nodes->capacity) {
        return true;
    }
    const uint32_t capacity = nodes->capacity + nodes->capacity / 16 + 64;
    bool ok = true;
    nodes->states = resize(nodes->states, capacity * sizeof *nodes->states, &ok);
    nodes->locals = resize(nodes->locals, capacity * sizeof *nodes->locals, &ok);
    nodes->worlds = resize(nodes->worlds, capacity * sizeof *nodes->worlds, &ok);
    nodes->spheres = resize(nodes->spheres, capacity * sizeof *nodes->spheres, &ok);
    nodes->links = resize(nodes->links, capacity * sizeof *nodes->links, &ok);
    nodes->extras = resize(nodes->extras, capacity * sizeof(clip_node_extra *), &ok);
    nodes->moved = resize(nodes->moved, capacity * sizeof *nodes->moved, &ok);
    if (nodes->origins) {
        nodes->origins = resize(nodes->origins, capacity * sizeof *nodes->origins, &ok);
    }
    if (nodes->rigging) {
        nodes->rigging = resize(nodes->rigging, capacity * sizeof *nodes->rigging, &ok);
    }
    if (!ok || !clip_tree_reserve(&scene->tree, capacity)) {
        return clip_out_of_memory(error, "the scene's nodes");
    }
    nodes->capacity = capacity;
    return true;
}

// A slot keeps its place in the culling tree, and in the queue of moved nodes, while it is free.
static uint32_t take_slot(clip_scene *scene) {
    clip_nodes *nodes = &scene->nodes;
    uint32_t slot = nodes->first_free;
    if (slot != CLIP_NONE) {
        nodes->first_free = nodes->links[slot].next;
    } else {
        slot = nodes->count++;
        scene->tree.order[slot] = slot;
        nodes->states[slot] = (clip_node_state){.mesh = CLIP_NONE, .leaf = slot / CLIP_LEAF_SIZE};
        if (nodes->rigging) {
            nodes->rigging[slot] = (clip_node_rigging){0};
        }
    }
    nodes->links[slot] = (clip_node_links){CLIP_NONE, CLIP_NONE, CLIP_NONE, CLIP_NONE};
    nodes->states[slot].serial = clip_next_serial(scene);
    nodes->live++;
    return slot;
}

static void detach(clip_scene *scene, uint32_t slot) {
    clip_node_links *links = scene->nodes.links;
    const clip_node_links was = links[slot];
    if (was.parent != CLIP_NONE) {
        const uint32_t first = links[was.parent].first_child;
        links[was.next != CLIP_NONE ? was.next : first].previous = was.previous;
        *(slot == first ? &links[was.parent].first_child : &links[was.previous].next) = was.next;
    }
    links[slot] = (clip_node_links){CLIP_NONE, was.first_child, CLIP_NONE, CLIP_NONE};
}

static void attach(clip_scene *scene, uint32_t slot, clip_node parent_node) {
    clip_node_links *links = scene->nodes.links;
    if (parent_node.id) {
        const uint32_t parent = clip_node_index(parent_node), first = links[parent].first_child;
        links[slot].parent = parent;
        if (first != CLIP_NONE) {
            links[slot].previous = links[first].previous;
            links[links[first].previous].next = slot;
            links[first].previous = slot;
        } else {
            links[parent].first_child = links[slot].previous = slot;
            clip_node_changed(scene, parent); // It is no longer simple.
        }
    }
    clip_node_changed(scene, slot);
}

static bool check_contents(const clip_scene *scene, clip_mesh mesh, clip_material material,
                           clip_error *error) {
    return (!mesh.id || clip_resource_find(scene, CLIP_RESOURCE_MESH, mesh.id, error)) &&
           (!material.id || clip_resource_find(scene, CLIP_RESOURCE_MATERIAL, material.id, error));
}

static void set_contents(clip_scene *scene, uint32_t slot, clip_mesh mesh, clip_material material) {
    clip_node_state *state = &scene->nodes.states[slot];
    if (state->mesh != CLIP_NONE) {
        clip_mesh_at(scene, state->mesh)->resource.users--;
    }
    if (state->material != CLIP_DEFAULT_MATERIAL) {
        clip_material_at(scene, state->material)->resource.users--;
    }
    state->mesh = mesh.id ? (uint32_t)mesh.id : CLIP_NONE;
    state->material = material.id ? (uint32_t)material.id : CLIP_DEFAULT_MATERIAL;
    if (mesh.id) {
        clip_mesh_at(scene, state->mesh)->resource.users++;
    }
    if (material.id) {
        clip_material_at(scene, state->material)->resource.users++;
    }
}

static clip_node_extra *create_extra(const char *name, clip_error *error) {
    const size_t size = strlen(name) + 1;
    clip_node_extra *extra = malloc(sizeof *extra + size);
    if (!extra) {
        clip_out_of_memory(error, "a node");
        return NULL;
    }
    memcpy(extra->name, name, size);
    return extra;
}

clip_node clip_node_add(clip_scene *scene, const clip_node_desc *desc, clip_error *error) {
    if ((desc->parent.id && !clip_find_node(scene, desc->parent, error)) ||
        !check_contents(scene, desc->mesh, desc->material, error) || !make_room(scene, error) ||
        !clip_reserve_origins(scene, desc->origin, error)) {
        return (clip_node){0};
    }
    clip_node_extra *extra = desc->name ? create_extra(desc->name, error) : NULL;
    if (desc->name && !extra) {
        return (clip_node){0};
    }
    clip_transform local = clip_complete_transform(desc->transform);
    if (clip_scales_to_nothing(&local) && !desc->collapsed) {
        local.scale = clip_v3(1, 1, 1);
    }

    const uint32_t slot = take_slot(scene);
    scene->nodes.extras[slot] = extra;
    scene->nodes.locals[slot] = local;
    scene->nodes.states[slot].tint = desc->tint;
    scene->nodes.states[slot].layers = desc->layers ? desc->layers : !desc->hidden;
    scene->nodes.states[slot].no_shadow = desc->no_shadow;
    if (scene->nodes.origins) {
        scene->nodes.origins[slot] = desc->origin;
    }
    set_contents(scene, slot, desc->mesh, desc->material);
    attach(scene, slot, desc->parent);
    return clip_node_at(scene, slot);
}

static void free_slot(clip_scene *scene, uint32_t slot) {
    clip_nodes *nodes = &scene->nodes;
    detach(scene, slot);
    set_contents(scene, slot, (clip_mesh){0}, (clip_material){0});
    if (nodes->states[slot].flags & CLIP_NODE_RIGGED) {
        clip_forget_rigging(scene, slot);
    }
    free(nodes->extras[slot]);
    nodes->extras[slot] = NULL;
    nodes->states[slot].serial = 0;
    nodes->states[slot].flags &= CLIP_NODE_QUEUED;
    nodes->links[slot].next = nodes->first_free;
    nodes->first_free = slot;
    nodes->live--;
}

bool clip_node_remove(clip_scene *scene, clip_node node, clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    // Leaves first, and without recursion: a tree may be as deep as it has nodes.
    const clip_node_links *links = scene->nodes.links;
    detach(scene, clip_node_index(node));
    for (uint32_t slot = clip_node_index(node); slot != CLIP_NONE;) {
        while (links[slot].first_child != CLIP_NONE) {
            slot = links[slot].first_child;
        }
        const uint32_t parent = links[slot].parent;
        free_slot(scene, slot);
        slot = parent;
    }
    scene->revision++;
    return true;
}

bool clip_node_get(const clip_scene *scene, clip_node node, clip_node_desc *desc,
                   clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    const uint32_t slot = clip_node_index(node);
    const clip_node_state *state = &scene->nodes.states[slot];
    const clip_node_extra *extra = scene->nodes.extras[slot];
    *desc = (clip_node_desc){
        .name = extra && extra->name[0] ? extra->name : NULL,
        .parent = clip_node_at(scene, scene->nodes.links[slot].parent),
        .transform = scene->nodes.locals[slot],
        .tint = state->tint,
        .layers = state->layers,
        .origin = clip_origin_of(&scene->nodes, slot),
        .hidden = state->layers == 0,
        .no_shadow = state->no_shadow,
        .collapsed = clip_scales_to_nothing(&scene->nodes.locals[slot]),
    };
    if (state->mesh != CLIP_NONE) {
        desc->mesh.id = clip_resource_id(&clip_mesh_at(scene, state->mesh)->resource);
    }
    if (state->material != CLIP_DEFAULT_MATERIAL) {
        desc->material.id = clip_resource_id(&clip_material_at(scene, state->material)->resource);
    }
    return true;
}

bool clip_node_set_matrix(clip_scene *scene, clip_node node, clip_mat4 parent_from_local,
                          clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    const uint32_t slot = clip_node_index(node);
    clip_node_extra **extra = &scene->nodes.extras[slot];
    *extra = *extra ? *extra : create_extra("", error);
    if (!*extra) {
        return false;
    }
    (*extra)->parent_from_local = parent_from_local;
    scene->nodes.states[slot].flags |= CLIP_NODE_MATRIX;
    clip_node_changed(scene, slot);
    return true;
}

bool clip_node_set_parent(clip_scene *scene, clip_node node, clip_node parent, clip_error *error) {
    if (!clip_find_node(scene, node, error) ||
        (parent.id && !clip_find_node(scene, parent, error))) {
        return false;
    }
    const uint32_t slot = clip_node_index(node);
    for (uint32_t above = parent.id ? clip_node_index(parent) : CLIP_NONE; above != CLIP_NONE;
         above = scene->nodes.links[above].parent) {
        if (above == slot) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "a node cannot hang below itself or one of its own descendants");
        }
    }
    detach(scene, slot);
    attach(scene, slot, parent);
    return true;
}

bool clip_node_set_mesh(clip_scene *scene, clip_node node, clip_mesh mesh, clip_material material,
                        clip_error *error) {
    if (!clip_find_node(scene, node, error) || !check_contents(scene, mesh, material, error)) {
        return false;
    }
    set_contents(scene, clip_node_index(node), mesh, material);
    clip_node_changed(scene, clip_node_index(node));
    return true;
}

static int alpha_of(clip_color tint) {
    return tint.r | tint.g | tint.b | tint.a ? tint.a : 255;
}

bool clip_node_set_tint(clip_scene *scene, clip_node node, clip_color tint, clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    // Only its alpha can matter to the shadow map or the bounds.
    clip_node_state *state = &scene->nodes.states[clip_node_index(node)];
    scene->revision += alpha_of(state->tint) != alpha_of(tint);
    state->tint = tint;
    return true;
}

bool clip_node_set_layers(clip_scene *scene, clip_node node, uint8_t layers, clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    clip_node_state *state = &scene->nodes.states[clip_node_index(node)];
    scene->revision += state->layers != layers;
    state->layers = layers;
    return true;
}

bool clip_node_set_casts_shadow(clip_scene *scene, clip_node node, bool casts, clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    scene->nodes.states[clip_node_index(node)].no_shadow = !casts;
    scene->revision++;
    return true;
}

clip_node clip_node_next(const clip_scene *scene, clip_node node) {
    for (uint32_t slot = node.id ? clip_node_index(node) + 1 : 0; slot < scene->nodes.count;
         slot++) {
        if (scene->nodes.states[slot].serial) {
            return clip_node_at(scene, slot);
        }
    }
    return (clip_node){0};
}

uint32_t clip_node_index(clip_node node) {
    return (uint32_t)node.id;
}
