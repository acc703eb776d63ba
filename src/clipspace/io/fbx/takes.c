// Makes a clip of each of an FBX file's takes. A take has a curve for each axis and layer, turns by
// Euler angles and about pivots, none of which a track can hold, so it is sampled between its keys.
#include "pose.h"

#include <clipspace/io/import/rig.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Keys this close are frames of a baked animation, and are taken as they are.
static const double frame_seconds = 1 / 20.0;

// The rate is a multiple of 24, 30 and 60, so that samples fall on frames.
enum { SAMPLES_PER_SECOND = 120, MOST_SAMPLES_PER_KEY = 1200 };

typedef struct sampler {
    clip_fbx *fbx;
    double duration; // Of the take, in seconds. INFINITY if the file does not say.
    CLIP_ARRAY(clip_fbx_curve) curves;   // All that the next tracks depend on.
    CLIP_ARRAY(clip_fbx_moment) moments; // When to sample them.
    CLIP_ARRAY(float) times[3];          // Up to three tracks are made at once.
    CLIP_ARRAY(clip_vec4) values[3];
} sampler;

static void add_curves(sampler *to, const clip_fbx_drive *drive) {
    for (size_t axis = 0; drive && axis < 3; axis++) {
        if (drive->curves[axis].count) {
            (void)CLIP_IMPORT_PUSH(to->fbx->import, to->curves, drive->curves[axis]);
        }
    }
}

// Notes the curves of one property, and returns whether the take sets it at all.
static bool depend_on(sampler *to, const clip_fbx_object *object, clip_fbx_moving property) {
    bool driven = false;
    for (const clip_fbx_drive *drive = object->drives; drive; drive = drive->next) {
        if (drive->property == property) {
            add_curves(to, drive);
            add_curves(to, drive->layer->drives);
            driven = true;
        }
    }
    return driven;
}

// Lists the moments for the curves that were noted, and forgets those. Each key is sampled from
// both sides, since a curve may jump there.
static void choose_moments(sampler *s) {
    clip_import *import = s->fbx->import;
    s->moments.count = 0;
    for (double from = 0; CLIP_IMPORT_PUSH(import, s->moments, (clip_fbx_moment){from, false});) {
        double to = s->duration;
        bool still = true;
        for (size_t i = 0; i < s->curves.count; i++) {
            to = fmin(to, clip_fbx_next_key(s->curves.items[i], from, &still));
        }
        const double span = to - from;
        if (isinf(to) || span <= 0) {
            break;
        }
        const int count = still || span <= frame_seconds
                              ? 1
                              : (int)fmin(round(span * SAMPLES_PER_SECOND), MOST_SAMPLES_PER_KEY);
        for (int i = 1; i <= count; i++) {
            const clip_fbx_moment moment = {i < count ? from + span * i / count : to, i == count};
            (void)CLIP_IMPORT_PUSH(import, s->moments, moment);
        }
        from = to;
    }
    s->curves.count = 0;
}

static bool same(clip_vec4 a, clip_vec4 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z && a.w == b.w;
}

// A jump is two samples at one time. Of equal samples in a row, the first and the last are kept.
static void add_sample(sampler *s, size_t track, double time, clip_vec4 value) {
    const size_t count = s->values[track].count;
    const clip_vec4 *values = s->values[track].items;
    const bool repeats = count > 0 && same(values[count - 1], value);
    if (repeats && (s->times[track].items[count - 1] == clip_narrow(time) ||
                    (count > 1 && same(values[count - 2], value)))) {
        s->times[track].items[count - 1] = clip_narrow(time);
    } else if (CLIP_IMPORT_PUSH(s->fbx->import, s->times[track], clip_narrow(time))) {
        (void)CLIP_IMPORT_PUSH(s->fbx->import, s->values[track], value);
    }
}

