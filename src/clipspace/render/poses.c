// A posed node's joint matrices and morph weights in the frame's stream, for shaders/pose.glsl.
#include "planner.h"

#include <clipspace/scene/rig.h>

// Every device can read this much of a storage buffer, and a float can count its rows exactly.
enum { READABLE = 1 << 27 };

static bool write_pose(clip_plan *plan, uint32_t node, const clip_rig *rig, uint32_t *offset) {
    const clip_nodes *nodes = &plan->frame->scene->nodes;
    const size_t size =
        (3 * (size_t)rig->joint_count + (rig->target_count + 3) / 4) * sizeof(clip_vec4);
    float *out = (float *)clip_stream_add(plan, size, sizeof(clip_vec4), offset);
    if (!out || *offset + size > READABLE) {
        return false;
    }
    for (uint32_t joint = 0; joint < rig->joint_count; joint++, out += 12) {
        const clip_mat4 *matrix = clip_joint_matrix(nodes, node, joint);
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 4; column++) {
                out[4 * row + column] = matrix->m[column][row];
            }
        }
    }
    for (uint32_t target = 0; target < rig->target_count; target++) {
        out[target] = clip_target_weight(nodes->rigging[node].pose, target);
    }
    return true;
}

// The passes of a frame share what was written, unless the scene's origin has moved between them.
bool clip_use_pose(clip_plan *plan, uint32_t node, clip_draw *draw) {
    if (!(draw->key.features & FEATURE_POSED)) {
        return true;
    }
    clip_planned_poses *poses = &plan->poses;
    if (poses->frame != plan->images.frame || poses->revision != plan->frame->scene->revision) {
        poses->frame = plan->images.frame;
        poses->revision = plan->frame->scene->revision;
        poses->offsets.count = 0;
    }
    if (!CLIP_EXTEND(poses->offsets, (size_t)node + 1)) {
        return false;
    }
    uint32_t *offset = &poses->offsets.items[node];
    if (*offset == 0 && !write_pose(plan, node, draw->mesh->rig, offset)) {
        return false;
    }
    const uint32_t first_row = *offset / sizeof(clip_vec4);
    draw->push.nudge.z = (float)first_row;
    draw->push.nudge.w = (float)(first_row + 3 * draw->mesh->rig->joint_count);
    return true;
}
