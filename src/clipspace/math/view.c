// View matrices.
#include <clipspace/math/quat.h>
#include <clipspace/math/view.h>

#include "single_avx2.h"

static clip_mat4 look(clip_dvec3 eye, clip_dvec3 gaze, clip_dvec3 up, clip_handedness handedness) {
    clip_dvec3 z = clip_dvec3_scale(gaze, clip_gaze_z(handedness));
    clip_dvec3 x = clip_dvec3_cross(up, z);
    if (!(clip_dvec3_dot(x, x) >
          CLIP_PARALLEL * CLIP_PARALLEL * clip_dvec3_dot(up, up) * clip_dvec3_dot(z, z))) {
        return clip_mat4_zero();
    }
    dvec3_normalize(&x);
    dvec3_normalize(&z);
    return clip_mat4_into_frame(x, clip_dvec3_cross(z, x), z, eye);
}

// Apart, so that choosing the AVX2 path does not first move the arguments through memory.
static CLIP_NEVER_INLINE clip_mat4 look_at(clip_vec3 eye, clip_vec3 target, clip_vec3 up,
                                           clip_handedness handedness) {
    return look(widen(eye), clip_dvec3_sub(widen(target), widen(eye)), widen(up), handedness);
}

clip_mat4 clip_look_at(clip_vec3 eye, clip_vec3 target, clip_vec3 up, clip_handedness handedness) {
#ifdef CLIP_AVX2
    if (has_avx2()) {
        return clip_look_at_avx2(eye, target, up, handedness);
    }
#endif
    return look_at(eye, target, up, handedness);
}

clip_mat4 clip_look_at_any_up(clip_vec3 eye, clip_vec3 target, clip_vec3 up,
                              clip_handedness handedness) {
    const clip_mat4 view = clip_look_at(eye, target, up, handedness);
    if (!clip_mat4_is_zero(view)) {
        return view;
    }
    const clip_dvec3 gaze = clip_dvec3_sub(widen(target), widen(eye));
    const bool along_y = fabs(gaze.y) > 100 * hypot(gaze.x, gaze.z);
    const float ahead = clip_gaze_z(handedness);
    const clip_vec3 other = along_y ? clip_v3(0, 0, gaze.y < 0 ? ahead : -ahead) : clip_v3(0, 1, 0);
    return clip_look_at(eye, target, other, handedness);
}

clip_mat4 clip_look_along(clip_vec3 eye, clip_vec3 gaze, clip_vec3 up, clip_handedness handedness) {
    return look(widen(eye), widen(gaze), widen(up), handedness);
}

clip_mat4 clip_view_from_pose(clip_vec3 position, clip_quat orientation) {
    const clip_dmat4 turn_back =
        clip_dmat4_widen(clip_quat_matrix(clip_quat_conjugate(orientation)));
    return clip_dmat4_narrow(
        clip_dmat4_mul(turn_back, dmat4_translate(-position.x, -position.y, -position.z)));
}

clip_mat4 clip_view_convert(clip_mat4 view_from_world, clip_handedness from, clip_handedness to) {
    if (from != to) {
        for (int column = 0; column < 4; column++) {
            view_from_world.m[column][2] = 0 - view_from_world.m[column][2];
        }
    }
    return view_from_world;
}
