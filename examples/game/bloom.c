#include "bloom.h"

#include "bloom.comp.h"

// The grids have at most this many cells a side, whatever the picture's size.
enum { GRID_SIZE = 256, STEPS = 4 };

// As bloom.comp declares them.
typedef struct push_constants {
    uint32_t grid_width, grid_height, cell_size, step_number;
} push_constants;

static uint32_t divide_up(uint32_t count, uint32_t by) {
    return (count + by - 1) / by;
}

// Orders all use of the picture and the grids, the last frame's too, and changes the layout.
static void barrier(const clip_vulkan_pass *pass, VkImageLayout from, VkImageLayout to) {
    const VkPipelineStageFlags stages =
        VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT | VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
    const VkAccessFlags before = VK_ACCESS_MEMORY_WRITE_BIT;
    const VkAccessFlags after = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
    const VkMemoryBarrier grids = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, before, after};
    const VkImageMemoryBarrier picture = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = before,
        .dstAccessMask = after,
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = pass->color_image,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, .levelCount = 1, .layerCount = 1},
    };
    vkCmdPipelineBarrier(pass->commands, stages, stages, 0, 1, &grids, 0, NULL, 1, &picture);
}

static bool record(void *user, const clip_vulkan_pass *pass, clip_error *error) {
    const bloom_pass *bloom = user;
    if (bloom->off) {
        return true;
    }
    if (pass->color_format != VK_FORMAT_R16G16B16A16_SFLOAT) {
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED, "bloom needs a frame with `hdr` set");
    }
    // The picture may be another image each frame. No frame in flight is reading this set.
    VkDescriptorSet set = bloom->sets[pass->slot];
    const VkDescriptorImageInfo picture = {.imageView = pass->color_view,
                                           .imageLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkDescriptorBufferInfo grids = {bloom->grids, 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet writes[] = {
        {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, .dstSet = set, .descriptorCount = 1,
         .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, .pImageInfo = &picture},
        {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, .dstSet = set, .dstBinding = 1,
         .descriptorCount = 1, .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
         .pBufferInfo = &grids},
    };
    vkUpdateDescriptorSets(bloom->device, 2, writes, 0, NULL);

    VkCommandBuffer commands = pass->commands;
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, bloom->pipeline);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, bloom->layout, 0, 1, &set, 0,
                            NULL);
    const uint32_t width = pass->frame->width, height = pass->frame->height;
    const uint32_t cell = divide_up(width > height ? width : height, GRID_SIZE);
    push_constants push = {divide_up(width, cell), divide_up(height, cell), cell, 0};
    VkImageLayout layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    for (; push.step_number < STEPS; push.step_number++) {
        barrier(pass, layout, VK_IMAGE_LAYOUT_GENERAL);
        layout = VK_IMAGE_LAYOUT_GENERAL;
        const uint32_t group = push.step_number == STEPS - 1 ? 8 : 8 * cell; // Pixels a side.
        vkCmdPushConstants(commands, bloom->layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof push,
                           &push);
        vkCmdDispatch(commands, divide_up(width, group), divide_up(height, group), 1);
    }
    barrier(pass, layout, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    return true;
}

static bool check(VkResult result, const char *what, clip_error *error) {
    return result == VK_SUCCESS || clip_fail(error, CLIP_ERROR_DRIVER,
                                             "cannot create bloom's %s: VkResult %d", what, result);
}

static bool create_grids(bloom_pass *bloom, VkPhysicalDevice gpu, clip_error *error) {
    VkDevice device = bloom->device;
    const VkBufferCreateInfo buffer = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                       .size = sizeof(clip_vec4) * 2 * GRID_SIZE * GRID_SIZE,
                                       .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    if (!check(vkCreateBuffer(device, &buffer, NULL, &bloom->grids), "buffer", error)) {
        return false;
    }
    VkMemoryRequirements needs;
    VkPhysicalDeviceMemoryProperties offered;
    vkGetBufferMemoryRequirements(device, bloom->grids, &needs);
    vkGetPhysicalDeviceMemoryProperties(gpu, &offered);
    uint32_t type = 0; // Vulkan promises that a buffer can have some device-local type.
    while (!(needs.memoryTypeBits >> type & 1) ||
           !(offered.memoryTypes[type].propertyFlags & VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)) {
        type++;
    }
    const VkMemoryAllocateInfo memory = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size,
                                         type};
    return check(vkAllocateMemory(device, &memory, NULL, &bloom->memory), "memory", error) &&
           check(vkBindBufferMemory(device, bloom->grids, bloom->memory, 0), "buffer", error);
}

