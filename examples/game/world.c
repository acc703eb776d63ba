// Builds the scene: an island with grass, rocks and pines, lighthouses at sea, and the players.
#include "game.h"

#include "beam.frag.h"
#include "grass.vert.h"
#include "sea.frag.h"

#include <clipspace/scene/shapes.h>

enum { BLADES = 20000, MINIMAP_SIZE = 192 };
static const float RADIUS = 12, GOLDEN_ANGLE = 2.399963f;

// A mesh with its material, and the layers of the nodes that show it.
typedef struct look {
    clip_mesh mesh;
    clip_material material;
    uint8_t layers;
    bool no_shadow;
} look;

static clip_material add_paint(game_state *game, clip_vec3 color, bool unlit) {
    clip_material_desc desc = clip_material_plain(color);
    desc.roughness = 1;
    desc.unlit = unlit;
    return clip_material_add(game->scene, &desc, game->error);
}

static look solid(game_state *game, clip_mesh mesh, float r, float g, float b) {
    return (look){mesh, add_paint(game, clip_v3(r, g, b), false), SEEN | SOLID, false};
}

// Colours above 1 survive in an `hdr` frame, and bloom.
static look glowing(game_state *game, clip_mesh mesh, uint8_t layers, float r, float g, float b) {
    return (look){mesh, add_paint(game, clip_v3(r, g, b), true), layers, true};
}

static clip_node put(game_state *game, clip_node parent, look what, clip_transform transform) {
    const clip_node_desc desc = {.parent = parent,
                                 .transform = transform,
                                 .mesh = what.mesh,
                                 .material = what.material,
                                 .layers = what.layers,
                                 .no_shadow = what.no_shadow};
    return clip_node_add(game->scene, &desc, game->error);
}

// A round shape with few sides. Without its normals it is lit flat, as if carved.
static clip_mesh add_faceted(game_state *game, clip_shape shape, uint32_t sides) {
    const clip_mesh smooth = clip_mesh_add_shape(game->scene, shape, sides, game->error);
    clip_mesh_desc desc;
    if (!smooth.id || !clip_mesh_get(game->scene, smooth, &desc, game->error)) {
        return (clip_mesh){0};
    }
    desc.normals = NULL;
    return clip_mesh_add(game->scene, &desc, game->error);
}

static clip_transform sized(clip_vec3 at, float width, float height) {
    return (clip_transform){at, .scale = {width, height, width}};
}

// A number from 0 to 1 that looks random, and is the same on every machine.
static float noise(uint32_t seed) {
    seed = (seed ^ seed >> 15) * 0x2c1b3c6du + 0x9e3779b9u;
    seed = (seed ^ seed >> 12) * 0x297a2d39u;
    return (float)(seed >> 8) / (1 << 24);
}

// The ground at an angle, from the island's middle at 0 out to 1, which is under water.
static clip_vec3 ground(float angle, float out) {
    const float away = RADIUS * out * (1 + 0.06f * sinf(3 * angle) + 0.04f * sinf(7 * angle));
    const float x = away * sinf(angle), z = away * cosf(angle);
    return clip_v3(x, 0.6f + 0.14f * sinf(0.6f * x) * cosf(0.5f * z) - powf(out, 8), z);
}

static clip_vec3 island_point(void *user, float u, float v) {
    (void)user;
    return ground(2 * (float)CLIP_PI * u, v);
}

