// Private: what the two halves of clip_environment_add share.
#ifndef CLIPSPACE_SCENE_ENVIRONMENT_H
#define CLIPSPACE_SCENE_ENVIRONMENT_H

#include <clipspace/math/vector.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct clip_panorama {
    uint32_t width, height;
    const clip_vec3 *texels;
} clip_panorama;

// The blurred levels of the cube have these sides, and each power of two between.
enum { CLIP_SHARPEST_BLUR = 64, CLIP_ROUGHEST_BLUR = 8 };

// The direction, not of unit length, through a place on a cube's face that is counted in texels.
static inline clip_vec3 clip_cube_direction(uint32_t face, float x, float y, uint32_t side) {
    const float s = 2 * x / (float)side - 1, t = 2 * y / (float)side - 1;
    const clip_vec3 directions[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                    {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
    return directions[face];
}

// Writes the blurred levels, one after another. False if there is no memory.
bool clip_blur_panorama(clip_panorama panorama, clip_vec4 *levels);

#endif
