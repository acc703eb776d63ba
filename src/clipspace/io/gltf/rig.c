// Reads a glTF document's skins and morph targets: what meshes hold of them, and then what nodes
// do.
#include "gltf.h"

#include <clipspace/io/import/rig.h>
#include <clipspace/math/mat4.h>

#include <stdio.h>
#include <stdlib.h>

// An attribute with an element for each vertex, or null.
static const float *read_attribute(clip_gltf *gltf, const cJSON *attributes, const char *key,
                                   size_t width, size_t vertex_count) {
    size_t count;
    const float *values = clip_gltf_read_floats(
        gltf, clip_gltf_follow(gltf, attributes, key, CLIP_GLTF_ACCESSOR), width, &count);
    if (values && count < vertex_count) {
        clip_import_malformed(gltf->import, "a mesh has fewer of %s than positions", key);
        return NULL;
    }
    return values;
}

void clip_gltf_add_influences(clip_import *import, const float *joints, const float *weights,
                              size_t vertex_count, clip_gltf_rig *rig) {
    for (size_t i = 0; i < 4 * vertex_count && clip_import_ok(import); i++) {
        if (weights[i] != 0) {
            const bool sound = joints[i] >= 0 && joints[i] < CLIP_MAX_JOINTS;
            const uint32_t joint = sound ? (uint32_t)joints[i] : CLIP_MAX_JOINTS;
            rig->joint_count = joint < rig->joint_count ? rig->joint_count : joint + 1;
            (void)CLIP_IMPORT_PUSH(import, rig->influences,
                                   (clip_influence){(uint32_t)(i / 4), joint, weights[i]});
        }
    }
}

// Each set holds four influences of every vertex.
void clip_gltf_read_influences(clip_gltf *gltf, const cJSON *primitive, size_t vertex_count,
                               clip_gltf_rig *rig) {
    const cJSON *attributes = clip_json_member(primitive, "attributes");
    for (unsigned set = 0; clip_import_ok(gltf->import); set++) {
        char joints_key[24], weights_key[24];
        snprintf(joints_key, sizeof joints_key, "JOINTS_%u", set);
        snprintf(weights_key, sizeof weights_key, "WEIGHTS_%u", set);
        const size_t mark = gltf->import->blocks.count;
        const float *joints = read_attribute(gltf, attributes, joints_key, 4, vertex_count);
        const float *weights = read_attribute(gltf, attributes, weights_key, 4, vertex_count);
        if (!joints || !weights) {
            if (joints || weights) {
                clip_import_warn(gltf->import,
                                 "a mesh has only one of %s and %s, which is left out", joints_key,
                                 weights_key);
            }
            return;
        }
        clip_gltf_add_influences(gltf->import, joints, weights, vertex_count, rig);
        clip_import_release(gltf->import, mark);
    }
}

