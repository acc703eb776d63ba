// Private: extensions and features by name. The renderer's own needs and an engine's are lists of
// names, and this turns them into what vkCreateDevice takes.
#ifndef CLIPSPACE_VULKAN_REQUESTS_H
#define CLIPSPACE_VULKAN_REQUESTS_H

#include "instance.h"

typedef struct clip_vk_enabled {
    const clip_vk_instance *instance;
    clip_vk_extensions offered;
    clip_vk_names extensions;              // The device's.
    VkPhysicalDeviceFeatures2 features;    // The head of a chain that this owns.
    VkPhysicalDeviceFeatures all_features; // Of Vulkan 1.0 that are offered, enabled or not.
} clip_vk_enabled;

// Fills a zeroed `enabled` with those of the names that the device offers. Each list ends in null,
// or is null. Free it after a failure too.
bool clip_vk_enable(clip_vk_enabled *enabled, const clip_vk_instance *instance,
                    VkPhysicalDevice device, const char *const *const *lists, size_t list_count,
                    clip_error *error);

// Whether the name is that of an enabled instance extension, device extension or feature.
bool clip_vk_is_enabled(const clip_vk_enabled *enabled, const char *name);

// Leaves it zeroed.
void clip_vk_enabled_free(clip_vk_enabled *enabled);

#endif
