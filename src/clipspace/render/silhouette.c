// From an occluder to its outline in the picture. Triangles are cut by the planes that a device
// would cut them by, each moved inwards by its rounding error. An edge between two triangles that
// face the same way is no part of the outline, so no crack opens along it.
#include "footprint.h"

enum { MOST_PLANES = 7 + CLIP_MAX_CLIP_PLANES, MOST_CORNERS = 3 + MOST_PLANES };

// The sides are cut this many pixels outside the view, where the new edges uncover nothing.
static const double BORDER = 16;

typedef struct corner {
    double at[3];
    bool outline; // Of the edge from here to the next corner.
} corner;

typedef struct tracer {
    const clip_screen *screen;
    const clip_placed_box *placed;
    clip_coverage *coverage;
    double planes[MOST_PLANES][4]; // In the mesh's space; only those that cut its box.
    int plane_count;
} tracer;

static double apply(const double row[4], const double at[3]) {
    return row[0] * at[0] + row[1] * at[1] + row[2] * at[2] + row[3];
}

static void add_plane(tracer *t, const double plane[4]) {
    const clip_box *box = &t->placed->box;
    const double deepest[] = {plane[0] > 0 ? box->min.x : box->max.x,
                              plane[1] > 0 ? box->min.y : box->max.y,
                              plane[2] > 0 ? box->min.z : box->max.z};
    if (!(apply(plane, deepest) > 0)) {
        memcpy(t->planes[t->plane_count++], plane, sizeof *t->planes);
    }
}

// Keeps the points at which sign * (row / w - limit) is sure to be positive.
static void add_limit(tracer *t, int row, double sign, double limit) {
    const clip_placed_box *p = t->placed;
    double plane[4];
    for (int i = 0; i < 4; i++) {
        plane[i] = sign * (p->rows[row][i] - limit * p->rows[CLIP_ROW_W][i]);
    }
    plane[3] -= p->error[row] + fabs(limit) * p->error[CLIP_ROW_W];
    add_plane(t, plane);
}

static void choose_planes(tracer *t, double depth) {
    const clip_screen *screen = t->screen;
    add_limit(t, CLIP_ROW_W, 1, 0);
    add_limit(t, CLIP_ROW_DEPTH, 1, 0);
    add_limit(t, CLIP_ROW_DEPTH, -1, fmin(depth, 1) - screen->depth_step);
    add_limit(t, CLIP_ROW_X, 1, -BORDER);
    add_limit(t, CLIP_ROW_X, -1, screen->width + BORDER);
    add_limit(t, CLIP_ROW_Y, 1, -BORDER);
    add_limit(t, CLIP_ROW_Y, -1, screen->height + BORDER);
    for (uint32_t i = 0; i < screen->view->clip_plane_count; i++) {
        const clip_plane given = screen->view->clip_planes[i];
        const double n[] = {given.normal.x, given.normal.y, given.normal.z};
        double plane[4];
        for (int column = 0; column < 4; column++) {
            const float *c = t->placed->world_from_local->m[column];
            plane[column] = n[0] * c[0] + n[1] * c[1] + n[2] * c[2] + (double)given.d * c[3];
        }
        const double size = (fabs(n[0]) + fabs(n[1]) + fabs(n[2])) * t->placed->size;
        plane[3] -= 0x1p-20 * (size + fabsf(given.d));
        add_plane(t, plane);
    }
}

// Sutherland and Hodgman's step. A crossing is worked out from the corner that is inside, so both
// triangles on an edge find the very same point.
static int cut(const double plane[4], const corner *in, int count, corner *out) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const corner *a = &in[i], *b = &in[i + 1 < count ? i + 1 : 0];
        const double from = apply(plane, a->at), to = apply(plane, b->at);
        if (from > 0) {
            out[kept++] = *a;
        }
        if ((from > 0) != (to > 0)) {
            const double *inner = from > 0 ? a->at : b->at, *outer = from > 0 ? b->at : a->at;
            const double part = from > 0 ? from / (from - to) : to / (to - from);
            for (int k = 0; k < 3; k++) {
                out[kept].at[k] = inner[k] + part * (outer[k] - inner[k]);
            }
            out[kept++].outline = from > 0 || a->outline;
        }
    }
    return kept;
}

