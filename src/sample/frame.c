// Step 5: one frame, from the matrices to the screen.
#include "sample.h"

#include <string.h>

// The whole idea. OpenGL's clip space has Y up and depth from -1 to 1; Vulkan's has Y down and
// depth from 0 to 1. `convention` is Vulkan's, with the changes that the keys have made to it.
static void draw_scene(const struct renderer *r, const struct frame *frame, const struct scene *scene,
                       clip_convention convention, bool convert) {
    // Build the projection that gluPerspective or glm::perspective would.
    const double aspect = (double)r->swapchain.extent.width / r->swapchain.extent.height;
    const clip_lens lens = clip_lens_perspective(clip_radians(45), aspect, 3, 50);
    const clip_mat4 opengl = clip_projection(lens, CLIP_OPENGL);

    // Convert it: y becomes -y, and z becomes (z + w) / 2, or (w - z) / 2 for reversed depth.
    // clip_projection(lens, convention) takes both steps at once, and loses no digits in between.
    const clip_mat4 vulkan = clip_projection_convert(opengl, CLIP_OPENGL, convention);

    // View and projection change once a frame, so they go into this frame's uniform buffer.
    const struct frame_uniforms uniforms = {.view_from_world = camera_view(scene),
                                            .clip_from_view = convert ? vulkan : opengl};
    memcpy(frame->uniforms.mapped, &uniforms, sizeof uniforms);
    vkCmdBindDescriptorSets(frame->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, r->pipeline.layout, 0, 1,
                            &frame->descriptors, 0, NULL);

    // The model matrix changes with every draw, so it goes into push constants.
    vkCmdBindVertexBuffers(frame->commands, 0, 1, &scene->vertices.handle, &(VkDeviceSize){0});
    for (uint32_t i = 0; i < COUNT(scene->objects); i++) {
        const struct object *object = &scene->objects[i];
        vkCmdPushConstants(frame->commands, r->pipeline.layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof object->constants,
                           &object->constants);
        vkCmdDraw(frame->commands, object->vertex_count, 1, object->first_vertex, 0);
    }
}

// Three things must agree with the projection: the clear depth, the depth test and the viewport.
static void begin_rendering(const struct renderer *r, VkCommandBuffer commands, VkImageView target,
                            clip_convention convention) {
    const VkExtent2D size = r->swapchain.extent;
    const float gray = r->swapchain.encodes_srgb ? 0.0144f : 0.1255f; // Linear, or as sRGB.
    const VkRenderingAttachmentInfo color = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                             .imageView = target,
                                             .imageLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                             .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                             .clearValue.color = {{gray, gray, gray, 1}}};
    VkRenderingAttachmentInfo depth = color;
    depth.imageView = r->swapchain.depth_view;
    depth.storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    depth.clearValue = (VkClearValue){.depthStencil.depth = clip_clear_depth(convention)};
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .renderArea.extent = size,
                                  .layerCount = 1,
                                  .colorAttachmentCount = 1,
                                  .pColorAttachments = &color,
                                  .pDepthAttachment = &depth};
    vkCmdBeginRendering(commands, &info);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, r->pipeline.handle);
    vkCmdSetDepthCompareOp(commands, convention.reversed ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_LESS);

    // If the matrix leaves Y up, a viewport of negative height, anchored at the bottom, flips it.
    const float width = (float)size.width, height = (float)size.height;
    const VkViewport plain = {0, 0, width, height, 0, 1}, flipped = {0, height, width, -height, 0, 1};
    vkCmdSetViewportWithCount(commands, 1, convention.y == CLIP_Y_UP ? &flipped : &plain);
    vkCmdSetScissorWithCount(commands, 1, &info.renderArea);
}

// Changes an image's layout after earlier commands have drawn to it, and before later ones do.
static void barrier(VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspect, VkImageLayout from,
                    VkImageLayout to) {
    VkPipelineStageFlags2 stages = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT;
    if (aspect == VK_IMAGE_ASPECT_DEPTH_BIT) {
        stages = VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT;
    }
    const VkImageMemoryBarrier2 change = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                          .srcStageMask = stages,
                                          .srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT,
                                          .dstStageMask = stages,
                                          .dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT,
                                          .oldLayout = from,
                                          .newLayout = to,
                                          .image = image,
                                          .subresourceRange = {aspect, 0, 1, 0, 1}};
    const VkDependencyInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .imageMemoryBarrierCount = 1, .pImageMemoryBarriers = &change};
    vkCmdPipelineBarrier2(commands, &info);
}

