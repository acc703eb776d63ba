// A plan's passes and draws as OpenGL calls. Read it beside vulkan/draws.c: what differs between
// the two files is what differs between the two APIs.
#include "backend.h"

static void describe_attribute(GLuint layout, GLuint location, GLuint binding, GLint size,
                               GLenum type, size_t offset) {
    glEnableVertexArrayAttrib(layout, location);
    glVertexArrayAttribBinding(layout, location, binding);
    glVertexArrayAttribFormat(layout, location, size, type, type != GL_FLOAT, (GLuint)offset);
}

void clip_gl_prepare_passes(clip_gl_renderer *renderer) {
    glCreateFramebuffers(1, &renderer->framebuffer);
    glCreateFramebuffers(1, &renderer->resolved);
    glCreateBuffers(1, &renderer->stream);
    glCreateBuffers(1, &renderer->pushes);
    glCreateVertexArrays(1, &renderer->mesh_layout);
    glCreateVertexArrays(1, &renderer->flat_layout);
    const GLuint mesh = renderer->mesh_layout, flat = renderer->flat_layout;
    for (GLuint i = 0; i < ATTRIBUTE_COLOR; i++) {
        describe_attribute(mesh, i, i, (GLint)CLIP_STREAM_STRIDES[i] / 4, GL_FLOAT, 0);
    }
    describe_attribute(mesh, ATTRIBUTE_COLOR, ATTRIBUTE_COLOR, 4, GL_UNSIGNED_BYTE, 0);
    describe_attribute(mesh, ATTRIBUTE_TANGENT, ATTRIBUTE_TANGENT, 4, GL_FLOAT, 0);
    for (GLuint i = 0; i < sizeof(clip_instance) / sizeof(clip_vec4); i++) {
        describe_attribute(mesh, ATTRIBUTE_INSTANCE + i, ATTRIBUTE_INSTANCE, 4, GL_FLOAT,
                           i * sizeof(clip_vec4));
    }
    glVertexArrayBindingDivisor(mesh, ATTRIBUTE_INSTANCE, 1);
    describe_attribute(flat, 0, 0, 4, GL_FLOAT, offsetof(clip_flat_vertex, position));
    describe_attribute(flat, 1, 0, 2, GL_FLOAT, offsetof(clip_flat_vertex, uv));
    describe_attribute(flat, 2, 0, 4, GL_UNSIGNED_BYTE, offsetof(clip_flat_vertex, color));

    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS); // As Vulkan always is.
    glDisable(GL_DITHER);                   // It starts enabled, and Vulkan has none.
    glMinSampleShading(1);
}

static void set(GLenum capability, bool on) {
    if (on) {
        glEnable(capability);
    } else {
        glDisable(capability);
    }
}

static GLenum depth_function(clip_convention convention, bool or_equal) {
    return clip_depth_compare(convention) == CLIP_COMPARE_GREATER
               ? (or_equal ? GL_GEQUAL : GL_GREATER)
               : (or_equal ? GL_LEQUAL : GL_LESS);
}

static void set_draw_state(clip_convention convention, const clip_draw *draw) {
    set(GL_DEPTH_TEST, draw->depth != CLIP_DEPTH_IGNORE);
    glDepthMask(draw->depth == CLIP_DEPTH_TEST_AND_WRITE);
    glDepthFunc(depth_function(convention, draw->depth == CLIP_DEPTH_TEST_OR_EQUAL));
    // OpenGL judges winding as if clip Y were up, whatever glClipControl does to the picture.
    glFrontFace(draw->front_is_clockwise == (convention.y == CLIP_Y_UP) ? GL_CW : GL_CCW);
    set(GL_CULL_FACE, draw->cull_back);
}

