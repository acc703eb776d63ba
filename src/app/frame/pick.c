#include "frame/pick.h"

#include "cli/json.h"
#include "state/vertex.h"

#include <stdlib.h>

enum { MOST_SURFACES = 32 };

static clip_node node_with_id(const clip_scene *scene, uint32_t id) {
    clip_node node = {0};
    do {
        node = clip_node_next(scene, node);
    } while (node.id && clip_node_index(node) + 1 != id);
    return node;
}

// Stored depth is coarse far away. If the pixel's ray hits the node within one step of the stored
// depth, the hit is the more exact position.
static void refine(clip_scene *scene, const frame_builder *builder, const clip_view *view,
                   clip_vec2 pixel, pick *found) {
    const clip_viewport viewport = viewport_of(builder, view);
    const float step = builder->setup.format == CLIP_DEPTH_D16 ? 1.5f / 65535 : 3e-7f;
    clip_ray_result ray = clip_pixel_ray(pixel, view->view_from_world, view->clip_from_view,
                                         viewport, view->convention);
    for (int i = 0; ray.ok && i < MOST_SURFACES; i++) {
        const clip_scene_hit hit =
            clip_scene_raycast_from(scene, found->origin, ray.value, view->layers);
        if (!hit.node.id) {
            return;
        }
        const clip_vec3_result window = clip_project(
            hit.world, view->view_from_world, view->clip_from_view, viewport, view->convention);
        if (hit.node.id == found->node.id && window.ok &&
            fabsf(window.value.z - found->depth) <= step) {
            found->world = hit.world;
            return;
        }
        ray.value.origin =
            clip_ray_at(ray.value, hit.distance * 1.00001f + 1e-6f * clip_vec3_length(hit.world));
    }
}

static pick locate(app_context *app, const picture *ids, uint32_t x, uint32_t y) {
    clip_scene *scene = app->state.content.scene;
    const size_t at = (size_t)y * ids->width + x;
    const clip_vec2 pixel = {(float)x + 0.5f, (float)y + 0.5f};
    const clip_view *view = view_at_pixel(&app->builder, pixel);
    const uint32_t id = clip_id_from_color(ids->colors[at]);
    if (!view || id == 0) {
        return (pick){0};
    }
    pick found = {.node = node_with_id(scene, id),
                  .origin = app->builder.camera.origin,
                  .depth = ids->depths[at]};
    found.world =
        clip_unproject(clip_v3(pixel.x, pixel.y, found.depth), view->view_from_world,
                       view->clip_from_view, viewport_of(&app->builder, view), view->convention)
            .value;
    found.name = content_node_name(&app->state.content, found.node);
    refine(scene, &app->builder, view, pixel, &found);
    found.local = clip_mat4_mul_point(
        clip_mat4_inverse_affine(node_matrix_from(scene, found.node, found.origin)), found.world);
    return found;
}

static bool begin_ids(app_context *app, app_setup setup, clip_frame *frame, clip_error *error) {
    const bool begun = app_begin_frame(app, setup, frame, error);
    frame->show = CLIP_SHOW_IDS;
    frame->tuning.level_error = 0;
    return begun;
}

bool pick_pixel(app_context *app, app_setup setup, uint32_t x, uint32_t y, pick *found,
                clip_error *error) {
    clip_frame frame;
    picture ids = {0};
    const bool drawn = begin_ids(app, setup, &frame, error) &&
                       app_draw_frame(app, &frame, false, error) &&
                       app_read_picture(app, &ids, true, error);
    *found = drawn && x < ids.width && y < ids.height ? locate(app, &ids, x, y) : (pick){0};
    app_end_frame(app);
    picture_free(&ids);
    return drawn;
}

static bool make_room(app_state *state, size_t count, clip_error *error) {
    state_deselect(state);
    state->selection.nodes = malloc(count * sizeof(clip_node));
    if (!state->selection.nodes) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the selection");
    }
    return state->selection.nodes != NULL;
}

bool select_pick(app_state *state, const pick *found, clip_error *error) {
    if (!make_room(state, 1, error)) {
        return false;
    }
    state->selection.nodes[0] = found->node;
    state->selection.has_point = found->node.id != 0;
    state->selection.count = state->selection.has_point;
    state->selection.local = found->local;
    const clip_vec3 place =
        clip_dvec3_relative(clip_dvec3_absolute(found->world, found->origin), WORLD_ORIGIN);
    state->selection.is_vertex =
        nearest_posed_vertex(state->content.scene, found->node, place, &state->selection.vertex);
    return true;
}

static int by_id(const void *a, const void *b) {
    const uint32_t first = clip_id_from_color(*(const clip_color *)a),
                   second = clip_id_from_color(*(const clip_color *)b);
    return (first > second) - (first < second);
}

static bool select_ids(app_state *state, picture *ids, clip_error *error) {
    size_t count = 1;
    for (size_t i = 1; i < picture_area(ids); i++) {
        if (by_id(&ids->colors[i], &ids->colors[count - 1]) != 0) {
            ids->colors[count++] = ids->colors[i];
        }
    }
    qsort(ids->colors, count, sizeof(clip_color), by_id);
    if (!make_room(state, count, error)) {
        return false;
    }
    for (clip_node node = {0}; (node = clip_node_next(state->content.scene, node)).id;) {
        const uint32_t id = clip_node_index(node) + 1;
        size_t low = 0;
        for (size_t high = count; high - low > 1;) {
            const size_t middle = (low + high) / 2;
            *(clip_id_from_color(ids->colors[middle]) <= id ? &low : &high) = middle;
        }
        if (clip_id_from_color(ids->colors[low]) == id) {
            state->selection.nodes[state->selection.count++] = node;
        }
    }
    return true;
}

// The pick matrix makes the rectangle the whole picture, so that all else is culled or clipped.
bool select_rectangle(app_context *app, app_setup setup, rect area, clip_error *error) {
    const clip_vec2 size = {fmaxf(roundf(area.width), 1), fmaxf(roundf(area.height), 1)};
    const clip_vec2 center = {roundf(area.x) + size.x / 2, roundf(area.y) + size.y / 2};
    clip_frame frame;
    picture ids = {0};
    bool ok = begin_ids(app, setup, &frame, error);
    const clip_view *under = ok ? view_at_pixel(&app->builder, center) : NULL;
    if (under) {
        clip_view view = *under;
        view.clip_from_view = clip_mat4_mul(
            clip_pick_matrix(center, size, viewport_of(&app->builder, under), view.convention),
            view.clip_from_view);
        view.x = view.y = 0;
        frame.width = view.width = (uint32_t)size.x;
        frame.height = view.height = (uint32_t)size.y;
        frame.views = &view;
        frame.view_count = 1;
        ok = app_draw_frame(app, &frame, false, error) &&
             picture_resize(&ids, frame.width, frame.height, false, error) &&
             clip_renderer_read_color(app->renderer, ids.colors, picture_area(&ids), error) &&
             select_ids(&app->state, &ids, error);
    }
    app_end_frame(app);
    picture_free(&ids);
    return ok;
}

cJSON *json_pick(const pick *found) {
    if (!found->node.id) {
        return cJSON_CreateNull();
    }
    cJSON *object = cJSON_CreateObject();
    json_put(object, "object", json_text(found->name.text));
    json_put(object, "index", json_number(clip_node_index(found->node)));
    json_put(object, "world", json_place(found->world, found->origin));
    json_put(object, "local", json_vec3(found->local));
    json_put(object, "depth", json_float(found->depth));
    return object;
}