static void record(const struct renderer *r, const struct frame *frame, const struct swapchain_image *image,
                   const struct scene *scene, clip_convention convention, bool convert) {
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    CHECK(vkResetCommandPool(r->device.handle, frame->command_pool, 0));
    CHECK(vkBeginCommandBuffer(frame->commands, &begin));
    // Both frames use the one depth buffer, so its barrier also waits for the previous frame.
    const VkImageLayout discard = VK_IMAGE_LAYOUT_UNDEFINED, draw = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL;
    barrier(frame->commands, r->swapchain.depth, VK_IMAGE_ASPECT_DEPTH_BIT, discard, draw);
    barrier(frame->commands, image->handle, VK_IMAGE_ASPECT_COLOR_BIT, discard, draw);
    begin_rendering(r, frame->commands, image->view, convention);
    draw_scene(r, frame, scene, convention, convert);
    vkCmdEndRendering(frame->commands);
    barrier(frame->commands, image->handle, VK_IMAGE_ASPECT_COLOR_BIT, draw, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    CHECK(vkEndCommandBuffer(frame->commands));
}

// Whether acquiring or presenting worked. SUBOPTIMAL did, but asks for a new swapchain afterwards.
static bool window_accepted(struct swapchain *swapchain, VkResult result, const char *call) {
    swapchain->stale |= result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR;
    return result != VK_ERROR_OUT_OF_DATE_KHR &&
           (check_result(result, call) == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR);
}

void frame_draw(struct renderer *r, const struct scene *scene, clip_convention convention, bool convert) {
    // Once its fence is signalled, the GPU has finished with everything in this frame.
    const struct frame *frame = &r->frames[r->frames_drawn % COUNT(r->frames)];
    CHECK(vkWaitForFences(r->device.handle, 1, &frame->finished, VK_TRUE, UINT64_MAX));

    const uint64_t timeout_ns = 100000000; // A hidden window may never give an image.
    uint32_t index;
    const VkResult acquired = vkAcquireNextImageKHR(r->device.handle, r->swapchain.handle, timeout_ns, frame->acquired,
                                                    VK_NULL_HANDLE, &index);
    if (!window_accepted(&r->swapchain, acquired, "vkAcquireNextImageKHR")) {
        return;
    }
    const struct swapchain_image *image = &r->swapchain.images[index];
    record(r, frame, image, scene, convention, convert);

    const VkPipelineStageFlags first_use = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                 .waitSemaphoreCount = 1,
                                 .pWaitSemaphores = &frame->acquired,
                                 .pWaitDstStageMask = &first_use,
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &frame->commands,
                                 .signalSemaphoreCount = 1,
                                 .pSignalSemaphores = &image->drawn};
    // Reset the fence only now: after an early return, nothing would signal it again.
    CHECK(vkResetFences(r->device.handle, 1, &frame->finished));
    CHECK(vkQueueSubmit(r->device.graphics_queue, 1, &submit, frame->finished));
    r->frames_drawn++;

    const VkPresentInfoKHR present = {.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                      .waitSemaphoreCount = 1,
                                      .pWaitSemaphores = &image->drawn,
                                      .swapchainCount = 1,
                                      .pSwapchains = &r->swapchain.handle,
                                      .pImageIndices = &index};
    window_accepted(&r->swapchain, vkQueuePresentKHR(r->device.present_queue, &present), "vkQueuePresentKHR");
}

void frame_create(const struct renderer *r, struct frame *frame) {
    VkDevice device = r->device.handle;
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                          .queueFamilyIndex = r->device.graphics_family};
    CHECK(vkCreateCommandPool(device, &pool, NULL, &frame->command_pool));
    const VkCommandBufferAllocateInfo commands = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                  .commandPool = frame->command_pool,
                                                  .commandBufferCount = 1};
    CHECK(vkAllocateCommandBuffers(device, &commands, &frame->commands));
    const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    CHECK(vkCreateSemaphore(device, &semaphore, NULL, &frame->acquired));
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO,
                                     .flags = VK_FENCE_CREATE_SIGNALED_BIT};
    CHECK(vkCreateFence(device, &fence, NULL, &frame->finished));

    frame->uniforms = buffer_create(&r->device, sizeof(struct frame_uniforms), VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    const VkDescriptorPoolSize one = {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1};
    const VkDescriptorPoolCreateInfo sets = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, .maxSets = 1, .poolSizeCount = 1, .pPoolSizes = &one};
    CHECK(vkCreateDescriptorPool(device, &sets, NULL, &frame->descriptor_pool));
    const VkDescriptorSetAllocateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                             .descriptorPool = frame->descriptor_pool,
                                             .descriptorSetCount = 1,
                                             .pSetLayouts = &r->pipeline.set_layout};
    CHECK(vkAllocateDescriptorSets(device, &set, &frame->descriptors));
    const VkDescriptorBufferInfo buffer = {frame->uniforms.handle, 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .dstSet = frame->descriptors,
                                        .descriptorCount = 1,
                                        .descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                        .pBufferInfo = &buffer};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
}

void frame_destroy(const struct device *device, const struct frame *frame) {
    vkDestroyDescriptorPool(device->handle, frame->descriptor_pool, NULL);
    buffer_destroy(device, frame->uniforms);
    vkDestroyFence(device->handle, frame->finished, NULL);
    vkDestroySemaphore(device->handle, frame->acquired, NULL);
    vkDestroyCommandPool(device->handle, frame->command_pool, NULL);
}
