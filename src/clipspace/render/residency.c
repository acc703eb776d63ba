#include "backend.h"
#include "streams.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

static bool lives(const clip_scene *scene, clip_resource_kind kind, size_t slot, uint32_t serial) {
    return scene && clip_resource_find(scene, kind, clip_handle_id(serial, (uint32_t)slot), NULL);
}

bool clip_sweep_device(clip_renderer *renderer, const clip_scene *scene) {
    clip_residency *r = &renderer->residency;
    const bool same = clip_same_scene(scene->identity, r->scene);
    if (same && scene->removals == r->removals) {
        return true;
    }
    const clip_scene *kept = same ? scene : NULL;
    clip_images_sweep(&renderer->plan.images, kept);
    for (uint32_t slot = 0; slot < r->meshes.count; slot++) {
        clip_device_mesh *mesh = &r->meshes.items[slot];
        if (mesh->serial && !lives(kept, CLIP_RESOURCE_MESH, slot, mesh->serial)) {
            if (!CLIP_PUSH(r->stale_buffers, clip_mesh_buffer(slot, false)) ||
                !CLIP_PUSH(r->stale_buffers, clip_mesh_buffer(slot, true))) {
                return false;
            }
            *mesh = (clip_device_mesh){0};
        }
    }
    for (uint32_t slot = 0; slot < r->shaders.count; slot++) {
        uint32_t *serial = &r->shaders.items[slot];
        if (*serial && !lives(kept, CLIP_RESOURCE_SHADER, slot, *serial)) {
            if (!CLIP_PUSH(r->stale_shaders, slot + 1)) {
                return false;
            }
            *serial = 0;
        }
    }
    r->scene = scene->identity;
    r->removals = scene->removals;
    return true;
}

static void release_listed(clip_renderer *renderer, clip_device_object kind,
                           clip_index_array *list) {
    while (list->count > 0) {
        renderer->backend->release(renderer, kind, list->items[--list->count]);
    }
}

static void release_stale(clip_renderer *renderer, bool every_image) {
    clip_images *images = &renderer->plan.images;
    for (uint32_t i = 1; (every_image || images->any_unwanted) && i < images->table.count; i++) {
        if (every_image || images->table.items[i].unwanted) {
            renderer->backend->release(renderer, CLIP_DEVICE_IMAGE, i);
            clip_images_forget(images, i);
        }
    }
    images->any_unwanted = false;
    release_listed(renderer, CLIP_DEVICE_BUFFER, &renderer->residency.stale_buffers);
    release_listed(renderer, CLIP_DEVICE_SHADER, &renderer->residency.stale_shaders);
}

void clip_release_contents(clip_renderer *renderer) {
    clip_residency *r = &renderer->residency;
    release_stale(renderer, true);
    for (uint32_t buffer = 0; buffer < 2 * r->meshes.count; buffer++) {
        renderer->backend->release(renderer, CLIP_DEVICE_BUFFER, buffer);
    }
    for (uint32_t slot = 0; slot < r->shaders.count; slot++) {
        renderer->backend->release(renderer, CLIP_DEVICE_SHADER, slot + 1);
    }
    renderer->plan.images.of_textures.count = r->meshes.count = r->shaders.count = 0;
}

void clip_residency_free(clip_residency *residency) {
    free(residency->meshes.items);
    free(residency->shaders.items);
    free(residency->stale_buffers.items);
    free(residency->stale_shaders.items);
    free(residency->packed.items);
}

bool clip_take_step(clip_residency *residency) {
    const bool allowed =
        residency->deadline == 0 || !residency->progressed || clip_seconds() < residency->deadline;
    residency->progressed = true;
    return allowed;
}

static bool note_shader(clip_renderer *renderer, uint32_t shader, clip_error *error) {
    clip_residency *r = &renderer->residency;
    if (shader && !CLIP_EXTEND(r->shaders, shader)) {
        return clip_out_of_memory(error, "the table of shaders");
    }
    if (shader) {
        r->shaders.items[shader - 1] =
            clip_shader_at(renderer->plan.frame->scene, shader - 1)->resource.serial;
    }
    return true;
}

