// A real window on a display of the test's own, with GLFW wrapped at link time to play desktops
// that this one is not.
#include "stage.h"

#include <clipspace/core/thread.h>
#include <clipspace/window/window.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

typedef struct played_desktop {
    GLFWwindow *handle; // The last one made.
    int scale;          // Pixels to a desktop unit.
    bool minimised, closes_during_sleep;
    int held_key;
    const char *key_name;
    int sleeps;
    void (*during_poll)(void); // Called once.
} played_desktop;

static played_desktop desktop;
static clip_window *window;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
#define WRAP(name) __typeof__(name) __real_##name, __wrap_##name
WRAP(glfwCreateWindow);
WRAP(glfwGetFramebufferSize);
WRAP(glfwGetWindowAttrib);
WRAP(glfwGetKey);
WRAP(glfwGetKeyName);
WRAP(glfwWaitEventsTimeout);
WRAP(glfwWaitEvents);
WRAP(glfwPollEvents);
WRAP(glfwGetWindowContentScale);

GLFWwindow *__wrap_glfwCreateWindow(int width, int height, const char *title, GLFWmonitor *monitor,
                                    GLFWwindow *share) {
    return desktop.handle = __real_glfwCreateWindow(width, height, title, monitor, share);
}

void __wrap_glfwGetFramebufferSize(GLFWwindow *handle, int *width, int *height) {
    __real_glfwGetFramebufferSize(handle, width, height);
    *width *= desktop.scale;
    *height *= desktop.scale;
}

int __wrap_glfwGetWindowAttrib(GLFWwindow *handle, int name) {
    return name == GLFW_ICONIFIED ? desktop.minimised : __real_glfwGetWindowAttrib(handle, name);
}

int __wrap_glfwGetKey(GLFWwindow *handle, int key) {
    return key == desktop.held_key ? GLFW_PRESS : __real_glfwGetKey(handle, key);
}

const char *__wrap_glfwGetKeyName(int key, int scancode) {
    return desktop.key_name ? desktop.key_name : __real_glfwGetKeyName(key, scancode);
}

void __wrap_glfwWaitEventsTimeout(double timeout) {
    assert_true(timeout > 0 && isfinite(timeout));
    __wrap_glfwWaitEvents();
}

void __wrap_glfwWaitEvents(void) {
    desktop.sleeps++;
    glfwSetWindowShouldClose(desktop.handle, desktop.closes_during_sleep);
}

void __wrap_glfwPollEvents(void) {
    void (*const during_poll)(void) = desktop.during_poll;
    desktop.during_poll = NULL;
    (during_poll ? during_poll : __real_glfwPollEvents)();
}

void __wrap_glfwGetWindowContentScale(GLFWwindow *handle, float *x, float *y) {
    (void)handle;
    *(x ? x : y) = *(y ? y : x) = (float)desktop.scale;
}
// NOLINTEND(bugprone-reserved-identifier)

// Calls one of the window's callbacks, as GLFW would.
#define DELIVER(Type, setter, ...)                                                                 \
    do {                                                                                           \
        const Type callback = setter(desktop.handle, NULL);                                        \
        setter(desktop.handle, callback);                                                          \
        callback(desktop.handle, __VA_ARGS__);                                                     \
    } while (0)

// Polls until the server has nothing more to say.
static void settle(void) {
    const clip_input *input;
    do {
        glfwGetWindowPos(desktop.handle, NULL, NULL); // A round trip.
        input = clip_window_poll(window, 0);
    } while (input->damaged || input->event_count);
}

static int open_window(void **state) {
    stage_setup(state);
    desktop = (played_desktop){.scale = 1};
    assert_ok(window = clip_window_create(&(clip_window_desc){.width = 48, 32}, &stage.error));
    settle();
    return 0;
}

static int close_window(void **state) {
    stage_stop();
    clip_window_destroy(window);
    return stage_teardown(state);
}

static void start_renderer(void) {
    const clip_vulkan_desc desc = {clip_window_surface(window), .validate = true,
                                   .logger = driver_logger()};
    assert_ok(stage.renderer = clip_vulkan_create(&desc, &stage.error));
}

