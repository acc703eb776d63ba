// Reads glTF materials, with their textures and samplers.
#include "gltf.h"

#include <clipspace/io/images/decode.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/mat3.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

// OpenGL's numbers, which glTF uses.
enum {
    NEAREST = 9728,
    LINEAR,
    NEAREST_MIPMAP_NEAREST = 9984,
    LINEAR_MIPMAP_NEAREST,
    NEAREST_MIPMAP_LINEAR,
    REPEAT = 10497,
    CLAMP_TO_EDGE = 33071,
    MIRRORED_REPEAT = 33648,
};

static clip_wrap read_wrap(clip_gltf *gltf, const cJSON *sampler, const char *key) {
    const uint64_t mode = clip_gltf_whole(gltf, sampler, key, 0);
    if (mode && mode != REPEAT && mode != CLAMP_TO_EDGE && mode != MIRRORED_REPEAT) {
        clip_import_warn(gltf->import, "the unknown wrapping mode %u is taken as REPEAT",
                         (unsigned)mode);
    }
    return mode == CLAMP_TO_EDGE     ? CLIP_WRAP_CLAMP
           : mode == MIRRORED_REPEAT ? CLIP_WRAP_MIRROR
                                     : CLIP_WRAP_REPEAT;
}

static clip_sampler read_sampler(clip_gltf *gltf, const cJSON *texture) {
    const clip_gltf_item *item = clip_gltf_follow(gltf, texture, "sampler", CLIP_GLTF_SAMPLER);
    const cJSON *sampler = item ? item->json : NULL;
    const uint64_t small = clip_gltf_whole(gltf, sampler, "minFilter", 0);
    const bool blocky =
        small == NEAREST || small == NEAREST_MIPMAP_NEAREST || small == NEAREST_MIPMAP_LINEAR;
    const bool one_level = small == NEAREST_MIPMAP_NEAREST || small == LINEAR_MIPMAP_NEAREST;
    return (clip_sampler){.wrap_u = read_wrap(gltf, sampler, "wrapS"),
                          .wrap_v = read_wrap(gltf, sampler, "wrapT"),
                          .magnify = clip_gltf_whole(gltf, sampler, "magFilter", 0) == NEAREST
                                         ? CLIP_FILTER_NEAREST
                                         : CLIP_FILTER_LINEAR,
                          .minify = blocky ? CLIP_FILTER_NEAREST : CLIP_FILTER_LINEAR,
                          .mipmap = small == NEAREST || small == LINEAR ? CLIP_FILTER_NONE
                                    : one_level                         ? CLIP_FILTER_NEAREST
                                                                        : CLIP_FILTER_LINEAR};
}

static clip_gltf_item *find_image(clip_gltf *gltf, const cJSON *reference) {
    const clip_gltf_item *texture = clip_gltf_follow(gltf, reference, "index", CLIP_GLTF_TEXTURE);
    const cJSON *json = texture ? texture->json : NULL;
    clip_gltf_item *image = clip_gltf_follow(gltf, json, "source", CLIP_GLTF_IMAGE);
    // Without a PNG or JPEG, an extension names another format: WebP, or one that earns a warning.
    const cJSON *extension, *webp = clip_gltf_extension(json, "EXT_texture_webp");
    image = image ? image : clip_gltf_follow(gltf, webp, "source", CLIP_GLTF_IMAGE);
    cJSON_ArrayForEach (extension, clip_json_member(json, "extensions")) {
        image = image ? image : clip_gltf_follow(gltf, extension, "source", CLIP_GLTF_IMAGE);
    }
    if (texture && !image) {
        clip_import_warn(gltf->import, "texture %u has no image, and is left out", texture->index);
    }
    return image;
}

static clip_texture_source open_image(clip_gltf *gltf, clip_gltf_item *image) {
    clip_import *import = gltf->import;
    const char *uri = clip_gltf_string(gltf, image->json, "uri");
    const bool external = *uri && strncmp(uri, "data:", 5) != 0;
    if (!image->done) {
        const clip_gltf_item *view =
            clip_gltf_follow(gltf, image->json, "bufferView", CLIP_GLTF_VIEW);
        image->bytes = view       ? view->bytes
                       : external ? clip_texture_file(import, import->path, uri)
                                  : clip_gltf_data_uri(import, uri);
        image->done = true;
        if (!external && !image->bytes.data) {
            clip_import_warn(import, "image %u has no data, and is left out", image->index);
        }
    }
    clip_texture_source source = {.encoded = image->bytes};
    const char *name = external ? uri : clip_gltf_string(gltf, image->json, "name");
    if (*name) {
        clip_copy_utf8(source.name, sizeof source.name, name);
    } else {
        snprintf(source.name, sizeof source.name, "image %u", image->index);
    }
    return source;
}

