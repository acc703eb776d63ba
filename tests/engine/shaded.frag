// An engine's own material that leaves the light to clip_shade.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_write_color(clip_shade(clip_read_surface()));
}
