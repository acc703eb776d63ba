// Makes tracks of an FBX file's animation. It has a curve for each axis, turns by Euler angles and
// about pivots, none of which a track can hold, so the curves are sampled between their keys.
#include "fbx.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double ticks_per_second = 46186158000;

// Keys this close are frames of a baked animation, and are taken as they are.
static const double frame_seconds = 1 / 20.0;

enum { SAMPLES_PER_SECOND = 60, MOST_SAMPLES_PER_KEY = 600 };

// A key's flags.
enum {
    STEP = 0x2,
    CUBIC = 0x8,
    STEP_AT_ONCE = 0x100,
    GIVEN_SLOPES = 0x400,
    SLOPE_ACROSS = 0x2000,
    NO_OVERSHOOT = 0x4000,
    WEIGHTED_OUT = 0x1000000,
    WEIGHTED_IN = 0x2000000,
};

// A key, with the shape of the curve from it to the next key.
typedef struct key {
    double time, value;
    uint32_t flags;
    double slope_out, slope_in;
    double weight_out, weight_in; // The lengths of the handles, as shares of the time.
} key;

typedef struct curve {
    key *keys;
    size_t count;
    size_t at; // The last key at or before the span that is being sampled.
} curve;

static uint32_t as_bits(double number) {
    return fabs(number) < 0x1p32 ? (uint32_t)(int64_t)number : 0;
}

// The bits of a float in KeyAttrDataFloat. Text files from version 7.2 on store them as an integer.
static uint32_t attribute_bits(const clip_fbx *fbx, double number) {
    const union {
        float value;
        uint32_t bits;
    } narrow = {clip_narrow(number)};
    return !fbx->binary && fbx->version >= 7200 ? as_bits(number) : narrow.bits;
}

// Runs of keys share their flags and four floats: two slopes, both weights in one, and a spare.
static void read_attributes(const clip_fbx *fbx, clip_bytes list, curve *out) {
    size_t run_count, flag_count, data_count;
    const double *runs = clip_fbx_array(fbx, list, "KeyAttrRefCount", &run_count);
    const double *flags = clip_fbx_array(fbx, list, "KeyAttrFlags", &flag_count);
    const double *data = clip_fbx_array(fbx, list, "KeyAttrDataFloat", &data_count);
    for (size_t run = 0, i = 0; run < run_count && run < flag_count && run < data_count / 4;
         run++) {
        const uint32_t weights = attribute_bits(fbx, data[4 * run + 2]);
        for (uint32_t left = as_bits(runs[run]); left > 0 && i < out->count; left--, i++) {
            key *to = &out->keys[i];
            to->flags = as_bits(flags[run]);
            to->slope_out = clip_float_from_bits(attribute_bits(fbx, data[4 * run]));
            to->slope_in = clip_float_from_bits(attribute_bits(fbx, data[4 * run + 1]));
            to->weight_out = to->flags & WEIGHTED_OUT ? (weights & 0xffff) / 9999.0 : 1 / 3.0;
            to->weight_in = to->flags & WEIGHTED_IN ? (weights >> 16) / 9999.0 : 1 / 3.0;
        }
    }
}

static double chord(const key *a, const key *b) {
    return b->time > a->time ? (b->value - a->value) / (b->time - a->time) : 0;
}

// A slope that the file leaves to its reader follows from the keys on either side.
static double automatic_slope(const curve *from, size_t i) {
    const key *b = &from->keys[i], *a = b - (i > 0), *c = b + (i + 1 < from->count);
    const double before = chord(a, b), after = chord(b, c);
    const bool across = b->flags & SLOPE_ACROSS || a == b || c == b;
    const double slope = across ? chord(a, c) : (before + after) / 2;
    if (!(b->flags & NO_OVERSHOOT)) {
        return slope;
    }
    const double most = before * after > 0 ? 3 * fmin(fabs(before), fabs(after)) : 0;
    return copysign(fmin(fabs(slope), most), slope);
}

