// Adds the reader's records to a scene. A malformed file may have corrupted the reader, so every
// size and index is checked here before use. The scene checks the values.
#include "loaded.h"

#include <clipspace/core/platform/memory.h>
#include <clipspace/core/report.h>
#include <clipspace/io/image.h>
#include <clipspace/math/transform.h>
#include <clipspace/scene/rig.h>

#include <stdlib.h>
#include <string.h>

bool clip_garbled(clip_error *error) {
    return clip_fail(error, CLIP_ERROR_BAD_FILE,
                     "the reader gave a garbled result: the file is malformed");
}

static bool add_texture(clip_model *model, clip_record record, clip_scene *scene,
                        clip_error *error) {
    const clip_texture_record *head = record.body;
    if (record.size < sizeof *head || head->width > CLIP_MAX_IMAGE_SIZE ||
        record.size - sizeof *head != (uint64_t)head->width * head->height * sizeof(clip_color) ||
        head->number == 0 || head->number >= model->textures.count ||
        model->textures.items[head->number].id) {
        return clip_garbled(error);
    }
    const clip_texture_desc desc = {.width = head->width,
                                    .height = head->height,
                                    .pixels = (const clip_color *)(head + 1),
                                    .linear = head->linear != 0};
    model->textures.items[head->number] = clip_texture_add(scene, &desc, error);
    return model->textures.items[head->number].id != 0;
}

// Turns the maps' texture numbers into handles. False if one is out of range.
static bool find_textures(const clip_model *model, clip_map *maps, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (maps[i].texture.id >= model->textures.count) {
            return false;
        }
        maps[i].texture = model->textures.items[maps[i].texture.id];
    }
    return true;
}

static bool add_material(clip_model *model, clip_record record, clip_scene *scene,
                         clip_error *error) {
    clip_material_desc *desc = record.body;
    clip_finish *finish =
        record.size == sizeof *desc + sizeof *finish ? (clip_finish *)(desc + 1) : NULL;
    if ((record.size != sizeof *desc && !finish) || desc->shader.id || desc->vertex_shader.id ||
        desc->cube.id || desc->block || !find_textures(model, desc->maps, CLIP_MAP_COUNT) ||
        (finish && !find_textures(model, finish->maps, CLIP_COUNT(finish->maps)))) {
        return clip_garbled(error);
    }
    desc->finish = finish; // Never the pointer that came in the record.
    const clip_material material = clip_material_add(scene, desc, error);
    return material.id && CLIP_PUSH(model->materials, material);
}

static bool add_mesh(clip_model *model, clip_record record, clip_scene *scene, clip_error *error) {
    const clip_mesh_record *head = record.body;
    if (record.size < sizeof *head) {
        return clip_garbled(error);
    }
    const uint8_t *body = record.body;
    const void *arrays[CLIP_ATTRIBUTES] = {0};
    uint64_t offset = sizeof *head;
    for (clip_attribute i = 0; i < CLIP_ATTRIBUTES && offset <= record.size; i++) {
        if (head->attributes >> i & 1) {
            arrays[i] = body + offset;
            offset += (uint64_t)head->vertex_count * clip_attribute_size(i);
        }
    }
    const uint64_t influences = offset + (uint64_t)head->index_count * sizeof(uint32_t);
    const uint64_t morphs = influences + (uint64_t)head->influence_count * sizeof(clip_influence);
    if (morphs + (uint64_t)head->morph_offset_count * sizeof(clip_morph_offset) != record.size) {
        return clip_garbled(error);
    }
    const void *indices = head->index_count ? body + offset : NULL;
    const clip_mesh_desc desc = {.topology = (clip_topology)head->topology,
                                 .vertex_count = head->vertex_count,
                                 .positions = arrays[CLIP_POSITIONS],
                                 .normals = arrays[CLIP_NORMALS],
                                 .uvs = {arrays[CLIP_UVS], arrays[CLIP_SECOND_UVS]},
                                 .colors = arrays[CLIP_COLORS],
                                 .tangents = arrays[CLIP_TANGENTS],
                                 .index_count = head->index_count,
                                 .indices = indices,
                                 .influences = (const clip_influence *)(body + influences),
                                 .morph_offsets = (const clip_morph_offset *)(body + morphs),
                                 .influence_count = head->influence_count,
                                 .morph_offset_count = head->morph_offset_count};
    const clip_mesh mesh = clip_mesh_add(scene, &desc, error);
    return mesh.id && CLIP_PUSH(model->meshes, mesh);
}

