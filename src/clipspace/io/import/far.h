// Private: keeping the digits of a model that lies far from its file's origin.
//
// A far mesh is sent with its vertices measured from its own middle, and shown by a node that is
// moved there. A far node gets what rounding took from its translation back, as its origin.
#ifndef CLIPSPACE_IO_IMPORT_FAR_H
#define CLIPSPACE_IO_IMPORT_FAR_H

#include "geometry.h"

#include <clipspace/math/precise.h>

// Whether floats would lose detail in a mesh with this box round it, unless it is moved.
bool clip_is_far(clip_box box);

// Rounds position number `index` of a file's one list of positions. If that may lose something
// that matters, the rest is kept in import->remainders.
clip_vec3 clip_round_position(clip_import *import, size_t index, const double xyz[3]);

// Moves a far geometry's positions, with their remainders, so that they surround its `offset`.
bool clip_geometry_recenter(clip_import *import, clip_geometry *geometry);

// The `origin` of a node whose translation, `exact` in the file, is sent as `rounded`.
static inline clip_dvec3 clip_far_origin(clip_dvec3 exact, clip_vec3 rounded) {
    const clip_dvec3 rest = {exact.x - rounded.x, exact.y - rounded.y, exact.z - rounded.z};
    return clip_dvec3_length(exact) >= CLIP_FAR_TRANSLATION ? rest : clip_dv3(0, 0, 0);
}

#endif
