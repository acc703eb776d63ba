// Bloom as a Vulkan pass after the scene: a compute shader on the float picture of an `hdr` frame.
// It knows nothing of the game, so it can be copied with bloom.comp into another program.
#ifndef EXAMPLES_BLOOM_H
#define EXAMPLES_BLOOM_H

#include <clipspace/vulkan/native.h>

enum { BLOOM_MAX_SLOTS = 4 };

typedef struct bloom_pass {
    bool off;

    // The remaining fields are private to bloom.c.
    clip_renderer *renderer;
    VkDevice device;
    VkBuffer grids;
    VkDeviceMemory memory;
    VkDescriptorSetLayout set_layout;
    VkDescriptorPool pool;
    VkDescriptorSet sets[BLOOM_MAX_SLOTS];
    VkPipelineLayout layout;
    VkPipeline pipeline;
} bloom_pass;

// Adds the pass to every frame. `bloom` must stay where it is. Destroy it even if this fails.
bool bloom_create(bloom_pass *bloom, clip_renderer *renderer, clip_error *error);

// Call it before the renderer is destroyed. A zeroed pass is allowed.
void bloom_destroy(bloom_pass *bloom);

#endif
