// Private: the system's Vulkan loader. volk and GLFW are both given this one, because each has its
// own list of places to look, and on macOS they can end up with different loaders.
#ifndef CLIPSPACE_CORE_PLATFORM_VULKAN_LOADER_H
#define CLIPSPACE_CORE_PLATFORM_VULKAN_LOADER_H

typedef void (*clip_loader_function)(void);

// The loader's vkGetInstanceProcAddr, or null if none is installed. The loader is never unloaded.
clip_loader_function clip_open_vulkan_loader(void);

#endif
