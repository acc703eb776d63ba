// The Vulkan renderer from the top: creating it, and one frame from its fence to the window.
// Read this first; the numbered steps in the other files follow the order of creation and use.
#include "backend.h"
#include "choice.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

static void release_copy(clip_renderer *base, clip_resource_kind kind, uint32_t slot) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    if (kind == CLIP_RESOURCE_SHADER) {
        clip_vk_release_pipelines(&renderer->pipelines, &renderer->flight, slot + 1);
    } else {
        clip_vk_release_asset(&renderer->assets, &renderer->flight, kind, slot);
    }
}

// Lets go of everything that frames have put on the device. The next frame makes it again.
static void release_contents(clip_vk_renderer *renderer) {
    clip_residency_sweep(&renderer->assets.residency, NULL, release_copy, &renderer->base);
    clip_vk_release_own_assets(&renderer->assets, &renderer->flight);
    clip_vk_release_targets(&renderer->targets, &renderer->flight);
}

// Copies the plan's uniforms into the buffer of this frame in flight, which the device is not
// reading now.
static bool write_stream(clip_vk_renderer *renderer, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    clip_vk_buffer *stream = &renderer->flight.frame->stream;
    const size_t size = plan->stream.count;
    if (stream->size < size) {
        clip_vk_buffer_destroy(&renderer->device, stream);
        if (!clip_vk_buffer_create(&renderer->device, "frame uniforms", size + size / 2 + 65536,
                                   VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                       VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
                                   CLIP_VK_MEMORY_UPLOAD, stream, error)) {
            return false;
        }
    }
    memcpy(stream->memory.mapped, plan->stream.items, size);
    return clip_vk_sync_mapped(&renderer->device, &stream->memory, size, error);
}

// Records a frame. *image is the window's image that it ends in, or null.
static bool record(clip_vk_renderer *renderer, clip_vk_window_image **image, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    clip_vk_flight *flight = &renderer->flight;
    if (!clip_vk_begin_frame(flight, error)) {
        return false;
    }
    if (plan->frame->scene) {
        clip_residency_sweep(&renderer->assets.residency, plan->frame->scene, release_copy,
                             &renderer->base);
    }
    if (!clip_vk_fit_targets(&renderer->targets, flight, plan, error) ||
        !clip_vk_upload_assets(&renderer->assets, flight, plan, error) ||
        !write_stream(renderer, error) || !clip_vk_record_picture(renderer, error)) {
        return false;
    }
    // The window's image is asked for as late as it can be.
    if ((renderer->device.instance.surface && !plan->frame->off_screen &&
         !clip_vk_acquire(&renderer->swapchain, flight, image, error)) ||
        (*image && !clip_vk_record_present(renderer, &(*image)->image, error))) {
        return false;
    }
    clip_vk_time_frame(flight, false);
    return true;
}

static bool draw(clip_renderer *base, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_flight *flight = &renderer->flight;
    clip_vk_swapchain *swapchain = &renderer->swapchain;
    clip_vk_window_image *image = NULL;

    const double start = clip_seconds() - flight->waited;
    bool ok = record(renderer, &image, error);
    base->plan.stats.cpu_seconds += clip_seconds() - flight->waited - start;
    ok = ok &&
         clip_vk_submit_frame(flight, image ? swapchain->acquired[flight->slot] : VK_NULL_HANDLE,
                              image ? image->drawn : VK_NULL_HANDLE, error) &&
         (!image || clip_vk_present(swapchain, &renderer->device, image, error));
    if (!ok) {
        // Uploads and layout changes were recorded that never ran, and an image may be held.
        release_contents(renderer);
        swapchain->stale = true;
        // This hands the memory back at once, so that a smaller frame can be tried next.
        (void)clip_vk_wait_for_frames(flight, NULL);
    }
    base->plan.stats.presented = ok && image && !swapchain->stale;
    base->gpu_seconds = flight->gpu_seconds;
    return ok;
}

static bool wait_idle(clip_renderer *base, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    const bool finished = clip_vk_wait_for_frames(&renderer->flight, error);
    base->gpu_seconds = renderer->flight.gpu_seconds;
    return finished;
}

static bool read_color(clip_renderer *base, clip_color *pixels, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    return clip_vk_read_color(&renderer->targets, &renderer->flight, pixels, error);
}

