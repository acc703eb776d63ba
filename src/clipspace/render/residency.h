// Private: keeping the device's meshes, images and pipelines in step with the scene and the plan.
// It is the same for every back end, which only creates, writes and releases what it is told to.
#ifndef CLIPSPACE_RENDER_RESIDENCY_H
#define CLIPSPACE_RENDER_RESIDENCY_H

#include <clipspace/render/mipmaps.h>
#include <clipspace/render/plan.h>

typedef struct clip_device_mesh {
    uint32_t serial; // Of the mesh that this is a copy of. 0: none.
    bool filled, levels_filled;
    uint64_t version, born;
    size_t done, levels_done; // Bytes written to each of its two buffers.
} clip_device_mesh;

typedef struct clip_residency {
    clip_scene_identity scene;
    uint64_t removals;
    CLIP_ARRAY(clip_device_mesh) meshes; // By slot in the scene.
    clip_index_array shaders;            // By slot: the serial of one that has pipelines, or 0.
    clip_index_array stale_buffers, stale_shaders; // To be released in this frame.
    uint64_t last_image_serial;
    uint64_t settled; // The last frame in which nothing was waiting.
    double deadline;  // Of this frame's budget, or 0 if it has none.
    bool progressed;  // This frame has taken a step that counts against the budget.
    CLIP_ARRAY(uint8_t) packed;
    clip_srgb_tables srgb;
} clip_residency;

// Before planning: finds the copies whose originals `scene` no longer has. False if there is no
// memory.
bool clip_sweep_device(clip_renderer *renderer, const clip_scene *scene);

// While planning: whether the frame's budget might leave a node out, or draw its whole mesh in
// place of this level of detail.
bool clip_may_wait(const clip_plan *plan, uint32_t node, uint32_t level);

// After planning: releases those copies, and makes or updates what the plan needs. Within a
// budget, it leaves out the draws that are not ready.
bool clip_update_device(clip_renderer *renderer, clip_error *error);

// Releases every mesh, image and engine's shader. Later frames make them again.
void clip_release_contents(clip_renderer *renderer);

void clip_residency_free(clip_residency *residency);

// Work is done in steps of about this many bytes, between which the budget is looked at.
enum { CLIP_UPLOAD_STEP = 128 << 10 };

// Whether the frame's budget allows another step. It always allows the first.
bool clip_take_step(clip_residency *residency);

// image_upload.c and mesh_upload.c. Each goes as far as the budget allows; `filled` says whether
// that was far enough. Changes to what is already filled are never put off.
bool clip_upload_image(clip_renderer *renderer, uint32_t place, clip_error *error);
bool clip_upload_mesh(clip_renderer *renderer, clip_mesh_data *mesh, bool levels,
                      clip_error *error);

#endif
