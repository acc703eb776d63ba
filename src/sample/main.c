// Step 6: the window, its input, and the loop that draws until it is closed.
#include "sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct app {
    struct renderer renderer;
    struct scene scene;
    clip_convention convention;
    bool convert;
    double cursor_x, cursor_y;
    uint64_t frame_limit;
};

void fail(const char *message) {
    fprintf(stderr, "clipspace-sample: %s\n", message);
    exit(EXIT_FAILURE);
}

VkResult check_result(VkResult result, const char *call) {
    if (result < VK_SUCCESS) {
        fprintf(stderr, "%.*s returned %d\n", (int)strcspn(call, "("), call, result);
        fail(result >= VK_ERROR_OUT_OF_DEVICE_MEMORY ? "out of memory"
             : result == VK_ERROR_DEVICE_LOST        ? "the GPU was lost"
             : result == VK_ERROR_SURFACE_LOST_KHR   ? "the window's surface was lost"
             : result == VK_ERROR_LAYER_NOT_PRESENT  ? "the validation layer is not installed"
                                                     : "a Vulkan call failed");
    }
    return result;
}

static void show_title(GLFWwindow *window, const struct app *app) {
    char title[128];
    snprintf(title, sizeof title, "clipspace sample - [R] %s depth, [Y] flip in the %s, [C] %s",
             app->convention.reversed ? "reversed" : "forward", app->convention.y == CLIP_Y_UP ? "viewport" : "matrix",
             app->convert ? "converted" : "NOT CONVERTED");
    glfwSetWindowTitle(window, title);
}

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers) {
    (void)modifiers;
    struct app *app = glfwGetWindowUserPointer(window);
    const char *name = glfwGetKeyName(key, scancode); // Its letter on this keyboard, if that is a Latin one.
    const int letter = name && strlen(name) == 1 ? *name : key - GLFW_KEY_A + 'a';
    if (action == GLFW_PRESS && key == GLFW_KEY_ESCAPE) {
        glfwSetWindowShouldClose(window, GLFW_TRUE);
    } else if (action == GLFW_PRESS) {
        app->convention.reversed ^= letter == 'r';
        app->convention.y ^= letter == 'y'; // Between CLIP_Y_DOWN and CLIP_Y_UP.
        app->convert ^= letter == 'c';
        show_title(window, app);
    }
}

static void on_cursor(GLFWwindow *window, double x, double y) {
    struct app *app = glfwGetWindowUserPointer(window);
    if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS) {
        camera_orbit(&app->scene, 0.005 * (app->cursor_x - x), 0.005 * (y - app->cursor_y), 1);
    }
    app->cursor_x = x, app->cursor_y = y;
}

static void on_scroll(GLFWwindow *window, double x, double y) {
    struct app *app = glfwGetWindowUserPointer(window);
    camera_orbit(&app->scene, 0.05 * x, 0, pow(0.9, y));
}

// This is also the refresh callback: Windows stays inside its event loop during a resize.
static void draw(GLFWwindow *window) {
    struct app *app = glfwGetWindowUserPointer(window);
    struct renderer *r = &app->renderer;
    if (r->frames_drawn < app->frame_limit && swapchain_update(&r->device, &r->swapchain, window)) {
        scene_animate(&app->scene, glfwGetTime());
        frame_draw(r, &app->scene, app->convention, app->convert);
    }
}

static void run(GLFWwindow *window, struct app *app) {
    glfwSetWindowUserPointer(window, app);
    glfwSetKeyCallback(window, on_key);
    glfwSetCursorPosCallback(window, on_cursor);
    glfwSetScrollCallback(window, on_scroll);
    glfwSetWindowRefreshCallback(window, draw);
    show_title(window, app);
    while (!glfwWindowShouldClose(window) && app->renderer.frames_drawn < app->frame_limit) {
        const double start = glfwGetTime();
        const uint64_t drawn_before = app->renderer.frames_drawn;
        draw(window);
        // FIFO waits for the display. Nothing waits with MAILBOX or while minimised, so sleep then.
        const bool fifo = app->renderer.swapchain.present_mode == VK_PRESENT_MODE_FIFO_KHR;
        const double pause = app->renderer.frames_drawn == drawn_before ? 0.05 : fifo ? 0 : 1.0 / 120;
        for (double left; (left = start + pause - glfwGetTime()) > 0;) {
            glfwWaitEventsTimeout(left);
        }
        glfwPollEvents();
    }
}

static GLFWwindow *open_window(void) {
    if (volkInitialize() != VK_SUCCESS) {
        fail("found no Vulkan loader: install a Vulkan driver");
    }
#if GLFW_VERSION_MAJOR > 3 || GLFW_VERSION_MINOR >= 4
    glfwInitVulkanLoader(vkGetInstanceProcAddr); // On macOS, GLFW might find another loader.
#endif
    GLFWwindow *window = NULL;
    if (glfwInit()) {
        glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
        glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
#ifdef GLFW_WAYLAND_APP_ID
        glfwWindowHintString(GLFW_WAYLAND_APP_ID, "clipspace-sample");
#endif
        window = glfwCreateWindow(960, 600, "clipspace sample", NULL, NULL);
    }
    if (!window) {
        const char *reason;
        fail(glfwGetError(&reason) ? reason : "cannot open a window");
    }
    return window;
}

int main(int argc, char **argv) {
    struct app app = {.convention = CLIP_VULKAN, .convert = true, .frame_limit = UINT64_MAX};
    bool validate = false;
    for (int i = 1; i < argc; i++) {
        const char *value = i + 1 < argc ? argv[i + 1] : "";
        if (strcmp(argv[i], "--validate") == 0) {
            validate = true;
        } else if (strcmp(argv[i], "--frames") == 0 && *value && !value[strspn(value, "0123456789")]) {
            app.frame_limit = strtoull(argv[++i], NULL, 10);
        } else {
            fputs("Usage: clipspace-sample [--frames N] [--validate]\n", stderr);
            return strcmp(argv[i], "--help") == 0 ? EXIT_SUCCESS : 2;
        }
    }
    GLFWwindow *window = open_window();
    struct renderer *r = &app.renderer;
    device_create(&r->device, window, validate);
    r->swapchain = swapchain_choose_formats(&r->device);
    r->pipeline = pipeline_create(&r->device, &r->swapchain);
    app.scene = scene_create(&r->device);
    for (uint32_t i = 0; i < COUNT(r->frames); i++) {
        frame_create(r, &r->frames[i]);
    }
    run(window, &app);
    CHECK(vkDeviceWaitIdle(r->device.handle));
    for (uint32_t i = 0; i < COUNT(r->frames); i++) {
        frame_destroy(&r->device, &r->frames[i]);
    }
    buffer_destroy(&r->device, app.scene.vertices);
    pipeline_destroy(&r->device, &r->pipeline);
    swapchain_destroy(&r->device, &r->swapchain);
    device_destroy(&r->device);
    glfwTerminate();
    return r->device.validation_messages == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
