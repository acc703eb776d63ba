// The meshes of the town scene, in metres. Each stands on y = 0 and has its colours in its
// vertices.
#ifndef APP_SCENES_TOWN_MESHES_H
#define APP_SCENES_TOWN_MESHES_H

#include "scenes/scene_builder.h"

// From the middle of one street to the middle of the next, and the side of a house.
static const float TOWN_PITCH = 60, HOUSE_SIDE = 15;

// A house's panes are a mesh of their own, so that they can have their own material.
typedef struct house_meshes {
    clip_mesh walls, panes;
} house_meshes;

// The same `kind` always gives the same mesh.
house_meshes add_house_meshes(scene_builder *builder, uint32_t kind);
clip_mesh add_tree_mesh(scene_builder *builder, uint32_t kind);
clip_mesh add_car_mesh(scene_builder *builder, uint32_t kind); // It points along Z.
clip_mesh add_lamp_mesh(scene_builder *builder);               // Its lantern is at y = 4.3.
// A block's pavement, and half of each street round it.
clip_mesh add_ground_mesh(scene_builder *builder);

#endif
