// Reading the picture back: where OpenGL's bottom-up rows meet our top-down ones.
#include "backend.h"

// Reads four bytes a pixel, and turns the rows over.
static void read_upright(const clip_gl_renderer *renderer, GLenum format, GLenum type,
                         uint8_t *out) {
    const clip_plan *plan = &renderer->base.plan;
    const clip_image_shape *shape = clip_shape_at(plan, plan->picture);
    clip_gl_attach(renderer, renderer->resolved, plan->picture, plan->picture_depth);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, renderer->resolved);
    glDisable(GL_FRAMEBUFFER_SRGB);
    glReadPixels(0, 0, (GLsizei)shape->width, (GLsizei)shape->height, format, type, out);
    const size_t row = (size_t)shape->width * 4;
    for (size_t y = 0; y < shape->height / 2; y++) {
        uint8_t *restrict upper = out + y * row, *restrict lower =
                                                     out + (shape->height - 1 - y) * row;
        for (size_t x = 0; x < row; x++) {
            const uint8_t byte = upper[x];
            upper[x] = lower[x];
            lower[x] = byte;
        }
    }
}

void clip_gl_read_color(const clip_gl_renderer *renderer, clip_color *pixels) {
    read_upright(renderer, GL_RGBA, GL_UNSIGNED_BYTE, (uint8_t *)pixels);
}

// Integers are read as integers, so that a driver's own way of making floats plays no part.
void clip_gl_read_depth(const clip_gl_renderer *renderer, float *depths) {
    const clip_plan *plan = &renderer->base.plan;
    const clip_image_shape *shape = clip_shape_at(plan, plan->picture_depth);
    const clip_depth_format format = clip_depth_format_of(shape->format);
    const bool is_float = format == CLIP_DEPTH_D32F;
    read_upright(renderer, GL_DEPTH_COMPONENT, is_float ? GL_FLOAT : GL_UNSIGNED_INT,
                 (uint8_t *)depths);
    const double steps = format == CLIP_DEPTH_D16 ? 65535 : 16777215;
    for (size_t i = 0; !is_float && i < (size_t)shape->width * shape->height; i++) {
        uint32_t value;
        memcpy(&value, &depths[i], sizeof value);
        depths[i] = clip_unorm_depth((uint32_t)(value * steps / UINT32_MAX + 0.5), format);
    }
}
