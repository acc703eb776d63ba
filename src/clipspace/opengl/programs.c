// The same GLSL that Vulkan gets as SPIR-V, compiled by the driver. Where Vulkan has a
// specialisation constant, here a #define goes in front.
#include "backend.h"

#include <stdio.h>

// Each is a shader's text with its includes filled in and its #version taken out.
// clang-format off
static const unsigned char MESH_VERT[] = {
#include "mesh.vert.text.inc"
};
static const unsigned char MESH_FRAG[] = {
#include "mesh.frag.text.inc"
};
static const unsigned char MATERIAL[] = {
#include "material.glsl.text.inc"
};
static const unsigned char VERTEX[] = {
#include "vertex.glsl.text.inc"
};
static const unsigned char FLAT_VERT[] = {
#include "flat.vert.text.inc"
};
static const unsigned char FLAT_FRAG[] = {
#include "flat.frag.text.inc"
};
// clang-format on

static bool attach_shader(GLuint program, GLenum stage, const clip_pipeline_key *key,
                          const unsigned char *text, const char *more, clip_error *error) {
    char header[192];
    snprintf(header, sizeof header,
             "#version 450 core\n#define FEATURES %uu\n#define FINISH %uu\n%s%s", key->features,
             key->finish, key->finish ? "" : "#define CLIP_NO_FINISH\n",
             key->program == CLIP_PROGRAM_MESH_CLIPPED ? "#define CLIPPED\n" : "");
    const char *const parts[] = {header, (const char *)text, "\n#line 1\n", more};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, CLIP_COUNT(parts), parts, NULL);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled) {
        glAttachShader(program, shader);
    } else {
        char log[800] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        clip_fail(error, more[0] ? CLIP_ERROR_INVALID_ARGUMENT : CLIP_ERROR_DRIVER,
                  "OpenGL cannot compile a shader: %s", log);
    }
    glDeleteShader(shader); // It lasts as long as the program.
    return compiled;
}

// A material's own shader follows our half of its interface, in place of `built_in`.
static bool attach_stage(GLuint program, GLenum stage, const clip_pipeline_key *key,
                         const clip_scene *scene, const unsigned char *built_in,
                         clip_error *error) {
    const bool vertex = stage == GL_VERTEX_SHADER;
    const uint32_t own = vertex ? key->vertex_shader : key->shader;
    if (!own) {
        return attach_shader(program, stage, key, built_in, "", error);
    }
    const char *glsl = clip_shader_at(scene, own - 1)->desc.glsl;
    return glsl ? attach_shader(program, stage, key, vertex ? VERTEX : MATERIAL, glsl, error)
                : clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                            "a material's shader has no GLSL for OpenGL");
}

static bool build(GLuint program, const clip_pipeline_key *key, const clip_scene *scene,
                  clip_error *error) {
    const bool flat = key->program == CLIP_PROGRAM_FLAT;
    if (!attach_stage(program, GL_VERTEX_SHADER, key, scene, flat ? FLAT_VERT : MESH_VERT, error) ||
        !attach_stage(program, GL_FRAGMENT_SHADER, key, scene, flat ? FLAT_FRAG : MESH_FRAG,
                      error)) {
        return false;
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[800] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        clip_fail(error, CLIP_ERROR_DRIVER, "OpenGL cannot link a program: %s", log);
    }
    return linked;
}

static GLuint known_program(const clip_gl_renderer *renderer, const clip_pipeline_key *key) {
    for (size_t i = 0; i < renderer->programs.count; i++) {
        const clip_gl_program *known = &renderer->programs.items[i];
        if (known->program == key->program && known->features == key->features &&
            known->finish == key->finish && known->shader == key->shader &&
            known->vertex_shader == key->vertex_shader) {
            return known->handle;
        }
    }
    return 0;
}

GLuint clip_gl_find_program(clip_gl_renderer *renderer, const clip_pipeline_key *key,
                            clip_error *error) {
    GLuint handle = known_program(renderer, key);
    if (handle) {
        return handle;
    }
    if (!CLIP_RESERVE(renderer->programs, renderer->programs.count + 1)) {
        clip_out_of_memory(error, "the list of programs");
        return 0;
    }
    handle = glCreateProgram();
    if (!build(handle, key, renderer->base.plan.frame->scene, error)) {
        glDeleteProgram(handle);
        return 0;
    }
    renderer->programs.items[renderer->programs.count++] = (clip_gl_program){
        key->program, key->features, key->finish, key->shader, key->vertex_shader, handle};
    return handle;
}

// A context belongs to one thread, so the most that can be done is to compile within the budget.
clip_readiness clip_gl_prepare_program(clip_renderer *base, const clip_scope *scope,
                                       const clip_pass *pass, const clip_pipeline_key *key,
                                       bool may_defer, clip_error *error) {
    (void)scope, (void)pass;
    clip_gl_renderer *renderer = (clip_gl_renderer *)base;
    if (may_defer && !known_program(renderer, key) && !clip_take_step(&base->residency)) {
        return CLIP_NOT_YET;
    }
    return clip_gl_find_program(renderer, key, error) ? CLIP_READY : CLIP_FAILED;
}

void clip_gl_release_programs(clip_gl_renderer *renderer, uint32_t shader) {
    clip_gl_program *programs = renderer->programs.items;
    for (size_t i = renderer->programs.count; i-- > 0;) {
        if (programs[i].shader == shader || programs[i].vertex_shader == shader) {
            glDeleteProgram(programs[i].handle);
            programs[i] = programs[--renderer->programs.count];
        }
    }
}
