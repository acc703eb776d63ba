// Collects the faces of a PLY or OFF file, which may be points, lines and polygons in any order.
#include "geometry.h"

#include <stdlib.h>

// Appends per-corner texture coordinates and colours. When the first face that has them comes late,
// earlier corners are filled with zeros and white.
static bool add_attributes(clip_import *import, struct clip_face_list *list, size_t count,
                           const clip_vec2 *uvs, const clip_vec3 *color) {
    const size_t total = list->corners.count, first = total - count;
    bool added = true;
    for (size_t i = list->uvs.count; added && (uvs || i) && i < total; i++) {
        added = CLIP_IMPORT_PUSH(import, list->uvs,
                                 uvs && i >= first ? uvs[i - first] : (clip_vec2){0});
    }
    for (size_t i = list->colors.count; added && (color || i) && i < total; i++) {
        added =
            CLIP_IMPORT_PUSH(import, list->colors, color && i >= first ? *color : CLIP_NO_COLOR);
    }
    return added;
}

bool clip_faces_add(clip_import *import, clip_faces *faces, const uint32_t *corners, size_t count,
                    const clip_vec2 *uvs, const clip_vec3 *color) {
    if (count == 0) {
        return true;
    }
    struct clip_face_list *list = &faces->lists[count > 2    ? CLIP_TRIANGLES
                                                : count == 2 ? CLIP_LINES
                                                             : CLIP_POINTS];
    bool added = count < 3 || CLIP_IMPORT_PUSH(import, list->sizes, (uint32_t)count);
    for (size_t i = 0; added && i < count; i++) {
        added = CLIP_IMPORT_PUSH(import, list->corners, corners[i]);
    }
    return added && add_attributes(import, list, count, uvs, color);
}

static bool send_with_node(clip_import *import, clip_geometry geometry, uint32_t material) {
    if (!material) {
        material = clip_plain_material(import, true, geometry.attributes[CLIP_COLORS] != NULL);
    }
    const char *name = clip_path_name(import->path);
    return clip_send_part(import, 0, clip_send_geometry(import, geometry, name), material, name);
}

// Texture coordinates and colours that belong to corners get indices of their own.
static void use_corner_attributes(clip_import *import, const struct clip_face_list *list,
                                  const clip_color_range *range, clip_geometry *geometry) {
    const bool face_colors = list->colors.count && !geometry->attributes[CLIP_COLORS];
    if (list->colors.count && !face_colors) {
        clip_import_warn(import,
                         "the faces' colours are left out, since the vertices have their own");
    }
    if (!list->uvs.count && !face_colors) {
        return;
    }
    uint32_t *in_order = clip_import_alloc(import, geometry->corner_count, sizeof *in_order);
    for (size_t i = 0; in_order && i < geometry->corner_count; i++) {
        in_order[i] = (uint32_t)i;
    }
    if (list->uvs.count) {
        geometry->attributes[CLIP_UVS] = list->uvs.items;
        geometry->own_corners[CLIP_UVS] = in_order;
    }
    if (face_colors) {
        geometry->attributes[CLIP_COLORS] =
            clip_colors_convert(import, range, list->colors.items, list->colors.count);
        geometry->own_corners[CLIP_COLORS] = in_order;
    }
    geometry->weld = true;
}

bool clip_faces_send(clip_import *import, const clip_faces *faces, const clip_color_range *range,
                     clip_geometry vertices, uint32_t material) {
    clip_import_progress(import, CLIP_LOAD_STAGE_MESHES, 0);
    for (clip_topology topology = CLIP_TRIANGLES; topology <= CLIP_POINTS; topology++) {
        const struct clip_face_list *list = &faces->lists[topology];
        clip_geometry geometry = vertices;
        geometry.topology = topology;
        geometry.corners = list->corners.items;
        geometry.corner_count = list->corners.count;
        geometry.polygon_sizes = list->sizes.items;
        geometry.polygon_count = list->sizes.count;
        if (list->corners.count) {
            use_corner_attributes(import, list, range, &geometry);
            send_with_node(import, geometry, material);
        }
    }
    return clip_import_ok(import);
}

bool clip_points_send(clip_import *import, clip_geometry vertices, uint32_t material) {
    clip_import_progress(import, CLIP_LOAD_STAGE_MESHES, 0);
    vertices.topology = CLIP_POINTS;
    return send_with_node(import, vertices, material);
}

void clip_faces_release(clip_faces *faces) {
    for (size_t i = 0; i < CLIP_COUNT(faces->lists); i++) {
        free(faces->lists[i].corners.items);
        free(faces->lists[i].sizes.items);
        free(faces->lists[i].uvs.items);
        free(faces->lists[i].colors.items);
    }
    *faces = (clip_faces){0};
}
