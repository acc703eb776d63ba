#include "pipelines.h"

#include <stdlib.h>

// clang-format off
static const uint32_t MESH_VERT[] = {
#include "mesh.vert.spv.inc"
};
static const uint32_t CLIPPED_VERT[] = {
#include "clipped.vert.spv.inc"
};
static const uint32_t MESH_FRAG[] = {
#include "mesh.frag.spv.inc"
};
static const uint32_t FINISH_FRAG[] = {
#include "finish.frag.spv.inc"
};
static const uint32_t PER_SAMPLE_FRAG[] = {
#include "per_sample.frag.spv.inc"
};
static const uint32_t DEPTH_ONLY_FRAG[] = {
#include "depth_only.frag.spv.inc"
};
static const uint32_t FLAT_VERT[] = {
#include "flat.vert.spv.inc"
};
static const uint32_t FLAT_FRAG[] = {
#include "flat.frag.spv.inc"
};
static const uint32_t PRESENT_VERT[] = {
#include "present.vert.spv.inc"
};
static const uint32_t PRESENT_FRAG[] = {
#include "present.frag.spv.inc"
};
#define CODE(words) {words, sizeof(words)}
// clang-format on

typedef struct spirv {
    const uint32_t *words;
    size_t size;
} spirv;

static const spirv PROGRAMS[][2] = {
    [CLIP_PROGRAM_MESH] = {CODE(MESH_VERT), CODE(MESH_FRAG)},
    [CLIP_PROGRAM_MESH_CLIPPED] = {CODE(CLIPPED_VERT), CODE(MESH_FRAG)},
    [CLIP_PROGRAM_FLAT] = {CODE(FLAT_VERT), CODE(FLAT_FRAG)},
    [CLIP_VK_PROGRAM_PRESENT] = {CODE(PRESENT_VERT), CODE(PRESENT_FRAG)},
};

// A shadow needs a fragment shader only to cut holes. Clip distances should do without one, but
// SwiftShader ignores them then.
static spirv fragment_code(const clip_vk_pipeline *pipeline) {
    const clip_pipeline_key *key = &pipeline->key;
    if (pipeline->target.color) {
        return key->sample_shading ? (spirv)CODE(PER_SAMPLE_FRAG)
               : key->finish       ? (spirv)CODE(FINISH_FRAG)
                                   : PROGRAMS[key->program][1];
    }
    const bool cuts = (key->features & (FEATURE_MASKED | FEATURE_CLIP_BY_DISCARD)) ||
                      key->program == CLIP_PROGRAM_MESH_CLIPPED;
    return cuts ? (spirv)CODE(DEPTH_ONLY_FRAG) : (spirv){0};
}

// `own` is a shader of the scene as a key names it, which takes the place of `code`.
static bool create_module(const clip_vk_device *device, spirv code, const clip_scene *scene,
                          uint32_t own, VkShaderModule *module, clip_error *error) {
    if (own) {
        const clip_shader_desc *desc = &clip_shader_at(scene, own - 1)->desc;
        code = (spirv){desc->spirv, desc->spirv_size};
    }
    if (!code.words) {
        return !own || clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                                 "a material's shader has no SPIR-V for Vulkan");
    }
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = code.size,
        .pCode = code.words,
    };
    return VK_CREATE(&device->vk, error, vkCreateShaderModule, *module, device->handle, &info,
                     NULL);
}

// The slow part. It reads nothing of the scene, so it can run on a thread of its own.
static void compile(void *argument) {
    clip_vk_pipeline_job *job = argument;
    const clip_pipeline_key *key = &job->pipeline.key;
    static const VkSpecializationMapEntry constants[] = {
        {0, offsetof(clip_pipeline_key, features), sizeof key->features},
        {1, offsetof(clip_pipeline_key, finish), sizeof key->finish},
    };
    const VkSpecializationInfo features = {
        .mapEntryCount = CLIP_COUNT(constants),
        .pMapEntries = constants,
        .dataSize = sizeof *key,
        .pData = key,
    };
    VkPipelineShaderStageCreateInfo stages[2];
    for (int i = 0; i < 2; i++) {
        stages[i] = (VkPipelineShaderStageCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = i == 0 ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_FRAGMENT_BIT,
            .module = job->modules[i],
            .pName = "main",
            .pSpecializationInfo = &features,
        };
    }
    clip_vk_fixed_state state;
    clip_vk_describe_state(&state, key, &job->pipeline.target);
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &state.rendering,
        .stageCount = job->modules[1] ? 2 : 1,
        .pStages = stages,
        .pVertexInputState = &state.vertices,
        .pInputAssemblyState = &state.assembly,
        .pViewportState = &state.viewport,
        .pRasterizationState = &state.raster,
        .pMultisampleState = &state.multisample,
        .pDepthStencilState = &state.depth,
        .pColorBlendState = &state.blend,
        .pDynamicState = &state.dynamic,
        .layout = job->owner->layout,
    };
    const clip_vk_device *device = job->owner->device;
    (void)VK_CREATE(&device->vk, &job->error, vkCreateGraphicsPipelines, job->pipeline.handle,
                    device->handle, job->owner->cache, 1, &info, NULL);
}

