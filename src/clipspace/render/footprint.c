#include "footprint.h"

// A device takes a vertex through three products and the viewport in floats. Its error is taken to
// be at most this, which is eight roundings, times the sum of the sizes of all the terms.
static const double ROUNDING = 0x1p-21;

// Vulkan and OpenGL snap vertices to a grid of a sixteenth of a pixel, or to a finer one.
static const double SNAP = 1.0 / 16;

static double least_of(double a, double b) {
    return a < b ? a : b;
}

static double most_of(double a, double b) {
    return a > b ? a : b;
}

// How much of a viewport's side lies within its image, and where that part starts.
static uint32_t visible_part(int32_t start, uint32_t length, uint32_t image, double *first) {
    *first = most_of(start, 0);
    return (uint32_t)most_of(least_of((double)start + length, image) - *first, 0);
}

clip_screen clip_screen_for(const clip_frame *frame, const clip_view_context *context) {
    const clip_view *view = context->view;
    const clip_pixel_rect port = context->viewport;
    const clip_texture_data *target = clip_texture_of(frame->scene, view->target);
    double left, top;
    clip_screen screen = {
        .view = view,
        .width =
            visible_part(port.x, port.width, target ? target->desc.width : frame->width, &left),
        .height =
            visible_part(port.y, port.height, target ? target->desc.height : frame->height, &top),
        .sample_reach = SNAP + (context->samples > 1 ? 0.5 : 0),
        .depth_step = 0x1p-20 + (frame->depth_format == CLIP_DEPTH_D16 ? 0x1p-15 : 0),
    };
    const double across = port.width / 2.0, down = port.height / 2.0;
    const double z_near = clip_ndc_near(view->convention);
    const double z_span = clip_ndc_far(view->convention) - z_near;
    const double from_clip[CLIP_ROWS][4] = {
        {across, 0, 0, port.x - left + across - 0.5},
        {0, -down * clip_ndc_top(view->convention), 0, port.y - top + down - 0.5},
        {0, 0, 1 / z_span, -z_near / z_span},
        {0, 0, 0, 1}};
    for (int row = 0; row < CLIP_ROWS; row++) {
        for (int k = 0; k < 4; k++) {
            double from_view = 0, size = 0;
            for (int j = 0; j < 4; j++) {
                from_view += from_clip[row][j] * view->clip_from_view.m[k][j];
                size += fabs(from_clip[row][j] * view->clip_from_view.m[k][j]);
            }
            for (int column = 0; column < 4; column++) {
                const double entry = view->view_from_world.m[column][k];
                screen.from_world[row][column] += from_view * entry;
                screen.error[row][column == 3] += ROUNDING * size * fabs(entry);
            }
        }
    }
    return screen;
}

clip_placed_box clip_place_box(const clip_screen *screen, clip_box box,
                               const clip_mat4 *world_from_local) {
    clip_placed_box placed = {.box = box, .world_from_local = world_from_local};
    const clip_vec3 reach = clip_vec3_max(box.max, clip_vec3_negate(box.min));
    const clip_mat4 m = world_from_local ? *world_from_local : clip_mat4_identity();
    for (int i = 0; i < 3; i++) {
        const float size = fabsf(m.m[0][i]) * reach.x + fabsf(m.m[1][i]) * reach.y +
                           fabsf(m.m[2][i]) * reach.z + fabsf(m.m[3][i]);
        placed.size = most_of(placed.size, size);
    }
    for (int row = 0; row < CLIP_ROWS; row++) {
        const double *r = screen->from_world[row];
        for (int column = 0; column < 4; column++) {
            const float *c = m.m[column];
            placed.rows[row][column] = r[0] * c[0] + r[1] * c[1] + r[2] * c[2] + r[3] * c[3];
        }
        placed.error[row] = screen->error[row][0] * placed.size + screen->error[row][1];
    }
    return placed;
}

// False if a corner is not finite.
static bool project_corners(const clip_placed_box *placed, double corners[CLIP_ROWS][8]) {
    const clip_box *box = &placed->box;
    double sum = 0;
    for (int row = 0; row < CLIP_ROWS; row++) {
        const double *r = placed->rows[row];
        const double x[] = {r[0] * box->min.x + r[3], r[0] * box->max.x + r[3]};
        const double y[] = {r[1] * box->min.y, r[1] * box->max.y};
        const double z[] = {r[2] * box->min.z, r[2] * box->max.z};
        for (int i = 0; i < 8; i++) {
            corners[row][i] = x[i & 1] + y[i >> 1 & 1] + z[i >> 2];
        }
        sum += corners[row][0] + corners[row][7] + placed->error[row];
    }
    return isfinite(sum);
}

clip_footprint clip_footprint_of(const clip_screen *screen, const clip_coverage *coverage,
                                 const clip_placed_box *placed, double spread) {
    clip_footprint print = {{0, 0, coverage->width, coverage->height}, -INFINITY, .farthest = 1};
    double corners[CLIP_ROWS][8];
    if (!project_corners(placed, corners)) {
        return print;
    }
    const double *w = corners[CLIP_ROW_W], *depth = corners[CLIP_ROW_DEPTH];
    int first = 0, last = 0;
    for (int i = 1; i < 8; i++) {
        first = w[i] < w[first] ? i : first;
        last = w[i] > w[last] ? i : last;
    }
    memcpy(print.near_corner, (double[]){depth[first], w[first]}, sizeof print.near_corner);
    memcpy(print.far_corner, (double[]){depth[last], w[last]}, sizeof print.far_corner);
    const double *error = placed->error, least_w = w[first] - error[CLIP_ROW_W];
    if (!(least_w > 0)) { // It reaches behind the eye, so it could be anywhere in the picture.
        const double slack = 2 * (error[CLIP_ROW_DEPTH] + error[CLIP_ROW_W]);
        print.farthest = w[last] > 0 ? (depth[last] + slack) / w[last] + 2 * screen->depth_step : 1;
        return print;
    }
    double inverse[8], least[3], most[3];
    for (int i = 0; i < 8; i++) {
        inverse[i] = 1 / w[i];
    }
    for (int row = 0; row < 3; row++) {
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < 8; i++) {
            low = least_of(low, corners[row][i] * inverse[i]);
            high = most_of(high, corners[row][i] * inverse[i]);
        }
        const double slack =
            (error[row] + most_of(high, -low) * error[CLIP_ROW_W]) / least_w +
            // Depth is interpolated with some error too, most of all across thin triangles.
            (row == CLIP_ROW_DEPTH ? screen->depth_step + (high - low) / 64
                                   : screen->sample_reach + spread);
        least[row] = low - slack;
        most[row] = high + slack;
    }
    print.pixels = clip_coverage_range(coverage, least, most);
    print.nearest = least[CLIP_ROW_DEPTH];
    print.farthest = most[CLIP_ROW_DEPTH] + screen->depth_step / 4;
    return print;
}