void clip_mark_seen(clip_model *model, uint32_t number) {
    for (; !model->nodes.items[number].seen; number = model->nodes.items[number].parent) {
        model->nodes.items[number].seen = true;
    }
}

// Notes what the last node needs of a skin and of weights, and who gives it those.
static void note_rig(clip_model *model, const clip_scene *scene, const clip_node_record *head) {
    const uint32_t number = (uint32_t)model->nodes.count - 1;
    clip_model_node *node = &model->nodes.items[number], *owner = node;
    if (head->is_part && head->parent) {
        const uint32_t above = model->nodes.items[head->parent].owner;
        node->owner = above ? above : head->parent;
        owner = &model->nodes.items[node->owner];
    }
    const clip_rig *rig =
        head->mesh ? clip_mesh_at(scene, (uint32_t)model->meshes.items[head->mesh].id)->rig : NULL;
    if (!rig) {
        return;
    }
    node->has_skin = rig->joint_count > 0;
    if (rig->target_count > owner->target_count) {
        owner->target_count = rig->target_count;
    }
    if (owner != node) {
        node->next_part = owner->first_part;
        owner->first_part = number;
    }
}

static bool add_node(clip_model *model, clip_record record, clip_scene *scene, clip_error *error) {
    const clip_node_record *head = record.body;
    if (record.size < sizeof *head || head->parent >= model->nodes.count ||
        head->mesh >= model->meshes.count || head->material >= model->materials.count) {
        return clip_garbled(error);
    }
    const clip_node_desc desc = {.name = record.size > sizeof *head ? (const char *)(head + 1) : 0,
                                 .parent = model->nodes.items[head->parent].handle,
                                 .mesh = model->meshes.items[head->mesh],
                                 .material = model->materials.items[head->material],
                                 .transform = head->transform,
                                 .origin = head->origin,
                                 .collapsed = true};
    const clip_node node = clip_node_add(scene, &desc, error);
    const clip_model_node kept = {.handle = node,
                                  .parent = head->parent,
                                  .mesh = head->mesh,
                                  .material = head->material,
                                  .rest = head->transform};
    if (!node.id || !CLIP_PUSH(model->nodes, kept)) {
        return false;
    }
    if (head->mesh) {
        clip_mark_seen(model, (uint32_t)model->nodes.count - 1);
    }
    note_rig(model, scene, head);
    return !head->has_matrix || clip_node_set_matrix(scene, node, head->parent_from_local, error);
}

static bool keep_cameras(clip_model *model, clip_records *cameras, clip_error *error) {
    for (size_t i = 0; i < cameras->count; i++) {
        const clip_camera_record *head = cameras->items[i].body;
        if (cameras->items[i].size < sizeof *head || head->node >= model->nodes.count ||
            head->target >= model->nodes.count) {
            return clip_garbled(error);
        }
        clip_mark_seen(model, head->node);
        clip_mark_seen(model, head->target);
    }
    model->cameras = *cameras;
    *cameras = (clip_records){0};
    return true;
}

// Reserves every array first, so that recording a handle cannot fail after the scene has issued it.
static bool make_room(clip_model *model, const clip_records records[], uint32_t texture_count) {
    const size_t textures = (size_t)texture_count + 1;
    model->copies = calloc(1, sizeof *model->copies);
    if (!model->copies || !CLIP_EXTEND(model->textures, textures) ||
        !CLIP_RESERVE(model->materials, records[CLIP_RECORD_MATERIAL].count + 1) ||
        !CLIP_RESERVE(model->meshes, records[CLIP_RECORD_MESH].count + 1) ||
        !CLIP_RESERVE(model->nodes, records[CLIP_RECORD_NODE].count + 1)) {
        return false;
    }
    return CLIP_PUSH(model->materials, (clip_material){0}) &&
           CLIP_PUSH(model->meshes, (clip_mesh){0});
}

