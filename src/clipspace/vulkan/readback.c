// Copying the picture or its depth buffer to the host, and waiting for that.
#include "backend.h"

// Leaves an image's texels in `buffer`, which the caller destroys, after a failure too.
static bool read_image(clip_vk_flight *flight, clip_vk_image *image, VkImageAspectFlags aspect,
                       clip_vk_buffer *buffer, clip_error *error) {
    clip_vk_device *device = flight->device;
    const VkDeviceSize size = (VkDeviceSize)image->width * image->height * 4;
    if (!clip_vk_buffer_create(device, "readback", size, VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                               CLIP_VK_MEMORY_READBACK, buffer, error) ||
        !clip_vk_begin_frame(flight, error)) {
        return false;
    }
    VkCommandBuffer commands = flight->frame->picture.commands;
    const VkBufferImageCopy whole = {
        .imageSubresource = {.aspectMask = aspect, .layerCount = 1},
        .imageExtent = {image->width, image->height, 1},
    };
    const clip_vk_image_use use_before = image->use;
    clip_vk_use_image(device, commands, image, CLIP_VK_COPY_FROM, false);
    device->vk.vkCmdCopyImageToBuffer(commands, image->handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                      buffer->handle, 1, &whole);
    clip_vk_after_copies(device, commands, VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT);
    if (!clip_vk_submit_frame(flight, error)) {
        image->use = use_before;
        return false;
    }
    if (!clip_vk_wait_for_frames(flight, error)) {
        clip_vk_retire_buffer(flight, buffer); // The copy may be under way.
        return false;
    }
    return clip_vk_sync_mapped(device, &buffer->memory, size, error);
}

bool clip_vk_read_color(clip_renderer *base, clip_color *pixels, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_flight *flight = &renderer->flight;
    clip_vk_buffer buffer;
    const bool read = read_image(flight, clip_vk_image_at(renderer, base->plan.picture),
                                 VK_IMAGE_ASPECT_COLOR_BIT, &buffer, error);
    if (read) {
        memcpy(pixels, buffer.memory.mapped, (size_t)buffer.size);
    }
    clip_vk_buffer_destroy(flight->device, &buffer);
    return read;
}

bool clip_vk_read_depth(clip_renderer *base, float *depths, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_flight *flight = &renderer->flight;
    clip_vk_buffer buffer;
    const bool read = read_image(flight, clip_vk_image_at(renderer, base->plan.picture_depth),
                                 VK_IMAGE_ASPECT_DEPTH_BIT, &buffer, error);
    const clip_depth_format format =
        clip_depth_format_of(clip_shape_at(&base->plan, base->plan.picture_depth)->format);
    const size_t count = read ? (size_t)buffer.size / 4 : 0;
    const uint8_t *bytes = buffer.memory.mapped;
    for (size_t i = 0; i < count; i++) {
        if (format == CLIP_DEPTH_D32F) {
            memcpy(&depths[i], bytes + 4 * i, 4);
        } else if (format == CLIP_DEPTH_D24) {
            uint32_t value; // In the low 24 bits; the rest are undefined.
            memcpy(&value, bytes + 4 * i, 4);
            depths[i] = clip_unorm_depth(value & 0xFFFFFF, CLIP_DEPTH_D24);
        } else {
            uint16_t value;
            memcpy(&value, bytes + 2 * i, 2);
            depths[i] = clip_unorm_depth(value, CLIP_DEPTH_D16);
        }
    }
    clip_vk_buffer_destroy(flight->device, &buffer);
    return read;
}
