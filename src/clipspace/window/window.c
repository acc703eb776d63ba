// Opening windows, and lending them to Vulkan and OpenGL.
#include "glfw.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/platform/advice.h>
#include <clipspace/core/platform/vulkan_loader.h>

#include <stdlib.h>
#include <string.h>

// X11 counts a window's sides in 16 bits, and ends the process over one that does not fit.
enum { MAX_SIDE = 16384 };

static bool fail(clip_error *error, clip_status status, const char *what) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return clip_fail(error, status, "%s (%s)", what, reason ? reason : "GLFW gives no reason");
}

static bool start_glfw(clip_error *error) {
    // Else on macOS it changes the working directory, and relative paths with it.
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
#if GLFW_VERSION_MAJOR > 3 || GLFW_VERSION_MINOR >= 4
    glfwInitVulkanLoader((PFN_vkGetInstanceProcAddr)clip_open_vulkan_loader());
#endif
    if (!glfwInit()) {
        // Before 3.4, GLFW is built for X11 or for Wayland, and never for both.
        if (getenv("WAYLAND_DISPLAY") && !getenv("DISPLAY") &&
            strstr(glfwGetVersionString(), "X11") && !strstr(glfwGetVersionString(), "Wayland")) {
            return clip_fail(error, CLIP_ERROR_NO_DISPLAY,
                             "this desktop has Wayland and no X server, and this GLFW has only "
                             "X11; " CLIP_ADVICE_GLFW);
        }
        return fail(error, CLIP_ERROR_NO_DISPLAY, "no display to open a window on");
    }
    glfwDefaultWindowHints();
    return true;
}

// Hints stay in force for every later window, the host's too, so ours are taken back.
static GLFWwindow *create_with_hints(uint32_t width, uint32_t height, const char *title) {
    GLFWwindow *handle = glfwCreateWindow((int)width, (int)height, title, NULL, NULL);
    glfwDefaultWindowHints();
    return handle;
}

static void hint_app_id(const char *app_id) {
    glfwWindowHintString(GLFW_X11_CLASS_NAME, app_id);
    // The GLFW that is loaded may be newer than its header.
    enum { WAYLAND_APP_ID = 0x00026001 };
    int major = 0, minor = 0;
    glfwGetVersion(&major, &minor, NULL);
    if (major > 3 || minor >= 4) {
        glfwWindowHintString(WAYLAND_APP_ID, app_id);
    }
}

clip_window *clip_window_create(const clip_window_desc *desc, clip_error *error) {
    static const clip_window_desc defaults = {0};
    desc = desc ? desc : &defaults;
    const uint32_t width = desc->width ? desc->width : 1280;
    const uint32_t height = desc->height ? desc->height : 720;
    if (width > MAX_SIDE || height > MAX_SIDE) {
        clip_fail(error, CLIP_ERROR_LIMIT, "a window of %ux%u is too large: the most is %dx%d",
                  width, height, MAX_SIDE, MAX_SIDE);
        return NULL;
    }
    if (!start_glfw(error)) {
        return NULL;
    }
    clip_window *window = calloc(1, sizeof *window);
    if (!window) {
        clip_out_of_memory(error, "a window");
        return NULL;
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, !desc->in_pixels);
    const char *title = desc->title ? desc->title : "clipspace";
    hint_app_id(desc->app_id ? desc->app_id : title);
    window->handle = create_with_hints(width, height, title);
    if (!window->handle) {
        fail(error, CLIP_ERROR_NO_DISPLAY, "cannot open a window");
        free(window);
        return NULL;
    }
    if (desc->in_pixels) {
        clip_window_want_pixel_size(window, width, height);
    }
    window->whole_keyboard = desc->whole_keyboard;
    window->input.damaged = true;
    window->last_poll = clip_seconds();
    clip_window_listen(window);
    return window;
}

void clip_window_destroy(clip_window *window) {
    if (window) {
        glfwDestroyWindow(window->handle);
        free(window);
    }
}

void clip_window_set_title(clip_window *window, const char *title) {
    glfwSetWindowTitle(window->handle, title);
}

static bool create_surface(void *user, VkInstance instance, uint64_t *surface, clip_error *error) {
    const clip_window *window = user;
    VkSurfaceKHR handle = VK_NULL_HANDLE;
    const VkResult result = glfwCreateWindowSurface(instance, window->handle, NULL, &handle);
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        return clip_out_of_memory(error, "the window's surface");
    }
    if (result != VK_SUCCESS) {
        return fail(error, CLIP_ERROR_NO_DRIVER, "no Vulkan driver can draw on this window");
    }
    memcpy(surface, &handle, sizeof *surface);
    return true;
}

static void surface_size(void *user, uint32_t *width, uint32_t *height) {
    clip_window_size(user, width, height);
}

// GLFW does not say which screen a window is on, so this is the fastest one's.
static uint32_t refresh_rate(void) {
    int count = 0, fastest = 0;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[i]);
        fastest = mode && mode->refreshRate > fastest ? mode->refreshRate : fastest;
    }
    return (uint32_t)fastest;
}

clip_surface clip_window_surface(clip_window *window) {
    // With no driver there are no extensions, and creating the renderer will say so.
    clip_surface surface = {.create = create_surface,
                            .size = surface_size,
                            .user = window,
                            .refresh_rate = refresh_rate()};
    surface.extensions = glfwGetRequiredInstanceExtensions(&surface.extension_count);
    return surface;
}

static void *create_context(void *user, bool debug, clip_error *error) {
    (void)user;
    if (!start_glfw(error)) {
        return NULL;
    }
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, debug);
    GLFWwindow *hidden = create_with_hints(16, 16, "OpenGL");
    if (!hidden) {
        fail(error, CLIP_ERROR_NO_DRIVER, "a hidden window gets no such context");
    }
    return hidden;
}

static void make_current(void *context, bool current) {
    glfwMakeContextCurrent(current ? context : NULL);
}

static void destroy_context(void *context) {
    glfwDestroyWindow(context);
}

clip_gl_source clip_window_gl_source(void) {
    return (clip_gl_source){
        .create = create_context, .make_current = make_current, .destroy = destroy_context};
}
