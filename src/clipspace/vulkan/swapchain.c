#include "swapchain.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/thread.h>

#include <stdlib.h>

// A hidden window may never give an image, and the program must still answer its events.
static const uint64_t ACQUIRE_TIMEOUT_NS = 100 * 1000 * 1000;

static bool encodes_srgb(VkFormat format) {
    return format == VK_FORMAT_B8G8R8A8_SRGB || format == VK_FORMAT_R8G8B8A8_SRGB ||
           format == VK_FORMAT_A8B8G8R8_SRGB_PACK32 || format == VK_FORMAT_B8G8R8_SRGB ||
           format == VK_FORMAT_R8G8B8_SRGB;
}

// The picture is sRGB already, so a UNORM format, which takes its bytes as they are, is best.
static int rank_format(VkSurfaceFormatKHR surface) {
    const bool plain =
        surface.format == VK_FORMAT_B8G8R8A8_UNORM || surface.format == VK_FORMAT_R8G8B8A8_UNORM;
    return 4 * (surface.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) + 2 * plain +
           encodes_srgb(surface.format);
}

static bool choose_format(const clip_vk_device *device, VkSwapchainCreateInfoKHR *info,
                          clip_error *error) {
    VkSurfaceFormatKHR formats[256];
    uint32_t format_count = CLIP_COUNT(formats);
    if (!VK_TRY(&device->instance, error, vkGetPhysicalDeviceSurfaceFormatsKHR,
                device->adapter.handle, info->surface, &format_count, formats)) {
        return false;
    }
    int best = -1;
    for (uint32_t i = 0; i < format_count; i++) {
        if (rank_format(formats[i]) > best) {
            best = rank_format(formats[i]);
            info->imageFormat = formats[i].format;
            info->imageColorSpace = formats[i].colorSpace;
        }
    }
    return best >= 0 || clip_fail(error, CLIP_ERROR_DRIVER, "the window offers no image format");
}

// Only there does a surface leave its size to the swapchain.
static bool is_wayland(const VkSurfaceCapabilitiesKHR *surface) {
    return surface->currentExtent.width == UINT32_MAX;
}

// FIFO waits for the screen. On Wayland that wait has no end while the window is hidden, and
// nothing says that it is, so there we present without waiting and keep the pace ourselves.
static bool choose_mode(clip_vk_swapchain *swapchain, const clip_vk_device *device, bool wayland,
                        VkSwapchainCreateInfoKHR *info, clip_error *error) {
    VkPresentModeKHR modes[16];
    uint32_t count = CLIP_COUNT(modes);
    if (!VK_TRY(&device->instance, error, vkGetPhysicalDeviceSurfacePresentModesKHR,
                device->adapter.handle, info->surface, &count, modes)) {
        return false;
    }
    info->presentMode = VK_PRESENT_MODE_FIFO_KHR; // The one mode that every surface has.
    for (uint32_t i = 0; (swapchain->no_vsync || wayland) && i < count; i++) {
        if (modes[i] == VK_PRESENT_MODE_MAILBOX_KHR ||
            (modes[i] == VK_PRESENT_MODE_IMMEDIATE_KHR &&
             info->presentMode == VK_PRESENT_MODE_FIFO_KHR)) {
            info->presentMode = modes[i];
        }
    }
    swapchain->paced = !swapchain->no_vsync && info->presentMode != VK_PRESENT_MODE_FIFO_KHR;
    return true;
}

// Sleeps until the next frame is due. A late frame is not made up for by hurrying those after it.
static void keep_pace(clip_vk_swapchain *swapchain) {
    const double now = clip_seconds();
    if (swapchain->next_frame > now) {
        clip_sleep(swapchain->next_frame - now);
    } else {
        swapchain->next_frame = now;
    }
    swapchain->next_frame +=
        1.0 / (swapchain->window.refresh_rate ? swapchain->window.refresh_rate : 60);
}

static uint32_t clamp(uint32_t value, uint32_t low, uint32_t high) {
    return value > high ? high : value < low ? low : value;
}

