// Reads glTF accessors of any component type, stride and sparseness. Like the format, it takes the
// machine to be little-endian.
#include "gltf.h"

#include <math.h>
#include <string.h>

enum { BYTE = 5120, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT = 5125, FLOAT };

// Elements in a buffer view.
typedef struct layout {
    const uint8_t *data; // Null: all are zero.
    size_t count, stride, components;
    uint64_t type;
    bool normalized;
} layout;

static size_t component_size(uint64_t type) {
    return type == BYTE || type == UNSIGNED_BYTE     ? 1
           : type == SHORT || type == UNSIGNED_SHORT ? 2
           : type == UNSIGNED_INT || type == FLOAT   ? 4
                                                     : 0;
}

static uint32_t read_bits(const uint8_t *at, uint64_t type) {
    uint32_t wide;
    uint16_t narrow;
    switch (component_size(type)) {
    case 1:
        return *at;
    case 2:
        memcpy(&narrow, at, sizeof narrow);
        return narrow;
    default:
        memcpy(&wide, at, sizeof wide);
        return wide;
    }
}

static float read_float(const uint8_t *at, const layout *from) {
    if (from->type == FLOAT) {
        float value;
        memcpy(&value, at, sizeof value);
        return value;
    }
    const bool is_signed = from->type == BYTE || from->type == SHORT;
    const float range = component_size(from->type) == 1 ? 256 : 65536;
    float value = (float)read_bits(at, from->type);
    value -= is_signed && value >= range / 2 ? range : 0;
    return from->normalized ? fmaxf(value / ((is_signed ? range / 2 : range) - 1), -1) : value;
}

// Finds where the elements lie, from an object with "bufferView" and "byteOffset".
static bool place(clip_gltf *gltf, const cJSON *object, uint32_t accessor, layout *out) {
    const size_t size = component_size(out->type) * out->components;
    if (size == 0) {
        return clip_import_malformed(gltf->import, "accessor %u has an unknown type", accessor);
    }
    const clip_gltf_item *view = clip_gltf_follow(gltf, object, "bufferView", CLIP_GLTF_VIEW);
    out->data = NULL;
    if (!view || out->count == 0) {
        return clip_import_ok(gltf->import);
    }
    const uint64_t offset = clip_gltf_whole(gltf, object, "byteOffset", 0);
    const uint64_t given = clip_gltf_whole(gltf, view->json, "byteStride", 0);
    const uint64_t stride = given ? given : size;
    if (stride < size || stride > 1024 ||
        offset + (out->count - 1) * stride + size > view->bytes.size) {
        return clip_import_malformed(gltf->import, "accessor %u does not fit in buffer view %u",
                                     accessor, view->index);
    }
    out->data = view->bytes.data + offset;
    out->stride = (size_t)stride;
    return clip_import_ok(gltf->import);
}

static bool describe(clip_gltf *gltf, const clip_gltf_item *accessor, layout *out) {
    static const char *const types[] = {
        [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4"};
    const cJSON *json = accessor->json;
    const uint64_t count = clip_gltf_whole(gltf, json, "count", 0);
    *out = (layout){.count = (size_t)count,
                    .type = clip_gltf_whole(gltf, json, "componentType", 0),
                    .normalized = cJSON_IsTrue(clip_json_member(json, "normalized"))};
    const char *type = clip_gltf_string(gltf, json, "type");
    for (size_t i = 0; i < CLIP_COUNT(types); i++) {
        out->components = types[i] && strcmp(type, types[i]) == 0 ? i : out->components;
    }
    return clip_import_within(gltf->import, count, 3 * gltf->import->limits->max_triangles,
                              "vertices") &&
           place(gltf, json, accessor->index, out);
}

// Writes one element as `width` floats, or as an index if that is 0.
static void convert(const layout *from, size_t element, size_t width, void *out, size_t slot) {
    static const uint8_t zeros[16 * sizeof(float)];
    const uint8_t *at = from->data ? from->data + element * from->stride : zeros;
    if (width == 0) {
        ((uint32_t *)out)[slot] = read_bits(at, from->type);
    }
    for (size_t i = 0; i < width; i++) {
        ((float *)out)[slot * width + i] =
            i < from->components ? read_float(at + i * component_size(from->type), from) : 1;
    }
}

static bool apply_sparse(clip_gltf *gltf, const clip_gltf_item *accessor, layout values,
                         size_t width, void *out) {
    const cJSON *sparse = clip_json_member(accessor->json, "sparse");
    const cJSON *where = clip_json_member(sparse, "indices");
    const size_t total = values.count;
    values.count = (size_t)clip_gltf_whole(gltf, sparse, "count", 0);
    layout slots = {.count = values.count,
                    .components = 1,
                    .type = clip_gltf_whole(gltf, where, "componentType", 0)};
    if (!place(gltf, where, accessor->index, &slots) ||
        !place(gltf, clip_json_member(sparse, "values"), accessor->index, &values)) {
        return false;
    }
    for (size_t i = 0; i < values.count; i++) {
        const size_t slot =
            slots.data ? read_bits(slots.data + i * slots.stride, slots.type) : total;
        if (slot >= total) {
            return clip_import_malformed(
                gltf->import, "accessor %u has a sparse index out of range", accessor->index);
        }
        convert(&values, i, width, out, slot);
    }
    return true;
}

static const void *read_accessor(clip_gltf *gltf, const clip_gltf_item *accessor, size_t width,
                                 size_t *count) {
    layout from;
    *count = 0;
    if (!accessor || !describe(gltf, accessor, &from)) {
        return NULL;
    }
    const bool sparse = clip_json_member(accessor->json, "sparse") != NULL;
    const size_t components = width ? width : 1;
    // Only a fourth component, a colour's alpha, can be done without.
    if ((from.components != components && !(from.components == 3 && width == 4)) ||
        (width == 0 && from.type == FLOAT)) {
        clip_import_malformed(gltf->import, "accessor %u has the wrong type for its use",
                              accessor->index);
        return NULL;
    }
    if (!sparse && from.data && from.type == (width ? FLOAT : UNSIGNED_INT) &&
        from.components == components && from.stride == 4 * components &&
        (uintptr_t)from.data % 4 == 0) {
        *count = from.count;
        return from.data;
    }
    if (!sparse && !from.data && from.count) {
        clip_import_warn(gltf->import, "accessor %u has no buffer view, and counts as zeros",
                         accessor->index);
    }
    void *out = clip_import_alloc(gltf->import, from.count, 4 * components);
    for (size_t i = 0; out && i < from.count; i++) {
        convert(&from, i, width, out, i);
    }
    if (!out || (sparse && !apply_sparse(gltf, accessor, from, width, out))) {
        return NULL;
    }
    *count = from.count;
    return out;
}

const float *clip_gltf_read_floats(clip_gltf *gltf, const clip_gltf_item *accessor, size_t width,
                                   size_t *count) {
    return read_accessor(gltf, accessor, width, count);
}

const uint32_t *clip_gltf_read_indices(clip_gltf *gltf, const clip_gltf_item *accessor,
                                       size_t *count) {
    return read_accessor(gltf, accessor, 0, count);
}
