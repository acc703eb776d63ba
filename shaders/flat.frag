// The overlay reads its texture, and tone mapping the float picture. For a line, uv holds the
// pixels from its middle and to its edge. For the environment, the colour holds a direction.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"
#include "surroundings.glsl"
#include "tone_map.glsl"

layout(location = 0) noperspective in vec2 v_uv;
layout(location = 1) noperspective in vec4 v_color;
layout(location = 0) out vec4 out_color;

layout(MAP_BINDING(0)) uniform sampler2D overlay_texture;
layout(FRAME_TEXTURE(FRAME_TEXTURE_LIGHT)) uniform sampler2D float_picture;

vec3 encode_srgb(vec3 color) {
    color = clamp(color, 0.0, 1.0);
    return mix(color * 12.92, 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color));
}

void main() {
    if (OUTPUT == FLAT_TONE_MAPPED) {
        // An engine's pass may have left infinities or negative light.
        vec3 light = clamp(texelFetch(float_picture, ivec2(gl_FragCoord.xy), 0).rgb, 0.0, 65504.0);
        out_color = vec4(tone_map(light, v_uv.x), 1.0);
    } else if (OUTPUT == FLAT_ENVIRONMENT) {
        vec3 direction = unit(v_color.xyz), light = surroundings_radiance(direction, 0.0);
        if (SURROUNDINGS == FEATURE_SKY && view.sky[0].b > 0.0) { // The sun's disc.
            light += view.sun.rgb * 20.0 * smoothstep(0.9999, 0.99996, dot(direction, view.to_sun.xyz));
        }
        out_color = vec4(tone_map(light, view.exposure.x), 1.0);
    } else if (OUTPUT == FLAT_OVERLAY_BYTES) {
        out_color = v_color * texture(overlay_texture, v_uv);
    } else if (OUTPUT == FLAT_OVERLAY_COLORS) {
        vec4 texel = texture(overlay_texture, v_uv);
        out_color = v_color * vec4(encode_srgb(texel.rgb), texel.a);
    } else {
        out_color = vec4(v_color.rgb, v_color.a * clamp(v_uv.y - abs(v_uv.x), 0.0, 1.0));
    }
}
