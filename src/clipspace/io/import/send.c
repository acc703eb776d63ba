// Sends nodes, cameras and tracks to the host, once they are known to make sense.
#include "far.h"
#include "rig.h"
#include "text.h"

#include <clipspace/math/quat.h>
#include <clipspace/math/transform.h>

#include <math.h>
#include <string.h>

enum { MAX_PARTS = CLIP_ATTRIBUTES + 4, NAME_SIZE = 256 };

// Instancing may multiply the stored triangles by this much.
enum { DRAWN_PER_STORED = 20 };

bool clip_send_from_any_thread(const clip_import *import, clip_record_kind kind,
                               const clip_bytes *parts, size_t count) {
    clip_record_head head = {.kind = kind};
    clip_bytes all[1 + MAX_PARTS] = {{(const uint8_t *)&head, sizeof head}};
    for (size_t i = 0; i < count; i++) {
        all[1 + i] = parts[i];
        head.size += parts[i].size;
    }
    if (import->sending) {
        clip_lock_acquire(import->sending);
    }
    const bool heard = import->host->send(import->host->user, all, 1 + count);
    if (import->sending) {
        clip_lock_release(import->sending);
    }
    return heard;
}

bool clip_send(clip_import *import, clip_record_kind kind, const clip_bytes *parts, size_t count) {
    if (!clip_import_ok(import) && kind != CLIP_RECORD_END) {
        return false;
    }
    return clip_send_from_any_thread(import, kind, parts, count) ||
           clip_import_fail(import, CLIP_ERROR_CANCELLED, "the load was cancelled");
}

static bool send_named(clip_import *import, clip_record_kind kind, const void *body, size_t size,
                       const char *name) {
    char text[NAME_SIZE];
    clip_copy_utf8(text, sizeof text, name ? name : "");
    const clip_bytes parts[] = {{body, size}, {(const uint8_t *)text, strlen(text)}};
    return clip_send(import, kind, parts, CLIP_COUNT(parts));
}

static void check_uvs(clip_import *import, const clip_node_record *node, const char *name) {
    for (size_t kind = 0;
         node->mesh && node->material && !import->lacks_uvs && kind < CLIP_MAP_COUNT; kind++) {
        const clip_map *map = &import->materials.items[node->material - 1].maps[kind];
        if (map->texture.id && import->meshes.items[node->mesh - 1].lacks_uvs[map->uv_set]) {
            clip_import_warn(import, "\"%s\" has a texture, but no coordinates to place it by",
                             name);
            import->lacks_uvs = true;
        }
    }
}

static uint32_t send_one_node(clip_import *import, const clip_node_record *node, const char *name) {
    clip_node_record safe = *node;
    if (!clip_all_finite(&safe.transform, sizeof safe.transform) ||
        !clip_all_finite(&safe.parent_from_local, sizeof safe.parent_from_local) ||
        !isfinite(clip_dvec3_length(safe.origin))) {
        clip_import_malformed(import, "the transform of node \"%s\" is not finite", name);
        return 0;
    }
    const clip_quat rotation = clip_quat_normalize(safe.transform.rotation);
    safe.transform.rotation = clip_quat_is_zero(rotation) ? clip_quat_identity() : rotation;
    for (int column = 0; column < 4; column++) {
        float *last = &safe.parent_from_local.m[column][3];
        if (safe.has_matrix && fabsf(*last - (float)(column == 3)) > 1e-4f) {
            clip_import_warn(import, "the last row of node \"%s\" is taken as 0, 0, 0, 1", name);
        }
        *last = column == 3 ? 1 : 0;
    }
    check_uvs(import, node, name);

    const clip_model_desc *limits = import->limits;
    const uint32_t depth = node->parent ? import->node_depths.items[node->parent - 1] + 1 : 1;
    import->drawn_primitives += node->mesh ? import->meshes.items[node->mesh - 1].primitives : 0;
    const bool sent =
        clip_import_within(import, import->node_depths.count + 1, limits->max_nodes, "nodes") &&
        clip_import_within(import, depth, limits->max_depth, "levels of nesting") &&
        clip_import_within(import, import->drawn_primitives,
                           DRAWN_PER_STORED * limits->max_triangles, "triangles as drawn") &&
        CLIP_IMPORT_PUSH(import, import->node_depths, depth) &&
        send_named(import, CLIP_RECORD_NODE, &safe, sizeof safe, name);
    return sent ? (uint32_t)import->node_depths.count : 0;
}

