// Keys typed by xdotool into a real window, and a gamepad that GLFW is made to report.
#include "support/check.h"

#include <clipspace/core/clock.h>
#include <clipspace/window/window.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Runs xdotool and then turns the wheel, and lists the keyboard's events that came before that.
static const char *events_of(clip_window *window, const char *actions) {
    static char list[512];
    char command[256];
    snprintf(command, sizeof command, "xdotool mousemove 50 50 %s click 4", actions);
    assert_int_equal(system(command), 0);
    list[0] = 0;
    for (const double end = clip_seconds() + 60; clip_seconds() < end;) {
        const clip_input *input = clip_window_poll(window, 0.1);
        for (const clip_event *e = input->events; e < input->events + input->event_count; e++) {
            const size_t used = strlen(list);
            if (e->kind == CLIP_EVENT_WHEEL) {
                return list;
            }
            if (e->kind == CLIP_EVENT_TEXT) {
                snprintf(list + used, sizeof list - used, "U+%X ", e->character);
            } else if (e->key && e->kind != CLIP_EVENT_KEY_REPEAT) {
                snprintf(list + used, sizeof list - used, "%s%c%d ",
                         e->alt && e->key < CLIP_KEY_SHIFT ? "alt" : "",
                         e->kind == CLIP_EVENT_KEY ? '+' : '-', e->key);
            }
        }
    }
    fail_msg("xdotool's input never came");
    return list;
}

static clip_window *open_window(bool whole_keyboard) {
    const clip_window_desc desc = {.width = 640, .height = 480, .whole_keyboard = whole_keyboard};
    clip_window *window = clip_window_create(&desc, NULL);
    assert_non_null(window);
    clip_window_poll(window, 0);
    return window;
}

TEST(a_plain_window_hears_only_shortcuts_but_knows_what_is_held) {
    clip_window *window = open_window(false);
    assert_string_equal(events_of(window, "key shift+a BackSpace Home"), "+65 +259 ");
    assert_string_equal(events_of(window, "keydown w keydown Control_R mousedown 1"), "+87 ");
    assert_true(clip_window_key_held(window, 'W') && clip_window_key_held(window, 'w'));
    assert_true(clip_window_key_held(window, CLIP_KEY_CONTROL));
    assert_true(clip_window_button_held(window, CLIP_BUTTON_LEFT));
    assert_false(clip_window_key_held(window, 'A') || clip_window_key_held(window, 0));
    assert_string_equal(events_of(window, "keyup w keyup Control_R mouseup 1"), "");
    assert_false(clip_window_key_held(window, 'W') ||
                 clip_window_key_held(window, CLIP_KEY_CONTROL));
    assert_false(clip_window_button_held(window, CLIP_BUTTON_LEFT));
    clip_window_destroy(window);
}

TEST(the_whole_keyboard_comes_in_the_order_in_which_it_was_typed) {
    clip_window *window = open_window(true);
    assert_string_equal(events_of(window, "key a BackSpace keydown shift key 1 keyup shift"),
                        "+65 U+61 -65 +276 -276 +282 +49 U+21 -49 -282 ");
    assert_string_equal(events_of(window, "key Delete End Next keydown alt key Left keyup alt"),
                        "+277 -277 +279 -279 +281 -281 +284 alt+260 alt-260 -284 ");
    assert_int_equal(system("xdotool keydown Delete"), 0);
    bool repeated = false;
    for (const double end = clip_seconds() + 60; !repeated && clip_seconds() < end;) {
        const clip_input *input = clip_window_poll(window, 0.1);
        for (uint32_t i = 0; i < input->event_count; i++) {
            repeated |= input->events[i].kind == CLIP_EVENT_KEY_REPEAT &&
                        input->events[i].key == CLIP_KEY_DELETE;
        }
    }
    assert_true(repeated);
    assert_string_equal(events_of(window, "keyup Delete"), "-277 ");
    clip_window_destroy(window);
}

// Takes the place of GLFW's own: one gamepad, which is the fourth joystick.
int glfwGetGamepadState(int jid, GLFWgamepadstate *state) {
    *state = (GLFWgamepadstate){
        .buttons =
            {[GLFW_GAMEPAD_BUTTON_B] = GLFW_PRESS, [GLFW_GAMEPAD_BUTTON_DPAD_UP] = GLFW_PRESS},
        .axes = {1, -1, 0.05f, -0.1f, -1, 0}};
    return jid == GLFW_JOYSTICK_4;
}

TEST(a_gamepad_has_round_sticks_that_rest_at_zero) {
    clip_window *window = open_window(false);
    const clip_gamepad pad = clip_window_gamepad(window, 0);
    assert_true(pad.connected && !clip_window_gamepad(window, 1).connected);
    assert_int_equal(pad.buttons, CLIP_GAMEPAD_B | CLIP_GAMEPAD_UP);
    assert_near(pad.left_stick.x, sqrt(0.5), 1e-6);
    assert_near(pad.left_stick.y, sqrt(0.5), 1e-6);
    assert_true(pad.right_stick.x == 0 && pad.right_stick.y == 0);
    assert_true(pad.left_trigger == 0 && pad.right_trigger == 0.5f);
    clip_window_destroy(window);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_window_hears_only_shortcuts_but_knows_what_is_held),
        cmocka_unit_test(the_whole_keyboard_comes_in_the_order_in_which_it_was_typed),
        cmocka_unit_test(a_gamepad_has_round_sticks_that_rest_at_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
