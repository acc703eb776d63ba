// KHR_lights_punctual: the lights that a document's nodes carry.
#include "gltf.h"

#include <clipspace/math/vector.h>

#include <string.h>

static const char *const EXTENSION = "KHR_lights_punctual";

// False if its type is unknown or its numbers are impossible.
static bool read_light(clip_gltf *gltf, const cJSON *json, clip_light_record *light) {
    static const char *const types[] = {[CLIP_LIGHT_POINT] = "point",
                                        [CLIP_LIGHT_SPOT] = "spot",
                                        [CLIP_LIGHT_DIRECTIONAL] = "directional"};
    const char *type = clip_gltf_string(gltf, json, "type");
    while (light->kind < CLIP_COUNT(types) && strcmp(type, types[light->kind]) != 0) {
        light->kind++;
    }
    float color[3] = {1, 1, 1};
    clip_gltf_floats(gltf, json, "color", color, 3);
    light->intensity = clip_vec3_scale(clip_v3(color[0], color[1], color[2]),
                                       clip_gltf_float(gltf, json, "intensity", 1));
    light->range = clip_gltf_float(gltf, json, "range", 0);

    // Exporters round a right angle up, and some let the inner angle pass the outer.
    const cJSON *spot = clip_json_member(json, "spot");
    const float outer = clip_gltf_float(gltf, spot, "outerConeAngle", (float)(CLIP_PI / 4));
    light->outer_angle = fminf(outer, (float)(CLIP_PI / 2));
    light->inner_angle =
        fminf(clip_gltf_float(gltf, spot, "innerConeAngle", 0), light->outer_angle);
    return clip_light_record_is_sound(light);
}

static bool is_hidden(const clip_gltf_item *node) {
    for (; node; node = node->parent) {
        const cJSON *visibility = clip_gltf_extension(node->json, "KHR_node_visibility");
        if (cJSON_IsFalse(clip_json_member(visibility, "visible"))) {
            return true;
        }
    }
    return false;
}

bool clip_gltf_send_lights(clip_gltf *gltf) {
    const cJSON *lights =
        clip_gltf_array(gltf, clip_gltf_extension(gltf->root, EXTENSION), "lights");
    uint32_t count = 0;
    for (size_t i = 0; i < gltf->lists[CLIP_GLTF_NODE].count && clip_import_ok(gltf->import); i++) {
        const clip_gltf_item *node = &gltf->lists[CLIP_GLTF_NODE].items[i];
        const cJSON *use = clip_gltf_extension(node->json, EXTENSION);
        if (!use || !node->number || is_hidden(node)) {
            continue;
        }
        if (count++ == CLIP_MAX_LIGHTS) {
            clip_import_warn(gltf->import, "only its first %d lights are used", CLIP_MAX_LIGHTS);
            break;
        }
        const uint64_t index = clip_gltf_whole(gltf, use, "light", UINT64_MAX);
        const cJSON *json = index < INT32_MAX ? cJSON_GetArrayItem(lights, (int)index) : NULL;
        clip_light_record light = {.node = node->number};
        if (json && read_light(gltf, json, &light)) {
            const clip_bytes part = {(const uint8_t *)&light, sizeof light};
            clip_send(gltf->import, CLIP_RECORD_LIGHT, &part, 1);
        } else {
            clip_import_warn(gltf->import, "the light of node %u is %s, and is left out",
                             node->index, json ? "of an unknown type or impossible" : "missing");
        }
    }
    return clip_import_ok(gltf->import);
}
