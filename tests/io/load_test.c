// Loading in steps and on a thread, removal, and failed allocations. The allocator is wrapped at
// link time so that it can be made to fail.
#include "scratch.h"

#include <clipspace/io/model.h>
#include <clipspace/scene/node.h>

#include <stdatomic.h>

// The allocation that finds 1 here fails.
static atomic_long countdown;

static bool must_fail(void) {
    return countdown-- == 1;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return must_fail() ? NULL : __real_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static const char textured[] = "fixtures/from-windows/quad.obj";
static const char through_assimp[] = "fixtures/tetrahedron.dae";

static void assert_same_counts(clip_scene_counts a, clip_scene_counts b) {
    assert_int_equal(a.nodes, b.nodes);
    assert_int_equal(a.meshes, b.meshes);
    assert_int_equal(a.materials, b.materials);
    assert_int_equal(a.textures, b.textures);
}

static void assert_over_limit(const char *path, clip_model_desc desc, const char *words) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_error error;
    desc.trusted = true;
    assert_null(clip_model_load(scene, path, &desc, &error));
    assert_int_equal(error.status, CLIP_ERROR_LIMIT);
    assert_non_null(strstr(error.message, words));
    assert_int_equal(clip_scene_count(scene).nodes, 0);
    clip_scene_destroy(scene);
}

// One polygon like a comb, which takes many seconds to cut into triangles.
static void write_comb(const char *path) {
    enum { CORNERS = 200000 };
    FILE *file = fopen(path, "w");
    fprintf(file, "OFF\n%d 1 0\n", CORNERS);
    for (int i = 0; i < CORNERS; i++) {
        fprintf(file, "%d %d 0\n", i, i == 0 || i == CORNERS - 1 ? -1 : i % 2);
    }
    for (int i = CORNERS; i >= 0; i--) {
        fprintf(file, "%d ", i);
    }
    fclose(file);
}

TEST(a_thread_holds_the_limits_and_can_be_cancelled) {
    write_comb("comb.off");
    assert_over_limit("comb.off", (clip_model_desc){.max_triangles = 100000}, "triangles");
    assert_over_limit("comb.off", (clip_model_desc){.max_file_bytes = 1000}, "bytes");
    assert_over_limit("comb.off", (clip_model_desc){.max_memory_bytes = 4 << 20}, "of memory");
    assert_over_limit("comb.off", (clip_model_desc){.max_seconds = 0.1}, "limit of time");

    const clip_model_desc patient = {.max_seconds = 1e6, .trusted = true};
    clip_load *load = clip_load_start("comb.off", &patient, NULL);
    for (clip_load_progress progress = {0}; progress.fraction < 0.55f;) {
        assert_false(clip_load_wait(load, 0.001, &progress));
    }
    clip_load_cancel(load);
}

TEST(loads_run_side_by_side) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_load *first = clip_load_start(textured, NULL, NULL);
    clip_load *second = clip_load_start(through_assimp, NULL, NULL);
    clip_load_progress progress;
    assert_true(clip_load_wait(second, INFINITY, &progress));
    assert_near(progress.fraction, 1, 0);
    assert_int_equal(clip_scene_count(scene).nodes, 0);
    clip_model_destroy(clip_load_finish(second, scene, NULL));
    clip_model_destroy(clip_load_finish(first, scene, NULL));
    assert_int_equal(clip_scene_count(scene).triangles, 4 + 2);
    clip_scene_destroy(scene);
}

TEST(a_model_takes_away_all_that_it_added_and_no_more) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_model_destroy(clip_model_load(scene, textured, NULL, NULL));
    const clip_scene_counts before = clip_scene_count(scene);
    clip_model *models[] = {clip_model_load(scene, textured, NULL, NULL),
                            clip_model_load(scene, through_assimp, NULL, NULL)};
    assert_int_equal(clip_scene_count(scene).textures, 2);
    clip_model_remove(models[0], scene);
    clip_model_remove(models[1], scene);
    assert_same_counts(clip_scene_count(scene), before);

    clip_error error;
    clip_model_animate(models[1], scene, 1);
    assert_false(clip_model_camera_get(models[1], scene, 0, &(clip_model_camera){0}, &error));
    assert_int_equal(error.status, CLIP_ERROR_STALE_HANDLE);
    clip_scene_destroy(scene);
    clip_model_destroy(models[0]);
    clip_model_destroy(models[1]);
}

TEST(moving_the_root_moves_the_cameras) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_model *model = clip_model_load(scene, "fixtures/wide-camera.gltf", NULL, NULL);
    const clip_transform moved = {{7, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    assert_true(clip_node_set_transform(scene, clip_model_root(model), moved, NULL));
    clip_model_camera found;
    assert_true(clip_model_camera_get(model, scene, 0, &found, NULL));
    assert_near(found.camera.eye.x, 7, 0);
    assert_false(clip_model_camera_get(model, scene, 1, &found, NULL));
    clip_model_destroy(model);
    clip_scene_destroy(scene);
}

static void fail_each_allocation(const char *path, bool trusted) {
    for (long which = 1, left = 0; left <= 0; which++) {
        clip_scene *scene = clip_scene_create(NULL);
        clip_error error;
        countdown = which;
        clip_model *model =
            clip_model_load(scene, path, &(clip_model_desc){.trusted = trusted}, &error);
        left = atomic_exchange(&countdown, 0);
        if (left > 0) { // It made fewer allocations than that.
            assert_non_null(model);
            assert_true(which > 10);
        } else if (model) {
            fail_msg("%s: the failure of allocation %ld went unnoticed", path, which);
        } else if (error.status != CLIP_ERROR_OUT_OF_MEMORY) {
            fail_msg("allocation %ld: %s", which, error.message);
        } else {
            assert_same_counts(clip_scene_count(scene), (clip_scene_counts){0});
        }
        clip_model_destroy(model);
        clip_scene_destroy(scene);
    }
}

TEST(each_failed_allocation_is_named_and_leaves_the_scene_alone) {
    fail_each_allocation(textured, false);
    // On a thread, the reader's own allocations can be reached too.
    fail_each_allocation(textured, true);
    fail_each_allocation(through_assimp, true);
    fail_each_allocation("fixtures/wide-camera.gltf", true);
    fail_each_allocation("fixtures/tetrahedron.fbx", true);
    fail_each_allocation("fixtures/draco.glb", true);
    fail_each_allocation("fixtures/points.ply", true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loads_run_side_by_side),
        cmocka_unit_test(a_model_takes_away_all_that_it_added_and_no_more),
        cmocka_unit_test(moving_the_root_moves_the_cameras),
        cmocka_unit_test(each_failed_allocation_is_named_and_leaves_the_scene_alone),
        IN_SCRATCH(a_thread_holds_the_limits_and_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
