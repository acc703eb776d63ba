// Walking, searching and copying the tree of nodes.
#include "rig.h"

clip_node clip_node_next_child(const clip_scene *scene, clip_node parent, clip_node child) {
    const clip_node_links *links = scene->nodes.links;
    if ((parent.id && !clip_find_node(scene, parent, NULL)) ||
        (child.id && !clip_find_node(scene, child, NULL))) {
        return (clip_node){0};
    }
    if (!parent.id) { // The world keeps no list of its children.
        do {
            child = clip_node_next(scene, child);
        } while (child.id && links[clip_node_index(child)].parent != CLIP_NONE);
        return child;
    }
    if (!child.id) {
        return clip_node_at(scene, links[clip_node_index(parent)].first_child);
    }
    const clip_node_links *own = &links[clip_node_index(child)];
    return clip_node_at(scene, own->parent == clip_node_index(parent) ? own->next : CLIP_NONE);
}

static bool is_named(const clip_scene *scene, uint32_t slot, const char *name) {
    const clip_node_extra *extra = scene->nodes.extras[slot];
    return extra && name[0] && strcmp(extra->name, name) == 0;
}

clip_node clip_node_find(const clip_scene *scene, clip_node root, const char *name) {
    if (!root.id) {
        do {
            root = clip_node_next(scene, root);
        } while (root.id && !is_named(scene, clip_node_index(root), name));
        return root;
    }
    uint32_t slot = clip_find_node(scene, root, NULL) ? clip_node_index(root) : CLIP_NONE;
    while (slot != CLIP_NONE && !is_named(scene, slot, name)) {
        slot = clip_next_below(scene->nodes.links, clip_node_index(root), slot);
    }
    return clip_node_at(scene, slot);
}

clip_node clip_copy_one_node(clip_scene *scene, clip_node node, clip_node parent,
                             clip_error *error) {
    clip_node_desc desc;
    if (!clip_node_get(scene, node, &desc, error)) {
        return (clip_node){0};
    }
    desc.parent = parent;
    const clip_node copy = clip_node_add(scene, &desc, error);
    const uint32_t slot = clip_node_index(node);
    const uint8_t flags = copy.id ? scene->nodes.states[slot].flags : 0;
    if (((flags & CLIP_NODE_MATRIX) &&
         !clip_node_set_matrix(scene, copy, scene->nodes.extras[slot]->parent_from_local, error)) ||
        ((flags & CLIP_NODE_RIGGED) && !clip_copy_pose(scene, node, copy, error))) {
        clip_node_remove(scene, copy, NULL);
        return (clip_node){0};
    }
    return copy;
}

clip_node clip_node_copy(clip_scene *scene, clip_node node, clip_node parent, clip_error *error) {
    if (parent.id && !clip_find_node(scene, parent, error)) {
        return (clip_node){0};
    }
    // The copy joins its parent last, since that may lie within what is being copied.
    const clip_node top = clip_copy_one_node(scene, node, (clip_node){0}, error);
    uint32_t from = clip_node_index(node), to = clip_node_index(top);
    while (top.id) {
        const clip_node_links *links = scene->nodes.links; // Adding a node may move the array.
        const uint32_t next = clip_next_below(links, clip_node_index(node), from);
        if (next == CLIP_NONE) {
            clip_bind_to_copies(scene, top);
            clip_node_set_parent(scene, top, parent, NULL);
            return top;
        }
        for (; from != links[next].parent; from = links[from].parent) {
            to = links[to].parent;
        }
        const clip_node copy =
            clip_copy_one_node(scene, clip_node_at(scene, next), clip_node_at(scene, to), error);
        if (!copy.id) {
            clip_node_remove(scene, top, NULL);
            break;
        }
        from = next;
        to = clip_node_index(copy);
    }
    return (clip_node){0};
}
