#version 450
layout(set = 0, binding = 0) uniform Frame { mat4 view_from_world, clip_from_view; };
layout(push_constant) uniform Object { mat4 world_from_local; vec4 color; };
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec3 world_normal;
layout(location = 1) out vec3 albedo;

void main() {
    gl_Position = clip_from_view * (view_from_world * (world_from_local * vec4(position, 1)));
    world_normal = mat3(world_from_local) * normal; // An uneven scale needs clip_normal_matrix.
    albedo = color.rgb;
}
