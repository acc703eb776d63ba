// Between the world and the window.
#include <clipspace/math/viewport.h>

#include "wide.h"

// window = center + half * ndc, along each axis.
typedef struct window_map {
    clip_dvec3 center, half;
    bool ok;
} window_map;

static window_map map_of(clip_viewport viewport, clip_convention convention) {
    const double least = viewport.min_depth;
    const double most = viewport.min_depth == 0 && viewport.max_depth == 0 ? 1 : viewport.max_depth;
    const bool whole_range = convention.range == CLIP_ZERO_TO_ONE;
    const double upwards = viewport.origin == CLIP_ORIGIN_BOTTOM_LEFT ? 1 : -1;
    return (window_map){
        .center = {viewport.x + viewport.width / 2.0, viewport.y + viewport.height / 2.0,
                   whole_range ? least : (least + most) / 2},
        .half = {viewport.width / 2.0, viewport.height / 2.0 * upwards * clip_ndc_top(convention),
                 whole_range ? most - least : (most - least) / 2},
        .ok = viewport.width > 0 && viewport.height > 0,
    };
}

static clip_dvec4 ndc_of(const window_map *map, clip_vec3 window) {
    const clip_dvec3 offset = clip_dvec3_sub(widen(window), map->center);
    return (clip_dvec4){offset.x / map->half.x, offset.y / map->half.y, offset.z / map->half.z, 1};
}

clip_mat4 clip_viewport_matrix(clip_viewport viewport, clip_convention convention) {
    const window_map map = map_of(viewport, convention);
    if (!map.ok) {
        return clip_mat4_zero();
    }
    return clip_dmat4_narrow(
        clip_dmat4_mul(dmat4_translate(map.center.x, map.center.y, map.center.z),
                       dmat4_scale(map.half.x, map.half.y, map.half.z)));
}

clip_vec3_result clip_project(clip_vec3 world, clip_mat4 view_from_world, clip_mat4 clip_from_view,
                              clip_viewport viewport, clip_convention convention) {
    const window_map map = map_of(viewport, convention);
    const clip_dmat4 view = clip_dmat4_widen(view_from_world);
    const clip_dmat4 projection = clip_dmat4_widen(clip_from_view);
    const clip_dvec4 clip = clip_dmat4_apply(
        &projection, clip_dmat4_apply(&view, (clip_dvec4){world.x, world.y, world.z, 1}));
    if (!map.ok || !(clip.w > 0)) {
        return (clip_vec3_result){.ok = false};
    }
    const clip_dvec3 offset = {map.half.x * clip.x / clip.w, map.half.y * clip.y / clip.w,
                               map.half.z * clip.z / clip.w};
    return narrow_checked(clip_dvec3_add(map.center, offset));
}

clip_vec3_result clip_unproject(clip_vec3 window, clip_mat4 view_from_world,
                                clip_mat4 clip_from_view, clip_viewport viewport,
                                clip_convention convention) {
    const window_map map = map_of(viewport, convention);
    clip_way_back back;
    if (!map.ok || !clip_way_back_find(view_from_world, clip_from_view, &back)) {
        return (clip_vec3_result){.ok = false};
    }
    const clip_dvec4 world = clip_way_back_apply(&back, ndc_of(&map, window));
    if (!(world.w > 0)) {
        return (clip_vec3_result){.ok = false};
    }
    return narrow_checked(clip_dvec3_scale(dvec4_xyz(world), 1 / world.w));
}

clip_ray_result clip_pixel_ray(clip_vec2 window, clip_mat4 view_from_world,
                               clip_mat4 clip_from_view, clip_viewport viewport,
                               clip_convention convention) {
    const window_map map = map_of(viewport, convention);
    clip_way_back back;
    if (!map.ok || !clip_way_back_find(view_from_world, clip_from_view, &back)) {
        return (clip_ray_result){.ok = false};
    }
    clip_dvec4 ndc = ndc_of(&map, clip_v3(window.x, window.y, 0));
    ndc.z = clip_ndc_near(convention);
    const clip_dvec4 start = clip_dmat4_apply(&back.view_from_clip, ndc);
    // The far point may be at infinity, so take the derivative of xyz / w along depth instead; and
    // take it in view space, before a distant eye can swamp it.
    const clip_dvec4 step = clip_dmat4_apply(
        &back.view_from_clip, (clip_dvec4){0, 0, clip_ndc_far(convention) - ndc.z, 0});
    const clip_dvec3 along = clip_dvec3_sub(clip_dvec3_scale(dvec4_xyz(step), start.w),
                                            clip_dvec3_scale(dvec4_xyz(start), step.w));
    clip_dvec3 direction = dvec4_xyz(
        clip_dmat4_apply(&back.world_from_view, (clip_dvec4){along.x, along.y, along.z, 0}));
    const clip_dvec4 world = clip_dmat4_apply(&back.world_from_view, start);
    if (!(world.w > 0) || !dvec3_normalize(&direction)) {
        return (clip_ray_result){.ok = false};
    }
    const clip_vec3_result origin = narrow_checked(clip_dvec3_scale(dvec4_xyz(world), 1 / world.w));
    if (!origin.ok) {
        return (clip_ray_result){.ok = false};
    }
    return (clip_ray_result){.value = {origin.value, narrow(direction)}, .ok = true};
}

clip_mat4 clip_pick_matrix(clip_vec2 center, clip_vec2 size, clip_viewport viewport,
                           clip_convention convention) {
    const window_map map = map_of(viewport, convention);
    if (!(map.ok && size.x > 0 && size.y > 0)) {
        return clip_mat4_zero();
    }
    const clip_dvec4 ndc = ndc_of(&map, clip_v3(center.x, center.y, 0));
    const clip_dmat4 zoom =
        dmat4_scale((double)viewport.width / size.x, (double)viewport.height / size.y, 1);
    return clip_dmat4_narrow(clip_dmat4_mul(zoom, dmat4_translate(-ndc.x, -ndc.y, 0)));
}
