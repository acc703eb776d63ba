// Orbiting and flying a camera. It does not depend on a window: give it the user's input and the
// elapsed time.
//
// Input is not applied at once. It adds to a pending motion, of which a fixed fraction is applied
// each second. That makes motion smooth, and the same at any frame rate. A controller is a plain
// value that owns nothing, for one thread at a time.
#ifndef CLIPSPACE_SCENE_CONTROLLER_H
#define CLIPSPACE_SCENE_CONTROLLER_H

#include <clipspace/scene/camera.h>

// What the user did since the last update. Drags are in picture heights, +x right and +y down.
typedef struct clip_controls {
    clip_vec2 orbit; // Turns the camera round its target.
    clip_vec2 pan;   // Slides it, so that the target follows the cursor.
    clip_vec2 look;  // Turns it on the spot.
    float zoom;      // Wheel notches; positive goes closer.
    clip_vec3 move;  // Held keys, each -1 to 1: right, up and forward.
    bool fast;
    uint32_t reserved[8];
} clip_controls;

typedef struct clip_controller {
    // Read it each frame. Its lens may be changed at any time. If it has an origin, an update may
    // move that along with it.
    clip_camera camera;

    // The remaining fields are private to the controller.
    clip_vec3 axis; // The up that it was given, about which it turns.
    float scene_size;
    struct {
        double orbit[2], look[2], zoom;
        clip_vec3 shift;
    } owed;
    uint32_t reserved[16];
} clip_controller;

// A controller for this camera, which must have a valid view matrix. Speeds and zoom limits are
// scaled to `bounds`.
CLIP_API clip_controller clip_controller_start(clip_camera camera, clip_box bounds);

// Moves the camera on by `seconds`. Returns whether it moved, and so needs drawing again.
CLIP_API bool clip_controller_update(clip_controller *controller, const clip_controls *controls,
                                     double seconds);

// Starts moving the camera smoothly until it looks from `eye` at `target`, both measured from its
// current origin. Straight up or down is allowed.
CLIP_API void clip_controller_glide(clip_controller *controller, clip_vec3 eye, clip_vec3 target);

#endif
