// The matrices of a shadow map.
#ifndef CLIPSPACE_MATH_SHADOW_H
#define CLIPSPACE_MATH_SHADOW_H

#include <clipspace/math/projection.h>
#include <clipspace/math/viewport.h>

typedef struct clip_light_view {
    clip_mat4 view_from_world;
    clip_lens lens; // Orthographic.
    bool ok;
} clip_light_view;

// The view and lens that hold all of `bounds`, with a thin margin, for light that travels along
// `direction`. The world is right-handed; a left-handed view is made by clip_view_convert. Not ok
// for a zero direction or a box that is empty or not finite.
CLIP_API clip_light_view clip_fit_directional_light(clip_vec3 direction, clip_box bounds,
                                                    clip_handedness handedness);

enum { CLIP_MAX_CASCADES = 8 };

typedef struct clip_cascade_desc {
    clip_mat4 view_from_world, clip_from_view; // The camera, with any lens.
    clip_convention convention;
    clip_dvec3 origin;   // What the camera, `bounds` and the results are measured from.
    clip_vec3 direction; // In which the light travels.
    clip_box bounds;     // Round everything that receives shadows.
    uint32_t count;      // The most cascades to use. 0: CLIP_MAX_CASCADES.
    uint32_t reserved[8];
} clip_cascade_desc;

typedef struct clip_cascade {
    // The depths that it serves. It starts a little before the last one ends, to fade in across.
    float start, end;
    // A cube. Casters may lie between it and the light, so draw them with depth clamping.
    clip_light_view light;
    // The cube's middle, from the world's true origin. While this and the lens stay the same, so
    // does every texel. It moves by whole texels of a map whose side is a multiple of 256.
    clip_dvec3 center;
    // The light's view-space x and y of what the camera sees at those depths; only that part need
    // be drawn. The first is the greater if it sees nothing there.
    clip_vec2 seen_min, seen_max;
} clip_cascade;

typedef struct clip_cascades {
    uint32_t count;
    clip_plane depth; // A point's distance from this plane is its depth.
    clip_cascade cascades[CLIP_MAX_CASCADES];
} clip_cascades;

// Splits what a camera sees of `bounds` by depth, and fits a shadow map to each part. In
// perspective they end at powers of 2.5, so a texel is about as many pixels wide at every distance,
// however large the bounds are; the last one takes all that is left. A singular camera gets one
// cascade round the whole of `bounds`. There are none for a zero direction, or if nothing is in
// view.
CLIP_API clip_cascades clip_fit_cascades(const clip_cascade_desc *desc);

// texture_from_clip: after the divide, x and y are the texture coordinates and z the stored depth
// of a picture drawn in this convention. `origin` is the corner at which the API's texture
// coordinates start.
CLIP_API clip_mat4 clip_texture_matrix(clip_convention convention, clip_origin origin);

#endif
