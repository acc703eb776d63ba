// Device memory. With `strict_memory` it is a discrete card's at its least forgiving: what is local
// cannot be mapped, and what is mapped is a copy that only flushing and invalidating keep in step.
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for MAP_ANONYMOUS.
#include "hooks.h"

#include <sys/mman.h>

enum { LOCAL_TYPE = 1, FIRST_MAPPABLE_TYPE = 2 };

typedef struct allocation {
    VkDeviceMemory handle;
    VkDeviceSize size;
    uint32_t type;
    uint8_t *real, *copy;
    bool has_buffers, has_images;
} allocation;

static allocation allocations[STRICT_ALLOCATIONS];

static allocation *find(VkDeviceMemory handle) {
    allocation *found = allocations;
    while (found->handle != handle && found < allocations + COUNT(allocations) - 1) {
        found++;
    }
    return found;
}

static VkResult AllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info,
                               const VkAllocationCallbacks *heap, VkDeviceMemory *memory) {
    MAY_FAIL_TO_CREATE(memory, NO_MEMORY);
    require(!current.gpu->heap_size || info->allocationSize <= current.gpu->heap_size,
            "more memory is asked for than the heap holds");
    if (driver.allocations == STRICT_ALLOCATIONS) {
        return VK_ERROR_TOO_MANY_OBJECTS;
    }
    if (driver.memory_budget && driver.memory + info->allocationSize > driver.memory_budget) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    const VkDeviceSize local = info->memoryTypeIndex == LOCAL_TYPE ? info->allocationSize : 0;
    if (driver.local_budget && driver.local_memory + local > driver.local_budget) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    VkMemoryAllocateInfo plain = *info;
    plain.memoryTypeIndex = 0;
    const VkResult result = count_object(vkAllocateMemory(device, &plain, heap, memory));
    if (result == VK_SUCCESS) {
        *find(VK_NULL_HANDLE) =
            (allocation){*memory, info->allocationSize, .type = info->memoryTypeIndex};
        driver.memory += info->allocationSize;
        driver.local_memory += local;
        driver.most_allocations += ++driver.allocations > driver.most_allocations;
    }
    return result;
}

static void FreeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *heap) {
    if (memory) {
        allocation *freed = find(memory);
        if (freed->copy) {
            munmap(freed->copy, freed->size);
        }
        driver.memory -= freed->size;
        driver.local_memory -= freed->type == LOCAL_TYPE ? freed->size : 0;
        driver.allocations--;
        driver.objects--;
        *freed = (allocation){0};
    }
    vkFreeMemory(device, memory, heap);
}

static VkResult MapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset,
                          VkDeviceSize size, VkMemoryMapFlags flags, void **data) {
    MAY_FAIL_TO_CREATE(data, NO_MEMORY);
    const VkResult result = vkMapMemory(device, memory, offset, size, flags, data);
    if (result != VK_SUCCESS || !driver.strict_memory) {
        return result;
    }
    allocation *mapped = find(memory);
    require(mapped->type >= FIRST_MAPPABLE_TYPE, "memory type %u cannot be mapped", mapped->type);
    mapped->real = (uint8_t *)*data - offset;
    mapped->copy =
        mmap(NULL, mapped->size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *data = mapped->copy + offset;
    return VK_SUCCESS;
}

static void carry(const VkMappedMemoryRange *range, bool to_device) {
    const allocation *mapped = find(range->memory);
    const VkDeviceSize start = range->offset;
    const VkDeviceSize end = range->size == VK_WHOLE_SIZE ? mapped->size : start + range->size;
    if (mapped->copy && require(start % STRICT_ALIGNMENT == 0 && end <= mapped->size &&
                                    (end % STRICT_ALIGNMENT == 0 || end == mapped->size),
                                "a mapped range is not made of whole atoms")) {
        memcpy((to_device ? mapped->real : mapped->copy) + start,
               (to_device ? mapped->copy : mapped->real) + start, end - start);
    }
}

static VkResult FlushMappedMemoryRanges(VkDevice device, uint32_t count,
                                        const VkMappedMemoryRange *ranges) {
    (void)device;
    MAY_FAIL(NO_MEMORY);
    for (uint32_t i = 0; i < count; i++, driver.flushes++) {
        carry(&ranges[i], true);
    }
    return VK_SUCCESS;
}

static VkResult InvalidateMappedMemoryRanges(VkDevice device, uint32_t count,
                                             const VkMappedMemoryRange *ranges) {
    (void)device;
    MAY_FAIL(NO_MEMORY);
    for (uint32_t i = 0; i < count; i++, driver.invalidations++) {
        carry(&ranges[i], false);
    }
    return VK_SUCCESS;
}

static void GetBufferMemoryRequirements(VkDevice device, VkBuffer buffer,
                                        VkMemoryRequirements *needs) {
    vkGetBufferMemoryRequirements(device, buffer, needs);
    needs->memoryTypeBits = driver.strict_memory ? 0xF : needs->memoryTypeBits;
}

static void GetImageMemoryRequirements(VkDevice device, VkImage image,
                                       VkMemoryRequirements *needs) {
    vkGetImageMemoryRequirements(device, image, needs);
    if (driver.tiled && current.last_image_is_transient) {
        needs->memoryTypeBits |= 1u << TILE_TYPE;
    }
    if (driver.strict_memory) {
        needs->memoryTypeBits = 0x3;
        needs->alignment = STRICT_ALIGNMENT;
    }
}

// Stricter than bufferImageGranularity, which would let them share an allocation a page apart.
static void check_binding(VkDeviceMemory memory, VkDeviceSize offset, bool image) {
    allocation *bound = find(memory);
    *(image ? &bound->has_images : &bound->has_buffers) = true;
    driver.images_in_tiles += driver.tiled && bound->type == TILE_TYPE;
    if (driver.strict_memory) {
        require(!bound->has_images || !bound->has_buffers, "a buffer lies among images");
        require(!image || offset % STRICT_ALIGNMENT == 0, "an image is not aligned");
        const bool spilled = bound->type != LOCAL_TYPE && !bound->copy;
        driver.spilled += spilled;
        require(!spilled || driver.local_budget || driver.fault.struck,
                "something that the host never touches is not in the device's own memory");
    }
}

static VkResult BindBufferMemory(VkDevice device, VkBuffer buffer, VkDeviceMemory memory,
                                 VkDeviceSize offset) {
    MAY_FAIL(NO_MEMORY);
    check_binding(memory, offset, false);
    return vkBindBufferMemory(device, buffer, memory, offset);
}

static VkResult BindImageMemory(VkDevice device, VkImage image, VkDeviceMemory memory,
                                VkDeviceSize offset) {
    MAY_FAIL(NO_MEMORY);
    check_binding(memory, offset, true);
    return vkBindImageMemory(device, image, memory, offset);
}

const hook MEMORY_HOOKS[] = {
    HOOK(AllocateMemory),
    HOOK(FreeMemory),
    HOOK(MapMemory),
    HOOK(FlushMappedMemoryRanges),
    HOOK(InvalidateMappedMemoryRanges),
    HOOK(GetBufferMemoryRequirements),
    HOOK(GetImageMemoryRequirements),
    HOOK(BindBufferMemory),
    HOOK(BindImageMemory),
    {0},
};
