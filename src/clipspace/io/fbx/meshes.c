// Reads an FBX geometry: its points, its polygons or lines, and the layers that give their corners
// normals, texture coordinates, colours and materials.
#include "fbx.h"

#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <stdlib.h>

typedef struct face {
    uint32_t start, size; // Among the corners.
    uint32_t slot;        // Its material.
} face;

typedef struct mesh {
    clip_fbx *fbx;
    const char *name;
    clip_geometry all; // Its corners are those of every face.
    face *faces;
    size_t face_count;
} mesh;

static void read_points(mesh *to, clip_bytes list, const char *name) {
    clip_import *import = to->fbx->import;
    const clip_fbx_numbers given = clip_fbx_array(to->fbx, list, name);
    const size_t count = given.count / 3;
    clip_vec3 *points = clip_import_alloc(import, count, sizeof *points);
    clip_vec3 *remainders = clip_import_alloc(import, count, sizeof *remainders);
    if (!points || !remainders) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const clip_dvec3 exact = {given.items[3 * i], given.items[3 * i + 1],
                                  given.items[3 * i + 2]};
        const clip_vec3 point = points[i] = clip_fbx_narrow(exact);
        remainders[i] = clip_fbx_narrow(clip_dvec3_sub(exact, clip_dv3(point.x, point.y, point.z)));
    }
    to->all.attributes[CLIP_POSITIONS] = points;
    to->all.remainders = remainders;
    to->all.vertex_count = to->all.remainder_count = count;
}

// The last corner of a polygon, or of a run of lines, is stored as -1 - index. A run becomes a face
// for each line.
static void read_faces(mesh *to, clip_bytes list, const char *name, bool lines) {
    clip_import *import = to->fbx->import;
    const clip_fbx_numbers given = clip_fbx_array(to->fbx, list, name);
    uint32_t *corners = clip_import_alloc(import, given.count, sizeof *corners);
    size_t most = 1;
    for (size_t i = 0; i < given.count; i++) {
        most += lines || given.items[i] < 0;
    }
    to->faces = clip_import_alloc(import, most, sizeof *to->faces);
    for (uint32_t i = 0, start = 0; corners && to->faces && i < given.count; i++) {
        const double index = given.items[i] < 0 ? -1 - given.items[i] : given.items[i];
        corners[i] = (uint32_t)clip_fbx_index(index, to->all.vertex_count);
        if (corners[i] == to->all.vertex_count) {
            clip_import_malformed(import, "mesh \"%s\" uses vertex %.0f, but has only %u", to->name,
                                  index, corners[i]);
            return;
        }
        const bool last = given.items[i] < 0 || i + 1 == given.count;
        if (lines ? !last : last) {
            to->faces[to->face_count++] = lines ? (face){i, 2, 0} : (face){start, i + 1 - start, 0};
            start = i + 1;
        }
    }
    to->all.corners = corners;
    to->all.corner_count = given.count;
}

// For each corner, which of a layer's `count` values it has; `count` itself where it has none.
// Null if the layer is mapped to something else, such as edges.
static const uint32_t *map_layer(const mesh *from, clip_bytes layer, const char *index_name,
                                 size_t count) {
    const clip_fbx *fbx = from->fbx;
    const clip_bytes mapping = clip_fbx_field(fbx, layer, "MappingInformationType").text;
    const bool by_corner = clip_fbx_is(mapping, "ByPolygonVertex");
    const bool by_face = clip_fbx_is(mapping, "ByPolygon");
    const bool by_point =
        clip_starts_with(mapping, "ByVert") || clip_fbx_is(mapping, "ByControlPoint");
    if (!by_corner && !by_face && !by_point && !clip_fbx_is(mapping, "AllSame")) {
        return NULL;
    }
    uint32_t *chosen = clip_import_alloc(fbx->import, from->all.corner_count, sizeof *chosen);
    const size_t mark = fbx->import->blocks.count;
    const bool direct =
        clip_fbx_is(clip_fbx_field(fbx, layer, "ReferenceInformationType").text, "Direct");
    const clip_fbx_numbers indices =
        direct ? (clip_fbx_numbers){0} : clip_fbx_array(fbx, layer, index_name);
    bool short_of_values = false;
    for (size_t f = 0; chosen && f < from->face_count; f++) {
        for (size_t i = from->faces[f].start, end = i + from->faces[f].size; i < end; i++) {
            const size_t at = by_corner ? i : by_face ? f : by_point ? from->all.corners[i] : 0;
            const double index = !indices.count       ? (double)at
                                 : at < indices.count ? indices.items[at]
                                                      : (double)count;
            chosen[i] = (uint32_t)clip_fbx_index(index, count);
            short_of_values |= index >= (double)count; // An index of -1 is the way to say "none".
        }
    }
    if (short_of_values) {
        clip_import_warn(fbx->import, "mesh \"%s\" lacks some of the values that its %s asks for",
                         from->name, index_name);
    }
    clip_import_release(fbx->import, mark);
    return chosen;
}

