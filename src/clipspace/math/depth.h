// What a depth buffer stores for a distance, and how well it tells distances apart. Stored depth
// runs from 0 to 1 in every convention; distance is measured along the gaze.
#ifndef CLIPSPACE_MATH_DEPTH_H
#define CLIPSPACE_MATH_DEPTH_H

#include <clipspace/math/projection.h>

typedef enum clip_depth_format {
    CLIP_DEPTH_D32F,
    CLIP_DEPTH_D24,
    CLIP_DEPTH_D16
} clip_depth_format;

// The exact stored depth, outside 0..1 beyond the planes. Not ok for an impossible lens or, in
// perspective, a distance that is not positive.
CLIP_API clip_scalar_result clip_depth_from_distance(clip_lens lens, clip_convention convention,
                                                     double distance);

// The distance that has this stored depth. The far end of an infinite lens gives INFINITY. Not ok
// for an impossible lens or a depth that no point in front of the eye has.
CLIP_API clip_scalar_result clip_distance_from_depth(clip_lens lens, clip_convention convention,
                                                     double depth);

// The nearest value in 0..1 that the format holds.
CLIP_API double clip_depth_quantize(clip_depth_format format, double depth);

// How far a surface must lie behind one at `distance` to get a different depth. That is one step of
// the depth format, or one float step of z / w or of the distance if that is coarser. INFINITY
// where even infinity is less than a step away. Not ok for an impossible lens or a distance outside
// it.
CLIP_API clip_scalar_result clip_depth_gap(clip_lens lens, clip_convention convention,
                                           clip_depth_format format, double distance);

// The smallest z_near at which clip_depth_gap at `distance` is at most `gap`. It is accurate to a
// part in a million, and no less than distance / 1e12. Not ok if there is none, or unless the lens
// is a valid perspective one.
CLIP_API clip_scalar_result clip_depth_near_for_gap(clip_lens lens, clip_convention convention,
                                                    clip_depth_format format, double distance,
                                                    double gap);

// The experiment of Nathan Reed's "Depth Precision Visualized" (2015): points at evenly spaced
// distances go through a view and a projection in 32-bit arithmetic.
typedef struct clip_depth_trial {
    double first, last; // Finite distances, first < last.
    uint32_t count;     // 0: 10,000.
    bool premultiplied; // Multiply the projection by the view first.
    uint32_t reserved[4];
} clip_depth_trial;

// Fractions, from 0 to 1, of all pairs of neighbouring points.
typedef struct clip_depth_errors {
    double indistinguishable; // The same stored depth.
    double swapped;           // The farther point would win the depth test.
    bool ok;
} clip_depth_errors;

// Simulates the trial. Not ok for an impossible lens, or fewer than two distances in front of the
// eye.
CLIP_API clip_depth_errors clip_depth_predict(clip_lens lens, clip_convention convention,
                                              clip_depth_format format,
                                              const clip_depth_trial *trial);

// To run the same trial on a device: its view_from_world, and its points in world space, which land
// in the middle of a centred picture. The points serve either handedness.
CLIP_API clip_mat4 clip_depth_trial_view(clip_handedness handedness);
CLIP_API clip_vec3 clip_depth_trial_point(const clip_depth_trial *trial, uint32_t index);

// Counts the errors among stored depths that are listed from the nearest point to the farthest. Not
// ok for fewer than two.
CLIP_API clip_depth_errors clip_depth_tally(const float *depths, size_t count,
                                            clip_convention convention);

#endif
