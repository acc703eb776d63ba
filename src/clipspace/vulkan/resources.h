// Private. Step 5: buffers and images, and the barriers between an image's uses.
#ifndef CLIPSPACE_VULKAN_RESOURCES_H
#define CLIPSPACE_VULKAN_RESOURCES_H

#include "memory.h"

typedef struct clip_vk_buffer {
    VkBuffer handle;
    VkDeviceSize size;
    clip_vk_allocation memory;
    uint64_t serial; // Unlike a handle, it is never given out again.
} clip_vk_buffer;

typedef enum clip_vk_image_use {
    CLIP_VK_UNUSED,
    CLIP_VK_COPY_TO,
    CLIP_VK_COPY_FROM,
    CLIP_VK_SAMPLE,
    CLIP_VK_HANDED_OVER, // Ready to sample, as a transfer queue can say it.
    CLIP_VK_DRAW_COLOR,
    CLIP_VK_DRAW_DEPTH,
    CLIP_VK_ACQUIRED,
    CLIP_VK_PRESENT,
} clip_vk_image_use;

typedef struct clip_vk_image_desc {
    const char *name;
    VkFormat format;
    uint32_t width, height, levels, samples;
    VkImageUsageFlags usage;
    bool cube;
    bool shared;         // The transfer queue may fill it.
    bool with_srgb_view; // The format is R8G8B8A8_UNORM, and is also to be seen as sRGB.
} clip_vk_image_desc;

typedef struct clip_vk_image {
    VkImage handle;
    VkImageView view, srgb_view;
    VkImageView top_view; // Of the largest level alone, in one that is drawn into and has others.
    clip_vk_allocation memory;
    VkFormat format;
    uint32_t width, height;
    clip_vk_image_use use; // As of the last command recorded.
} clip_vk_image;

// A failure leaves the result zeroed. Destroying zeroes it too, and accepts a zeroed one.
bool clip_vk_buffer_create(clip_vk_device *device, const char *name, VkDeviceSize size,
                           VkBufferUsageFlags usage, clip_vk_memory_use use, clip_vk_buffer *buffer,
                           clip_error *error);
void clip_vk_buffer_destroy(clip_vk_device *device, clip_vk_buffer *buffer);

bool clip_vk_image_create(clip_vk_device *device, const clip_vk_image_desc *desc,
                          clip_vk_image *image, clip_error *error);
void clip_vk_image_destroy(clip_vk_device *device, clip_vk_image *image);

bool clip_vk_view_create(const clip_vk_device *device, VkImage image, VkFormat format,
                         VkImageView *view, clip_error *error);

// Colour, or depth and perhaps stencil.
VkImageAspectFlags clip_vk_aspects(VkFormat format);

// Records the barrier from the image's last use, in this frame or an earlier one, to the next.
// With `discard` its contents are not needed.
void clip_vk_use_image(const clip_vk_device *device, VkCommandBuffer commands, clip_vk_image *image,
                       clip_vk_image_use use, bool discard);

// Records the blits that make each smaller level from the largest, and leaves it ready to sample.
void clip_vk_blit_mipmaps(const clip_vk_device *device, VkCommandBuffer commands,
                          clip_vk_image *image, uint32_t levels);

// Records a barrier from these stages' reads, and all copies so far, to later copies.
void clip_vk_before_copies(const clip_vk_device *device, VkCommandBuffer commands,
                           VkPipelineStageFlags2 stages);

// Records a barrier from all copies so far to a later use of what they wrote.
void clip_vk_after_copies(const clip_vk_device *device, VkCommandBuffer commands,
                          VkPipelineStageFlags2 stages, VkAccessFlags2 access);

#endif
