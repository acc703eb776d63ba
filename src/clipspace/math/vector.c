// Homogeneous coordinates, and the vector functions that work in double.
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

clip_vec2 clip_vec2_rotate(clip_vec2 v, double angle) {
    const double c = cos(angle), s = sin(angle);
    return clip_v2((float)(c * v.x - s * v.y), (float)(s * v.x + c * v.y));
}

// Adding 0 turns -0 into 0, for which atan2 would give a half turn.
double clip_vec2_angle(clip_vec2 from, clip_vec2 to) {
    const clip_dvec3 a = {from.x, from.y, 0}, b = {to.x, to.y, 0};
    return atan2(clip_dvec3_cross(a, b).z + 0, clip_dvec3_dot(a, b) + 0);
}

// The arc cosine of the dot product would lose small angles.
double clip_vec3_angle(clip_vec3 a, clip_vec3 b) {
    return atan2(clip_dvec3_length(clip_dvec3_cross(widen(a), widen(b))),
                 clip_dvec3_dot(widen(a), widen(b)) + 0);
}

clip_vec3 clip_vec3_project(clip_vec3 v, clip_vec3 onto) {
    clip_dvec3 unit = widen(onto);
    if (!dvec3_normalize(&unit)) {
        return clip_v3(0, 0, 0);
    }
    return narrow(clip_dvec3_scale(unit, clip_dvec3_dot(widen(v), unit)));
}

clip_vec3 clip_vec3_perpendicular(clip_vec3 v) {
    return clip_vec3_normalize(fabsf(v.x) > fabsf(v.z) ? clip_v3(-v.y, v.x, 0)
                                                       : clip_v3(0, -v.z, v.y));
}

clip_vec3 clip_vec3_refract(clip_vec3 v, clip_vec3 normal, float eta) {
    const double along = clip_dvec3_dot(widen(v), widen(normal));
    const double cosine_squared = 1 - (double)eta * eta * (1 - along * along);
    if (!(cosine_squared >= 0)) {
        return clip_v3(0, 0, 0);
    }
    return narrow(
        clip_dvec3_sub(clip_dvec3_scale(widen(v), eta),
                       clip_dvec3_scale(widen(normal), eta * along + sqrt(cosine_squared))));
}

static double vec4_length(clip_vec4 v) {
    return sqrt((double)v.x * v.x + (double)v.y * v.y + (double)v.z * v.z + (double)v.w * v.w);
}

float clip_vec4_length(clip_vec4 v) {
    return (float)vec4_length(v);
}

clip_vec4 clip_vec4_normalize(clip_vec4 v) {
    const double length = vec4_length(v);
    if (!(length > 0 && clip_is_finite(length))) {
        return clip_v4(0, 0, 0, 0);
    }
    return clip_v4((float)(v.x / length), (float)(v.y / length), (float)(v.z / length),
                   (float)(v.w / length));
}
