// Saving compiled pipelines for a later run. Drivers may crash on damaged data, so it is stored
// behind a header of ours: the eight letters of MAGIC, then a 64-bit FNV-1a hash of the device, its
// driver and the data.
#include "backend.h"

#include <clipspace/core/hash.h>

static const char MAGIC[8] = {'c', 'l', 'i', 'p', 'p', 'c', '0', '1'};

enum { HEADER_SIZE = sizeof MAGIC + sizeof(uint64_t) };

static uint64_t fingerprint(const clip_vk_device *device, const uint8_t *data, size_t size) {
    const VkPhysicalDeviceProperties *p = &device->adapter.properties;
    const uint32_t driver[] = {p->vendorID, p->deviceID, p->driverVersion, sizeof(size_t)};
    uint64_t hash = clip_hash(CLIP_HASH_START, driver, sizeof driver);
    hash = clip_hash(hash, p->pipelineCacheUUID, sizeof p->pipelineCacheUUID);
    return clip_hash(hash, data, size);
}

static bool is_good(const clip_vk_device *device, const uint8_t *bytes, size_t size) {
    if (size < HEADER_SIZE || memcmp(bytes, MAGIC, sizeof MAGIC) != 0) {
        return false;
    }
    const uint64_t hash = fingerprint(device, bytes + HEADER_SIZE, size - HEADER_SIZE);
    return memcmp(bytes + sizeof MAGIC, &hash, sizeof hash) == 0;
}

bool clip_vk_load_pipeline_cache(clip_vk_pipelines *pipelines, const clip_vulkan_desc *desc,
                                 clip_error *error) {
    const clip_vk_device *device = pipelines->device;
    VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    if (desc->pipeline_cache && is_good(device, desc->pipeline_cache, desc->pipeline_cache_size)) {
        info.pInitialData = desc->pipeline_cache + HEADER_SIZE;
        info.initialDataSize = desc->pipeline_cache_size - HEADER_SIZE;
    } else if (desc->pipeline_cache) {
        clip_log(&desc->logger, CLIP_LOG_INFO,
                 "the pipeline cache is damaged or from another driver, so it is built again");
    }
    return VK_CREATE(&device->vk, error, vkCreatePipelineCache, pipelines->cache, device->handle,
                     &info, NULL);
}

size_t clip_vulkan_save_pipelines(const clip_renderer *renderer, uint8_t *bytes, size_t capacity,
                                  clip_error *error) {
    if (!clip_vk_check_is_vulkan(renderer, error)) {
        return 0;
    }
    const clip_vk_pipelines *pipelines = &((const clip_vk_renderer *)renderer)->pipelines;
    const clip_vk_device *device = pipelines->device;
    if (bytes && capacity < HEADER_SIZE + sizeof(VkPipelineCacheHeaderVersionOne)) {
        clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "%zu bytes are too few for a pipeline cache",
                  capacity);
        return 0;
    }
    // With too little room Vulkan writes as many pipelines as fit, which is still a good cache.
    size_t size = bytes ? capacity - HEADER_SIZE : 0;
    if (!VK_TRY(&device->vk, error, vkGetPipelineCacheData, device->handle, pipelines->cache, &size,
                bytes ? bytes + HEADER_SIZE : NULL)) {
        return 0;
    }
    if (bytes) {
        const uint64_t hash = fingerprint(device, bytes + HEADER_SIZE, size);
        memcpy(bytes, MAGIC, sizeof MAGIC);
        memcpy(bytes + sizeof MAGIC, &hash, sizeof hash);
    }
    return HEADER_SIZE + size;
}
