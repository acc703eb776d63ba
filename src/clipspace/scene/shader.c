// An engine's own shaders: keeping their code, and finding out which stage each is for.
#include "store.h"

enum { SPIRV_MAGIC = 0x07230203, SPIRV_HEADER_WORDS = 5, SPIRV_OP_ENTRY_POINT = 15 };
enum { SPIRV_VERTEX = 0, SPIRV_FRAGMENT = 4, SPIRV_COMPUTE = 5 };
enum { SPIRV_OP_EXECUTION_MODE = 16, SPIRV_DEPTH_REPLACING = 12 };

// The stage of the first entry point, or CLIP_NONE. An instruction's first word holds its length
// and its opcode.
static uint32_t spirv_stage(const uint32_t *words, size_t count) {
    for (size_t i = SPIRV_HEADER_WORDS; i + 1 < count && words[i] >> 16; i += words[i] >> 16) {
        if ((words[i] & 0xFFFF) == SPIRV_OP_ENTRY_POINT) {
            return words[i + 1];
        }
    }
    return CLIP_NONE;
}

// Such a fragment shader can bring a surface in front of whatever hides its node.
static bool writes_depth(const clip_shader_desc *desc) {
    const uint32_t *words = desc->spirv;
    const size_t count = words ? desc->spirv_size / 4 : 0;
    for (size_t i = SPIRV_HEADER_WORDS; i + 2 < count && words[i] >> 16; i += words[i] >> 16) {
        if ((words[i] & 0xFFFF) == SPIRV_OP_EXECUTION_MODE &&
            words[i + 2] == SPIRV_DEPTH_REPLACING) {
            return true;
        }
    }
    return desc->glsl && strstr(desc->glsl, "gl_FragDepth");
}

static bool check_shader(const clip_shader_desc *desc, bool *is_vertex, clip_error *error) {
    const size_t size = desc->spirv_size;
    if (desc->spirv ? size < 20 || size % 4 || desc->spirv[0] != SPIRV_MAGIC : !desc->glsl) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a shader needs GLSL, or SPIR-V with its size in bytes");
    }
    if (!desc->spirv) {
        *is_vertex = strstr(desc->glsl, "clip_write_vertex") != NULL;
        return true;
    }
    const uint32_t stage = spirv_stage(desc->spirv, size / 4);
    *is_vertex = stage == SPIRV_VERTEX;
    return stage == SPIRV_VERTEX || stage == SPIRV_FRAGMENT ||
           clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                     "a material takes a vertex or a fragment shader, but this SPIR-V %s",
                     stage == SPIRV_COMPUTE ? "is a compute shader"
                     : stage == CLIP_NONE   ? "has no entry point"
                                            : "is for another stage");
}

clip_shader clip_shader_add(clip_scene *scene, const clip_shader_desc *desc, clip_error *error) {
    bool is_vertex = false;
    if (!check_shader(desc, &is_vertex, error)) {
        return (clip_shader){0};
    }
    const size_t spirv_size = desc->spirv ? desc->spirv_size : 0;
    const size_t glsl_size = desc->glsl ? strlen(desc->glsl) + 1 : 0;
    clip_resource *resource = clip_resource_create(
        scene, CLIP_RESOURCE_SHADER, sizeof(clip_shader_data) + spirv_size + glsl_size, error);
    if (resource) {
        clip_shader_data *shader = (clip_shader_data *)resource;
        char *code = (char *)(shader + 1);
        shader->is_vertex = is_vertex;
        shader->writes_depth = writes_depth(desc);
        shader->desc.spirv_size = spirv_size;
        shader->desc.spirv = desc->spirv ? memcpy(code, desc->spirv, spirv_size) : NULL;
        shader->desc.glsl = desc->glsl ? memcpy(code + spirv_size, desc->glsl, glsl_size) : NULL;
    }
    return (clip_shader){clip_resource_id(resource)};
}

bool clip_shader_remove(clip_scene *scene, clip_shader shader, clip_error *error) {
    return clip_resource_remove(scene, CLIP_RESOURCE_SHADER, shader.id, error);
}
