// Private: KHR_materials_iridescence, the colours of a thin film such as oil or soap. Light that is
// mirrored at its top interferes with light that has been through it. The method and the fit to the
// eye's response are from Belcour and Barla, "A Practical Extension to Microfacet Theory for the
// Modeling of Varying Iridescence".

struct finish_film_layer {
    float weight;
    vec3 on_dielectric, on_metal; // What it mirrors towards the eye, in place of Fresnel's share.
};
finish_film_layer finish_film;

// The colour of the fringes between two waves that are `path` nanometres and `shift` radians apart.
// The response of X, Y and Z to frequency is four bell curves, of which X has the first and last.
vec3 film_fringes(float path, vec3 shift) {
    const vec4 area = vec4(0.8466, 1.0002, 1.0011, 0.1539);
    const vec4 middle = vec4(1.6810e-3, 1.7953e-3, 2.2084e-3, 2.2399e-3);
    const vec4 variance = vec4(4.3278e-9, 9.3046e-9, 6.6121e-9, 4.5282e-9);
    const mat3 rgb_from_xyz =
        mat3(3.2405, -0.9693, 0.0556, -1.5371, 1.8760, -0.2040, -0.4985, 0.0416, 1.0572);
    float turn = radians(360.0) * path;
    vec4 waves = area * cos(middle * turn + shift.xyzx) * exp(-variance * turn * turn);
    return rgb_from_xyz * vec3(waves.x + waves.w, waves.yz);
}

// What a film mirrors, over a base that would mirror `head_on` without it.
vec3 film_reflectance(float ior, float thickness, float n_v, vec3 head_on) {
    float inside = sqrt(max(1.0 - (1.0 - n_v * n_v) / (ior * ior), 0.0)); // The cosine in the film.
    vec3 amplitude = sqrt(clamp(head_on, 0.0, 0.9999));
    vec3 base_ior = (1.0 + amplitude) / (1.0 - amplitude);
    vec3 top = mix(boundary_reflectance(vec3(ior), 1.0), vec3(1.0), fresnel_weight(n_v));
    vec3 bottom = mix(boundary_reflectance(base_ior, ior), vec3(1.0), fresnel_weight(inside));

    // A wave is turned over where it meets a denser medium: always at the top, and perhaps below.
    vec3 shift = radians(180.0) * (1.0 + vec3(lessThan(base_ior, vec3(ior))));
    float path = 2.0 * ior * thickness * inside;
    vec3 round_trip = clamp(top * bottom, 1e-5, 0.9999), fading = sqrt(round_trip);
    vec3 returned = (1.0 - top) * (1.0 - top) * bottom / (1.0 - round_trip);
    vec3 fringes = fading * film_fringes(path, shift) +
                   round_trip * film_fringes(2.0 * path, 2.0 * shift);
    return clamp(top + returned + 2.0 * (returned - (1.0 - top)) * fringes, 0.0, 1.0);
}

void read_finish_iridescence(reflector r) {
    vec4 film = material.iridescence;
    float thickness = mix(film.z, film.w, finish_texel(FINISH_MAP_FILM_THICKNESS).g);
    // A film that thins to nothing has no effect.
    float weight =
        film.x * finish_texel(FINISH_MAP_IRIDESCENCE).r * smoothstep(0.0, 10.0, thickness);
    finish_film = finish_film_layer(weight,
                                    film_reflectance(film.y, thickness, r.n_v, finish_specular.rgb),
                                    film_reflectance(film.y, thickness, r.n_v, r.albedo));
}
