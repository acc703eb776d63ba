// Computer vision's cameras, which end in pixels: intrinsics K, and K [R t].
#ifndef APP_EXPLAIN_PINHOLE_H
#define APP_EXPLAIN_PINHOLE_H

#include "explain/estimate.h"

#include <clipspace/math/pinhole.h>

typedef struct pinhole_camera {
    clip_intrinsics intrinsics;
    double skew;
    clip_mat4 view;  // [R t], into OpenCV's axes.
    bool has_view;   // False if that is the identity.
    bool has_depth;  // The matrix has a row for a depth buffer too, which is left out here.
    double multiple; // What K [R t] was multiplied by.
} pinhole_camera;

// False unless the matrix's focal lengths and centre are those of a picture in pixels.
bool read_pinhole(const estimated_matrix *m, pinhole_camera *camera);

typedef struct picture_size {
    uint32_t width, height;
} picture_size;

// The size that has the centre near its middle, and is a common one if any fits.
picture_size likely_size(clip_intrinsics k);

// clip_from_view, with the camera's skew.
clip_mat4 pinhole_projection(const pinhole_camera *camera, clip_lens lens,
                             clip_convention convention);

#endif
