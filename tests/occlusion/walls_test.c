// A blue wall with a red box behind it, and each way in which the box can come to be seen.
#include "both_ways.h"

#include "holes.frag.h"
#include "in_front.frag.h"
#include "moved.vert.h"

#include <clipspace/scene/pose.h>

#define ADD_SHADER(name)                                                                           \
    clip_shader_add(scene,                                                                         \
                    &(clip_shader_desc){.spirv = name##_spirv, .spirv_size = sizeof name##_spirv}, \
                    NULL)

static clip_renderer *renderer;
static clip_scene *scene;
static clip_node wall, box;
static clip_view views[2];
static clip_frame frame;

// A square of side 2 that faces +Z. Its first morph target lifts it by 4.
static const clip_vec3 CORNERS[] = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};

static clip_mesh add_square(clip_topology topology, bool bends) {
    static const uint32_t indices[] = {0, 1, 2, 0, 2, 3};
    clip_morph_offset lifts[4];
    for (uint32_t i = 0; i < 4; i++) {
        lifts[i] = (clip_morph_offset){i, .position = {0, 4, 0}};
    }
    const clip_mesh_desc desc = {.topology = topology,
                                 .vertex_count = 4,
                                 .positions = CORNERS,
                                 .index_count = 6,
                                 .indices = indices,
                                 .morph_offsets = bends ? lifts : NULL,
                                 .morph_offset_count = bends ? 4 : 0};
    return clip_mesh_add(scene, &desc, NULL);
}

static void remake(clip_node *node, clip_mesh mesh, clip_material_desc material, clip_vec3 at,
                   float size) {
    const clip_node_desc desc = {.transform = {at, .scale = {size, size, size}},
                                 .mesh = mesh,
                                 .material = clip_material_add(scene, &material, NULL),
                                 .tint = {node == &box ? 255 : 0, 0, node == &box ? 0 : 255, 255}};
    assert_true(desc.mesh.id && desc.material.id);
    assert_true(!node->id || clip_node_remove(scene, *node, NULL));
    *node = clip_node_add(scene, &desc, NULL);
}

static void make_wall(clip_material_desc material) {
    remake(&wall, add_square(CLIP_TRIANGLES, false), material, clip_v3(0, 0, -5), 1.5f);
}

static void make_box(clip_material_desc material) {
    remake(&box, clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL), material, clip_v3(0, 0, -20),
           4);
}

static void check(bool red_is_seen, uint32_t nodes) {
    const drawn d = draw_both_ways(renderer, frame);
    bool red = false;
    for (int i = 0; i < PIXELS; i++) {
        red = red || d.colors[i].r > d.colors[i].g + 60;
    }
    assert_int_equal(red, red_is_seen);
    assert_int_equal(d.with, nodes);
}

static int start(void **state) {
    (void)state;
    scene = clip_scene_create(NULL);
    wall = box = (clip_node){0};
    make_wall(unlit());
    make_box(unlit());
    views[0] = (clip_view){clip_mat4_identity(),
                           clip_projection(clip_lens_perspective(1.2, 1.6, 0.1, 100), CLIP_VULKAN),
                           .convention = CLIP_VULKAN};
    frame = (clip_frame){WIDTH, HEIGHT, scene, views, .view_count = 1};
    return 0;
}

static int stop(void **state) {
    (void)state;
    clip_scene_destroy(scene);
    return 0;
}

TEST(a_hidden_box_is_left_out_from_the_first_frame_and_listed) {
    check(false, 1);
    clip_node hidden[2];
    uint32_t count;
    assert_true(clip_frame_find_hidden(&frame, views, hidden, 2, &count, NULL));
    assert_true(count == 1 && hidden[0].id == box.id);
    assert_true(clip_frame_find_hidden(&frame, views, NULL, 0, &count, NULL) && count == 1);
    frame.tuning.no_occlusion = true;
    assert_true(clip_frame_find_hidden(&frame, views, hidden, 2, &count, NULL) && count == 0);
    views[0].clip_plane_count = 9;
    assert_false(clip_frame_find_hidden(&frame, views, hidden, 2, &count, NULL));
}

TEST(no_crack_opens_between_a_walls_triangles) {
    frame.multisample.samples = 4;
    check(false, 1);
}

