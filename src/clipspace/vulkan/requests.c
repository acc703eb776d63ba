#include "requests.h"

#include <stdlib.h>

// Every structure of features is a header and then a VkBool32 for each feature.
enum { MOST_FEATURES = 64 };

typedef struct feature_link {
    VkStructureType type;
    struct feature_link *next;
    VkBool32 flags[MOST_FEATURES];
} feature_link;

typedef struct feature_group {
    const char *extension; // Null for the core's, which come first.
    VkStructureType type;
    const char *names; // Each followed by a space.
} feature_group;

static const feature_group GROUPS[] = {
#include "feature_names.inc"
};

// The feature's number within the group, or -1.
static int find_member(const feature_group *group, const char *name) {
    const size_t length = strlen(name);
    const char *member = group->names;
    for (int i = 0; *member && i < MOST_FEATURES; i++, member = strchr(member, ' ') + 1) {
        if (strncmp(member, name, length) == 0 && member[length] == ' ') {
            return i;
        }
    }
    return -1;
}

// The first group that has the feature, among the core's and those of enabled extensions.
static const feature_group *find_group(const clip_vk_enabled *enabled, const char *name) {
    for (size_t i = 0; i < CLIP_COUNT(GROUPS); i++) {
        const feature_group *group = &GROUPS[i];
        if ((!group->extension || clip_vk_lists(&enabled->extensions, group->extension)) &&
            find_member(group, name) >= 0) {
            return group;
        }
    }
    return NULL;
}

static feature_link *find_link(const clip_vk_enabled *enabled, VkStructureType type) {
    feature_link *link = enabled->features.pNext;
    while (link && link->type != type) {
        link = link->next;
    }
    return link;
}

static bool is_head(const feature_group *group) {
    return group->type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
}

// Turns on one feature of a group if it is offered, or with -1 all that are.
static bool enable_features(clip_vk_enabled *enabled, VkPhysicalDevice device,
                            const feature_group *group, int member) {
    if (is_head(group)) {
        const size_t at = (size_t)member * sizeof(VkBool32);
        memcpy((uint8_t *)&enabled->features.features + at, (uint8_t *)&enabled->all_features + at,
               sizeof(VkBool32));
        return true;
    }
    feature_link offered = {.type = group->type};
    VkPhysicalDeviceFeatures2 query = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                       .pNext = &offered};
    enabled->instance->vkGetPhysicalDeviceFeatures2(device, &query);
    feature_link *link = find_link(enabled, group->type);
    if (!link) {
        link = malloc(sizeof *link);
        if (!link) {
            return false;
        }
        *link = (feature_link){group->type, .next = enabled->features.pNext};
        enabled->features.pNext = link;
    }
    for (int i = 0; i < MOST_FEATURES; i++) {
        link->flags[i] |= (member < 0 || member == i) && offered.flags[i];
    }
    return true;
}

static bool list_extensions(clip_vk_enabled *enabled, VkPhysicalDevice device, clip_error *error) {
    clip_vk_extensions *list = &enabled->offered;
    if (!VK_TRY(enabled->instance, error, vkEnumerateDeviceExtensionProperties, device, NULL,
                &list->count, NULL)) {
        return false;
    }
    list->items = calloc(list->count + 1, sizeof *list->items);
    return list->items ? VK_TRY(enabled->instance, error, vkEnumerateDeviceExtensionProperties,
                                device, NULL, &list->count, list->items)
                       : clip_out_of_memory(error, "the list of Vulkan extensions");
}

// Some extensions that have joined the core may be enabled only together with a feature.
static const char *const IMPLIED[][2] = {
    {"VK_KHR_shader_draw_parameters", "shaderDrawParameters"},
    {"VK_KHR_draw_indirect_count", "drawIndirectCount"},
    {"VK_KHR_sampler_mirror_clamp_to_edge", "samplerMirrorClampToEdge"},
    {"VK_EXT_descriptor_indexing", "descriptorIndexing"},
    {"VK_EXT_sampler_filter_minmax", "samplerFilterMinmax"},
    {"VK_EXT_shader_viewport_index_layer", "shaderOutputViewportIndex"},
    {"VK_EXT_shader_viewport_index_layer", "shaderOutputLayer"},
};

static bool enable_named(clip_vk_enabled *enabled, VkPhysicalDevice device, const char *name) {
    const feature_group *group = find_group(enabled, name);
    return !group || enable_features(enabled, device, group, find_member(group, name));
}

bool clip_vk_enable(clip_vk_enabled *enabled, const clip_vk_instance *instance,
                    VkPhysicalDevice device, const char *const *const *lists, size_t list_count,
                    clip_error *error) {
    enabled->instance = instance;
    VkPhysicalDeviceFeatures2 offered = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    instance->vkGetPhysicalDeviceFeatures2(device, &offered);
    enabled->all_features = offered.features;
    if (!list_extensions(enabled, device, error)) {
        return false;
    }
    bool ok = true;
    for (size_t i = 0; i < list_count; i++) {
        for (const char *const *name = lists[i]; ok && name && *name; name++) {
            ok = clip_vk_add_if_offered(&enabled->extensions, enabled->offered, *name);
        }
    }
    for (size_t i = 0; i < list_count; i++) {
        for (const char *const *name = lists[i]; ok && name && *name; name++) {
            ok = enable_named(enabled, device, *name);
        }
    }
    for (size_t i = 0; ok && i < CLIP_COUNT(IMPLIED); i++) {
        ok = !clip_vk_lists(&enabled->extensions, IMPLIED[i][0]) ||
             enable_named(enabled, device, IMPLIED[i][1]);
    }
    // With the subset extension, even what is ordinary elsewhere is off until it is asked for.
    const feature_group *subset = find_group(enabled, "mutableComparisonSamplers");
    ok = ok && (!subset || enable_features(enabled, device, subset, -1));
    return ok || clip_out_of_memory(error, "the list of Vulkan features");
}

bool clip_vk_is_enabled(const clip_vk_enabled *enabled, const char *name) {
    const feature_group *group = find_group(enabled, name);
    if (!group) {
        return clip_vk_lists(&enabled->extensions, name) ||
               clip_vk_lists(&enabled->instance->enabled, name);
    }
    const size_t member = (size_t)find_member(group, name);
    const feature_link *link = find_link(enabled, group->type);
    VkBool32 flag = link && link->flags[member];
    if (is_head(group)) {
        memcpy(&flag, (const uint8_t *)&enabled->features.features + member * sizeof flag,
               sizeof flag);
    }
    return flag;
}

void clip_vk_enabled_free(clip_vk_enabled *enabled) {
    for (feature_link *link = enabled->features.pNext, *next; link; link = next) {
        next = link->next;
        free(link);
    }
    free(enabled->offered.items);
    free(enabled->extensions.items);
    *enabled = (clip_vk_enabled){0};
}
