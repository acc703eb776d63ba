// A town of some 27,000 objects. From the street, the nearest houses hide nearly all of them.
#include "scenes/town_meshes.h"

#include <stdlib.h>

enum { WALK, ROOFS, NIGHT };
enum { LIT_WINDOWS, LANTERNS }; // Kept nodes. The second is there only at night.
enum { BLOCKS = 24, HOUSE_KINDS = 40, TREE_KINDS = 4, CAR_KINDS = 8 };
enum { LAMPS = 8 * BLOCKS * BLOCKS };

typedef struct town {
    scene_builder *builder;
    uint32_t random;
    house_meshes houses[HOUSE_KINDS];
    clip_mesh trees[TREE_KINDS], cars[CAR_KINDS], lamp, ground;
    clip_material matt, glossy, glass, lit_glass;
    uint32_t lamp_count;
} town;

// From 0 to count - 1.
static uint32_t pick(town *t, uint32_t count) {
    t->random = t->random * 1664525u + 1013904223u;
    return (t->random >> 12) % count;
}

static clip_node place(town *t, const char *name, clip_mesh mesh, clip_material material,
                       clip_vec3 at, double angle) {
    const clip_node_desc desc = {
        .name = name,
        .transform = {at, clip_quat_axis_angle(clip_v3(0, 1, 0), angle), all_axes(1)},
        .mesh = mesh,
        .material = material};
    return clip_node_add(t->builder->scene, &desc, first_error(t->builder));
}

// The trees, lamps and parked cars along one side of a block.
static void line_street(town *t, clip_vec3 middle, double angle) {
    const clip_mat4 world_from_side =
        clip_mat4_mul(clip_mat4_translate(middle), clip_mat4_rotate_y(angle));
    for (int i = 0; i < 4; i++) {
        const float along = 12 * (float)i - 18;
        const clip_mesh tree = t->trees[pick(t, TREE_KINDS)], car = t->cars[pick(t, CAR_KINDS)];
        place(t, "tree", tree, t->matt, clip_mat4_mul_point(world_from_side, clip_v3(25, 0, along)),
              pick(t, 6));
        if (i % 2 == 0) {
            const clip_vec3 at = clip_mat4_mul_point(world_from_side, clip_v3(25.3f, 0, along + 6));
            place(t, "lamp", t->lamp, t->matt, at, angle);
            t->builder->lights[t->lamp_count++] = (clip_light){
                .intensity = {34, 23, 11}, .position = {at.x, 4.33f, at.z}, .range = 15};
        }
        if (pick(t, 5) < 2) {
            place(t, "car", car, t->glossy,
                  clip_mat4_mul_point(world_from_side, clip_v3(27, 0, 0.9f * along)),
                  angle + CLIP_PI);
        }
    }
}

static void build_block(town *t, clip_vec3 middle) {
    place(t, "ground", t->ground, t->matt, middle, 0);
    for (int row = -1; row <= 1; row++) {
        for (int column = -1; column <= 1; column++) {
            const uint32_t kind = pick(t, HOUSE_KINDS);
            const house_meshes house = t->houses[kind];
            const clip_vec3 offset = {(float)column, 0, (float)row};
            const clip_vec3 at = clip_vec3_add(middle, clip_vec3_scale(offset, HOUSE_SIDE + 0.3f));
            const double angle = pick(t, 4) * CLIP_PI / 2;
            if (row || column) { // The middle is a courtyard.
                place(t, "house", house.walls, t->matt, at, angle);
                if (kind % 3 == 0) {
                    t->builder->nodes[LIT_WINDOWS] =
                        place(t, "windows", house.panes, t->lit_glass, at, angle);
                } else {
                    place(t, "windows", house.panes, t->glass, at, angle);
                }
            }
        }
    }
    for (int side = 0; side < 4; side++) {
        line_street(t, middle, side * CLIP_PI / 2);
    }
}

static clip_material_desc describe_glass(bool lit) {
    clip_material_desc glass = describe_material(0xFFFFFF, 0, 0.15f);
    glass.emissive = lit ? clip_v3(0.75f, 0.42f, 0.14f) : clip_v3(0, 0, 0);
    return glass;
}

