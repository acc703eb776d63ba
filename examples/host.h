// What the game and the engine example share: a scene, a renderer and an orbit camera, in a window
// or, with -o, off screen. viewer.c shows the same steps in one piece.
#ifndef EXAMPLES_HOST_H
#define EXAMPLES_HOST_H

#include <clipspace/vulkan/vulkan.h>
#include <clipspace/window/window.h>

typedef struct example_host {
    clip_scene *scene;
    clip_renderer *renderer;
    clip_convention convention;
    clip_error error;
    clip_window *window; // Null off screen.
    uint32_t width, height;
    uint32_t frame; // Counted from 1.
    double time;    // Seconds since the start. Off screen, each frame adds 0.1.
    char keys[256]; // The letters and spaces pressed since the last frame. --keys gives the first.

    // The remaining fields are private to host.c.
    clip_controller orbit;
    const char *picture;
    uint32_t last_frame;
    bool validate;
    _Atomic unsigned validation_errors;
} example_host;

// Reads the command line and opens everything. Call host_close whether or not this succeeds.
bool host_open(example_host *host, int argc, char **argv, clip_vec3 eye, clip_vec3 target);

// Gathers the next frame's input, or returns false when it is time to stop.
bool host_next_frame(example_host *host);

// Draws the scene from the orbit camera.
bool host_draw(example_host *host, clip_lighting lighting);

// Writes the picture if `ok`, or else prints the error; frees everything; returns the exit status.
int host_close(example_host *host, bool ok);

#endif
