// Private: GLFW, and the window's state.
#ifndef CLIPSPACE_WINDOW_GLFW_H
#define CLIPSPACE_WINDOW_GLFW_H

#include "window.h"

#include <clipspace/core/report.h>

#include <vulkan/vulkan_core.h> // With this first, GLFW declares its Vulkan functions.
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

enum { CLIP_MAX_EVENTS = 256 };

struct clip_window {
    GLFWwindow *handle;
    clip_input input;
    clip_event events[CLIP_MAX_EVENTS];
    char dropped[4096];
    bool delivered; // `input` has been seen, and is to be cleared before more is added.
    double last_poll;
    clip_vec2 cursor;
    bool buttons[3];
    bool whole_keyboard;
    int held[GLFW_KEY_LAST + 1]; // For each of GLFW's keys, our name for it while it is down.

    void (*redraw)(void *user, const clip_input *input);
    void *redraw_user;
    bool polling;
    double first_refresh; // In this poll, by clip_seconds; infinite until there is one.

    int wanted_pixels[2]; // The framebuffer's size, for `in_pixels`; 0 once the user has chosen.
    int set_units[2];     // The window's size, as we last set it.
    float assumed_scale;
};

// input.c. The clip_window for a GLFW callback. It first clears any input that a poll has already
// returned.
clip_window *clip_window_receiver(GLFWwindow *handle);

// input.c. Completes an event with the cursor, the time and GLFW's modifier bits, and lists it.
void clip_window_add_event(clip_window *window, clip_event event, int mods);

// keys.c. Sets the keyboard's callbacks.
void clip_window_listen_to_keys(clip_window *window);

// input.c. Adds to the controls what the keys that are held ask for.
void clip_window_read_held_keys(clip_window *window);

// poll.c. For callbacks: calls `redraw` if the system is not letting the poll return.
void clip_window_redraw_if_held_up(clip_window *window);

// input.c. Sets the window's callbacks.
void clip_window_listen(clip_window *window);

// size.c. Asks for a framebuffer of this size; keeps it so through changes of scale.
void clip_window_want_pixel_size(clip_window *window, uint32_t width, uint32_t height);
void clip_window_keep_pixel_size(clip_window *window);

// size.c. The framebuffer's size, or 0 while minimised.
void clip_window_size(const clip_window *window, uint32_t *width, uint32_t *height);

#endif
