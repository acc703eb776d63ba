// Recording: the commands that a real driver is particular about, and barriers to be dropped.
#include "hooks.h"

static struct {
    float bias_constant, bias_slope;
    VkCompareOp compare;
    bool depth_only;
    bool copied_vertices; // On the graphics queue, with no barrier since.
} state;

typedef struct commands_state {
    VkCommandBuffer handle;
    bool for_transfers, draws_meshes;
    uint64_t last_use;
} commands_state;

// A command buffer that is new takes over the entry that was used longest ago.
static commands_state *state_of(VkCommandBuffer handle) {
    static commands_state known[64];
    static uint64_t uses;
    commands_state *found = known;
    for (size_t i = 1; i < COUNT(known) && found->handle != handle; i++) {
        found =
            known[i].handle == handle || known[i].last_use < found->last_use ? &known[i] : found;
    }
    if (found->handle != handle) {
        *found = (commands_state){.handle = handle};
    }
    found->last_use = ++uses;
    return found;
}

void note_commands(VkCommandBuffer commands, bool for_transfers) {
    state_of(commands)->for_transfers = for_transfers;
    state.copied_vertices = false; // A renderer that failed half way may have left it set.
}

bool is_for_transfers(VkCommandBuffer commands) {
    return current.transfer_queue && state_of(commands)->for_transfers;
}

bool draws_meshes(VkCommandBuffer commands) {
    return state_of(commands)->draws_meshes;
}

static VkResult ResetCommandPool(VkDevice device, VkCommandPool pool,
                                 VkCommandPoolResetFlags flags) {
    MAY_FAIL(NO_MEMORY);
    return vkResetCommandPool(device, pool, flags);
}

static VkResult BeginCommandBuffer(VkCommandBuffer commands, const VkCommandBufferBeginInfo *info) {
    MAY_FAIL(NO_MEMORY);
    state_of(commands)->draws_meshes = false;
    return vkBeginCommandBuffer(commands, info);
}

static VkResult EndCommandBuffer(VkCommandBuffer commands) {
    const VkResult result = vkEndCommandBuffer(commands);
    MAY_FAIL(NO_MEMORY);
    return result;
}

static void check_attachment(const VkRenderingAttachmentInfo *attachment) {
    require(!driver.tiled || !attachment || !attachment->resolveMode ||
                (attachment->loadOp != VK_ATTACHMENT_LOAD_OP_LOAD &&
                 attachment->storeOp != VK_ATTACHMENT_STORE_OP_STORE),
            "samples are loaded or stored, so they cannot stay in tile memory");
}

static void CmdBeginRendering(VkCommandBuffer commands, const VkRenderingInfo *info) {
    state.depth_only = info->colorAttachmentCount == 0;
    check_attachment(state.depth_only ? NULL : info->pColorAttachments);
    check_attachment(info->pDepthAttachment);
    vkCmdBeginRendering(commands, info);
}

static void CmdSetViewport(VkCommandBuffer commands, uint32_t first, uint32_t count,
                           const VkViewport *viewports) {
    require(viewports->minDepth <= viewports->maxDepth, "minDepth is above maxDepth");
    vkCmdSetViewport(commands, first, count, viewports);
}

static void CmdSetDepthBias(VkCommandBuffer commands, float constant, float clamp, float slope) {
    state.bias_constant = constant;
    state.bias_slope = slope;
    vkCmdSetDepthBias(commands, constant * driver.bias_scale, clamp, slope);
}

static void CmdSetDepthCompareOp(VkCommandBuffer commands, VkCompareOp compare) {
    state.compare = compare;
    vkCmdSetDepthCompareOp(commands, compare);
}

