// Shows the cube texture in the direction of the parameters' xyz, at the level of their w.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_write_color(clip_sample_cube(clip_parameters().xyz, clip_parameters().w));
}
