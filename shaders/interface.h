// What C and GLSL must agree on, written once and read by both compilers.
// Every member of a block is a vec4 or a mat4, so that std140 and C lay it out alike.
#ifndef CLIPSPACE_SHADERS_INTERFACE_H
#define CLIPSPACE_SHADERS_INTERFACE_H

// What a draw needs. The bits are a constant when a shader is compiled for a pipeline, so whatever
// a material does not use costs nothing.
#define FEATURE_BASE_COLOR_MAP 0x1u // The five maps, in the order of clip_map_kind.
#define FEATURE_METALLIC_ROUGHNESS_MAP 0x2u
#define FEATURE_NORMAL_MAP 0x4u
#define FEATURE_OCCLUSION_MAP 0x8u
#define FEATURE_EMISSIVE_MAP 0x10u
#define FEATURE_ANY_MAP 0x1Fu
#define FEATURE_UVS 0x20u
#define FEATURE_SECOND_UVS 0x40u
#define FEATURE_NORMALS 0x80u
#define FEATURE_COLORS 0x100u
#define FEATURE_INSTANCED 0x200u
#define FEATURE_POINTS 0x400u
#define FEATURE_MASKED 0x800u
#define FEATURE_KEEP_ALPHA 0x1000u
#define FEATURE_SHADOWS 0x2000u
#define FEATURE_FOG 0x4000u
#define FEATURE_TANGENTS 0x8000u
#define FEATURE_TINTED 0x10000u
#define FEATURE_WHITE_VERTICES 0x20000u  // Colours come from an engine's vertex shader alone.
#define FEATURE_CLIP_BY_DISCARD 0x40000u // Clip planes, where that shader writes no distances.
#define FEATURE_FLOAT_TARGET 0x80000u
#define FEATURE_CLAMP_LIGHT 0x100000u // CLIP_TONE_MAP_NONE.
#define FEATURE_POSED 0x200000u       // A skin or morph targets.
#define FEATURE_STUDIO 0x400000u
#define FEATURE_SKY 0x800000u
#define FEATURE_ENVIRONMENT 0xC00000u // Either of those two. Both at once mean a map.
#define FEATURE_NO_SUN 0x1000000u
#define FEATURE_LAMPS 0x2000000u
#define FEATURE_SPOT_SHADOWS 0x4000000u
#define FEATURE_TURNED 0x8000000u   // The environment has a rotation.
#define FEATURE_EXPOSED 0x10000000u // A float target takes the light times the exposure.

// The effects of a material's clip_finish, in a second such constant.
#define FINISH_SPECULAR 0x1u // Any other index of refraction, strength or tint than the usual.
#define FINISH_GLOSSINESS 0x2u
#define FINISH_CLEARCOAT 0x4u
#define FINISH_SHEEN 0x8u
#define FINISH_TRANSMISSION 0x10u
#define FINISH_VOLUME 0x20u
#define FINISH_IRIDESCENCE 0x40u
#define FINISH_ANISOTROPY 0x80u
#define FINISH_MAPS_SHIFT 16u // From here up, a bit for each of these maps.
#define FINISH_MAP_SPECULAR 0u
#define FINISH_MAP_SPECULAR_COLOR 1u
#define FINISH_MAP_CLEARCOAT 2u
#define FINISH_MAP_CLEARCOAT_ROUGHNESS 3u
#define FINISH_MAP_CLEARCOAT_NORMAL 4u
#define FINISH_MAP_SHEEN_COLOR 5u
#define FINISH_MAP_SHEEN_ROUGHNESS 6u
#define FINISH_MAP_TRANSMISSION 7u
#define FINISH_MAP_THICKNESS 8u
#define FINISH_MAP_IRIDESCENCE 9u
#define FINISH_MAP_FILM_THICKNESS 10u
#define FINISH_MAP_ANISOTROPY 11u

// What the fragment shader puts out, in the bits above the features.
#define OUTPUT_SHIFT 29u
#define OUTPUT_TINT 0u // Ids, outlines, and the shadow map, which keeps no colour.
#define OUTPUT_SHADED 1u
#define OUTPUT_BASE_COLOR 2u
#define OUTPUT_NORMALS 3u
#define OUTPUT_DEPTH 4u
#define OUTPUT_LINEAR_DEPTH 5u
#define OUTPUT_WIRE 6u

// The same bits in flat.frag.
#define FLAT_LINE 0u           // Backgrounds too.
#define FLAT_OVERLAY_BYTES 1u  // From a texture whose bytes arrive as they are.
#define FLAT_OVERLAY_COLORS 2u // From one that gives linear colours.
#define FLAT_TONE_MAPPED 3u
#define FLAT_ENVIRONMENT 4u

// The textures that are the same for every draw into a target.
#define FRAME_TEXTURE_SHADOW 0
#define FRAME_TEXTURE_LIGHT 1 // A float picture drawn earlier in the frame.
#define FRAME_TEXTURE_ENVIRONMENT 2
#define FRAME_TEXTURE_SPOT_SHADOWS 3
#define FRAME_TEXTURE_COUNT 4

