// An engine's own passes: the list of them, and what each is handed.
#include "backend.h"

bool clip_vulkan_add_pass(clip_renderer *renderer, clip_vulkan_place place,
                          clip_vulkan_recorder *record_pass, void *user, clip_error *error) {
    if (!clip_vk_check_is_vulkan(renderer, error)) {
        return false;
    }
    if (!record_pass || (unsigned)place > CLIP_VULKAN_AFTER_TONE_MAP) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a pass needs a function and one of the four places");
    }
    const clip_vk_engine_pass pass = {place, record_pass, .user = user};
    return CLIP_PUSH(((clip_vk_renderer *)renderer)->engine_passes, pass) ||
           clip_out_of_memory(error, "the list of passes");
}

// Removes the passes with this function and pointer; without a function, clip_vulkan_set_pass's.
static void remove_passes(clip_vk_renderer *renderer, clip_vulkan_recorder *record_pass,
                          const void *user) {
    size_t kept = 0;
    for (size_t i = 0; i < renderer->engine_passes.count; i++) {
        const clip_vk_engine_pass pass = renderer->engine_passes.items[i];
        if (record_pass ? pass.record != record_pass || pass.user != user : !pass.replaceable) {
            renderer->engine_passes.items[kept++] = pass;
        }
    }
    renderer->engine_passes.count = kept;
}

void clip_vulkan_remove_pass(clip_renderer *renderer, clip_vulkan_recorder *record_pass,
                             const void *user) {
    if (record_pass && clip_vk_check_is_vulkan(renderer, NULL)) {
        remove_passes((clip_vk_renderer *)renderer, record_pass, user);
    }
}

bool clip_vulkan_set_pass(clip_renderer *renderer, clip_vulkan_recorder *record_pass, void *user,
                          clip_error *error) {
    if (!clip_vk_check_is_vulkan(renderer, error)) {
        return false;
    }
    clip_vk_renderer *vulkan = (clip_vk_renderer *)renderer;
    remove_passes(vulkan, NULL, NULL);
    const clip_vk_engine_pass pass = {CLIP_VULKAN_AFTER_SCENE, record_pass, user, true};
    return !record_pass || CLIP_PUSH(vulkan->engine_passes, pass) ||
           clip_out_of_memory(error, "the list of passes");
}

// Describes the pass, and records the barriers or the state that it is promised.
static clip_vulkan_pass prepare(clip_vk_renderer *renderer, clip_vulkan_place place,
                                const clip_pass *within) {
    const clip_plan *plan = &renderer->base.plan;
    const clip_scope *scene = &plan->scopes.items[plan->scene_scope];
    const clip_scope *last =
        place == CLIP_VULKAN_AFTER_TONE_MAP ? &plan->scopes.items[plan->tone_map_scope] : scene;
    const clip_vk_target target = clip_vk_target_of(renderer, scene, NULL);
    clip_vulkan_pass pass = {
        .commands = renderer->flight.frame->picture.commands,
        .frame = plan->frame,
        .slot = renderer->flight.slot,
        .color_format = clip_vk_target_of(renderer, last, NULL).color,
        .depth_format = target.depth,
        .samples = target.samples,
    };
    if (place == CLIP_VULKAN_IN_SCENE) {
        pass.view = within->solids_of;
        clip_vk_record_state(&renderer->device, pass.commands, within);
    } else if (place != CLIP_VULKAN_BEFORE_SCENE) {
        clip_vk_image *color = clip_vk_image_at(renderer, last->color);
        clip_vk_image *depth = clip_vk_image_at(renderer, scene->depth);
        clip_vk_use_image(&renderer->device, pass.commands, color, CLIP_VK_DRAW_COLOR, false);
        clip_vk_use_image(&renderer->device, pass.commands, depth, CLIP_VK_SAMPLE, false);
        pass.color_image = color->handle;
        pass.color_view = clip_vk_color_view(color, last);
        pass.depth_image = depth->handle;
        pass.depth_view = depth->view;
        pass.samples = 1;
    }
    return pass;
}

bool clip_vk_record_engine_passes(clip_vk_renderer *renderer, clip_vulkan_place place,
                                  const clip_pass *pass, clip_error *error) {
    for (size_t i = 0; i < renderer->engine_passes.count; i++) {
        const clip_vk_engine_pass own = renderer->engine_passes.items[i];
        if (own.place == place) {
            const clip_vulkan_pass handed = prepare(renderer, place, pass);
            if (!own.record(own.user, &handed, error)) {
                return false;
            }
        }
    }
    return true;
}
