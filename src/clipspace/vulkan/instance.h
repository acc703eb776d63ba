// Private. Step 1: the instance, its validation, and the window's surface.
#ifndef CLIPSPACE_VULKAN_INSTANCE_H
#define CLIPSPACE_VULKAN_INSTANCE_H

#include "loader.h"
#include "vulkan.h"

#include <clipspace/core/array.h>

#define CLIP_VK_INSTANCE_FUNCTIONS(X)                                                              \
    X(vkGetInstanceProcAddr)                                                                       \
    X(vkDestroyInstance)                                                                           \
    X(vkEnumeratePhysicalDevices)                                                                  \
    X(vkEnumerateDeviceExtensionProperties)                                                        \
    X(vkGetPhysicalDeviceProperties)                                                               \
    X(vkGetPhysicalDeviceProperties2)                                                              \
    X(vkGetPhysicalDeviceFeatures2)                                                                \
    X(vkGetPhysicalDeviceFormatProperties)                                                         \
    X(vkGetPhysicalDeviceMemoryProperties)                                                         \
    X(vkGetPhysicalDeviceQueueFamilyProperties)                                                    \
    X(vkCreateDevice)                                                                              \
    X(vkDestroySurfaceKHR)                                                                         \
    X(vkGetPhysicalDeviceSurfaceSupportKHR)                                                        \
    X(vkGetPhysicalDeviceSurfaceCapabilitiesKHR)                                                   \
    X(vkGetPhysicalDeviceSurfaceFormatsKHR)                                                        \
    X(vkGetPhysicalDeviceSurfacePresentModesKHR)                                                   \
    X(vkCreateDebugUtilsMessengerEXT)                                                              \
    X(vkDestroyDebugUtilsMessengerEXT)                                                             \
    X(vkSetDebugUtilsObjectNameEXT)

typedef CLIP_ARRAY(const char *) clip_vk_names;

typedef struct clip_vk_extensions {
    VkExtensionProperties *items;
    uint32_t count;
} clip_vk_extensions;

typedef struct clip_vk_instance {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger; // Null without validation.
    VkSurfaceKHR surface;               // Null off screen.
    clip_logger logger;
    const char *const *required, *const *optional; // The descriptor's, so only during creation.
    clip_vk_extensions offered;
    clip_vk_names enabled; // Of those.

    // volk keeps these in globals, which the next instance overwrites, so each has its own copy.
#define X(function) PFN_##function function;
    CLIP_VK_INSTANCE_FUNCTIONS(X)
#undef X
} clip_vk_instance;

// `instance` starts zeroed and must not move. Destroy it after a failure too.
bool clip_vk_instance_create(clip_vk_instance *instance, const clip_vulkan_desc *desc,
                             clip_error *error);
void clip_vk_instance_destroy(clip_vk_instance *instance);

// The list's own copy of a name, or null if it is not there.
const char *clip_vk_find_extension(clip_vk_extensions list, const char *name);

// Adds the name to `names`, once, if it is in `offered`. False if there is no memory.
bool clip_vk_add_if_offered(clip_vk_names *names, clip_vk_extensions offered, const char *name);

bool clip_vk_lists(const clip_vk_names *names, const char *name);

#endif
