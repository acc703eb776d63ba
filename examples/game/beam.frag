// A lighthouse's beam in the haze: a cone that fades along its length and towards its outline.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_surface surface = clip_read_surface();
    float facing = dot(surface.normal, normalize(clip_to_eye(surface.position)));
    float left = 1.0 - surface.uv.y;
    clip_write_color(vec4(surface.color.rgb, 0.4 * facing * facing * left * left));
}
