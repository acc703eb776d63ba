// The barriers between one use of an image or a buffer and the next.
#include "resources.h"

#include <clipspace/scene/texels.h>

VkImageAspectFlags clip_vk_aspects(VkFormat format) {
    switch (format) {
    case VK_FORMAT_D24_UNORM_S8_UINT:
        return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
    case VK_FORMAT_D32_SFLOAT:
    case VK_FORMAT_X8_D24_UNORM_PACK32:
    case VK_FORMAT_D16_UNORM:
        return VK_IMAGE_ASPECT_DEPTH_BIT;
    default:
        return VK_IMAGE_ASPECT_COLOR_BIT;
    }
}

// Each use of an image is a layout, the stages that touch it, and how. A barrier is two rows.
static const struct {
    VkImageLayout layout;
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
} USES[] = {
    [CLIP_VK_UNUSED] = {VK_IMAGE_LAYOUT_UNDEFINED, 0, 0},
    [CLIP_VK_COPY_TO] = {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_PIPELINE_STAGE_TRANSFER_BIT,
                         VK_ACCESS_TRANSFER_WRITE_BIT},
    [CLIP_VK_COPY_FROM] = {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_PIPELINE_STAGE_TRANSFER_BIT,
                           VK_ACCESS_TRANSFER_READ_BIT},
    [CLIP_VK_SAMPLE] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                        VK_PIPELINE_STAGE_VERTEX_SHADER_BIT |
                            VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT |
                            VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
                        VK_ACCESS_SHADER_READ_BIT},
    [CLIP_VK_HANDED_OVER] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                             VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0},
    [CLIP_VK_DRAW_COLOR] = {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                            VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                            VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |
                                VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT},
    // Resolving samples counts as colour output, even for depth.
    [CLIP_VK_DRAW_DEPTH] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                            VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                            VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                                VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT |
                                VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |
                                VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT},
    // These two chain with the stage at which the swapchain's semaphores are awaited and signalled.
    [CLIP_VK_ACQUIRED] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                          0},
    [CLIP_VK_PRESENT] = {VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
                         VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, 0},
};

static void record_barrier(const clip_vk_device *device, VkCommandBuffer commands,
                           const clip_vk_image *image, clip_vk_image_use from, clip_vk_image_use to,
                           bool discard, uint32_t first_level, uint32_t level_count) {
    const VkImageMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = USES[from].stages,
        .srcAccessMask = USES[from].access,
        .dstStageMask = USES[to].stages,
        .dstAccessMask = USES[to].access,
        .oldLayout = discard ? VK_IMAGE_LAYOUT_UNDEFINED : USES[from].layout,
        .newLayout = USES[to].layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->handle,
        .subresourceRange = {clip_vk_aspects(image->format), first_level, level_count,
                             .layerCount = VK_REMAINING_ARRAY_LAYERS},
    };
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .imageMemoryBarrierCount = 1,
        .pImageMemoryBarriers = &barrier,
    };
    device->vk.vkCmdPipelineBarrier2(commands, &dependency);
}

void clip_vk_use_image(const clip_vk_device *device, VkCommandBuffer commands, clip_vk_image *image,
                       clip_vk_image_use use, bool discard) {
    record_barrier(device, commands, image, image->use, use, discard, 0, VK_REMAINING_MIP_LEVELS);
    image->use = use;
}

static VkOffset3D far_corner(const clip_vk_image *image, uint32_t level) {
    return (VkOffset3D){(int32_t)clip_level_side(image->width, level),
                        (int32_t)clip_level_side(image->height, level), 1};
}

void clip_vk_blit_mipmaps(const clip_vk_device *device, VkCommandBuffer commands,
                          clip_vk_image *image, uint32_t levels) {
    clip_vk_use_image(device, commands, image, CLIP_VK_COPY_FROM, false);
    for (uint32_t level = 1; level < levels; level++) {
        const VkImageBlit blit = {
            .srcSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level - 1, .layerCount = 1},
            .srcOffsets[1] = far_corner(image, level - 1),
            .dstSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, .layerCount = 1},
            .dstOffsets[1] = far_corner(image, level),
        };
        record_barrier(device, commands, image, CLIP_VK_COPY_FROM, CLIP_VK_COPY_TO, true, level, 1);
        device->vk.vkCmdBlitImage(commands, image->handle, USES[CLIP_VK_COPY_FROM].layout,
                                  image->handle, USES[CLIP_VK_COPY_TO].layout, 1, &blit,
                                  VK_FILTER_LINEAR);
        record_barrier(device, commands, image, CLIP_VK_COPY_TO, CLIP_VK_COPY_FROM, false, level,
                       1);
    }
    clip_vk_use_image(device, commands, image, CLIP_VK_SAMPLE, false);
}

// From copies and the stages in `from` to an access at the stages in `to`, for all memory.
static void order_memory(const clip_vk_device *device, VkCommandBuffer commands,
                         VkPipelineStageFlags2 from, VkPipelineStageFlags2 to,
                         VkAccessFlags2 access) {
    const VkMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
        .srcStageMask = VK_PIPELINE_STAGE_TRANSFER_BIT | from,
        .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
        .dstStageMask = to,
        .dstAccessMask = access,
    };
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .memoryBarrierCount = 1,
        .pMemoryBarriers = &barrier,
    };
    device->vk.vkCmdPipelineBarrier2(commands, &dependency);
}

void clip_vk_before_copies(const clip_vk_device *device, VkCommandBuffer commands,
                           VkPipelineStageFlags2 stages) {
    order_memory(device, commands, stages, VK_PIPELINE_STAGE_TRANSFER_BIT,
                 VK_ACCESS_TRANSFER_WRITE_BIT);
}

void clip_vk_after_copies(const clip_vk_device *device, VkCommandBuffer commands,
                          VkPipelineStageFlags2 stages, VkAccessFlags2 access) {
    order_memory(device, commands, 0, stages, access);
}
