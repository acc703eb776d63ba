// Has assimp decode a document's Draco primitives, by handing it a document of those alone.
#include "gltf.h"

#include <clipspace/io/assimp/assimp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char draco[] = "KHR_draco_mesh_compression";

static const char skeleton[] =
    "{\"asset\": {\"version\": \"2.0\"}, \"scene\": 0, \"scenes\": [{\"nodes\": [0]}],"
    " \"extensionsUsed\": [\"KHR_draco_mesh_compression\"], \"nodes\": [{\"mesh\": 0}],"
    " \"meshes\": [{\"primitives\": []}], \"buffers\": []}";

typedef CLIP_ARRAY(clip_gltf_primitive *) primitive_list;

static bool copy_member(cJSON *to, const cJSON *from, const char *key) {
    const cJSON *member = clip_json_member(from, key);
    return !member || cJSON_AddItemToObject(to, key, cJSON_Duplicate(member, true));
}

// cJSON's functions fail on a null item, so a lack of memory anywhere ends in false.
static cJSON *append_object(cJSON *array) {
    cJSON *object = array ? cJSON_CreateObject() : NULL;
    return cJSON_AddItemToArray(array, object) ? object : NULL;
}

// assimp gives out joints and weights only as part of a skeleton, so they are passed off as further
// sets of colours, of which it has room for eight.
enum { INFLUENCE_SETS = 3 };

typedef struct attribute_key {
    char text[24];
} attribute_key;

// JOINTS_0, WEIGHTS_0, JOINTS_1 and so on.
static attribute_key influence_key(unsigned i) {
    attribute_key key;
    snprintf(key.text, sizeof key.text, "%s_%u", i % 2 ? "WEIGHTS" : "JOINTS", i / 2);
    return key;
}

static const cJSON *attribute_of(const cJSON *primitive, const char *key) {
    return clip_json_member(clip_json_member(primitive, "attributes"), key);
}

static unsigned first_spare_color(const cJSON *primitive) {
    return attribute_of(primitive, "COLOR_0") != NULL;
}

static bool disguise_influences(cJSON *primitive) {
    const unsigned first = first_spare_color(primitive);
    cJSON *extension = cJSON_GetObjectItem(cJSON_GetObjectItem(primitive, "extensions"), draco);
    cJSON *lists[2] = {cJSON_GetObjectItem(primitive, "attributes"),
                       cJSON_GetObjectItem(extension, "attributes")};
    for (unsigned i = 0; i < 2 * INFLUENCE_SETS; i++) {
        attribute_key color;
        snprintf(color.text, sizeof color.text, "COLOR_%u", first + i);
        for (size_t k = 0; k < 2; k++) {
            cJSON_DeleteItemFromObject(lists[k], color.text);
            cJSON *item = cJSON_DetachItemFromObject(lists[k], influence_key(i).text);
            if (item && !cJSON_AddItemToObject(lists[k], color.text, item)) {
                cJSON_Delete(item);
                return false;
            }
        }
    }
    return true;
}

static bool describe(clip_gltf *gltf, const primitive_list *wanted, cJSON *root,
                     clip_bytes *buffers) {
    cJSON *primitives = cJSON_GetObjectItem(
        cJSON_GetArrayItem(cJSON_GetObjectItem(root, "meshes"), 0), "primitives");
    bool ok =
        copy_member(root, gltf->root, "accessors") && copy_member(root, gltf->root, "bufferViews");
    for (size_t i = 0; ok && i < wanted->count; i++) {
        const cJSON *from = wanted->items[i]->json;
        cJSON *to = append_object(primitives);
        ok = copy_member(to, from, "attributes") && copy_member(to, from, "indices") &&
             copy_member(to, from, "mode") && copy_member(to, from, "extensions") &&
             disguise_influences(to);
    }
    for (size_t i = 0; ok && i < gltf->lists[CLIP_GLTF_BUFFER].count; i++) {
        buffers[i] = gltf->lists[CLIP_GLTF_BUFFER].items[i].bytes;
        char name[24];
        snprintf(name, sizeof name, "%u", (unsigned)i);
        cJSON *buffer = append_object(cJSON_GetObjectItem(root, "buffers"));
        ok = cJSON_AddStringToObject(buffer, "uri", name) &&
             cJSON_AddNumberToObject(buffer, "byteLength", (double)buffers[i].size);
    }
    return ok;
}

static void decode(clip_gltf *gltf, const primitive_list *wanted) {
    clip_import *import = gltf->import;
    const size_t buffer_count = gltf->lists[CLIP_GLTF_BUFFER].count;
    clip_bytes *buffers = clip_import_alloc(import, buffer_count, sizeof *buffers);
    cJSON *root = cJSON_Parse(skeleton);
    char *text =
        buffers && describe(gltf, wanted, root, buffers) ? cJSON_PrintUnformatted(root) : 0;
    cJSON_Delete(root);
    if (!text) {
        clip_import_no_memory(import);
        return;
    }
    // Draco compresses so well that the limits must follow the triangles, not the file's size.
    clip_import_allow(import, 400 * (double)gltf->primitives, 1e-5 * (double)gltf->primitives);
    const clip_assimp_job job = {.format = CLIP_ASSIMP_DRACO,
                                 .name = "draco.gltf",
                                 .bytes = {(const uint8_t *)text, strlen(text)},
                                 .buffers = buffers,
                                 .buffer_count = buffer_count};
    gltf->draco = clip_assimp_import(import, &job);
    cJSON_free(text);
    for (size_t i = 0; i < wanted->count; i++) {
        wanted->items[i]->decoded = clip_assimp_mesh_at(gltf->draco, i);
        if (!wanted->items[i]->decoded || clip_assimp_mesh_at(gltf->draco, wanted->count)) {
            clip_import_malformed(import, "its Draco meshes cannot be decoded");
        }
    }
}

