// Giving nodes skins and morph weights, and keeping track of which poses each joint moves.
#include "rig.h"

#include <stdlib.h>

static bool reserve_rigging(clip_nodes *nodes, clip_error *error) {
    if (!nodes->rigging) {
        nodes->rigging = calloc(nodes->capacity, sizeof *nodes->rigging);
    }
    return nodes->rigging || clip_out_of_memory(error, "the poses of the scene's nodes");
}

static void mark_rigged(clip_scene *scene, uint32_t slot) {
    if (!(scene->nodes.states[slot].flags & CLIP_NODE_RIGGED)) {
        scene->nodes.states[slot].flags |= CLIP_NODE_RIGGED;
        clip_node_changed(scene, slot); // It is no longer simple.
    }
}

static void pose_changed(clip_scene *scene, uint32_t slot) {
    scene->revision++;
    clip_mark_pose_stale(&scene->nodes, slot);
}

// The node's pose, which is made if it has none. Null on failure.
static clip_pose_data *need_pose(clip_scene *scene, clip_node node, clip_error *error) {
    if (!clip_find_node(scene, node, error) || !reserve_rigging(&scene->nodes, error)) {
        return NULL;
    }
    clip_pose_data **pose = &scene->nodes.rigging[clip_node_index(node)].pose;
    *pose = *pose ? *pose : calloc(1, sizeof **pose);
    if (!*pose) {
        clip_out_of_memory(error, "a node's pose");
        return NULL;
    }
    mark_rigged(scene, clip_node_index(node));
    return *pose;
}

// The node that a pose's use number `i` names.
static clip_node *used_node(clip_pose_data *pose, uint32_t i) {
    return i < pose->desc.skin.joint_count ? &pose->joints[i].node : &pose->desc.skin.relative_to;
}

static void link_joints(clip_scene *scene, uint32_t slot) {
    clip_node_rigging *rigging = scene->nodes.rigging;
    clip_pose_data *pose = rigging[slot].pose;
    for (uint32_t i = 0; pose->uses && i <= pose->desc.skin.joint_count; i++) {
        clip_joint_use *use = &pose->uses[i];
        *use = (clip_joint_use){.posed = slot, .joint = CLIP_NONE};
        if (used_node(pose, i)->id) {
            use->joint = clip_node_index(*used_node(pose, i));
            use->next = rigging[use->joint].uses;
            if (use->next) {
                use->next->previous = use;
            }
            rigging[use->joint].uses = use;
            mark_rigged(scene, use->joint);
        }
    }
    pose_changed(scene, slot);
}

static void unlink_joints(clip_node_rigging *rigging, const clip_pose_data *pose) {
    for (uint32_t i = 0; pose->uses && i <= pose->desc.skin.joint_count; i++) {
        const clip_joint_use *use = &pose->uses[i];
        if (use->joint != CLIP_NONE) {
            *(use->previous ? &use->previous->next : &rigging[use->joint].uses) = use->next;
            if (use->next) {
                use->next->previous = use->previous;
            }
        }
    }
}

static bool check_skin(const clip_scene *scene, const clip_skin *skin, clip_error *error) {
    if (skin->joint_count > CLIP_MAX_JOINTS || (skin->joint_count > 0 && !skin->joints)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a skin needs an array of at most %d joints", CLIP_MAX_JOINTS);
    }
    for (uint32_t i = 0; i < skin->joint_count; i++) {
        const clip_joint *joint = &skin->joints[i];
        if (joint->node.id && !clip_find_node(scene, joint->node, error)) {
            return false;
        }
        for (int k = 0; k < 16; k++) {
            if (!isfinite(joint->joint_from_mesh.m[k / 4][k % 4])) {
                return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                                 "the matrix of a skin's joint %u is not finite", i);
            }
        }
    }
    return !skin->relative_to.id || clip_find_node(scene, skin->relative_to, error);
}

