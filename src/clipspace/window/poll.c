// Waiting for input and handing it over.
#include "glfw.h"

#include <clipspace/core/clock.h>
#include <clipspace/math/vector.h>

// A poll returns as soon as it has an event. One that goes on for this long is being held up.
static const double HELD_UP_SECONDS = 0.01;

static const clip_input *deliver(clip_window *window, double seconds) {
    clip_input *input = &clip_window_receiver(window->handle)->input;
    clip_window_size(window, &input->width, &input->height);
    input->closed = glfwWindowShouldClose(window->handle);
    input->seconds = seconds;
    input->events = window->events;
    glfwGetWindowContentScale(window->handle, NULL, &input->scale);
    input->scale = input->scale > 0 ? input->scale : 1;
    clip_window_read_held_keys(window);
    window->last_poll = clip_seconds();
    window->delivered = true;
    return input;
}

void clip_window_set_redraw(clip_window *window,
                            void (*redraw)(void *user, const clip_input *input), void *user) {
    window->redraw = redraw;
    window->redraw_user = user;
}

void clip_window_redraw_if_held_up(clip_window *window) {
    if (!window->redraw || !window->polling) {
        return;
    }
    const double now = clip_seconds();
    window->first_refresh = fmin(window->first_refresh, now);
    if (now - window->first_refresh >= HELD_UP_SECONDS) {
        const double since = fmax(window->last_poll, window->first_refresh); // Not time asleep.
        window->polling = false; // Drawing may itself cause a refresh.
        window->redraw(window->redraw_user, deliver(window, now - since));
        window->polling = true;
    }
}

// How long a poll that has found nothing may sleep.
static double time_to_sleep(clip_window *window, double timeout) {
    clip_input *input = &clip_window_receiver(window->handle)->input;
    if (input->event_count || input->damaged || glfwWindowShouldClose(window->handle)) {
        return 0;
    }
    clip_window_size(window, &input->width, &input->height);
    clip_window_read_held_keys(window);
    if (input->width == 0) {
        return timeout > 0 ? timeout : 0.1;
    }
    return clip_vec3_length(input->controls.move) > 0 ? 0 : timeout; // A held key sends no event.
}

const clip_input *clip_window_poll(clip_window *window, double timeout) {
    window->polling = true;
    window->first_refresh = INFINITY;
    glfwPollEvents();
    const double seconds = clip_seconds() - window->last_poll;
    // What `redraw` did may have changed how long the caller wants to sleep.
    timeout = window->first_refresh < window->last_poll ? 0 : time_to_sleep(window, timeout);
    window->first_refresh = INFINITY;
    if (timeout > 0 && isinf(timeout)) {
        glfwWaitEvents();
    } else if (timeout > 0) {
        glfwWaitEventsTimeout(timeout);
    }
    window->polling = false;
    clip_window_keep_pixel_size(window);
    return deliver(window, seconds);
}
