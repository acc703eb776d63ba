// Lenses as headsets and calibrated cameras describe them, and moving one by part of a pixel.
// Invalid arguments give an impossible lens, and clip_lens_problem says what is wrong with it.
#ifndef CLIPSPACE_MATH_PINHOLE_H
#define CLIPSPACE_MATH_PINHOLE_H

#include <clipspace/math/projection.h>

// By the angles from the gaze to the picture's four edges, as OpenXR's XrFovf: `left` and `down`
// are usually negative, and each lies strictly between -pi/2 and pi/2.
CLIP_API clip_lens clip_lens_from_angles(double left, double right, double down, double up,
                                         double z_near, double z_far);

// A pinhole camera in pixels, as OpenCV has it. With X to the right, Y down and Z along the gaze, a
// point lands at (fx X / Z + cx, fy Y / Z + cy), and (0, 0) is the centre of the top left pixel.
// clip_project counts from that pixel's corner, so its x and y are greater by a half.
typedef struct clip_intrinsics {
    double fx, fy, cx, cy;
} clip_intrinsics;

// The lens of such a camera, for a picture of that size. Like every lens it is for a view space
// with Y up: see clip_view_from_opencv.
CLIP_API clip_lens clip_lens_from_intrinsics(clip_intrinsics intrinsics, double width,
                                             double height, double z_near, double z_far);

// The intrinsics of a lens. All zero unless it is a valid perspective lens.
CLIP_API clip_intrinsics clip_lens_intrinsics(clip_lens lens, double width, double height);

// view_from_world for OpenCV's [R t], whose camera looks along +Z with Y down. Its world is
// right-handed, so the left-handed result is a mirror, as clip_view_convert's is.
CLIP_API clip_mat4 clip_view_from_opencv(clip_mat4 camera_from_world, clip_handedness handedness);

// The lens whose picture, of that size, has moved right by pixels.x and down by pixels.y, in every
// convention. For temporal anti-aliasing, give it each frame's clip_jitter_offset.
CLIP_API clip_lens clip_lens_jitter(clip_lens lens, clip_vec2 pixels, double width, double height);

// Offsets from -0.5 to 0.5 that cover a pixel evenly: the Halton sequence in bases 2 and 3. It is
// usual to start again every 8 or 16 frames.
CLIP_API clip_vec2 clip_jitter_offset(uint32_t frame);

#endif