static void convert_colors(clip_fbx_numbers given, clip_color *out) {
    // Colours that came without an alpha have an alpha of 0.
    bool has_alpha = false;
    for (size_t i = 3; i < given.count; i += 4) {
        has_alpha |= given.items[i] != 0;
    }
    for (size_t i = 0; i < given.count / 4; i++) {
        const double *v = given.items + 4 * i;
        out[i] = clip_color_from_srgb((const float[]){clip_narrow(v[0]), clip_narrow(v[1]),
                                                      clip_narrow(v[2]),
                                                      has_alpha ? clip_narrow(v[3]) : 1});
    }
    out[given.count / 4] = (clip_color){255, 255, 255, 255};
}

// The values get one more at their end, for the corners that have none.
static void read_layer(mesh *to, clip_bytes layer, clip_attribute attribute, const char *name,
                       const char *index_name) {
    clip_import *import = to->fbx->import;
    const size_t width = attribute == CLIP_NORMALS ? 3 : attribute == CLIP_COLORS ? 4 : 2;
    const size_t count =
        clip_fbx_index(clip_fbx_field(to->fbx, layer, name).number, UINT32_MAX) / width;
    const uint32_t *corners = count ? map_layer(to, layer, index_name, count) : NULL;
    void *values =
        corners ? clip_import_alloc(import, count + 1, clip_attribute_size(attribute)) : NULL;
    const size_t mark = import->blocks.count;
    const clip_fbx_numbers given = clip_fbx_array(to->fbx, layer, name);
    if (!values || given.count / width != count) {
        return;
    }
    if (attribute == CLIP_COLORS) {
        convert_colors(given, values);
    } else {
        float *numbers = values;
        for (size_t i = 0; i < count * width; i++) {
            const bool flipped = width == 2 && i % 2; // FBX counts v from the bottom of the image.
            numbers[i] = flipped ? 1 - clip_narrow(given.items[i]) : clip_narrow(given.items[i]);
        }
    }
    clip_import_release(import, mark);
    to->all.attributes[attribute] = values;
    to->all.own_corners[attribute] = corners;
}

static void read_slots(mesh *to, clip_bytes layer) {
    const size_t mark = to->fbx->import->blocks.count;
    const clip_fbx_numbers slots = clip_fbx_array(to->fbx, layer, "Materials");
    const bool same =
        clip_fbx_is(clip_fbx_field(to->fbx, layer, "MappingInformationType").text, "AllSame");
    for (size_t i = 0; slots.count && i < to->face_count; i++) {
        const double slot = slots.items[same ? 0 : i < slots.count ? i : slots.count - 1];
        to->faces[i].slot = (uint32_t)clip_fbx_index(slot, UINT32_MAX);
    }
    clip_import_release(to->fbx->import, mark);
}

static void read_layers(mesh *to, clip_bytes list) {
    const clip_fbx *fbx = to->fbx;
    const clip_fbx_element uvs = clip_fbx_find(fbx, list, "LayerElementUV");
    read_layer(to, clip_fbx_find(fbx, list, "LayerElementNormal").children, CLIP_NORMALS, "Normals",
               "NormalsIndex");
    read_layer(to, uvs.children, CLIP_UVS, "UV", "UVIndex");
    read_layer(to, clip_fbx_find(fbx, uvs.rest, "LayerElementUV").children, CLIP_SECOND_UVS, "UV",
               "UVIndex");
    read_layer(to, clip_fbx_find(fbx, list, "LayerElementColor").children, CLIP_COLORS, "Colors",
               "ColorIndex");
    read_slots(to, clip_fbx_find(fbx, list, "LayerElementMaterial").children);
}