TEST(a_wall_hides_nothing_from_its_back_unless_it_has_two_sides) {
    const clip_transform turned = {
        {0, 0, -5}, clip_quat_axis_angle(clip_v3(0, 1, 0), CLIP_PI), {1.5f, 1.5f, 1.5f}};
    assert_true(clip_node_set_transform(scene, wall, turned, NULL));
    check(true, 2);
    clip_material_desc material = unlit();
    material.double_sided = true;
    make_wall(material);
    assert_true(clip_node_set_transform(scene, wall, turned, NULL));
    check(false, 1);
}

TEST(a_long_wall_hides_what_is_nearer_than_its_far_end) {
    const clip_transform slanted = {
        {30, 0, -40}, clip_quat_axis_angle(clip_v3(0, 1, 0), 0.84), {60, 60, 60}};
    assert_true(clip_node_set_transform(scene, wall, slanted, NULL));
    assert_true(
        clip_node_set_transform(scene, box, (clip_transform){.translation = {0, 0, -25}}, NULL));
    check(false, 1);
}

// The smaller square is drawn first, and so keeps the pixels in which both have the same depth.
TEST(a_square_behind_the_wall_shows_where_depth_cannot_tell_them_apart) {
    remake(&wall, add_square(CLIP_TRIANGLES, false), unlit(), clip_v3(0, 0, -50.06f), 20);
    remake(&box, add_square(CLIP_TRIANGLES, false), unlit(), clip_v3(0, 0, -50.36f), 2);
    check(false, 1);
    frame.depth_format = CLIP_DEPTH_D16;
    check(true, 2);
}

// A million units out, floats are 1/16 apart: the wall's corners round inwards by up to a pixel.
TEST(a_box_shows_where_rounding_shrinks_the_wall) {
    const float far = 1e6f;
    views[0].view_from_world = clip_mat4_translate(clip_v3(-far, -far, 0));
    remake(&wall, add_square(CLIP_TRIANGLES, false), unlit(), clip_v3(far, far, -2), 0.53f);
    remake(&box, add_square(CLIP_TRIANGLES, false), unlit(), clip_v3(far, far, -20), 5.2f);
    check(true, 2);
}

TEST(wireframe_hides_nothing) {
    frame.show = CLIP_SHOW_WIREFRAME;
    assert_int_equal(draw_both_ways(renderer, frame).with, 2);
}

TEST(a_portal_shows_the_view_before_it) {
    clip_material_desc material = unlit();
    material.alpha_mode = CLIP_ALPHA_PORTAL;
    material.base_color.w = 0;
    make_wall(material);
    views[1] = views[0];
    views[0].view_from_world = clip_mat4_translate(clip_v3(0, 0, 10));
    frame.view_count = 2;
    check(true, 3);
}

TEST(a_hidden_portal_is_still_drawn) {
    clip_material_desc material = unlit();
    material.alpha_mode = CLIP_ALPHA_PORTAL;
    make_box(material);
    check(false, 2);
}

TEST(a_wall_is_absent_from_the_view_into_its_own_texture) {
    const clip_texture_desc screen = {.width = 64, .height = 64, .target = true};
    clip_material_desc material = unlit();
    material.maps[CLIP_MAP_EMISSIVE].texture = clip_texture_add(scene, &screen, NULL);
    make_wall(material);
    views[1] = views[0];
    views[1].target = material.maps[CLIP_MAP_EMISSIVE].texture;
    frame.view_count = 2;
    check(false, 2); // The box in the texture, and the wall in the picture.
}

TEST(a_fragment_shader_may_cut_holes_or_write_depth) {
    clip_material_desc material = unlit();
    material.shader = ADD_SHADER(holes_frag);
    make_box(material);
    check(false, 1);
    make_wall(material);
    make_box(unlit());
    check(true, 2);
    make_wall(unlit());
    material.shader = ADD_SHADER(in_front_frag);
    material.parameters.x = 0.1f;
    make_box(material);
    check(true, 2);
}

TEST(a_vertex_shader_may_move_either) {
    clip_material_desc material = unlit();
    material.vertex_shader = ADD_SHADER(moved_vert);
    material.parameters.x = material.vertex_reach = 0.5f;
    make_box(material);
    check(false, 1);
    material.parameters.x = material.vertex_reach = 7;
    make_box(material);
    check(true, 2);
    material.vertex_reach = 0; // It was never set.
    make_box(material);
    check(true, 2);
    material.parameters.x = material.vertex_reach = 3;
    make_wall(material);
    make_box(unlit());
    check(true, 2);
}