static void fit_to_surface(const VkSurfaceCapabilitiesKHR *surface, VkExtent2D window,
                           VkSwapchainCreateInfoKHR *info) {
    info->imageExtent = surface->currentExtent;
    if (is_wayland(surface)) {
        const VkExtent2D low = surface->minImageExtent, high = surface->maxImageExtent;
        info->imageExtent = (VkExtent2D){clamp(window.width, low.width, high.width),
                                         clamp(window.height, low.height, high.height)};
    }
    info->minImageCount = clamp(surface->minImageCount + 1, 1,
                                surface->maxImageCount ? surface->maxImageCount : UINT32_MAX);
    info->preTransform = surface->supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                             ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                             : surface->currentTransform;
    // The lowest bit is OPAQUE where that is offered. Any other will do, since our alpha is 1.
    const VkCompositeAlphaFlagsKHR alphas = surface->supportedCompositeAlpha;
    info->compositeAlpha = (VkCompositeAlphaFlagBitsKHR)(alphas & (~alphas + 1));
}

// An idle device may still be presenting, so the semaphores go only after the swapchain.
static void destroy_with_contents(clip_vk_swapchain *swapchain, const clip_vk_device *device,
                                  VkSwapchainKHR handle) {
    const struct VolkDeviceTable *vk = &device->vk;
    for (size_t i = 0; i < swapchain->images.count; i++) {
        vk->vkDestroyImageView(device->handle, swapchain->images.items[i].image.view, NULL);
    }
    if (handle) { // Off screen the extension, and so this function, is not loaded.
        vk->vkDestroySwapchainKHR(device->handle, handle, NULL);
    }
    while (swapchain->images.count > 0) {
        const clip_vk_window_image *image = &swapchain->images.items[--swapchain->images.count];
        vk->vkDestroySemaphore(device->handle, image->drawn, NULL);
    }
    for (int i = 0; i < CLIP_VK_FRAMES; i++) {
        vk->vkDestroySemaphore(device->handle, swapchain->acquired[i], NULL);
        swapchain->acquired[i] = VK_NULL_HANDLE;
    }
}

static bool create_semaphore(const clip_vk_device *device, VkSemaphore *semaphore,
                             clip_error *error) {
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    return VK_CREATE(&device->vk, error, vkCreateSemaphore, *semaphore, device->handle, &info,
                     NULL);
}

static bool create_contents(clip_vk_swapchain *swapchain, const clip_vk_device *device,
                            const VkSwapchainCreateInfoKHR *info, clip_error *error) {
    // There may be more images than were asked for.
    uint32_t count = 0;
    if (!VK_TRY(&device->vk, error, vkGetSwapchainImagesKHR, device->handle, swapchain->handle,
                &count, NULL)) {
        return false;
    }
    VkImage *handles = calloc(count, sizeof(VkImage));
    bool ok = handles && CLIP_EXTEND(swapchain->images, count)
                  ? VK_TRY(&device->vk, error, vkGetSwapchainImagesKHR, device->handle,
                           swapchain->handle, &count, handles)
                  : clip_out_of_memory(error, "the list of swapchain images");
    for (uint32_t i = 0; ok && i < count; i++) {
        clip_vk_window_image *image = &swapchain->images.items[i];
        image->image = (clip_vk_image){.handle = handles[i],
                                       .format = info->imageFormat,
                                       .width = info->imageExtent.width,
                                       .height = info->imageExtent.height};
        clip_vk_name(device, VK_OBJECT_TYPE_IMAGE, (uint64_t)handles[i], "swapchain image");
        ok =
            clip_vk_view_create(device, handles[i], info->imageFormat, &image->image.view, error) &&
            create_semaphore(device, &image->drawn, error);
    }
    free(handles);
    for (int i = 0; ok && i < CLIP_VK_FRAMES; i++) {
        ok = create_semaphore(device, &swapchain->acquired[i], error);
    }
    return ok;
}

// Leaves the swapchain stale if the surface has no area, as when the window is minimised.
static bool rebuild(clip_vk_swapchain *swapchain, const clip_vk_device *device, VkExtent2D window,
                    clip_error *error) {
    const clip_vk_adapter *adapter = &device->adapter;
    const uint32_t families[] = {adapter->graphics_family, adapter->present_family};
    const bool shared = families[0] != families[1];
    VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = device->instance.surface,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, // The only use that is promised.
        .imageSharingMode = shared ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        .queueFamilyIndexCount = shared ? 2 : 0,
        .pQueueFamilyIndices = families,
        .clipped = VK_TRUE,
        .oldSwapchain = swapchain->handle,
    };
    VkSurfaceCapabilitiesKHR surface;
    swapchain->stale = true;
    if (!VK_TRY(&device->vk, error, vkDeviceWaitIdle, device->handle) ||
        !choose_format(device, &info, error) ||
        !VK_TRY(&device->instance, error, vkGetPhysicalDeviceSurfaceCapabilitiesKHR,
                adapter->handle, info.surface, &surface) ||
        !choose_mode(swapchain, device, is_wayland(&surface), &info, error)) {
        return false;
    }
    fit_to_surface(&surface, window, &info);
    if (info.imageExtent.width == 0 || info.imageExtent.height == 0) {
        return true;
    }

    // The old swapchain is retired by this call even if it fails.
    const VkResult result =
        device->vk.vkCreateSwapchainKHR(device->handle, &info, NULL, &swapchain->handle);
    destroy_with_contents(swapchain, device, info.oldSwapchain);
    if (result != VK_SUCCESS) {
        swapchain->handle = VK_NULL_HANDLE;
        // Some drivers say so here, when the window has changed again since it was measured.
        return result == VK_ERROR_OUT_OF_DATE_KHR ||
               clip_vk_check(result, "vkCreateSwapchainKHR", error);
    }
    swapchain->window_size = window;
    swapchain->srgb = encodes_srgb(info.imageFormat);
    swapchain->stale = !create_contents(swapchain, device, &info, error);
    return !swapchain->stale;
}

