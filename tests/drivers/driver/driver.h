// A simulated Vulkan driver; the names below call it "played". It stands between the renderer and
// the real loader, with the validation layer and lavapipe below it, behaves as `driver` tells it
// to, and records an objection to any use that would fail on a real driver. It serves one renderer
// at a time.
#ifndef TESTS_DRIVERS_DRIVER_H
#define TESTS_DRIVERS_DRIVER_H

#include <clipspace/vulkan/vulkan.h>

#include <vulkan/vulkan_core.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MAX_GPUS = 6, MAX_SCREEN = 128 };

typedef enum played_queues {
    ONE_FAMILY,
    PRESENTS_FROM_SECOND_FAMILY,
    CANNOT_PRESENT,
    FIRST_FAMILY_CANNOT_COMPUTE,
    SECOND_FAMILY_ONLY_COPIES,
} played_queues;

// Every one of them is lavapipe underneath. Zero leaves a property as it is there.
typedef struct played_gpu {
    const char *name;
    VkPhysicalDeviceType type;
    uint32_t version;
    played_queues queues;
    bool portability; // A subset of Vulkan, listed only on request.
    bool no_comparison_samplers;
    bool no_optional_features, no_dynamic_rendering, no_demote, no_timestamps;
    bool fails_queries, fails_to_start, fails_swapchains;
    uint8_t uuid; // Every byte of it.
    const char *no_extension;
    VkFormat no_formats[2];
    uint32_t max_image_size;
    VkDeviceSize max_buffer_size, heap_size;
} played_gpu;

typedef struct played_window {
    VkExtent2D size;
    bool surface_has_no_area; // Whatever the window says.
    bool wayland;             // The swapchain decides the size, and is never out of date.
    bool hidden;              // It gives no image.
    bool blocks_in_fifo;      // It is hidden, gives images, and never ends a FIFO present.
    bool always_suboptimal;
    bool unwatched; // `screen` is not updated, so presenting waits for nothing.
    uint32_t min_images, max_images, extra_images;
    VkExtent2D min_extent, max_extent; // On Wayland.
    VkSurfaceFormatKHR formats[3];
    VkPresentModeKHR other_mode; // Offered beside FIFO.
    VkCompositeAlphaFlagsKHR alphas;
    VkResult next_create, next_acquire, next_present; // Returned once.
} played_window;

// Makes one call fail. Each call that may return `result` counts `countdown` down, and the one that
// finds it at 1 fails. A lost device or surface stays lost.
typedef struct played_fault {
    long countdown;
    VkResult result;
    const char *struck; // The call's name, once it has happened.
} played_fault;

// What the desktop shows.
typedef struct played_screen {
    VkExtent2D size;
    clip_color pixels[MAX_SCREEN * MAX_SCREEN];
    uint32_t presents;
    clip_color history[16]; // By present: the pixel a third of the way across and down.
} played_screen;

typedef struct played_driver {
    // How to behave.
    played_gpu gpus[MAX_GPUS]; // Up to the first that has no name.
    played_window window;
    played_fault fault;
    bool lazy;          // Work runs only once the host waits for it: frames overlap all they can.
    bool tiled;         // It has memory that is never really allocated, for transient images.
    bool strict_memory; // See memory.c.
    VkDeviceSize memory_budget, local_budget; // For all types; for the local one of strict_memory.
    float bias_scale;
    VkImageLayout drop_barriers_to; // Image barriers into this layout order nothing.
    bool drop_memory_barriers;
    bool keeps_device; // Renderers that are alike share lavapipe's, which is slow to make.
    bool quiet;        // Objections are expected, and not printed.

    // What was seen.
    uint32_t objections; // Its own and the validation layer's.
    char last_objection[2048];
    long objects, allocations, most_allocations; // Alive.
    VkDeviceSize memory, local_memory;
    uint32_t spilled; // Resources put in the host's memory for want of room.
    uint32_t images_in_tiles;
    uint32_t depth_only_shaders, unused_outputs; // Fragment stages with no colour attachment.
    VkDebugUtilsMessengerCreateInfoEXT messenger;
    uint32_t swapchains, pipelines, anisotropic_samplers, flushes, invalidations; // Ever.
    uint32_t images, descriptor_sets, descriptor_writes, fence_waits, transfers;  // Ever.
    uint32_t window_waits_with_draws; // Submissions that wait for the window and draw a mesh.
    size_t cache_bytes;               // What the last pipeline cache started from.
    uint32_t idle_waits, biased_draws, most_in_flight, image_count, largest_image;
    VkSwapchainCreateInfoKHR swapchain;
    VkFormat depth_format; // Of the last image that can be drawn into and read back.
    played_screen screen;
} played_driver;

extern played_driver driver;

// Back to one plain device and a plain window.
void driver_reset(void);

// Ends `keeps_device`.
void driver_release_device(void);

// A descriptor that leads to the played driver, with validation, and with or without its window.
clip_vulkan_desc driver_desc(bool window);

// A logger that counts validation messages as objections.
clip_logger driver_logger(void);

#endif
