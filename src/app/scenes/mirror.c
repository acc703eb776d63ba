// A mirror in two views. The first draws the world through a reflection matrix, with its near plane
// laid onto the mirror so that nothing from behind the glass gets in. The second draws the world as
// it is, and lets the first show through the mirror's surface.
#include "scenes/scene_builder.h"

enum { TILT, OBLIQUE, CUT_HEIGHT, CUT_SLOPE };
enum { GLASS, RIM, KNOT };
enum { WORLD_LAYER = 1, MIRROR_LAYER = 2 };

static const clip_vec3 ONION = {1.3f, 1.45f, -1.7f};

static clip_quat tilt(const scene_builder *builder) {
    return clip_quat_axis_angle(clip_v3(0, 0, 1), clip_radians(builder->sliders[TILT]));
}

static clip_plane cut(const scene_builder *builder) {
    return clip_plane_through(
        clip_v3(ONION.x, builder->sliders[CUT_HEIGHT], ONION.z),
        clip_v3(-0.4f * builder->sliders[CUT_SLOPE], -1, -builder->sliders[CUT_SLOPE]));
}

static clip_plane mirror_plane(const scene_builder *builder) {
    return clip_plane_through(clip_v3(0, 0, 0), clip_quat_rotate(tilt(builder), clip_v3(0, 1, 0)));
}

static void build(scene_builder *builder) {
    const clip_vec3 origin = {0};
    clip_material_desc glass = describe_material(0x9CC4E4, 0, 0.6f);
    glass.alpha_mode = CLIP_ALPHA_PORTAL;
    glass.base_color.w = 0.13f;
    builder->nodes[GLASS] = add_shape(builder, "mirror", CLIP_SHAPE_SQUARE,
                                      add_material(builder, glass), origin, clip_v3(8, 1, 7));
    builder->nodes[RIM] =
        add_shape(builder, "mirror's back", CLIP_SHAPE_CUBE, add_metal(builder, 0xC9A060), origin,
                  clip_v3(8.3f, 0.14f, 7.3f));
    clip_node_set_layers(builder->scene, builder->nodes[GLASS], MIRROR_LAYER, first_error(builder));
    clip_node_set_layers(builder->scene, builder->nodes[RIM], MIRROR_LAYER, first_error(builder));

    static const uint32_t skins[] = {AZURE, CHALK, TEAL, AMBER};
    for (size_t i = 0; i < COUNT_OF(skins); i++) {
        add_shape(builder, "onion", CLIP_SHAPE_SPHERE, add_paint(builder, skins[i]), ONION,
                  all_axes(2.5f - 0.55f * (float)i));
    }
    builder->overlay_node =
        add_node(builder, "letter F", add_letter_mesh(builder, 1), add_paint(builder, CORAL),
                 clip_v3(-2.6f, 0.15f, -1.8f), all_axes(1.7f));
    builder->nodes[KNOT] = add_node(builder, "knot", add_knot_mesh(builder, 120, 12),
                                    add_metal(builder, 0xFFCB70), origin, all_axes(1.1f));
    // Most of this one is under the mirror, and comes up through it without the oblique plane.
    add_shape(builder, "buoy", CLIP_SHAPE_SPHERE, add_paint(builder, VIOLET),
              clip_v3(2.9f, -0.3f, 1.2f), all_axes(1.4f));
}

static void pose(scene_builder *builder, double time) {
    move_node(builder, builder->nodes[GLASS], clip_v3(0, 0, 0), tilt(builder));
    move_node(builder, builder->nodes[RIM], clip_quat_rotate(tilt(builder), clip_v3(0, -0.1f, 0)),
              tilt(builder));
    move_node(builder, builder->nodes[KNOT], clip_v3(-0.8f, 0.62f, -0.4f),
              clip_quat_axis_angle(clip_v3(0, 1, 0), 0.6 * time));
}

static void adjust_view(const scene_builder *builder, frame_builder *frame, double time) {
    (void)time;
    frame->planes[frame->camera_view.clip_plane_count++] = cut(builder);
}

static void add_views(const scene_builder *builder, frame_builder *frame) {
    const clip_plane mirror = mirror_plane(builder);
    clip_view reflection = frame->camera_view;
    reflection.layers = WORLD_LAYER;
    reflection.view_from_world =
        clip_mat4_mul(reflection.view_from_world, clip_mat4_reflect(mirror));
    if (builder->sliders[OBLIQUE] > 0) {
        reflection.clip_from_view =
            clip_projection_oblique(frame->lens, frame->setup.convention,
                                    clip_plane_transform(mirror, reflection.view_from_world));
    }
    // From behind the mirror there is no such projection, and no reflection to see.
    if (!clip_mat4_is_zero(reflection.clip_from_view)) {
        frame->views[frame->view_count++] = reflection;
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    const clip_plane plane = cut(builder);
    clip_vec3 corners[4];
    for (int i = 0; i < 4; i++) {
        const float x = ONION.x + (i == 1 || i == 2 ? 1.6f : -1.6f),
                    z = ONION.z + (i < 2 ? -1.6f : 1.6f);
        corners[i] =
            clip_v3(x, -(plane.normal.x * x + plane.normal.z * z + plane.d) / plane.normal.y, z);
    }
    for (int i = 0; i < 4; i++) {
        guide_line(frame, corners[i], corners[(i + 1) % 4], ACCENT, 1.5f);
    }
    guide_label(frame, corners[1], ACCENT, "clip plane");
    if (frame->view_count > 1) {
        guide_label(frame, clip_v3(-1.3f, 0, 3.4f), INK,
                    phrase_of("V is multiplied by\n%.200sP's z row becomes\n%.100s",
                              matrix_rows_text(clip_mat4_reflect(mirror_plane(builder)), 0, 3).text,
                              matrix_rows_text(frame->views[0].clip_from_view, 2, 1).text)
                        .text);
    }
}

const scene_spec mirror_scene = {
    .hint = "Turn oblique off: the violet ball's sunken half gets into the reflection.",
    .camera = {{1, 4.2f, 10.2f}, {-0.3f, 0.1f, 0}, {0, 1, 0}, .fov_y = DEGREES(38)},
    .keep_clear = {-0.8f, 1.15f, -0.72f, 0.74f},
    .lighting = DEFAULT_LIGHTING,
    .sliders = {{"tilt", -8, 8, .start = 0},
                {"oblique", 0, 1, .start = 1, .toggle = true},
                {"cut-height", 1.6f, 2.8f, .start = 1.85f},
                {"cut-slope", -0.22f, 0.22f, .start = 0.22f}},
    .build = build,
    .pose = pose,
    .adjust_view = adjust_view,
    .add_views = add_views,
    .annotate = annotate,
};
