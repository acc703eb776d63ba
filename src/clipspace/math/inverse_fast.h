// The general inverse in float arithmetic, for where speed matters more than the last digits.
#ifndef CLIPSPACE_MATH_INVERSE_FAST_H
#define CLIPSPACE_MATH_INVERSE_FAST_H

#include <clipspace/math/mat4.h>

#include <string.h>

// The inverse, with rounding errors like those of GLM's and cglm's. All zero if the determinant is
// 0 or beyond a float's range. Rounding can hide that a matrix is singular, and the result is then
// meaningless; clip_mat4_inverse notices that, and is the one to unproject with.
static inline clip_mat4 clip_mat4_inverse_fast(clip_mat4 m);

#ifdef __has_builtin
#if __has_builtin(__builtin_shufflevector)
#define CLIP_PRIVATE_LANES
#endif
#endif

// What follows is Cramer's rule. Lane i of a column meets the other three components as i ^ 1, i ^
// 2 and i ^ 3, always an even permutation, so the cofactors come out with no signs to correct.

// Whether a float's exponent is all zeros (it is 0, or too small) or all ones (it is not finite).
#define CLIP_CANNOT_DIVIDE(bits)                                                                   \
    __builtin_expect(((uint32_t)(bits) << 1) - (1u << 24) >= 254u << 24, 0)

#if defined(__AVX2__) && defined(__GNUC__) && !defined(_WIN32)
// With columns a, b, c and d, one register holds a beside c, and another b beside d.
static inline clip_mat4 clip_mat4_inverse_fast(clip_mat4 m) {
    const __m256 p = _mm256_loadu2_m128(m.m[2], m.m[0]), q = _mm256_loadu2_m128(m.m[3], m.m[1]);
    const __m256 p1 = _mm256_permute_ps(p, 0xb1), q1 = _mm256_permute_ps(q, 0xb1);
    const __m256 p2 = _mm256_permute_ps(p, 0x4e), q2 = _mm256_permute_ps(q, 0x4e);
    const __m256 p3 = _mm256_permute_ps(p, 0x1b), q3 = _mm256_permute_ps(q, 0x1b);

    // The 2x2 minors of each half serve the other: the adjugate's rows x, z and -y, -w.
    __m256 m1 = p2 * q3 - p3 * q2, m2 = p3 * q1 - p1 * q3, m3 = p1 * q2 - p2 * q1;
    m1 = _mm256_permute2f128_ps(m1, m1, 1);
    m2 = _mm256_permute2f128_ps(m2, m2, 1);
    m3 = _mm256_permute2f128_ps(m3, m3, 1);
    const __m256 xz = q1 * m1 + q2 * m2 + q3 * m3, yw = p1 * m1 + p2 * m2 + p3 * m3;

    const __m128 terms = _mm256_castps256_ps128(p) * _mm256_castps256_ps128(xz);
    const __m128 pairs = terms + _mm_permute_ps(terms, 0xb1);
    const __m128 determinant = pairs + _mm_permute_ps(pairs, 0x4e);
    const __m128 half = _mm_setr_ps(1, -1, 1, -1) / determinant;
    const __m256 factor = _mm256_set_m128(half, half);
    __m256 low = (__m256)_mm256_permute4x64_pd((__m256d)_mm256_unpacklo_ps(xz, yw), 0xd8) * factor;
    __m256 high = (__m256)_mm256_permute4x64_pd((__m256d)_mm256_unpackhi_ps(xz, yw), 0xd8) * factor;
    if (CLIP_CANNOT_DIVIDE(_mm_cvtsi128_si32((__m128i)determinant))) {
        low = high = _mm256_setzero_ps();
    }
    clip_mat4 inverse;
    memcpy(inverse.m, &low, sizeof low);
    memcpy(inverse.m + 2, &high, sizeof high);
    return inverse;
}
#elif defined(CLIP_PRIVATE_LANES)
typedef float clip_private_lanes __attribute__((vector_size(16)));
typedef int32_t clip_private_bits __attribute__((vector_size(16)));

