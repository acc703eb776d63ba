// Private: from light, which has no upper limit, to the 0..1 of a display.

// Colours below the knee pass unchanged. Brighter ones are eased towards 1, and towards white.
vec3 neutral_curve(vec3 color) {
    const float knee = 0.7;
    float peak = max(max(color.r, color.g), max(color.b, knee));
    float eased = knee + (1.0 - knee) * (peak - knee) / (peak + 1.0 - 2.0 * knee);
    return mix(vec3(eased), color * (eased / peak), 1.0 / (1.0 + 0.2 * (peak - eased)));
}

// `exposure` is a factor. A float target keeps the light as it is, up to the most that it can hold.
vec3 tone_map(vec3 light, float exposure) {
    if (HAS(FEATURE_FLOAT_TARGET)) {
        return min(HAS(FEATURE_EXPOSED) ? light * exposure : light, 65504.0);
    }
    return HAS(FEATURE_CLAMP_LIGHT) ? min(light * exposure, 1.0) : neutral_curve(light * exposure);
}
