#include "instance.h"

#include <clipspace/core/advice.h>

#include <stdlib.h>

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

enum { MAX_SURFACE_EXTENSIONS = 16 };

bool clip_vk_lists_extension(const VkExtensionProperties *list, uint32_t count, const char *name) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(list[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT type,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *logger) {
    (void)type;
    const bool is_error = severity & VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    clip_log(logger, is_error ? CLIP_LOG_VALIDATION : CLIP_LOG_WARNING, "%s", data->pMessage);
    return VK_FALSE;
}

static bool find_loader(const clip_vulkan_desc *desc, clip_error *error) {
    if (desc->loader) {
        volkInitializeCustom((PFN_vkGetInstanceProcAddr)desc->loader);
    } else if (volkInitialize() != VK_SUCCESS) {
        return clip_fail(error, CLIP_ERROR_NO_DRIVER,
                         "no Vulkan driver found, nor the Vulkan loader; " CLIP_ADVICE_VULKAN);
    }
    uint32_t version = VK_API_VERSION_1_0; // Which has no way to ask.
    if (vkEnumerateInstanceVersion &&
        !clip_vk_check(vkEnumerateInstanceVersion(&version), "vkEnumerateInstanceVersion", error)) {
        return false;
    }
    return version >= VK_API_VERSION_1_3 ||
           clip_fail(error, CLIP_ERROR_NO_DRIVER,
                     "the Vulkan loader is older than 1.3; update it with your GPU's driver");
}

// Drivers that implement only a subset of Vulkan, such as MoltenVK, are listed only on request.
static bool offers_portability(bool *offered, clip_error *error) {
    const char *call = "vkEnumerateInstanceExtensionProperties";
    uint32_t count = 0;
    if (!clip_vk_check(vkEnumerateInstanceExtensionProperties(NULL, &count, NULL), call, error)) {
        return false;
    }
    VkExtensionProperties *list = calloc(count + 1, sizeof *list);
    const bool listed =
        list
            ? clip_vk_check(vkEnumerateInstanceExtensionProperties(NULL, &count, list), call, error)
            : clip_out_of_memory(error, "the list of Vulkan extensions");
    *offered = listed &&
               clip_vk_lists_extension(list, count, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    free(list);
    return listed;
}

static bool create_handle(clip_vk_instance *instance, const clip_vulkan_desc *desc,
                          const VkDebugUtilsMessengerCreateInfoEXT *messenger, clip_error *error) {
    bool portability = false;
    if (!offers_portability(&portability, error)) {
        return false;
    }
    const char *extensions[MAX_SURFACE_EXTENSIONS + 3];
    uint32_t count = 0;
    for (; count < desc->surface.extension_count; count++) {
        extensions[count] = desc->surface.extensions[count];
    }
    if (portability) {
        extensions[count++] = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    }
    if (desc->validate) {
        extensions[count++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
        extensions[count++] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    }

    const VkValidationFeatureEnableEXT synchronization =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT validation = {
        .sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
        .pNext = messenger, // Covers the creation and destruction of the instance itself.
        .enabledValidationFeatureCount = 1,
        .pEnabledValidationFeatures = &synchronization,
    };
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = desc->validate ? &validation : NULL,
        .flags = portability ? VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR : 0,
        .pApplicationInfo = &(VkApplicationInfo){.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                                 .pEngineName = "clipspace",
                                                 .apiVersion = VK_API_VERSION_1_3},
        .enabledLayerCount = desc->validate ? 1 : 0,
        .ppEnabledLayerNames = &(const char *){VALIDATION_LAYER},
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = extensions,
    };
    VkInstance handle = VK_NULL_HANDLE;
    const VkResult result = vkCreateInstance(&info, NULL, &handle);
    if (result == VK_ERROR_LAYER_NOT_PRESENT) {
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                         "cannot validate: " VALIDATION_LAYER
                         " is not installed; " CLIP_ADVICE_VALIDATION);
    }
    instance->handle = result == VK_SUCCESS ? handle : VK_NULL_HANDLE;
    return clip_vk_check(result, "vkCreateInstance", error);
}

static bool create_surface(clip_vk_instance *instance, const clip_surface *surface,
                           clip_error *error) {
    uint64_t handle = 0;
    if (!surface->create(surface->user, instance->handle, &handle, error)) {
        return false;
    }
    memcpy(&instance->surface, &handle, sizeof handle);
    return true;
}

bool clip_vk_instance_create(clip_vk_instance *instance, const clip_vulkan_desc *desc,
                             clip_error *error) {
    if (desc->surface.extension_count > MAX_SURFACE_EXTENSIONS ||
        (desc->surface.create && !desc->surface.size)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a surface needs `create`, `size` and at most 16 extensions");
    }
    instance->logger = desc->logger;
    const VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = on_message,
        .pUserData = &instance->logger,
    };
    if (!find_loader(desc, error) || !create_handle(instance, desc, &messenger, error)) {
        return false;
    }

    volkLoadInstanceOnly(instance->handle);
#define X(function) instance->function = function;
    CLIP_VK_INSTANCE_FUNCTIONS(X)
#undef X

    if (desc->validate && !VK_CREATE(instance, error, vkCreateDebugUtilsMessengerEXT,
                                     instance->messenger, instance->handle, &messenger, NULL)) {
        return false;
    }
    return !desc->surface.create || create_surface(instance, &desc->surface, error);
}

void clip_vk_instance_destroy(clip_vk_instance *instance) {
    if (instance->surface) {
        instance->vkDestroySurfaceKHR(instance->handle, instance->surface, NULL);
    }
    if (instance->messenger) {
        instance->vkDestroyDebugUtilsMessengerEXT(instance->handle, instance->messenger, NULL);
    }
    if (instance->handle) {
        instance->vkDestroyInstance(instance->handle, NULL);
    }
}
