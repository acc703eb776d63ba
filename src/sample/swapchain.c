// Step 2: the images that the window shows and a depth buffer, rebuilt when the window changes.
#include "sample.h"

struct swapchain swapchain_choose_formats(const struct device *device) {
    VkSurfaceFormatKHR formats[256];
    uint32_t count = COUNT(formats);
    CHECK(vkGetPhysicalDeviceSurfaceFormatsKHR(device->gpu, device->surface, &count, formats));
    struct swapchain swapchain = {.color_format = formats[0], .stale = true};
    for (uint32_t i = 0; i < count && !swapchain.encodes_srgb; i++) {
        const VkFormat format = formats[i].format;
        const bool srgb = format == VK_FORMAT_B8G8R8A8_SRGB || format == VK_FORMAT_R8G8B8A8_SRGB;
        const bool unorm = format == VK_FORMAT_B8G8R8A8_UNORM || format == VK_FORMAT_R8G8B8A8_UNORM;
        if ((srgb || unorm) && formats[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
            swapchain.color_format = formats[i];
            swapchain.encodes_srgb = srgb;
        }
    }
    // Reversed depth gains its precision only in floats. Every GPU has one of these two formats.
    VkFormatProperties d32;
    vkGetPhysicalDeviceFormatProperties(device->gpu, VK_FORMAT_D32_SFLOAT, &d32);
    const bool has_d32 = d32.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    swapchain.depth_format = has_d32 ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_X8_D24_UNORM_PACK32;
    return swapchain;
}

static VkImageView create_view(VkDevice device, VkImage image, VkFormat format, VkImageAspectFlags aspect) {
    const VkImageViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                        .format = format,
                                        .subresourceRange = {aspect, 0, 1, 0, 1}};
    VkImageView view;
    CHECK(vkCreateImageView(device, &info, NULL, &view));
    return view;
}

static void create_images(const struct device *device, struct swapchain *s) {
    VkImage handles[COUNT(s->images)]; // The driver may have made more than were asked for.
    s->image_count = COUNT(s->images);
    if (CHECK(vkGetSwapchainImagesKHR(device->handle, s->handle, &s->image_count, handles)) == VK_INCOMPLETE) {
        fail("the swapchain has too many images");
    }
    for (uint32_t i = 0; i < s->image_count; i++) {
        const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        CHECK(vkCreateSemaphore(device->handle, &semaphore, NULL, &s->images[i].drawn));
        s->images[i].handle = handles[i];
        s->images[i].view = create_view(device->handle, handles[i], s->color_format.format, VK_IMAGE_ASPECT_COLOR_BIT);
    }

    const VkImageCreateInfo depth = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                     .imageType = VK_IMAGE_TYPE_2D,
                                     .format = s->depth_format,
                                     .extent = {s->extent.width, s->extent.height, 1},
                                     .mipLevels = 1,
                                     .arrayLayers = 1,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    CHECK(vkCreateImage(device->handle, &depth, NULL, &s->depth));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device->handle, s->depth, &needs);
    s->depth_memory = memory_allocate(device, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    CHECK(vkBindImageMemory(device->handle, s->depth, s->depth_memory, 0));
    s->depth_view = create_view(device->handle, s->depth, depth.format, VK_IMAGE_ASPECT_DEPTH_BIT);
}

static uint32_t clamp(uint32_t value, uint32_t low, uint32_t high) {
    return value < low ? low : value > high ? high : value;
}

static void rebuild(const struct device *device, struct swapchain *s) {
    VkSurfaceCapabilitiesKHR surface;
    CHECK(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device->gpu, device->surface, &surface));
    s->extent = surface.currentExtent;
    s->present_mode = VK_PRESENT_MODE_FIFO_KHR; // Waits for the display. Every surface has it.
    if (surface.currentExtent.width == UINT32_MAX) {
        // On Wayland the swapchain decides the size, and FIFO can block while the window is hidden.
        const VkExtent2D low = surface.minImageExtent, high = surface.maxImageExtent;
        s->extent = (VkExtent2D){clamp(s->window_size.width, low.width, high.width),
                                 clamp(s->window_size.height, low.height, high.height)};
        VkPresentModeKHR modes[16];
        uint32_t n = COUNT(modes);
        CHECK(vkGetPhysicalDeviceSurfacePresentModesKHR(device->gpu, device->surface, &n, modes));
        for (uint32_t i = 0; i < n; i++) {
            s->present_mode = modes[i] == VK_PRESENT_MODE_MAILBOX_KHR ? modes[i] : s->present_mode;
        }
    }
    if (s->extent.width == 0 || s->extent.height == 0) {
        return;
    }
    const uint32_t most_images = surface.maxImageCount ? surface.maxImageCount : UINT32_MAX; // 0 is no limit.
    const bool shared = device->graphics_family != device->present_family;
    const VkCompositeAlphaFlagsKHR alphas = surface.supportedCompositeAlpha;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = device->surface,
        .minImageCount = clamp(surface.minImageCount + 1, 1, most_images),
        .imageFormat = s->color_format.format,
        .imageColorSpace = s->color_format.colorSpace,
        .imageExtent = s->extent,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .imageSharingMode = shared ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        .queueFamilyIndexCount = shared ? 2 : 0,
        .pQueueFamilyIndices = (uint32_t[]){device->graphics_family, device->present_family},
        .preTransform = surface.currentTransform,
        .compositeAlpha = alphas & (~alphas + 1), // The lowest bit: OPAQUE, if that is offered.
        .presentMode = s->present_mode,
        .clipped = VK_TRUE,
        .oldSwapchain = s->handle};
    CHECK(vkDeviceWaitIdle(device->handle));
    VkSwapchainKHR handle;
    const VkResult result = vkCreateSwapchainKHR(device->handle, &info, NULL, &handle);
    swapchain_destroy(device, s);
    if (result != VK_ERROR_OUT_OF_DATE_KHR) { // Or else the window has changed again: try later.
        check_result(result, "vkCreateSwapchainKHR");
        s->handle = handle;
        s->stale = false;
        create_images(device, s);
    }
}

bool swapchain_update(const struct device *device, struct swapchain *s, GLFWwindow *window) {
    int width, height; // In pixels, which on a dense display are not the window's own units.
    glfwGetFramebufferSize(window, &width, &height);
    if (width == 0 || height == 0 || glfwGetWindowAttrib(window, GLFW_ICONIFIED)) {
        return false;
    }
    // Wayland never reports a resize through Vulkan, so the size is compared in every frame.
    s->stale |= (uint32_t)width != s->window_size.width || (uint32_t)height != s->window_size.height;
    s->window_size = (VkExtent2D){(uint32_t)width, (uint32_t)height};
    if (s->stale) {
        rebuild(device, s);
    }
    return !s->stale;
}

void swapchain_destroy(const struct device *device, struct swapchain *s) {
    if (!s->handle) {
        return;
    }
    vkDestroyImageView(device->handle, s->depth_view, NULL);
    vkDestroyImage(device->handle, s->depth, NULL);
    vkFreeMemory(device->handle, s->depth_memory, NULL);
    for (uint32_t i = 0; i < s->image_count; i++) {
        vkDestroyImageView(device->handle, s->images[i].view, NULL);
    }
    // An idle device may still be presenting, so the semaphores outlive the swapchain.
    vkDestroySwapchainKHR(device->handle, s->handle, NULL);
    for (uint32_t i = 0; i < s->image_count; i++) {
        vkDestroySemaphore(device->handle, s->images[i].drawn, NULL);
    }
    s->handle = VK_NULL_HANDLE;
}
