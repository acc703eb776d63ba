// Opens a glTF or GLB file: the container, the JSON, the version and the extensions.
#include "gltf.h"

#include <clipspace/io/assimp/assimp.h>
#include <clipspace/io/import/text.h>

#include <string.h>

enum { GLB_HEADER = 12, CHUNK_HEADER = 8 };

static uint32_t little_endian(const uint8_t *bytes) {
    return (uint32_t)clip_little_endian(bytes, 4);
}

static bool is_chunk(clip_bytes file, size_t at, const char type[4]) {
    return at + CHUNK_HEADER <= file.size && memcmp(file.data + at + 4, type, 4) == 0;
}

static bool take_chunk(clip_import *import, clip_bytes file, size_t at, clip_bytes *chunk) {
    *chunk = (clip_bytes){file.data + at + CHUNK_HEADER, little_endian(file.data + at)};
    return chunk->size <= file.size - at - CHUNK_HEADER ||
           clip_import_malformed(import, "the file is cut short: it has %llu of its %u bytes",
                                 (unsigned long long)file.size, little_endian(file.data + 8));
}

// The length in the header is not relied on, nor that chunks are padded: exporters get both wrong.
static bool split_glb(clip_import *import, clip_bytes file, clip_bytes *json, clip_bytes *binary) {
    if (file.size < GLB_HEADER + CHUNK_HEADER) {
        return clip_import_malformed(import, "the file is cut short in its header");
    }
    if (!is_chunk(file, GLB_HEADER, "JSON")) {
        return clip_import_malformed(import, "its first chunk is not JSON");
    }
    if (!take_chunk(import, file, GLB_HEADER, json)) {
        return false;
    }
    const size_t end = GLB_HEADER + CHUNK_HEADER + json->size;
    for (size_t at = end; at < end + 4; at++) {
        if (is_chunk(file, at, "BIN")) {
            return take_chunk(import, file, at, binary);
        }
    }
    return true;
}

// Whether the text stops before its brackets are closed.
static bool is_cut_short(clip_bytes text) {
    long depth = 0;
    bool quoted = false;
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = text.data[i];
        i += quoted && byte == '\\';
        quoted ^= byte == '"';
        depth += quoted ? 0 : (byte == '{' || byte == '[') - (byte == '}' || byte == ']');
    }
    return depth > 0;
}

static cJSON *parse(clip_import *import, clip_bytes text) {
    const char *start = (const char *)text.data, *stop = start;
    cJSON *root = cJSON_ParseWithLengthOpts(start, text.size, &stop, false);
    if (root) {
        return root;
    }
    unsigned long long line = 1;
    for (const char *at = start; at < stop; at++) {
        line += *at == '\n';
    }
    if (is_cut_short(text)) {
        clip_import_malformed(import, "the file is cut short: its JSON does not close");
    } else {
        clip_import_malformed(import, "its JSON is malformed or nested too deeply at line %llu",
                              line);
    }
    return NULL;
}

static bool has_prefix(const char *name, const char *const *prefixes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0) {
            return true;
        }
    }
    return false;
}

static void check_extensions(clip_gltf *gltf, const char *key, bool required) {
    // Extensions that need no warning here: they are supported, change nothing visible, or warn
    // elsewhere.
    static const char *const quiet[] = {"KHR_draco_mesh_compression",
                                        "KHR_materials_emissive_strength",
                                        "KHR_materials_unlit",
                                        "KHR_materials_variants",
                                        "KHR_mesh_quantization",
                                        "KHR_texture_",
                                        "KHR_xmp",
                                        "EXT_mesh_gpu_instancing",
                                        "EXT_meshopt_compression",
                                        "EXT_texture_",
                                        "MSFT_lod",
                                        "MSFT_texture_dds"};
    // Extensions that change only the look, so that the geometry is right without them.
    static const char *const cosmetic[] = {"KHR_materials_",  "KHR_lights_",    "EXT_lights_",
                                           "KHR_techniques_", "KHR_technique_", "KHR_animation_"};
    const cJSON *entry;
    cJSON_ArrayForEach (entry, clip_gltf_array(gltf, gltf->root, key)) {
        const char *name = cJSON_GetStringValue(entry);
        if (!name || has_prefix(name, quiet, CLIP_COUNT(quiet))) {
            continue;
        }
        if (required && !has_prefix(name, cosmetic, CLIP_COUNT(cosmetic))) {
            clip_import_fail(gltf->import, CLIP_ERROR_UNSUPPORTED,
                             "it needs the extension %s, which is not supported", name);
        }
        const bool rough = strcmp(name, "KHR_materials_pbrSpecularGlossiness") == 0 ||
                           strcmp(name, "KHR_materials_transmission") == 0;
        clip_import_warn(gltf->import, "the extension %s is %s", name,
                         rough ? "only approximated" : "not supported, and is ignored");
    }
}

static bool read_document(clip_gltf *gltf) {
    check_extensions(gltf, "extensionsRequired", true);
    check_extensions(gltf, "extensionsUsed", false);
    return clip_import_ok(gltf->import) && clip_gltf_index_lists(gltf) &&
           clip_gltf_list_primitives(gltf) && clip_gltf_load_buffers(gltf) &&
           clip_gltf_decode_draco(gltf) && clip_gltf_send_nodes(gltf) &&
           clip_gltf_send_animations(gltf);
}

bool clip_read_gltf(clip_import *import, clip_bytes file) {
    const bool glb = clip_starts_with(file, "glTF");
    if (glb && file.size >= GLB_HEADER && little_endian(file.data + 4) == 1) {
        return clip_import_fail(import, CLIP_ERROR_UNSUPPORTED,
                                "binary glTF 1 is not supported; convert it to glTF 2");
    }
    clip_gltf gltf = {.import = import};
    clip_bytes text = file;
    if (glb && !(split_glb(import, file, &text, &gltf.binary) && clip_decode_text(import, &text))) {
        return false;
    }
    cJSON *root = parse(import, text);
    gltf.root = root;
    const char *version =
        cJSON_GetStringValue(clip_json_member(clip_json_member(root, "asset"), "version"));
    if (cJSON_IsObject(clip_json_member(root, "meshes"))) { // Version 1 has objects for arrays.
        clip_assimp_read(import, &(clip_assimp_job){.name = "model.gltf", .bytes = text});
    } else if (version && *version > '2') {
        clip_import_fail(import, CLIP_ERROR_UNSUPPORTED, "glTF %s is not supported", version);
    } else if (root) {
        read_document(&gltf);
    }
    clip_assimp_release(gltf.draco);
    cJSON_Delete(root);
    return clip_import_ok(import);
}