bool clip_node_set_skin(clip_scene *scene, clip_node node, const clip_skin *skin,
                        clip_error *error) {
    const clip_skin given = skin && skin->joint_count ? *skin : (clip_skin){0};
    clip_pose_data *pose = check_skin(scene, &given, error) ? need_pose(scene, node, error) : NULL;
    if (!pose) {
        return false;
    }
    const size_t count = given.joint_count;
    clip_joint *joints = NULL;
    if (count > 0) {
        joints = malloc(count * (sizeof(clip_joint) + sizeof(clip_mat4)) +
                        (count + 1) * sizeof(clip_joint_use));
        if (!joints) {
            return clip_out_of_memory(error, "a skin");
        }
        memcpy(joints, given.joints, count * sizeof *joints);
    }
    unlink_joints(scene->nodes.rigging, pose);
    free(pose->joints);
    pose->joints = joints;
    pose->uses = joints ? (clip_joint_use *)(joints + count) : NULL;
    pose->world_from_mesh = joints ? (clip_mat4 *)(pose->uses + count + 1) : NULL;
    pose->desc.skin = (clip_skin){joints, given.joint_count, .relative_to = given.relative_to};
    link_joints(scene, clip_node_index(node));
    return true;
}

bool clip_node_set_weights(clip_scene *scene, clip_node node, const float *weights, uint32_t count,
                           clip_error *error) {
    if (count > CLIP_MAX_TARGETS || (count > 0 && !weights)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a node needs an array of at most %d morph weights", CLIP_MAX_TARGETS);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!isfinite(weights[i])) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "morph weight %u is not finite",
                             i);
        }
    }
    clip_pose_data *pose = need_pose(scene, node, error);
    if (!pose) {
        return false;
    }
    if (count > pose->weight_capacity) {
        float *more = realloc(pose->weights, count * sizeof *more);
        if (!more) {
            return clip_out_of_memory(error, "a node's morph weights");
        }
        pose->desc.weights = pose->weights = more;
        pose->weight_capacity = count;
    }
    if (count > 0) {
        memmove(pose->weights, weights, count * sizeof *weights);
    }
    pose->desc.weight_count = count;
    pose_changed(scene, clip_node_index(node));
    return true;
}

bool clip_node_get_pose(const clip_scene *scene, clip_node node, clip_pose *pose,
                        clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    const clip_node_rigging *rigging = scene->nodes.rigging;
    const clip_pose_data *own = rigging ? rigging[clip_node_index(node)].pose : NULL;
    *pose = own ? own->desc : (clip_pose){0};
    return true;
}

void clip_forget_rigging(clip_scene *scene, uint32_t slot) {
    clip_node_rigging *rigging = scene->nodes.rigging, *own = &rigging[slot];
    if (own->pose) {
        unlink_joints(rigging, own->pose);
        if (own->pose->shape) {
            clip_mesh_drop_tree(own->pose->shape);
        }
        free(own->pose->shape);
        free(own->pose->joints);
        free(own->pose->weights);
        free(own->pose);
    }
    for (clip_joint_use *use = own->uses; use; use = use->next) {
        clip_pose_data *user = rigging[use->posed].pose;
        *used_node(user, (uint32_t)(use - user->uses)) = (clip_node){0};
        use->joint = CLIP_NONE;
        pose_changed(scene, use->posed);
    }
    *own = (clip_node_rigging){.next_stale = own->next_stale, .stale = own->stale};
}

bool clip_copy_pose(clip_scene *scene, clip_node node, clip_node copy, clip_error *error) {
    clip_node_rigging *rigging = &scene->nodes.rigging[clip_node_index(node)];
    const clip_pose *pose = rigging->pose ? &rigging->pose->desc : NULL;
    rigging->copy = copy;
    return !pose || (clip_node_set_skin(scene, copy, &pose->skin, error) &&
                     clip_node_set_weights(scene, copy, pose->weights, pose->weight_count, error));
}

// Serials rise, wrapping round, so a copy that was made with `top` has one from top's on.
static bool was_copied_with(const clip_scene *scene, clip_node copy, clip_node top) {
    const uint32_t first = (uint32_t)(top.id >> 32);
    return copy.id && (uint32_t)(copy.id >> 32) - first <= scene->last_serial - first;
}

void clip_bind_to_copies(clip_scene *scene, clip_node top) {
    clip_node_rigging *rigging = scene->nodes.rigging;
    const uint32_t root = clip_node_index(top);
    for (uint32_t slot = root; rigging && slot != CLIP_NONE;
         slot = clip_next_below(scene->nodes.links, root, slot)) {
        clip_pose_data *pose = rigging[slot].pose;
        if (pose && pose->uses) {
            unlink_joints(rigging, pose);
            for (uint32_t i = 0; i <= pose->desc.skin.joint_count; i++) {
                const uint32_t joint = pose->uses[i].joint;
                if (joint != CLIP_NONE && was_copied_with(scene, rigging[joint].copy, top)) {
                    *used_node(pose, i) = rigging[joint].copy;
                }
            }
            link_joints(scene, slot);
        }
    }
}
