// A flat sea whose normal ripples. Far off, where ripples would flicker, it is rough instead.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_surface surface = clip_read_surface();
    vec2 at = surface.position.xz;
    float time = clip_parameters().x;
    vec2 slope = sin(at * vec2(1.9, 3.3) + 1.5 * sin(0.7 * at.yx + 0.6 * time) + time);
    float calm = smoothstep(0.0, 1.5, length(fwidth(at)));
    surface.normal = normalize(vec3(slope.x, 14.0 / (1.001 - calm), slope.y));
    surface.roughness = mix(0.16, 0.24, calm);
    vec4 light = clip_shade(surface);
    light.rgb *= vec3(0.75, 0.9, 1.2) / (1.0 + 0.6 * light.r); // Bluer, and with less glare.
    clip_write_color(light);
}
