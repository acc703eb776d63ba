// The window's surface and its swapchains, with all their moods.
#include "screen.h"

typedef struct played_swapchain {
    bool alive, retired, out_of_date;
    screen_images screen;
    bool acquired[MAX_IMAGES];
    uint32_t last, turn;
} played_swapchain;

static played_swapchain swapchains[4];

static played_swapchain *swapchain_of(VkSwapchainKHR handle) {
    return (played_swapchain *)handle;
}

static VkResult take(VkResult *once) {
    const VkResult result = *once;
    *once = VK_SUCCESS;
    return result;
}

static bool create_surface(void *user, VkInstance instance, uint64_t *surface, clip_error *error) {
    (void)instance;
    if (fault_for("CreateSurface", NO_MEMORY) != VK_SUCCESS) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "vkCreateSurface: out of memory");
    }
    *surface = (uintptr_t)user;
    driver.objects++;
    return true;
}

static void window_size(void *user, uint32_t *width, uint32_t *height) {
    const played_window *window = user;
    *width = window->size.width;
    *height = window->size.height;
}

clip_surface played_surface(void) {
    static const char *const extensions[] = {VK_KHR_SURFACE_EXTENSION_NAME};
    return (clip_surface){extensions, 1, create_surface, window_size, .user = &driver.window};
}

static void DestroySurfaceKHR(VkInstance instance, VkSurfaceKHR surface,
                              const VkAllocationCallbacks *heap) {
    (void)instance, (void)surface, (void)heap;
    for (size_t i = 0; i < COUNT(swapchains); i++) {
        require(!swapchains[i].alive, "a surface is destroyed before its swapchain");
    }
    driver.objects--;
}

static VkSurfaceCapabilitiesKHR capabilities(void) {
    const played_window *window = &driver.window;
    const VkExtent2D size = window->surface_has_no_area ? (VkExtent2D){0} : window->size;
    return (VkSurfaceCapabilitiesKHR){
        .minImageCount = window->min_images,
        .maxImageCount = window->max_images,
        .currentExtent = window->wayland ? (VkExtent2D){UINT32_MAX, UINT32_MAX} : size,
        .minImageExtent = window->wayland ? window->min_extent : size,
        .maxImageExtent = window->wayland ? window->max_extent : size,
        .maxImageArrayLayers = 1,
        .supportedTransforms = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
        .currentTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
        .supportedCompositeAlpha = window->alphas,
        .supportedUsageFlags = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
    };
}

static VkResult GetPhysicalDeviceSurfaceCapabilitiesKHR(VkPhysicalDevice gpu, VkSurfaceKHR surface,
                                                        VkSurfaceCapabilitiesKHR *out) {
    (void)gpu, (void)surface;
    MAY_FAIL(NO_MEMORY | LOST_SURFACE);
    *out = capabilities();
    return VK_SUCCESS;
}

static VkResult GetPhysicalDeviceSurfaceFormatsKHR(VkPhysicalDevice gpu, VkSurfaceKHR surface,
                                                   uint32_t *room, VkSurfaceFormatKHR *out) {
    (void)gpu, (void)surface;
    MAY_FAIL(NO_MEMORY | LOST_SURFACE);
    uint32_t count = 0;
    while (count < COUNT(driver.window.formats) && driver.window.formats[count].format) {
        count++;
    }
    return list_items(driver.window.formats, count, sizeof *out, room, out);
}

static VkResult GetPhysicalDeviceSurfacePresentModesKHR(VkPhysicalDevice gpu, VkSurfaceKHR surface,
                                                        uint32_t *room, VkPresentModeKHR *out) {
    (void)gpu, (void)surface;
    MAY_FAIL(NO_MEMORY | LOST_SURFACE);
    const VkPresentModeKHR modes[] = {driver.window.other_mode, VK_PRESENT_MODE_FIFO_KHR};
    return list_items(modes, COUNT(modes), sizeof *out, room, out);
}

static bool within(uint32_t value, uint32_t low, uint32_t high) {
    return value > 0 && low <= value && value <= high;
}

