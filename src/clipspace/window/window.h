// A desktop window with its input, through GLFW. An engine with windows of its own needs none of
// this: see <clipspace/core/surface.h>.
//
// Threading: everything here belongs to the main thread.
#ifndef CLIPSPACE_WINDOW_WINDOW_H
#define CLIPSPACE_WINDOW_WINDOW_H

#include <clipspace/core/surface.h>
#include <clipspace/scene/controller.h>

typedef struct clip_window clip_window;

typedef struct clip_window_desc {
    const char *title;      // Default "clipspace".
    uint32_t width, height; // Default 1280x720, in the desktop's units; at most 16384.
    // How the desktop knows the program: Wayland's app_id (from GLFW 3.4) and X11's class. Default:
    // the title.
    const char *app_id;
    // `width` and `height` are pixels of the framebuffer, whatever the screen's scale, until the
    // user resizes the window. It may be a pixel off where the desktop's units cannot express it.
    bool in_pixels;
    // For games and text fields: events also tell of keys going up and repeating, of text, of the
    // keys after CLIP_KEY_F12, and of those that fly the camera. Without it, key events report only
    // the presses that suit shortcuts.
    bool whole_keyboard;
    uint32_t reserved[15 - sizeof(void *) / 4];
} clip_window_desc;

// Opens a window, or returns null: with CLIP_ERROR_NO_DISPLAY where there is no desktop. A null
// descriptor means all defaults.
CLIP_API clip_window *clip_window_create(const clip_window_desc *desc, clip_error *error);

// Closes it, after its renderer was destroyed; null is allowed. GLFW stays initialised, since other
// windows, or the host, may be using it.
CLIP_API void clip_window_destroy(clip_window *window);

// The window as clip_vulkan_desc takes it. Only one renderer at a time can draw on a window.
CLIP_API clip_surface clip_window_surface(clip_window *window);

// For clip_opengl_desc: a context in a hidden window of its own.
CLIP_API clip_gl_source clip_window_gl_source(void);

// Sets the title, which is UTF-8.
CLIP_API void clip_window_set_title(clip_window *window, const char *title);

// A letter's or a digit's key is its ASCII capital, by the keyboard's layout; the keypad's digits
// count as digits. Other keys that print are their ASCII character, and the rest follow here.
enum {
    CLIP_KEY_ESCAPE = 256,
    CLIP_KEY_ENTER,
    CLIP_KEY_TAB,
    CLIP_KEY_HOME,
    CLIP_KEY_LEFT,
    CLIP_KEY_RIGHT,
    CLIP_KEY_UP,
    CLIP_KEY_DOWN,
    CLIP_KEY_F1, // And so on to F12.
    CLIP_KEY_F12 = CLIP_KEY_F1 + 11,
    CLIP_KEY_BACKSPACE, // From here on they make events only with `whole_keyboard`.
    CLIP_KEY_DELETE,
    CLIP_KEY_INSERT,
    CLIP_KEY_END,
    CLIP_KEY_PAGE_UP,
    CLIP_KEY_PAGE_DOWN,
    CLIP_KEY_SHIFT, // The left or the right one, as for the next three.
    CLIP_KEY_CONTROL,
    CLIP_KEY_ALT,
    CLIP_KEY_SUPER, // Windows or Command.
};

typedef enum clip_button { CLIP_BUTTON_LEFT, CLIP_BUTTON_RIGHT, CLIP_BUTTON_MIDDLE } clip_button;

// Later releases may add kinds: ignore those that you do not know.
typedef enum clip_event_kind {
    CLIP_EVENT_KEY,     // A key went down.
    CLIP_EVENT_PRESS,   // A mouse button went down.
    CLIP_EVENT_RELEASE, // ...or up.
    CLIP_EVENT_MOVE,
    CLIP_EVENT_WHEEL,
    CLIP_EVENT_DROP, // A file was dropped on the window.
    // These come only with `whole_keyboard`.
    CLIP_EVENT_KEY_UP,     // Also for each key that is held when the window loses the keyboard.
    CLIP_EVENT_KEY_REPEAT, // A key is still held, at the rate at which it would type.
    CLIP_EVENT_TEXT,       // A character was typed, by the layout, dead keys and input method.
} clip_event_kind;