// A metallic-roughness image does not use its red channel, which is the only one that an occlusion
// image uses. Two such images of one size are packed into one texture, provided that the first
// material to use either uses both.
static void pair_images(clip_gltf *gltf, const cJSON *material) {
    const cJSON *pbr = clip_json_member(material, "pbrMetallicRoughness");
    clip_gltf_item *surface = find_image(gltf, clip_json_member(pbr, "metallicRoughnessTexture"));
    clip_gltf_item *shade = find_image(gltf, clip_json_member(material, "occlusionTexture"));
    if (!surface || !shade || surface == shade || surface->done || shade->done) {
        return;
    }
    const uint32_t most = gltf->import->limits->max_texture_size;
    clip_image a, b;
    if (clip_image_measure(open_image(gltf, surface).encoded, most, &a, NULL) &&
        clip_image_measure(open_image(gltf, shade).encoded, most, &b, NULL) && a.width == b.width &&
        a.height == b.height) {
        surface->occlusion = shade;
        shade->roughness = surface;
    }
}

static uint32_t request_image(clip_gltf *gltf, clip_gltf_item *image, clip_map_kind kind) {
    if (!image) {
        return 0;
    }
    clip_gltf_item *second = kind == CLIP_MAP_METALLIC_ROUGHNESS ? image->occlusion : NULL;
    if (kind == CLIP_MAP_OCCLUSION && image->roughness) {
        second = image;
        image = image->roughness;
    }
    clip_texture_source source = open_image(gltf, image);
    source.linear = kind != CLIP_MAP_BASE_COLOR && kind != CLIP_MAP_EMISSIVE;
    if (second) {
        const clip_texture_source other = open_image(gltf, second);
        source.second = other.encoded;
        memcpy(source.second_name, other.name, sizeof other.name);
    }
    return clip_texture_request(gltf->import, source);
}

// The angle runs counter-clockwise in the image, where v points down.
static clip_mat3 read_uv_transform(clip_gltf *gltf, const cJSON *transform) {
    float offset[2] = {0, 0}, scale[2] = {1, 1};
    clip_gltf_floats(gltf, transform, "offset", offset, 2);
    clip_gltf_floats(gltf, transform, "scale", scale, 2);
    const clip_mat3 rotation = clip_mat3_rotate(-clip_gltf_number(gltf, transform, "rotation", 0));
    return clip_mat3_mul(clip_mat3_translate(clip_v2(offset[0], offset[1])),
                         clip_mat3_mul(rotation, clip_mat3_scale(clip_v2(scale[0], scale[1]))));
}

// A map with no texture yet. False if there is none to be had.
static bool read_placing(clip_gltf *gltf, const cJSON *reference, clip_map *map) {
    const clip_gltf_item *texture = clip_gltf_follow(gltf, reference, "index", CLIP_GLTF_TEXTURE);
    const cJSON *transform = clip_gltf_extension(reference, "KHR_texture_transform");
    const uint64_t uv_set = clip_gltf_whole(gltf, transform, "texCoord",
                                            clip_gltf_whole(gltf, reference, "texCoord", 0));
    if (texture && uv_set > 1) {
        clip_import_warn(gltf->import,
                         "textures beyond the second set of coordinates are left out");
    }
    if (!texture || uv_set > 1) {
        return false;
    }
    *map = (clip_map){.sampler = read_sampler(gltf, texture->json), .uv_set = (uint32_t)uv_set};
    if (transform) {
        map->uv_transform = read_uv_transform(gltf, transform);
    }
    return true;
}

clip_map clip_gltf_map(clip_gltf *gltf, const cJSON *reference, bool linear) {
    clip_map map = {0};
    if (read_placing(gltf, reference, &map)) {
        map.texture.id = request_image(gltf, find_image(gltf, reference),
                                       linear ? CLIP_MAP_NORMAL : CLIP_MAP_BASE_COLOR);
    }
    return map;
}

