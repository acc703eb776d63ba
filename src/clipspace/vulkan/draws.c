// Inside a pass: where a clip convention becomes Vulkan state, and a plan's draws become commands.
#include "backend.h"

#include <clipspace/render/streams.h>

// What is bound, so that a run of similar draws costs a push and a draw each.
typedef struct recorder {
    clip_vk_renderer *renderer;
    const struct VolkDeviceTable *vk;
    VkCommandBuffer commands;
    const clip_scope *scope;
    const clip_pass *pass;
    VkDescriptorSet frame_set;
    const clip_draw *last; // Null before the first.
} recorder;

static void set_draw_state(const struct VolkDeviceTable *vk, VkCommandBuffer commands,
                           clip_convention convention, const clip_draw *draw) {
    static const VkCompareOp compare[2][2] = {
        {VK_COMPARE_OP_LESS, VK_COMPARE_OP_LESS_OR_EQUAL},
        {VK_COMPARE_OP_GREATER, VK_COMPARE_OP_GREATER_OR_EQUAL},
    };
    const bool greater = clip_depth_compare(convention) == CLIP_COMPARE_GREATER;
    vk->vkCmdSetDepthTestEnable(commands, draw->depth != CLIP_DEPTH_IGNORE);
    vk->vkCmdSetDepthWriteEnable(commands, draw->depth == CLIP_DEPTH_TEST_AND_WRITE);
    vk->vkCmdSetDepthCompareOp(commands, compare[greater][draw->depth == CLIP_DEPTH_TEST_OR_EQUAL]);
    // Vulkan judges winding in the framebuffer, which is upright by either way of flipping Y.
    vk->vkCmdSetFrontFace(commands, draw->front_is_clockwise ? VK_FRONT_FACE_CLOCKWISE
                                                             : VK_FRONT_FACE_COUNTER_CLOCKWISE);
    vk->vkCmdSetCullMode(commands, draw->cull_back ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE);
}

static VkRect2D to_rect(clip_pixel_rect rect) {
    return (VkRect2D){{rect.x, rect.y}, {rect.width, rect.height}};
}

void clip_vk_record_state(const clip_vk_device *device, VkCommandBuffer commands,
                          const clip_pass *pass) {
    const struct VolkDeviceTable *vk = &device->vk;
    // Depth is always 0..1 here. Reversing it is the matrix's job: that is where precision is won,
    // and some drivers mishandle minDepth > maxDepth.
    VkViewport viewport = {
        .x = (float)pass->viewport.x,
        .y = (float)pass->viewport.y,
        .width = (float)pass->viewport.width,
        .height = (float)pass->viewport.height,
        .maxDepth = 1,
    };
    // Vulkan's clip Y points down. If the matrix has not allowed for that, the viewport does.
    if (pass->convention.y == CLIP_Y_UP) {
        viewport.y += viewport.height;
        viewport.height = -viewport.height;
    }
    const VkRect2D scissor = to_rect(pass->scissor);
    vk->vkCmdSetViewport(commands, 0, 1, &viewport);
    vk->vkCmdSetScissor(commands, 0, 1, &scissor);
    vk->vkCmdSetDepthBias(commands, pass->bias_constant, 0, pass->bias_slope);
    set_draw_state(vk, commands, pass->convention, &(clip_draw){0});
}

static void clear_rectangle(const recorder *r) {
    const clip_pass *pass = r->pass;
    VkClearAttachment clears[2] = {
        {VK_IMAGE_ASPECT_DEPTH_BIT,
         .clearValue.depthStencil.depth = clip_clear_depth(pass->convention)},
        {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT},
    };
    memcpy(clears[1].clearValue.color.float32, &r->scope->background, sizeof(clip_vec4));
    const VkClearRect rectangle = {.rect = to_rect(pass->scissor), .layerCount = 1};
    r->vk->vkCmdClearAttachments(r->commands, (uint32_t)(pass->clear_depth + pass->clear_color),
                                 pass->clear_depth ? clears : clears + 1, 1, &rectangle);
}

static bool bind_pipeline(const recorder *r, const clip_draw *draw, clip_error *error) {
    clip_vk_renderer *renderer = r->renderer;
    clip_vk_pipeline pipeline = {draw->key,
                                 .target = clip_vk_target_of(renderer, r->scope, r->pass)};
    if (clip_vk_find_pipeline(&renderer->pipelines, &pipeline, renderer->base.plan.frame->scene,
                              false, error) != CLIP_READY) {
        return false;
    }
    r->vk->vkCmdBindPipeline(r->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline.handle);
    return true;
}

static bool bind_set(const recorder *r, clip_vk_set_kind kind, VkDescriptorSet set,
                     const uint32_t *offsets, uint32_t offset_count) {
    if (set) {
        r->vk->vkCmdBindDescriptorSets(r->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       r->renderer->descriptors.layout, kind, 1, &set, offset_count,
                                       offsets);
    }
    return set != VK_NULL_HANDLE;
}

static bool bind_textures(const recorder *r, const clip_draw *draw, clip_error *error) {
    const clip_texture_set *textures = &r->renderer->base.plan.texture_sets.items[draw->textures];
    VkDescriptorSet set = clip_vk_set_for(r->renderer, CLIP_VK_MATERIAL_SET, textures->bindings,
                                          MATERIAL_TEXTURE_COUNT, error);
    return bind_set(r, CLIP_VK_MATERIAL_SET, set, NULL, 0);
}

