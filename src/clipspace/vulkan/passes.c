// Step 11: a plan's scopes, in dynamic rendering. Each one first says how it will use its images,
// which records the barriers, then opens a rendering scope and draws.
#include "backend.h"

VkImageView clip_vk_color_view(const clip_vk_image *image, const clip_scope *scope) {
    return image->srgb_view && scope->encode_srgb ? image->srgb_view
           : image->top_view                      ? image->top_view
                                                  : image->view;
}

clip_vk_target clip_vk_target_of(const clip_vk_renderer *renderer, const clip_scope *scope,
                                 const clip_pass *pass) {
    clip_vk_target target = {
        .samples = clip_scope_shape(&renderer->base.plan, scope)->samples,
        .sample_mask = ~scope->dropped_samples,
        .minus_one_to_one = pass && pass->convention.range == CLIP_MINUS_ONE_TO_ONE,
        .depth_clamp = pass && pass->depth_clamp,
    };
    if (scope->color) {
        const clip_vk_image *color = clip_vk_image_at(renderer, scope->color);
        target.color =
            color->srgb_view && scope->encode_srgb ? VK_FORMAT_R8G8B8A8_SRGB : color->format;
    }
    if (scope->depth) {
        target.depth = clip_vk_image_at(renderer, scope->depth)->format;
    }
    return target;
}

// Says that an image is about to be drawn into, and returns the view to do it through.
static VkImageView draw_into(clip_vk_renderer *renderer, const clip_scope *scope, uint32_t place,
                             bool depth, bool discard) {
    clip_vk_image *image = clip_vk_image_at(renderer, place);
    clip_vk_use_image(&renderer->device, renderer->flight.frame->picture.commands, image,
                      depth ? CLIP_VK_DRAW_DEPTH : CLIP_VK_DRAW_COLOR, discard);
    return clip_vk_color_view(image, scope);
}

// With multisampling the samples are drawn into, resolved into the scope's image, and not stored.
static VkRenderingAttachmentInfo attachment(clip_vk_renderer *renderer, const clip_scope *scope,
                                            bool depth) {
    const bool clear = depth ? scope->clear_depth : scope->clear_color;
    const uint32_t samples = depth ? scope->depth_samples : scope->color_samples;
    VkRenderingAttachmentInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = draw_into(renderer, scope, depth ? scope->depth : scope->color, depth, clear),
        .imageLayout = depth ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
                             : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .loadOp = clear ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD,
        .storeOp = samples || (depth && scope->discard_depth) ? VK_ATTACHMENT_STORE_OP_DONT_CARE
                                                              : VK_ATTACHMENT_STORE_OP_STORE,
    };
    if (depth) {
        info.clearValue.depthStencil.depth = scope->far_depth;
    } else {
        memcpy(info.clearValue.color.float32, &scope->background, sizeof scope->background);
    }
    if (samples) {
        info.resolveMode = depth ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : VK_RESOLVE_MODE_AVERAGE_BIT;
        info.resolveImageView = info.imageView;
        info.resolveImageLayout = info.imageLayout;
        info.imageView = draw_into(renderer, scope, samples, depth, true);
    }
    return info;
}

static void begin_rendering(const clip_vk_device *device, VkCommandBuffer commands, VkExtent2D size,
                            const VkRenderingAttachmentInfo *color,
                            const VkRenderingAttachmentInfo *depth) {
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = size,
        .layerCount = 1,
        .colorAttachmentCount = color ? 1 : 0,
        .pColorAttachments = color,
        .pDepthAttachment = depth,
    };
    device->vk.vkCmdBeginRendering(commands, &info);
}

static bool record_scope(clip_vk_renderer *renderer, const clip_scope *scope, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    const clip_vk_device *device = &renderer->device;
    VkCommandBuffer commands = renderer->flight.frame->picture.commands;
    for (int i = 0; i < FRAME_TEXTURE_COUNT; i++) {
        clip_vk_image *image = clip_vk_image_at(renderer, scope->textures[i].image);
        if (image->use != CLIP_VK_SAMPLE) {
            clip_vk_use_image(device, commands, image, CLIP_VK_SAMPLE, false);
        }
    }
    const VkRenderingAttachmentInfo none = {0};
    const VkRenderingAttachmentInfo color =
        scope->color ? attachment(renderer, scope, false) : none;
    const VkRenderingAttachmentInfo depth = scope->depth ? attachment(renderer, scope, true) : none;
    const clip_image_shape *shape = clip_scope_shape(plan, scope);
    begin_rendering(device, commands, (VkExtent2D){shape->width, shape->height},
                    scope->color ? &color : NULL, scope->depth ? &depth : NULL);
    bool ok = true;
    for (uint32_t i = 0; ok && i < scope->pass_count; i++) {
        const clip_pass *pass = &plan->passes.items[scope->first_pass + i];
        ok = clip_vk_record_draws(renderer, scope, pass, error) &&
             (!pass->solids_of ||
              clip_vk_record_engine_passes(renderer, CLIP_VULKAN_IN_SCENE, pass, error));
    }
    device->vk.vkCmdEndRendering(commands);

    // Materials may read a scene's texture at any time, so it is left ready for that.
    if (shape->levels > 1) {
        clip_vk_blit_mipmaps(device, commands, clip_vk_image_at(renderer, scope->color),
                             shape->levels);
    } else if (plan->images.table.items[scope->color].texture) {
        clip_vk_use_image(device, commands, clip_vk_image_at(renderer, scope->color),
                          CLIP_VK_SAMPLE, false);
    }
    return ok;
}

