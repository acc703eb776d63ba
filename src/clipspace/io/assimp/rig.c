// Takes assimp's skins, and joins its meshes with the morph targets that were read beforehand.
#include "rig.h"

#include <clipspace/math/mat4.h>

#include <assimp/scene.h>

clip_mat4 clip_assimp_matrix(const struct aiMatrix4x4 *m) {
    return clip_mat4_from_rows(clip_v4(m->a1, m->a2, m->a3, m->a4),
                               clip_v4(m->b1, m->b2, m->b3, m->b4),
                               clip_v4(m->c1, m->c2, m->c3, m->c4), clip_v4(0, 0, 0, 1));
}

const clip_assimp_morph *clip_assimp_morph_of(const clip_assimp_job *job,
                                              const struct aiMesh *mesh) {
    const clip_assimp_extras *extras = job->extras;
    const uint32_t number = extras ? clip_names_find(&extras->morph_numbers, mesh->mName.data) : 0;
    return number ? &extras->morphs.items[number - 1] : NULL;
}

// assimp gives every corner a vertex of its own. Those that have one position and the same
// influences are one point, of which the first vertex stands for all.
static bool find_points(clip_import *import, const struct aiMesh *mesh, uint32_t *points) {
    struct {
        uint64_t influences;  // A hash of them.
        uint32_t position[4]; // The bits of x, y and z.
    } *keys = clip_import_alloc(import, mesh->mNumVertices, sizeof *keys);
    const size_t slot_count = 2 * (size_t)mesh->mNumVertices;
    uint32_t *slots = clip_import_alloc(import, slot_count, sizeof *slots);
    if (!keys || !slots) {
        return false;
    }
    const uint64_t spread = 0x9e3779b97f4a7c15;
    for (uint64_t joint = 0; joint < mesh->mNumBones; joint++) {
        for (size_t i = 0; i < mesh->mBones[joint]->mNumWeights; i++) {
            const struct aiVertexWeight pull = mesh->mBones[joint]->mWeights[i];
            uint32_t bits;
            memcpy(&bits, &pull.mWeight, sizeof bits);
            uint64_t *hash = &keys[pull.mVertexId % mesh->mNumVertices].influences;
            *hash = (*hash ^ *hash >> 29 ^ (joint << 32 | bits)) * spread;
        }
    }
    for (uint32_t i = 0; i < mesh->mNumVertices; i++) {
        memcpy(keys[i].position, &mesh->mVertices[i], sizeof *mesh->mVertices);
        uint64_t words[3];
        memcpy(words, &keys[i], sizeof words);
        size_t at =
            ((((words[0] * spread) ^ words[1]) * spread ^ words[2]) * spread >> 24) % slot_count;
        while (slots[at] && memcmp(&keys[slots[at] - 1], words, sizeof words) != 0) {
            at = (at + 1) % slot_count;
        }
        slots[at] = slots[at] ? slots[at] : i + 1;
        points[i] = slots[at] - 1;
    }
    return true;
}

// `firsts` tells the vertices that stand for a point, and `points` which point that is.
static void take_influences(clip_import *import, const struct aiMesh *mesh, const uint32_t *firsts,
                            const uint32_t *points, clip_geometry *geometry) {
    size_t most = 0;
    for (size_t joint = 0; joint < mesh->mNumBones; joint++) {
        most += mesh->mBones[joint]->mNumWeights;
    }
    clip_influence *all = clip_import_alloc(import, most, sizeof *all);
    for (uint32_t joint = 0; all && joint < mesh->mNumBones; joint++) {
        for (size_t i = 0; i < mesh->mBones[joint]->mNumWeights; i++) {
            const struct aiVertexWeight pull = mesh->mBones[joint]->mWeights[i];
            if (pull.mVertexId < mesh->mNumVertices && firsts[pull.mVertexId] == pull.mVertexId) {
                all[geometry->influence_count++] =
                    (clip_influence){points[pull.mVertexId], joint, pull.mWeight};
            }
        }
    }
    geometry->influences = all;
}

