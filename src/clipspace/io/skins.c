// Gives a model's nodes the skins and the morph weights that the reader sent.
#include "loaded.h"

#include <clipspace/core/report.h>

#include <stdlib.h>
#include <string.h>

// The node after `number` among `owner` and its parts; 0 after the last.
static uint32_t next_part(const clip_model *model, uint32_t owner, uint32_t number) {
    const clip_model_node *node = &model->nodes.items[number];
    return number == owner ? node->first_part : node->next_part;
}

bool clip_model_set_weights(const clip_model *model, clip_scene *scene, uint32_t owner,
                            const float *weights, uint32_t count, clip_error *error) {
    bool ok = true;
    uint32_t number = owner;
    do {
        ok &=
            clip_node_set_weights(scene, model->nodes.items[number].handle, weights, count, error);
        number = next_part(model, owner, number);
    } while (number);
    return ok;
}

// Every node has its own copy, so a small file could otherwise ask for any amount of memory.
static bool spend(const clip_model *model, uint32_t owner, uint32_t count, uint64_t *spent,
                  clip_error *error) {
    uint32_t number = owner;
    do {
        *spent += count;
        number = next_part(model, owner, number);
    } while (number);
    return *spent <= CLIP_MOST_POSE_ENTRIES ||
           clip_fail(error, CLIP_ERROR_LIMIT,
                     "its nodes have more than %d joints and morph weights in all",
                     CLIP_MOST_POSE_ENTRIES);
}

static clip_node handle_or_null(clip_model *model, uint32_t number) {
    clip_mark_seen(model, number);
    return number ? model->nodes.items[number].handle : (clip_node){0};
}

static bool add_skin(clip_model *model, clip_record record, clip_scene *scene, uint64_t *spent,
                     clip_error *error) {
    const clip_skin_record *head = record.body;
    if (record.size < sizeof *head || head->node >= model->nodes.count ||
        head->relative_to >= model->nodes.count || head->joint_count == 0 ||
        record.size - sizeof *head !=
            head->joint_count * (uint64_t)(sizeof(uint32_t) + sizeof(clip_mat4))) {
        return clip_garbled(error);
    }
    clip_joint *joints = malloc(head->joint_count * sizeof *joints);
    if (!joints) {
        return clip_out_of_memory(error, "a skin");
    }
    const uint32_t *numbers = (const uint32_t *)(head + 1);
    const clip_mat4 *matrices = (const clip_mat4 *)(numbers + head->joint_count);
    bool ok = spend(model, head->node, head->joint_count, spent, error);
    for (uint32_t i = 0; ok && i < head->joint_count; i++) {
        ok = numbers[i] < model->nodes.count || clip_garbled(error);
        joints[i] = (clip_joint){handle_or_null(model, ok ? numbers[i] : 0), matrices[i]};
    }
    const clip_skin skin = {joints, head->joint_count,
                            .relative_to = handle_or_null(model, head->relative_to)};
    uint32_t number = head->node;
    do {
        const clip_model_node *node = &model->nodes.items[number];
        ok = ok && (!node->has_skin || clip_node_set_skin(scene, node->handle, &skin, error));
        number = next_part(model, head->node, number);
    } while (number);
    free(joints);
    return ok;
}

// A node gets a weight for each of its targets, so that playing a clip never has to allocate.
static bool add_weights(clip_model *model, const clip_records *records, clip_scene *scene,
                        uint64_t *spent, clip_error *error) {
    CLIP_ARRAY(float) weights = {0};
    bool ok = true;
    for (uint32_t number = 0; ok && number < model->nodes.count; number++) {
        const uint32_t count = model->nodes.items[number].target_count;
        ok = count == 0 ||
             (spend(model, number, count, spent, error) &&
              (CLIP_EXTEND(weights, count) || clip_out_of_memory(error, "morph weights")) &&
              clip_model_set_weights(model, scene, number, weights.items, count, error));
    }
    for (size_t i = 0; ok && i < records->count; i++) {
        const clip_weights_record *head = records->items[i].body;
        ok = (records->items[i].size >= sizeof *head && head->node < model->nodes.count &&
              records->items[i].size - sizeof *head == head->count * (uint64_t)sizeof(float)) ||
             clip_garbled(error);
        const uint32_t count = ok ? model->nodes.items[head->node].target_count : 0;
        for (uint32_t k = 0; k < count && k < weights.count; k++) {
            weights.items[k] = k < head->count ? ((const float *)(head + 1))[k] : 0;
        }
        ok = ok && (count == 0 ||
                    clip_model_set_weights(model, scene, head->node, weights.items, count, error));
    }
    free(weights.items);
    return ok;
}

bool clip_add_poses(clip_model *model, const clip_records records[CLIP_RECORD_KINDS],
                    clip_scene *scene, clip_error *error) {
    uint64_t spent = 0;
    for (size_t i = 0; i < records[CLIP_RECORD_SKIN].count; i++) {
        if (!add_skin(model, records[CLIP_RECORD_SKIN].items[i], scene, &spent, error)) {
            return false;
        }
    }
    return add_weights(model, &records[CLIP_RECORD_WEIGHTS], scene, &spent, error);
}
