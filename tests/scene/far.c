// Nodes, rays and cameras 10,000 km from the origin, where a float's step is a metre.
#include "support/check.h"

#include <clipspace/math/math.h>
#include <clipspace/scene/controller.h>
#include <clipspace/scene/shapes.h>
#include <clipspace/scene/store.h>

#include <stdlib.h>

static const clip_dvec3 FAR = {10000000.25, 3000000.125, -9000000.0625};

static void assert_place(clip_dvec3 actual, clip_dvec3 expected, double tolerance) {
    assert_near(clip_dvec3_length(clip_dvec3_sub(actual, expected)), 0, tolerance);
}

// Stands a Z-up world upright: (x, y, z) becomes (x, z, -y).
static clip_node add_upright_root(clip_scene *scene) {
    const clip_quat turn = clip_quat_axis_angle(clip_v3(1, 0, 0), -CLIP_PI / 2);
    return clip_node_add(scene, &(clip_node_desc){.transform.rotation = turn}, NULL);
}

// A millimetre cube at FAR + (0.003, 0, 0), by each of three ways of getting there.
static clip_node add_detail(clip_scene *scene, int way) {
    clip_node_desc desc = {.transform = {.translation.x = 0.003f, .scale = {1e-3f, 1e-3f, 1e-3f}},
                           .mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL)};
    if (way == 0) {
        desc.origin = FAR;
    } else if (way == 1) {
        desc.parent = clip_node_add(scene, &(clip_node_desc){0}, NULL);
        assert_true(clip_node_set_origin(scene, desc.parent, FAR, NULL));
    } else {
        desc.parent = add_upright_root(scene);
        desc.origin = clip_dv3(FAR.x, -FAR.z, FAR.y);
    }
    return clip_node_add(scene, &desc, NULL);
}

static void check_detail(clip_scene *scene, clip_node node) {
    const clip_dvec3 center = {FAR.x + 0.003, FAR.y, FAR.z};
    assert_place(clip_node_world_position(scene, node), center, 1e-8);
    assert_near(clip_node_world_matrix(scene, node).m[3][1], FAR.y, 0.125);
    assert_near(clip_scene_exact_dbounds(scene).max.x, FAR.x + 0.0035, 1e-8);
    assert_near(clip_scene_dbounds(scene).min.z, FAR.z - 0.0005, 1e-8);
    assert_true(clip_scene_bounds(scene).max.x > FAR.x);

    const clip_ray beside = {{0.0036f, 1, 0}, {0, -1, 0}}, onto = {{0.0034f, 1, 0}, {0, -1, 0}};
    assert_int_equal(clip_scene_raycast_from(scene, FAR, beside, 0).node.id, 0);
    const clip_scene_hit hit = clip_scene_raycast_from(scene, FAR, onto, 0);
    assert_int_equal(hit.node.id, node.id);
    assert_near(hit.world.y, 0.0005, 1e-6);
}

TEST(a_millimetre_is_kept_wherever_the_scenes_own_origin_is) {
    for (int way = 0; way < 3; way++) {
        clip_scene *scene = clip_scene_create(NULL);
        const clip_node node = add_detail(scene, way);
        check_detail(scene, node);
        clip_scene_rebase(scene, FAR);
        check_detail(scene, node);
        assert_near(scene->nodes.worlds[clip_node_index(node)].m[3][0], 0.003, 1e-8);
        clip_scene_rebase(scene, clip_dvec3_scale(FAR, -3));
        check_detail(scene, node);

        clip_node_desc desc;
        assert_true(clip_node_get(scene, node, &desc, NULL));
        assert_true(clip_node_remove(scene, node, NULL));
        check_detail(scene, clip_node_add(scene, &desc, NULL));
        clip_scene_destroy(scene);
    }
}

