// Private: the entry points that a back end provides.
#ifndef CLIPSPACE_RENDER_BACKEND_H
#define CLIPSPACE_RENDER_BACKEND_H

#include <clipspace/render/plan.h>
#include <clipspace/render/residency.h>

// A rectangle of one face of one level, in the image's own format, with no gaps between its rows.
typedef struct clip_image_write {
    uint32_t image, level, face;
    clip_pixel_rect rect;
    const uint8_t *bytes;
    size_t size;
    bool in_use; // Earlier frames may have read the image, and must still see what it held.
    bool last;   // After this write the image is sampled.
} clip_image_write;

typedef struct clip_buffer_write {
    uint32_t buffer; // See clip_mesh_buffer.
    uint64_t offset;
    const uint8_t *bytes;
    size_t size;
    bool in_use;
} clip_buffer_write;

// No write is larger than this.
enum { CLIP_LARGEST_WRITE = 1 << 20 };

typedef enum clip_device_object {
    CLIP_DEVICE_IMAGE,
    CLIP_DEVICE_BUFFER,
    CLIP_DEVICE_SHADER, // Every pipeline whose key names it.
} clip_device_object;

typedef enum clip_readiness { CLIP_FAILED, CLIP_NOT_YET, CLIP_READY } clip_readiness;

typedef struct clip_backend {
    const char *name;
    // Calls clip_update_device and replays renderer->plan. It adds its own time to
    // plan.stats.cpu_seconds and sets `presented`.
    bool (*draw)(clip_renderer *renderer, clip_error *error);
    bool (*wait)(clip_renderer *renderer, clip_error *error);
    bool (*read_color)(clip_renderer *renderer, clip_color *pixels, clip_error *error);
    bool (*read_depth)(clip_renderer *renderer, float *depths, clip_error *error);
    void (*destroy)(clip_renderer *renderer); // Leaves the renderer's own memory to the caller.

    // The rest are called by clip_update_device and clip_release_contents.
    bool (*create_image)(clip_renderer *renderer, uint32_t image, clip_error *error);
    bool (*write_image)(clip_renderer *renderer, const clip_image_write *write, clip_error *error);
    bool (*create_buffer)(clip_renderer *renderer, uint32_t buffer, size_t size, clip_error *error);
    bool (*write_buffer)(clip_renderer *renderer, const clip_buffer_write *write,
                         clip_error *error);
    // Frames in flight are not disturbed. The object need not exist.
    void (*release)(clip_renderer *renderer, clip_device_object kind, uint32_t number);
    // Makes a pipeline ahead of its use. With `may_defer` it avoids holding up the caller.
    clip_readiness (*prepare_pipeline)(clip_renderer *renderer, const clip_scope *scope,
                                       const clip_pass *pass, const clip_pipeline_key *key,
                                       bool may_defer, clip_error *error);
} clip_backend;

// The first member of each back end's own struct.
struct clip_renderer {
    const clip_backend *backend;
    clip_device_info device;
    clip_plan plan;
    clip_residency residency;
    double gpu_seconds;
    size_t color_pixels, depth_pixels; // What the last frame left to be read.
};

// Refuses a frame that is malformed, or asks for something that the device lacks.
bool clip_check_frame(const clip_renderer *renderer, const clip_frame *frame, clip_error *error);
bool clip_check_light(const clip_frame *frame, clip_error *error); // One of its steps.

// Refuses a texture that the device cannot hold.
bool clip_check_image(const clip_renderer *renderer, const clip_device_image *image,
                      clip_error *error);

// The stored depth that an integer of a normalised format stands for.
static inline float clip_unorm_depth(uint32_t value, clip_depth_format format) {
    return (float)(value / (format == CLIP_DEPTH_D16 ? 65535.0 : 16777215.0));
}

#endif
