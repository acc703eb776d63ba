// The Vulkan back end. It needs Vulkan 1.3, and no Vulkan header or library to compile against.
#ifndef CLIPSPACE_VULKAN_VULKAN_H
#define CLIPSPACE_VULKAN_VULKAN_H

#include <clipspace/core/surface.h>
#include <clipspace/render/renderer.h>

typedef void (*clip_vulkan_function)(void);

typedef struct clip_vulkan_desc {
    clip_surface surface; // Zero: draw off screen, with no need of a display.
    const char *device;   // Part of its name in any case, or its index. Null: the best one.
    bool validate;        // Turns on the validation layer, synchronization too, and names objects.
    bool no_vsync;        // Present at once, where the surface can.
    clip_logger logger;   // May be called from any thread that the driver uses.
    // Your own vkGetInstanceProcAddr, such as SDL's. Null: the system's loader.
    clip_vulkan_function (*loader)(struct VkInstance_T *instance, const char *name);
    // What an engine's own Vulkan code needs, as lists of names that end in null. A name is an
    // instance or a device extension ("VK_KHR_push_descriptor"), or a feature as its structure
    // spells it ("bufferDeviceAddress"). Name an extension's features together with the extension
    // and those that it depends on. A device that lacks something required is passed over.
    const char *const *required, *const *optional;
    // What clip_vulkan_save_pipelines gave in an earlier run. One that is damaged, or is from
    // another device or driver, is ignored.
    const uint8_t *pipeline_cache;
    size_t pipeline_cache_size;
    uint32_t reserved[24];
} clip_vulkan_desc;

// A renderer, or null. A null descriptor means all defaults. Unless one is named, it takes the
// best device that qualifies: discrete, then integrated, then software. One that fails to start
// or to make the window's swapchain is logged, and the next is tried. If none qualifies, the error
// says what each lacks.
CLIP_API clip_renderer *clip_vulkan_create(const clip_vulkan_desc *desc, clip_error *error);

// Whether an extension or a feature is enabled, because it was asked for or because the renderer
// uses it. "timelineSemaphore" and "maintenance4" always are. False for an OpenGL renderer.
CLIP_API bool clip_vulkan_granted(const clip_renderer *renderer, const char *name);

// Copies out the pipelines compiled so far, for `pipeline_cache` in a later run, and returns how
// many bytes that took; 0 is a failure. With null `bytes` it only says how much room they need.
CLIP_API size_t clip_vulkan_save_pipelines(const clip_renderer *renderer, uint8_t *bytes,
                                           size_t capacity, clip_error *error);

// Describes up to `capacity` devices, in the order of their indices, and returns how many it
// described. 0 is a failure. A null descriptor means all defaults. Like creating a renderer, this
// is for one thread at a time.
CLIP_API uint32_t clip_vulkan_list_devices(const clip_vulkan_desc *desc, clip_device_info *devices,
                                           uint32_t capacity, clip_error *error);

#endif
