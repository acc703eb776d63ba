// Living with what a device lacks.
#include "stage.h"

TEST(queue_families_need_not_be_the_first) {
    driver.gpus[0].queues = PRESENTS_FROM_SECOND_FAMILY;
    stage_start(true);
    assert_presents(48, 32);
    assert_int_equal(driver.swapchain.imageSharingMode, VK_SHARING_MODE_CONCURRENT);

    driver.gpus[0].queues = FIRST_FAMILY_CANNOT_COMPUTE;
    stage_start(true);
    assert_presents(48, 32);
    assert_int_equal(driver.swapchain.imageSharingMode, VK_SHARING_MODE_EXCLUSIVE);
}

TEST(a_portability_subset_is_found_and_enabled) {
    driver.gpus[0] = (played_gpu){"Apple M1", .portability = true};
    stage_start(true);
    assert_presents(48, 32);
}

TEST(d24_is_never_another_format) {
    stage.frame.depth_format = CLIP_DEPTH_D24;
    driver.gpus[0].no_formats[0] = VK_FORMAT_X8_D24_UNORM_PACK32;
    stage_start(false);
    for (uint32_t samples = 1; samples <= 4; samples *= 4) {
        stage.frame.multisample.samples = samples;
        assert_draws();
        assert_int_equal(driver.depth_format, VK_FORMAT_D24_UNORM_S8_UINT);
        assert_near(stage.depths[stage_at(0.3, 0.3)], 0.25, 1e-6);
    }

    driver.gpus[0].no_formats[1] = VK_FORMAT_D24_UNORM_S8_UINT;
    stage_start(false);
    assert_refused("does not offer the depth format d24");
    stage.frame.depth_format = CLIP_DEPTH_D32F;
    assert_draws();
}

// The played driver objects to minDepth > maxDepth.
TEST(depth_is_reversed_in_the_matrix) {
    stage_start(false);
    for (int i = 0; i < 8; i++) {
        const bool reversed = i & 1;
        stage_use_convention((clip_convention){i & 2 ? CLIP_MINUS_ONE_TO_ONE : CLIP_ZERO_TO_ONE,
                                               reversed, .y = i & 4 ? CLIP_Y_UP : CLIP_Y_DOWN});
        assert_draws();
        assert_near(stage.depths[stage_at(0.3, 0.3)], reversed ? 0.75 : 0.25, 1e-6);
        assert_near(stage.depths[0], reversed ? 0 : 1, 0);
    }
}

TEST(only_offered_features_are_used) {
    driver.gpus[0].type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    stage_start(false);
    assert_draws();
    assert_int_not_equal(driver.anisotropic_samplers, 0);

    driver.anisotropic_samplers = 0;
    driver.gpus[0].no_optional_features = driver.gpus[0].no_timestamps = true;
    driver.gpus[0].no_extension = VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME;
    stage_start(false);
    const clip_line wide = {{-1, -0.5f, 0}, {1, -0.5f, 0}, PAINT, .width = 5};
    stage.view.lines = &wide;
    stage.view.line_count = 1;
    stage_draw();
    stage_read();
    for (size_t y = 20; y < 28; y++) {
        if (y != 21 && y != 26) { // Its smooth edges.
            assert_color(stage.pixels[y * 48 + 24], y > 21 && y < 26 ? PAINT : GREY);
        }
    }
    assert_int_equal(driver.anisotropic_samplers, 0);
    assert_near(clip_renderer_stats(stage.renderer).gpu_seconds, 0, 0);

    const clip_frame plain = stage.frame;
    stage.frame.show = CLIP_SHOW_WIREFRAME;
    assert_refused("wireframe");
    stage.frame = plain;
    stage.frame.multisample = (clip_multisample){4, .sample_shading = true};
    assert_refused("sample shading");
    stage.frame.multisample = (clip_multisample){4, .alpha_to_one = true};
    assert_refused("alpha-to-one");
    stage.frame = plain;
    stage.view.clip_planes = &(clip_plane){.d = 1};
    stage.view.clip_plane_count = 1;
    assert_refused("clip planes");
    stage_use_convention(CLIP_OPENGL);
    assert_refused("VK_EXT_depth_clip_control");
}

static void change_front_material(void (*change)(clip_material_desc *)) {
    clip_material_desc desc;
    assert_ok(clip_material_get(stage.scene, stage.plain, &desc, &stage.error));
    change(&desc);
    assert_ok(clip_material_set(stage.scene, stage.plain, &desc, &stage.error));
}

static void cut_away(clip_material_desc *desc) {
    desc->alpha_mode = CLIP_ALPHA_MASK;
    desc->alpha_cutoff = 0.5f;
    desc->base_color.w = 0;
}

TEST(our_discard_needs_no_demote) {
    driver.gpus[0].no_demote = true;
    change_front_material(cut_away);
    stage_start(false);
    stage_draw();
    stage_read();
    assert_color(stage.pixels[stage_at(0.3, 0.3)], GREY);
}

