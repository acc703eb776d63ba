// The orbit scene's planet: as large as the Earth, and finer the nearer it is to one site on it.
#ifndef APP_SCENES_PLANET_H
#define APP_SCENES_PLANET_H

#include "scenes/scene_builder.h"

static const double PLANET_RADIUS = 6371e3;

// Places are measured from the site, where up is +Y. The ground leaves a hole there, 0.8 m across.
void add_planet(scene_builder *builder, clip_node site);

// The ground at a bearing, in turns from +Z towards +X, and a distance from the site.
clip_vec3 planet_ground(double bearing, double distance);

// Whether trees would grow there.
bool planet_is_wooded(double bearing, double distance);

// From 0 to 1, and the same for the same numbers.
float hashed_fraction(uint32_t a, uint32_t b);

#endif
