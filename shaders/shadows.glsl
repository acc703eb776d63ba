// Private: the sun's cascaded shadow map.

layout(FRAME_TEXTURE(FRAME_TEXTURE_SHADOW)) uniform sampler2DShadow shadow_map;

// The number of the cascade at a point. A fraction says how far it has faded into the next.
float cascade_at(vec3 position) {
    float depth = dot(view.cascade_depth, vec4(position, 1.0));
    vec4 faded = clamp((depth - view.fade_starts[0]) * view.fade_rates[0], 0.0, 1.0) +
                 clamp((depth - view.fade_starts[1]) * view.fade_rates[1], 0.0, 1.0);
    return dot(faded, vec4(1.0));
}

// The sampler's compare operation comes from the convention, so this needs to know none.
float sunlight(vec3 position, vec3 normal) {
    if (!HAS(FEATURE_SHADOWS)) {
        return 1.0;
    }
    float cascade = cascade_at(position);
    vec4 nearer = view.cascades[int(cascade)], farther = view.cascades[min(int(cascade) + 1, 7)];

    // The point is lifted off its surface by two texels, so that the surface does not shade itself.
    mat3 to_map = mat3(view.shadow_from_world);
    vec3 turned = to_map * position, lift = to_map * normal * (2.0 * view.to_sun.w);
    vec3 in_nearer = turned * nearer.w + nearer.xyz + lift;
    vec3 in_farther = turned * farther.w + farther.xyz + lift;

    // Across a seam the four taps go over to the farther cascade one by one, which costs no more.
    bvec4 over = greaterThan(vec4(fract(cascade)), vec4(0.125, 0.375, 0.625, 0.875));
    vec3 across = vec3(0.6 * view.shadow_texel.xy, 0.0), down = across * vec3(1.0, -1.0, 0.0);
    return 0.25 * (textureLod(shadow_map, (over.x ? in_farther : in_nearer) + across, 0.0) +
                   textureLod(shadow_map, (over.y ? in_farther : in_nearer) - across, 0.0) +
                   textureLod(shadow_map, (over.z ? in_farther : in_nearer) + down, 0.0) +
                   textureLod(shadow_map, (over.w ? in_farther : in_nearer) - down, 0.0));
}
