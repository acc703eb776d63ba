// A material's clip_finish as the shaders take it: which effects it has, and their uniforms.
#include "planner.h"

#define SAME_KIND(name) ((int)CLIP_FINISH_MAP_##name == (int)FINISH_MAP_##name)
_Static_assert(SAME_KIND(SPECULAR) && SAME_KIND(SPECULAR_COLOR) && SAME_KIND(CLEARCOAT) &&
                   SAME_KIND(CLEARCOAT_ROUGHNESS) && SAME_KIND(CLEARCOAT_NORMAL) &&
                   SAME_KIND(SHEEN_COLOR) && SAME_KIND(SHEEN_ROUGHNESS) &&
                   SAME_KIND(TRANSMISSION) && SAME_KIND(THICKNESS) && SAME_KIND(IRIDESCENCE) &&
                   SAME_KIND(FILM_THICKNESS) && SAME_KIND(ANISOTROPY),
               "the shaders number the maps as material.h does");
_Static_assert(MATERIAL_TEXTURE_FINISH + CLIP_MAX_FINISH_MAPS == MATERIAL_TEXTURE_COUNT,
               "each map has a slot");

static uint32_t effects_of(const clip_finish *f) {
    const clip_vec3 tint = f->specular_color, sheen = f->sheen_color;
    const bool usual =
        f->ior == 1.5f && f->specular == 1 && tint.x == 1 && tint.y == 1 && tint.z == 1;
    return (usual ? 0 : FINISH_SPECULAR) | (f->specular_glossiness ? FINISH_GLOSSINESS : 0) |
           (f->clearcoat > 0 ? FINISH_CLEARCOAT : 0) |
           (sheen.x + sheen.y + sheen.z > 0 ? FINISH_SHEEN : 0) |
           (f->transmission > 0 ? FINISH_TRANSMISSION : 0) |
           (f->transmission > 0 && f->thickness > 0 ? FINISH_VOLUME : 0) |
           (f->iridescence > 0 ? FINISH_IRIDESCENCE : 0) |
           (f->anisotropy > 0 ? FINISH_ANISOTROPY : 0);
}

void clip_choose_finish(const clip_material_data *material, const clip_mesh_desc *mesh,
                        clip_pipeline_key *key) {
    const clip_finish *finish = material->desc.finish;
    const uint32_t uvs = mesh->uvs[0] ? FEATURE_UVS : 0;
    key->finish = effects_of(finish);
    for (uint32_t kind = 0; kind < CLIP_FINISH_MAP_KINDS; kind++) {
        const clip_map *map = &finish->maps[kind];
        if (map->texture.id) {
            key->finish |= 1u << (FINISH_MAPS_SHIFT + kind);
            key->features |= map->uv_set && mesh->uvs[1] ? FEATURE_UVS | FEATURE_SECOND_UVS : uvs;
        }
    }
    if (finish->anisotropy > 0 || finish->maps[CLIP_FINISH_MAP_CLEARCOAT_NORMAL].texture.id) {
        key->features |= uvs | (mesh->normals && mesh->tangents ? FEATURE_TANGENTS : 0);
    }
}

// By Beer's law, light that has gone a distance d keeps exp(-absorption * d) of itself.
static float absorption(float kept, float distance) {
    return distance > 0 ? fminf(-logf(fmaxf(kept, 1e-9f)) / distance, 1e30f) : 0;
}

void clip_add_finish_uniforms(const clip_material_data *material, clip_material_uniforms *out) {
    const clip_finish *f = material->desc.finish;
    const clip_vec3 tint = f->specular_color, sheen = f->sheen_color, kept = f->attenuation_color;
    const float distance = f->attenuation_distance;
    out->specular = clip_v4(tint.x, tint.y, tint.z, f->specular);
    out->clearcoat = clip_v4(f->clearcoat, f->clearcoat_roughness, f->clearcoat_normal_scale, 0);
    out->sheen = clip_v4(sheen.x, sheen.y, sheen.z, f->sheen_roughness);
    out->transmission = clip_v4(f->transmission, f->thickness, f->ior, 0);
    out->absorption = clip_v4(absorption(kept.x, distance), absorption(kept.y, distance),
                              absorption(kept.z, distance), 0);
    out->iridescence = clip_v4(f->iridescence, f->film_ior, f->film_thinnest, f->film_thickest);
    out->anisotropy =
        clip_v4(cosf(f->anisotropy_rotation), sinf(f->anisotropy_rotation), f->anisotropy, 0);
    for (size_t kind = 0, slot = 0; kind < CLIP_FINISH_MAP_KINDS; kind++) {
        if (!f->maps[kind].texture.id) {
            continue;
        }
        if (kind == CLIP_FINISH_MAP_CLEARCOAT_NORMAL) {
            out->clearcoat.w = material->finish_textures[slot]->desc.format == CLIP_TEXTURE_BC5;
        }
        clip_write_uv_rows(&f->maps[kind], &out->finish_uv_rows[2 * slot++]);
    }
}
