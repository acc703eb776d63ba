// Private: the fixed-function half of a pipeline. Viewport, culling, winding and the depth test are
// dynamic state, so Y and depth direction need no new pipeline.
#ifndef CLIPSPACE_VULKAN_PIPELINE_STATE_H
#define CLIPSPACE_VULKAN_PIPELINE_STATE_H

#include "loader.h"

#include <clipspace/render/plan.h>

enum { CLIP_VK_PROGRAM_PRESENT = CLIP_PROGRAM_FLAT + 1 };

// What a pipeline draws into. It has no padding, so memcmp can compare it.
typedef struct clip_vk_target {
    VkFormat color, depth; // UNDEFINED: none.
    uint32_t samples, sample_mask;
    VkBool32 minus_one_to_one, depth_clamp;
} clip_vk_target;

// All of a pipeline that is not a shader. Its members point at one another, so it must not move.
typedef struct clip_vk_fixed_state {
    VkPipelineRenderingCreateInfo rendering;
    VkPipelineVertexInputStateCreateInfo vertices;
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineViewportDepthClipControlCreateInfoEXT depth_range;
    VkPipelineViewportStateCreateInfo viewport;
    VkPipelineRasterizationStateCreateInfo raster;
    VkPipelineMultisampleStateCreateInfo multisample;
    VkPipelineDepthStencilStateCreateInfo depth;
    VkPipelineColorBlendAttachmentState attachment;
    VkPipelineColorBlendStateCreateInfo blend;
    VkPipelineDynamicStateCreateInfo dynamic;
} clip_vk_fixed_state;

// `state` points into `target` afterwards.
void clip_vk_describe_state(clip_vk_fixed_state *state, const clip_pipeline_key *key,
                            const clip_vk_target *target);

#endif
