// A small game. At dusk a lighthouse keeper walks his island and shoots wisps with his lantern,
// against the clock. world.c builds the scene, rules.c plays it and draw.c shows it.
#ifndef EXAMPLES_GAME_H
#define EXAMPLES_GAME_H

#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/render/renderer.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>

enum { WISPS = 6, SPARKS = 14, ROUND_SECONDS = 45 };

// Layers. The camera draws SEEN and the minimap MAPPED. Feet and shots meet SOLID, and shots
// TARGET.
enum { SEEN = 1, MAPPED = 2, SOLID = 4, TARGET = 8 };

static const clip_vec3 UP = {0, 1, 0};

typedef struct game_controls {
    float walk, turn; // From -1 to 1. Positive is forward, and to the right.
    bool shoot, restart;
} game_controls;

typedef struct game_wisp {
    clip_node node;  // A ball that only shots meet. Its children glow and mark the minimap.
    uint32_t number; // Decides where it hovers.
    float age, size;
} game_wisp;

// The block of grass.vert, in std140 layout.
typedef struct grass_block {
    clip_vec3 wind;
    float time;
    clip_vec4 keeper;
} grass_block;

typedef struct game_state {
    clip_scene *scene;
    // Calls write it only when they fail, so one look at its status checks a whole series of them.
    clip_error *error;

    clip_model *keeper;
    clip_node lantern, beam, beacon, sparks[SPARKS];
    clip_material grass, sea;
    clip_texture minimap;
    game_wisp wisps[WISPS];

    clip_vec3 position, shot_end, burst; // The keeper's feet, his last shot and his last hit.
    float heading;                       // In radians, from +Z towards +X.
    float pace, stride;                  // How fast he walks, -1 to 1, and the clip's own time.
    float time, time_left, since_shot, since_hit;
    uint32_t score, shots;
} game_state;

static inline clip_vec3 game_forward(const game_state *game) {
    return clip_v3(sinf(game->heading), 0, cosf(game->heading));
}

static inline clip_vec3 game_place_of(const game_state *game, clip_node node) {
    return clip_dvec3_relative(clip_node_world_position(game->scene, node), (clip_dvec3){0});
}

// Fills the scene. Destroy `keeper` afterwards, whether or not this succeeds.
bool game_build(game_state *game);

void game_start_round(game_state *game);

bool game_step(game_state *game, game_controls controls, float seconds);

bool game_draw(const game_state *game, clip_renderer *renderer, uint32_t width, uint32_t height);

#endif
