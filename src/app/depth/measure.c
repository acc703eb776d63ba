// Each distance becomes a point in a cell of its own, and its depth is read from that cell. Points,
// unlike triangles, are not interpolated, so what is measured is the transform and the format
// alone.
#include "depth/measure.h"

#include <clipspace/scene/node.h>

#include <stdlib.h>

// A point is up to 3 pixels wide, and is aimed at the centre of pixel (AIM, AIM) in its cell.
enum {
    CELLS_ACROSS = 100,
    CELL = 4,
    AIM = 1,
    SIDE = CELLS_ACROSS * CELL,
    POINTS = CELLS_ACROSS * CELLS_ACROSS
};

_Static_assert(CELLS_ACROSS *CELLS_ACROSS == TRIAL_DISTANCES, "one cell for each distance");

typedef struct workspace {
    clip_vec3 positions[POINTS];
    float picture[SIDE * SIDE];
    float depths[POINTS];
} workspace;

static uint32_t pixel_x(uint32_t point) {
    return point % CELLS_ACROSS * CELL + AIM;
}

static uint32_t pixel_y(uint32_t point) {
    return point / CELLS_ACROSS * CELL + AIM;
}

static void place_points(const clip_depth_trial *trial, clip_lens lens, clip_vec3 *positions) {
    const clip_mat4 view_from_world = clip_depth_trial_view(CLIP_RIGHT_HANDED);
    const clip_vec3 right = clip_vec4_xyz(clip_mat4_row(view_from_world, 0));
    const clip_vec3 up = clip_vec4_xyz(clip_mat4_row(view_from_world, 1));
    for (uint32_t i = 0; i < POINTS; i++) {
        const clip_vec3 on_gaze = clip_depth_trial_point(trial, i);
        const double distance = clip_vec3_length(on_gaze);
        const double x = ((pixel_x(i) + 0.5) * 2 / SIDE - 1) * lens.right * distance;
        const double y = (1 - (pixel_y(i) + 0.5) * 2 / SIDE) * lens.top * distance;
        const clip_vec3 aside =
            clip_vec3_add(clip_vec3_scale(right, (float)x), clip_vec3_scale(up, (float)y));
        positions[i] = clip_vec3_add(on_gaze, aside);
    }
}

static bool add_points(clip_scene *scene, const clip_vec3 *positions, clip_error *error) {
    const clip_mesh_desc points = {
        .topology = CLIP_POINTS, .vertex_count = POINTS, .positions = positions};
    const clip_node_desc node = {.mesh = clip_mesh_add(scene, &points, error)};
    return node.mesh.id && clip_node_add(scene, &node, error).id;
}

static bool is_offered(const clip_device_info *device, app_setup setup) {
    const bool own_range = !setup_needs_clip_control(setup);
    return (device->depth_formats >> setup.format & 1) && (own_range || device->both_depth_ranges);
}

// Whether the buffer holds points of several depths, with cleared pixels between them. A driver
// that draws nothing leaves it all cleared, or full of whatever the memory held before.
static bool shows_points(const float *depths, float cleared) {
    uint32_t on_points = 0, between = 0, steps = 0;
    float last = cleared;
    for (uint32_t i = 0; i < POINTS; i++) {
        const float depth = depths[pixel_y(i) * SIDE + pixel_x(i)];
        on_points += depth != cleared;
        steps += depth != last;
        last = depth;
        between += depths[(pixel_y(i) + CELL / 2) * SIDE + pixel_x(i) + CELL / 2] != cleared;
    }
    return on_points > 2 * between && steps > 8;
}

static bool measure_row(clip_renderer *renderer, clip_scene *scene, const precision_table *table,
                        workspace *work, precision_row *row, clip_error *error) {
    const trial_matrices matrices = matrices_of(table, row);
    const clip_view view = {
        .view_from_world = matrices.view_from_world,
        .clip_from_view = matrices.clip_from_view,
        .convention = row->setup.convention,
    };
    const clip_frame frame = {
        .width = SIDE,
        .height = SIDE,
        .scene = scene,
        .views = &view,
        .view_count = 1,
        .depth_format = row->setup.format,
        .show = CLIP_SHOW_IDS, // The cheapest to shade.
        .tuning = {.no_culling = true},
    };
    if (!clip_renderer_draw(renderer, &frame, error) ||
        !clip_renderer_read_depth(renderer, work->picture, COUNT_OF(work->picture), error)) {
        return false;
    }
    // A point that ties with the cleared depth fails the test, but leaves that same value behind.
    for (uint32_t i = 0; i < POINTS; i++) {
        work->depths[i] = work->picture[pixel_y(i) * SIDE + pixel_x(i)];
    }
    row->measured = clip_depth_tally(work->depths, POINTS, row->setup.convention);
    row->nothing_drawn = !shows_points(work->picture, clip_clear_depth(row->setup.convention));
    return true;
}

// A buffer without points is no measurement. The exception is a setup so coarse that all its points
// are predicted to tie with the cleared depth, on a device that has drawn other setups.
static void drop_blank_rows(precision_table *table, graphics_api api) {
    bool device_draws = false;
    for (size_t i = 0; i < table->row_count; i++) {
        const precision_row *row = &table->rows[i];
        device_draws |= row->setup.api == api && row->measured.ok && !row->nothing_drawn;
    }
    for (size_t i = 0; i < table->row_count; i++) {
        precision_row *row = &table->rows[i];
        if (row->setup.api == api && row->nothing_drawn) {
            row->nothing_drawn = !device_draws || row->by_division.indistinguishable < 0.999;
            row->measured.ok = !row->nothing_drawn;
        }
    }
}

bool measure_precision(clip_renderer *renderer, graphics_api api, precision_table *table,
                       clip_error *error) {
    workspace *work = malloc(sizeof *work);
    if (!work) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the depth trial");
    }
    place_points(&table->trial, table->rows[0].lens, work->positions);
    clip_scene *scene = clip_scene_create(error);
    bool measured = scene && add_points(scene, work->positions, error);
    const clip_device_info *device = clip_renderer_device(renderer);
    for (size_t i = 0; measured && i < table->row_count; i++) {
        precision_row *row = &table->rows[i];
        if (row->setup.api == api && is_offered(device, row->setup)) {
            measured = measure_row(renderer, scene, table, work, row, error);
        }
    }
    drop_blank_rows(table, api);
    table->devices[api] = phrase_of("%s", device->name);
    clip_scene_destroy(scene);
    free(work);
    return measured;
}
