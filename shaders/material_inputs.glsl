// What a material gives to both of its stages. Names that start with clip_ or CLIP_ are public.
#include "common.glsl"

layout(std140, FRAME_BINDING(BINDING_MATERIAL)) uniform Material {
    clip_material_uniforms material;
};
layout(MAP_BINDING(0)) uniform sampler2D base_color_map;
layout(MAP_BINDING(1)) uniform sampler2D metallic_roughness_map;
layout(MAP_BINDING(2)) uniform sampler2D normal_map;
layout(MAP_BINDING(3)) uniform sampler2D occlusion_map;
layout(MAP_BINDING(4)) uniform sampler2D emissive_map;
layout(MAP_BINDING(MATERIAL_TEXTURE_CUBE)) uniform samplerCube cube_map;

// The material's `parameters`.
vec4 clip_parameters() {
    return material.parameters;
}

// Declares the material's `block`. Where both stages do, they must list the same members:
//     CLIP_BLOCK { vec4 wind; float time; } mine;
#define CLIP_BLOCK layout(std140, BLOCK_BINDING) uniform ClipBlock

// Reads one of the material's maps, numbered as in clip_map_kind, at coordinates of your own. A map
// that it lacks is white. A vertex shader reads the largest level.
vec4 clip_sample_map(int map, vec2 uv) {
    return map == 0   ? texture(base_color_map, uv)
           : map == 1 ? texture(metallic_roughness_map, uv)
           : map == 2 ? texture(normal_map, uv)
           : map == 3 ? texture(occlusion_map, uv)
                      : texture(emissive_map, uv);
}

// Reads the material's `cube` in a direction, at a mipmap level.
vec4 clip_sample_cube(vec3 direction, float level) {
    return textureLod(cube_map, direction, level);
}

// The way to the eye from a point that is measured from view.origin, of any length.
vec3 way_to_eye(vec3 position) {
    return view.eye.xyz - position * view.eye.w;
}
