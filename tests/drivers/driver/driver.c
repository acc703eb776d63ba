// The played driver's entry point, its objections and its faults.
#include "hooks.h"

#include <stdarg.h>
#include <stdio.h>

played_driver driver;

void driver_reset(void) {
    driver = (played_driver){
        .gpus = {{"Played GPU"}},
        .window = {.size = {48, 32},
                   .min_images = 2,
                   .max_images = 8,
                   .formats = {{VK_FORMAT_B8G8R8A8_SRGB}, {VK_FORMAT_B8G8R8A8_UNORM}},
                   .other_mode = VK_PRESENT_MODE_FIFO_RELAXED_KHR,
                   .alphas = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR},
        .bias_scale = 1,
    };
}

bool require(bool rule, const char *format, ...) {
    if (!rule) {
        va_list values;
        va_start(values, format);
        vsnprintf(driver.last_objection, sizeof driver.last_objection, format, values);
        va_end(values);
        if (driver.objections++ < 5 && !driver.quiet) {
            fprintf(stderr, "objection: %s\n", driver.last_objection);
        }
    }
    return rule;
}

static void write_log(void *user, clip_log_level level, const char *message) {
    (void)user;
    require(level == CLIP_LOG_INFO, "%s", message);
}

clip_logger driver_logger(void) {
    return (clip_logger){.write = write_log};
}

VkResult fault_for(const char *hook_name, int risks) {
    played_fault *fault = &driver.fault;
    const int risk = fault->result == VK_ERROR_DEVICE_LOST        ? LOST_DEVICE
                     : fault->result == VK_ERROR_SURFACE_LOST_KHR ? LOST_SURFACE
                                                                  : NO_MEMORY;
    if (!(risks & risk)) {
        return VK_SUCCESS;
    }
    if (fault->countdown > 0 && --fault->countdown == 0) {
        fault->struck = hook_name;
        return fault->result;
    }
    return fault->struck && risk != NO_MEMORY ? fault->result : VK_SUCCESS;
}

VkResult list_items(const void *items, uint32_t count, size_t size, uint32_t *room, void *out) {
    *room = out && *room < count ? *room : count;
    if (out) {
        memcpy(out, items, *room * size);
    }
    return *room < count ? VK_INCOMPLETE : VK_SUCCESS;
}

// A hook stands in only for a function that exists, so one from an extension that was not enabled
// is null here as it is on a real driver.
static PFN_vkVoidFunction find_hook(const char *name, PFN_vkVoidFunction real) {
    const hook *const tables[] = {GPU_HOOKS,     DEVICE_HOOKS,   OBJECT_HOOKS,
                                  MEMORY_HOOKS,  QUEUE_HOOKS,    SWAPCHAIN_HOOKS,
                                  COMMAND_HOOKS, PIPELINE_HOOKS, NULL};
    for (size_t i = 0; real && tables[i]; i++) {
        for (const hook *entry = tables[i]; entry->name; entry++) {
            if (strcmp(entry->name, name) == 0) {
                return entry->function;
            }
        }
    }
    return real;
}

static PFN_vkVoidFunction find_device_function(VkDevice device, const char *name) {
    return find_hook(name, vkGetDeviceProcAddr(device, name));
}

static PFN_vkVoidFunction find_instance_function(VkInstance instance, const char *name) {
    return strcmp(name, "vkGetDeviceProcAddr") == 0
               ? (PFN_vkVoidFunction)find_device_function
               : find_hook(name, vkGetInstanceProcAddr(instance, name));
}

clip_vulkan_desc driver_desc(bool window) {
    return (clip_vulkan_desc){
        .surface = window ? played_surface() : (clip_surface){0},
        .validate = true,
        .logger = driver_logger(),
        .loader = find_instance_function,
    };
}
