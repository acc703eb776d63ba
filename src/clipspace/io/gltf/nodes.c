// Reads the nodes of a glTF document's scene, and its cameras.
#include "gltf.h"

#include <clipspace/io/import/far.h>
#include <clipspace/math/transform.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static clip_vec3 vector_at(const float *values) {
    return clip_v3(values[0], values[1], values[2]);
}

// Three numbers of an array that is known to hold them, unrounded.
static clip_dvec3 exact_vector(const cJSON *array, int first) {
    const cJSON *x = cJSON_GetArrayItem(array, first);
    return clip_dv3(x->valuedouble, x->next->valuedouble, x->next->next->valuedouble);
}

static clip_node_record read_placement(clip_gltf *gltf, const cJSON *node) {
    float t[3] = {0, 0, 0}, r[4] = {0, 0, 0, 1}, s[3] = {1, 1, 1}, matrix[16];
    clip_node_record record = {.has_matrix = clip_gltf_floats(gltf, node, "matrix", matrix, 16)};
    if (clip_gltf_floats(gltf, node, "translation", t, 3)) {
        record.origin =
            clip_far_origin(exact_vector(clip_json_member(node, "translation"), 0), vector_at(t));
    }
    clip_gltf_floats(gltf, node, "rotation", r, 4);
    clip_gltf_floats(gltf, node, "scale", s, 3);
    record.transform = (clip_transform){vector_at(t), {r[0], r[1], r[2], r[3]}, vector_at(s)};
    if (record.has_matrix) {
        // An animated node must not have a matrix, but exporters give it one all the same.
        memcpy(record.parent_from_local.m, matrix, sizeof matrix);
        const clip_decomposition factors = clip_mat4_decompose(record.parent_from_local);
        record.transform = factors.ok ? factors.transform : record.transform;
        record.origin = clip_far_origin(exact_vector(clip_json_member(node, "matrix"), 12),
                                        vector_at(matrix + 12));
    }
    return record;
}

// A node shows one mesh, so several primitives become its children. Returns its number.
static uint32_t send_showing(clip_gltf *gltf, clip_node_record node, const clip_gltf_item *mesh,
                             const char *name) {
    const size_t count = mesh ? mesh->primitive_count : 0;
    if (count == 1) {
        node.mesh = mesh->primitives->mesh;
        node.material = mesh->primitives->material;
    }
    const uint32_t number = clip_send_node(gltf->import, &node, name);
    for (size_t i = 0; number && count > 1 && i < count; i++) {
        const clip_gltf_primitive *part = &mesh->primitives[i];
        clip_send_part(gltf->import, number, part->mesh, part->material, name);
    }
    return number;
}

static void send_instances(clip_gltf *gltf, const cJSON *attributes, uint32_t parent,
                           const clip_gltf_item *mesh, const char *name) {
    static const char *const keys[] = {"TRANSLATION", "ROTATION", "SCALE"};
    const float *values[3];
    size_t counts[3], most = 0;
    for (clip_property i = 0; i <= CLIP_SCALE; i++) {
        values[i] = clip_gltf_read_floats(
            gltf, clip_gltf_follow(gltf, attributes, keys[i], CLIP_GLTF_ACCESSOR),
            i == CLIP_ROTATION ? 4 : 3, &counts[i]);
        most = counts[i] > most ? counts[i] : most;
    }
    clip_import_within(gltf->import, most, gltf->import->limits->max_nodes, "nodes");
    for (size_t i = 0; i < most && clip_import_ok(gltf->import); i++) {
        clip_node_record node = {
            .parent = parent, .transform = clip_transform_identity(), .is_part = true};
        if (i < counts[CLIP_TRANSLATION]) {
            node.transform.translation = vector_at(values[CLIP_TRANSLATION] + 3 * i);
        }
        if (i < counts[CLIP_ROTATION]) {
            memcpy(&node.transform.rotation, values[CLIP_ROTATION] + 4 * i, sizeof(clip_quat));
        }
        if (i < counts[CLIP_SCALE]) {
            node.transform.scale = vector_at(values[CLIP_SCALE] + 3 * i);
        }
        send_showing(gltf, node, mesh, name);
    }
}

