// A camera: where it stands and how wide it sees. The picture's aspect, the clip convention and any
// fitted near and far planes are supplied only when its matrices are made. It is a plain value, for
// any thread.
#ifndef CLIPSPACE_SCENE_CAMERA_H
#define CLIPSPACE_SCENE_CAMERA_H

#include <clipspace/math/convention.h>
#include <clipspace/math/projection.h>

typedef struct clip_camera {
    clip_vec3 eye, target, up; // In world space, which is right-handed. An `up` of zero is +Y.
    // The vertical field of view in radians; 0: 45 degrees. An orthographic camera shows the height
    // that this angle spans at the target, so that switching between the two keeps the framing.
    double fov_y;
    bool orthographic;
    double aspect;           // Width over height. 0: the picture's.
    double shift_x, shift_y; // The lens's centre, in half widths and half heights from the gaze.
    double z_near, z_far;    // 0: fitted to the scene. z_far may be INFINITY in perspective.
    // For a camera far from the world's origin: a point near it, to pass on as its view's `origin`.
    // The eye, the target, the view matrix and all `bounds` here are then measured from it.
    clip_dvec3 origin;
    uint32_t reserved[2];
} clip_camera;

// A 45-degree perspective camera, +Y up, that sees all of `bounds` from the front, a little to the
// right and above, in a picture of this aspect.
CLIP_API clip_camera clip_camera_framing(clip_box bounds, double aspect);

// The same camera, looking the same way, moved so that `bounds` fills the picture.
CLIP_API clip_camera clip_camera_frame(clip_camera camera, clip_box bounds, double aspect);

// The lens for a picture of this aspect, where a z_near or z_far of 0 is chosen so as to enclose
// `bounds`.
CLIP_API clip_lens clip_camera_lens(const clip_camera *camera, double aspect, clip_box bounds);

// The same camera with exactly this lens, whatever the picture's aspect.
CLIP_API clip_camera clip_camera_with_lens(clip_camera camera, clip_lens lens);

// The same camera in the same place, measured from another origin.
CLIP_API clip_camera clip_camera_rebase(clip_camera camera, clip_dvec3 origin);

// view_from_world. The picture is the same for either handedness: only view space's Z changes sign.
// All zero if the eye is at the target or `up` lies along the gaze.
CLIP_API clip_mat4 clip_camera_view(const clip_camera *camera, clip_handedness handedness);

#endif
