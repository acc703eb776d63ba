// The callbacks through which a renderer gets a Vulkan surface or an OpenGL context.
// <clipspace/window/window.h> fills these in for GLFW; an engine that has SDL or its own windows
// fills them in itself.
#ifndef CLIPSPACE_CORE_SURFACE_H
#define CLIPSPACE_CORE_SURFACE_H

#include <clipspace/core/error.h>

#include <stdint.h>

struct VkInstance_T; // What a VkInstance points to, so that no Vulkan header is needed here.

// A window for Vulkan. It must outlive the renderer, which calls these from the thread that is
// using it.
typedef struct clip_surface {
    const char *const *extensions; // The instance extensions that `create` needs.
    uint32_t extension_count;
    // Stores a new VkSurfaceKHR, which the renderer will own. It is called once.
    bool (*create)(void *user, struct VkInstance_T *instance, uint64_t *surface, clip_error *error);
    // The framebuffer's current size in pixels; 0 while minimised.
    void (*size)(void *user, uint32_t *width, uint32_t *height);
    void *user;
    // The screen's frames per second; 0 means 60. The renderer sleeps to keep to this rate where
    // presenting does not wait for the screen, as on Wayland.
    uint32_t refresh_rate;
    uint32_t reserved[7];
} clip_surface;

// A source of an OpenGL 4.5 core context. The renderer calls `destroy` once for each `create`
// that succeeded.
typedef struct clip_gl_source {
    // Returns the new context in whatever form the other two calls want, or null.
    void *(*create)(void *user, bool debug, clip_error *error);
    void (*make_current)(void *context, bool current);
    void (*destroy)(void *context);
    void *user;
    uint32_t reserved[8];
} clip_gl_source;

#endif
