// The physical devices: lavapipe, under as many names and with as many gaps as asked for.
#define VK_ENABLE_BETA_EXTENSIONS
#include "hooks.h"

#include <vulkan/vulkan_beta.h>

#include <stdio.h>

enum { MAX_REAL_GPUS = 16 };

static VkPhysicalDevice real;

VkPhysicalDevice real_gpu(void) {
    return real;
}

static VkResult EnumeratePhysicalDevices(VkInstance instance, uint32_t *room,
                                         VkPhysicalDevice *out) {
    MAY_FAIL(NO_MEMORY);
    VkPhysicalDevice handles[MAX_REAL_GPUS];
    uint32_t count = MAX_REAL_GPUS;
    const VkResult result = vkEnumeratePhysicalDevices(instance, &count, handles);
    real = VK_NULL_HANDLE;
    for (uint32_t i = 0; result >= 0 && i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(handles[i], &properties);
        real = strstr(properties.deviceName, "llvmpipe") ? handles[i] : real;
    }
    require(real, "these tests need lavapipe (Debian: mesa-vulkan-drivers)");
    count = 0;
    for (played_gpu *gpu = driver.gpus; real && gpu < driver.gpus + MAX_GPUS && gpu->name; gpu++) {
        if (!gpu->portability || lists_portability()) {
            handles[count++] = (VkPhysicalDevice)gpu;
        }
    }
    return list_items(handles, count, sizeof(VkPhysicalDevice), room, out);
}

static VkResult EnumerateDeviceExtensionProperties(VkPhysicalDevice handle, const char *layer,
                                                   uint32_t *room, VkExtensionProperties *out) {
    MAY_FAIL(NO_MEMORY);
    const played_gpu *gpu = gpu_of(handle);
    if (gpu->fails_queries) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    static VkExtensionProperties list[512];
    uint32_t count = COUNT(list) - 1;
    (void)vkEnumerateDeviceExtensionProperties(real, layer, &count, list);
    for (uint32_t i = 0; gpu->no_extension && i < count; i++) {
        if (strcmp(list[i].extensionName, gpu->no_extension) == 0) {
            list[i] = list[--count];
        }
    }
    if (gpu->portability) {
        list[count++] = (VkExtensionProperties){VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1};
    }
    return list_items(list, count, sizeof *list, room, out);
}

static void GetPhysicalDeviceProperties(VkPhysicalDevice handle, VkPhysicalDeviceProperties *out) {
    const played_gpu *gpu = gpu_of(handle);
    vkGetPhysicalDeviceProperties(real, out);
    snprintf(out->deviceName, sizeof out->deviceName, "%s", gpu->name);
    out->deviceType = gpu->type ? gpu->type : out->deviceType;
    out->apiVersion = gpu->version ? gpu->version : out->apiVersion;
    VkPhysicalDeviceLimits *limits = &out->limits;
    if (gpu->max_image_size) {
        limits->maxImageDimension2D = gpu->max_image_size;
    }
    if (driver.strict_memory) {
        limits->minUniformBufferOffsetAlignment = limits->nonCoherentAtomSize = STRICT_ALIGNMENT;
        limits->bufferImageGranularity = STRICT_GRANULARITY;
        limits->maxMemoryAllocationCount = STRICT_ALLOCATIONS;
    }
}

static void GetPhysicalDeviceProperties2(VkPhysicalDevice handle,
                                         VkPhysicalDeviceProperties2 *out) {
    vkGetPhysicalDeviceProperties2(real, out);
    GetPhysicalDeviceProperties(handle, &out->properties);
    VkPhysicalDeviceMaintenance4Properties *buffers = NULL;
    for (VkBaseOutStructure *link = out->pNext; link; link = link->pNext) {
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES) {
            buffers = (VkPhysicalDeviceMaintenance4Properties *)link;
        } else if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES) {
            memset(((VkPhysicalDeviceIDProperties *)link)->deviceUUID, gpu_of(handle)->uuid,
                   VK_UUID_SIZE);
        }
    }
    if (buffers && gpu_of(handle)->max_buffer_size) {
        buffers->maxBufferSize = gpu_of(handle)->max_buffer_size;
    }
    require(!out->pNext || out->properties.apiVersion >= VK_API_VERSION_1_2,
            "a device older than 1.2 was asked about newer properties");
}