// The tree is built while floats cannot tell the nodes apart, and then follows the camera.
TEST(culling_follows_the_origin) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_node_desc desc = {.transform.scale = {0.1f, 0.1f, 0.1f},
                           .mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL)};
    for (int i = 0; i < 500; i++) {
        desc.origin = clip_dv3(FAR.x + 0.3 * i, FAR.y, FAR.z - 0.5);
        clip_node_add(scene, &desc, NULL);
    }
    const clip_lens lens = clip_lens_orthographic(-0.1, 0.1, -0.1, 0.1, 0, 1);
    const clip_frustum frustum =
        clip_frustum_from_matrix(clip_projection(lens, CLIP_VULKAN), CLIP_VULKAN);
    clip_index_array visible = {0};
    assert_true(clip_scene_cull(scene, &frustum, 0, &visible));
    assert_int_equal(visible.count, 0);
    for (uint32_t i = 0; i < 500; i++) {
        clip_scene_rebase(scene, clip_dv3(FAR.x + 0.3 * i, FAR.y, FAR.z));
        assert_true(clip_scene_cull(scene, &frustum, 0, &visible));
        assert_int_equal(visible.count, 1);
        assert_int_equal(visible.items[0], i);
    }
    free(visible.items);
    clip_scene_destroy(scene);
}

TEST(only_a_scene_with_origins_pays_for_them) {
    clip_scene *scene = clip_scene_create(NULL);
    const clip_node node = clip_node_add(scene, &(clip_node_desc){0}, NULL);
    const uint64_t before = clip_scene_count(scene).node_bytes;
    assert_true(clip_node_set_origin(scene, node, clip_dv3(0, 0, 0), NULL));
    assert_false(clip_node_set_origin(scene, node, clip_dv3(0, NAN, 0), NULL));
    assert_int_equal(clip_scene_count(scene).node_bytes, before);
    assert_true(clip_node_set_origin(scene, node, FAR, NULL));
    assert_true(clip_scene_count(scene).node_bytes > before);
    clip_scene_destroy(scene);
}

TEST(a_controller_takes_the_origin_along) {
    const clip_camera start = {.eye.z = 0.01f, .origin = FAR};
    clip_controller controller = clip_controller_start(start, (clip_box){.max = {1, 1, 1}});
    for (int i = 0; i < 10000; i++) { // Ten picture heights at a time.
        clip_controller_update(&controller, &(clip_controls){.pan.x = -10}, 10);
    }
    const clip_camera end = controller.camera;
    assert_true(clip_vec3_length(end.eye) < 1);
    assert_place(clip_dvec3_absolute(end.eye, end.origin),
                 clip_dv3(FAR.x + 2000 * (sqrt(2) - 1), FAR.y, FAR.z + 0.01), 1e-3);
}

TEST(views_and_planes_keep_their_meaning_from_another_origin) {
    const clip_dvec3 other = {FAR.x + 3, FAR.y - 2, FAR.z + 0.001};
    const clip_mat4 view = clip_look_at(clip_v3(1, 2, 3), clip_v3(0, 0, 0), clip_v3(0, 1, 0), 0);
    const clip_vec3 eye =
        clip_mat4_mul_point(clip_view_rebase(view, FAR, other), clip_v3(1 - 3, 2 + 2, 3 - 0.001f));
    assert_near(clip_vec3_length(eye), 0, 1e-6);
    assert_near(clip_plane_rebase((clip_plane){{0, 0, 1}, 1}, FAR, other).d, 1.001, 1e-7);
    const clip_box box = clip_dbox_relative((clip_dbox){FAR, FAR}, clip_dv3(0, 0, 0));
    assert_true(box.min.x == 10000000 && box.max.x == 10000001);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_millimetre_is_kept_wherever_the_scenes_own_origin_is),
        cmocka_unit_test(culling_follows_the_origin),
        cmocka_unit_test(only_a_scene_with_origins_pays_for_them),
        cmocka_unit_test(a_controller_takes_the_origin_along),
        cmocka_unit_test(views_and_planes_keep_their_meaning_from_another_origin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
