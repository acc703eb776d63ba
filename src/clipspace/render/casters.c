// The nodes that cast shadows, for any light: choosing them, and drawing their depth.
#include "planner.h"

#include <clipspace/core/hash.h>

// A caster may be wrong by half a texel, which the bias of its shadow covers.
static uint32_t level_for(const clip_mesh_data *mesh, clip_sphere sphere, float allowed) {
    allowed *= mesh->sphere.radius / sphere.radius;
    uint32_t level = 0;
    while (level < mesh->levels.count && mesh->levels.level[level].error < allowed) {
        level++;
    }
    return level;
}

bool clip_list_casters(clip_plan *plan, clip_frustum frustum, uint8_t layers, float texel) {
    const clip_frame *frame = plan->frame;
    clip_scene *scene = frame->scene;
    for (size_t i = 0; i < CLIP_COUNT(frustum.planes); i++) {
        frustum.planes[i].d += scene->vertex_reach;
    }
    plan->items.count = 0;
    if (!clip_scene_cull(scene, &frustum, layers, &plan->visible) ||
        !CLIP_RESERVE(plan->items, plan->visible.capacity)) {
        return false;
    }
    const float allowed = fminf(frame->tuning.level_error, 1) * texel / 2;
    for (size_t i = 0; i < plan->visible.count; i++) {
        const uint32_t node = plan->visible.items[i];
        const clip_node_state *state = &scene->nodes.states[node];
        const clip_mesh_data *mesh = clip_mesh_at(scene, state->mesh);
        const clip_material_desc *material = &clip_material_at(scene, state->material)->desc;
        const clip_sphere sphere = scene->nodes.spheres[node];
        const bool solid =
            material->alpha_mode == CLIP_ALPHA_OPAQUE || material->alpha_mode == CLIP_ALPHA_MASK;
        // Glass casts no shadow, unless a map says that only some of it is glass.
        const bool clear = clip_transmits(material) &&
                           !material->finish->maps[CLIP_FINISH_MAP_TRANSMISSION].texture.id;
        if (!solid || clear || state->no_shadow || mesh->desc.topology != CLIP_TRIANGLES ||
            sphere.radius + material->vertex_reach < texel / 2) {
            continue;
        }
        const uint32_t level = level_for(mesh, sphere, allowed);
        const uint64_t order = (uint64_t)CLIP_PHASE_OPAQUE << 62 |
                               (uint64_t)(state->material & 0xFFFFFF) << 32 |
                               (uint64_t)(state->mesh & 0xFFFFFF) << 8 | level << 1 |
                               !!(state->flags & CLIP_NODE_MIRRORED);
        plan->items.items[plan->items.count++] = (clip_item){order, node, level};
    }
    return true;
}

// Where what it depends on is too much to list, any change counts.
uint64_t clip_hash_caster(const clip_scene *scene, clip_item item) {
    const clip_node_state *state = &scene->nodes.states[item.node];
    const clip_mesh_data *mesh = clip_mesh_at(scene, state->mesh);
    const clip_material_data *material = clip_material_at(scene, state->material);
    uint64_t words[12] = {clip_resource_id(&mesh->resource),
                          mesh->changes.version << 8 | item.level};
    memcpy(&words[4], &scene->nodes.worlds[item.node], sizeof(clip_mat4));
    if (material->vertex_shader || (state->flags & CLIP_NODE_POSED)) {
        words[2] = scene->revision;
    } else if (material->desc.alpha_mode == CLIP_ALPHA_MASK) {
        const clip_texture_data *map = material->textures[CLIP_MAP_BASE_COLOR];
        words[2] = material->revision ^ clip_resource_id(&material->resource) << 20;
        words[3] = (map ? map->changes.version << 9 : 0) |
                   (uint64_t)clip_color_is_set(state->tint) << 8 | state->tint.a;
    }
    uint64_t hash = CLIP_HASH_START;
    for (size_t i = 0; i < CLIP_COUNT(words); i++) {
        hash = clip_hash_word(hash, words[i]);
        hash ^= hash >> 32; // The hashes are added up, so every bit must stir the low ones too.
    }
    return hash * CLIP_HASH_START;
}

bool clip_draw_casters(clip_plan *plan, const clip_view *light, clip_view_uniforms uniforms,
                       clip_pass pass) {
    const clip_view_context context = {
        .view = light,
        .view_mirrored = clip_mat4_determinant(light->view_from_world) < 0,
        .is_shadow = true,
        .samples = 1,
    };
    const float away = clip_depth_bias_sign(light->convention);
    pass.convention = light->convention;
    pass.clear_depth = true;
    pass.bias_constant = 8 * away;
    pass.bias_slope = 1.5f * away;
    uniforms.origin = clip_direction(clip_dvec3_relative(light->origin, clip_dv3(0, 0, 0)));
    return clip_sort_items(plan) &&
           clip_add_view_uniforms(plan, uniforms, light, &pass.view_offset) &&
           clip_add_item_draws(plan, &context, 0, plan->items.count) && clip_add_pass(plan, pass);
}
