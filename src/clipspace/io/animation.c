// Poses a model from its clips: samples their tracks as glTF defines it, and blends them by weight.
#include "tracks.h"

#include <clipspace/core/report.h>
#include <clipspace/math/quat.h>

#include <math.h>
#include <string.h>

static clip_quat as_quat(clip_vec4 v) {
    return (clip_quat){v.x, v.y, v.z, v.w};
}

static clip_vec4 as_vec4(clip_quat q) {
    return (clip_vec4){q.x, q.y, q.z, q.w};
}

// sin(t * angle) / sin(angle), as a series in d = cos(angle) - 1 (Eberly, "A Fast and Accurate
// Algorithm for Computing SLERP"). It is exact to a float's precision where d > -0.1.
static inline float sine_ratio(float t, float d) {
    const float s = t * t;
    float sum = 1 + (s - 16) * (d * (1.0f / 36));
    sum = 1 + (s - 9) * (d * (1.0f / 21)) * sum;
    sum = 1 + (s - 4) * (d * (1.0f / 10)) * sum;
    return t * (1 + (s - 1) * (d * (1.0f / 3)) * sum);
}

// Neighbouring keys are nearly always close enough for the series, which needs no sine or root.
static inline clip_vec4 interpolate(clip_vec4 a, clip_vec4 b, float t, bool is_rotation) {
    if (!is_rotation) {
        return clip_vec4_lerp(a, b, t);
    }
    const float cosine = clip_vec4_dot(a, b), d = fabsf(cosine) - 1;
    if (!(d > -0.1f)) {
        return as_vec4(clip_quat_slerp(as_quat(a), as_quat(b), t));
    }
    return clip_vec4_add(clip_vec4_scale(a, sine_ratio(1 - t, d)),
                         clip_vec4_scale(b, copysignf(sine_ratio(t, d), cosine)));
}

// The last key at or before a time that lies from the first key to before the last. Tracks of one
// clip tend to have the same times, so the last track's answer is tried first.
static size_t find_key(const clip_track *track, double time, size_t guess) {
    const float *times = track->times;
    if (guess + 1 < track->key_count && times[guess] <= time && time < times[guess + 1]) {
        return guess;
    }
    size_t low = 0;
    for (size_t high = track->key_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(times[middle] <= time ? &low : &high) = middle;
    }
    return low;
}

// A Hermite spline between two keys. Each key is three vectors: in-tangent, value, out-tangent.
static clip_vec4 spline(const clip_vec4 from[3], const clip_vec4 to[3], float t, float span) {
    const float u = 1 - t;
    const clip_vec4 value = clip_vec4_lerp(from[1], to[1], t * t * (3 - 2 * t));
    const clip_vec4 leaving = clip_vec4_scale(from[2], span * t * u * u);
    const clip_vec4 arriving = clip_vec4_scale(to[0], span * t * t * u);
    return clip_vec4_add(value, clip_vec4_sub(leaving, arriving));
}

static clip_vec4 sample(const clip_track *track, double time, size_t *last_key) {
    const float *times = track->times;
    size_t key = time >= times[track->key_count - 1] ? track->key_count - 1 : 0;
    float span = 0, t = 0;
    if (time >= times[0] && time < times[track->key_count - 1]) {
        key = *last_key = find_key(track, time, *last_key);
        span = times[key + 1] - times[key];
        t = (float)(time - times[key]) / span;
    }
    if (track->interpolation == CLIP_CUBIC) {
        const clip_vec4 *from = track->values + 3 * key;
        const clip_vec4 value = t > 0 ? spline(from, from + 3, t, span) : from[1];
        return track->is_rotation ? as_vec4(clip_quat_normalize(as_quat(value))) : value;
    }
    const clip_vec4 *from = track->values + key;
    return track->interpolation == CLIP_LINEAR && t > 0
               ? interpolate(from[0], from[1], t, track->is_rotation)
               : from[0];
}

// Adds a run of tracks to the running averages of their channels.
static void mix(clip_animations *all, clip_track_run run, double time, float weight,
                bool only_default) {
    size_t last_key = 0;
    for (size_t i = run.first; i < run.end; i++) {
        const clip_track *track = &all->tracks.items[i];
        if (only_default && !track->by_default) {
            continue;
        }
        clip_channel *channel = &all->channels.items[track->channel];
        clip_vec4 value = sample(track, time, &last_key);
        if (track->is_rotation && clip_vec4_dot(value, value) == 0) {
            value = channel->rest;
        }
        const float total = channel->weight + weight;
        channel->mixed = channel->weight > 0 ? interpolate(channel->mixed, value, weight / total,
                                                           track->is_rotation)
                                             : value;
        channel->weight = total;
    }
}

