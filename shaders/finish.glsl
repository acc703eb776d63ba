// Private: how a material with a clip_finish reflects light. Each effect has a file of its own, and
// this one stacks them as glTF does: a clear coat, over sheen, over a highlight, over either
// diffuse or transmitted light. FINISH is a constant, so an effect that is not used costs nothing.

layout(MAP_BINDING(MATERIAL_TEXTURE_FINISH + 0)) uniform sampler2D finish_map_0;
layout(MAP_BINDING(MATERIAL_TEXTURE_FINISH + 1)) uniform sampler2D finish_map_1;
layout(MAP_BINDING(MATERIAL_TEXTURE_FINISH + 2)) uniform sampler2D finish_map_2;
layout(MAP_BINDING(MATERIAL_TEXTURE_FINISH + 3)) uniform sampler2D finish_map_3;
layout(MAP_BINDING(MATERIAL_TEXTURE_FINISH + 4)) uniform sampler2D finish_map_4;

#define HAS_FINISH_MAP(kind) HAS_FINISH(1u << (FINISH_MAPS_SHIFT + (kind)))

// The maps that a finish has fill the five slots in the order of their kinds.
int finish_slot(uint kind) {
    return bitCount((FINISH >> FINISH_MAPS_SHIFT) & ((1u << kind) - 1u));
}

// A mesh without coordinates reads the corner of a map.
vec2 finish_uv(uint kind) {
    int row = 2 * finish_slot(kind);
    return HAS(FEATURE_UVS)
               ? transformed_uv(material.finish_uv_rows[row], material.finish_uv_rows[row + 1])
               : vec2(0.0);
}

// A map that the finish lacks is white.
vec4 finish_texel(uint kind) {
    if (!HAS_FINISH_MAP(kind)) {
        return vec4(1.0);
    }
    int slot = finish_slot(kind);
    vec2 uv = finish_uv(kind);
    return slot == 0   ? texture(finish_map_0, uv)
           : slot == 1 ? texture(finish_map_1, uv)
           : slot == 2 ? texture(finish_map_2, uv)
           : slot == 3 ? texture(finish_map_3, uv)
                       : texture(finish_map_4, uv);
}

float strongest_channel(vec3 color) {
    return max(max(color.r, color.g), color.b);
}

#include "finish_specular.glsl"
#include "finish_anisotropy.glsl"
#include "finish_clearcoat.glsl"
#include "finish_iridescence.glsl"
#include "finish_sheen.glsl"
#include "finish_transmission.glsl"

// Works out all that does not depend on the light. Each effect keeps its part in a variable.
void read_finish(inout reflector r) {
    read_finish_specular(r);
    if (HAS_FINISH(FINISH_ANISOTROPY)) {
        read_finish_anisotropy(r);
    }
    if (HAS_FINISH(FINISH_CLEARCOAT)) {
        read_finish_clearcoat(r);
    }
    if (HAS_FINISH(FINISH_IRIDESCENCE)) {
        read_finish_iridescence(r);
    }
    if (HAS_FINISH(FINISH_SHEEN)) {
        read_finish_sheen(r);
    }
    finish_transmission = HAS_FINISH(FINISH_TRANSMISSION)
                              ? material.transmission.x * finish_texel(FINISH_MAP_TRANSMISSION).r
                              : 0.0;
}

// As plain_light.
vec3 finished_light(reflector r, vec3 to_light) {
    vec3 halfway = unit(r.to_eye + to_light);
    float n_l = max(dot(r.normal, to_light), 0.0), n_h = max(dot(r.normal, halfway), 0.0);
    float grazing = fresnel_weight(max(dot(r.to_eye, halfway), 0.0));
    vec3 dielectric = mix(finish_specular.rgb, finish_specular.aaa, grazing);
    vec3 metal = mix(r.albedo, vec3(1.0), grazing);
    if (HAS_FINISH(FINISH_IRIDESCENCE)) {
        dielectric = mix(dielectric, finish_film.on_dielectric, finish_film.weight);
        metal = mix(metal, finish_film.on_metal, finish_film.weight);
    }
    float highlight = HAS_FINISH(FINISH_ANISOTROPY) ? brushed_highlight(r, to_light, halfway)
                                                    : ggx_highlight(r.roughness, n_l, r.n_v, n_h);
    vec3 diffuse = r.albedo * ((1.0 - strongest_channel(dielectric)) * (1.0 - finish_transmission));
    vec3 light = mix(diffuse + dielectric * highlight, metal * highlight, r.metallic) * n_l;
    if (HAS_FINISH(FINISH_SHEEN)) {
        light = light_under_sheen(r, light, n_l, n_h);
    }
    return HAS_FINISH(FINISH_CLEARCOAT) ? light_under_clearcoat(light, to_light, halfway, grazing)
                                        : light;
}

// As plain_surroundings.
vec3 finished_surroundings(reflector r) {
    vec3 mirrored = HAS_FINISH(FINISH_ANISOTROPY)
                        ? brushed_radiance(r)
                        : surroundings_radiance(reflect(-r.to_eye, r.normal), r.roughness);
    vec3 scattered = surroundings_diffuse(r.normal);
    if (!HAS(FEATURE_ENVIRONMENT)) { // The light from the eye, as in reflect_gradient.
        scattered += 0.15 * r.n_v;
        mirrored += 0.3 * r.metallic * r.n_v * r.n_v;
    }
    vec2 share = highlight_share(r.n_v, r.roughness);
    vec3 dielectric = finish_specular.rgb * share.x + finish_specular.a * share.y;
    vec3 metal = r.albedo * share.x + share.y;
    if (HAS_FINISH(FINISH_IRIDESCENCE)) {
        float whole = share.x + share.y;
        dielectric = mix(dielectric, finish_film.on_dielectric * whole, finish_film.weight);
        metal = mix(metal, finish_film.on_metal * whole, finish_film.weight);
    }
    // In the specular-glossiness model a metal is a dielectric with a strong, coloured highlight.
    vec3 again = later_bounces(dielectric, finish_specular.rgb, share);
    vec3 beneath = r.albedo * (1.0 - strongest_channel(dielectric + again));
    vec3 light = mix(mirrored * dielectric +
                         scattered * (again + beneath * (1.0 - finish_transmission)),
                     mirrored * metal + scattered * later_bounces(metal, r.albedo, share),
                     r.metallic) * r.occlusion;
    if (HAS_FINISH(FINISH_TRANSMISSION)) {
        light += transmitted_light(r) * beneath * (finish_transmission * (1.0 - r.metallic));
    }
    if (HAS_FINISH(FINISH_SHEEN)) {
        light = surroundings_under_sheen(r, light);
    }
    return HAS_FINISH(FINISH_CLEARCOAT) ? surroundings_under_clearcoat(r, light) : light;
}
