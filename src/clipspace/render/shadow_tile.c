// Bringing one cascade's tile up to date. Of the cells that the view needs, those not yet checked
// against this revision of the scene get a hash of their casters, and those whose hash is new are
// drawn again. So a still scene costs nothing, and a moving node only the cells round it.
#include "planner.h"

#include <clipspace/core/hash.h>
#include <clipspace/math/scalar.h>

enum { CELLS = CLIP_SHADOW_CELLS };

// How far beyond a point, in texels, the shader may read: its offset along the normal, its filter,
// and some room for a multisampled pixel whose centre lies off its triangle.
static const float READ_REACH = 8;

// Cells are numbered along the light's x and y. An empty region has no width.
static const clip_region NO_CELLS = {CELLS, CELLS, 0, 0};

typedef struct tile_job {
    clip_plan *plan;
    clip_shadow_tile *tile;
    clip_view sun; // Measured from the scene's origin.
    float half;    // Of the tile's side, in the world.
    float texel;
} tile_job;

static uint32_t cell_at(const tile_job *job, float coordinate) {
    return (uint32_t)clip_clamp((coordinate / job->half + 1) / 2 * CELLS, 0, CELLS - 1);
}

static clip_region cells_between(const tile_job *job, clip_vec2 low, clip_vec2 high, float margin) {
    return (clip_region){cell_at(job, low.x - margin), cell_at(job, low.y - margin),
                         cell_at(job, high.x + margin) + 1, cell_at(job, high.y + margin) + 1};
}

static clip_region cell_region(uint32_t x, uint32_t y) {
    return (clip_region){x, y, x + 1, y + 1};
}

static clip_region cells_of_node(const tile_job *job, uint32_t node) {
    const clip_scene *scene = job->plan->frame->scene;
    const clip_sphere sphere = scene->nodes.spheres[node];
    const clip_vec3 center = clip_mat4_mul_point(job->sun.view_from_world, sphere.center);
    const clip_vec2 at = {center.x, center.y};
    const float moves =
        clip_material_at(scene, scene->nodes.states[node].material)->desc.vertex_reach;
    return cells_between(job, at, at, sphere.radius + moves + job->texel);
}

// The column of light that falls on these cells, all the way back to the sun.
static clip_frustum column_over(const tile_job *job, clip_region cells) {
    const double step = 2.0 * job->half / CELLS, half = job->half;
    const clip_lens lens =
        clip_lens_orthographic(cells.x * step - half, cells.end_x * step - half,
                               cells.y * step - half, cells.end_y * step - half, -half, half);
    clip_frustum frustum = clip_frustum_from_view(
        job->sun.view_from_world, clip_projection(lens, job->sun.convention), job->sun.convention);
    frustum.planes[CLIP_SIDE_NEAR] = (clip_plane){.d = FLT_MAX};
    return frustum;
}

// Checks some cells against the casters in plan->items, and returns the region that must be drawn.
static clip_region find_changes(const tile_job *job, clip_region cells) {
    const clip_plan *plan = job->plan;
    const clip_scene *scene = plan->frame->scene;
    uint64_t sums[CELLS][CELLS] = {0};
    for (size_t i = 0; i < plan->items.count; i++) {
        const clip_region under = cells_of_node(job, plan->items.items[i].node);
        const uint64_t hash = clip_hash_caster(scene, plan->items.items[i]);
        for (uint32_t y = under.y; y < under.end_y; y++) {
            for (uint32_t x = under.x; x < under.end_x; x++) {
                sums[y][x] += hash;
            }
        }
    }
    clip_region changed = NO_CELLS;
    for (uint32_t y = cells.y; y < cells.end_y; y++) {
        for (uint32_t x = cells.x; x < cells.end_x; x++) {
            clip_shadow_cell *cell = &job->tile->cells[y][x];
            if (cell->casters != (sums[y][x] | 1)) {
                changed = clip_region_union(changed, cell_region(x, y));
            }
            *cell = (clip_shadow_cell){sums[y][x] | 1, scene->revision};
        }
    }
    return changed;
}

