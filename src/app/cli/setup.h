// A setup: an API with its conventions, as users write it, such as "vulkan,reversed,d32f".
#ifndef APP_CLI_SETUP_H
#define APP_CLI_SETUP_H

#include "cli/names.h"
#include "cli/text.h"

#include <clipspace/core/error.h>
#include <clipspace/math/depth.h>
#include <clipspace/math/viewport.h>

typedef enum graphics_api {
    API_VULKAN,
    API_OPENGL,
    API_DIRECT3D,
    API_METAL,
    API_WEBGPU,
    API_COUNT
} graphics_api;

typedef struct app_setup {
    graphics_api api;
    clip_convention convention; // Vulkan with Y up is "flip-viewport".
    clip_depth_format format;
    mistake_id mistake;
} app_setup;

// Every word but the mistakes' names, ending in a null pointer.
extern const char *const setup_words[];

// The API's own range and Y direction; forward, d32f and right-handed.
app_setup setup_default(graphics_api api);

// Words may be in any case, and may be common synonyms such as gl, d3d12, reverse-z and lh.
bool parse_setup(const char *text, app_setup *setup, clip_error *error);

// The text with each misspelt word replaced by what was probably meant. It may still not parse.
phrase setup_respelt(const char *text);

// Whether a command can use the setup: only two APIs draw, and only drawing makes mistakes.
bool setup_suits(app_setup setup, const char *command, bool draws, clip_error *error);

// Both can be parsed again. In full: the API, range, direction and format, then whatever else is
// not the default. In short: the API and whatever is not the default.
phrase setup_in_full(app_setup setup);
phrase setup_in_short(app_setup setup);

// The word that stands for each of these in a setup.
const char *api_word(graphics_api api);
const char *range_word(clip_depth_range range);
const char *format_word(clip_depth_format format);
const char *handedness_word(clip_handedness handedness);

// Whether its depth range is not its API's own.
bool setup_needs_clip_control(app_setup setup);

// Whether Vulkan needs a negative viewport height.
bool setup_flips_viewport(app_setup setup);

// The whole of a picture, with the origin of the setup's API.
clip_viewport setup_viewport(app_setup setup, uint32_t width, uint32_t height);

#endif
