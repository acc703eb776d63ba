// Makes clips of assimp's animations.
#include "rig.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/quat.h>

#include <assimp/scene.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const clip_assimp_clip all_time = {.start = 0, .end = INFINITY};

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

static clip_vec4 between(clip_vec4 a, clip_vec4 b, float share, bool rotation) {
    if (!rotation) {
        return clip_vec4_lerp(a, b, share);
    }
    const clip_quat q =
        clip_quat_slerp((clip_quat){a.x, a.y, a.z, a.w}, (clip_quat){b.x, b.y, b.z, b.w}, share);
    return clip_v4(q.x, q.y, q.z, q.w);
}

// Sends keys whose times count from the start of their clip, as far as its end.
static void send_keys(const clip_assimp_sent *sent, const clip_assimp_clip *clip,
                      clip_track_record track, float *times, clip_vec4 *values) {
    const float end = clip_narrow(clip->end - clip->start);
    uint32_t last = 0;
    while (last < track.key_count && !(times[last] > end)) {
        last++;
    }
    if (last < track.key_count) {
        if (last > 0) {
            const float share = (end - times[last - 1]) / (times[last] - times[last - 1]);
            values[last] =
                between(values[last - 1], values[last], share, track.property == CLIP_ROTATION);
        }
        times[last] = end;
        track.key_count = last + 1;
    }
    if (sent->job->curved && has_gaps(times, values, track.key_count)) {
        clip_import_warn(sent->import,
                         "curves and steps between animation keys are played as straight lines");
    }
    clip_send_track(sent->import, track, times, values);
}

static void send_track(const clip_assimp_sent *sent, const clip_assimp_clip *clip,
                       const struct aiNodeAnim *channel, clip_track_record track,
                       double ticks_per_second) {
    clip_import *import = sent->import;
    const bool turns = track.property == CLIP_ROTATION, moves = track.property == CLIP_TRANSLATION;
    const struct aiVectorKey *vectors = moves ? channel->mPositionKeys : channel->mScalingKeys;
    track.key_count = turns   ? channel->mNumRotationKeys
                      : moves ? channel->mNumPositionKeys
                              : channel->mNumScalingKeys;
    const size_t mark = import->blocks.count;
    float *times = clip_import_alloc(import, track.key_count, sizeof *times);
    clip_vec4 *values = clip_import_alloc(import, track.key_count, sizeof *values);
    for (size_t i = 0; times && values && i < track.key_count; i++) {
        const double ticks = turns ? channel->mRotationKeys[i].mTime : vectors[i].mTime;
        times[i] = clip_narrow(ticks / ticks_per_second - clip->start);
        if (turns) {
            const struct aiQuaternion q = channel->mRotationKeys[i].mValue;
            values[i] = clip_v4(q.x, q.y, q.z, q.w);
        } else {
            values[i] = clip_v4(vectors[i].mValue.x, vectors[i].mValue.y, vectors[i].mValue.z, 0);
        }
    }
    if (times && values) {
        send_keys(sent, clip, track, times, values);
    }
    clip_import_release(import, mark);
}

static uint32_t node_of(const clip_assimp_sent *sent, const struct aiNodeAnim *channel) {
    return clip_names_find(&sent->nodes, channel->mNodeName.data);
}

static void send_animation(const clip_assimp_sent *sent, const clip_assimp_clip *clip,
                           const struct aiAnimation *animation) {
    const double rate = animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : 25;
    for (size_t i = 0; i < animation->mNumChannels; i++) {
        clip_track_record track = {.node = node_of(sent, animation->mChannels[i]),
                                   .interpolation = CLIP_LINEAR};
        for (; track.node && track.property <= CLIP_SCALE; track.property++) {
            send_track(sent, clip, animation->mChannels[i], track, rate);
        }
    }
}

static void send_weight_keys(const clip_assimp_sent *sent, const clip_assimp_clip *clip,
                             const clip_assimp_weight_keys *keys, uint32_t node) {
    const size_t mark = sent->import->blocks.count;
    float *times = clip_import_alloc(sent->import, keys->count, sizeof *times);
    clip_vec4 *values = clip_import_alloc(sent->import, keys->count, sizeof *values);
    if (times && values) {
        for (size_t i = 0; i < keys->count; i++) {
            times[i] = clip_narrow(keys->times[i] - clip->start);
            values[i].x = clip_narrow(keys->values[i * keys->stride]);
        }
        const clip_track_record track = {node, CLIP_WEIGHT + keys->target, CLIP_LINEAR,
                                         (uint32_t)keys->count};
        send_keys(sent, clip, track, times, values);
    }
    clip_import_release(sent->import, mark);
}

