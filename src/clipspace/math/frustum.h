// The clip volume: its test in clip space, and its planes and corners in world space.
#ifndef CLIPSPACE_MATH_FRUSTUM_H
#define CLIPSPACE_MATH_FRUSTUM_H

#include <clipspace/math/convention.h>
#include <clipspace/math/volume.h>

// In every convention, bottom and top are those of the upright picture, and near is the side
// closest to the eye.
typedef enum clip_side {
    CLIP_SIDE_LEFT,
    CLIP_SIDE_RIGHT,
    CLIP_SIDE_BOTTOM,
    CLIP_SIDE_TOP,
    CLIP_SIDE_NEAR,
    CLIP_SIDE_FAR,
    CLIP_SIDE_COUNT,
} clip_side;

// The GPU's clip test: bit 1 << side is set for each side that a point in clip space lies outside.
CLIP_API uint32_t clip_outcode(clip_vec4 clip, clip_convention convention);

// Planes by clip_side, with unit normals pointing inwards. A plane that is absent, as an infinite
// far plane is, has a zero normal and d = FLT_MAX, and so keeps everything.
typedef struct clip_frustum {
    clip_plane planes[CLIP_SIDE_COUNT];
} clip_frustum;

// The frustum's planes in the matrix's source space: world space for clip_from_world. A far plane
// so distant that the matrix holds only rounding noise for it is left absent.
CLIP_API clip_frustum clip_frustum_from_matrix(clip_mat4 clip_from_world,
                                               clip_convention convention);

// The same with the product formed in double, which keeps a distant far plane accurate.
CLIP_API clip_frustum clip_frustum_from_view(clip_mat4 view_from_world, clip_mat4 clip_from_view,
                                             clip_convention convention);

typedef struct clip_corners {
    // Bits 0, 1 and 2 of the index choose right, top and far. Each is a point with w = 1 or, at
    // infinity, a unit direction with w = 0.
    clip_vec4 corners[8];
    bool ok; // False, with all else zero, for a singular matrix.
} clip_corners;

// The corners in world space; pass the identity as the view to get them in view space.
CLIP_API clip_corners clip_frustum_corners(clip_mat4 view_from_world, clip_mat4 clip_from_view,
                                           clip_convention convention);

// False if the sphere lies wholly outside one plane, or holds a NaN. Like the box test it never
// rejects what is visible, but may keep something just beyond an edge of the frustum.
CLIP_API bool clip_frustum_test_sphere(const clip_frustum *frustum, clip_sphere sphere);

typedef enum clip_overlap { CLIP_OUTSIDE, CLIP_CROSSING, CLIP_INSIDE } clip_overlap;

// An empty box is outside.
CLIP_API clip_overlap clip_frustum_test_box(const clip_frustum *frustum, clip_box box);

#endif
