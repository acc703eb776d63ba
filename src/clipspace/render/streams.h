// Private: how a mesh lies in one buffer on a device: its rig, if it has one, then each
// attribute's array, then the indices.
#ifndef CLIPSPACE_RENDER_STREAMS_H
#define CLIPSPACE_RENDER_STREAMS_H

#include <clipspace/render/plan.h>
#include <clipspace/scene/rig.h>

enum { CLIP_STREAM_INDICES = ATTRIBUTE_INSTANCE, CLIP_STREAM_COUNT };

static const uint32_t CLIP_STREAM_STRIDES[CLIP_STREAM_COUNT] = {
    sizeof(clip_vec3),  sizeof(clip_vec3), sizeof(clip_vec2), sizeof(clip_vec2),
    sizeof(clip_color), sizeof(clip_vec4), sizeof(uint32_t),
};

// An attribute that the mesh lacks has size 0 and offset 0. The shader ignores it, but something
// must be bound, and the buffer is long enough to stand in for any.
typedef struct clip_streams {
    const uint8_t *bytes[CLIP_STREAM_COUNT];
    size_t sizes[CLIP_STREAM_COUNT];
    uint64_t offsets[CLIP_STREAM_COUNT];
    const uint8_t *rig;
    size_t rig_size;
    size_t size;
} clip_streams;

static inline clip_streams clip_mesh_streams(const clip_mesh_data *data) {
    const clip_mesh_desc *mesh = &data->desc;
    clip_streams streams = {.bytes = {
                                (const uint8_t *)mesh->positions,
                                (const uint8_t *)mesh->normals,
                                (const uint8_t *)mesh->uvs[0],
                                (const uint8_t *)mesh->uvs[1],
                                (const uint8_t *)mesh->colors,
                                (const uint8_t *)mesh->tangents,
                                (const uint8_t *)mesh->indices,
                            }};
    if (data->rig) {
        streams.rig = (const uint8_t *)data->rig->words;
        streams.size = streams.rig_size = data->rig->size;
    }
    for (int i = 0; i < CLIP_STREAM_COUNT; i++) {
        const size_t count = i == CLIP_STREAM_INDICES ? mesh->index_count : mesh->vertex_count;
        if (streams.bytes[i]) {
            streams.offsets[i] = streams.size;
            streams.sizes[i] = count * CLIP_STREAM_STRIDES[i];
            streams.size += streams.sizes[i];
        }
    }
    const size_t longest = mesh->vertex_count * sizeof(clip_vec4);
    streams.size = streams.size > longest ? streams.size : longest;
    return streams;
}

// For a device whose shaders can read only `most` bytes of a storage buffer.
static inline bool clip_rig_too_large(const clip_mesh_data *mesh, uint64_t most,
                                      clip_error *error) {
    return clip_fail(error, CLIP_ERROR_LIMIT,
                     "a mesh's skin and morph targets take %.0f MiB, but this device can read only "
                     "%.0f MiB of them; split the mesh",
                     ceil((double)mesh->rig->size / (1 << 20)), (double)(most >> 20));
}

// A back end keeps two buffers for each slot of the scene's meshes: the streams, and the indices of
// the levels of detail, which arrive later.
static inline uint32_t clip_mesh_buffer(uint32_t slot, bool levels) {
    return 2 * slot + levels;
}

#endif