TEST(a_real_swapchain_follows_its_window) {
    stage_add_overlay();
    start_renderer();
    for (uint32_t i = 0; i < 12; i++) {
        const uint32_t width = 48 + i / 3 * 20, height = 90 - i / 3 * 15;
        glfwSetWindowSize(desktop.handle, (int)width, (int)height);
        settle();
        const clip_input *input = clip_window_poll(window, 0);
        assert_int_equal(input->width, width);
        assert_int_equal(input->height, height);
        stage_resize(width, height);
        assert_true(stage_draw());
    }
    assert_draws();

    // The window can be given to another renderer.
    stage_stop();
    start_renderer();
    assert_true(stage_draw());
}

TEST(a_minimised_window_sleeps_and_still_closes) {
    start_renderer();
    assert_true(stage_draw());
    settle();
    assert_int_equal(desktop.sleeps, 0);
    desktop.minimised = true;
    for (int i = 1; i <= 3; i++) {
        const clip_input *input = clip_window_poll(window, 0);
        assert_int_equal(input->width + input->height, 0);
        assert_int_equal(desktop.sleeps, i);
        assert_false(input->closed);
        assert_false(stage_draw());
    }
    desktop.closes_during_sleep = true;
    assert_true(clip_window_poll(window, INFINITY)->closed);
    assert_true(clip_window_poll(window, INFINITY)->closed);
    assert_int_equal(desktop.sleeps, 4);
}

TEST(the_cursor_is_in_pixels_on_a_hidpi_screen) {
    desktop.scale = 2;
    DELIVER(GLFWcursorposfun, glfwSetCursorPosCallback, 10, 4);
    DELIVER(GLFWmousebuttonfun, glfwSetMouseButtonCallback, GLFW_MOUSE_BUTTON_LEFT, GLFW_PRESS, 0);
    DELIVER(GLFWcursorposfun, glfwSetCursorPosCallback, 10, 12);
    const clip_input *input = clip_window_poll(window, 0);
    assert_int_equal(input->width, 96);
    assert_int_equal(input->event_count, 3);
    assert_int_equal(input->events[1].kind, CLIP_EVENT_PRESS);
    assert_near(input->events[1].cursor.x, 20, 0);
    assert_near(input->events[1].cursor.y, 8, 0);
    assert_near(input->controls.orbit.y, 0.25, 1e-6); // Of the height, at any scale.
}

TEST(a_size_in_pixels_holds_at_any_scale_until_the_user_resizes) {
    clip_window_destroy(window);
    const clip_window_desc desc = {.width = 120, .height = 60, .in_pixels = true};
    assert_ok(window = clip_window_create(&desc, &stage.error));
    for (desktop.scale = 1; desktop.scale <= 3; desktop.scale++) {
        settle();
        assert_int_equal(clip_window_poll(window, 0)->width, 120);
        assert_int_equal(clip_window_poll(window, 0)->height, 60);
    }
    glfwSetWindowSize(desktop.handle, 50, 40);
    desktop.scale = 2;
    settle();
    assert_int_equal(clip_window_poll(window, 0)->width, 100);
}

static void refresh(void) {
    const GLFWwindowrefreshfun callback = glfwSetWindowRefreshCallback(desktop.handle, NULL);
    glfwSetWindowRefreshCallback(desktop.handle, callback);
    callback(desktop.handle);
}

// As Windows does: the poll does not return until the user lets go of the window's frame.
static void drag_the_frame(void) {
    for (int width = 50; width <= 70; width += 10) {
        glfwSetWindowSize(desktop.handle, width, 40);
        refresh();
        clip_sleep(0.02);
    }
    DELIVER(GLFWwindowposfun, glfwSetWindowPosCallback, 5, 5);
}

static void redraw(void *user, const clip_input *input) {
    stage_resize(input->width, input->height);
    *(int *)user += stage_draw();
}

