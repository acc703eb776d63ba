#include "cells.h"

#include "mat4.h"
#include "vector.h"

#include <float.h>

enum { COLUMNS, ROWS, SLICES };

// The slices of a perspective camera start no nearer than this share of where they end.
static const float NEAREST_SHARE = 1.0f / 64;

// One with no normal, as a singular camera has, is taken to pass through every sphere.
static clip_plane unit_plane(clip_vec4 p) {
    const float length = clip_vec3_length(clip_vec4_xyz(p));
    return length > FLT_MIN && isfinite(length + p.w)
               ? (clip_plane){clip_vec3_scale(clip_vec4_xyz(p), 1 / length), p.w / length}
               : (clip_plane){0};
}

static float height_over(clip_plane plane, clip_vec3 point) {
    return clip_vec3_dot(plane.normal, point) + plane.d;
}

static clip_vec4 add_scaled(clip_vec4 a, clip_vec4 b, float factor) {
    return clip_vec4_add(a, clip_vec4_scale(b, factor));
}

// The row of cell_from_world that is 1 where the slices start, and `ratio` where they end. In
// perspective it is in proportion to w. With parallel rays w is constant, and z gives the depth.
static clip_vec4 depth_row(clip_mat4 clip_from_world, clip_convention convention,
                           const clip_sphere *spheres, size_t count, float *ratio) {
    const clip_vec4 w = clip_mat4_row(clip_from_world, 3);
    const bool parallel = w.x == 0 && w.y == 0 && w.z == 0;
    const float away = clip_ndc_far(convention) - clip_ndc_near(convention);
    const clip_plane depth =
        unit_plane(parallel ? clip_vec4_scale(clip_mat4_row(clip_from_world, 2), away) : w);
    float nearest = INFINITY, farthest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        const float middle = height_over(depth, spheres[i].center);
        nearest = fminf(nearest, middle - spheres[i].radius);
        farthest = fmaxf(farthest, middle + spheres[i].radius);
    }
    const float start = parallel ? farthest - nearest : fmaxf(nearest, farthest * NEAREST_SHARE);
    *ratio = parallel ? 2 : fmaxf(farthest / start, 1.01f);
    if (!(start > FLT_MIN && isfinite(start) && isfinite(*ratio))) {
        *ratio = 2;
        return clip_v4(0, 0, 0, 1);
    }
    const float d = parallel ? depth.d - nearest + start : depth.d;
    return clip_vec4_scale(clip_v4(depth.normal.x, depth.normal.y, depth.normal.z, d), 1 / start);
}

static uint32_t clamp_count(uint32_t count) {
    return count < 1 ? 1 : count > CLIP_MAX_CELLS ? CLIP_MAX_CELLS : count;
}

void clip_cells_fit(clip_cells *cells, clip_mat4 view_from_world, clip_mat4 clip_from_view,
                    clip_convention convention, const uint32_t counts[3],
                    const clip_sphere *spheres, size_t sphere_count) {
    cells->columns = clamp_count(counts[COLUMNS]);
    cells->rows = clamp_count(counts[ROWS]);
    cells->slices = clamp_count(counts[SLICES]);

    const clip_mat4 m = clip_mat4_mul(clip_from_view, view_from_world);
    const clip_vec4 w = clip_mat4_row(m, 3);
    float ratio;
    const clip_vec4 rows[4] = {
        clip_vec4_scale(clip_vec4_add(w, clip_mat4_row(m, 0)), (float)cells->columns / 2),
        clip_vec4_scale(add_scaled(w, clip_mat4_row(m, 1), -clip_ndc_top(convention)),
                        (float)cells->rows / 2),
        depth_row(m, convention, spheres, sphere_count, &ratio),
        w,
    };
    for (int i = 0; i < 4; i++) {
        cells->cell_from_world.m[0][i] = rows[i].x;
        cells->cell_from_world.m[1][i] = rows[i].y;
        cells->cell_from_world.m[2][i] = rows[i].z;
        cells->cell_from_world.m[3][i] = rows[i].w;
    }
    cells->slice_scale = (float)cells->slices / log2f(ratio);
    for (uint32_t i = 0; i < CLIP_MAX_CELLS; i++) {
        const float start = i < cells->slices ? exp2f((float)i / cells->slice_scale) : ratio;
        cells->walls[COLUMNS][i] = unit_plane(add_scaled(rows[COLUMNS], w, -(float)i));
        cells->walls[ROWS][i] = unit_plane(add_scaled(rows[ROWS], w, -(float)i));
        cells->walls[SLICES][i] = unit_plane(add_scaled(rows[SLICES], clip_v4(0, 0, 0, 1), -start));
    }
}