// Notes what acquiring or presenting said, and returns whether it was only about the window. Some
// surfaces are suboptimal whatever is done, so that gets one rebuild and is then put up with.
static bool note_mood(clip_vk_swapchain *swapchain, VkResult result) {
    swapchain->suboptimal |= result == VK_SUBOPTIMAL_KHR;
    swapchain->stale |=
        result == VK_ERROR_OUT_OF_DATE_KHR || (swapchain->suboptimal && !swapchain->second_try);
    return result == VK_SUBOPTIMAL_KHR || result == VK_ERROR_OUT_OF_DATE_KHR ||
           result == VK_TIMEOUT || result == VK_NOT_READY;
}

// Wayland never reports a resize through Vulkan, so the window is asked every frame.
static VkExtent2D window_size(const clip_vk_swapchain *swapchain) {
    VkExtent2D window = {0};
    swapchain->window.size(swapchain->window.user, &window.width, &window.height);
    return window;
}

bool clip_vk_swapchain_prepare(clip_vk_swapchain *swapchain, const clip_vk_device *device,
                               clip_error *error) {
    const VkExtent2D window = window_size(swapchain);
    return window.width == 0 || window.height == 0 || rebuild(swapchain, device, window, error);
}

bool clip_vk_acquire(clip_vk_swapchain *swapchain, clip_vk_flight *flight,
                     clip_vk_window_image **image, clip_error *error) {
    const clip_vk_device *device = flight->device;
    *image = NULL;
    const VkExtent2D window = window_size(swapchain);
    if (window.width == 0 || window.height == 0) {
        return true;
    }
    const bool resized = window.width != swapchain->window_size.width ||
                         window.height != swapchain->window_size.height;
    swapchain->second_try = swapchain->suboptimal && !resized;
    swapchain->suboptimal = false;
    if ((swapchain->stale || resized) && !rebuild(swapchain, device, window, error)) {
        return false;
    }
    if (swapchain->stale) {
        return true;
    }

    uint32_t index = 0;
    const double start = clip_seconds();
    if (swapchain->paced) {
        keep_pace(swapchain);
    }
    const VkResult result =
        device->vk.vkAcquireNextImageKHR(device->handle, swapchain->handle, ACQUIRE_TIMEOUT_NS,
                                         swapchain->acquired[flight->slot], VK_NULL_HANDLE, &index);
    flight->waited += clip_seconds() - start;
    // SUBOPTIMAL has given an image and will signal the semaphore, so that frame is finished first.
    if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
        *image = &swapchain->images.items[index];
        (*image)->image.use = CLIP_VK_ACQUIRED;
    }
    return note_mood(swapchain, result) || clip_vk_check(result, "vkAcquireNextImageKHR", error);
}

bool clip_vk_present(clip_vk_swapchain *swapchain, const clip_vk_device *device,
                     const clip_vk_window_image *image, clip_error *error) {
    const uint32_t index = (uint32_t)(image - swapchain->images.items);
    const VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &image->drawn,
        .swapchainCount = 1,
        .pSwapchains = &swapchain->handle,
        .pImageIndices = &index,
    };
    const VkResult result = device->vk.vkQueuePresentKHR(device->present_queue, &info);
    return note_mood(swapchain, result) || clip_vk_check(result, "vkQueuePresentKHR", error);
}

void clip_vk_swapchain_destroy(clip_vk_swapchain *swapchain, const clip_vk_device *device) {
    destroy_with_contents(swapchain, device, swapchain->handle);
    free(swapchain->images.items);
}
