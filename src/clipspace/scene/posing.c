// What a pose comes to: a matrix for each joint, bounds, and on request the vertices themselves.
#include "rig.h"

#include <clipspace/math/mat4.h>

#include <stdlib.h>

static void update_matrices(const clip_nodes *nodes, uint32_t slot, clip_pose_data *pose) {
    const uint32_t count = pose->desc.skin.joint_count;
    const uint32_t other = count ? pose->uses[count].joint : CLIP_NONE;
    const clip_mat4 here_from_there =
        other == CLIP_NONE
            ? clip_mat4_identity()
            : clip_mat4_mul(nodes->worlds[slot], clip_mat4_inverse_affine(nodes->worlds[other]));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t joint = pose->uses[i].joint;
        clip_mat4 *matrix = &pose->world_from_mesh[i];
        if (joint == CLIP_NONE) {
            *matrix = nodes->worlds[slot];
            continue;
        }
        *matrix = clip_mat4_mul(nodes->worlds[joint], pose->joints[i].joint_from_mesh);
        if (other != CLIP_NONE) {
            *matrix = clip_mat4_mul(here_from_there, *matrix);
        }
    }
}

// A box round all that the weighted targets together can add to a vertex.
static clip_box morph_reach(const clip_rig *rig, const clip_pose_data *pose) {
    clip_box reach = {{0, 0, 0}, {0, 0, 0}};
    for (uint32_t i = 0; i < rig->target_count; i++) {
        const float weight = clip_target_weight(pose, i);
        const clip_vec3 a = clip_vec3_scale(rig->target_boxes[i].min, weight);
        const clip_vec3 b = clip_vec3_scale(rig->target_boxes[i].max, weight);
        reach.min = clip_vec3_add(reach.min, clip_vec3_min(a, b));
        reach.max = clip_vec3_add(reach.max, clip_vec3_max(a, b));
    }
    return reach;
}