static curve read_curve(const clip_fbx *fbx, const clip_fbx_object *object, double start) {
    size_t count, value_count;
    const double *times = clip_fbx_array(fbx, object->children, "KeyTime", &count);
    const double *values = clip_fbx_array(fbx, object->children, "KeyValueFloat", &value_count);
    curve result = {.keys = clip_import_alloc(fbx->import, count, sizeof(key))};
    for (size_t i = 0; result.keys && i < count && i < value_count; i++) {
        const double time = (times[i] - start) / ticks_per_second;
        if (!isfinite(time) || (i > 0 && times[i] < times[i - 1])) {
            clip_import_warn_unsound_keys(fbx->import);
            return (curve){0};
        }
        result.keys[result.count++] = (key){.time = time, .value = values[i]};
    }
    read_attributes(fbx, object->children, &result);
    for (size_t i = 0; i < result.count; i++) {
        if ((result.keys[i].flags & (CUBIC | GIVEN_SLOPES)) == CUBIC) {
            result.keys[i].slope_out = automatic_slope(&result, i);
            if (i > 0) {
                result.keys[i - 1].slope_in = result.keys[i].slope_out;
            }
        }
    }
    return result;
}

static double bezier(double a, double b, double c, double d, double t) {
    const double u = 1 - t;
    return u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
}

static double evaluate(const curve *from, double time) {
    const key *a = &from->keys[from->at], *b = a + 1;
    if (from->at + 1 == from->count || time <= a->time) {
        return a->value;
    }
    const double span = b->time - a->time, share = (time - a->time) / span;
    if (a->flags & STEP) {
        return a->flags & STEP_AT_ONCE ? b->value : a->value;
    }
    if (!(a->flags & CUBIC) || share >= 1) {
        return a->value * (1 - share) + b->value * share;
    }
    double t = 0.5; // Where the curve reaches this time, by halving.
    for (int i = 2; i < 30; i++) {
        t += ldexp(bezier(0, a->weight_out, 1 - a->weight_in, 1, t) < share ? 1 : -1, -i);
    }
    return bezier(a->value, a->value + a->slope_out * a->weight_out * span,
                  b->value - a->slope_in * a->weight_in * span, b->value, t);
}

typedef struct sampling {
    clip_import *import;
    clip_fbx_placement placement;
    curve curves[9]; // Three axes for each clip_property.
    CLIP_ARRAY(float) times;
    CLIP_ARRAY(clip_vec4) values[3];
} sampling;

// A step is two samples at one time. Any other second sample at a time is dropped.
static void add_sample(sampling *node, double time) {
    bool same = node->times.count && node->times.items[node->times.count - 1] == clip_narrow(time);
    for (size_t i = 0; i < CLIP_COUNT(node->curves); i++) {
        clip_vec3 *vector = &node->placement.values[i / 3];
        float *axis = i % 3 == 0 ? &vector->x : i % 3 == 1 ? &vector->y : &vector->z;
        const float value =
            node->curves[i].count ? clip_narrow(evaluate(&node->curves[i], time)) : *axis;
        same &= value == *axis;
        *axis = value;
    }
    if (same) {
        return;
    }
    const clip_transform pose = clip_fbx_transform(&node->placement);
    const clip_quat q = pose.rotation;
    const clip_vec4 values[] = {[CLIP_TRANSLATION] = clip_direction(pose.translation),
                                [CLIP_ROTATION] = {q.x, q.y, q.z, q.w},
                                [CLIP_SCALE] = clip_direction(pose.scale)};
    bool added = CLIP_IMPORT_PUSH(node->import, node->times, clip_narrow(time));
    for (size_t i = 0; added && i < CLIP_COUNT(values); i++) {
        added = CLIP_IMPORT_PUSH(node->import, node->values[i], values[i]);
    }
}

// Moves each curve on to a time, and returns the time of the first key after it.
static double advance(sampling *node, double time) {
    double next = INFINITY;
    for (curve *each = node->curves; each < node->curves + CLIP_COUNT(node->curves); each++) {
        while (each->at + 1 < each->count && each->keys[each->at + 1].time <= time) {
            each->at++;
        }
        const size_t coming = each->at + (each->count && each->keys[each->at].time <= time);
        next = coming < each->count ? fmin(next, each->keys[coming].time) : next;
    }
    return next;
}

