// `clipspace render`: one picture, its depth buffer, or what lies under a pixel, with no display.
#include "cli/json.h"
#include "commands/commands.h"
#include "frame/distances.h"
#include "frame/pick.h"
#include "overlay/hud.h"
#include "platform.h"
#include "state/framing.h"

#include <clipspace/core/clock.h>
#include <clipspace/io/image.h>

static bool draw(app_context *app, hud *overlay, clip_error *error) {
    clip_frame frame;
    const double start = clip_seconds();
    bool ok = app_begin_frame(app, app->state.settings.setups[SIDE_RIGHT], &frame, error);
    if (ok && overlay) {
        hud_draw(overlay, app);
    }
    ok = ok && app_draw_frame(app, &frame, true, error) &&
         (!overlay || clip_renderer_wait(app->renderer, error));
    app_end_frame(app);
    if (overlay) {
        overlay->frame_seconds = clip_seconds() - start;
    }
    return ok;
}

static bool write_files(app_context *app, const pick *found, clip_error *error) {
    const app_options *o = app->state.options;
    hud overlay = {.side = SIDE_RIGHT};
    if (o->given[OPTION_HUD]) {
        // The overlay shows the time of the frame before. So two frames come first: one builds the
        // pipelines, and one is timed.
        if (!select_pick(&app->state, found, error) || !draw(app, &overlay, error) ||
            !draw(app, &overlay, error)) {
            return false;
        }
    }
    const bool drawn = draw(app, o->given[OPTION_HUD] ? &overlay : NULL, error);
    state_free(&app->state); // The device has its own copy, and is still drawing.
    picture p = {0};
    bool ok = drawn && app_read_picture(app, &p, o->depth_out || o->distance_out, error) &&
              (!o->output || clip_image_write_png(o->output, p.width, p.height, p.colors,
                                                  CLIP_WRITE_REPLACE, error)) &&
              (!o->depth_out || clip_image_write_pfm(o->depth_out, p.width, p.height, p.depths,
                                                     CLIP_WRITE_REPLACE, error));
    if (ok && o->distance_out) {
        depths_to_distances(&app->builder, &p);
        ok = clip_image_write_pfm(o->distance_out, p.width, p.height, p.depths, CLIP_WRITE_REPLACE,
                                  error);
    }
    picture_free(&p);
    return ok;
}

static exit_status print_as_json(const app_context *app, const pick *found) {
    const app_options *o = app->state.options;
    const clip_view *view = &app->builder.camera_view;
    cJSON *root = cJSON_CreateObject();
    json_put(root, "setup", json_text(setup_in_full(o->setup).text));
    json_put(root, "device", json_text(clip_renderer_device(app->renderer)->name));
    json_put(root, "width", json_number(o->width));
    json_put(root, "height", json_number(o->height));
    json_put(root, "near", json_number(app->builder.lens.z_near));
    json_put(root, "far", json_number(app->builder.lens.z_far));
    json_put(root, "view", json_view(view->view_from_world, app->builder.camera.origin));
    json_put(root, "projection", json_rows(view->clip_from_view));
    if (o->given[OPTION_PICK]) {
        json_put(root, "pick", json_pick(found));
    }
    return print_json(root);
}

static void print_pick(const pick *found) {
    if (!found->node.id) {
        puts("nothing: the background");
        return;
    }
    printf("object  ");
    print_safely(stdout, found->name.text);
    printf("\nlocal   %.7g, %.7g, %.7g\n", found->local.x, found->local.y, found->local.z);
    printf("world   %s\n", place_text(found->world, found->origin, 7, ", ").text);
    printf("depth   %s\n", float_text(found->depth).text);
}

static exit_status render(app_context *app) {
    const app_options *o = app->state.options;
    clip_error error;
    if (o->given[OPTION_HUD]) {
        if (!hud_prepare(app, &error)) {
            return report_failure(&error);
        }
        state_frame_in(&app->state, app_free_area(app));
    }
    pick found = {0};
    if ((o->given[OPTION_PICK] &&
         !pick_pixel(app, o->setup, o->pick_x, o->pick_y, &found, &error)) ||
        ((o->output || o->depth_out || o->distance_out) && !write_files(app, &found, &error))) {
        return report_failure(&error);
    }
    if (o->given[OPTION_JSON]) {
        return print_as_json(app, &found);
    }
    if (o->given[OPTION_PICK]) {
        print_pick(&found);
    }
    return STATUS_DONE;
}

exit_status run_render(const app_options *options) {
    clip_error error;
    const char *const paths[] = {options->output, options->depth_out, options->distance_out};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (paths[i] && !clip_file_check_writable(paths[i], &error)) {
            return report_failure(&error);
        }
    }
    start_heap_in_huge_pages();
    app_context app;
    const exit_status status = app_open(&app, options);
    return app_close(&app, status == STATUS_DONE ? render(&app) : status);
}
