// An OpenGL that stops at 4.1, as on macOS. Mesa plays it, given MESA_GL_VERSION_OVERRIDE.
#include "stage.h"

#include <clipspace/opengl/opengl.h>
#include <clipspace/window/window.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

TEST(it_says_why_and_vulkan_still_works) {
    assert_null(
        clip_opengl_create(&(clip_opengl_desc){.fallback = clip_window_gl_source()}, &stage.error));
    assert_error(CLIP_ERROR_NO_DRIVER, "which glClipControl needs");
    stage_start(true);
    assert_presents(48, 32);
}

static void *create_any_context(void *user, bool debug, clip_error *error) {
    (void)user, (void)debug, (void)error;
    return glfwInit() ? glfwCreateWindow(16, 16, "host", NULL, NULL) : NULL;
}

TEST(an_engines_own_old_context_is_refused) {
    clip_opengl_desc desc = {.fallback = clip_window_gl_source()};
    desc.fallback.create = create_any_context;
    assert_null(clip_opengl_create(&desc, &stage.error));
    assert_error(CLIP_ERROR_UNSUPPORTED, "this OpenGL is 4.1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(it_says_why_and_vulkan_still_works),
        STAGED(an_engines_own_old_context_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
