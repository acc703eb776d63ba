// Linked round the sample. It makes the window small, stops the clock, prints what the sample asks
// of the driver, and simulates other drivers. These environment variables control it:
//   SPY_KEYS      keys to press before the first frame, in capitals
//   SPY_DEPTH     a file for each frame's depth buffer, as raw floats
//   SPY_DRIVER    any of: wayland unorm old minimised
//   SPY_ACQUIRE, SPY_PRESENT, SPY_CREATE, SPY_ALLOCATE
//                 a letter for each call in turn, which replaces its result: see scripted()
#include "sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct VolkDeviceTable real;
static PFN_vkGetPhysicalDeviceSurfaceCapabilitiesKHR real_capabilities;
static PFN_vkGetPhysicalDeviceSurfaceFormatsKHR real_formats;
static PFN_vkGetPhysicalDeviceProperties real_properties;

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

static bool simulates(const char *behaviour) {
    return strstr(setting("SPY_DRIVER"), behaviour) != NULL;
}

static VkResult scripted(const char *name, size_t *calls) {
    const char *script = setting(name);
    switch (*calls < strlen(script) ? script[(*calls)++] : '.') {
    case 'o':
        return VK_ERROR_OUT_OF_DATE_KHR;
    case 's':
        return VK_SUBOPTIMAL_KHR;
    case 't':
        return VK_TIMEOUT;
    case 'l':
        return VK_ERROR_DEVICE_LOST;
    case 'm':
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    default:
        return VK_SUCCESS;
    }
}

static VkResult get_capabilities(VkPhysicalDevice gpu, VkSurfaceKHR surface,
                                 VkSurfaceCapabilitiesKHR *capabilities) {
    const VkResult result = real_capabilities(gpu, surface, capabilities);
    if (simulates("wayland")) {
        capabilities->currentExtent = (VkExtent2D){UINT32_MAX, UINT32_MAX};
        capabilities->minImageExtent = (VkExtent2D){1, 1};
        capabilities->maxImageExtent = (VkExtent2D){4096, 4096};
    } else if (simulates("minimised")) {
        capabilities->currentExtent = (VkExtent2D){0, 0};
    }
    return result;
}

static VkResult get_formats(VkPhysicalDevice gpu, VkSurfaceKHR surface, uint32_t *count,
                            VkSurfaceFormatKHR *formats) {
    const VkResult result = real_formats(gpu, surface, count, formats);
    if (simulates("unorm")) {
        *count = 1;
        formats->format = VK_FORMAT_B8G8R8A8_UNORM;
    }
    return result;
}

static void get_properties(VkPhysicalDevice gpu, VkPhysicalDeviceProperties *properties) {
    real_properties(gpu, properties);
    properties->apiVersion = simulates("old") ? VK_API_VERSION_1_2 : properties->apiVersion;
}

static VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                                 const VkAllocationCallbacks *host, VkSwapchainKHR *swapchain) {
    static size_t calls;
    printf("swapchain %ux%u %s\n", info->imageExtent.width, info->imageExtent.height,
           info->presentMode == VK_PRESENT_MODE_FIFO_KHR ? "fifo" : "mailbox");
    const VkResult result = scripted("SPY_CREATE", &calls);
    return result ? result : real.vkCreateSwapchainKHR(device, info, host, swapchain);
}

static VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout,
                        VkSemaphore semaphore, VkFence fence, uint32_t *index) {
    static size_t calls;
    if (timeout == UINT64_MAX) {
        fail("a hidden window would never return from this acquire");
    }
    const VkResult result = scripted("SPY_ACQUIRE", &calls);
    if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
        const VkResult actual =
            real.vkAcquireNextImageKHR(device, swapchain, UINT64_MAX, semaphore, fence, index);
        return actual ? actual : result;
    }
    return result;
}

static VkResult present(VkQueue queue, const VkPresentInfoKHR *info) {
    static size_t calls;
    printf("present %u %p\n", *info->pImageIndices, (void *)*info->pWaitSemaphores);
    const VkResult actual = real.vkQueuePresentKHR(queue, info);
    return actual ? actual : scripted("SPY_PRESENT", &calls);
}

static VkResult allocate(VkDevice device, const VkMemoryAllocateInfo *info,
                         const VkAllocationCallbacks *host, VkDeviceMemory *memory) {
    static size_t calls;
    const VkResult result = scripted("SPY_ALLOCATE", &calls);
    return result ? result : real.vkAllocateMemory(device, info, host, memory);
}

static VkResult wait(VkDevice device, uint32_t count, const VkFence *fences, VkBool32 all,
                     uint64_t timeout) {
    printf("wait %p\n", (void *)*fences);
    return real.vkWaitForFences(device, count, fences, all, timeout);
}