static clip_dvec3 offset_of(const clip_import *import, uint32_t mesh) {
    return mesh ? import->meshes.items[mesh - 1].offset : clip_dv3(0, 0, 0);
}

// A mesh that was moved to its own middle gets a child that moves it back, so that the node's own
// transform, tracks and children stay as the file has them.
uint32_t clip_send_node(clip_import *import, const clip_node_record *node, const char *name) {
    if (clip_dvec3_is_zero(offset_of(import, node->mesh))) {
        return send_one_node(import, node, name);
    }
    clip_node_record bare = *node;
    bare.mesh = bare.material = 0;
    const uint32_t number = send_one_node(import, &bare, name);
    return number && clip_send_part(import, number, node->mesh, node->material, name) ? number : 0;
}

bool clip_send_part(clip_import *import, uint32_t parent, uint32_t mesh, uint32_t material,
                    const char *name) {
    const clip_dvec3 offset = offset_of(import, mesh);
    clip_node_record node = {.parent = parent,
                             .mesh = mesh,
                             .material = material,
                             .is_part = true,
                             .transform = clip_transform_identity()};
    node.transform.translation = clip_dvec3_relative(offset, clip_dv3(0, 0, 0));
    node.origin = clip_far_origin(offset, node.transform.translation);
    return mesh ? send_one_node(import, &node, name) != 0 : clip_import_ok(import);
}

bool clip_send_camera(clip_import *import, clip_camera_record camera, const char *name) {
    const double widest = camera.orthographic ? INFINITY : CLIP_PI;
    if (!(camera.extent > 0 && camera.extent < widest)) {
        clip_import_warn(import, "camera \"%s\" has an impossible lens, and is given another",
                         name);
        camera.extent = clip_radians(45);
        camera.orthographic = false;
    }
    camera.aspect = isfinite(camera.aspect) && camera.aspect > 0 ? camera.aspect : 0;
    // A clip_camera reads a near plane of 0 as "fit it to the scene", so a tiny distance replaces
    // it.
    if (camera.orthographic && camera.z_near == 0) {
        camera.z_near = camera.z_far * 1e-12;
    }
    if (!(camera.z_near > 0 && camera.z_far > camera.z_near) ||
        (camera.orthographic && isinf(camera.z_far))) {
        if (camera.z_near != 0 || camera.z_far != 0) {
            clip_import_warn(import,
                             "camera \"%s\" has impossible near and far planes, so they are fitted",
                             name);
        }
        camera.z_near = camera.z_far = 0;
    }
    return send_named(import, CLIP_RECORD_CAMERA, &camera, sizeof camera, name);
}

bool clip_send_track(clip_import *import, clip_track_record track, const float *times,
                     const clip_vec4 *values) {
    const size_t value_count =
        (size_t)track.key_count * (track.interpolation == CLIP_CUBIC ? 3 : 1);
    const clip_bytes parts[] = {{(const uint8_t *)&track, sizeof track},
                                {(const uint8_t *)times, track.key_count * sizeof *times},
                                {(const uint8_t *)values, value_count * sizeof *values}};
    bool sound = clip_all_finite(times, parts[1].size) && clip_all_finite(values, parts[2].size);
    for (size_t key = 1; key < track.key_count; key++) {
        sound &= times[key - 1] <= times[key];
    }
    if (!sound) {
        clip_import_warn_unsound_keys(import);
    }
    if (!sound || track.key_count == 0 ||
        (import->clip_count == 0 && !clip_begin_clip(import, "", true))) {
        return clip_import_ok(import);
    }
    import->track_count++;
    return clip_send(import, CLIP_RECORD_TRACK, parts, CLIP_COUNT(parts));
}
