// Private: how much a non-metal mirrors. KHR_materials_ior, KHR_materials_specular and
// KHR_materials_pbrSpecularGlossiness each say that in their own way.

vec4 finish_specular; // rgb: the share that is mirrored head on. a: the share at a grazing angle.

// What the boundary between two indices of refraction mirrors head on.
vec3 boundary_reflectance(vec3 inside, float outside) {
    vec3 amplitude = (inside - outside) / (inside + outside);
    return amplitude * amplitude;
}

void read_finish_specular(inout reflector r) {
    vec4 texel = finish_texel(FINISH_MAP_SPECULAR_COLOR);
    vec3 color = material.specular.rgb * texel.rgb;
    if (HAS_FINISH(FINISH_GLOSSINESS)) {
        r.roughness = 1.0 - (1.0 - r.roughness) * texel.a;
        finish_specular = vec4(min(color, 1.0), 1.0);
    } else {
        vec3 head_on = min(boundary_reflectance(material.transmission.zzz, 1.0) * color, 1.0);
        finish_specular =
            vec4(head_on, 1.0) * (material.specular.a * finish_texel(FINISH_MAP_SPECULAR).a);
    }
}
