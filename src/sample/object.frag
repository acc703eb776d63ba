#version 450
layout(constant_id = 0) const bool ENCODE_SRGB = false;
layout(location = 0) in vec3 world_normal;
layout(location = 1) in vec3 albedo;
layout(location = 0) out vec4 pixel;

void main() {
    const vec3 n = normalize(world_normal), to_sun = normalize(vec3(-0.4, 0.8, 0.6));
    const vec3 lit = albedo * (0.2 + 0.1 * n.y + 0.9 * max(dot(n, to_sun), 0));
    const vec3 srgb = mix(12.92 * lit, 1.055 * pow(lit, vec3(1 / 2.4)) - 0.055, step(0.0031308, lit));
    pixel = vec4(ENCODE_SRGB ? srgb : lit, 1);
}
