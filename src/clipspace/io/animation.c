// Poses a model's nodes from its tracks, interpolating as glTF defines it.
#include "loaded.h"

#include <clipspace/math/quat.h>
#include <clipspace/scene/node.h>

#include <math.h>

static clip_quat as_rotation(clip_vec4 v) {
    return clip_quat_normalize((clip_quat){v.x, v.y, v.z, v.w});
}

// The index of the last key at or before `time`, or 0 if all come after it.
static size_t find_key(const float *times, size_t count, double time) {
    size_t low = 0;
    for (size_t high = count; high - low > 1;) {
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

static clip_vec4 sample(const clip_track_record *track, double time) {
    const float *times = (const float *)(track + 1);
    const size_t key = find_key(times, track->key_count, time);
    const bool cubic = track->interpolation == CLIP_CUBIC;
    const clip_vec4 *from = (const clip_vec4 *)(times + track->key_count) + key * (cubic ? 3 : 1);
    if (track->interpolation == CLIP_STEP || key + 1 == track->key_count || time <= times[key]) {
        return from[cubic ? 1 : 0];
    }
    const float span = times[key + 1] - times[key], t = (float)((time - times[key]) / span);
    if (cubic) {
        return spline(from, from + 3, t, span);
    }
    if (track->property == CLIP_ROTATION) {
        const clip_quat q = clip_quat_slerp(as_rotation(from[0]), as_rotation(from[1]), t);
        return (clip_vec4){q.x, q.y, q.z, q.w};
    }
    return clip_vec4_lerp(from[0], from[1], t);
}

static void apply(const clip_track_record *track, double time, clip_transform *pose) {
    const clip_vec4 value = sample(track, time);
    if (track->property == CLIP_ROTATION) {
        const clip_quat rotation = as_rotation(value);
        pose->rotation = clip_quat_is_zero(rotation) ? pose->rotation : rotation;
    } else if (track->property == CLIP_TRANSLATION) {
        pose->translation = clip_vec4_xyz(value);
    } else {
        pose->scale = clip_vec4_xyz(value);
    }
}

double clip_model_duration(const clip_model *model) {
    return model->duration;
}

// Wraps a time into 0..duration. The duration itself does not wrap to 0, so that the last pose can
// be asked for.
static double loop(double seconds, double duration) {
    if (!isfinite(seconds) || duration <= 0) {
        return 0;
    }
    return seconds == duration ? duration : fmod(seconds, duration) + (seconds < 0 ? duration : 0);
}

static const clip_track_record *track_at(const clip_model *model, size_t index) {
    return model->tracks.items[index].body;
}

void clip_model_animate(const clip_model *model, clip_scene *scene, double seconds) {
    const double time = loop(seconds, model->duration);
    for (size_t i = 0; i < model->tracks.count;) {
        const uint32_t number = track_at(model, i)->node;
        clip_transform pose = model->nodes.items[number].rest;
        for (; i < model->tracks.count && track_at(model, i)->node == number; i++) {
            apply(track_at(model, i), time, &pose);
        }
        clip_node_set_transform(scene, model->nodes.items[number].handle, pose, NULL);
    }
}
