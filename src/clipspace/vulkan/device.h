// Private. Step 3: the logical device, its queues, and its own table of functions.
#ifndef CLIPSPACE_VULKAN_DEVICE_H
#define CLIPSPACE_VULKAN_DEVICE_H

#include "adapter.h"

#include <clipspace/core/array.h>

typedef struct clip_vk_block clip_vk_block;

typedef struct clip_vk_device {
    clip_vk_instance instance;
    clip_vk_adapter adapter;
    VkDevice handle;
    struct VolkDeviceTable vk;
    clip_vk_enabled enabled;
    VkQueue queue, present_queue;
    VkQueue transfer_queue; // Null if there is none that only copies.
    uint64_t last_serial;   // Of its buffers.
    clip_vk_block *blocks;  // Device memory: see memory.h.
} clip_vk_device;

// Creates the device on its `adapter`. Destroying it leaves the instance, for another try.
bool clip_vk_device_create(clip_vk_device *device, clip_error *error);
void clip_vk_device_destroy(clip_vk_device *device);

// Gives an object a name for validation messages and frame debuggers, when validating.
void clip_vk_name(const clip_vk_device *device, VkObjectType type, uint64_t handle,
                  const char *name);

#endif
