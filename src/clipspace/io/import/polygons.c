// Cuts polygons into triangles by clipping ears. A convex polygon comes out as a fan.
#include "geometry.h"

#include <math.h>

// A corner in the linked list of a polygon that is being cut up, projected to 2D so that the list
// runs counter-clockwise.
typedef struct corner {
    double x, y;
    uint32_t vertex, before, after;
} corner;

// Twice the signed area of a triangle.
static double turn(const corner *a, const corner *b, const corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double turn_at(const corner *ring, uint32_t i) {
    return turn(&ring[ring[i].before], &ring[i], &ring[ring[i].after]);
}

// Looks along the axis that is nearest to the polygon's normal, found by Newell's method.
static void flatten(const clip_vec3 *positions, const uint32_t *vertices, uint32_t count,
                    corner *ring) {
    double normal[3] = {0};
    for (uint32_t i = 0; i < count; i++) {
        const clip_vec3 a = positions[vertices[i]], b = positions[vertices[(i + 1) % count]];
        normal[0] += ((double)a.y - b.y) * ((double)a.z + b.z);
        normal[1] += ((double)a.z - b.z) * ((double)a.x + b.x);
        normal[2] += ((double)a.x - b.x) * ((double)a.y + b.y);
    }
    int axis = fabs(normal[1]) > fabs(normal[0]);
    axis = fabs(normal[2]) > fabs(normal[axis]) ? 2 : axis;
    for (uint32_t i = 0; i < count; i++) {
        const clip_vec3 position = positions[vertices[i]];
        const double along[3] = {position.x, position.y, position.z};
        ring[i] = (corner){.x = copysign(1, normal[axis]) * along[(axis + 1) % 3],
                           .y = along[(axis + 2) % 3],
                           .vertex = vertices[i],
                           .before = (i + count - 1) % count,
                           .after = (i + 1) % count};
    }
}

static bool same_place(const corner *a, const corner *b) {
    return a->x == b->x && a->y == b->y;
}

static bool is_ear(const corner *ring, uint32_t tip) {
    const corner *b = &ring[tip], *a = &ring[b->before], *c = &ring[b->after];
    if (turn(a, b, c) < 0) {
        return false;
    }
    for (const corner *p = &ring[c->after]; p != a; p = &ring[p->after]) {
        // A polygon with a hole has a slit, whose two sides share their positions.
        if (turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 && !same_place(p, a) &&
            !same_place(p, b) && !same_place(p, c)) {
            return false;
        }
    }
    return true;
}

// A large concave polygon takes cubic time at worst, so the import is asked whether to go on.
static uint32_t *clip_ears(clip_import *import, corner *ring, uint32_t count, uint32_t *out) {
    bool take_any = true;
    for (uint32_t i = 0; i < count; i++) {
        take_any &= turn_at(ring, i) >= 0;
    }
    for (uint32_t tip = 1, misses = 0; count >= 3; tip = ring[tip].after) {
        if (!take_any && count > 256 && !clip_import_check(import, 0)) {
            break;
        }
        if (take_any || count == 3 || is_ear(ring, tip)) {
            const corner *ear = &ring[tip];
            *out++ = ring[ear->before].vertex;
            *out++ = ear->vertex;
            *out++ = ring[ear->after].vertex;
            ring[ear->before].after = ear->after;
            ring[ear->after].before = ear->before;
            count--;
            misses = 0;
        } else {
            take_any = ++misses >= count; // It crosses itself, and has no right answer.
        }
    }
    return out;
}

bool clip_geometry_triangulate(clip_import *import, clip_geometry *geometry) {
    if (!geometry->polygon_sizes || geometry->corner_count == 3 * geometry->polygon_count) {
        return true;
    }
    uint32_t largest = 0;
    for (size_t i = 0; i < geometry->polygon_count; i++) {
        largest = geometry->polygon_sizes[i] > largest ? geometry->polygon_sizes[i] : largest;
    }
    const size_t corner_count = 3 * (geometry->corner_count - 2 * geometry->polygon_count);
    uint32_t *triangles = clip_import_alloc(import, corner_count, sizeof *triangles);
    corner *ring = clip_import_alloc(import, largest, sizeof *ring);
    if (!triangles || !ring) {
        return false;
    }
    const uint32_t *vertices = geometry->corners;
    uint32_t *out = triangles;
    for (size_t i = 0; i < geometry->polygon_count; vertices += geometry->polygon_sizes[i++]) {
        flatten(geometry->attributes[CLIP_POSITIONS], vertices, geometry->polygon_sizes[i], ring);
        out = clip_ears(import, ring, geometry->polygon_sizes[i], out);
    }
    geometry->corners = triangles;
    geometry->corner_count = corner_count;
    geometry->polygon_sizes = NULL;
    return clip_import_ok(import);
}
