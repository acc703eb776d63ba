// Private: the skins, morph targets and clips of a scene that assimp has read.
#ifndef CLIPSPACE_IO_ASSIMP_RIG_H
#define CLIPSPACE_IO_ASSIMP_RIG_H

#include "assimp.h"

#include <clipspace/io/import/rig.h>

struct aiMatrix4x4;

// A mesh whose morph targets were read beforehand. assimp was given the position (i, 0, 0) in place
// of that of vertex i, so that its corners can be traced back.
typedef struct clip_assimp_morph {
    clip_geometry points; // Its positions and its morph offsets.
    const float *weights;
    size_t target_count;
} clip_assimp_morph;

// The keys of one morph weight.
typedef struct clip_assimp_weight_keys {
    const clip_assimp_morph *morph;
    uint32_t target;
    size_t count, stride; // Key i has the value at i * stride.
    const double *times, *values;
    uint32_t clip; // Its index, if the file lists clips.
} clip_assimp_weight_keys;

// A stretch of time in the animation that assimp names by this clip's index.
typedef struct clip_assimp_clip {
    char name[256];
    double start, end;
} clip_assimp_clip;

// What was read of a COLLADA file because assimp would lose it.
typedef struct clip_assimp_extras {
    clip_names morph_numbers; // By assimp's name for the mesh, counted from 1.
    CLIP_ARRAY(clip_assimp_morph) morphs;
    CLIP_ARRAY(clip_assimp_weight_keys) weight_keys;
    CLIP_ARRAY(clip_assimp_clip) clips;
} clip_assimp_extras;

// A node that was sent with a mesh that bends.
typedef struct clip_assimp_bent {
    const struct aiMesh *mesh;
    uint32_t node;
} clip_assimp_bent;

// A scene whose nodes have been sent.
typedef struct clip_assimp_sent {
    clip_import *import;
    const clip_assimp_job *job;
    const struct aiScene *scene;
    clip_names nodes; // Their numbers, by assimp's names.
    CLIP_ARRAY(clip_assimp_bent) bent;
} clip_assimp_sent;

clip_mat4 clip_assimp_matrix(const struct aiMatrix4x4 *m);

// Null for a mesh that has no morph targets.
const clip_assimp_morph *clip_assimp_morph_of(const clip_assimp_job *job,
                                              const struct aiMesh *mesh);

// Adds a mesh's influences and morph offsets to a geometry that already has its faces.
void clip_assimp_take_rig(clip_import *import, const clip_assimp_job *job,
                          const struct aiMesh *mesh, clip_geometry *geometry);

// Sends the joints and the morph weights of every node that bends.
void clip_assimp_send_rigs(const clip_assimp_sent *sent);

void clip_assimp_send_animations(const clip_assimp_sent *sent);

#endif