static bool bind_block(const recorder *r, const clip_draw *draw, clip_error *error) {
    VkDescriptorSet set = clip_vk_set_for(r->renderer, CLIP_VK_BLOCK_SET, NULL, 0, error);
    return bind_set(r, CLIP_VK_BLOCK_SET, set, &draw->block_offset, 1);
}

static bool bind_rig(const recorder *r, const clip_mesh_data *mesh, clip_error *error) {
    clip_vk_renderer *renderer = r->renderer;
    const uint32_t most = renderer->device.adapter.properties.limits.maxStorageBufferRange;
    if (mesh->rig->size > most) {
        return clip_rig_too_large(mesh, most, error);
    }
    const clip_vk_buffer *buffer =
        &renderer->buffers.items[clip_mesh_buffer(mesh->resource.slot, false)];
    const clip_vk_set_contents contents = {
        .buffer = {buffer->handle, buffer->serial, mesh->rig->size}};
    VkDescriptorSet set = clip_vk_find_set(&renderer->descriptors, &renderer->flight,
                                           CLIP_VK_RIG_SET, &contents, error);
    return bind_set(r, CLIP_VK_RIG_SET, set, NULL, 0);
}

static void bind_geometry(const recorder *r, const clip_draw *draw) {
    VkBuffer stream = r->renderer->flight.frame->stream.handle;
    if (!draw->mesh) {
        r->vk->vkCmdBindVertexBuffers(r->commands, 0, 1, &stream,
                                      &(VkDeviceSize){draw->stream_offset});
        return;
    }
    const clip_vk_buffer *all = r->renderer->buffers.items;
    const uint32_t slot = draw->mesh->resource.slot;
    clip_streams streams = clip_mesh_streams(draw->mesh);
    r->vk->vkCmdBindIndexBuffer(r->commands, all[clip_mesh_buffer(slot, draw->simplified)].handle,
                                draw->simplified ? 0 : streams.offsets[CLIP_STREAM_INDICES],
                                VK_INDEX_TYPE_UINT32);
    VkBuffer buffers[ATTRIBUTE_INSTANCE + 1];
    for (int i = 0; i < ATTRIBUTE_INSTANCE; i++) {
        buffers[i] = all[clip_mesh_buffer(slot, false)].handle;
    }
    buffers[ATTRIBUTE_INSTANCE] = stream;
    streams.offsets[ATTRIBUTE_INSTANCE] = draw->stream_offset;
    r->vk->vkCmdBindVertexBuffers(r->commands, 0, ATTRIBUTE_INSTANCE + 1, buffers, streams.offsets);
}

static bool record_draw(recorder *r, const clip_draw *draw, clip_error *error) {
    const clip_changes changes = clip_changes_between(r->last, draw);
    if (changes.material) {
        const uint32_t offsets[] = {r->pass->view_offset, draw->material_offset};
        bind_set(r, CLIP_VK_FRAME_SET, r->frame_set, offsets, CLIP_COUNT(offsets));
    }
    if ((changes.pipeline && !bind_pipeline(r, draw, error)) ||
        (changes.textures && !bind_textures(r, draw, error)) ||
        (changes.rig && !bind_rig(r, draw->mesh, error)) ||
        (changes.block && clip_has_own_shader(&draw->key) && !bind_block(r, draw, error))) {
        return false;
    }
    if (changes.state) {
        set_draw_state(r->vk, r->commands, r->pass->convention, draw);
    }
    if (changes.geometry) {
        bind_geometry(r, draw);
    }
    r->vk->vkCmdPushConstants(r->commands, r->renderer->descriptors.layout,
                              VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof draw->push, &draw->push);
    if (draw->mesh) {
        r->vk->vkCmdDrawIndexed(r->commands, draw->count, draw->instance_count, draw->first, 0, 0);
    } else {
        r->vk->vkCmdDraw(r->commands, draw->count, 1, draw->first, 0);
    }
    r->last = draw;
    return true;
}

bool clip_vk_record_draws(clip_vk_renderer *renderer, const clip_scope *scope,
                          const clip_pass *pass, clip_error *error) {
    recorder r = {
        .renderer = renderer,
        .vk = &renderer->device.vk,
        .commands = renderer->flight.frame->picture.commands,
        .scope = scope,
        .pass = pass,
        .frame_set = clip_vk_set_for(renderer, CLIP_VK_FRAME_SET, scope->textures,
                                     FRAME_TEXTURE_COUNT, error),
    };
    // Every mesh shader declares a rig, so the stream stands in until a draw has one.
    if (!r.frame_set ||
        !bind_set(&r, CLIP_VK_RIG_SET, clip_vk_set_for(renderer, CLIP_VK_RIG_SET, NULL, 0, error),
                  NULL, 0)) {
        return false;
    }
    clip_vk_record_state(&renderer->device, r.commands, pass);
    if (pass->clear_depth || pass->clear_color) {
        clear_rectangle(&r);
    }
    for (uint32_t i = 0; i < pass->draw_count; i++) {
        const clip_draw *draw = &renderer->base.plan.draws.items[pass->first_draw + i];
        if (draw->instance_count > 0 && !record_draw(&r, draw, error)) {
            return false;
        }
    }
    return true;
}
