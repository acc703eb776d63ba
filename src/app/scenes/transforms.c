// The same move and the same turn in both orders. On the left the turn acts first, so it is about
// the object's own axes; on the right it acts last, about the fixed ones, and swings the object.
#include "scenes/scene_builder.h"

enum {
    MOVE_X,
    MOVE_Y,
    MOVE_Z,
    ANGLE,
    AXIS_TILT,
    AXIS_TURN,
    PIVOT_X,
    SCALE_X,
    SCALE_Y,
    SHEAR,
    MIRROR
};

static const float HEIGHT = 1.5f;
// The left frame is the world's, so that the overlay's M is just what the sliders say.
static const clip_vec3 ORIGINS[2] = {{0, 0, 0}, {4.6f, 0, 0}};
static const clip_vec3 FLOOR = {3, -0.01f, 0};

static clip_vec3 axis(const float *sliders) {
    const clip_mat4 turn = clip_mat4_mul(clip_mat4_rotate_y(clip_radians(sliders[AXIS_TURN])),
                                         clip_mat4_rotate_x(clip_radians(sliders[AXIS_TILT])));
    return clip_mat4_mul_direction(turn, clip_v3(0, 1, 0));
}

// From 0 to 1, `progress` does the first factor; from 1 to 2, the second.
static clip_mat4 placement(const float *sliders, int side, float progress) {
    const float first = fminf(progress, 1), second = fmaxf(progress - 1, 0);
    const clip_vec3 move = {sliders[MOVE_X], sliders[MOVE_Y], sliders[MOVE_Z]};
    const clip_mat4 t = clip_mat4_translate(clip_vec3_scale(move, side ? first : second));
    const clip_mat4 r =
        clip_mat4_rotate_about(clip_v3(sliders[PIVOT_X], 0, 0), axis(sliders),
                               clip_radians(sliders[ANGLE] * (side ? second : first)));
    return side ? clip_mat4_apply_fixed(t, r) : clip_mat4_apply_local(t, r);
}

// The letter's matrix, measured from its own side's origin.
static clip_mat4 model_matrix(const float *sliders, int side) {
    const clip_vec3 scale = {sliders[MIRROR] > 0 ? -sliders[SCALE_X] : sliders[SCALE_X],
                             sliders[SCALE_Y], 1};
    return clip_mat4_mul(
        placement(sliders, side, 2),
        clip_mat4_mul(clip_mat4_shear_xz(sliders[SHEAR], 0), clip_mat4_scale(scale)));
}

static clip_mat4 in_world(int side, clip_mat4 m) {
    return clip_mat4_mul(clip_mat4_translate(ORIGINS[side]), m);
}

static clip_material see_through(scene_builder *builder, uint32_t color, float opacity) {
    clip_material_desc desc = describe_material(color, 0, 0.8f);
    desc.alpha_mode = CLIP_ALPHA_BLEND;
    desc.base_color.w = opacity;
    return add_material(builder, desc);
}

static void build(scene_builder *builder) {
    // A letter that is turned under the floor can still be seen.
    add_shape(builder, "floor", CLIP_SHAPE_SQUARE, see_through(builder, 0x8A909C, 0.6f), FLOOR,
              clip_v3(10, 1, 10));
    const clip_mesh letter = add_letter_mesh(builder, HEIGHT);
    for (int side = 0; side < 2; side++) {
        add_node(builder, "where it started", letter, see_through(builder, 0xFFFFFF, 0.25f),
                 ORIGINS[side], all_axes(1));
        builder->nodes[side] =
            add_node(builder, side ? "R * T" : "T * R", letter,
                     add_paint(builder, side ? VIOLET : AMBER), ORIGINS[side], all_axes(1));
    }
    builder->overlay_node = builder->nodes[0];
}

static void pose(scene_builder *builder, double time) {
    (void)time;
    for (int side = 0; side < 2; side++) {
        set_node_matrix(builder, builder->nodes[side],
                        in_world(side, model_matrix(builder->sliders, side)));
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    static const char *const captions[] = {"T * R: turn, then move\nturns in the local frame",
                                           "R * T: move, then turn\nturns in the fixed frame"};
    const float *sliders = builder->sliders;
    guide_grid(frame, FLOOR, 1, 5, hex_color(0xFFFFFF, 0.13f));
    for (int side = 0; side < 2; side++) {
        const clip_mat4 model = model_matrix(sliders, side);
        guide_axes(frame, in_world(side, clip_mat4_identity()), 2.3f, 1.5f);
        guide_axes(frame, in_world(side, model), 1.75f, 3.5f);
        const clip_vec3 pivot = clip_vec3_add(ORIGINS[side], clip_v3(sliders[PIVOT_X], 0, 0));
        const clip_vec3 tip = clip_vec3_add(pivot, clip_vec3_scale(axis(sliders), 2.9f));
        guide_line(frame, pivot, tip, ACCENT, 1);
        guide_label(frame, tip, ACCENT, "axis");

        // A dashed line along the path of the letter's top.
        const clip_vec3 top = {0, HEIGHT, 0};
        for (int i = 0; i < 48; i += 2) {
            guide_line(
                frame,
                clip_mat4_mul_point(in_world(side, placement(sliders, side, (float)i / 24)), top),
                clip_mat4_mul_point(in_world(side, placement(sliders, side, (float)(i + 1) / 24)),
                                    top),
                INK, 2);
        }
        guide_label(
            frame, clip_vec3_add(ORIGINS[side], clip_v3(side ? 0 : 1.6f, 0, 3.3f)), INK,
            phrase_of("%s\n%.200s", captions[side], matrix_rows_text(model, 0, 3).text).text);
    }
    for (int i = 0; i < 3; i++) {
        guide_label(frame, clip_v3(i == 0 ? 2.4f : 0, i == 1 ? 2.3f : 0, i == 2 ? 1.4f : 0),
                    AXIS_COLORS[i], phrase_of("%c", 'x' + i).text);
    }
}

const scene_spec transforms_scene = {
    .hint = "Drag the angle: the same move and turn, in the other order, end somewhere else.",
    .camera = {{2.5f, 5.4f, 11.2f}, {2.5f, 0.1f, 0}, {0, 1, 0}, .fov_y = DEGREES(38)},
    .keep_clear = {-0.8f, 1.3f, -0.64f, 0.72f},
    .lighting = DEFAULT_LIGHTING,
    .sliders = {{"move-x", -1.5f, 1.5f, .start = 1.5f},
                {"move-y", -1.5f, 1.5f, .start = 0},
                {"move-z", -1.5f, 1.5f, .start = 0},
                {"angle", -180, 180, .start = -40},
                {"axis-tilt", 0, 90, .start = 0},
                {"axis-turn", -180, 180, .start = 0},
                {"pivot-x", -2, 2, .start = 0},
                {"scale-x", 0.1f, 2, .start = 1},
                {"scale-y", 0.1f, 2, .start = 1},
                {"shear", -1, 1, .start = 0},
                {"mirror", 0, 1, .toggle = true}},
    .still = true,
    .build = build,
    .pose = pose,
    .annotate = annotate,
};
