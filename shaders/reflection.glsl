// Private: how a surface reflects light, after glTF's metallic-roughness model: a GGX highlight
// over Lambert's diffuse. clip_shade calls reflect_light for the sun and for each lamp, and
// reflect_surroundings once. A material with a finish goes on to finish.glsl.

// A point of a surface, with all that does not depend on the light worked out.
struct reflector {
    vec3 position; // Measured from view.origin.
    vec3 normal, to_eye;
    vec3 albedo;
    float metallic, roughness, occlusion;
    float n_v;
};

float fresnel_weight(float cosine) {
    float x = 1.0 - cosine;
    return x * x * x * x * x;
}

// GGX's distribution of facets times their visibility, times pi.
float ggx_highlight(float roughness, float n_l, float n_v, float n_h) {
    float alpha = max(roughness * roughness, 0.015), alpha2 = alpha * alpha;
    float spread = n_h * n_h * (alpha2 - 1.0) + 1.0;
    float visibility = 0.5 / mix(2.0 * n_l * n_v, n_l + n_v, alpha);
    return visibility * alpha2 / (spread * spread);
}

// What goes to the eye of light from one direction: the BRDF times the cosine, times pi. So a
// white matt surface that faces the light gives about 1.
vec3 plain_light(reflector r, vec3 to_light) {
    vec3 halfway = unit(r.to_eye + to_light);
    float n_l = max(dot(r.normal, to_light), 0.0), n_h = max(dot(r.normal, halfway), 0.0);
    vec3 diffuse = r.albedo * (1.0 - r.metallic), f0 = mix(vec3(0.04), r.albedo, r.metallic);
    vec3 fresnel = mix(f0, vec3(1.0), fresnel_weight(max(dot(r.to_eye, halfway), 0.0)));
    return (diffuse * (1.0 - fresnel) +
            fresnel * ggx_highlight(r.roughness, n_l, r.n_v, n_h)) * n_l;
}

// How much of an even light a GGX highlight sends to the eye after one bounce: f0 * x + f90 * y.
// The fit is Brian Karis's, from "Physically Based Shading on Mobile".
vec2 highlight_share(float n_v, float roughness) {
    vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float grazing = min(fit.x * fit.x, exp2(-9.28 * n_v)) * fit.x + fit.y;
    return vec2(-1.04, 1.04) * grazing + fit.zw;
}

// On a rough surface the rest bounces again, tinted by f0 each time, and leaves in all directions.
vec3 later_bounces(vec3 first, vec3 f0, vec2 share) {
    float rest = 1.0 - share.x - share.y;
    return first * rest * f0 / (1.0 - rest * min(f0, 1.0));
}

// A frame with no environment gets this, which shows shapes well and does not conserve energy.
vec3 reflect_gradient(reflector r, vec3 mirrored, vec3 scattered) {
    vec3 f0 = mix(vec3(0.04), r.albedo, r.metallic);
    vec3 sheen = mix(f0, max(vec3(1.0 - r.roughness), f0), fresnel_weight(r.n_v));
    // A little light from the eye keeps the shape readable on the side away from the sun.
    return r.albedo * (1.0 - r.metallic) * (scattered + 0.15 * r.n_v) +
           sheen * (mirrored + 0.3 * r.metallic * r.n_v * r.n_v);
}

// What goes to the eye of the light from all round. A white surface loses none of it.
vec3 plain_surroundings(reflector r) {
    vec3 mirrored = surroundings_radiance(reflect(-r.to_eye, r.normal), r.roughness);
    vec3 scattered = surroundings_diffuse(r.normal);
    if (!HAS(FEATURE_ENVIRONMENT)) {
        return reflect_gradient(r, mirrored, scattered) * r.occlusion;
    }
    vec2 share = highlight_share(r.n_v, r.roughness);
    float coat = 0.04 * share.x + share.y;
    vec3 metal = r.albedo * share.x + share.y;
    vec3 again = later_bounces(metal, r.albedo, share);
    return (mirrored * mix(vec3(coat), metal, r.metallic) +
            scattered * mix(r.albedo * (1.0 - coat), again, r.metallic)) * r.occlusion;
}

// The back ends define CLIP_NO_FINISH for a plain material, so that none of this is even compiled.
#ifndef CLIP_NO_FINISH
#include "finish.glsl"

vec3 reflect_light(reflector r, vec3 to_light) {
    return FINISH != 0u ? finished_light(r, to_light) : plain_light(r, to_light);
}

vec3 reflect_surroundings(reflector r) {
    return FINISH != 0u ? finished_surroundings(r) : plain_surroundings(r);
}
#else
#define read_finish(r)
#define reflect_light plain_light
#define reflect_surroundings plain_surroundings
#endif

reflector reflector_of(clip_surface s) {
    vec3 to_eye = towards_eye();
    reflector r = reflector(from_origin(s.position), s.normal, to_eye, s.color.rgb, s.metallic,
                            s.roughness, s.occlusion, clamp(dot(s.normal, to_eye), 1e-3, 1.0));
    if (FINISH != 0u) {
        read_finish(r);
    }
    return r;
}
