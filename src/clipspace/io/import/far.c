#include "far.h"
#include "text.h"

#include <clipspace/math/volume.h>

static float largest(clip_vec3 v) {
    const clip_vec3 size = clip_vec3_max(v, clip_vec3_negate(v));
    return size.x > size.y && size.x > size.z ? size.x : size.y > size.z ? size.y : size.z;
}

// Either a float's step would show with the whole mesh in view, or it is over a centimetre and
// would show close up. Ordinary models meet neither, and keep their vertices as the file has them.
bool clip_is_far(clip_box box) {
    const float reach = largest(clip_box_center(box)), size = largest(clip_box_size(box));
    return reach > 4096 * size || (reach > 0x1p17f && reach > 16 * size);
}

clip_vec3 clip_round_position(clip_import *import, size_t index, const double xyz[3]) {
    const clip_vec3 rounded = {clip_narrow(xyz[0]), clip_narrow(xyz[1]), clip_narrow(xyz[2])};
    import->first_position = import->remainders.count ? import->first_position : rounded;
    const float reach = largest(rounded);
    if (reach >= 256 || 2048 * largest(clip_vec3_sub(rounded, import->first_position)) <= reach) {
        while (import->remainders.count < index &&
               CLIP_IMPORT_PUSH(import, import->remainders, (clip_vec3){0})) {
        }
        const clip_vec3 rest = clip_dvec3_relative(clip_dv3(xyz[0], xyz[1], xyz[2]),
                                                   clip_dv3(rounded.x, rounded.y, rounded.z));
        (void)CLIP_IMPORT_PUSH(import, import->remainders, rest);
    }
    return rounded;
}

bool clip_geometry_recenter(clip_import *import, clip_geometry *geometry) {
    const clip_vec3 *positions = geometry->attributes[CLIP_POSITIONS];
    const clip_vec3 *remainders = geometry->remainders;
    const size_t remainder_count = geometry->remainder_count;
    geometry->remainder_count = 0;
    clip_box box = clip_box_empty();
    for (size_t i = 0; i < geometry->vertex_count; i++) {
        box = clip_box_add_point(box, positions[i]);
        if (i % 64 == 63 && !clip_is_far(box)) {
            return true;
        }
    }
    const clip_vec3 center = clip_box_center(box);
    // A mesh of one point has no detail to lose, unless it is rounding that made it one.
    const float exact_up_to = geometry->vertex_count == 1 ? 0x1p17f : 256;
    const bool one_point = largest(clip_box_size(box)) == 0 && largest(center) < exact_up_to;
    if (!clip_is_far(box) || one_point || !clip_all_finite(&center, sizeof center)) {
        return true;
    }
    clip_vec3 *moved = clip_import_alloc(import, geometry->vertex_count, sizeof *moved);
    for (size_t i = 0; moved && i < geometry->vertex_count; i++) {
        moved[i] = clip_vec3_sub(positions[i], center);
        moved[i] = i < remainder_count ? clip_vec3_add(moved[i], remainders[i]) : moved[i];
    }
    geometry->attributes[CLIP_POSITIONS] = moved;
    geometry->offset = clip_dvec3_absolute(center, geometry->offset);
    return moved != NULL;
}