// A corner's pixel, and how far from there a device may put it.
static double project(const tracer *t, const corner *c, double pixel[2]) {
    const clip_placed_box *p = t->placed;
    const double inverse = 1 / apply(p->rows[CLIP_ROW_W], c->at);
    pixel[0] = apply(p->rows[CLIP_ROW_X], c->at) * inverse;
    pixel[1] = apply(p->rows[CLIP_ROW_Y], c->at) * inverse;
    const double x = p->error[CLIP_ROW_X] + fabs(pixel[0]) * p->error[CLIP_ROW_W];
    const double y = p->error[CLIP_ROW_Y] + fabs(pixel[1]) * p->error[CLIP_ROW_W];
    return (x > y ? x : y) * inverse;
}

static bool add_edge(const tracer *t, const corner *a, const corner *b) {
    double from[2], to[2];
    const double first = project(t, a, from), second = project(t, b, to);
    if (!(first >= 0 && second >= 0 && isfinite(first + second))) {
        t->coverage->steps_left = -1; // The outline cannot be closed, so none of it may be filled.
        return true;
    }
    const double margin = t->screen->sample_reach + (first > second ? first : second);
    return clip_coverage_add_edge(t->coverage, from, to, margin);
}

// 1 if it runs counter-clockwise in the picture, -1 if clockwise, and 0 if it is not drawn. The
// determinant of x, y and w tells, even where part of the triangle lies behind the eye.
static int8_t winding_of(const clip_placed_box *p, const clip_vec3 corners[3], clip_faces faces) {
    double x[3], y[3], w[3];
    for (int i = 0; i < 3; i++) {
        const double at[] = {corners[i].x, corners[i].y, corners[i].z};
        x[i] = apply(p->rows[CLIP_ROW_X], at);
        y[i] = apply(p->rows[CLIP_ROW_Y], at);
        w[i] = apply(p->rows[CLIP_ROW_W], at);
    }
    const double turn = w[0] * (x[1] * y[2] - x[2] * y[1]) + w[1] * (x[2] * y[0] - x[0] * y[2]) +
                        w[2] * (x[0] * y[1] - x[1] * y[0]);
    return (int8_t)((turn < 0 && faces.counter_clockwise) - (turn > 0 && faces.clockwise));
}

static bool trace_triangle(const tracer *t, const clip_occluder_triangle *triangle, int8_t winding,
                           const int8_t *windings) {
    corner polygons[2][2 * MOST_CORNERS], *polygon = polygons[0];
    for (int i = 0; i < 3; i++) {
        const clip_vec3 p = triangle->corners[i];
        const uint32_t other = triangle->neighbours[i];
        polygon[i] = (corner){{p.x, p.y, p.z}, other == CLIP_NONE || windings[other] != winding};
    }
    int count = 3;
    for (int i = 0; i < t->plane_count && count > 0; i++) {
        count = cut(t->planes[i], polygon, count, polygons[~i & 1]);
        polygon = polygons[~i & 1];
        if (count > MOST_CORNERS) { // Only rounding can bend a convex polygon so.
            t->coverage->steps_left = -1;
            return true;
        }
    }
    for (int i = 0; i < count; i++) {
        const corner *a = &polygon[i], *b = &polygon[i + 1 < count ? i + 1 : 0];
        if (a->outline && !(winding > 0 ? add_edge(t, a, b) : add_edge(t, b, a))) {
            return false;
        }
    }
    return true;
}

bool clip_cover_silhouette(const clip_screen *screen, clip_coverage *coverage,
                           const clip_placed_box *placed, const clip_occluder *occluder,
                           clip_faces faces, double depth) {
    tracer t = {screen, placed, coverage, .plane_count = 0};
    choose_planes(&t, depth);
    coverage->steps_left -= 4 * (int64_t)occluder->count;
    int8_t windings[CLIP_MOST_OCCLUDER_TRIANGLES];
    for (uint32_t i = 0; i < occluder->count; i++) {
        windings[i] = winding_of(placed, occluder->triangles[i].corners, faces);
    }
    for (uint32_t i = 0; i < occluder->count; i++) {
        if (windings[i] && !trace_triangle(&t, &occluder->triangles[i], windings[i], windings)) {
            return false;
        }
    }
    clip_coverage_fill(coverage);
    return true;
}
