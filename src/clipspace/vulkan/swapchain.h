// Private. Step 12: the window's images. Frames are drawn into the renderer's own picture and only
// then copied here, so nothing else depends on the surface's format, size or moods.
#ifndef CLIPSPACE_VULKAN_SWAPCHAIN_H
#define CLIPSPACE_VULKAN_SWAPCHAIN_H

#include "flight.h"

typedef struct clip_vk_window_image {
    clip_vk_image image; // Its handle is the swapchain's; the view is ours.
    // One for each image, not each frame: presenting holds it until that image is acquired again.
    VkSemaphore drawn;
} clip_vk_window_image;

typedef struct clip_vk_swapchain {
    clip_surface window;
    bool no_vsync;
    VkSwapchainKHR handle;
    VkExtent2D window_size; // What the window said when this was built.
    bool stale;             // To be rebuilt before the next frame.
    bool suboptimal;        // This frame has been told so.
    bool second_try;        // So was the one before, and the window's size is the same.
    bool srgb;              // Its format encodes what is written to it.
    bool paced;             // Presenting does not wait for the screen, so the renderer does.
    double next_frame;      // When, by clip_seconds, a paced swapchain gives its next image.
    CLIP_ARRAY(clip_vk_window_image) images;
    VkSemaphore acquired[CLIP_VK_FRAMES]; // One for each frame in flight.
} clip_vk_swapchain;

// Builds it ahead of the first frame, unless the window has no area.
bool clip_vk_swapchain_prepare(clip_vk_swapchain *swapchain, const clip_vk_device *device,
                               clip_error *error);

// Rebuilds if need be and acquires an image for the current frame, whose `acquired` semaphore it
// signals. *image is null, and that is no failure, if the window has none to give just now.
bool clip_vk_acquire(clip_vk_swapchain *swapchain, clip_vk_flight *flight,
                     clip_vk_window_image **image, clip_error *error);

bool clip_vk_present(clip_vk_swapchain *swapchain, const clip_vk_device *device,
                     const clip_vk_window_image *image, clip_error *error);

// The device must be idle.
void clip_vk_swapchain_destroy(clip_vk_swapchain *swapchain, const clip_vk_device *device);

#endif
