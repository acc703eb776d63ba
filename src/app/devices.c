#include "devices.h"

#include <clipspace/opengl/opengl.h>
#include <clipspace/vulkan/vulkan.h>
#include <clipspace/window/window.h>

#include <string.h>

clip_renderer *open_device(app_devices *devices, graphics_api api, clip_error *error) {
    const bool validate = devices->options->given[OPTION_VALIDATE];
    const clip_logger logger = terminal_logger(&devices->tally);
    if (api == API_OPENGL && !devices->opengl) {
        const clip_opengl_desc desc = {
            .fallback = clip_window_gl_source(), .validate = validate, .logger = logger};
        devices->opengl = clip_opengl_create(&desc, error);
    } else if (api != API_OPENGL && !devices->vulkan) {
        const clip_vulkan_desc desc = {.surface = devices->surface,
                                       .device = devices->options->device,
                                       .validate = validate,
                                       .logger = logger};
        devices->vulkan = clip_vulkan_create(&desc, error);
    }
    return api == API_OPENGL ? devices->opengl : devices->vulkan;
}

// The length of a name without what a driver appends: " (RADV NAVI21)", or "/PCIe/SSE2".
static size_t model_name_length(const char *name) {
    const char *bracket = strstr(name, " (");
    const size_t slash = strcspn(name, "/");
    return bracket && (size_t)(bracket - name) < slash ? (size_t)(bracket - name) : slash;
}

// A driver may also put its maker in front, as in "Mesa Intel(R) Xe Graphics". Zink puts the whole
// name of the Vulkan device in brackets.
static bool name_includes(const char *longer, const char *shorter) {
    const size_t whole = model_name_length(longer), end = model_name_length(shorter);
    return (end > 0 && end <= whole && memcmp(longer + whole - end, shorter, end) == 0) ||
           strstr(longer, phrase_of("(%s", shorter).text);
}

// Software drivers make their UUIDs up, and not alike in both APIs.
static bool has_true_uuid(const clip_device_info *device) {
    static const uint8_t unknown[sizeof device->uuid] = {0};
    return !device->software && memcmp(device->uuid, unknown, sizeof unknown) != 0;
}

bool same_device(const clip_device_info *a, const clip_device_info *b) {
    if (has_true_uuid(a) && has_true_uuid(b)) {
        return memcmp(a->uuid, b->uuid, sizeof a->uuid) == 0;
    }
    return name_includes(a->name, b->name) || name_includes(b->name, a->name);
}

exit_status close_devices(app_devices *devices, exit_status status) {
    clip_renderer_destroy(devices->opengl);
    clip_renderer_destroy(devices->vulkan);
    devices->opengl = devices->vulkan = NULL;
    return status_after_validation(&devices->tally, status);
}