static void send_weights(const clip_assimp_sent *sent, const clip_assimp_clip *clip) {
    const clip_assimp_extras *extras = sent->job->extras;
    for (size_t i = 0; i < sent->bent.count; i++) {
        const clip_assimp_morph *morph = clip_assimp_morph_of(sent->job, sent->bent.items[i].mesh);
        for (size_t k = 0; morph && k < extras->weight_keys.count; k++) {
            const clip_assimp_weight_keys *keys = &extras->weight_keys.items[k];
            if (keys->morph == morph &&
                (clip == &all_time || keys->clip == clip - extras->clips.items)) {
                send_weight_keys(sent, clip, keys, sent->bent.items[i].node);
            }
        }
    }
}

// Animations play together by default, but for one that moves a node that an earlier one moves.
static const bool *choose_defaults(const clip_assimp_sent *sent) {
    bool *chosen = clip_import_alloc(sent->import, sent->scene->mNumAnimations, sizeof *chosen);
    bool *moved =
        clip_import_alloc(sent->import, sent->import->node_depths.count + 1, sizeof *moved);
    for (size_t i = 0; chosen && moved && i < sent->scene->mNumAnimations; i++) {
        const struct aiAnimation *animation = sent->scene->mAnimations[i];
        chosen[i] = true;
        for (size_t k = 0; k < animation->mNumChannels; k++) {
            chosen[i] &= !moved[node_of(sent, animation->mChannels[k])];
        }
        for (size_t k = 0; chosen[i] && k < animation->mNumChannels; k++) {
            const uint32_t node = node_of(sent, animation->mChannels[k]);
            moved[node] = node != 0;
        }
    }
    return moved ? chosen : NULL;
}

// assimp may put the names of the animations round one before its own.
static const char *own_name(const struct aiAnimation *animation) {
    const char *last = strrchr(animation->mName.data, '_');
    return last ? last + 1 : animation->mName.data;
}

static void send_listed_clips(const clip_assimp_sent *sent, const bool *by_default) {
    const clip_assimp_extras *extras = sent->job->extras;
    for (size_t i = 0; i < extras->clips.count; i++) {
        const clip_assimp_clip *clip = &extras->clips.items[i];
        char name[16];
        snprintf(name, sizeof name, "%u", (unsigned)i);
        size_t at = 0;
        while (at < sent->scene->mNumAnimations &&
               strcmp(own_name(sent->scene->mAnimations[at]), name) != 0) {
            at++;
        }
        const bool found = at < sent->scene->mNumAnimations; // Not if it moves only morph weights.
        clip_begin_clip(sent->import, clip->name, found ? by_default[at] : i == 0);
        if (found) {
            send_animation(sent, clip, sent->scene->mAnimations[at]);
        }
        send_weights(sent, clip);
    }
}

// Where a COLLADA file lists no clips, its animations are pieces of one.
static void send_one_clip(const clip_assimp_sent *sent, const bool *by_default) {
    clip_begin_clip(sent->import, "", true);
    for (size_t i = 0; i < sent->scene->mNumAnimations; i++) {
        if (by_default[i]) {
            send_animation(sent, &all_time, sent->scene->mAnimations[i]);
        }
    }
    send_weights(sent, &all_time);
}

void clip_assimp_send_animations(const clip_assimp_sent *sent) {
    const clip_assimp_extras *extras = sent->job->extras;
    const bool *by_default = choose_defaults(sent);
    if (!by_default) {
        return;
    }
    if (extras && extras->clips.count) {
        send_listed_clips(sent, by_default);
        return;
    }
    if (extras && (sent->scene->mNumAnimations || extras->weight_keys.count)) {
        send_one_clip(sent, by_default);
    }
    for (size_t i = 0; i < sent->scene->mNumAnimations; i++) {
        if (!extras || !by_default[i]) {
            clip_begin_clip(sent->import, sent->scene->mAnimations[i]->mName.data, by_default[i]);
            send_animation(sent, &all_time, sent->scene->mAnimations[i]);
        }
    }
}
