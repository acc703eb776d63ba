// A frame's lights. Each view gets those that it can see, sorted into cells of its frustum, in the
// stream. lamps.glsl reads them there.
#include "planner.h"

#include <clipspace/math/frustum.h>
#include <clipspace/math/scalar.h>

#include <stdlib.h>

// Cells are made coarser until their lists hold no more than this.
enum { MOST_ENTRIES = 1 << 20, SLICES = 16, NARROWEST_CELL = 8 };

// False if it gives no light.
static bool place_lamp(clip_scene *scene, const clip_light *light, clip_lamp *lamp) {
    *lamp = (clip_lamp){
        .light = light,
        .place = clip_dvec3_absolute(light->position, clip_dv3(0, 0, 0)),
        .axis = clip_vec3_length(light->direction) > 0 ? light->direction : clip_v3(0, 0, -1),
        .outer_angle = light->outer_angle > 0 ? light->outer_angle : (float)(CLIP_PI / 4),
    };
    if (light->node.id) {
        if (!clip_find_node(scene, light->node, NULL)) {
            return false;
        }
        const clip_mat4 world_from_local = clip_node_world_matrix(scene, light->node);
        lamp->place =
            clip_dvec3_absolute(clip_mat4_mul_direction(world_from_local, light->position),
                                clip_node_world_position(scene, light->node));
        lamp->axis = clip_mat4_mul_direction(world_from_local, lamp->axis);
    }
    lamp->axis = clip_vec3_normalize(lamp->axis);
    return clip_vec3_length(light->intensity) > 0 && isfinite(clip_dvec3_length(lamp->place)) &&
           (light->kind == CLIP_LIGHT_POINT || clip_vec3_length(lamp->axis) > 0);
}

bool clip_plan_lamps(clip_plan *plan, clip_frame_light *light) {
    const clip_frame *frame = plan->frame;
    clip_lamps *lamps = &plan->lamps;
    lamps->lit.count = 0;
    if (!CLIP_RESERVE(lamps->lit, frame->light_count)) {
        return false;
    }
    for (uint32_t i = 0; i < frame->light_count; i++) {
        lamps->lit.count +=
            place_lamp(frame->scene, &frame->lights[i], &lamps->lit.items[lamps->lit.count]);
    }
    light->features |= FEATURE_LAMPS;
    return clip_plan_spot_shadows(plan, light);
}

clip_sphere clip_lamp_sphere(const clip_lamp *lamp, clip_dvec3 origin) {
    const clip_vec3 place = clip_dvec3_relative(lamp->place, origin);
    const float range = lamp->light->range, cosine = cosf(lamp->outer_angle);
    if (lamp->light->kind == CLIP_LIGHT_POINT) {
        return (clip_sphere){place, range};
    }
    // A wide cone's sphere is centred on its rim. A narrow one's passes through its tip too.
    const bool wide = lamp->outer_angle > CLIP_PI / 4;
    const float ahead = wide ? range * cosine : range / (2 * cosine);
    return (clip_sphere){clip_vec3_add(place, clip_vec3_scale(lamp->axis, ahead)),
                         wide ? range * sinf(lamp->outer_angle) : ahead};
}

static bool list_seen(clip_lamps *lamps, const clip_view *view) {
    const clip_frustum frustum =
        clip_frustum_from_view(view->view_from_world, view->clip_from_view, view->convention);
    lamps->seen.count = lamps->spheres.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < lamps->lit.count; i++) {
        const clip_lamp *lamp = &lamps->lit.items[i];
        const clip_sphere sphere = clip_lamp_sphere(lamp, view->origin);
        if (clip_lamp_ends(lamp) && clip_frustum_test_sphere(&frustum, sphere)) {
            ok = CLIP_PUSH(lamps->seen, *lamp) && CLIP_PUSH(lamps->spheres, sphere);
        }
    }
    for (size_t i = 0; ok && i < lamps->lit.count; i++) {
        ok = clip_lamp_ends(&lamps->lit.items[i]) || CLIP_PUSH(lamps->seen, lamps->lit.items[i]);
    }
    return ok;
}

static uint32_t count_cells(const clip_cells *cells) {
    return cells->columns * cells->rows * cells->slices;
}

// Fills lamps->runs, and adds up their lengths. It stops early once those are too many.
static bool list_runs(clip_lamps *lamps, const clip_cells *cells, size_t *entries) {
    *entries = lamps->runs.count = 0;
    for (size_t i = 0; i < lamps->seen.count && *entries <= MOST_ENTRIES; i++) {
        if (!CLIP_RESERVE(lamps->runs,
                          lamps->runs.count + (size_t)cells->rows * cells->slices + 1)) {
            return false;
        }
        clip_cell_run *runs = lamps->runs.items + lamps->runs.count;
        runs[0] = (clip_cell_run){0, count_cells(cells)};
        const uint32_t count =
            i < lamps->spheres.count ? clip_cells_touched(cells, lamps->spheres.items[i], runs) : 1;
        for (uint32_t k = 0; k < count; k++) {
            *entries += runs[k].count;
        }
        runs[count] = (clip_cell_run){0};
        lamps->runs.count += count + 1;
    }
    return true;
}