TEST(a_pose_may_move_either) {
    remake(&box, add_square(CLIP_TRIANGLES, true), unlit(), clip_v3(0, 0, -20), 2);
    assert_true(clip_node_set_weights(scene, box, &(float){0.1f}, 1, NULL));
    check(false, 1);
    assert_true(clip_node_set_weights(scene, box, &(float){1}, 1, NULL));
    check(true, 2);
    make_box(unlit());
    remake(&wall, add_square(CLIP_TRIANGLES, true), unlit(), clip_v3(0, 0, -5), 1.5f);
    assert_true(clip_node_set_weights(scene, wall, &(float){0.4f}, 1, NULL));
    check(true, 2);
}

TEST(a_wall_may_get_new_vertices) {
    check(false, 1);
    clip_node_desc desc;
    const clip_mesh_desc folded = {.vertex_count = 1, .positions = &CORNERS[1]};
    assert_true(clip_node_get(scene, wall, &desc, NULL));
    assert_true(clip_mesh_update(scene, desc.mesh, 2, &folded, NULL));
    check(true, 2);
}

TEST(a_point_reaches_past_its_vertex) {
    // A pixel is 0.24 wide there, and the wall's shadow ends at 6.
    remake(&box, add_square(CLIP_POINTS, false), unlit(), clip_v3(0, 0, -20), 5.83f);
    check(true, 2);
}

// The budget allows one step a frame, and the wall's texture needs many.
TEST(a_wall_that_is_still_waiting_hides_nothing) {
    static const clip_color texels[512 * 512];
    static clip_color colors[PIXELS];
    check(false, 1);
    clip_material_desc material = unlit();
    const clip_texture_desc large = {.width = 512, .height = 512, .pixels = texels};
    material.maps[CLIP_MAP_BASE_COLOR].texture = clip_texture_add(scene, &large, NULL);
    remake(&wall, clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL), material, clip_v3(0, 0, -5),
           3);
    frame.tuning.prepare_seconds = 1e-9f;
    int waited = 0;
    for (bool waiting = true; waiting; waited += waiting) {
        assert_true(clip_renderer_draw(renderer, &frame, NULL));
        assert_true(clip_renderer_read_color(renderer, colors, PIXELS, NULL));
        waiting = clip_renderer_stats(renderer).waiting > 0;
        assert_int_equal(colors[PIXELS / 2 + WIDTH / 2].r, waiting ? 255 : 0);
    }
    assert_true(waited > 1);
    check(false, 1);
    // A new box is made ready while it is hidden, so it is there as soon as the wall has gone.
    make_box(unlit());
    do {
        assert_true(clip_renderer_draw(renderer, &frame, NULL));
    } while (clip_renderer_stats(renderer).waiting > 0);
    assert_int_equal(clip_renderer_stats(renderer).nodes, 2);
}

#define WALL_TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)

int main(void) {
    const struct CMUnitTest tests[] = {
        WALL_TEST(a_hidden_box_is_left_out_from_the_first_frame_and_listed),
        WALL_TEST(no_crack_opens_between_a_walls_triangles),
        WALL_TEST(a_wall_hides_nothing_from_its_back_unless_it_has_two_sides),
        WALL_TEST(a_long_wall_hides_what_is_nearer_than_its_far_end),
        WALL_TEST(a_square_behind_the_wall_shows_where_depth_cannot_tell_them_apart),
        WALL_TEST(a_box_shows_where_rounding_shrinks_the_wall),
        WALL_TEST(wireframe_hides_nothing),
        WALL_TEST(a_portal_shows_the_view_before_it),
        WALL_TEST(a_hidden_portal_is_still_drawn),
        WALL_TEST(a_wall_is_absent_from_the_view_into_its_own_texture),
        WALL_TEST(a_fragment_shader_may_cut_holes_or_write_depth),
        WALL_TEST(a_vertex_shader_may_move_either),
        WALL_TEST(a_pose_may_move_either),
        WALL_TEST(a_wall_may_get_new_vertices),
        WALL_TEST(a_point_reaches_past_its_vertex),
        WALL_TEST(a_wall_that_is_still_waiting_hides_nothing),
    };
    renderer = open_renderer(false);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    clip_renderer_destroy(renderer);
    return failed;
}
