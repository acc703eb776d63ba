// Paints with a colour from the same block as push.vert's.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

CLIP_BLOCK { vec4 unused[200]; vec4 color; vec4 shift; } mine;

void main() {
    clip_write_color(mine.color);
}
