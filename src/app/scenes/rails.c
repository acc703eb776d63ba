// What a lens does: parallel lines, the dolly zoom, an off-centre lens and the viewport. Beside the
// track, a central projection throws a wire cube onto a pane of glass.
#include "scenes/scene_builder.h"

enum {
    DOLLY,
    SHIFT_X,
    SHIFT_Y,
    EYE_DISTANCE,
    VIEWPORT_X,
    VIEWPORT_Y,
    VIEWPORT_WIDTH,
    VIEWPORT_HEIGHT
};
enum { EYE, PANE };

static const float LENGTH = 150;

// The pane's own space: it is the plane z = 0, and the eye is on +Z.
static clip_mat4 world_from_pane(void) {
    return clip_mat4_mul(clip_mat4_translate(clip_v3(3.7f, 1.5f, -1)), clip_mat4_rotate_y(-0.95));
}

static void build_track(scene_builder *builder) {
    const float middle = 20 - LENGTH / 2;
    const clip_material steel = add_metal(builder, 0xD0D4DC), wood = add_paint(builder, 0x6B4A32),
                        white = add_paint(builder, CHALK), pine = add_paint(builder, 0x3C7A4A);
    add_shape(builder, "ground", CLIP_SHAPE_SQUARE,
              add_material(builder, describe_material(0x7E9460, 0, 1)), clip_v3(0, -0.12f, middle),
              clip_v3(LENGTH, 1, LENGTH));
    add_shape(builder, "ballast", CLIP_SHAPE_CUBE,
              add_material(builder, describe_material(0x948E84, 0, 1)), clip_v3(0, -0.1f, middle),
              clip_v3(3, 0.2f, LENGTH));
    for (int side = -1; side <= 1; side += 2) {
        add_shape(builder, "rail", CLIP_SHAPE_CUBE, steel,
                  clip_v3(0.72f * (float)side, 0.17f, middle), clip_v3(0.1f, 0.14f, LENGTH));
    }
    for (int i = 0; i < (int)LENGTH; i++) {
        const float z = 19.5f - (float)i;
        add_shape(builder, "sleeper", CLIP_SHAPE_CUBE, wood, clip_v3(0, 0.05f, z),
                  clip_v3(2.2f, 0.1f, 0.3f));
        if (i % 8 == 2 && z < 3 && z > 40 - LENGTH) {
            add_shape(builder, "pole", CLIP_SHAPE_CYLINDER, white, clip_v3(-2.2f, 1.8f, z),
                      clip_v3(0.14f, 3.8f, 0.14f));
            add_shape(builder, "tree", CLIP_SHAPE_CONE, pine, clip_v3(-6, 1.9f, z - 6),
                      clip_v3(2, 4, 2));
            add_shape(builder, "tree", CLIP_SHAPE_CONE, pine, clip_v3(6, 1.9f, z - 18),
                      clip_v3(2, 4, 2));
        }
    }
}

static void build(scene_builder *builder) {
    const clip_vec3 anywhere = {0};
    build_track(builder);
    builder->overlay_node =
        add_node(builder, "letter F", add_letter_mesh(builder, 1), add_paint(builder, CORAL),
                 clip_v3(0, 0.1f, 0), all_axes(1.5f));
    clip_material_desc glass = describe_material(0x1A2438, 0, 0.2f);
    glass.alpha_mode = CLIP_ALPHA_BLEND;
    glass.base_color.w = 0.6f;
    builder->nodes[PANE] = add_shape(builder, "pane", CLIP_SHAPE_CUBE, add_material(builder, glass),
                                     anywhere, all_axes(1));
    set_node_matrix(builder, builder->nodes[PANE],
                    clip_mat4_mul(world_from_pane(), clip_mat4_scale(clip_v3(2, 2, 0.01f))));
    builder->nodes[EYE] = add_shape(builder, "eye", CLIP_SHAPE_SPHERE, add_paint(builder, AMBER),
                                    anywhere, all_axes(0.16f));
}

static void pose(scene_builder *builder, double time) {
    (void)time;
    move_node(builder, builder->nodes[EYE],
              clip_mat4_mul_point(world_from_pane(), clip_v3(0, 0, builder->sliders[EYE_DISTANCE])),
              clip_quat_identity());
}

