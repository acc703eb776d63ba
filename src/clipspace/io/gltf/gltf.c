// Opens a glTF or GLB file: the container and the JSON.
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

static bool read_document(clip_gltf *gltf) {
    return clip_gltf_check_support(gltf) && clip_gltf_index_lists(gltf) &&
           clip_gltf_list_primitives(gltf) && clip_gltf_load_buffers(gltf) &&
           clip_gltf_decode_draco(gltf) && clip_gltf_send_nodes(gltf) &&
           clip_gltf_send_lights(gltf) && clip_gltf_send_poses(gltf) &&
           clip_gltf_send_animations(gltf) && clip_gltf_send_variants(gltf);
}

bool clip_read_gltf(clip_import *import, clip_bytes file) {
    const bool glb = clip_starts_with(file, "glTF");
    if (glb && file.size >= GLB_HEADER && little_endian(file.data + 4) != 2) {
        return clip_import_fail(import, CLIP_ERROR_UNSUPPORTED,
                                "binary glTF %u is not supported; convert it to glTF 2",
                                little_endian(file.data + 4));
    }
    clip_gltf gltf = {.import = import};
    clip_bytes text = file;
    if (glb && !(split_glb(import, file, &text, &gltf.binary) && clip_decode_text(import, &text))) {
        return false;
    }
    cJSON *root = parse(import, text);
    gltf.root = root;
    if (cJSON_IsObject(clip_json_member(root, "meshes"))) { // Version 1 has objects for arrays.
        clip_assimp_read(import, &(clip_assimp_job){.name = "model.gltf", .bytes = text});
    } else if (root) {
        read_document(&gltf);
    }
    clip_assimp_release(gltf.draco);
    cJSON_Delete(root);
    return clip_import_ok(import);
}
