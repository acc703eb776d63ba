// Private. Step 6: getting bytes into device memory, which the host may not be able to map.
//
// They are written to a staging buffer, whose own command buffer copies them on. A full one is
// submitted and another is taken, or made, so an upload does not wait for the device unless 128 MiB
// are already on their way. There is one uploader for the graphics queue, and one for the transfer
// queue if the device has that.
#ifndef CLIPSPACE_VULKAN_UPLOAD_H
#define CLIPSPACE_VULKAN_UPLOAD_H

#include "batch.h"
#include "resources.h"

#include <clipspace/render/backend.h>

typedef struct clip_vk_staging {
    clip_vk_batch batch;
    clip_vk_buffer buffer;
} clip_vk_staging;

typedef struct clip_vk_uploader {
    clip_vk_device *device;
    bool on_transfer_queue;
    struct clip_vk_uploader *follows; // Its copies come first: this one may update what they wrote.
    CLIP_ARRAY(clip_vk_staging) stagings; // The longest idle first. The last one may be open.
    bool open;
    VkDeviceSize used;        // Of the open one.
    bool wrote_buffers;       // The open one must end with a barrier before later frames' reads.
    clip_vk_signal submitted; // On the transfer queue: a timeline that counts the submissions.
    double waited;            // Seconds, ever.
} clip_vk_uploader;

bool clip_vk_upload_bytes(clip_vk_uploader *uploader, const clip_vk_buffer *buffer,
                          const clip_buffer_write *write, clip_error *error);
bool clip_vk_upload_texels(clip_vk_uploader *uploader, clip_vk_image *image,
                           const clip_image_write *write, clip_error *error);

// Submits what has been staged. If nothing has, it lets go of a staging buffer that is to spare.
bool clip_vk_submit_uploads(clip_vk_uploader *uploader, clip_error *error);

// Waits for all that has been submitted.
bool clip_vk_wait_for_uploads(clip_vk_uploader *uploader, clip_error *error);

// The device must be idle.
void clip_vk_uploader_destroy(clip_vk_uploader *uploader);

#endif
