// Objects: each is counted, and making one can fail.
#include "hooks.h"

// Lavapipe has only one family to share anything with.
static void check_sharing(VkSharingMode *mode, bool filled_by_transfers) {
    require(!current.transfer_queue || !filled_by_transfers || *mode == VK_SHARING_MODE_CONCURRENT,
            "what the transfer queue fills is not shared with the graphics queue");
    *mode = VK_SHARING_MODE_EXCLUSIVE;
}

static void check_buffer(VkBufferCreateInfo *info) {
    check_sharing(&info->sharingMode, info->usage & VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    require(!current.gpu->max_buffer_size || info->size <= current.gpu->max_buffer_size,
            "a buffer is larger than maxBufferSize");
}

static void check_image(VkImageCreateInfo *info) {
    check_sharing(&info->sharingMode,
                  info->usage == (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT));
    driver.images++;
    current.last_image_is_transient = info->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    const played_gpu *gpu = current.gpu;
    const uint32_t side =
        info->extent.width > info->extent.height ? info->extent.width : info->extent.height;
    require(!gpu->max_image_size || side <= gpu->max_image_size, "an image is %u wide", side);
    require(info->format != gpu->no_formats[0] && info->format != gpu->no_formats[1],
            "format %d is not offered", info->format);
    driver.largest_image = side > driver.largest_image ? side : driver.largest_image;
    if ((info->usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) &&
        (info->usage & VK_IMAGE_USAGE_TRANSFER_SRC_BIT)) {
        driver.depth_format = info->format;
    }
}

static void check_sampler(const VkSamplerCreateInfo *info) {
    driver.anisotropic_samplers += info->anisotropyEnable;
    // Strictly it is writing one into a descriptor set that needs the feature.
    require(!info->compareEnable || current.comparison_samplers,
            "a comparison sampler needs mutableComparisonSamplers");
}

static void check_cache(const VkPipelineCacheCreateInfo *info) {
    driver.cache_bytes = info->initialDataSize;
}

#define DESTROY(Type)                                                                              \
    static void Destroy##Type(VkDevice device, Vk##Type object,                                    \
                              const VkAllocationCallbacks *heap) {                                 \
        driver.objects -= object != VK_NULL_HANDLE;                                                \
        vkDestroy##Type(device, object, heap);                                                     \
    }

#define OBJECT(Type, check)                                                                        \
    static VkResult Create##Type(VkDevice device, const Vk##Type##CreateInfo *info,                \
                                 const VkAllocationCallbacks *heap, Vk##Type *object) {            \
        MAY_FAIL_TO_CREATE(object, NO_MEMORY);                                                     \
        Vk##Type##CreateInfo passed = *info;                                                       \
        check(&passed);                                                                            \
        return count_object(vkCreate##Type(device, &passed, heap, object));                        \
    }                                                                                              \
    DESTROY(Type)

#define PLAIN_OBJECTS(X)                                                                           \
    X(Buffer, check_buffer)                                                                        \
    X(DescriptorPool, (void))                                                                      \
    X(DescriptorSetLayout, (void))                                                                 \
    X(Fence, (void))                                                                               \
    X(Image, check_image)                                                                          \
    X(ImageView, (void))                                                                           \
    X(PipelineCache, check_cache)                                                                  \
    X(PipelineLayout, (void))                                                                      \
    X(QueryPool, (void))                                                                           \
    X(Sampler, check_sampler)

PLAIN_OBJECTS(OBJECT)
DESTROY(CommandPool)
DESTROY(Pipeline)
DESTROY(ShaderModule)

static bool last_pool_transfers; // The renderer takes a pool's one buffer as soon as it is made.

static VkResult CreateCommandPool(VkDevice device, const VkCommandPoolCreateInfo *info,
                                  const VkAllocationCallbacks *heap, VkCommandPool *pool) {
    MAY_FAIL_TO_CREATE(pool, NO_MEMORY);
    last_pool_transfers = current.transfer_queue && info->queueFamilyIndex == 1;
    require(info->queueFamilyIndex == current.family || last_pool_transfers,
            "a command pool is for another family");
    VkCommandPoolCreateInfo plain = *info;
    plain.queueFamilyIndex = 0;
    return count_object(vkCreateCommandPool(device, &plain, heap, pool));
}

static VkResult AllocateCommandBuffers(VkDevice device, const VkCommandBufferAllocateInfo *info,
                                       VkCommandBuffer *buffers) {
    MAY_FAIL_TO_CREATE(buffers, NO_MEMORY);
    const VkResult result = vkAllocateCommandBuffers(device, info, buffers);
    note_commands(*buffers, last_pool_transfers);
    return result;
}

static VkResult AllocateDescriptorSets(VkDevice device, const VkDescriptorSetAllocateInfo *info,
                                       VkDescriptorSet *sets) {
    MAY_FAIL_TO_CREATE(sets, NO_MEMORY);
    driver.descriptor_sets++;
    return vkAllocateDescriptorSets(device, info, sets);
}

static void UpdateDescriptorSets(VkDevice device, uint32_t write_count,
                                 const VkWriteDescriptorSet *writes, uint32_t copy_count,
                                 const VkCopyDescriptorSet *copies) {
    driver.descriptor_writes += write_count;
    vkUpdateDescriptorSets(device, write_count, writes, copy_count, copies);
}

static VkResult GetPipelineCacheData(VkDevice device, VkPipelineCache cache, size_t *size,
                                     void *data) {
    MAY_FAIL(NO_MEMORY);
    return vkGetPipelineCacheData(device, cache, size, data);
}

static VkResult CreateDebugUtilsMessengerEXT(VkInstance instance,
                                             const VkDebugUtilsMessengerCreateInfoEXT *info,
                                             const VkAllocationCallbacks *heap,
                                             VkDebugUtilsMessengerEXT *messenger) {
    MAY_FAIL_TO_CREATE(messenger, NO_MEMORY);
    driver.messenger = *info;
    return count_object(((PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
        instance, "vkCreateDebugUtilsMessengerEXT"))(instance, info, heap, messenger));
}

static void DestroyDebugUtilsMessengerEXT(VkInstance instance, VkDebugUtilsMessengerEXT messenger,
                                          const VkAllocationCallbacks *heap) {
    driver.objects -= messenger != VK_NULL_HANDLE;
    ((PFN_vkDestroyDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
        instance, "vkDestroyDebugUtilsMessengerEXT"))(instance, messenger, heap);
}

#define BOTH_HOOKS(Type, check) HOOK(Create##Type), HOOK(Destroy##Type),

const hook OBJECT_HOOKS[] = {
    HOOK(CreateCommandPool),
    HOOK(DestroyCommandPool),
    HOOK(DestroyShaderModule),
    HOOK(DestroyPipeline),
    HOOK(AllocateCommandBuffers),
    HOOK(AllocateDescriptorSets),
    HOOK(UpdateDescriptorSets),
    HOOK(GetPipelineCacheData),
    HOOK(CreateDebugUtilsMessengerEXT),
    HOOK(DestroyDebugUtilsMessengerEXT),
    PLAIN_OBJECTS(BOTH_HOOKS){0},
};
