// The batch functions, once for each instruction set. Private; the tests run every path through it.
#ifndef CLIPSPACE_MATH_BATCH_PATHS_H
#define CLIPSPACE_MATH_BATCH_PATHS_H

#include <clipspace/math/batch.h>

#include "cpu.h"

typedef struct clip_batch_path {
    const char *name;
    void (*compose)(clip_mat4 *matrices, const clip_transform *transforms, size_t count);
    void (*hierarchy)(clip_mat4 *world, const clip_mat4 *local, const uint32_t *parents,
                      size_t first, size_t count);
    void (*points)(clip_vec3 *out, const clip_mat4 *m, const clip_vec3 *points, size_t count);
    uint32_t (*cull)(uint32_t *visible, const clip_frustum *frustum, const clip_sphere *spheres,
                     uint32_t count);
} clip_batch_path;

// This many matrices (16 MiB) would not fit in a cache, so they are written with streaming stores.
enum { CLIP_STREAM_COUNT = 1 << 18 };

// A path is defined only if cpu.h enables its instruction set.
extern const clip_batch_path clip_batch_scalar, clip_batch_sse2, clip_batch_avx2, clip_batch_neon;

#endif
