#include "device.h"

static bool create_handle(clip_vk_device *device, clip_error *error) {
    const clip_vk_adapter *adapter = &device->adapter;
    const char *extensions[3];
    uint32_t extension_count = 0;
    if (device->instance.surface) {
        extensions[extension_count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    }
    if (adapter->portability_subset) {
        extensions[extension_count++] = VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
    }
    if (adapter->info.both_depth_ranges) {
        extensions[extension_count++] = VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME;
    }

    // Two features are required. The rest are enabled where offered, and refused where not.
    VkPhysicalDeviceDepthClipControlFeaturesEXT range = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT,
        .depthClipControl = VK_TRUE,
    };
    VkPhysicalDeviceVulkan13Features core = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .pNext = adapter->info.both_depth_ranges ? &range : NULL,
        .dynamicRendering = VK_TRUE,
        .synchronization2 = VK_TRUE,
        // An engine's shader built for SPIR-V 1.6 needs this for `discard`. Ours are 1.5.
        .shaderDemoteToHelperInvocation = adapter->demote,
    };
    // With the subset extension, even what it offers is off until asked for: shadows need one.
    VkPhysicalDevicePortabilitySubsetFeaturesKHR subset = adapter->subset;
    subset.pNext = &core;
    const VkPhysicalDeviceFeatures optional = {
        .fullDrawIndexUint32 = adapter->features.fullDrawIndexUint32,
        .fillModeNonSolid = adapter->features.fillModeNonSolid,
        .largePoints = adapter->features.largePoints,
        .shaderClipDistance = adapter->features.shaderClipDistance,
        .sampleRateShading = adapter->features.sampleRateShading,
        .alphaToOne = adapter->features.alphaToOne,
        .samplerAnisotropy = adapter->features.samplerAnisotropy,
    };

    const float priority = 1;
    VkDeviceQueueCreateInfo queues[2] = {{
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = adapter->graphics_family,
        .queueCount = 1,
        .pQueuePriorities = &priority,
    }};
    queues[1] = queues[0];
    queues[1].queueFamilyIndex = adapter->present_family;

    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = adapter->portability_subset ? (const void *)&subset : &core,
        .queueCreateInfoCount = adapter->present_family == adapter->graphics_family ? 1 : 2,
        .pQueueCreateInfos = queues,
        .enabledExtensionCount = extension_count,
        .ppEnabledExtensionNames = extensions,
        .pEnabledFeatures = &optional,
    };
    return VK_CREATE(&device->instance, error, vkCreateDevice, device->handle, adapter->handle,
                     &info, NULL);
}

bool clip_vk_device_create(clip_vk_device *device, clip_error *error) {
    if (!create_handle(device, error)) {
        return false;
    }
    volkLoadDeviceTable(&device->vk, device->handle);
    device->vk.vkGetDeviceQueue(device->handle, device->adapter.graphics_family, 0, &device->queue);
    device->vk.vkGetDeviceQueue(device->handle, device->adapter.present_family, 0,
                                &device->present_queue);
    return true;
}

void clip_vk_device_destroy(clip_vk_device *device) {
    if (device->handle) {
        device->vk.vkDestroyDevice(device->handle, NULL);
    }
    device->handle = VK_NULL_HANDLE;
}

void clip_vk_name(const clip_vk_device *device, VkObjectType type, uint64_t handle,
                  const char *name) {
    const VkDebugUtilsObjectNameInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
        .objectType = type,
        .objectHandle = handle,
        .pObjectName = name,
    };
    if (device->instance.messenger) {
        // An object that misses its name works as well.
        (void)device->instance.vkSetDebugUtilsObjectNameEXT(device->handle, &info);
    }
}
