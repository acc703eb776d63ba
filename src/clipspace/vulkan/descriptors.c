#include "descriptors.h"

#include <clipspace/core/hash.h>

#include <stdlib.h>

enum { SETS_PER_POOL = 128, IDLE_FRAMES = 8, MOST_RUNS = 4, MOST_BINDINGS = 24 };

// A run of bindings that are alike. A set's bindings are numbered through its runs from 0.
typedef struct binding_run {
    VkDescriptorType type;
    uint32_t count;
    VkShaderStageFlags stages;
    VkDeviceSize range; // Of a uniform buffer.
} binding_run;

#define UNIFORMS VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC
#define TEXTURES VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER
#define BOTH_STAGES (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT)

static const binding_run RUNS[CLIP_VK_SET_KINDS][MOST_RUNS] = {
    [CLIP_VK_FRAME_SET] = {{UNIFORMS, 1, BOTH_STAGES, sizeof(clip_view_uniforms)},
                           {UNIFORMS, 1, BOTH_STAGES, sizeof(clip_material_uniforms)},
                           {TEXTURES, FRAME_TEXTURE_COUNT, VK_SHADER_STAGE_FRAGMENT_BIT, 0},
                           {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, BOTH_STAGES, 0}},
    [CLIP_VK_MATERIAL_SET] = {{TEXTURES, MATERIAL_TEXTURE_COUNT, BOTH_STAGES, 0}},
    [CLIP_VK_BLOCK_SET] = {{UNIFORMS, 1, BOTH_STAGES, CLIP_MAX_BLOCK_SIZE}},
    [CLIP_VK_RIG_SET] = {{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_VERTEX_BIT, 0}},
};

static bool create_set_layout(const clip_vk_device *device, const binding_run *runs,
                              VkDescriptorSetLayout *layout, clip_error *error) {
    VkDescriptorSetLayoutBinding bindings[MOST_BINDINGS];
    uint32_t count = 0;
    for (const binding_run *run = runs; run < runs + MOST_RUNS; run++) {
        for (uint32_t i = 0; i < run->count; i++, count++) {
            bindings[count] =
                (VkDescriptorSetLayoutBinding){count, run->type, 1, run->stages, NULL};
        }
    }
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count,
        .pBindings = bindings,
    };
    return VK_CREATE(&device->vk, error, vkCreateDescriptorSetLayout, *layout, device->handle,
                     &info, NULL);
}

bool clip_vk_descriptors_create(clip_vk_descriptors *descriptors, const clip_vk_device *device,
                                clip_error *error) {
    _Static_assert(sizeof(clip_push_constants) <= 128, "all that Vulkan promises");
    _Static_assert(FRAME_TEXTURE_COUNT + MATERIAL_TEXTURE_COUNT <= 16, "all that Vulkan promises");
    VkDescriptorSetLayout sets[CLIP_VK_SET_KINDS];
    for (int kind = 0; kind < CLIP_VK_SET_KINDS; kind++) {
        if (!create_set_layout(device, RUNS[kind], &descriptors->caches[kind].layout, error)) {
            return false;
        }
        sets[kind] = descriptors->caches[kind].layout;
    }
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = CLIP_VK_SET_KINDS,
        .pSetLayouts = sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){.stageFlags = VK_SHADER_STAGE_VERTEX_BIT,
                                                      .size = sizeof(clip_push_constants)},
    };
    return VK_CREATE(&device->vk, error, vkCreatePipelineLayout, descriptors->layout,
                     device->handle, &info, NULL);
}

void clip_vk_descriptors_destroy(clip_vk_descriptors *descriptors, const clip_vk_device *device) {
    const struct VolkDeviceTable *vk = &device->vk;
    vk->vkDestroyPipelineLayout(device->handle, descriptors->layout, NULL);
    for (int kind = 0; kind < CLIP_VK_SET_KINDS; kind++) {
        clip_vk_set_cache *cache = &descriptors->caches[kind];
        for (size_t i = 0; i < cache->pools.count; i++) {
            vk->vkDestroyDescriptorPool(device->handle, cache->pools.items[i], NULL);
        }
        vk->vkDestroyDescriptorSetLayout(device->handle, cache->layout, NULL);
        free(cache->pools.items);
        free(cache->sets.items);
    }
    for (int i = 0; i < CLIP_SAMPLER_COUNT; i++) {
        vk->vkDestroySampler(device->handle, descriptors->samplers[i], NULL);
    }
}

