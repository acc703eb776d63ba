// A window's size in pixels. On X11 and Windows the desktop's unit is the pixel; on Wayland and
// macOS it is as many pixels as the window's scale, which Wayland tells only after the first frame.
#include "glfw.h"

#include <math.h>

void clip_window_size(const clip_window *window, uint32_t *width, uint32_t *height) {
    int w = 0, h = 0;
    if (!glfwGetWindowAttrib(window->handle, GLFW_ICONIFIED)) {
        glfwGetFramebufferSize(window->handle, &w, &h);
    }
    *width = w > 0 && h > 0 ? (uint32_t)w : 0;
    *height = w > 0 && h > 0 ? (uint32_t)h : 0;
}

// The scale to assume until Wayland tells. With 1 the first frame has the right pixels, but its
// window is too large for a moment, and a compositor would shrink one that nearly fills the screen.
static float assumed_scale(const clip_window *window) {
    float own = 1, least = INFINITY;
    glfwGetWindowContentScale(window->handle, &own, NULL);
    int count = 0;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    bool fits = true;
    for (int i = 0; i < count; i++) {
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[i]);
        float scale = 1;
        glfwGetMonitorContentScale(monitors[i], &scale, NULL);
        least = fminf(least, scale);
        fits &= !mode || ((float)window->wanted_pixels[0] * scale < 0.8f * (float)mode->width &&
                          (float)window->wanted_pixels[1] * scale < 0.8f * (float)mode->height);
    }
    return fits || own != 1 ? 1 : least;
}

void clip_window_want_pixel_size(clip_window *window, uint32_t width, uint32_t height) {
    window->wanted_pixels[0] = window->set_units[0] = (int)width;
    window->wanted_pixels[1] = window->set_units[1] = (int)height;
    window->assumed_scale = assumed_scale(window);
    clip_window_keep_pixel_size(window);
}

static bool same(const int a[2], const int b[2]) {
    return a[0] == b[0] && a[1] == b[1];
}

void clip_window_keep_pixel_size(clip_window *window) {
    if (!window->wanted_pixels[0]) {
        return;
    }
    int units[2], pixels[2];
    glfwGetWindowSize(window->handle, &units[0], &units[1]);
    glfwGetFramebufferSize(window->handle, &pixels[0], &pixels[1]);
    // The size that the window was created with may be only the compositor's late echo.
    if (!same(units, window->set_units) && !same(units, window->wanted_pixels)) {
        window->wanted_pixels[0] = 0;
        return;
    }
    float scale = window->assumed_scale;
    if (!same(pixels, units)) {
        glfwGetWindowContentScale(window->handle, &scale, NULL);
    }
    for (int i = 0; i < 2; i++) {
        window->set_units[i] = (int)ceilf((float)window->wanted_pixels[i] / fmaxf(scale, 1));
    }
    if (!same(units, window->set_units)) {
        glfwSetWindowSize(window->handle, window->set_units[0], window->set_units[1]);
    }
}
