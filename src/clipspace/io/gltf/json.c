// Reads the members of a glTF document's objects, and fails on one of the wrong type.
#include "gltf.h"

#include <clipspace/io/import/text.h>

#include <math.h>
#include <string.h>

static const char *const list_names[CLIP_GLTF_KINDS] = {
    [CLIP_GLTF_ACCESSOR] = "accessors", [CLIP_GLTF_BUFFER] = "buffers",
    [CLIP_GLTF_VIEW] = "bufferViews",   [CLIP_GLTF_CAMERA] = "cameras",
    [CLIP_GLTF_IMAGE] = "images",       [CLIP_GLTF_MATERIAL] = "materials",
    [CLIP_GLTF_MESH] = "meshes",        [CLIP_GLTF_NODE] = "nodes",
    [CLIP_GLTF_SAMPLER] = "samplers",   [CLIP_GLTF_SCENE] = "scenes",
    [CLIP_GLTF_SKIN] = "skins",         [CLIP_GLTF_TEXTURE] = "textures",
};

// Of two members with one name, glTF takes the last. Exporters write null for what they do not
// have.
const cJSON *clip_json_member(const cJSON *object, const char *key) {
    const cJSON *member = NULL;
    for (const cJSON *each = cJSON_IsObject(object) ? object->child : NULL; each;
         each = each->next) {
        member = strcmp(each->string, key) == 0 ? each : member;
    }
    return cJSON_IsNull(member) ? NULL : member;
}

const cJSON *clip_gltf_extension(const cJSON *object, const char *name) {
    return clip_json_member(clip_json_member(object, "extensions"), name);
}

static const cJSON *typed(clip_gltf *gltf, const cJSON *object, const char *key,
                          cJSON_bool (*is_right)(const cJSON *), const char *type) {
    const cJSON *member = clip_json_member(object, key);
    if (member && !is_right(member)) {
        clip_import_malformed(gltf->import, "\"%s\" is not %s", key, type);
        return NULL;
    }
    return member;
}

const cJSON *clip_gltf_array(clip_gltf *gltf, const cJSON *object, const char *key) {
    return typed(gltf, object, key, cJSON_IsArray, "an array");
}

const char *clip_gltf_string(clip_gltf *gltf, const cJSON *object, const char *key) {
    const cJSON *member = typed(gltf, object, key, cJSON_IsString, "a string");
    return member ? member->valuestring : "";
}

double clip_gltf_number(clip_gltf *gltf, const cJSON *object, const char *key, double otherwise) {
    const cJSON *member = typed(gltf, object, key, cJSON_IsNumber, "a number");
    return member ? member->valuedouble : otherwise;
}

float clip_gltf_float(clip_gltf *gltf, const cJSON *object, const char *key, float otherwise) {
    return clip_narrow(clip_gltf_number(gltf, object, key, otherwise));
}

uint64_t clip_gltf_whole(clip_gltf *gltf, const cJSON *object, const char *key,
                         uint64_t otherwise) {
    const double number = clip_gltf_number(gltf, object, key, (double)otherwise);
    // Small enough for sums and products with a stride not to overflow.
    if (number >= 0 && number < 0x1p48 && number == floor(number)) {
        return (uint64_t)number;
    }
    clip_import_malformed(gltf->import, "\"%s\" cannot be %g", key, number);
    return otherwise;
}

bool clip_gltf_floats(clip_gltf *gltf, const cJSON *object, const char *key, float *values,
                      size_t count) {
    const cJSON *array = clip_gltf_array(gltf, object, key);
    const cJSON *entry = array ? array->child : NULL;
    for (size_t i = 0; array && i < count; i++, entry = entry->next) {
        if (!entry || !cJSON_IsNumber(entry)) {
            return clip_import_malformed(gltf->import, "\"%s\" is not %d numbers", key, (int)count);
        }
        values[i] = clip_narrow(entry->valuedouble);
    }
    return array != NULL;
}

clip_gltf_item *clip_gltf_item_at(clip_gltf *gltf, const cJSON *index, clip_gltf_kind kind) {
    const double number = cJSON_GetNumberValue(index);
    const size_t count = gltf->lists[kind].count;
    if (number >= 0 && number < (double)count && number == floor(number)) {
        return &gltf->lists[kind].items[(size_t)number];
    }
    if (index && isnan(number)) {
        clip_import_malformed(gltf->import, "an index into %s is not a number", list_names[kind]);
    } else if (index && number != -1) { // Some exporters' way of saying none.
        clip_import_malformed(gltf->import, "it refers to %s[%g], but has %llu of them",
                              list_names[kind], number, (unsigned long long)count);
    }
    return NULL;
}

clip_gltf_item *clip_gltf_follow(clip_gltf *gltf, const cJSON *object, const char *key,
                                 clip_gltf_kind kind) {
    return clip_gltf_item_at(gltf, clip_json_member(object, key), kind);
}

// cJSON's arrays are linked lists, in which looking entries up would take quadratic time.
bool clip_gltf_index_lists(clip_gltf *gltf) {
    clip_import *import = gltf->import;
    for (clip_gltf_kind kind = 0; kind < CLIP_GLTF_KINDS; kind++) {
        const cJSON *array = clip_gltf_array(gltf, gltf->root, list_names[kind]), *entry;
        const size_t count = (size_t)cJSON_GetArraySize(array);
        if (kind == CLIP_GLTF_NODE &&
            !clip_import_within(import, count, import->limits->max_nodes, "nodes")) {
            return false;
        }
        clip_gltf_item *items = clip_import_alloc(import, count, sizeof *items);
        if (!items) {
            return false;
        }
        uint32_t index = 0;
        cJSON_ArrayForEach (entry, array) {
            items[index] = (clip_gltf_item){.json = entry, .index = index};
            index++;
        }
        gltf->lists[kind].items = items;
        gltf->lists[kind].count = count;
    }
    return clip_import_ok(import);
}
