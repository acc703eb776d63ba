// OpenGL's textures and mesh buffers. render/residency.c decides when each is made, written and
// released; this file says how.
#include "backend.h"

// GL_FRAMEBUFFER_SRGB decides whether drawing into the picture encodes.
static const GLenum FORMATS[] = {
    [CLIP_PIXELS_RGBA8] = GL_RGBA8,
    [CLIP_PIXELS_RGBA8_SRGB] = GL_SRGB8_ALPHA8,
    [CLIP_PIXELS_PICTURE] = GL_SRGB8_ALPHA8,
    [CLIP_PIXELS_RGBA16F] = GL_RGBA16F,
    [CLIP_PIXELS_BC1] = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
    [CLIP_PIXELS_BC1_SRGB] = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
    [CLIP_PIXELS_BC3] = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
    [CLIP_PIXELS_BC3_SRGB] = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
    [CLIP_PIXELS_BC4] = GL_COMPRESSED_RED_RGTC1,
    [CLIP_PIXELS_BC5] = GL_COMPRESSED_RG_RGTC2,
    [CLIP_PIXELS_BC6H] = GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT,
    [CLIP_PIXELS_BC7] = GL_COMPRESSED_RGBA_BPTC_UNORM,
    [CLIP_PIXELS_BC7_SRGB] = GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM,
    [CLIP_PIXELS_D32F] = GL_DEPTH_COMPONENT32F,
    [CLIP_PIXELS_D24] = GL_DEPTH_COMPONENT24,
    [CLIP_PIXELS_D16] = GL_DEPTH_COMPONENT16,
};

// OpenGL may quietly give more bits than were asked for, which would falsify a comparison.
static bool check_depth_bits(GLuint texture, clip_pixel_format format, clip_error *error) {
    const GLint wanted = format == CLIP_PIXELS_D32F ? 32 : format == CLIP_PIXELS_D24 ? 24 : 16;
    GLint given = 0; // It stays so where there was no memory, which is reported apart.
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_DEPTH_SIZE, &given);
    return given == wanted || given == 0 ||
           clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                     "OpenGL does not offer the depth format d%d here: it would use %d bits",
                     wanted, given);
}

bool clip_gl_create_image(clip_renderer *base, uint32_t place, clip_error *error) {
    clip_gl_renderer *renderer = (clip_gl_renderer *)base;
    if (!CLIP_EXTEND(renderer->textures, (size_t)place + 1)) {
        return clip_out_of_memory(error, "the table of images");
    }
    const clip_image_shape *shape = clip_shape_at(&base->plan, place);
    const GLsizei width = (GLsizei)shape->width, height = (GLsizei)shape->height;
    GLuint *texture = &renderer->textures.items[place];
    if (shape->samples > 1) {
        glCreateTextures(GL_TEXTURE_2D_MULTISAMPLE, 1, texture);
        glTextureStorage2DMultisample(*texture, (GLsizei)shape->samples, FORMATS[shape->format],
                                      width, height, GL_TRUE);
    } else {
        glCreateTextures(shape->cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, 1, texture);
        glTextureStorage2D(*texture, (GLsizei)shape->levels, FORMATS[shape->format], width, height);
    }
    return place != base->plan.picture_depth || check_depth_bits(*texture, shape->format, error);
}

// The first row goes to t = 0, as it does in Vulkan, so texture coordinates need no flip.
bool clip_gl_write_image(clip_renderer *base, const clip_image_write *write, clip_error *error) {
    (void)error; // OpenGL's errors are collected once, after all uploads.
    const clip_device_image *image = &base->plan.images.table.items[write->image];
    const GLuint texture = ((clip_gl_renderer *)base)->textures.items[write->image];
    const GLint level = (GLint)write->level, face = (GLint)write->face;
    const GLint x = write->rect.x, y = write->rect.y;
    const GLsizei width = (GLsizei)write->rect.width, height = (GLsizei)write->rect.height;
    const GLenum format = FORMATS[image->shape.format];
    const GLenum type = format == GL_RGBA16F ? GL_HALF_FLOAT : GL_UNSIGNED_BYTE;
    const bool compressed = clip_is_compressed(image->source.format);
    if (compressed && image->shape.cube) {
        glCompressedTextureSubImage3D(texture, level, x, y, face, width, height, 1, format,
                                      (GLsizei)write->size, write->bytes);
    } else if (compressed) {
        glCompressedTextureSubImage2D(texture, level, x, y, width, height, format,
                                      (GLsizei)write->size, write->bytes);
    } else if (image->shape.cube) {
        glTextureSubImage3D(texture, level, x, y, face, width, height, 1, GL_RGBA, type,
                            write->bytes);
    } else {
        glTextureSubImage2D(texture, level, x, y, width, height, GL_RGBA, type, write->bytes);
    }
    return true;
}

