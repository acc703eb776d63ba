#include "instance.h"

#include <clipspace/core/platform/advice.h>
#include <clipspace/core/platform/vulkan_loader.h>

#include <stdlib.h>

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

const char *clip_vk_find_extension(clip_vk_extensions list, const char *name) {
    for (uint32_t i = 0; i < list.count; i++) {
        if (strcmp(list.items[i].extensionName, name) == 0) {
            return list.items[i].extensionName;
        }
    }
    return NULL;
}

bool clip_vk_lists(const clip_vk_names *names, const char *name) {
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0) {
            return true;
        }
    }
    return false;
}

bool clip_vk_add_if_offered(clip_vk_names *names, clip_vk_extensions offered, const char *name) {
    const char *found = clip_vk_find_extension(offered, name);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
    return !found || clip_vk_lists(names, name) || CLIP_PUSH(*names, found);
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
    const clip_loader_function loader =
        desc->loader ? (clip_loader_function)desc->loader : clip_open_vulkan_loader();
    if (!loader) {
        return clip_fail(error, CLIP_ERROR_NO_DRIVER,
                         "no Vulkan driver found, nor the Vulkan loader; " CLIP_ADVICE_VULKAN);
    }
    volkInitializeCustom((PFN_vkGetInstanceProcAddr)loader);
    uint32_t version = VK_API_VERSION_1_0; // Which has no way to ask.
    if (vkEnumerateInstanceVersion &&
        !clip_vk_check(vkEnumerateInstanceVersion(&version), "vkEnumerateInstanceVersion", error)) {
        return false;
    }
    return version >= VK_API_VERSION_1_3 ||
           clip_fail(error, CLIP_ERROR_NO_DRIVER,
                     "the Vulkan loader is older than 1.3; update it with your GPU's driver");
}

static bool list_extensions(clip_vk_extensions *list, clip_error *error) {
    const char *call = "vkEnumerateInstanceExtensionProperties";
    if (!clip_vk_check(vkEnumerateInstanceExtensionProperties(NULL, &list->count, NULL), call,
                       error)) {
        return false;
    }
    list->items = calloc(list->count + 1, sizeof *list->items);
    return list->items ? clip_vk_check(vkEnumerateInstanceExtensionProperties(NULL, &list->count,
                                                                              list->items),
                                       call, error)
                       : clip_out_of_memory(error, "the list of Vulkan extensions");
}

static bool add_needed(clip_vk_instance *instance, const char *name) {
    const char *kept = clip_vk_find_extension(instance->offered, name);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
    return clip_vk_lists(&instance->enabled, name) ||
           CLIP_PUSH(instance->enabled, kept ? kept : name);
}

// Of an engine's names, those that are not instance extensions are left for the device.
static bool choose_extensions(clip_vk_instance *instance, const clip_vulkan_desc *desc) {
    // Drivers that implement only a subset of Vulkan, such as MoltenVK, are listed only on request.
    static const char *const used[] = {VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME, NULL};
    const char *const *const lists[] = {used, desc->required, desc->optional};
    bool ok = true;
    for (size_t i = 0; i < CLIP_COUNT(lists); i++) {
        for (const char *const *name = lists[i]; ok && name && *name; name++) {
            ok = clip_vk_add_if_offered(&instance->enabled, instance->offered, *name);
        }
    }
    for (uint32_t i = 0; ok && i < desc->surface.extension_count; i++) {
        ok = add_needed(instance, desc->surface.extensions[i]);
    }
    return ok &&
           (!desc->validate || (add_needed(instance, VK_EXT_DEBUG_UTILS_EXTENSION_NAME) &&
                                add_needed(instance, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME)));
}

static bool create_handle(clip_vk_instance *instance, const clip_vulkan_desc *desc,
                          const VkDebugUtilsMessengerCreateInfoEXT *messenger, clip_error *error) {
    if (!list_extensions(&instance->offered, error)) {
        return false;
    }
    if (!choose_extensions(instance, desc)) {
        return clip_out_of_memory(error, "the list of Vulkan extensions");
    }
    const bool portability =
        clip_vk_lists(&instance->enabled, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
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
        .enabledExtensionCount = (uint32_t)instance->enabled.count,
        .ppEnabledExtensionNames = instance->enabled.items,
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
    if (desc->surface.create && !desc->surface.size) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a surface needs both `create` and `size`");
    }
    instance->logger = desc->logger;
    instance->required = desc->required;
    instance->optional = desc->optional;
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
    free(instance->offered.items);
    free(instance->enabled.items);
}
