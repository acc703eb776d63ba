// Shaders, and what a driver makes of them in a pipeline.
#include "hooks.h"

typedef struct shader_facts {
    VkShaderModule handle;
    bool clips, has_outputs;
} shader_facts;

// Takes over the oldest entry for a module that is new.
static shader_facts *facts_of(VkShaderModule handle) {
    static shader_facts known[64];
    static size_t next;
    for (size_t i = 0; i < COUNT(known); i++) {
        if (known[i].handle == handle) {
            return &known[i];
        }
    }
    return &known[next++ % COUNT(known)];
}

static VkResult CreateShaderModule(VkDevice device, const VkShaderModuleCreateInfo *info,
                                   const VkAllocationCallbacks *heap, VkShaderModule *module) {
    enum { HEADER_WORDS = 5, OP_CAPABILITY = 2 << 16 | 17, OP_VARIABLE = 4 << 16 | 59 };
    enum { CLIP_DISTANCE = 32, DEMOTE = 5379, OUTPUT = 3 };
    MAY_FAIL_TO_CREATE(module, NO_MEMORY);
    const VkResult result = count_object(vkCreateShaderModule(device, info, heap, module));
    shader_facts facts = {.handle = *module};
    const uint32_t *end = info->pCode + info->codeSize / 4;
    for (const uint32_t *word = info->pCode + HEADER_WORDS; word < end; word += *word >> 16) {
        require(*word != OP_CAPABILITY || word[1] != DEMOTE || current.demote,
                "a shader demotes without the feature");
        facts.clips |= *word == OP_CAPABILITY && word[1] == CLIP_DISTANCE;
        facts.has_outputs |= *word == OP_VARIABLE && word[3] == OUTPUT;
    }
    *facts_of(*module) = facts;
    return result;
}

static VkResult CreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                        const VkGraphicsPipelineCreateInfo *info,
                                        const VkAllocationCallbacks *heap, VkPipeline *pipelines) {
    MAY_FAIL_TO_CREATE(pipelines, NO_MEMORY);
    require(count == 1, "the played driver makes one pipeline at a time");
    driver.pipelines++;
    const VkPipelineRenderingCreateInfo *targets = info->pNext;
    if (info->stageCount == 1) {
        require(!facts_of(info->pStages[0].module)->clips,
                "SwiftShader ignores clip distances in a pipeline with no fragment stage");
    } else if (targets->colorAttachmentCount == 0) {
        driver.depth_only_shaders++;
        driver.unused_outputs += facts_of(info->pStages[1].module)->has_outputs;
    }
    return count_object(vkCreateGraphicsPipelines(device, cache, count, info, heap, pipelines));
}

const hook PIPELINE_HOOKS[] = {HOOK(CreateShaderModule), HOOK(CreateGraphicsPipelines), {0}};
