// The resources that every shader sees, and the few lines in which Vulkan's GLSL and OpenGL's differ.
#include "interface.h"

#ifdef VULKAN
layout(constant_id = 0) const uint FEATURES = 0u;
layout(constant_id = 1) const uint FINISH = 0u;
#define FRAME_BINDING(n) set = 0, binding = n
#define MAP_BINDING(n) set = 1, binding = n
#define BLOCK_BINDING set = 2, binding = 0
#define RIG_BINDING set = 3, binding = 0
#define STREAM_BINDING set = 0, binding = BINDING_STREAM
#define PUSH_CONSTANTS push_constant
#else // The back end defines FEATURES and FINISH in front of the source.
#define FRAME_BINDING(n) binding = n
#define MAP_BINDING(n) binding = BINDING_GL_MAPS + n
#define BLOCK_BINDING binding = BINDING_GL_BLOCK
#define RIG_BINDING binding = BINDING_GL_RIG
#define STREAM_BINDING binding = 0
#define PUSH_CONSTANTS std140, binding = BINDING_GL_PUSH_CONSTANTS
#endif

#define FRAME_TEXTURE(n) FRAME_BINDING(BINDING_FRAME_TEXTURES + n)
#define HAS(feature) ((FEATURES & (feature)) != 0u)
#define HAS_FINISH(effect) ((FINISH & (effect)) != 0u)
#define OUTPUT (FEATURES >> OUTPUT_SHIFT)

layout(std140, FRAME_BINDING(BINDING_VIEW)) uniform View {
    clip_view_uniforms view;
};

layout(PUSH_CONSTANTS) uniform Push {
    clip_push_constants push;
};

vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}

vec3 decode_srgb(vec3 color) {
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}
