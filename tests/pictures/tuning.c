// Each way of saving work does save it, and leaves the picture as it was: also after things move.
#include "frame/context.h"
#include "support/check.h"

#include <string.h>

static app_options options;
static app_context s;

static void open_scene(scene_id scene, uint32_t count) {
    assert_true(parse_options(0, NULL, &options, NULL));
    options.command = COMMAND_RENDER;
    options.given[OPTION_VALIDATE] = true;
    options.scene = scene;
    options.object_count = count;
    options.width = 320;
    options.height = 180;
    assert_int_equal(app_open(&s, &options), STATUS_DONE);
}

static clip_frame_stats take(clip_tuning tuning, clip_show show, picture *into) {
    s.state.tuning = tuning;
    assert_true(state_pose(&s.state, NULL));
    assert_true(app_draw_picture(&s, options.setup, show, into, true, NULL));
    return clip_renderer_stats(s.renderer);
}

static void check_switches(scene_id scene, uint32_t count) {
    static const clip_tuning switched[] = {
        {.no_culling = true},     {.no_occlusion = true},
        {.no_sorting = true},     {.no_instancing = true},
        {.no_incremental = true}, {true, true, true, true, .level_error = 0},
    };
    open_scene(scene, count);
    picture tuned = {0}, plain = {0};
    for (size_t i = 0; i < COUNT_OF(switched); i++) {
        // Two frames of the usual kind first, so that anything stale is left to show.
        for (int frame = 0; frame < 2; frame++) {
            s.state.time += 0.7;
            s.state.controller.camera.target.x += 0.4f;
            take((clip_tuning){0}, CLIP_SHOW_SHADED, &tuned);
        }
        take(switched[i], CLIP_SHOW_SHADED, &plain);
        assert_memory_equal(tuned.depths, plain.depths, picture_area(&plain) * sizeof(float));
        assert_memory_equal(tuned.colors, plain.colors, picture_area(&plain) * sizeof(clip_color));
    }
    picture_free(&tuned);
    picture_free(&plain);
    assert_int_equal(app_close(&s, STATUS_DONE), STATUS_DONE);
}

TEST(switches_leave_the_field_unchanged) {
    check_switches(SCENE_FIELD, 400);
}

TEST(switches_leave_shadows_and_glass_unchanged) {
    check_switches(SCENE_GLASS, 0);
}

TEST(each_switch_saves_work) {
    open_scene(SCENE_FIELD, 1000);
    picture p = {0};
    const clip_frame_stats tuned = take((clip_tuning){0}, CLIP_SHOW_IDS, &p);
    assert_int_equal(take((clip_tuning){.no_culling = true}, CLIP_SHOW_IDS, &p).nodes, 1000);
    assert_in_range(tuned.nodes, 100, 600);
    assert_int_equal(take((clip_tuning){.no_instancing = true}, CLIP_SHOW_IDS, &p).draws,
                     tuned.nodes);
    assert_true(tuned.draws < tuned.nodes / 2);
    assert_true(take((clip_tuning){.no_sorting = true}, CLIP_SHOW_IDS, &p).draws > 2 * tuned.draws);
    picture_free(&p);
    assert_int_equal(app_close(&s, STATUS_DONE), STATUS_DONE);
}

static bool shows_nearby(const picture *ids, size_t pixel, clip_color id) {
    for (int i = 0; i < 9; i++) {
        const size_t other = pixel + (size_t)(i / 3 - 1) * ids->width + (size_t)(i % 3 - 1);
        if (other < picture_area(ids) && memcmp(&ids->colors[other], &id, sizeof id) == 0) {
            return true;
        }
    }
    return false;
}

// Pixels whose object is not within a pixel of them in the other picture, nor that picture's here.
static size_t count_displaced(const picture *a, const picture *b) {
    size_t count = 0;
    for (size_t i = 0; i < picture_area(a); i++) {
        count += !shows_nearby(b, i, a->colors[i]) && !shows_nearby(a, i, b->colors[i]);
    }
    return count;
}

TEST(levels_of_detail_keep_outlines_within_a_pixel) {
    open_scene(SCENE_FIELD, 1000);
    s.width = 1280;
    s.height = 720;
    assert_true(clip_scene_build_levels(s.state.content.scene, true, NULL));
    picture full = {0}, simplified = {0};
    const uint64_t all = take((clip_tuning){0}, CLIP_SHOW_IDS, &full).triangles;
    const uint64_t fewer =
        take((clip_tuning){.level_error = 0.9f}, CLIP_SHOW_IDS, &simplified).triangles;
    assert_true(fewer < all * 3 / 4);
    // A few remain where a chink between three objects opens or shuts.
    assert_in_range(count_displaced(&full, &simplified), 0, picture_area(&full) / 10000);
    take((clip_tuning){.level_error = 8}, CLIP_SHOW_IDS, &simplified);
    assert_true(count_displaced(&full, &simplified) > picture_area(&full) / 1000);
    picture_free(&full);
    picture_free(&simplified);
    assert_int_equal(app_close(&s, STATUS_DONE), STATUS_DONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(switches_leave_the_field_unchanged),
        cmocka_unit_test(switches_leave_shadows_and_glass_unchanged),
        cmocka_unit_test(each_switch_saves_work),
        cmocka_unit_test(levels_of_detail_keep_outlines_within_a_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
