// Takes assimp's tree of nodes, with its cameras and its animation.
#include "assimp.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/transform.h>

#include <assimp/scene.h>
#include <math.h>
#include <string.h>

typedef struct sent {
    bool done;
    uint32_t number;
} sent;

struct clip_assimp_parts {
    clip_import *import;
    const clip_assimp_job *job;
    const struct aiScene *scene;
    sent *meshes, *materials;
    clip_texture_source *embedded;
    uint32_t meshes_done;
    clip_names nodes;
};

clip_assimp_parts *clip_assimp_list_parts(clip_import *import, const clip_assimp_job *job,
                                          const struct aiScene *scene) {
    if (scene->mNumLights) {
        clip_import_warn(import, "the file's lights are not supported, and are left out");
    }
    clip_assimp_parts *parts = clip_import_alloc(import, 1, sizeof *parts);
    if (parts) {
        *parts = (clip_assimp_parts){
            .import = import,
            .job = job,
            .scene = scene,
            .meshes = clip_import_alloc(import, scene->mNumMeshes, sizeof(sent)),
            .materials = clip_import_alloc(import, scene->mNumMaterials, sizeof(sent)),
            .embedded = clip_import_alloc(import, scene->mNumTextures, sizeof *parts->embedded)};
    }
    return clip_import_ok(import) ? parts : NULL;
}

// Fills in a node's mesh and material, sending them when they are first used.
static void use_mesh(clip_assimp_parts *from, const struct aiNode *owner, size_t rank,
                     clip_node_record *node) {
    const uint32_t index = owner->mMeshes[rank];
    const struct aiScene *scene = from->scene;
    if (index >= scene->mNumMeshes) {
        return;
    }
    const struct aiMesh *mesh = scene->mMeshes[index];
    if (mesh->mMaterialIndex < scene->mNumMaterials) {
        sent *material = &from->materials[mesh->mMaterialIndex];
        if (!material->done) {
            *material =
                (sent){true, clip_assimp_send_material(from->import, from->job, scene,
                                                       mesh->mMaterialIndex, from->embedded)};
        }
        node->material = material->number;
    }
    if (!node->material) {
        node->material = clip_plain_material(from->import, !from->job->one_sided, mesh->mColors[0]);
    }
    if (!from->meshes[index].done) {
        clip_import_progress(from->import, CLIP_LOAD_STAGE_MESHES,
                             from->meshes_done++ / (double)scene->mNumMeshes);
        from->meshes[index] =
            (sent){true, clip_assimp_send_mesh(from->import, from->job, mesh, rank)};
    }
    node->mesh = from->meshes[index].number;
}

static clip_mat4 take_matrix(const struct aiMatrix4x4 *m) {
    return clip_mat4_from_rows(clip_v4(m->a1, m->a2, m->a3, m->a4),
                               clip_v4(m->b1, m->b2, m->b3, m->b4),
                               clip_v4(m->c1, m->c2, m->c3, m->c4), clip_v4(0, 0, 0, 1));
}

static const struct aiNode *find_node(const struct aiNode *node, const char *name) {
    const struct aiNode *found = strcmp(node->mName.data, name) == 0 ? node : NULL;
    for (size_t i = 0; !found && i < node->mNumChildren; i++) {
        found = find_node(node->mChildren[i], name);
    }
    return found;
}

// COLLADA, like glTF, places a skinned mesh by its joints. At rest they all agree, so the first
// joint is used. Blender's files need the mesh's own node as well. The record of a mesh without a
// skin is left alone.
static void place_skin(const clip_assimp_parts *parts, uint32_t index, clip_node_record *record) {
    const struct aiScene *scene = parts->scene;
    if (parts->job->format != CLIP_ASSIMP_COLLADA || index >= scene->mNumMeshes ||
        !scene->mMeshes[index]->mNumBones) {
        return;
    }
    const struct aiBone *bone = scene->mMeshes[index]->mBones[0];
    clip_mat4 world_from_mesh = take_matrix(&bone->mOffsetMatrix);
    for (const struct aiNode *node = find_node(scene->mRootNode, bone->mName.data);
         node && node->mParent; node = node->mParent) {
        world_from_mesh = clip_mat4_mul(take_matrix(&node->mTransformation), world_from_mesh);
        record->parent = parts->job->from_blender ? record->parent : 0;
        record->has_matrix = true;
        record->parent_from_local = world_from_mesh;
    }
}

uint32_t clip_assimp_send_node(clip_assimp_parts *parts, clip_node_record record,
                               const struct aiNode *node, const char *name) {
    // Names in angle brackets, such as <3DSRoot>, are assimp's own.
    name = *name && *name != '<' ? name : clip_path_name(parts->import->path);
    const bool skinned = node->mNumMeshes && *node->mMeshes < parts->scene->mNumMeshes &&
                         parts->scene->mMeshes[*node->mMeshes]->mNumBones;
    const bool own = node->mNumMeshes == 1 && !skinned;
    if (own) {
        use_mesh(parts, node, 0, &record);
    }
    const uint32_t number = clip_send_node(parts->import, &record, name);
    for (size_t i = 0; number && !own && i < node->mNumMeshes; i++) {
        clip_node_record part = {.parent = number, .transform = clip_transform_identity()};
        use_mesh(parts, node, i, &part);
        place_skin(parts, node->mMeshes[i], &part);
        clip_send_node(parts->import, &part, name);
    }
    return clip_import_ok(parts->import) ? number : 0;
}