// A skinned vertex is an average of the places where each of its joints alone would put it, so it
// lies within the box round all the joints' boxes. The loops over four floats become SIMD.
static clip_box posed_box(const clip_nodes *nodes, uint32_t slot, const clip_rig *rig) {
    const clip_box reach = morph_reach(rig, nodes->rigging[slot].pose);
    float least[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    float most[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    for (uint32_t joint = 0; joint <= rig->joint_count; joint++) {
        const clip_box *box = &rig->joint_boxes[joint];
        if (box->min.x > box->max.x) {
            continue;
        }
        const clip_vec3 min = clip_vec3_add(box->min, reach.min);
        const clip_vec3 max = clip_vec3_add(box->max, reach.max);
        const clip_vec3 c = clip_vec3_scale(clip_vec3_add(min, max), 0.5f);
        const clip_vec3 h = clip_vec3_sub(max, c);
        const float(*m)[4] =
            clip_joint_matrix(nodes, slot, joint < rig->joint_count ? joint : CLIP_NONE)->m;
        for (int k = 0; k < 4; k++) {
            const float center = m[0][k] * c.x + m[1][k] * c.y + m[2][k] * c.z + m[3][k];
            const float half = fabsf(m[0][k]) * h.x + fabsf(m[1][k]) * h.y + fabsf(m[2][k]) * h.z;
            least[k] = center - half < least[k] ? center - half : least[k];
            most[k] = center + half > most[k] ? center + half : most[k];
        }
    }
    return (clip_box){{least[0], least[1], least[2]}, {most[0], most[1], most[2]}};
}

bool clip_update_pose(clip_scene *scene, uint32_t slot) {
    clip_nodes *nodes = &scene->nodes;
    clip_pose_data *pose = clip_pose_of(scene, slot);
    if (!pose) {
        return false;
    }
    clip_node_state *state = &nodes->states[slot];
    const clip_rig *rig = clip_mesh_at(scene, state->mesh)->rig;
    update_matrices(nodes, slot, pose);
    pose->box = posed_box(nodes, slot, rig);
    pose->shape_is_current = false;
    nodes->spheres[slot] = clip_box_sphere(pose->box);
    nodes->spheres[slot].radius *= 1.0001f;

    const uint32_t main_joint = rig->joint_count ? rig->main_joint : CLIP_NONE;
    const bool mirrored = clip_mat4_determinant(*clip_joint_matrix(nodes, slot, main_joint)) < 0;
    state->flags &= (uint8_t)~CLIP_NODE_MIRRORED;
    state->flags |= CLIP_NODE_POSED | (mirrored ? CLIP_NODE_MIRRORED : 0);
    return true;
}

// The same steps as shaders/pose.glsl.
clip_vec3 clip_posed_vertex(const clip_scene *scene, uint32_t slot, uint32_t vertex) {
    const clip_nodes *nodes = &scene->nodes;
    const clip_mesh_data *mesh = clip_mesh_at(scene, nodes->states[slot].mesh);
    const uint32_t *words = mesh->rig->words;
    const clip_rig_starts *starts = (const clip_rig_starts *)words + vertex;

    clip_vec3 local = mesh->desc.positions[vertex];
    for (const clip_morph_offset *it = (const clip_morph_offset *)(words + starts[0].offsets);
         it < (const clip_morph_offset *)(words + starts[1].offsets); it++) {
        const float weight = clip_target_weight(nodes->rigging[slot].pose, it->target);
        local = clip_vec3_add(local, clip_vec3_scale(it->position, weight));
    }
    if (starts[0].influences == starts[1].influences) {
        return clip_mat4_mul_point(nodes->worlds[slot], local);
    }
    clip_vec3 world = {0, 0, 0};
    for (const clip_influence *it = (const clip_influence *)(words + starts[0].influences);
         it < (const clip_influence *)(words + starts[1].influences); it++) {
        const clip_vec3 pulled =
            clip_mat4_mul_point(*clip_joint_matrix(nodes, slot, it->joint), local);
        world = clip_vec3_add(world, clip_vec3_scale(pulled, it->weight));
    }
    return world;
}

clip_mesh_data *clip_posed_shape(clip_scene *scene, uint32_t slot) {
    const clip_node_state *state = &scene->nodes.states[slot];
    const clip_mesh_desc *mesh = &clip_mesh_at(scene, state->mesh)->desc;
    clip_pose_data *pose = scene->nodes.rigging[slot].pose;
    if (pose->shape_is_current) {
        return pose->shape;
    }
    if (pose->shape) {
        clip_mesh_drop_tree(pose->shape);
    }
    if (!pose->shape || pose->shape->desc.vertex_count != mesh->vertex_count) {
        free(pose->shape);
        pose->shape = calloc(1, sizeof *pose->shape + mesh->vertex_count * sizeof(clip_vec3));
        if (!pose->shape) {
            return NULL;
        }
        clip_mesh_drop_tree(pose->shape); // The first few rays do without one.
    }
    clip_vec3 *positions = (clip_vec3 *)(pose->shape + 1);
    clip_box box = clip_box_empty();
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        positions[i] = clip_posed_vertex(scene, slot, i);
        positions[i].x *= state->flags & CLIP_NODE_MIRRORED ? -1.0f : 1.0f;
        box = clip_box_add_point(box, positions[i]);
    }
    pose->shape->desc =
        (clip_mesh_desc){mesh->topology, mesh->vertex_count, positions,
                         .index_count = mesh->index_count, .indices = mesh->indices};
    pose->shape->box = box;
    pose->shape_is_current = true;
    return pose->shape;
}

bool clip_node_world_vertices(clip_scene *scene, clip_node node, uint32_t first, uint32_t count,
                              clip_vec3 *positions, clip_error *error) {
    if (!clip_find_node(scene, node, error)) {
        return false;
    }
    const uint32_t slot = clip_node_index(node), mesh = scene->nodes.states[slot].mesh;
    const uint32_t have = mesh == CLIP_NONE ? 0 : clip_mesh_at(scene, mesh)->desc.vertex_count;
    if (first > have || count > have - first) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "cannot place %u vertices from number %u: the node shows %u", count, first,
                         have);
    }
    const clip_mat4 world_from_local = clip_node_world_matrix(scene, node); // It updates the pose.
    const clip_vec3 origin = clip_dvec3_relative(scene->origin, clip_dv3(0, 0, 0));
    const bool posed = clip_pose_of(scene, slot) != NULL;
    for (uint32_t i = 0; i < count; i++) {
        positions[i] =
            posed ? clip_vec3_add(clip_posed_vertex(scene, slot, first + i), origin)
                  : clip_mat4_mul_point(world_from_local,
                                        clip_mesh_at(scene, mesh)->desc.positions[first + i]);
    }
    return true;
}
