// 4x4 matrices: products, inverses, and conversion to and from other memory layouts. In a product
// the rightmost factor acts first. A function that has no answer returns the all-zero matrix, and
// any product with that is all zero too.
#ifndef CLIPSPACE_MATH_MAT4_H
#define CLIPSPACE_MATH_MAT4_H

#include <clipspace/math/vector.h>

#if defined(__AVX__) && defined(__GNUC__)
#include <immintrin.h>
#endif

// The matrix that changes nothing.
static inline clip_mat4 clip_mat4_identity(void) {
    const clip_mat4 m = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    return m;
}

// The matrix that stands for "no answer".
static inline clip_mat4 clip_mat4_zero(void) {
    const clip_mat4 m = {{{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}}};
    return m;
}

// Whether m is all zero.
CLIP_API bool clip_mat4_is_zero(clip_mat4 m);

// A matrix from its rows, top to bottom, as it is written on paper.
static inline clip_mat4 clip_mat4_from_rows(clip_vec4 x, clip_vec4 y, clip_vec4 z, clip_vec4 w) {
    const clip_mat4 m = {
        {{x.x, y.x, z.x, w.x}, {x.y, y.y, z.y, w.y}, {x.z, y.z, z.z, w.z}, {x.w, y.w, z.w, w.w}}};
    return m;
}

// Rows and columns are counted from 0 to 3.
static inline clip_vec4 clip_mat4_row(clip_mat4 m, int row) {
    return clip_v4(m.m[0][row], m.m[1][row], m.m[2][row], m.m[3][row]);
}

static inline clip_vec4 clip_mat4_column(clip_mat4 m, int column) {
    return clip_v4(m.m[column][0], m.m[column][1], m.m[column][2], m.m[column][3]);
}

// a * b, so b acts first.
static inline clip_mat4 clip_mat4_mul(clip_mat4 a, clip_mat4 b) {
    clip_mat4 product;
#if defined(__AVX__) && defined(__GNUC__)
    // Compilers vectorise the loop below well for four lanes, but not two columns at a time.
    for (int column = 0; column < 4; column += 2) {
        const __m256 pair = _mm256_loadu_ps(b.m[column]);
        __m256 sum = _mm256_loadu2_m128(a.m[0], a.m[0]) * _mm256_permute_ps(pair, 0x00);
        sum += _mm256_loadu2_m128(a.m[1], a.m[1]) * _mm256_permute_ps(pair, 0x55);
        sum += _mm256_loadu2_m128(a.m[2], a.m[2]) * _mm256_permute_ps(pair, 0xaa);
        sum += _mm256_loadu2_m128(a.m[3], a.m[3]) * _mm256_permute_ps(pair, 0xff);
        _mm256_storeu_ps(product.m[column], sum);
    }
#else
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 4; row++) {
            product.m[column][row] = a.m[0][row] * b.m[column][0] + a.m[1][row] * b.m[column][1] +
                                     a.m[2][row] * b.m[column][2] + a.m[3][row] * b.m[column][3];
        }
    }
#endif
    return product;
}

// m * v, with v as a column.
static inline clip_vec4 clip_mat4_mul_vec4(clip_mat4 m, clip_vec4 v) {
    float out[4];
    for (int row = 0; row < 4; row++) {
        out[row] = m.m[0][row] * v.x + m.m[1][row] * v.y + m.m[2][row] * v.z + m.m[3][row] * v.w;
    }
    return clip_v4(out[0], out[1], out[2], out[3]);
}

// A point under an affine matrix. Nothing is divided by w: for that see clip_vec4_divide.
static inline clip_vec3 clip_mat4_mul_point(clip_mat4 m, clip_vec3 point) {
    return clip_vec4_xyz(clip_mat4_mul_vec4(m, clip_point(point)));
}

// A direction under an affine matrix. A surface's normal needs clip_normal_matrix instead.
static inline clip_vec3 clip_mat4_mul_direction(clip_mat4 m, clip_vec3 direction) {
    return clip_vec4_xyz(clip_mat4_mul_vec4(m, clip_direction(direction)));
}

// Rows become columns.
CLIP_API clip_mat4 clip_mat4_transpose(clip_mat4 m);

// Negative where an affine matrix mirrors, and so reverses winding. It is a double because the
// product of three small scales vanishes in a float.
CLIP_API double clip_mat4_determinant(clip_mat4 m);

// All zero if m is singular or not finite, or if its inverse overflows.
CLIP_API clip_mat4 clip_mat4_inverse(clip_mat4 m);

// The same for a matrix whose bottom row is taken to be 0 0 0 1, which the result keeps exactly.
CLIP_API clip_mat4 clip_mat4_inverse_affine(clip_mat4 m);

// The inverse of a rotation or reflection and a translation, such as a view. It does not check that
// m is such a matrix, but an all-zero m stays all zero.
CLIP_API clip_mat4 clip_mat4_inverse_rigid(clip_mat4 m);

// How 16 numbers store a transform: whether vectors are columns (M * v) or rows (v * M), and the
// order in memory.
typedef enum clip_matrix_layout {
    CLIP_COLUMN_VECTORS_BY_COLUMN, // Ours, GLSL, GLM, glTF.
    CLIP_COLUMN_VECTORS_BY_ROW,    // Paper, NumPy, assimp.
    CLIP_ROW_VECTORS_BY_ROW,    // DirectXMath. The two differences cancel: the same bytes as ours.
    CLIP_ROW_VECTORS_BY_COLUMN, // HLSL's default packing, used with mul(v, M).
} clip_matrix_layout;

// The same transform, read from or written to 16 numbers in that layout.
CLIP_API clip_mat4 clip_mat4_import(const float numbers[16], clip_matrix_layout layout);
CLIP_API void clip_mat4_export(clip_mat4 m, clip_matrix_layout layout, float numbers[16]);

#endif