static bool draw_cells(const tile_job *job, clip_region cells, clip_pixel_rect tile,
                       clip_view_uniforms uniforms) {
    clip_plan *plan = job->plan;
    size_t kept = 0;
    for (size_t i = 0; i < plan->items.count; i++) {
        const clip_region under = cells_of_node(job, plan->items.items[i].node);
        if (under.x < cells.end_x && cells.x < under.end_x && under.y < cells.end_y &&
            cells.y < under.end_y) {
            plan->items.items[kept++] = plan->items.items[i];
        }
    }
    plan->items.count = kept;

    const uint32_t size = tile.width / CELLS; // The light's y is up, and the rectangle's down.
    const clip_pass pass = {
        .viewport = tile,
        .scissor = {tile.x + (int32_t)(cells.x * size),
                    tile.y + (int32_t)((CELLS - cells.end_y) * size),
                    (cells.end_x - cells.x) * size, (cells.end_y - cells.y) * size},
        .depth_clamp = plan->api.depth_clamp,
    };
    const clip_scope scope = {.depth = plan->shadows.map, .origin = CLIP_ORIGIN_TOP_LEFT};
    const bool open = plan->scopes.count > 0 && clip_last_scope(plan)->depth == scope.depth;
    return (open || clip_add_scope(plan, scope)) &&
           clip_draw_casters(plan, &job->sun, uniforms, pass);
}

static uint64_t hash_setup(const clip_plan *plan, const clip_cascade *cascade, clip_vec4 to_sun) {
    const clip_view *main = clip_main_view(plan->frame);
    const clip_scene_identity scene = plan->frame->scene->identity;
    const clip_convention c = plan->shadows.convention;
    const double numbers[] = {cascade->center.x,
                              cascade->center.y,
                              cascade->center.z,
                              cascade->light.lens.right,
                              to_sun.x,
                              to_sun.y,
                              to_sun.z,
                              c.range,
                              c.reversed,
                              c.y,
                              c.handedness,
                              main->layers,
                              plan->frame->tuning.level_error,
                              (double)scene.address,
                              scene.birth,
                              plan->shadows.map,
                              (double)plan->images.table.items[plan->shadows.map].born};
    uint64_t hash = clip_hash(CLIP_HASH_START, numbers, sizeof numbers);
    if (main->clip_plane_count > 0) {
        hash = clip_hash(hash, main->clip_planes, main->clip_plane_count * sizeof(clip_plane));
        hash = clip_hash(hash, &main->origin, sizeof main->origin);
    }
    return hash | 1;
}

bool clip_update_shadow_tile(clip_plan *plan, const clip_shadow_camera *camera, uint32_t number,
                             const clip_frame_light *light) {
    clip_scene *scene = plan->frame->scene;
    const clip_cascade *cascade = &camera->fit.cascades[number];
    const float half = (float)cascade->light.lens.right;
    tile_job job = {plan, &plan->shadows.tiles[camera->first_tile + number], light->main.view, half,
                    2 * half / (float)plan->shadows.side};
    if (cascade->seen_min.x > cascade->seen_max.x) {
        return true;
    }
    const uint64_t setup = hash_setup(plan, cascade, light->uniforms.to_sun);
    if (job.tile->setup != setup || plan->frame->tuning.no_incremental) {
        *job.tile = (clip_shadow_tile){.setup = setup};
    }
    const clip_region needed =
        cells_between(&job, cascade->seen_min, cascade->seen_max, READ_REACH * job.texel);
    clip_region unchecked = NO_CELLS;
    for (uint32_t y = needed.y; y < needed.end_y; y++) {
        for (uint32_t x = needed.x; x < needed.end_x; x++) {
            if (job.tile->cells[y][x].revision != scene->revision) {
                unchecked = clip_region_union(unchecked, cell_region(x, y));
            }
        }
    }
    if (unchecked.end_x == 0) {
        return true;
    }
    // The scene is still measured from the main view's origin, whose layers and planes the sun has.
    job.sun.view_from_world =
        clip_view_rebase(cascade->light.view_from_world, camera->view->origin, job.sun.origin);
    job.sun.clip_from_view = clip_projection(cascade->light.lens, job.sun.convention);
    if (!clip_list_casters(plan, column_over(&job, unchecked), job.sun.layers, job.texel)) {
        return false;
    }
    const clip_region changed = find_changes(&job, unchecked);
    // A vertex shader that faces the eye casts the shadow of what is seen.
    clip_view_uniforms uniforms = light->uniforms;
    uniforms.eye = clip_context_for(plan->frame, &light->main.view).eye;
    return changed.end_x == 0 ||
           draw_cells(&job, changed,
                      clip_shadow_tile_rect(&plan->shadows, camera->first_tile + number), uniforms);
}
