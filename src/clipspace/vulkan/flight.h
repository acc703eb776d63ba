// Private. Step 7: frames in flight. While the device draws one frame the host records the next, so
// all that the host writes for a frame exists twice, each copy guarded by fences.
#ifndef CLIPSPACE_VULKAN_FLIGHT_H
#define CLIPSPACE_VULKAN_FLIGHT_H

#include "upload.h"

enum { CLIP_VK_FRAMES = 2 };

// Something no longer wanted that a frame in flight may still be using. Unused members are zero.
typedef struct clip_vk_garbage {
    clip_vk_buffer buffer;
    clip_vk_image image;
    VkPipeline pipeline;
    uint64_t frame; // It is destroyed once the frame of this number has finished.
} clip_vk_garbage;

typedef struct clip_vk_frame {
    // The picture is submitted apart from its copy to the window, so that it need not wait for the
    // window to give an image.
    clip_vk_batch picture, present;
    uint64_t number;
    VkQueryPool timestamps;
    bool timed;
    clip_vk_buffer stream; // This frame's uniforms, instances and flat vertices.
} clip_vk_frame;

typedef struct clip_vk_flight {
    clip_vk_device *device;
    clip_vk_frame frames[CLIP_VK_FRAMES];
    uint32_t slot;
    clip_vk_frame *frame;                // frames + slot: the one being recorded.
    uint64_t submitted, finished;        // Counts of frames.
    clip_vk_uploader uploads, transfers; // On the graphics queue, and on the transfer queue.
    CLIP_ARRAY(clip_vk_garbage) garbage;
    double gpu_seconds; // Of the last frame found finished.
    double waited;      // Seconds that the host has spent waiting, ever.
} clip_vk_flight;

bool clip_vk_flight_create(clip_vk_flight *flight, clip_vk_device *device, clip_error *error);
void clip_vk_flight_destroy(clip_vk_flight *flight);

// Moves to the next slot, waits until the device is done with it, and starts its picture's
// commands.
bool clip_vk_begin_frame(clip_vk_flight *flight, clip_error *error);

// Writes a timestamp at the start or the end of the picture's work.
void clip_vk_time_frame(clip_vk_flight *flight, bool start);

// Submits the picture's commands, to run after every upload that has been submitted.
bool clip_vk_submit_frame(clip_vk_flight *flight, clip_error *error);

// Waits for everything submitted, and destroys all that was retired. Not while recording a frame.
bool clip_vk_wait_for_frames(clip_vk_flight *flight, clip_error *error);

// Each destroys an object once all work submitted so far has finished, and zeroes it now.
void clip_vk_retire_buffer(clip_vk_flight *flight, clip_vk_buffer *buffer);
void clip_vk_retire_image(clip_vk_flight *flight, clip_vk_image *image);
void clip_vk_retire_pipeline(clip_vk_flight *flight, VkPipeline *pipeline);

#endif
