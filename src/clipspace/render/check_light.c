// Refuses, by name, a frame whose sun, environment or lights make no sense.
#include "backend.h"

static bool is_finite(clip_vec3 v) {
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

static bool is_amount(clip_vec3 v) {
    return is_finite(v) && v.x >= 0 && v.y >= 0 && v.z >= 0;
}

static bool is_cone_angle(float angle) {
    return angle >= 0 && angle <= (float)(CLIP_PI / 2);
}

static const char *light_problem(const clip_light *light) {
    if ((unsigned)light->kind > CLIP_LIGHT_DIRECTIONAL) {
        return "an unknown kind";
    }
    if (!is_amount(light->intensity) || !(light->range >= 0)) {
        return "an intensity or a range that is negative or not a number";
    }
    if (!is_finite(light->position) || !is_finite(light->direction)) {
        return "a position or a direction that is not finite";
    }
    const bool cone = is_cone_angle(light->inner_angle) && is_cone_angle(light->outer_angle);
    return light->kind != CLIP_LIGHT_SPOT || cone ? NULL : "an angle outside 0 to pi / 2 radians";
}

static const char *frame_problem(const clip_frame *frame) {
    const clip_lighting *lighting = &frame->lighting;
    const clip_quat q = lighting->environment_rotation;
    if ((unsigned)lighting->environment > CLIP_ENVIRONMENT_MAP) {
        return "an unknown environment";
    }
    if (!(fabsf(lighting->environment_stops) <= 64) || !isfinite(q.x + q.y + q.z + q.w)) {
        return "environment_stops outside -64 to 64, or a rotation that is not finite";
    }
    if (lighting->own_sun && !is_amount(lighting->sun)) {
        return "a sun that is negative or not finite";
    }
    if (lighting->environment == CLIP_ENVIRONMENT_MAP) {
        const clip_texture map = frame->environment_map;
        if (!frame->scene ||
            !clip_resource_find(frame->scene, CLIP_RESOURCE_TEXTURE, map.id, NULL) ||
            !clip_texture_of(frame->scene, map)->desc.cube) {
            return "an environment_map that is not a cube texture of its scene";
        }
    }
    if (frame->light_count > CLIP_MAX_LIGHTS) {
        return "more than 16384 lights";
    }
    return frame->light_count && !frame->lights ? "a count of lights, but no array" : NULL;
}

bool clip_check_light(const clip_frame *frame, clip_error *error) {
    const char *problem = frame_problem(frame);
    if (problem) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "cannot draw a frame with %s",
                         problem);
    }
    for (uint32_t i = 0; i < frame->light_count; i++) {
        problem = light_problem(&frame->lights[i]);
        if (problem) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "cannot draw a frame whose light %u has %s", i, problem);
        }
    }
    return true;
}
