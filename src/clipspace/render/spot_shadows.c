// The shadows of spot lights. Each has a tile of one depth image, which is drawn again only when
// the lamp, or something that it shines on, has changed.
#include "planner.h"

#include <clipspace/core/hash.h>
#include <clipspace/math/view.h>

enum { MAP_SIDE = 2048 };

// A wider cone would spend all its texels on its rim. Beyond this it casts no shadows.
static const double WIDEST = 75 * CLIP_PI / 180;

static bool asks_for_shadows(const clip_lamp *lamp) {
    return lamp->light->kind == CLIP_LIGHT_SPOT && lamp->light->shadows;
}

static bool is_in_a_view(const clip_frame *frame, const clip_lamp *lamp) {
    bool seen = !clip_lamp_ends(lamp);
    for (uint32_t i = 0; !seen && i < frame->view_count; i++) {
        const clip_view *view = &frame->views[i];
        const clip_frustum frustum =
            clip_frustum_from_view(view->view_from_world, view->clip_from_view, view->convention);
        seen = clip_frustum_test_sphere(&frustum, clip_lamp_sphere(lamp, view->origin));
    }
    return seen;
}

// Keeps the nearest to the main camera by insertion, and returns how many there are.
static uint32_t choose_lamps(clip_plan *plan, const clip_view *main, clip_lamp **chosen) {
    const clip_vec4 eye = clip_mat4_column(clip_mat4_inverse(main->view_from_world), 3);
    const clip_dvec3 camera = clip_dvec3_absolute(clip_vec4_xyz(eye), main->origin);
    double distances[CLIP_SPOT_TILES + 1];
    uint32_t count = 0;
    for (size_t i = 0; i < plan->lamps.lit.count; i++) {
        clip_lamp *lamp = &plan->lamps.lit.items[i];
        const double distance = clip_dvec3_length(clip_dvec3_sub(lamp->place, camera));
        if (!asks_for_shadows(lamp) ||
            (count == CLIP_SPOT_TILES && distance >= distances[count - 1]) ||
            !is_in_a_view(plan->frame, lamp)) {
            continue;
        }
        uint32_t at = count;
        for (; at > 0 && distances[at - 1] > distance; at--) {
            distances[at] = distances[at - 1];
            chosen[at] = chosen[at - 1];
        }
        distances[at] = distance;
        chosen[at] = lamp;
        count += count < CLIP_SPOT_TILES;
    }
    return count;
}

// A lamp without a range reaches across the scene; rounding that up lets things move within it.
static double reach_of(clip_scene *scene, const clip_lamp *lamp) {
    if (clip_lamp_ends(lamp)) {
        return lamp->light->range;
    }
    const clip_box box = clip_dbox_relative(clip_scene_dbounds(scene), lamp->place);
    const double farthest = clip_vec3_length(clip_vec3_max(clip_vec3_negate(box.min), box.max));
    return farthest > 0 && isfinite(farthest) ? exp2(ceil(log2(farthest))) : 1;
}

// A lamp's tile as it should be, with nothing drawn in it yet.
static clip_spot_tile describe_tile(const clip_plan *plan, const clip_lamp *lamp,
                                    const clip_view *main, uint32_t map) {
    const clip_frame *frame = plan->frame;
    const double side = (double)clip_shape_at(plan, map)->width / plan->lamps.tiles_across;
    const double slope =
        tan(fmin(lamp->outer_angle, WIDEST)) * side / (side - 8); // For the filter.
    const double z_far = reach_of(frame->scene, lamp);
    const double z_near = z_far / (frame->depth_format == CLIP_DEPTH_D16 ? 64 : 1024);
    const clip_vec3 up = fabsf(lamp->axis.y) < 0.9f ? clip_v3(0, 1, 0) : clip_v3(1, 0, 0);
    clip_spot_tile tile = {
        .view_from_world =
            clip_look_along(clip_v3(0, 0, 0), lamp->axis, up, main->convention.handedness),
        .clip_from_view = clip_projection(clip_lens_perspective(2 * atan(slope), 1, z_near, z_far),
                                          main->convention),
        .spread = (float)(2 * slope / side),
    };
    const double numbers[] = {lamp->place.x,
                              lamp->place.y,
                              lamp->place.z,
                              side,
                              main->layers,
                              (double)frame->scene->identity.address,
                              frame->scene->identity.birth,
                              map,
                              (double)plan->images.table.items[map].born};
    uint64_t hash = clip_hash(CLIP_HASH_START, numbers, sizeof numbers);
    hash = clip_hash(hash, &tile.view_from_world, sizeof tile.view_from_world);
    hash = clip_hash(hash, &tile.clip_from_view, sizeof tile.clip_from_view);
    tile.setup =
        clip_hash(hash, main->clip_planes, main->clip_plane_count * sizeof(clip_plane)) | 1;
    return tile;
}

