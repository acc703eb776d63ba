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

// The way that the camera looks through a point of NDC. It lies in the plane of all points with
// that x and in the plane of all with that y, which holds for any lens and any convention.
vec3 ray_through(vec2 ndc, float gaze_z) {
    mat4 rows = transpose(view.clip_from_view);
    vec3 ray = cross(rows[0].xyz - ndc.x * rows[3].xyz, rows[1].xyz - ndc.y * rows[3].xyz);
    return inverse(mat3(view.view_from_world)) * (ray * (gaze_z / ray.z));
}

void main() {
    gl_Position = push.object.world_from_local * position;
    v_uv = uv;
    // The overlay blends sRGB bytes as they are, which is what fonts are drawn for.
    v_color = OUTPUT == FLAT_LINE ? vec4(decode_srgb(color.rgb), color.a) : color;
    if (OUTPUT == FLAT_ENVIRONMENT) {
        v_color.xyz = ray_through(position.xy, push.nudge.x);
    }
}
