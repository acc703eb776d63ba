// Shows what another view drew, at this fragment's own place in its view.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/material.glsl"

void main() {
    clip_write_color(clip_sample_map(0, clip_view_uv()));
}
