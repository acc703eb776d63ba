// Homogeneous coordinates made visible. A 2D point (x, y) is the 3D point (x, y, 1), a 3x3 matrix
// is an ordinary linear map of that space, and dividing by w slides each point along its ray from
// the origin back to the plane w = 1. Here w points up.
#include "scenes/scene_builder.h"

enum { ANGLE, SHEARS, MOVE_X, ROW_A, ROW_B, POINT_W };
enum { LIFTED, POINT, IMAGE };

static const float W_UNIT = 2; // The height at which w = 1 is drawn.

// The outline of add_letter_mesh, scaled as in `pose`.
static const clip_vec2 outline[] = {
    {-0.3f, 0},      {-0.08f, 0},    {-0.08f, 0.42f}, {0.22f, 0.42f}, {0.22f, 0.61f},
    {-0.08f, 0.61f}, {-0.08f, 0.8f}, {0.36f, 0.8f},   {0.36f, 1},     {-0.3f, 1}};
static const float LETTER_SIZE = 2.3f;

static clip_vec3 to_world(clip_vec3 xyw) {
    return clip_v3(xyw.x, xyw.z * W_UNIT, -xyw.y);
}

// The three shears that make a rotation come in one after another.
static clip_mat3 transform(const float *sliders) {
    const clip_three_shears rotation = clip_rotation_shears(clip_radians(sliders[ANGLE]));
    clip_mat3 m = clip_mat3_identity();
    for (int i = 0; i < 3; i++) {
        const float part = fminf(fmaxf(sliders[SHEARS] - (float)i, 0), 1);
        const clip_mat3 whole = rotation.shears[i];
        m = clip_mat3_mul(clip_mat3_shear(whole.m[1][0] * part, whole.m[0][1] * part), m);
    }
    m = clip_mat3_mul(clip_mat3_translate(clip_v2(sliders[MOVE_X], 0)), m);
    return clip_mat3_mul(m, clip_mat3_projective(sliders[ROW_A], sliders[ROW_B]));
}

static clip_vec3 lift(clip_mat3 m, clip_vec2 on_letter) {
    return clip_mat3_mul_vec3(
        m, clip_v3(on_letter.x * LETTER_SIZE, (on_letter.y + 0.2f) * LETTER_SIZE, 1));
}

// Only what is in front of the origin has a place on the plane.
static bool divide(clip_vec3 xyw, clip_vec3 *world) {
    const clip_vec2_result xy = clip_vec3_divide(xyw);
    *world = to_world(clip_v3(xy.value.x, xy.value.y, 1));
    return xy.ok && xyw.z > 0.005f;
}

static clip_vec3 sliding_point(const float *sliders) {
    return clip_v3(0.9f, -0.55f, sliders[POINT_W]);
}

static void build(scene_builder *builder) {
    clip_material_desc sheet = describe_material(0x9FC0F0, 0, 1);
    sheet.alpha_mode = CLIP_ALPHA_BLEND;
    sheet.base_color.w = 0.09f;
    sheet.unlit = sheet.double_sided = true;
    const clip_vec3 origin = {0};
    add_shape(builder, "the plane w = 1", CLIP_SHAPE_SQUARE, add_material(builder, sheet),
              clip_v3(0, W_UNIT, 0), all_axes(6));
    add_shape(builder, "origin", CLIP_SHAPE_SPHERE, add_paint(builder, CHALK), origin,
              all_axes(0.16f));
    builder->overlay_node = builder->nodes[LIFTED] =
        add_node(builder, "blue F", add_letter_mesh(builder, 1), add_paint(builder, AZURE), origin,
                 all_axes(1));
    builder->nodes[POINT] = add_shape(builder, "(x, y, w)", CLIP_SHAPE_SPHERE,
                                      add_paint(builder, LEAF), origin, all_axes(0.16f));
    builder->nodes[IMAGE] = add_shape(builder, "(x/w, y/w)", CLIP_SHAPE_SPHERE,
                                      add_paint(builder, LEAF), origin, all_axes(0.16f));
}

