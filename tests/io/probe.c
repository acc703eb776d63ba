// Loads a model and prints all that the scene then holds as JSON, for the Python tests to judge.
// Usage: model_probe MODEL [time=SECONDS [animation=INDEX]] [posed=1] [trusted=1]
//                          [max_nodes=N and the other limits]
#include <clipspace/io/model.h>
#include <clipspace/math/mat4.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/pose.h>
#include <clipspace/scene/store.h>

#include <cJSON.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Larger meshes and textures, and longer lists of nodes, are only counted.
enum { MOST_SHOWN = 512 };

static cJSON *staged, *textures; // By their ids while loading, and then in the scene.

static void add_floats(cJSON *to, const char *key, const void *values, size_t count) {
    if (values) {
        cJSON_AddItemToObject(to, key, cJSON_CreateFloatArray(values, (int)count));
    }
}

static void add_colors(cJSON *to, const char *key, const clip_color *colors, size_t count) {
    cJSON *list = colors ? cJSON_AddArrayToObject(to, key) : NULL;
    for (size_t i = 0; list && i < count; i++) {
        const int color[] = {colors[i].r, colors[i].g, colors[i].b, colors[i].a};
        cJSON_AddItemToArray(list, cJSON_CreateIntArray(color, 4));
    }
}

static const char *texture_key(clip_texture texture, char key[32]) {
    snprintf(key, 32, "%llu", (unsigned long long)texture.id);
    return key;
}

// A scene does not hand pixels back, so they are noted on their way in.
// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
clip_texture __real_clip_texture_add(clip_scene *, const clip_texture_desc *, clip_error *);
clip_texture __wrap_clip_texture_add(clip_scene *scene, const clip_texture_desc *desc,
                                     clip_error *error);

clip_texture __wrap_clip_texture_add(clip_scene *scene, const clip_texture_desc *desc,
                                     clip_error *error) {
    const clip_texture texture = __real_clip_texture_add(scene, desc, error);
    const size_t count = (size_t)desc->width * desc->height;
    cJSON *json = cJSON_AddObjectToObject(staged, texture_key(texture, (char[32]){0}));
    cJSON_AddNumberToObject(json, "width", desc->width);
    cJSON_AddBoolToObject(json, "linear", desc->linear);
    add_colors(json, "pixels", count <= MOST_SHOWN ? desc->pixels : NULL, count);
    return texture;
}

uint64_t __real_clip_resource_move(clip_scene *, clip_scene *, clip_resource_kind, uint64_t,
                                   clip_error *);
uint64_t __wrap_clip_resource_move(clip_scene *from, clip_scene *to, clip_resource_kind kind,
                                   uint64_t id, clip_error *error);

uint64_t __wrap_clip_resource_move(clip_scene *from, clip_scene *to, clip_resource_kind kind,
                                   uint64_t id, clip_error *error) {
    const uint64_t moved = __real_clip_resource_move(from, to, kind, id, error);
    if (kind == CLIP_RESOURCE_TEXTURE) {
        cJSON *json =
            cJSON_DetachItemFromObject(staged, texture_key((clip_texture){id}, (char[32]){0}));
        cJSON_AddItemToObject(textures, texture_key((clip_texture){moved}, (char[32]){0}), json);
    }
    return moved;
}
// NOLINTEND(bugprone-reserved-identifier)

static void describe_material(cJSON *to, const clip_material_desc *material) {
    static const char *const maps[] = {"color_map", "metallic_map", "normal_map", "occlusion_map",
                                       "emissive_map"};
    add_floats(to, "base_color", &material->base_color, 4);
    add_floats(to, "emissive", &material->emissive, 3);
    cJSON_AddNumberToObject(to, "metallic", material->metallic);
    cJSON_AddNumberToObject(to, "roughness", material->roughness);
    cJSON_AddNumberToObject(to, "normal_scale", material->normal_scale);
    cJSON_AddNumberToObject(to, "alpha_mode", material->alpha_mode);
    cJSON_AddNumberToObject(to, "alpha_cutoff", material->alpha_cutoff);
    cJSON_AddBoolToObject(to, "double_sided", material->double_sided);
    cJSON_AddBoolToObject(to, "unlit", material->unlit);
    for (size_t kind = 0; kind < CLIP_MAP_COUNT; kind++) {
        const clip_map *map = &material->maps[kind];
        if (map->texture.id) {
            const clip_sampler s = map->sampler;
            const float sampler[] = {s.wrap_u, s.wrap_v, s.magnify, s.minify, s.mipmap};
            cJSON *json = cJSON_Duplicate(
                cJSON_GetObjectItem(textures, texture_key(map->texture, (char[32]){0})), true);
            add_floats(json, "sampler", sampler, 5);
            add_floats(json, "transform", &map->uv_transform, 9);
            cJSON_AddNumberToObject(json, "uv_set", map->uv_set);
            cJSON_AddItemToObject(to, maps[kind], json);
        }
    }
}

