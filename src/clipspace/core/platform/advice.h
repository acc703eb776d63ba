// Private: what an error message tells the user to install, in the terms of their own system.
#ifndef CLIPSPACE_CORE_PLATFORM_ADVICE_H
#define CLIPSPACE_CORE_PLATFORM_ADVICE_H

#if defined(_WIN32)
#define CLIP_ADVICE_VULKAN "install the latest driver from your GPU's maker"
#define CLIP_ADVICE_OPENGL CLIP_ADVICE_VULKAN
#define CLIP_ADVICE_VALIDATION "install the Vulkan SDK"
#define CLIP_ADVICE_EPOXY "install libepoxy and build again"
#elif defined(__APPLE__)
#define CLIP_ADVICE_VULKAN "install the Vulkan SDK, which includes MoltenVK"
#define CLIP_ADVICE_OPENGL "macOS stops at OpenGL 4.1"
#define CLIP_ADVICE_VALIDATION "install the Vulkan SDK"
#define CLIP_ADVICE_EPOXY CLIP_ADVICE_OPENGL
#else
#define CLIP_ADVICE_VULKAN                                                                         \
    "install your GPU's, or Mesa's software one (Debian: mesa-vulkan-drivers)"
#define CLIP_ADVICE_OPENGL "install your GPU's, or Mesa's (Debian: libegl1 and libgl1-mesa-dri)"
#define CLIP_ADVICE_VALIDATION "install it (Debian: vulkan-validationlayers)"
#define CLIP_ADVICE_EPOXY "install libepoxy and build again (Debian: libepoxy-dev)"
#define CLIP_ADVICE_GLFW "use GLFW 3.4 or later (Debian 12: libglfw3-wayland), or start Xwayland"
#endif

#ifndef CLIP_ADVICE_GLFW
#define CLIP_ADVICE_GLFW "use GLFW 3.4 or later"
#endif

#endif
