// The world on its way into the clip volume, as one matrix that changes without a jump:
//   0 world space, 1 view space, 2 the frustum squished into a box, 3 the clip volume.
// It ends in a right-handed "display" space, with the frustum upright at its origin.
#ifndef APP_LESSONS_MORPH_H
#define APP_LESSONS_MORPH_H

#include "state/state.h"

typedef struct space_morph {
    clip_mat4 display_from_world; // Projective once the squish is past 1.
    float radius;                 // Of a sphere round the eye and the unsquished frustum.
    clip_lens lens;               // The camera's, cut to a finite far plane.
    clip_mat4 world_from_view;    // Right-handed, whatever the setup.
    clip_vec3 corners[8];         // Of that lens in world space; bits choose right, top and far.
} space_morph;

space_morph morph_for(const app_state *state, const frame_builder *builder);

#endif
