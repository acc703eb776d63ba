// For tests and debugging: approximate equality, and values as text.
#ifndef CLIPSPACE_MATH_INSPECT_H
#define CLIPSPACE_MATH_INSPECT_H

#include <clipspace/math/types.h>

// Whether a and b differ by at most `tolerance`, or by that share of the larger where it exceeds 1.
// A tolerance of 0 asks for equality. A NaN equals nothing.
CLIP_API bool clip_approx_equal(double a, double b, double tolerance);

// The same for every pair of components.
CLIP_API bool clip_vec2_approx_equal(clip_vec2 a, clip_vec2 b, double tolerance);
CLIP_API bool clip_vec3_approx_equal(clip_vec3 a, clip_vec3 b, double tolerance);
CLIP_API bool clip_vec4_approx_equal(clip_vec4 a, clip_vec4 b, double tolerance);
CLIP_API bool clip_mat3_approx_equal(clip_mat3 a, clip_mat3 b, double tolerance);
CLIP_API bool clip_mat4_approx_equal(clip_mat4 a, clip_mat4 b, double tolerance);

// q and -q are one rotation, so they count as equal.
CLIP_API bool clip_quat_approx_equal(clip_quat a, clip_quat b, double tolerance);

// Text is returned by value, so there is nothing to free: puts(clip_mat4_text(m).text). A pointer
// into a result that was not stored in a variable lasts only to the end of that statement.
typedef struct clip_text {
    char text[256];
} clip_text;

// "(1, 2, 3)", to six significant digits. A quaternion is "(x, y, z, w)".
CLIP_API clip_text clip_vec2_text(clip_vec2 v);
CLIP_API clip_text clip_vec3_text(clip_vec3 v);
CLIP_API clip_text clip_vec4_text(clip_vec4 v);
CLIP_API clip_text clip_quat_text(clip_quat q);

// As on paper: a line for each row, with the columns lined up, and no newline after the last.
CLIP_API clip_text clip_mat3_text(clip_mat3 m);
CLIP_API clip_text clip_mat4_text(clip_mat4 m);

#endif