// Gives a geometry its real positions, and returns the point of each of assimp's vertices.
static const uint32_t *trace_back(clip_import *import, const struct aiMesh *mesh,
                                  const clip_geometry *real, clip_geometry *geometry) {
    uint32_t *points = clip_import_alloc(import, mesh->mNumVertices, sizeof *points);
    for (size_t i = 0; points && i < mesh->mNumVertices; i++) {
        // assimp may read a large whole number slightly off.
        const float number = mesh->mVertices[i].x + 0.25f;
        points[i] = number >= 0 && number < 0x1p31f ? (uint32_t)number : UINT32_MAX;
    }
    geometry->attributes[CLIP_POSITIONS] = real->attributes[CLIP_POSITIONS];
    geometry->vertex_count = geometry->remainder_count = real->vertex_count;
    geometry->remainders = real->remainders;
    geometry->morph_offsets = real->morph_offsets;
    geometry->morph_offset_count = real->morph_offset_count;
    return points;
}

void clip_assimp_take_rig(clip_import *import, const clip_assimp_job *job,
                          const struct aiMesh *mesh, clip_geometry *geometry) {
    const clip_assimp_morph *morph = clip_assimp_morph_of(job, mesh);
    if (mesh->mNumAnimMeshes) {
        clip_import_warn(import, "morph targets are left out in this format");
    }
    if ((!morph && !mesh->mNumBones) || !geometry->vertex_count || !geometry->corners) {
        return;
    }
    uint32_t *firsts = clip_import_alloc(import, mesh->mNumVertices, sizeof *firsts);
    uint32_t *corners = clip_import_alloc(import, geometry->corner_count, sizeof *corners);
    const uint32_t *points = morph ? trace_back(import, mesh, &morph->points, geometry) : firsts;
    if (!firsts || !corners || !points || !find_points(import, mesh, firsts)) {
        return;
    }
    take_influences(import, mesh, firsts, points, geometry);
    for (size_t i = 0; i < geometry->corner_count; i++) {
        const uint32_t vertex = geometry->corners[i];
        corners[i] = vertex < mesh->mNumVertices ? points[vertex] : UINT32_MAX;
    }
    for (clip_attribute i = CLIP_POSITIONS + 1; i < CLIP_ATTRIBUTES; i++) {
        geometry->own_corners[i] = geometry->attributes[i] ? geometry->corners : NULL;
    }
    geometry->corners = corners;
}

static void send_skin(const clip_assimp_sent *sent, clip_assimp_bent bent) {
    clip_import *import = sent->import;
    const size_t count = bent.mesh->mNumBones;
    uint32_t *joints = clip_import_alloc(import, count, sizeof *joints);
    clip_mat4 *joint_from_mesh = clip_import_alloc(import, count, sizeof *joint_from_mesh);
    for (size_t i = 0; joints && joint_from_mesh && i < count; i++) {
        const struct aiBone *bone = bent.mesh->mBones[i];
        joints[i] = clip_names_find(&sent->nodes, bone->mName.data);
        joint_from_mesh[i] = clip_assimp_matrix(&bone->mOffsetMatrix);
        if (!joints[i] && bone->mNumWeights) {
            clip_import_warn(import, "joint \"%s\" is not in the scene", bone->mName.data);
        }
    }
    // The joints alone place a mesh. Blender's COLLADA needs the mesh's own node as well, which a
    // skin relative to the root gives it.
    const uint32_t root = 1;
    if (clip_import_ok(import)) {
        clip_send_skin(import, bent.node, sent->job->from_blender ? root : 0, joints,
                       joint_from_mesh, count);
    }
}

void clip_assimp_send_rigs(const clip_assimp_sent *sent) {
    for (size_t i = 0; i < sent->bent.count; i++) {
        const clip_assimp_bent bent = sent->bent.items[i];
        const clip_assimp_morph *morph = clip_assimp_morph_of(sent->job, bent.mesh);
        const size_t mark = sent->import->blocks.count;
        send_skin(sent, bent);
        if (morph) {
            clip_send_weights(sent->import, bent.node, morph->weights, morph->target_count);
        }
        clip_import_release(sent->import, mark);
    }
}
