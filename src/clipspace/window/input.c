// GLFW's callbacks, gathered into a list of events and into a camera's controls.
#include "glfw.h"

#include <clipspace/core/clock.h>
#include <clipspace/math/vector.h>

#include <stdio.h>

// Polling one window runs the callbacks of all, so input is cleared when more arrives, and not
// simply at each poll.
clip_window *clip_window_receiver(GLFWwindow *handle) {
    clip_window *window = glfwGetWindowUserPointer(handle);
    if (window->delivered) {
        window->input = (clip_input){0};
        window->delivered = false;
    }
    return window;
}

static bool held(const clip_window *window, int key) {
    return glfwGetKey(window->handle, key) == GLFW_PRESS;
}

static bool shift_held(const clip_window *window) {
    return held(window, GLFW_KEY_LEFT_SHIFT) || held(window, GLFW_KEY_RIGHT_SHIFT);
}

void clip_window_add_event(clip_window *window, clip_event event, int mods) {
    uint32_t *count = &window->input.event_count;
    // Only the end of a run of moves matters.
    if (event.kind == CLIP_EVENT_MOVE && *count > 0 &&
        window->events[*count - 1].kind == event.kind) {
        --*count;
    }
    event.cursor = window->cursor;
    event.shift = mods & GLFW_MOD_SHIFT;
    event.control = mods & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER);
    event.alt = mods & GLFW_MOD_ALT;
    event.time = clip_seconds();
    if (*count < CLIP_MAX_EVENTS) {
        window->events[(*count)++] = event;
    }
}

// The cursor is in the desktop's units, of which a HiDPI framebuffer has several to the pixel.
static clip_vec2 to_pixels(GLFWwindow *handle, double x, double y) {
    int width, height, pixels_wide, pixels_high;
    glfwGetWindowSize(handle, &width, &height);
    glfwGetFramebufferSize(handle, &pixels_wide, &pixels_high);
    return width > 0 && height > 0
               ? clip_v2((float)(x * pixels_wide / width), (float)(y * pixels_high / height))
               : clip_v2(0, 0);
}

static void on_cursor(GLFWwindow *handle, double x, double y) {
    clip_window *window = clip_window_receiver(handle);
    const clip_vec2 cursor = to_pixels(handle, x, y);
    uint32_t width, height;
    clip_window_size(window, &width, &height);
    const clip_vec2 moved =
        clip_vec2_scale(clip_vec2_sub(cursor, window->cursor), height ? 1 / (float)height : 0);
    clip_controls *controls = &window->input.controls;
    if (window->buttons[CLIP_BUTTON_RIGHT]) {
        controls->look = clip_vec2_add(controls->look, moved);
    } else if (window->buttons[CLIP_BUTTON_LEFT] || window->buttons[CLIP_BUTTON_MIDDLE]) {
        clip_vec2 *drag = shift_held(window) ? &controls->pan : &controls->orbit;
        *drag = clip_vec2_add(*drag, moved);
    }
    window->cursor = cursor;
    clip_window_add_event(window, (clip_event){.kind = CLIP_EVENT_MOVE}, 0);
}

static void on_button(GLFWwindow *handle, int button, int action, int mods) {
    _Static_assert(GLFW_MOUSE_BUTTON_RIGHT == CLIP_BUTTON_RIGHT &&
                       GLFW_MOUSE_BUTTON_MIDDLE == CLIP_BUTTON_MIDDLE,
                   "numbered alike");
    if (button > GLFW_MOUSE_BUTTON_MIDDLE) {
        return;
    }
    clip_window *window = clip_window_receiver(handle);
    const bool down = action == GLFW_PRESS;
    window->buttons[button] = down;
    if (button ==
        GLFW_MOUSE_BUTTON_RIGHT) { // While flying, the screen's edge must not stop the mouse.
        glfwSetInputMode(handle, GLFW_CURSOR, down ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL);
        double x, y;
        glfwGetCursorPos(handle, &x, &y);
        window->cursor = to_pixels(handle, x, y);
    }
    const clip_event_kind kind = down ? CLIP_EVENT_PRESS : CLIP_EVENT_RELEASE;
    clip_window_add_event(window, (clip_event){.kind = kind, .button = (clip_button)button}, mods);
}

bool clip_window_button_held(const clip_window *window, clip_button button) {
    return (unsigned)button <= CLIP_BUTTON_MIDDLE && window->buttons[button];
}

static void on_scroll(GLFWwindow *handle, double x, double y) {
    (void)x;
    clip_window *window = clip_window_receiver(handle);
    window->input.controls.zoom += (float)y;
    clip_window_add_event(window, (clip_event){.kind = CLIP_EVENT_WHEEL, .wheel = (float)y}, 0);
}

static void on_drop(GLFWwindow *handle, int count, const char **paths) {
    clip_window *window = clip_window_receiver(handle);
    if (count > 0) {
        snprintf(window->dropped, sizeof window->dropped, "%s", paths[0]);
        clip_window_add_event(window,
                              (clip_event){.kind = CLIP_EVENT_DROP, .path = window->dropped}, 0);
    }
}

static void on_damage(GLFWwindow *handle) {
    clip_window_receiver(handle)->input.damaged = true;
}

static void on_resize(GLFWwindow *handle, int width, int height) {
    (void)width, (void)height;
    on_damage(handle);
}

// Only a move that holds up the poll needs drawing.
static void on_move(GLFWwindow *handle, int x, int y) {
    (void)x, (void)y;
    clip_window_redraw_if_held_up(clip_window_receiver(handle));
}

static void on_refresh(GLFWwindow *handle) {
    on_damage(handle);
    clip_window_redraw_if_held_up(clip_window_receiver(handle));
}

static void on_iconify(GLFWwindow *handle, int iconified) {
    (void)iconified;
    on_damage(handle);
}

static void on_scale(GLFWwindow *handle, float x, float y) {
    (void)x, (void)y;
    on_damage(handle);
}

void clip_window_listen(clip_window *window) {
    GLFWwindow *handle = window->handle;
    glfwSetWindowUserPointer(handle, window);
    glfwSetCursorPosCallback(handle, on_cursor);
    glfwSetMouseButtonCallback(handle, on_button);
    glfwSetScrollCallback(handle, on_scroll);
    clip_window_listen_to_keys(window);
    glfwSetDropCallback(handle, on_drop);
    glfwSetWindowRefreshCallback(handle, on_refresh);
    glfwSetWindowPosCallback(handle, on_move);
    glfwSetFramebufferSizeCallback(handle, on_resize);
    glfwSetWindowIconifyCallback(handle, on_iconify);
    glfwSetWindowContentScaleCallback(handle, on_scale);
    double x, y;
    glfwGetCursorPos(handle, &x, &y);
    window->cursor = to_pixels(handle, x, y);
}

static float axis(const clip_window *window, int negative, int positive) {
    return (float)(held(window, positive) - held(window, negative));
}

static clip_vec3 flight(const clip_window *window) {
    if (!window->buttons[CLIP_BUTTON_RIGHT]) {
        return clip_v3(0, 0, 0);
    }
    return clip_v3(axis(window, GLFW_KEY_A, GLFW_KEY_D), axis(window, GLFW_KEY_Q, GLFW_KEY_E),
                   axis(window, GLFW_KEY_S, GLFW_KEY_W));
}

void clip_window_read_held_keys(clip_window *window) {
    window->input.controls.move = flight(window);
    window->input.controls.fast = window->buttons[CLIP_BUTTON_RIGHT] && shift_held(window);
}