static void use_engine_shader(clip_material_desc *desc) {
    static const uint32_t code[] = {
#include "drivers_engine.frag.spv.inc"
    };
    const clip_shader_desc shader = {.spirv = code, .spirv_size = sizeof code};
    desc->shader = clip_shader_add(stage.scene, &shader, NULL);
    desc->parameters = (clip_vec4){0, 1, 0, 1};
}

TEST(an_engines_shader_may_demote) {
    change_front_material(use_engine_shader);
    stage_start(false);
    stage_draw();
    stage_read();
    assert_color(stage.pixels[stage_at(0.2, 0.3)], (clip_color){0, 255, 0, 255});
    assert_color(stage.pixels[stage_at(0.4, 0.3)], GREY);
}

// The played driver checks the sign of each draw's bias; the picture shows that it is enough.
TEST(shadows_keep_off_their_own_surface_at_any_bias_scale) {
    const clip_material_desc matte = clip_material_plain((clip_vec3){0.5f, 0.5f, 0.5f});
    assert_ok(clip_node_set_mesh(stage.scene, stage.back, stage.card,
                                 clip_material_add(stage.scene, &matte, NULL), &stage.error));
    stage.frame.lighting.to_sun = (clip_vec3){-0.4f, 0.4f, 1};
    stage_start(false);
    stage_draw();
    stage_read();
    const size_t lit = stage_at(0.3, 0.7), shaded = stage_at(0.7, 0.7);
    const clip_color in_sun = stage.pixels[lit], without_shadow = stage.pixels[shaded];

    stage.frame.lighting.shadows = stage.frame.tuning.no_incremental = true;
    for (uint32_t i = 0; i < 4; i++) {
        driver.bias_scale = i & 2 ? 2 : 0.5f;
        stage_use_convention(i & 1 ? clip_reversed(CLIP_VULKAN) : CLIP_VULKAN);
        stage_draw();
        stage_read();
        assert_int_equal(driver.biased_draws, 2 * (i + 1));
        assert_color(stage.pixels[lit], in_sun);
        assert_true(stage.pixels[shaded].g < without_shadow.g - 20);
    }
}

TEST(a_texture_too_large_is_scaled_down) {
    enum { WIDTH = 9000, HEIGHT = 4 };
    static clip_color texels[HEIGHT][WIDTH];
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++) {
        texels[i / WIDTH][i % WIDTH] = i % WIDTH < WIDTH / 2 ? GREY : PAINT;
    }
    const clip_texture wide =
        clip_texture_add(stage.scene, &(clip_texture_desc){WIDTH, HEIGHT, .pixels = *texels}, NULL);
    const clip_material material = stage_add_material((clip_color){255, 255, 255, 255}, wide);
    assert_ok(clip_node_set_mesh(stage.scene, stage.back, stage.card, material, &stage.error));
    driver.gpus[0].max_image_size = 4096;
    stage_start(false);
    stage_draw();
    stage_read();
    assert_int_equal(driver.largest_image, WIDTH / 4);
    assert_color(stage.pixels[stage_at(0.3, 0.7)], GREY);
    assert_color(stage.pixels[stage_at(0.7, 0.7)], PAINT);

    stage.frame.width = 4097;
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_LIMIT, "allows 4096x4096");
}

TEST(only_the_pipelines_needed_are_made) {
    stage_start(true);
    assert_int_equal(driver.pipelines, 0);
    stage.frame.off_screen = true;
    assert_draws();
    assert_int_equal(driver.pipelines, 2); // With a texture and without.

    stage.frame.off_screen = false;
    stage_add_card(stage.card, stage_add_material(GREY, (clip_texture){0}), (clip_vec3){0}, 0.01f);
    stage_use_convention(clip_reversed(CLIP_DIRECT3D));
    stage_resize(60, 60);
    assert_presents(60, 60);
    stage_build_scene();
    stage_resize(48, 32);
    assert_presents(48, 32);
    assert_int_equal(driver.pipelines, 3); // And one to present.
}

TEST(performance_messages_are_passed_on) {
    stage_start(false);
    assert_true(driver.messenger.messageType & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT);
    const VkDebugUtilsMessengerCallbackDataEXT message = {.pMessage = "This is slow."};
    driver.quiet = true;
    driver.messenger.pfnUserCallback(VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
                                     VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT, &message,
                                     driver.messenger.pUserData);
    assert_logged_once("This is slow.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(queue_families_need_not_be_the_first),
        STAGED(a_portability_subset_is_found_and_enabled),
        STAGED(d24_is_never_another_format),
        STAGED(depth_is_reversed_in_the_matrix),
        STAGED(only_offered_features_are_used),
        STAGED(our_discard_needs_no_demote),
        STAGED(an_engines_shader_may_demote),
        STAGED(shadows_keep_off_their_own_surface_at_any_bias_scale),
        STAGED(a_texture_too_large_is_scaled_down),
        STAGED(performance_messages_are_passed_on),
        STAGED(only_the_pipelines_needed_are_made),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