// A sampler that compares may filter, whether or not the format says that it can.
static bool create_sampler(const clip_vk_device *device, uint32_t number, VkSampler *sampler,
                           clip_error *error) {
    static const VkSamplerAddressMode wraps[] = {
        [CLIP_WRAP_REPEAT] = VK_SAMPLER_ADDRESS_MODE_REPEAT,
        [CLIP_WRAP_CLAMP] = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        [CLIP_WRAP_MIRROR] = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT,
    };
    const clip_sampler wanted = clip_numbered_sampler(number);
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = wanted.magnify == CLIP_FILTER_LINEAR ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = wanted.minify == CLIP_FILTER_LINEAR ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = wanted.mipmap == CLIP_FILTER_LINEAR ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                          : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = wraps[wanted.wrap_u],
        .addressModeV = wraps[wanted.wrap_v],
        .anisotropyEnable = device->adapter.features.samplerAnisotropy &&
                            clip_wants_anisotropy(&device->adapter.info, wanted),
        .maxAnisotropy = 8, // A device that has the feature allows at least 16.
        .compareEnable = clip_sampler_compares(number),
        .compareOp = number == CLIP_SAMPLER_AT_LEAST ? VK_COMPARE_OP_GREATER_OR_EQUAL
                                                     : VK_COMPARE_OP_LESS_OR_EQUAL,
        // 0.25 stays on level 0, yet still tells minifying from magnifying.
        .maxLod = wanted.mipmap == CLIP_FILTER_NONE ? 0.25f : VK_LOD_CLAMP_NONE,
    };
    return VK_CREATE(&device->vk, error, vkCreateSampler, *sampler, device->handle, &info, NULL);
}

static void write_set(const clip_vk_descriptors *descriptors, const clip_vk_device *device,
                      const binding_run *runs, const clip_vk_set *set) {
    const clip_vk_set_buffer *buffer = &set->contents.buffer;
    const VkDeviceSize most = device->adapter.properties.limits.maxStorageBufferRange;
    const VkDeviceSize whole = buffer->size < most ? buffer->size : most;
    uint32_t binding = 0;
    for (const binding_run *run = runs; run < runs + MOST_RUNS; run++) {
        for (uint32_t i = 0; i < run->count; i++) {
            const clip_vk_set_texture *texture = &set->contents.textures[i];
            const VkWriteDescriptorSet write = {
                .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                .dstSet = set->handle,
                .dstBinding = binding++,
                .descriptorCount = 1,
                .descriptorType = run->type, // It says which of the next two is read.
                .pImageInfo =
                    &(VkDescriptorImageInfo){descriptors->samplers[texture->sampler], texture->view,
                                             VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL},
                .pBufferInfo =
                    &(VkDescriptorBufferInfo){buffer->handle, 0, run->range ? run->range : whole},
            };
            device->vk.vkUpdateDescriptorSets(device->handle, 1, &write, 0, NULL);
        }
    }
}

static bool add_pool(clip_vk_set_cache *cache, const clip_vk_device *device,
                     const binding_run *runs, clip_error *error) {
    VkDescriptorPoolSize sizes[MOST_RUNS];
    uint32_t count = 0;
    for (; count < MOST_RUNS && runs[count].count; count++) {
        sizes[count] = (VkDescriptorPoolSize){runs[count].type, runs[count].count * SETS_PER_POOL};
    }
    const VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = SETS_PER_POOL,
        .poolSizeCount = count,
        .pPoolSizes = sizes,
    };
    VkDescriptorPool pool;
    // NOLINTBEGIN(bugprone-sizeof-expression): an array of handles, which are pointers.
    if (!CLIP_RESERVE(cache->pools, cache->pools.count + 1)) {
        return clip_out_of_memory(error, "the list of descriptor pools");
    }
    return VK_CREATE(&device->vk, error, vkCreateDescriptorPool, pool, device->handle, &info,
                     NULL) &&
           CLIP_PUSH(cache->pools, pool);
    // NOLINTEND(bugprone-sizeof-expression)
}

