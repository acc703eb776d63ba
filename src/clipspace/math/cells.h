// A frustum cut into cells, so that a point need only consider the lights that touch its own.
// Columns and rows are even across the upright picture, from its top left, and slices grow with
// depth. So a camera has the same cells in every convention.
#ifndef CLIPSPACE_MATH_CELLS_H
#define CLIPSPACE_MATH_CELLS_H

#include <clipspace/math/convention.h>
#include <clipspace/math/volume.h>

enum { CLIP_MAX_CELLS = 128 }; // Along each of the three ways.

typedef struct clip_cells {
    uint32_t columns, rows, slices;
    // Takes a point to (x, y, z, w). Its column is x / w, its row y / w, and its slice
    // log2(z) * slice_scale, each rounded down and clamped to those that there are.
    clip_mat4 cell_from_world;
    float slice_scale;
    // The walls between columns, between rows and between slices. Wall i faces into number i.
    clip_plane walls[3][CLIP_MAX_CELLS];
} clip_cells;

// Cuts up a camera's frustum, with slices that span the depths of the spheres. The counts are
// clamped to between 1 and CLIP_MAX_CELLS. The outermost cells have no outer walls.
CLIP_API void clip_cells_fit(clip_cells *cells, clip_mat4 view_from_world, clip_mat4 clip_from_view,
                             clip_convention convention, const uint32_t counts[3],
                             const clip_sphere *spheres, size_t sphere_count);

// The number of a point's cell: (slice * rows + row) * columns + column.
CLIP_API uint32_t clip_cells_find(const clip_cells *cells, clip_vec3 point);

typedef struct clip_cell_run {
    uint32_t first, count;
} clip_cell_run;

// Lists the cells that a sphere touches, and perhaps a few beside them. `runs` has room for
// rows * slices. Returns how many it wrote.
CLIP_API uint32_t clip_cells_touched(const clip_cells *cells, clip_sphere sphere,
                                     clip_cell_run *runs);

#endif
