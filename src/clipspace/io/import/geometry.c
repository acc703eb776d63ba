// Makes a mesh of geometry. Every step is linear, and is skipped where it would change nothing, so
// that a well-made mesh goes from the file to the host without being copied here.
#include "geometry.h"
#include "far.h"
#include "rig.h"

#include <clipspace/math/volume.h>

#include <math.h>
#include <meshoptimizer.h>
#include <string.h>

// Copies `count` items: item i of the result is items[corners[sources[i]]], or items[sources[i]] if
// `corners` is null.
static const void *gather(clip_import *import, const void *items, size_t size,
                          const uint32_t *corners, const uint32_t *sources, size_t count) {
    uint8_t *gathered = clip_import_alloc(import, count, size);
    for (size_t i = 0; gathered && i < count; i++) {
        const uint8_t *item =
            (const uint8_t *)items + size * (corners ? corners[sources[i]] : sources[i]);
        for (size_t offset = 0; offset < size; offset += sizeof(float)) {
            memcpy(gathered + i * size + offset, item + offset, sizeof(float));
        }
    }
    return gathered;
}

static void gather_remainders(clip_import *import, clip_geometry *geometry, const uint32_t *sources,
                              size_t count) {
    const uint32_t *corners = geometry->own_corners[CLIP_POSITIONS];
    clip_vec3 *gathered = clip_import_alloc(import, count, sizeof *gathered);
    for (size_t i = 0; gathered && i < count; i++) {
        const uint32_t source = corners ? corners[sources[i]] : sources[i];
        if (source < geometry->remainder_count) {
            gathered[i] = geometry->remainders[source];
        }
    }
    geometry->remainders = gathered;
    geometry->remainder_count = gathered ? count : 0;
}

bool clip_geometry_gather(clip_import *import, clip_geometry *geometry, const uint32_t *sources,
                          size_t count) {
    if (geometry->remainder_count > 0) {
        gather_remainders(import, geometry, sources, count);
    }
    if (geometry->sources) {
        geometry->sources = gather(import, geometry->sources, sizeof(uint32_t),
                                   geometry->own_corners[CLIP_POSITIONS], sources, count);
    }
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        if (geometry->attributes[i]) {
            geometry->attributes[i] =
                gather(import, geometry->attributes[i], clip_attribute_size(i),
                       geometry->own_corners[i], sources, count);
        }
        geometry->own_corners[i] = NULL;
    }
    geometry->vertex_count = count;
    return clip_import_ok(import);
}

// Merges those of `count` items that are equal in every stream into one vertex each, and returns
// the new vertex index of each item.
static uint32_t *join(clip_import *import, clip_geometry *geometry,
                      const struct meshopt_Stream *streams, size_t stream_count, size_t count) {
    uint32_t *numbers = clip_import_alloc(import, count, sizeof *numbers);
    // meshoptimizer 0.18 accepts only whole triangles, so the list is padded with item 0.
    const size_t padded = (count + 2) / 3 * 3;
    uint32_t *order = padded > count ? clip_import_alloc(import, padded, sizeof *order) : NULL;
    if (!clip_import_ok(import)) {
        return NULL;
    }
    for (size_t i = 0; order && i < count; i++) {
        order[i] = (uint32_t)i;
    }
    const size_t distinct =
        meshopt_generateVertexRemapMulti(numbers, order, padded, count, streams, stream_count);
    uint32_t *sources = clip_import_alloc(import, distinct, sizeof *sources);
    for (size_t i = 0; sources && i < count; i++) {
        sources[numbers[i]] = (uint32_t)i;
    }
    return sources && clip_geometry_gather(import, geometry, sources, distinct) ? numbers : NULL;
}

// Makes a vertex of each combination of indices that the corners use.
static bool join_corners(clip_import *import, clip_geometry *geometry) {
    struct meshopt_Stream streams[CLIP_ATTRIBUTES];
    size_t stream_count = 0;
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        if (i == CLIP_POSITIONS || geometry->own_corners[i]) {
            const uint32_t *corners =
                i == CLIP_POSITIONS ? geometry->corners : geometry->own_corners[i];
            streams[stream_count++] = (struct meshopt_Stream){corners, 4, 4};
        }
        geometry->own_corners[i] =
            geometry->own_corners[i] ? geometry->own_corners[i] : geometry->corners;
    }
    geometry->corners = join(import, geometry, streams, stream_count, geometry->corner_count);
    return geometry->corners != NULL;
}

