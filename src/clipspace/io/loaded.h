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
    bool seen; // It or a node below it has a mesh or a camera.
    clip_transform rest;
    clip_vec3 track_origin; // What was taken out of `rest` and of its tracks' far translations.
} clip_model_node;

// Each array is indexed by record number, which counts from 1. Entry 0 is the null handle, or in
// `nodes` the model's root.
// Copies share all of this but `nodes`, so whatever else is added here must not change once loaded.
struct clip_model {
    atomic_size_t *copies; // How many there are besides the first.
    CLIP_ARRAY(clip_texture) textures;
    CLIP_ARRAY(clip_material) materials;
    CLIP_ARRAY(clip_mesh) meshes;
    CLIP_ARRAY(clip_model_node) nodes;
    clip_records cameras, tracks;
    double duration;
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

#endif
