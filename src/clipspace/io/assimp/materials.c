// Takes assimp's materials, and finds their textures within the file or beside it.
#include "assimp.h"

#include <clipspace/io/import/phong.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <assimp/scene.h>
#include <stdlib.h>
#include <string.h>

typedef struct reading {
    clip_import *import;
    const struct aiScene *scene;
    const struct aiMaterial *material;
    clip_texture_source *embedded;
} reading;

static const char *last_name(const char *path) {
    for (const char *at = path; *at; at++) {
        path = *at == '/' || *at == '\\' ? at + 1 : path;
    }
    return path;
}

// An embedded texture is named "*3", or by the file that it once was.
static uint32_t find_embedded(const struct aiScene *scene, const char *name) {
    if (*name == '*') {
        return (uint32_t)strtoul(name + 1, NULL, 10);
    }
    uint32_t found = UINT32_MAX;
    for (uint32_t i = 0; i < scene->mNumTextures; i++) {
        const char *own = scene->mTextures[i]->mFilename.data;
        if (strcmp(own, name) == 0) {
            return i;
        }
        found = clip_same_word(last_name(own), last_name(name)) ? i : found;
    }
    return found;
}

// A copy, since textures are decoded after assimp's scene is gone.
static void copy_embedded(clip_import *import, const struct aiTexture *texture,
                          clip_texture_source *out) {
    if (texture->mHeight == 0) {
        uint8_t *bytes = texture->mWidth ? clip_import_alloc(import, texture->mWidth, 1) : NULL;
        if (bytes) {
            out->encoded =
                (clip_bytes){memcpy(bytes, texture->pcData, texture->mWidth), texture->mWidth};
        }
        return;
    }
    const uint32_t side = texture->mWidth > texture->mHeight ? texture->mWidth : texture->mHeight;
    const size_t count = (size_t)texture->mWidth * texture->mHeight;
    if (clip_import_within(import, side, import->limits->max_texture_size, "pixels a side")) {
        clip_color *pixels = clip_import_alloc(import, count, sizeof *pixels);
        for (size_t i = 0; pixels && i < count; i++) {
            const struct aiTexel texel = texture->pcData[i];
            pixels[i] = (clip_color){texel.r, texel.g, texel.b, texel.a};
        }
        out->image = (clip_image){texture->mWidth, texture->mHeight, pixels};
    }
}

static clip_wrap take_wrap(enum aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Mirror                                    ? CLIP_WRAP_MIRROR
           : mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal ? CLIP_WRAP_CLAMP
                                                                              : CLIP_WRAP_REPEAT;
}

static clip_mat3 take_uv_transform(const struct aiMaterial *material, enum aiTextureType type) {
    float v[5]; // An aiUVTransform: offset, scale and rotation, with v counted from the bottom.
    unsigned count = CLIP_COUNT(v);
    if (aiGetMaterialFloatArray(material, AI_MATKEY_UVTRANSFORM(type, 0), v, &count) !=
            aiReturn_SUCCESS ||
        count != CLIP_COUNT(v)) {
        return (clip_mat3){0};
    }
    return clip_phong_uv_transform(clip_v2(v[0], v[1]), clip_v2(v[2], v[3]), v[4]);
}

// False if the material has no such texture.
static bool take_map(const reading *from, enum aiTextureType type, clip_phong_map *out) {
    struct aiString name;
    unsigned uv_set = 0;
    enum aiTextureMapMode wrap[3] = {aiTextureMapMode_Wrap};
    if (aiGetMaterialTexture(from->material, type, 0, &name, NULL, &uv_set, NULL, NULL, wrap,
                             NULL) != aiReturn_SUCCESS ||
        name.length == 0) {
        return false;
    }
    if (aiGetMaterialTextureCount(from->material, type) > 1) {
        clip_import_warn(from->import, "of layered textures, only the first is used");
    }
    const uint32_t index = find_embedded(from->scene, name.data);
    if (index < from->scene->mNumTextures) {
        clip_texture_source *copy = &from->embedded[index];
        if (!copy->encoded.data && !copy->image.pixels) {
            copy_embedded(from->import, from->scene->mTextures[index], copy);
        }
        out->source = *copy;
    } else {
        out->source.encoded = clip_texture_file(from->import, from->import->path, name.data);
    }
    clip_copy_utf8(out->source.name, sizeof out->source.name, name.data);
    out->map = (clip_map){.sampler = {.wrap_u = take_wrap(wrap[0]), .wrap_v = take_wrap(wrap[1])},
                          .uv_set = uv_set == 1,
                          .uv_transform = take_uv_transform(from->material, type)};
    return true;
}

