// Makes normals. A corner takes the average of the faces that meet at its place and lie within the
// crease angle of its own, so that a cube stays sharp and a scan comes out smooth. Vertices in the
// same place count as one, which hides the seams of a texture.
#include "geometry.h"

#include <clipspace/math/vector.h>

#include <math.h>
#include <meshoptimizer.h>
#include <stdlib.h>
#include <string.h>

// Cosines of the crease angle, 40 degrees, and of half of it.
static const float crease = 0.766f, half_crease = 0.9397f;

// Where more faces than this meet at one position, comparing all pairs is too slow and each keeps
// its own normal.
enum { MAX_COMPARED = 64 };

// One corner of one triangle.
typedef struct wedge {
    clip_vec3 normal; // Of unit length, or zero if the triangle has no area.
    float weight;
    uint32_t corner, vertex;
} wedge;

typedef struct builder {
    const clip_geometry *geometry;
    uint32_t *corners;
    clip_vec3 *normals; // Of the geometry's vertices; zero until a corner has used one.
    // Copies of vertices that need another normal, numbered after the geometry's own.
    CLIP_ARRAY(uint32_t) copy_sources;
    CLIP_ARRAY(clip_vec3) copy_normals;
    CLIP_ARRAY(wedge) wedges;
    float scale; // Brings the mesh to a size at which floats neither overflow nor vanish.
} builder;

// The weight is the area times a measure of the angle that is exact at 0, 45, 90 and 180 degrees:
// how a face was cut into triangles then hardly shows.
static wedge make_wedge(const builder *build, uint32_t corner) {
    const clip_vec3 *positions = build->geometry->attributes[CLIP_POSITIONS];
    const uint32_t *triangle = build->geometry->corners + corner / 3 * 3, at = corner % 3;
    const clip_vec3 tip = positions[triangle[at]];
    const clip_vec3 a = clip_vec3_scale(
        clip_vec3_sub(positions[triangle[at == 2 ? 0 : at + 1]], tip), build->scale);
    const clip_vec3 b = clip_vec3_scale(
        clip_vec3_sub(positions[triangle[at == 0 ? 2 : at - 1]], tip), build->scale);
    const clip_vec3 cross = clip_vec3_cross(a, b);
    const float sine = sqrtf(clip_vec3_dot(cross, cross)), cosine = clip_vec3_dot(a, b);
    wedge result = {.corner = corner, .vertex = triangle[at]};
    if (isnormal(sine)) {
        const float acute = sine / (sine + fabsf(cosine));
        result.normal = clip_vec3_scale(cross, 1 / sine);
        result.weight = sine * (cosine < 0 ? 2 - acute : acute);
    }
    return result;
}

