// Walking, finding and copying nodes, and what zeros mean on each way into a node.
#include "support/check.h"

#include <clipspace/math/math.h>
#include <clipspace/scene/controller.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>

#include <string.h>

static clip_node add(clip_scene *scene, const char *name, clip_node parent) {
    const clip_node_desc desc = {.name = name, .parent = parent, .transform.translation.x = 1};
    return clip_node_add(scene, &desc, NULL);
}

// Such as "a(bc(d))".
static char *outline(const clip_scene *scene, clip_node parent, char *out) {
    for (clip_node child = {0}; (child = clip_node_next_child(scene, parent, child)).id;) {
        clip_node_desc desc;
        assert_true(clip_node_get(scene, child, &desc, NULL));
        *out++ = desc.name[0];
        if (clip_node_next_child(scene, child, (clip_node){0}).id) {
            *out = '(';
            out = outline(scene, child, out + 1);
            *out++ = ')';
        }
    }
    *out = 0;
    return out;
}

static void assert_outline(const clip_scene *scene, const char *expected) {
    char text[64];
    outline(scene, (clip_node){0}, text);
    assert_string_equal(text, expected);
}

TEST(children_come_in_the_order_in_which_they_joined) {
    clip_scene *scene = clip_scene_create(NULL);
    const clip_node a = add(scene, "a", (clip_node){0});
    const clip_node b = add(scene, "b", a), c = add(scene, "c", a), d = add(scene, "d", a);
    assert_outline(scene, "a(bcd)");
    assert_true(clip_node_set_parent(scene, b, a, NULL));
    assert_outline(scene, "a(cdb)");
    assert_true(clip_node_set_parent(scene, b, c, NULL));
    add(scene, "e", a);
    assert_outline(scene, "a(c(b)de)");
    assert_true(clip_node_set_parent(scene, d, (clip_node){0}, NULL));
    assert_outline(scene, "a(c(b)e)d");
    assert_true(clip_node_remove(scene, c, NULL));
    assert_outline(scene, "a(e)d");
    assert_int_equal(clip_node_next_child(scene, c, (clip_node){0}).id, 0);
    clip_scene_destroy(scene);
}

TEST(a_copy_has_nodes_of_its_own_with_the_same_names_and_places) {
    clip_scene *scene = clip_scene_create(NULL);
    const clip_node a = add(scene, "a", (clip_node){0}), b = add(scene, "b", a);
    const clip_node c = add(scene, "c", b);
    add(scene, "d", a);
    assert_true(clip_node_set_matrix(scene, b, clip_mat4_shear_yz(3, 0), NULL));
    const clip_node copy = clip_node_copy(scene, a, (clip_node){0}, NULL);
    assert_outline(scene, "a(b(c)d)a(b(c)d)");
    assert_true(clip_node_set_transform(scene, copy, (clip_transform){.translation.z = 5}, NULL));
    const clip_dvec3 moved = clip_node_world_position(scene, clip_node_find(scene, copy, "c"));
    assert_true(moved.x == 1 && moved.y == 3 && moved.z == 5);
    assert_int_equal(clip_node_find(scene, a, "c").id, c.id);
    assert_near(clip_node_world_position(scene, c).z, 0, 0);
    assert_int_equal(clip_node_find(scene, b, "d").id, 0);
    assert_int_not_equal(clip_node_find(scene, (clip_node){0}, "d").id, 0);

    assert_true(clip_node_remove(scene, copy, NULL));
    assert_int_equal(clip_node_copy(scene, copy, a, NULL).id, 0);
    assert_int_equal(clip_node_copy(scene, a, copy, NULL).id, 0);
    assert_int_not_equal(clip_node_copy(scene, a, c, NULL).id, 0);
    assert_outline(scene, "a(b(c(a(b(c)d)))d)");
    clip_scene_destroy(scene);
}

static float width_of(clip_scene *scene, clip_node node) {
    return clip_box_size(clip_node_bounds(scene, node)).x;
}

TEST(a_transform_written_in_part_means_the_same_when_added_and_when_set) {
    clip_scene *scene = clip_scene_create(NULL);
    const clip_mesh cube = clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL);
    const clip_transform parts[] = {{.translation = {1, 2, 3}}, {.scale = {2, 2, 2}}};
    const clip_node set = clip_node_add(scene, &(clip_node_desc){.mesh = cube}, NULL);
    for (int i = 0; i < 2; i++) {
        const clip_node_desc desc = {.transform = parts[i], .mesh = cube};
        assert_near(width_of(scene, clip_node_add(scene, &desc, NULL)), 1 + i, 0);
        assert_true(clip_nodes_set_transforms(scene, &set, &parts[i], 1, NULL));
        assert_near(width_of(scene, set), 1 + i, 0);
    }
    clip_scene_destroy(scene);
}

static clip_node get_and_add(clip_scene *scene, clip_node node) {
    clip_node_desc desc;
    assert_true(clip_node_get(scene, node, &desc, NULL));
    return clip_node_add(scene, &desc, NULL);
}

TEST(the_copy_of_a_hidden_or_shrunken_node_is_not_seen_either) {
    clip_scene *scene = clip_scene_create(NULL);
    const clip_node_desc desc = {.mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL)};
    const clip_node hidden = clip_node_add(scene, &desc, 0),
                    shrunk = clip_node_add(scene, &desc, 0);
    assert_true(clip_node_set_layers(scene, hidden, 0, NULL));
    assert_true(clip_node_set_transform(scene, shrunk, (clip_transform){.rotation.w = 1}, NULL));
    assert_near(width_of(scene, get_and_add(scene, shrunk)), 0, 0);
    const clip_node copy = get_and_add(scene, hidden);
    const clip_ray down = {{0, 2, 0}, {0, -1, 0}};
    assert_int_equal(clip_scene_raycast(scene, down, 0).node.id, 0);
    assert_true(clip_node_set_layers(scene, copy, 1, NULL));
    assert_int_equal(clip_scene_raycast(scene, down, 0).node.id, copy.id);
    clip_scene_destroy(scene);
}

TEST(a_camera_needs_only_an_eye) {
    const clip_camera camera = {.eye = {0, 0, 5}};
    assert_near(clip_camera_view(&camera, CLIP_RIGHT_HANDED).m[1][1], 1, 0);
    assert_near(clip_camera_lens(&camera, 1, clip_box_empty()).top, sqrt(2) - 1, 1e-12);
    clip_controller controller = clip_controller_start(camera, clip_box_empty());
    clip_controller_update(&controller, &(clip_controls){.orbit.x = -0.5f}, 10);
    assert_near(controller.camera.eye.x, 5, 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(children_come_in_the_order_in_which_they_joined),
        cmocka_unit_test(a_copy_has_nodes_of_its_own_with_the_same_names_and_places),
        cmocka_unit_test(a_transform_written_in_part_means_the_same_when_added_and_when_set),
        cmocka_unit_test(the_copy_of_a_hidden_or_shrunken_node_is_not_seen_either),
        cmocka_unit_test(a_camera_needs_only_an_eye),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
