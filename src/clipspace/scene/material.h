// glTF's metallic-roughness materials, and an engine's own shaders for them.
#ifndef CLIPSPACE_SCENE_MATERIAL_H
#define CLIPSPACE_SCENE_MATERIAL_H

#include <clipspace/scene/texture.h>

typedef enum clip_wrap { CLIP_WRAP_REPEAT, CLIP_WRAP_CLAMP, CLIP_WRAP_MIRROR } clip_wrap;

// CLIP_FILTER_NONE is for `mipmap` only, and reads the full-size image alone.
typedef enum clip_filter { CLIP_FILTER_LINEAR, CLIP_FILTER_NEAREST, CLIP_FILTER_NONE } clip_filter;

typedef struct clip_sampler {
    clip_wrap wrap_u, wrap_v;
    clip_filter magnify, minify, mipmap;
} clip_sampler;

// A texture, and how a material reads it.
typedef struct clip_map {
    clip_texture texture; // Null: none.
    clip_sampler sampler;
    uint32_t uv_set;        // Which of the mesh's two.
    clip_mat3 uv_transform; // A 2D affine transform of (u, v, 1). All zero: none.
    uint32_t reserved[4];
} clip_map;

typedef enum clip_map_kind {
    CLIP_MAP_BASE_COLOR,
    CLIP_MAP_METALLIC_ROUGHNESS, // Roughness in green, metalness in blue.
    CLIP_MAP_NORMAL,             // Tangent space: red points along +u, green up the image.
    CLIP_MAP_OCCLUSION,          // In red.
    CLIP_MAP_EMISSIVE,
    CLIP_MAP_COUNT,
} clip_map_kind;

typedef enum clip_alpha_mode {
    CLIP_ALPHA_OPAQUE,
    CLIP_ALPHA_MASK,  // Cut out where alpha is below `alpha_cutoff`.
    CLIP_ALPHA_BLEND, // Drawn last, back to front, node by node.
    // Blended over what earlier views drew, and hiding whatever lies behind it in its own view:
    // the surface of a mirror or a portal.
    CLIP_ALPHA_PORTAL,
} clip_alpha_mode;

// The maps of a clip_finish. Each multiplies the factor of its name, unless this says otherwise.
typedef enum clip_finish_map_kind {
    CLIP_FINISH_MAP_SPECULAR,            // In alpha.
    CLIP_FINISH_MAP_SPECULAR_COLOR,      // With `specular_glossiness`, alpha is the glossiness.
    CLIP_FINISH_MAP_CLEARCOAT,           // In red.
    CLIP_FINISH_MAP_CLEARCOAT_ROUGHNESS, // In green.
    CLIP_FINISH_MAP_CLEARCOAT_NORMAL,    // As CLIP_MAP_NORMAL, which the coat does not follow.
    CLIP_FINISH_MAP_SHEEN_COLOR,
    CLIP_FINISH_MAP_SHEEN_ROUGHNESS, // In alpha.
    CLIP_FINISH_MAP_TRANSMISSION,    // In red.
    CLIP_FINISH_MAP_THICKNESS,       // In green.
    CLIP_FINISH_MAP_IRIDESCENCE,     // In red.
    CLIP_FINISH_MAP_FILM_THICKNESS,  // Green runs from `film_thinnest` to `film_thickest`.
    CLIP_FINISH_MAP_ANISOTROPY,      // A direction in red and green, and the strength in blue.
} clip_finish_map_kind;

enum { CLIP_MAX_FINISH_MAPS = 5 }; // In one finish, as some devices have only 16 samplers.

// What glTF's material extensions add to a surface: see docs/materials.md. Start from
// clip_finish_plain(). Colours are linear, and numbers run from 0 to 1 unless this says otherwise.
typedef struct clip_finish {
    float ior;                // The index of refraction, from 1 up.
    float specular;           // The strength of a non-metal's highlight,
    clip_vec3 specular_color; // and its tint, which may exceed 1.
    // The older model: `specular_color` is itself the share of light that is mirrored head on, and
    // glossiness is 1 - roughness. `ior` and `specular` do not change the highlight.
    bool specular_glossiness;
    float clearcoat, clearcoat_roughness; // A layer of varnish.
    float clearcoat_normal_scale;         // Any number.
    clip_vec3 sheen_color;                // The glow of cloth. Black: none.
    float sheen_roughness;
    float transmission; // The share of light that goes through a non-metal, as through glass.
    float thickness;    // In the mesh's units. 0: a thin wall, which does not bend light.
    clip_vec3 attenuation_color; // What is left of white light after it has gone
    float attenuation_distance;  // this far through that thickness, in the world. 0: it keeps all.
    float iridescence;           // The colours of a thin film,
    float film_ior;              // which has this index, from 1 up,
    float film_thinnest,
        film_thickest;         // and is so many nanometres thick: the latter without a map.
    float anisotropy;          // How far highlights stretch, as on brushed metal,
    float anisotropy_rotation; // and which way: radians anticlockwise from the tangent.
    clip_map maps[16];         // By clip_finish_map_kind. Leave the others zero.
    uint32_t reserved[16];
} clip_finish;

