// The OpenGL 4.5 back end. It draws the same frames from the same shaders, off screen, so that
// Vulkan's pictures have something real to be compared with.
#ifndef CLIPSPACE_OPENGL_OPENGL_H
#define CLIPSPACE_OPENGL_OPENGL_H

#include <clipspace/core/surface.h>
#include <clipspace/render/renderer.h>

typedef struct clip_opengl_desc {
    // Tried if EGL gives no context, neither on its surfaceless platform nor on a device.
    clip_gl_source fallback;
    bool validate; // Asks for a debug context and logs its errors and warnings.
    clip_logger logger;
    uint32_t reserved[32];
} clip_opengl_desc;

// A renderer with a context of its own, or null. A null descriptor means all defaults. Each call
// on the renderer makes that context current, and leaves none current; it fails where a context of
// another window-system API, such as GLX, is current and will not give way. In a build without
// OpenGL it fails with CLIP_ERROR_UNSUPPORTED.
CLIP_API clip_renderer *clip_opengl_create(const clip_opengl_desc *desc, clip_error *error);

#endif
