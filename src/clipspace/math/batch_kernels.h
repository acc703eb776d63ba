// The vector form of the batch functions, written once and included by each batch_<set>.c. Private.
//
// That file first defines `lanes`, a register of LANES floats in groups of four; KERNEL, which
// marks a function that uses it; and these operations:
//
//   splat, add, subtract, multiply, multiply_add, least   lane by lane
//   at_least(a, b)              a bit for each lane where a >= b
//   load, store                 LANES floats in a row
//   load_groups(p, stride)      group g from p + g * stride
//   SPREAD(v, i)                lane i of each group, across that group
//   transpose(v)                four registers as a 4x4 matrix in each group
//   load_xyz, store_xyz         LANES points, as a register for each coordinate
//   with_w(v, w)                v with the last lane of each group taken from w
//   store_matrices              group g of four columns as the matrix m[4 * g]
//   finish_streaming            orders streamed stores before whatever follows
//   store_indices(p, i, base)   four indices plus base
#include <clipspace/math/transform.h>

#include <string.h>

// Four floats from each of LANES structs of `size` floats, as a register for each of the four.
KERNEL void load_fields(lanes fields[4], const float *first, size_t size) {
    for (size_t i = 0; i < 4; i++) {
        fields[i] = load_groups(first + i * size, 4 * size);
    }
    transpose(fields);
}

// clip_transform_matrix for LANES transforms, operation for operation, so the bits are the same.
KERNEL void compose_block(clip_mat4 *matrices, const clip_transform *transforms, bool stream) {
    enum { SIZE = sizeof(clip_transform) / sizeof(float) };
    const float *numbers = (const float *)transforms;
    lanes q[4], s[4];
    load_fields(q, numbers + 3, SIZE);
    load_fields(s, numbers + 6, SIZE); // Starts one early, so as not to read past the last.
    const lanes x2 = add(q[0], q[0]), y2 = add(q[1], q[1]), z2 = add(q[2], q[2]);
    const lanes xx = multiply(x2, q[0]), xy = multiply(x2, q[1]), xz = multiply(x2, q[2]);
    const lanes yy = multiply(y2, q[1]), yz = multiply(y2, q[2]), zz = multiply(z2, q[2]);
    const lanes xw = multiply(x2, q[3]), yw = multiply(y2, q[3]), zw = multiply(z2, q[3]);
    const lanes zero = splat(0), one = splat(1);
    lanes x[4] = {multiply(subtract(subtract(one, yy), zz), s[1]), multiply(add(xy, zw), s[1]),
                  multiply(subtract(xz, yw), s[1]), zero};
    lanes y[4] = {multiply(subtract(xy, zw), s[2]), multiply(subtract(subtract(one, xx), zz), s[2]),
                  multiply(add(yz, xw), s[2]), zero};
    lanes z[4] = {multiply(add(xz, yw), s[3]), multiply(subtract(yz, xw), s[3]),
                  multiply(subtract(subtract(one, xx), yy), s[3]), zero};
    transpose(x);
    transpose(y);
    transpose(z);
    for (size_t i = 0; i < 4; i++) {
        const lanes translation = with_w(load_groups(numbers + i * SIZE, 4 * (size_t)SIZE), one);
        store_matrices(&matrices[i], (lanes[]){x[i], y[i], z[i], translation}, stream);
    }
}

KERNEL void compose(clip_mat4 *matrices, const clip_transform *transforms, size_t count) {
    size_t i = 0;
    if (count >= CLIP_STREAM_COUNT && (uintptr_t)matrices % 16 == 0) {
        for (; count - i >= LANES; i += LANES) {
            compose_block(&matrices[i], &transforms[i], true);
        }
        finish_streaming();
    }
    for (; count - i >= LANES; i += LANES) {
        compose_block(&matrices[i], &transforms[i], false);
    }
    for (; i < count; i++) {
        matrices[i] = clip_transform_matrix(transforms[i]);
    }
}

KERNEL void hierarchy(clip_mat4 *world, const clip_mat4 *local, const uint32_t *parents,
                      size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        if (parents[i] == CLIP_NO_PARENT) {
            world[i] = local[i];
            continue;
        }
        const clip_mat4 *parent = &world[parents[i]];
        const lanes x = load_groups(parent->m[0], 0), y = load_groups(parent->m[1], 0);
        const lanes z = load_groups(parent->m[2], 0), w = load_groups(parent->m[3], 0);
        for (int column = 0; column < 4; column += LANES / 4) {
            const lanes v = load(local[i].m[column]);
            lanes sum = multiply(x, SPREAD(v, 0));
            sum = multiply_add(y, SPREAD(v, 1), sum);
            sum = multiply_add(z, SPREAD(v, 2), sum);
            store(world[i].m[column], multiply_add(w, SPREAD(v, 3), sum));
        }
    }
}

