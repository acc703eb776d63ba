// Choosing among devices.
#include "stage.h"

static const played_gpu SOFTWARE = {"Software", .type = VK_PHYSICAL_DEVICE_TYPE_CPU},
                        INTEGRATED = {"Laptop 630", .type = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU},
                        DISCRETE = {"Tower 4090", .type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU};

// The name of the device that is taken, or "" with stage.error set.
static const char *choose(const char *wanted, bool window) {
    stage_stop();
    clip_vulkan_desc desc = driver_desc(window);
    desc.device = wanted;
    stage.renderer = clip_vulkan_create(&desc, &stage.error);
    return stage.renderer ? clip_renderer_device(stage.renderer)->name : "";
}

TEST(the_best_device_that_qualifies_is_taken) {
    driver.gpus[0] = SOFTWARE;
    driver.gpus[1] = DISCRETE;
    driver.gpus[2] = INTEGRATED;
    assert_string_equal(choose(NULL, true), DISCRETE.name);
    assert_string_equal(choose("0", true), SOFTWARE.name);
    assert_string_equal(choose("630", true), INTEGRATED.name);
    assert_string_equal(choose("LAPTOP", true), INTEGRATED.name);
    assert_string_equal(choose("7", true), "");
    assert_error(CLIP_ERROR_UNSUPPORTED, "1, Tower 4090, can be used");

    // The window belongs to the other GPU.
    driver.gpus[1].queues = CANNOT_PRESENT;
    assert_string_equal(choose(NULL, false), DISCRETE.name);
    assert_string_equal(choose(NULL, true), INTEGRATED.name);
    assert_presents(48, 32);
}

TEST(each_unusable_device_says_what_it_lacks) {
    static const char *const lacks[] = {
        "Ancient, lacks Vulkan 1.3",
        "Old, lacks Vulkan 1.3",
        "Odd, lacks dynamic rendering",
        "Headless, lacks VK_KHR_swapchain",
        "Elsewhere, lacks a queue that can present",
        "Phone, lacks comparison samplers",
    };
    const played_gpu gpus[MAX_GPUS] = {
        {"Ancient", .version = VK_API_VERSION_1_0},
        {"Old", .version = VK_API_VERSION_1_2},
        {"Odd", .no_dynamic_rendering = true},
        {"Headless", .no_extension = VK_KHR_SWAPCHAIN_EXTENSION_NAME},
        {"Elsewhere", .queues = CANNOT_PRESENT},
        {"Phone", .portability = true, .no_comparison_samplers = true},
    };
    memcpy(driver.gpus, gpus, sizeof gpus);
    assert_string_equal(choose(NULL, true), "");
    for (size_t i = 0; i < COUNT(lacks); i++) {
        assert_error(CLIP_ERROR_NO_DRIVER, lacks[i]);
    }

    clip_device_info listed[8];
    const clip_vulkan_desc desc = driver_desc(false);
    assert_int_equal(clip_vulkan_list_devices(&desc, listed, COUNT(listed), NULL), MAX_GPUS);
    assert_string_equal(listed[1].unusable, "lacks Vulkan 1.3");
    assert_string_equal(listed[3].unusable, "");

    driver.gpus[0].name = NULL;
    assert_string_equal(choose(NULL, false), "");
    assert_error(CLIP_ERROR_NO_DRIVER, "no Vulkan driver found");
}

TEST(a_gpu_that_fails_is_passed_over_for_the_next) {
    static const struct {
        played_gpu gpu;
        const char *call;
    } faults[] = {
        {{.fails_queries = true}, "vkEnumerateDeviceExtensionProperties"},
        {{.fails_to_start = true}, "vkCreateDevice"},
        {{.fails_swapchains = true}, "vkCreateSwapchainKHR"},
    };
    driver.gpus[0] = SOFTWARE;
    driver.gpus[2] = INTEGRATED;
    driver.quiet = true;
    for (size_t i = 0; i < COUNT(faults); i++) {
        driver.gpus[1] = faults[i].gpu;
        driver.gpus[1].name = DISCRETE.name;
        driver.gpus[1].type = DISCRETE.type;
        driver.swapchains = 0;
        assert_string_equal(choose(NULL, true), INTEGRATED.name);
        assert_logged_once(faults[i].call);
        assert_non_null(strstr(driver.last_objection, DISCRETE.name));
        assert_presents(48, 32);
        assert_int_equal(driver.swapchains, 1); // The one that was tried is kept.

        // A GPU that was asked for by name is never replaced.
        choose("Tower", true);
        assert_false(stage.renderer &&
                     clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
        assert_error(CLIP_ERROR_DRIVER, faults[i].call);
        assert_int_equal(driver.objections, 0);
    }
}

TEST(the_list_has_each_gpus_uuid_and_outlasts_one_that_fails) {
    driver.gpus[0] = (played_gpu){"Broken", .fails_queries = true};
    driver.gpus[1] = (played_gpu){"Sound", .uuid = 0xA7};
    clip_device_info listed[4];
    const clip_vulkan_desc desc = driver_desc(false);
    assert_int_equal(clip_vulkan_list_devices(&desc, listed, COUNT(listed), NULL), 2);
    assert_non_null(strstr(listed[0].unusable, "fails in vkEnumerateDeviceExtensionProperties"));
    assert_string_equal(listed[1].unusable, "");
    for (size_t i = 0; i < sizeof listed[1].uuid; i++) {
        assert_int_equal(listed[1].uuid[i], 0xA7);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(the_best_device_that_qualifies_is_taken),
        STAGED(each_unusable_device_says_what_it_lacks),
        STAGED(a_gpu_that_fails_is_passed_over_for_the_next),
        STAGED(the_list_has_each_gpus_uuid_and_outlasts_one_that_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