TEST(a_window_is_drawn_while_a_drag_holds_up_the_poll) {
    int presented = 0;
    start_renderer();
    clip_window_set_redraw(window, redraw, &presented);
    desktop.during_poll = refresh;
    assert_true(clip_window_poll(window, 0)->damaged);
    assert_int_equal(presented, 0); // That poll returned, and its caller draws.

    desktop.during_poll = drag_the_frame;
    clip_window_poll(window, INFINITY);
    assert_int_equal(presented, 3);
    assert_int_equal(desktop.sleeps, 0);
    stage_read();
    assert_picture(stage.pixels, 70, 40);
}

TEST(a_held_key_keeps_a_flight_awake) {
    DELIVER(GLFWmousebuttonfun, glfwSetMouseButtonCallback, GLFW_MOUSE_BUTTON_RIGHT, GLFW_PRESS, 0);
    settle();
    desktop.held_key = GLFW_KEY_W;
    assert_near(clip_window_poll(window, INFINITY)->controls.move.z, 1, 0);
    assert_int_equal(desktop.sleeps, 0);
    desktop.held_key = 0;
    assert_near(clip_window_poll(window, INFINITY)->controls.move.z, 0, 0);
    assert_int_equal(desktop.sleeps, 1);
}

TEST(keys_are_named_by_the_layout) {
    static const struct {
        int place;
        const char *printed;
        int key;
    } keys[] = {
        {GLFW_KEY_Q, "a", 'A'},        {GLFW_KEY_SEMICOLON, "m", 'M'}, // French.
        {GLFW_KEY_M, ",", ','},        {GLFW_KEY_1, "&", '1'},
        {GLFW_KEY_SLASH, "-", '-'},    // German.
        {GLFW_KEY_H, "\xD1\x80", 'H'}, // Russian.
        {GLFW_KEY_KP_7, "7", '7'},     {GLFW_KEY_KP_ENTER, NULL, CLIP_KEY_ENTER},
        {GLFW_KEY_KP_ADD, "+", '+'},   {GLFW_KEY_SPACE, NULL, ' '},
    };
    for (size_t i = 0; i < COUNT(keys); i++) {
        desktop.key_name = keys[i].printed;
        DELIVER(GLFWkeyfun, glfwSetKeyCallback, keys[i].place, 0, GLFW_PRESS, 0);
        const clip_input *input = clip_window_poll(window, 0);
        assert_int_equal(input->event_count, 1);
        assert_int_equal(input->events[0].key, keys[i].key);
    }
}

TEST(an_impossible_window_is_refused) {
    assert_null(clip_window_create(&(clip_window_desc){.width = 65536}, &stage.error));
    assert_error(CLIP_ERROR_LIMIT, "65536x720");
    heap.countdown = 1;
    assert_null(clip_window_create(NULL, &stage.error));
    assert_error(CLIP_ERROR_OUT_OF_MEMORY, "a window");
}

TEST(our_hints_do_not_reach_the_hosts_windows) {
    GLFWwindow *host = __real_glfwCreateWindow(16, 16, "host", NULL, NULL);
    assert_int_equal(glfwGetWindowAttrib(host, GLFW_CLIENT_API), GLFW_OPENGL_API);
    glfwDestroyWindow(host);
}

#define IN_WINDOW(test) cmocka_unit_test_setup_teardown(test, open_window, close_window)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_WINDOW(a_real_swapchain_follows_its_window),
        IN_WINDOW(a_minimised_window_sleeps_and_still_closes),
        IN_WINDOW(the_cursor_is_in_pixels_on_a_hidpi_screen),
        IN_WINDOW(a_size_in_pixels_holds_at_any_scale_until_the_user_resizes),
        IN_WINDOW(a_window_is_drawn_while_a_drag_holds_up_the_poll),
        IN_WINDOW(a_held_key_keeps_a_flight_awake),
        IN_WINDOW(keys_are_named_by_the_layout),
        IN_WINDOW(an_impossible_window_is_refused),
        IN_WINDOW(our_hints_do_not_reach_the_hosts_windows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
