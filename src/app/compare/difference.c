#include "compare/difference.h"

#include "compare/edges.h"

#include <stdlib.h>

// Marks used while measuring: that side has an edge within an eighth of a pixel.
enum { LEFT_EDGE = 16, RIGHT_EDGE = 32 };

bool colors_differ(clip_color a, clip_color b) {
    return abs(a.r - b.r) > 2 || abs(a.g - b.g) > 2 || abs(a.b - b.b) > 2;
}

clip_color difference_color(clip_color shown, unsigned marks) {
    const uint8_t grey = (uint8_t)((shown.r + 2 * shown.g + shown.b) / 12);
    return marks & OTHER_SURFACE ? (clip_color){255, 50, 220, 255}
           : marks & OTHER_COLOR ? (clip_color){255, 220, 40, 255}
           : marks               ? (clip_color){60, 130, 220, 255}
                                 : (clip_color){grey, grey, grey, 255};
}

static double forward_depth(const compared_side *one, size_t pixel) {
    const double depth = one->shown.depths[pixel];
    return one->setup.convention.reversed ? 1 - depth : depth;
}

// Depth is linear in 1 / distance, so that is what is averaged.
static double middle_distance(surface s) {
    const double least = s.nearest, most = s.farthest;
    return least > 0 && isfinite(most) ? 2 * least * most / (least + most) : (least + most) / 2;
}

static void compare_surfaces(const compared_side *left, const compared_side *right, difference *d) {
    for (size_t i = 0; i < d->pixels; i++) {
        const surface a = left->surfaces[i], b = right->surfaces[i];
        const bool covered = a.id || b.id, same = same_surface(a, b);
        d->covered += covered;
        d->different_surface += !same;
        d->marks[i] = same ? 0 : OTHER_SURFACE;
        const double apart = fabs(middle_distance(a) - middle_distance(b));
        if (covered && same && isfinite(apart)) {
            d->stored = fmax(d->stored, fabs(forward_depth(left, i) - forward_depth(right, i)));
            d->distance = fmax(d->distance, apart);
        }
    }
}

// Both sides must have an edge there. An edge on one side alone may be z-fighting, which is real.
static bool find_surface_edges(app_context *app, const compared_side *left,
                               const compared_side *right, difference *d, clip_error *error) {
    if (!mark_edges(app, left, right, d->marks, LEFT_EDGE, error) ||
        !mark_edges(app, right, left, d->marks, RIGHT_EDGE, error)) {
        return false;
    }
    for (size_t i = 0; i < d->pixels; i++) {
        const bool edge = (d->marks[i] & LEFT_EDGE) && (d->marks[i] & RIGHT_EDGE);
        d->edge_surface += edge;
        d->marks[i] = edge ? EDGE_SURFACE : d->marks[i] & OTHER_SURFACE;
    }
    return true;
}

static bool is_color_edge(const compared_side *left, const compared_side *right, bool multisampled,
                          size_t pixel, unsigned marks) {
    if (marks & (EDGE_SURFACE | OTHER_SURFACE)) {
        return marks & EDGE_SURFACE;
    }
    // Samples off the pixel's centre may land on a rim whose colour no neighbour shows.
    return (multisampled && is_beside_an_outline(left, pixel) &&
            is_beside_an_outline(right, pixel)) ||
           colors_are_mixes(&left->shown, &right->shown, pixel);
}

static void compare_colors(const compared_side *left, const compared_side *right, bool multisampled,
                           difference *d) {
    for (size_t i = 0; i < d->pixels; i++) {
        if (colors_differ(left->shown.colors[i], right->shown.colors[i])) {
            const bool edge = is_color_edge(left, right, multisampled, i, d->marks[i]);
            d->different_color++;
            d->edge_color += edge;
            d->marks[i] |= edge ? EDGE_COLOR : OTHER_COLOR;
        }
    }
}

bool measure_difference(app_context *app, const compared_side sides[2], difference *d,
                        clip_error *error) {
    const compared_side *left = &sides[SIDE_LEFT], *right = &sides[SIDE_RIGHT];
    const size_t pixels = picture_area(&left->shown);
    *d = (difference){.pixels = pixels, .marks = malloc(pixels)};
    if (!d->marks) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the comparison");
    }
    compare_surfaces(left, right, d);
    if (d->different_surface > 0 && !find_surface_edges(app, left, right, d, error)) {
        return false;
    }
    compare_colors(left, right, app->state.settings.multisample.samples > 1, d);
    return true;
}

void difference_free(difference *d) {
    free(d->marks);
    d->marks = NULL;
}

bool pictures_agree(const difference *d) {
    return (d->different_surface - d->edge_surface) * 1000 <= d->pixels &&
           (d->different_color - d->edge_color) * 100 <= d->pixels;
}

phrase difference_in_words(const difference *d) {
    const double percent = 100 / (double)d->pixels;
    const size_t surfaces = d->different_surface - d->edge_surface,
                 colors = d->different_color - d->edge_color;
    return phrase_of("pixels             %zu, of which %zu show a surface\n"
                     "different surface  %zu (%.3f%%)\n"
                     "different colour   %zu (%.3f%%), by more than 2/255\n"
                     "not on an edge     %zu (%.3f%%) and %zu (%.3f%%) of those\n"
                     "depth difference   at most %.3g as stored, %.3g as distance\n"
                     "%s",
                     d->pixels, d->covered, d->different_surface,
                     (double)d->different_surface * percent, d->different_color,
                     (double)d->different_color * percent, surfaces, (double)surfaces * percent,
                     colors, (double)colors * percent, d->stored, d->distance,
                     pictures_agree(d) ? "The pictures agree." : "The pictures differ.");
}
