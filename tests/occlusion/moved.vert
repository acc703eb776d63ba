// Moves the mesh by the material's parameters.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/vertex.glsl"

void main() {
    clip_vertex vertex = clip_read_vertex();
    vertex.position.xyz += clip_parameters().xyz;
    clip_write_vertex(vertex);
}
