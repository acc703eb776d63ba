// Reads a glTF document's animations, each as a clip. Exporters write one for each object as often
// as one for each action, so by default all play together, except for one that clashes with an
// earlier one.
#include "gltf.h"

#include <clipspace/io/import/rig.h>

#include <stdlib.h>
#include <string.h>

typedef struct channel {
    clip_gltf_item *node;
    clip_property property;
    const cJSON *sampler;
} channel;

typedef CLIP_ARRAY(channel) channel_list;

// False for a channel that changes no node of the scene.
static bool read_target(clip_gltf *gltf, const cJSON *json, channel *out) {
    static const char *const paths[] = {[CLIP_TRANSLATION] = "translation",
                                        [CLIP_ROTATION] = "rotation",
                                        [CLIP_SCALE] = "scale",
                                        [CLIP_WEIGHT] = "weights"};
    const cJSON *target = clip_json_member(json, "target");
    out->node = clip_gltf_follow(gltf, target, "node", CLIP_GLTF_NODE);
    for (out->property = 0; out->property <= CLIP_WEIGHT; out->property++) {
        if (strcmp(clip_gltf_string(gltf, target, "path"), paths[out->property]) == 0) {
            return out->node && out->node->number;
        }
    }
    return false;
}

static void list_channels(clip_gltf *gltf, const cJSON *animation, channel_list *channels) {
    CLIP_ARRAY(const cJSON *) samplers = {0};
    const cJSON *entry;
    cJSON_ArrayForEach (entry, clip_gltf_array(gltf, animation, "samplers")) {
        // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
        (void)CLIP_IMPORT_PUSH(gltf->import, samplers, entry);
    }
    channels->count = 0;
    cJSON_ArrayForEach (entry, clip_gltf_array(gltf, animation, "channels")) {
        const uint64_t sampler = clip_gltf_whole(gltf, entry, "sampler", 0);
        channel next;
        if (!read_target(gltf, entry, &next)) {
            continue;
        }
        if (sampler >= samplers.count) {
            clip_import_malformed(gltf->import,
                                  "an animation uses a sampler that it does not have");
            break;
        }
        next.sampler = samplers.items[sampler];
        (void)CLIP_IMPORT_PUSH(gltf->import, *channels, next);
    }
    free(samplers.items);
}

// Takes an animation's channels for the default playing, unless an earlier one has taken any. Morph
// weights count only in an animation that has nothing else.
static bool claim_channels(const channel_list *channels) {
    unsigned changed = 0, taken = 0;
    for (size_t i = 0; i < channels->count; i++) {
        const unsigned bit = 1u << channels->items[i].property;
        changed |= bit;
        taken |= channels->items[i].node->animated & bit;
    }
    const unsigned weights = 1u << CLIP_WEIGHT;
    const bool clashes = changed == weights ? taken : taken & ~weights;
    for (size_t i = 0; !clashes && i < channels->count; i++) {
        channels->items[i].node->animated |= (uint8_t)(1 << channels->items[i].property);
    }
    return !clashes;
}

// The file has the weights of all targets side by side, and each becomes a track of its own.
static void send_weight_tracks(clip_import *import, clip_track_record track, const float *times,
                               const float *weights, size_t value_count, size_t targets) {
    clip_vec4 *values = clip_import_alloc(import, value_count, sizeof *values);
    for (size_t target = 0; target < targets && clip_import_ok(import); target++) {
        for (size_t i = 0; i < value_count; i++) {
            values[i].x = weights[i * targets + target];
        }
        track.property = CLIP_WEIGHT + (uint32_t)target;
        clip_send_track(import, track, times, values);
    }
}

static void send_channel(clip_gltf *gltf, const channel *from) {
    const char *kind = clip_gltf_string(gltf, from->sampler, "interpolation");
    const clip_interpolation interpolation = strcmp(kind, "STEP") == 0          ? CLIP_STEP
                                             : strcmp(kind, "CUBICSPLINE") == 0 ? CLIP_CUBIC
                                                                                : CLIP_LINEAR;
    if (*kind && interpolation == CLIP_LINEAR && strcmp(kind, "LINEAR") != 0) {
        clip_import_warn(gltf->import, "the unknown interpolation \"%s\" is taken as LINEAR", kind);
    }
    const bool morphs = from->property == CLIP_WEIGHT;
    const size_t targets = morphs ? clip_gltf_target_count(gltf, from->node) : 1;
    const size_t mark = gltf->import->blocks.count;
    size_t key_count, given;
    const float *times = clip_gltf_read_floats(
        gltf, clip_gltf_follow(gltf, from->sampler, "input", CLIP_GLTF_ACCESSOR), 1, &key_count);
    const float *values = clip_gltf_read_floats(
        gltf, clip_gltf_follow(gltf, from->sampler, "output", CLIP_GLTF_ACCESSOR), morphs ? 1 : 4,
        &given);
    const size_t value_count = key_count * (interpolation == CLIP_CUBIC ? 3 : 1);
    const clip_track_record track = {from->node->number, from->property, interpolation,
                                     (uint32_t)key_count};
    if (!morphs && given < value_count) {
        clip_import_malformed(gltf->import, "an animation has fewer values than keys");
    } else if (morphs && given != (uint64_t)value_count * targets) {
        clip_import_warn(gltf->import, "an animation of morph weights is left out, because it does "
                                       "not have one for each target");
    } else if (times && values && morphs) {
        send_weight_tracks(gltf->import, track, times, values, value_count, targets);
    } else if (times && values) {
        clip_send_track(gltf->import, track, times, (const clip_vec4 *)values);
    }
    clip_import_release(gltf->import, mark);
}

bool clip_gltf_send_animations(clip_gltf *gltf) {
    channel_list channels = {0};
    const cJSON *animation;
    cJSON_ArrayForEach (animation, clip_gltf_array(gltf, gltf->root, "animations")) {
        list_channels(gltf, animation, &channels);
        clip_begin_clip(gltf->import, clip_gltf_string(gltf, animation, "name"),
                        claim_channels(&channels));
        for (size_t i = 0; i < channels.count && clip_import_ok(gltf->import); i++) {
            send_channel(gltf, &channels.items[i]);
        }
    }
    free(channels.items);
    return clip_import_ok(gltf->import);
}