// Lane i becomes lane i ^ k. As integers, because SSE2 can then leave the original in its register.
#define CLIP_XOR(v, k)                                                                             \
    ((clip_private_lanes)__builtin_shufflevector((clip_private_bits)(v), (clip_private_bits)(v),   \
                                                 k, 1 ^ (k), 2 ^ (k), 3 ^ (k)))
#define CLIP_PICK __builtin_shufflevector

static inline clip_mat4 clip_mat4_inverse_fast(clip_mat4 m) {
    clip_private_lanes a, b, c, d;
    memcpy(&a, m.m[0], sizeof a);
    memcpy(&b, m.m[1], sizeof b);
    memcpy(&c, m.m[2], sizeof c);
    memcpy(&d, m.m[3], sizeof d);
    const clip_private_lanes a1 = CLIP_XOR(a, 1), a2 = CLIP_XOR(a, 2), a3 = CLIP_XOR(a, 3);
    const clip_private_lanes b1 = CLIP_XOR(b, 1), b2 = CLIP_XOR(b, 2), b3 = CLIP_XOR(b, 3);
    const clip_private_lanes c1 = CLIP_XOR(c, 1), c2 = CLIP_XOR(c, 2), c3 = CLIP_XOR(c, 3);
    const clip_private_lanes d1 = CLIP_XOR(d, 1), d2 = CLIP_XOR(d, 2), d3 = CLIP_XOR(d, 3);

    // The 2x2 minors of the last two columns, and from them the adjugate's first two rows.
    const clip_private_lanes cd1 = c2 * d3 - c3 * d2, cd2 = c3 * d1 - c1 * d3,
                             cd3 = c1 * d2 - c2 * d1;
    const clip_private_lanes x = b1 * cd1 + b2 * cd2 + b3 * cd3;
    const clip_private_lanes minus_y = a1 * cd1 + a2 * cd2 + a3 * cd3;
    const clip_private_lanes ab1 = a2 * b3 - a3 * b2, ab2 = a3 * b1 - a1 * b3,
                             ab3 = a1 * b2 - a2 * b1;
    const clip_private_lanes z = d1 * ab1 + d2 * ab2 + d3 * ab3;
    const clip_private_lanes minus_w = c1 * ab1 + c2 * ab2 + c3 * ab3;

    const clip_private_lanes terms = a * x, pairs = terms + CLIP_XOR(terms, 1);
    const clip_private_lanes determinant = pairs + CLIP_XOR(pairs, 2);
    const clip_private_lanes signs = {1, -1, 1, -1}, factor = signs / determinant;
    const clip_private_lanes xy01 = CLIP_PICK(x, minus_y, 0, 4, 1, 5);
    const clip_private_lanes xy23 = CLIP_PICK(x, minus_y, 2, 6, 3, 7);
    const clip_private_lanes zw01 = CLIP_PICK(z, minus_w, 0, 4, 1, 5);
    const clip_private_lanes zw23 = CLIP_PICK(z, minus_w, 2, 6, 3, 7);
    a = CLIP_PICK(xy01, zw01, 0, 1, 4, 5) * factor;
    b = CLIP_PICK(xy01, zw01, 2, 3, 6, 7) * factor;
    c = CLIP_PICK(xy23, zw23, 0, 1, 4, 5) * factor;
    d = CLIP_PICK(xy23, zw23, 2, 3, 6, 7) * factor;
    if (CLIP_CANNOT_DIVIDE(((clip_private_bits)determinant)[0])) {
        const clip_private_lanes zero = {0, 0, 0, 0};
        a = b = c = d = zero;
    }
    clip_mat4 inverse;
    memcpy(inverse.m[0], &a, sizeof a);
    memcpy(inverse.m[1], &b, sizeof b);
    memcpy(inverse.m[2], &c, sizeof c);
    memcpy(inverse.m[3], &d, sizeof d);
    return inverse;
}

#undef CLIP_XOR
#undef CLIP_PICK
#else
// The vector code needs Clang, or GCC 12 or later.
static inline clip_mat4 clip_mat4_inverse_fast(clip_mat4 m) {
    return clip_mat4_inverse(m);
}
#endif

#undef CLIP_CANNOT_DIVIDE
#undef CLIP_PRIVATE_LANES

#endif