static void build(scene_builder *builder) {
    town t = {.builder = builder, .random = 1};
    builder->lights = calloc(LAMPS, sizeof *builder->lights);
    if (!builder->lights) {
        clip_fail(first_error(builder), CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the lamps");
        return;
    }
    t.matt = add_material(builder, describe_material(0xFFFFFF, 0, 0.9f));
    t.glossy = add_material(builder, describe_material(0xFFFFFF, 0, 0.3f));
    t.glass = add_material(builder, describe_glass(false));
    t.lit_glass = add_material(builder, describe_glass(false));
    t.lamp = add_lamp_mesh(builder);
    t.ground = add_ground_mesh(builder);
    for (uint32_t i = 0; i < HOUSE_KINDS; i++) {
        t.houses[i] = add_house_meshes(builder, i);
    }
    for (uint32_t i = 0; i < TREE_KINDS; i++) {
        t.trees[i] = add_tree_mesh(builder, i);
    }
    for (uint32_t i = 0; i < CAR_KINDS; i++) {
        t.cars[i] = add_car_mesh(builder, i);
    }
    const float first = TOWN_PITCH * (1 - BLOCKS) / 2;
    for (int row = 0; row < BLOCKS; row++) {
        for (int column = 0; column < BLOCKS; column++) {
            build_block(&t, clip_v3(first + TOWN_PITCH * (float)column, 0,
                                    first + TOWN_PITCH * (float)row));
        }
    }
}

// A glowing box round each lamp's glass. Their parent, which is returned, has their material.
static clip_node add_lanterns(scene_builder *builder) {
    clip_material_desc glow = describe_material(0xFFEFC4, 0, 1);
    glow.unlit = true;
    clip_node_desc desc = {.name = "lanterns", .material = add_material(builder, glow)};
    desc.parent = clip_node_add(builder->scene, &desc, first_error(builder));
    desc.name = "lantern";
    desc.mesh = shape_mesh(builder, CLIP_SHAPE_CUBE);
    for (uint32_t i = 0; i < LAMPS; i++) {
        desc.transform =
            (clip_transform){builder->lights[i].position, clip_quat_identity(), all_axes(0.4f)};
        clip_node_add(builder->scene, &desc, first_error(builder));
    }
    return desc.parent;
}

// Only the change between day and night does anything.
static void pose(scene_builder *builder, double time) {
    (void)time;
    const bool night = builder->sliders[NIGHT] > 0;
    clip_node_desc node;
    if (night == (builder->light_count > 0) ||
        !clip_node_get(builder->scene, builder->nodes[LIT_WINDOWS], &node, first_error(builder))) {
        return;
    }
    builder->light_count = night ? LAMPS : 0;
    const clip_material_desc glass = describe_glass(night);
    clip_material_set(builder->scene, node.material, &glass, first_error(builder));
    if (night) {
        builder->nodes[LANTERNS] = add_lanterns(builder);
    } else if (clip_node_get(builder->scene, builder->nodes[LANTERNS], &node, NULL)) {
        clip_node_remove(builder->scene, builder->nodes[LANTERNS], first_error(builder));
        clip_material_remove(builder->scene, node.material, first_error(builder));
    }
}

static void adjust_lighting(const scene_builder *builder, clip_lighting *lighting) {
    if (builder->sliders[NIGHT] > 0) {
        lighting->environment = CLIP_ENVIRONMENT_SKY;
        lighting->to_sun = clip_v3(-0.3f, -0.22f, -0.93f);
        lighting->show_environment = true;
        lighting->background = hex_color(0x2C3248, 1); // For the fog: the sky's at the horizon.
    }
}

// The walk and the climb carry the user's camera along, so the mouse and keys still work.
static void adjust_view(const scene_builder *builder, frame_builder *frame, double time) {
    const float walking = builder->sliders[WALK], climb = builder->sliders[ROOFS];
    const clip_vec3 moved = {0, 62 * climb, -110 * walking * sine_wave(time, 150)};
    const clip_quat turn =
        clip_quat_axis_angle(clip_v3(0, 1, 0), 0.6f * walking * sine_wave(time, 19));
    clip_camera *camera = &frame->camera;
    clip_vec3 gaze = clip_quat_rotate(turn, clip_vec3_sub(camera->target, camera->eye));
    gaze.y -= 0.45f * climb * clip_vec3_length(gaze);
    camera->eye = clip_vec3_add(camera->eye, moved);
    camera->target = clip_vec3_add(camera->eye, gaze);
}

const scene_spec town_scene = {
    .hint = "Drag roofs to rise above the street; press O to see what the houses hide.",
    .camera = {{1, 1.7f, 10.5f},
               {-3.5f, 4.2f, -9.5f},
               {0, 1, 0},
               DEGREES(55),
               .z_near = 0.5,
               .z_far = 640},
    .lighting = {.to_sun = {0.55f, 0.72f, 0.62f},
                 .background = {200, 216, 232, 255},
                 .fog_distance = 640,
                 .shadows = true},
    .sliders = {{"walk", 0, 1, .start = 1, .toggle = true},
                {"roofs", 0, 1, .start = 0},
                {"night", 0, 1, .toggle = true}},
    .build = build,
    .pose = pose,
    .adjust_view = adjust_view,
    .adjust_lighting = adjust_lighting,
};
