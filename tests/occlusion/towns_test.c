// Random towns from random cameras: occlusion culling saves much, and changes no pixel.
// CLIPSPACE_TEST_TOWNS sets how many towns each test tries.
#include "both_ways.h"

#include <stdlib.h>

enum { BLOCKS = 7, CAMERAS = 16 };

static const float PITCH = 24;

static uint32_t random_state;

static float between(float least, float most) {
    random_state = random_state * 1664525u + 1013904223u;
    return least + (most - least) * (float)(random_state >> 8) / (float)(1 << 24);
}

static uint32_t one_of(uint32_t count) {
    return (uint32_t)between(0, (float)count) % count;
}

static clip_vec3 within(float across, float low, float high) {
    const float x = between(-across, across), y = between(low, high);
    return clip_v3(x, y, between(-across, across));
}

typedef struct town {
    clip_scene *scene;
    clip_mesh meshes[CLIP_SHAPE_TORUS + 1];
    clip_material materials[4]; // One-sided, two-sided, masked out and blended.
    clip_vec3 middle;
} town;

static void place(const town *t, clip_shape shape, uint32_t material, clip_transform transform) {
    const uint32_t rgb = one_of(1 << 24);
    transform.translation = clip_vec3_add(transform.translation, t->middle);
    const clip_node_desc desc = {
        .transform = transform,
        .mesh = t->meshes[shape],
        .material = t->materials[material],
        .tint = {(uint8_t)rgb, (uint8_t)(rgb >> 8), (uint8_t)(rgb >> 16), 255}};
    assert_int_not_equal(clip_node_add(t->scene, &desc, NULL).id, 0);
}

// A house, some of them mirrored, with panels that lie in its wall or barely behind or before it.
static void add_house(const town *t, clip_vec3 foot, uint32_t materials) {
    const float height = between(5, 24);
    const clip_vec3 size = {one_of(3) ? 8.9f : -8.9f, height, 8.9f};
    const clip_quat turn = clip_quat_axis_angle(clip_v3(0, 1, 0), one_of(2) ? between(0, 6) : 0);
    const clip_vec3 middle = {foot.x, height / 2, foot.z};
    const clip_shape shape = one_of(4) ? CLIP_SHAPE_CUBE : (clip_shape)one_of(CLIP_SHAPE_TORUS + 1);
    place(t, shape, one_of(materials), (clip_transform){middle, turn, size});
    const float sunk = one_of(3) ? powf(10, between(-6, 0)) : one_of(2) ? 0 : -1e-3f;
    const clip_vec3 wall = clip_quat_rotate(turn, clip_v3(0, 0, 4.45f - sunk));
    place(t, CLIP_SHAPE_SQUARE, 1,
          (clip_transform){clip_vec3_add(middle, wall),
                           clip_quat_mul(turn, clip_quat_axis_angle(clip_v3(1, 0, 0), CLIP_PI / 2)),
                           {2, 2, 2}});
}

static void add_block(const town *t, clip_vec3 middle, uint32_t materials) {
    place(t, CLIP_SHAPE_SQUARE, 0, (clip_transform){middle, .scale = {PITCH, 1, PITCH}});
    for (int i = 0; i < 4; i++) {
        add_house(t, clip_vec3_add(middle, clip_v3(i & 1 ? 4.5f : -4.5f, 0, i & 2 ? 4.5f : -4.5f)),
                  materials);
    }
    for (int i = 0; i < 6; i++) {
        const clip_vec3 at = clip_vec3_add(middle, within(PITCH / 2, 0, 5));
        const clip_quat turn = clip_quat_axis_angle(within(1, 0.1f, 1), 2);
        const float size = powf(10, between(-1.3f, 0.7f));
        const clip_shape shape = (clip_shape)one_of(CLIP_SHAPE_TORUS + 1);
        place(t, shape, one_of(materials), (clip_transform){at, turn, {size, size, size}});
    }
}

static town build_town(uint32_t seed, float offset, uint32_t materials) {
    random_state = seed;
    town t = {.scene = clip_scene_create(NULL), .middle = {offset, 0, offset}};
    for (clip_shape shape = 0; shape <= CLIP_SHAPE_TORUS; shape++) {
        t.meshes[shape] = clip_mesh_add_shape(t.scene, shape, 12, NULL);
    }
    for (int i = 0; i < 4; i++) {
        clip_material_desc desc = unlit();
        desc.double_sided = i == 1;
        desc.alpha_mode = i == 2 ? CLIP_ALPHA_MASK : i == 3 ? CLIP_ALPHA_BLEND : CLIP_ALPHA_OPAQUE;
        desc.base_color.w = i < 2 ? 1 : 0.4f;
        t.materials[i] = clip_material_add(t.scene, &desc, NULL);
    }
    const float first = PITCH * (1 - BLOCKS) / 2;
    for (int row = 0; row < BLOCKS; row++) {
        for (int column = 0; column < BLOCKS; column++) {
            add_block(&t, clip_v3(first + PITCH * (float)column, 0, first + PITCH * (float)row),
                      materials);
        }
    }
    assert_true(clip_scene_build_levels(t.scene, true, NULL));
    return t;
}

