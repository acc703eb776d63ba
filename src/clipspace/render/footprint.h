// Private: where things land in a view, with room for a device's rounding. A box gives the most
// pixels that its contents could touch, and a mesh the fewest that it is sure to cover.
//
// Depth here runs from 0 on the near plane to 1 on the far plane in every convention.
#ifndef CLIPSPACE_RENDER_FOOTPRINT_H
#define CLIPSPACE_RENDER_FOOTPRINT_H

#include "coverage.h"
#include "planner.h"

#include <clipspace/scene/occluder.h>

// The rows of a projection: pixel x, pixel y and depth, each times w, and then w.
enum { CLIP_ROW_X, CLIP_ROW_Y, CLIP_ROW_DEPTH, CLIP_ROW_W, CLIP_ROWS };

// A view as the occlusion test needs it.
typedef struct clip_screen {
    const clip_view *view;
    uint32_t width, height; // Of the part of the viewport that lies within its image.
    double from_world[CLIP_ROWS][4];
    // A device's error in each row is at most error[0] * the size of the coordinates + error[1].
    double error[CLIP_ROWS][2];
    double sample_reach; // How far from a pixel's centre a sample, or a snapped vertex, may lie.
    double depth_step;   // Depths that differ by less may be stored in either order.
} clip_screen;

// A box, and the projection from its own space.
typedef struct clip_placed_box {
    clip_box box;
    const clip_mat4 *world_from_local; // Null: it is in world space.
    double rows[CLIP_ROWS][4], error[CLIP_ROWS];
    double size; // A bound on its world coordinates.
} clip_placed_box;

typedef struct clip_footprint {
    clip_pixel_range pixels;
    double nearest;  // No fragment from within the box has a smaller depth. It may be -INFINITY.
    double farthest; // About the depth by which all of it has been passed.
    double near_corner[2], far_corner[2]; // Depth times w, and w, where w is least and greatest.
} clip_footprint;

clip_screen clip_screen_for(const clip_frame *frame, const clip_view_context *context);

// `world_from_local` is null or affine.
clip_placed_box clip_place_box(const clip_screen *screen, clip_box box,
                               const clip_mat4 *world_from_local);

// `spread` is how many pixels a primitive may reach beyond its vertices, as a point does.
clip_footprint clip_footprint_of(const clip_screen *screen, const clip_coverage *coverage,
                                 const clip_placed_box *placed, double spread);

// Which triangles of a mesh a device draws, by how they wind in the picture.
typedef struct clip_faces {
    bool counter_clockwise, clockwise;
} clip_faces;

// silhouette.c. Covers the pixels in which the occluder is sure to store a depth below `depth`.
// `placed` is the box round its mesh. False if there is no memory.
bool clip_cover_silhouette(const clip_screen *screen, clip_coverage *coverage,
                           const clip_placed_box *placed, const clip_occluder *occluder,
                           clip_faces faces, double depth);

#endif
