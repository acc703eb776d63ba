// Private: the OpenGL renderer, as the parts that it is made of.
#ifndef CLIPSPACE_OPENGL_BACKEND_H
#define CLIPSPACE_OPENGL_BACKEND_H

#include "opengl.h"

#include <clipspace/render/backend.h>
#include <clipspace/render/residency.h>
#include <clipspace/render/streams.h>

#include <epoxy/gl.h>

typedef struct clip_gl_mesh {
    GLuint buffer, levels;
    GLintptr offsets[CLIP_STREAM_COUNT];
} clip_gl_mesh;

typedef struct clip_gl_program {
    uint32_t program, features, shader; // As in clip_pipeline_key.
    GLuint handle;
} clip_gl_program;

typedef struct clip_gl_framebuffer {
    GLuint handle, color, depth; // The attachments are textures.
} clip_gl_framebuffer;

typedef struct clip_gl_targets {
    uint32_t width, height, samples;
    clip_depth_format depth_format;
    clip_gl_framebuffer picture, multisampled, shadow;
} clip_gl_targets;

typedef struct clip_gl_renderer {
    clip_renderer base;
    clip_logger logger;
    clip_gl_source source;
    void *context;
    GLuint marker; // An empty buffer whose label tells our context from any other.
    bool anisotropy;

    clip_residency residency;
    CLIP_ARRAY(clip_gl_mesh) meshes; // By slot in the scene.
    CLIP_ARRAY(GLuint) textures;
    CLIP_ARRAY(clip_gl_program) programs;
    GLuint atlas;
    uint64_t atlas_version;
    GLuint samplers[CLIP_SAMPLER_KINDS], shadow_sampler;
    clip_gl_targets targets;

    GLuint mesh_layout, sketch_layout; // Vertex arrays.
    GLuint stream, pushes;             // Buffers.
    CLIP_ARRAY(uint8_t) push_bytes;
    GLuint timer;
    bool timing;
} clip_gl_renderer;

// egl.c. Contexts that need no display.
clip_gl_source clip_egl_source(void);

// programs.c. Finds or compiles the program for a draw; 0 on failure.
GLuint clip_gl_find_program(clip_gl_renderer *renderer, const clip_pipeline_key *key,
                            clip_error *error);
// Deletes the programs whose key.shader is this.
void clip_gl_release_programs(clip_gl_renderer *renderer, uint32_t shader);

// assets.c. Uploads whatever the plan draws that is not on the device yet.
bool clip_gl_upload_assets(clip_gl_renderer *renderer, clip_error *error);
clip_release_copy clip_gl_release_copy;
GLuint clip_gl_find_sampler(clip_gl_renderer *renderer, clip_sampler wanted);

// targets.c
bool clip_gl_fit_targets(clip_gl_targets *targets, const clip_plan *plan, clip_error *error);
void clip_gl_release_targets(clip_gl_targets *targets);
void clip_gl_write_color(const clip_gl_targets *targets, const clip_color *pixels);
void clip_gl_read_color(const clip_gl_targets *targets, clip_color *pixels);
void clip_gl_read_depth(const clip_gl_targets *targets, float *depths);

// passes.c. Makes the vertex arrays and buffers; runs the plan.
void clip_gl_prepare_passes(clip_gl_renderer *renderer);
bool clip_gl_run_plan(clip_gl_renderer *renderer, clip_error *error);

#endif