// What Vulkan keeps in a pipeline.
static bool set_pipeline(clip_gl_renderer *renderer, const clip_pipeline_key *key,
                         clip_error *error) {
    const GLuint program = clip_gl_find_program(renderer, key, error);
    glUseProgram(program);
    const bool over = key->blend == CLIP_BLEND_OVER,
               alpha_only = key->blend == CLIP_BLEND_ALPHA_ONLY;
    set(GL_BLEND, over || key->blend == CLIP_BLEND_WHERE_OPAQUE);
    glBlendFunc(over ? GL_SRC_ALPHA : GL_DST_ALPHA,
                over ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE_MINUS_DST_ALPHA);
    glColorMask(!alpha_only, !alpha_only, !alpha_only,
                alpha_only || key->blend == CLIP_BLEND_REPLACE);
    glPolygonMode(GL_FRONT_AND_BACK, key->wireframe ? GL_LINE : GL_FILL);
    set(GL_PROGRAM_POINT_SIZE, key->topology == CLIP_POINTS);
    set(GL_SAMPLE_ALPHA_TO_COVERAGE, key->alpha_to_coverage);
    set(GL_SAMPLE_ALPHA_TO_ONE, key->alpha_to_one);
    set(GL_SAMPLE_SHADING, key->sample_shading);
    set(GL_SAMPLE_MASK, key->sample_masked);
    for (GLenum i = 0; i < CLIP_MAX_CLIP_PLANES; i++) {
        set(GL_CLIP_DISTANCE0 + i, key->program == CLIP_PROGRAM_MESH_CLIPPED);
    }
    return program != 0;
}

// Returns where the indices start.
static GLintptr bind_geometry(const clip_gl_renderer *renderer, const clip_draw *draw) {
    glBindVertexArray(draw->mesh ? renderer->mesh_layout : renderer->flat_layout);
    if (!draw->mesh) {
        glBindVertexBuffer(0, renderer->stream, draw->stream_offset, sizeof(clip_flat_vertex));
        return 0;
    }
    const GLuint *buffers = renderer->buffers.items;
    const uint32_t slot = draw->mesh->resource.slot;
    const clip_streams streams = clip_mesh_streams(draw->mesh);
    for (GLuint i = 0; i < ATTRIBUTE_INSTANCE; i++) {
        glBindVertexBuffer(i, buffers[clip_mesh_buffer(slot, false)], (GLintptr)streams.offsets[i],
                           (GLsizei)CLIP_STREAM_STRIDES[i]);
    }
    glBindVertexBuffer(ATTRIBUTE_INSTANCE, renderer->stream, draw->stream_offset,
                       sizeof(clip_instance));
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[clip_mesh_buffer(slot, draw->simplified)]);
    return draw->simplified ? 0 : (GLintptr)streams.offsets[CLIP_STREAM_INDICES];
}

static bool bind_rig(const clip_gl_renderer *renderer, const clip_mesh_data *mesh,
                     clip_error *error) {
    GLint64 most = 1 << 27; // What OpenGL 4.5 promises.
    if (mesh->rig->size > (uint64_t)most) {
        glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &most);
    }
    glBindBufferRange(GL_SHADER_STORAGE_BUFFER, BINDING_GL_RIG,
                      renderer->buffers.items[clip_mesh_buffer(mesh->resource.slot, false)], 0,
                      (GLsizeiptr)mesh->rig->size);
    return mesh->rig->size <= (uint64_t)most || clip_rig_too_large(mesh, (uint64_t)most, error);
}

static size_t push_stride(const clip_plan *plan) {
    const size_t alignment = plan->api.uniform_alignment;
    return (sizeof(clip_push_constants) + alignment - 1) / alignment * alignment;
}

// Masks and the scissor apply to clearing too. A null value is not cleared.
static void clear(const clip_vec4 *color, const float *depth) {
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_TRUE);
    if (color) {
        glClearBufferfv(GL_COLOR, 0, (const GLfloat *)color);
    }
    if (depth) {
        glClearBufferfv(GL_DEPTH, 0, depth);
    }
}