static bool weld(clip_import *import, clip_geometry *geometry) {
    struct meshopt_Stream streams[CLIP_ATTRIBUTES + 1];
    size_t stream_count = 0;
    if (geometry->sources) { // Vertices that are equal at rest may move apart.
        streams[stream_count++] = (struct meshopt_Stream){geometry->sources, 4, 4};
    }
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        const size_t size = clip_attribute_size(i);
        if (geometry->attributes[i]) {
            streams[stream_count++] = (struct meshopt_Stream){geometry->attributes[i], size, size};
        }
    }
    const uint32_t *numbers = join(import, geometry, streams, stream_count, geometry->vertex_count);
    if (!numbers || !geometry->corners) {
        geometry->corners = numbers;
        return numbers != NULL;
    }
    geometry->corners = gather(import, numbers, 4, NULL, geometry->corners, geometry->corner_count);
    return geometry->corners != NULL;
}

// Drops the vertices that no corner uses, all of which lie from `first` to `last`.
static bool drop_unused(clip_import *import, clip_geometry *geometry, uint32_t first,
                        uint32_t last) {
    const size_t mark = import->blocks.count, span = (size_t)last - first + 1;
    uint32_t *numbers = clip_import_alloc(import, span, sizeof *numbers);
    if (!numbers) {
        return false;
    }
    uint32_t used = 0;
    for (size_t i = 0; i < geometry->corner_count; i++) {
        uint32_t *number = &numbers[geometry->corners[i] - first];
        *number = *number ? *number : ++used;
    }
    if (used == geometry->vertex_count) {
        clip_import_release(import, mark);
        return true;
    }
    uint32_t *sources = clip_import_alloc(import, used, sizeof *sources);
    uint32_t *corners = clip_import_alloc(import, geometry->corner_count, sizeof *corners);
    if (!sources || !corners) {
        return false;
    }
    for (size_t i = 0; i < geometry->corner_count; i++) {
        corners[i] = numbers[geometry->corners[i] - first] - 1;
        sources[corners[i]] = geometry->corners[i];
    }
    geometry->corners = corners;
    return clip_geometry_gather(import, geometry, sources, used);
}

// Checks the indices, and reduces them to one list that serves every attribute and uses every
// vertex.
static bool settle_corners(clip_import *import, clip_geometry *geometry, const char *name) {
    uint32_t first = UINT32_MAX, last = 0;
    for (size_t i = 0; i < geometry->corner_count; i++) {
        first = geometry->corners[i] < first ? geometry->corners[i] : first;
        last = geometry->corners[i] > last ? geometry->corners[i] : last;
    }
    if (last >= geometry->vertex_count) {
        return clip_import_malformed(import, "mesh \"%s\" uses vertex %u, but has only %llu", name,
                                     last, (unsigned long long)geometry->vertex_count);
    }
    // Two vertices show that most meshes have no use for remainders, which saves gathering them.
    const clip_vec3 *positions = geometry->attributes[CLIP_POSITIONS];
    if (geometry->remainder_count > 0 &&
        !clip_is_far(
            clip_box_add_point((clip_box){positions[first], positions[first]}, positions[last]))) {
        geometry->remainder_count = 0;
    }
    bool apart = false;
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        const uint32_t *own = geometry->own_corners[i];
        if (own && memcmp(own, geometry->corners, geometry->corner_count * sizeof *own) == 0) {
            geometry->own_corners[i] = NULL;
        }
        apart |= geometry->own_corners[i] != NULL;
    }
    // drop_unused takes time in the range of indices, which is too slow for a small part that is
    // scattered over a large pool of vertices.
    const bool scattered = (last - first) / 16 > geometry->corner_count;
    return apart || scattered ? join_corners(import, geometry)
                              : drop_unused(import, geometry, first, last);
}

