// Private: KHR_materials_sheen, the glow of fibres that stand up from cloth. They follow the
// "Charlie" distribution of Estevez and Kulla, and hide one another as in Neubelt and Pettineo.

struct finish_sheen_layer {
    vec3 color;
    float roughness;
    float share; // Of an even light, what white fibres send to the eye.
};
finish_sheen_layer finish_sheen;

void read_finish_sheen(reflector r) {
    // Smoother fibres would light a rim narrower than a pixel.
    float roughness = max(material.sheen.a * finish_texel(FINISH_MAP_SHEEN_ROUGHNESS).a, 0.15);
    // A least-squares fit to the logarithm of the integral of light_under_sheen's lobe.
    const mat3 fit =
        mat3(-1.3488, -0.9074, 1.1709, 0.5941, -1.0539, -1.1055, -0.0319, -0.0862, 0.0373);
    float smoothness = 1.0 / roughness;
    float share = exp2(dot(vec3(1.0, r.n_v, r.n_v * r.n_v),
                           fit * vec3(1.0, smoothness, smoothness * smoothness)));
    finish_sheen = finish_sheen_layer(material.sheen.rgb * finish_texel(FINISH_MAP_SHEEN_COLOR).rgb,
                                      roughness, min(share, 1.0));
}

float sheen_lets_through() {
    return 1.0 - strongest_channel(finish_sheen.color) * finish_sheen.share;
}

vec3 light_under_sheen(reflector r, vec3 under, float n_l, float n_h) {
    float power = 1.0 / (finish_sheen.roughness * finish_sheen.roughness);
    float fibres = (1.0 + 0.5 * power) * pow(max(1.0 - n_h * n_h, 1e-6), 0.5 * power);
    float visibility = 0.25 / (n_l + r.n_v - n_l * r.n_v);
    return under * sheen_lets_through() + finish_sheen.color * (fibres * visibility * n_l);
}

// Fibres gather light from a wide band, however smooth they are.
vec3 surroundings_under_sheen(reflector r, vec3 under) {
    vec3 seen =
        surroundings_radiance(reflect(-r.to_eye, r.normal), 0.7 + 0.3 * finish_sheen.roughness);
    return under * sheen_lets_through() +
           finish_sheen.color * seen * (finish_sheen.share * r.occlusion);
}
