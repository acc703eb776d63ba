// A scene that keeps changing. Parcels drop on a track, a cart gathers them and throws them down a
// well. Each parcel has a mesh, a texture, a material and a node of its own, which are added,
// moved, re-parented and removed while earlier frames are still on the device. Nothing here waits
// for those frames: the renderer frees its copies when they have finished.
#include "host.h"

#include <clipspace/math/math.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>

#include <stdio.h>

// In steps of a sixtieth of a second: a lap, the time between parcels, and a parcel's age when it
// is picked up, thrown and gone.
enum { LAP = 560, INTERVAL = 40, PICKED = 320, THROWN = 440, GONE = 480 };
enum { PARCELS = GONE / INTERVAL, TEXTURE_SIZE = 64 };
static const float TRACK_RADIUS = 3.2f, PARCEL_SIZE = 0.6f, CART_TOP = 0.45f;

typedef struct parcel {
    clip_node node;
    clip_mesh mesh;
    clip_texture texture;
    clip_material material;
    clip_transform pose; // In its parent's space.
    uint32_t born;
} parcel;

typedef struct game {
    clip_scene *scene;
    clip_error *error;
    clip_node cart;
    parcel parcels[PARCELS];
    uint32_t step, delivered;
} game;

// Where the cart is at a step. It drives along its own +X.
static clip_transform on_track(uint32_t step, float height) {
    const clip_quat turn = clip_quat_axis_angle(clip_v3(0, 1, 0), clip_radians(360) * step / LAP);
    return (clip_transform){clip_quat_rotate(turn, clip_v3(0, height, TRACK_RADIUS)), turn,
                            .scale = {1, 1, 1}};
}

// Stripes or checks in two shades of a hue, which moves on by the golden angle for each parcel.
static clip_texture add_wrapping(game *g, uint32_t number) {
    clip_color pixels[TEXTURE_SIZE * TEXTURE_SIZE], shades[2];
    for (int shade = 0; shade < 2; shade++) {
        uint8_t rgb[3];
        for (int i = 0; i < 3; i++) {
            const double wave = cos(clip_radians(137.5 * number - 120 * i));
            rgb[i] = (uint8_t)(shade ? 200 + 55 * wave : 135 + 105 * wave);
        }
        shades[shade] = (clip_color){rgb[0], rgb[1], rgb[2], 255};
    }
    for (int y = 0; y < TEXTURE_SIZE; y++) {
        for (int x = 0; x < TEXTURE_SIZE; x++) {
            pixels[y * TEXTURE_SIZE + x] = shades[(number % 3 ? (x + y) / 8 : x / 16 + y / 16) % 2];
        }
    }
    const clip_texture_desc desc = {TEXTURE_SIZE, TEXTURE_SIZE, .pixels = pixels};
    return clip_texture_add(g->scene, &desc, g->error);
}

static bool add_parcel(game *g, parcel *p) {
    static const clip_shape shapes[] = {CLIP_SHAPE_CUBE, CLIP_SHAPE_SPHERE, CLIP_SHAPE_CYLINDER,
                                        CLIP_SHAPE_CUBE, CLIP_SHAPE_SPHERE};
    const uint32_t number = g->step / INTERVAL;
    *p = (parcel){.pose = on_track(g->step + PICKED + INTERVAL / 2, 3), .born = g->step};
    p->pose.scale = clip_v3(0.01f, 0.01f, 0.01f);
    p->mesh = clip_mesh_add_shape(g->scene, shapes[number % 5], 32, g->error);
    p->texture = add_wrapping(g, number);
    clip_material_desc paper = clip_material_plain(clip_v3(1, 1, 1));
    paper.maps[CLIP_MAP_BASE_COLOR].texture = p->texture;
    p->material = clip_material_add(g->scene, &paper, g->error);
    const clip_node_desc node = {.transform = p->pose, .mesh = p->mesh, .material = p->material};
    p->node = clip_node_add(g->scene, &node, g->error);
    return p->mesh.id && p->texture.id && p->material.id && p->node.id;
}

// Whatever uses a thing goes before it.
static bool remove_parcel(game *g, const parcel *p) {
    g->delivered++;
    return clip_node_remove(g->scene, p->node, g->error) &&
           clip_material_remove(g->scene, p->material, g->error) &&
           clip_texture_remove(g->scene, p->texture, g->error) &&
           clip_mesh_remove(g->scene, p->mesh, g->error);
}

// A node keeps its local transform under a new parent, so to stay in place it needs a new one.
static bool hand_over(game *g, parcel *p, clip_node parent) {
    const clip_mat4 parent_from_world =
        parent.id ? clip_mat4_inverse_affine(clip_node_world_matrix(g->scene, parent))
                  : clip_mat4_identity();
    const clip_mat4 world_from_local = clip_node_world_matrix(g->scene, p->node);
    p->pose = clip_mat4_decompose(clip_mat4_mul(parent_from_world, world_from_local)).transform;
    return clip_node_set_parent(g->scene, p->node, parent, g->error);
}