static bool check_request(const VkSwapchainCreateInfoKHR *info) {
    const VkSurfaceCapabilitiesKHR can = capabilities();
    bool offered = false;
    for (size_t i = 0; i < COUNT(driver.window.formats); i++) {
        offered |= driver.window.formats[i].format == info->imageFormat &&
                   driver.window.formats[i].colorSpace == info->imageColorSpace;
    }
    for (size_t i = 0; i < COUNT(swapchains); i++) {
        require(!swapchains[i].alive || swapchains[i].retired,
                "the window has a swapchain already");
    }
    require(offered, "the swapchain's format is not offered");
    require(!(info->imageUsage & ~can.supportedUsageFlags), "the swapchain's usage is not offered");
    require((info->compositeAlpha & can.supportedCompositeAlpha) &&
                !(info->compositeAlpha & (info->compositeAlpha - 1)),
            "the composite alpha is not one that is offered");
    require(info->preTransform & can.supportedTransforms, "the transform is not offered");
    require(info->presentMode == VK_PRESENT_MODE_FIFO_KHR ||
                info->presentMode == driver.window.other_mode,
            "the present mode is not offered");
    require(current.present_queue == current.queue ||
                (info->imageSharingMode == VK_SHARING_MODE_CONCURRENT &&
                 info->queueFamilyIndexCount == 2 &&
                 info->pQueueFamilyIndices[0] + info->pQueueFamilyIndices[1] == 1),
            "the images are not shared with the family that presents them");
    const VkExtent2D size = info->imageExtent;
    return require(within(info->minImageCount, can.minImageCount,
                          can.maxImageCount ? can.maxImageCount : MAX_IMAGES),
                   "%u images cannot be had", info->minImageCount) &&
           require(within(size.width, can.minImageExtent.width, can.maxImageExtent.width) &&
                       within(size.height, can.minImageExtent.height, can.maxImageExtent.height),
                   "a swapchain cannot be %ux%u", size.width, size.height);
}

static VkResult CreateSwapchainKHR(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                                   const VkAllocationCallbacks *heap, VkSwapchainKHR *out) {
    (void)device, (void)heap;
    if (info->oldSwapchain) {
        require(!swapchain_of(info->oldSwapchain)->retired, "oldSwapchain was retired before");
        swapchain_of(info->oldSwapchain)->retired = true;
    }
    MAY_FAIL_TO_CREATE(out, NO_MEMORY | LOST_DEVICE | LOST_SURFACE);
    if (current.gpu->fails_swapchains) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    if (driver.window.next_create) {
        return take(&driver.window.next_create);
    }
    played_swapchain *made = swapchains;
    while (made->alive && made < swapchains + COUNT(swapchains) - 1) {
        made++;
    }
    if (!check_request(info) || !require(!made->alive, "old swapchains are piling up")) {
        return VK_ERROR_UNKNOWN;
    }
    *made = (played_swapchain){.alive = true};
    driver.image_count = info->minImageCount + driver.window.extra_images;
    screen_create(&made->screen, info, driver.image_count);
    driver.swapchain = *info;
    driver.swapchains++;
    *out = (VkSwapchainKHR)made;
    return count_object(VK_SUCCESS);
}

static void DestroySwapchainKHR(VkDevice device, VkSwapchainKHR handle,
                                const VkAllocationCallbacks *heap) {
    (void)device, (void)heap;
    if (handle && require(swapchain_of(handle)->alive, "a swapchain is destroyed twice")) {
        screen_destroy(&swapchain_of(handle)->screen);
        swapchain_of(handle)->alive = false;
        driver.objects--;
    }
}

static VkResult GetSwapchainImagesKHR(VkDevice device, VkSwapchainKHR handle, uint32_t *room,
                                      VkImage *out) {
    (void)device;
    MAY_FAIL(NO_MEMORY);
    const screen_images *screen = &swapchain_of(handle)->screen;
    return list_items(screen->images, screen->count, sizeof(VkImage), room, out);
}

bool is_swapchain_image(VkImage image) {
    bool found = false;
    for (size_t i = 0; i < COUNT(swapchains); i++) {
        for (uint32_t j = 0; swapchains[i].alive && j < swapchains[i].screen.count; j++) {
            found |= swapchains[i].screen.images[j] == image;
        }
    }
    return found;
}

