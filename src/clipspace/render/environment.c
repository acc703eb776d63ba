// The sun and the light from all round, as uniforms for surroundings.glsl; and the same drawn
// behind the scene.
#include "planner.h"

#include <clipspace/math/quat.h>
#include <clipspace/math/scalar.h>

// The sky at some height of the sun. Its colours were chosen by eye.
typedef struct sky_colors {
    float sun_height; // The sine of its angle above the horizon.
    clip_vec3 zenith, horizon, ground, glow, sun;
} sky_colors;

static const sky_colors SKIES[] = {
    {-0.25f, {0.003f, 0.006f, 0.02f}, {0.018f, 0.026f, 0.055f}, .ground = {0.004f, 0.005f, 0.008f}},
    {-0.02f,
     {0.03f, 0.06f, 0.17f},
     {0.24f, 0.19f, 0.24f},
     {0.02f, 0.02f, 0.025f},
     .glow = {0.7f, 0.22f, 0.04f}},
    {0.1f,
     {0.09f, 0.19f, 0.46f},
     {0.62f, 0.52f, 0.48f},
     {0.08f, 0.07f, 0.06f},
     {1.1f, 0.55f, 0.18f},
     {0.85f, 0.5f, 0.24f}},
    {0.45f,
     {0.16f, 0.33f, 0.78f},
     {0.66f, 0.76f, 0.9f},
     {0.2f, 0.18f, 0.15f},
     {0.6f, 0.52f, 0.36f},
     {0.98f, 0.9f, 0.76f}},
};

// Fills in the sky's colours, and returns the sun's.
static clip_vec3 color_sky(float sun_height, clip_vec4 sky[4]) {
    const sky_colors *low = SKIES;
    while (low < SKIES + CLIP_COUNT(SKIES) - 2 && sun_height > low[1].sun_height) {
        low++;
    }
    const sky_colors *high = low + 1;
    const float t =
        clip_clamp((sun_height - low->sun_height) / (high->sun_height - low->sun_height), 0, 1);
    sky[0] = clip_direction(clip_vec3_lerp(low->zenith, high->zenith, t));
    sky[1] = clip_direction(clip_vec3_lerp(low->horizon, high->horizon, t));
    sky[2] = clip_direction(clip_vec3_lerp(low->ground, high->ground, t));
    sky[3] = clip_direction(clip_vec3_lerp(low->glow, high->glow, t));
    return clip_vec3_lerp(low->sun, high->sun, t);
}

static bool use_map(clip_plan *plan, clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    const uint32_t map =
        clip_need_texture(&plan->images, clip_texture_of(frame->scene, frame->environment_map));
    if (!map) {
        return false;
    }
    // Under a time budget the map may take some frames to arrive. The blank one stands in, dimmed.
    if (frame->tuning.prepare_seconds > 0 && !plan->images.table.items[map].filled) {
        light->uniforms.environment.x /= 4;
        plan->stats.waiting++;
        return true;
    }
    light->textures[FRAME_TEXTURE_ENVIRONMENT] =
        (clip_binding){map, clip_sampler_number(CLIP_CLAMPED)};
    light->uniforms.environment.y = (float)clip_shape_at(plan, map)->levels - 1;
    return true;
}

bool clip_plan_environment(clip_plan *plan, clip_frame_light *light) {
    static const uint32_t features[] = {
        [CLIP_ENVIRONMENT_NONE] = FEATURE_SKY, // A black one.
        [CLIP_ENVIRONMENT_STUDIO] = FEATURE_STUDIO,
        [CLIP_ENVIRONMENT_SKY] = FEATURE_SKY,
        [CLIP_ENVIRONMENT_MAP] = FEATURE_ENVIRONMENT,
    };
    const clip_lighting *lighting = &plan->frame->lighting;
    const clip_environment environment = lighting->environment;
    clip_view_uniforms *uniforms = &light->uniforms;
    const clip_quat q = lighting->environment_rotation;
    const bool turned = q.x != 0 || q.y != 0 || q.z != 0;
    uniforms->environment_from_world =
        turned ? clip_mat4_transpose(clip_quat_matrix(clip_quat_normalize(q)))
               : clip_mat4_identity();
    light->features |= turned ? FEATURE_TURNED : 0;
    uniforms->environment.x = exp2f(lighting->environment_stops);

    clip_vec3 sun = environment == CLIP_ENVIRONMENT_STUDIO ? clip_v3(0.56f, 0.55f, 0.53f)
                    : environment == CLIP_ENVIRONMENT_MAP
                        ? clip_v3(0, 0, 0)
                        : clip_vec3_scale(clip_v3(1, 0.96f, 0.9f), 0.92f);
    if (environment == CLIP_ENVIRONMENT_SKY) {
        const clip_vec4 up = clip_mat4_row(uniforms->environment_from_world, 1);
        sun = color_sky(clip_vec4_dot(up, uniforms->to_sun), uniforms->sky);
    }
    sun = lighting->own_sun ? clip_vec3_scale(lighting->sun, (float)(1 / CLIP_PI)) : sun;
    uniforms->sun = clip_direction(sun);
    light->features |= features[environment] | (clip_vec3_length(sun) > 0 ? 0 : FEATURE_NO_SUN);
    return environment != CLIP_ENVIRONMENT_MAP || use_map(plan, light);
}

// The background's quad with another shader, which needs to know which way the camera looks.
bool clip_add_environment(clip_plan *plan, const clip_view_context *context) {
    if (!clip_add_background(plan, context)) {
        return false;
    }
    clip_draw *draw = &plan->draws.items[plan->draws.count - 1];
    draw->key.features = FLAT_ENVIRONMENT << OUTPUT_SHIFT |
                         (context->shading_features & (FEATURE_ENVIRONMENT | FEATURE_TURNED |
                                                       FEATURE_FLOAT_TARGET | FEATURE_CLAMP_LIGHT));
    draw->push.nudge.x = clip_gaze_z(context->view->convention.handedness);
    return true;
}
