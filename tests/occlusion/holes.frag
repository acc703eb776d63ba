// Cuts stripes out of the surface.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    if (fract(gl_FragCoord.x / 8.0) < 0.5) {
        discard;
    }
    clip_write_color(clip_read_surface().color);
}