static void GetPhysicalDeviceFeatures2(VkPhysicalDevice handle, VkPhysicalDeviceFeatures2 *out) {
    const played_gpu *gpu = gpu_of(handle);
    require(!gpu->version || gpu->version >= VK_API_VERSION_1_3,
            "a device older than 1.3 was asked about newer features");
    for (VkBaseOutStructure *link = out->pNext; link; link = link->pNext) {
        // One structure at a time, since lavapipe does not know them all.
        VkBaseOutStructure *rest = link->pNext;
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR) {
            require(gpu->portability, "a whole Vulkan was asked about its subset");
            ((VkPhysicalDevicePortabilitySubsetFeaturesKHR *)link)->mutableComparisonSamplers =
                !gpu->no_comparison_samplers;
            continue;
        }
        link->pNext = NULL;
        vkGetPhysicalDeviceFeatures2(real, &(VkPhysicalDeviceFeatures2){out->sType, .pNext = link});
        link->pNext = rest;
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES) {
            VkPhysicalDeviceVulkan13Features *core = (VkPhysicalDeviceVulkan13Features *)link;
            core->dynamicRendering &= !gpu->no_dynamic_rendering;
            core->shaderDemoteToHelperInvocation &= !gpu->no_demote;
        }
    }
    vkGetPhysicalDeviceFeatures(real, &out->features);
    if (gpu->no_optional_features) {
        out->features = (VkPhysicalDeviceFeatures){.robustBufferAccess = VK_TRUE};
    }
}

static void GetPhysicalDeviceFormatProperties(VkPhysicalDevice handle, VkFormat format,
                                              VkFormatProperties *out) {
    vkGetPhysicalDeviceFormatProperties(real, format, out);
    if (format == gpu_of(handle)->no_formats[0] || format == gpu_of(handle)->no_formats[1]) {
        *out = (VkFormatProperties){0};
    }
}

static void GetPhysicalDeviceMemoryProperties(VkPhysicalDevice handle,
                                              VkPhysicalDeviceMemoryProperties *out) {
    vkGetPhysicalDeviceMemoryProperties(real, out);
    if (gpu_of(handle)->heap_size) {
        out->memoryHeaps[0].size = gpu_of(handle)->heap_size;
    }
    if (driver.tiled) {
        out->memoryTypeCount = 2;
        out->memoryTypes[TILE_TYPE] = (VkMemoryType){
            VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT, 0};
    }
    if (driver.strict_memory) {
        out->memoryTypeCount = 4;
        out->memoryTypes[0] = (VkMemoryType){0, 0};
        out->memoryTypes[1] = (VkMemoryType){VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0};
        out->memoryTypes[2] = (VkMemoryType){VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT, 0};
        out->memoryTypes[3] = (VkMemoryType){
            VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, 0};
    }
}

static void GetPhysicalDeviceQueueFamilyProperties(VkPhysicalDevice handle, uint32_t *room,
                                                   VkQueueFamilyProperties *out) {
    const played_gpu *gpu = gpu_of(handle);
    VkQueueFamilyProperties families[2];
    uint32_t count = 1;
    vkGetPhysicalDeviceQueueFamilyProperties(real, &count, families);
    families[0].timestampValidBits *= !gpu->no_timestamps;
    families[1] = families[0];
    if (gpu->queues == PRESENTS_FROM_SECOND_FAMILY || gpu->queues == SECOND_FAMILY_ONLY_COPIES) {
        families[count++].queueFlags = VK_QUEUE_TRANSFER_BIT;
    } else if (gpu->queues == FIRST_FAMILY_CANNOT_COMPUTE) {
        families[0].queueFlags = VK_QUEUE_GRAPHICS_BIT;
        count++;
    }
    (void)list_items(families, count, sizeof *families, room, out);
}

static VkResult GetPhysicalDeviceSurfaceSupportKHR(VkPhysicalDevice handle, uint32_t family,
                                                   VkSurfaceKHR surface, VkBool32 *supported) {
    (void)surface;
    MAY_FAIL(NO_MEMORY | LOST_SURFACE);
    const played_queues queues = gpu_of(handle)->queues;
    *supported = queues == PRESENTS_FROM_SECOND_FAMILY ? family == 1
                 : queues == SECOND_FAMILY_ONLY_COPIES ? family == 0
                                                       : queues != CANNOT_PRESENT;
    return VK_SUCCESS;
}

const hook GPU_HOOKS[] = {
    HOOK(EnumeratePhysicalDevices),           HOOK(EnumerateDeviceExtensionProperties),
    HOOK(GetPhysicalDeviceProperties),        HOOK(GetPhysicalDeviceProperties2),
    HOOK(GetPhysicalDeviceFeatures2),         HOOK(GetPhysicalDeviceFormatProperties),
    HOOK(GetPhysicalDeviceMemoryProperties),  HOOK(GetPhysicalDeviceQueueFamilyProperties),
    HOOK(GetPhysicalDeviceSurfaceSupportKHR), {0},
};