static void describe_mesh(cJSON *to, const clip_mesh_desc *mesh) {
    const size_t count = mesh->vertex_count;
    cJSON_AddNumberToObject(to, "topology", mesh->topology);
    cJSON_AddNumberToObject(to, "vertex_count", (double)count);
    if (count <= MOST_SHOWN) {
        add_floats(to, "positions", mesh->positions, 3 * count);
        add_floats(to, "normals", mesh->normals, 3 * count);
        add_floats(to, "uvs", mesh->uvs[0], 2 * count);
        add_floats(to, "second_uvs", mesh->uvs[1], 2 * count);
        add_colors(to, "colors", mesh->colors, count);
        cJSON_AddItemToObject(
            to, "indices",
            cJSON_CreateIntArray((const int *)mesh->indices, (int)mesh->index_count));
    }
}

static void describe_parts(cJSON *to, clip_scene *scene) {
    cJSON *parts = cJSON_AddArrayToObject(to, "parts");
    size_t shown = 0;
    for (clip_node node = clip_node_next(scene, (clip_node){0}); node.id && shown < 64;
         node = clip_node_next(scene, node)) {
        clip_node_desc desc;
        clip_mesh_desc mesh;
        clip_material_desc material;
        if (clip_node_get(scene, node, &desc, NULL) &&
            clip_mesh_get(scene, desc.mesh, &mesh, NULL) &&
            clip_material_get(scene, desc.material, &material, NULL)) {
            cJSON *part = cJSON_CreateObject();
            const clip_mat4 world_from_local = clip_node_world_matrix(scene, node);
            cJSON_AddStringToObject(part, "name", desc.name);
            add_floats(part, "matrix", &world_from_local, 16);
            const clip_dvec3 at = clip_node_world_position(scene, node);
            cJSON_AddItemToObject(part, "place",
                                  cJSON_CreateDoubleArray((double[]){at.x, at.y, at.z}, 3));
            describe_mesh(part, &mesh);
            describe_material(part, &material);
            cJSON_AddItemToArray(parts, part);
            shown++;
        }
    }
}

// For every mesh that is drawn: where each corner of its primitives stands in the world.
static void describe_pose(cJSON *to, clip_scene *scene) {
    cJSON *parts = cJSON_AddArrayToObject(to, "posed");
    for (clip_node node = clip_node_next(scene, (clip_node){0}); node.id;
         node = clip_node_next(scene, node)) {
        clip_node_desc desc;
        clip_mesh_desc mesh;
        if (clip_node_get(scene, node, &desc, NULL) &&
            clip_mesh_get(scene, desc.mesh, &mesh, NULL)) {
            cJSON *corners = cJSON_CreateArray();
            for (uint32_t i = 0; i < mesh.index_count; i++) {
                clip_vec3 p = {NAN, NAN, NAN};
                clip_node_world_vertices(scene, node, mesh.indices[i], 1, &p, NULL);
                cJSON_AddItemToArray(corners, cJSON_CreateFloatArray((float[]){p.x, p.y, p.z}, 3));
            }
            cJSON_AddItemToArray(parts, corners);
        }
    }
}

static void describe_animations(cJSON *to, const clip_model *model) {
    cJSON *list = cJSON_AddArrayToObject(to, "animations");
    clip_model_animation found;
    for (uint32_t i = 0; clip_model_animation_get(model, i, &found, NULL); i++) {
        cJSON *json = cJSON_CreateObject();
        cJSON_AddStringToObject(json, "name", found.name);
        cJSON_AddNumberToObject(json, "duration", found.duration);
        cJSON_AddItemToArray(list, json);
    }
}

