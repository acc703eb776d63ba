// Extensions and features that an engine asks for, and the pipeline cache.
#include "support.h"

#include <clipspace/vulkan/native.h>

// clang-format off
static const uint32_t COMPUTE[] = {
#include "count_for_1_3.spv.inc"
};
// clang-format on

static VkDevice start_with(clip_vulkan_desc desc) {
    clip_vulkan_handles handles;
    stage_stop();
    assert_ok(stage.renderer = clip_vulkan_create(&desc, &stage.error));
    assert_ok(clip_vulkan_get_handles(stage.renderer, &handles, &stage.error));
    return handles.device;
}

TEST(a_compute_shader_for_vulkan_1_3_and_a_timeline_semaphore_need_no_asking) {
    VkDevice device = start_with(driver_desc(false));
    const VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                            .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    VkSemaphore semaphore;
    assert_int_equal(vkCreateSemaphore(device,
                                       &(VkSemaphoreCreateInfo){
                                           VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, .pNext = &type},
                                       NULL, &semaphore),
                     VK_SUCCESS);
    VkComputePipelineCreateInfo info = {
        VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT, .pName = "main"}};
    const VkShaderModuleCreateInfo module = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = sizeof COMPUTE, .pCode = COMPUTE};
    const VkPipelineLayoutCreateInfo layout = {.sType =
                                                   VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    VkPipeline pipeline;
    assert_int_equal(vkCreateShaderModule(device, &module, NULL, &info.stage.module), VK_SUCCESS);
    assert_int_equal(vkCreatePipelineLayout(device, &layout, NULL, &info.layout), VK_SUCCESS);
    assert_int_equal(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline),
                     VK_SUCCESS);
    vkDestroyPipeline(device, pipeline, NULL);
    vkDestroyPipelineLayout(device, info.layout, NULL);
    vkDestroyShaderModule(device, info.stage.module, NULL);
    vkDestroySemaphore(device, semaphore, NULL);
}

// A sampler with a border colour of its own needs an extension and two of its features, and one
// that takes the minimum needs a feature of Vulkan 1.2. The validation layer is the judge.
static void make_unusual_sampler(VkDevice device) {
    const VkSamplerReductionModeCreateInfo least = {
        VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO,
        .reductionMode = VK_SAMPLER_REDUCTION_MODE_MIN};
    const VkSamplerCustomBorderColorCreateInfoEXT border = {
        VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, .pNext = &least};
    const VkSamplerCreateInfo info = {VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, &border,
                                      .borderColor = VK_BORDER_COLOR_FLOAT_CUSTOM_EXT};
    VkSampler sampler;
    assert_int_equal(vkCreateSampler(device, &info, NULL, &sampler), VK_SUCCESS);
    vkDestroySampler(device, sampler, NULL);
}

TEST(what_is_asked_for_by_name_is_enabled_and_reported) {
    driver.quiet = true;
    make_unusual_sampler(start_with(driver_desc(false)));
    assert_int_not_equal(driver.objections, 0);
    assert_false(clip_vulkan_granted(stage.renderer, "samplerFilterMinmax"));
    driver.objections = 0;
    driver.quiet = false;

    clip_vulkan_desc desc = driver_desc(false);
    desc.required = (const char *const[]){"customBorderColors",  "VK_EXT_custom_border_color",
                                          "samplerFilterMinmax", "VK_KHR_surface",
                                          "geometryShader",      NULL};
    desc.optional = (const char *const[]){"customBorderColorWithoutFormat",
                                          "VK_KHR_draw_indirect_count",
                                          "VK_NV_no_such_thing",
                                          "sparseResidency16Samples",
                                          "noSuchFeature",
                                          NULL};
    make_unusual_sampler(start_with(desc));
    for (int i = 0; i < 5; i++) {
        assert_true(clip_vulkan_granted(stage.renderer, desc.required[i]));
        assert_int_equal(clip_vulkan_granted(stage.renderer, desc.optional[i]), i < 2);
    }
    assert_draws();
}

TEST(a_device_that_lacks_what_is_required_is_passed_over) {
    driver.gpus[0] = (played_gpu){"Fast", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU,
                                  .no_extension = "VK_KHR_push_descriptor"};
    driver.gpus[1] = (played_gpu){"Able", .type = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU};
    clip_vulkan_desc desc = driver_desc(false);
    desc.required = (const char *const[]){"VK_KHR_push_descriptor", NULL};
    start_with(desc);
    assert_string_equal(clip_renderer_device(stage.renderer)->name, "Able");
    stage_stop();
    desc.required = (const char *const[]){"VK_KHR_push_descriptor", "timelineSemafore", NULL};
    assert_null(clip_vulkan_create(&desc, &stage.error));
    assert_error(CLIP_ERROR_NO_DRIVER, "Fast, lacks VK_KHR_push_descriptor, timelineSemafore");
}

TEST(a_saved_pipeline_cache_reaches_the_driver_unless_it_is_stale) {
    static uint8_t saved[1 << 20];
    clip_vulkan_desc desc = driver_desc(false);
    start_with(desc);
    assert_draws();
    const size_t size = clip_vulkan_save_pipelines(stage.renderer, NULL, 0, &stage.error);
    assert_in_range(size, 16 + 32, sizeof saved);
    assert_invalid(clip_vulkan_save_pipelines(stage.renderer, saved, 20, &stage.error), "too few");
    assert_int_equal(clip_vulkan_save_pipelines(stage.renderer, saved, size, &stage.error), size);
    assert_memory_equal(saved, "clippc01", 8);

    desc.pipeline_cache = saved;
    const size_t sizes[] = {size, size - 1, 3, size};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        saved[size - 1] ^= i == 3;
        desc.pipeline_cache_size = sizes[i];
        start_with(desc);
        assert_int_equal(driver.cache_bytes, i == 0 ? size - 16 : 0);
    }
    assert_draws();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(a_compute_shader_for_vulkan_1_3_and_a_timeline_semaphore_need_no_asking),
        STAGED(what_is_asked_for_by_name_is_enabled_and_reported),
        STAGED(a_device_that_lacks_what_is_required_is_passed_over),
        STAGED(a_saved_pipeline_cache_reaches_the_driver_unless_it_is_stale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
