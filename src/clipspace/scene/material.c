#include "store.h"

#include <float.h>
#include <stdlib.h>

clip_material_desc clip_material_plain(clip_vec3 color) {
    return (clip_material_desc){
        .base_color = clip_point(color),
        .roughness = 0.5f,
        .normal_scale = 1,
        .occlusion_strength = 1,
        .alpha_cutoff = 0.5f,
    };
}

clip_finish clip_finish_plain(void) {
    return CLIP_PLAIN_FINISH;
}

static bool is_valid_map(const clip_map *map) {
    const clip_sampler s = map->sampler;
    return map->uv_set <= 1 && (unsigned)s.wrap_u <= CLIP_WRAP_MIRROR &&
           (unsigned)s.wrap_v <= CLIP_WRAP_MIRROR && (unsigned)s.magnify <= CLIP_FILTER_NEAREST &&
           (unsigned)s.minify <= CLIP_FILTER_NEAREST && (unsigned)s.mipmap <= CLIP_FILTER_NONE;
}

static bool find_texture(const clip_scene *scene, clip_texture texture, bool cube,
                         clip_texture_data **found, clip_error *error) {
    if (!texture.id) {
        return true;
    }
    *found =
        (clip_texture_data *)clip_resource_find(scene, CLIP_RESOURCE_TEXTURE, texture.id, error);
    return *found && ((*found)->desc.cube == cube ||
                      clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "a material's %s",
                                cube ? "`cube` must be a cube texture"
                                     : "map cannot be a cube texture: set `cube`"));
}

static bool find_shader(const clip_scene *scene, clip_shader shader, bool vertex,
                        clip_shader_data **found, clip_error *error) {
    if (!shader.id) {
        return true;
    }
    *found = (clip_shader_data *)clip_resource_find(scene, CLIP_RESOURCE_SHADER, shader.id, error);
    return *found && ((*found)->is_vertex == vertex ||
                      clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "a material's %s",
                                vertex ? "`vertex_shader` is a fragment shader: set `shader`"
                                       : "`shader` is a vertex shader: set `vertex_shader`"));
}

static bool are_within(const float *numbers, size_t count, float least, float most) {
    bool within = true;
    for (size_t i = 0; i < count; i++) {
        within = within && numbers[i] >= least && numbers[i] <= most;
    }
    return within;
}

static bool check_finish_numbers(const clip_finish *f, clip_error *error) {
    const clip_vec3 sheen = f->sheen_color, kept = f->attenuation_color, tint = f->specular_color;
    const float shares[] = {f->specular,
                            f->clearcoat,
                            f->clearcoat_roughness,
                            f->sheen_roughness,
                            f->transmission,
                            f->iridescence,
                            f->anisotropy,
                            sheen.x,
                            sheen.y,
                            sheen.z,
                            kept.x,
                            kept.y,
                            kept.z};
    const float sizes[] = {
        f->thickness, f->attenuation_distance, f->film_thinnest, f->film_thickest, tint.x, tint.y,
        tint.z};
    const float indices[] = {f->ior, f->film_ior};
    const float others[] = {f->clearcoat_normal_scale, f->anisotropy_rotation};
    const char *fault =
        !are_within(indices, CLIP_COUNT(indices), 1, FLT_MAX)
            ? "an index of refraction that is below 1 or not finite: start from clip_finish_plain()"
        : !are_within(shares, CLIP_COUNT(shares), 0, 1)
            ? "a strength, roughness or colour outside 0 to 1"
        : !are_within(sizes, CLIP_COUNT(sizes), 0, FLT_MAX)
            ? "a length or specular colour that is negative or not finite"
        : !are_within(others, CLIP_COUNT(others), -FLT_MAX, FLT_MAX)
            ? "a scale or rotation that is not finite"
            : NULL;
    return !fault ||
           clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "a material's finish has %s", fault);
}

static bool resolve_finish(const clip_scene *scene, const clip_finish *finish,
                           clip_material_data *material, clip_error *error) {
    for (size_t kind = 0, used = 0; kind < CLIP_COUNT(finish->maps); kind++) {
        const clip_map *map = &finish->maps[kind];
        if (!map->texture.id) {
            continue;
        }
        if (kind >= CLIP_FINISH_MAP_KINDS || !is_valid_map(map)) {
            return clip_fail(
                error, CLIP_ERROR_INVALID_ARGUMENT,
                "a material's finish has a map of an unknown kind, UV set, wrap or filter");
        }
        if (used == CLIP_MAX_FINISH_MAPS) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "a material's finish may have at most %d maps", CLIP_MAX_FINISH_MAPS);
        }
        if (!find_texture(scene, map->texture, false, &material->finish_textures[used++], error)) {
            return false;
        }
    }
    return check_finish_numbers(finish, error);
}

