// Gives the surface the depth in the material's first parameter, wherever it really is.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    gl_FragDepth = clip_parameters().x;
    clip_write_color(clip_read_surface().color);
}
