// Pairs of plates from centimetres to hundreds of kilometres away, each as large as it is far. The
// red one lies wholly behind the green one, so every red pixel is the depth buffer's error.
#include "scenes/scene_builder.h"

enum { GAP_PERCENT, COLUMNS = 5 };

static const struct {
    float distance;
    const char *name;
} pairs[] = {{0.05f, "5 cm"}, {0.5f, "50 cm"},  {5, "5 m"},     {50, "50 m"},    {200, "200 m"},
             {500, "500 m"},  {1500, "1.5 km"}, {5000, "5 km"}, {5e4f, "50 km"}, {2e5f, "200 km"}};

// Where a pair appears, at distance 1.
static clip_vec3 direction(uint32_t pair) {
    return clip_v3(0.19f * ((float)(pair % COLUMNS) - 1.6f), pair < COLUMNS ? 0.14f : -0.1f, -1);
}

static clip_color tick(float u, float v) {
    const float stroke = u < 0.43f ? 0.26f + u : 1.12f - u;
    const bool marked = u > 0.22f && u < 0.8f && fabsf(v - stroke) < 0.07f;
    return hex_color(marked                                             ? 0xD8F5DC
                     : v < 0.08f || v > 0.92f || u < 0.08f || u > 0.92f ? 0x1E7A48
                                                                        : 0x2FA562,
                     1);
}

// The red material comes first and so is drawn first: where the depths are equal, red stays.
static void build(scene_builder *builder) {
    clip_material_desc red = describe_material(0xF03028, 0, 1),
                       green = describe_material(0xFFFFFF, 0, 1);
    green.maps[CLIP_MAP_BASE_COLOR] = add_texture_map(builder, tick, 128, 1);
    red.unlit = green.unlit = red.double_sided = green.double_sided = true;
    const clip_material back = add_material(builder, red), front = add_material(builder, green);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const clip_vec3 anywhere = {0};
        builder->nodes[2 * i] =
            add_shape(builder, phrase_of("red plate at %s", pairs[i].name).text, CLIP_SHAPE_SQUARE,
                      back, anywhere, all_axes(0.142f * pairs[i].distance));
        builder->nodes[2 * i + 1] =
            add_shape(builder, phrase_of("green plate at %s", pairs[i].name).text,
                      CLIP_SHAPE_SQUARE, front, anywhere, all_axes(0.17f * pairs[i].distance));
    }
}

// Turned a little, so that a plate spans many steps of the depth buffer.
static void pose(scene_builder *builder, double time) {
    const clip_quat upright = clip_quat_axis_angle(clip_v3(1, 0, 0), CLIP_PI / 2);
    const clip_quat turn =
        clip_quat_axis_angle(clip_v3(-0.6f, -1, 0), 0.3 + 0.08 * sine_wave(time, 9));
    for (uint32_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        const float distance =
            pairs[i / 2].distance * (i % 2 ? 1 : 1 + builder->sliders[GAP_PERCENT] / 100);
        move_node(builder, builder->nodes[i], clip_vec3_scale(direction(i / 2), distance),
                  clip_quat_mul(turn, upright));
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    (void)builder;
    for (uint32_t i = 0; i < COUNT_OF(pairs); i++) {
        const clip_vec3 below = clip_vec3_add(direction(i), clip_v3(0, -0.112f, 0));
        guide_label(frame, clip_vec3_scale(below, pairs[i].distance), INK, pairs[i].name);
    }
}

const scene_spec horizon_scene = {
    .hint = "Each red plate is just behind a green one: set depth to reversed and the red goes.",
    .camera =
        {{0, 0, 0}, {0, 0, -0.05f}, {0, 1, 0}, .fov_y = DEGREES(40), .z_near = 0.01, .z_far = 1e6},
    .keep_clear = {-1.08f, 1.55f, -0.62f, 0.65f},
    .lighting = {.background = {120, 140, 170, 255}, .background_top = {24, 34, 62, 255}},
    .sliders = {{"gap-percent", 0.01f, 2, .start = 0.1f}},
    .build = build,
    .pose = pose,
    .annotate = annotate,
};
