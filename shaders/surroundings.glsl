// Private: the light that arrives from all round. Only a map is read from a texture. The others
// are formulas, which need nothing made at start-up and stay sharp in a mirror.
#include "studio.glsl"

layout(FRAME_TEXTURE(FRAME_TEXTURE_ENVIRONMENT)) uniform samplerCube environment_cube;

#define SURROUNDINGS (FEATURES & FEATURE_ENVIRONMENT)

vec3 into_environment(vec3 direction) {
    return HAS(FEATURE_TURNED) ? mat3(view.environment_from_world) * direction : direction;
}

// Three colours by height, with a horizon as soft as this roughness makes it.
vec3 sky_bands(vec3 zenith, vec3 horizon, vec3 ground, float height, float up, float roughness) {
    float blur = (SURROUNDINGS == FEATURE_SKY ? 0.004 : 0.02) + roughness * roughness;
    return mix(ground, mix(horizon, zenith, up), smoothstep(-blur, blur, height));
}

vec3 gradient_radiance(float height, float roughness) {
    return sky_bands(vec3(0.44, 0.5, 0.62), vec3(0.62), vec3(0.13, 0.115, 0.1), height,
                     clamp(height * 1.5, 0.0, 1.0), roughness);
}

// The sun itself is not in it, as that is lit with separately.
vec3 sky_radiance(float height, float to_sun, float roughness) {
    float alpha = roughness * roughness, low = 1.0 - max(height, 0.0);
    float up = mix(1.0 - low * low * low * low, 0.7 + 0.1 * height, alpha);
    float width = 0.06 + 0.5 * alpha, glow = width / (width + 1.0 - to_sun);
    vec3 halo = view.sky[3].rgb * (glow * glow * 0.06 / width);
    float haze = min(1.0 + height, 1.0);
    haze *= haze * haze;
    vec3 ground = mix(view.sky[2].rgb, view.sky[1].rgb, 0.85 * haze * haze * (1.0 - alpha));
    return sky_bands(view.sky[0].rgb + halo, view.sky[1].rgb + halo, ground, height, up, roughness);
}

// The light from a direction in the world, blurred as a surface of this roughness would blur it.
vec3 surroundings_radiance(vec3 direction, float roughness) {
    vec3 turned = into_environment(direction);
    if (SURROUNDINGS == FEATURE_STUDIO) {
        return vec3(view.environment.x * studio_radiance(turned, roughness));
    } else if (SURROUNDINGS == FEATURE_SKY) {
        return view.environment.x * sky_radiance(turned.y, dot(direction, view.to_sun.xyz), roughness);
    } else if (SURROUNDINGS == FEATURE_ENVIRONMENT) {
        // The last level has a roughness of 1, and it halves every one and a third levels before.
        float level = view.environment.y + 4.0 / 3.0 * log2(max(roughness, 1e-3));
        return view.environment.x * textureLod(environment_cube, turned, max(level, 0.0)).rgb;
    }
    return 1.25 * view.environment.x * gradient_radiance(turned.y, roughness);
}

// What a white matt surface with this normal reflects: the irradiance over pi.
vec3 surroundings_diffuse(vec3 normal) {
    if (SURROUNDINGS == FEATURE_STUDIO) {
        return vec3(view.environment.x * studio_diffuse(into_environment(normal)));
    }
    return surroundings_radiance(normal, 1.0) * (SURROUNDINGS == 0u ? 0.52 / 1.25 : 1.0);
}
