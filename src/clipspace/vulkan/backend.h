// Private: the Vulkan renderer, as the parts that it is made of.
#ifndef CLIPSPACE_VULKAN_BACKEND_H
#define CLIPSPACE_VULKAN_BACKEND_H

#include "descriptors.h"
#include "pipelines.h"
#include "swapchain.h"

#include "native.h"

typedef struct clip_vk_engine_pass {
    clip_vulkan_place place;
    clip_vulkan_recorder *record;
    void *user;
    bool replaceable; // It came from clip_vulkan_set_pass.
} clip_vk_engine_pass;

typedef struct clip_vk_renderer {
    clip_renderer base;
    clip_vk_device device;
    clip_vk_flight flight;
    CLIP_ARRAY(clip_vk_image) images;   // At their places in the plan's table.
    CLIP_ARRAY(clip_vk_buffer) buffers; // By clip_mesh_buffer.
    clip_vk_descriptors descriptors;
    clip_vk_pipelines pipelines;
    clip_vk_swapchain swapchain;
    CLIP_ARRAY(clip_vk_engine_pass) engine_passes;
} clip_vk_renderer;

static inline clip_vk_image *clip_vk_image_at(const clip_vk_renderer *renderer, uint32_t place) {
    return &renderer->images.items[place];
}

// renderer.c
bool clip_vk_check_is_vulkan(const clip_renderer *renderer, clip_error *error);

// assets.c and readback.c: entry points of clip_backend.
bool clip_vk_create_image(clip_renderer *base, uint32_t place, clip_error *error);
bool clip_vk_write_image(clip_renderer *base, const clip_image_write *write, clip_error *error);
bool clip_vk_create_buffer(clip_renderer *base, uint32_t buffer, size_t size, clip_error *error);
bool clip_vk_write_buffer(clip_renderer *base, const clip_buffer_write *write, clip_error *error);
void clip_vk_release(clip_renderer *base, clip_device_object kind, uint32_t number);
bool clip_vk_read_color(clip_renderer *base, clip_color *pixels, clip_error *error);
bool clip_vk_read_depth(clip_renderer *base, float *depths, clip_error *error);

// assets.c. The descriptor set that names these images and the frame's stream. Null on failure.
VkDescriptorSet clip_vk_set_for(clip_vk_renderer *renderer, clip_vk_set_kind kind,
                                const clip_binding *bindings, uint32_t count, clip_error *error);

// passes.c. What a scope's pipelines draw into. `pass` may be null.
clip_vk_target clip_vk_target_of(const clip_vk_renderer *renderer, const clip_scope *scope,
                                 const clip_pass *pass);
// The view through which a scope draws into one of its colour images.
VkImageView clip_vk_color_view(const clip_vk_image *image, const clip_scope *scope);
// Records the plan's scopes, and the engine's passes among them.
bool clip_vk_record_picture(clip_vk_renderer *renderer, clip_error *error);
// Copies the submitted picture to the window, if that has an image to give.
bool clip_vk_show_picture(clip_vk_renderer *renderer, bool *presented, clip_error *error);

// draws.c. Records one pass's state and draws, inside its scope.
bool clip_vk_record_draws(clip_vk_renderer *renderer, const clip_scope *scope,
                          const clip_pass *pass, clip_error *error);
// Records the state that a pass starts with, for its convention.
void clip_vk_record_state(const clip_vk_device *device, VkCommandBuffer commands,
                          const clip_pass *pass);

// engine_passes.c. Calls the engine's passes of one place. `pass` is for CLIP_VULKAN_IN_SCENE.
bool clip_vk_record_engine_passes(clip_vk_renderer *renderer, clip_vulkan_place place,
                                  const clip_pass *pass, clip_error *error);

#endif
