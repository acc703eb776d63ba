#include "pipeline_state.h"

static VkPipelineVertexInputStateCreateInfo vertex_input(uint8_t program) {
    static const VkVertexInputBindingDescription mesh_bindings[] = {
        {ATTRIBUTE_POSITION, sizeof(clip_vec3), VK_VERTEX_INPUT_RATE_VERTEX},
        {ATTRIBUTE_NORMAL, sizeof(clip_vec3), VK_VERTEX_INPUT_RATE_VERTEX},
        {ATTRIBUTE_UV0, sizeof(clip_vec2), VK_VERTEX_INPUT_RATE_VERTEX},
        {ATTRIBUTE_UV1, sizeof(clip_vec2), VK_VERTEX_INPUT_RATE_VERTEX},
        {ATTRIBUTE_COLOR, sizeof(clip_color), VK_VERTEX_INPUT_RATE_VERTEX},
        {ATTRIBUTE_TANGENT, sizeof(clip_vec4), VK_VERTEX_INPUT_RATE_VERTEX},
        {ATTRIBUTE_INSTANCE, sizeof(clip_instance), VK_VERTEX_INPUT_RATE_INSTANCE},
    };
    static const VkVertexInputAttributeDescription mesh_attributes[] = {
        {ATTRIBUTE_POSITION, ATTRIBUTE_POSITION, VK_FORMAT_R32G32B32_SFLOAT, 0},
        {ATTRIBUTE_NORMAL, ATTRIBUTE_NORMAL, VK_FORMAT_R32G32B32_SFLOAT, 0},
        {ATTRIBUTE_UV0, ATTRIBUTE_UV0, VK_FORMAT_R32G32_SFLOAT, 0},
        {ATTRIBUTE_UV1, ATTRIBUTE_UV1, VK_FORMAT_R32G32_SFLOAT, 0},
        {ATTRIBUTE_COLOR, ATTRIBUTE_COLOR, VK_FORMAT_R8G8B8A8_UNORM, 0},
        {ATTRIBUTE_TANGENT, ATTRIBUTE_TANGENT, VK_FORMAT_R32G32B32A32_SFLOAT, 0},
        {ATTRIBUTE_INSTANCE + 0, ATTRIBUTE_INSTANCE, VK_FORMAT_R32G32B32A32_SFLOAT, 0},
        {ATTRIBUTE_INSTANCE + 1, ATTRIBUTE_INSTANCE, VK_FORMAT_R32G32B32A32_SFLOAT, 16},
        {ATTRIBUTE_INSTANCE + 2, ATTRIBUTE_INSTANCE, VK_FORMAT_R32G32B32A32_SFLOAT, 32},
        {ATTRIBUTE_INSTANCE + 3, ATTRIBUTE_INSTANCE, VK_FORMAT_R32G32B32A32_SFLOAT, 48},
        {ATTRIBUTE_INSTANCE + 4, ATTRIBUTE_INSTANCE, VK_FORMAT_R32G32B32A32_SFLOAT, 64},
    };
    static const VkVertexInputBindingDescription flat_binding = {0, sizeof(clip_flat_vertex),
                                                                 VK_VERTEX_INPUT_RATE_VERTEX};
    static const VkVertexInputAttributeDescription flat_attributes[] = {
        {0, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(clip_flat_vertex, position)},
        {1, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(clip_flat_vertex, uv)},
        {2, 0, VK_FORMAT_R8G8B8A8_UNORM, offsetof(clip_flat_vertex, color)},
    };
    VkPipelineVertexInputStateCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    if (program != CLIP_VK_PROGRAM_PRESENT) {
        const bool flat = program == CLIP_PROGRAM_FLAT;
        info.vertexBindingDescriptionCount = flat ? 1 : CLIP_COUNT(mesh_bindings);
        info.pVertexBindingDescriptions = flat ? &flat_binding : mesh_bindings;
        info.vertexAttributeDescriptionCount =
            flat ? CLIP_COUNT(flat_attributes) : CLIP_COUNT(mesh_attributes);
        info.pVertexAttributeDescriptions = flat ? flat_attributes : mesh_attributes;
    }
    return info;
}

static VkPipelineColorBlendAttachmentState blend_state(clip_blend blend) {
    const VkColorComponentFlags rgb =
        VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT;
    const bool over = blend == CLIP_BLEND_OVER;
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable = over || blend == CLIP_BLEND_WHERE_OPAQUE,
        .srcColorBlendFactor = over ? VK_BLEND_FACTOR_SRC_ALPHA : VK_BLEND_FACTOR_DST_ALPHA,
        .dstColorBlendFactor =
            over ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA,
        .colorWriteMask = blend == CLIP_BLEND_REPLACE      ? rgb | VK_COLOR_COMPONENT_A_BIT
                          : blend == CLIP_BLEND_ALPHA_ONLY ? VK_COLOR_COMPONENT_A_BIT
                                                           : rgb,
    };
}

void clip_vk_describe_state(clip_vk_fixed_state *state, const clip_pipeline_key *key,
                            const clip_vk_target *target) {
    static const VkPrimitiveTopology topologies[] = {
        [CLIP_TRIANGLES] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        [CLIP_LINES] = VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
        [CLIP_POINTS] = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
    };
    static const VkDynamicState dynamic[] = {
        VK_DYNAMIC_STATE_VIEWPORT,           VK_DYNAMIC_STATE_SCISSOR,
        VK_DYNAMIC_STATE_DEPTH_BIAS,         VK_DYNAMIC_STATE_CULL_MODE,
        VK_DYNAMIC_STATE_FRONT_FACE,         VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,
        VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
    };
    const uint32_t colors = target->color ? 1 : 0;
    *state = (clip_vk_fixed_state){
        .rendering = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                      .colorAttachmentCount = colors,
                      .pColorAttachmentFormats = &target->color,
                      .depthAttachmentFormat = target->depth},
        .vertices = vertex_input(key->program),
        .assembly = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                     .topology = topologies[key->topology]},
        .depth_range = {.sType =
                            VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT,
                        .negativeOneToOne = VK_TRUE},
        .viewport = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                     .pNext = target->minus_one_to_one ? &state->depth_range : NULL,
                     .viewportCount = 1,
                     .scissorCount = 1},
        .raster = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                   .depthClampEnable = target->depth_clamp,
                   .polygonMode = key->wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                   .depthBiasEnable = !colors, // Only shadow maps have no colour.
                   .lineWidth = 1},
        .multisample = {.sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                        .rasterizationSamples = (VkSampleCountFlagBits)target->samples,
                        .sampleShadingEnable = key->sample_shading,
                        .minSampleShading = key->sample_shading ? 1 : 0,
                        .pSampleMask = key->sample_masked ? &target->sample_mask : NULL,
                        .alphaToCoverageEnable = key->alpha_to_coverage,
                        .alphaToOneEnable = key->alpha_to_one},
        .depth = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO},
        .attachment = blend_state(key->blend),
        .blend = {.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                  .attachmentCount = colors,
                  .pAttachments = &state->attachment},
        .dynamic = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                    .dynamicStateCount = CLIP_COUNT(dynamic),
                    .pDynamicStates = dynamic},
    };
}