// assimp would read integer attributes as if they were floats.
static void refuse_quantized(clip_gltf *gltf, const cJSON *primitive) {
    static const char *const names[] = {"POSITION", "NORMAL", "TEXCOORD_0", "TEXCOORD_1"};
    const uint64_t float_type = 5126;
    for (size_t i = 0; i < CLIP_COUNT(names); i++) {
        const clip_gltf_item *accessor = clip_gltf_follow(
            gltf, clip_json_member(primitive, "attributes"), names[i], CLIP_GLTF_ACCESSOR);
        if (accessor && clip_gltf_whole(gltf, accessor->json, "componentType", 0) != float_type) {
            clip_import_fail(gltf->import, CLIP_ERROR_UNSUPPORTED,
                             "Draco meshes whose %s is not of floats are not supported", names[i]);
        }
    }
}

static bool has_data(clip_gltf *gltf, const cJSON *index) {
    const clip_gltf_item *accessor = clip_gltf_item_at(gltf, index, CLIP_GLTF_ACCESSOR);
    return !accessor || clip_json_member(accessor->json, "bufferView");
}

// A file may hold each mesh uncompressed too, which is quicker to read and needs no assimp.
static bool has_plain_copy(clip_gltf *gltf, const cJSON *primitive) {
    bool whole = has_data(gltf, clip_json_member(primitive, "indices"));
    const cJSON *index;
    cJSON_ArrayForEach (index, clip_json_member(primitive, "attributes")) {
        whole &= has_data(gltf, index);
    }
    return whole;
}

bool clip_gltf_decode_draco(clip_gltf *gltf) {
    primitive_list wanted = {0};
    for (size_t i = 0; i < gltf->lists[CLIP_GLTF_MESH].count; i++) {
        const clip_gltf_item *mesh = &gltf->lists[CLIP_GLTF_MESH].items[i];
        for (size_t k = 0; k < mesh->primitive_count; k++) {
            if (clip_gltf_extension(mesh->primitives[k].json, draco) &&
                !has_plain_copy(gltf, mesh->primitives[k].json)) {
                refuse_quantized(gltf, mesh->primitives[k].json);
                // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
                (void)CLIP_IMPORT_PUSH(gltf->import, wanted, &mesh->primitives[k]);
            }
        }
    }
    if (wanted.count && clip_import_ok(gltf->import)) {
        decode(gltf, &wanted);
    }
    free(wanted.items);
    return clip_import_ok(gltf->import);
}

// As colours, the joints have been scaled to 0..1 by the range of their type.
static void take_influences(clip_gltf *gltf, const clip_gltf_primitive *primitive, size_t count,
                            clip_gltf_rig *rig) {
    const unsigned first = first_spare_color(primitive->json);
    for (unsigned i = 0; i < 2 * INFLUENCE_SETS; i += 2) {
        const float *scaled = clip_assimp_color_set(primitive->decoded, first + i);
        const float *weights = clip_assimp_color_set(primitive->decoded, first + i + 1);
        const clip_gltf_item *accessor = clip_gltf_item_at(
            gltf, attribute_of(primitive->json, influence_key(i).text), CLIP_GLTF_ACCESSOR);
        float *joints = scaled && weights && accessor
                            ? clip_import_alloc(gltf->import, count, sizeof(clip_vec4))
                            : NULL;
        if (!joints) {
            return;
        }
        const uint64_t type = clip_gltf_whole(gltf, accessor->json, "componentType", 0);
        const uint64_t byte_type = 5121, short_type = 5123;
        const float range = type == byte_type ? 255.0f : type == short_type ? 65535.0f : 1.0f;
        for (size_t k = 0; k < 4 * count; k++) {
            joints[k] = roundf(scaled[k] * range);
        }
        clip_gltf_add_influences(gltf->import, joints, weights, count, rig);
    }
    if (attribute_of(primitive->json, influence_key(2 * INFLUENCE_SETS).text)) {
        clip_import_warn(gltf->import, "a vertex of a Draco mesh keeps only its first %d joints",
                         4 * INFLUENCE_SETS);
    }
}

uint32_t clip_gltf_send_draco(clip_gltf *gltf, clip_gltf_primitive *primitive, const char *name) {
    static const clip_assimp_job job = {.format = CLIP_ASSIMP_DRACO};
    const size_t mark = gltf->import->blocks.count;
    clip_geometry geometry = clip_assimp_take_mesh(gltf->import, &job, primitive->decoded);
    if (first_spare_color(primitive->json) == 0) {
        geometry.attributes[CLIP_COLORS] = NULL;
    }
    clip_gltf_rig rig = {0};
    take_influences(gltf, primitive, geometry.vertex_count, &rig);
    clip_gltf_read_targets(gltf, primitive->json, geometry.vertex_count, &rig);
    primitive->joint_count = rig.joint_count;
    const uint32_t number = clip_gltf_send_rigged(gltf->import, geometry, &rig, name);
    clip_import_release(gltf->import, mark);
    return number;
}
