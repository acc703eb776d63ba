// The sun's shadows: fitting cascades to each camera, and telling the shaders where they are.
#include "planner.h"

#include <clipspace/math/inspect.h>

enum { LARGEST_TILE = 2048 };

// Without depth clamping, a cascade's depth range must itself reach the casters towards the sun.
static const double UNCLAMPED_REACH = 31;

void clip_forget_shadows(clip_plan *plan) {
    memset(plan->lamps.tiles, 0, sizeof plan->lamps.tiles);
    for (int i = 0; i < CLIP_SHADOW_TILES; i++) {
        plan->shadows.tiles[i].setup = 0;
    }
}

clip_pixel_rect clip_shadow_tile_rect(const clip_shadows *shadows, uint32_t tile) {
    return (clip_pixel_rect){(int32_t)(tile % shadows->columns * shadows->side),
                             (int32_t)(tile / shadows->columns * shadows->side), shadows->side,
                             shadows->side};
}

static bool same_matrix(const clip_mat4 *a, const clip_mat4 *b) {
    return clip_mat4_approx_equal(*a, *b, 0);
}

// Views that differ only in their layers or rectangle share their cascades. Null if it has none.
static const clip_shadow_camera *find_camera(const clip_shadows *shadows, const clip_view *view) {
    for (uint32_t i = 0; i < shadows->camera_count; i++) {
        const clip_view *known = shadows->cameras[i].view;
        if (known == view || (same_matrix(&known->view_from_world, &view->view_from_world) &&
                              same_matrix(&known->clip_from_view, &view->clip_from_view) &&
                              clip_dvec3_is_zero(clip_dvec3_sub(known->origin, view->origin)))) {
            return &shadows->cameras[i];
        }
    }
    return NULL;
}

// False if there are too many to have cascades each, which leaves only the main one.
static bool list_cameras(clip_shadows *shadows, const clip_frame *frame) {
    shadows->cameras[0].view = clip_main_view(frame);
    shadows->camera_count = 1;
    for (uint32_t i = 0; i < frame->view_count; i++) {
        if (find_camera(shadows, &frame->views[i])) {
            continue;
        }
        if (shadows->camera_count == CLIP_SHADOW_CAMERAS) {
            shadows->camera_count = 1;
            return false;
        }
        shadows->cameras[shadows->camera_count++].view = &frame->views[i];
    }
    return true;
}

// Returns how many tiles they take.
static uint32_t fit_cameras(clip_plan *plan, clip_vec3 to_sun) {
    const clip_frame *frame = plan->frame;
    clip_shadows *shadows = &plan->shadows;
    const bool each = list_cameras(shadows, frame);
    static const clip_mat4 singular; // Its one cascade holds the whole scene.
    uint32_t tiles = 0;
    for (uint32_t i = 0; i < shadows->camera_count; i++) {
        clip_shadow_camera *camera = &shadows->cameras[i];
        const clip_view *view = camera->view;
        const clip_box box = clip_dbox_relative(clip_scene_dbounds(frame->scene), view->origin);
        clip_cascade_desc desc = {
            .view_from_world = view->view_from_world,
            .clip_from_view = each ? view->clip_from_view : singular,
            .convention = view->convention,
            .origin = clip_dvec3_sub(view->origin, frame->scene->anchor),
            .direction = clip_vec3_negate(to_sun),
            .bounds = clip_box_grow(box, frame->scene->vertex_reach),
            .count = (CLIP_SHADOW_TILES - tiles) / (shadows->camera_count - i),
        };
        desc.convention.handedness = shadows->convention.handedness;
        camera->fit = clip_fit_cascades(&desc);
        camera->first_tile = tiles;
        tiles += camera->fit.count;
        for (uint32_t k = 0; k < camera->fit.count; k++) {
            clip_cascade *cascade = &camera->fit.cascades[k];
            // The fit measured it from the anchor. Kept maps are known by their place in the world.
            cascade->center = clip_dvec3_add(cascade->center, frame->scene->anchor);
            cascade->light.lens.z_near *= plan->api.depth_clamp ? 1 : UNCLAMPED_REACH;
        }
    }
    return tiles;
}

