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

// texture_from_clip: after the divide, x and y are the texture coordinates and z the stored depth
// of a picture drawn in this convention. `origin` is the corner at which the API's texture
// coordinates start.
CLIP_API clip_mat4 clip_texture_matrix(clip_convention convention, clip_origin origin);

#endif
