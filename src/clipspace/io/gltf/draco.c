// Has assimp decode a document's Draco primitives, by handing it a document of those alone.
#include "gltf.h"

#include <clipspace/io/assimp/assimp.h>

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
             copy_member(to, from, "mode") && copy_member(to, from, "extensions");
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
