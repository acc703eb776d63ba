// The first thing seen: lit, textured and moving, and lopsided so that any flip shows.
#include "scenes/scene_builder.h"

enum { KNOT, CRATE, BALL, RING, MOON, MOON_COUNT = 3 };

// An arrow that points up, with a dot in the top left corner.
static clip_color crate_face(float u, float v) {
    const float from_middle = fabsf(u - 0.5f);
    const bool rim = fmaxf(from_middle, fabsf(v - 0.5f)) > 0.45f;
    const bool arrow =
        v < 0.52f ? from_middle < (v - 0.18f) * 0.8f : from_middle < 0.09f && v < 0.82f;
    const bool dot = hypotf(u - 0.19f, v - 0.19f) < 0.07f;
    return hex_color(rim ? 0x1F4C94 : arrow ? CHALK : dot ? AMBER : AZURE, 1);
}

static clip_color ball_stripes(float u, float v) {
    const uint32_t stripe = (uint32_t)(u * 12);
    return hex_color(stripe % 2 || fabsf(v - 0.5f) > 0.42f ? CHALK : rainbow_color(stripe / 2), 1);
}

static clip_material printed(scene_builder *builder, texel_function *pattern) {
    clip_material_desc desc = describe_material(0xFFFFFF, 0, 0.35f);
    desc.maps[CLIP_MAP_BASE_COLOR] = add_texture_map(builder, pattern, 256, 1);
    return add_material(builder, desc);
}

static void build(scene_builder *builder) {
    const clip_vec3 anywhere = {0};
    const clip_material chalk = add_paint(builder, CHALK), silver = add_metal(builder, 0xE0E4EA);
    add_floor(builder, CLIP_SHAPE_CYLINDER, 9.6f, 9.6f);
    const clip_node letter = add_node(builder, "letter F", add_letter_mesh(builder, 1),
                                      add_paint(builder, CORAL), anywhere, all_axes(2.7f));
    move_node(builder, letter, clip_v3(-2.5f, 0, -1), clip_quat_axis_angle(clip_v3(0, 1, 0), 0.6));

    add_shape(builder, "pedestal", CLIP_SHAPE_CYLINDER, chalk, clip_v3(0, 0.35f, 0),
              clip_v3(1.5f, 0.7f, 1.5f));
    builder->nodes[KNOT] = add_node(builder, "knot", add_knot_mesh(builder, 160, 16),
                                    add_metal(builder, 0xFFCB70), anywhere, all_axes(2));
    for (uint32_t i = 0; i < MOON_COUNT; i++) {
        builder->nodes[MOON + i] =
            add_shape(builder, "moon", CLIP_SHAPE_SPHERE, silver, anywhere, all_axes(0.3f));
    }
    builder->overlay_node = builder->nodes[CRATE] = add_shape(
        builder, "crate", CLIP_SHAPE_CUBE, printed(builder, crate_face), anywhere, all_axes(1.15f));
    builder->nodes[BALL] = add_shape(builder, "ball", CLIP_SHAPE_SPHERE,
                                     printed(builder, ball_stripes), anywhere, all_axes(1));
    add_shape(builder, "cone", CLIP_SHAPE_CONE, add_paint(builder, TEAL), clip_v3(0.9f, 0.5f, 3.2f),
              clip_v3(0.7f, 1, 0.7f));
    builder->nodes[RING] = add_shape(builder, "ring", CLIP_SHAPE_TORUS,
                                     add_metal(builder, 0xF0A080), anywhere, all_axes(1));

    // Steps that rise to the right.
    for (uint32_t i = 0; i < 6; i++) {
        const float angle = -0.25f + 0.26f * (float)i, height = 0.7f + 0.3f * (float)i;
        add_shape(builder, "column", CLIP_SHAPE_CYLINDER, add_paint(builder, rainbow_color(i)),
                  clip_v3(3.9f * sinf(angle), height / 2, -3.9f * cosf(angle)),
                  clip_v3(0.66f, height, 0.66f));
    }
}

static void pose(scene_builder *builder, double time) {
    const clip_vec3 up = {0, 1, 0};
    move_node(builder, builder->nodes[KNOT], clip_v3(0, 1.85f + 0.06f * sine_wave(time, 4), 0),
              clip_quat_axis_angle(up, 0.5 + 0.5 * time));
    for (uint32_t i = 0; i < MOON_COUNT; i++) {
        const double angle = 0.5 + 2 * CLIP_PI * i / MOON_COUNT - 0.9 * time;
        const clip_quat orbit = clip_quat_axis_angle(clip_v3(-0.3f, 1, 0), angle);
        move_node(builder, builder->nodes[MOON + i],
                  clip_vec3_add(clip_v3(0, 1.85f, 0), clip_quat_rotate(orbit, clip_v3(0, 0, 1.4f))),
                  orbit);
    }
    move_node(builder, builder->nodes[CRATE], clip_v3(2.7f, 0.58f, 0.9f),
              clip_quat_axis_angle(up, -0.2 - 0.3 * time));
    move_node(builder, builder->nodes[BALL],
              clip_v3(-1.7f, 0.5f + 0.8f * fabsf(sine_wave(time + 0.15, 2.2)), 2.2f),
              clip_quat_axis_angle(clip_v3(1, 0.6f, -0.3f), 0.7 + time));
    move_node(builder, builder->nodes[RING],
              clip_v3(3.9f * sinf(1.05f), 2.72f, -3.9f * cosf(1.05f)),
              clip_quat_mul(clip_quat_axis_angle(up, time),
                            clip_quat_axis_angle(clip_v3(1, 0, 0), CLIP_PI / 2)));
}

const scene_spec gallery_scene = {
    .hint = "Drag to orbit and watch V change; click an object to follow a point to its pixel.",
    .camera = {{2.6f, 4.7f, 11}, {0, 0.55f, 0}, {0, 1, 0}, .fov_y = DEGREES(40)},
    .keep_clear = {-1.2f, 1.2f, -0.91f, 0.68f},
    .lighting = {DEFAULT_BACKGROUND, .shadows = true, .environment = CLIP_ENVIRONMENT_STUDIO},
    .build = build,
    .pose = pose,
};