// A material's textures: its five maps, then these. With the frame's they may number 16 at most,
// which is all that some devices allow a stage.
#define MATERIAL_TEXTURE_CUBE 5
#define MATERIAL_TEXTURE_FINISH 6 // The first of five.
#define MATERIAL_TEXTURE_COUNT 11

// Vulkan has these in set 0, a material's textures in set 1, its own block in set 2 and a
// mesh's rig in set 3.
#define BINDING_VIEW 0
#define BINDING_MATERIAL 1
#define BINDING_FRAME_TEXTURES 2
#define BINDING_STREAM (BINDING_FRAME_TEXTURES + FRAME_TEXTURE_COUNT) // As a storage buffer.

// OpenGL has no sets, and numbers buffers and textures apart. A uniform block takes the place of
// the push constants.
#define BINDING_GL_PUSH_CONSTANTS 2
#define BINDING_GL_BLOCK 3
#define BINDING_GL_RIG 1 // Among storage buffers, of which the stream is 0.
#define BINDING_GL_MAPS (BINDING_FRAME_TEXTURES + FRAME_TEXTURE_COUNT)

// A mesh's attributes are a buffer each, bound at the number of their location.
#define ATTRIBUTE_POSITION 0
#define ATTRIBUTE_NORMAL 1
#define ATTRIBUTE_UV0 2
#define ATTRIBUTE_UV1 3
#define ATTRIBUTE_COLOR 4
#define ATTRIBUTE_TANGENT 5
#define ATTRIBUTE_INSTANCE 6 // Four columns and a tint, from one buffer.

#ifdef GL_core_profile
#define clip_vec4 vec4
#define clip_mat4 mat4
#else
#include <clipspace/math/types.h>
typedef struct clip_view_uniforms clip_view_uniforms;
typedef struct clip_material_uniforms clip_material_uniforms;
typedef struct clip_instance clip_instance;
typedef struct clip_push_constants clip_push_constants;
#endif

struct clip_view_uniforms {
    clip_mat4 view_from_world;
    clip_mat4 clip_from_view;
    clip_mat4 shadow_from_world; // To the shadow map's texture coordinates and stored depth.
    clip_vec4 eye;               // Homogeneous: at infinity for an orthographic lens.
    clip_vec4 to_sun;            // w: the width in the world of the first cascade's texels.
    clip_vec4 fog;               // Its colour, and 1 / the distance at which it is complete.
    clip_vec4 depth_ramp;        // A world plane: 0 at the scene's nearest, 1 at its farthest.
    clip_vec4 clip_planes[8];
    clip_vec4 uv_from_pixel; // A scale and an offset from gl_FragCoord to 0..1 across the view.
    clip_vec4 exposure;      // x: as a factor.
    clip_vec4 origin;        // Near the camera. Every "world" position is measured from it.

    clip_vec4 cascade_depth;  // A world plane, from which depths are measured.
    clip_vec4 fade_starts[2]; // For each cascade, the depth at which it starts to fade in,
    clip_vec4 fade_rates[2];  // and 1 / how far that takes. 0 for the first and for unused ones.
    clip_vec4 cascades[8];    // An offset, and in w a scale, for shadow_from_world's linear part.
    clip_vec4 shadow_texel;   // xy: in texture coordinates.

    clip_vec4 sun; // Its illuminance over pi.
    clip_mat4 environment_from_world;
    clip_vec4 environment; // x: a factor on its light. y: a map's last level.
    clip_vec4 sky[4];      // The zenith, the horizon, the ground and the glow round the sun.

    clip_mat4 cell_from_world; // For lamps: see math/cells.h.
    clip_vec4 cells;           // Columns, rows, slices and the slice scale.
    clip_vec4 cell_lists;      // x: the row of the stream at which they start.
};

struct clip_material_uniforms {
    clip_vec4 base_color;
    clip_vec4 emissive; // w: the alpha cutoff.
    clip_vec4 factors;  // Metallic, roughness, normal scale, occlusion strength.
    clip_vec4 parameters;
    clip_vec4 uv_rows[10]; // Two rows of each map's transform; the first one's w is the UV set.
    clip_vec4 options;     // x: 1 if the normal map has no blue.

    // The rest is written only for a material with a finish.
    clip_vec4 specular;     // Its tint and strength.
    clip_vec4 clearcoat;    // Strength, roughness, normal scale, 1 if its normal map has no blue.
    clip_vec4 sheen;        // Its colour and roughness.
    clip_vec4 transmission; // Strength, thickness, index of refraction.
    clip_vec4 absorption;   // For each colour, per unit of length in the world.
    clip_vec4 iridescence;  // Strength, and the film's index, least and greatest thickness.
    clip_vec4 anisotropy;   // The cosine and sine of its rotation, and its strength.
    clip_vec4 finish_uv_rows[10];
};

struct clip_instance {
    clip_mat4 world_from_local;
    clip_vec4 tint;
};

struct clip_push_constants {
    clip_instance object; // For flat triangles, the matrix is clip_from_position.
    clip_vec4 nudge;      // xy: a shift in NDC, for outlines. zw: a pose's rows in the stream.
};

#endif
