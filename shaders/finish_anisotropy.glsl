// Private: KHR_materials_anisotropy, a surface that is rougher one way, as brushed metal is.

struct finish_brushing {
    vec3 along, across; // Highlights are stretched along the first.
    vec2 alpha;         // Roughness squared, in each of those directions.
};
finish_brushing finish_brush;

void read_finish_anisotropy(reflector r) {
    vec2 way = material.anisotropy.xy;
    float strength = material.anisotropy.z;
    vec2 uv = HAS(FEATURE_NORMAL_MAP) ? map_uv(2) : HAS(FEATURE_UVS) ? v_uvs.xy : v_position.xy;
    if (HAS_FINISH_MAP(FINISH_MAP_ANISOTROPY)) {
        vec3 texel = finish_texel(FINISH_MAP_ANISOTROPY).rgb;
        way = mat2(way.x, way.y, -way.y, way.x) * (texel.rg * 2.0 - 1.0);
        strength *= texel.b;
        uv = HAS(FEATURE_NORMAL_MAP) ? uv : finish_uv(FINISH_MAP_ANISOTROPY);
    }
    vec3 along = unit(tangent_frame(r.normal, uv) * way);
    float alpha = r.roughness * r.roughness;
    finish_brush = finish_brushing(along, cross(r.normal, along),
                                   vec2(mix(alpha, 1.0, strength * strength), alpha));
}

// As ggx_highlight, to which it comes down where both roughnesses are the same.
float brushed_highlight(reflector r, vec3 to_light, vec3 halfway) {
    vec2 alpha = max(finish_brush.alpha, 0.015);
    mat3 axes = mat3(finish_brush.along, finish_brush.across, r.normal);
    vec3 h = halfway * axes / vec3(alpha, 1.0);
    vec3 v = r.to_eye * axes * vec3(alpha, 1.0), l = to_light * axes * vec3(alpha, 1.0);
    float spread = max(dot(h, h), 1e-2), n_l = max(l.z, 0.0);
    float visibility = 0.5 / max(n_l * length(v) + r.n_v * length(l), 1e-5);
    return visibility / (alpha.x * alpha.y * spread * spread);
}

// Surroundings are blurred alike in all directions, so a streak is made of several looks at them.
// The looks tilt the normal by evenly likely slopes of GGX, and each is blurred to meet the next.
vec3 brushed_radiance(reflector r) {
    const int looks = 10;
    vec2 alpha = finish_brush.alpha;
    float stretch = sqrt(max(alpha.x * alpha.x - alpha.y * alpha.y, 0.0));
    float roughness = sqrt(max(alpha.y, 0.12 * stretch));
    vec4 sum = vec4(0.0);
    for (int i = 0; i < looks; i++) {
        float place = 0.85 * (float(2 * i + 1) / float(looks) - 1.0);
        float slope = stretch * place * inversesqrt(1.0 - place * place);
        vec3 way = reflect(-r.to_eye, unit(r.normal + finish_brush.along * slope));
        sum += vec4(surroundings_radiance(way, roughness), 1.0) * max(dot(way, r.normal), 1e-3);
    }
    return sum.rgb / sum.a;
}
