// Gamepads, through GLFW's mappings.
#include "glfw.h"

#include <clipspace/math/vector.h>

// A stick at rest is never quite in the middle.
static const float DEAD_ZONE = 0.15f;

static clip_vec2 stick(float right, float down) {
    const float length = hypotf(right, down);
    const float wanted = fminf((length - DEAD_ZONE) / (1 - DEAD_ZONE), 1);
    return wanted > 0 ? clip_vec2_scale(clip_v2(right, -down), wanted / length) : clip_v2(0, 0);
}

clip_gamepad clip_window_gamepad(const clip_window *window, uint32_t index) {
    _Static_assert(1 << GLFW_GAMEPAD_BUTTON_DPAD_LEFT == CLIP_GAMEPAD_LEFT, "numbered alike");
    (void)window; // It shows that GLFW has been started.
    GLFWgamepadstate state;
    if (index > GLFW_JOYSTICK_LAST) {
        return (clip_gamepad){0};
    }
    for (int joystick = 0; joystick <= GLFW_JOYSTICK_LAST; joystick++) {
        if (!glfwGetGamepadState(joystick, &state) || index-- > 0) {
            continue;
        }
        const float *axes = state.axes;
        clip_gamepad pad = {
            .connected = true,
            .left_stick = stick(axes[GLFW_GAMEPAD_AXIS_LEFT_X], axes[GLFW_GAMEPAD_AXIS_LEFT_Y]),
            .right_stick = stick(axes[GLFW_GAMEPAD_AXIS_RIGHT_X], axes[GLFW_GAMEPAD_AXIS_RIGHT_Y]),
            .left_trigger = (axes[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER] + 1) / 2,
            .right_trigger = (axes[GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER] + 1) / 2,
        };
        for (int i = 0; i <= GLFW_GAMEPAD_BUTTON_LAST; i++) {
            pad.buttons |= (uint32_t)(state.buttons[i] == GLFW_PRESS) << i;
        }
        return pad;
    }
    return (clip_gamepad){0};
}
