// The Vulkan renderer from the top: creating it, and one frame from its fence to the window.
// Read this first; the numbered steps in the other files follow the order of creation and use.
#include "backend.h"
#include "choice.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

// Copies the plan's uniforms into the buffer of this frame in flight, which the device is not
// reading now.
static bool write_stream(clip_vk_renderer *renderer, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    clip_vk_buffer *stream = &renderer->flight.frame->stream;
    const size_t size = plan->stream.count;
    if (stream->size < size + CLIP_MAX_BLOCK_SIZE) { // A block is bound at its greatest size.
        clip_vk_buffer_destroy(&renderer->device, stream);
        if (!clip_vk_buffer_create(&renderer->device, "frame uniforms", size + size / 2 + 65536,
                                   VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                       VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                       VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
                                   CLIP_VK_MEMORY_UPLOAD, stream, error)) {
            return false;
        }
    }
    memcpy(stream->memory.mapped, plan->stream.items, size);
    return clip_vk_sync_mapped(&renderer->device, &stream->memory, size, error);
}

static double seconds_busy(const clip_vk_flight *flight) {
    return clip_seconds() - flight->waited - flight->uploads.waited - flight->transfers.waited;
}

// Brings the device's copies up to date, and sends those uploads off ahead of the frame.
static bool upload(clip_vk_renderer *renderer, clip_error *error) {
    return clip_update_device(&renderer->base, error) &&
           clip_vk_submit_uploads(&renderer->flight.transfers, error) &&
           clip_vk_submit_uploads(&renderer->flight.uploads, error);
}

static bool draw(clip_renderer *base, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_flight *flight = &renderer->flight;
    clip_plan *plan = &base->plan;
    const bool draws = !plan->prepare_only;
    const bool presents = draws && renderer->device.instance.surface && !plan->frame->off_screen;

    const double start = seconds_busy(flight);
    bool ok =
        (!draws || clip_vk_begin_frame(flight, error)) && upload(renderer, error) &&
        (!draws || (write_stream(renderer, error) && clip_vk_record_picture(renderer, error)));
    plan->stats.cpu_seconds += seconds_busy(flight) - start;
    ok = ok && (!draws || clip_vk_submit_frame(flight, error)) &&
         (!presents || clip_vk_show_picture(renderer, &plan->stats.presented, error));
    if (!ok) {
        // Uploads and layout changes were recorded that never ran, and an image may be held.
        clip_release_contents(base);
        renderer->swapchain.stale = true;
        // This hands the memory back at once, so that a smaller frame can be tried next.
        (void)clip_vk_wait_for_frames(flight, NULL);
    }
    base->gpu_seconds = flight->gpu_seconds;
    return ok;
}

static bool wait_idle(clip_renderer *base, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    const bool finished = clip_vk_wait_for_frames(&renderer->flight, error);
    base->gpu_seconds = renderer->flight.gpu_seconds;
    return finished;
}

static clip_readiness prepare_pipeline(clip_renderer *base, const clip_scope *scope,
                                       const clip_pass *pass, const clip_pipeline_key *key,
                                       bool may_defer, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_pipeline pipeline = {*key, .target = clip_vk_target_of(renderer, scope, pass)};
    return clip_vk_find_pipeline(&renderer->pipelines, &pipeline, base->plan.frame->scene,
                                 may_defer, error);
}

static void destroy(clip_renderer *base) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    clip_vk_device *device = &renderer->device;
    if (device->handle) {
        // This fails on a lost device, whose objects may be destroyed all the same.
        (void)device->vk.vkDeviceWaitIdle(device->handle);
        clip_release_contents(base);
        clip_vk_release_pipelines(&renderer->pipelines, &renderer->flight, 0);
        device->vk.vkDestroyPipelineCache(device->handle, renderer->pipelines.cache, NULL);
        clip_vk_flight_destroy(&renderer->flight);
        clip_vk_swapchain_destroy(&renderer->swapchain, device);
        clip_vk_descriptors_destroy(&renderer->descriptors, device);
    }
    clip_vk_device_destroy(device);
    clip_vk_instance_destroy(&device->instance);
    free(renderer->images.items);
    free(renderer->buffers.items);
    free(renderer->pipelines.made.items);
    free(renderer->engine_passes.items);
}

static const clip_backend VULKAN = {
    .name = "Vulkan",
    .draw = draw,
    .wait = wait_idle,
    .read_color = clip_vk_read_color,
    .read_depth = clip_vk_read_depth,
    .destroy = destroy,
    .create_image = clip_vk_create_image,
    .write_image = clip_vk_write_image,
    .create_buffer = clip_vk_create_buffer,
    .write_buffer = clip_vk_write_buffer,
    .release = clip_vk_release,
    .prepare_pipeline = prepare_pipeline,
};
static const clip_vulkan_desc DEFAULTS = {0};

clip_renderer *clip_vulkan_create(const clip_vulkan_desc *desc, clip_error *error) {
    desc = desc ? desc : &DEFAULTS;
    clip_vk_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        clip_out_of_memory(error, "a Vulkan renderer");
        return NULL;
    }
    clip_vk_device *device = &renderer->device;
    renderer->base.backend = &VULKAN;
    renderer->pipelines.device = device;
    if (!clip_vk_choose_device(device, &renderer->swapchain, desc, error) ||
        !clip_vk_flight_create(&renderer->flight, device, error) ||
        !clip_vk_descriptors_create(&renderer->descriptors, device, error) ||
        !clip_vk_load_pipeline_cache(&renderer->pipelines, desc, error)) {
        clip_renderer_destroy(&renderer->base);
        return NULL;
    }
    renderer->pipelines.layout = renderer->descriptors.layout;
    const VkDeviceSize alignment =
        device->adapter.properties.limits.minUniformBufferOffsetAlignment;
    renderer->base.device = device->adapter.info;
    renderer->base.plan.api = (clip_api){CLIP_VULKAN, CLIP_ORIGIN_TOP_LEFT, (uint32_t)alignment,
                                         device->adapter.features.depthClamp};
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

bool clip_vk_check_is_vulkan(const clip_renderer *renderer, clip_error *error) {
    return renderer->backend == &VULKAN ||
           clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "this is an %s renderer, not a Vulkan one",
                     renderer->backend->name);
}

bool clip_vulkan_get_handles(const clip_renderer *renderer, clip_vulkan_handles *handles,
                             clip_error *error) {
    if (!clip_vk_check_is_vulkan(renderer, error)) {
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

bool clip_vulkan_granted(const clip_renderer *renderer, const char *name) {
    return clip_vk_check_is_vulkan(renderer, NULL) &&
           clip_vk_is_enabled(&((const clip_vk_renderer *)renderer)->device.enabled, name);
}
