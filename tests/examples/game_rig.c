// Linked round the game, so that one run of a long script gives many pictures cheaply.
//
// With PICTURES=FOLDER, frame N is drawn only if FOLDER/N.png exists, and then replaces that file.
// With FOLDER/N-no-shadows.png or FOLDER/N-no-lamps.png it is also drawn without those.
// While the file named by GAMEPAD exists, a gamepad holds its left stick back and its button A
// down.
#include <clipspace/io/image.h>
#include <clipspace/render/renderer.h>
#include <clipspace/window/window.h>

#include <stdio.h>
#include <stdlib.h>

static bool exists(const char *path) {
    FILE *file = path ? fopen(path, "rb") : NULL;
    return file && fclose(file) == 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
__typeof__(clip_renderer_draw) __real_clip_renderer_draw, __wrap_clip_renderer_draw;
__typeof__(clip_window_gamepad) __real_clip_window_gamepad, __wrap_clip_window_gamepad;

static bool draw_if_wanted(clip_renderer *renderer, const clip_frame *frame, int number,
                           const char *suffix, clip_error *error) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%d%s.png", getenv("PICTURES"), number, suffix);
    if (!exists(path)) {
        return true;
    }
    const size_t count = (size_t)frame->width * frame->height;
    clip_color *pixels = malloc(count * sizeof *pixels);
    const bool ok =
        pixels && __real_clip_renderer_draw(renderer, frame, error) &&
        clip_renderer_read_color(renderer, pixels, count, error) &&
        clip_image_write_png(path, frame->width, frame->height, pixels, CLIP_WRITE_REPLACE, error);
    free(pixels);
    return ok;
}

bool __wrap_clip_renderer_draw(clip_renderer *renderer, const clip_frame *frame,
                               clip_error *error) {
    static int number;
    if (!getenv("PICTURES")) {
        return __real_clip_renderer_draw(renderer, frame, error);
    }
    number++;
    clip_frame no_shadows = *frame, no_lamps = *frame;
    no_shadows.lighting.shadows = false;
    no_lamps.light_count = 0;
    return draw_if_wanted(renderer, &no_shadows, number, "-no-shadows", error) &&
           draw_if_wanted(renderer, &no_lamps, number, "-no-lamps", error) &&
           draw_if_wanted(renderer, frame, number, "", error);
}

clip_gamepad __wrap_clip_window_gamepad(const clip_window *window, uint32_t index) {
    const clip_gamepad held = {.connected = true, .buttons = CLIP_GAMEPAD_A, .left_stick = {0, -1}};
    return exists(getenv("GAMEPAD")) ? held : __real_clip_window_gamepad(window, index);
}
// NOLINTEND(bugprone-reserved-identifier)
