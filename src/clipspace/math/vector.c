// Homogeneous coordinates.
#include "wide.h"

static clip_vec3_result divide(clip_dvec3 v, double w) {
    if (w == 0) {
        return (clip_vec3_result){.ok = false};
    }
    return narrow_checked((clip_dvec3){v.x / w, v.y / w, v.z / w});
}

clip_vec3_result clip_vec4_divide(clip_vec4 v) {
    return divide(widen(clip_vec4_xyz(v)), v.w);
}

clip_vec2_result clip_vec3_divide(clip_vec3 v) {
    const clip_vec3_result point = divide(widen(v), v.z);
    return (clip_vec2_result){.value = {point.value.x, point.value.y}, .ok = point.ok};
}

clip_vec3_result clip_affine_combination(const clip_vec3 *points, const float *weights,
                                         size_t count) {
    clip_dvec3 sum = {0, 0, 0};
    double w = 0;
    for (size_t i = 0; i < count; i++) {
        sum = clip_dvec3_add(sum, clip_dvec3_scale(widen(points[i]), weights[i]));
        w += weights[i];
    }
    return divide(sum, w);
}