// `key`, `button`, `wheel`, `path` and `character` are zero unless the event's kind uses them.
typedef struct clip_event {
    clip_event_kind kind;
    int key;
    clip_button button;
    clip_vec2 cursor; // In the framebuffer's pixels, from the top left.
    float wheel;      // Notches; positive is away from the user.
    const char *path; // UTF-8.
    bool shift, control;
    double time;        // By clip_seconds.
    uint32_t character; // A Unicode code point, never a control character.
    bool alt;
    uint32_t reserved[6];
} clip_event;

// What happened since the last poll. It and all that it points to last until the next one.
typedef struct clip_input {
    bool closed;            // The user has asked to close the window.
    bool damaged;           // It was resized or uncovered, and needs drawing.
    uint32_t width, height; // The framebuffer, in pixels; 0 while minimised.
    float scale;            // How much larger than at 96 dpi to draw text.
    double seconds;         // Since the last poll, not counting time asleep.
    const clip_event *events;
    uint32_t event_count;
    // The same input, translated for a camera controller: left or middle drag orbits, or with Shift
    // pans; the wheel zooms; while the right button is held the mouse looks and WASD, Q and E fly.
    clip_controls controls;
    uint32_t reserved[16];
} clip_input;

// Gathers input. If there is none it sleeps until there is, for at most `timeout` seconds, which
// may be 0 or INFINITY. It always sleeps while the window is minimised, and otherwise never while a
// key is held to fly. The window owns the result, which is never null.
CLIP_API const clip_input *clip_window_poll(clip_window *window, double timeout);

// Whether a key, or a mouse button, was down at the last poll. A tap between two polls shows only
// in the events.
CLIP_API bool clip_window_key_held(const clip_window *window, int key);
CLIP_API bool clip_window_button_held(const clip_window *window, clip_button button);

// A gamepad's buttons, named as on an Xbox controller.
enum {
    CLIP_GAMEPAD_A = 1 << 0,
    CLIP_GAMEPAD_B = 1 << 1,
    CLIP_GAMEPAD_X = 1 << 2,
    CLIP_GAMEPAD_Y = 1 << 3,
    CLIP_GAMEPAD_LEFT_BUMPER = 1 << 4,
    CLIP_GAMEPAD_RIGHT_BUMPER = 1 << 5,
    CLIP_GAMEPAD_BACK = 1 << 6,
    CLIP_GAMEPAD_START = 1 << 7,
    CLIP_GAMEPAD_GUIDE = 1 << 8,
    CLIP_GAMEPAD_LEFT_STICK = 1 << 9,
    CLIP_GAMEPAD_RIGHT_STICK = 1 << 10,
    CLIP_GAMEPAD_UP = 1 << 11,
    CLIP_GAMEPAD_RIGHT = 1 << 12,
    CLIP_GAMEPAD_DOWN = 1 << 13,
    CLIP_GAMEPAD_LEFT = 1 << 14,
};

typedef struct clip_gamepad {
    bool connected;   // If not, all the rest is zero.
    uint32_t buttons; // Those that are held. `now & ~before` gives those that have just gone down.
    // At most 1 long, with +x right and +y forward, and exactly zero near the middle.
    clip_vec2 left_stick, right_stick;
    float left_trigger, right_trigger; // 0 to 1.
    uint32_t reserved[8];
} clip_gamepad;

// The current state of a gamepad, counted from 0 among those that are connected. Gamepads make no
// events and do not wake a poll, so poll with a short timeout while you read one.
CLIP_API clip_gamepad clip_window_gamepad(const clip_window *window, uint32_t index);

// Windows and macOS do not let a poll return while the user moves or resizes the window. For as
// long as that lasts `redraw` is called, from within the poll, with the input that a poll would
// return. It may draw, but must not poll or destroy a window. If it is null, the picture freezes
// during that time.
CLIP_API void clip_window_set_redraw(clip_window *window,
                                     void (*redraw)(void *user, const clip_input *input),
                                     void *user);

#endif