// The channel's value, in which the rest pose makes up any weight that is short of 1.
static inline clip_vec4 take(clip_channel *channel, bool is_rotation) {
    const float weight = channel->weight;
    channel->weight = 0;
    return weight >= 1   ? channel->mixed
           : weight == 0 ? channel->rest
                         : interpolate(channel->rest, channel->mixed, weight, is_rotation);
}

static void place(const clip_animated_node *node, clip_channel *channels, clip_scene *scene,
                  clip_node handle, bool reset) {
    const bool driven = channels[0].weight + channels[1].weight + channels[2].weight > 0;
    const clip_transform pose = {clip_vec4_xyz(take(&channels[CLIP_TRANSLATION], false)),
                                 as_quat(take(&channels[CLIP_ROTATION], true)),
                                 clip_vec4_xyz(take(&channels[CLIP_SCALE], false))};
    if (driven || (reset && !node->rest_matrix)) {
        clip_node_set_transform(scene, handle, pose, NULL);
    } else if (reset) {
        clip_node_set_matrix(scene, handle, *node->rest_matrix, NULL);
    }
}

// Hands what was mixed to the scene. With `reset`, what no track drove goes back to rest.
static void apply(const clip_model *model, clip_scene *scene, bool reset) {
    const clip_animations *all = model->animations;
    for (size_t i = 0; i < all->nodes.count; i++) {
        const clip_animated_node *node = &all->nodes.items[i];
        clip_channel *channels = &all->channels.items[node->first_channel];
        if (node->is_placed) {
            place(node, channels, scene, model->nodes.items[node->number].handle, reset);
        }
        bool driven = false;
        for (uint32_t k = 0; k < node->weight_count; k++) {
            driven |= reset || channels[CLIP_WEIGHT + k].weight > 0;
            all->weights.items[k] = take(&channels[CLIP_WEIGHT + k], false).x;
        }
        if (driven) {
            clip_model_set_weights(model, scene, node->number, all->weights.items,
                                   node->weight_count, NULL);
        }
    }
}

// Wraps a time into 0..duration. The duration itself does not wrap to 0, so that the last pose can
// be asked for.
static double loop(double seconds, double duration) {
    if (!isfinite(seconds) || duration <= 0) {
        return 0;
    }
    return seconds == duration ? duration : fmod(seconds, duration) + (seconds < 0 ? duration : 0);
}

double clip_model_duration(const clip_model *model) {
    return model->animations->duration;
}

void clip_model_animate(const clip_model *model, clip_scene *scene, double seconds) {
    clip_animations *all = model->animations;
    mix(all, (clip_track_run){.end = all->tracks.count}, loop(seconds, all->duration), 1, true);
    apply(model, scene, false);
}

uint32_t clip_model_animation_count(const clip_model *model) {
    return (uint32_t)model->animations->clips.count;
}

static const clip_track_run *find_clip(const clip_model *model, const char *name, uint32_t index,
                                       clip_error *error) {
    const clip_track_run *clips = model->animations->clips.items;
    const uint32_t count = clip_model_animation_count(model);
    for (uint32_t i = 0; name && i < count; i++) {
        if (strcmp(clips[i].name, name) == 0) {
            return &clips[i];
        }
    }
    if (name) {
        clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "the model has no animation named \"%s\"",
                  name);
    } else if (index >= count) {
        clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                  "there is no animation %u: the model has %u, counted from 0", index, count);
    }
    return name || index >= count ? NULL : &clips[index];
}

bool clip_model_animation_get(const clip_model *model, uint32_t index,
                              clip_model_animation *animation, clip_error *error) {
    const clip_track_run *clip = find_clip(model, NULL, index, error);
    if (clip) {
        *animation = (clip_model_animation){.name = clip->name, .duration = clip->duration};
    }
    return clip != NULL;
}

bool clip_model_play(const clip_model *model, clip_scene *scene, const clip_playback *playing,
                     uint32_t count, clip_error *error) {
    for (uint32_t i = 0; i < count; i++) {
        if (!find_clip(model, playing[i].name, playing[i].index, error)) {
            return false;
        }
        if (!(playing[i].weight >= 0 && isfinite(playing[i].weight))) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "an animation's weight must be finite and not negative, but is %g",
                             (double)playing[i].weight);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const clip_track_run *clip = find_clip(model, playing[i].name, playing[i].index, NULL);
        if (playing[i].weight > 0) {
            mix(model->animations, *clip, loop(playing[i].seconds, clip->duration),
                playing[i].weight, false);
        }
    }
    apply(model, scene, true);
    return true;
}