typedef bool record_adder(clip_model *model, clip_record record, clip_scene *scene,
                          clip_error *error);

static bool add_each(record_adder *add, clip_model *model, clip_records *records, clip_scene *scene,
                     clip_error *error) {
    for (size_t i = 0; i < records->count; i++) {
        clip_record *record = &records->items[i];
        if (!add(model, *record, scene, error)) {
            return false;
        }
        clip_memory_release(record->body, record->size);
        record->body = NULL;
    }
    return true;
}

// An argument that the scene refused came from the file.
static bool blame_file(clip_error *error) {
    error->status =
        error->status == CLIP_ERROR_INVALID_ARGUMENT ? CLIP_ERROR_BAD_FILE : error->status;
    return false;
}

clip_model *clip_model_stage(clip_records records[CLIP_RECORD_KINDS], const clip_end_record *end,
                             clip_scene *staging, clip_error *error) {
    if (end->texture_count > 1 << 24) {
        clip_garbled(error);
        return NULL;
    }
    clip_model *model = calloc(1, sizeof *model);
    if (!((model && make_room(model, records, end->texture_count)) ||
          clip_out_of_memory(error, "a model")) ||
        !add_each(add_texture, model, &records[CLIP_RECORD_TEXTURE], staging, error) ||
        !add_each(add_mesh, model, &records[CLIP_RECORD_MESH], staging, error)) {
        clip_model_destroy(model);
        blame_file(error);
        return NULL;
    }
    model->up = end->up;
    return model;
}

// After a failure the handles that are left become null, so that none is taken for the scene's.
static bool move_one(uint64_t *id, clip_resource_kind kind, bool ok, clip_scene *staging,
                     clip_scene *scene, clip_error *error) {
    if (*id == 0) {
        return ok;
    }
    *id = ok ? clip_resource_move(staging, scene, kind, *id, error) : 0;
    return *id != 0;
}

static bool add_root(clip_model *model, const char *name, clip_scene *scene, clip_error *error) {
    const clip_model_node root = {.handle =
                                      clip_node_add(scene, &(clip_node_desc){.name = name}, error),
                                  .rest = clip_transform_identity()};
    return root.handle.id && CLIP_PUSH(model->nodes, root);
}

bool clip_model_assemble(clip_model *model, clip_records records[CLIP_RECORD_KINDS],
                         const char *name, clip_scene *staging, clip_scene *scene,
                         clip_error *error) {
    bool ok = true;
    for (size_t i = 0; i < model->textures.count; i++) {
        ok = move_one(&model->textures.items[i].id, CLIP_RESOURCE_TEXTURE, ok, staging, scene,
                      error);
    }
    for (size_t i = 0; i < model->meshes.count; i++) {
        ok = move_one(&model->meshes.items[i].id, CLIP_RESOURCE_MESH, ok, staging, scene, error);
    }
    ok = ok && add_root(model, name, scene, error) &&
         add_each(add_material, model, &records[CLIP_RECORD_MATERIAL], scene, error) &&
         add_each(add_node, model, &records[CLIP_RECORD_NODE], scene, error) &&
         keep_cameras(model, &records[CLIP_RECORD_CAMERA], error) &&
         clip_keep_lights(model, &records[CLIP_RECORD_LIGHT], error) &&
         clip_keep_variants(model, &records[CLIP_RECORD_VARIANT], error) &&
         clip_add_poses(model, records, scene, error) &&
         clip_keep_animations(model, records, scene, error);
    if (!ok) {
        clip_model_remove(model, scene);
    }
    return ok || blame_file(error);
}
