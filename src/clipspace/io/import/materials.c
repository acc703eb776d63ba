// Keeps the materials until their textures have been decoded, and then sends them.
#include "import.h"

#include <clipspace/math/vector.h>
#include <clipspace/scene/finish.h>

#include <math.h>

static float clamp(float value, float most) {
    return value > 0 ? fminf(value, most) : 0;
}

uint32_t clip_send_material(clip_import *import, const clip_material_desc *material) {
    const float bright = 1e6f;
    clip_material_desc safe = *material;
    const clip_vec4 color = safe.base_color;
    const clip_vec3 glow = safe.emissive;
    safe.base_color =
        clip_v4(clamp(color.x, 1), clamp(color.y, 1), clamp(color.z, 1), clamp(color.w, 1));
    safe.emissive = clip_v3(clamp(glow.x, bright), clamp(glow.y, bright), clamp(glow.z, bright));
    safe.metallic = clamp(safe.metallic, 1);
    safe.roughness = clamp(safe.roughness, 1);
    safe.occlusion_strength = clamp(safe.occlusion_strength, 1);
    safe.normal_scale = isfinite(safe.normal_scale) ? safe.normal_scale : 1;
    for (size_t kind = 0; kind < CLIP_MAP_COUNT; kind++) {
        clip_mat3 *transform = &safe.maps[kind].uv_transform;
        *transform = clip_all_finite(transform, sizeof *transform) ? *transform : (clip_mat3){0};
    }
    const bool kept = CLIP_IMPORT_PUSH(import, import->materials, safe);
    return kept ? (uint32_t)import->materials.count : 0;
}

// Without the texture that picks out the metal or the glow, the whole surface would have them.
void clip_material_drop_map(clip_material_desc *material, clip_map_kind kind) {
    material->maps[kind] = (clip_map){0};
    if (kind == CLIP_MAP_METALLIC_ROUGHNESS) {
        material->metallic = 0;
    } else if (kind == CLIP_MAP_EMISSIVE) {
        material->emissive = (clip_vec3){0};
    }
}

// The finish follows its material in the record, without the maps that could not be decoded.
static void send_record(clip_import *import, clip_material_desc material) {
    clip_finish finish = material.finish ? *material.finish : CLIP_PLAIN_FINISH;
    for (size_t kind = 0; kind < CLIP_FINISH_MAP_KINDS; kind++) {
        clip_map *map = &finish.maps[kind];
        if (!map->texture.id || !import->textures.items[map->texture.id - 1].decoded) {
            *map = (clip_map){0};
        } else if (!clip_all_finite(&map->uv_transform, sizeof map->uv_transform)) {
            map->uv_transform = (clip_mat3){0};
        }
    }
    const clip_bytes parts[] = {{(const uint8_t *)&material, sizeof material},
                                {(const uint8_t *)&finish, sizeof finish}};
    const size_t count = material.finish ? 2 : 1;
    material.finish = NULL;
    clip_send(import, CLIP_RECORD_MATERIAL, parts, count);
}

bool clip_flush_materials(clip_import *import) {
    for (size_t i = 0; i < import->materials.count && clip_import_ok(import); i++) {
        clip_material_desc *material = &import->materials.items[i];
        for (clip_map_kind kind = 0; kind < CLIP_MAP_COUNT; kind++) {
            const uint64_t number = material->maps[kind].texture.id;
            const clip_texture_source *texture =
                number ? &import->textures.items[number - 1] : NULL;
            if (texture && !texture->decoded) {
                clip_material_drop_map(material, kind);
            } else if (texture && texture->decides_alpha &&
                       material->alpha_mode == CLIP_ALPHA_OPAQUE) {
                material->alpha_mode = texture->alpha_mode;
            }
        }
        send_record(import, *material);
    }
    return clip_import_ok(import);
}

clip_material_desc clip_import_material(clip_vec3 color) {
    return (clip_material_desc){.base_color = {color.x, color.y, color.z, 1},
                                .roughness = 0.5f,
                                .normal_scale = 1,
                                .occlusion_strength = 1,
                                .alpha_cutoff = 0.5f};
}

uint32_t clip_plain_material(clip_import *import, bool double_sided, bool vertex_colors) {
    uint32_t *number = &import->plain_materials[double_sided][vertex_colors];
    if (!*number) {
        const float grey = vertex_colors ? 1 : 0.6f;
        clip_material_desc material = clip_import_material(clip_v3(grey, grey, grey));
        material.roughness = vertex_colors ? 0.8f : 0.55f;
        material.double_sided = double_sided;
        *number = clip_send_material(import, &material);
    }
    return *number;
}