static uint32_t round_down(float place, uint32_t count) {
    return (uint32_t)fminf(fmaxf(place, 0), (float)count - 1);
}

uint32_t clip_cells_find(const clip_cells *cells, clip_vec3 point) {
    const clip_vec4 at = clip_mat4_mul_vec4(cells->cell_from_world, clip_point(point));
    const uint32_t slice = round_down(log2f(fmaxf(at.z, 1)) * cells->slice_scale, cells->slices);
    return (slice * cells->rows + round_down(at.y / at.w, cells->rows)) * cells->columns +
           round_down(at.x / at.w, cells->columns);
}

// Leaves out of a run of columns, rows or slices those at its ends that the sphere does not reach.
static clip_cell_run trim(const clip_plane *walls, clip_cell_run run, clip_sphere sphere) {
    while (run.count > 1 && height_over(walls[run.first + 1], sphere.center) > sphere.radius) {
        run = (clip_cell_run){run.first + 1, run.count - 1};
    }
    while (run.count > 1 &&
           height_over(walls[run.first + run.count - 1], sphere.center) < -sphere.radius) {
        run.count--;
    }
    return run;
}

// A smaller sphere round the part of this one that lies in column, row or slice number i of a run.
static clip_sphere narrow(const clip_plane *walls, clip_cell_run run, uint32_t i,
                          clip_sphere sphere) {
    const float before = i > run.first ? height_over(walls[i], sphere.center) : 0;
    const float after =
        i + 1 < run.first + run.count ? height_over(walls[i + 1], sphere.center) : 0;
    if (before >= 0 && after <= 0) {
        return sphere;
    }
    const float height = before < 0 ? before : after;
    const clip_vec3 step = clip_vec3_scale(walls[before < 0 ? i : i + 1].normal, height);
    return (clip_sphere){clip_vec3_sub(sphere.center, step),
                         sqrtf(fmaxf(sphere.radius * sphere.radius - height * height, 0))};
}

uint32_t clip_cells_touched(const clip_cells *cells, clip_sphere sphere, clip_cell_run *runs) {
    const clip_plane(*walls)[CLIP_MAX_CELLS] = cells->walls;
    const clip_cell_run columns = trim(walls[COLUMNS], (clip_cell_run){0, cells->columns}, sphere);
    const clip_cell_run all_rows = trim(walls[ROWS], (clip_cell_run){0, cells->rows}, sphere);
    const clip_cell_run slices = trim(walls[SLICES], (clip_cell_run){0, cells->slices}, sphere);
    uint32_t count = 0;
    for (uint32_t slice = slices.first; slice < slices.first + slices.count; slice++) {
        const clip_sphere in_slice = narrow(walls[SLICES], slices, slice, sphere);
        const clip_cell_run rows = trim(walls[ROWS], all_rows, in_slice);
        for (uint32_t row = rows.first; row < rows.first + rows.count; row++) {
            runs[count] = trim(walls[COLUMNS], columns, narrow(walls[ROWS], rows, row, in_slice));
            runs[count++].first += (slice * cells->rows + row) * cells->columns;
        }
    }
    return count;
}
