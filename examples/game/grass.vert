// Turns each blade of grass to face the eye, and bends it with the wind and away from the keeper.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "clipspace/shaders/vertex.glsl"

CLIP_BLOCK {
    vec3 wind;
    float time;
    vec4 keeper;
} grass;

const vec3 ROOT = vec3(0.04, 0.13, 0.03);
const vec3 GREEN = vec3(0.2, 0.5, 0.1), DRY = vec3(0.55, 0.58, 0.16);

void main() {
    clip_vertex vertex = clip_read_vertex();
    vec3 at = vertex.position.xyz;
    float side = vertex.uv.x, height = vertex.uv.y;

    float gust = sin(2.2 * grass.time - 1.6 * dot(at, grass.wind) + sin(0.7 * at.z));
    vec2 lean = grass.wind.xz * (0.3 + 0.7 * gust) + 0.3 * sin(at.zx * 91.0);
    vec2 away = at.xz - grass.keeper.xz;
    lean += 5.0 * away * exp(-5.0 * dot(away, away));

    vec3 across = normalize(cross(vec3(0.0, 1.0, 0.0), clip_to_eye(at)));
    vertex.position.xyz += 0.028 * side * across + height * vec3(lean.x, 0.0, lean.y);
    vertex.normal.xz = vec2(0.3, -0.6) * height + 0.5 * height * lean; // Tips catch a low sun.
    float dryness = 0.5 + 0.5 * sin(0.9 * at.x + 2.0 * sin(0.6 * at.z));
    vertex.color.rgb = mix(ROOT, mix(GREEN, DRY, dryness), height / 0.4);
    clip_write_vertex(vertex);
}
