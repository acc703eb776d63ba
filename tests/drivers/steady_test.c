// A renderer that runs for a long time, and one that has company.
#include "stage.h"

#include <clipspace/math/quat.h>
#include <clipspace/scene/shapes.h>

#include <malloc.h>
#include <stdio.h>

enum { CROWD = 300 };

static clip_node crowd[CROWD];

// Small cubes behind the stage's cards, every other one the child of the one before.
static void add_crowd(size_t count) {
    const clip_mesh cube = clip_mesh_add_shape(stage.scene, CLIP_SHAPE_CUBE, 0, NULL);
    for (size_t i = 0; i < count; i++) {
        crowd[i] = stage_add_card(cube, stage.plain, (clip_vec3){0, 0, -1.5f}, 0.05f);
        assert_ok(i % 2 == 0 ||
                  clip_node_set_parent(stage.scene, crowd[i], crowd[i - 1], &stage.error));
    }
}

// They circle out of the view and back in.
static void move_crowd(size_t count, uint32_t frame) {
    for (size_t i = 0; i < count; i += 2) {
        const double angle = 0.37 * frame + (double)i;
        const clip_transform place = {
            {1.5f * (float)sin(angle), 0.5f * (float)cos(angle * 1.3), -1.5f},
            clip_quat_axis_angle((clip_vec3){0, 1, 0}, angle),
            {0.05f, 0.05f, 0.05f}};
        assert_ok(clip_node_set_transform(stage.scene, crowd[i], place, &stage.error));
    }
}

TEST(a_steady_frame_allocates_nothing) {
    const clip_line line = {{-1, -0.9f, 0}, {0, -0.9f, 0}, PAINT, 2};
    stage.view.lines = &line;
    stage.view.line_count = 1;
    stage.frame.outlined = crowd;
    stage.frame.outlined_count = 1;
    stage.frame.tuning.no_sorting = false;
    stage_add_overlay();
    add_crowd(CROWD);
    stage_start(true);
    long calls = 0, objects = 0;
    for (uint32_t frame = 0; frame < 200; frame++) {
        if (frame == 4) {
            calls = heap.calls;
            objects = driver.objects;
        }
        assert_true(frame < 4 || frame > 60 || driver.objects == objects);
        move_crowd(CROWD, frame);
        stage.frame.lighting.shadows = frame < 8; // Slow in software.
        assert_presents(48, 32);
    }
    assert_int_not_equal(calls, 0);
    assert_int_equal(heap.calls, calls);
    assert_in_range(driver.objects, objects - 3, objects - 2); // The idle shadow map has gone.
    assert_int_equal(driver.idle_waits, 1);
}

typedef struct usage {
    long heap, objects, device, process;
} usage;

#if SANITIZED
size_t __sanitizer_get_current_allocated_bytes(void); // NOLINT(bugprone-reserved-identifier)
#endif

// All that is allocated, by the driver too.
static long process_bytes(void) {
#if SANITIZED
    return (long)__sanitizer_get_current_allocated_bytes();
#else
    const struct mallinfo2 info = mallinfo2();
    return (long)(info.uordblks + info.hblkhd);
#endif
}

static void change_something(uint32_t frame) {
    const uint32_t step = frame / 25;
    if (frame % 125 == 0) {
        stage_build_scene();
        add_crowd(2 + step % 3 * 8);
    }
    if (frame % 25 == 0) {
        stage_resize(24 + step * 7 % 40, 24 + step * 11 % 40);
        stage_use_convention((clip_convention){step & 8 ? CLIP_MINUS_ONE_TO_ONE : CLIP_ZERO_TO_ONE,
                                               step & 1, .y = step & 2 ? CLIP_Y_UP : CLIP_Y_DOWN});
        stage.frame.depth_format = (clip_depth_format)(step % 3);
        stage.frame.multisample.samples = step % 12 == 6 ? 4 : 1;
        stage.frame.overlay.atlas_revision++;
    }
    stage.frame.lighting.shadows = frame == 500;
    driver.window.hidden = frame % 100 == 60;
    driver.window.next_present = frame % 100 == 80 ? VK_ERROR_OUT_OF_DATE_KHR : VK_SUCCESS;
    move_crowd(2, frame);
}

// A thousand frames, and what is in use after them.
static usage run_cycle(void) {
    driver.lazy = driver.window.unwatched = true;
    stage_add_overlay();
    for (uint32_t frame = 0; frame < 1000; frame++) {
        change_something(frame);
        stage_draw();
    }
    assert_draws();
    return (usage){heap.bytes, driver.objects, (long)driver.memory, process_bytes()};
}

// The validation layer's own memory grows by half a kilobyte a frame, so it gets a run apart.
TEST(a_thousand_changing_frames_are_valid) {
    stage_start(true);
    run_cycle();
    assert_in_range(driver.swapchains, 40, 60);
}

TEST(ten_thousand_frames_stay_flat_in_memory) {
    stage_start_unvalidated(true);
    run_cycle();
    const usage first = run_cycle();
    usage now = first;
    for (int cycle = 2; cycle < 10; cycle++) {
        now = run_cycle();
        assert_in_range(now.heap, 0, first.heap + 512); // An allocator may round differently.
        assert_int_equal(now.objects, first.objects);
        assert_int_equal(now.device, first.device);
    }
    printf("frame 2,000 and 10,000: our heap %ld and %ld bytes, the process %ld and %ld\n",
           first.heap, now.heap, first.process, now.process);
    assert_in_range(now.process, 0, first.process + (256 << 10));
}

TEST(two_vulkan_renderers_share_a_process_and_a_scene) {
    stage_start(true);
    clip_renderer *played = stage.renderer;
    const clip_vulkan_desc desc = {.validate = true, .logger = driver_logger()};
    clip_renderer *direct = clip_vulkan_create(&desc, &stage.error);
    assert_ok(direct);
    assert_string_not_equal(clip_renderer_device(direct)->name, clip_renderer_device(played)->name);
    for (uint32_t i = 0; i < 4; i++) {
        stage_resize(48 + i, 32);
        const long objects = driver.objects;
        stage.renderer = direct;
        assert_draws();
        assert_int_equal(driver.objects, objects); // Its calls do not stray to the other's driver.
        stage.renderer = played;
        assert_presents(48 + i, 32);
        if (i == 1) {
            stage_build_scene();
        }
    }
    stage_stop();
    stage.renderer = direct;
    assert_draws();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(a_steady_frame_allocates_nothing),
        STAGED(a_thousand_changing_frames_are_valid),
        STAGED(ten_thousand_frames_stay_flat_in_memory),
        STAGED(two_vulkan_renderers_share_a_process_and_a_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
