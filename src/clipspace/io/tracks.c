// Checks the records of a model's clips and tracks, and lays them out for playing: see tracks.h.
#include "tracks.h"

#include <clipspace/math/quat.h>
#include <clipspace/scene/store.h>

#include <stdlib.h>

static float *times_of(clip_track_record *track) {
    return (float *)(track + 1);
}

static clip_vec4 *values_of(clip_track_record *track) {
    return (clip_vec4 *)(times_of(track) + track->key_count);
}

static size_t values_per_key(const clip_track_record *track) {
    return track->interpolation == CLIP_CUBIC ? 3 : 1;
}

static bool are_sound(const clip_model *model, const clip_animations *all) {
    for (size_t i = 0; i < all->track_records.count; i++) {
        const clip_record record = all->track_records.items[i];
        const clip_track_record *head = record.body;
        if (record.size < sizeof *head || head->node >= model->nodes.count ||
            head->key_count == 0 || head->interpolation > CLIP_CUBIC ||
            record.size - sizeof *head !=
                head->key_count *
                    (uint64_t)(sizeof(float) + values_per_key(head) * sizeof(clip_vec4))) {
            return false;
        }
    }
    for (size_t i = 0, last = 0; i < all->clip_records.count; i++) {
        const clip_clip_record *head = all->clip_records.items[i].body;
        if (all->clip_records.items[i].size < sizeof *head || head->first_track < last ||
            head->first_track > all->track_records.count) {
            return false;
        }
        last = head->first_track;
    }
    return true;
}

// Between far keys, floats would move in steps. So the first far key becomes the node's origin, and
// every translation of the node is measured from there.
static bool choose_origin(clip_model *model, clip_track_record *track, clip_scene *scene,
                          clip_error *error) {
    clip_model_node *node = &model->nodes.items[track->node];
    const clip_vec3 first = clip_vec4_xyz(values_of(track)[values_per_key(track) / 2]);
    clip_node_desc desc;
    if (track->property != CLIP_TRANSLATION || clip_vec3_length(node->track_origin) != 0 ||
        !(clip_vec3_length(first) >= CLIP_FAR_TRANSLATION) ||
        !clip_node_get(scene, node->handle, &desc, error)) {
        return true;
    }
    node->track_origin = first;
    const clip_dvec3 origin = clip_dvec3_absolute(first, clip_dv3(0, 0, 0));
    node->rest.translation =
        clip_dvec3_relative(clip_dvec3_absolute(node->rest.translation, desc.origin), origin);
    return clip_node_set_origin(scene, node->handle, origin, error) &&
           clip_node_set_transform(scene, node->handle, node->rest, error);
}

static void prepare_keys(const clip_model *model, clip_track_record *track) {
    const clip_vec4 origin = clip_direction(model->nodes.items[track->node].track_origin);
    const size_t each = values_per_key(track);
    for (size_t key = 0; key < track->key_count; key++) {
        clip_vec4 *value = &values_of(track)[key * each + each / 2];
        if (track->property == CLIP_TRANSLATION) {
            *value = clip_vec4_sub(*value, origin);
        } else if (track->property == CLIP_ROTATION && track->interpolation != CLIP_CUBIC) {
            const clip_quat q =
                clip_quat_normalize((clip_quat){value->x, value->y, value->z, value->w});
            *value = clip_v4(q.x, q.y, q.z, q.w);
        }
    }
}

// A weight of a target that the node's meshes lack moves nothing.
static bool has_effect(const clip_model *model, const clip_track_record *track) {
    return track->property < CLIP_WEIGHT + model->nodes.items[track->node].target_count;
}

static bool add_channels(clip_animations *all, clip_animated_node node, const clip_model *model,
                         const clip_scene *scene) {
    const clip_model_node *own = &model->nodes.items[node.number];
    if (!CLIP_RESERVE(all->nodes, all->nodes.count + 1) ||
        !CLIP_EXTEND(all->channels, all->channels.count + CLIP_WEIGHT + node.weight_count) ||
        !CLIP_EXTEND(all->weights, node.weight_count)) {
        return false;
    }
    clip_channel *channels = &all->channels.items[node.first_channel];
    const clip_quat q = own->rest.rotation;
    channels[CLIP_TRANSLATION].rest = clip_direction(own->rest.translation);
    channels[CLIP_ROTATION].rest = clip_v4(q.x, q.y, q.z, q.w);
    channels[CLIP_SCALE].rest = clip_direction(own->rest.scale);
    clip_pose pose = {0};
    clip_node_get_pose(scene, own->handle, &pose, NULL);
    for (uint32_t i = 0; i < node.weight_count && i < pose.weight_count; i++) {
        channels[CLIP_WEIGHT + i].rest.x = pose.weights[i];
    }
    const uint32_t slot = clip_node_index(own->handle);
    if (scene->nodes.states[slot].flags & CLIP_NODE_MATRIX) {
        node.rest_matrix = malloc(sizeof *node.rest_matrix);
        if (!node.rest_matrix) {
            return false;
        }
        *node.rest_matrix = scene->nodes.extras[slot]->parent_from_local;
    }
    all->nodes.items[all->nodes.count++] = node;
    return true;
}

