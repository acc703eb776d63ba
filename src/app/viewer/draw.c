// One frame of the window. A lone Vulkan setup is drawn straight into it. OpenGL's picture, and
// both sides of a comparison, are drawn off screen and shown through Vulkan as a backdrop.
#include "compare/difference.h"
#include "state/framing.h"
#include "viewer/viewer.h"

#include <clipspace/core/clock.h>
#include <clipspace/io/image.h>

#include <string.h>

enum { MOST_SCREENSHOTS = 9999 };

void viewer_tell(viewer *v, phrase message) {
    v->notice = message;
    v->notice_ends = clip_seconds() + 2.5 + (double)strlen(message.text) / 25;
    v->stale = true;
}

void viewer_complain(viewer *v, const clip_error *error) {
    print_notice("%s", error->message);
    viewer_tell(v, phrase_of("%.500s", error->message));
}

static void draw_divider(viewer *v) {
    const draw_settings *settings = &v->app.state.settings;
    canvas *c = &v->app.canvas;
    const float width = (float)v->app.width, height = (float)v->app.height;
    const float x = settings->difference ? width / 2 : roundf(v->divider * width);
    if (!settings->difference) {
        canvas_fill(c, (rect){x - roundf(c->scale), 0, 2 * roundf(c->scale), height}, INK);
        canvas_label(c, clip_v2(x, height / 2), 0, INK, "◂▸");
    }
    for (side i = SIDE_LEFT; i <= SIDE_RIGHT; i++) {
        const phrase name = setup_in_short(settings->setups[i]);
        const float aside = canvas_measure(c, 0, name.text).x / 2 + 1.5f * c->advance;
        canvas_label(c,
                     clip_v2(i == SIDE_LEFT ? x - aside : x + aside,
                             v->app.builder.covered.top + 0.8f * c->line),
                     0, i == v->hud.side ? ACCENT : INK, name.text);
    }
}

static void draw_overlay(viewer *v) {
    app_context *app = &v->app;
    canvas *c = &app->canvas;
    const float width = (float)app->width, height = (float)app->height;
    if (app->state.settings.split) {
        draw_divider(v);
    }
    if (v->drag.kind == DRAG_RECTANGLE) {
        canvas_frame(c, rect_between(v->drag.start, v->hud.cursor), ACCENT);
    }
    if (!v->hud_hidden) {
        hud_draw(&v->hud, app);
    } else if (v->hud.help) {
        draw_help(app);
    }
    if (*v->notice.text) {
        canvas_label(c, clip_v2(width / 2, height * 0.68f), width * 0.6f, ACCENT, v->notice.text);
    }
    if (v->loading.load && clip_seconds() > v->loading.started + 0.3) {
        const rect bar = {width * 0.35f, height / 2 + c->line, width * 0.3f, roundf(5 * c->scale)};
        canvas_label(c, clip_v2(width / 2, height / 2), 0, INK, loading_in_words(&v->loading).text);
        canvas_fill(c, bar, PANEL);
        canvas_fill(c, (rect){bar.x, bar.y, bar.width * v->loading.progress.fraction, bar.height},
                    ACCENT);
    }
}

// Leaves the result in the right side's picture.
static void join_sides(viewer *v) {
    const picture *left = &v->sides[SIDE_LEFT], *right = &v->sides[SIDE_RIGHT];
    if (!v->app.state.settings.difference) {
        const size_t columns = (size_t)lroundf(v->divider * (float)left->width);
        for (size_t start = 0; start < picture_area(left); start += left->width) {
            memcpy(right->colors + start, left->colors + start, columns * sizeof(clip_color));
        }
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < picture_area(left); i++) {
        const bool differs = colors_differ(left->colors[i], right->colors[i]);
        right->colors[i] = difference_color(right->colors[i], differs ? OTHER_COLOR : 0);
        count += differs;
    }
    guide_caption(&v->app.builder, INK, phrase_of("pixels of another colour: %zu", count).text);
}

static bool draw_side(viewer *v, side which, clip_error *error) {
    const draw_settings *settings = &v->app.state.settings;
    return app_draw_picture(&v->app, settings->setups[which], settings->show, &v->sides[which],
                            false, error);
}

