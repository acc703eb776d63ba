// Makes a mesh of each glTF primitive.
#include "gltf.h"

#include <stdio.h>
#include <string.h>

enum { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN };
enum { UNSIGNED_BYTE = 5121, UNSIGNED_SHORT = 5123 };

static const char *const attribute_names[CLIP_ATTRIBUTES] = {
    [CLIP_POSITIONS] = "POSITION",    [CLIP_NORMALS] = "NORMAL", [CLIP_UVS] = "TEXCOORD_0",
    [CLIP_SECOND_UVS] = "TEXCOORD_1", [CLIP_COLORS] = "COLOR_0", [CLIP_TANGENTS] = "TANGENT"};

static const clip_gltf_item *find_attribute(clip_gltf *gltf, const cJSON *primitive,
                                            clip_attribute attribute) {
    return clip_gltf_follow(gltf, clip_json_member(primitive, "attributes"),
                            attribute_names[attribute], CLIP_GLTF_ACCESSOR);
}

static uint64_t count_for_mode(uint64_t mode, uint64_t corners) {
    switch (mode) {
    case POINTS:
        return corners;
    case LINES:
        return corners / 2;
    case LINE_LOOP:
    case LINE_STRIP:
        return corners < 2 ? 0 : corners - (mode == LINE_STRIP);
    case TRIANGLES:
        return corners / 3;
    default:
        return corners < 3 ? 0 : corners - 2;
    }
}

static uint64_t count_declared(clip_gltf *gltf, const cJSON *primitive) {
    const clip_gltf_item *accessor =
        clip_gltf_follow(gltf, primitive, "indices", CLIP_GLTF_ACCESSOR);
    accessor = accessor ? accessor : find_attribute(gltf, primitive, CLIP_POSITIONS);
    return count_for_mode(clip_gltf_whole(gltf, primitive, "mode", TRIANGLES),
                          accessor ? clip_gltf_whole(gltf, accessor->json, "count", 0) : 0);
}

bool clip_gltf_list_primitives(clip_gltf *gltf) {
    clip_import *import = gltf->import;
    for (size_t i = 0; clip_import_ok(import) && i < gltf->lists[CLIP_GLTF_MESH].count; i++) {
        clip_gltf_item *mesh = &gltf->lists[CLIP_GLTF_MESH].items[i];
        const cJSON *array = clip_gltf_array(gltf, mesh->json, "primitives"), *primitive;
        mesh->primitives =
            clip_import_alloc(import, (size_t)cJSON_GetArraySize(array), sizeof *mesh->primitives);
        if (!mesh->primitives) {
            return false;
        }
        cJSON_ArrayForEach (primitive, array) {
            mesh->primitives[mesh->primitive_count++].json = primitive;
            gltf->primitives += count_declared(gltf, primitive);
            clip_import_within(import, gltf->primitives, import->limits->max_triangles,
                               "triangles");
        }
    }
    return clip_import_ok(import);
}

// Writes out the corners that a strip, a loop or a fan shares.
static void unroll(clip_import *import, uint64_t mode, clip_geometry *geometry) {
    const size_t given = geometry->corners ? geometry->corner_count : geometry->vertex_count;
    const size_t each = mode < TRIANGLES ? 2 : 3, count = (size_t)count_for_mode(mode, given);
    uint32_t *corners = clip_import_alloc(import, count * each, sizeof *corners);
    for (size_t i = 0; corners && i < count; i++) {
        const size_t odd = mode == TRIANGLE_STRIP && i % 2;
        const size_t picks[] = {mode == TRIANGLE_FAN ? 0 : i, (i + 1 + odd) % given, i + 2 - odd};
        for (size_t k = 0; k < each; k++) {
            corners[i * each + k] =
                geometry->corners ? geometry->corners[picks[k]] : (uint32_t)picks[k];
        }
    }
    geometry->corners = corners;
    geometry->corner_count = count * each;
}

// Integer colours must be marked as normalized, and can mean nothing else if they are not.
static const clip_color *convert_colors(clip_gltf *gltf, const clip_gltf_item *accessor,
                                        const float *values, size_t count) {
    const uint64_t type = clip_gltf_whole(gltf, accessor->json, "componentType", 0);
    const bool marked = cJSON_IsTrue(clip_json_member(accessor->json, "normalized"));
    const bool has_alpha = strcmp(clip_gltf_string(gltf, accessor->json, "type"), "VEC4") == 0;
    const float full = marked                   ? 1
                       : type == UNSIGNED_BYTE  ? 255
                       : type == UNSIGNED_SHORT ? 65535
                                                : 1;
    clip_color *colors = clip_import_alloc(gltf->import, count, sizeof *colors);
    for (size_t i = 0; colors && i < count; i++) {
        const float *v = values + 4 * i;
        colors[i] = clip_color_from_linear(
            (float[]){v[0] / full, v[1] / full, v[2] / full, has_alpha ? v[3] / full : 1});
    }
    return colors;
}

