// Which nodes a pass draws, at which level of detail, and in what order.
#include "planner.h"

// What is needed to judge how large a node looks.
typedef struct measure {
    clip_vec4 eye;
    clip_vec3 origin;
    clip_vec4 w_row;       // Clip w as a function of a world point.
    float w_per_unit;      // 1 in perspective, 0 for an orthographic lens.
    float units_at_unit_w; // The world length that spans the allowed error where w is 1.
} measure;

static measure measure_for(const clip_frame *frame, const clip_view_context *context) {
    const clip_mat4 *p = &context->view->clip_from_view;
    const clip_vec4 w_row = clip_mat4_row(clip_mat4_mul(*p, context->view->view_from_world), 3);
    const float pixels = fmaxf(fabsf(p->m[0][0]) * (float)context->viewport.width,
                               fabsf(p->m[1][1]) * (float)context->viewport.height) /
                         2;
    return (measure){context->eye, clip_vec4_xyz(clip_mat4_column(context->world_from_view, 3)),
                     w_row, clip_vec3_length(clip_vec4_xyz(w_row)),
                     frame->tuning.level_error / pixels};
}

static float distance_to(const measure *m, clip_vec3 point) {
    const clip_vec3 offset = clip_vec3_sub(point, m->origin);
    return m->eye.w != 0 ? sqrtf(clip_vec3_dot(offset, offset))
                         : -clip_vec3_dot(offset, clip_vec4_xyz(m->eye));
}

// The coarsest level whose error, at the node's nearest point, is within what is allowed.
static uint32_t choose_level(const measure *m, const clip_mesh_data *mesh, clip_sphere sphere,
                             float distance) {
    const float w = clip_vec4_dot(m->w_row, clip_point(sphere.center));
    float allowed = m->units_at_unit_w * (w - sphere.radius * m->w_per_unit);
    if (m->eye.w != 0) {
        allowed *= w / distance; // Perspective stretches what lies off the axis.
    }
    allowed *= mesh->sphere.radius / sphere.radius;
    uint32_t level = 0;
    while (w > 0 && level < mesh->levels.count && mesh->levels.level[level].error < allowed) {
        level++;
    }
    return level;
}

uint32_t clip_drawn_level(const clip_frame *frame, const clip_view_context *context,
                          uint32_t node) {
    const clip_mesh_data *mesh = clip_mesh_at(frame->scene, frame->scene->nodes.states[node].mesh);
    if (mesh->levels.count == 0) {
        return 0;
    }
    const measure m = measure_for(frame, context);
    const clip_sphere sphere = frame->scene->nodes.spheres[node];
    return m.units_at_unit_w > 0 ? choose_level(&m, mesh, sphere, distance_to(&m, sphere.center))
                                 : 0;
}

// An integer that sorts as the float does.
static uint32_t sortable(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1u << 31;
}

static clip_phase phase_of(const clip_frame *frame, const clip_material_data *material) {
    const clip_alpha_mode mode =
        clip_shows_materials(frame) ? material->desc.alpha_mode : CLIP_ALPHA_OPAQUE;
    return mode == CLIP_ALPHA_BLEND    ? CLIP_PHASE_BLENDED
           : mode == CLIP_ALPHA_PORTAL ? CLIP_PHASE_PORTAL
                                       : CLIP_PHASE_OPAQUE;
}

bool clip_draws_solid(const clip_frame *frame, const clip_material_data *material) {
    return phase_of(frame, material) == CLIP_PHASE_OPAQUE &&
           material->desc.alpha_mode != CLIP_ALPHA_MASK && !material->shader &&
           !material->vertex_shader && !clip_transmits(&material->desc);
}

// Front to back by powers of two, so that hidden fragments fail the depth test early; within each,
// by state, so that like nodes meet and become one draw; and then front to back again.
static uint64_t opaque_order(const clip_node_state *state, uint32_t level, float far_side) {
    const uint64_t depth = sortable(far_side);
    return (depth >> 23) << 53 | (uint64_t)(state->material & 0xFFFF) << 37 |
           (uint64_t) !!(state->flags & CLIP_NODE_MIRRORED) << 36 |
           (uint64_t)(state->mesh & 0x1FFFF) << 19 | (uint64_t)level << 16 |
           (depth >> 15 & 0xFF) << 8;
}

// A stable radix sort, which passes over the bytes in which all items agree.
bool clip_sort_items(clip_plan *plan) {
    const size_t count = plan->items.count;
    if (!CLIP_RESERVE(plan->spare_items, plan->items.capacity)) {
        return false;
    }
    clip_item *from = plan->items.items, *to = plan->spare_items.items;
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++) {
        differing |= from[i].order ^ from[0].order;
    }
    for (int shift = 0; shift < 64; shift += 8) {
        if (!(differing >> shift & 255)) {
            continue;
        }
        uint32_t starts[257] = {0};
        for (size_t i = 0; i < count; i++) {
            starts[(from[i].order >> shift & 255) + 1]++;
        }
        for (int i = 1; i < 256; i++) {
            starts[i] += starts[i - 1];
        }
        for (size_t i = 0; i < count; i++) {
            to[starts[from[i].order >> shift & 255]++] = from[i];
        }
        clip_item *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != plan->items.items) {
        memcpy(to, from, count * sizeof *to);
    }
    return true;
}

clip_frustum clip_culling_frustum(const clip_scene *scene, const clip_view *view) {
    clip_frustum frustum =
        clip_frustum_from_view(view->view_from_world, view->clip_from_view, view->convention);
    for (size_t i = 0; i < CLIP_COUNT(frustum.planes); i++) {
        frustum.planes[i].d += scene->vertex_reach;
    }
    return frustum;
}

bool clip_list_items(clip_plan *plan, const clip_view_context *context) {
    const clip_frame *frame = plan->frame;
    const clip_view *view = context->view;
    clip_scene *scene = frame->scene;
    plan->items.count = 0;
    if (!scene) {
        return true;
    }
    const clip_frustum frustum = clip_culling_frustum(scene, view);
    const bool culls = !frame->tuning.no_culling;
    if (!(culls ? clip_list_unhidden(plan, context, &frustum)
                : clip_scene_cull(scene, NULL, view->layers, &plan->visible)) ||
        !CLIP_RESERVE(plan->items, plan->visible.capacity)) {
        return false;
    }

    const measure m = measure_for(frame, context);
    for (size_t i = 0; i < plan->visible.count; i++) {
        const uint32_t node = plan->visible.items[i];
        const clip_node_state *state = &scene->nodes.states[node];
        const clip_mesh_data *mesh = clip_mesh_at(scene, state->mesh);
        const clip_material_data *material = clip_material_at(scene, state->material);
        const clip_phase phase = phase_of(frame, material);
        if ((view->target.id && clip_material_reads(material, view->target)) ||
            (context->behind_glass && clip_transmits(&material->desc))) {
            continue;
        }
        const clip_sphere sphere = scene->nodes.spheres[node];
        const float distance = distance_to(&m, sphere.center);
        clip_item item = {.order = (uint64_t)phase << 62, .node = node};
        if (m.units_at_unit_w > 0 && mesh->levels.count > 0) {
            item.level = choose_level(&m, mesh, sphere, distance);
        }
        if (phase == CLIP_PHASE_BLENDED) {
            item.order |= (uint64_t)~sortable(distance) << 24 | node;
        } else if (!frame->tuning.no_sorting) {
            item.order |= opaque_order(state, item.level, distance + sphere.radius);
        }
        plan->items.items[plan->items.count++] = item;
    }
    return clip_sort_items(plan);
}
