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
    uint32_t reserved[32];
} clip_vulkan_desc;

// A renderer, or null. A null descriptor means all defaults. Unless one is named, it takes the
// best device that qualifies: discrete, then integrated, then software. One that fails to start
// or to make the window's swapchain is logged, and the next is tried. If none qualifies, the error
// says what each lacks.
CLIP_API clip_renderer *clip_vulkan_create(const clip_vulkan_desc *desc, clip_error *error);

// Describes up to `capacity` devices, in the order of their indices, and returns how many it
// described. 0 is a failure. A null descriptor means all defaults. Like creating a renderer, this
// is for one thread at a time.
CLIP_API uint32_t clip_vulkan_list_devices(const clip_vulkan_desc *desc, clip_device_info *devices,
                                           uint32_t capacity, clip_error *error);

#endif
