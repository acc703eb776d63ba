// A tube on a long chain of joints, and what it must look like: skinning in doubles, written here
// from glTF's formulas without the library's maths.
#ifndef TESTS_ANIMATION_WORM_H
#define TESTS_ANIMATION_WORM_H

#include <clipspace/scene/pose.h>

enum {
    RINGS = 40,
    SIDES = 10,
    VERTICES = RINGS * SIDES,
    INDICES = 6 * (RINGS - 1) * SIDES,
    JOINTS = 300,
    PULLS = 7, // Influences on each vertex.
    TARGETS = 5,
};

typedef struct worm {
    clip_scene *scene;
    clip_node root, node, joints[JOINTS]; // The node and the first joint hang on the root.
    clip_mesh mesh;
    double positions[VERTICES][3], normals[VERTICES][3]; // In the world, as last posed.
} worm;

// At rest it runs from the origin to y = 3.
void worm_add(worm *w, clip_scene *scene);

// Poses it, stretched by `scale_x` and moved by `shift_x` through its first joint alone.
void worm_pose(worm *w, double phase, double scale_x, double shift_x);

// An ordinary mesh of the expected vertices, on a node of its own.
clip_node worm_add_twin(const worm *w, clip_scene *scene, bool mirrored);

#endif