// A hidden node is sent without its mesh, so that it counts for nothing in the model's bounds.
static bool send_one(clip_gltf *gltf, clip_gltf_item *node, uint32_t parent, bool hidden) {
    clip_gltf_item *mesh = clip_gltf_follow(gltf, node->json, "mesh", CLIP_GLTF_MESH);
    gltf->import->hides_meshes |= hidden && mesh;
    mesh = hidden ? NULL : mesh;
    if (mesh && !clip_gltf_send_mesh(gltf, mesh)) {
        return false;
    }
    char numbered[24];
    snprintf(numbered, sizeof numbered, "node %u", node->index);
    const char *name = clip_gltf_string(gltf, node->json, "name");
    name = *name || !mesh ? name : clip_gltf_string(gltf, mesh->json, "name");
    name = *name ? name : numbered;

    const cJSON *instances =
        clip_json_member(clip_gltf_extension(node->json, "EXT_mesh_gpu_instancing"), "attributes");
    clip_node_record record = read_placement(gltf, node->json);
    record.parent = parent;
    node->number = send_showing(gltf, record, instances ? NULL : mesh, name);
    if (mesh && instances) {
        send_instances(gltf, instances, node->number, mesh, name);
    }
    return clip_import_ok(gltf->import);
}

uint32_t clip_gltf_need_node(clip_gltf *gltf, clip_gltf_item *node, uint32_t depth) {
    if (node && !node->number &&
        clip_import_within(gltf->import, depth, gltf->import->limits->max_depth,
                           "levels of nesting")) {
        send_one(gltf, node, clip_gltf_need_node(gltf, node->parent, depth + 1), true);
    }
    return node ? node->number : 0;
}

// The limit on nesting bounds the recursion. The limit on nodes bounds the copies that are made of
// a child with several parents.
static bool send_tree(clip_gltf *gltf, clip_gltf_item *node, uint32_t parent, bool hidden) {
    if (!node) {
        return clip_import_ok(gltf->import);
    }
    if (node->number) {
        clip_import_warn(gltf->import,
                         "a node has several parents; only its last copy is animated");
    }
    const cJSON *visibility = clip_gltf_extension(node->json, "KHR_node_visibility");
    hidden |= cJSON_IsFalse(clip_json_member(visibility, "visible")) != 0;
    if (!send_one(gltf, node, parent, hidden)) {
        return false;
    }
    const uint32_t number = node->number;
    const cJSON *child;
    cJSON_ArrayForEach (child, clip_gltf_array(gltf, node->json, "children")) {
        if (!send_tree(gltf, clip_gltf_item_at(gltf, child, CLIP_GLTF_NODE), number, hidden)) {
            return false;
        }
    }
    return clip_import_ok(gltf->import);
}

static bool find_parents(clip_gltf *gltf) {
    clip_gltf_item *nodes = gltf->lists[CLIP_GLTF_NODE].items;
    const size_t count = gltf->lists[CLIP_GLTF_NODE].count;
    for (size_t i = 0; i < count; i++) {
        const cJSON *index;
        cJSON_ArrayForEach (index, clip_gltf_array(gltf, nodes[i].json, "children")) {
            clip_gltf_item *child = clip_gltf_item_at(gltf, index, CLIP_GLTF_NODE);
            if (child) {
                child->parent = &nodes[i];
            }
        }
    }
    // A node is done once it is known to lead up to a root.
    for (size_t i = 0; i < count; i++) {
        size_t steps = 0;
        for (const clip_gltf_item *node = &nodes[i]; node && !node->done; node = node->parent) {
            if (++steps > count) {
                return clip_import_malformed(gltf->import, "node %u is its own ancestor",
                                             node->index);
            }
        }
        for (clip_gltf_item *node = &nodes[i]; node && !node->done; node = node->parent) {
            node->done = true;
        }
    }
    return clip_import_ok(gltf->import);
}

