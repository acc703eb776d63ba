// A surface whose normal leans 45 degrees up, lit as the built-in shader would light it.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_surface surface = clip_read_surface();
    surface.normal = normalize(vec3(0.0, 1.0, 1.0));
    clip_write_color(clip_shade(surface));
}