// In a street, over the roofs or inside a house, with any kind of lens. Some look into a mirror,
// which is also their near plane.
static clip_view random_view(const town *t, clip_convention convention) {
    const clip_vec3 eye = clip_vec3_add(t->middle, within(70, 0.2f, one_of(4) ? 3 : 50));
    const clip_vec3 target = clip_vec3_add(t->middle, within(40, 0, 6));
    const double z_near = pow(10, between(-2.5f, 0.5f));
    const double z_far = one_of(2) ? INFINITY : between(60, 400), half = between(5, 50);
    const clip_lens lens = one_of(5)
                               ? clip_lens_perspective(between(0.2f, 2), 1.6, z_near, z_far)
                               : clip_lens_orthographic(-half, half, -half / 3, half, -z_near, 300);
    const clip_vec3 up = one_of(2) ? clip_v3(0, 1, 0) : within(1, 0.5f, 1);
    clip_view view = {clip_look_at(eye, target, up, convention.handedness),
                      clip_projection(lens, convention), .convention = convention};
    if (one_of(4) == 0) {
        view.view_from_world =
            clip_mat4_mul(clip_mat4_scale(clip_v3(-1, 1, 1)), view.view_from_world);
        clip_vec3 normal = within(0.6f, -0.6f, 0.6f);
        normal.z = clip_gaze_z(convention.handedness);
        const clip_plane mirror = {clip_vec3_normalize(normal), -between(2, 20)};
        view.clip_from_view = clip_projection_oblique(lens, convention, mirror);
    }
    if (one_of(4) == 0) { // It reaches out of the picture.
        view.x = (int32_t)one_of(100) - 60;
        view.y = (int32_t)one_of(60) - 40;
        view.width = 101 + one_of(200);
        view.height = 61 + one_of(200);
    }
    return view;
}

typedef struct settings {
    clip_frame frame;
    bool opengl, every_convention, clip_planes, see_through;
    float offset; // Of the town from the origin.
    double most;  // The greatest share of the nodes that may be left to draw.
} settings;

static void run(settings trial) {
    static uint32_t seed;
    const char *asked = getenv("CLIPSPACE_TEST_TOWNS");
    clip_renderer *renderer = open_renderer(trial.opengl);
    double with = 0, without = 0;
    for (long round = 0; round < (asked ? strtol(asked, NULL, 10) : 2); round++) {
        const town t = build_town(++seed * 0x9E3779B1u, trial.offset, trial.see_through ? 4 : 2);
        for (uint32_t i = 0; i < CAMERAS; i++) {
            const clip_convention any = {i & 1, i >> 1 & 1, i >> 2 & 1, i >> 3 & 1};
            clip_view view = random_view(&t, trial.every_convention ? any : CLIP_VULKAN);
            clip_plane planes[2];
            for (int k = 0; trial.clip_planes && k < 2; k++) {
                planes[k].normal = clip_vec3_normalize(within(1, -4, 0));
                planes[k].d = between(2, 25);
            }
            view.clip_planes = planes;
            view.clip_plane_count = trial.clip_planes ? 2 : 0;
            clip_frame frame = trial.frame;
            frame.scene = t.scene;
            frame.views = &view;
            frame.view_count = 1;
            frame.tuning.level_error = one_of(2) ? between(0.5f, 12) : 0;
            const drawn d = draw_both_ways(renderer, frame);
            with += d.with;
            without += d.without;
        }
        clip_scene_destroy(t.scene);
    }
    clip_renderer_destroy(renderer);
    print_message("%.0f of %.0f nodes were drawn\n", with, without);
    assert_true(with > 0 && with < trial.most * without);
}

TEST(in_every_convention) {
    run((settings){.every_convention = true, .most = 0.5});
}

TEST(in_opengl) {
    run((settings){.opengl = true, .every_convention = true, .most = 0.5});
}

TEST(with_sixteen_bits_of_depth) {
    run((settings){{.depth_format = CLIP_DEPTH_D16}, .every_convention = true, .most = 0.7});
}

TEST(with_multisampling) {
    run((settings){{.multisample.samples = 4}, .most = 0.6});
}

TEST(with_a_sample_mask_and_alpha_to_coverage) {
    run((settings){{.multisample = {4, .dropped_samples = 5, .alpha_to_coverage = true}},
                   .see_through = true,
                   .most = 0.8});
}

TEST(with_masked_and_blended_houses) {
    run((settings){.see_through = true, .most = 0.7});
}

TEST(with_clip_planes) {
    run((settings){.clip_planes = true, .most = 0.8});
}

TEST(where_floats_are_coarse) {
    run((settings){.offset = 30000, .most = 1});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_every_convention),
        cmocka_unit_test(in_opengl),
        cmocka_unit_test(with_sixteen_bits_of_depth),
        cmocka_unit_test(with_multisampling),
        cmocka_unit_test(with_a_sample_mask_and_alpha_to_coverage),
        cmocka_unit_test(with_masked_and_blended_houses),
        cmocka_unit_test(with_clip_planes),
        cmocka_unit_test(where_floats_are_coarse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
