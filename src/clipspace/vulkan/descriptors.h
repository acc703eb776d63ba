// Private. Step 9: how shaders reach buffers and images. One layout serves every pipeline:
//
//   set 0            the view's and the material's uniforms at dynamic offsets, the frame's
//                    textures, and the whole stream as a storage buffer
//   set 1            a material's textures
//   set 2            a material's own block, at a dynamic offset
//   set 3            a mesh's skin and morph targets, as a storage buffer
//   push constants   the object's model matrix
//
// A set is written once and found again by its contents. One that no frame has used for a while is
// rewritten when other contents need a set, so none is ever freed or has to be told of a change.
#ifndef CLIPSPACE_VULKAN_DESCRIPTORS_H
#define CLIPSPACE_VULKAN_DESCRIPTORS_H

#include "flight.h"

#include <clipspace/render/samplers.h>

typedef enum clip_vk_set_kind {
    CLIP_VK_FRAME_SET,
    CLIP_VK_MATERIAL_SET,
    CLIP_VK_BLOCK_SET,
    CLIP_VK_RIG_SET,
    CLIP_VK_SET_KINDS,
} clip_vk_set_kind;

// The serials tell an object from a later one that has the same handle.
typedef struct clip_vk_set_buffer {
    VkBuffer handle;
    uint64_t serial, size;
} clip_vk_set_buffer;

typedef struct clip_vk_set_texture {
    VkImageView view;
    uint64_t serial, sampler;
} clip_vk_set_texture;

_Static_assert(FRAME_TEXTURE_COUNT <= MATERIAL_TEXTURE_COUNT, "`textures` must hold either");

// It has no padding, so memcmp can compare it. What a kind of set does not have is zero.
typedef struct clip_vk_set_contents {
    clip_vk_set_buffer buffer;
    clip_vk_set_texture textures[MATERIAL_TEXTURE_COUNT];
} clip_vk_set_contents;

typedef struct clip_vk_set {
    clip_vk_set_contents contents;
    VkDescriptorSet handle;
    uint64_t last_frame;
    uint32_t next; // In its bucket: 1 + its place, or 0.
} clip_vk_set;

enum { CLIP_VK_BUCKETS = 512 };

typedef struct clip_vk_set_cache {
    VkDescriptorSetLayout layout;
    CLIP_ARRAY(VkDescriptorPool) pools;
    CLIP_ARRAY(clip_vk_set) sets;
    uint32_t buckets[CLIP_VK_BUCKETS];
    uint64_t searched_in; // The frame that has found no idle set among the first `searched`.
    size_t searched;
} clip_vk_set_cache;

typedef struct clip_vk_descriptors {
    clip_vk_set_cache caches[CLIP_VK_SET_KINDS];
    VkPipelineLayout layout;
    VkSampler samplers[CLIP_SAMPLER_COUNT]; // Made when first needed.
} clip_vk_descriptors;

bool clip_vk_descriptors_create(clip_vk_descriptors *descriptors, const clip_vk_device *device,
                                clip_error *error);
void clip_vk_descriptors_destroy(clip_vk_descriptors *descriptors, const clip_vk_device *device);

// A set with these contents, for the current frame. Null on failure.
VkDescriptorSet clip_vk_find_set(clip_vk_descriptors *descriptors, const clip_vk_flight *flight,
                                 clip_vk_set_kind kind, const clip_vk_set_contents *contents,
                                 clip_error *error);

#endif
