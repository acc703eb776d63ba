// What a frame must not do: wait for uploads, make again what it has, or overrun its budget.
#include "support.h"

#include <stdlib.h>

// A screen with a square texture, green above and red below.
static clip_node add_heavy_screen(uint32_t side) {
    clip_color *texels = malloc(sizeof *texels * side * side);
    assert_non_null(texels);
    for (uint32_t i = 0; texels && i < side * side; i++) {
        texels[i] = i < side * side / 2 ? GREEN : RED;
    }
    const clip_texture texture = add_texture((clip_texture_desc){side, side, .pixels = texels});
    free(texels);
    return add_screen(stage_add_material(WHITE, texture));
}

static void assert_heavy_screen(void) {
    stage_read();
    assert_color(pixel(0.5, 0.2), GREEN);
    assert_color(pixel(0.5, 0.8), RED);
}

// The lazy driver runs nothing until it is waited for, so no staging buffer comes back.
TEST(a_large_texture_arrives_without_a_wait_and_by_the_transfer_queue_if_there_is_one) {
    add_heavy_screen(2048);
    for (int transfer = 0; transfer < 2; transfer++) {
        stage_stop();
        driver.gpus[0].queues = transfer ? SECOND_FAMILY_ONLY_COPIES : ONE_FAMILY;
        driver.lazy = true;
        stage_start(false);
        driver.fence_waits = driver.idle_waits = 0;
        stage_draw();
        assert_int_equal(driver.fence_waits + driver.idle_waits, 0);
        assert_int_equal(driver.transfers, transfer ? 6 : 0); // 21.3 MiB.
        const VkDeviceSize peak = driver.memory;
        assert_heavy_screen();
        assert_true(driver.memory < peak);
    }
}

TEST(unchanged_frames_make_no_sets_and_no_images_even_when_they_take_turns) {
    static const clip_color backdrop[96 * 32];
    stage_add_overlay();
    stage_start(true);
    played_driver before = driver;
    for (int frame = 0; frame < 20; frame++) {
        before = frame == 4 ? driver : before;
        clip_frame left = stage.frame, right = stage.frame, both = {96, 32, .backdrop = backdrop};
        left.off_screen = right.off_screen = true;
        right.depth_format = CLIP_DEPTH_D16;
        stage.frame.overlay.atlas_revision++;
        assert_ok(clip_renderer_draw(stage.renderer, &left, &stage.error) &&
                  clip_renderer_draw(stage.renderer, &right, &stage.error) &&
                  clip_renderer_draw(stage.renderer, &both, &stage.error));
    }
    assert_int_not_equal(before.descriptor_writes, 0);
    assert_int_equal(driver.descriptor_sets, before.descriptor_sets);
    assert_int_equal(driver.descriptor_writes, before.descriptor_writes);
    assert_int_equal(driver.images, before.images);
}

TEST(the_scene_is_submitted_apart_from_the_wait_for_the_window) {
    stage_start(true);
    assert_presents(48, 32);
    assert_int_equal(driver.window_waits_with_draws, 0);
}

// So small a budget allows one step in each frame.
TEST(within_a_budget_new_content_comes_whole_and_the_rest_stays) {
    assert_draws();
    add_heavy_screen(512);
    stage.frame.tuning.prepare_seconds = 1e-9f;
    int frames = 0;
    for (stage_draw(); clip_renderer_stats(stage.renderer).waiting; stage_draw()) {
        assert_int_equal(clip_renderer_stats(stage.renderer).nodes, 2);
        stage_read();
        assert_picture(stage.pixels, 48, 32);
        frames++;
    }
    assert_in_range(frames, 8 + 9, 8 + 9 + 4); // Steps of 128 KiB, and one or two for each mipmap.
    assert_heavy_screen();
}

// This runs on the real driver, as the simulated one serves one thread only.
TEST(within_a_budget_pipelines_are_compiled_in_the_background) {
    const clip_vulkan_desc desc = {.validate = true, .logger = driver_logger()};
    assert_ok(stage.renderer = clip_vulkan_create(&desc, &stage.error));
    stage.frame.tuning.prepare_seconds = 1000;
    draw();
    assert_int_not_equal(clip_renderer_stats(stage.renderer).waiting, 0);
    while (clip_renderer_stats(stage.renderer).waiting) {
        draw();
    }
    assert_picture(stage.pixels, 48, 32);
    stage_build_scene(); // The renderer is destroyed while it compiles for this one.
    stage.frame.show = CLIP_SHOW_NORMALS;
    stage_draw();
}

TEST(after_preparing_a_frame_uploads_and_compiles_nothing) {
    driver.gpus[0].queues = SECOND_FAMILY_ONLY_COPIES;
    stage_start(false);
    const clip_node screen = add_heavy_screen(64);
    clip_node crowd[10];
    for (int i = 0; i < 10; i++) {
        crowd[i] = stage_add_card(stage.card, stage.plain, (clip_vec3){50, 0, -1.5f}, 1);
    }
    assert_ok(clip_node_set_transform(stage.scene, screen, (clip_transform){.translation.x = 50},
                                      &stage.error));
    assert_ok(clip_renderer_prepare(stage.renderer, &stage.frame, &stage.error));
    assert_int_equal(clip_renderer_stats(stage.renderer).waiting, 0);
    assert_int_equal(driver.fence_waits, 0);
    const played_driver before = driver;
    assert_draws();
    const clip_transform in_view = {{0, 0, 1.5f}, .scale = {2, 2, 2}};
    assert_ok(clip_node_set_transform(stage.scene, screen, in_view, &stage.error));
    for (int i = 0; i < 10; i++) {
        assert_ok(
            clip_node_set_transform(stage.scene, crowd[i], (clip_transform){0}, &stage.error));
    }
    stage_draw();
    assert_heavy_screen();
    assert_int_equal(driver.pipelines, before.pipelines);
    assert_int_equal(driver.transfers, before.transfers);
    assert_int_equal(driver.images, before.images);
}

TEST(preparing_can_go_in_steps) {
    add_heavy_screen(256);
    stage.frame.tuning.prepare_seconds = 1e-9f;
    stage.frame.view_count = 0; // So that there are only uploads to do.
    int calls = 0;
    do {
        assert_ok(clip_renderer_prepare(stage.renderer, &stage.frame, &stage.error));
        calls++;
    } while (clip_renderer_stats(stage.renderer).waiting);
    assert_in_range(calls, 10, 30);
    stage.frame.view_count = 1;
    stage.frame.tuning.prepare_seconds = 0;
    stage_draw();
    assert_heavy_screen();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(a_large_texture_arrives_without_a_wait_and_by_the_transfer_queue_if_there_is_one),
        STAGED(unchanged_frames_make_no_sets_and_no_images_even_when_they_take_turns),
        STAGED(the_scene_is_submitted_apart_from_the_wait_for_the_window),
        ON_BOTH(within_a_budget_new_content_comes_whole_and_the_rest_stays),
        STAGED(within_a_budget_pipelines_are_compiled_in_the_background),
        STAGED(after_preparing_a_frame_uploads_and_compiles_nothing),
        ON_BOTH(preparing_can_go_in_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