// The side whose matrices the overlay shows comes last, and leaves its labels on the canvas.
static bool draw_off_screen(viewer *v, clip_error *error) {
    app_context *app = &v->app;
    const draw_settings *settings = &app->state.settings;
    const side other = v->hud.side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT;
    if ((settings->split && !draw_side(v, other, error)) || !draw_side(v, v->hud.side, error)) {
        return false;
    }
    if (settings->split) {
        join_sides(v);
    }
    draw_overlay(v);
    const clip_frame frame = {.width = app->width,
                              .height = app->height,
                              .depth_format = CLIP_DEPTH_D16, // Every device has it.

                              .backdrop = v->sides[SIDE_RIGHT].colors,
                              .overlay = canvas_overlay(&app->canvas)};
    return clip_renderer_draw(app->devices.vulkan, &frame, error);
}

static bool draw_directly(viewer *v, clip_error *error) {
    app_context *app = &v->app;
    clip_frame frame;
    bool ok = app_begin_frame(app, app->state.settings.setups[SIDE_RIGHT], &frame, error);
    if (ok) {
        draw_overlay(v);
        frame.off_screen = false;
        ok = app_draw_frame(app, &frame, true, error);
    }
    app_end_frame(app);
    return ok;
}

static bool draw(viewer *v, clip_error *error) {
    app_context *app = &v->app;
    const draw_settings *settings = &app->state.settings;
    const bool direct = !settings->split && settings->setups[SIDE_RIGHT].api == API_VULKAN;
    const double start = clip_seconds();
    app->builder.covered = (margins){0};
    if (!state_pose(&app->state, error) || (!v->hud_hidden && !hud_prepare(app, error))) {
        return false;
    }
    if (!v->moving) {
        state_frame_in(&app->state, app_free_area(app));
    }
    if (!(direct ? draw_directly(v, error) : draw_off_screen(v, error))) {
        return false;
    }
    // GPU time is known only once a frame has finished. If no other is coming soon, wait for it.
    if (!v->moving && !viewer_is_playing(v) && !clip_renderer_wait(app->devices.vulkan, error)) {
        return false;
    }
    const clip_frame_stats stats = clip_renderer_stats(app->devices.vulkan);
    v->hud.frame_seconds = direct ? stats.cpu_seconds + stats.gpu_seconds : clip_seconds() - start;
    v->stale = !stats.presented;
    return true;
}

bool viewer_draw(viewer *v, clip_error *error) {
    draw_settings *settings = &v->app.state.settings;
    if (!draw(v, error)) {
        // Tell the user what the device refused, and go back to the last settings that worked.
        if (v->frames == 0 || error->status == CLIP_ERROR_DEVICE_LOST ||
            error->status == CLIP_ERROR_SURFACE_LOST) {
            return false;
        }
        viewer_complain(v, error);
        *settings = v->drawable;
        v->hud.side = settings->split ? v->hud.side : SIDE_RIGHT;
        if (!draw(v, error)) {
            return false;
        }
    }
    v->drawable = *settings;
    v->frames++;
    v->last_click = v->last_click > clip_seconds() ? clip_seconds() : v->last_click;
    return true;
}

// Saves what the window shows, overlay included, by reading the renderer's own image.
void viewer_screenshot(viewer *v) {
    picture p = {0};
    clip_error error;
    v->notice = (phrase){0};
    const bool read =
        viewer_draw(v, &error) && picture_resize(&p, v->app.width, v->app.height, false, &error) &&
        clip_renderer_read_color(v->app.devices.vulkan, p.colors, picture_area(&p), &error);
    bool written = false;
    phrase name;
    for (int number = 1; read && number <= MOST_SCREENSHOTS; number++) {
        name = phrase_of("clipspace-%03d.png", number);
        error.status = CLIP_OK;
        written =
            clip_image_write_png(name.text, p.width, p.height, p.colors, CLIP_WRITE_NEW, &error);
        if (error.status != CLIP_ERROR_EXISTS) {
            break;
        }
    }
    picture_free(&p);
    if (written) {
        print_notice("saved %s", name.text);
        viewer_tell(v, phrase_of("saved %.100s", name.text));
    } else {
        viewer_complain(v, &error);
    }
}
