#include "upload.h"

#include <stdlib.h>

enum { STAGING_SIZE = 4 << 20, STAGINGS_KEPT = 3, MOST_STAGINGS = 32 };

_Static_assert((int)CLIP_LARGEST_WRITE <= (int)STAGING_SIZE, "a write is never split");

static const VkPipelineStageFlags2 VERTEX_STAGES =
    VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT;
static const VkAccessFlags2 VERTEX_READS = VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT |
                                           VK_ACCESS_2_INDEX_READ_BIT |
                                           VK_ACCESS_2_SHADER_STORAGE_READ_BIT;

static clip_vk_staging *newest(const clip_vk_uploader *uploader) {
    return &uploader->stagings.items[uploader->stagings.count - 1];
}

static clip_vk_staging take_oldest(clip_vk_uploader *uploader) {
    clip_vk_staging *all = uploader->stagings.items;
    const clip_vk_staging oldest = all[0];
    memmove(all, all + 1, --uploader->stagings.count * sizeof *all);
    return oldest;
}

static void destroy_staging(clip_vk_device *device, clip_vk_staging staging) {
    clip_vk_batch_destroy(&staging.batch, device);
    clip_vk_buffer_destroy(device, &staging.buffer);
}

static bool add_staging(clip_vk_uploader *uploader, clip_error *error) {
    clip_vk_staging staging = {0};
    if (!CLIP_RESERVE(uploader->stagings, uploader->stagings.count + 1)) {
        return clip_out_of_memory(error, "the list of staging buffers");
    }
    return clip_vk_buffer_create(uploader->device, "staging", STAGING_SIZE,
                                 VK_BUFFER_USAGE_TRANSFER_SRC_BIT, CLIP_VK_MEMORY_UPLOAD,
                                 &staging.buffer, error) &&
           CLIP_PUSH(uploader->stagings, staging);
}

// Makes the newest staging buffer one that the device has finished with. It waits only if there is
// no room for another.
static bool find_idle_staging(clip_vk_uploader *uploader, clip_error *error) {
    const size_t count = uploader->stagings.count;
    if (count == 0) {
        return add_staging(uploader, error);
    }
    if (!clip_vk_batch_poll(&uploader->stagings.items[0].batch, uploader->device, error)) {
        return false;
    }
    if (uploader->stagings.items[0].batch.pending && count < MOST_STAGINGS &&
        add_staging(uploader, NULL)) {
        return true;
    }
    if (!clip_vk_batch_wait(&uploader->stagings.items[0].batch, uploader->device, &uploader->waited,
                            error)) {
        return false;
    }
    const clip_vk_staging oldest = take_oldest(uploader);
    return CLIP_PUSH(uploader->stagings, oldest);
}

static bool create_timeline(clip_vk_uploader *uploader, clip_error *error) {
    const VkSemaphoreTypeCreateInfo type = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                            .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO,
                                        .pNext = &type};
    uploader->submitted.stages = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    return VK_CREATE(&uploader->device->vk, error, vkCreateSemaphore, uploader->submitted.semaphore,
                     uploader->device->handle, &info, NULL);
}

static bool open_staging(clip_vk_uploader *uploader, clip_error *error) {
    const clip_vk_adapter *adapter = &uploader->device->adapter;
    const bool transfer = uploader->on_transfer_queue;
    uploader->used = 0;
    uploader->wrote_buffers = false;
    uploader->open =
        (!transfer || uploader->submitted.semaphore || create_timeline(uploader, error)) &&
        find_idle_staging(uploader, error) &&
        clip_vk_batch_begin(&newest(uploader)->batch, uploader->device,
                            transfer ? adapter->transfer_family : adapter->graphics_family, error);
    return uploader->open;
}

// Between queues the semaphore does the work of the barrier.
static bool close_staging(clip_vk_uploader *uploader, clip_error *error) {
    const clip_vk_device *device = uploader->device;
    clip_vk_staging *staging = newest(uploader);
    uploader->open = false;
    if (uploader->wrote_buffers && !uploader->on_transfer_queue) {
        clip_vk_after_copies(device, staging->batch.commands, VERTEX_STAGES, VERTEX_READS);
    }
    if (uploader->follows && uploader->follows->open && !close_staging(uploader->follows, error)) {
        return false;
    }
    clip_vk_signal next = uploader->submitted;
    next.value++;
    if (!clip_vk_sync_mapped(device, &staging->buffer.memory, uploader->used, error) ||
        !clip_vk_batch_submit(
            &staging->batch, device,
            uploader->on_transfer_queue ? device->transfer_queue : device->queue,
            uploader->follows ? uploader->follows->submitted : (clip_vk_signal){0}, next, error)) {
        return false;
    }
    uploader->submitted = next;
    return true;
}