// Window coordinates count from row 0. In the picture that is the bottom row, as OpenGL has it. A
// texture is drawn the other way up, so that its row 0 is its top like any other texture's.
static void begin_pass(const clip_gl_renderer *renderer, const clip_scope *scope,
                       const clip_pass *pass) {
    const clip_convention convention = pass->convention;
    const bool bottom_up = scope->origin == CLIP_ORIGIN_BOTTOM_LEFT;
    glClipControl((convention.y == CLIP_Y_UP) == bottom_up ? GL_LOWER_LEFT : GL_UPPER_LEFT,
                  convention.range == CLIP_ZERO_TO_ONE ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    const GLint height = (GLint)clip_scope_shape(&renderer->base.plan, scope)->height;
    const clip_pixel_rect v = pass->viewport, s = pass->scissor;
    glViewport(v.x, bottom_up ? height - v.y - (GLint)v.height : v.y, (GLsizei)v.width,
               (GLsizei)v.height);
    glScissor(s.x, bottom_up ? height - s.y - (GLint)s.height : s.y, (GLsizei)s.width,
              (GLsizei)s.height);
    glEnable(GL_SCISSOR_TEST);
    set(GL_DEPTH_CLAMP, pass->depth_clamp);
    set(GL_POLYGON_OFFSET_FILL, pass->bias_slope != 0);
    glPolygonOffset(pass->bias_slope, pass->bias_constant);
    glBindBufferRange(GL_UNIFORM_BUFFER, BINDING_VIEW, renderer->stream, pass->view_offset,
                      sizeof(clip_view_uniforms));
    const float far_depth = clip_clear_depth(convention);
    clear(pass->clear_color ? &scope->background : NULL, pass->clear_depth ? &far_depth : NULL);
}

static bool run_pass(clip_gl_renderer *renderer, const clip_scope *scope, const clip_pass *pass,
                     clip_error *error) {
    static const GLenum modes[] = {GL_TRIANGLES, GL_LINES, GL_POINTS};
    const clip_plan *plan = &renderer->base.plan;
    begin_pass(renderer, scope, pass);
    GLintptr indices = 0;
    const clip_draw *last = NULL;
    for (uint32_t i = pass->first_draw; i < pass->first_draw + pass->draw_count; i++) {
        const clip_draw *draw = &plan->draws.items[i];
        if (draw->instance_count == 0) {
            continue;
        }
        const clip_changes changes = clip_changes_between(last, draw);
        last = draw;
        if ((changes.pipeline && !set_pipeline(renderer, &draw->key, error)) ||
            (changes.rig && !bind_rig(renderer, draw->mesh, error))) {
            return false;
        }
        if (changes.state) {
            set_draw_state(pass->convention, draw);
        }
        if (changes.textures) {
            clip_gl_bind_textures(renderer, BINDING_GL_MAPS,
                                  plan->texture_sets.items[draw->textures].bindings,
                                  MATERIAL_TEXTURE_COUNT);
        }
        if (changes.block && clip_has_own_shader(&draw->key)) {
            glBindBufferRange(GL_UNIFORM_BUFFER, BINDING_GL_BLOCK, renderer->stream,
                              draw->block_offset, CLIP_MAX_BLOCK_SIZE);
        }
        if (changes.material) {
            glBindBufferRange(GL_UNIFORM_BUFFER, BINDING_MATERIAL, renderer->stream,
                              draw->material_offset, sizeof(clip_material_uniforms));
        }
        indices = changes.geometry ? bind_geometry(renderer, draw) : indices;
        glBindBufferRange(GL_UNIFORM_BUFFER, BINDING_GL_PUSH_CONSTANTS, renderer->pushes,
                          (GLintptr)(i * push_stride(plan)), sizeof draw->push);
        if (draw->mesh) {
            const GLintptr offset = indices + (GLintptr)(draw->first * sizeof(uint32_t));
            // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes this offset as a pointer.
            const void *first = (const void *)offset;
            glDrawElementsInstanced(modes[draw->key.topology], (GLsizei)draw->count,
                                    GL_UNSIGNED_INT, first, (GLsizei)draw->instance_count);
        } else {
            glDrawArrays(GL_TRIANGLES, (GLint)draw->first, (GLsizei)draw->count);
        }
    }
    glDisable(GL_SCISSOR_TEST);
    return true;
}

// OpenGL has no push constants, so each draw's are a range of a uniform buffer.
static bool write_buffers(clip_gl_renderer *renderer, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    const size_t stride = push_stride(plan), size = plan->draws.count * stride;
    if (!CLIP_EXTEND(renderer->push_bytes, size)) {
        return clip_out_of_memory(error, "a frame's model matrices");
    }
    for (size_t i = 0; i < plan->draws.count; i++) {
        memcpy(renderer->push_bytes.items + i * stride, &plan->draws.items[i].push,
               sizeof(clip_push_constants));
    }
    glNamedBufferData(renderer->pushes, (GLsizeiptr)size, renderer->push_bytes.items,
                      GL_STREAM_DRAW);
    // A material's block is bound at its greatest size, which must lie within the buffer.
    glNamedBufferData(renderer->stream, (GLsizeiptr)plan->stream.count + CLIP_MAX_BLOCK_SIZE, NULL,
                      GL_STREAM_DRAW);
    glNamedBufferSubData(renderer->stream, 0, (GLsizeiptr)plan->stream.count, plan->stream.items);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, renderer->stream);
    return true;
}

