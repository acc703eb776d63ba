// One step of the game: walking and shooting, both by rays, and then moving the scene to match.
#include "game.h"

static const float WALK_SPEED = 2.4f, TURN_SPEED = 2, KEEPER_HEIGHT = 1.4f;
static const float SHOT_HEIGHT = 0.8f, SHOT_RANGE = 7, RELOAD_SECONDS = 0.35f;

// An upright transform. With a rotation given, a size of 0 hides the node.
static void place(game_state *game, clip_node node, clip_vec3 at, float heading, float size) {
    const clip_transform transform = {at, clip_quat_axis_angle(UP, heading), {size, size, size}};
    clip_node_set_transform(game->scene, node, transform, game->error);
}

void game_start_round(game_state *game) {
    game->position = clip_v3(0, 0.6f, 3);
    game->heading = (float)CLIP_PI;
    game->time_left = ROUND_SECONDS;
    game->since_shot = game->since_hit = 1;
    game->score = game->shots = 0;
    for (uint32_t i = 0; i < WISPS; i++) {
        game->wisps[i] = (game_wisp){game->wisps[i].node, .number = i, .age = 1};
    }
}

// A ray from above finds the ground. He cannot go where that is a rock, a tree or the sea's bed.
static void walk(game_state *game, game_controls controls, float seconds) {
    game->heading -= controls.turn * TURN_SPEED * seconds;
    game->pace = clip_lerp(controls.walk, game->pace, expf(-12 * seconds));
    const float distance = game->pace * WALK_SPEED * seconds;
    const clip_vec3 to =
        clip_vec3_add(game->position, clip_vec3_scale(game_forward(game), distance));
    const clip_ray down = {{to.x, 10, to.z}, {0, -1, 0}};
    const clip_scene_hit hit = clip_scene_raycast(game->scene, down, SOLID);
    if (hit.node.id && hit.world.y > 0 && hit.world.y < game->position.y + 0.3f) {
        game->position = hit.world;
    }
    game->stride += distance / KEEPER_HEIGHT; // His legs keep time with the ground that he covers.
}

static void shoot(game_state *game) {
    const clip_ray ray = {clip_vec3_add(game->position, clip_v3(0, SHOT_HEIGHT, 0)),
                          game_forward(game)};
    const clip_scene_hit hit = clip_scene_raycast(game->scene, ray, SOLID | TARGET);
    const float reach = hit.node.id ? fminf(hit.distance, SHOT_RANGE) : SHOT_RANGE;
    game->shot_end = clip_vec3_add(ray.origin, clip_vec3_scale(ray.direction, reach));
    game->since_shot = 0;
    game->shots++;
    for (game_wisp *wisp = game->wisps; wisp < game->wisps + WISPS; wisp++) {
        if (wisp->node.id == hit.node.id && reach < SHOT_RANGE) {
            game->burst = game->shot_end = game_place_of(game, wisp->node);
            game->since_hit = wisp->age = 0;
            wisp->number = WISPS + game->score++;
            game->time_left = fminf(game->time_left + 1, ROUND_SECONDS);
        }
    }
}

// Wisps circle places that are spread by the golden angle. They grow in, and go out with the clock.
static void move_wisp(game_state *game, game_wisp *wisp, float seconds) {
    const float angle = 2.4f * (float)wisp->number, away = 1.5f + (float)(wisp->number * 5 % 7);
    const float phase = 0.8f * game->time + angle;
    const clip_vec3 at = {away * sinf(angle) + 0.4f * sinf(phase), 1.45f + 0.12f * sinf(3 * phase),
                          -away * cosf(angle) + 0.4f * cosf(phase)};
    wisp->age += seconds;
    wisp->size = clip_smoothstep(0.3f, 1, wisp->age) * fminf(2 * game->time_left, 1);
    place(game, wisp->node, at, 0, 1.1f * wisp->size);
}

static void move_effects(game_state *game) {
    // The shot is a long thin ball from the lantern, which narrows to nothing.
    const clip_vec3 from = game_place_of(game, game->lantern);
    const clip_vec3 way = clip_vec3_sub(game->shot_end, from);
    const float width = fmaxf(0.07f - 0.35f * game->since_shot, 0);
    const clip_transform beam = {clip_vec3_lerp(from, game->shot_end, 0.5f),
                                 clip_quat_between(UP, clip_vec3_normalize(way)),
                                 {width, width > 0 ? clip_vec3_length(way) : 0, width}};
    clip_node_set_transform(game->scene, game->beam, beam, game->error);

    const float age = fminf(game->since_hit, 0.7f), flown = 0.2f + 1.4f * sqrtf(age);
    for (int i = 0; i < SPARKS; i++) {
        const float y = 1 - (2.0f * (float)i + 1) / SPARKS, ring = sqrtf(1 - y * y);
        const clip_vec3 out = {ring * sinf(2.4f * (float)i), y - age, ring * cosf(2.4f * (float)i)};
        place(game, game->sparks[i], clip_vec3_add(game->burst, clip_vec3_scale(out, flown)), 0,
              0.12f * (0.7f - age));
    }
    place(game, game->beacon, clip_v3(0, 2.48f, 0), -1 - 0.5f * game->time, 0.6f);

    const grass_block block = {{0.5f, 0, 0.2f}, game->time, clip_point(game->position)};
    clip_material_desc grass, sea;
    if (clip_material_get(game->scene, game->grass, &grass, game->error) &&
        clip_material_get(game->scene, game->sea, &sea, game->error)) {
        grass.block = &block;
        grass.block_size = sizeof block;
        sea.parameters.x = game->time;
        clip_material_set(game->scene, game->grass, &grass, game->error);
        clip_material_set(game->scene, game->sea, &sea, game->error);
    }
}

bool game_step(game_state *game, game_controls controls, float seconds) {
    if (controls.restart) {
        game_start_round(game);
    }
    game->time += seconds;
    game->time_left = fmaxf(game->time_left - seconds, 0);
    game->since_shot += seconds;
    game->since_hit += seconds;

    walk(game, controls, seconds);
    place(game, clip_model_root(game->keeper), game->position, game->heading, KEEPER_HEIGHT);
    const clip_playback clips[] = {{"idle", .weight = 1 - fabsf(game->pace), .seconds = game->time},
                                   {"walk", .weight = fabsf(game->pace), .seconds = game->stride}};
    clip_model_play(game->keeper, game->scene, clips, 2, game->error);

    if (controls.shoot && game->since_shot >= RELOAD_SECONDS && game->time_left > 0) {
        shoot(game);
    }
    for (int i = 0; i < WISPS; i++) {
        move_wisp(game, &game->wisps[i], seconds);
    }
    move_effects(game);
    return game->error->status == CLIP_OK;
}