static bool is_zero(clip_vec3 v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

void clip_gltf_read_targets(clip_gltf *gltf, const cJSON *primitive, size_t vertex_count,
                            clip_gltf_rig *rig) {
    clip_import *import = gltf->import;
    uint32_t number = 0;
    const cJSON *target;
    cJSON_ArrayForEach (target, clip_gltf_array(gltf, primitive, "targets")) {
        const size_t mark = import->blocks.count;
        const clip_vec3 *positions =
            (const clip_vec3 *)read_attribute(gltf, target, "POSITION", 3, vertex_count);
        const clip_vec3 *normals =
            (const clip_vec3 *)read_attribute(gltf, target, "NORMAL", 3, vertex_count);
        for (uint32_t i = 0; (positions || normals) && i < vertex_count; i++) {
            const clip_morph_offset offset = {i, number, positions ? positions[i] : (clip_vec3){0},
                                              normals ? normals[i] : (clip_vec3){0}};
            if (!(is_zero(offset.position) && is_zero(offset.normal)) &&
                !CLIP_IMPORT_PUSH(import, rig->offsets, offset)) {
                return;
            }
        }
        if (clip_json_member(target, "TEXCOORD_0") || clip_json_member(target, "TEXCOORD_1") ||
            clip_json_member(target, "COLOR_0")) {
            clip_import_warn(import, "morph targets do not change texture coordinates or colours");
        }
        clip_import_release(import, mark);
        number++;
    }
}

uint32_t clip_gltf_send_rigged(clip_import *import, clip_geometry geometry, clip_gltf_rig *rig,
                               const char *name) {
    geometry.influences = rig->influences.items;
    geometry.influence_count = rig->influences.count;
    geometry.morph_offsets = rig->offsets.items;
    geometry.morph_offset_count = rig->offsets.count;
    const uint32_t number = clip_send_geometry(import, geometry, name);
    free(rig->influences.items);
    free(rig->offsets.items);
    return number;
}

size_t clip_gltf_target_count(clip_gltf *gltf, const clip_gltf_item *node) {
    const clip_gltf_item *mesh = clip_gltf_follow(gltf, node->json, "mesh", CLIP_GLTF_MESH);
    size_t most = 0;
    for (size_t i = 0; mesh && i < mesh->primitive_count; i++) {
        const size_t count =
            (size_t)cJSON_GetArraySize(clip_gltf_array(gltf, mesh->primitives[i].json, "targets"));
        most = count > most ? count : most;
    }
    return most;
}

static void send_skin(clip_gltf *gltf, const clip_gltf_item *node, const clip_gltf_item *mesh,
                      const clip_gltf_item *skin) {
    clip_import *import = gltf->import;
    const cJSON *list = clip_gltf_array(gltf, skin->json, "joints"), *index;
    const size_t count = (size_t)cJSON_GetArraySize(list);
    size_t given;
    const float *matrices = clip_gltf_read_floats(
        gltf, clip_gltf_follow(gltf, skin->json, "inverseBindMatrices", CLIP_GLTF_ACCESSOR), 16,
        &given);
    uint32_t *joints = clip_import_alloc(import, count, sizeof *joints);
    clip_mat4 *joint_from_mesh = clip_import_alloc(import, count, sizeof *joint_from_mesh);
    if (matrices && given < count) {
        clip_import_malformed(import, "skin %u has fewer bind matrices than joints", skin->index);
    }
    if (!clip_import_ok(import)) {
        return;
    }
    size_t i = 0;
    cJSON_ArrayForEach (index, list) {
        joint_from_mesh[i] = matrices ? ((const clip_mat4 *)matrices)[i] : clip_mat4_identity();
        joints[i++] = clip_gltf_need_node(gltf, clip_gltf_item_at(gltf, index, CLIP_GLTF_NODE), 0);
    }
    for (size_t k = 0; k < mesh->primitive_count; k++) {
        if (mesh->primitives[k].joint_count > count) {
            clip_import_warn(import, "mesh %u names joints that skin %u does not have", mesh->index,
                             skin->index);
        }
    }
    clip_send_skin(import, node->number, 0, joints, joint_from_mesh, count);
}

// A node's own weights replace those of its mesh.
static void send_weights(clip_gltf *gltf, const clip_gltf_item *node, const clip_gltf_item *mesh) {
    const cJSON *owner = clip_json_member(node->json, "weights") ? node->json : mesh->json;
    const size_t count = (size_t)cJSON_GetArraySize(clip_gltf_array(gltf, owner, "weights"));
    float *weights = count ? clip_import_alloc(gltf->import, count, sizeof *weights) : NULL;
    if (weights && clip_gltf_floats(gltf, owner, "weights", weights, count)) {
        clip_send_weights(gltf->import, node->number, weights, count);
    }
}

bool clip_gltf_send_poses(clip_gltf *gltf) {
    for (size_t i = 0; i < gltf->lists[CLIP_GLTF_NODE].count && clip_import_ok(gltf->import); i++) {
        const clip_gltf_item *node = &gltf->lists[CLIP_GLTF_NODE].items[i];
        const clip_gltf_item *mesh = clip_gltf_follow(gltf, node->json, "mesh", CLIP_GLTF_MESH);
        const clip_gltf_item *skin = clip_gltf_follow(gltf, node->json, "skin", CLIP_GLTF_SKIN);
        const size_t mark = gltf->import->blocks.count;
        if (node->number && mesh) {
            send_weights(gltf, node, mesh);
        }
        if (node->number && mesh && skin) {
            send_skin(gltf, node, mesh, skin);
        }
        clip_import_release(gltf->import, mark);
    }
    return clip_import_ok(gltf->import);
}
