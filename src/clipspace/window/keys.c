// The keyboard: GLFW's keys under our names, which of them are held, and the text that they type.
#include "glfw.h"

#include <clipspace/core/array.h>

static const struct {
    int glfw, ours;
} NAMED[] = {
    {GLFW_KEY_ESCAPE, CLIP_KEY_ESCAPE},
    {GLFW_KEY_ENTER, CLIP_KEY_ENTER},
    {GLFW_KEY_TAB, CLIP_KEY_TAB},
    {GLFW_KEY_HOME, CLIP_KEY_HOME},
    {GLFW_KEY_LEFT, CLIP_KEY_LEFT},
    {GLFW_KEY_RIGHT, CLIP_KEY_RIGHT},
    {GLFW_KEY_UP, CLIP_KEY_UP},
    {GLFW_KEY_DOWN, CLIP_KEY_DOWN},
    {GLFW_KEY_BACKSPACE, CLIP_KEY_BACKSPACE},
    {GLFW_KEY_DELETE, CLIP_KEY_DELETE},
    {GLFW_KEY_INSERT, CLIP_KEY_INSERT},
    {GLFW_KEY_END, CLIP_KEY_END},
    {GLFW_KEY_PAGE_UP, CLIP_KEY_PAGE_UP},
    {GLFW_KEY_PAGE_DOWN, CLIP_KEY_PAGE_DOWN},
    {GLFW_KEY_KP_ENTER, CLIP_KEY_ENTER},
    {GLFW_KEY_LEFT_SHIFT, CLIP_KEY_SHIFT},
    {GLFW_KEY_RIGHT_SHIFT, CLIP_KEY_SHIFT},
    {GLFW_KEY_LEFT_CONTROL, CLIP_KEY_CONTROL},
    {GLFW_KEY_RIGHT_CONTROL, CLIP_KEY_CONTROL},
    {GLFW_KEY_LEFT_ALT, CLIP_KEY_ALT},
    {GLFW_KEY_RIGHT_ALT, CLIP_KEY_ALT},
    {GLFW_KEY_LEFT_SUPER, CLIP_KEY_SUPER},
    {GLFW_KEY_RIGHT_SUPER, CLIP_KEY_SUPER},
};

// GLFW names keys by their place on a US keyboard. That suits WASD, but H must be where H is
// printed. The digit row stays digits, and a letter that is not Latin keeps its US name.
static int translate_key(int key, int scancode) {
    if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) {
        return '0' + key - GLFW_KEY_KP_0;
    }
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F12) {
        return CLIP_KEY_F1 + key - GLFW_KEY_F1;
    }
    for (size_t i = 0; i < CLIP_COUNT(NAMED); i++) {
        if (key == NAMED[i].glfw) {
            return NAMED[i].ours;
        }
    }
    const bool digit = key >= GLFW_KEY_0 && key <= GLFW_KEY_9;
    const char *name = digit ? NULL : glfwGetKeyName(key, scancode);
    if (name && name[0] > ' ' && name[0] <= '~' && !name[1]) {
        return name[0] >= 'a' && name[0] <= 'z' ? name[0] - 'a' + 'A' : name[0];
    }
    return key >= GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT ? key : 0;
}

static bool steers_the_camera(const clip_window *window, int key) {
    return window->buttons[CLIP_BUTTON_RIGHT] &&
           (key == GLFW_KEY_W || key == GLFW_KEY_A || key == GLFW_KEY_S || key == GLFW_KEY_D ||
            key == GLFW_KEY_Q || key == GLFW_KEY_E);
}

static void on_key(GLFWwindow *handle, int key, int scancode, int action, int mods) {
    clip_window *window = clip_window_receiver(handle);
    if (key < 0 || key > GLFW_KEY_LAST) {
        return;
    }
    // A key goes up under the name that it went down with, even if the layout has changed since.
    const int ours = action == GLFW_PRESS ? translate_key(key, scancode) : window->held[key];
    window->held[key] = action == GLFW_RELEASE ? 0 : ours;
    const clip_event_kind kind = action == GLFW_PRESS    ? CLIP_EVENT_KEY
                                 : action == GLFW_REPEAT ? CLIP_EVENT_KEY_REPEAT
                                                         : CLIP_EVENT_KEY_UP;
    const bool shortcut =
        kind == CLIP_EVENT_KEY && ours <= CLIP_KEY_F12 && !steers_the_camera(window, key);
    if (ours && (shortcut || window->whole_keyboard)) {
        clip_window_add_event(window, (clip_event){.kind = kind, .key = ours}, mods);
    }
}

static void on_text(GLFWwindow *handle, unsigned character) {
    clip_window_add_event(clip_window_receiver(handle),
                          (clip_event){.kind = CLIP_EVENT_TEXT, .character = character}, 0);
}

void clip_window_listen_to_keys(clip_window *window) {
    glfwSetKeyCallback(window->handle, on_key);
    glfwSetCharCallback(window->handle, window->whole_keyboard ? on_text : NULL);
}

bool clip_window_key_held(const clip_window *window, int key) {
    key = key >= 'a' && key <= 'z' ? key - 'a' + 'A' : key;
    for (size_t i = 0; key && i < CLIP_COUNT(window->held); i++) {
        if (window->held[i] == key) {
            return true;
        }
    }
    return false;
}
