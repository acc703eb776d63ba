// A jointed arm, walked with the matrix stack: each joint multiplies the top, and each part is
// placed between a push and a pop so that its own scale reaches nothing below it.
#include "scenes/scene_builder.h"

enum { TURN, SHOULDER, ELBOW, WRIST, GRIP, SWAY };
enum { JOINTS = 4, FIRST_PART = JOINTS };

static const char *const joint_names[JOINTS] = {"B", "B*S", "B*S*E", "B*S*E*W"};

// The same walk makes the nodes the first time, and places them after that.
typedef struct walk {
    scene_builder *builder;
    clip_stack stack;
    uint32_t next_part;
} walk;

static void part(walk *w, const char *name, clip_shape shape, uint32_t color, clip_vec3 center,
                 clip_vec3 size) {
    clip_node *node = &w->builder->nodes[w->next_part++];
    if (!node->id) {
        *node = add_shape(w->builder, name, shape, add_paint(w->builder, color), center, size);
    }
    clip_stack_push(&w->stack);
    clip_stack_mul(&w->stack, clip_mat4_translate(center));
    clip_stack_mul(&w->stack, clip_mat4_scale(size));
    set_node_matrix(w->builder, *node, w->stack.top);
    clip_stack_pop(&w->stack);
}

// Goes up the previous limb and turns. An empty node keeps the joint's frame for the guides.
static void joint(walk *w, int index, float height, clip_mat4 turn) {
    clip_stack_mul(&w->stack, clip_mat4_translate(clip_v3(0, height, 0)));
    clip_stack_mul(&w->stack, turn);
    set_node_matrix(w->builder, w->builder->nodes[index], w->stack.top);
}

static void limb(walk *w, const char *name, uint32_t color, float length, float width) {
    clip_stack_push(&w->stack);
    clip_stack_mul(&w->stack, clip_mat4_rotate_x(CLIP_PI / 2));
    part(w, "hinge", CLIP_SHAPE_CYLINDER, SLATE, clip_v3(0, 0, 0), all_axes(width * 1.55f));
    clip_stack_pop(&w->stack);
    part(w, name, CLIP_SHAPE_CUBE, color, clip_v3(0, length / 2, 0), clip_v3(width, length, width));
}

static void pose(scene_builder *builder, double time) {
    const float *degrees = builder->sliders, sway = builder->sliders[SWAY];
    walk w = {builder, clip_stack_identity(), FIRST_PART};
    joint(&w, 0, 0.2f,
          clip_mat4_rotate_y(clip_radians(degrees[TURN] + 25 * sway * sine_wave(time, 11))));
    part(&w, "turntable", CLIP_SHAPE_CYLINDER, CHALK, clip_v3(0, 0.12f, 0),
         clip_v3(1.5f, 0.24f, 1.5f));
    part(&w, "post", CLIP_SHAPE_CUBE, CHALK, clip_v3(0, 0.5f, 0), clip_v3(0.8f, 0.6f, 0.6f));
    joint(&w, 1, 0.85f,
          clip_mat4_rotate_z(clip_radians(degrees[SHOULDER] + 12 * sway * sine_wave(time, 7))));
    limb(&w, "upper arm", AMBER, 2.2f, 0.48f);
    joint(&w, 2, 2.2f,
          clip_mat4_rotate_z(clip_radians(degrees[ELBOW] + 18 * sway * sine_wave(time, 5))));
    limb(&w, "forearm", CORAL, 2, 0.38f);
    joint(&w, 3, 2,
          clip_mat4_rotate_z(clip_radians(degrees[WRIST] + 25 * sway * sine_wave(time, 3))));
    limb(&w, "hand", TEAL, 0.55f, 0.3f);
    part(&w, "palm", CLIP_SHAPE_CUBE, TEAL, clip_v3(0, 0.6f, 0), clip_v3(0.95f, 0.14f, 0.36f));
    for (int side = -1; side <= 1; side += 2) { // Two children of one parent.
        clip_stack_push(&w.stack);
        clip_stack_mul(&w.stack,
                       clip_mat4_translate(clip_v3((float)side * degrees[GRIP] * 0.4f, 0.67f, 0)));
        part(&w, "finger", CLIP_SHAPE_CUBE, CHALK, clip_v3(0, 0.27f, 0),
             clip_v3(0.1f, 0.54f, 0.28f));
        clip_stack_pop(&w.stack);
    }
    builder->overlay_node = builder->nodes[JOINTS - 1];
}

static void build(scene_builder *builder) {
    add_floor(builder, CLIP_SHAPE_CYLINDER, 8, 8);
    add_shape(builder, "foot", CLIP_SHAPE_CYLINDER, add_paint(builder, SLATE), clip_v3(0, 0.1f, 0),
              clip_v3(2, 0.2f, 2));
    add_shape(builder, "ball", CLIP_SHAPE_SPHERE, add_metal(builder, 0x8FB8F5),
              clip_v3(2.7f, 0.3f, 0.6f), all_axes(0.6f));
    for (int i = 0; i < JOINTS; i++) {
        builder->nodes[i] = add_node(builder, joint_names[i], (clip_mesh){0}, (clip_material){0},
                                     clip_v3(0, 0, 0), all_axes(1));
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    guide_caption(frame, INK, "B base, S shoulder, E elbow, W wrist");
    for (int i = 0; i < JOINTS; i++) {
        const clip_mat4 joint = clip_node_world_matrix(builder->scene, builder->nodes[i]);
        const clip_vec3 front = {0, i ? 0 : 0.26f, i ? 0.4f : 0};
        guide_axes(frame, clip_mat4_mul(joint, clip_mat4_translate(front)), i ? 0.8f : 1.4f, 2.5f);
        guide_label(frame, clip_mat4_mul_point(joint, clip_v3(i ? -0.85f : -1.3f, 0, 0)), INK,
                    joint_names[i]);
    }
}

const scene_spec hierarchy_scene = {
    .hint =
        "Turn the shoulder: its matrix S is a factor of every part after it, so they all follow.",
    .camera = {{2.2f, 4.8f, 11.5f}, {0.2f, 2.2f, 0}, {0, 1, 0}, .fov_y = DEGREES(44)},
    .keep_clear = {-0.92f, 0.85f, -0.92f, 0.75f},
    .lighting = DEFAULT_LIGHTING,
    .sliders = {{"base", -180, 180, .start = 0},
                {"shoulder", -70, 70, .start = 12},
                {"elbow", -140, 140, .start = -88},
                {"wrist", -100, 100, .start = -58},
                {"grip", 0.13f, 1, .start = 0.9f},
                {"sway", 0, 1, .start = 1, .toggle = true}},
    .build = build,
    .pose = pose,
    .annotate = annotate,
};
