#include "choice.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

// The GPUs worth trying, best first.
typedef struct shortlist {
    VkPhysicalDevice handles[CLIP_VK_MAX_ADAPTERS];
    int ranks[CLIP_VK_MAX_ADAPTERS];
    uint32_t count;
    char report[800];   // Every GPU by index and name, with what it lacks.
    clip_error failure; // The first one; CLIP_OK if no call has failed.
} shortlist;

static int rank(const clip_vk_adapter *adapter) {
    const int one_queue = adapter->graphics_family == adapter->present_family;
    switch (adapter->properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 8 + one_queue;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 6 + one_queue;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return 2 + one_queue;
    default:
        return 4 + one_queue;
    }
}

static bool is_wanted(const char *wanted, uint32_t index, const char *name) {
    // A short number is an index; a long one, such as 4090, is part of a name.
    const size_t digits = strspn(wanted, "0123456789");
    if (digits > 0 && digits <= 2 && !wanted[digits]) {
        return strtoul(wanted, NULL, 10) == index;
    }
    for (; *name; name++) {
        size_t i = 0;
        while (wanted[i] && tolower((unsigned char)wanted[i]) == tolower((unsigned char)name[i])) {
            i++;
        }
        if (!wanted[i]) {
            return true;
        }
    }
    return false;
}

static void insert_by_rank(shortlist *list, const clip_vk_adapter *adapter) {
    uint32_t i = list->count++;
    for (; i > 0 && list->ranks[i - 1] < rank(adapter); i--) {
        list->handles[i] = list->handles[i - 1];
        list->ranks[i] = list->ranks[i - 1];
    }
    list->handles[i] = adapter->handle;
    list->ranks[i] = rank(adapter);
}

// The user hears of a GPU that fails, since the next one may be far slower.
static void note_failure(shortlist *list, const clip_vk_instance *instance, const char *name,
                         const clip_error *failure, bool others) {
    if (others) {
        clip_log(&instance->logger, CLIP_LOG_WARNING, "cannot use %s: %s", name, failure->message);
    }
    if (list->failure.status == CLIP_OK) {
        list->failure = *failure;
    }
}

static bool make_shortlist(const clip_vk_instance *instance, const char *wanted, shortlist *list,
                           clip_error *error) {
    VkPhysicalDevice handles[CLIP_VK_MAX_ADAPTERS];
    const uint32_t count = clip_vk_list_adapters(instance, handles, error);
    for (uint32_t i = 0; i < count; i++) {
        clip_vk_adapter adapter;
        clip_error failure;
        const bool answered = clip_vk_examine_adapter(instance, handles[i], &adapter, &failure);
        const clip_device_info *info = &adapter.info;
        const bool asked_for = !wanted || is_wanted(wanted, i, info->name);
        const size_t used = strlen(list->report);
        snprintf(list->report + used, sizeof list->report - used, "%s%u, %.100s, %.200s",
                 used ? "; " : "", i, info->name,
                 info->unusable[0] ? info->unusable : "can be used");
        if (asked_for && !answered) {
            note_failure(list, instance, info->name, &failure, count > 1 && !wanted);
        } else if (info->unusable[0]) {
            clip_log(&instance->logger, CLIP_LOG_INFO, "%s %s", info->name, info->unusable);
        } else if (asked_for) {
            insert_by_rank(list, &adapter);
        }
    }
    return count > 0;
}

bool clip_vk_choose_device(clip_vk_device *device, clip_vk_swapchain *swapchain,
                           const clip_vulkan_desc *desc, clip_error *error) {
    const clip_vk_instance *instance = &device->instance;
    shortlist list = {0};
    if (!clip_vk_instance_create(&device->instance, desc, error) ||
        !make_shortlist(instance, desc->device, &list, error)) {
        return false;
    }
    for (uint32_t i = 0; i < list.count; i++) {
        // The first frame would build the swapchain anyway, but too late to try another GPU.
        const bool others = i + 1 < list.count;
        *swapchain = (clip_vk_swapchain){.window = desc->surface, .no_vsync = desc->no_vsync};
        clip_error failure;
        if (clip_vk_examine_adapter(instance, list.handles[i], &device->adapter, &failure) &&
            clip_vk_device_create(device, &failure) &&
            (!others || !instance->surface ||
             clip_vk_swapchain_prepare(swapchain, device, &failure))) {
            return true;
        }
        note_failure(&list, instance, device->adapter.info.name, &failure, others);
        if (device->handle) {
            clip_vk_swapchain_destroy(swapchain, device);
            clip_vk_device_destroy(device);
        }
    }
    if (list.failure.status != CLIP_OK) {
        return clip_fail(error, list.failure.status, "%s", list.failure.message);
    }
    return desc->device ? clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                                    "no usable Vulkan device matches \"%s\". Device %s",
                                    desc->device, list.report)
                        : clip_fail(error, CLIP_ERROR_NO_DRIVER,
                                    "no Vulkan device can be used. Device %s", list.report);
}