static void describe_cameras(cJSON *to, const clip_model *model, clip_scene *scene) {
    cJSON *cameras = cJSON_AddArrayToObject(to, "cameras");
    clip_model_camera found;
    for (uint32_t i = 0; clip_model_camera_get(model, scene, i, &found, NULL); i++) {
        cJSON *json = cJSON_CreateObject();
        cJSON_AddStringToObject(json, "name", found.name);
        add_floats(json, "eye", &found.camera.eye, 3);
        add_floats(json, "target", &found.camera.target, 3);
        add_floats(json, "up", &found.camera.up, 3);
        cJSON_AddBoolToObject(json, "orthographic", found.camera.orthographic);
        cJSON_AddNumberToObject(json, "fov_y", found.camera.fov_y);
        cJSON_AddNumberToObject(json, "aspect", found.aspect);
        cJSON_AddNumberToObject(json, "z_near", found.camera.z_near);
        cJSON_AddNumberToObject(json, "z_far", found.camera.z_far); // null if infinite
        cJSON_AddItemToArray(cameras, json);
    }
}

static void describe(cJSON *to, const clip_model *model, clip_scene *scene) {
    const clip_scene_counts counts = clip_scene_count(scene);
    const clip_box bounds = clip_scene_exact_bounds(scene);
    const clip_vec3 up = clip_model_up(model);
    cJSON_AddNumberToObject(to, "triangles", (double)counts.triangles);
    cJSON_AddNumberToObject(to, "lines", (double)counts.lines);
    cJSON_AddNumberToObject(to, "points", (double)counts.points);
    cJSON_AddNumberToObject(to, "meshes", counts.meshes);
    cJSON_AddNumberToObject(to, "textures", counts.textures);
    cJSON_AddNumberToObject(to, "duration", clip_model_duration(model));
    add_floats(to, "bounds", &bounds, 6);
    const clip_dbox exact = clip_scene_exact_dbounds(scene);
    const double sides[] = {exact.min.x, exact.min.y, exact.min.z,
                            exact.max.x, exact.max.y, exact.max.z};
    cJSON_AddItemToObject(to, "exact_bounds", cJSON_CreateDoubleArray(sides, 6));
    add_floats(to, "up", &up, 3);
    describe_animations(to, model);
    describe_cameras(to, model, scene);
    describe_parts(to, scene);
}

static void note_warning(void *list, clip_log_level level, const char *message) {
    (void)level;
    cJSON_AddItemToArray(list, cJSON_CreateString(message));
}

static double option(char **arguments, const char *name, double otherwise) {
    for (; *arguments; arguments++) {
        if (strncmp(*arguments, name, strlen(name)) == 0) {
            return strtod(*arguments + strlen(name), NULL);
        }
    }
    return otherwise;
}

int main(int count, char **arguments) {
    if (count < 2) {
        return 2;
    }
    char **options = arguments + 2;
    cJSON *result = cJSON_CreateObject();
    staged = cJSON_CreateObject();
    textures = cJSON_CreateObject();
    const clip_model_desc desc = {
        .logger = {note_warning, cJSON_AddArrayToObject(result, "warnings")},
        .max_file_bytes = (uint64_t)option(options, "max_file_bytes=", 0),
        .max_triangles = (uint64_t)option(options, "max_triangles=", 0),
        .max_nodes = (uint32_t)option(options, "max_nodes=", 0),
        .max_depth = (uint32_t)option(options, "max_depth=", 0),
        .max_texture_size = (uint32_t)option(options, "max_texture_size=", 0),
        .max_memory_bytes = (uint64_t)option(options, "max_memory_bytes=", 0),
        .trusted = option(options, "trusted=", 0) != 0,
    };
    clip_error error;
    clip_scene *scene = clip_scene_create(&error);
    clip_model *model = scene ? clip_model_load(scene, arguments[1], &desc, &error) : NULL;
    const double time = option(options, "time=", NAN);
    const double animation = option(options, "animation=", -1);
    if (model && animation >= 0) {
        const clip_playback playing = {.index = (uint32_t)animation, .weight = 1, .seconds = time};
        clip_model_play(model, scene, &playing, 1, NULL);
    } else if (model && !isnan(time)) {
        clip_model_animate(model, scene, time);
    }
    if (model && option(options, "posed=", 0) != 0) {
        describe_pose(result, scene);
    }
    if (model) {
        describe(result, model, scene);
    } else {
        cJSON_AddStringToObject(result, "status", clip_status_name(error.status));
        cJSON_AddStringToObject(result, "message", error.message);
    }
    char *text = cJSON_PrintUnformatted(result);
    puts(text);
    const int status = model ? EXIT_SUCCESS : EXIT_FAILURE;
    cJSON_free(text);
    cJSON_Delete(result);
    cJSON_Delete(staged);
    cJSON_Delete(textures);
    clip_model_destroy(model);
    clip_scene_destroy(scene);
    return status;
}
