// An engine's own vertex shader, which knows nothing of skins.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/vertex.glsl"

void main() {
    clip_vertex vertex = clip_read_vertex();
    vertex.position.xyz += 0.1 * vertex.normal;
    clip_write_vertex(vertex);
}