static bool create_sets(bloom_pass *bloom, uint32_t count, clip_error *error) {
    if (count > BLOOM_MAX_SLOTS) {
        return clip_fail(error, CLIP_ERROR_LIMIT, "%u frames in flight are too many", count);
    }
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL},
        {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL}};
    const VkDescriptorSetLayoutCreateInfo layout = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 2,
        .pBindings = bindings};
    const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, count},
                                          {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, count}};
    const VkDescriptorPoolCreateInfo pool = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = count, .poolSizeCount = 2,
                                             .pPoolSizes = sizes};
    VkDevice device = bloom->device;
    bool ok = check(vkCreateDescriptorSetLayout(device, &layout, NULL, &bloom->set_layout),
                    "set layout", error) &&
              check(vkCreateDescriptorPool(device, &pool, NULL, &bloom->pool), "pool", error);
    const VkDescriptorSetAllocateInfo set = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL,
                                             bloom->pool, 1, &bloom->set_layout};
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = check(vkAllocateDescriptorSets(device, &set, &bloom->sets[i]), "sets", error);
    }
    return ok;
}

static bool create_pipeline(bloom_pass *bloom, clip_error *error) {
    VkDevice device = bloom->device;
    const VkPushConstantRange push = {VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof(push_constants)};
    const VkPipelineLayoutCreateInfo layout = {
        VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1,
        .pSetLayouts = &bloom->set_layout, .pushConstantRangeCount = 1,
        .pPushConstantRanges = &push};
    const VkShaderModuleCreateInfo code = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = sizeof bloom_comp_spirv,
                                           .pCode = bloom_comp_spirv};
    VkComputePipelineCreateInfo info = {
        VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT, .pName = "main"}};
    bool ok =
        check(vkCreatePipelineLayout(device, &layout, NULL, &bloom->layout), "layout", error) &&
        check(vkCreateShaderModule(device, &code, NULL, &info.stage.module), "shader", error);
    info.layout = bloom->layout;
    ok = ok &&
         check(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &bloom->pipeline),
               "pipeline", error);
    vkDestroyShaderModule(device, info.stage.module, NULL);
    return ok;
}

bool bloom_create(bloom_pass *bloom, clip_renderer *renderer, clip_error *error) {
    clip_vulkan_handles handles;
    if (!clip_vulkan_get_handles(renderer, &handles, error)) {
        return false;
    }
    *bloom = (bloom_pass){.renderer = renderer, .device = handles.device};
    return create_grids(bloom, handles.physical_device, error) &&
           create_sets(bloom, handles.frames_in_flight, error) && create_pipeline(bloom, error) &&
           clip_vulkan_add_pass(renderer, CLIP_VULKAN_AFTER_SCENE, record, bloom, error);
}

void bloom_destroy(bloom_pass *bloom) {
    if (!bloom->renderer) {
        return;
    }
    clip_vulkan_remove_pass(bloom->renderer, record, bloom);
    clip_renderer_wait(bloom->renderer, NULL); // Frames in flight still use all of these.
    vkDestroyPipeline(bloom->device, bloom->pipeline, NULL);
    vkDestroyPipelineLayout(bloom->device, bloom->layout, NULL);
    vkDestroyDescriptorPool(bloom->device, bloom->pool, NULL);
    vkDestroyDescriptorSetLayout(bloom->device, bloom->set_layout, NULL);
    vkDestroyBuffer(bloom->device, bloom->grids, NULL);
    vkFreeMemory(bloom->device, bloom->memory, NULL);
}
