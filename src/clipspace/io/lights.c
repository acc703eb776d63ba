// A loaded model's lights.
#include "loaded.h"

#include <clipspace/core/report.h>

bool clip_keep_lights(clip_model *model, clip_records *lights, clip_error *error) {
    for (size_t i = 0; i < lights->count; i++) {
        const clip_light_record *light = lights->items[i].body;
        if (i >= CLIP_MAX_LIGHTS || lights->items[i].size != sizeof *light ||
            light->node >= model->nodes.count || !clip_light_record_is_sound(light)) {
            return clip_garbled(error);
        }
        clip_mark_seen(model, light->node);
    }
    model->lights = *lights;
    *lights = (clip_records){0};
    return true;
}

uint32_t clip_model_light_count(const clip_model *model) {
    return (uint32_t)model->lights.count;
}

bool clip_model_light_get(const clip_model *model, uint32_t index, clip_light *light,
                          clip_error *error) {
    if (index >= model->lights.count) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "there is no light %u: the model has %u, counted from 0", index,
                         clip_model_light_count(model));
    }
    const clip_light_record *record = model->lights.items[index].body;
    const clip_node node = model->nodes.items[record->node].handle;
    // A copy has no node where the original's had been removed.
    *light = (clip_light){.kind = (clip_light_kind)record->kind,
                          .intensity = node.id ? record->intensity : (clip_vec3){0},
                          .node = node,
                          .direction = {0, 0, -1},
                          .range = record->range,
                          .inner_angle = record->inner_angle,
                          .outer_angle = record->outer_angle};
    return true;
}