static bool run_scope(clip_gl_renderer *renderer, const clip_scope *scope, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    const clip_image_shape *shape = clip_scope_shape(plan, scope);
    const bool multisampled = shape->samples > 1;
    clip_gl_attach(renderer, renderer->framebuffer,
                   multisampled ? scope->color_samples : scope->color,
                   multisampled ? scope->depth_samples : scope->depth);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->framebuffer);
    if (glCheckNamedFramebufferStatus(renderer->framebuffer, GL_FRAMEBUFFER) !=
        GL_FRAMEBUFFER_COMPLETE) {
        return clip_fail(error, CLIP_ERROR_DRIVER, "OpenGL cannot draw into %ux%u with %u samples",
                         shape->width, shape->height, shape->samples);
    }
    clip_gl_bind_textures(renderer, BINDING_FRAME_TEXTURES, scope->textures, FRAME_TEXTURE_COUNT);
    set(GL_FRAMEBUFFER_SRGB, scope->encode_srgb || shape->format != CLIP_PIXELS_PICTURE);
    glSampleMaski(0, ~scope->dropped_samples);
    glDisable(GL_SCISSOR_TEST);
    clear(scope->clear_color ? &scope->background : NULL,
          scope->clear_depth ? &scope->far_depth : NULL);
    for (uint32_t i = 0; i < scope->pass_count; i++) {
        if (!run_pass(renderer, scope, &plan->passes.items[scope->first_pass + i], error)) {
            return false;
        }
    }
    if (multisampled) {
        const GLint w = (GLint)shape->width, h = (GLint)shape->height;
        clip_gl_attach(renderer, renderer->resolved, scope->color, scope->depth);
        glBlitNamedFramebuffer(renderer->framebuffer, renderer->resolved, 0, 0, w, h, 0, 0, w, h,
                               GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    }
    if (shape->levels > 1) {
        glGenerateTextureMipmap(renderer->textures.items[scope->color]);
    }
    return true;
}

bool clip_gl_run_plan(clip_gl_renderer *renderer, clip_error *error) {
    const clip_plan *plan = &renderer->base.plan;
    bool ok = write_buffers(renderer, error);
    for (size_t i = 0; ok && i < plan->scopes.count; i++) {
        ok = run_scope(renderer, &plan->scopes.items[i], error);
    }
    return ok;
}
