// Private: distant surfaces fade into the background.

vec3 add_fog(vec3 color) {
    if (!HAS(FEATURE_FOG)) {
        return color;
    }
    float away = length(way_to_eye(v_position)) * view.fog.w;
    return mix(color, view.fog.rgb, smoothstep(0.25, 1.0, away));
}
