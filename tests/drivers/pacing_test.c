// Keeping the pace on Wayland, by a simulated clock that moves only when it is told to.
#include "stage.h"

static double now = 100;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
double __wrap_clip_seconds(void);
void __wrap_clip_sleep(double seconds);

double __wrap_clip_seconds(void) {
    return now;
}

void __wrap_clip_sleep(double seconds) {
    now += seconds;
}
// NOLINTEND(bugprone-reserved-identifier)

static void start(bool wayland, uint32_t refresh_rate, bool no_vsync) {
    stage_stop();
    driver.window.wayland = wayland;
    driver.window.max_extent = (VkExtent2D){64, 64};
    driver.window.other_mode = VK_PRESENT_MODE_MAILBOX_KHR;
    clip_vulkan_desc desc = driver_desc(true);
    desc.surface.refresh_rate = refresh_rate;
    desc.no_vsync = no_vsync;
    assert_ok(stage.renderer = clip_vulkan_create(&desc, &stage.error));
    assert_presents(48, 32);
}

// The time from one frame to the next, when the host works for `busy` seconds before each.
static double frame_time(double busy) {
    enum { FRAMES = 4 };
    const double before = now;
    for (int i = 0; i < FRAMES; i++) {
        now += busy;
        assert_presents(48, 32);
    }
    return (now - before) / FRAMES;
}

TEST(a_hidden_wayland_window_never_blocks_and_keeps_the_screens_pace) {
    driver.window.blocks_in_fifo = true;
    start(true, 0, false);
    assert_near(frame_time(0.004), 1 / 60.0, 1e-9);
    assert_near(clip_renderer_stats(stage.renderer).cpu_seconds, 0, 1e-9);

    start(true, 144, false);
    assert_near(frame_time(0.004), 1 / 144.0, 1e-9);
    assert_near(frame_time(0.5), 0.5, 1e-9);     // A slow frame waits no longer,
    assert_near(frame_time(0), 1 / 144.0, 1e-9); // and the next ones do not hurry.
}

TEST(nothing_sleeps_without_vsync_or_on_other_desktops) {
    start(true, 0, true);
    assert_near(frame_time(0), 0, 0);

    start(false, 0, false);
    assert_int_equal(driver.swapchain.presentMode, VK_PRESENT_MODE_FIFO_KHR);
    assert_near(frame_time(0), 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(a_hidden_wayland_window_never_blocks_and_keeps_the_screens_pace),
        STAGED(nothing_sleeps_without_vsync_or_on_other_desktops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
