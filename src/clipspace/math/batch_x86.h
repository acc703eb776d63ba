// The operations of batch_kernels.h that SSE2 and AVX2 share, because AVX2 shuffles within each
// group of four floats just as SSE2 does within its register. X86(name) is the intrinsic of that
// name at the right width. Private.

#define PICK(a, b, a0, a1, b0, b1) X86(shuffle_ps)(a, b, _MM_SHUFFLE(b1, b0, a1, a0))
#define SPREAD(v, i) PICK(v, v, i, i, i, i)

KERNEL lanes splat(float value) {
    return X86(set1_ps)(value);
}

KERNEL lanes add(lanes a, lanes b) {
    return X86(add_ps)(a, b);
}

KERNEL lanes subtract(lanes a, lanes b) {
    return X86(sub_ps)(a, b);
}

KERNEL lanes multiply(lanes a, lanes b) {
    return X86(mul_ps)(a, b);
}

KERNEL lanes least(lanes a, lanes b) {
    return X86(min_ps)(a, b);
}

KERNEL lanes load(const float *from) {
    return X86(loadu_ps)(from);
}

KERNEL void store(float *to, lanes v) {
    X86(storeu_ps)(to, v);
}

KERNEL void transpose(lanes v[4]) {
    const lanes low01 = X86(unpacklo_ps)(v[0], v[1]), high01 = X86(unpackhi_ps)(v[0], v[1]);
    const lanes low23 = X86(unpacklo_ps)(v[2], v[3]), high23 = X86(unpackhi_ps)(v[2], v[3]);
    v[0] = PICK(low01, low23, 0, 1, 0, 1);
    v[1] = PICK(low01, low23, 2, 3, 2, 3);
    v[2] = PICK(high01, high23, 0, 1, 0, 1);
    v[3] = PICK(high01, high23, 2, 3, 2, 3);
}

// Four points lie in memory as x0 y0 z0 x1, y1 z1 x2 y2, z2 x3 y3 z3.
KERNEL void load_xyz(lanes xyz[3], const float *from) {
    const lanes a = load_groups(from, 12), b = load_groups(from + 4, 12),
                c = load_groups(from + 8, 12);
    const lanes y0z0y1z1 = PICK(a, b, 1, 2, 0, 1);
    const lanes x2y2x3y3 = PICK(b, c, 2, 3, 1, 2);
    xyz[0] = PICK(a, x2y2x3y3, 0, 3, 0, 2);
    xyz[1] = PICK(y0z0y1z1, x2y2x3y3, 0, 2, 1, 3);
    xyz[2] = PICK(y0z0y1z1, c, 1, 3, 0, 3);
}

KERNEL void store_xyz(float *to, const lanes xyz[3]) {
    const lanes x0x2y0y2 = PICK(xyz[0], xyz[1], 0, 2, 0, 2);
    const lanes y1y3z1z3 = PICK(xyz[1], xyz[2], 1, 3, 1, 3);
    const lanes z0z2x1x3 = PICK(xyz[2], xyz[0], 0, 2, 1, 3);
    store_groups(to, 12, PICK(x0x2y0y2, z0z2x1x3, 0, 2, 0, 2));
    store_groups(to + 4, 12, PICK(y1y3z1z3, x0x2y0y2, 0, 2, 1, 3));
    store_groups(to + 8, 12, PICK(z0z2x1x3, y1y3z1z3, 1, 3, 1, 3));
}

KERNEL void finish_streaming(void) {
    _mm_sfence();
}

KERNEL void store_indices(uint32_t *to, const uint32_t indices[4], uint32_t base) {
    const __m128i sum =
        _mm_add_epi32(_mm_loadu_si128((const __m128i *)indices), _mm_set1_epi32((int)base));
    _mm_storeu_si128((__m128i *)to, sum);
}
