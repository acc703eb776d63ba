// Green where the surface's world position is within a metre of the material's parameters.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_surface surface = clip_read_surface();
    bool there = distance(surface.position, clip_parameters().xyz) < 1.0;
    clip_write_color(there ? vec4(0.0, 1.0, 0.0, 1.0) : vec4(1.0, 0.0, 0.0, 1.0));
}