static bool read_depth(clip_renderer *base, float *depths, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    return clip_vk_read_depth(&renderer->targets, &renderer->flight, depths, error);
}

static void destroy(clip_renderer *base) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_device *device = &renderer->device;
    if (device->handle) {
        // This fails on a lost device, whose objects may be destroyed all the same.
        (void)device->vk.vkDeviceWaitIdle(device->handle);
        release_contents(renderer);
        clip_vk_release_pipelines(&renderer->pipelines, &renderer->flight, 0);
        clip_vk_flight_destroy(&renderer->flight);
        clip_vk_swapchain_destroy(&renderer->swapchain, device);
        clip_vk_descriptors_destroy(&renderer->descriptors, device);
    }
    clip_vk_device_destroy(device);
    clip_vk_instance_destroy(&device->instance);
    clip_residency_free(&renderer->assets.residency);
    free(renderer->assets.meshes.items);
    free(renderer->assets.textures.items);
    free(renderer->pipelines.items);
    free(renderer);
}

static const clip_backend VULKAN = {"Vulkan", draw, wait_idle, read_color, read_depth, destroy};
static const clip_vulkan_desc DEFAULTS = {0};

clip_renderer *clip_vulkan_create(const clip_vulkan_desc *desc, clip_error *error) {
    desc = desc ? desc : &DEFAULTS;
    clip_vk_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        clip_out_of_memory(error, "a Vulkan renderer");
        return NULL;
    }
    clip_vk_device *device = &renderer->device;
    if (!clip_vk_choose_device(device, &renderer->swapchain, desc, error) ||
        !clip_vk_flight_create(&renderer->flight, device, error) ||
        !clip_vk_descriptors_create(&renderer->descriptors, device, error)) {
        destroy(&renderer->base);
        return NULL;
    }
    const VkDeviceSize alignment =
        device->adapter.properties.limits.minUniformBufferOffsetAlignment;
    renderer->base = (clip_renderer){
        .backend = &VULKAN,
        .device = device->adapter.info,
        .plan.api = {CLIP_VULKAN, CLIP_ORIGIN_TOP_LEFT, (uint32_t)alignment},
    };
    return &renderer->base;
}

uint32_t clip_vulkan_list_devices(const clip_vulkan_desc *desc, clip_device_info *devices,
                                  uint32_t capacity, clip_error *error) {
    clip_vk_instance instance = {0};
    VkPhysicalDevice handles[CLIP_VK_MAX_ADAPTERS];
    uint32_t count = 0;
    if (capacity == 0) {
        clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "no room was given to list devices in");
    } else if (clip_vk_instance_create(&instance, desc ? desc : &DEFAULTS, error)) {
        count = clip_vk_list_adapters(&instance, handles, error);
    }
    count = count < capacity ? count : capacity;
    for (uint32_t i = 0; i < count; i++) {
        clip_vk_adapter adapter;
        (void)clip_vk_examine_adapter(&instance, handles[i], &adapter, NULL); // `unusable` tells.
        devices[i] = adapter.info;
    }
    clip_vk_instance_destroy(&instance);
    return count;
}

static bool check_is_vulkan(const clip_renderer *renderer, clip_error *error) {
    return renderer->backend == &VULKAN ||
           clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "this is an %s renderer, not a Vulkan one",
                     renderer->backend->name);
}

bool clip_vulkan_get_handles(const clip_renderer *renderer, clip_vulkan_handles *handles,
                             clip_error *error) {
    if (!check_is_vulkan(renderer, error)) {
        return false;
    }
    const clip_vk_device *device = &((const clip_vk_renderer *)renderer)->device;
    *handles = (clip_vulkan_handles){
        .get_instance_proc_addr = device->instance.vkGetInstanceProcAddr,
        .instance = device->instance.handle,
        .physical_device = device->adapter.handle,
        .device = device->handle,
        .queue = device->queue,
        .queue_family = device->adapter.graphics_family,
        .frames_in_flight = CLIP_VK_FRAMES,
    };
    return true;
}

bool clip_vulkan_set_pass(clip_renderer *renderer, clip_vulkan_recorder *record_pass, void *user,
                          clip_error *error) {
    if (!check_is_vulkan(renderer, error)) {
        return false;
    }
    ((clip_vk_renderer *)renderer)->engine_pass = record_pass;
    ((clip_vk_renderer *)renderer)->engine_user = user;
    return true;
}
