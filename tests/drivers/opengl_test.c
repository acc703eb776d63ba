// Finding an OpenGL context, and sharing a process with one. epoxy calls through pointers, which
// these tests replace; the rest is wrapped at link time.
#include "stage.h"

#include <clipspace/opengl/opengl.h>
#include <clipspace/window/window.h>

#include <epoxy/egl.h>
#include <epoxy/gl.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <stdio.h>

static const char *missing[2]; // EGL extensions.
static EGLenum platform;       // Of the last display asked for.
static PFNEGLGETPLATFORMDISPLAYEXTPROC real_get_display;
static PFNEGLGETPROCADDRESSPROC real_get_function;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
__typeof__(epoxy_has_egl_extension) __real_epoxy_has_egl_extension, __wrap_epoxy_has_egl_extension;

bool __wrap_epoxy_has_egl_extension(EGLDisplay display, const char *name) {
    for (size_t i = 0; i < COUNT(missing); i++) {
        if (missing[i] && strcmp(missing[i], name) == 0) {
            return false;
        }
    }
    return __real_epoxy_has_egl_extension(display, name);
}
// NOLINTEND(bugprone-reserved-identifier)

static EGLDisplay get_display(EGLenum wanted, void *native, const EGLint *attributes) {
    platform = wanted;
    return real_get_display(wanted, native, attributes);
}

static __eglMustCastToProperFunctionPointerType get_function(const char *name) {
    return strcmp(name, "eglGetPlatformDisplayEXT") == 0
               ? (__eglMustCastToProperFunctionPointerType)get_display
               : real_get_function(name);
}

static bool start_opengl(bool fallback) {
    stage_stop();
    platform = 0;
    const clip_opengl_desc desc = {fallback ? clip_window_gl_source() : (clip_gl_source){0},
                                   .validate = true, .logger = driver_logger()};
    stage.renderer = clip_opengl_create(&desc, &stage.error);
    return stage.renderer;
}

TEST(surfaceless_is_tried_then_a_device_then_a_hidden_window) {
    assert_ok(start_opengl(true));
    assert_int_equal(platform, EGL_PLATFORM_SURFACELESS_MESA);
    assert_draws();

    missing[0] = "EGL_MESA_platform_surfaceless";
    assert_ok(start_opengl(true));
    assert_int_equal(platform, EGL_PLATFORM_DEVICE_EXT);
    assert_draws();

    missing[1] = "EGL_EXT_platform_device";
    assert_ok(start_opengl(true));
    assert_int_equal(platform, 0);
    assert_draws();

    assert_false(start_opengl(false));
    assert_error(CLIP_ERROR_NO_DRIVER, "no OpenGL 4.5 driver");
    missing[0] = missing[1] = NULL;
}

TEST(vulkan_and_opengl_take_turns_and_each_names_its_own_gpu) {
    assert_ok(start_opengl(false));
    clip_renderer *opengl = stage.renderer;
    stage.renderer = NULL;
    stage_start(true);
    clip_renderer *vulkan = stage.renderer;
    assert_string_equal(clip_renderer_device(vulkan)->name, "Played GPU");
    assert_non_null(strstr(clip_renderer_device(opengl)->name, "llvmpipe"));
    stage_add_overlay();
    for (uint32_t i = 0; i < 4; i++) {
        stage_resize(48 + i, 32);
        stage_use_convention(i & 1 ? CLIP_OPENGL : CLIP_VULKAN);
        stage.renderer = vulkan;
        assert_presents(48 + i, 32);
        stage.renderer = opengl;
        assert_draws();
        assert_memory_equal(stage.pixels, driver.screen.pixels, sizeof(clip_color) * (48 + i) * 32);
        stage_build_scene();
    }
    clip_renderer_destroy(vulkan);
    assert_draws();
}

TEST(a_steady_frame_allocates_nothing) {
    assert_ok(start_opengl(false));
    assert_draws();
    const long calls = heap.calls;
    for (int i = 0; i < 20; i++) {
        const clip_transform place = {{0, 0, -0.05f * (float)i}, {.w = 1}, {1.6f, 1.6f, 1}};
        assert_ok(clip_node_set_transform(stage.scene, stage.back, place, &stage.error));
        assert_draws();
    }
    assert_int_equal(heap.calls, calls);
}

// EGL refuses to make its context current on a thread where one of GLX is.
TEST(a_hosts_own_context_is_never_drawn_into) {
    assert_ok(start_opengl(false));
    assert_draws();
    assert_true(glfwInit());
    GLFWwindow *host = glfwCreateWindow(16, 16, "host", NULL, NULL);
    glfwMakeContextCurrent(host);
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_DRIVER, "current");
    assert_false(clip_renderer_wait(stage.renderer, NULL));
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_false(glIsEnabled(GL_DEPTH_TEST));
    glfwMakeContextCurrent(NULL);
    assert_draws();

    glfwMakeContextCurrent(host);
    assert_false(start_opengl(false));
    assert_ok(start_opengl(true));
    assert_draws();
    glfwDestroyWindow(host);
}

