// Takes assimp's tree of nodes, with its cameras.
#include "rig.h"

#include <clipspace/math/transform.h>

#include <assimp/scene.h>
#include <math.h>
#include <stdlib.h>

typedef struct part {
    bool done;
    uint32_t number;
} part;

// A scene's meshes and materials are each sent when first used.
typedef struct sending {
    clip_assimp_sent sent;
    part *meshes, *materials;
    clip_texture_source *embedded;
    uint32_t meshes_done;
} sending;

// Fills in a node's mesh and material.
static void use_mesh(sending *from, uint32_t index, clip_node_record *node) {
    clip_import *import = from->sent.import;
    const clip_assimp_job *job = from->sent.job;
    const struct aiScene *scene = from->sent.scene;
    const struct aiMesh *mesh = scene->mMeshes[index];
    if (mesh->mMaterialIndex < scene->mNumMaterials) {
        part *material = &from->materials[mesh->mMaterialIndex];
        if (!material->done) {
            *material = (part){true, clip_assimp_send_material(
                                         import, job, scene, mesh->mMaterialIndex, from->embedded)};
        }
        node->material = material->number;
    }
    if (!node->material) {
        node->material = clip_plain_material(import, !job->one_sided, mesh->mColors[0]);
    }
    if (!from->meshes[index].done) {
        clip_import_progress(import, CLIP_LOAD_STAGE_MESHES,
                             from->meshes_done++ / (double)scene->mNumMeshes);
        from->meshes[index] = (part){true, clip_assimp_send_mesh(import, job, mesh)};
    }
    node->mesh = from->meshes[index].number;
}

// Sends a node that shows one of the scene's meshes, or none if there is no such one.
static uint32_t send_with_mesh(sending *from, clip_node_record record, uint32_t index,
                               const char *name) {
    const struct aiMesh *mesh = clip_assimp_mesh_at(from->sent.scene, index);
    if (mesh) {
        use_mesh(from, index, &record);
    }
    const clip_assimp_bent bent = {mesh, clip_send_node(from->sent.import, &record, name)};
    if (bent.node && record.mesh &&
        (mesh->mNumBones || clip_assimp_morph_of(from->sent.job, mesh))) {
        (void)CLIP_IMPORT_PUSH(from->sent.import, from->sent.bent, bent);
    }
    return bent.node;
}

static bool send_node(sending *from, const struct aiNode *node, uint32_t parent) {
    clip_import *import = from->sent.import;
    // On the root, assimp adds a change of axes and units to what a COLLADA file holds.
    const bool converted = !parent && from->sent.job->format == CLIP_ASSIMP_COLLADA;
    const clip_mat4 matrix =
        converted ? clip_mat4_identity() : clip_assimp_matrix(&node->mTransformation);
    const clip_decomposition factors = clip_mat4_decompose(matrix);
    const char *id = node->mName.data;
    const clip_node_record record = {.parent = parent,
                                     .transform =
                                         factors.ok ? factors.transform : clip_transform_identity(),
                                     .has_matrix = true,
                                     .parent_from_local = matrix,
                                     .origin = clip_assimp_offset(from->sent.job->offsets, id)};
    // Names in angle brackets, such as <3DSRoot>, are assimp's own.
    const char *name = *id && *id != '<' ? id : clip_path_name(import->path);
    const bool own = node->mNumMeshes == 1;
    const uint32_t number = send_with_mesh(from, record, own ? *node->mMeshes : UINT32_MAX, name);
    for (size_t i = 0; number && !own && i < node->mNumMeshes; i++) {
        const clip_node_record child = {.parent = number, .transform = clip_transform_identity()};
        send_with_mesh(from, child, node->mMeshes[i], name);
    }
    bool ok = clip_import_ok(import) && clip_names_add(import, &from->sent.nodes, id, number);
    for (size_t i = 0; ok && i < node->mNumChildren; i++) {
        ok = send_node(from, node->mChildren[i], number);
    }
    return ok;
}

static clip_vec3 take_vector(struct aiVector3D v) {
    return clip_v3(v.x, v.y, v.z);
}

// A camera's own position is never used: where assimp fills it in, it repeats that of the node.
static clip_camera_record take_lens(const clip_assimp_job *job, const struct aiCamera *camera) {
    const float number = camera->mClipPlaneNear;
    if (job->format == CLIP_ASSIMP_COLLADA && number >= 1 && number <= (float)job->lens_count) {
        return job->lenses[(size_t)number - 1];
    }
    const double half_width = tan(camera->mHorizontalFOV * 0.5);
    return (clip_camera_record){
        .gaze = take_vector(camera->mLookAt),
        .up = take_vector(camera->mUp),
        .extent = 2 * atan(half_width / (camera->mAspect > 0 ? camera->mAspect : 1)),
        .aspect = camera->mAspect,
        .z_near = camera->mClipPlaneNear,
        .z_far = camera->mClipPlaneFar};
}

static void send_cameras(const clip_assimp_sent *from) {
    for (size_t i = 0; i < from->scene->mNumCameras; i++) {
        const struct aiCamera *camera = from->scene->mCameras[i];
        clip_camera_record record = take_lens(from->job, camera);
        record.node = clip_names_find(&from->nodes, camera->mName.data);
        if (record.node) {
            clip_send_camera(from->import, record, camera->mName.data);
        }
    }
}

// The up axis. assimp keeps that of a COLLADA file only as the rotation that it adds to the root.
static clip_vec3 find_up(const clip_assimp_sent *from) {
    const struct aiMatrix4x4 *turn = &from->scene->mRootNode->mTransformation;
    return from->job->format != CLIP_ASSIMP_COLLADA ? clip_v3(0, 1, 0)
           : turn->b1 != 0                          ? clip_v3(1, 0, 0)
           : turn->b3 != 0                          ? clip_v3(0, 0, 1)
                                                    : clip_v3(0, 1, 0);
}

bool clip_assimp_send_scene(clip_import *import, const clip_assimp_job *job,
                            const struct aiScene *scene) {
    if (scene->mNumLights) {
        clip_import_warn(import, "the file's lights are not supported, and are left out");
    }
    sending from = {.sent = {.import = import, .job = job, .scene = scene},
                    .meshes = clip_import_alloc(import, scene->mNumMeshes, sizeof(part)),
                    .materials = clip_import_alloc(import, scene->mNumMaterials, sizeof(part)),
                    .embedded =
                        clip_import_alloc(import, scene->mNumTextures, sizeof *from.embedded)};
    if (clip_import_ok(import) && send_node(&from, scene->mRootNode, 0)) {
        import->end.up = find_up(&from.sent);
        send_cameras(&from.sent);
        clip_assimp_send_rigs(&from.sent);
        clip_assimp_send_animations(&from.sent);
    }
    clip_names_release(&from.sent.nodes);
    free(from.sent.bent.items);
    return clip_import_ok(import);
}