// Uploads the draw's mesh. Until the levels of detail are there, the whole mesh stands in.
static bool need_geometry(clip_renderer *renderer, clip_draw *draw, clip_error *error) {
    if (!clip_upload_mesh(renderer, draw->mesh, draw->simplified, error)) {
        return false;
    }
    if (draw->simplified &&
        !renderer->residency.meshes.items[draw->mesh->resource.slot].levels_filled) {
        draw->simplified = false;
        draw->first = 0;
        draw->count = draw->mesh->desc.index_count;
    }
    return note_shader(renderer, draw->key.shader, error) &&
           note_shader(renderer, draw->key.vertex_shader, error);
}

// Whether a draw's mesh and textures are on the device, and whether any of them came there since
// the last frame in which nothing waited.
static bool is_filled(const clip_renderer *renderer, const clip_draw *draw, bool *is_new) {
    const clip_residency *r = &renderer->residency;
    const clip_device_mesh *mesh = draw->mesh ? &r->meshes.items[draw->mesh->resource.slot] : NULL;
    bool filled = !mesh || mesh->filled;
    *is_new = mesh && mesh->born > r->settled;
    for (int i = 0; i < MATERIAL_TEXTURE_COUNT; i++) {
        const uint32_t place = renderer->plan.texture_sets.items[draw->textures].bindings[i].image;
        const clip_device_image *image = &renderer->plan.images.table.items[place];
        filled = filled && image->filled;
        *is_new = *is_new || (image->texture && image->born > r->settled);
    }
    return filled;
}

bool clip_may_wait(const clip_plan *plan, uint32_t node, uint32_t level) {
    if (!(plan->frame->tuning.prepare_seconds > 0)) {
        return false;
    }
    const clip_residency *r = plan->residency;
    const clip_node_state *state = &plan->frame->scene->nodes.states[node];
    const clip_material_data *material = clip_material_at(plan->frame->scene, state->material);
    const clip_device_mesh *mesh =
        state->mesh < r->meshes.count ? &r->meshes.items[state->mesh] : NULL;
    bool ready =
        mesh && mesh->filled && mesh->born <= r->settled && (!level || mesh->levels_filled);
    const clip_index_array *places = &plan->images.of_textures;
    for (int i = 0; ready && i < MATERIAL_TEXTURE_COUNT; i++) {
        const clip_texture_data *texture =
            i < CLIP_MAP_COUNT           ? material->textures[i]
            : i == MATERIAL_TEXTURE_CUBE ? material->cube
                                         : material->finish_textures[i - MATERIAL_TEXTURE_FINISH];
        if (texture) {
            const uint32_t slot = texture->resource.slot;
            const uint32_t place = slot < places->count ? places->items[slot] : 0;
            const clip_device_image *image = &plan->images.table.items[place];
            ready = place && image->filled && image->born <= r->settled;
        }
    }
    return !ready;
}

// Another view may draw the same nodes with or without instancing, or only the untinted ones.
static clip_readiness prepare_variants(clip_renderer *renderer, const clip_scope *scope,
                                       const clip_pass *pass, const clip_draw *draw,
                                       clip_error *error) {
    const bool shared = draw->mesh && draw->mesh->resource.users >= CLIP_FEWEST_INSTANCES &&
                        !renderer->plan.frame->tuning.no_instancing;
    const uint32_t varying = shared ? FEATURE_INSTANCED | (draw->key.features & FEATURE_TINTED) : 0;
    const uint32_t flips[] = {0, FEATURE_INSTANCED, FEATURE_TINTED,
                              FEATURE_INSTANCED | FEATURE_TINTED};
    clip_readiness result = CLIP_READY;
    for (size_t i = 0; i < CLIP_COUNT(flips) && result == CLIP_READY; i++) {
        clip_pipeline_key key = draw->key;
        key.features ^= flips[i] & varying;
        result = renderer->backend->prepare_pipeline(renderer, scope, pass, &key,
                                                     renderer->residency.deadline > 0, error);
    }
    return result;
}

