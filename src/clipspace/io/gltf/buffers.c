// Finds the bytes of a glTF document's buffers and buffer views, unpacking those that need it.
#include "gltf.h"

#include <clipspace/io/import/text.h>

#include <meshoptimizer.h>
#include <string.h>

static const char meshopt[] = "EXT_meshopt_compression";

// Of either alphabet, the usual one or the one for URLs; -1 for anything else.
// A data URI that is not in base64 has percent escapes.
static clip_bytes unescape(clip_import *import, const char *text) {
    uint8_t *bytes = clip_import_alloc(import, strlen(text), 1);
    size_t size = 0;
    while (bytes && *text) {
        bytes[size++] = (uint8_t)clip_next_unescaped(&text);
    }
    return (clip_bytes){bytes, size};
}

clip_bytes clip_gltf_data_uri(clip_import *import, const char *uri) {
    if (strncmp(uri, "data:", 5) != 0) {
        return (clip_bytes){0};
    }
    const char *text = strstr(uri, ";base64,");
    if (!text && strchr(uri, ',')) {
        return unescape(import, strchr(uri, ',') + 1);
    }
    uint8_t *bytes = text ? clip_import_alloc(import, strlen(text) / 4 + 1, 3) : NULL;
    if (!bytes) {
        clip_import_malformed(import, "a data URI has no data");
        return (clip_bytes){0};
    }
    size_t size = 0;
    text += strlen(";base64,");
    if (!clip_decode_base64((clip_bytes){(const uint8_t *)text, strlen(text)}, bytes, &size)) {
        clip_import_malformed(import, "a data URI holds a character that is not base64");
        return (clip_bytes){0};
    }
    return (clip_bytes){bytes, size};
}

static bool load_buffer(clip_gltf *gltf, clip_gltf_item *buffer) {
    clip_import *import = gltf->import;
    const char *uri = clip_gltf_string(gltf, buffer->json, "uri");
    buffer->done = true;
    buffer->bytes = *uri                 ? clip_gltf_data_uri(import, uri)
                    : buffer->index == 0 ? gltf->binary
                                         : (clip_bytes){0};
    if (buffer->bytes.data || !clip_import_ok(import)) {
        return clip_import_ok(import);
    }
    if (!*uri) {
        return clip_import_malformed(
            import, "the file is cut short or malformed: buffer %u has no data", buffer->index);
    }
    char path[CLIP_PATH_SIZE];
    const clip_found found = clip_find_beside(import->path, uri, path);
    clip_error cause;
    if (found && !clip_import_open(import, path, &buffer->bytes, &cause)) {
        return clip_import_fail(import, cause.status, "buffer \"%s\": %s", uri, cause.message);
    }
    // Many models have a scene.bin. One from another folder must at least be of the right size.
    const uint64_t size = clip_gltf_whole(gltf, buffer->json, "byteLength", 0);
    if (!found ||
        (found == CLIP_FOUND_ELSEWHERE && (buffer->bytes.size + 3) / 4 != (size + 3) / 4)) {
        return clip_import_fail(import, CLIP_ERROR_IO, "buffer \"%s\" not found beside the file",
                                uri);
    }
    return found == CLIP_FOUND || clip_import_find(import, import->path, uri, path);
}

// The part of a buffer that an object with "buffer", "byteOffset" and "byteLength" names.
static bool slice(clip_gltf *gltf, const cJSON *range, clip_bytes *bytes) {
    clip_gltf_item *buffer = clip_gltf_follow(gltf, range, "buffer", CLIP_GLTF_BUFFER);
    if (!buffer) {
        return clip_import_malformed(gltf->import, "a buffer view has no buffer");
    }
    const uint64_t offset = clip_gltf_whole(gltf, range, "byteOffset", 0);
    const uint64_t size = clip_gltf_whole(gltf, range, "byteLength", 0), end = offset + size;
    if (!buffer->done && !load_buffer(gltf, buffer)) {
        return false;
    }
    if (end > buffer->bytes.size) {
        const char *uri = clip_gltf_string(gltf, buffer->json, "uri");
        return clip_import_malformed(
            gltf->import, "buffer %u%s%s is cut short: it has %llu of %llu bytes", buffer->index,
            *uri ? ", " : "", strncmp(uri, "data:", 5) == 0 ? "a data URI," : uri,
            (unsigned long long)buffer->bytes.size, (unsigned long long)end);
    }
    *bytes = size ? (clip_bytes){buffer->bytes.data + offset, (size_t)size} : (clip_bytes){0};
    return true;
}

static bool decode_attributes(uint8_t *out, size_t count, size_t stride, clip_bytes packed,
                              const char *filter) {
    if (stride % 4 != 0 ||
        meshopt_decodeVertexBuffer(out, count, stride, packed.data, packed.size)) {
        return false;
    }
    if (strcmp(filter, "OCTAHEDRAL") == 0 && stride <= 8) {
        meshopt_decodeFilterOct(out, count, stride);
    } else if (strcmp(filter, "QUATERNION") == 0 && stride == 8) {
        meshopt_decodeFilterQuat(out, count, stride);
    } else if (strcmp(filter, "EXPONENTIAL") == 0) {
        meshopt_decodeFilterExp(out, count, stride);
    } else {
        return !*filter || strcmp(filter, "NONE") == 0;
    }
    return true;
}

static bool unpack(clip_gltf *gltf, const cJSON *packing, clip_gltf_item *view) {
    const size_t count = (size_t)clip_gltf_whole(gltf, packing, "count", 0);
    const size_t stride = (size_t)clip_gltf_whole(gltf, packing, "byteStride", 0);
    const char *mode = clip_gltf_string(gltf, packing, "mode");
    clip_bytes packed = {0};
    // No data packs to less than a sixty-fourth of its size.
    bool sound = slice(gltf, packing, &packed) && stride > 0 && stride <= 256 &&
                 count / 64 <= packed.size / stride + 1;
    uint8_t *out = sound ? clip_import_alloc(gltf->import, count, stride) : NULL;
    const bool indices = out && (stride == 2 || stride == 4);
    if (strcmp(mode, "TRIANGLES") == 0) {
        sound = indices && count % 3 == 0 &&
                !meshopt_decodeIndexBuffer(out, count, stride, packed.data, packed.size);
    } else if (strcmp(mode, "INDICES") == 0) {
        sound =
            indices && !meshopt_decodeIndexSequence(out, count, stride, packed.data, packed.size);
    } else {
        sound = out && decode_attributes(out, count, stride, packed,
                                         clip_gltf_string(gltf, packing, "filter"));
    }
    view->bytes = (clip_bytes){out, count * stride};
    return sound ||
           clip_import_malformed(gltf->import, "buffer view %u cannot be unpacked", view->index);
}

bool clip_gltf_load_buffers(clip_gltf *gltf) {
    bool ok = true;
    for (size_t i = 0; ok && i < gltf->lists[CLIP_GLTF_VIEW].count; i++) {
        clip_gltf_item *view = &gltf->lists[CLIP_GLTF_VIEW].items[i];
        const cJSON *packing = clip_gltf_extension(view->json, meshopt);
        ok = packing ? unpack(gltf, packing, view) : slice(gltf, view->json, &view->bytes);
    }
    return clip_import_ok(gltf->import);
}
