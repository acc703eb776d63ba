#include "device.h"

// Two features are required. The rest are enabled where offered, and frames that need them are
// refused where not.
static const char *const USED[] = {
    "dynamicRendering", "synchronization2", "timelineSemaphore",
    VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME,
    "depthClipControl", "fullDrawIndexUint32", "fillModeNonSolid", "largePoints", "depthClamp",
    "shaderClipDistance", "sampleRateShading", "alphaToOne", "samplerAnisotropy",
    "textureCompressionBC",
    // An engine's shaders need these two if they are built for Vulkan 1.3. Ours are SPIR-V 1.5.
    "shaderDemoteToHelperInvocation", "maintenance4", NULL};

static bool create_handle(clip_vk_device *device, clip_error *error) {
    const clip_vk_instance *instance = &device->instance;
    const clip_vk_adapter *adapter = &device->adapter;
    const char *const window[] = {instance->surface ? VK_KHR_SWAPCHAIN_EXTENSION_NAME : NULL, NULL};
    const char *const *const lists[] = {USED, window, instance->required, instance->optional};
    clip_vk_enabled *enabled = &device->enabled;
    if (!clip_vk_enable(enabled, instance, adapter->handle, lists, CLIP_COUNT(lists), error)) {
        return false;
    }

    const uint32_t families[] = {adapter->graphics_family, adapter->transfer_family,
                                 adapter->present_family};
    const float priority = 1;
    VkDeviceQueueCreateInfo queues[CLIP_COUNT(families)];
    uint32_t queue_count = 0;
    for (size_t i = 0; i < CLIP_COUNT(families); i++) {
        if (i == 0 || families[i] != families[0]) {
            queues[queue_count++] = (VkDeviceQueueCreateInfo){
                .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                .queueFamilyIndex = families[i],
                .queueCount = 1,
                .pQueuePriorities = &priority,
            };
        }
    }
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = enabled->features.pNext,
        .queueCreateInfoCount = queue_count,
        .pQueueCreateInfos = queues,
        .enabledExtensionCount = (uint32_t)enabled->extensions.count,
        .ppEnabledExtensionNames = enabled->extensions.items,
        .pEnabledFeatures = &enabled->features.features,
    };
    return VK_CREATE(instance, error, vkCreateDevice, device->handle, adapter->handle, &info, NULL);
}

bool clip_vk_device_create(clip_vk_device *device, clip_error *error) {
    if (!create_handle(device, error)) {
        clip_vk_enabled_free(&device->enabled);
        return false;
    }
    volkLoadDeviceTable(&device->vk, device->handle);
    device->vk.vkGetDeviceQueue(device->handle, device->adapter.graphics_family, 0, &device->queue);
    device->vk.vkGetDeviceQueue(device->handle, device->adapter.present_family, 0,
                                &device->present_queue);
    device->transfer_queue = VK_NULL_HANDLE;
    if (device->adapter.transfer_family != device->adapter.graphics_family) {
        device->vk.vkGetDeviceQueue(device->handle, device->adapter.transfer_family, 0,
                                    &device->transfer_queue);
    }
    return true;
}

void clip_vk_device_destroy(clip_vk_device *device) {
    if (device->handle) {
        device->vk.vkDestroyDevice(device->handle, NULL);
    }
    device->handle = VK_NULL_HANDLE;
    clip_vk_enabled_free(&device->enabled);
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