// Only new content waits for its pipeline: what is already in the picture must not blink.
static bool prepare_draw(clip_renderer *renderer, const clip_scope *scope, const clip_pass *pass,
                         clip_draw *draw, clip_error *error) {
    clip_frame_stats *stats = &renderer->plan.stats;
    bool is_new = false;
    const bool filled = is_filled(renderer, draw, &is_new);
    const clip_readiness pipeline =
        renderer->plan.prepare_only ? prepare_variants(renderer, scope, pass, draw, error)
        : is_new
            ? renderer->backend->prepare_pipeline(renderer, scope, pass, &draw->key, true, error)
            : CLIP_READY;
    if (!filled || pipeline == CLIP_NOT_YET) {
        const bool triangles = draw->mesh && draw->key.topology == CLIP_TRIANGLES;
        // An outline's draws were never counted.
        const bool counted = draw->mesh && draw->depth != CLIP_DEPTH_IGNORE;
        stats->waiting += draw->instance_count;
        stats->draws--;
        stats->nodes -= counted ? draw->instance_count : 0;
        const uint64_t lost =
            counted && triangles ? draw->count / 3 * (uint64_t)draw->instance_count : 0;
        stats->triangles -= lost < stats->triangles ? lost : stats->triangles;
        draw->instance_count = 0;
    }
    return pipeline != CLIP_FAILED;
}

static bool prepare_draws(clip_renderer *renderer, clip_error *error) {
    clip_plan *plan = &renderer->plan;
    for (size_t s = 0; s < plan->scopes.count; s++) {
        const clip_scope *scope = &plan->scopes.items[s];
        for (uint32_t p = 0; p < scope->pass_count; p++) {
            const clip_pass *pass = &plan->passes.items[scope->first_pass + p];
            for (uint32_t d = 0; d < pass->draw_count; d++) {
                if (!prepare_draw(renderer, scope, pass, &plan->draws.items[pass->first_draw + d],
                                  error)) {
                    return false;
                }
            }
        }
    }
    return true;
}

// For clip_renderer_prepare: every mesh, whether or not a node shows it.
static bool upload_all_meshes(clip_renderer *renderer, clip_scene *scene, clip_error *error) {
    for (uint32_t slot = 0; slot < scene->pools[CLIP_RESOURCE_MESH].slots.count; slot++) {
        clip_mesh_data *mesh = clip_mesh_at(scene, slot);
        if (mesh && !clip_upload_mesh(renderer, mesh, mesh->levels.count > 0, error)) {
            return false;
        }
        const clip_device_mesh *copy = mesh ? &renderer->residency.meshes.items[slot] : NULL;
        renderer->plan.stats.waiting +=
            copy && !(copy->filled && (copy->levels_filled || !mesh->levels.count));
    }
    return true;
}

bool clip_update_device(clip_renderer *renderer, clip_error *error) {
    clip_plan *plan = &renderer->plan;
    clip_residency *r = &renderer->residency;
    const float budget = plan->frame->tuning.prepare_seconds;
    r->deadline = budget > 0 ? clip_seconds() + budget : 0;
    r->progressed = false;
    release_stale(renderer, false);

    for (size_t i = 0; i < plan->draws.count; i++) {
        if (plan->draws.items[i].mesh && !need_geometry(renderer, &plan->draws.items[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < plan->images.needed.count; i++) {
        const uint32_t place = plan->images.needed.items[i];
        if (!clip_upload_image(renderer, place, error)) {
            return false;
        }
        plan->stats.waiting += plan->prepare_only && !plan->images.table.items[place].filled;
    }
    if ((plan->prepare_only && plan->frame->scene &&
         !upload_all_meshes(renderer, plan->frame->scene, error)) ||
        ((budget > 0 || plan->prepare_only) && !prepare_draws(renderer, error))) {
        return false;
    }
    r->settled = plan->stats.waiting == 0 ? plan->images.frame : r->settled;
    return true;
}
