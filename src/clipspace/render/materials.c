// A material's uniforms, block and textures in the plan. Each is added once a frame, and only if a
// draw needs it.
#include "planner.h"

#include <clipspace/math/mat3.h>

bool clip_add_blank_textures(clip_plan *plan) {
    static const clip_color texels[6] = {{255, 255, 255, 255}, {255, 255, 255, 255},
                                         {255, 255, 255, 255}, {255, 255, 255, 255},
                                         {255, 255, 255, 255}, {255, 255, 255, 255}};
    clip_images *images = &plan->images;
    clip_texture_desc white = {1, 1, texels, .linear = true};
    const clip_binding flat = {.image = clip_need_own_texture(images, "white", &white, 0)};
    white.cube = true;
    const clip_binding cube = {.image = clip_need_own_texture(images, "white cube", &white, 0)};
    const clip_binding depth = {
        clip_need_target(images, "no shadow", (clip_image_shape){1, 1, .format = CLIP_PIXELS_D16}),
        CLIP_SAMPLER_AT_MOST};

    plan->blank_textures[FRAME_TEXTURE_SHADOW] = depth;
    plan->blank_textures[FRAME_TEXTURE_LIGHT] = flat;
    plan->blank_textures[FRAME_TEXTURE_ENVIRONMENT] = cube;
    plan->blank_textures[FRAME_TEXTURE_SPOT_SHADOWS] = depth;
    clip_texture_set set;
    for (int i = 0; i < MATERIAL_TEXTURE_COUNT; i++) {
        set.bindings[i] = i == MATERIAL_TEXTURE_CUBE ? cube : flat;
    }
    plan->texture_sets.count = 0;
    return flat.image && cube.image && depth.image && CLIP_PUSH(plan->texture_sets, set);
}

void clip_write_uv_rows(const clip_map *map, clip_vec4 rows[2]) {
    const clip_mat3 t = !map->texture.id || clip_mat3_is_zero(map->uv_transform)
                            ? clip_mat3_identity()
                            : map->uv_transform;
    rows[0] = clip_v4(t.m[0][0], t.m[1][0], t.m[2][0], (float)map->uv_set);
    rows[1] = clip_v4(t.m[0][1], t.m[1][1], t.m[2][1], 0);
}

static clip_material_uniforms uniforms_of(const clip_material_data *material) {
    const clip_material_desc *desc = &material->desc;
    clip_material_uniforms uniforms = {
        .base_color = desc->base_color,
        .emissive = {desc->emissive.x, desc->emissive.y, desc->emissive.z, desc->alpha_cutoff},
        .factors = {desc->metallic, desc->roughness, desc->normal_scale, desc->occlusion_strength},
        .parameters = desc->parameters,
    };
    for (size_t i = 0; i < CLIP_MAP_COUNT; i++) {
        clip_write_uv_rows(&desc->maps[i], &uniforms.uv_rows[2 * i]);
    }
    if (desc->finish) {
        clip_add_finish_uniforms(material, &uniforms);
    }
    const clip_texture_data *normal_map = material->textures[CLIP_MAP_NORMAL];
    uniforms.options.x = normal_map && normal_map->desc.format == CLIP_TEXTURE_BC5;
    return uniforms;
}

// Leaves the binding blank if there is no texture.
static bool bind(clip_plan *plan, clip_texture_data *texture, clip_sampler sampler,
                 clip_binding *binding) {
    if (texture) {
        *binding =
            (clip_binding){clip_need_texture(&plan->images, texture), clip_sampler_number(sampler)};
    }
    return binding->image != 0;
}

static bool add_textures(clip_plan *plan, const clip_material_data *material, uint32_t *place) {
    clip_texture_set set = plan->texture_sets.items[CLIP_BLANK_TEXTURES];
    bool ok = bind(plan, material->cube, CLIP_CLAMPED, &set.bindings[MATERIAL_TEXTURE_CUBE]);
    for (int i = 0; ok && i < CLIP_MAP_COUNT; i++) {
        ok = bind(plan, material->textures[i], material->desc.maps[i].sampler, &set.bindings[i]);
    }
    for (int kind = 0, slot = 0; ok && material->finish && kind < CLIP_FINISH_MAP_KINDS; kind++) {
        const clip_map *map = &material->finish->maps[kind];
        if (map->texture.id) {
            ok = bind(plan, material->finish_textures[slot], map->sampler,
                      &set.bindings[MATERIAL_TEXTURE_FINISH + slot]);
            slot++;
        }
    }
    *place = (uint32_t)plan->texture_sets.count;
    return ok && CLIP_PUSH(plan->texture_sets, set);
}

bool clip_use_material(clip_plan *plan, const clip_material_data *material, clip_draw *draw) {
    clip_planned_material *known = &plan->materials.items[material->resource.slot];
    const clip_material_desc *desc = &material->desc;
    if (known->offset == 0) {
        const clip_material_uniforms uniforms = uniforms_of(material);
        const size_t size =
            desc->finish ? sizeof uniforms : offsetof(clip_material_uniforms, specular);
        if (!clip_add_uniforms(plan, &uniforms, size, &known->offset) ||
            (desc->block &&
             !clip_add_uniforms(plan, desc->block, desc->block_size, &known->block_offset))) {
            return false;
        }
    }
    const bool textured = (draw->key.features & FEATURE_ANY_MAP) ||
                          (draw->key.finish >> FINISH_MAPS_SHIFT) ||
                          clip_has_own_shader(&draw->key);
    if (textured && known->textures == 0 && !add_textures(plan, material, &known->textures)) {
        return false;
    }
    draw->material_offset = known->offset;
    draw->block_offset = known->block_offset;
    draw->textures = textured ? known->textures : CLIP_BLANK_TEXTURES;
    return true;
}

bool clip_material_reads(const clip_material_data *material, clip_texture texture) {
    for (int i = 0; texture.id && i < CLIP_MAP_COUNT; i++) {
        if (material->desc.maps[i].texture.id == texture.id) {
            return true;
        }
    }
    for (int i = 0; texture.id && material->finish && i < CLIP_FINISH_MAP_KINDS; i++) {
        if (material->finish->maps[i].texture.id == texture.id) {
            return true;
        }
    }
    return false;
}
