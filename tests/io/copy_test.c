// Copies of a model: what they share, and what each has for itself.
#include <support/check.h>

#include <clipspace/io/model.h>
#include <clipspace/scene/node.h>

// Its node "Tetrahedron" slides from x = 0 to x = 8 in two seconds.
static const char sliding[] = "fixtures/tetrahedron.dae";

static clip_dvec3 place_of(const clip_model *model, const clip_scene *scene) {
    const clip_node node = clip_node_find(scene, clip_model_root(model), "Tetrahedron");
    assert_int_not_equal(node.id, 0);
    return clip_node_world_position(scene, node);
}

TEST(each_copy_moves_and_plays_alone_and_outlives_the_first) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_model *first = clip_model_load(scene, sliding, NULL, NULL);
    assert_non_null(first);
    const clip_scene_counts one = clip_scene_count(scene);
    clip_model *second = clip_model_copy(first, scene, NULL);
    assert_int_equal(clip_scene_count(scene).nodes, 2 * one.nodes);
    assert_int_equal(clip_scene_count(scene).meshes, one.meshes);
    assert_int_equal(clip_scene_count(scene).materials, one.materials);

    const clip_transform up = {.translation.y = 3};
    assert_true(clip_node_set_transform(scene, clip_model_root(second), up, NULL));
    clip_model_animate(first, scene, 0.5);
    clip_model_animate(second, scene, 1.5);
    assert_true(place_of(first, scene).x == 2 && place_of(first, scene).y == 0);
    assert_true(place_of(second, scene).x == 6 && place_of(second, scene).y == 3);
    clip_model_camera camera;
    assert_true(clip_model_camera_get(second, scene, 0, &camera, NULL));
    assert_near(camera.camera.eye.y, -9 + 3, 1e-6);

    clip_model_remove(first, scene);
    clip_error error;
    assert_null(clip_model_copy(first, scene, &error));
    assert_int_equal(error.status, CLIP_ERROR_STALE_HANDLE);
    clip_model_destroy(first);
    clip_model *third = clip_model_copy(second, scene, NULL);
    clip_model_remove(second, scene);
    clip_model_destroy(second);
    assert_near(place_of(third, scene).x, 6, 0);
    clip_model_animate(third, scene, 1);
    assert_near(place_of(third, scene).x, 4, 0);
    assert_int_equal(clip_scene_count(scene).triangles, one.triangles);

    clip_model_remove(third, scene);
    assert_int_equal(clip_scene_count(scene).meshes, 0);
    clip_model_destroy(third);
    clip_scene_destroy(scene);
}

TEST(a_node_that_the_file_places_by_a_matrix_can_be_copied_by_get_and_add) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_model *model = clip_model_load(scene, sliding, NULL, NULL);
    const clip_node eye = clip_node_find(scene, clip_model_root(model), "Eye");
    clip_node_desc desc;
    assert_true(clip_node_get(scene, eye, &desc, NULL));
    assert_near(clip_node_world_position(scene, clip_node_add(scene, &desc, NULL)).y, -9, 1e-6);

    assert_true(clip_node_remove(scene, eye, NULL));
    clip_model *copy = clip_model_copy(model, scene, NULL);
    assert_int_equal(clip_node_find(scene, clip_model_root(copy), "Eye").id, 0);
    clip_model_destroy(copy);
    clip_model_destroy(model);
    clip_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_copy_moves_and_plays_alone_and_outlives_the_first),
        cmocka_unit_test(a_node_that_the_file_places_by_a_matrix_can_be_copied_by_get_and_add),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
