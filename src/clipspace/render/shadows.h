// Private: the sun's shadows. Each camera of a frame has its own cascades, and each cascade is a
// tile of one depth image. A tile is divided into cells, and a cell is drawn only when a view needs
// it and what casts shadows into it has changed.
#ifndef CLIPSPACE_RENDER_SHADOWS_H
#define CLIPSPACE_RENDER_SHADOWS_H

#include <clipspace/math/shadow.h>
#include <clipspace/render/frame.h>

enum {
    CLIP_SHADOW_TILES = 16,
    CLIP_SHADOW_CAMERAS = 8, // A frame with more has one tile round the whole scene.
    CLIP_SHADOW_CELLS = 16,  // Along a tile's side.
};

typedef struct clip_shadow_cell {
    uint64_t casters;  // A hash of what was drawn into it. 0: nothing has been.
    uint64_t revision; // Of the scene, when that was last found to be right.
} clip_shadow_cell;

typedef struct clip_shadow_tile {
    uint64_t setup; // A hash of all but the casters that its contents depend on.
    clip_shadow_cell cells[CLIP_SHADOW_CELLS][CLIP_SHADOW_CELLS]; // By the light's y, then x.
} clip_shadow_tile;

typedef struct clip_shadow_camera {
    const clip_view *view; // Places in `fit` are measured from its origin.
    clip_cascades fit;
    uint32_t first_tile;
} clip_shadow_camera;

typedef struct clip_shadows {
    clip_shadow_camera cameras[CLIP_SHADOW_CAMERAS];
    uint32_t camera_count;
    uint32_t map;                 // The image.
    uint32_t columns, rows, side; // Of its tiles; the side is in texels.
    clip_convention convention;
    clip_shadow_tile tiles[CLIP_SHADOW_TILES];
} clip_shadows;

#endif