static void read_map(clip_gltf *gltf, const cJSON *reference, clip_map_kind kind,
                     clip_material_desc *material) {
    clip_map *map = &material->maps[kind];
    if (read_placing(gltf, reference, map)) {
        map->texture.id = request_image(gltf, find_image(gltf, reference), kind);
    }
    if (clip_json_member(reference, "index") && !map->texture.id) {
        clip_material_drop_map(material, kind);
    }
}

static clip_vec4 read_color(clip_gltf *gltf, const cJSON *object, const char *key) {
    float color[4] = {1, 1, 1, 1};
    clip_gltf_floats(gltf, object, key, color, 4);
    return clip_v4(color[0], color[1], color[2], color[3]);
}

static void read_surface(clip_gltf *gltf, const cJSON *json, clip_material_desc *material) {
    const cJSON *glossy = clip_gltf_extension(json, "KHR_materials_pbrSpecularGlossiness");
    const cJSON *pbr = clip_json_member(json, "pbrMetallicRoughness");
    if (glossy) {
        material->base_color = read_color(gltf, glossy, "diffuseFactor");
        material->roughness = 1 - clip_gltf_float(gltf, glossy, "glossinessFactor", 1);
        read_map(gltf, clip_json_member(glossy, "diffuseTexture"), CLIP_MAP_BASE_COLOR, material);
        return;
    }
    material->base_color = read_color(gltf, pbr, "baseColorFactor");
    material->metallic = clip_gltf_float(gltf, pbr, "metallicFactor", 1);
    material->roughness = clip_gltf_float(gltf, pbr, "roughnessFactor", 1);
    read_map(gltf, clip_json_member(pbr, "baseColorTexture"), CLIP_MAP_BASE_COLOR, material);
    read_map(gltf, clip_json_member(pbr, "metallicRoughnessTexture"), CLIP_MAP_METALLIC_ROUGHNESS,
             material);
}

static void read_alpha(clip_gltf *gltf, const cJSON *json, clip_material_desc *material) {
    const char *mode = clip_gltf_string(gltf, json, "alphaMode");
    material->alpha_mode = clip_same_word(mode, "MASK")    ? CLIP_ALPHA_MASK
                           : clip_same_word(mode, "BLEND") ? CLIP_ALPHA_BLEND
                                                           : CLIP_ALPHA_OPAQUE;
    if (*mode && material->alpha_mode == CLIP_ALPHA_OPAQUE && !clip_same_word(mode, "OPAQUE")) {
        clip_import_warn(gltf->import, "the unknown alphaMode \"%s\" is taken as OPAQUE", mode);
    }
    material->alpha_cutoff = clip_gltf_float(gltf, json, "alphaCutoff", 0.5f);
}

uint32_t clip_gltf_material(clip_gltf *gltf, clip_gltf_item *item) {
    item = item ? item : &gltf->default_material;
    if (item->number) {
        return item->number;
    }
    const cJSON *json = item->json;
    const cJSON *normal = clip_json_member(json, "normalTexture");
    const cJSON *occlusion = clip_json_member(json, "occlusionTexture");
    const cJSON *glow = clip_gltf_extension(json, "KHR_materials_emissive_strength");
    float emissive[3] = {0};
    clip_gltf_floats(gltf, json, "emissiveFactor", emissive, 3);

    clip_material_desc material = clip_import_material(clip_v3(1, 1, 1));
    material.emissive = clip_vec3_scale(clip_v3(emissive[0], emissive[1], emissive[2]),
                                        clip_gltf_float(gltf, glow, "emissiveStrength", 1));
    material.normal_scale = clip_gltf_float(gltf, normal, "scale", 1);
    material.occlusion_strength = clip_gltf_float(gltf, occlusion, "strength", 1);
    material.double_sided = cJSON_IsTrue(clip_json_member(json, "doubleSided"));
    material.unlit = clip_gltf_extension(json, "KHR_materials_unlit") != NULL;
    pair_images(gltf, json);
    read_surface(gltf, json, &material);
    read_alpha(gltf, json, &material);
    read_map(gltf, normal, CLIP_MAP_NORMAL, &material);
    read_map(gltf, occlusion, CLIP_MAP_OCCLUSION, &material);
    read_map(gltf, clip_json_member(json, "emissiveTexture"), CLIP_MAP_EMISSIVE, &material);
    material.finish = material.unlit ? NULL : clip_gltf_finish(gltf, json);
    item->number = clip_send_material(gltf->import, &material);
    return item->number;
}
