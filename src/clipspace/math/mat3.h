// 3x3 matrices, and the transforms of the plane that they make: a 2D point is (x, y, 1).
#ifndef CLIPSPACE_MATH_MAT3_H
#define CLIPSPACE_MATH_MAT3_H

#include <clipspace/math/vector.h>

// The matrix that changes nothing.
CLIP_API clip_mat3 clip_mat3_identity(void);

// Whether m is the all-zero matrix that stands for "no answer".
CLIP_API bool clip_mat3_is_zero(clip_mat3 m);

// A matrix from its rows, top to bottom, as it is written on paper.
CLIP_API clip_mat3 clip_mat3_from_rows(clip_vec3 x, clip_vec3 y, clip_vec3 z);

// a * b, so b acts first.
CLIP_API clip_mat3 clip_mat3_mul(clip_mat3 a, clip_mat3 b);
// m * v, with v as a column.
CLIP_API clip_vec3 clip_mat3_mul_vec3(clip_mat3 m, clip_vec3 v);

// m * (x, y, 1) after the divide. Not ok for a point that m sends to infinity.
CLIP_API clip_vec2_result clip_mat3_mul_point(clip_mat3 m, clip_vec2 point);

// Rows become columns.
CLIP_API clip_mat3 clip_mat3_transpose(clip_mat3 m);
// Negative where m mirrors. It is a double so that small scales do not vanish.
CLIP_API double clip_mat3_determinant(clip_mat3 m);

// All zero if m is singular or not finite, or if its inverse overflows.
CLIP_API clip_mat3 clip_mat3_inverse(clip_mat3 m);

// The upper left of a 4x4 matrix, and the 4x4 matrix that does to (x, y, z) what m does.
CLIP_API clip_mat3 clip_mat3_from_mat4(clip_mat4 m);
CLIP_API clip_mat4 clip_mat4_from_mat3(clip_mat3 m);

// GLSL's mat3 in a uniform buffer, a storage buffer or push constants. Each column is padded to
// four floats, which makes 48 bytes where clip_mat3 has 36.
typedef struct clip_mat3_std140 {
    float m[3][4];
} clip_mat3_std140;

CLIP_API clip_mat3_std140 clip_mat3_to_std140(clip_mat3 m);

// Moves points by an offset, or scales them about the origin.
CLIP_API clip_mat3 clip_mat3_translate(clip_vec2 offset);
CLIP_API clip_mat3 clip_mat3_scale(clip_vec2 factors);

// A positive angle turns +X towards +Y, about the origin or about a pivot.
CLIP_API clip_mat3 clip_mat3_rotate(double angle);
CLIP_API clip_mat3 clip_mat3_rotate_about(clip_vec2 pivot, double angle);

// x += x_per_y * y and y += y_per_x * x, both from the old values.
CLIP_API clip_mat3 clip_mat3_shear(float x_per_y, float y_per_x);

// The mirror image in the line dot(normal, p) + d = 0. All zero for a zero normal.
CLIP_API clip_mat3 clip_mat3_reflect(clip_vec2 normal, float d);

// The identity with the bottom row (a, b, 1): the line a x + b y + 1 = 0 goes to infinity.
CLIP_API clip_mat3 clip_mat3_projective(float a, float b);

typedef struct clip_three_shears {
    clip_mat3 shears[3]; // Along X, Y and X again; shears[0] acts first.
    bool ok;
} clip_three_shears;

// A rotation as three shears (Paeth). Not ok at a half turn, where the outer two are infinite.
CLIP_API clip_three_shears clip_rotation_shears(double angle);

#endif
