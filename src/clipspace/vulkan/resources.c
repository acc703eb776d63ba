#include "resources.h"

// What the transfer queue fills is shared with the graphics queue, which saves handing it over with
// a pair of barriers. That costs little for buffers and for images that are only sampled.
typedef struct sharing {
    VkSharingMode mode;
    uint32_t count, families[2];
} sharing;

static sharing share(const clip_vk_device *device, bool wanted) {
    const clip_vk_adapter *adapter = &device->adapter;
    return wanted && device->transfer_queue
               ? (sharing){VK_SHARING_MODE_CONCURRENT,
                           2,
                           {adapter->graphics_family, adapter->transfer_family}}
               : (sharing){.mode = VK_SHARING_MODE_EXCLUSIVE};
}

bool clip_vk_buffer_create(clip_vk_device *device, const char *name, VkDeviceSize size,
                           VkBufferUsageFlags usage, clip_vk_memory_use use, clip_vk_buffer *buffer,
                           clip_error *error) {
    const struct VolkDeviceTable *vk = &device->vk;
    const sharing queues = share(device, use == CLIP_VK_MEMORY_BUFFER);
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = size,
        .usage = usage,
        .sharingMode = queues.mode,
        .queueFamilyIndexCount = queues.count,
        .pQueueFamilyIndices = queues.families,
    };
    *buffer = (clip_vk_buffer){0};
    if (size > device->adapter.max_buffer) {
        return clip_fail(error, CLIP_ERROR_LIMIT,
                         "a %s buffer of %llu MiB is too large: the device allows %llu MiB", name,
                         (unsigned long long)size >> 20,
                         (unsigned long long)device->adapter.max_buffer >> 20);
    }
    if (!VK_CREATE(vk, error, vkCreateBuffer, buffer->handle, device->handle, &info, NULL)) {
        return false;
    }
    clip_vk_name(device, VK_OBJECT_TYPE_BUFFER, (uint64_t)buffer->handle, name);
    VkMemoryRequirements needs;
    vk->vkGetBufferMemoryRequirements(device->handle, buffer->handle, &needs);
    if (!clip_vk_allocate(device, &needs, use, &buffer->memory, error) ||
        !VK_TRY(vk, error, vkBindBufferMemory, device->handle, buffer->handle,
                buffer->memory.memory, buffer->memory.offset)) {
        clip_vk_buffer_destroy(device, buffer);
        return false;
    }
    buffer->size = size;
    buffer->serial = ++device->last_serial;
    return true;
}

void clip_vk_buffer_destroy(clip_vk_device *device, clip_vk_buffer *buffer) {
    device->vk.vkDestroyBuffer(device->handle, buffer->handle, NULL);
    clip_vk_free(device, &buffer->memory);
    *buffer = (clip_vk_buffer){0};
}

static bool create_view(const clip_vk_device *device, VkImage image, VkFormat format,
                        uint32_t levels, bool cube, VkImageView *view, clip_error *error) {
    const VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image,
        .viewType = cube ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D,
        .format = format,
        .subresourceRange = {.aspectMask = clip_vk_aspects(format) &
                                           ~(VkImageAspectFlags)VK_IMAGE_ASPECT_STENCIL_BIT,
                             .levelCount = levels,
                             .layerCount = cube ? 6 : 1},
    };
    return VK_CREATE(&device->vk, error, vkCreateImageView, *view, device->handle, &info, NULL);
}

bool clip_vk_view_create(const clip_vk_device *device, VkImage image, VkFormat format,
                         VkImageView *view, clip_error *error) {
    return create_view(device, image, format, 1, false, view, error);
}

bool clip_vk_image_create(clip_vk_device *device, const clip_vk_image_desc *desc,
                          clip_vk_image *image, clip_error *error) {
    const struct VolkDeviceTable *vk = &device->vk;
    // Naming both formats lets a driver keep the image compressed.
    const VkFormat both[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB};
    const VkImageFormatListCreateInfo formats = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
        .viewFormatCount = 2,
        .pViewFormats = both,
    };
    const sharing queues = share(device, desc->shared);
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .pNext = desc->with_srgb_view ? &formats : NULL,
        .flags = (desc->with_srgb_view ? VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT : 0u) |
                 (desc->cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0u),
        .imageType = VK_IMAGE_TYPE_2D,
        .format = desc->format,
        .extent = {desc->width, desc->height, 1},
        .mipLevels = desc->levels,
        .arrayLayers = desc->cube ? 6 : 1,
        .samples = (VkSampleCountFlagBits)desc->samples,
        .tiling = VK_IMAGE_TILING_OPTIMAL,
        .usage = desc->usage,
        .sharingMode = queues.mode,
        .queueFamilyIndexCount = queues.count,
        .pQueueFamilyIndices = queues.families,
    };
    *image = (clip_vk_image){0};
    if (!VK_CREATE(vk, error, vkCreateImage, image->handle, device->handle, &info, NULL)) {
        return false;
    }
    clip_vk_name(device, VK_OBJECT_TYPE_IMAGE, (uint64_t)image->handle, desc->name);
    VkMemoryRequirements needs;
    vk->vkGetImageMemoryRequirements(device->handle, image->handle, &needs);
    const bool transient = desc->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    const bool drawn = desc->usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    if (!clip_vk_allocate(device, &needs,
                          transient ? CLIP_VK_MEMORY_TRANSIENT : CLIP_VK_MEMORY_IMAGE,
                          &image->memory, error) ||
        !VK_TRY(vk, error, vkBindImageMemory, device->handle, image->handle, image->memory.memory,
                image->memory.offset) ||
        !create_view(device, image->handle, desc->format, desc->levels, desc->cube, &image->view,
                     error) ||
        (drawn && desc->levels > 1 &&
         !clip_vk_view_create(device, image->handle, desc->format, &image->top_view, error)) ||
        (desc->with_srgb_view &&
         !clip_vk_view_create(device, image->handle, both[1], &image->srgb_view, error))) {
        clip_vk_image_destroy(device, image);
        return false;
    }
    image->format = desc->format;
    image->width = desc->width;
    image->height = desc->height;
    return true;
}

void clip_vk_image_destroy(clip_vk_device *device, clip_vk_image *image) {
    device->vk.vkDestroyImageView(device->handle, image->top_view, NULL);
    device->vk.vkDestroyImageView(device->handle, image->srgb_view, NULL);
    device->vk.vkDestroyImageView(device->handle, image->view, NULL);
    device->vk.vkDestroyImage(device->handle, image->handle, NULL);
    clip_vk_free(device, &image->memory);
    *image = (clip_vk_image){0};
}
