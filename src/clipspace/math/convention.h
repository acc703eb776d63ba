// A clip convention as a value, and the pipeline state that follows from one.
#ifndef CLIPSPACE_MATH_CONVENTION_H
#define CLIPSPACE_MATH_CONVENTION_H

#include <clipspace/math/types.h>

// The range of z / w inside the clip volume.
typedef enum clip_depth_range { CLIP_MINUS_ONE_TO_ONE, CLIP_ZERO_TO_ONE } clip_depth_range;

// Which way clip space's +Y points in the upright picture.
typedef enum clip_y_direction { CLIP_Y_UP, CLIP_Y_DOWN } clip_y_direction;

// View space has +X to the right and +Y up, and looks along -Z (right-handed) or +Z (left-handed).
typedef enum clip_handedness { CLIP_RIGHT_HANDED, CLIP_LEFT_HANDED } clip_handedness;

// All zero is OpenGL's.
typedef struct clip_convention {
    clip_depth_range range;
    bool reversed; // The near plane has the greatest depth.
    clip_y_direction y;
    clip_handedness handedness;
} clip_convention;

// Handedness is the application's choice in every API, so all of these are right-handed. Vulkan
// with a negative viewport height has Direct3D's convention.
static const clip_convention CLIP_OPENGL = {CLIP_MINUS_ONE_TO_ONE, false, CLIP_Y_UP,
                                            CLIP_RIGHT_HANDED};
static const clip_convention CLIP_VULKAN = {CLIP_ZERO_TO_ONE, false, CLIP_Y_DOWN,
                                            CLIP_RIGHT_HANDED};
static const clip_convention CLIP_DIRECT3D = {CLIP_ZERO_TO_ONE, false, CLIP_Y_UP,
                                              CLIP_RIGHT_HANDED};
#define CLIP_METAL CLIP_DIRECT3D
#define CLIP_WEBGPU CLIP_DIRECT3D

// The same convention with reversed depth, whether or not it had it before.
static inline clip_convention clip_reversed(clip_convention convention) {
    convention.reversed = true;
    return convention;
}

// The same convention with a left-handed view space.
static inline clip_convention clip_left_handed(clip_convention convention) {
    convention.handedness = CLIP_LEFT_HANDED;
    return convention;
}

// Whether all four members agree. The struct has padding, so memcmp will not do.
CLIP_API bool clip_convention_equal(clip_convention a, clip_convention b);

// The next four functions turn a convention into the numbers that the rest of the maths uses. The
// first two give z / w on the near plane and on the far plane.
static inline float clip_ndc_near(clip_convention convention) {
    const float least = convention.range == CLIP_ZERO_TO_ONE ? 0.0f : -1.0f;
    return convention.reversed ? 1.0f : least;
}

static inline float clip_ndc_far(clip_convention convention) {
    convention.reversed = !convention.reversed;
    return clip_ndc_near(convention);
}

// y / w at the top of the picture.
static inline float clip_ndc_top(clip_convention convention) {
    return convention.y == CLIP_Y_UP ? 1.0f : -1.0f;
}

// View space's z one unit in front of the eye.
static inline float clip_gaze_z(clip_handedness handedness) {
    return handedness == CLIP_LEFT_HANDED ? 1.0f : -1.0f;
}

// What to clear the depth buffer to: the far plane's stored depth, 1 or 0.
CLIP_API float clip_clear_depth(clip_convention convention);

typedef enum clip_compare { CLIP_COMPARE_LESS, CLIP_COMPARE_GREATER } clip_compare;

// The depth test that the nearer surface passes.
CLIP_API clip_compare clip_depth_compare(clip_convention convention);

// The sign of a depth bias that pushes a surface away from the eye: 1 or -1.
CLIP_API float clip_depth_bias_sign(clip_convention convention);

typedef enum clip_winding { CLIP_COUNTER_CLOCKWISE, CLIP_CLOCKWISE } clip_winding;

// How a triangle a, b, c winds in the upright picture when cross(b - a, c - a) faces the eye:
// counter-clockwise if view space is right-handed. `mirrored` says that view * model has a negative
// determinant, which gives the opposite. Pass the result unchanged as Vulkan's or OpenGL's front
// face.
CLIP_API clip_winding clip_front_face(clip_convention convention, bool mirrored);

// The matrix that converts clip coordinates from one convention to another. Handedness belongs to
// view space and plays no part here.
CLIP_API clip_mat4 clip_convention_matrix(clip_convention from, clip_convention to);

// A projection made for one convention, remade for another; a change of handedness negates the view
// space Z that it expects. The input was already rounded to float, and that costs precision when
// converting to reversed depth. If you have the lens, call clip_projection instead.
CLIP_API clip_mat4 clip_projection_convert(clip_mat4 clip_from_view, clip_convention from,
                                           clip_convention to);

#endif