// Sends a track and empties it. One that only holds its value at rest is left out.
static void send_track(sampler *s, size_t track, clip_track_record record, clip_vec4 rest) {
    const clip_vec4 *values = s->values[track].items;
    record.key_count = (uint32_t)s->values[track].count;
    bool moves = false;
    for (size_t i = 0; i < record.key_count; i++) {
        moves |= !same(values[i], rest);
    }
    if (moves && clip_import_ok(s->fbx->import)) {
        clip_send_track(s->fbx->import, record, s->times[track].items, values);
    }
    s->times[track].count = s->values[track].count = 0;
}

static clip_vec4 part_of(clip_transform pose, clip_property property) {
    const clip_quat q = pose.rotation;
    return property == CLIP_ROTATION
               ? clip_v4(q.x, q.y, q.z, q.w)
               : clip_direction(property == CLIP_SCALE ? pose.scale : pose.translation);
}

static void send_transform(sampler *s, const clip_fbx_object *model) {
    const clip_fbx_node *node = model->node;
    bool driven = false;
    for (clip_fbx_moving i = 0; i <= CLIP_FBX_SCALE; i++) {
        driven |= depend_on(s, model, i);
    }
    for (const clip_fbx_object *above = node->compensates ? model->parent : NULL; above;
         above = above->node->scale_source) {
        driven |= depend_on(s, above, CLIP_FBX_SCALE);
    }
    if (!driven) {
        return;
    }
    choose_moments(s);
    for (size_t i = 0; i < s->moments.count; i++) {
        const clip_transform pose = clip_fbx_pose(model, s->moments.items[i], &(clip_dvec3){0});
        for (clip_property part = 0; part <= CLIP_SCALE; part++) {
            add_sample(s, part, s->moments.items[i].time, part_of(pose, part));
        }
    }
    for (clip_property part = 0; part <= CLIP_SCALE; part++) {
        const clip_track_record record = {.node =
                                              part == CLIP_SCALE ? node->scaled : node->unscaled,
                                          .property = part,
                                          .interpolation = CLIP_LINEAR};
        send_track(s, part, record, part_of(node->rest_pose, part));
    }
}

static void send_visibility(sampler *s, const clip_fbx_object *model) {
    for (const clip_fbx_object *above = model; above;
         above = above->node->inherits_visibility ? above->parent : NULL) {
        depend_on(s, above, CLIP_FBX_VISIBILITY);
    }
    choose_moments(s);
    for (size_t i = 0; i < s->moments.count; i++) {
        const float size = clip_fbx_is_visible(model, s->moments.items[i]);
        add_sample(s, 0, s->moments.items[i].time, clip_v4(size, size, size, 0));
    }
    const float rest = model->node->visible_at_rest;
    const clip_track_record record = {
        .node = model->node->shown, .property = CLIP_SCALE, .interpolation = CLIP_STEP};
    send_track(s, 0, record, clip_v4(rest, rest, rest, 0));
}

// Sends a track for each of a slider's shapes, of which the first is morph target `target`.
static void send_slider(sampler *s, const clip_fbx_object *slider, uint32_t node, uint32_t target) {
    const size_t mark = s->fbx->import->blocks.count;
    const clip_fbx_numbers stops = clip_fbx_shape_stops(s->fbx, slider);
    const clip_dvec3 rest = {clip_fbx_rest_percent(s->fbx, slider), 0, 0};
    choose_moments(s);
    for (uint32_t shape = 0; shape < stops.count; shape++) {
        for (size_t i = 0; i < s->moments.count; i++) {
            const clip_fbx_moment moment = s->moments.items[i];
            const double percent = clip_fbx_driven(slider, CLIP_FBX_PERCENT, rest, moment).x;
            add_sample(s, 0, moment.time,
                       clip_v4(clip_fbx_shape_weight(stops, shape, percent), 0, 0, 0));
        }
        const clip_track_record record = {
            .node = node, .property = CLIP_WEIGHT + target + shape, .interpolation = CLIP_LINEAR};
        send_track(s, 0, record, clip_v4(clip_fbx_shape_weight(stops, shape, rest.x), 0, 0, 0));
    }
    clip_import_release(s->fbx->import, mark);
}

