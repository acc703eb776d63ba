// Reads a 3MF object's mesh, and sends a mesh for each material that its triangles use.
#include "3mf.h"

#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>

#include <stdio.h>
#include <stdlib.h>

// The triangles of one material.
typedef struct batch {
    clip_3mf_resource *group;                 // Null: they have no properties.
    uint32_t base;                            // Which of the group's base materials.
    CLIP_ARRAY(uint32_t) corners, properties; // The second indexes the group's colours or UVs.
} batch;

typedef struct mesh_reader {
    clip_3mf *file;
    clip_3mf_resource *object;
    uint32_t default_group, default_index; // The object's own properties.
    CLIP_ARRAY(clip_vec3) positions;
    CLIP_ARRAY(batch) batches;
    clip_names batch_numbers;
    uint32_t group_id, batch_number; // Of the last triangle, which the next mostly shares.
    clip_3mf_resource *group;
    uint64_t triangles;
} mesh_reader;

static bool read_vertex(mesh_reader *mesh, const clip_xml_tag *tag) {
    clip_3mf *file = mesh->file;
    double xyz[3];
    if (!clip_3mf_numbers(file, tag, "x", &xyz[0], 1) ||
        !clip_3mf_numbers(file, tag, "y", &xyz[1], 1) ||
        !clip_3mf_numbers(file, tag, "z", &xyz[2], 1) ||
        !clip_import_within(file->import, mesh->positions.count + 1,
                            3 * file->import->limits->max_triangles, "vertices")) {
        return false;
    }
    const clip_vec3 position = clip_round_position(file->import, mesh->positions.count, xyz);
    return CLIP_IMPORT_PUSH(file->import, mesh->positions, position);
}

static batch *find_batch(mesh_reader *mesh, uint32_t base) {
    batch *last = mesh->batch_number ? &mesh->batches.items[mesh->batch_number - 1] : NULL;
    if (last && last->group == mesh->group && last->base == base) {
        return last;
    }
    clip_import *import = mesh->file->import;
    char key[32];
    snprintf(key, sizeof key, "%u %u", mesh->group ? mesh->group_id : 0, base);
    mesh->batch_number = clip_names_find(&mesh->batch_numbers, key);
    if (!mesh->batch_number) {
        if (!CLIP_IMPORT_PUSH(import, mesh->batches, (batch){.group = mesh->group, .base = base})) {
            return NULL;
        }
        mesh->batch_number = (uint32_t)mesh->batches.count;
        clip_names_add(import, &mesh->batch_numbers, key, mesh->batch_number);
    }
    return &mesh->batches.items[mesh->batch_number - 1];
}

// Chooses the triangle's group, and gives each corner's index into it.
static bool read_properties(mesh_reader *mesh, const clip_xml_tag *tag, uint32_t indices[3]) {
    clip_3mf *file = mesh->file;
    const bool own = clip_xml_value(tag, "p1").data != NULL;
    const uint32_t id = own ? clip_xml_index(tag, "pid", mesh->default_group) : mesh->default_group;
    if (id != mesh->group_id) {
        clip_3mf_resource *group = id ? clip_3mf_find(file, mesh->object->part, id) : NULL;
        mesh->group = group && clip_3mf_read_group(file, group) ? group : NULL;
        mesh->group_id = id;
    }
    indices[0] = own ? clip_xml_index(tag, "p1", 0) : mesh->default_index;
    indices[1] = own ? clip_xml_index(tag, "p2", indices[0]) : indices[0];
    indices[2] = own ? clip_xml_index(tag, "p3", indices[0]) : indices[0];
    for (int i = 0; mesh->group && i < 3; i++) {
        if (indices[i] >= mesh->group->colors.count + mesh->group->uvs.count) {
            return clip_import_malformed(file->import, "group %u has no entry %u", id, indices[i]);
        }
    }
    return clip_import_ok(file->import);
}

static bool read_triangle(mesh_reader *mesh, const clip_xml_tag *tag) {
    static const char *const names[] = {"v1", "v2", "v3"};
    clip_import *import = mesh->file->import;
    if (clip_find_text(tag->attributes, "paint_color") ||
        clip_find_text(tag->attributes, "mmu_segmentation")) {
        clip_import_warn(import, "colours that were painted in a slicer are not supported");
    }
    uint32_t indices[3];
    if (!clip_import_within(import, ++mesh->triangles, import->limits->max_triangles,
                            "triangles") ||
        !read_properties(mesh, tag, indices)) {
        return false;
    }
    const bool base = mesh->group && clip_xml_is(&mesh->group->tag, "basematerials");
    batch *to = find_batch(mesh, base ? indices[0] : 0);
    bool added = to != NULL;
    for (int i = 0; added && i < 3; i++) {
        const uint32_t corner = clip_xml_index(tag, names[i], UINT32_MAX);
        if (corner == UINT32_MAX) {
            return clip_import_malformed(import, "a <triangle> lacks a number in \"%s\"", names[i]);
        }
        added = CLIP_IMPORT_PUSH(import, to->corners, corner) &&
                (!mesh->group || base || CLIP_IMPORT_PUSH(import, to->properties, indices[i]));
    }
    return added;
}

static bool send_batch(mesh_reader *mesh, const batch *from, const char *name) {
    clip_import *import = mesh->file->import;
    clip_geometry geometry = {.vertex_count = mesh->positions.count,
                              .attributes[CLIP_POSITIONS] = mesh->positions.items,
                              .corner_count = from->corners.count,
                              .corners = from->corners.items,
                              .remainders = import->remainders.items,
                              .remainder_count = import->remainders.count};
    if (from->group && from->properties.count) {
        const clip_attribute which = from->group->uvs.count ? CLIP_UVS : CLIP_COLORS;
        geometry.own_corners[which] = from->properties.items;
        geometry.attributes[CLIP_UVS] = from->group->uvs.items;
        geometry.attributes[CLIP_COLORS] = from->group->colors.items;
    }
    const uint32_t material = from->group ? clip_3mf_material(mesh->file, from->group, from->base)
                                          : clip_plain_material(import, true, false);
    const clip_3mf_piece piece = {clip_send_geometry(import, geometry, name), material};
    return clip_import_ok(import) && CLIP_IMPORT_PUSH(import, mesh->object->pieces, piece);
}

bool clip_3mf_send_mesh(clip_3mf *file, clip_3mf_resource *object, const clip_xml_tag *mesh,
                        clip_bytes text, const char *name) {
    mesh_reader reader = {.file = file,
                          .object = object,
                          .default_group = clip_xml_index(&object->tag, "pid", 0),
                          .default_index = clip_xml_index(&object->tag, "pindex", 0)};
    file->import->remainders.count = 0;
    bool ok = true;
    for (clip_xml_tag tag; ok && clip_xml_within(&text, mesh, &tag);) {
        if (clip_xml_is(&tag, "vertex")) {
            ok = read_vertex(&reader, &tag);
        } else if (clip_xml_is(&tag, "triangle")) {
            ok = read_triangle(&reader, &tag);
        } else if (clip_xml_is(&tag, "beamlattice")) {
            clip_import_warn(file->import, "beam lattices are not supported, and are left out");
        }
    }
    for (size_t i = 0; i < reader.batches.count; i++) {
        ok = ok && send_batch(&reader, &reader.batches.items[i], name);
        free(reader.batches.items[i].corners.items);
        free(reader.batches.items[i].properties.items);
    }
    free(reader.batches.items);
    free(reader.positions.items);
    clip_names_release(&reader.batch_numbers);
    return ok;
}
