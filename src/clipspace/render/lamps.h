// Private: a frame's point, spot and directional lights while it is planned.
#ifndef CLIPSPACE_RENDER_LAMPS_H
#define CLIPSPACE_RENDER_LAMPS_H

#include <clipspace/core/array.h>
#include <clipspace/math/cells.h>
#include <clipspace/scene/light.h>

enum { CLIP_SPOT_TILES = 16, CLIP_SPOT_SHADOW_ROWS = 5 };

// A light that is on, in the world.
typedef struct clip_lamp {
    const clip_light *light;
    clip_dvec3 place;
    clip_vec3 axis; // Of unit length.
    float outer_angle;
    uint32_t tile; // 1 + its place in the spots' shadow map, or 0.
} clip_lamp;

// One spot's part of the shadow map.
typedef struct clip_spot_tile {
    uint64_t setup;    // A hash of all but the casters that its contents depend on. 0: empty.
    uint64_t casters;  // A hash of what was drawn into it.
    uint64_t revision; // Of the scene, when that was last found to be right.
    clip_mat4 view_from_world, clip_from_view; // For a world that is measured from the lamp.
    float spread;                              // The width of a texel one unit from the lamp.
} clip_spot_tile;

typedef struct clip_lamps {
    CLIP_ARRAY(clip_lamp) lit;
    clip_spot_tile tiles[CLIP_SPOT_TILES];
    uint32_t tiles_across;
    clip_convention convention; // Of the tiles.

    // For one view at a time: the lamps in sight, and which cells each touches. The runs of one
    // lamp end with an empty one.
    CLIP_ARRAY(clip_sphere) spheres; // Of those with a range, which come first.
    CLIP_ARRAY(clip_lamp) seen;
    CLIP_ARRAY(uint32_t) numbers; // Of each one's first row in the stream.
    CLIP_ARRAY(clip_cell_run) runs;
} clip_lamps;

// Whether it fades to nothing somewhere.
static inline bool clip_lamp_ends(const clip_lamp *lamp) {
    return lamp->light->kind != CLIP_LIGHT_DIRECTIONAL && lamp->light->range > 0 &&
           lamp->light->range < 1e18f; // Its square must be finite.
}

// A sphere round all that such a lamp lights, measured from `origin`.
clip_sphere clip_lamp_sphere(const clip_lamp *lamp, clip_dvec3 origin);

// What lamps.glsl needs to find the shadow of a lamp that has a tile.
void clip_write_spot_shadow(const clip_lamps *lamps, const clip_lamp *lamp, clip_dvec3 origin,
                            clip_vec4 rows[CLIP_SPOT_SHADOW_ROWS]);

void clip_lamps_free(clip_lamps *lamps);

#endif