static bool is_zero(clip_vec3 v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

static bool is_same(clip_vec3 a, clip_vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

// The average of the wedges whose normals have at least this cosine with `near_to`.
static clip_vec3 average(const wedge *wedges, size_t count, clip_vec3 near_to, float cosine) {
    clip_vec3 sum = {0};
    for (size_t i = 0; i < count; i++) {
        if (clip_vec3_dot(wedges[i].normal, near_to) >= cosine) {
            sum = clip_vec3_add(sum, clip_vec3_scale(wedges[i].normal, wedges[i].weight));
        }
    }
    sum = clip_vec3_normalize(sum);
    return is_zero(sum) ? clip_v3(0, 1, 0) : sum;
}

// Gives a corner its normal. If its vertex already has a different one, the corner moves to a copy
// of the vertex. The copies made for this position start at `first_copy`.
static bool assign(builder *build, const wedge *from, clip_vec3 normal, size_t first_copy) {
    clip_vec3 *own = &build->normals[from->vertex];
    if (is_zero(*own) || is_same(*own, normal)) {
        *own = normal;
        build->corners[from->corner] = from->vertex;
        return true;
    }
    const size_t copies = build->copy_sources.count;
    size_t i = copies - first_copy > MAX_COMPARED ? copies - MAX_COMPARED : first_copy;
    while (i < copies && (build->copy_sources.items[i] != from->vertex ||
                          !is_same(build->copy_normals.items[i], normal))) {
        i++;
    }
    build->corners[from->corner] = (uint32_t)(build->geometry->vertex_count + i);
    return i < copies ||
           (CLIP_PUSH(build->copy_sources, from->vertex) && CLIP_PUSH(build->copy_normals, normal));
}

static bool shade_place(builder *build, const uint32_t *corners, size_t count) {
    if (!CLIP_RESERVE(build->wedges, count)) {
        return false;
    }
    wedge *wedges = build->wedges.items;
    for (size_t i = 0; i < count; i++) {
        wedges[i] = make_wedge(build, corners[i]);
    }
    // If all lie within half the crease angle of their mean, no two are further apart than it.
    const clip_vec3 mean = average(wedges, count, (clip_vec3){0}, 0);
    bool smooth = true;
    for (size_t i = 0; i < count; i++) {
        smooth &= wedges[i].weight == 0 || clip_vec3_dot(wedges[i].normal, mean) >= half_crease;
    }
    const clip_vec3 *given = build->geometry->attributes[CLIP_NORMALS];
    const size_t first_copy = build->copy_sources.count;
    for (size_t i = 0; i < count; i++) {
        const clip_vec3 normal = smooth || wedges[i].weight == 0 ? mean
                                 : count > MAX_COMPARED
                                     ? wedges[i].normal
                                     : average(wedges, count, wedges[i].normal, crease);
        const bool kept = given && !is_zero(given[wedges[i].vertex]);
        if (!assign(build, &wedges[i], kept ? given[wedges[i].vertex] : normal, first_copy)) {
            return false;
        }
    }
    return true;
}

// Groups the corners by position with a counting sort, and computes the normals of each group.
static bool shade(clip_import *import, builder *build) {
    const clip_geometry *geometry = build->geometry;
    const size_t vertices = geometry->vertex_count;
    uint32_t *places = clip_import_alloc(import, vertices, sizeof *places);
    uint32_t *ends = clip_import_alloc(import, vertices + 1, sizeof *ends);
    uint32_t *sorted = clip_import_alloc(import, geometry->corner_count, sizeof *sorted);
    if (!places || !ends || !sorted) {
        return false;
    }
    const size_t place_count = meshopt_generateVertexRemap(
        places, NULL, vertices, geometry->attributes[CLIP_POSITIONS], vertices, sizeof(clip_vec3));
    for (size_t i = 0; i < geometry->corner_count; i++) {
        ends[places[geometry->corners[i]] + 1]++;
    }
    for (size_t place = 1; place < place_count; place++) {
        ends[place] += ends[place - 1];
    }
    for (size_t i = 0; i < geometry->corner_count; i++) {
        sorted[ends[places[geometry->corners[i]]]++] = (uint32_t)i;
    }
    for (size_t place = 0, start = 0; place < place_count; start = ends[place++]) {
        if (!shade_place(build, sorted + start, ends[place] - start)) {
            return clip_import_no_memory(import);
        }
    }
    return true;
}

static bool append_copies(clip_import *import, clip_geometry *geometry, const builder *build) {
    const size_t own = geometry->vertex_count, copies = build->copy_sources.count;
    uint32_t *sources = clip_import_alloc(import, own + copies, sizeof *sources);
    clip_vec3 *normals = clip_import_alloc(import, own + copies, sizeof *normals);
    if (!sources || !normals) {
        return false;
    }
    for (size_t i = 0; i < own + copies; i++) {
        sources[i] = i < own ? (uint32_t)i : build->copy_sources.items[i - own];
        normals[i] = i < own ? build->normals[i] : build->copy_normals.items[i - own];
    }
    const bool gathered = clip_geometry_gather(import, geometry, sources, own + copies);
    geometry->attributes[CLIP_NORMALS] = normals;
    return gathered;
}

static float unit_scale(const clip_geometry *geometry) {
    const float *numbers = geometry->attributes[CLIP_POSITIONS];
    float largest = 1e-30f;
    for (size_t i = 0; i < geometry->vertex_count * 3; i++) {
        largest = fabsf(numbers[i]) > largest ? fabsf(numbers[i]) : largest;
    }
    return 1024 / largest;
}

bool clip_geometry_make_normals(clip_import *import, clip_geometry *geometry) {
    builder build = {
        .geometry = geometry,
        .corners = clip_import_alloc(import, geometry->corner_count, sizeof *build.corners),
        .normals = clip_import_alloc(import, geometry->vertex_count, sizeof *build.normals),
        .scale = unit_scale(geometry),
    };
    const size_t mark = import->blocks.count;
    bool made = build.corners && build.normals && shade(import, &build);
    clip_import_release(import, mark);
    if (made && build.copy_sources.count) {
        made = append_copies(import, geometry, &build);
    } else {
        geometry->attributes[CLIP_NORMALS] = build.normals;
    }
    geometry->corners = build.corners;
    free(build.copy_sources.items);
    free(build.copy_normals.items);
    free(build.wedges.items);
    return made;
}