static void CmdDrawIndexed(VkCommandBuffer commands, uint32_t count, uint32_t instances,
                           uint32_t first, int32_t offset, uint32_t first_instance) {
    if (state.depth_only) {
        const float away = state.compare == VK_COMPARE_OP_GREATER ? -1 : 1;
        require(state.bias_constant * away > 0 && state.bias_slope * away > 0,
                "depth bias does not push shadows away from the light");
        driver.biased_draws++;
    }
    state_of(commands)->draws_meshes = true;
    require(!state.copied_vertices,
            "READ_AFTER_WRITE: vertices are read with no barrier after their copy");
    vkCmdDrawIndexed(commands, count, instances, first, offset, first_instance);
}

static void CmdBindDescriptorSets(VkCommandBuffer commands, VkPipelineBindPoint point,
                                  VkPipelineLayout layout, uint32_t first, uint32_t count,
                                  const VkDescriptorSet *sets, uint32_t offset_count,
                                  const uint32_t *offsets) {
    for (uint32_t i = 0; driver.strict_memory && i < offset_count; i++) {
        require(offsets[i] % STRICT_ALIGNMENT == 0, "uniforms lie at offset %u", offsets[i]);
    }
    vkCmdBindDescriptorSets(commands, point, layout, first, count, sets, offset_count, offsets);
}

// The 1.3.239 layer misses this hazard when the copy and the draw are submitted apart.
static void CmdCopyBuffer(VkCommandBuffer commands, VkBuffer from, VkBuffer to, uint32_t count,
                          const VkBufferCopy *regions) {
    state.copied_vertices |= !is_for_transfers(commands);
    vkCmdCopyBuffer(commands, from, to, count, regions);
}

static void CmdCopyImageToBuffer(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                                 VkBuffer buffer, uint32_t count,
                                 const VkBufferImageCopy *regions) {
    require(!is_swapchain_image(image), "a swapchain image cannot be copied from");
    vkCmdCopyImageToBuffer(commands, image, layout, buffer, count, regions);
}

// An image barrier that is dropped still changes the layout, so that only ordering is at fault.
static void CmdPipelineBarrier2(VkCommandBuffer commands, const VkDependencyInfo *info) {
    VkDependencyInfo kept = *info;
    kept.memoryBarrierCount *= !driver.drop_memory_barriers;
    state.copied_vertices &= !kept.memoryBarrierCount || !(kept.pMemoryBarriers->dstAccessMask &
                                                           VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT);
    VkImageMemoryBarrier2 image;
    const bool transfers = is_for_transfers(commands);
    require(!transfers || info->memoryBarrierCount == 0, "the transfer queue has no vertex stage");
    if (info->imageMemoryBarrierCount == 1) {
        image = *info->pImageMemoryBarriers;
        kept.pImageMemoryBarriers = &image;
        require(current.gpu->queues != FIRST_FAMILY_CANNOT_COMPUTE || current.family == 1 ||
                    !(image.dstStageMask & VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT),
                "a barrier names a stage that its queue lacks");
        const VkPipelineStageFlags2 allowed =
            VK_PIPELINE_STAGE_2_TRANSFER_BIT | VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
        require(!transfers || !((image.srcStageMask | image.dstStageMask) & ~allowed),
                "a barrier names a stage that the transfer queue lacks");
        if (image.newLayout == driver.drop_barriers_to) {
            image.srcStageMask = image.srcAccessMask = 0;
        }
    }
    vkCmdPipelineBarrier2(commands, &kept);
}

const hook COMMAND_HOOKS[] = {
    HOOK(ResetCommandPool),
    HOOK(BeginCommandBuffer),
    HOOK(EndCommandBuffer),
    HOOK(CmdBeginRendering),
    HOOK(CmdSetViewport),
    HOOK(CmdSetDepthBias),
    HOOK(CmdSetDepthCompareOp),
    HOOK(CmdDrawIndexed),
    HOOK(CmdBindDescriptorSets),
    HOOK(CmdCopyBuffer),
    HOOK(CmdCopyImageToBuffer),
    HOOK(CmdPipelineBarrier2),
    {0},
};
