#include "frame/context.h"

#include "frame/build.h"
#include "lessons/mistakes.h"
#include "state/loading.h"

#include <stdlib.h>

bool app_init(app_context *app, const app_options *options, clip_error *error) {
    *app = (app_context){.devices.options = options,
                         .width = options->width,
                         .height = options->height,
                         .scale = fmaxf(1, (float)options->height / 900)};
    state_init(&app->state, options);
    return check_mistake(app->state.settings.setups[SIDE_LEFT], error) &&
           check_mistake(app->state.settings.setups[SIDE_RIGHT], error);
}

static bool open_devices(app_context *app, clip_error *error) {
    const draw_settings *settings = &app->state.settings;
    for (side i = settings->split ? SIDE_LEFT : SIDE_RIGHT; i <= SIDE_RIGHT; i++) {
        app->renderer = open_device(&app->devices, settings->setups[i].api, error);
        if (!app->renderer) {
            return false;
        }
    }
    state_adapt_to_device(&app->state, clip_renderer_device(app->renderer));
    return true;
}

static bool open_content(app_context *app, app_content *opened, clip_error *error) {
    const app_options *options = app->state.options;
    if (!options->file) {
        return open_devices(app, error) &&
               content_open_scene(opened, options->scene, options->object_count, error);
    }
    loading load;
    if (!loading_start(&load, options->file, &app->devices.tally, error)) {
        return false;
    }
    if (!open_devices(app, error)) {
        loading_cancel(&load);
        return false;
    }
    loading_wait_and_report(&load);
    return loading_finish(&load, opened, error);
}

exit_status app_open(app_context *app, const app_options *options) {
    clip_error error;
    app_content opened;
    if (!app_init(app, options, &error)) {
        return report_usage(&error);
    }
    if (!open_content(app, &opened, &error)) {
        return report_failure(&error);
    }
    app_state *state = &app->state;
    state_set_content(state, &opened, (double)app->width / app->height);
    if (!state_apply_options(state, &error)) {
        return report_usage(&error);
    }
    const char *panorama = environment_file_of(options);
    if ((panorama && !light_load(&state->light, &state->content, panorama, &error)) ||
        !state_pose(state, &error) ||
        (state->tuning.level_error > 0 && !clip_scene_build_levels(opened.scene, true, &error))) {
        return report_failure(&error);
    }
    explain_mistake(state->settings.setups[SIDE_LEFT]);
    explain_mistake(state->settings.setups[SIDE_RIGHT]);
    return STATUS_DONE;
}

void app_free(app_context *app) {
    state_free(&app->state);
    canvas_free(&app->canvas);
    free(app->builder.saved);
}

exit_status app_close(app_context *app, exit_status status) {
    app_free(app);
    return close_devices(&app->devices, status);
}

// A small picture takes slightly smaller text.
bool app_clear_canvas(app_context *app, clip_error *error) {
    const bool small = (float)app->width < 800 * app->scale;
    return canvas_begin(&app->canvas, small ? app->scale * 12 / 13 : app->scale, error);
}

// Labels would overwrite the values in a picture of data, such as ids or depths.
static bool takes_labels(clip_show show) {
    return show == CLIP_SHOW_SHADED || show == CLIP_SHOW_BASE_COLOR || show == CLIP_SHOW_WIREFRAME;
}

bool app_begin_frame(app_context *app, app_setup setup, clip_frame *frame, clip_error *error) {
    app->renderer = open_device(&app->devices, setup.api, error);
    app->builder.setup = setup;
    app->builder.width = app->width;
    app->builder.height = app->height;
    app->builder.canvas = takes_labels(app->state.settings.show) ? &app->canvas : NULL;
    if (!app->renderer || !app_clear_canvas(app, error) ||
        !build_frame(&app->state, &app->builder, frame, error)) {
        return false;
    }
    frame->off_screen = true;
    return true;
}

bool app_draw_frame(app_context *app, clip_frame *frame, bool with_canvas, clip_error *error) {
    if (with_canvas && app->canvas.count > 0) {
        frame->overlay = canvas_overlay(&app->canvas);
    }
    return clip_renderer_draw(app->renderer, frame, error);
}

void app_end_frame(app_context *app) {
    restore_nodes(&app->builder, app->state.content.scene);
}

bool app_read_picture(app_context *app, picture *into, bool with_depths, clip_error *error) {
    return picture_resize(into, app->width, app->height, with_depths, error) &&
           clip_renderer_read_color(app->renderer, into->colors, picture_area(into), error) &&
           (!with_depths ||
            clip_renderer_read_depth(app->renderer, into->depths, picture_area(into), error));
}

bool app_draw_picture(app_context *app, app_setup setup, clip_show show, picture *into,
                      bool with_depths, clip_error *error) {
    clip_frame frame;
    bool drawn = app_begin_frame(app, setup, &frame, error);
    frame.show = show;
    drawn = drawn && app_draw_frame(app, &frame, false, error);
    app_end_frame(app);
    return drawn && app_read_picture(app, into, with_depths, error);
}