static PFNGLDEBUGMESSAGECALLBACKPROC real_set_callback;
static struct {
    GLDEBUGPROC function;
    const void *user;
} wines_callback;

static void forward_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                            const GLchar *message, const void *user) {
    (void)user;
    wines_callback.function(source, type, id, severity, length, message, wines_callback.user);
}

// Wine gives the driver a callback and a pointer of its own, which call the program's.
static void set_callback(GLDEBUGPROC function, const void *user) {
    wines_callback.function = function;
    wines_callback.user = user;
    real_set_callback(forward_message, &wines_callback);
}

TEST(the_context_is_known_without_the_debug_callbacks_pointer) {
    assert_ok(start_opengl(false));
    real_set_callback = glDebugMessageCallback;
    glDebugMessageCallback = set_callback;
    assert_ok(start_opengl(false));
    glDebugMessageCallback = real_set_callback;
    assert_draws();

    driver.quiet = true;
    forward_message(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, 0, GL_DEBUG_SEVERITY_NOTIFICATION, -1,
                    "A buffer was made.", NULL);
    forward_message(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_PERFORMANCE, 0, GL_DEBUG_SEVERITY_MEDIUM, -1,
                    "This is slow.", NULL);
    assert_logged_once("This is slow.");
}

TEST(the_heap_runs_out_during_start_up) {
    long call = 0;
    stage_add_overlay();
    for (bool done = false; !done; stage_build_scene()) {
        stage_stop();
        heap.countdown = ++call;
        done = start_opengl(true) && clip_renderer_draw(stage.renderer, &stage.frame, &stage.error);
        assert_int_equal(done, heap.countdown > 0);
        heap.countdown = 0;
        if (!done) {
            assert_error(CLIP_ERROR_OUT_OF_MEMORY, "out of memory for");
        }
        if (stage.renderer) {
            assert_draws();
        }
    }
    printf("%ld calls failed in turn\n", call - 1);
    assert_in_range(call, 15, 100);
}

static GLenum pending_error;
static long storage_countdown;
static PFNGLTEXTURESTORAGE2DPROC real_storage;
static PFNGLGETERRORPROC real_get_error;

// What follows from a texture without storage is an error too, but never the first.
static void make_storage(GLuint texture, GLsizei levels, GLenum format, GLsizei w, GLsizei h) {
    if (--storage_countdown == 0) {
        pending_error = GL_OUT_OF_MEMORY;
    } else {
        real_storage(texture, levels, format, w, h);
    }
}

static GLenum get_error(void) {
    const GLenum error = pending_error;
    pending_error = GL_NO_ERROR;
    return error ? error : real_get_error();
}

TEST(the_device_runs_out_for_each_texture) {
    assert_ok(stage.renderer = clip_opengl_create(NULL, &stage.error));
    assert_draws();
    real_storage = glTextureStorage2D;
    real_get_error = glGetError;
    glTextureStorage2D = make_storage;
    glGetError = get_error;
    for (uint32_t call = 1; call <= 3; call++) { // Colour, depth and the card's texture.
        stage_build_scene();
        stage_resize(48 + call, 32);
        storage_countdown = call;
        assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
        assert_error(CLIP_ERROR_OUT_OF_MEMORY, "OpenGL is out of memory");
        assert_draws();
    }
    glTextureStorage2D = real_storage;
    glGetError = real_get_error;
}

TEST(a_materials_own_shader_is_compiled_or_refused) {
    static const char *const sources[] = {"void main() { clip_write_color(clip_parameters()) }",
                                          "void main() { clip_write_color(clip_parameters()); }"};
    assert_ok(stage.renderer = clip_opengl_create(NULL, &stage.error));
    clip_material_desc desc = clip_material_plain((clip_vec3){0});
    desc.parameters = (clip_vec4){0, 1, 0, 1};
    for (size_t i = 0; i < COUNT(sources); i++) {
        desc.shader = clip_shader_add(stage.scene, &(clip_shader_desc){.glsl = sources[i]}, NULL);
        assert_ok(clip_material_set(stage.scene, stage.plain, &desc, &stage.error));
        assert_int_equal(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error), i);
    }
    assert_error(CLIP_ERROR_INVALID_ARGUMENT, "syntax error");
    stage_read();
    assert_color(stage.pixels[stage_at(0.3, 0.3)], (clip_color){0, 255, 0, 255});
}

int main(void) {
    // The first call through one of epoxy's pointers puts the real function there.
    real_get_display =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)eglGetProcAddress("eglGetPlatformDisplayEXT");
    real_get_function = eglGetProcAddress;
    eglGetProcAddress = get_function;
    const struct CMUnitTest tests[] = {
        STAGED(surfaceless_is_tried_then_a_device_then_a_hidden_window),
        STAGED(vulkan_and_opengl_take_turns_and_each_names_its_own_gpu),
        STAGED(a_steady_frame_allocates_nothing),
        STAGED(a_hosts_own_context_is_never_drawn_into),
        STAGED(the_context_is_known_without_the_debug_callbacks_pointer),
        STAGED(the_heap_runs_out_during_start_up),
        STAGED(the_device_runs_out_for_each_texture),
        STAGED(a_materials_own_shader_is_compiled_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
