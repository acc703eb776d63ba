// For an engine's own Vulkan work: the renderer's handles, and places in each frame to record in.
// This is the only public header that needs Vulkan's.
#ifndef CLIPSPACE_VULKAN_NATIVE_H
#define CLIPSPACE_VULKAN_NATIVE_H

#include <clipspace/vulkan/vulkan.h>

#include <vulkan/vulkan_core.h>

// All are the renderer's and live as long as it does. Destroy whatever you make from them first,
// after clip_renderer_wait. The device has dynamic rendering and synchronization2 enabled, and
// what clip_vulkan_desc asked for. Use the queue only between calls on the renderer, from the
// thread that it then belongs to.
typedef struct clip_vulkan_handles {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    uint32_t frames_in_flight;
    uint32_t reserved[16];
} clip_vulkan_handles;

// Fills `handles`. Fails if the renderer is not a Vulkan one.
CLIP_API bool clip_vulkan_get_handles(const clip_renderer *renderer, clip_vulkan_handles *handles,
                                      clip_error *error);

// The places in a frame at which an engine can record. Leave each image in the layout that it came
// in: the renderer's barriers before and after a pass take the colour image to be written as an
// attachment, and the depth image to be read by shaders.
typedef enum clip_vulkan_place {
    // Before the shadow map and all views, outside any rendering scope. There are no images, only
    // their formats.
    CLIP_VULKAN_BEFORE_SCENE,
    // Once for each view of the picture, after its solid surfaces and background and before its
    // translucent ones. The renderer's rendering scope is open, so only draw. Pipelines need the
    // pass's formats and `samples`. Viewport and scissor are set for the view's convention; a
    // -1..1 one also needs VK_EXT_depth_clip_control's state. Any state may be changed.
    CLIP_VULKAN_IN_SCENE,
    // After all views, outside any rendering scope. Colour is in COLOR_ATTACHMENT_OPTIMAL, and with
    // clip_frame.hdr it holds light that is not yet exposed or tone-mapped. Depth is in
    // SHADER_READ_ONLY_OPTIMAL.
    CLIP_VULKAN_AFTER_SCENE,
    // The same after tone mapping and before the overlay. Colour is the picture, and never float.
    CLIP_VULKAN_AFTER_TONE_MAP,
} clip_vulkan_place;

// What a pass may use. The images have the frame's size, and may be other images next frame.
//
//   Image    Format                                     Usage
//   picture  R8G8B8A8_SRGB, or _UNORM where the frame   COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC
//            shows data. The image itself is _UNORM     and TRANSFER_DST
//   float    R16G16B16A16_SFLOAT                        The same, and STORAGE
//   depth    The frame's depth format                   DEPTH_STENCIL_ATTACHMENT, SAMPLED and
//                                                       TRANSFER_SRC
typedef struct clip_vulkan_pass {
    VkCommandBuffer commands;
    const clip_frame *frame;
    // Below frames_in_flight. The device has finished with the last frame that had this slot.
    uint32_t slot;
    VkImage color_image; // The images and views are null before and in the scene.
    VkImageView color_view;
    VkFormat color_format;
    VkImage depth_image;
    VkImageView depth_view;
    VkFormat depth_format;
    uint32_t samples;      // Of the scene's images before and in the scene. Otherwise 1.
    const clip_view *view; // In the scene; otherwise null.
} clip_vulkan_pass;

// Records a pass. To fail it fills `error`, which may be null, as by `return clip_fail(error,
// ...)`: the frame is then dropped, and clip_renderer_draw fails with that error.
typedef bool clip_vulkan_recorder(void *user, const clip_vulkan_pass *pass, clip_error *error);

// Has `record_pass` called at a place in every frame that has no backdrop, after the passes already
// there. Passes cannot be added or removed by a pass.
CLIP_API bool clip_vulkan_add_pass(clip_renderer *renderer, clip_vulkan_place place,
                                   clip_vulkan_recorder *record_pass, void *user,
                                   clip_error *error);

// Removes every pass that was added with this function and this pointer.
CLIP_API void clip_vulkan_remove_pass(clip_renderer *renderer, clip_vulkan_recorder *record_pass,
                                      const void *user);

// Adds a pass at CLIP_VULKAN_AFTER_SCENE in place of the one that this function last added. Null
// only removes that one.
CLIP_API bool clip_vulkan_set_pass(clip_renderer *renderer, clip_vulkan_recorder *record_pass,
                                   void *user, clip_error *error);

#endif
