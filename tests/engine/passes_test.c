// An engine's own Vulkan passes, at each of the four places.
#include "support.h"

#include "band.frag.h"
#include "band.vert.h"

#include <clipspace/vulkan/native.h>

static char calls[16];
static clip_vulkan_pass seen[16];

static bool note(void *user, const clip_vulkan_pass *pass, clip_error *error) {
    (void)error;
    seen[strlen(calls)] = *pass;
    calls[strlen(calls)] = *(const char *)user;
    return true;
}

static void add_pass(clip_vulkan_place place, clip_vulkan_recorder *record, void *user) {
    assert_ok(clip_vulkan_add_pass(stage.renderer, place, record, user, &stage.error));
}

static void assert_calls(const char *expected) {
    memset(calls, 0, sizeof calls);
    stage_draw();
    assert_string_equal(calls, expected);
}

TEST(passes_run_by_place_and_then_in_the_order_added) {
    static char names[] = "bistxo";
    stage_start(false);
    add_pass(CLIP_VULKAN_AFTER_TONE_MAP, note, &names[3]);
    add_pass(CLIP_VULKAN_AFTER_SCENE, note, &names[2]);
    assert_ok(clip_vulkan_set_pass(stage.renderer, note, &names[0], &stage.error));
    assert_ok(clip_vulkan_set_pass(stage.renderer, note, &names[5], &stage.error));
    add_pass(CLIP_VULKAN_AFTER_SCENE, note, &names[4]);
    add_pass(CLIP_VULKAN_IN_SCENE, note, &names[1]);
    add_pass(CLIP_VULKAN_BEFORE_SCENE, note, &names[0]);
    const clip_view views[] = {stage.view, stage.view};
    stage.frame.views = views;
    stage.frame.view_count = 2;
    stage.frame.hdr = true;
    stage.frame.multisample.samples = 4;
    assert_calls("biisoxt");
    assert_ptr_equal(seen[2].view, &views[1]);
    assert_int_equal(seen[1].samples, 4);
    assert_int_equal(seen[3].samples, 1);
    assert_int_equal(seen[3].color_format, VK_FORMAT_R16G16B16A16_SFLOAT);
    assert_int_equal(seen[6].color_format, VK_FORMAT_R8G8B8A8_SRGB);

    clip_vulkan_remove_pass(stage.renderer, note, &names[1]);
    assert_ok(clip_vulkan_set_pass(stage.renderer, NULL, NULL, &stage.error));
    stage.frame.hdr = false;
    assert_calls("bsxt");
    assert_invalid(
        clip_vulkan_add_pass(stage.renderer, (clip_vulkan_place)4, note, NULL, &stage.error),
        "places");
}

// Paints four pixels of the top row, from the one that `user` gives, with light of 8.
static bool paint(void *user, const clip_vulkan_pass *pass, clip_error *error) {
    (void)error;
    const VkRenderingAttachmentInfo color = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = pass->color_view,
        .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .clearValue.color.float32 = {8, 0, 0, 1},
    };
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea = {{*(const int32_t *)user, 0}, {4, 1}},
        .layerCount = 1,
        .colorAttachmentCount = 1,
        .pColorAttachments = &color,
    };
    vkCmdBeginRendering(pass->commands, &info);
    vkCmdEndRendering(pass->commands);
    return true;
}

TEST(tone_mapping_comes_between_the_last_two_places) {
    int32_t columns[] = {0, 10};
    stage_start(false);
    add_pass(CLIP_VULKAN_AFTER_SCENE, paint, &columns[0]);
    add_pass(CLIP_VULKAN_AFTER_TONE_MAP, paint, &columns[1]);
    stage.frame.hdr = true;
    stage.frame.exposure = -4;
    draw();
    assert_color(stage.pixels[1], (clip_color){encoded(0.5), 0, 0, 255});
    assert_color(stage.pixels[11], RED);
}

typedef struct band {
    VkDevice device;
    VkPipelineLayout layout;
    VkPipeline pipeline;
} band;

