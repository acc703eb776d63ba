// Private: KHR_materials_clearcoat, a layer of varnish with a roughness and a normal of its own.

struct finish_coat_layer {
    vec3 normal;
    float weight, roughness, n_v;
    float mirrored; // The share of the light that it keeps from what lies under it.
};
finish_coat_layer finish_coat;

void read_finish_clearcoat(reflector r) {
    vec3 normal = smooth_normal();
    if (HAS_FINISH_MAP(FINISH_MAP_CLEARCOAT_NORMAL)) {
        normal = bumped_normal(normal, finish_uv(FINISH_MAP_CLEARCOAT_NORMAL),
                               finish_texel(FINISH_MAP_CLEARCOAT_NORMAL).xyz,
                               material.clearcoat.w > 0.0, material.clearcoat.z);
    }
    float weight = material.clearcoat.x * finish_texel(FINISH_MAP_CLEARCOAT).r;
    float roughness = material.clearcoat.y * finish_texel(FINISH_MAP_CLEARCOAT_ROUGHNESS).g;
    float n_v = clamp(dot(normal, r.to_eye), 1e-3, 1.0);
    vec2 share = highlight_share(n_v, roughness);
    finish_coat =
        finish_coat_layer(normal, weight, roughness, n_v, weight * (0.04 * share.x + share.y));
}

vec3 light_under_clearcoat(vec3 under, vec3 to_light, vec3 halfway, float grazing) {
    float n_l = max(dot(finish_coat.normal, to_light), 0.0);
    float highlight = ggx_highlight(finish_coat.roughness, n_l, finish_coat.n_v,
                                    max(dot(finish_coat.normal, halfway), 0.0));
    return under * (1.0 - finish_coat.mirrored) +
           finish_coat.weight * mix(0.04, 1.0, grazing) * highlight * n_l;
}

vec3 surroundings_under_clearcoat(reflector r, vec3 under) {
    vec3 seen =
        surroundings_radiance(reflect(-r.to_eye, finish_coat.normal), finish_coat.roughness);
    return mix(under, seen * r.occlusion, finish_coat.mirrored);
}
