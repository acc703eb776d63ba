#include "compare/edges.h"

#include <clipspace/math/math.h>

// In pixels. Both APIs promise to snap vertices to a sixteenth of a pixel or finer.
static const float NUDGE = 0.125f;

static bool draw_nudged(app_context *app, app_setup setup, clip_show show, clip_vec2 pixels,
                        clip_error *error) {
    clip_frame frame;
    clip_view views[MAX_FRAME_VIEWS];
    bool ok = app_begin_frame(app, setup, &frame, error);
    for (uint32_t i = 0; ok && i < frame.view_count; i++) {
        clip_view *view = &views[i];
        *view = frame.views[i];
        const clip_viewport viewport = viewport_of(&app->builder, view);
        const clip_vec3 ndc = {2 * pixels.x / viewport.width, 2 * pixels.y / viewport.height, 0};
        view->clip_from_view = clip_mat4_mul(clip_mat4_translate(ndc), view->clip_from_view);
    }
    frame.views = views;
    frame.show = show;
    ok = ok && app_draw_frame(app, &frame, false, error);
    app_end_frame(app);
    return ok;
}

// Ids and depths are taken from the same kinds of picture as in compared_side_draw.
static bool read_nudged(app_context *app, app_setup setup, clip_vec2 pixels, picture *ids,
                        clip_error *error) {
    const draw_settings *settings = &app->state.settings;
    return draw_nudged(app, setup, CLIP_SHOW_IDS, pixels, error) &&
           app_read_picture(app, ids, true, error) &&
           (depths_come_from_ids(settings) ||
            (draw_nudged(app, setup, settings->show, pixels, error) &&
             clip_renderer_read_depth(app->renderer, ids->depths, picture_area(ids), error)));
}

bool mark_edges(app_context *app, const compared_side *own, const compared_side *other,
                uint8_t *marks, uint8_t mark, clip_error *error) {
    picture ids = {0};
    bool ok = true;
    for (int corner = 0; ok && corner < 4; corner++) {
        const clip_vec2 pixels = {corner & 1 ? NUDGE : -NUDGE, corner & 2 ? NUDGE : -NUDGE};
        ok = read_nudged(app, own->setup, pixels, &ids, error);
        for (size_t i = 0; ok && i < picture_area(&ids); i++) {
            const surface before = own->surfaces[i], wanted = other->surfaces[i];
            if (same_surface(before, wanted)) {
                continue;
            }
            // On the way there, a steep surface passes through all the distances in between.
            surface after = surface_at(&app->builder, &ids, ids.depths, i);
            if (after.id == before.id) {
                after.nearest = fminf(after.nearest, before.nearest);
                after.farthest = fmaxf(after.farthest, before.farthest);
            }
            marks[i] |= after.id != before.id || same_surface(after, wanted) ? mark : 0;
        }
    }
    picture_free(&ids);
    return ok;
}

bool is_beside_an_outline(const compared_side *one, size_t pixel) {
    const size_t width = one->shown.width, x = pixel % width, y = pixel / width;
    for (size_t row = y - (y > 0); row <= y + 1 && row < one->shown.height; row++) {
        for (size_t column = x - (x > 0); column <= x + 1 && column < width; column++) {
            if (one->surfaces[row * width + column].id != one->surfaces[pixel].id) {
                return true;
            }
        }
    }
    return false;
}

static int channel_of(clip_color color, int channel) {
    return channel == 0 ? color.r : channel == 1 ? color.g : color.b;
}

// Whether each channel of `color` is within the range that the 3x3 pixels round `pixel` have.
static bool is_mix_of_neighbours(clip_color color, const picture *p, size_t pixel) {
    const size_t x = pixel % p->width, y = pixel / p->width;
    for (int channel = 0; channel < 3; channel++) {
        int least = 255, most = 0;
        for (size_t row = y - (y > 0); row <= y + 1 && row < p->height; row++) {
            for (size_t column = x - (x > 0); column <= x + 1 && column < p->width; column++) {
                const int value = channel_of(p->colors[row * p->width + column], channel);
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
        }
        // Something thinner than a pixel never shows its full colour, so the range is widened.
        const int slack = 2 + (most - least) / 4, value = channel_of(color, channel);
        if (value < least - slack || value > most + slack) {
            return false;
        }
    }
    return true;
}

bool colors_are_mixes(const picture *a, const picture *b, size_t pixel) {
    return is_mix_of_neighbours(a->colors[pixel], b, pixel) &&
           is_mix_of_neighbours(b->colors[pixel], a, pixel);
}
