#include "compare/difference.h"

#include <stdlib.h>

// Two surfaces of one node count as one if their distances are within this share of each other.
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

static void find_distances(compared_side *e, const frame_builder *builder) {
    const bool fine =
        e->setup.format == CLIP_DEPTH_D32F && e->setup.convention.range == CLIP_ZERO_TO_ONE;
    for (size_t i = 0; i < picture_area(&e->shown); i++) {
        const size_t row = i / e->shown.width;
        const clip_view *view =
            view_at_pixel(builder, clip_v2((float)(i % e->shown.width), (float)row));
        const double depth = e->shown.depths[i];
        const double step =
            e->setup.format == CLIP_DEPTH_D16 ? 1.0 / 65535 : 2 * FLT_EPSILON * (fine ? depth : 1);
        const float a = view ? distance_at(view, depth - step) : INFINITY,
                    b = view ? distance_at(view, depth + step) : INFINITY;
        const bool clear = !view || depth == clip_clear_depth(view->convention);
        e->distances[2 * i] = fminf(a, b);
        e->distances[2 * i + 1] = clear ? INFINITY : fmaxf(a, b);
    }
}

bool compared_side_draw(compared_side *e, app_context *app, app_setup setup, clip_error *error) {
    e->setup = setup;
    const clip_show show = app->state.settings.show;
    // A wireframe's surfaces are those that its lines outline.
    if (!app_draw_picture(app, setup, show, &e->shown, true, error) ||
        !app_draw_picture(app, setup, CLIP_SHOW_IDS, &e->ids, false, error) ||
        (show == CLIP_SHOW_WIREFRAME &&
         !clip_renderer_read_depth(app->renderer, e->shown.depths, picture_area(&e->shown),
                                   error))) {
        return false;
    }
    e->device = *clip_renderer_device(app->renderer);
    e->distances = malloc(2 * picture_area(&e->shown) * sizeof *e->distances);
    if (!e->distances) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the comparison");
    }
    find_distances(e, &app->builder);
    return true;
}

void compared_side_free(compared_side *e) {
    picture_free(&e->shown);
    picture_free(&e->ids);
    free(e->distances);
    e->distances = NULL;
}

bool colors_differ(clip_color a, clip_color b) {
    return abs(a.r - b.r) > 2 || abs(a.g - b.g) > 2 || abs(a.b - b.b) > 2;
}

static uint32_t id_at(const compared_side *e, size_t pixel) {
    return clip_id_from_color(e->ids.colors[pixel]);
}

// The space between the two spans of distance; negative where they overlap.
static float gap(const float a[2], const float b[2]) {
    return isinf(a[1]) && isinf(b[1]) ? 0 : fmaxf(a[0], b[0]) - fminf(a[1], b[1]);
}

bool surfaces_differ(const compared_side sides[2], size_t pixel) {
    const float *left = &sides[0].distances[2 * pixel], *right = &sides[1].distances[2 * pixel];
    return id_at(&sides[0], pixel) != id_at(&sides[1], pixel) ||
           gap(left, right) > SAME_DISTANCE * fabsf(fminf(left[1], right[1]));
}

clip_color difference_color(clip_color shown, bool other_surface, bool other_color) {
    const uint8_t grey = (uint8_t)((shown.r + 2 * shown.g + shown.b) / 12);
    return other_surface ? (clip_color){255, 50, 220, 255}
           : other_color ? (clip_color){255, 220, 40, 255}
                         : (clip_color){grey, grey, grey, 255};
}

static double forward_depth(const compared_side *e, size_t pixel) {
    const double depth = e->shown.depths[pixel];
    return e->setup.convention.reversed ? 1 - depth : depth;
}

// Depth is linear in 1 / distance, so that is what is averaged.
static double middle_distance(const compared_side *e, size_t pixel) {
    const double least = e->distances[2 * pixel], most = e->distances[2 * pixel + 1];
    return least > 0 && isfinite(most) ? 2 * least * most / (least + most) : (least + most) / 2;
}

difference measure_difference(const compared_side sides[2]) {
    const compared_side *left = &sides[SIDE_LEFT], *right = &sides[SIDE_RIGHT];
    difference d = {.pixels = picture_area(&left->shown)};
    for (size_t i = 0; i < d.pixels; i++) {
        const bool covered = id_at(left, i) || id_at(right, i), other = surfaces_differ(sides, i);
        d.covered += covered;
        d.different_surface += other;
        d.different_color += colors_differ(left->shown.colors[i], right->shown.colors[i]);
        const double apart = fabs(middle_distance(left, i) - middle_distance(right, i));
        if (covered && !other && isfinite(apart)) {
            d.stored = fmax(d.stored, fabs(forward_depth(left, i) - forward_depth(right, i)));
            d.distance = fmax(d.distance, apart);
        }
    }
    return d;
}

bool pictures_agree(const difference *d) {
    return d->different_surface * 1000 <= d->pixels && d->different_color * 100 <= d->pixels;
}

phrase difference_in_words(const difference *d) {
    const double percent = 100 / (double)d->pixels;
    return phrase_of("pixels             %zu, of which %zu show a surface\n"
                     "different surface  %zu (%.3f%%)\n"
                     "different colour   %zu (%.3f%%), by more than 2/255\n"
                     "depth difference   at most %.3g as stored, %.3g as distance\n"
                     "%s",
                     d->pixels, d->covered, d->different_surface,
                     (double)d->different_surface * percent, d->different_color,
                     (double)d->different_color * percent, d->stored, d->distance,
                     pictures_agree(d) ? "The pictures agree." : "The pictures differ.");
}
