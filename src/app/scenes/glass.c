// Three kinds of edge, for the multisampling switches to work on: blended panes, a lattice cut out
// by its alpha, and stripes too fine for one shaded sample a pixel.
#include "scenes/scene_builder.h"

enum { OPACITY };
enum { KNOT, PANE, PANE_COUNT = 3 };

static clip_color lattice(float u, float v) {
    const float from_ring = fminf(fabsf(hypotf(u - 0.5f, v - 0.5f) - 0.42f),
                                  hypotf(0.5f - fabsf(u - 0.5f), 0.5f - fabsf(v - 0.5f)) - 0.12f);
    return hex_color(0xF2E8D0, fminf(fmaxf(1.3f - from_ring * 10, 0), 1));
}

static clip_color stripes(float u, float v) {
    return hex_color(fmodf(u + v, 1) < 0.5f ? 0x20242C : 0xF4F0E6, 1);
}

static clip_material_desc tinted_glass(uint32_t color, float opacity) {
    clip_material_desc desc = describe_material(color, 0, 0.12f);
    desc.alpha_mode = CLIP_ALPHA_BLEND;
    desc.base_color.w = opacity;
    return desc;
}

static void build(scene_builder *builder) {
    static const uint32_t colors[PANE_COUNT] = {0x2F7BFF, 0x3FD060, 0xFF4030};
    add_floor(builder, CLIP_SHAPE_CYLINDER, 9.6f, 9.6f);
    builder->overlay_node = builder->nodes[KNOT] =
        add_node(builder, "knot", add_knot_mesh(builder, 160, 16), add_metal(builder, 0xFFCB70),
                 clip_v3(0, 0, 0), all_axes(2));
    for (uint32_t i = 0; i < PANE_COUNT; i++) {
        const float step = (float)i;
        const clip_material glass = add_material(builder, tinted_glass(colors[i], 1));
        builder->nodes[PANE + i] =
            add_shape(builder, "pane", CLIP_SHAPE_CUBE, glass,
                      clip_v3(-0.8f + 0.75f * step, 1.1f - 0.15f * step, 0.3f + 0.9f * step),
                      clip_v3(1.7f, 2.2f - 0.3f * step, 0.06f));
    }

    clip_material_desc cut_out = describe_material(0xFFFFFF, 0, 0.6f);
    cut_out.maps[CLIP_MAP_BASE_COLOR] = add_texture_map(builder, lattice, 64, 5);
    cut_out.alpha_mode = CLIP_ALPHA_MASK;
    cut_out.double_sided = true;
    const clip_node screen =
        add_shape(builder, "lattice", CLIP_SHAPE_SQUARE, add_material(builder, cut_out),
                  clip_v3(0, 0, 0), all_axes(2.4f));
    move_node(builder, screen, clip_v3(-2.9f, 1.2f, -0.4f),
              clip_quat_mul(clip_quat_axis_angle(clip_v3(0, 1, 0), 0.6),
                            clip_quat_axis_angle(clip_v3(1, 0, 0), CLIP_PI / 2)));

    // No mipmaps, on purpose: only sample shading can smooth this.
    clip_material_desc striped = describe_material(0xFFFFFF, 0, 0.5f);
    striped.maps[CLIP_MAP_BASE_COLOR] = add_texture_map(builder, stripes, 64, 28);
    striped.maps[CLIP_MAP_BASE_COLOR].sampler.mipmap = CLIP_FILTER_NONE;
    add_shape(builder, "striped ball", CLIP_SHAPE_SPHERE, add_material(builder, striped),
              clip_v3(3, 0.9f, -0.3f), all_axes(1.8f));
}

static void pose(scene_builder *builder, double time) {
    move_node(builder, builder->nodes[KNOT], clip_v3(0.2f, 1.5f, -1.5f),
              clip_quat_axis_angle(clip_v3(0, 1, 0), 0.5 * time));
    for (uint32_t i = 0; i < PANE_COUNT; i++) {
        clip_node_desc pane;
        clip_material_desc glass;
        if (clip_node_get(builder->scene, builder->nodes[PANE + i], &pane, first_error(builder)) &&
            clip_material_get(builder->scene, pane.material, &glass, first_error(builder))) {
            glass.base_color.w = builder->sliders[OPACITY];
            clip_material_set(builder->scene, pane.material, &glass, first_error(builder));
        }
    }
}

static void annotate(const scene_builder *builder, frame_builder *frame) {
    (void)builder;
    guide_label(frame, clip_v3(-2.9f, 2.75f, -0.4f), INK, "masked:\ntry alpha-to-coverage");
    guide_label(frame, clip_v3(0.7f, 0, 2.9f), INK,
                "blended: try alpha-to-coverage with alpha-to-one");
    guide_label(frame, clip_v3(3, 2.15f, -0.3f), INK, "aliased:\ntry sample-shading");
}

const scene_spec glass_scene = {
    .hint = "Orbit to see the panes re-sorted; then try msaa and its switches, under Picture.",
    .camera = {{1.2f, 3.6f, 10}, {-0.3f, 0.8f, 0}, {0, 1, 0}, .fov_y = DEGREES(38)},
    .keep_clear = {-1.37f, 1.58f, -1.15f, 0.65f},
    .lighting = DEFAULT_LIGHTING,
    .sliders = {{"opacity", 0, 1, .start = 0.5f}},
    .build = build,
    .pose = pose,
    .annotate = annotate,
};