bool clip_vk_record_picture(clip_vk_renderer *renderer, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    clip_vk_time_frame(&renderer->flight, true);
    bool ok = plan->scene_scope == CLIP_NONE ||
              clip_vk_record_engine_passes(renderer, CLIP_VULKAN_BEFORE_SCENE, NULL, error);
    for (uint32_t i = 0; ok && i < plan->scopes.count; i++) {
        ok = record_scope(renderer, &plan->scopes.items[i], error) &&
             (i != plan->scene_scope ||
              clip_vk_record_engine_passes(renderer, CLIP_VULKAN_AFTER_SCENE, NULL, error)) &&
             (i != plan->tone_map_scope ||
              clip_vk_record_engine_passes(renderer, CLIP_VULKAN_AFTER_TONE_MAP, NULL, error));
    }
    clip_vk_time_frame(&renderer->flight, false);
    return ok;
}

// sRGB is encoded exactly once: a format that encodes is given decoded values, any other the
// picture's bytes.
static VkDescriptorSet picture_set(clip_vk_renderer *renderer, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    const clip_vk_image *picture = clip_vk_image_at(renderer, plan->picture);
    clip_vk_set_contents contents = {0};
    for (int i = 0; i < MATERIAL_TEXTURE_COUNT; i++) {
        contents.textures[i] = (clip_vk_set_texture){
            renderer->swapchain.srgb ? picture->srgb_view : picture->view,
            plan->images.table.items[plan->picture].serial, clip_sampler_number(CLIP_EXACT_TEXELS)};
    }
    return clip_vk_find_set(&renderer->descriptors, &renderer->flight, CLIP_VK_MATERIAL_SET,
                            &contents, error);
}

static bool record_copy_to_window(clip_vk_renderer *renderer, clip_vk_image *image,
                                  clip_error *error) {
    const clip_vk_device *device = &renderer->device;
    clip_vk_batch *batch = &renderer->flight.frame->present;
    clip_vk_pipeline pipeline = {.key.program = CLIP_VK_PROGRAM_PRESENT,
                                 .target = {.color = image->format, .samples = 1}};
    VkDescriptorSet set = picture_set(renderer, error);
    if (!set ||
        clip_vk_find_pipeline(&renderer->pipelines, &pipeline, NULL, false, error) != CLIP_READY ||
        !clip_vk_batch_begin(batch, device, device->adapter.graphics_family, error)) {
        return false;
    }
    VkCommandBuffer commands = batch->commands;
    clip_vk_image *picture = clip_vk_image_at(renderer, renderer->base.plan.picture);
    clip_vk_use_image(device, commands, picture, CLIP_VK_SAMPLE, false);
    clip_vk_use_image(device, commands, image, CLIP_VK_DRAW_COLOR, true);
    const VkRenderingAttachmentInfo color = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = image->view,
        .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
    };
    begin_rendering(device, commands, (VkExtent2D){image->width, image->height}, &color, NULL);
    const clip_pixel_rect whole = {0, 0, image->width, image->height};
    clip_vk_record_state(device, commands,
                         &(clip_pass){CLIP_VULKAN, .viewport = whole, .scissor = whole});
    device->vk.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline.handle);
    device->vk.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       renderer->descriptors.layout, CLIP_VK_MATERIAL_SET, 1, &set,
                                       0, NULL);
    device->vk.vkCmdDraw(commands, 3, 1, 0, 0);
    device->vk.vkCmdEndRendering(commands);
    clip_vk_use_image(device, commands, image, CLIP_VK_PRESENT, false);
    return true;
}

bool clip_vk_show_picture(clip_vk_renderer *renderer, bool *presented, clip_error *error) {
    const clip_vk_device *device = &renderer->device;
    clip_vk_swapchain *swapchain = &renderer->swapchain;
    clip_vk_window_image *image = NULL;
    if (!clip_vk_acquire(swapchain, &renderer->flight, &image, error)) {
        return false;
    }
    if (!image) {
        return true;
    }
    const VkPipelineStageFlags2 stage = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT;
    const clip_vk_signal acquired = {swapchain->acquired[renderer->flight.slot], stage, 0};
    const bool ok =
        record_copy_to_window(renderer, &image->image, error) &&
        clip_vk_batch_submit(&renderer->flight.frame->present, device, device->queue, acquired,
                             (clip_vk_signal){image->drawn, stage, 0}, error) &&
        clip_vk_present(swapchain, device, image, error);
    *presented = ok && !swapchain->stale;
    return ok;
}
