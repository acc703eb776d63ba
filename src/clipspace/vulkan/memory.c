#include "memory.h"

#include <stdlib.h>

enum { SMALLEST_BLOCK = 1 << 20, LARGEST_BLOCK = 32 << 20 };

typedef struct range {
    VkDeviceSize start, end;
} range;

struct clip_vk_block {
    clip_vk_block *next;
    VkDeviceMemory memory;
    VkDeviceSize size;
    uint32_t type;
    clip_vk_memory_use use;
    uint8_t *mapped;
    CLIP_ARRAY(range) taken; // In order. The free space is the gaps, so freeing never allocates.
};

static bool is_mapped(clip_vk_memory_use use) {
    return use == CLIP_VK_MEMORY_UPLOAD || use == CLIP_VK_MEMORY_READBACK;
}

// The first type that has all of `flags`, or UINT32_MAX. Drivers list the plainest first.
static uint32_t find_type(const clip_vk_device *device, uint32_t allowed,
                          VkMemoryPropertyFlags flags) {
    // These need features that are not enabled.
    const VkMemoryPropertyFlags special =
        VK_MEMORY_PROPERTY_PROTECTED_BIT | VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD;
    const VkPhysicalDeviceMemoryProperties *memory = &device->adapter.memory;
    for (uint32_t i = 0; i < memory->memoryTypeCount; i++) {
        if ((allowed & 1u << i) &&
            (memory->memoryTypes[i].propertyFlags & (flags | special)) == flags) {
            return i;
        }
    }
    return UINT32_MAX;
}

static uint32_t choose_type(const clip_vk_device *device, uint32_t allowed,
                            clip_vk_memory_use use) {
    static const VkMemoryPropertyFlags preferred[] = {
        [CLIP_VK_MEMORY_IMAGE] = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
        [CLIP_VK_MEMORY_TRANSIENT] = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,
        [CLIP_VK_MEMORY_BUFFER] = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
        [CLIP_VK_MEMORY_UPLOAD] = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
        [CLIP_VK_MEMORY_READBACK] = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    };
    const VkMemoryPropertyFlags required = is_mapped(use) ? VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT : 0;
    uint32_t type = find_type(device, allowed, required | preferred[use]);
    if (type == UINT32_MAX && use == CLIP_VK_MEMORY_TRANSIENT) {
        type = find_type(device, allowed, preferred[CLIP_VK_MEMORY_IMAGE]);
    }
    return type != UINT32_MAX ? type : find_type(device, allowed, required);
}

static void destroy_block(clip_vk_device *device, clip_vk_block *block) {
    clip_vk_block **link = &device->blocks;
    while (*link != block) {
        link = &(*link)->next;
    }
    *link = block->next;
    device->vk.vkFreeMemory(device->handle, block->memory, NULL); // This unmaps it too.
    free(block->taken.items);
    free(block);
}

// Gives a block memory of its type and size, mapped if its use needs that.
static bool fill_block(const clip_vk_device *device, clip_vk_block *block, clip_error *error) {
    // Asking for more than a heap holds is not merely refused: it is forbidden.
    const VkPhysicalDeviceMemoryProperties *memory = &device->adapter.memory;
    if (block->size > memory->memoryHeaps[memory->memoryTypes[block->type].heapIndex].size ||
        block->size > device->adapter.max_allocation) {
        return clip_fail(
            error, CLIP_ERROR_OUT_OF_MEMORY,
            "the device cannot hold %llu MiB in one piece; try a smaller picture or model",
            (unsigned long long)block->size >> 20);
    }
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = block->size,
        .memoryTypeIndex = block->type,
    };
    void *mapped = NULL;
    if (!VK_CREATE(&device->vk, error, vkAllocateMemory, block->memory, device->handle, &info,
                   NULL) ||
        (is_mapped(block->use) && !VK_TRY(&device->vk, error, vkMapMemory, device->handle,
                                          block->memory, 0, VK_WHOLE_SIZE, 0, &mapped))) {
        device->vk.vkFreeMemory(device->handle, block->memory, NULL);
        return false;
    }
    block->mapped = mapped;
    return true;
}

// Each block doubles what its use has, up to a limit, so that a small scene takes little memory and
// a large one few allocations. What would fill most of a block gets one of its own.
static VkDeviceSize next_block_size(const clip_vk_device *device, clip_vk_memory_use use,
                                    VkDeviceSize needed) {
    VkDeviceSize size = SMALLEST_BLOCK;
    for (const clip_vk_block *block = device->blocks; block; block = block->next) {
        size += block->use == use ? block->size : 0;
    }
    size = size < LARGEST_BLOCK ? size - size % SMALLEST_BLOCK : LARGEST_BLOCK;
    return needed > size / 2 ? needed : size;
}