static void adjust_view(const scene_builder *builder, frame_builder *frame, double time) {
    (void)time;
    const float *sliders = builder->sliders;
    // Stepping back and narrowing the lens by the same factor keeps the target's size.
    clip_camera *camera = &frame->camera;
    camera->eye = clip_vec3_lerp(camera->target, camera->eye, sliders[DOLLY]);
    camera->fov_y = 2 * atan(tan(camera->fov_y / 2) / sliders[DOLLY]);
    camera->shift_x += sliders[SHIFT_X];
    camera->shift_y += sliders[SHIFT_Y];
    // The viewport comes after the projection, which knows nothing of it: so the picture stretches.
    const rect all = frame->viewport;
    frame->viewport =
        (rect){all.width * sliders[VIEWPORT_X], all.height * sliders[VIEWPORT_Y],
               all.width * sliders[VIEWPORT_WIDTH], all.height * sliders[VIEWPORT_HEIGHT]};
}

// What lies outside the viewport is only cleared, and would pass for sky.
static void shade_around_viewport(const frame_builder *frame) {
    const rect v = frame->viewport;
    const float width = (float)frame->width, height = (float)frame->height;
    if (frame->canvas && (v.x != 0 || v.y != 0 || v.width < width || v.height < height)) {
        const rect around[] = {{0, 0, width, fmaxf(v.y, 0)},
                               {0, v.y + v.height, width, height},
                               {0, v.y, fmaxf(v.x, 0), v.height},
                               {v.x + v.width, v.y, width, v.height}};
        for (size_t i = 0; i < COUNT_OF(around); i++) {
            canvas_fill(frame->canvas, around[i], hex_color(0x282C36, 1));
        }
        canvas_frame(frame->canvas, v, ACCENT);
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    shade_around_viewport(frame);
    const float distance = builder->sliders[EYE_DISTANCE];
    const clip_mat4 central = clip_central_projection(distance), to_world = world_from_pane();
    const clip_vec3 eye = clip_mat4_mul_point(to_world, clip_v3(0, 0, distance));
    const clip_box cube = {{-0.8f, -0.8f, -2.3f}, {0.8f, 0.8f, -0.7f}};
    clip_vec3 corners[8], images[8];
    for (int i = 0; i < 8; i++) {
        const clip_vec3 corner = clip_box_corner(cube, i);
        const clip_vec3 image =
            clip_vec4_divide(clip_mat4_mul_vec4(central, clip_point(corner))).value;
        corners[i] = clip_mat4_mul_point(to_world, corner);
        images[i] = clip_mat4_mul_point(to_world, clip_v3(image.x, image.y, 0.01f));
        guide_line(frame, eye, corners[i], hex_color(0xFFFFFF, 0.3f), 1);
    }
    guide_box(frame, corners, hex_color(0x1848B0, 1), 2.5f);
    guide_box(frame, images, ACCENT, 2.5f);
    guide_label(frame, clip_mat4_mul_point(to_world, clip_v3(0, 1.35f, 0)), INK,
                phrase_of("central projection: w = 1 - z/%.1f", distance).text);
}

const scene_spec rails_scene = {
    .hint = "Press 5 and the rails stop meeting; drag dolly and only the F keeps its size.",
    .camera = {{0, 3, 10}, {0, 0.9f, 0}, {0, 1, 0}, .fov_y = DEGREES(45)},
    .keep_clear = {-0.2f, 1.3f, -0.25f, 0.55f},
    .lighting = {.background = {196, 212, 230, 255}, .shadows = true, .fog_distance = 190},
    .sliders = {{"dolly", 0.4f, 4, .start = 1},
                {"shift-x", -1, 1, .start = 0},
                {"shift-y", -1, 1, .start = 0},
                {"eye-distance", 0.5f, 6, .start = 2.2f},
                {"viewport-x", -0.5f, 0.7f, .start = 0},
                {"viewport-y", -0.5f, 0.7f, .start = 0},
                {"viewport-w", 0.3f, 1, .start = 1},
                {"viewport-h", 0.3f, 1, .start = 1}},
    .still = true,
    .build = build,
    .pose = pose,
    .adjust_view = adjust_view,
    .annotate = annotate,
};
