// Private: a model's animation clips, as tracks.c lays them out and animation.c plays them.
//
// A channel is one thing that can be animated: a node's translation, rotation or scale, or one of
// its morph weights. A track gives one channel a value over time, and a clip is a run of tracks.
#ifndef CLIPSPACE_IO_TRACKS_H
#define CLIPSPACE_IO_TRACKS_H

#include "loaded.h"

typedef struct clip_track {
    const float *times;
    const clip_vec4 *values; // Rotations are of unit length, unless they are cubic.
    uint32_t key_count, channel;
    uint8_t interpolation; // clip_interpolation
    bool is_rotation;
    bool by_default; // clip_model_animate plays it.
} clip_track;

typedef struct clip_track_run {
    const char *name;
    double duration;
    size_t first, end;
} clip_track_run;

// A node that some clip moves. Its channels are in the order of clip_property.
typedef struct clip_animated_node {
    uint32_t number, first_channel;
    uint32_t weight_count;  // 0 if no clip changes its morph weights.
    bool is_placed;         // Some clip changes its transform.
    clip_mat4 *rest_matrix; // Set if a matrix places it at rest.
} clip_animated_node;

typedef struct clip_channel {
    clip_vec4 rest;
    clip_vec4 mixed; // While a model is being posed: the average of its tracks so far,
    float weight;    // and the sum of their weights. Otherwise that is 0.
} clip_channel;

// A model's copies share all of this. They are in one scene, so only one is posed at a time.
struct clip_animations {
    clip_records clip_records, track_records;
    CLIP_ARRAY(clip_track) tracks;
    CLIP_ARRAY(clip_track_run) clips;
    CLIP_ARRAY(clip_animated_node) nodes;
    CLIP_ARRAY(clip_channel) channels;
    CLIP_ARRAY(float) weights; // Room for any one node's.
    double duration;           // Of the tracks that play by default.
};

#endif
