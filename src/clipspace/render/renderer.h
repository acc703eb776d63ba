// A renderer draws frames on one device. <clipspace/vulkan/vulkan.h> and
// <clipspace/opengl/opengl.h> create one; everything after that is the same for both.
//
// Threading: a renderer belongs to one thread at a time, an OpenGL one to the thread that created
// it. Any number can live in a process; create them one at a time.
#ifndef CLIPSPACE_RENDER_RENDERER_H
#define CLIPSPACE_RENDER_RENDERER_H

#include <clipspace/render/frame.h>

typedef struct clip_renderer clip_renderer;

// A device, and which frames it can draw. A frame that asks for more is refused by name with
// CLIP_ERROR_UNSUPPORTED: nothing is ever put in its place.
typedef struct clip_device_info {
    char name[256];
    char driver[256];       // The API's version and the driver's.
    char unusable[256];     // What it lacks; empty if it can be used.
    bool software;          // It runs on the CPU.
    uint32_t max_size;      // Of a picture's or a texture's side.
    uint32_t sample_counts; // The counts offered, ORed together.
    uint32_t depth_formats; // 1 << clip_depth_format for each one offered.
    bool both_depth_ranges; // Also the range that is not the API's own.
    bool wireframe, clip_planes, sample_shading, alpha_to_one;
    uint8_t uuid[16]; // A GPU has the same one in Vulkan and OpenGL. All zero if it is not known.
    bool block_compression; // It can sample the CLIP_TEXTURE_BC formats.
    uint32_t reserved[28];
} clip_device_info;

// About the last call of clip_renderer_draw or clip_renderer_prepare.
typedef struct clip_frame_stats {
    uint32_t draws, nodes; // Over all views and the shadow map.
    uint64_t triangles;
    double cpu_seconds; // Updating, culling, sorting and recording, without waiting for the device.
    double gpu_seconds; // Of the latest frame known to have finished. 0 if the device cannot tell.
    // False if the frame did not reach the window, or reached one that has changed since: draw
    // again. A minimised or hidden window is no error.
    bool presented;
    // Above 0 while clip_tuning.prepare_seconds holds something back. It counts the nodes left out,
    // and after clip_renderer_prepare the unfinished meshes and textures too.
    uint32_t waiting;
    uint32_t reserved[15];
} clip_frame_stats;

// Draws a frame into the renderer's own picture and, if it has a window, presents that. It returns
// while the device works on: up to two frames are in flight. After a failure another frame may be
// tried, unless the status is CLIP_ERROR_DEVICE_LOST or CLIP_ERROR_SURFACE_LOST.
CLIP_API bool clip_renderer_draw(clip_renderer *renderer, const clip_frame *frame,
                                 clip_error *error);

// Gets ready for frames like this one, from wherever they look, and draws nothing: it copies every
// mesh and texture of the scene to the device, and makes the pipelines of the nodes on the views'
// layers. It does not wait for the device. With `tuning.prepare_seconds` it does a part each time,
// until clip_frame_stats.waiting is 0. The last frame can no longer be read back afterwards.
CLIP_API bool clip_renderer_prepare(clip_renderer *renderer, const clip_frame *frame,
                                    clip_error *error);

// Waits until the device has finished every frame.
CLIP_API bool clip_renderer_wait(clip_renderer *renderer, clip_error *error);

// Waits for the last frame and copies its picture, top row first. `count` is width * height.
CLIP_API bool clip_renderer_read_color(clip_renderer *renderer, clip_color *pixels, size_t count,
                                       clip_error *error);

// The same for the depth buffer's own values in 0..1; with multisampling, those of one sample.
CLIP_API bool clip_renderer_read_depth(clip_renderer *renderer, float *depths, size_t count,
                                       clip_error *error);

// The device in use. The pointer is valid as long as the renderer.
CLIP_API const clip_device_info *clip_renderer_device(const clip_renderer *renderer);

// Figures for the last frame; all zero before the first. It does not wait.
CLIP_API clip_frame_stats clip_renderer_stats(const clip_renderer *renderer);

// Waits for the device and frees everything; null is allowed. Do this before closing its window.
CLIP_API void clip_renderer_destroy(clip_renderer *renderer);

#endif
