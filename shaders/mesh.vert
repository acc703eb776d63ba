// The built-in vertex shader. vertex.glsl has both steps: local to world, and world to clip.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "vertex.glsl"

void main() {
    clip_write_vertex(clip_read_vertex());
}
