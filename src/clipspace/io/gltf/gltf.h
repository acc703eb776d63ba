// Private: a glTF 2 document being read.
//
// assimp decodes its Draco meshes. The rest is read from the JSON, because assimp's scene cannot
// carry it exactly: it loses a camera's missing far plane, the kind of interpolation, the slopes
// of cubic keys and the type of quantised attributes.
#ifndef CLIPSPACE_IO_GLTF_GLTF_H
#define CLIPSPACE_IO_GLTF_GLTF_H

#include <clipspace/io/import/geometry.h>

#include <cJSON.h>

// The document's top-level arrays.
typedef enum clip_gltf_kind {
    CLIP_GLTF_ACCESSOR,
    CLIP_GLTF_BUFFER,
    CLIP_GLTF_VIEW,
    CLIP_GLTF_CAMERA,
    CLIP_GLTF_IMAGE,
    CLIP_GLTF_MATERIAL,
    CLIP_GLTF_MESH,
    CLIP_GLTF_NODE,
    CLIP_GLTF_SAMPLER,
    CLIP_GLTF_SCENE,
    CLIP_GLTF_SKIN,
    CLIP_GLTF_TEXTURE,
    CLIP_GLTF_KINDS,
} clip_gltf_kind;

typedef struct clip_gltf_primitive {
    const cJSON *json;
    const struct aiMesh *decoded; // For Draco.
    uint32_t mesh, material;      // Once sent.
    uint32_t joint_count;         // How many its skin must have.
} clip_gltf_primitive;

// An entry of one of the arrays, with what has been made of it so far.
typedef struct clip_gltf_item {
    const cJSON *json;
    uint32_t index;
    bool done;
    uint32_t number;  // A material's or a node's, once sent.
    clip_bytes bytes; // A buffer's, a buffer view's or an image's.
    clip_gltf_primitive *primitives;
    size_t primitive_count;
    struct clip_gltf_item *parent; // A node's.
    // Set in a roughness image and an occlusion image that are packed into one texture: each points
    // to the other.
    struct clip_gltf_item *occlusion, *roughness;
    uint8_t animated; // A bit for each of a node's properties that plays by default.
} clip_gltf_item;

typedef struct clip_gltf {
    clip_import *import;
    const cJSON *root;
    clip_bytes binary; // A GLB's own buffer.
    struct {
        clip_gltf_item *items;
        size_t count;
    } lists[CLIP_GLTF_KINDS];
    const struct aiScene *draco;
    uint64_t primitives; // In all meshes.
    clip_gltf_item default_material;
} clip_gltf;

// Fails on a version or a required extension that is not supported, and warns of other extensions.
bool clip_gltf_check_support(clip_gltf *gltf);

// Members of objects. An object may be null. One that is missing gives the default, and one of the
// wrong type also fails the import.

bool clip_gltf_index_lists(clip_gltf *gltf);
const cJSON *clip_json_member(const cJSON *object, const char *key);
const cJSON *clip_gltf_extension(const cJSON *object, const char *name);
const cJSON *clip_gltf_array(clip_gltf *gltf, const cJSON *object, const char *key);
const char *clip_gltf_string(clip_gltf *gltf, const cJSON *object, const char *key); // Or "".
double clip_gltf_number(clip_gltf *gltf, const cJSON *object, const char *key, double otherwise);
float clip_gltf_float(clip_gltf *gltf, const cJSON *object, const char *key, float otherwise);
uint64_t clip_gltf_whole(clip_gltf *gltf, const cJSON *object, const char *key, uint64_t otherwise);

// Overwrites `count` floats, and says whether the member is there.
bool clip_gltf_floats(clip_gltf *gltf, const cJSON *object, const char *key, float *values,
                      size_t count);

// The entry that an index names, or null.
clip_gltf_item *clip_gltf_item_at(clip_gltf *gltf, const cJSON *index, clip_gltf_kind kind);
clip_gltf_item *clip_gltf_follow(clip_gltf *gltf, const cJSON *object, const char *key,
                                 clip_gltf_kind kind);

// Binary data.

// Finds the bytes of every buffer and buffer view.
bool clip_gltf_load_buffers(clip_gltf *gltf);

// The bytes of a data URI; none if it is another kind.
clip_bytes clip_gltf_data_uri(clip_import *import, const char *uri);

// An accessor's elements as `width` floats each, padded with ones. Null if there is no accessor, or
// on failure. It may point into the file.
const float *clip_gltf_read_floats(clip_gltf *gltf, const clip_gltf_item *accessor, size_t width,
                                   size_t *count);

// The same for indices.
const uint32_t *clip_gltf_read_indices(clip_gltf *gltf, const clip_gltf_item *accessor,
                                       size_t *count);

// The scene.

// Lists each mesh's primitives, and checks their sizes against the limits.
bool clip_gltf_list_primitives(clip_gltf *gltf);

bool clip_gltf_decode_draco(clip_gltf *gltf);

// Sends a primitive that has been decoded, and returns its mesh's number.
uint32_t clip_gltf_send_draco(clip_gltf *gltf, clip_gltf_primitive *primitive, const char *name);

// Sends a mesh's primitives and their materials, unless that has been done.
bool clip_gltf_send_mesh(clip_gltf *gltf, clip_gltf_item *mesh);

// The material's number, sending it if it has none yet. Null is glTF's default material.
uint32_t clip_gltf_material(clip_gltf *gltf, clip_gltf_item *item);

// The map that a material's reference to a texture describes. Its texture is 0 if there is none.
clip_map clip_gltf_map(clip_gltf *gltf, const cJSON *reference, bool linear);

// What a material's extensions add to it, which lasts to the end of the import; or null.
const clip_finish *clip_gltf_finish(clip_gltf *gltf, const cJSON *material);

bool clip_gltf_send_variants(clip_gltf *gltf); // Once the meshes are sent.

bool clip_gltf_send_nodes(clip_gltf *gltf);
bool clip_gltf_send_lights(clip_gltf *gltf); // Once the nodes are sent.

// A node's number. If the scene left it out, it is sent now, with its ancestors but without meshes.
uint32_t clip_gltf_need_node(clip_gltf *gltf, clip_gltf_item *node, uint32_t depth);

bool clip_gltf_send_animations(clip_gltf *gltf);

// Skins and morph targets.

// Those of one primitive, while it is read.
typedef struct clip_gltf_rig {
    CLIP_ARRAY(clip_influence) influences;
    CLIP_ARRAY(clip_morph_offset) offsets;
    uint32_t joint_count;
} clip_gltf_rig;

// Adds four joints and four weights for each vertex.
void clip_gltf_add_influences(clip_import *import, const float *joints, const float *weights,
                              size_t vertex_count, clip_gltf_rig *rig);
void clip_gltf_read_influences(clip_gltf *gltf, const cJSON *primitive, size_t vertex_count,
                               clip_gltf_rig *rig);
void clip_gltf_read_targets(clip_gltf *gltf, const cJSON *primitive, size_t vertex_count,
                            clip_gltf_rig *rig);

// clip_send_geometry with the rig, whose arrays it frees.
uint32_t clip_gltf_send_rigged(clip_import *import, clip_geometry geometry, clip_gltf_rig *rig,
                               const char *name);

// How many morph targets a node's mesh has.
size_t clip_gltf_target_count(clip_gltf *gltf, const clip_gltf_item *node);

// Sends the skins and the morph weights of the nodes that have been sent.
bool clip_gltf_send_poses(clip_gltf *gltf);

#endif
