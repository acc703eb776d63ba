// Linked round parcels.c. After each frame it prints how often the renderer has waited for the work
// that it last submitted, and how many buffers and images it has. With SKIPPED_FRAMES=N the first N
// frames never reach the renderer, which then sees the scene without its history.
#include <clipspace/vulkan/vulkan.h>

#include <vulkan/vulkan_core.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long frames, stalls, objects;
static VkFence newest;

static VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo2 *work, VkFence fence) {
    newest = fence;
    return vkQueueSubmit2(queue, count, work, fence);
}

static VkResult wait_for_fences(VkDevice device, uint32_t count, const VkFence *fences,
                                VkBool32 all, uint64_t timeout) {
    for (uint32_t i = 0; i < count; i++) {
        stalls += fences[i] == newest && timeout > 0;
    }
    return vkWaitForFences(device, count, fences, all, timeout);
}

static VkResult wait_for_queue(VkQueue queue) {
    stalls++;
    return vkQueueWaitIdle(queue);
}

static VkResult wait_for_device(VkDevice device) {
    stalls++;
    return vkDeviceWaitIdle(device);
}

#define COUNT(Kind)                                                                                \
    static VkResult create_##Kind(VkDevice device, const Vk##Kind##CreateInfo *info,               \
                                  const VkAllocationCallbacks *memory, Vk##Kind *made) {           \
        objects++;                                                                                 \
        return vkCreate##Kind(device, info, memory, made);                                         \
    }                                                                                              \
    static void destroy_##Kind(VkDevice device, Vk##Kind old,                                      \
                               const VkAllocationCallbacks *memory) {                              \
        objects -= old != VK_NULL_HANDLE;                                                          \
        vkDestroy##Kind(device, old, memory);                                                      \
    }
COUNT(Buffer)
COUNT(Image)

static PFN_vkVoidFunction device_function(VkDevice device, const char *name) {
    static const struct {
        const char *name;
        PFN_vkVoidFunction function;
    } watched[] = {
        {"vkQueueSubmit2", (PFN_vkVoidFunction)submit},
        {"vkWaitForFences", (PFN_vkVoidFunction)wait_for_fences},
        {"vkQueueWaitIdle", (PFN_vkVoidFunction)wait_for_queue},
        {"vkDeviceWaitIdle", (PFN_vkVoidFunction)wait_for_device},
        {"vkCreateBuffer", (PFN_vkVoidFunction)create_Buffer},
        {"vkDestroyBuffer", (PFN_vkVoidFunction)destroy_Buffer},
        {"vkCreateImage", (PFN_vkVoidFunction)create_Image},
        {"vkDestroyImage", (PFN_vkVoidFunction)destroy_Image},
    };
    for (size_t i = 0; i < sizeof watched / sizeof *watched; i++) {
        if (strcmp(name, watched[i].name) == 0) {
            return watched[i].function;
        }
    }
    return vkGetDeviceProcAddr(device, name);
}

static PFN_vkVoidFunction instance_function(VkInstance instance, const char *name) {
    return strcmp(name, "vkGetDeviceProcAddr") == 0 ? (PFN_vkVoidFunction)device_function
                                                    : vkGetInstanceProcAddr(instance, name);
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
__typeof__(clip_vulkan_create) __real_clip_vulkan_create, __wrap_clip_vulkan_create;
__typeof__(clip_renderer_draw) __real_clip_renderer_draw, __wrap_clip_renderer_draw;
__typeof__(clip_renderer_destroy) __real_clip_renderer_destroy, __wrap_clip_renderer_destroy;

clip_renderer *__wrap_clip_vulkan_create(const clip_vulkan_desc *desc, clip_error *error) {
    clip_vulkan_desc watched = *desc;
    watched.loader = instance_function;
    return __real_clip_vulkan_create(&watched, error);
}

bool __wrap_clip_renderer_draw(clip_renderer *renderer, const clip_frame *frame,
                               clip_error *error) {
    const char *skipped = getenv("SKIPPED_FRAMES");
    if (skipped && frames++ < strtol(skipped, NULL, 10)) {
        return true;
    }
    const bool drawn = __real_clip_renderer_draw(renderer, frame, error);
    printf("spy %ld %ld\n", stalls, objects);
    return drawn;
}

void __wrap_clip_renderer_destroy(clip_renderer *renderer) {
    const long stalls_before = stalls;
    __real_clip_renderer_destroy(renderer);
    printf("spy %ld %ld\n", stalls_before, objects);
}
// NOLINTEND(bugprone-reserved-identifier)
