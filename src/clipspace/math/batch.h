// Composing, transforming and culling whole arrays, with the best vector instructions that the
// processor has. Arrays need only their type's own alignment and must not overlap unless it says
// so. Results may differ in the last bits between processors, but not with an element's place in
// the array.
#ifndef CLIPSPACE_MATH_BATCH_H
#define CLIPSPACE_MATH_BATCH_H

#include <clipspace/math/frustum.h>

// "avx2", "sse2", "neon" or "scalar": the instructions that these functions use on this processor.
// The string is static.
CLIP_API const char *clip_batch_instructions(void);

// matrices[i] = clip_transform_matrix(transforms[i]).
CLIP_API void clip_batch_compose(clip_mat4 *matrices, const clip_transform *transforms,
                                 size_t count);

#define CLIP_NO_PARENT UINT32_MAX

// world[i] = world[parents[i]] * local[i], or local[i] under CLIP_NO_PARENT, for `count` nodes in
// order from i = first. A parent must come before its children or lie outside that range. `world`
// may be `local`.
CLIP_API void clip_batch_hierarchy(clip_mat4 *world, const clip_mat4 *local,
                                   const uint32_t *parents, size_t first, size_t count);

// out[i] = clip_mat4_mul_point(m, points[i]). `out` may be `points`.
CLIP_API void clip_batch_points(clip_vec3 *out, clip_mat4 m, const clip_vec3 *points, size_t count);

// Writes the indices of the spheres that pass clip_frustum_test_sphere, in order, and returns how
// many there are. `visible` needs room for `count`, and any of that room may be written to.
CLIP_API uint32_t clip_batch_cull(uint32_t *visible, const clip_frustum *frustum,
                                  const clip_sphere *spheres, uint32_t count);

#endif
