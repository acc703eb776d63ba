#include "vulkan_loader.h"

#ifdef _WIN32
#include <windows.h>

clip_loader_function clip_open_vulkan_loader(void) {
    const HMODULE library = LoadLibraryA("vulkan-1.dll");
    return library ? (clip_loader_function)GetProcAddress(library, "vkGetInstanceProcAddr") : NULL;
}

#else
#include <dlfcn.h>
#include <stddef.h>

static const char *const NAMES[] = {
#ifdef __APPLE__
    // macOS does not search the folders of the Vulkan SDK or of Homebrew by itself. MoltenVK can
    // stand in for the loader, without layers.
    "libvulkan.1.dylib",
    "/usr/local/lib/libvulkan.1.dylib",
    "/opt/homebrew/lib/libvulkan.1.dylib",
    "libvulkan.dylib",
    "libMoltenVK.dylib",
#else
    "libvulkan.so.1",
    "libvulkan.so",
#endif
};

clip_loader_function clip_open_vulkan_loader(void) {
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        void *library = dlopen(NAMES[i], RTLD_NOW | RTLD_LOCAL);
        if (library) {
            // ISO C has no cast from an object pointer to a function pointer.
            const union {
                void *symbol;
                clip_loader_function function;
            } found = {dlsym(library, "vkGetInstanceProcAddr")};
            return found.function;
        }
    }
    return NULL;
}
#endif
