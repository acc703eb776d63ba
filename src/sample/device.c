// Step 1: load Vulkan, make a surface for the window, and open the best GPU that can draw on it.
#include "sample.h"

#include <stdio.h>
#include <string.h>

// Asks a GPU, or the instance if `gpu` is null. A GPU that cannot answer has no extensions.
static bool has_extension(VkPhysicalDevice gpu, const char *name) {
    static VkExtensionProperties list[1024];
    uint32_t count = COUNT(list);
    const VkResult result = gpu ? vkEnumerateDeviceExtensionProperties(gpu, NULL, &count, list)
                                : CHECK(vkEnumerateInstanceExtensionProperties(NULL, &count, list));
    bool found = false;
    for (uint32_t i = 0; result >= VK_SUCCESS && i < count; i++) {
        found |= strcmp(list[i].extensionName, name) == 0;
    }
    return found;
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT type,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data, void *device) {
    (void)severity, (void)type;
    fprintf(stderr, "%s\n", data->pMessage);
    ((struct device *)device)->validation_messages++;
    return VK_FALSE;
}

static void create_instance(struct device *device, bool validate) {
    uint32_t count = 0;
    const char *extensions[16], **for_window = glfwGetRequiredInstanceExtensions(&count);
    if (!for_window || count + 2 > COUNT(extensions)) {
        fail("no Vulkan driver can draw on this desktop");
    }
    memcpy(extensions, for_window, count * sizeof *extensions);
    // Drivers that translate Vulkan, as MoltenVK does on macOS, are listed only on request.
    const bool portability = has_extension(NULL, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    if (portability) {
        extensions[count++] = VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    }
    if (validate) {
        extensions[count++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    const VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = on_message,
        .pUserData = device};
    const VkApplicationInfo app = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pNext =
                                           validate ? &messenger : NULL, // Covers creating and destroying the instance.
                                       .flags = portability ? VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR : 0,
                                       .pApplicationInfo = &app,
                                       .enabledLayerCount = validate ? 1 : 0,
                                       .ppEnabledLayerNames = (const char *[]){"VK_LAYER_KHRONOS_validation"},
                                       .enabledExtensionCount = count,
                                       .ppEnabledExtensionNames = extensions};
    CHECK(vkCreateInstance(&info, NULL, &device->instance));
    volkLoadInstanceOnly(device->instance);
    if (validate) {
        CHECK(vkCreateDebugUtilsMessengerEXT(device->instance, &messenger, NULL, &device->messenger));
    }
}

// Finds a queue family that draws and one that presents: the same one, if any does both.
static bool find_queue_families(struct device *device) {
    VkQueueFamilyProperties families[32];
    uint32_t count = COUNT(families);
    vkGetPhysicalDeviceQueueFamilyProperties(device->gpu, &count, families);
    device->graphics_family = device->present_family = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        VkBool32 presents = VK_FALSE;
        if (vkGetPhysicalDeviceSurfaceSupportKHR(device->gpu, i, device->surface, &presents) < 0) {
            return false;
        }
        const bool draws = families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT;
        device->graphics_family = draws ? i : device->graphics_family;
        device->present_family = presents ? i : device->present_family;
        if (draws && presents) {
            break;
        }
    }
    return device->graphics_family != UINT32_MAX && device->present_family != UINT32_MAX;
}

// Prefers a discrete GPU, then an integrated one, then anything else that will do.
static void choose_gpu(struct device *device) {
    VkPhysicalDevice gpus[32];
    uint32_t count = 32;
    CHECK(vkEnumeratePhysicalDevices(device->instance, &count, gpus));
    int best_rank = -1;
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties gpu;
        vkGetPhysicalDeviceProperties(gpus[i], &gpu);
        const int rank = 2 * (gpu.deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU) +
                         (gpu.deviceType == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU);
        struct device candidate = *device;
        candidate.gpu = gpus[i];
        if (gpu.apiVersion < VK_API_VERSION_1_3) {
            fprintf(stderr, "%s is older than Vulkan 1.3\n", gpu.deviceName);
        } else if (!has_extension(gpus[i], VK_KHR_SWAPCHAIN_EXTENSION_NAME) || !find_queue_families(&candidate)) {
            fprintf(stderr, "%s cannot draw on this window\n", gpu.deviceName);
        } else if (rank > best_rank) {
            best_rank = rank;
            *device = candidate;
        }
    }
    if (best_rank < 0) {
        fail("found no GPU with Vulkan 1.3 that can draw on this window");
    }
}

