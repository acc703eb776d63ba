// Private. Step 4: device memory. Drivers allow as few as 4,096 allocations, so buffers and images
// share large blocks.
#ifndef CLIPSPACE_VULKAN_MEMORY_H
#define CLIPSPACE_VULKAN_MEMORY_H

#include "device.h"

// Buffers and images never share a block, which satisfies any bufferImageGranularity.
typedef enum clip_vk_memory_use {
    CLIP_VK_MEMORY_IMAGE,
    CLIP_VK_MEMORY_TRANSIENT, // An image that a tiled GPU may keep in tile memory and never store.
    CLIP_VK_MEMORY_BUFFER,
    CLIP_VK_MEMORY_UPLOAD,   // A mapped buffer that the host writes.
    CLIP_VK_MEMORY_READBACK, // A mapped buffer that the host reads.
} clip_vk_memory_use;

typedef struct clip_vk_allocation {
    clip_vk_block *block; // Null: nothing is allocated.
    VkDeviceMemory memory;
    VkDeviceSize offset;
    uint8_t *mapped; // At `offset`, for the two mapped uses.
} clip_vk_allocation;

bool clip_vk_allocate(clip_vk_device *device, const VkMemoryRequirements *needs,
                      clip_vk_memory_use use, clip_vk_allocation *allocation, clip_error *error);
void clip_vk_free(clip_vk_device *device, clip_vk_allocation *allocation);

// After the host has written the first `size` bytes of UPLOAD memory, or before it reads those of
// READBACK memory. Mapped memory need not be coherent.
bool clip_vk_sync_mapped(const clip_vk_device *device, const clip_vk_allocation *allocation,
                         VkDeviceSize size, clip_error *error);

static inline VkDeviceSize clip_vk_align(VkDeviceSize value, VkDeviceSize alignment) {
    return (value + alignment - 1) / alignment * alignment;
}

#endif
