// Moves every vertex by the last vector of a large block.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/vertex.glsl"

CLIP_BLOCK { vec4 unused[200]; vec4 color; vec4 shift; } mine;

void main() {
    clip_vertex vertex = clip_read_vertex();
    vertex.position.xyz += mine.shift.xyz;
    clip_write_vertex(vertex);
}
