// Step 8: the device's images and mesh buffers. render/residency.c decides when each is made,
// written and released; this file says how.
#include "backend.h"

static VkFormat format_of(const clip_vk_adapter *adapter, clip_pixel_format format) {
    static const VkFormat formats[] = {
        [CLIP_PIXELS_RGBA8] = VK_FORMAT_R8G8B8A8_UNORM,
        [CLIP_PIXELS_RGBA8_SRGB] = VK_FORMAT_R8G8B8A8_SRGB,
        [CLIP_PIXELS_PICTURE] = VK_FORMAT_R8G8B8A8_UNORM,
        [CLIP_PIXELS_RGBA16F] = VK_FORMAT_R16G16B16A16_SFLOAT,
        [CLIP_PIXELS_BC1] = VK_FORMAT_BC1_RGBA_UNORM_BLOCK,
        [CLIP_PIXELS_BC1_SRGB] = VK_FORMAT_BC1_RGBA_SRGB_BLOCK,
        [CLIP_PIXELS_BC3] = VK_FORMAT_BC3_UNORM_BLOCK,
        [CLIP_PIXELS_BC3_SRGB] = VK_FORMAT_BC3_SRGB_BLOCK,
        [CLIP_PIXELS_BC4] = VK_FORMAT_BC4_UNORM_BLOCK,
        [CLIP_PIXELS_BC5] = VK_FORMAT_BC5_UNORM_BLOCK,
        [CLIP_PIXELS_BC6H] = VK_FORMAT_BC6H_UFLOAT_BLOCK,
        [CLIP_PIXELS_BC7] = VK_FORMAT_BC7_UNORM_BLOCK,
        [CLIP_PIXELS_BC7_SRGB] = VK_FORMAT_BC7_SRGB_BLOCK,
    };
    // Every device can draw into and sample D16, which shadow maps rely on.
    return format == CLIP_PIXELS_D16  ? VK_FORMAT_D16_UNORM
           : clip_holds_depth(format) ? adapter->depth_formats[clip_depth_format_of(format)]
                                      : formats[format];
}

static VkImageUsageFlags usage_of(const clip_image_shape *shape) {
    const bool depth = clip_holds_depth(shape->format);
    const VkImageUsageFlags attachment =
        depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    // Samples are resolved as their scope ends, so a tiled GPU need never give them memory.
    if (shape->samples > 1) {
        return attachment | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    }
    const VkImageUsageFlags usage =
        VK_IMAGE_USAGE_SAMPLED_BIT | (depth ? 0u : VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    const VkImageUsageFlags storage =
        shape->format == CLIP_PIXELS_RGBA16F ? VK_IMAGE_USAGE_STORAGE_BIT : 0;
    return shape->drawn ? usage | attachment | storage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT : usage;
}

bool clip_vk_create_image(clip_renderer *base, uint32_t place, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    const clip_image_shape *shape = clip_shape_at(&base->plan, place);
    const clip_vk_image_desc desc = {
        .name = base->plan.images.table.items[place].name,
        .format = format_of(&renderer->device.adapter, shape->format),
        .width = shape->width,
        .height = shape->height,
        .levels = shape->levels,
        .samples = shape->samples,
        .usage = usage_of(shape),
        .cube = shape->cube,
        .shared = !shape->drawn,
        .with_srgb_view = shape->format == CLIP_PIXELS_PICTURE,
    };
    if (!CLIP_EXTEND(renderer->images, (size_t)place + 1)) {
        return clip_out_of_memory(error, "the table of images");
    }
    return clip_vk_image_create(&renderer->device, &desc, clip_vk_image_at(renderer, place), error);
}

// What frames may be reading is written on their own queue, where a barrier can order the two.
static clip_vk_uploader *uploader_for(clip_vk_renderer *renderer, bool in_use) {
    return renderer->device.transfer_queue && !in_use ? &renderer->flight.transfers
                                                      : &renderer->flight.uploads;
}

bool clip_vk_write_image(clip_renderer *base, const clip_image_write *write, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    const bool drawn = clip_shape_at(&base->plan, write->image)->drawn;
    return clip_vk_upload_texels(uploader_for(renderer, write->in_use || drawn),
                                 clip_vk_image_at(renderer, write->image), write, error);
}

bool clip_vk_create_buffer(clip_renderer *base, uint32_t buffer, size_t size, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    const VkBufferUsageFlags usage =
        VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT |
        VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (!CLIP_EXTEND(renderer->buffers, (size_t)buffer + 1)) {
        return clip_out_of_memory(error, "the table of meshes");
    }
    return clip_vk_buffer_create(&renderer->device, "mesh", size, usage, CLIP_VK_MEMORY_BUFFER,
                                 &renderer->buffers.items[buffer], error);
}

bool clip_vk_write_buffer(clip_renderer *base, const clip_buffer_write *write, clip_error *error) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    return clip_vk_upload_bytes(uploader_for(renderer, write->in_use),
                                &renderer->buffers.items[write->buffer], write, error);
}

void clip_vk_release(clip_renderer *base, clip_device_object kind, uint32_t number) {
    clip_vk_renderer *renderer = (clip_vk_renderer *)base;
    if (kind == CLIP_DEVICE_SHADER) {
        clip_vk_release_pipelines(&renderer->pipelines, &renderer->flight, number);
    } else if (kind == CLIP_DEVICE_IMAGE && number < renderer->images.count) {
        clip_vk_retire_image(&renderer->flight, clip_vk_image_at(renderer, number));
    } else if (kind == CLIP_DEVICE_BUFFER && number < renderer->buffers.count) {
        clip_vk_retire_buffer(&renderer->flight, &renderer->buffers.items[number]);
    }
}

VkDescriptorSet clip_vk_set_for(clip_vk_renderer *renderer, clip_vk_set_kind kind,
                                const clip_binding *bindings, uint32_t count, clip_error *error) {
    clip_vk_set_contents contents = {0};
    if (kind != CLIP_VK_MATERIAL_SET) {
        const clip_vk_buffer *stream = &renderer->flight.frame->stream;
        contents.buffer = (clip_vk_set_buffer){stream->handle, stream->serial, stream->size};
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = bindings[i].image;
        contents.textures[i] = (clip_vk_set_texture){
            clip_vk_image_at(renderer, place)->view,
            renderer->base.plan.images.table.items[place].serial, bindings[i].sampler};
    }
    return clip_vk_find_set(&renderer->descriptors, &renderer->flight, kind, &contents, error);
}
