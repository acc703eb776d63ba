// The OpenGL renderer from the top: finding a context, and the entry points.
#include "backend.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/platform/advice.h>

#include <stdio.h>
#include <stdlib.h>

typedef struct marker_label {
    char text[40];
} marker_label;

static marker_label label_of(const clip_gl_renderer *renderer) {
    marker_label label;
    snprintf(label.text, sizeof label.text, "clipspace %p", (const void *)renderer);
    return label;
}

// Making a context current can fail, and our calls would then go to the host's own or to none. The
// debug callback's pointer cannot tell which it is: Wine puts its own in place of ours.
static bool is_current(const clip_gl_renderer *renderer) {
    marker_label found = {""};
    if (glGetString(GL_VERSION) && glIsBuffer(renderer->marker)) {
        glGetObjectLabel(GL_BUFFER, renderer->marker, sizeof found.text, NULL, found.text);
    }
    return strcmp(found.text, label_of(renderer).text) == 0;
}

static clip_gl_renderer *enter(clip_renderer *base, clip_error *error) {
    clip_gl_renderer *renderer = (clip_gl_renderer *)base;
    renderer->source.make_current(renderer->context, true);
    if (!is_current(renderer)) {
        clip_fail(error, CLIP_ERROR_DRIVER,
                  "cannot make the OpenGL context current; release any other on this thread first");
        return NULL;
    }
    return renderer;
}

static bool leave(const clip_gl_renderer *renderer, bool result) {
    renderer->source.make_current(renderer->context, false);
    return result;
}

static bool check(clip_error *error) {
    const GLenum code = glGetError();
    for (int more = 0; code != GL_NO_ERROR && more < 8 && glGetError() != GL_NO_ERROR; more++) {
    }
    switch (code) {
    case GL_NO_ERROR:
        return true;
    case GL_OUT_OF_MEMORY:
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "OpenGL is out of memory");
    case GL_CONTEXT_LOST:
        return clip_fail(error, CLIP_ERROR_DEVICE_LOST, "the OpenGL context was lost");
    default:
        return clip_fail(error, CLIP_ERROR_DRIVER, "OpenGL reported error 0x%04X", code);
    }
}

static bool draw(clip_renderer *base, clip_error *error) {
    clip_gl_renderer *renderer = enter(base, error);
    if (!renderer) {
        return false;
    }
    const double start = clip_seconds();
    bool ok = clip_update_device(base, error) && check(error);
    if (ok && !base->plan.prepare_only) {
        glBeginQuery(GL_TIME_ELAPSED, renderer->timer);
        ok = clip_gl_run_plan(renderer, error);
        glEndQuery(GL_TIME_ELAPSED);
        renderer->timing = true;
    }
    ok = check(error) && ok; // OpenGL's own error, such as no memory, is the cause of any other.
    if (!ok) {
        clip_release_contents(base);
        check(NULL);
    }
    base->plan.stats.cpu_seconds += clip_seconds() - start;
    return leave(renderer, ok);
}

static bool wait_idle(clip_renderer *base, clip_error *error) {
    clip_gl_renderer *renderer = enter(base, error);
    if (!renderer) {
        return false;
    }
    glFinish();
    if (renderer->timing) {
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(renderer->timer, GL_QUERY_RESULT, &nanoseconds);
        base->gpu_seconds = (double)nanoseconds * 1e-9;
    }
    return leave(renderer, check(error));
}

static bool read_color(clip_renderer *base, clip_color *pixels, clip_error *error) {
    const clip_gl_renderer *renderer = enter(base, error);
    if (!renderer) {
        return false;
    }
    clip_gl_read_color(renderer, pixels);
    return leave(renderer, check(error));
}

static bool read_depth(clip_renderer *base, float *depths, clip_error *error) {
    const clip_gl_renderer *renderer = enter(base, error);
    if (!renderer) {
        return false;
    }
    clip_gl_read_depth(renderer, depths);
    return leave(renderer, check(error));
}

// The context shares nothing, so all of its objects go with it.
static void destroy(clip_renderer *base) {
    clip_gl_renderer *renderer = (clip_gl_renderer *)base;
    if (renderer->context) {
        renderer->source.destroy(renderer->context);
    }
    free(renderer->buffers.items);
    free(renderer->textures.items);
    free(renderer->programs.items);
    free(renderer->push_bytes.items);
}

static void GLAPIENTRY on_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                  GLsizei length, const GLchar *message, const void *logger) {
    (void)source, (void)id, (void)length;
    if (type == GL_DEBUG_TYPE_ERROR) {
        clip_log(logger, CLIP_LOG_VALIDATION, "%s", message);
    } else if (severity !=
               GL_DEBUG_SEVERITY_NOTIFICATION) { // Performance, portability and the like.
        clip_log(logger, CLIP_LOG_WARNING, "%s", message);
    }
}

static uint32_t limit(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return (uint32_t)value;
}

static uint32_t largest_picture(void) {
    GLint sizes[5] = {0};
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &sizes[0]);
    glGetIntegerv(GL_MAX_FRAMEBUFFER_WIDTH, &sizes[1]);
    glGetIntegerv(GL_MAX_FRAMEBUFFER_HEIGHT, &sizes[2]);
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, &sizes[3]);
    GLint least = sizes[0];
    for (size_t i = 1; i < CLIP_COUNT(sizes); i++) {
        least = sizes[i] < least ? sizes[i] : least;
    }
    return (uint32_t)least;
}

