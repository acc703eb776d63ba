#include "compare/side.h"

#include <stdlib.h>

// Two points on one node are the same surface if their distances differ by at most this share.
static const float SAME_DISTANCE = 0.005f;

// Solves depth = (a z + b) / (c z + d) with the matrix that was really used, mistakes and all.
static float distance_at(const clip_view *view, double depth) {
    const clip_mat4 *p = &view->clip_from_view;
    const double ndc = view->convention.range == CLIP_ZERO_TO_ONE ? depth : 2 * depth - 1;
    const double z = (p->m[3][2] - ndc * p->m[3][3]) / (ndc * p->m[2][3] - p->m[2][2]);
    const double distance = z * clip_gaze_z(view->convention.handedness);
    const bool beyond = p->m[2][3] != 0 && distance < 0; // Past the end of an infinite lens.
    return fabs(distance) < FLT_MAX && !beyond ? (float)distance : INFINITY;
}

surface surface_at(const frame_builder *builder, const picture *ids, const float *depths,
                   size_t pixel) {
    const app_setup setup = builder->setup;
    const size_t row = pixel / ids->width;
    const clip_view *view =
        view_at_pixel(builder, clip_v2((float)(pixel % ids->width), (float)row));
    const uint32_t id = clip_id_from_color(ids->colors[pixel]);
    if (!view) {
        return (surface){id, INFINITY, INFINITY};
    }
    // Only floats in 0..1 get finer towards 0.
    const bool fine = setup.format == CLIP_DEPTH_D32F && setup.convention.range == CLIP_ZERO_TO_ONE;
    const double depth = depths[pixel];
    const double step =
        setup.format == CLIP_DEPTH_D16 ? 1.0 / 65535 : 2 * FLT_EPSILON * (fine ? depth : 1);
    const float a = distance_at(view, depth - step), b = distance_at(view, depth + step);
    const bool clear = depth == clip_clear_depth(view->convention);
    return (surface){id, fminf(a, b), clear ? INFINITY : fmaxf(a, b)};
}

bool same_surface(surface a, surface b) {
    // The space between the two ranges of distance, which is negative where they overlap.
    const float farthest = fminf(a.farthest, b.farthest);
    const float gap = isinf(farthest) ? 0 : fmaxf(a.nearest, b.nearest) - farthest;
    return a.id == b.id && !(gap > SAME_DISTANCE * fabsf(farthest));
}

bool depths_come_from_ids(const draw_settings *settings) {
    // A wireframe has depths only on its lines. A multisampled picture has those of one sample,
    // and each API puts that sample somewhere else in the pixel.
    return settings->show == CLIP_SHOW_WIREFRAME || settings->multisample.samples > 1;
}

bool compared_side_draw(compared_side *one, app_context *app, app_setup setup, clip_error *error) {
    const draw_settings *settings = &app->state.settings;
    one->setup = setup;
    picture ids = {0};
    bool ok =
        app_draw_picture(app, setup, settings->show, &one->shown, true, error) &&
        app_draw_picture(app, setup, CLIP_SHOW_IDS, &ids, false, error) &&
        (!depths_come_from_ids(settings) ||
         clip_renderer_read_depth(app->renderer, one->shown.depths, picture_area(&ids), error));
    one->surfaces = ok ? malloc(picture_area(&ids) * sizeof *one->surfaces) : NULL;
    if (one->surfaces) {
        one->device = *clip_renderer_device(app->renderer);
        for (size_t i = 0; i < picture_area(&ids); i++) {
            one->surfaces[i] = surface_at(&app->builder, &ids, one->shown.depths, i);
        }
    } else if (ok) {
        ok = clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the comparison");
    }
    picture_free(&ids);
    return ok;
}

void compared_side_free(compared_side *one) {
    picture_free(&one->shown);
    free(one->surfaces);
    one->surfaces = NULL;
}
