// Private: the triangles of a mesh that are large enough to be worth testing other objects against.
#ifndef CLIPSPACE_SCENE_OCCLUDER_H
#define CLIPSPACE_SCENE_OCCLUDER_H

#include "store.h"

typedef struct clip_occluder_triangle {
    clip_vec3 corners[3];
    // The triangle that shares the edge from each corner to the next, or CLIP_NONE.
    uint32_t neighbours[3];
} clip_occluder_triangle;

enum { CLIP_MOST_OCCLUDER_TRIANGLES = 4096 };

struct clip_occluder {
    uint32_t large_count; // How many the mesh has.
    uint32_t count;       // How many are listed here: all of those, or none.
    clip_occluder_triangle triangles[];
};

// The occluder of a triangle mesh at a level of detail, which is kept with the mesh. Its triangles
// are not listed until a caller can use that many. Null if there is no memory.
const clip_occluder *clip_mesh_occluder(clip_mesh_data *mesh, uint32_t level, double most);

void clip_mesh_drop_occluders(clip_mesh_data *mesh);

#endif
