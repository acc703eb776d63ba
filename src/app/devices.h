// The program's renderers, one for each API, each opened when a setup first needs it.
#ifndef APP_DEVICES_H
#define APP_DEVICES_H

#include "cli/options.h"
#include "cli/terminal.h"

#include <clipspace/core/surface.h>
#include <clipspace/render/renderer.h>

// Start one as {.options = options}. It must not move once a renderer is open.
typedef struct app_devices {
    const app_options *options; // For --device and --validate.
    clip_surface surface;       // If set, the Vulkan renderer presents to it.
    log_tally tally;
    clip_renderer *vulkan, *opengl;
} app_devices;

// The renderer for API_VULKAN or API_OPENGL, or null.
clip_renderer *open_device(app_devices *devices, graphics_api api, clip_error *error);

// Whether two renderers, of either API, run on the same GPU.
bool same_device(const clip_device_info *a, const clip_device_info *b);

// Destroys the renderers. Returns `status`, or STATUS_FAILED if validation found an error.
exit_status close_devices(app_devices *devices, exit_status status);

#endif