// As a set of bits, which the counts are while they are powers of two.
static uint32_t sample_counts(GLenum format) {
    GLint counts[16] = {0};
    glGetInternalformativ(GL_TEXTURE_2D_MULTISAMPLE, format, GL_SAMPLES, CLIP_COUNT(counts),
                          counts);
    uint32_t bits = 1;
    for (size_t i = 0; i < CLIP_COUNT(counts); i++) {
        bits |= counts[i] & (counts[i] - 1) ? 0 : (uint32_t)counts[i];
    }
    return bits;
}

static bool examine(clip_gl_renderer *renderer, clip_error *error) {
    const char *name = (const char *)glGetString(GL_RENDERER);
    const char *version = (const char *)glGetString(GL_VERSION);
    if (!name || !version || !epoxy_is_desktop_gl() || epoxy_gl_version() < 45) {
        return clip_fail(error, CLIP_ERROR_UNSUPPORTED,
                         "this OpenGL is %s, and glClipControl needs 4.5; Vulkan is not affected",
                         version ? version : "unusable");
    }
    clip_device_info *device = &renderer->base.device;
    *device = (clip_device_info){
        .software =
            strstr(name, "llvmpipe") || strstr(name, "softpipe") || strstr(name, "SwiftShader"),
        .max_size = largest_picture(),
        .sample_counts = sample_counts(GL_SRGB8_ALPHA8) & sample_counts(GL_DEPTH_COMPONENT32F),
        .depth_formats = 1u << CLIP_DEPTH_D32F | 1u << CLIP_DEPTH_D24 | 1u << CLIP_DEPTH_D16,
        .both_depth_ranges = true,
        .wireframe = true,
        .clip_planes = true,
        .sample_shading = true,
        .alpha_to_one = true,
        .block_compression = epoxy_has_gl_extension("GL_EXT_texture_compression_s3tc"),
    };
    snprintf(device->name, sizeof device->name, "%s", name);
    snprintf(device->driver, sizeof device->driver, "OpenGL %s", version);
    if (epoxy_has_gl_extension("GL_EXT_memory_object") && limit(GL_NUM_DEVICE_UUIDS_EXT) > 0) {
        glGetUnsignedBytei_vEXT(GL_DEVICE_UUID_EXT, 0, device->uuid);
    }
    renderer->anisotropy = epoxy_has_gl_extension("GL_EXT_texture_filter_anisotropic");
    renderer->base.plan.api = (clip_api){CLIP_OPENGL, CLIP_ORIGIN_BOTTOM_LEFT,
                                         limit(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT), true};
    return true;
}

static bool find_context(clip_gl_renderer *renderer, const clip_opengl_desc *desc,
                         clip_error *error) {
    const clip_gl_source sources[] = {clip_egl_source(), desc->fallback};
    clip_error reason = {CLIP_ERROR_NO_DRIVER, "this system has no EGL"};
    for (size_t i = 0; i < CLIP_COUNT(sources) && reason.status != CLIP_ERROR_OUT_OF_MEMORY; i++) {
        if (sources[i].create) {
            renderer->source = sources[i];
            renderer->context = sources[i].create(sources[i].user, desc->validate, &reason);
        }
        if (renderer->context) {
            return true;
        }
    }
    if (reason.status == CLIP_ERROR_OUT_OF_MEMORY) {
        clip_fail(error, reason.status, "%s", reason.message);
        return false;
    }
    clip_fail(error, CLIP_ERROR_NO_DRIVER,
              "no OpenGL 4.5 driver found (%s), which glClipControl needs; " CLIP_ADVICE_OPENGL
              ". Vulkan is not affected",
              reason.message);
    return false;
}

static const clip_backend OPENGL = {
    .name = "OpenGL",
    .draw = draw,
    .wait = wait_idle,
    .read_color = read_color,
    .read_depth = read_depth,
    .destroy = destroy,
    .create_image = clip_gl_create_image,
    .write_image = clip_gl_write_image,
    .create_buffer = clip_gl_create_buffer,
    .write_buffer = clip_gl_write_buffer,
    .release = clip_gl_release,
    .prepare_pipeline = clip_gl_prepare_program,
};

clip_renderer *clip_opengl_create(const clip_opengl_desc *desc, clip_error *error) {
    static const clip_opengl_desc defaults = {0};
    desc = desc ? desc : &defaults;
    clip_gl_renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        clip_out_of_memory(error, "an OpenGL renderer");
        return NULL;
    }
    renderer->base.backend = &OPENGL;
    renderer->logger = desc->logger;
    bool ok = find_context(renderer, desc, error);
    if (ok) {
        renderer->source.make_current(renderer->context, true);
        ok = examine(renderer, error);
        if (ok) {
            (desc->validate ? glEnable : glDisable)(GL_DEBUG_OUTPUT);
            glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
            glDebugMessageCallback(on_message, &renderer->logger);
            glCreateBuffers(1, &renderer->marker);
            glObjectLabel(GL_BUFFER, renderer->marker, -1, label_of(renderer).text);
            clip_gl_prepare_passes(renderer);
            glGenQueries(1, &renderer->timer);
        }
        ok = leave(renderer, ok && check(error));
    }
    if (!ok) {
        clip_renderer_destroy(&renderer->base);
        return NULL;
    }
    return &renderer->base;
}
