// Functions on one matrix, for processors with AVX2. Private.
#ifndef CLIPSPACE_MATH_SINGLE_AVX2_H
#define CLIPSPACE_MATH_SINGLE_AVX2_H

#include "cpu.h"
#include "wide.h"

// Two float vectors count as parallel if the sine of the angle between them is below this.
#define CLIP_PARALLEL (2.0 * FLT_EPSILON)

#ifdef CLIP_AVX2
CLIP_AVX2_CODE clip_mat4 clip_mat4_inverse_avx2(const clip_mat4 *m);
CLIP_AVX2_CODE clip_mat4 clip_look_at_avx2(clip_vec3 eye, clip_vec3 target, clip_vec3 up,
                                           clip_handedness handedness);
#endif

#endif
