// Private: a sun with a shadow map, and a studio's worth of soft light from everywhere else.
#include "shadows.glsl"

const vec3 SUN = vec3(1.0, 0.96, 0.9) * 0.92;
const vec3 ZENITH = vec3(0.44, 0.5, 0.62);
const vec3 HORIZON = vec3(0.62, 0.62, 0.62);
const vec3 GROUND = vec3(0.13, 0.115, 0.1);

// The surroundings in a direction, blurred as a surface of this roughness would blur them.
vec3 environment(vec3 direction, float roughness) {
    float blur = 0.02 + roughness * roughness;
    vec3 sky = mix(HORIZON, ZENITH, clamp(direction.y * 1.5, 0.0, 1.0));
    return mix(GROUND, sky, smoothstep(-blur, blur, direction.y));
}

float fifth_power(float x) {
    return x * x * x * x * x;
}

// glTF's metallic-roughness model: a GGX highlight over Lambert's diffuse, both times pi.
vec3 shade(vec3 albedo, float metallic, float roughness, float occlusion, vec3 normal, float sun) {
    vec3 to_eye = towards_eye(), to_sun = view.to_sun.xyz, halfway = unit(to_eye + to_sun);
    float n_v = clamp(dot(normal, to_eye), 1e-3, 1.0);
    float n_l = max(dot(normal, to_sun), 0.0), n_h = max(dot(normal, halfway), 0.0);
    vec3 diffuse = albedo * (1.0 - metallic), f0 = mix(vec3(0.04), albedo, metallic);

    float alpha = max(roughness * roughness, 0.015), alpha2 = alpha * alpha;
    float spread = n_h * n_h * (alpha2 - 1.0) + 1.0;
    float visibility = 0.5 / mix(2.0 * n_l * n_v, n_l + n_v, alpha);
    vec3 fresnel = mix(f0, vec3(1.0), fifth_power(1.0 - max(dot(to_eye, halfway), 0.0)));
    vec3 direct = diffuse * (1.0 - fresnel) + fresnel * (visibility * alpha2 / (spread * spread));

    // A little light from the eye keeps the shape readable on the side away from the sun.
    vec3 ambient = diffuse * (0.52 * environment(normal, 1.0) + 0.15 * n_v);
    vec3 sheen = mix(f0, max(vec3(1.0 - roughness), f0), fifth_power(1.0 - n_v));
    ambient += sheen * (1.25 * environment(reflect(-to_eye, normal), roughness) +
                        0.3 * metallic * n_v * n_v);
    return direct * SUN * (n_l * sun) + ambient * occlusion;
}

vec3 add_fog(vec3 color) {
    if (!HAS(FEATURE_FOG)) {
        return color;
    }
    float away = length(way_to_eye(v_position)) * view.fog.w;
    return mix(color, view.fog.rgb, smoothstep(0.25, 1.0, away));
}
