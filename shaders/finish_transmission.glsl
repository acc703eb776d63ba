// Private: KHR_materials_transmission and KHR_materials_volume. Glass shows a picture of its view
// that was drawn without any glass (see render/transmission.c): bent, blurred and tinted.

layout(FRAME_TEXTURE(FRAME_TEXTURE_LIGHT)) uniform sampler2D behind_glass;

float finish_transmission; // Of the light that enters the surface, the share that goes through.

// How many pixels from this fragment a point near it is seen. NDC runs with or against
// gl_FragCoord, which the derivatives tell in every convention.
vec2 pixels_to_point(vec3 offset) {
    vec4 here = view.clip_from_view * (view.view_from_world * vec4(v_position, 1.0));
    vec4 there = here + view.clip_from_view * (view.view_from_world * vec4(offset, 0.0));
    vec2 ndc = here.xy / here.w;
    vec2 pixel_from_ndc = 0.5 * sign(vec2(dFdx(ndc.x), dFdy(ndc.y))) / abs(view.uv_from_pixel.xy);
    return (there.xy / max(there.w, 1e-3 * here.w) - ndc) * pixel_from_ndc;
}

// The picture round a pixel, blurred over `width` pixels. Four reads hide a small level's squares.
vec3 blurred_behind_glass(vec2 pixel, float width) {
    vec2 size = vec2(textureSize(behind_glass, 0)), scale = view.uv_from_pixel.xy;
    vec2 margin = 0.5 * abs(scale);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; i++) {
        vec2 at = pixel + (vec2(i & 1, i >> 1) - 0.5) * width;
        vec2 in_view = clamp(at * scale + view.uv_from_pixel.zw, margin, 1.0 - margin);
        at = (in_view - view.uv_from_pixel.zw) / scale;
        sum += textureLod(behind_glass, at / size, log2(1.0 + width)).rgb;
    }
    return 0.25 * sum;
}

vec3 transmitted_light(reflector r) {
    float ior = material.transmission.z;
    vec2 pixel = gl_FragCoord.xy;
    vec3 kept = vec3(HAS(FEATURE_FLOAT_TARGET) ? 1.0 : 1.0 / view.exposure.x);
    if (HAS_FINISH(FINISH_VOLUME)) {
        float path = material.transmission.y * finish_texel(FINISH_MAP_THICKNESS).g * v_scale;
        pixel += pixels_to_point(refract(-r.to_eye, r.normal, 1.0 / ior) * path);
        kept *= exp(-material.absorption.rgb * path);
    }
    // A rough surface scatters only as far as it bends light: not at all with the index of air.
    float roughness = r.roughness * min(2.0 * ior - 2.0, 1.0);
    float share_of_view = (exp2(9.0 * roughness) - 1.0) / 1024.0;
    return kept * blurred_behind_glass(pixel, share_of_view / view.uv_from_pixel.x);
}