static bool send_node(clip_assimp_parts *from, const struct aiNode *node, uint32_t parent) {
    // On the root, assimp adds a change of axes and units to what a COLLADA file holds.
    const bool converted = !parent && from->job->format == CLIP_ASSIMP_COLLADA;
    const clip_mat4 matrix = converted ? clip_mat4_identity() : take_matrix(&node->mTransformation);
    const clip_decomposition factors = clip_mat4_decompose(matrix);
    const clip_node_record record = {
        .parent = parent,
        .transform = factors.ok ? factors.transform : clip_transform_identity(),
        .has_matrix = true,
        .parent_from_local = matrix,
        .origin = clip_assimp_offset(from->job->offsets, node->mName.data)};
    const uint32_t number = clip_assimp_send_node(from, record, node, node->mName.data);
    bool ok = number && clip_names_add(from->import, &from->nodes, node->mName.data, number);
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

static void send_cameras(const clip_assimp_parts *from) {
    for (size_t i = 0; i < from->scene->mNumCameras; i++) {
        const struct aiCamera *camera = from->scene->mCameras[i];
        clip_camera_record record = take_lens(from->job, camera);
        record.node = clip_names_find(&from->nodes, camera->mName.data);
        if (record.node) {
            clip_send_camera(from->import, record, camera->mName.data);
        }
    }
}

// Whether anything changes between two keys that are further apart than frames are.
static bool has_gaps(const float *times, const clip_vec4 *values, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const clip_vec4 change = clip_vec4_sub(values[i], values[i - 1]);
        if (times[i] - times[i - 1] > 0.1f && clip_vec4_dot(change, change) > 1e-8f) {
            return true;
        }
    }
    return false;
}

static void send_track(const clip_assimp_parts *from, const struct aiNodeAnim *channel,
                       uint32_t node, clip_property property, double ticks_per_second) {
    clip_import *import = from->import;
    const bool turns = property == CLIP_ROTATION, moves = property == CLIP_TRANSLATION;
    const struct aiVectorKey *vectors = moves ? channel->mPositionKeys : channel->mScalingKeys;
    const uint32_t count = turns   ? channel->mNumRotationKeys
                           : moves ? channel->mNumPositionKeys
                                   : channel->mNumScalingKeys;
    const size_t mark = import->blocks.count;
    float *times = clip_import_alloc(import, count, sizeof *times);
    clip_vec4 *values = clip_import_alloc(import, count, sizeof *values);
    for (size_t i = 0; times && values && i < count; i++) {
        const double ticks = turns ? channel->mRotationKeys[i].mTime : vectors[i].mTime;
        times[i] = clip_narrow(ticks / ticks_per_second);
        if (turns) {
            const struct aiQuaternion q = channel->mRotationKeys[i].mValue;
            values[i] = clip_v4(q.x, q.y, q.z, q.w);
        } else {
            values[i] = clip_direction(take_vector(vectors[i].mValue));
        }
    }
    if (times && values) {
        if (from->job->curved && has_gaps(times, values, count)) {
            clip_import_warn(
                import, "curves and steps between animation keys are played as straight lines");
        }
        clip_send_track(import, (clip_track_record){node, property, CLIP_LINEAR, count}, times,
                        values);
    }
    clip_import_release(import, mark);
}

// Animations play together, except that one is left out if an earlier one moves any of its nodes.
static void send_animations(const clip_assimp_parts *from) {
    bool *moved = clip_import_alloc(from->import, from->import->node_depths.count + 1, 1);
    for (size_t i = 0; moved && i < from->scene->mNumAnimations; i++) {
        const struct aiAnimation *animation = from->scene->mAnimations[i];
        const double rate = animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : 25;
        bool clashes = false;
        for (size_t k = 0; k < animation->mNumChannels; k++) {
            clashes |=
                moved[clip_names_find(&from->nodes, animation->mChannels[k]->mNodeName.data)];
        }
        for (size_t k = 0; !clashes && k < animation->mNumChannels; k++) {
            const struct aiNodeAnim *channel = animation->mChannels[k];
            const uint32_t node = clip_names_find(&from->nodes, channel->mNodeName.data);
            for (clip_property property = 0; node && property <= CLIP_SCALE; property++) {
                send_track(from, channel, node, property, rate);
                moved[node] = true;
            }
        }
    }
}

// The up axis. assimp keeps that of a COLLADA file only as the rotation that it adds to the root.
static clip_vec3 find_up(const clip_assimp_parts *from) {
    const struct aiMatrix4x4 *turn = &from->scene->mRootNode->mTransformation;
    return from->job->format != CLIP_ASSIMP_COLLADA ? clip_v3(0, 1, 0)
           : turn->b1 != 0                          ? clip_v3(1, 0, 0)
           : turn->b3 != 0                          ? clip_v3(0, 0, 1)
                                                    : clip_v3(0, 1, 0);
}

bool clip_assimp_send_scene(clip_import *import, const clip_assimp_job *job,
                            const struct aiScene *scene) {
    clip_assimp_parts *parts = clip_assimp_list_parts(import, job, scene);
    if (!parts) {
        return false;
    }
    if (send_node(parts, scene->mRootNode, 0)) {
        import->end.up = find_up(parts);
        send_cameras(parts);
        send_animations(parts);
    }
    clip_names_release(&parts->nodes);
    return clip_import_ok(import);
}
