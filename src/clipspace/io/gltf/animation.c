// Reads a glTF document's animations. Exporters write one for each object as often as one for each
// action, so all play together, except that one is left out if it clashes with an earlier one.
#include "gltf.h"

#include <stdlib.h>
#include <string.h>

typedef struct channel {
    clip_gltf_item *node;
    clip_property property;
    const cJSON *sampler;
} channel;

typedef CLIP_ARRAY(channel) channel_list;

// False for a channel that moves no node of the scene, such as one of morph weights.
static bool read_target(clip_gltf *gltf, const cJSON *json, channel *out) {
    static const char *const paths[] = {
        [CLIP_TRANSLATION] = "translation", [CLIP_ROTATION] = "rotation", [CLIP_SCALE] = "scale"};
    const cJSON *target = clip_json_member(json, "target");
    out->node = clip_gltf_follow(gltf, target, "node", CLIP_GLTF_NODE);
    for (out->property = 0; out->property <= CLIP_SCALE; out->property++) {
        if (strcmp(clip_gltf_string(gltf, target, "path"), paths[out->property]) == 0) {
            return out->node && out->node->number;
        }
    }
    return false;
}

static void add_animation(clip_gltf *gltf, const cJSON *animation, channel_list *channels) {
    CLIP_ARRAY(const cJSON *) samplers = {0};
    const cJSON *entry;
    cJSON_ArrayForEach (entry, clip_gltf_array(gltf, animation, "samplers")) {
        // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
        (void)CLIP_IMPORT_PUSH(gltf->import, samplers, entry);
    }
    const size_t first = channels->count;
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
        if (next.node->animated >> next.property & 1) {
            channels->count = first;
            break;
        }
        next.sampler = samplers.items[sampler];
        (void)CLIP_IMPORT_PUSH(gltf->import, *channels, next);
    }
    for (size_t i = first; i < channels->count; i++) {
        channels->items[i].node->animated |= (uint8_t)(1 << channels->items[i].property);
    }
    free(samplers.items);
}

static void send_channel(clip_gltf *gltf, const channel *from) {
    const char *kind = clip_gltf_string(gltf, from->sampler, "interpolation");
    const clip_interpolation interpolation = strcmp(kind, "STEP") == 0          ? CLIP_STEP
                                             : strcmp(kind, "CUBICSPLINE") == 0 ? CLIP_CUBIC
                                                                                : CLIP_LINEAR;
    if (*kind && interpolation == CLIP_LINEAR && strcmp(kind, "LINEAR") != 0) {
        clip_import_warn(gltf->import, "the unknown interpolation \"%s\" is taken as LINEAR", kind);
    }
    const size_t mark = gltf->import->blocks.count;
    size_t key_count, value_count;
    const float *times = clip_gltf_read_floats(
        gltf, clip_gltf_follow(gltf, from->sampler, "input", CLIP_GLTF_ACCESSOR), 1, &key_count);
    const float *values = clip_gltf_read_floats(
        gltf, clip_gltf_follow(gltf, from->sampler, "output", CLIP_GLTF_ACCESSOR), 4, &value_count);
    if (value_count < key_count * (interpolation == CLIP_CUBIC ? 3 : 1)) {
        clip_import_malformed(gltf->import, "an animation has fewer values than keys");
    } else if (times && values) {
        const clip_track_record track = {from->node->number, from->property, interpolation,
                                         (uint32_t)key_count};
        clip_send_track(gltf->import, track, times, (const clip_vec4 *)values);
    }
    clip_import_release(gltf->import, mark);
}

static int compare_nodes(const void *a, const void *b) {
    const uint32_t first = ((const channel *)a)->node->number;
    const uint32_t second = ((const channel *)b)->node->number;
    return (first > second) - (first < second);
}

bool clip_gltf_send_animations(clip_gltf *gltf) {
    channel_list channels = {0};
    const cJSON *animation;
    cJSON_ArrayForEach (animation, clip_gltf_array(gltf, gltf->root, "animations")) {
        add_animation(gltf, animation, &channels);
    }
    if (channels.count > 1) {
        qsort(channels.items, channels.count, sizeof *channels.items, compare_nodes);
    }
    for (size_t i = 0; i < channels.count && clip_import_ok(gltf->import); i++) {
        send_channel(gltf, &channels.items[i]);
    }
    free(channels.items);
    return clip_import_ok(gltf->import);
}
