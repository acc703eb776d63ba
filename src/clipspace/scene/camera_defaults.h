// Private: the defaults for a camera's fields that were left zero.
#ifndef CLIPSPACE_SCENE_CAMERA_DEFAULTS_H
#define CLIPSPACE_SCENE_CAMERA_DEFAULTS_H

#include "camera.h"

static inline clip_camera clip_camera_completed(clip_camera camera) {
    if (camera.up.x == 0 && camera.up.y == 0 && camera.up.z == 0) {
        camera.up.y = 1;
    }
    camera.fov_y = camera.fov_y != 0 ? camera.fov_y : clip_radians(45);
    return camera;
}

#endif
