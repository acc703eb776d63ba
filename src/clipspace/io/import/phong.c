// Turns a Phong material into a metallic-roughness one, allowing for what exporters mean by it.
#include "phong.h"

#include <clipspace/math/mat3.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <string.h>

float clip_linear_from_srgb(float encoded) {
    return encoded > 0.04045f ? powf((encoded + 0.055f) / 1.055f, 2.4f) : encoded / 12.92f;
}

clip_phong clip_phong_blank(void) {
    return (clip_phong){.diffuse = {-1, -1, -1},
                        .specular = {-1, -1, -1},
                        .shininess = -1,
                        .opacity = 1,
                        .metallic = -1,
                        .roughness = -1,
                        .normal_scale = 1};
}

clip_mat3 clip_phong_uv_transform(clip_vec2 shift, clip_vec2 scale, double radians) {
    if (shift.x == 0 && shift.y == 0 && scale.x == 1 && scale.y == 1 && radians == 0) {
        return (clip_mat3){0};
    }
    const clip_mat3 flip = clip_mat3_reflect(clip_v2(0, 1), -0.5f);
    clip_mat3 transform = clip_mat3_mul(clip_mat3_scale(scale), flip);
    transform = clip_mat3_mul(clip_mat3_rotate_about(clip_v2(0.5f, 0.5f), radians), transform);
    return clip_mat3_mul(flip, clip_mat3_mul(clip_mat3_translate(shift), transform));
}

static float brightest(clip_vec3 color) {
    return fmaxf(color.x, fmaxf(color.y, color.z));
}

// A highlight of exponent n is as wide as a microfacet one of alpha = sqrt(2 / (n + 2)), and glTF's
// roughness is the root of alpha. Without a specular colour there is no highlight at all.
static float find_roughness(const clip_phong *phong) {
    if (phong->roughness >= 0) {
        return phong->roughness;
    }
    if (brightest(phong->specular) == 0) {
        return 0.9f;
    }
    return phong->shininess >= 0 ? fminf(powf(2 / (phong->shininess + 2), 0.25f), 0.9f) : 0.6f;
}

static bool attach(clip_import *import, clip_material_desc *material, clip_map_kind kind,
                   clip_phong_map from) {
    from.source.linear = kind == CLIP_MAP_NORMAL || kind == CLIP_MAP_OCCLUSION;
    from.map.texture.id = clip_texture_request(import, from.source);
    if (from.map.texture.id) {
        material->maps[kind] = from.map;
    }
    return from.map.texture.id != 0;
}

// The opacity map becomes the colour texture's alpha, and that decides the alpha mode.
static void attach_color(clip_import *import, clip_material_desc *material,
                         const clip_phong *phong) {
    clip_phong_map color = phong->diffuse_map, opacity = phong->opacity_map;
    color.source.second = opacity.source.encoded;
    memcpy(color.source.second_name, opacity.source.name, sizeof color.source.second_name);
    color.source.decides_alpha = opacity.source.decides_alpha = opacity.source.only_opacity = true;
    if (!attach(import, material, CLIP_MAP_BASE_COLOR, color)) {
        attach(import, material, CLIP_MAP_BASE_COLOR, opacity);
        return;
    }
    // In most modellers a texture replaces the colour, and they export their default grey, or
    // black, beside it. Only a real tint is meant to multiply.
    if (phong->diffuse.x == phong->diffuse.y && phong->diffuse.y == phong->diffuse.z) {
        material->base_color = clip_v4(1, 1, 1, 1);
    }
    bool apart = color.map.uv_set != opacity.map.uv_set;
    for (int i = 0; i < 9; i++) {
        apart |= color.map.uv_transform.m[i / 3][i % 3] != opacity.map.uv_transform.m[i / 3][i % 3];
    }
    if (apart && opacity.source.encoded.data &&
        opacity.source.encoded.data != color.source.encoded.data) {
        clip_import_warn(
            import,
            "opacity map \"%s\" is placed as the colour texture is, not by its own settings",
            opacity.source.name);
    }
}

uint32_t clip_send_phong(clip_import *import, const clip_phong *phong) {
    const clip_vec3 white = {1, 1, 1}, diffuse = phong->diffuse;
    clip_material_desc material =
        clip_import_material(diffuse.x < 0 ? clip_v3(0.6f, 0.6f, 0.6f) : diffuse);
    material.metallic = fmaxf(phong->metallic, 0);
    material.roughness = find_roughness(phong);
    material.emissive = phong->emissive;
    material.normal_scale = phong->normal_scale;
    material.double_sided = phong->double_sided;

    attach_color(import, &material, phong);
    // An opacity of 0 is ignored: it comes from exporters that write transparency in that field.
    if (phong->opacity > 0 && phong->opacity < 1) {
        material.base_color.w = phong->opacity;
        material.alpha_mode = CLIP_ALPHA_BLEND;
    }
    if (attach(import, &material, CLIP_MAP_EMISSIVE, phong->emissive_map)) {
        material.emissive = brightest(material.emissive) > 0 ? material.emissive : white;
    } else if (*phong->emissive_map.source.name) {
        clip_material_drop_map(&material, CLIP_MAP_EMISSIVE);
    }
    attach(import, &material, CLIP_MAP_NORMAL, phong->normal_map);
    attach(import, &material, CLIP_MAP_OCCLUSION, phong->occlusion_map);
    return clip_send_material(import, &material);
}
