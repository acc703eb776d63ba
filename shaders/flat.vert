// Flat triangles: the overlay under its 2D orthographic projection, and guide lines,
// backgrounds and the tone-mapping pass, which arrive already in clip space.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"

layout(location = 0) in vec4 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;

layout(location = 0) noperspective out vec2 v_uv;
layout(location = 1) noperspective out vec4 v_color;

void main() {
    gl_Position = push.object.world_from_local * position;
    v_uv = uv;
    // The overlay blends sRGB bytes as they are, which is what fonts are drawn for.
    v_color = OUTPUT == FLAT_LINE ? vec4(decode_srgb(color.rgb), color.a) : color;
}