enum { CLIP_MAX_BLOCK_SIZE = 16384 };

// Factors are linear and multiply their maps. Unlike in other descriptors a factor of zero means
// zero, so start from clip_material_plain().
typedef struct clip_material_desc {
    clip_vec4 base_color;
    float metallic, roughness;
    clip_vec3 emissive;
    float normal_scale, occlusion_strength;
    clip_alpha_mode alpha_mode;
    float alpha_cutoff;
    bool double_sided;
    bool unlit;
    clip_map maps[CLIP_MAP_COUNT];
    // The rest is for shaders of your own: see clip_shader_desc.
    clip_shader shader;        // The fragment stage. Null: the built-in one.
    clip_vec4 parameters;      // Read with clip_parameters().
    clip_shader vertex_shader; // Null: the built-in one.
    clip_texture cube;         // A cube texture, read with clip_sample_cube().
    const void *block;         // Data in GLSL's std140 layout, declared with CLIP_BLOCK.
    uint32_t block_size;       // In bytes, at most CLIP_MAX_BLOCK_SIZE.
    // How far in the world `vertex_shader` may move a vertex. Culling and shadows allow for this.
    float vertex_reach;
    const clip_finish *finish; // For our shader and for yours. It is copied. Null: none.
    uint32_t reserved[24 - sizeof(void *) / sizeof(uint32_t)];
} clip_material_desc;

// An opaque, one-sided, half-rough non-metal of a linear colour.
CLIP_API clip_material_desc clip_material_plain(clip_vec3 color);

// A finish that changes nothing, with glTF's defaults.
CLIP_API clip_finish clip_finish_plain(void);

// Adds a material. Fails on a stale texture or shader, a texture of the wrong shape, a shader for
// the wrong stage, a value outside its enum, or a finish with too many maps or a bad number.
CLIP_API clip_material clip_material_add(clip_scene *scene, const clip_material_desc *desc,
                                         clip_error *error);

// Changes a material from the next frame on. It is cheap enough to do every frame.
CLIP_API bool clip_material_set(clip_scene *scene, clip_material material,
                                const clip_material_desc *desc, clip_error *error);

// Copies a material's description out. `block` and `finish` are the scene's, valid until the
// material changes.
CLIP_API bool clip_material_get(const clip_scene *scene, clip_material material,
                                clip_material_desc *desc, clip_error *error);

// Fails while a node still uses the material.
CLIP_API bool clip_material_remove(clip_scene *scene, clip_material material, clip_error *error);

// A shader of your own. CMake's clipspace_add_shader() makes both forms from one file; a back end
// whose form is missing refuses it. Only the SPIR-V's header and stage are checked.
//
// A fragment shader is written against "clipspace/shaders/material.glsl", and is used where a frame
// shows CLIP_SHOW_SHADED. A vertex shader is written against "clipspace/shaders/vertex.glsl", and
// is used everywhere, so shadows, outlines, depth and ids follow it. Rays and bounds do not.
typedef struct clip_shader_desc {
    const uint32_t *spirv; // For Vulkan.
    size_t spirv_size;     // In bytes.
    const char *glsl;      // For OpenGL: what follows the #include of our file.
    uint32_t reserved[16];
} clip_shader_desc;

// Adds a copy of the code. It is compiled when first drawn.
CLIP_API clip_shader clip_shader_add(clip_scene *scene, const clip_shader_desc *desc,
                                     clip_error *error);

// Fails while a material still uses the shader.
CLIP_API bool clip_shader_remove(clip_scene *scene, clip_shader shader, clip_error *error);

#endif
