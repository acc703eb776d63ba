// FBX stores doubles, and assimp rounds its vertices to floats. For a mesh far from the origin, the
// rest is fetched from the file. assimp keeps the polygons' order, gives each corner a vertex of
// its own, and makes a mesh for each material in the order in which they are first used.
#include "fbx.h"

#include <clipspace/io/import/far.h>
#include <clipspace/math/volume.h>

typedef struct array {
    const double *items;
    size_t count;
} array;

static array read_array(const clip_fbx *fbx, clip_bytes list, const char *name) {
    array read;
    read.items = clip_fbx_array(fbx, list, name, &read.count);
    return read;
}

// The material that is the `rank`th to appear, counted from 0; NAN if there are not so many.
static double nth_material(clip_import *import, array materials, size_t rank) {
    double *seen = clip_import_alloc(import, rank + 1, sizeof *seen);
    size_t count = 0;
    for (size_t i = 0; seen && i < materials.count && count <= rank; i++) {
        size_t at = 0;
        while (at < count && seen[at] != materials.items[i]) {
            at++;
        }
        seen[at] = materials.items[i];
        count += at == count;
    }
    return count > rank ? seen[rank] : NAN;
}

// False if the file's vertices are not assimp's, in assimp's order.
static bool match_corners(const clip_fbx *fbx, const clip_geometry *geometry, size_t rank,
                          clip_vec3 *remainders) {
    const clip_bytes lists = fbx->sending->geometry->children;
    const array vertices = read_array(fbx, lists, "Vertices");
    const array corners = read_array(fbx, lists, "PolygonVertexIndex");
    const array materials =
        read_array(fbx, clip_fbx_find(fbx, lists, "LayerElementMaterial").children, "Materials");
    const double material = nth_material(fbx->import, materials, rank);
    const clip_vec3 *rounded = geometry->attributes[CLIP_POSITIONS];
    size_t done = 0, polygon = 0;
    for (size_t i = 0; i < corners.count && done < geometry->vertex_count; i++) {
        const bool ours = materials.count <= 1 ||
                          (polygon < materials.count && materials.items[polygon] == material);
        const bool last = corners.items[i] < 0; // A polygon's last corner is stored as ~index.
        const double index = floor(last ? -1 - corners.items[i] : corners.items[i]);
        polygon += last;
        if (!ours) {
            continue;
        }
        if (!(index >= 0 && 3 * index + 2 < (double)vertices.count)) {
            return false;
        }
        const double *xyz = vertices.items + 3 * (size_t)index;
        const clip_vec3 given = rounded[done];
        remainders[done] = clip_dvec3_relative(clip_dv3(xyz[0], xyz[1], xyz[2]),
                                               clip_dv3(given.x, given.y, given.z));
        if (!(clip_vec3_length(remainders[done++]) <= 1e-6f * clip_vec3_length(given))) {
            return false;
        }
    }
    return done == geometry->vertex_count;
}

void clip_fbx_refine(const clip_fbx *fbx, size_t rank, clip_geometry *geometry) {
    const clip_vec3 *positions = geometry->attributes[CLIP_POSITIONS];
    clip_box box = clip_box_empty();
    for (size_t i = 0; i < geometry->vertex_count; i++) {
        box = clip_box_add_point(box, positions[i]);
    }
    if (!clip_is_far(box) || !fbx->sending->geometry) {
        return;
    }
    clip_vec3 *remainders =
        clip_import_alloc(fbx->import, geometry->vertex_count, sizeof *remainders);
    if (remainders && match_corners(fbx, geometry, rank, remainders)) {
        geometry->remainders = remainders;
        geometry->remainder_count = geometry->vertex_count;
    } else {
        clip_import_warn(fbx->import, "\"%s\" lies far from the origin, and has lost detail",
                         fbx->sending->name);
    }
}