static bool start_job(clip_vk_pipeline_job *job, const clip_scene *scene) {
    const clip_pipeline_key *key = &job->pipeline.key;
    return create_module(job->owner->device, PROGRAMS[key->program][0], scene, key->vertex_shader,
                         &job->modules[0], &job->error) &&
           create_module(job->owner->device, fragment_code(&job->pipeline), scene, key->shader,
                         &job->modules[1], &job->error);
}

// Waits for the job if it is on a thread, and keeps its pipeline. The list has room for it.
static bool finish_job(clip_vk_pipelines *pipelines, clip_vk_pipeline_job *job, clip_error *error) {
    static const char *const names[] = {"mesh", "clipped mesh", "flat", "present"};
    const clip_vk_device *device = pipelines->device;
    clip_thread_join(job->thread);
    job->thread = NULL;
    device->vk.vkDestroyShaderModule(device->handle, job->modules[0], NULL);
    device->vk.vkDestroyShaderModule(device->handle, job->modules[1], NULL);
    if (!job->pipeline.handle) {
        return clip_fail(error, job->error.status, "%s", job->error.message);
    }
    clip_vk_name(device, VK_OBJECT_TYPE_PIPELINE, (uint64_t)job->pipeline.handle,
                 names[job->pipeline.key.program]);
    pipelines->made.items[pipelines->made.count++] = job->pipeline;
    return true;
}

static bool is_same(const clip_vk_pipeline *a, const clip_vk_pipeline *b) {
    return memcmp(&a->key, &b->key, sizeof a->key) == 0 &&
           memcmp(&a->target, &b->target, sizeof a->target) == 0;
}

clip_readiness clip_vk_find_pipeline(clip_vk_pipelines *pipelines, clip_vk_pipeline *wanted,
                                     const clip_scene *scene, bool may_defer, clip_error *error) {
    clip_vk_pipeline_job *background = &pipelines->background;
    if (background->thread &&
        ((!may_defer && is_same(&background->pipeline, wanted)) ||
         clip_thread_wait(background->thread, 0)) &&
        !finish_job(pipelines, background, error)) {
        return CLIP_FAILED;
    }
    for (size_t i = 0; i < pipelines->made.count; i++) {
        if (is_same(&pipelines->made.items[i], wanted)) {
            wanted->handle = pipelines->made.items[i].handle;
            return CLIP_READY;
        }
    }
    if (may_defer && background->thread) {
        return CLIP_NOT_YET;
    }
    if (!CLIP_RESERVE(pipelines->made, pipelines->made.count + 2)) { // And one in the background.
        clip_out_of_memory(error, "the list of pipelines");
        return CLIP_FAILED;
    }
    clip_vk_pipeline_job foreground, *job = may_defer ? background : &foreground;
    *job = (clip_vk_pipeline_job){pipelines, .pipeline = *wanted};
    if (start_job(job, scene)) {
        job->thread = may_defer ? clip_thread_start(compile, job, NULL) : NULL;
        if (job->thread) {
            return CLIP_NOT_YET;
        }
        compile(job);
    }
    wanted->handle = job->pipeline.handle;
    return finish_job(pipelines, job, error) ? CLIP_READY : CLIP_FAILED;
}

void clip_vk_release_pipelines(clip_vk_pipelines *pipelines, clip_vk_flight *flight,
                               uint32_t shader) {
    if (pipelines->background.thread) {
        (void)finish_job(pipelines, &pipelines->background, NULL); // If needed, it is tried again.
    }
    for (size_t i = pipelines->made.count; i-- > 0;) {
        clip_vk_pipeline *pipeline = &pipelines->made.items[i];
        if (!shader || pipeline->key.shader == shader || pipeline->key.vertex_shader == shader) {
            clip_vk_retire_pipeline(flight, &pipeline->handle);
            *pipeline = pipelines->made.items[--pipelines->made.count];
        }
    }
}