bool clip_gl_create_buffer(clip_renderer *base, uint32_t buffer, size_t size, clip_error *error) {
    clip_gl_renderer *renderer = (clip_gl_renderer *)base;
    if (!CLIP_EXTEND(renderer->buffers, (size_t)buffer + 1)) {
        return clip_out_of_memory(error, "the table of meshes");
    }
    GLuint *handle = &renderer->buffers.items[buffer];
    glCreateBuffers(1, handle);
    glNamedBufferStorage(*handle, (GLsizeiptr)size, NULL, GL_DYNAMIC_STORAGE_BIT);
    return true;
}

bool clip_gl_write_buffer(clip_renderer *base, const clip_buffer_write *write, clip_error *error) {
    (void)error;
    glNamedBufferSubData(((clip_gl_renderer *)base)->buffers.items[write->buffer],
                         (GLintptr)write->offset, (GLsizeiptr)write->size, write->bytes);
    return true;
}

// OpenGL itself keeps an object until the draws that use it have finished.
void clip_gl_release(clip_renderer *base, clip_device_object kind, uint32_t number) {
    clip_gl_renderer *renderer = (clip_gl_renderer *)base;
    if (kind == CLIP_DEVICE_SHADER) {
        clip_gl_release_programs(renderer, number);
    } else if (kind == CLIP_DEVICE_IMAGE && number < renderer->textures.count) {
        // An attachment would keep its texture alive.
        clip_gl_attach(renderer, renderer->framebuffer, 0, 0);
        clip_gl_attach(renderer, renderer->resolved, 0, 0);
        glDeleteTextures(1, &renderer->textures.items[number]);
        renderer->textures.items[number] = 0;
    } else if (kind == CLIP_DEVICE_BUFFER && number < renderer->buffers.count) {
        glDeleteBuffers(1, &renderer->buffers.items[number]);
        renderer->buffers.items[number] = 0;
    }
}

void clip_gl_attach(const clip_gl_renderer *renderer, GLuint framebuffer, uint32_t color,
                    uint32_t depth) {
    glNamedFramebufferTexture(framebuffer, GL_COLOR_ATTACHMENT0, renderer->textures.items[color],
                              0);
    glNamedFramebufferTexture(framebuffer, GL_DEPTH_ATTACHMENT, renderer->textures.items[depth], 0);
}

static GLuint create_sampler(const clip_gl_renderer *renderer, uint32_t number) {
    static const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    static const GLint filters[2][3] = {
        {GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR},
        {GL_NEAREST_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST},
    };
    const clip_sampler wanted = clip_numbered_sampler(number);
    GLuint sampler = 0;
    glCreateSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wraps[wanted.wrap_u]);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, wraps[wanted.wrap_v]);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, filters[wanted.magnify][CLIP_FILTER_NONE]);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, filters[wanted.minify][wanted.mipmap]);
    if (renderer->anisotropy && clip_wants_anisotropy(&renderer->base.device, wanted)) {
        glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    }
    if (clip_sampler_compares(number)) {
        glSamplerParameteri(sampler, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glSamplerParameteri(sampler, GL_TEXTURE_COMPARE_FUNC,
                            number == CLIP_SAMPLER_AT_LEAST ? GL_GEQUAL : GL_LEQUAL);
    }
    return sampler;
}

void clip_gl_bind_textures(clip_gl_renderer *renderer, GLuint first_unit,
                           const clip_binding *bindings, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        GLuint *sampler = &renderer->samplers[bindings[i].sampler];
        *sampler = *sampler ? *sampler : create_sampler(renderer, bindings[i].sampler);
        glBindTextureUnit(first_unit + i, renderer->textures.items[bindings[i].image]);
        glBindSampler(first_unit + i, *sampler);
    }
}