static void read_attributes(clip_gltf *gltf, const cJSON *primitive, const char *name,
                            clip_geometry *geometry) {
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        const size_t width = i == CLIP_COLORS ? 4 : clip_attribute_size(i) / sizeof(float);
        const clip_gltf_item *accessor = find_attribute(gltf, primitive, i);
        size_t count;
        const float *values = clip_gltf_read_floats(gltf, accessor, width, &count);
        geometry->vertex_count = i == CLIP_POSITIONS ? count : geometry->vertex_count;
        geometry->attributes[i] = values;
        if (values && count < geometry->vertex_count) {
            clip_import_malformed(gltf->import, "mesh \"%s\" has fewer of %s than positions", name,
                                  attribute_names[i]);
        } else if (count > geometry->vertex_count && geometry->vertex_count) {
            clip_import_warn(gltf->import, "mesh \"%s\" has more of %s than positions", name,
                             attribute_names[i]);
        }
        if (values && i == CLIP_COLORS) {
            geometry->attributes[i] = convert_colors(gltf, accessor, values, count);
        }
    }
}

static uint32_t send_geometry(clip_gltf *gltf, clip_gltf_primitive *item, const char *name) {
    const cJSON *primitive = item->json;
    clip_import *import = gltf->import;
    const uint64_t mode = clip_gltf_whole(gltf, primitive, "mode", TRIANGLES);
    if (mode > TRIANGLE_FAN) {
        clip_import_malformed(import, "mesh \"%s\" has an unknown mode", name);
        return 0;
    }
    const size_t mark = import->blocks.count;
    clip_geometry geometry = {.topology = mode == POINTS     ? CLIP_POINTS
                                          : mode < TRIANGLES ? CLIP_LINES
                                                             : CLIP_TRIANGLES,
                              .flat = true};
    read_attributes(gltf, primitive, name, &geometry);
    geometry.corners = clip_gltf_read_indices(
        gltf, clip_gltf_follow(gltf, primitive, "indices", CLIP_GLTF_ACCESSOR),
        &geometry.corner_count);
    const size_t corners = geometry.corners ? geometry.corner_count : geometry.vertex_count;
    if (!geometry.attributes[CLIP_POSITIONS]) {
        clip_import_warn(import, "a part of mesh \"%s\" has no positions, and is left out", name);
    } else if ((mode == LINES && corners % 2) || (mode == TRIANGLES && corners % 3)) {
        clip_import_warn(import, "mesh \"%s\" ends in corners that make no whole primitive", name);
    }
    if (mode != POINTS && mode != LINES && mode != TRIANGLES) {
        unroll(import, mode, &geometry);
    }
    uint32_t number = 0;
    if (geometry.attributes[CLIP_POSITIONS]) {
        clip_gltf_rig rig = {0};
        clip_gltf_read_influences(gltf, primitive, geometry.vertex_count, &rig);
        clip_gltf_read_targets(gltf, primitive, geometry.vertex_count, &rig);
        item->joint_count = rig.joint_count;
        number = clip_gltf_send_rigged(import, geometry, &rig, name);
    }
    clip_import_release(import, mark);
    return number;
}

bool clip_gltf_send_mesh(clip_gltf *gltf, clip_gltf_item *mesh) {
    clip_import *import = gltf->import;
    char number[16];
    snprintf(number, sizeof number, "%u", mesh->index);
    const char *given = clip_gltf_string(gltf, mesh->json, "name");
    for (size_t i = 0; !mesh->done && clip_import_ok(import) && i < mesh->primitive_count; i++) {
        clip_gltf_primitive *primitive = &mesh->primitives[i];
        const cJSON *json = primitive->json;
        clip_import_progress(import, CLIP_LOAD_STAGE_MESHES,
                             (double)import->stored_primitives / (double)(gltf->primitives + 1));
        primitive->material =
            clip_gltf_material(gltf, clip_gltf_follow(gltf, json, "material", CLIP_GLTF_MATERIAL));
        primitive->mesh = (primitive->decoded ? clip_gltf_send_draco : send_geometry)(
            gltf, primitive, *given ? given : number);
    }
    mesh->done = true;
    return clip_import_ok(import);
}