static void send_camera(clip_gltf *gltf, const cJSON *camera, const clip_gltf_item *node) {
    const bool orthographic = strcmp(clip_gltf_string(gltf, camera, "type"), "orthographic") == 0;
    const cJSON *lens = clip_json_member(camera, orthographic ? "orthographic" : "perspective");
    const double extent = fabs(clip_gltf_number(gltf, lens, orthographic ? "ymag" : "yfov", 0));
    const clip_camera_record record = {
        .node = node->number,
        .orthographic = orthographic,
        .gaze = {0, 0, -1},
        .up = {0, 1, 0},
        .extent = extent,
        .aspect = orthographic ? fabs(clip_gltf_number(gltf, lens, "xmag", 0)) / extent
                               : clip_gltf_number(gltf, lens, "aspectRatio", 0),
        .z_near = clip_gltf_number(gltf, lens, "znear", 0),
        .z_far = clip_gltf_number(gltf, lens, "zfar", INFINITY)};
    const char *name = clip_gltf_string(gltf, camera, "name");
    clip_send_camera(gltf->import, record,
                     *name ? name : clip_gltf_string(gltf, node->json, "name"));
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

// In the order of the file's cameras, and of their nodes where one is used twice.
static bool send_cameras(clip_gltf *gltf) {
    const clip_gltf_item *nodes = gltf->lists[CLIP_GLTF_NODE].items;
    CLIP_ARRAY(uint64_t) keys = {0};
    for (size_t i = 0; i < gltf->lists[CLIP_GLTF_NODE].count; i++) {
        const clip_gltf_item *camera =
            clip_gltf_follow(gltf, nodes[i].json, "camera", CLIP_GLTF_CAMERA);
        if (camera && nodes[i].number) {
            (void)CLIP_IMPORT_PUSH(gltf->import, keys, (uint64_t)camera->index << 32 | i);
        }
    }
    if (keys.count > 1) {
        qsort(keys.items, keys.count, sizeof *keys.items, compare_keys);
    }
    for (size_t i = 0; i < keys.count; i++) {
        send_camera(gltf, gltf->lists[CLIP_GLTF_CAMERA].items[keys.items[i] >> 32].json,
                    &nodes[(uint32_t)keys.items[i]]);
    }
    free(keys.items);
    return clip_import_ok(gltf->import);
}

// A file without a scene is a library of parts; it is shown whole.
static void send_everything(clip_gltf *gltf) {
    for (size_t i = 0; i < gltf->lists[CLIP_GLTF_NODE].count; i++) {
        clip_gltf_item *node = &gltf->lists[CLIP_GLTF_NODE].items[i];
        send_tree(gltf, node->parent ? NULL : node, 0, false);
    }
    const clip_node_record unmoved = {.transform = clip_transform_identity()};
    const bool placed = gltf->import->drawn_primitives > 0 || gltf->import->hides_meshes;
    for (size_t i = 0; !placed && i < gltf->lists[CLIP_GLTF_MESH].count; i++) {
        clip_gltf_item *mesh = &gltf->lists[CLIP_GLTF_MESH].items[i];
        const char *name = clip_gltf_string(gltf, mesh->json, "name");
        if (clip_gltf_send_mesh(gltf, mesh)) {
            send_showing(gltf, unmoved, mesh, *name ? name : clip_path_name(gltf->import->path));
        }
    }
}

bool clip_gltf_send_nodes(clip_gltf *gltf) {
    if (!find_parents(gltf)) {
        return false;
    }
    if (gltf->lists[CLIP_GLTF_SCENE].count == 0) {
        send_everything(gltf);
        return send_cameras(gltf);
    }
    const clip_gltf_item *scene = clip_gltf_follow(gltf, gltf->root, "scene", CLIP_GLTF_SCENE);
    scene = scene ? scene : gltf->lists[CLIP_GLTF_SCENE].items;
    const cJSON *root;
    cJSON_ArrayForEach (root, clip_gltf_array(gltf, scene->json, "nodes")) {
        send_tree(gltf, clip_gltf_item_at(gltf, root, CLIP_GLTF_NODE), 0, false);
    }
    return send_cameras(gltf);
}
