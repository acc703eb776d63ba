#include "adapter.h"

#include <clipspace/core/array.h>

#include <stdio.h>
#include <stdlib.h>

static void note_lack(clip_vk_adapter *adapter, const char *what) {
    char *text = adapter->info.unusable;
    const size_t used = strlen(text);
    snprintf(text + used, sizeof adapter->info.unusable - used, "%s%s", used ? ", " : "lacks ",
             what);
}

static void note_if_lacking(clip_vk_adapter *adapter, const clip_vk_enabled *offered,
                            const char *name, const char *what) {
    if (!clip_vk_is_enabled(offered, name)) {
        note_lack(adapter, what);
    }
}

// Finds what the device offers by working out what could be enabled on it.
static bool examine_features(const clip_vk_instance *instance, clip_vk_adapter *adapter,
                             clip_error *error) {
    static const char *const asked[] = {VK_KHR_SWAPCHAIN_EXTENSION_NAME,
                                        VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME,
                                        VK_EXT_DEPTH_CLIP_CONTROL_EXTENSION_NAME,
                                        "depthClipControl",
                                        "dynamicRendering",
                                        "synchronization2",
                                        NULL};
    const char *const *const lists[] = {asked, instance->required, instance->optional};
    clip_vk_enabled offered = {0};
    if (!clip_vk_enable(&offered, instance, adapter->handle, lists, CLIP_COUNT(lists), error)) {
        clip_vk_enabled_free(&offered);
        return false;
    }
    adapter->features = offered.all_features;
    adapter->info.both_depth_ranges = clip_vk_is_enabled(&offered, "depthClipControl");
    adapter->info.wireframe = adapter->features.fillModeNonSolid;
    adapter->info.clip_planes = adapter->features.shaderClipDistance;
    adapter->info.sample_shading = adapter->features.sampleRateShading;
    adapter->info.alpha_to_one = adapter->features.alphaToOne;
    adapter->info.block_compression = adapter->features.textureCompressionBC;

    if (instance->surface) {
        note_if_lacking(adapter, &offered, VK_KHR_SWAPCHAIN_EXTENSION_NAME,
                        VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    note_if_lacking(adapter, &offered, "dynamicRendering", "dynamic rendering");
    note_if_lacking(adapter, &offered, "synchronization2", "synchronization2");
    if (clip_vk_is_enabled(&offered, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) {
        note_if_lacking(adapter, &offered, "mutableComparisonSamplers", "comparison samplers");
    }
    for (const char *const *name = instance->required; name && *name; name++) {
        note_if_lacking(adapter, &offered, *name, *name);
    }
    clip_vk_enabled_free(&offered);
    return true;
}

// A family that only copies stands for the GPU's copy engine, which works beside its drawing. One
// that cannot copy any rectangle of an image is of no use here.
static uint32_t find_transfer_family(const VkQueueFamilyProperties *families, uint32_t count,
                                     const clip_vk_adapter *adapter) {
    const VkQueueFlags kinds = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    for (uint32_t i = 0; i < count; i++) {
        const VkExtent3D step = families[i].minImageTransferGranularity;
        if ((families[i].queueFlags & kinds) == VK_QUEUE_TRANSFER_BIT && step.width == 1 &&
            step.height == 1 && i != adapter->present_family) {
            return i;
        }
    }
    return adapter->graphics_family;
}

// One family that both draws and presents is best, but a device need not have one.
static bool examine_queues(const clip_vk_instance *instance, clip_vk_adapter *adapter,
                           clip_error *error) {
    // An engine's own pass may dispatch compute shaders.
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    VkQueueFamilyProperties families[32];
    uint32_t count = CLIP_COUNT(families);
    instance->vkGetPhysicalDeviceQueueFamilyProperties(adapter->handle, &count, families);
    uint32_t graphics = UINT32_MAX, present = UINT32_MAX;
    for (uint32_t i = 0; i < count && (graphics != present || graphics == UINT32_MAX); i++) {
        const bool draws = (families[i].queueFlags & needed) == needed;
        VkBool32 presents = draws;
        if (instance->surface && !VK_TRY(instance, error, vkGetPhysicalDeviceSurfaceSupportKHR,
                                         adapter->handle, i, instance->surface, &presents)) {
            return false;
        }
        if (draws && (presents || graphics == UINT32_MAX)) {
            graphics = i;
            adapter->timestamp_bits = families[i].timestampValidBits;
        }
        if (presents && (draws || present == UINT32_MAX)) {
            present = i;
        }
    }
    adapter->graphics_family = graphics;
    adapter->present_family = present;
    adapter->transfer_family = find_transfer_family(families, count, adapter);
    if (graphics == UINT32_MAX) {
        note_lack(adapter, "a queue for graphics and compute");
    } else if (present == UINT32_MAX) {
        note_lack(adapter, "a queue that can present to this window");
    }
    return true;
}

static bool format_offers(const clip_vk_instance *instance, const clip_vk_adapter *adapter,
                          VkFormat format, VkFormatFeatureFlags wanted) {
    VkFormatProperties properties;
    instance->vkGetPhysicalDeviceFormatProperties(adapter->handle, format, &properties);
    return (properties.optimalTilingFeatures & wanted) == wanted;
}

static void examine_formats(const clip_vk_instance *instance, clip_vk_adapter *adapter) {
    // Only formats with exactly these depth bits: AMD and Apple have no d24, and are told so.
    static const struct {
        clip_depth_format name;
        VkFormat format;
    } candidates[] = {
        {CLIP_DEPTH_D32F, VK_FORMAT_D32_SFLOAT},
        {CLIP_DEPTH_D24, VK_FORMAT_X8_D24_UNORM_PACK32},
        {CLIP_DEPTH_D24, VK_FORMAT_D24_UNORM_S8_UINT},
        {CLIP_DEPTH_D16, VK_FORMAT_D16_UNORM},
    };
    const VkFormatFeatureFlags needed = VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT |
                                        VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT |
                                        VK_FORMAT_FEATURE_TRANSFER_SRC_BIT;
    for (size_t i = 0; i < CLIP_COUNT(candidates); i++) {
        const clip_depth_format name = candidates[i].name;
        if (!adapter->depth_formats[name] &&
            format_offers(instance, adapter, candidates[i].format, needed)) {
            adapter->depth_formats[name] = candidates[i].format;
            adapter->info.depth_formats |= 1u << name;
        }
    }
}

static void examine_sizes(const clip_vk_instance *instance, clip_vk_adapter *adapter) {
    VkPhysicalDeviceMaintenance4Properties buffers = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES};
    VkPhysicalDeviceMaintenance3Properties allocations = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES, .pNext = &buffers};
    VkPhysicalDeviceProperties2 properties = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &allocations};
    instance->vkGetPhysicalDeviceProperties2(adapter->handle, &properties);
    adapter->max_allocation = allocations.maxMemoryAllocationSize;
    adapter->max_buffer = buffers.maxBufferSize;
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

bool clip_vk_examine_adapter(const clip_vk_instance *instance, VkPhysicalDevice handle,
                             clip_vk_adapter *adapter, clip_error *error) {
    *adapter = (clip_vk_adapter){.handle = handle};
    instance->vkGetPhysicalDeviceProperties(handle, &adapter->properties);
    instance->vkGetPhysicalDeviceMemoryProperties(handle, &adapter->memory);
    const VkPhysicalDeviceLimits *limits = &adapter->properties.limits;
    const uint32_t version = adapter->properties.apiVersion;
    clip_device_info *info = &adapter->info;
    snprintf(info->name, sizeof info->name, "%s", adapter->properties.deviceName);
    info->software = adapter->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU;
    info->max_size = least(limits->maxImageDimension2D,
                           least(limits->maxFramebufferWidth, limits->maxFramebufferHeight));
    info->sample_counts =
        limits->framebufferColorSampleCounts & limits->framebufferDepthSampleCounts;

    // An older device must not even be asked about newer structures.
    VkPhysicalDeviceIDProperties identity = {.sType =
                                                 VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES};
    VkPhysicalDeviceDriverProperties driver = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES, .pNext = &identity};
    if (version >= VK_API_VERSION_1_2) {
        VkPhysicalDeviceProperties2 properties = {
            .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &driver};
        instance->vkGetPhysicalDeviceProperties2(handle, &properties);
    }
    memcpy(info->uuid, identity.deviceUUID, sizeof info->uuid);
    snprintf(info->driver, sizeof info->driver, "Vulkan %u.%u.%u%s%.200s",
             VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
             VK_API_VERSION_PATCH(version), driver.driverInfo[0] ? ", " : "", driver.driverInfo);
    if (version < VK_API_VERSION_1_3) {
        note_lack(adapter, "Vulkan 1.3");
        return true;
    }
    clip_error failure;
    if (!examine_features(instance, adapter, &failure) ||
        !examine_queues(instance, adapter, &failure)) {
        snprintf(info->unusable, sizeof info->unusable, "fails in %.200s", failure.message);
        return clip_fail(error, failure.status, "%s", failure.message);
    }
    examine_formats(instance, adapter);
    examine_sizes(instance, adapter);
    return true;
}

uint32_t clip_vk_list_adapters(const clip_vk_instance *instance,
                               VkPhysicalDevice handles[CLIP_VK_MAX_ADAPTERS], clip_error *error) {
    uint32_t count = CLIP_VK_MAX_ADAPTERS;
    VkResult result = instance->vkEnumeratePhysicalDevices(instance->handle, &count, handles);
    // The loader says "initialization failed" when its drivers find no hardware of theirs.
    if (result == VK_ERROR_INITIALIZATION_FAILED || (result == VK_SUCCESS && count == 0)) {
        result = VK_ERROR_INCOMPATIBLE_DRIVER;
    }
    return clip_vk_check(result, "vkEnumeratePhysicalDevices", error) ? count : 0;
}
