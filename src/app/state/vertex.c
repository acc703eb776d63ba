#include "state/vertex.h"

static bool get_posed(const clip_scene *scene, clip_node node, clip_mesh_desc *mesh,
                      clip_pose *pose) {
    clip_node_desc desc;
    return clip_node_get(scene, node, &desc, NULL) && clip_mesh_get(scene, desc.mesh, mesh, NULL) &&
           clip_node_get_pose(scene, node, pose, NULL) &&
           ((mesh->influence_count && pose->skin.joint_count) ||
            (mesh->morph_offset_count && pose->weight_count));
}

bool nearest_posed_vertex(clip_scene *scene, clip_node node, clip_vec3 place, uint32_t *vertex) {
    clip_mesh_desc mesh;
    clip_pose pose;
    if (!get_posed(scene, node, &mesh, &pose)) {
        return false;
    }
    float least = INFINITY;
    *vertex = 0;
    for (uint32_t i = 0; i < mesh.vertex_count; i++) {
        clip_vec3 world;
        if (clip_node_world_vertices(scene, node, i, 1, &world, NULL) &&
            clip_vec3_distance(world, place) < least) {
            least = clip_vec3_distance(world, place);
            *vertex = i;
        }
    }
    return true;
}

static joint_share share_of(clip_scene *scene, clip_node node, const clip_skin *skin,
                            clip_influence influence, clip_dvec3 origin) {
    const clip_mat4 own = node_matrix_from(scene, node, origin);
    if (influence.joint >= skin->joint_count || !skin->joints[influence.joint].node.id) {
        return (joint_share){node, influence.weight, own};
    }
    const clip_joint *joint = &skin->joints[influence.joint];
    clip_mat4 matrix =
        clip_mat4_mul(node_matrix_from(scene, joint->node, origin), joint->joint_from_mesh);
    if (skin->relative_to.id) {
        const clip_mat4 other = node_matrix_from(scene, skin->relative_to, origin);
        matrix = clip_mat4_mul(own, clip_mat4_mul(clip_mat4_inverse_affine(other), matrix));
    }
    return (joint_share){joint->node, influence.weight, matrix};
}

static void add_joint(selected_point *point, joint_share share) {
    if (point->joint_count == 0) {
        point->world_from_local = clip_mat4_zero();
    }
    for (int i = 0; i < 16; i++) {
        point->world_from_local.m[i / 4][i % 4] +=
            share.weight * share.world_from_local.m[i / 4][i % 4];
    }
    uint32_t at = point->joint_count < MOST_JOINTS_SHOWN ? point->joint_count : MOST_JOINTS_SHOWN;
    for (; at > 0 && point->joints[at - 1].weight < share.weight; at--) {
        if (at < MOST_JOINTS_SHOWN) {
            point->joints[at] = point->joints[at - 1];
        }
    }
    if (at < MOST_JOINTS_SHOWN) {
        point->joints[at] = share;
    }
    point->joint_count++;
}

selected_point state_selected_point(const app_state *state, clip_dvec3 origin) {
    const selection *chosen = &state->selection;
    clip_scene *scene = state->content.scene;
    const clip_node node = chosen->nodes[0];
    selected_point point = {.local = chosen->local,
                            .world_from_local = node_matrix_from(scene, node, origin)};
    clip_mesh_desc mesh;
    clip_pose pose;
    if (!chosen->is_vertex || !get_posed(scene, node, &mesh, &pose)) {
        return point;
    }
    point.local = mesh.positions[chosen->vertex];
    for (uint32_t i = 0; i < mesh.morph_offset_count; i++) {
        const clip_morph_offset *offset = &mesh.morph_offsets[i];
        if (offset->vertex == chosen->vertex && offset->target < pose.weight_count) {
            const float weight = pose.weights[offset->target];
            point.local = clip_vec3_add(point.local, clip_vec3_scale(offset->position, weight));
            point.target_count += weight != 0;
        }
    }
    for (uint32_t i = 0; pose.skin.joint_count > 0 && i < mesh.influence_count; i++) {
        if (mesh.influences[i].vertex == chosen->vertex) {
            add_joint(&point, share_of(scene, node, &pose.skin, mesh.influences[i], origin));
        }
    }
    point.world_from_local.m[3][3] = 1; // The weights add up to that, but for rounding.
    return point;
}