// `by_number` has a zeroed entry for each of the model's nodes.
static bool list_nodes(clip_animations *all, const clip_model *model, const clip_scene *scene,
                       clip_animated_node *by_number) {
    for (size_t i = 0; i < all->track_records.count; i++) {
        const clip_track_record *track = all->track_records.items[i].body;
        if (track->property < CLIP_WEIGHT) {
            by_number[track->node].is_placed = true;
        } else {
            by_number[track->node].weight_count = model->nodes.items[track->node].target_count;
        }
    }
    for (uint32_t number = 0; number < model->nodes.count; number++) {
        clip_animated_node *node = &by_number[number];
        node->number = number;
        node->first_channel = (uint32_t)all->channels.count;
        if ((node->is_placed || node->weight_count) && !add_channels(all, *node, model, scene)) {
            return false;
        }
    }
    return true;
}

static bool list_clip(clip_animations *all, const clip_model *model, size_t index,
                      const clip_animated_node *by_number) {
    const clip_clip_record *head = all->clip_records.items[index].body;
    const clip_clip_record *next =
        index + 1 < all->clip_records.count ? all->clip_records.items[index + 1].body : NULL;
    clip_track_run clip = {.name = (const char *)(head + 1), .first = all->tracks.count};
    for (size_t i = head->first_track; i < (next ? next->first_track : all->track_records.count);
         i++) {
        clip_track_record *record = all->track_records.items[i].body;
        const float last = times_of(record)[record->key_count - 1];
        clip.duration = last > clip.duration ? last : clip.duration;
        if (!has_effect(model, record)) {
            continue;
        }
        prepare_keys(model, record);
        const clip_track track = {
            .times = times_of(record),
            .values = values_of(record),
            .key_count = record->key_count,
            .channel = by_number[record->node].first_channel + record->property,
            .interpolation = (uint8_t)record->interpolation,
            .is_rotation = record->property == CLIP_ROTATION,
            .by_default = head->by_default && model->nodes.items[record->node].seen};
        all->duration = track.by_default && last > all->duration ? last : all->duration;
        if (!CLIP_PUSH(all->tracks, track)) {
            return false;
        }
    }
    clip.end = all->tracks.count;
    return CLIP_PUSH(all->clips, clip);
}

bool clip_keep_animations(clip_model *model, clip_records records[CLIP_RECORD_KINDS],
                          clip_scene *scene, clip_error *error) {
    clip_animations *all = model->animations = calloc(1, sizeof *all);
    if (!all) {
        return clip_out_of_memory(error, "a model's animation");
    }
    all->clip_records = records[CLIP_RECORD_CLIP];
    all->track_records = records[CLIP_RECORD_TRACK];
    records[CLIP_RECORD_CLIP] = records[CLIP_RECORD_TRACK] = (clip_records){0};
    if (!are_sound(model, all)) {
        return clip_garbled(error);
    }
    if (all->clip_records.count == 0) {
        return true;
    }
    for (size_t i = 0; i < all->track_records.count; i++) {
        if (!choose_origin(model, all->track_records.items[i].body, scene, error)) {
            return false;
        }
    }
    clip_animated_node *by_number = calloc(model->nodes.count, sizeof *by_number);
    bool ok = by_number && list_nodes(all, model, scene, by_number);
    for (size_t i = 0; ok && i < all->clip_records.count; i++) {
        ok = list_clip(all, model, i, by_number);
    }
    free(by_number);
    return ok || clip_out_of_memory(error, "a model's animation");
}

void clip_animations_destroy(clip_animations *all) {
    if (!all) {
        return;
    }
    for (size_t i = 0; i < all->nodes.count; i++) {
        free(all->nodes.items[i].rest_matrix);
    }
    clip_records_release(&all->clip_records);
    clip_records_release(&all->track_records);
    free(all->tracks.items);
    free(all->clips.items);
    free(all->nodes.items);
    free(all->channels.items);
    free(all->weights.items);
    free(all);
}
