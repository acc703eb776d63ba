#include "flight.h"

#include <stdlib.h>

bool clip_vk_flight_create(clip_vk_flight *flight, clip_vk_device *device, clip_error *error) {
    *flight = (clip_vk_flight){
        .device = device,
        .frame = flight->frames,
        .uploads = {.device = device, .follows = &flight->transfers},
        .transfers = {.device = device, .on_transfer_queue = true},
    };
    if (!CLIP_RESERVE(flight->garbage, 16)) { // So that dropping an idle image allocates nothing.
        return clip_out_of_memory(error, "the list of what to destroy");
    }
    const VkQueryPoolCreateInfo queries = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = VK_QUERY_TYPE_TIMESTAMP,
        .queryCount = 2,
    };
    for (uint32_t i = 0; device->adapter.timestamp_bits && i < CLIP_VK_FRAMES; i++) {
        if (!VK_CREATE(&device->vk, error, vkCreateQueryPool, flight->frames[i].timestamps,
                       device->handle, &queries, NULL)) {
            return false;
        }
    }
    return true;
}

static void destroy_garbage(clip_vk_device *device, clip_vk_garbage *garbage) {
    clip_vk_buffer_destroy(device, &garbage->buffer);
    clip_vk_image_destroy(device, &garbage->image);
    device->vk.vkDestroyPipeline(device->handle, garbage->pipeline, NULL);
}

static void collect_garbage(clip_vk_flight *flight, uint64_t finished) {
    size_t kept = 0;
    for (size_t i = 0; i < flight->garbage.count; i++) {
        clip_vk_garbage *garbage = &flight->garbage.items[i];
        if (garbage->frame <= finished) {
            destroy_garbage(flight->device, garbage);
        } else {
            flight->garbage.items[kept++] = *garbage;
        }
    }
    flight->garbage.count = kept;
}

void clip_vk_flight_destroy(clip_vk_flight *flight) {
    clip_vk_device *device = flight->device;
    collect_garbage(flight, UINT64_MAX);
    free(flight->garbage.items);
    clip_vk_uploader_destroy(&flight->uploads);
    clip_vk_uploader_destroy(&flight->transfers);
    for (uint32_t i = 0; device && i < CLIP_VK_FRAMES; i++) {
        clip_vk_frame *frame = &flight->frames[i];
        clip_vk_buffer_destroy(device, &frame->stream);
        device->vk.vkDestroyQueryPool(device->handle, frame->timestamps, NULL);
        clip_vk_batch_destroy(&frame->picture, device);
        clip_vk_batch_destroy(&frame->present, device);
    }
}

static void read_timestamps(clip_vk_flight *flight, const clip_vk_frame *frame) {
    const clip_vk_device *device = flight->device;
    uint64_t ticks[2];
    if (device->vk.vkGetQueryPoolResults(device->handle, frame->timestamps, 0, 2, sizeof ticks,
                                         ticks, sizeof *ticks,
                                         VK_QUERY_RESULT_64_BIT) == VK_SUCCESS) {
        const uint64_t valid = UINT64_MAX >> (64 - device->adapter.timestamp_bits);
        flight->gpu_seconds = (double)((ticks[1] - ticks[0]) & valid) * 1e-9 *
                              device->adapter.properties.limits.timestampPeriod;
    }
}

static bool wait_for(clip_vk_flight *flight, clip_vk_frame *frame, clip_error *error) {
    const bool timed = frame->timed && frame->picture.pending;
    if (!clip_vk_batch_wait(&frame->present, flight->device, &flight->waited, error) ||
        !clip_vk_batch_wait(&frame->picture, flight->device, &flight->waited, error)) {
        return false;
    }
    if (timed) {
        read_timestamps(flight, frame);
    }
    flight->finished = frame->number > flight->finished ? frame->number : flight->finished;
    return true;
}

bool clip_vk_wait_for_frames(clip_vk_flight *flight, clip_error *error) {
    flight->uploads.open = flight->transfers.open = false; // Left so only by a failure.
    for (uint32_t age = 1; age <= CLIP_VK_FRAMES; age++) {
        if (!wait_for(flight, &flight->frames[(flight->slot + age) % CLIP_VK_FRAMES], error)) {
            return false;
        }
    }
    if (!clip_vk_wait_for_uploads(&flight->uploads, error) ||
        !clip_vk_wait_for_uploads(&flight->transfers, error)) {
        return false;
    }
    collect_garbage(flight, UINT64_MAX);
    return true;
}

bool clip_vk_begin_frame(clip_vk_flight *flight, clip_error *error) {
    const uint32_t next = (flight->slot + 1) % CLIP_VK_FRAMES;
    if (!wait_for(flight, &flight->frames[next], error)) {
        return false;
    }
    flight->slot = next;
    flight->frame = &flight->frames[next];
    flight->frame->timed = false;
    collect_garbage(flight, flight->finished);
    return clip_vk_batch_begin(&flight->frame->picture, flight->device,
                               flight->device->adapter.graphics_family, error);
}

void clip_vk_time_frame(clip_vk_flight *flight, bool start) {
    const struct VolkDeviceTable *vk = &flight->device->vk;
    clip_vk_frame *frame = flight->frame;
    if (!frame->timestamps) {
        return;
    }
    if (start) {
        vk->vkCmdResetQueryPool(frame->picture.commands, frame->timestamps, 0, 2);
    }
    vk->vkCmdWriteTimestamp2(frame->picture.commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                             frame->timestamps, start ? 0 : 1);
    frame->timed = !start;
}

bool clip_vk_submit_frame(clip_vk_flight *flight, clip_error *error) {
    if (!clip_vk_batch_submit(&flight->frame->picture, flight->device, flight->device->queue,
                              flight->transfers.submitted, (clip_vk_signal){0}, error)) {
        return false;
    }
    flight->frame->number = ++flight->submitted;
    return true;
}

// The next frame to be submitted finishes after every earlier frame and upload.
static void retire(clip_vk_flight *flight, clip_vk_garbage garbage) {
    garbage.frame = flight->submitted + 1;
    if (!CLIP_PUSH(flight->garbage, garbage)) {
        // With no memory to note it down in, waiting is the only safe way left.
        (void)flight->device->vk.vkDeviceWaitIdle(flight->device->handle);
        destroy_garbage(flight->device, &garbage);
    }
}

void clip_vk_retire_buffer(clip_vk_flight *flight, clip_vk_buffer *buffer) {
    if (buffer->handle) {
        retire(flight, (clip_vk_garbage){.buffer = *buffer});
    }
    *buffer = (clip_vk_buffer){0};
}

void clip_vk_retire_image(clip_vk_flight *flight, clip_vk_image *image) {
    if (image->handle) {
        retire(flight, (clip_vk_garbage){.image = *image});
    }
    *image = (clip_vk_image){0};
}

void clip_vk_retire_pipeline(clip_vk_flight *flight, VkPipeline *pipeline) {
    retire(flight, (clip_vk_garbage){.pipeline = *pipeline});
    *pipeline = VK_NULL_HANDLE;
}