// The depth buffer is made readable, and kept after drawing.
static VkResult create_image(VkDevice device, const VkImageCreateInfo *info,
                             const VkAllocationCallbacks *host, VkImage *image) {
    VkImageCreateInfo readable = *info;
    readable.usage |= VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    return real.vkCreateImage(device, &readable, host, image);
}

static void begin_rendering(VkCommandBuffer commands, const VkRenderingInfo *info) {
    VkRenderingAttachmentInfo depth = *info->pDepthAttachment;
    depth.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    VkRenderingInfo kept = *info;
    kept.pDepthAttachment = &depth;
    real.vkCmdBeginRendering(commands, &kept);
}

static void write_depth(const struct renderer *r, const char *path) {
    const VkExtent2D extent = r->swapchain.extent;
    const size_t size = sizeof(float) * extent.width * extent.height;
    const struct buffer copy = buffer_create(&r->device, size, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    VkCommandBuffer commands = r->frames[0].commands;
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    const VkImageMemoryBarrier readable = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_TRANSFER_READ_BIT,
        .oldLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
        .newLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
        .image = r->swapchain.depth,
        .subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1}};
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, 1},
                                      .imageExtent = {extent.width, extent.height, 1}};
    const VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &commands};
    CHECK(vkDeviceWaitIdle(r->device.handle));
    CHECK(vkResetCommandPool(r->device.handle, r->frames[0].command_pool, 0));
    CHECK(vkBeginCommandBuffer(commands, &begin));
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, NULL, 0, NULL, 1, &readable);
    vkCmdCopyImageToBuffer(commands, readable.image, readable.newLayout, copy.handle, 1, &region);
    CHECK(vkEndCommandBuffer(commands));
    CHECK(vkQueueSubmit(r->device.graphics_queue, 1, &submit, VK_NULL_HANDLE));
    CHECK(vkDeviceWaitIdle(r->device.handle));
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(copy.mapped, size, 1, file) != 1 || fclose(file) != 0) {
        fail("cannot write the depth");
    }
    buffer_destroy(&r->device, copy);
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
#define WRAPPED(function) __typeof__(function) __real_##function, __wrap_##function
WRAPPED(volkLoadInstanceOnly);
WRAPPED(volkLoadDevice);
WRAPPED(glfwCreateWindow);
WRAPPED(glfwSetKeyCallback);
WRAPPED(scene_animate);
WRAPPED(frame_draw);

void __wrap_volkLoadInstanceOnly(VkInstance instance) {
    __real_volkLoadInstanceOnly(instance);
    real_capabilities = vkGetPhysicalDeviceSurfaceCapabilitiesKHR;
    real_formats = vkGetPhysicalDeviceSurfaceFormatsKHR;
    real_properties = vkGetPhysicalDeviceProperties;
    vkGetPhysicalDeviceSurfaceCapabilitiesKHR = get_capabilities;
    vkGetPhysicalDeviceSurfaceFormatsKHR = get_formats;
    vkGetPhysicalDeviceProperties = get_properties;
}

void __wrap_volkLoadDevice(VkDevice device) {
    __real_volkLoadDevice(device);
    volkLoadDeviceTable(&real, device);
    vkCreateSwapchainKHR = create_swapchain;
    vkAcquireNextImageKHR = acquire;
    vkQueuePresentKHR = present;
    vkAllocateMemory = allocate;
    vkWaitForFences = wait;
    if (*setting("SPY_DEPTH")) {
        vkCreateImage = create_image;
        vkCmdBeginRendering = begin_rendering;
    }
}

GLFWwindow *__wrap_glfwCreateWindow(int width, int height, const char *title, GLFWmonitor *monitor,
                                    GLFWwindow *share) {
    return __real_glfwCreateWindow(width / 4, height / 4, title, monitor, share);
}

GLFWkeyfun __wrap_glfwSetKeyCallback(GLFWwindow *window, GLFWkeyfun callback) {
    for (const char *key = setting("SPY_KEYS"); *key; key++) {
        callback(window, *key, 0, GLFW_PRESS, 0);
    }
    return __real_glfwSetKeyCallback(window, callback);
}

void __wrap_scene_animate(struct scene *scene, double seconds) {
    (void)seconds;
    __real_scene_animate(scene, 2);
}

void __wrap_frame_draw(struct renderer *r, const struct scene *scene, clip_convention convention,
                       bool convert) {
    __real_frame_draw(r, scene, convention, convert);
    if (*setting("SPY_DEPTH")) {
        write_depth(r, setting("SPY_DEPTH"));
    }
}
// NOLINTEND(bugprone-reserved-identifier)
