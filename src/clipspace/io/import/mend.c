// Mends the numbers in a mesh's attributes that exporters and scanners get wrong.
#include "geometry.h"

#include <clipspace/math/vector.h>

#include <math.h>

// Scanners write NaN where a ray had no return.
static bool drop_lost_points(clip_import *import, clip_geometry *geometry) {
    const clip_vec3 *positions = geometry->attributes[CLIP_POSITIONS];
    uint32_t *sources = clip_import_alloc(import, geometry->corner_count, sizeof *sources);
    if (!sources) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < geometry->corner_count; i++) {
        sources[kept] = geometry->corners ? geometry->corners[i] : (uint32_t)i;
        kept += clip_all_finite(&positions[sources[kept]], sizeof *positions);
    }
    clip_import_warn(import, "%llu of %llu points are not finite, and are left out",
                     (unsigned long long)(geometry->corner_count - kept),
                     (unsigned long long)geometry->corner_count);
    geometry->corners = NULL;
    geometry->corner_count = kept;
    return clip_geometry_gather(import, geometry, sources, kept) && kept > 0;
}

bool clip_geometry_check_positions(clip_import *import, clip_geometry *geometry, const char *name) {
    const size_t size = geometry->vertex_count * sizeof(clip_vec3);
    if (clip_all_finite(geometry->attributes[CLIP_POSITIONS], size)) {
        return true;
    }
    return geometry->topology == CLIP_POINTS
               ? drop_lost_points(import, geometry)
               : clip_import_malformed(import, "mesh \"%s\" has a position that is not finite",
                                       name);
}

// Vertices are joined where their bytes are equal, so every zero must be spelt alike. Exporters
// also write -0, and rounding errors such as the 1e-16 of sin(pi).
static bool mend_zeros(clip_import *import, clip_geometry *geometry) {
    const float *numbers = geometry->attributes[CLIP_POSITIONS];
    const size_t count = 3 * geometry->vertex_count;
    float largest = 0;
    for (size_t i = 0; i < count; i++) {
        largest = fabsf(numbers[i]) > largest ? fabsf(numbers[i]) : largest;
    }
    const float tiny = largest * 1e-12f;
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        any |= fabsf(numbers[i]) <= tiny && (numbers[i] != 0 || signbit(numbers[i]));
    }
    float *mended = any ? clip_import_alloc(import, count, sizeof *mended) : NULL;
    for (size_t i = 0; mended && i < count; i++) {
        mended[i] = fabsf(numbers[i]) <= tiny ? 0 : numbers[i];
    }
    geometry->attributes[CLIP_POSITIONS] = any ? mended : numbers;
    return !any || mended;
}

// Exporters write NaN for a corner that is not mapped.
static bool mend_uvs(clip_import *import, clip_geometry *geometry, clip_attribute which) {
    const float *numbers = geometry->attributes[which];
    const size_t count = numbers ? geometry->vertex_count * 2 : 0;
    const bool finite = clip_all_finite(numbers, count * sizeof *numbers);
    float *mended = finite ? NULL : clip_import_alloc(import, count, sizeof *mended);
    for (size_t i = 0; mended && i < count; i++) {
        mended[i] = isfinite(numbers[i]) ? numbers[i] : 0;
    }
    geometry->attributes[which] = finite ? numbers : mended;
    return finite || mended;
}

// Makes normals of unit length, and returns how many are zero or not finite. Those become zero on
// triangles, to be made later. Points and lines have nothing to make them from.
static size_t mend_normals(clip_import *import, clip_geometry *geometry) {
    const clip_vec3 *normals = geometry->attributes[CLIP_NORMALS];
    const size_t count = geometry->vertex_count;
    size_t stretched = 0, broken = normals ? 0 : count;
    for (size_t i = 0; normals && i < count; i++) {
        const float squared = clip_vec3_dot(normals[i], normals[i]);
        stretched += !(squared > 0.98f && squared < 1.02f);
        broken += !isnormal(squared);
    }
    const bool surface = geometry->topology == CLIP_TRIANGLES;
    if (broken == count || (!surface && broken > count / 1000)) {
        geometry->attributes[CLIP_NORMALS] = NULL;
        if (broken < count) {
            clip_import_warn(import,
                             "points and lines are not lit, since some of them lack a normal");
        }
    } else if (stretched) {
        clip_vec3 *mended = clip_import_alloc(import, count, sizeof *mended);
        for (size_t i = 0; mended && i < count; i++) {
            const bool sound = isnormal(clip_vec3_dot(normals[i], normals[i]));
            mended[i] = sound ? clip_vec3_normalize(normals[i]) : clip_v3(0, !surface, 0);
        }
        geometry->attributes[CLIP_NORMALS] = mended;
    }
    return broken;
}

static bool is_sound_tangent(clip_vec4 tangent) {
    return isnormal(clip_vec3_dot(clip_vec4_xyz(tangent), clip_vec4_xyz(tangent))) &&
           fabsf(tangent.w) == 1;
}

// Exporters write zero or NaN where the texture coordinates give no direction. A stray one gets any
// direction. If there are many, the renderer works all of them out from the texture coordinates.
static bool mend_tangents(clip_import *import, clip_geometry *geometry) {
    const clip_vec3 *normals = geometry->attributes[CLIP_NORMALS];
    const clip_vec4 *tangents = normals ? geometry->attributes[CLIP_TANGENTS] : NULL;
    size_t broken = 0;
    for (size_t i = 0; tangents && i < geometry->vertex_count; i++) {
        broken += !is_sound_tangent(tangents[i]);
    }
    const bool many = broken > geometry->vertex_count / 20;
    geometry->attributes[CLIP_TANGENTS] = many ? NULL : tangents;
    if (many) {
        clip_import_warn(import, "tangents that are zero or not finite are replaced");
    } else if (broken) {
        clip_vec4 *mended = clip_import_alloc(import, geometry->vertex_count, sizeof *mended);
        for (size_t i = 0; mended && i < geometry->vertex_count; i++) {
            const clip_vec4 any =
                fabsf(normals[i].x) < 0.9f ? clip_v4(1, 0, 0, 1) : clip_v4(0, 1, 0, 1);
            mended[i] = is_sound_tangent(tangents[i]) ? tangents[i] : any;
        }
        geometry->attributes[CLIP_TANGENTS] = mended;
    }
    return clip_import_ok(import);
}

bool clip_geometry_mend(clip_import *import, clip_geometry *geometry, bool *needs_normals) {
    const bool lacking = mend_normals(import, geometry) > 0;
    *needs_normals = geometry->topology == CLIP_TRIANGLES && lacking &&
                     (!geometry->flat || geometry->attributes[CLIP_NORMALS]);
    return clip_import_ok(import) && mend_uvs(import, geometry, CLIP_UVS) &&
           mend_uvs(import, geometry, CLIP_SECOND_UVS) && mend_tangents(import, geometry) &&
           (!*needs_normals || mend_zeros(import, geometry));
}
