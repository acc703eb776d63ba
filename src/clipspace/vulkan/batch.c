#include "batch.h"

#include <clipspace/core/clock.h>

static bool create(clip_vk_batch *batch, const clip_vk_device *device, uint32_t family,
                   clip_error *error) {
    const struct VolkDeviceTable *vk = &device->vk;
    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
        .queueFamilyIndex = family,
    };
    if (!VK_CREATE(vk, error, vkCreateCommandPool, batch->pool, device->handle, &pool, NULL)) {
        return false;
    }
    const VkCommandBufferAllocateInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = batch->pool,
        .commandBufferCount = 1,
    };
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    if (!VK_CREATE(vk, error, vkAllocateCommandBuffers, batch->commands, device->handle,
                   &commands) ||
        !VK_CREATE(vk, error, vkCreateFence, batch->fence, device->handle, &fence, NULL)) {
        clip_vk_batch_destroy(batch, device);
        return false;
    }
    return true;
}

bool clip_vk_batch_begin(clip_vk_batch *batch, const clip_vk_device *device, uint32_t family,
                         clip_error *error) {
    const VkCommandBufferBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    return (batch->pool
                ? VK_TRY(&device->vk, error, vkResetCommandPool, device->handle, batch->pool, 0)
                : create(batch, device, family, error)) &&
           VK_TRY(&device->vk, error, vkBeginCommandBuffer, batch->commands, &begin);
}

static VkSemaphoreSubmitInfo describe(clip_vk_signal signal) {
    return (VkSemaphoreSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = signal.semaphore,
        .value = signal.value,
        .stageMask = signal.stages,
    };
}

// The fence is reset only now, so that a frame that fails earlier leaves none to wait for in vain.
bool clip_vk_batch_submit(clip_vk_batch *batch, const clip_vk_device *device, VkQueue queue,
                          clip_vk_signal wait, clip_vk_signal signal, clip_error *error) {
    const struct VolkDeviceTable *vk = &device->vk;
    const VkSemaphoreSubmitInfo waits = describe(wait), signals = describe(signal);
    const VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = batch->commands,
    };
    const VkSubmitInfo2 submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = wait.semaphore ? 1 : 0,
        .pWaitSemaphoreInfos = &waits,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &commands,
        .signalSemaphoreInfoCount = signal.semaphore ? 1 : 0,
        .pSignalSemaphoreInfos = &signals,
    };
    batch->pending = VK_TRY(vk, error, vkEndCommandBuffer, batch->commands) &&
                     VK_TRY(vk, error, vkResetFences, device->handle, 1, &batch->fence) &&
                     VK_TRY(vk, error, vkQueueSubmit2, queue, 1, &submit, batch->fence);
    return batch->pending;
}

bool clip_vk_batch_wait(clip_vk_batch *batch, const clip_vk_device *device, double *waited,
                        clip_error *error) {
    if (batch->pending) {
        const double start = clip_seconds();
        batch->pending = !VK_TRY(&device->vk, error, vkWaitForFences, device->handle, 1,
                                 &batch->fence, VK_TRUE, UINT64_MAX);
        *waited += clip_seconds() - start;
    }
    return !batch->pending;
}

bool clip_vk_batch_poll(clip_vk_batch *batch, const clip_vk_device *device, clip_error *error) {
    const VkResult result =
        batch->pending ? device->vk.vkGetFenceStatus(device->handle, batch->fence) : VK_SUCCESS;
    batch->pending = result != VK_SUCCESS;
    return result == VK_NOT_READY || clip_vk_check(result, "vkGetFenceStatus", error);
}

void clip_vk_batch_destroy(clip_vk_batch *batch, const clip_vk_device *device) {
    device->vk.vkDestroyFence(device->handle, batch->fence, NULL);
    device->vk.vkDestroyCommandPool(device->handle, batch->pool, NULL);
    *batch = (clip_vk_batch){0};
}