static void sample(sampling *node, double duration) {
    for (double from = 0; clip_import_ok(node->import);) {
        const double to = fmin(advance(node, from), duration), span = to - from;
        add_sample(node, from);
        if (isinf(to) || span <= 0) {
            return;
        }
        const int count = span <= frame_seconds
                              ? 1
                              : (int)fmin(span * SAMPLES_PER_SECOND + 1, MOST_SAMPLES_PER_KEY);
        for (int i = 1; i <= count; i++) {
            add_sample(node, i < count ? from + span * i / count : to);
        }
        from = to;
    }
}

static void send_tracks(const clip_fbx *fbx, const clip_fbx_object *model) {
    const size_t mark = fbx->import->blocks.count;
    const double start = clip_fbx_number(fbx, model->take, "LocalStart", 0);
    const double stop = clip_fbx_number(fbx, model->take, "LocalStop", 0);
    sampling node = {.import = fbx->import, .placement = clip_fbx_place(fbx, model)};
    bool any = false;
    for (size_t i = 0; i < CLIP_COUNT(node.curves); i++) {
        const clip_fbx_object *channel = model->channels[i / 3];
        if (channel && channel->curves[i % 3]) {
            node.curves[i] = read_curve(fbx, channel->curves[i % 3], start);
            any |= node.curves[i].count > 0;
        }
    }
    if (any) {
        sample(&node, stop > start ? (stop - start) / ticks_per_second : INFINITY);
    }
    for (clip_property i = 0; i <= CLIP_SCALE; i++) {
        const clip_track_record track = {model->number, i, CLIP_LINEAR, (uint32_t)node.times.count};
        if (any && clip_import_ok(fbx->import)) {
            clip_send_track(fbx->import, track, node.times.items, node.values[i].items);
        }
        free(node.values[i].items);
    }
    free(node.times.items);
    clip_import_release(fbx->import, mark);
}

static bool moves_a_node(const clip_fbx_object *channel) {
    return channel->target && channel->target->number &&
           (channel->curves[0] || channel->curves[1] || channel->curves[2]);
}

static bool clashes(const clip_fbx_object *take) {
    for (const clip_fbx_object *layer = take->first; layer; layer = layer->next) {
        for (const clip_fbx_object *channel = layer->first; channel; channel = channel->next) {
            if (moves_a_node(channel) && channel->target->take) {
                return true;
            }
        }
    }
    return false;
}

static void choose(clip_import *import, const clip_fbx_object *take) {
    for (const clip_fbx_object *layer = take->first; layer; layer = layer->next) {
        for (const clip_fbx_object *channel = layer->first; channel; channel = channel->next) {
            if (moves_a_node(channel) && channel->target->channels[channel->property]) {
                clip_import_warn(import, "animation layers are not blended; the first one plays");
            } else if (moves_a_node(channel)) {
                channel->target->channels[channel->property] = channel;
                channel->target->take = take;
            }
        }
    }
}

// Blender writes every action once for every object, as "object|action". The one that belongs to an
// object is as a rule named after it.
static bool is_objects_own(const char *name) {
    const char *bar = strchr(name, '|');
    return bar && strncmp(name, bar + 1, (size_t)(bar - name)) == 0 &&
           strncmp(bar + 1 + (bar - name), "Action", 6) == 0;
}

// Takes play together, except that one is left out if an earlier one moves any of its nodes.
bool clip_fbx_send_animation(clip_fbx *fbx) {
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < fbx->objects.count; i++) {
            const clip_fbx_object *take = &fbx->objects.items[i];
            if (take->kind == CLIP_FBX_TAKE && (round || is_objects_own(take->name)) &&
                !clashes(take)) {
                choose(fbx->import, take);
            }
        }
    }
    for (size_t i = 0; i < fbx->objects.count && clip_import_ok(fbx->import); i++) {
        if (fbx->objects.items[i].take) {
            send_tracks(fbx, &fbx->objects.items[i]);
        }
    }
    return clip_import_ok(fbx->import);
}
