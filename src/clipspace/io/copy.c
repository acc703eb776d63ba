// Copies of a model. Each has nodes of its own, and all share everything else that was loaded.
#include "loaded.h"

#include <clipspace/scene/rig.h>

#include <stdlib.h>

// A node that was removed stays so in the copy, with all that the file puts below it.
static bool copy_nodes(clip_model *copy, const clip_model *model, clip_scene *scene,
                       clip_node parent, clip_error *error) {
    for (size_t i = 0; i < model->nodes.count; i++) {
        clip_model_node node = model->nodes.items[i];
        parent = i ? copy->nodes.items[node.parent].handle : parent;
        const bool lives = i == 0 || (parent.id && clip_find_node(scene, node.handle, NULL));
        node.handle =
            lives ? clip_copy_one_node(scene, node.handle, parent, error) : (clip_node){0};
        if (lives && !node.handle.id) {
            return false;
        }
        copy->nodes.items[copy->nodes.count++] = node;
    }
    clip_bind_to_copies(scene, clip_model_root(copy));
    return true;
}

clip_model *clip_model_copy(const clip_model *model, clip_scene *scene, clip_error *error) {
    clip_node_desc root;
    if (!clip_node_get(scene, clip_model_root(model), &root, error)) {
        return NULL;
    }
    clip_model *copy = malloc(sizeof *copy);
    clip_model_node *nodes = malloc(model->nodes.count * sizeof *nodes);
    if (!copy || !nodes) {
        free(copy);
        free(nodes);
        clip_out_of_memory(error, "a model's copy");
        return NULL;
    }
    *copy = *model;
    copy->nodes.items = nodes;
    copy->nodes.count = 0;
    copy->nodes.capacity = model->nodes.count;
    atomic_fetch_add(copy->copies, 1);
    if (!copy_nodes(copy, model, scene, root.parent, error)) {
        if (copy->nodes.count > 0) {
            clip_node_remove(scene, clip_model_root(copy), NULL);
        }
        clip_model_destroy(copy);
        return NULL;
    }
    return copy;
}
