// Private: the light that arrives from all round.
#define FEATURE_ENVIRONMENT 0xC00000u

// The light from a direction in the world, blurred as a surface of this roughness would blur it.
vec3 surroundings_radiance(vec3 direction, float roughness) {
    return 1.25 * environment(direction, roughness);
}

// What a white matt surface with this normal reflects: the irradiance over pi.
vec3 surroundings_diffuse(vec3 normal) {
    return 0.52 * environment(normal, 1.0);
}