// A lamp keeps the tile that it had, and the others take what is left.
static void assign_tiles(clip_lamps *lamps, clip_lamp *const *chosen, const clip_spot_tile *wanted,
                         uint32_t count) {
    bool taken[CLIP_SPOT_TILES] = {0};
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = 0; !chosen[i]->tile && k < CLIP_SPOT_TILES; k++) {
            if (lamps->tiles[k].setup == wanted[i].setup) {
                chosen[i]->tile = k + 1;
                taken[k] = true;
            }
        }
    }
    for (uint32_t i = 0, k = 0; i < count; i++) {
        for (; !chosen[i]->tile; k++) {
            if (!taken[k]) {
                chosen[i]->tile = k + 1;
                lamps->tiles[k] = wanted[i];
            }
        }
    }
}

static bool update_tile(clip_plan *plan, const clip_lamp *lamp, const clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    const uint32_t number = lamp->tile - 1, across = plan->lamps.tiles_across;
    clip_spot_tile *tile = &plan->lamps.tiles[number];
    tile->casters = frame->tuning.no_incremental ? 0 : tile->casters;
    if (tile->casters && tile->revision == frame->scene->revision) {
        return true;
    }
    clip_view view = light->main.view; // For its layers, planes and origin.
    view.view_from_world = clip_view_rebase(tile->view_from_world, lamp->place, view.origin);
    view.clip_from_view = tile->clip_from_view;
    const clip_frustum frustum =
        clip_frustum_from_view(view.view_from_world, view.clip_from_view, view.convention);
    if (!clip_list_casters(plan, frustum, view.layers, 0)) {
        return false;
    }
    uint64_t casters = 0;
    for (size_t i = 0; i < plan->items.count; i++) {
        casters += clip_hash_caster(frame->scene, plan->items.items[i]);
    }
    const bool same = tile->casters == (casters | 1);
    tile->casters = casters | 1;
    tile->revision = frame->scene->revision;
    if (same) {
        return true;
    }
    const clip_scope scope = {.depth = light->textures[FRAME_TEXTURE_SPOT_SHADOWS].image,
                              .origin = CLIP_ORIGIN_TOP_LEFT};
    const bool open = plan->scopes.count > 0 && clip_last_scope(plan)->depth == scope.depth;
    const uint32_t side = clip_shape_at(plan, scope.depth)->width / across;
    const clip_pixel_rect rect = {(int32_t)(number % across * side),
                                  (int32_t)(number / across * side), side, side};
    clip_view_uniforms uniforms = light->uniforms;
    uniforms.eye = clip_context_for(frame, &light->main.view).eye;
    return (open || clip_add_scope(plan, scope)) &&
           clip_draw_casters(plan, &view, uniforms, (clip_pass){.viewport = rect, .scissor = rect});
}

bool clip_plan_spot_shadows(clip_plan *plan, clip_frame_light *light) {
    clip_lamps *lamps = &plan->lamps;
    size_t asking = 0;
    for (size_t i = 0; i < lamps->lit.count; i++) {
        asking += asks_for_shadows(&lamps->lit.items[i]);
    }
    if (asking == 0) {
        return true;
    }
    const clip_view *main = &light->main.view;
    lamps->tiles_across = asking > 4 ? 4 : 2;
    lamps->convention = main->convention;
    const uint32_t side = MAP_SIDE < plan->images.max_size ? MAP_SIDE : plan->images.max_size;
    const clip_image_shape shape = {side, side,
                                    .format = clip_depth_pixels(plan->frame->depth_format)};
    const uint32_t map = clip_need_target(&plan->images, "spot lights' shadow map", shape);
    if (!map) {
        return false;
    }
    light->textures[FRAME_TEXTURE_SPOT_SHADOWS] =
        (clip_binding){map, clip_shadow_sampler(main->convention)};
    light->features |= FEATURE_SPOT_SHADOWS;

    clip_lamp *chosen[CLIP_SPOT_TILES + 1];
    clip_spot_tile wanted[CLIP_SPOT_TILES];
    const uint32_t count = choose_lamps(plan, main, chosen);
    for (uint32_t i = 0; i < count; i++) {
        wanted[i] = describe_tile(plan, chosen[i], main, map);
    }
    assign_tiles(lamps, chosen, wanted, count);
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = update_tile(plan, chosen[i], light);
    }
    return ok;
}

void clip_write_spot_shadow(const clip_lamps *lamps, const clip_lamp *lamp, clip_dvec3 origin,
                            clip_vec4 rows[CLIP_SPOT_SHADOW_ROWS]) {
    const uint32_t number = lamp->tile - 1;
    const uint32_t column = number % lamps->tiles_across, row = number / lamps->tiles_across;
    const clip_spot_tile *tile = &lamps->tiles[number];
    const clip_mat4 tile_from_world =
        clip_mat4_mul(clip_mat4_mul(clip_texture_matrix(lamps->convention, CLIP_ORIGIN_TOP_LEFT),
                                    tile->clip_from_view),
                      clip_view_rebase(tile->view_from_world, lamp->place, origin));
    memcpy(rows, &tile_from_world, sizeof tile_from_world);
    rows[4] = clip_v4((float)column, (float)row, 1 / (float)lamps->tiles_across, tile->spread);
}