void device_create(struct device *device, GLFWwindow *window, bool validate) {
    create_instance(device, validate);
    CHECK(glfwCreateWindowSurface(device->instance, window, NULL, &device->surface));
    choose_gpu(device);

    VkDeviceQueueCreateInfo queues[2] = {{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                          .queueFamilyIndex = device->graphics_family,
                                          .queueCount = 1,
                                          .pQueuePriorities = &(float){1}}};
    queues[1] = queues[0];
    queues[1].queueFamilyIndex = device->present_family;
    // Every Vulkan 1.3 GPU has these features. The subset extension must be enabled if offered.
    const VkPhysicalDeviceVulkan13Features features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                                       .synchronization2 = VK_TRUE,
                                                       .dynamicRendering = VK_TRUE};
    const char *extensions[] = {VK_KHR_SWAPCHAIN_EXTENSION_NAME, "VK_KHR_portability_subset"};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = &features,
                                     .queueCreateInfoCount = device->graphics_family == device->present_family ? 1 : 2,
                                     .pQueueCreateInfos = queues,
                                     .enabledExtensionCount = has_extension(device->gpu, extensions[1]) ? 2 : 1,
                                     .ppEnabledExtensionNames = extensions};
    CHECK(vkCreateDevice(device->gpu, &info, NULL, &device->handle));
    volkLoadDevice(device->handle);
    vkGetDeviceQueue(device->handle, device->graphics_family, 0, &device->graphics_queue);
    vkGetDeviceQueue(device->handle, device->present_family, 0, &device->present_queue);
}

void device_destroy(const struct device *device) {
    vkDestroyDevice(device->handle, NULL);
    vkDestroySurfaceKHR(device->instance, device->surface, NULL);
    if (device->messenger) {
        vkDestroyDebugUtilsMessengerEXT(device->instance, device->messenger, NULL);
    }
    vkDestroyInstance(device->instance, NULL);
}

// Drivers list their best memory types first. If one is full, the next that suits is tried.
VkDeviceMemory memory_allocate(const struct device *device, VkMemoryRequirements needs, VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties offered;
    vkGetPhysicalDeviceMemoryProperties(device->gpu, &offered);
    for (uint32_t i = 0; i < offered.memoryTypeCount; i++) {
        const VkMemoryAllocateInfo info = {
            .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size, .memoryTypeIndex = i};
        VkDeviceMemory memory;
        if ((needs.memoryTypeBits & (1u << i)) && (offered.memoryTypes[i].propertyFlags & flags) == flags &&
            vkAllocateMemory(device->handle, &info, NULL, &memory) == VK_SUCCESS) {
            return memory;
        }
    }
    fail("out of GPU memory");
}

// Every GPU has memory for buffers that is both mappable and coherent, and so needs no flushing.
struct buffer buffer_create(const struct device *device, size_t size, VkBufferUsageFlags usage) {
    struct buffer buffer;
    const VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    CHECK(vkCreateBuffer(device->handle, &info, NULL, &buffer.handle));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device->handle, buffer.handle, &needs);
    buffer.memory =
        memory_allocate(device, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(device->handle, buffer.handle, buffer.memory, 0));
    CHECK(vkMapMemory(device->handle, buffer.memory, 0, VK_WHOLE_SIZE, 0, &buffer.mapped));
    return buffer;
}

void buffer_destroy(const struct device *device, struct buffer buffer) {
    vkDestroyBuffer(device->handle, buffer.handle, NULL);
    vkFreeMemory(device->handle, buffer.memory, NULL);
}
