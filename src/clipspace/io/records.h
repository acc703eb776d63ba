// Private: what the reader of a model file sends to the host. Each record is a head and then a
// body: one of the structs below, followed by the arrays that it announces.
//
// Records refer to one another by number, counted from 1 within their kind; 0 is none.
#ifndef CLIPSPACE_IO_RECORDS_H
#define CLIPSPACE_IO_RECORDS_H

#include <clipspace/core/platform/files.h>
#include <clipspace/io/model.h>
#include <clipspace/math/scalar.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/pose.h>

typedef enum clip_record_kind {
    CLIP_RECORD_TEXTURE,
    CLIP_RECORD_MATERIAL, // A clip_material_desc, and perhaps a clip_finish. Ids are numbers.
    CLIP_RECORD_MESH,
    CLIP_RECORD_NODE,
    CLIP_RECORD_CAMERA,
    CLIP_RECORD_VARIANT,
    CLIP_RECORD_LIGHT,
    CLIP_RECORD_SKIN,
    CLIP_RECORD_WEIGHTS,
    CLIP_RECORD_CLIP,
    CLIP_RECORD_TRACK,
    CLIP_RECORD_WARNING, // A string.
    CLIP_RECORD_PROGRESS,
    CLIP_RECORD_END,
    CLIP_RECORD_KINDS,
} clip_record_kind;

typedef struct clip_record_head {
    uint64_t kind, size;
} clip_record_head;

// Then the pixels. Textures come in any order, and one that could not be decoded never comes.
typedef struct clip_texture_record {
    uint32_t number, width, height, linear;
} clip_texture_record;

// The arrays of a mesh, in the order in which they follow its record.
typedef enum clip_attribute {
    CLIP_POSITIONS,
    CLIP_NORMALS,
    CLIP_UVS,
    CLIP_SECOND_UVS,
    CLIP_COLORS,
    CLIP_TANGENTS,
    CLIP_ATTRIBUTES,
} clip_attribute;

static inline size_t clip_attribute_size(clip_attribute attribute) {
    return attribute <= CLIP_NORMALS    ? sizeof(clip_vec3)
           : attribute == CLIP_COLORS   ? sizeof(clip_color)
           : attribute == CLIP_TANGENTS ? sizeof(clip_vec4)
                                        : sizeof(clip_vec2);
}

// Then the attributes that have their bit set, the indices, the influences and the morph offsets.
typedef struct clip_mesh_record {
    uint32_t topology, attributes, vertex_count, index_count;
    uint32_t influence_count, morph_offset_count;
} clip_mesh_record;

// Then the name. A parent comes before its children.
typedef struct clip_node_record {
    uint32_t parent, mesh, material;
    clip_transform transform;
    uint32_t has_matrix; // At rest the matrix places the node, not the transform.
    uint32_t is_part;    // It shows a part of its parent, whose skin and morph weights it takes.
    clip_mat4 parent_from_local;
    clip_dvec3 origin; // What rounding took from a far translation: see import/far.h.
} clip_node_record;

// A shorter translation is left as a float, which holds it to a quarter of a thousandth of a unit.
enum { CLIP_FAR_TRANSLATION = 8192 };

// Then the name.
typedef struct clip_camera_record {
    uint32_t node, orthographic;
    clip_vec3 gaze, up;   // In the node's space.
    uint32_t target;      // A node that it looks at instead, standing upright.
    double extent;        // The vertical angle; half the height if orthographic.
    double aspect;        // 0: not given.
    double z_near, z_far; // z_far may be INFINITY.
} clip_camera_record;

// The fields are clip_light's.
typedef struct clip_light_record {
    uint32_t node, kind;
    clip_vec3 intensity;
    float range, inner_angle, outer_angle;
} clip_light_record;

static inline bool clip_light_record_is_sound(const clip_light_record *light) {
    const clip_vec3 i = light->intensity;
    return light->kind <= CLIP_LIGHT_DIRECTIONAL && i.x >= 0 && i.y >= 0 && i.z >= 0 &&
           i.x + i.y + i.z < 1e30f && light->range >= 0 && light->inner_angle >= 0 &&
           light->outer_angle > 0 && light->inner_angle <= light->outer_angle &&
           light->outer_angle <= (float)(CLIP_PI / 2);
}

// Then the swaps, by rising mesh, and then the name.
typedef struct clip_variant_record {
    uint32_t swap_count;
} clip_variant_record;

// In a variant, every node that shows this mesh has this material.
typedef struct clip_material_swap {
    uint32_t mesh, material;
} clip_material_swap;

// Every node has its own copy of its joints and morph weights. A model may have so many in all.
enum { CLIP_MOST_POSE_ENTRIES = 1 << 22 };

// Then each joint's node number, and each joint's joint_from_mesh.
typedef struct clip_skin_record {
    uint32_t node, relative_to, joint_count;
} clip_skin_record;

// Then the morph weights, as floats.
typedef struct clip_weights_record {
    uint32_t node, count;
} clip_weights_record;

// Then the name. Its tracks run from number `first_track`, counted from 0, to the next clip's.
typedef struct clip_clip_record {
    uint32_t first_track, by_default;
} clip_clip_record;

typedef enum clip_property {
    CLIP_TRANSLATION,
    CLIP_ROTATION,
    CLIP_SCALE,
    CLIP_WEIGHT, // Of morph target 0, in a value's x. Those of the other targets follow.
} clip_property;

typedef enum clip_interpolation { CLIP_STEP, CLIP_LINEAR, CLIP_CUBIC } clip_interpolation;

// Then each key's time as a float, and each key's value as a clip_vec4. A cubic key has three: the
// slope coming in, the value and the slope going out.
typedef struct clip_track_record {
    uint32_t node, property, interpolation, key_count;
} clip_track_record;

typedef enum clip_load_stage {
    CLIP_LOAD_STAGE_READING,
    CLIP_LOAD_STAGE_MESHES,
    CLIP_LOAD_STAGE_TEXTURES,
    CLIP_LOAD_STAGES,
} clip_load_stage;

typedef struct clip_progress_record {
    uint32_t stage, percent;
} clip_progress_record;

// The last record. Without it, the reader died.
typedef struct clip_end_record {
    clip_error error; // CLIP_OK if all went well.
    uint32_t texture_count;
    clip_vec3 up;
} clip_end_record;

// What the reader is asked to do. The limits have their defaults filled in, except for the two
// whose default depends on the file.
typedef struct clip_import_job {
    char path[CLIP_PATH_SIZE];
    clip_model_desc desc;
} clip_import_job;

// How the reader reaches the host, whether it runs in a process of its own or on a thread.
typedef struct clip_import_host {
    // Takes one record in parts, from one thread at a time. False if the load has ended.
    bool (*send)(void *user, const clip_bytes *parts, size_t count);
    // In a process: sets the limits on memory and time, which the process then enforces.
    void (*limit)(uint64_t bytes, double seconds);
    // On a thread: whether to stop. The reader asks between its steps, and checks its own limits.
    bool (*is_cancelled)(void *user);
    void *user;
} clip_import_host;

// Reads a file and sends its records, of which the last is CLIP_RECORD_END.
void clip_import_run(const clip_import_job *job, const clip_import_host *host);

// The error for a reader that was stopped at its limit of "memory" or "time".
#define CLIP_OVER_LIMIT "reading was stopped at its limit of %s; the file may be malformed"

#endif
