// What the parts of the played driver share. A hook takes the place of the Vulkan function of the
// same name, and reaches the real one through the loader's own exports.
#ifndef TESTS_DRIVERS_HOOKS_H
#define TESTS_DRIVERS_HOOKS_H

#include "driver.h"

#include <string.h>

typedef struct hook {
    const char *name;
    PFN_vkVoidFunction function;
} hook;

// The conditional has the compiler check the hook's type.
#define HOOK(name)                                                                                 \
    { "vk" #name, (PFN_vkVoidFunction)(1 ? (name) : (PFN_vk##name)0) }

// Each ends in a null name.
extern const hook GPU_HOOKS[], DEVICE_HOOKS[], OBJECT_HOOKS[], MEMORY_HOOKS[], QUEUE_HOOKS[],
    SWAPCHAIN_HOOKS[], COMMAND_HOOKS[], PIPELINE_HOOKS[];

// Notes an objection unless `rule` holds, and returns `rule`.
bool require(bool rule, const char *format, ...) CLIP_PRINTF(2, 3);

// What a call can run into.
enum { NO_MEMORY = 1, LOST_DEVICE = 2, LOST_SURFACE = 4 };

// The result that `driver.fault` has for this call.
VkResult fault_for(const char *hook_name, int risks);

#define MAY_FAIL(risks)                                                                            \
    do {                                                                                           \
        const VkResult failure = fault_for(__func__, risks);                                       \
        if (failure != VK_SUCCESS) {                                                               \
            return failure;                                                                        \
        }                                                                                          \
    } while (0)

// A failed call may leave anything in place of the handle, and this one does.
#define MAY_FAIL_TO_CREATE(handle, risks)                                                          \
    do {                                                                                           \
        memset(handle, 0xDD, sizeof(uint64_t));                                                    \
        MAY_FAIL(risks);                                                                           \
    } while (0)

static inline VkResult count_object(VkResult result) {
    driver.objects += result == VK_SUCCESS;
    return result;
}

// Answers one of Vulkan's two-call listings.
VkResult list_items(const void *items, uint32_t count, size_t size, uint32_t *room, void *out);

// gpus.c
VkPhysicalDevice real_gpu(void);

static inline const played_gpu *gpu_of(VkPhysicalDevice handle) {
    return (const played_gpu *)handle;
}

// device.c
bool lists_portability(void);

// The device in use.
typedef struct played_device {
    const played_gpu *gpu;
    VkDevice handle;
    VkQueue queue, present_queue,
        transfer_queue; // The first is real; the others may be only names.
    uint32_t family, present_family;
    bool demote, comparison_samplers;
    bool last_image_is_transient; // The renderer binds an image as soon as it has made it.
} played_device;

extern played_device current;

// commands.c. What is known of the command buffers that were recorded most lately.
void note_commands(VkCommandBuffer commands, bool for_transfers);
bool is_for_transfers(VkCommandBuffer commands);
bool draws_meshes(VkCommandBuffer commands);

// memory.c
enum { TILE_TYPE = 1 };
enum { STRICT_ALIGNMENT = 256, STRICT_GRANULARITY = 4096, STRICT_ALLOCATIONS = 4096 };

// queue.c: one submission, from the renderer or from the desktop.
typedef struct batch {
    VkSemaphoreSubmitInfo wait, signal;
    VkCommandBufferSubmitInfo commands;
    VkFence fence;
    void (*afterwards)(void); // Called once it has finished, which is then waited for.
} batch;

void queue_acquire(VkSemaphore semaphore, VkImage image);
void queue_present(VkSemaphore semaphore, VkImage image, VkCommandBuffer commands,
                   void (*afterwards)(void));
void queue_release_image(VkImage image);
void queue_finish(void);

// swapchain.c
bool is_swapchain_image(VkImage image);
clip_surface played_surface(void);

#endif
