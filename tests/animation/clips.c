// Playing and blending a model's animations.
#include "drivers/heap.h"
#include "support/check.h"

#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/scene/pose.h>

#include <string.h>

static clip_scene *scene;
static clip_model *model;

static int load_keeper(void **state) {
    (void)state;
    scene = clip_scene_create(NULL);
    model = clip_model_load(scene, "../../assets/keeper.glb", NULL, NULL);
    return !model;
}

static int destroy_keeper(void **state) {
    (void)state;
    clip_model_destroy(model);
    clip_scene_destroy(scene);
    return 0;
}

static clip_node part(const clip_model *of, const char *name) {
    return clip_node_find(scene, clip_model_root(of), name);
}

// In both clips the forearm turns about X alone.
static double elbow(const clip_model *of) {
    clip_node_desc desc;
    assert_true(clip_node_get(scene, part(of, "forearm.left"), &desc, NULL));
    return clip_degrees(2 * atan2((double)desc.transform.rotation.x, desc.transform.rotation.w));
}

static double blink(const clip_model *of) {
    clip_pose pose;
    assert_true(clip_node_get_pose(scene, part(of, "keeper"), &pose, NULL));
    return pose.weights[0];
}

// By assets/keeper.py, at these moments the elbow is at -14 and -46 degrees, and the eyes are shut
// in the first.
static void blend(const clip_model *of, float idle, float walk) {
    const clip_playback playing[] = {{"idle", .weight = idle, .seconds = 2},
                                     {.index = 1, .weight = walk, .seconds = 0.4}};
    assert_true(clip_model_play(of, scene, playing, 2, NULL));
}

TEST(animations_are_listed) {
    clip_model_animation walk;
    clip_error error;
    assert_int_equal(clip_model_animation_count(model), 2);
    assert_true(clip_model_animation_get(model, 1, &walk, NULL));
    assert_string_equal(walk.name, "walk");
    assert_near(walk.duration, 0.8, 1e-6);
    assert_false(clip_model_animation_get(model, 2, &walk, &error));
    assert_non_null(strstr(error.message, "no animation 2"));
    assert_near(clip_model_duration(model), 4, 0);
}

TEST(each_channel_is_a_weighted_average_in_which_rest_has_what_is_left) {
    static const struct {
        float idle, walk;
        double elbow, blink;
    } cases[] = {{1, 0, -14, 1}, {0, 1, -46, 0},    {0.75f, 0.25f, -22, 0.75},
                 {2, 6, -38, 1}, {0, 0.5f, -23, 0}, {0.25f, 0.25f, -15, 0.25},
                 {0, 0, 0, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        blend(model, cases[i].idle, cases[i].walk);
        assert_near(elbow(model), cases[i].elbow, 1e-3);
        assert_near(blink(model), cases[i].blink, 1e-6);
    }
}

TEST(time_loops_and_runs_between_keys) {
    const double next_key = -30 + 16 * cos(2 * acos(-1) * 7 / 24);
    for (int turn = -1; turn < 3; turn++) {
        const clip_playback walk = {"walk", .weight = 1, .seconds = 0.8 * (turn + 6.25 / 24)};
        assert_true(clip_model_play(model, scene, &walk, 1, NULL));
        assert_near(elbow(model), 0.75 * -30 + 0.25 * next_key, 1e-3);
    }
    clip_model_animate(model, scene, 4 + 1.95);
    assert_near(blink(model), 0.5, 1e-5);
}

TEST(a_refused_blend_changes_nothing) {
    blend(model, 0, 1);
    const clip_playback bad[] = {
        {"run", .weight = 1}, {.index = 2}, {.weight = -1}, {.weight = NAN}};
    for (int i = 0; i < 4; i++) {
        clip_error error;
        const clip_playback playing[] = {{"idle", .weight = 1}, bad[i]};
        assert_false(clip_model_play(model, scene, playing, 2, &error));
        assert_int_equal(error.status, CLIP_ERROR_INVALID_ARGUMENT);
        assert_near(elbow(model), -46, 1e-3);
    }
    blend(model, 0, 1);
    assert_near(elbow(model), -46, 1e-3);
}

TEST(copies_are_posed_apart_and_outlive_the_first) {
    blend(model, 1, 0);
    const clip_box idle = clip_node_bounds(scene, part(model, "keeper"));
    clip_model *copy = clip_model_copy(model, scene, NULL);
    blend(model, 0, 1);
    const clip_box walking = clip_node_bounds(scene, part(model, "keeper"));
    assert_true(fabsf(walking.min.z - idle.min.z) > 0.01f);
    assert_near(clip_node_bounds(scene, part(copy, "keeper")).min.z, idle.min.z, 1e-6);
    assert_near(blink(copy), 1, 0);

    clip_model_remove(model, scene);
    blend(model, 1, 1);
    clip_model_destroy(model);
    model = copy;
    blend(copy, 0, 1);
    assert_near(clip_node_bounds(scene, part(copy, "keeper")).min.z, walking.min.z, 1e-6);
}

TEST(playing_allocates_nothing) {
#ifdef WATCHES_HEAP
    clip_model *copy = clip_model_copy(model, scene, NULL);
    const long before = heap.calls;
    assert_true(before > 0);
    blend(copy, 0.3f, 0.7f);
    clip_model_animate(model, scene, 2);
    assert_false(clip_box_is_empty(clip_scene_bounds(scene)));
    assert_int_equal(heap.calls, before);
    clip_model_destroy(copy);
#else
    skip();
#endif
}

#define WITH_KEEPER(test) cmocka_unit_test_setup_teardown(test, load_keeper, destroy_keeper)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_KEEPER(animations_are_listed),
        WITH_KEEPER(each_channel_is_a_weighted_average_in_which_rest_has_what_is_left),
        WITH_KEEPER(time_loops_and_runs_between_keys),
        WITH_KEEPER(a_refused_blend_changes_nothing),
        WITH_KEEPER(copies_are_posed_apart_and_outlive_the_first),
        WITH_KEEPER(playing_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
