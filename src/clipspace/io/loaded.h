// Private: the host's side of a model, from the records that it received to what it keeps.
#ifndef CLIPSPACE_IO_LOADED_H
#define CLIPSPACE_IO_LOADED_H

#include "records.h"

#include <clipspace/core/array.h>

#include <stdatomic.h>

typedef struct clip_record {
    void *body; // Followed by a zero byte, so that a string in it always ends.
    size_t size;
} clip_record;

typedef CLIP_ARRAY(clip_record) clip_records;

typedef struct clip_model_node {
    clip_node handle;
    uint32_t parent;
    // The nodes that share its skin and morph weights, as a list; or whose it shares. 0: none.
    uint32_t first_part, next_part, owner;
    uint32_t target_count; // The most that its mesh, or that of a part, has. 0 in a part.
    bool has_skin;         // Its mesh has influences.
    bool seen;             // It or a node below it has a mesh, a camera or a light, or is a joint.
    bool varies;           // Some variant swaps its material.
    uint32_t mesh, material; // Their numbers, as it was loaded.
    clip_transform rest;
    clip_vec3 track_origin; // What was taken out of `rest` and of its tracks' far translations.
} clip_model_node;

typedef struct clip_animations clip_animations;

// Each array is indexed by record number, which counts from 1. Entry 0 is the null handle, or in
// `nodes` the model's root.
// Copies share all of this but `nodes`, so whatever else is added here must not change once loaded.
struct clip_model {
    atomic_size_t *copies; // How many there are besides the first.
    CLIP_ARRAY(clip_texture) textures;
    CLIP_ARRAY(clip_material) materials;
    CLIP_ARRAY(clip_mesh) meshes;
    CLIP_ARRAY(clip_model_node) nodes;
    clip_records cameras, lights, variants;
    clip_animations *animations; // See tracks.h.
    clip_vec3 up;
};

// Frees the records and leaves the list empty.
void clip_records_release(clip_records *records);

// A model is assembled in two steps. Both check their records, and empty each as it is copied.

// The slow step, for the loading thread: makes the model, with its meshes and textures in
// `staging`, a scene of its own. Null on failure.
clip_model *clip_model_stage(clip_records records[CLIP_RECORD_KINDS], const clip_end_record *end,
                             clip_scene *staging, clip_error *error);

// Moves those to the scene and adds the rest. On failure the scene is as it was.
bool clip_model_assemble(clip_model *model, clip_records records[CLIP_RECORD_KINDS],
                         const char *name, clip_scene *staging, clip_scene *scene,
                         clip_error *error);

// For the steps of that. The first fails on a record that makes no sense.
bool clip_garbled(clip_error *error);
void clip_mark_seen(clip_model *model, uint32_t number);

// skins.c. Gives the nodes their skins and morph weights.
bool clip_add_poses(clip_model *model, const clip_records records[CLIP_RECORD_KINDS],
                    clip_scene *scene, clip_error *error);
// Sets the morph weights of a node and of its parts.
bool clip_model_set_weights(const clip_model *model, clip_scene *scene, uint32_t owner,
                            const float *weights, uint32_t count, clip_error *error);

// lights.c. Checks the records of lights, and takes them over.
bool clip_keep_lights(clip_model *model, clip_records *lights, clip_error *error);

// variants.c. Checks the records of variants, and takes them over.
bool clip_keep_variants(clip_model *model, clip_records *variants, clip_error *error);

// tracks.c. Takes over the records of clips and tracks, once the nodes are at rest.
bool clip_keep_animations(clip_model *model, clip_records records[CLIP_RECORD_KINDS],
                          clip_scene *scene, clip_error *error);
void clip_animations_destroy(clip_animations *all);

#endif
