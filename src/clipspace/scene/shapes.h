// Ready-made meshes, with normals and texture coordinates, for scenes that need no files.
#ifndef CLIPSPACE_SCENE_SHAPES_H
#define CLIPSPACE_SCENE_SHAPES_H

#include <clipspace/scene/mesh.h>

// Each is centred on the origin, round the Y axis, and fills -0.5 to 0.5 where it can.
typedef enum clip_shape {
    CLIP_SHAPE_SQUARE, // In the plane y = 0, facing +Y; its texture's top is towards -Z.
    CLIP_SHAPE_CUBE,
    CLIP_SHAPE_SPHERE,
    CLIP_SHAPE_CYLINDER,
    CLIP_SHAPE_CONE,  // Its tip is at +Y.
    CLIP_SHAPE_TORUS, // 0.3 thick.
} clip_shape;

// Adds a shape. The round ones have `segments` divisions around their axis: 3 to 1024, or 0 for 48.
CLIP_API clip_mesh clip_mesh_add_shape(clip_scene *scene, clip_shape shape, uint32_t segments,
                                       clip_error *error);

// A point of a surface, for u and v from 0 to 1, which are also its texture coordinates.
typedef clip_vec3 clip_surface_function(void *user, float u, float v);

// Adds a smooth surface of columns x rows patches, each 1 to 4096. Its front is the side from which
// u runs to the right and v runs down.
CLIP_API clip_mesh clip_mesh_add_surface(clip_scene *scene, clip_surface_function *point,
                                         void *user, uint32_t columns, uint32_t rows,
                                         clip_error *error);

#endif
