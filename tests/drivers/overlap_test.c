// Frames that overlap, and proof that the validation layer would notice if they collided.
#include "stage.h"

#include <clipspace/vulkan/native.h>

static clip_color color_of(uint32_t frame) {
    return (clip_color){(uint8_t)(30 + 15 * frame), 100, 200, 255};
}

// Each frame runs only after the next has been written, and after its material, mesh and texture
// have left the scene.
TEST(each_frame_keeps_its_own_uniforms_and_assets) {
    driver.lazy = true;
    stage_start(true);
    enum { FRAMES = 12 };
    for (uint32_t i = 0; i < FRAMES; i++) {
        const clip_color color = color_of(i), white = {255, 255, 255, 255};
        clip_mesh_desc card;
        assert_ok(clip_mesh_get(stage.scene, stage.card, &card, &stage.error));
        const clip_mesh mesh = clip_mesh_add(stage.scene, &card, NULL);
        const clip_texture_desc texel = {1, 1, .pixels = i % 4 < 2 ? &color : &white};
        const clip_texture texture = clip_texture_add(stage.scene, &texel, NULL);
        const clip_material material = stage_add_material(i % 4 < 2 ? white : color, texture);
        const clip_node node = stage_add_card(mesh, material, (clip_vec3){0, 0, 1.5f}, 1);
        assert_true(stage_draw());
        assert_int_equal(driver.screen.presents, i < 2 ? 0 : i - 2);
        assert_ok(clip_node_remove(stage.scene, node, &stage.error) &&
                  clip_material_remove(stage.scene, material, &stage.error) &&
                  clip_texture_remove(stage.scene, texture, &stage.error) &&
                  clip_mesh_remove(stage.scene, mesh, &stage.error));
    }
    assert_int_equal(driver.idle_waits, 1); // For the first swapchain.
    stage_stop();
    for (uint32_t i = 0; i < FRAMES; i++) {
        assert_color(driver.screen.history[i], color_of(i));
    }
}

// Paints the picture's bottom right corner.
static bool engine_pass(void *user, const clip_vulkan_pass *pass, clip_error *error) {
    const VkRenderingAttachmentInfo color = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = pass->color_view,
        .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .clearValue.color.float32 = {0, 1, 0, 1},
    };
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea = {{40, 24}, {4, 4}},
        .layerCount = 1,
        .colorAttachmentCount = 1,
        .pColorAttachments = &color,
    };
    vkCmdBeginRendering(pass->commands, &info);
    vkCmdEndRendering(pass->commands);
    return ++*(int *)user > 0 || clip_fail(error, CLIP_ERROR_LIMIT, "the engine's own");
}

// Every kind of pass, with no wait between frames but the renderer's own.
static void draw_overlapping(bool window) {
    static clip_color backdrop[48 * 32];
    int passes = 0;
    driver.window.unwatched = true;
    stage_add_overlay();
    stage.frame.tuning.no_incremental = true;
    stage_start(window);
    for (int i = 0; i < 15; i++) {
        stage.frame.lighting.shadows = i >= 3 && i < 6;
        stage.frame.multisample.samples = i >= 6 && i < 9 ? 4 : 1;
        stage.frame.backdrop = i == 9 || i == 10 ? backdrop : NULL;
        stage.frame.overlay.atlas_revision = (uint32_t)i / 2;
        assert_ok(clip_vulkan_set_pass(stage.renderer, i >= 12 ? engine_pass : NULL, &passes,
                                       &stage.error));
        stage_draw();
    }
    assert_int_equal(passes, 3);
    assert_true(!window || driver.most_in_flight == 2); // They are counted as they are presented.
}

TEST(frames_in_flight_have_no_hazard) {
    draw_overlapping(false);
    draw_overlapping(true);
    stage_read();
    assert_picture(stage.pixels, 48, 32);
    assert_color(stage.pixels[25 * 48 + 41], (clip_color){0, 255, 0, 255});
}

TEST(a_pass_that_fails_drops_only_its_own_frame) {
    int passes = -1;
    stage_start(true);
    assert_ok(clip_vulkan_set_pass(stage.renderer, engine_pass, &passes, &stage.error));
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_string_equal(stage.error.message, "the engine's own");
    stage_draw();
    stage_read();
    assert_picture(stage.pixels, 48, 32);
}

// The layer's sentences change between releases, so `words` only names a hazard or a call.
static void assert_hazard(const char *words) {
    driver.quiet = true;
    draw_overlapping(false); // A window's semaphores may order frames in the barrier's place.
    stage_stop();
    assert_int_not_equal(driver.objections, 0);
    if (!strstr(driver.last_objection, words)) {
        fail_msg("no \"%s\" in: %s", words, driver.last_objection);
    }
    driver.objections = 0;
}

TEST(the_driver_objects_without_the_barrier_after_uploads) {
    driver.drop_memory_barriers = true;
    assert_hazard("READ_AFTER_WRITE"); // Newer validation layers object too.
}

TEST(validation_objects_without_the_barrier_before_sampling) {
    driver.drop_barriers_to = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    assert_hazard("WRITE_AFTER_");
}

// This hazard lies between two submissions: see VK_LAYER_ENABLES in CMakeLists.txt.
TEST(validation_objects_without_the_barrier_between_frames_depths) {
    driver.drop_barriers_to = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    assert_hazard("vkQueueSubmit2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(each_frame_keeps_its_own_uniforms_and_assets),
        STAGED(frames_in_flight_have_no_hazard),
        STAGED(a_pass_that_fails_drops_only_its_own_frame),
        STAGED(the_driver_objects_without_the_barrier_after_uploads),
        STAGED(validation_objects_without_the_barrier_before_sampling),
        STAGED(validation_objects_without_the_barrier_between_frames_depths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
