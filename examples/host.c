#include "host.h"

#include <clipspace/io/image.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_message(void *user, clip_log_level level, const char *message) {
    example_host *host = user;
    host->validation_errors += level == CLIP_LOG_VALIDATION;
    fprintf(stderr, "%s\n", message);
}

static bool read_count(const char *text, uint32_t *count) {
    char *end;
    const long value = strtol(text, &end, 10);
    *count = (uint32_t)value;
    return *end == '\0' && value > 0 && value <= 1000000;
}

static bool read_option(example_host *host, const char *name, const char *value) {
    if (strcmp(name, "-o") == 0) {
        host->picture = value;
        return true;
    }
    if (strcmp(name, "--keys") == 0) {
        return snprintf(host->keys, sizeof host->keys, "%s", value) < (int)sizeof host->keys;
    }
    return (strcmp(name, "--frames") == 0 && read_count(value, &host->last_frame)) ||
           (strcmp(name, "--height") == 0 && read_count(value, &host->height));
}

static bool read_options(example_host *host, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--validate") == 0) {
            host->validate = true;
        } else if (i + 1 < argc && read_option(host, argv[i], argv[i + 1])) {
            i++;
        } else {
            return clip_fail(&host->error, CLIP_ERROR_INVALID_ARGUMENT,
                             "usage: %s [-o FILE.png] [--frames N] [--height PIXELS] "
                             "[--keys CAPITALS] [--validate]",
                             argv[0]);
        }
    }
    host->width = host->height * 16 / 9;
    if (host->picture && host->last_frame == 0) {
        host->last_frame = 1;
    }
    return true;
}

bool host_open(example_host *host, int argc, char **argv, clip_vec3 eye, clip_vec3 target) {
    const clip_camera camera = {eye, target, .up = {0, 1, 0}, .fov_y = clip_radians(40)};
    *host = (example_host){
        .convention = CLIP_VULKAN,
        .orbit = clip_controller_start(camera, (clip_box){{-5, 0, -5}, {5, 3, 5}}),
        .height = 720,
    };
    if (!read_options(host, argc, argv)) {
        return false;
    }
    clip_vulkan_desc desc = {.validate = host->validate, .logger = {print_message, host}};
    if (!host->picture) {
        const clip_window_desc window = {.width = host->width, .height = host->height};
        host->window = clip_window_create(&window, &host->error);
        if (!host->window) {
            return false;
        }
        desc.surface = clip_window_surface(host->window);
    }
    host->renderer = clip_vulkan_create(&desc, &host->error);
    host->scene = host->renderer ? clip_scene_create(&host->error) : NULL;
    return host->scene;
}

static bool read_window(example_host *host) {
    const clip_input *input;
    do {
        input = clip_window_poll(host->window, 0); // It sleeps while the window is minimised.
    } while (!input->closed && (input->width == 0 || input->height == 0));

    size_t count = strlen(host->keys);
    for (uint32_t i = 0; i < input->event_count; i++) {
        const int key = input->events[i].kind == CLIP_EVENT_KEY ? input->events[i].key : 0;
        if (key == CLIP_KEY_ESCAPE) {
            return false;
        }
        if ((key == ' ' || (key >= 'A' && key <= 'Z')) && count + 1 < sizeof host->keys) {
            host->keys[count++] = (char)key;
            host->keys[count] = '\0';
        }
    }
    host->width = input->width;
    host->height = input->height;
    host->time += input->seconds;
    clip_controller_update(&host->orbit, &input->controls, input->seconds);
    return !input->closed;
}

bool host_next_frame(example_host *host) {
    if (host->last_frame != 0 && host->frame == host->last_frame) {
        return false;
    }
    if (host->frame++ > 0) {
        host->keys[0] = '\0';
    }
    if (host->window) {
        return read_window(host);
    }
    host->time = host->frame / 10.0;
    return true;
}

bool host_draw(example_host *host, clip_lighting lighting) {
    const clip_camera *camera = &host->orbit.camera;
    const clip_lens lens = clip_camera_lens(camera, (double)host->width / host->height,
                                            clip_scene_bounds(host->scene));
    const clip_view view = {
        .view_from_world = clip_camera_view(camera, host->convention.handedness),
        .clip_from_view = clip_projection(lens, host->convention),
        .convention = host->convention,
    };
    const clip_frame frame = {
        .width = host->width,
        .height = host->height,
        .scene = host->scene,
        .views = &view,
        .view_count = 1,
        .lighting = lighting,
        .multisample.samples = clip_renderer_device(host->renderer)->software ? 1 : 4,
    };
    return clip_renderer_draw(host->renderer, &frame, &host->error);
}

static bool write_picture(example_host *host) {
    const size_t count = (size_t)host->width * host->height;
    clip_color *pixels = malloc(count * sizeof *pixels);
    if (!pixels) {
        return clip_fail(&host->error, CLIP_ERROR_OUT_OF_MEMORY, "no memory for the picture");
    }
    const bool written = clip_renderer_read_color(host->renderer, pixels, count, &host->error) &&
                         clip_image_write_png(host->picture, host->width, host->height, pixels,
                                              CLIP_WRITE_REPLACE, &host->error);
    free(pixels);
    return written;
}

int host_close(example_host *host, bool ok) {
    ok = ok && (!host->picture || write_picture(host));
    if (!ok) {
        fprintf(stderr, "%s\n", host->error.message);
    }
    clip_scene_destroy(host->scene);
    clip_renderer_destroy(host->renderer);
    clip_window_destroy(host->window);
    return ok && host->validation_errors == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