// Each blade is one upright triangle without width. grass.vert spreads and bends it by its UVs.
static void add_grass(game_state *game) {
    static clip_vec3 positions[3 * BLADES], normals[3 * BLADES];
    static clip_vec2 uvs[3 * BLADES];
    for (uint32_t i = 0; i < 3 * BLADES; i++) {
        const uint32_t blade = i / 3, corner = i % 3;
        const float out = 0.84f * sqrtf((float)blade / BLADES);
        positions[i] = ground(2 * (float)CLIP_PI * noise(blade), out);
        const float height = (0.16f + 0.26f * noise(blade + BLADES)) * (1 - powf(out, 5));
        uvs[i] = corner == 2 ? (clip_vec2){0, height} : (clip_vec2){corner ? 1 : -1, 0};
        positions[i].y += uvs[i].y;
        normals[i] = UP;
    }
    const clip_mesh_desc blades = {
        .vertex_count = 3 * BLADES, .positions = positions, .normals = normals, .uvs = {uvs}};
    const clip_shader_desc code = {grass_vert_spirv, sizeof grass_vert_spirv,
                                   .glsl = grass_vert_glsl};
    clip_material_desc desc = clip_material_plain(clip_v3(1, 1, 1));
    desc.roughness = 1;
    desc.vertex_shader = clip_shader_add(game->scene, &code, game->error);
    desc.vertex_reach = 1;
    game->grass = clip_material_add(game->scene, &desc, game->error);
    const clip_mesh mesh = clip_mesh_add(game->scene, &blades, game->error);
    put(game, (clip_node){0}, (look){mesh, game->grass, SEEN, true}, clip_transform_identity());
}

static void add_island(game_state *game) {
    const clip_node world = {0};
    const clip_mesh land =
        clip_mesh_add_surface(game->scene, island_point, NULL, 72, 20, game->error);
    const clip_mesh square = clip_mesh_add_shape(game->scene, CLIP_SHAPE_SQUARE, 0, game->error);
    const clip_transform meadow = clip_transform_identity(),
                         sea = sized(clip_v3(0, 0, 0), 20000, 1);
    const clip_transform beach = sized(clip_v3(0, 0, 0), 1.16f, 0.45f);
    put(game, world, solid(game, land, 0.06f, 0.16f, 0.04f), meadow);
    put(game, world, solid(game, land, 0.62f, 0.48f, 0.3f), beach);
    put(game, world, glowing(game, land, MAPPED, 0.04f, 0.12f, 0.04f), meadow);
    put(game, world, glowing(game, land, MAPPED, 0.3f, 0.24f, 0.14f), beach);
    put(game, world, glowing(game, square, MAPPED, 0.01f, 0.03f, 0.08f), sea);

    const clip_shader_desc code = {sea_frag_spirv, sizeof sea_frag_spirv, .glsl = sea_frag_glsl};
    clip_material_desc water = clip_material_plain(clip_v3(0.01f, 0.07f, 0.14f));
    water.shader = clip_shader_add(game->scene, &code, game->error);
    game->sea = clip_material_add(game->scene, &water, game->error);
    put(game, world, (look){square, game->sea, SEEN, true}, sea);

    const clip_mesh lump = add_faceted(game, CLIP_SHAPE_SPHERE, 7);
    const clip_mesh cone = add_faceted(game, CLIP_SHAPE_CONE, 9);
    look rock = solid(game, lump, 0.3f, 0.29f, 0.3f), pine = solid(game, cone, 0.03f, 0.14f, 0.07f);
    const look trunk = solid(game, cone, 0.16f, 0.08f, 0.04f);
    rock.layers = pine.layers = SEEN | SOLID | MAPPED;
    put(game, world, rock, sized(ground(0, 0.6f), 1.5f, 2.4f));
    for (uint32_t i = 1; i <= 14; i++) {
        const float angle = GOLDEN_ANGLE * (float)i, size = 0.7f + 0.6f * noise(i);
        put(game, world, rock,
            sized(ground(angle + 1, 0.85f + 0.2f * noise(i + 20)), 1.4f * size, size));
        const clip_node tree =
            put(game, world, trunk, sized(ground(angle, 0.8f), 0.3f * size, 2 * size));
        for (int tier = 0; tier < 3; tier++) {
            const float up = (float)tier;
            put(game, tree, pine, sized(clip_v3(0, 0.55f + 0.3f * up, 0), 5.5f - 1.3f * up, 0.6f));
        }
    }
}