// Checks a description and looks up what it refers to, without yet counting as a user of that.
static bool resolve(const clip_scene *scene, const clip_material_desc *desc,
                    clip_material_data *material, clip_error *error) {
    *material = (clip_material_data){.desc = *desc};
    bool valid = (unsigned)desc->alpha_mode <= CLIP_ALPHA_PORTAL;
    for (int i = 0; i < CLIP_MAP_COUNT; i++) {
        valid = valid && is_valid_map(&desc->maps[i]);
        if (!find_texture(scene, desc->maps[i].texture, false, &material->textures[i], error)) {
            return false;
        }
    }
    if (!valid) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a material has an unknown alpha mode, UV set, wrap or filter");
    }
    if (!desc->block != !desc->block_size || desc->block_size > CLIP_MAX_BLOCK_SIZE) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a material's block needs data and a size of 1 to %d bytes",
                         CLIP_MAX_BLOCK_SIZE);
    }
    if (!(desc->vertex_reach >= 0) || isinf(desc->vertex_reach)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a material's vertex reach must be finite and not negative");
    }
    return (!desc->finish || resolve_finish(scene, desc->finish, material, error)) &&
           find_texture(scene, desc->cube, true, &material->cube, error) &&
           find_shader(scene, desc->shader, false, &material->shader, error) &&
           find_shader(scene, desc->vertex_shader, true, &material->vertex_shader, error);
}

// Copies the block for `next`. It uses the memory of `old`, which may be null, if that fits.
static bool keep_block(clip_material_data *next, const clip_material_data *old, clip_error *error) {
    const uint32_t size = next->desc.block_size;
    if (size == 0) {
        return true;
    }
    next->block = old && old->desc.block_size == size ? old->block : malloc(size);
    if (!next->block) {
        return clip_out_of_memory(error, "a material's block");
    }
    memmove(next->block, next->desc.block, size);
    return true;
}

// Copies the finish and the block. On failure `next` holds no memory, and `old` is as it was.
static bool keep_copies(clip_material_data *next, const clip_material_data *old,
                        clip_error *error) {
    if (next->desc.finish) {
        next->finish = malloc(sizeof *next->finish);
        if (!next->finish) {
            return clip_out_of_memory(error, "a material's finish");
        }
        *next->finish = *next->desc.finish;
        next->desc.finish = next->finish;
    }
    if (!keep_block(next, old, error)) {
        free(next->finish);
        return false;
    }
    return true;
}

static void count_use(clip_resource *resource, int change) {
    if (resource) {
        resource->users += (uint32_t)change;
    }
}

static void count_uses(const clip_material_data *material, int change) {
    for (int i = 0; i < CLIP_MAP_COUNT; i++) {
        count_use((clip_resource *)material->textures[i], change);
    }
    for (int i = 0; i < CLIP_MAX_FINISH_MAPS; i++) {
        count_use((clip_resource *)material->finish_textures[i], change);
    }
    count_use((clip_resource *)material->cube, change);
    count_use((clip_resource *)material->shader, change);
    count_use((clip_resource *)material->vertex_shader, change);
}

static void replace(clip_scene *scene, clip_material_data *material, clip_material_data with) {
    count_uses(material, -1);
    if (material->block != with.block) {
        free(material->block);
    }
    free(material->finish);
    with.resource = material->resource;
    with.revision = material->revision + 1;
    *material = with;
    material->desc.block = material->block;
    count_uses(material, 1);
    scene->vertex_reach = fmaxf(scene->vertex_reach, with.desc.vertex_reach);
    scene->had_transmission |= clip_transmits(&with.desc);
}

static clip_material_data *find(const clip_scene *scene, clip_material material,
                                clip_error *error) {
    return (clip_material_data *)clip_resource_find(scene, CLIP_RESOURCE_MATERIAL, material.id,
                                                    error);
}

// NOLINTBEGIN(clang-analyzer-unix.Malloc): it loses the block when `replace` copies the struct.
clip_material clip_material_add(clip_scene *scene, const clip_material_desc *desc,
                                clip_error *error) {
    clip_material_data resolved;
    if (!resolve(scene, desc, &resolved, error) || !keep_copies(&resolved, NULL, error)) {
        return (clip_material){0};
    }
    clip_resource *resource =
        clip_resource_create(scene, CLIP_RESOURCE_MATERIAL, sizeof resolved, error);
    if (resource) {
        replace(scene, (clip_material_data *)resource, resolved);
    } else {
        free(resolved.block);
        free(resolved.finish);
    }
    return (clip_material){clip_resource_id(resource)};
}

bool clip_material_set(clip_scene *scene, clip_material material, const clip_material_desc *desc,
                       clip_error *error) {
    clip_material_data *found = find(scene, material, error), resolved;
    if (!found || !resolve(scene, desc, &resolved, error) ||
        !keep_copies(&resolved, found, error)) {
        return false;
    }
    replace(scene, found, resolved);
    scene->revision++;
    return true;
}
// NOLINTEND(clang-analyzer-unix.Malloc)

bool clip_material_get(const clip_scene *scene, clip_material material, clip_material_desc *desc,
                       clip_error *error) {
    const clip_material_data *found = find(scene, material, error);
    if (found) {
        *desc = found->desc;
    }
    return found != NULL;
}

bool clip_material_remove(clip_scene *scene, clip_material material, clip_error *error) {
    const clip_material_data *found = find(scene, material, error);
    if (found && found->resource.users == 0) {
        count_uses(found, -1);
    }
    return found && clip_resource_remove(scene, CLIP_RESOURCE_MATERIAL, material.id, error);
}