// Looks from the end, where the gap is while a model loads. `index` is where the range would go.
static bool find_gap(const clip_vk_block *block, VkDeviceSize size, VkDeviceSize alignment,
                     size_t *index, VkDeviceSize *start) {
    for (size_t i = block->taken.count + 1; i-- > 0;) {
        const VkDeviceSize from = i ? clip_vk_align(block->taken.items[i - 1].end, alignment) : 0;
        const VkDeviceSize to = i < block->taken.count ? block->taken.items[i].start : block->size;
        if (from + size <= to) {
            *index = i;
            *start = from;
            return true;
        }
    }
    return false;
}

// When memory is full, tries smaller blocks, and then the next type. That is usually the host's
// memory: slower, but the picture is drawn.
static clip_vk_block *add_block(clip_vk_device *device, uint32_t types, clip_vk_memory_use use,
                                VkDeviceSize needed, clip_error *error) {
    const VkDeviceSize usual = next_block_size(device, use, needed);
    const VkDeviceSize least = needed > SMALLEST_BLOCK ? needed : SMALLEST_BLOCK;
    clip_vk_block *block = malloc(sizeof *block);
    if (!block) {
        clip_out_of_memory(error, "a block of device memory");
        return NULL;
    }
    *block = (clip_vk_block){
        .next = device->blocks, .size = usual, .type = choose_type(device, types, use), .use = use};
    clip_error failure = {CLIP_ERROR_DRIVER, "the device offers no suitable type of memory"};
    while (block->type != UINT32_MAX) {
        if (fill_block(device, block, &failure)) {
            return device->blocks = block;
        }
        if (block->size > least) {
            block->size = block->size / 2 > least ? block->size / 2 : least;
        } else {
            types &= ~(1u << block->type);
            block->type = choose_type(device, types, use);
            block->size = usual;
        }
    }
    free(block);
    clip_fail(error, failure.status, "%s", failure.message);
    return NULL;
}

bool clip_vk_allocate(clip_vk_device *device, const VkMemoryRequirements *needs,
                      clip_vk_memory_use use, clip_vk_allocation *allocation, clip_error *error) {
    // Mapped memory is flushed in whole atoms, so no two allocations may share one.
    const VkDeviceSize atom =
        is_mapped(use) ? device->adapter.properties.limits.nonCoherentAtomSize : 1;
    const VkDeviceSize alignment = needs->alignment > atom ? needs->alignment : atom;
    const VkDeviceSize size = clip_vk_align(needs->size, atom);

    size_t index = 0;
    VkDeviceSize start = 0;
    clip_vk_block *block = device->blocks;
    while (block && !((needs->memoryTypeBits & 1u << block->type) && block->use == use &&
                      find_gap(block, size, alignment, &index, &start))) {
        block = block->next;
    }
    if (!block) {
        block = add_block(device, needs->memoryTypeBits, use, size, error);
        if (!block) {
            return false;
        }
    }
    if (!CLIP_RESERVE(block->taken, block->taken.count + 1)) {
        if (block->taken.count == 0) {
            destroy_block(device, block);
        }
        return clip_out_of_memory(error, "the map of device memory");
    }
    range *slot = block->taken.items + index;
    memmove(slot + 1, slot, (block->taken.count++ - index) * sizeof *slot);
    *slot = (range){start, start + size};
    *allocation = (clip_vk_allocation){block, block->memory, start,
                                       block->mapped ? block->mapped + start : NULL};
    return true;
}

void clip_vk_free(clip_vk_device *device, clip_vk_allocation *allocation) {
    clip_vk_block *block = allocation->block;
    if (!block) {
        return;
    }
    size_t index = --block->taken.count;
    while (block->taken.items[index].start != allocation->offset) {
        index--;
    }
    range *slot = block->taken.items + index;
    memmove(slot, slot + 1, (block->taken.count - index) * sizeof *slot);
    if (block->taken.count == 0) {
        destroy_block(device, block);
    }
    *allocation = (clip_vk_allocation){0};
}

bool clip_vk_sync_mapped(const clip_vk_device *device, const clip_vk_allocation *allocation,
                         VkDeviceSize size, clip_error *error) {
    const clip_vk_block *block = allocation->block;
    if (size == 0 || (device->adapter.memory.memoryTypes[block->type].propertyFlags &
                      VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)) {
        return true;
    }
    const VkMappedMemoryRange atoms = {
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
        .memory = allocation->memory,
        .offset = allocation->offset,
        .size = clip_vk_align(size, device->adapter.properties.limits.nonCoherentAtomSize),
    };
    return block->use == CLIP_VK_MEMORY_UPLOAD
               ? VK_TRY(&device->vk, error, vkFlushMappedMemoryRanges, device->handle, 1, &atoms)
               : VK_TRY(&device->vk, error, vkInvalidateMappedMemoryRanges, device->handle, 1,
                        &atoms);
}