static void pose(scene_builder *builder, double time) {
    (void)time;
    const clip_mat3 m = transform(builder->sliders);
    const clip_vec3 corner = to_world(lift(m, clip_v2(0, 0)));
    const clip_mat4 by_rows = clip_mat4_from_rows(
        clip_direction(clip_vec3_sub(to_world(lift(m, clip_v2(1, 0))), corner)),
        clip_direction(clip_vec3_sub(to_world(lift(m, clip_v2(0, 1))), corner)),
        clip_v4(0, 0.1f, 0, 0), clip_point(clip_vec3_add(corner, clip_v3(0, -0.015f, 0))));
    set_node_matrix(builder, builder->nodes[LIFTED], clip_mat4_transpose(by_rows));

    clip_vec3 image;
    const bool finite = divide(sliding_point(builder->sliders), &image);
    move_node(builder, builder->nodes[POINT], to_world(sliding_point(builder->sliders)),
              clip_quat_identity());
    move_node(builder, builder->nodes[IMAGE], finite ? image : clip_v3(0, 0, 0),
              clip_quat_identity());
}

static void annotate_point(const scene_builder *builder, frame_builder *frame) {
    const clip_vec3 point = sliding_point(builder->sliders), origin = {0};
    const clip_color green = hex_color(0x9BE59A, 1);
    clip_vec3 image;
    const bool finite = divide(point, &image);
    guide_line(frame, origin,
               finite && point.z < 1 ? image : clip_vec3_scale(to_world(point), finite ? 1 : 8),
               green, 1.5f);
    guide_label(frame, clip_vec3_add(to_world(point), clip_v3(1.3f, 0.05f, 0)), green,
                phrase_of("(%.2f, %.2f, %.2f)%s", point.x, point.y, point.z,
                          finite ? "" : "\na direction: at infinity")
                    .text);
    if (finite) {
        guide_label(frame, clip_vec3_add(image, clip_v3(0.3f, 0.3f, 0)), green,
                    phrase_of("(%.2f, %.2f)", image.x, -image.z).text);
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    const clip_mat3 m = transform(builder->sliders);
    const clip_vec3 origin = {0};
    guide_grid(frame, clip_v3(0, W_UNIT, 0), 0.5f, 6, hex_color(0xB8CCEE, 0.14f));
    for (size_t i = 0; i < COUNT_OF(outline); i++) {
        const clip_vec3 corner = lift(m, outline[i]);
        clip_vec3 from, to;
        if (divide(corner, &from) && divide(lift(m, outline[(i + 1) % COUNT_OF(outline)]), &to)) {
            guide_line(frame, origin, corner.z > 1 ? to_world(corner) : from,
                       hex_color(CHALK, 0.2f), 1);
            guide_line(frame, from, to, ACCENT, 3);
        }
    }
    static const char *const names[] = {"x", "y", "w"};
    for (int i = 0; i < 3; i++) {
        const clip_vec3 tip = to_world(clip_v3(i == 0 ? 2 : 0, i == 1 ? 2 : 0, i == 2 ? 1.7f : 0));
        guide_line(frame, origin, tip, AXIS_COLORS[i], 2);
        guide_label(frame, tip, AXIS_COLORS[i], names[i]);
    }
    guide_label(frame, clip_v3(2.5f, W_UNIT, -2.5f), INK, "w = 1");
    phrase rows = phrase_of("the 2D matrix\n");
    for (int row = 0; row < 3; row++) {
        phrase_append(&rows, "%5.2f %5.2f %5.2f\n", m.m[0][row] + 0.0, m.m[1][row] + 0.0,
                      m.m[2][row] + 0.0);
    }
    guide_label(frame, clip_v3(1.3f, W_UNIT + 1.1f, -2), INK, rows.text);
    annotate_point(builder, frame);
}

const scene_spec plane_scene = {
    .hint =
        "The matrix moves the blue F in 3D, and dividing by w makes the orange one: drag row-b.",
    .camera = {{2.4f, 6.2f, 8}, {-0.6f, 1.7f, 0}, {0, 1, 0}, .fov_y = DEGREES(36)},
    .keep_clear = {-0.9f, 1.27f, -0.68f, 0.67f},
    .lighting = {.background = {36, 40, 52, 255}, .background_top = {18, 20, 28, 255}},
    .sliders = {{"angle", -150, 150, .start = 25},
                {"shears", 0, 3, .start = 3},
                {"move-x", -2, 2, .start = -0.7f},
                {"row-a", -0.5f, 0.5f, .start = 0},
                {"row-b", -0.5f, 0.5f, .start = 0.15f},
                {"point-w", 0, 1.5f, .start = 0.45f}},
    .still = true,
    .build = build,
    .pose = pose,
    .annotate = annotate,
};