// A swapchain that is out of date stays so.
static VkResult mood(played_swapchain *swapchain, VkResult *once) {
    const VkExtent2D size = swapchain->screen.size, wanted = capabilities().currentExtent;
    const VkResult result = take(once);
    swapchain->out_of_date |=
        result == VK_ERROR_OUT_OF_DATE_KHR ||
        (!driver.window.wayland && (size.width != wanted.width || size.height != wanted.height));
    return swapchain->out_of_date            ? VK_ERROR_OUT_OF_DATE_KHR
           : driver.window.always_suboptimal ? VK_SUBOPTIMAL_KHR
                                             : result;
}

static VkResult AcquireNextImageKHR(VkDevice device, VkSwapchainKHR handle, uint64_t timeout,
                                    VkSemaphore semaphore, VkFence fence, uint32_t *index) {
    (void)device, (void)fence;
    *index = UINT32_MAX;
    MAY_FAIL(NO_MEMORY | LOST_DEVICE | LOST_SURFACE);
    played_swapchain *swapchain = swapchain_of(handle);
    if (!swapchain || !swapchain->alive || swapchain->retired) {
        require(false, "an image is acquired from a swapchain that is gone");
        return VK_ERROR_UNKNOWN;
    }
    if (driver.window.hidden) {
        require(timeout <= 1000000000, "a hang: a hidden window is awaited for over a second");
        return timeout ? VK_TIMEOUT : VK_NOT_READY;
    }
    const VkResult result = mood(swapchain, &driver.window.next_acquire);
    if (result < 0) {
        return result;
    }
    // Any image but the one on show, and in no regular order.
    const uint32_t count = swapchain->screen.count;
    swapchain->turn = swapchain->turn * 1103515245u + 12345u;
    *index = (swapchain->last + 1 + (swapchain->turn >> 16) % (count - 1)) % count;
    for (uint32_t i = 0; i < count; i++) {
        require(!swapchain->acquired[i], "an image was acquired and never presented");
    }
    swapchain->acquired[*index] = true;
    queue_acquire(semaphore, swapchain->screen.images[*index]);
    return result;
}

static VkResult QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *info) {
    MAY_FAIL(NO_MEMORY | LOST_DEVICE | LOST_SURFACE);
    played_swapchain *swapchain = swapchain_of(info->pSwapchains[0]);
    const uint32_t index = info->pImageIndices[0];
    if (!require(queue == current.present_queue, "this queue cannot present") ||
        !require(index < swapchain->screen.count && swapchain->acquired[index],
                 "an image is presented that was not acquired") ||
        !require(info->waitSemaphoreCount == 1, "presenting does not wait for the drawing")) {
        return VK_ERROR_UNKNOWN;
    }
    require(!driver.window.blocks_in_fifo ||
                driver.swapchain.presentMode != VK_PRESENT_MODE_FIFO_KHR,
            "a hang: a hidden window is presented to by FIFO");
    swapchain->acquired[index] = false;
    swapchain->last = index;
    const VkResult result = mood(swapchain, &driver.window.next_present);
    if (result >= 0) {
        screen_show(&swapchain->screen, index, info->pWaitSemaphores[0]);
    } else { // The semaphore is awaited all the same.
        queue_present(info->pWaitSemaphores[0], swapchain->screen.images[index], NULL, NULL);
    }
    return result;
}

const hook SWAPCHAIN_HOOKS[] = {
    HOOK(DestroySurfaceKHR),
    HOOK(GetPhysicalDeviceSurfaceCapabilitiesKHR),
    HOOK(GetPhysicalDeviceSurfaceFormatsKHR),
    HOOK(GetPhysicalDeviceSurfacePresentModesKHR),
    HOOK(CreateSwapchainKHR),
    HOOK(DestroySwapchainKHR),
    HOOK(GetSwapchainImagesKHR),
    HOOK(AcquireNextImageKHR),
    HOOK(QueuePresentKHR),
    {0},
};