// Puts bytes into the newest staging buffer, and says where.
static bool stage(clip_vk_uploader *uploader, const uint8_t *bytes, size_t size,
                  VkDeviceSize *offset, clip_error *error) {
    if ((uploader->open && uploader->used + size > STAGING_SIZE &&
         !close_staging(uploader, error)) ||
        (!uploader->open && !open_staging(uploader, error))) {
        return false;
    }
    *offset = uploader->used;
    memcpy(newest(uploader)->buffer.memory.mapped + *offset, bytes, size);
    uploader->used = clip_vk_align(*offset + size, 16);
    return true;
}

bool clip_vk_upload_bytes(clip_vk_uploader *uploader, const clip_vk_buffer *buffer,
                          const clip_buffer_write *write, clip_error *error) {
    VkBufferCopy copy = {.dstOffset = write->offset, .size = write->size};
    if (!stage(uploader, write->bytes, write->size, &copy.srcOffset, error)) {
        return false;
    }
    const clip_vk_staging *staging = newest(uploader);
    // Frames in flight must first have read what the buffer holds now.
    if (write->in_use) {
        clip_vk_before_copies(uploader->device, staging->batch.commands, VERTEX_STAGES);
    }
    uploader->wrote_buffers = true;
    uploader->device->vk.vkCmdCopyBuffer(staging->batch.commands, staging->buffer.handle,
                                         buffer->handle, 1, &copy);
    return true;
}

bool clip_vk_upload_texels(clip_vk_uploader *uploader, clip_vk_image *image,
                           const clip_image_write *write, clip_error *error) {
    const clip_vk_device *device = uploader->device;
    VkBufferImageCopy copy = {
        .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, write->level, write->face, .layerCount = 1},
        .imageOffset = {write->rect.x, write->rect.y, 0},
        .imageExtent = {write->rect.width, write->rect.height, 1},
    };
    if (!stage(uploader, write->bytes, write->size, &copy.bufferOffset, error)) {
        return false;
    }
    const clip_vk_staging *staging = newest(uploader);
    VkCommandBuffer commands = staging->batch.commands;
    // The 1.3.239 validation layer takes the small levels of a compressed image to overlap.
    const bool compressed =
        image->format >= VK_FORMAT_BC1_RGB_UNORM_BLOCK && image->format <= VK_FORMAT_BC7_SRGB_BLOCK;
    if (image->use != CLIP_VK_COPY_TO || compressed) {
        clip_vk_use_image(device, commands, image, CLIP_VK_COPY_TO, image->use == CLIP_VK_UNUSED);
    }
    device->vk.vkCmdCopyBufferToImage(commands, staging->buffer.handle, image->handle,
                                      VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &copy);
    if (write->last) {
        clip_vk_use_image(device, commands, image,
                          uploader->on_transfer_queue ? CLIP_VK_HANDED_OVER : CLIP_VK_SAMPLE,
                          false);
        image->use = CLIP_VK_SAMPLE;
    }
    return true;
}

bool clip_vk_submit_uploads(clip_vk_uploader *uploader, clip_error *error) {
    if (uploader->open) {
        return close_staging(uploader, error);
    }
    if (uploader->stagings.count <= STAGINGS_KEPT) {
        return true;
    }
    if (!clip_vk_batch_poll(&uploader->stagings.items[0].batch, uploader->device, error)) {
        return false;
    }
    if (!uploader->stagings.items[0].batch.pending) {
        destroy_staging(uploader->device, take_oldest(uploader));
    }
    return true;
}

bool clip_vk_wait_for_uploads(clip_vk_uploader *uploader, clip_error *error) {
    for (size_t i = 0; i < uploader->stagings.count; i++) {
        if (!clip_vk_batch_wait(&uploader->stagings.items[i].batch, uploader->device,
                                &uploader->waited, error)) {
            return false;
        }
    }
    while (uploader->stagings.count > STAGINGS_KEPT) {
        destroy_staging(uploader->device, take_oldest(uploader));
    }
    return true;
}

void clip_vk_uploader_destroy(clip_vk_uploader *uploader) {
    clip_vk_device *device = uploader->device;
    while (uploader->stagings.count > 0) {
        destroy_staging(device, take_oldest(uploader));
    }
    free(uploader->stagings.items);
    if (uploader->submitted.semaphore) {
        device->vk.vkDestroySemaphore(device->handle, uploader->submitted.semaphore, NULL);
    }
}
