// Private: a command buffer and the fence that says when the device has finished with it.
#ifndef CLIPSPACE_VULKAN_BATCH_H
#define CLIPSPACE_VULKAN_BATCH_H

#include "device.h"

typedef struct clip_vk_batch {
    VkCommandPool pool;
    VkCommandBuffer commands;
    VkFence fence;
    bool pending; // Submitted, and its fence not yet seen signalled.
} clip_vk_batch;

// A semaphore to wait for or to signal, at some stages. `value` is for a timeline semaphore.
typedef struct clip_vk_signal {
    VkSemaphore semaphore; // Null: none.
    VkPipelineStageFlags2 stages;
    uint64_t value;
} clip_vk_signal;

// Makes its objects if it has none yet, and starts recording. It must not be pending.
bool clip_vk_batch_begin(clip_vk_batch *batch, const clip_vk_device *device, uint32_t family,
                         clip_error *error);

bool clip_vk_batch_submit(clip_vk_batch *batch, const clip_vk_device *device, VkQueue queue,
                          clip_vk_signal wait, clip_vk_signal signal, clip_error *error);

// Waits if it is pending, and adds the seconds that took to *waited.
bool clip_vk_batch_wait(clip_vk_batch *batch, const clip_vk_device *device, double *waited,
                        clip_error *error);

// Clears `pending` if the device has finished, without waiting.
bool clip_vk_batch_poll(clip_vk_batch *batch, const clip_vk_device *device, clip_error *error);

void clip_vk_batch_destroy(clip_vk_batch *batch, const clip_vk_device *device);

#endif
