// Collects the faces of a PLY or OFF file, which may be points, lines and polygons in any order.
#include "geometry.h"

#include <stdlib.h>

static const clip_color white = {255, 255, 255, 255};

// Appends per-corner texture coordinates and colours. When the first face that has them comes late,
// earlier corners are filled with zeros and white.
static bool add_attributes(clip_import *import, struct clip_face_list *list, size_t count,
                           const clip_vec2 *uvs, const clip_color *color) {
    const size_t total = list->corners.count, first = total - count;
    bool added = true;
    for (size_t i = list->uvs.count; added && (uvs || i) && i < total; i++) {
        added = CLIP_IMPORT_PUSH(import, list->uvs,
                                 uvs && i >= first ? uvs[i - first] : (clip_vec2){0});
    }
    for (size_t i = list->colors.count; added && (color || i) && i < total; i++) {
        added = CLIP_IMPORT_PUSH(import, list->colors, color && i >= first ? *color : white);
    }
    return added;
}

bool clip_faces_add(clip_import *import, clip_faces *faces, const uint32_t *corners, size_t count,
                    const clip_vec2 *uvs, const clip_color *color) {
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

static bool send_list(clip_import *import, const struct clip_face_list *list,
                      clip_geometry geometry, uint32_t material) {
    geometry.corners = list->corners.items;
    geometry.corner_count = list->corners.count;
    geometry.polygon_sizes = list->sizes.items;
    geometry.polygon_count = list->sizes.count;
    const bool face_colors = list->colors.count && !geometry.attributes[CLIP_COLORS];
    if (list->uvs.count || face_colors) {
        uint32_t *in_order = clip_import_alloc(import, geometry.corner_count, sizeof *in_order);
        for (size_t i = 0; in_order && i < geometry.corner_count; i++) {
            in_order[i] = (uint32_t)i;
        }
        if (list->uvs.count) {
            geometry.attributes[CLIP_UVS] = list->uvs.items;
            geometry.own_corners[CLIP_UVS] = in_order;
        }
        if (face_colors) {
            geometry.attributes[CLIP_COLORS] = list->colors.items;
            geometry.own_corners[CLIP_COLORS] = in_order;
        }
        geometry.weld = true;
    }
    if (!material) {
        material = clip_plain_material(import, true, geometry.attributes[CLIP_COLORS] != NULL);
    }
    const char *name = clip_path_name(import->path);
    return clip_send_part(import, 0, clip_send_geometry(import, geometry, name), material, name);
}

bool clip_faces_send(clip_import *import, const clip_faces *faces, clip_geometry vertices,
                     uint32_t material) {
    clip_import_progress(import, CLIP_LOAD_STAGE_MESHES, 0);
    bool any = false;
    for (clip_topology topology = CLIP_TRIANGLES; topology <= CLIP_POINTS; topology++) {
        const struct clip_face_list *list = &faces->lists[topology];
        any |= list->corners.count > 0;
        vertices.topology = topology;
        if ((list->corners.count || (topology == CLIP_POINTS && !any)) &&
            !send_list(import, list, vertices, material)) {
            return false;
        }
    }
    return true;
}

void clip_faces_release(clip_faces *faces) {
    for (size_t i = 0; i < CLIP_COUNT(faces->lists); i++) {
        free(faces->lists[i].corners.items);
        free(faces->lists[i].sizes.items);
        free(faces->lists[i].uvs.items);
        free(faces->lists[i].colors.items);
    }
}