static VkPipelineShaderStageCreateInfo stage_of(VkDevice device, VkShaderStageFlagBits kind,
                                                const uint32_t *code, size_t size) {
    VkPipelineShaderStageCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                            .stage = kind, .pName = "main"};
    const VkShaderModuleCreateInfo module = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = size, .pCode = code};
    assert_int_equal(vkCreateShaderModule(device, &module, NULL, &info.module), VK_SUCCESS);
    return info;
}

static void make_band(band *b, const clip_vulkan_pass *pass) {
    const VkPipelineShaderStageCreateInfo stages[] = {
        stage_of(b->device, VK_SHADER_STAGE_VERTEX_BIT, band_vert_spirv, sizeof band_vert_spirv),
        stage_of(b->device, VK_SHADER_STAGE_FRAGMENT_BIT, band_frag_spirv, sizeof band_frag_spirv)};
    const VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineLayoutCreateInfo layout = {.sType =
                                                   VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    assert_int_equal(vkCreatePipelineLayout(b->device, &layout, NULL, &b->layout), VK_SUCCESS);
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &(VkPipelineRenderingCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                  .colorAttachmentCount = 1,
                                                  .pColorAttachmentFormats = &pass->color_format,
                                                  .depthAttachmentFormat = pass->depth_format},
        .stageCount = 2,
        .pStages = stages,
        .pVertexInputState =
            &(VkPipelineVertexInputStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO},
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1,
                .scissorCount = 1},
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1},
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                .rasterizationSamples = (VkSampleCountFlagBits)pass->samples},
        .pDepthStencilState =
            &(VkPipelineDepthStencilStateCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                .depthTestEnable = VK_TRUE, .depthWriteEnable = VK_TRUE,
                .depthCompareOp = VK_COMPARE_OP_LESS},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1,
                .pAttachments = &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 15}},
        .pDynamicState = &(
            VkPipelineDynamicStateCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                              .dynamicStateCount = 2, .pDynamicStates = dynamic},
        .layout = b->layout,
    };
    assert_int_equal(
        vkCreateGraphicsPipelines(b->device, VK_NULL_HANDLE, 1, &info, NULL, &b->pipeline),
        VK_SUCCESS);
    vkDestroyShaderModule(b->device, stages[0].module, NULL);
    vkDestroyShaderModule(b->device, stages[1].module, NULL);
}

static bool draw_band(void *user, const clip_vulkan_pass *pass, clip_error *error) {
    (void)error;
    band *b = user;
    make_band(b, pass);
    vkCmdBindPipeline(pass->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, b->pipeline);
    vkCmdDraw(pass->commands, 3, 1, 0, 0);
    return true;
}

// The green sheet lies between the stage's two cards, and a pane of red glass in front of it.
TEST(a_pass_in_the_scene_shares_its_depth_and_lies_under_its_glass) {
    stage_start(false);
    clip_vulkan_handles handles;
    assert_ok(clip_vulkan_get_handles(stage.renderer, &handles, &stage.error));
    band b = {.device = handles.device};
    add_pass(CLIP_VULKAN_IN_SCENE, draw_band, &b);
    clip_material_desc glass = clip_material_plain((clip_vec3){1, 0, 0});
    glass.base_color.w = 0.5f, glass.alpha_mode = CLIP_ALPHA_BLEND, glass.unlit = true;
    stage_add_card(stage.card, add_material(glass), (clip_vec3){0.5f, -0.5f, 1}, 0.4f);
    stage.frame.multisample.samples = 4;
    draw();
    assert_color(pixel(0.3, 0.3), PAINT);
    assert_color(pixel(0.7, 0.3), GREEN);
    assert_color(pixel(0.75, 0.75), (clip_color){encoded(0.5), encoded(0.5), 0, 255});
    assert_near(stage.depths[stage_at(0.7, 0.3)], 0.5, 1e-6);
    vkDestroyPipeline(b.device, b.pipeline, NULL);
    vkDestroyPipelineLayout(b.device, b.layout, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(passes_run_by_place_and_then_in_the_order_added),
        STAGED(tone_mapping_comes_between_the_last_two_places),
        STAGED(a_pass_in_the_scene_shares_its_depth_and_lies_under_its_glass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
