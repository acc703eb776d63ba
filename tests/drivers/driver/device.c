// The instance and the logical device, and what they were asked to enable.
#define VK_ENABLE_BETA_EXTENSIONS
#include "hooks.h"

#include <vulkan/vulkan_beta.h>

played_device current;

static bool portability_requested;
static VkInstance kept_instance;
static VkDevice kept_device;

bool lists_portability(void) {
    return portability_requested;
}

void driver_release_device(void) {
    vkDestroyDevice(kept_device, NULL);
    vkDestroyInstance(kept_instance, NULL);
    kept_device = VK_NULL_HANDLE;
    kept_instance = VK_NULL_HANDLE;
    driver.keeps_device = false;
}

static bool is_listed(const char *const *names, uint32_t count, const char *name) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(names[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static const VkBaseInStructure *find_link(const void *chain, VkStructureType type) {
    const VkBaseInStructure *link = chain;
    while (link && link->sType != type) {
        link = link->pNext;
    }
    return link;
}

static VkResult EnumerateInstanceVersion(uint32_t *version) {
    MAY_FAIL(NO_MEMORY);
    return vkEnumerateInstanceVersion(version);
}

static VkResult EnumerateInstanceExtensionProperties(const char *layer, uint32_t *count,
                                                     VkExtensionProperties *list) {
    MAY_FAIL(NO_MEMORY);
    return vkEnumerateInstanceExtensionProperties(layer, count, list);
}

static VkResult CreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *heap,
                               VkInstance *instance) {
    MAY_FAIL_TO_CREATE(instance, NO_MEMORY);
    portability_requested = (info->flags & VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR) &&
                            is_listed(info->ppEnabledExtensionNames, info->enabledExtensionCount,
                                      VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    VkInstanceCreateInfo lasting = *info;
    VkValidationFeaturesEXT validation;
    if (driver.keeps_device && info->pNext) { // Less the messenger, which is the renderer's.
        validation = *(const VkValidationFeaturesEXT *)info->pNext;
        validation.pNext = NULL;
        lasting.pNext = &validation;
    }
    *instance = kept_instance;
    const VkResult result = kept_instance ? VK_SUCCESS : vkCreateInstance(&lasting, heap, instance);
    kept_instance = driver.keeps_device ? *instance : VK_NULL_HANDLE;
    return count_object(result);
}

static void DestroyInstance(VkInstance instance, const VkAllocationCallbacks *heap) {
    driver.objects--;
    vkDestroyInstance(kept_instance ? VK_NULL_HANDLE : instance, heap);
}

static void check_request(const played_gpu *gpu, const VkDeviceCreateInfo *info) {
    const char *const *names = info->ppEnabledExtensionNames;
    const uint32_t count = info->enabledExtensionCount;
    require(gpu->portability == is_listed(names, count, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME),
            "the subset extension must be enabled exactly where it is offered");
    require(!gpu->no_extension || !is_listed(names, count, gpu->no_extension),
            "an extension that is not offered was enabled");
    require(!gpu->no_optional_features ||
                !memcmp(info->pEnabledFeatures, &(VkPhysicalDeviceFeatures){0},
                        sizeof *info->pEnabledFeatures),
            "a feature that is not offered was enabled");
    const VkPhysicalDeviceVulkan13Features *core =
        (const VkPhysicalDeviceVulkan13Features *)find_link(
            info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
    const VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset =
        (const VkPhysicalDevicePortabilitySubsetFeaturesKHR *)find_link(
            info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    current = (played_device){
        .gpu = gpu,
        .family = info->pQueueCreateInfos[0].queueFamilyIndex,
        .present_family = info->pQueueCreateInfos[info->queueCreateInfoCount - 1].queueFamilyIndex,
        .demote = core && core->shaderDemoteToHelperInvocation,
        .comparison_samplers = !gpu->portability || (subset && subset->mutableComparisonSamplers),
    };
    require(!current.demote || !gpu->no_demote, "demote is not offered, but was enabled");
}

static VkResult CreateDevice(VkPhysicalDevice handle, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *heap, VkDevice *device) {
    MAY_FAIL_TO_CREATE(device, NO_MEMORY | LOST_DEVICE);
    check_request(gpu_of(handle), info);
    if (gpu_of(handle)->fails_to_start) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }

    // What lavapipe is asked for: its one queue, and nothing about the subset.
    VkDeviceQueueCreateInfo queue = info->pQueueCreateInfos[0];
    queue.queueFamilyIndex = 0;
    const char *names[16];
    VkDeviceCreateInfo plain = *info;
    plain.queueCreateInfoCount = 1;
    plain.pQueueCreateInfos = &queue;
    plain.ppEnabledExtensionNames = names;
    plain.enabledExtensionCount = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount && i < COUNT(names); i++) {
        names[plain.enabledExtensionCount] = info->ppEnabledExtensionNames[i];
        plain.enabledExtensionCount += !strstr(info->ppEnabledExtensionNames[i], "portability");
    }
    const VkBaseInStructure *first = info->pNext;
    if (first->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR) {
        plain.pNext = first->pNext;
    }
    *device = kept_device;
    const VkResult result =
        kept_device ? VK_SUCCESS : vkCreateDevice(real_gpu(), &plain, heap, device);
    if (count_object(result) == VK_SUCCESS) {
        kept_device = driver.keeps_device ? *device : VK_NULL_HANDLE;
        current.handle = *device;
        vkGetDeviceQueue(*device, 0, 0, &current.queue);
        current.present_queue =
            current.present_family == current.family ? current.queue : (VkQueue)&current;
        if (current.gpu->queues == SECOND_FAMILY_ONLY_COPIES) {
            current.transfer_queue = current.present_queue;
            current.present_queue = current.queue;
        }
    }
    return result;
}

static void DestroyDevice(VkDevice device, const VkAllocationCallbacks *heap) {
    driver.objects--;
    vkDestroyDevice(kept_device ? VK_NULL_HANDLE : device, heap);
}

static void GetDeviceQueue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue) {
    (void)device;
    require(index == 0 && (family == current.family || family == current.present_family),
            "a queue was taken that the device was not created with");
    *queue = family == current.family ? current.queue
             : current.transfer_queue ? current.transfer_queue
                                      : current.present_queue;
}

const hook DEVICE_HOOKS[] = {
    HOOK(EnumerateInstanceVersion),
    HOOK(EnumerateInstanceExtensionProperties),
    HOOK(CreateInstance),
    HOOK(DestroyInstance),
    HOOK(CreateDevice),
    HOOK(DestroyDevice),
    HOOK(GetDeviceQueue),
    {0},
};