bool clip_plan_shadows(clip_plan *plan, clip_frame_light *light) {
    clip_shadows *shadows = &plan->shadows;
    shadows->convention = light->main.view.convention;
    const uint32_t tiles = fit_cameras(plan, clip_vec4_xyz(light->uniforms.to_sun));
    if (tiles == 0) {
        return true;
    }
    shadows->columns = tiles > 4 ? 4 : tiles > 1 ? 2 : 1;
    shadows->rows = tiles > 8 ? 4 : tiles > 2 ? 2 : 1;
    for (shadows->side = LARGEST_TILE; shadows->side * 4 > plan->images.max_size;) {
        shadows->side /= 2;
    }
    const clip_image_shape shape = {shadows->columns * shadows->side, shadows->rows * shadows->side,
                                    .format = CLIP_PIXELS_D16};
    shadows->map = clip_need_target(&plan->images, "shadow map", shape);
    light->textures[FRAME_TEXTURE_SHADOW] =
        (clip_binding){shadows->map, clip_shadow_sampler(shadows->convention)};
    light->features |= FEATURE_SHADOWS;
    bool ok = shadows->map != 0;
    for (uint32_t i = 0; i < shadows->camera_count; i++) {
        for (uint32_t k = 0; ok && k < shadows->cameras[i].fit.count; k++) {
            ok = clip_update_shadow_tile(plan, &shadows->cameras[i], k, light);
        }
    }
    return ok;
}

// From the world, measured from `origin`, to the map's texture coordinates and stored depth.
static clip_mat4 map_from_world(const clip_shadows *shadows, const clip_shadow_camera *camera,
                                uint32_t number, clip_dvec3 origin) {
    const clip_light_view *light = &camera->fit.cascades[number].light;
    const clip_pixel_rect rect = clip_shadow_tile_rect(shadows, camera->first_tile + number);
    const float width = (float)(shadows->columns * shadows->side);
    const float height = (float)(shadows->rows * shadows->side);
    const clip_viewport tile = {(float)rect.x / width, (float)rect.y / height,
                                (float)rect.width / width, (float)rect.height / height,
                                .origin = CLIP_ORIGIN_TOP_LEFT};
    return clip_mat4_mul(
        clip_viewport_matrix(tile, shadows->convention),
        clip_mat4_mul(clip_projection(light->lens, shadows->convention),
                      clip_view_rebase(light->view_from_world, camera->view->origin, origin)));
}

// All cascades face the same way, so the first one's matrix, scaled and moved, serves for each.
void clip_add_shadow_uniforms(const clip_plan *plan, const clip_view *given, clip_dvec3 origin,
                              clip_view_uniforms *uniforms) {
    const clip_shadows *shadows = &plan->shadows;
    const clip_shadow_camera *camera = find_camera(shadows, given);
    camera = camera ? camera : shadows->cameras;
    const clip_cascade *cascades = camera->fit.cascades;
    const clip_plane depth = clip_plane_rebase(camera->fit.depth, camera->view->origin, origin);
    uniforms->cascade_depth = clip_v4(depth.normal.x, depth.normal.y, depth.normal.z, depth.d);
    uniforms->shadow_texel = clip_v4(1 / (float)(shadows->columns * shadows->side),
                                     1 / (float)(shadows->rows * shadows->side), 0, 0);
    uniforms->to_sun.w = (float)(2 * cascades[0].light.lens.right / shadows->side);

    float starts[CLIP_MAX_CASCADES] = {0}, rates[CLIP_MAX_CASCADES] = {0};
    for (uint32_t i = camera->fit.count; i-- > 0;) {
        const clip_mat4 m = map_from_world(shadows, camera, i, origin);
        uniforms->cascades[i] =
            clip_v4(m.m[3][0], m.m[3][1], m.m[3][2],
                    (float)(cascades[0].light.lens.right / cascades[i].light.lens.right));
        uniforms->shadow_from_world = m;
        starts[i] = cascades[i].start;
        rates[i] = i > 0 ? 1 / (cascades[i - 1].end - cascades[i].start) : 0;
    }
    _Static_assert(sizeof starts == sizeof uniforms->fade_starts, "one for each cascade");
    memcpy(uniforms->fade_starts, starts, sizeof starts);
    memcpy(uniforms->fade_rates, rates, sizeof rates);
}
