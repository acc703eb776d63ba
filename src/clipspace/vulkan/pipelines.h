// Private. Step 10: pipelines. Each is made the first time that a draw needs it: at once, or on a
// thread while frames go on without that draw.
#ifndef CLIPSPACE_VULKAN_PIPELINES_H
#define CLIPSPACE_VULKAN_PIPELINES_H

#include "flight.h"
#include "pipeline_state.h"

#include <clipspace/core/thread.h>

typedef struct clip_vk_pipeline {
    clip_pipeline_key key;
    clip_vk_target target;
    VkPipeline handle;
} clip_vk_pipeline;

typedef struct clip_vk_pipeline_job {
    const struct clip_vk_pipelines *owner;
    clip_vk_pipeline pipeline;
    VkShaderModule modules[2];
    clip_error error;
    clip_thread *thread; // Null unless it is being compiled in the background.
} clip_vk_pipeline_job;

typedef struct clip_vk_pipelines {
    const clip_vk_device *device;
    VkPipelineLayout layout;
    VkPipelineCache cache;
    CLIP_ARRAY(clip_vk_pipeline) made;
    clip_vk_pipeline_job background;
} clip_vk_pipelines;

// Finds or makes the pipeline with wanted's key and target, and sets its handle. `scene` holds the
// shaders that the key names.
clip_readiness clip_vk_find_pipeline(clip_vk_pipelines *pipelines, clip_vk_pipeline *wanted,
                                     const clip_scene *scene, bool may_defer, clip_error *error);

// Retires the pipelines whose key names this shader; all of them, if that is 0.
void clip_vk_release_pipelines(clip_vk_pipelines *pipelines, clip_vk_flight *flight,
                               uint32_t shader);

// pipeline_cache.c. Creates `cache`, from the descriptor's saved one if that is still good.
bool clip_vk_load_pipeline_cache(clip_vk_pipelines *pipelines, const clip_vulkan_desc *desc,
                                 clip_error *error);

#endif
