// View matrices, view_from_world. clip_mat4_inverse_rigid of one is the camera's own model matrix.
#ifndef CLIPSPACE_MATH_VIEW_H
#define CLIPSPACE_MATH_VIEW_H

#include <clipspace/math/convention.h>
#include <clipspace/math/mat4.h>

// As GLM's lookAtRH and lookAtLH, for a world of that handedness; the determinant is 1 in both. All
// zero if the eye is at the target, `up` lies along the gaze or a number is not finite.
CLIP_API clip_mat4 clip_look_at(clip_vec3 eye, clip_vec3 target, clip_vec3 up,
                                clip_handedness handedness);

// clip_look_at, but where `up` lies along the gaze or is zero, it picks another. A camera that
// looks straight down Y gets the picture that it would have by tipping forward, with +X to the
// right; straight down Z or X, +Y is at the top. Still all zero if the eye is at the target.
CLIP_API clip_mat4 clip_look_at_any_up(clip_vec3 eye, clip_vec3 target, clip_vec3 up,
                                       clip_handedness handedness);

// clip_look_at by the direction of the gaze, which may have any length.
CLIP_API clip_mat4 clip_look_along(clip_vec3 eye, clip_vec3 gaze, clip_vec3 up,
                                   clip_handedness handedness);

// For a camera placed like any object: `orientation` turns view space's axes into the world's. All
// zero for a zero quaternion.
CLIP_API clip_mat4 clip_view_from_pose(clip_vec3 position, clip_quat orientation);

// Converts a view matrix to the other handedness, keeping the world and the picture: Z is negated
// if `from` and `to` differ. The result then mirrors, so pass `mirrored` to clip_front_face.
CLIP_API clip_mat4 clip_view_convert(clip_mat4 view_from_world, clip_handedness from,
                                     clip_handedness to);

#endif