// One file gives three lighthouses, which share its meshes. Returns the nearest one's tower.
static clip_node add_lighthouses(game_state *game) {
    static const clip_transform places[] = {{{38, -0.5f, 30}, {0, -0.9f, 0, 0.436f}, {3, 3, 3}},
                                            {{-55, -0.5f, 5}, {0, 0.6f, 0, 0.8f}, {3, 3, 3}},
                                            {{-15, -0.4f, -28}, .scale = {2.4f, 2.4f, 2.4f}}};
    clip_model *model =
        clip_model_load(game->scene, GAME_ASSETS "/lighthouse.glb", NULL, game->error);
    clip_node tower = {0};
    for (int i = 0; model && i < 3; i++) {
        clip_model *copy = i < 2 ? clip_model_copy(model, game->scene, game->error) : model;
        if (copy) {
            clip_node_set_transform(game->scene, clip_model_root(copy), places[i], game->error);
            tower = clip_node_find(game->scene, clip_model_root(copy), "tower");
        }
        clip_model_destroy(copy); // Its nodes stay.
    }
    return tower;
}

static void add_players(game_state *game, clip_node tower) {
    const clip_node world = {0}, keeper = clip_model_root(game->keeper);
    const clip_mesh ball = clip_mesh_add_shape(game->scene, CLIP_SHAPE_SPHERE, 16, game->error);
    const clip_mesh cone = clip_mesh_add_shape(game->scene, CLIP_SHAPE_CONE, 16, game->error);
    const look flame = glowing(game, ball, SEEN, 14, 7, 1.6f);
    const clip_node hand = clip_node_find(game->scene, keeper, "hand.right");
    game->lantern = put(game, hand, flame, sized(clip_v3(-0.02f, -0.09f, 0), 0.07f, 0.09f));
    const clip_quat tip_forward = clip_quat_axis_angle(clip_v3(1, 0, 0), clip_radians(90));
    put(game, keeper, glowing(game, cone, MAPPED, 4, 1.6f, 0.1f),
        (clip_transform){{0, 4, 0}, tip_forward, {1.4f, 2, 1}});

    const clip_shader_desc code = {beam_frag_spirv, sizeof beam_frag_spirv, .glsl = beam_frag_glsl};
    clip_material_desc haze = clip_material_plain(clip_v3(3, 2, 0.8f));
    haze.alpha_mode = CLIP_ALPHA_BLEND;
    haze.shader = clip_shader_add(game->scene, &code, game->error);
    const look ray = {cone, clip_material_add(game->scene, &haze, game->error), SEEN, true};
    game->beacon = put(game, tower, flame, sized(clip_v3(0, 2.48f, 0), 0.6f, 0.6f));
    put(game, game->beacon, ray, (clip_transform){{0, 0, -8}, tip_forward, {3, 16, 3}});
    game->beam = put(game, world, flame, clip_transform_identity());

    const look target = {ball, .layers = TARGET}, light = glowing(game, ball, SEEN, 1.5f, 9, 12);
    const look dot = glowing(game, ball, MAPPED, 0.1f, 1.6f, 2);
    for (int i = 0; i < WISPS; i++) {
        const clip_node wisp = game->wisps[i].node =
            put(game, world, target, clip_transform_identity());
        put(game, wisp, light, sized(clip_v3(0, 0, 0), 0.26f, 0.26f));
        put(game, wisp, dot, sized(clip_v3(0, 3, 0), 1.1f, 1.1f));
    }
    for (int i = 0; i < SPARKS; i++) {
        game->sparks[i] = put(game, world, light, clip_transform_identity());
    }
}

bool game_build(game_state *game) {
    game->keeper = clip_model_load(game->scene, GAME_ASSETS "/keeper.glb", NULL, game->error);
    if (!game->keeper) {
        return false;
    }
    add_island(game);
    add_grass(game);
    add_players(game, add_lighthouses(game));
    const clip_texture_desc minimap = {MINIMAP_SIZE, MINIMAP_SIZE, .target = true};
    game->minimap = clip_texture_add(game->scene, &minimap, game->error);
    return game->error->status == CLIP_OK;
}