static void take_maps(const reading *from, clip_phong *phong) {
    static const enum aiTextureType unsupported[] = {
        aiTextureType_SPECULAR, aiTextureType_SHININESS, aiTextureType_METALNESS,
        aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_DISPLACEMENT};
    if (!take_map(from, aiTextureType_DIFFUSE, &phong->diffuse_map)) {
        take_map(from, aiTextureType_BASE_COLOR, &phong->diffuse_map);
    }
    if (!take_map(from, aiTextureType_NORMALS, &phong->normal_map) &&
        !take_map(from, aiTextureType_NORMAL_CAMERA, &phong->normal_map)) {
        take_map(from, aiTextureType_HEIGHT, &phong->normal_map);
    }
    // COLLADA has one kind of bump map, which assimp always calls normals.
    phong->normal_map.source.maybe_heights = true;
    take_map(from, aiTextureType_OPACITY, &phong->opacity_map);
    if (!take_map(from, aiTextureType_EMISSIVE, &phong->emissive_map)) {
        take_map(from, aiTextureType_EMISSION_COLOR, &phong->emissive_map);
    }
    take_map(from, aiTextureType_AMBIENT_OCCLUSION, &phong->occlusion_map);
    for (size_t i = 0; i < CLIP_COUNT(unsupported); i++) {
        if (aiGetMaterialTextureCount(from->material, unsupported[i])) {
            clip_import_warn(from->import, "specular, roughness, metalness and displacement "
                                           "textures are left out in this format");
        }
    }
}

static void take_color(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index, clip_vec3 *out) {
    struct aiColor4D color;
    if (aiGetMaterialColor(material, key, type, index, &color) == aiReturn_SUCCESS) {
        *out = clip_v3(color.r, color.g, color.b);
    }
}

uint32_t clip_assimp_send_material(clip_import *import, const clip_assimp_job *job,
                                   const struct aiScene *scene, uint32_t index,
                                   clip_texture_source *embedded) {
    const struct aiMaterial *material = scene->mMaterials[index];
    struct aiString name = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    if (strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0 &&
        !aiGetMaterialTextureCount(material, aiTextureType_DIFFUSE)) {
        return 0;
    }
    clip_phong phong = clip_phong_blank();
    take_color(material, AI_MATKEY_COLOR_DIFFUSE, &phong.diffuse);
    take_color(material, AI_MATKEY_BASE_COLOR, &phong.diffuse);
    take_color(material, AI_MATKEY_COLOR_SPECULAR, &phong.specular);
    take_color(material, AI_MATKEY_COLOR_EMISSIVE, &phong.emissive);
    aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS, &phong.shininess, NULL);
    aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &phong.opacity, NULL);
    // Without a metalness, a roughness is only assimp's own guess from the shininess.
    if (aiGetMaterialFloatArray(material, AI_MATKEY_METALLIC_FACTOR, &phong.metallic, NULL) ==
        aiReturn_SUCCESS) {
        aiGetMaterialFloatArray(material, AI_MATKEY_ROUGHNESS_FACTOR, &phong.roughness, NULL);
    }
    int shading = 0, two_sided = 0;
    aiGetMaterialIntegerArray(material, AI_MATKEY_SHADING_MODEL, &shading, NULL);
    aiGetMaterialIntegerArray(material, AI_MATKEY_TWOSIDED, &two_sided, NULL);
    if (job->format == CLIP_ASSIMP_COLLADA && shading == aiShadingMode_Gouraud) { // Lambert.
        phong.specular = (clip_vec3){0};
    }
    if (job->format == CLIP_ASSIMP_COLLADA && shading == aiShadingMode_NoShading) { // Constant.
        phong.diffuse = phong.specular = (clip_vec3){0};
    }
    phong.double_sided = two_sided || !job->one_sided;
    take_maps(&(reading){import, scene, material, embedded}, &phong);
    return clip_send_phong(import, &phong);
}