static clip_topology topology_of(const face *of) {
    return of->size > 2 ? CLIP_TRIANGLES : of->size == 2 ? CLIP_LINES : CLIP_POINTS;
}

static uint64_t part_of(const face *of) {
    return (uint64_t)of->slot * 4 + topology_of(of);
}

static int by_part(const void *first, const void *second) {
    const face *a = first, *b = second;
    return part_of(a) != part_of(b) ? (part_of(a) > part_of(b) ? 1 : -1)
                                    : (a->start > b->start) - (a->start < b->start);
}

// The entries of a list by corner that belong to some faces.
static const uint32_t *pick(clip_import *import, const uint32_t *all, const face *faces,
                            size_t face_count, size_t corner_count) {
    uint32_t *picked = all ? clip_import_alloc(import, corner_count, sizeof *picked) : NULL;
    for (size_t f = 0, at = 0; picked && f < face_count; at += faces[f++].size) {
        memcpy(picked + at, all + faces[f].start, faces[f].size * sizeof *picked);
    }
    return picked;
}

static void send_part(const mesh *from, const face *faces, size_t count) {
    clip_import *import = from->fbx->import;
    const size_t mark = import->blocks.count;
    clip_geometry part = from->all;
    part.topology = topology_of(faces);
    part.corner_count = 0;
    uint32_t *sizes = clip_import_alloc(import, count, sizeof *sizes);
    if (!sizes) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        part.corner_count += sizes[i] = faces[i].size;
    }
    part.polygon_count = count;
    part.polygon_sizes = part.corner_count > 3 * count ? sizes : NULL;
    part.corners = pick(import, part.corners, faces, count, part.corner_count);
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        part.own_corners[i] = pick(import, part.own_corners[i], faces, count, part.corner_count);
    }
    if (clip_import_ok(import)) {
        const clip_fbx_part sent = {clip_send_geometry(import, part, from->name), faces->slot,
                                    part.attributes[CLIP_COLORS] != NULL};
        (void)(sent.mesh && CLIP_IMPORT_PUSH(import, from->fbx->parts, sent));
    }
    clip_import_release(import, mark);
}

static void send_parts(mesh *from) {
    bool sorted = true;
    for (size_t i = 1; i < from->face_count; i++) {
        sorted &= part_of(&from->faces[i - 1]) <= part_of(&from->faces[i]);
    }
    if (!sorted) {
        qsort(from->faces, from->face_count, sizeof *from->faces, by_part);
    }
    for (size_t first = 0, i = 1; i <= from->face_count; i++) {
        if (i == from->face_count || part_of(&from->faces[i]) != part_of(&from->faces[first])) {
            send_part(from, from->faces + first, i - first);
            first = i;
        }
    }
}

bool clip_fbx_send_geometry(clip_fbx *fbx, clip_fbx_object *geometry, const char *name) {
    clip_import *import = fbx->import;
    if (geometry->done) {
        return true;
    }
    clip_import_progress(import, CLIP_LOAD_STAGE_MESHES,
                         (double)fbx->corners_read / (double)(fbx->corners + 1));
    const size_t mark = import->blocks.count;
    const clip_bytes list = geometry->children;
    const bool lines = clip_fbx_is(geometry->subclass, "Line");
    mesh read = {.fbx = fbx, .name = name, .all.weld = true};
    read_points(&read, list, lines ? "Points" : "Vertices");
    read_faces(&read, list, lines ? "PointsIndex" : "PolygonVertexIndex", lines);
    read_layers(&read, list);
    clip_fbx_read_deformers(fbx, geometry, &read.all);
    // Smoothness is 0 where the modeller shows the polygons as they are.
    if (clip_fbx_field(fbx, list, "Smoothness").number > 0 &&
        (clip_fbx_field(fbx, list, "PreviewDivisionLevels").number > 0 ||
         clip_fbx_field(fbx, list, "RenderDivisionLevels").number > 0)) {
        clip_import_warn(import, "subdivision is not supported, so the control mesh is drawn");
    }
    geometry->done = true;
    geometry->first_part = fbx->parts.count;
    if (clip_import_ok(import)) {
        send_parts(&read);
    }
    geometry->part_count = fbx->parts.count - geometry->first_part;
    fbx->corners_read += read.all.corner_count;
    clip_import_release(import, mark);
    return clip_import_ok(import);
}