static size_t corners_each(clip_topology topology) {
    return topology == CLIP_TRIANGLES ? 3 : topology == CLIP_LINES ? 2 : 1;
}

static size_t count_primitives(const clip_geometry *geometry) {
    return geometry->polygon_sizes ? geometry->corner_count - 2 * geometry->polygon_count
                                   : geometry->corner_count / corners_each(geometry->topology);
}

// False with no failure if nothing is left to draw.
static bool prepare(clip_import *import, clip_geometry *geometry, const char *name) {
    const bool surface = geometry->topology == CLIP_TRIANGLES;
    bool needs_normals = false;
    return (!geometry->corners || settle_corners(import, geometry, name)) &&
           clip_geometry_check_positions(import, geometry, name) &&
           (geometry->influence_count > 0 || clip_geometry_recenter(import, geometry)) &&
           clip_geometry_mend(import, geometry, &needs_normals) &&
           (!surface || (geometry->corners && !geometry->weld) || weld(import, geometry)) &&
           clip_geometry_triangulate(import, geometry) &&
           (!needs_normals || clip_geometry_make_normals(import, geometry));
}

static bool remember(clip_import *import, const clip_geometry *geometry, size_t primitives) {
    const bool surface = geometry->topology == CLIP_TRIANGLES;
    const clip_sent_mesh sent = {.primitives = (uint32_t)primitives,
                                 .offset = geometry->offset,
                                 .lacks_uvs = {surface && !geometry->attributes[CLIP_UVS],
                                               surface && !geometry->attributes[CLIP_SECOND_UVS]}};
    return CLIP_IMPORT_PUSH(import, import->meshes, sent);
}

static bool send(clip_import *import, const clip_geometry *geometry) {
    clip_mesh_record record = {.topology = geometry->topology,
                               .vertex_count = (uint32_t)geometry->vertex_count,
                               .index_count =
                                   geometry->corners ? (uint32_t)geometry->corner_count : 0,
                               .influence_count = (uint32_t)geometry->influence_count,
                               .morph_offset_count = (uint32_t)geometry->morph_offset_count};
    clip_bytes parts[CLIP_ATTRIBUTES + 4] = {{(const uint8_t *)&record, sizeof record}};
    size_t count = 1;
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES; i++) {
        if (geometry->attributes[i]) {
            record.attributes |= 1u << i;
            parts[count++] = (clip_bytes){geometry->attributes[i],
                                          geometry->vertex_count * clip_attribute_size(i)};
        }
    }
    parts[count++] = (clip_bytes){(const uint8_t *)geometry->corners,
                                  record.index_count * sizeof *geometry->corners};
    parts[count++] = (clip_bytes){(const uint8_t *)geometry->influences,
                                  record.influence_count * sizeof *geometry->influences};
    parts[count++] = (clip_bytes){(const uint8_t *)geometry->morph_offsets,
                                  record.morph_offset_count * sizeof *geometry->morph_offsets};
    return clip_send(import, CLIP_RECORD_MESH, parts, count);
}

uint32_t clip_send_geometry(clip_import *import, clip_geometry geometry, const char *name) {
    const size_t source_count = geometry.vertex_count;
    geometry.corner_count = geometry.corners ? geometry.corner_count : geometry.vertex_count;
    const size_t primitives = count_primitives(&geometry);
    if (!geometry.polygon_sizes) {
        geometry.corner_count = primitives * corners_each(geometry.topology);
    }
    geometry.vertex_count = geometry.corners ? geometry.vertex_count : geometry.corner_count;
    import->stored_primitives += primitives;
    if (primitives == 0 || !clip_import_ok(import) ||
        !clip_import_within(import, import->stored_primitives, import->limits->max_triangles,
                            geometry.topology == CLIP_POINTS ? "points" : "triangles")) {
        return 0;
    }
    const size_t mark = import->blocks.count;
    const bool sent = clip_geometry_begin_rig(import, &geometry, source_count, name) &&
                      prepare(import, &geometry, name) &&
                      clip_geometry_finish_rig(import, &geometry, source_count) &&
                      send(import, &geometry) && remember(import, &geometry, primitives);
    clip_import_release(import, mark);
    return sent ? (uint32_t)import->meshes.count : 0;
}