static clip_vk_set *allocate_set(clip_vk_set_cache *cache, const clip_vk_device *device,
                                 const binding_run *runs, clip_error *error) {
    const size_t pool = cache->sets.count / SETS_PER_POOL;
    if (!CLIP_RESERVE(cache->sets, (pool + 1) * SETS_PER_POOL)) {
        clip_out_of_memory(error, "the list of descriptor sets");
        return NULL;
    }
    if (pool == cache->pools.count && !add_pool(cache, device, runs, error)) {
        return NULL;
    }
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = cache->pools.items[pool],
        .descriptorSetCount = 1,
        .pSetLayouts = &cache->layout,
    };
    clip_vk_set *set = &cache->sets.items[cache->sets.count];
    if (!VK_CREATE(&device->vk, error, vkAllocateDescriptorSets, set->handle, device->handle,
                   &info)) {
        return NULL;
    }
    cache->sets.count++;
    return set;
}

static uint32_t *bucket_of(clip_vk_set_cache *cache, const clip_vk_set_contents *contents) {
    uint64_t hash = clip_hash_word(CLIP_HASH_START, contents->buffer.serial);
    for (size_t i = 0; i < CLIP_COUNT(contents->textures); i++) {
        hash = clip_hash_word(hash, contents->textures[i].serial);
    }
    return &cache->buckets[hash % CLIP_VK_BUCKETS];
}

// Takes a set that no frame in flight uses out of its bucket; null if there is none.
static clip_vk_set *take_idle_set(clip_vk_set_cache *cache, const clip_vk_flight *flight) {
    cache->searched = cache->searched_in == flight->submitted ? cache->searched : 0;
    cache->searched_in = flight->submitted;
    while (cache->searched < cache->sets.count) {
        clip_vk_set *set = &cache->sets.items[cache->searched++];
        if (set->last_frame + IDLE_FRAMES <= flight->finished) {
            uint32_t *link = bucket_of(cache, &set->contents);
            while (*link != cache->searched) {
                link = &cache->sets.items[*link - 1].next;
            }
            *link = set->next;
            return set;
        }
    }
    return NULL;
}

VkDescriptorSet clip_vk_find_set(clip_vk_descriptors *descriptors, const clip_vk_flight *flight,
                                 clip_vk_set_kind kind, const clip_vk_set_contents *contents,
                                 clip_error *error) {
    const clip_vk_device *device = flight->device;
    clip_vk_set_cache *cache = &descriptors->caches[kind];
    uint32_t *bucket = bucket_of(cache, contents);
    for (uint32_t link = *bucket; link; link = cache->sets.items[link - 1].next) {
        clip_vk_set *set = &cache->sets.items[link - 1];
        if (memcmp(&set->contents, contents, sizeof *contents) == 0) {
            set->last_frame = flight->submitted + 1;
            return set->handle;
        }
    }
    for (size_t i = 0; i < CLIP_COUNT(contents->textures) && contents->textures[i].view; i++) {
        const uint32_t number = (uint32_t)contents->textures[i].sampler;
        VkSampler *sampler = &descriptors->samplers[number];
        if (!*sampler && !create_sampler(device, number, sampler, error)) {
            return VK_NULL_HANDLE;
        }
    }
    clip_vk_set *set = take_idle_set(cache, flight);
    set = set ? set : allocate_set(cache, device, RUNS[kind], error);
    if (!set) {
        return VK_NULL_HANDLE;
    }
    *set = (clip_vk_set){*contents, set->handle, flight->submitted + 1, *bucket};
    *bucket = (uint32_t)(set - cache->sets.items) + 1;
    write_set(descriptors, device, RUNS[kind], set);
    return set->handle;
}