static void send_tracks(sampler *s, const clip_fbx_object *model) {
    send_transform(s, model);
    if (!model->node->shown) {
        return;
    }
    if (model->node->blinks) {
        send_visibility(s, model);
    }
    const clip_fbx_object *geometry = clip_fbx_source(model, CLIP_FBX_GEOMETRY, NULL);
    uint32_t target = 0;
    CLIP_FBX_EACH_SLIDER (slider, geometry) {
        if (depend_on(s, slider->source, CLIP_FBX_PERCENT)) {
            send_slider(s, slider->source, model->node->shown, target);
        }
        CLIP_FBX_EACH (shape, slider->source, CLIP_FBX_SHAPE) {
            target++;
        }
    }
}

// Loops over the links from the channels of all a take's layers.
#define CLIP_FBX_EACH_CHANNEL(link, take)                                                          \
    CLIP_FBX_EACH (layer, take, CLIP_FBX_LAYER)                                                    \
        CLIP_FBX_EACH (link, layer->source, CLIP_FBX_CHANNEL)

// The object that a channel's curves move, if that is one that was sent.
static clip_fbx_object *moved_by(const clip_fbx_object *channel) {
    clip_fbx_object *target = channel->parent;
    const bool sent = target && (target->kind != CLIP_FBX_MODEL || target->node);
    return sent && clip_fbx_source(channel, CLIP_FBX_CURVE, NULL) ? target : NULL;
}

static void send_take(sampler *s, const clip_fbx_object *take) {
    clip_fbx *fbx = s->fbx;
    const size_t mark = fbx->import->blocks.count;
    const double start = clip_fbx_number(fbx, take, "LocalStart", 0);
    const double stop = clip_fbx_number(fbx, take, "LocalStop", 0);
    s->duration = stop > start ? (stop - start) / CLIP_FBX_TICKS_PER_SECOND : INFINITY;
    clip_fbx_attach_take(fbx, take, start, s->duration);
    clip_begin_clip(fbx->import, take->name, take->by_default);
    for (size_t i = 0; i < fbx->models.count && clip_import_check(fbx->import, 0); i++) {
        send_tracks(s, &fbx->objects.items[fbx->models.items[i]]);
    }
    CLIP_FBX_EACH_CHANNEL (channel, take) {
        if (channel->source->parent) {
            channel->source->parent->drives = NULL;
        }
    }
    clip_import_release(fbx->import, mark);
}

static bool moves_anything(const clip_fbx_object *take) {
    CLIP_FBX_EACH_CHANNEL (channel, take) {
        if (moved_by(channel->source)) {
            return true;
        }
    }
    return false;
}

// Takes play together by default, but for one that moves what an earlier one moves.
static void offer_as_default(clip_fbx_object *take) {
    CLIP_FBX_EACH_CHANNEL (channel, take) {
        const clip_fbx_object *target = moved_by(channel->source);
        if (target && target->by_default) {
            return;
        }
    }
    take->by_default = true;
    CLIP_FBX_EACH_CHANNEL (channel, take) {
        clip_fbx_object *target = moved_by(channel->source);
        if (target) {
            target->by_default = true;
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

bool clip_fbx_send_takes(clip_fbx *fbx) {
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < fbx->objects.count; i++) {
            clip_fbx_object *take = &fbx->objects.items[i];
            if (take->kind == CLIP_FBX_TAKE && (round || is_objects_own(take->name))) {
                offer_as_default(take);
            }
        }
    }
    sampler s = {.fbx = fbx};
    for (size_t i = 0; i < fbx->objects.count && clip_import_ok(fbx->import); i++) {
        const clip_fbx_object *take = &fbx->objects.items[i];
        if (take->kind == CLIP_FBX_TAKE && moves_anything(take)) {
            send_take(&s, take);
        }
    }
    free(s.curves.items);
    free(s.moments.items);
    for (size_t i = 0; i < CLIP_COUNT(s.times); i++) {
        free(s.times[i].items);
        free(s.values[i].items);
    }
    return clip_import_ok(fbx->import);
}
