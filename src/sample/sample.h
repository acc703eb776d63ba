// An OpenGL projection, adapted to Vulkan and drawn with a uniform buffer and push constants.
// The idea is draw_scene() in frame.c. For the rest, read the files in the order below, then main.c.
#pragma once

#include <clipspace/math/math.h>
#include <volk.h> // Before GLFW, which then declares its Vulkan functions.

#include <GLFW/glfw3.h>

#define COUNT(array) ((uint32_t)(sizeof(array) / sizeof *(array)))

// A failure ends the program with a message. CHECK returns any result that is not an error.
#define CHECK(call) check_result(call, #call)
VkResult check_result(VkResult result, const char *call);
_Noreturn void fail(const char *message);

// 1. device.c: the instance, the choice of a GPU, and memory.
struct device {
    VkInstance instance;
    VkDebugUtilsMessengerEXT messenger;
    unsigned validation_messages;
    VkSurfaceKHR surface;
    VkPhysicalDevice gpu;
    VkDevice handle;
    uint32_t graphics_family, present_family;
    VkQueue graphics_queue, present_queue;
};

struct buffer {
    VkBuffer handle;
    VkDeviceMemory memory;
    void *mapped; // The GPU sees what is written here from the next submission on.
};

void device_create(struct device *device, GLFWwindow *window, bool validate);
void device_destroy(const struct device *device);
VkDeviceMemory memory_allocate(const struct device *device, VkMemoryRequirements needs, VkMemoryPropertyFlags flags);
struct buffer buffer_create(const struct device *device, size_t size, VkBufferUsageFlags usage);
void buffer_destroy(const struct device *device, struct buffer buffer);

// 2. swapchain.c: everything that has the size of the window.
struct swapchain {
    VkSurfaceFormatKHR color_format;
    VkFormat depth_format;
    bool encodes_srgb; // Whether the colour format does. If not, the fragment shader must.
    VkSwapchainKHR handle;
    VkPresentModeKHR present_mode;
    VkExtent2D extent, window_size;
    bool stale; // It no longer fits the window.
    uint32_t image_count;
    struct swapchain_image {
        VkImage handle;
        VkImageView view;
        VkSemaphore drawn; // One for each image: presenting may hold it until the image comes back.
    } images[32];
    VkImage depth;
    VkDeviceMemory depth_memory;
    VkImageView depth_view;
};

struct swapchain swapchain_choose_formats(const struct device *device);
// Rebuilds the swapchain if it must. False while the window has no area to draw on.
bool swapchain_update(const struct device *device, struct swapchain *swapchain, GLFWwindow *window);
void swapchain_destroy(const struct device *device, struct swapchain *swapchain);

// 3. pipeline.c: the shaders and their inputs. These three structs mirror object.vert.
struct vertex {
    clip_vec3 position, normal;
};

struct frame_uniforms {
    clip_mat4 view_from_world, clip_from_view;
};

struct object_constants {
    clip_mat4 world_from_local;
    clip_vec4 color;
};

struct pipeline {
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline handle;
};

struct pipeline pipeline_create(const struct device *device, const struct swapchain *swapchain);
void pipeline_destroy(const struct device *device, const struct pipeline *pipeline);

// 4. scene.c: an orbit camera, and the objects that it looks at.
struct scene {
    double yaw, pitch, distance; // Where the camera is, seen from its target.
    struct buffer vertices;
    struct object {
        struct object_constants constants;
        uint32_t first_vertex, vertex_count;
    } objects[6];
};

struct scene scene_create(const struct device *device);
void scene_animate(struct scene *scene, double seconds);
void camera_orbit(struct scene *scene, double yaw, double pitch, double zoom);
clip_mat4 camera_view(const struct scene *scene);

// 5. frame.c: the CPU records one frame while the GPU draws another, so each has its own of these.
struct frame {
    VkCommandPool command_pool;
    VkCommandBuffer commands;
    VkSemaphore acquired;
    VkFence finished;
    struct buffer uniforms;
    VkDescriptorPool descriptor_pool;
    VkDescriptorSet descriptors;
};

struct renderer {
    struct device device;
    struct swapchain swapchain;
    struct pipeline pipeline;
    struct frame frames[2]; // In flight.
    uint64_t frames_drawn;
};

void frame_create(const struct renderer *r, struct frame *frame);
void frame_destroy(const struct device *device, const struct frame *frame);
void frame_draw(struct renderer *r, const struct scene *scene, clip_convention convention, bool convert);