// A plane, or a row of a matrix, with each of its numbers in every lane.
typedef struct wide_row {
    lanes x, y, z, w;
} wide_row;

KERNEL lanes apply_row(const wide_row *row, const lanes point[3]) {
    const lanes sum = multiply_add(row->y, point[1], multiply_add(row->x, point[0], row->w));
    return multiply_add(row->z, point[2], sum);
}

KERNEL void points_block(clip_vec3 *out, const wide_row rows[3], const clip_vec3 *in) {
    lanes p[3];
    load_xyz(p, (const float *)in);
    store_xyz((float *)out,
              (lanes[]){apply_row(&rows[0], p), apply_row(&rows[1], p), apply_row(&rows[2], p)});
}

KERNEL void points(clip_vec3 *out, const clip_mat4 *m, const clip_vec3 *in, size_t count) {
    wide_row rows[3];
    for (int r = 0; r < 3; r++) {
        rows[r] =
            (wide_row){splat(m->m[0][r]), splat(m->m[1][r]), splat(m->m[2][r]), splat(m->m[3][r])};
    }
    size_t i = 0;
    for (; count - i >= LANES; i += LANES) {
        points_block(&out[i], rows, &in[i]);
    }
    if (i < count) {
        // The rest go through the same arithmetic, so that equal points stay equal.
        clip_vec3 rest[LANES] = {{0, 0, 0}};
        memcpy(rest, &in[i], (count - i) * sizeof *rest);
        points_block(rest, rows, rest);
        memcpy(&out[i], rest, (count - i) * sizeof *rest);
    }
}

// A bit for each of LANES spheres that is kept.
KERNEL uint32_t cull_block(const wide_row planes[CLIP_SIDE_COUNT], const clip_sphere *spheres) {
    lanes s[4];
    load_fields(s, (const float *)spheres, 4);
    const lanes across = least(apply_row(&planes[0], s), apply_row(&planes[1], s));
    const lanes upright = least(apply_row(&planes[2], s), apply_row(&planes[3], s));
    const lanes along = least(apply_row(&planes[4], s), apply_row(&planes[5], s));
    return at_least(least(least(across, upright), along), subtract(splat(0), s[3]));
}

// For each 4-bit number, which bits are set: visibility is too irregular to branch on.
static const uint32_t SET_BITS[16][4] = {
    {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
    {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3},
};

// Lists the set bits among the lowest `count`, a multiple of 4, and returns the list's new end.
KERNEL uint32_t *list_bits(uint32_t *next, uint32_t bits, uint32_t count, uint32_t base) {
    // Each hexadecimal digit becomes the number of its own set bits.
    const uint32_t pairs = bits - (bits >> 1 & 0x55555555);
    const uint32_t totals = (pairs & 0x33333333) + (pairs >> 2 & 0x33333333);
    for (uint32_t bit = 0; bit < count; bit += 4) {
        store_indices(next, SET_BITS[bits >> bit & 15], base + bit);
        next += totals >> bit & 15;
    }
    return next;
}

KERNEL uint32_t cull(uint32_t *visible, const clip_frustum *frustum, const clip_sphere *spheres,
                     uint32_t count) {
    wide_row planes[CLIP_SIDE_COUNT];
    for (int side = 0; side < CLIP_SIDE_COUNT; side++) {
        const clip_plane p = frustum->planes[side];
        planes[side] =
            (wide_row){splat(p.normal.x), splat(p.normal.y), splat(p.normal.z), splat(p.d)};
    }
    uint32_t *next = visible;
    uint32_t i = 0;
    // Many spheres are tested first, and only then are their indices stored. A store's address
    // depends on the tests before it, so alternating the two would stall the next test's loads on a
    // processor that may not speculate past stores.
    while (count - i >= 32) {
        enum { RUN = 32 };
        uint32_t kept[RUN];
        const uint32_t words = (count - i) / 32 < RUN ? (count - i) / 32 : RUN;
        for (size_t word = 0; word < words; word++) {
            uint32_t bits = 0;
            for (uint32_t bit = 0; bit < 32; bit += LANES) {
                bits |= cull_block(planes, &spheres[i + 32 * word + bit]) << bit;
            }
            kept[word] = bits;
        }
        for (size_t word = 0; word < words; word++, i += 32) {
            next = list_bits(next, kept[word], 32, i);
        }
    }
    for (; count - i >= LANES; i += LANES) {
        next = list_bits(next, cull_block(planes, &spheres[i]), LANES, i);
    }
    if (i < count) {
        clip_sphere rest[LANES] = {{{0, 0, 0}, 0}};
        memcpy(rest, &spheres[i], (count - i) * sizeof *rest);
        for (uint32_t kept = cull_block(planes, rest); i < count; i++, kept >>= 1) {
            *next = i;
            next += kept & 1;
        }
    }
    return (uint32_t)(next - visible);
}