// More lamps are likely to be smaller, and so get finer cells.
static bool fit_cells(clip_lamps *lamps, const clip_view_context *context, clip_cells *cells,
                      size_t *entries) {
    const clip_view *view = context->view;
    const float width = (float)context->viewport.width, height = (float)context->viewport.height;
    const float side =
        fmaxf(sqrtf(width * height / (16 * (float)lamps->spheres.count + 1)), NARROWEST_CELL);
    uint32_t counts[3] = {(uint32_t)(width / side), (uint32_t)(height / side),
                          lamps->spheres.count > 0 ? SLICES : 1};
    do {
        clip_cells_fit(cells, view->view_from_world, view->clip_from_view, view->convention, counts,
                       lamps->spheres.items, lamps->spheres.count);
        if (!list_runs(lamps, cells, entries)) {
            return false;
        }
        counts[0] = cells->columns / 2;
        counts[1] = cells->rows / 2;
        counts[2] = cells->slices / 2;
    } while (*entries > MOST_ENTRIES);
    return true;
}

// The rows that lamps.glsl describes.
static void write_lamp(const clip_lamp *lamp, clip_dvec3 origin, clip_vec4 rows[3]) {
    const clip_light *light = lamp->light;
    rows[0] = clip_direction(clip_dvec3_relative(lamp->place, origin));
    rows[0].w = clip_lamp_ends(lamp) ? fminf(1 / (light->range * light->range), FLT_MAX) : 0;
    rows[1] = clip_direction(clip_vec3_scale(light->intensity, (float)(1 / CLIP_PI)));
    rows[2] = clip_v4(0, 0, 0, 1);
    if (light->kind == CLIP_LIGHT_DIRECTIONAL) {
        rows[0] = clip_vec4_scale(clip_point(lamp->axis), -1);
    } else if (light->kind == CLIP_LIGHT_SPOT) {
        const float outer = cosf(lamp->outer_angle);
        const float scale = 1 / fmaxf(cosf(light->inner_angle) - outer, 0.001f);
        rows[2] = clip_v4(lamp->axis.x, lamp->axis.y, lamp->axis.z, outer);
        rows[2] = clip_vec4_scale(rows[2], -scale);
    }
}

// Each lamp, and then its shadow's rows if it has any. `numbers` gets where each one starts.
static bool write_lamps(clip_plan *plan, clip_dvec3 origin, uint32_t *numbers) {
    for (size_t i = 0; i < plan->lamps.seen.count; i++) {
        const clip_lamp *lamp = &plan->lamps.seen.items[i];
        clip_vec4 rows[3 + CLIP_SPOT_SHADOW_ROWS];
        write_lamp(lamp, origin, rows);
        if (lamp->tile) {
            rows[1].w = 1;
            clip_write_spot_shadow(&plan->lamps, lamp, origin, rows + 3);
        }
        const size_t size = lamp->tile ? sizeof rows : 3 * sizeof *rows;
        uint32_t offset;
        uint8_t *bytes = clip_stream_add(plan, size, sizeof *rows, &offset);
        if (!bytes) {
            return false;
        }
        memcpy(bytes, rows, size);
        numbers[i] = offset / sizeof *rows;
    }
    return true;
}

// A counting sort. `words` gets where each cell's list starts, where the last one ends, and then
// the lists. It is word number `base` of the stream.
static void write_lists(const clip_lamps *lamps, const uint32_t *numbers, uint32_t cell_count,
                        uint32_t base, uint32_t *words) {
    const clip_cell_run *runs = lamps->runs.items;
    memset(words, 0, (cell_count + 1) * sizeof *words);
    for (size_t i = 0; i < lamps->runs.count; i++) {
        words[runs[i].first]++;
        words[runs[i].first + runs[i].count]--;
    }
    for (uint32_t cell = 0, length = 0, end = base + cell_count + 1; cell <= cell_count; cell++) {
        length += words[cell];
        words[cell] = end += length;
    }
    for (size_t i = 0; i < lamps->runs.count; i++) {
        for (uint32_t cell = runs[i].first; cell < runs[i].first + runs[i].count; cell++) {
            words[--words[cell] - base] = *numbers;
        }
        numbers += runs[i].count == 0;
    }
}

bool clip_add_lamps(clip_plan *plan, const clip_view_context *context,
                    clip_view_uniforms *uniforms) {
    clip_lamps *lamps = &plan->lamps;
    clip_cells cells;
    size_t entries;
    if (!list_seen(lamps, context->view) || !fit_cells(lamps, context, &cells, &entries) ||
        !CLIP_RESERVE(lamps->numbers, lamps->seen.count + 1) ||
        !write_lamps(plan, context->view->origin, lamps->numbers.items)) {
        return false;
    }
    uint32_t offset;
    const size_t rows = (count_cells(&cells) + 1 + entries + 3) / 4;
    uint8_t *bytes = clip_stream_add(plan, rows * sizeof(clip_vec4), sizeof(clip_vec4), &offset);
    if (!bytes) {
        return false;
    }
    write_lists(lamps, lamps->numbers.items, count_cells(&cells), offset / 4, (uint32_t *)bytes);
    const uint32_t first_row = offset / sizeof(clip_vec4);
    uniforms->cell_from_world = cells.cell_from_world;
    uniforms->cells =
        clip_v4((float)cells.columns, (float)cells.rows, (float)cells.slices, cells.slice_scale);
    uniforms->cell_lists.x = (float)first_row;
    return true;
}

void clip_lamps_free(clip_lamps *lamps) {
    free(lamps->lit.items);
    free(lamps->spheres.items);
    free(lamps->seen.items);
    free(lamps->numbers.items);
    free(lamps->runs.items);
}
