// Private. Step 2: what each physical device can do.
#ifndef CLIPSPACE_VULKAN_ADAPTER_H
#define CLIPSPACE_VULKAN_ADAPTER_H

#include "requests.h"

enum { CLIP_VK_MAX_ADAPTERS = 16 };

typedef struct clip_vk_adapter {
    VkPhysicalDevice handle;
    clip_device_info info;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceFeatures features;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t graphics_family, present_family;
    uint32_t transfer_family; // One that only copies, or else the graphics family.
    uint32_t timestamp_bits;
    VkDeviceSize max_allocation, max_buffer;
    VkFormat depth_formats[3]; // By clip_depth_format; UNDEFINED where there is none.
} clip_vk_adapter;

// Lists the devices. Returns 0, with an error, if there is none.
uint32_t clip_vk_list_adapters(const clip_vk_instance *instance,
                               VkPhysicalDevice handles[CLIP_VK_MAX_ADAPTERS], clip_error *error);

// A device that lacks something is no failure: info.unusable says what. One that fails a query
// is a failure, and info.unusable says that too.
bool clip_vk_examine_adapter(const clip_vk_instance *instance, VkPhysicalDevice handle,
                             clip_vk_adapter *adapter, clip_error *error);

#endif