static bool move_parcel(game *g, parcel *p) {
    const uint32_t age = g->step - p->born;
    if ((age == PICKED && !hand_over(g, p, g->cart)) ||
        (age == THROWN && !hand_over(g, p, (clip_node){0}))) {
        return false;
    }
    clip_vec3 goal = p->pose.translation;
    float size = PARCEL_SIZE;
    if (age < PICKED) {
        goal.y = size / 2;
    } else if (age < THROWN) { // On top of the stack, and down a place as each one below leaves.
        const uint32_t below = (THROWN - 1 - age) / INTERVAL;
        goal = clip_v3(-0.2f, CART_TOP + size * (0.5f + (float)below), 0);
        p->pose.rotation = clip_quat_slerp(p->pose.rotation, clip_quat_identity(), 0.2f);
    } else {
        const float flown = (float)(age - THROWN) / (GONE - THROWN);
        goal = clip_v3(0, 3 - 4.5f * flown * flown, 0);
        size *= 1 - flown * flown;
    }
    p->pose.translation = clip_vec3_lerp(p->pose.translation, goal, 0.2f);
    p->pose.scale = clip_vec3_lerp(p->pose.scale, clip_v3(size, size, size), 0.2f);
    return clip_node_set_transform(g->scene, p->node, p->pose, g->error);
}

// The new parcel takes the old one's place in the scene's arrays, yet the old handle does not
// reach it.
static bool replace_parcel(game *g, parcel *p) {
    const clip_node old = p->node;
    if ((old.id && !remove_parcel(g, p)) || !add_parcel(g, p)) {
        return false;
    }
    clip_error refusal;
    if (g->delivered == 1 && !clip_node_set_tint(g->scene, old, (clip_color){0}, &refusal)) {
        printf("The first parcel's handle is refused as %s: %s\n", clip_status_name(refusal.status),
               refusal.message);
    }
    return true;
}

static bool take_step(game *g) {
    bool ok = clip_node_set_transform(g->scene, g->cart, on_track(g->step, 0), g->error) &&
              (g->step % INTERVAL || replace_parcel(g, &g->parcels[g->step / INTERVAL % PARCELS]));
    for (int i = 0; ok && i < PARCELS; i++) {
        ok = !g->parcels[i].node.id || move_parcel(g, &g->parcels[i]);
    }
    g->step++;
    return ok;
}

static bool add_scenery(game *g) {
    const clip_mesh cube = clip_mesh_add_shape(g->scene, CLIP_SHAPE_CUBE, 0, g->error);
    const clip_mesh disc = clip_mesh_add_shape(g->scene, CLIP_SHAPE_CYLINDER, 96, g->error);
    const clip_mesh ring = clip_mesh_add_shape(g->scene, CLIP_SHAPE_TORUS, 0, g->error);
    g->cart = clip_node_add(g->scene, &(clip_node_desc){.name = "cart"}, g->error);
    const clip_color grass = {150, 196, 128, 255}, road = {238, 224, 196, 255},
                     dark = {36, 38, 46, 255}, red = {240, 84, 60, 255};
    const clip_quat upright = clip_quat_axis_angle(clip_v3(1, 0, 0), clip_radians(90));
    const clip_node world = {0};
    const struct {
        clip_node parent;
        clip_mesh mesh;
        clip_color tint;
        clip_transform transform;
    } parts[] = {
        {world, disc, grass, {{0, -0.22f, 0}, .scale = {9.2f, 0.4f, 9.2f}}},
        {world, disc, road, {{0, -0.1f, 0}, .scale = {7.7f, 0.2f, 7.7f}}},
        {world, disc, grass, {{0, 0, 0}, .scale = {5.1f, 0.06f, 5.1f}}},
        {world, disc, dark, {{0, 0, 0}, .scale = {1.4f, 0.1f, 1.4f}}},
        {world, ring, road, {{0, 0.12f, 0}, .scale = {2, 1.6f, 2}}},
        {g->cart, cube, red, {{0, 0.33f, 0}, .scale = {1.3f, 0.24f, 0.72f}}},
        {g->cart, cube, red, {{0.43f, 0.6f, 0}, .scale = {0.44f, 0.36f, 0.72f}}},
        {g->cart, cube, dark, {{0.47f, 0.63f, 0}, .scale = {0.38f, 0.18f, 0.74f}}},
        {g->cart, disc, dark, {{0.4f, 0.18f, 0}, upright, {0.36f, 0.86f, 0.36f}}},
        {g->cart, disc, dark, {{-0.4f, 0.18f, 0}, upright, {0.36f, 0.86f, 0.36f}}},
    };
    bool ok = cube.id && disc.id && ring.id && g->cart.id;
    for (size_t i = 0; ok && i < sizeof parts / sizeof *parts; i++) {
        const clip_node_desc desc = {.parent = parts[i].parent,
                                     .transform = parts[i].transform,
                                     .mesh = parts[i].mesh,
                                     .tint = parts[i].tint};
        ok = clip_node_add(g->scene, &desc, g->error).id;
    }
    return ok;
}

int main(int argc, char **argv) {
    const clip_lighting daylight = {.to_sun = {-0.5f, 0.8f, 0.45f},
                                    .background = {214, 226, 238, 255},
                                    .background_top = {120, 164, 216, 255},
                                    .shadows = true};
    example_host host;
    bool ok = host_open(&host, argc, argv, clip_v3(0, 5.5f, 9.5f), clip_v3(0, -0.6f, 0));
    game g = {.scene = host.scene, .error = &host.error};
    ok = ok && add_scenery(&g);
    while (ok && host_next_frame(&host)) {
        // The game moves in fixed steps, however long a frame takes. It opens well under way.
        while (ok && g.step < GONE + host.time * 60 - 0.5) {
            ok = take_step(&g);
        }
        ok = ok && host_draw(&host, daylight);
    }
    if (ok) {
        const clip_scene_counts left = clip_scene_count(g.scene);
        printf("%u delivered. The scene holds %u nodes, %u meshes, %u materials and %u textures.\n",
               g.delivered, left.nodes, left.meshes, left.materials, left.textures);
    }
    return host_close(&host, ok);
}
