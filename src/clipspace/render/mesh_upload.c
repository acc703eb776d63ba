// Copying a mesh to the device: all of it in steps, and later the vertices that change.
#include "backend.h"
#include "streams.h"

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

// Goes on from *done with a buffer that holds these streams, and says in *filled if it got through.
static bool fill(clip_renderer *renderer, uint32_t buffer, const clip_streams *streams,
                 size_t *done, bool *filled, clip_error *error) {
    for (int i = -1; i < CLIP_STREAM_COUNT; i++) { // The rig comes first.
        const uint8_t *bytes = i < 0 ? streams->rig : streams->bytes[i];
        const size_t start = i < 0 ? 0 : (size_t)streams->offsets[i];
        const size_t end = start + (i < 0 ? streams->rig_size : streams->sizes[i]);
        while (*done < end) {
            if (!clip_take_step(&renderer->residency)) {
                return true;
            }
            const clip_buffer_write write = {buffer, *done, bytes + (*done - start),
                                             .size = least(end - *done, CLIP_UPLOAD_STEP)};
            if ((*done == 0 &&
                 !renderer->backend->create_buffer(renderer, buffer, streams->size, error)) ||
                !renderer->backend->write_buffer(renderer, &write, error)) {
                return false;
            }
            *done += write.size;
        }
    }
    *filled = true;
    return true;
}

static bool write_changes(clip_renderer *renderer, clip_mesh_data *mesh, clip_device_mesh *copy,
                          clip_error *error) {
    const clip_streams streams = clip_mesh_streams(mesh);
    const clip_region all = {0, 0, mesh->desc.vertex_count, CLIP_STREAM_INDICES};
    const clip_region changed = clip_changed_since(&mesh->changes, copy->version, all);
    copy->version = mesh->changes.version;
    for (uint32_t i = changed.y; i < changed.end_y; i++) {
        const size_t stride = streams.bytes[i] ? CLIP_STREAM_STRIDES[i] : 0;
        for (size_t at = changed.x * stride; at < changed.end_x * stride;
             at += CLIP_LARGEST_WRITE) {
            const clip_buffer_write write = {clip_mesh_buffer(mesh->resource.slot, false),
                                             streams.offsets[i] + at, streams.bytes[i] + at,
                                             least(changed.end_x * stride - at, CLIP_LARGEST_WRITE),
                                             .in_use = true};
            if (!renderer->backend->write_buffer(renderer, &write, error)) {
                return false;
            }
        }
    }
    return true;
}

bool clip_upload_mesh(clip_renderer *renderer, clip_mesh_data *mesh, bool levels,
                      clip_error *error) {
    const uint32_t slot = mesh->resource.slot;
    if (!CLIP_EXTEND(renderer->residency.meshes, (size_t)slot + 1)) {
        return clip_out_of_memory(error, "the table of meshes");
    }
    clip_device_mesh *copy = &renderer->residency.meshes.items[slot];
    if (!copy->serial) {
        *copy = (clip_device_mesh){mesh->resource.serial, .version = mesh->changes.version,
                                   .born = renderer->plan.images.frame};
        mesh->changes.seen = true;
    }
    if (!copy->filled) {
        const clip_streams streams = clip_mesh_streams(mesh);
        if (!fill(renderer, clip_mesh_buffer(slot, false), &streams, &copy->done, &copy->filled,
                  error)) {
            return false;
        }
    }
    if (copy->filled && copy->version != mesh->changes.version &&
        !write_changes(renderer, mesh, copy, error)) {
        return false;
    }
    if (!levels || copy->levels_filled) {
        return true;
    }
    const size_t size = mesh->levels.index_count * sizeof(uint32_t);
    const clip_streams indices = {{(const uint8_t *)mesh->levels.indices}, {size}, .size = size};
    return fill(renderer, clip_mesh_buffer(slot, true), &indices, &copy->levels_done,
                &copy->levels_filled, error);
}
