// Private: the OpenGL renderer, as the parts that it is made of.
#ifndef CLIPSPACE_OPENGL_BACKEND_H
#define CLIPSPACE_OPENGL_BACKEND_H

#include "opengl.h"

#include <clipspace/render/backend.h>
#include <clipspace/render/samplers.h>
#include <clipspace/render/streams.h>

#include <epoxy/gl.h>

typedef struct clip_gl_program {
    uint32_t program, features, finish, shader, vertex_shader; // As in clip_pipeline_key.
    GLuint handle;
} clip_gl_program;

typedef struct clip_gl_renderer {
    clip_renderer base;
    clip_logger logger;
    clip_gl_source source;
    void *context;
    GLuint marker; // An empty buffer whose label tells our context from any other.
    bool anisotropy;

    CLIP_ARRAY(GLuint) textures; // At their places in the plan's table of images.
    CLIP_ARRAY(GLuint) buffers;  // By clip_mesh_buffer.
    CLIP_ARRAY(clip_gl_program) programs;
    GLuint samplers[CLIP_SAMPLER_COUNT];

    GLuint framebuffer, resolved;    // Each scope attaches its own images to these.
    GLuint mesh_layout, flat_layout; // Vertex arrays.
    GLuint stream, pushes;           // Buffers.
    CLIP_ARRAY(uint8_t) push_bytes;
    GLuint timer;
    bool timing;
} clip_gl_renderer;

// egl.c. Contexts that need no display.
clip_gl_source clip_egl_source(void);

// programs.c. Finds or compiles the program for a draw; 0 on failure.
GLuint clip_gl_find_program(clip_gl_renderer *renderer, const clip_pipeline_key *key,
                            clip_error *error);
// Deletes the programs whose key names this shader.
void clip_gl_release_programs(clip_gl_renderer *renderer, uint32_t shader);

// programs.c and assets.c: entry points of clip_backend.
clip_readiness clip_gl_prepare_program(clip_renderer *base, const clip_scope *scope,
                                       const clip_pass *pass, const clip_pipeline_key *key,
                                       bool may_defer, clip_error *error);
bool clip_gl_create_image(clip_renderer *base, uint32_t place, clip_error *error);
bool clip_gl_write_image(clip_renderer *base, const clip_image_write *write, clip_error *error);
bool clip_gl_create_buffer(clip_renderer *base, uint32_t buffer, size_t size, clip_error *error);
bool clip_gl_write_buffer(clip_renderer *base, const clip_buffer_write *write, clip_error *error);
void clip_gl_release(clip_renderer *base, clip_device_object kind, uint32_t number);

// assets.c. Binds images and their samplers to texture units from `first_unit` on.
void clip_gl_bind_textures(clip_gl_renderer *renderer, GLuint first_unit,
                           const clip_binding *bindings, uint32_t count);
// Attaches two images, of which either may be 0, to a framebuffer.
void clip_gl_attach(const clip_gl_renderer *renderer, GLuint framebuffer, uint32_t color,
                    uint32_t depth);

// readback.c
void clip_gl_read_color(const clip_gl_renderer *renderer, clip_color *pixels);
void clip_gl_read_depth(const clip_gl_renderer *renderer, float *depths);

// passes.c. Makes the vertex arrays and buffers; runs the plan.
void clip_gl_prepare_passes(clip_gl_renderer *renderer);
bool clip_gl_run_plan(clip_gl_renderer *renderer, clip_error *error);

#endif
