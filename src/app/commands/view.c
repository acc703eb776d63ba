// `clipspace view`: opens the window and runs its loop, which sleeps while nothing changes.
#include "commands/commands.h"
#include "lessons/mistakes.h"
#include "viewer/viewer.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

// The window waits this long for the model, so that a faulty file is reported without opening one.
static const double PATIENCE_SECONDS = 0.25;

static exit_status open_content(viewer *v) {
    app_state *state = &v->app.state;
    const app_options *options = state->options;
    app_content first;
    clip_error error;
    if (!(options->file
              ? content_open_empty(&first, &error)
              : content_open_scene(&first, options->scene, options->object_count, &error))) {
        return report_failure(&error);
    }
    viewer_show(v, &first);
    const char *panorama = environment_file_of(options);
    if (panorama && !light_load(&state->light, &state->content, panorama, &error)) {
        return report_failure(&error);
    }
    if (!options->file) {
        return state_apply_options(state, &error) ? STATUS_DONE : report_usage(&error);
    }
    v->waiting = true;
    return loading_start(&v->loading, options->file, &v->app.devices.tally, &error)
               ? viewer_follow_load(v, PATIENCE_SECONDS)
               : report_failure(&error);
}

static bool open_window(viewer *v, clip_error *error) {
    app_context *app = &v->app;
    const clip_window_desc desc = {.width = app->width,
                                   .height = app->height,
                                   .app_id = "clipspace",
                                   .in_pixels = app->state.options->given[OPTION_SIZE]};
    v->window = clip_window_create(&desc, error);
    if (!v->window) {
        return false;
    }
    viewer_retitle(v);
    app->devices.surface = clip_window_surface(v->window);
    const clip_renderer *renderer = open_device(&app->devices, API_VULKAN, error);
    if (renderer) {
        state_adapt_to_device(&app->state, clip_renderer_device(renderer));
    }
    return renderer != NULL;
}

static bool moves_camera(const clip_controls *controls) {
    return clip_vec2_length(controls->orbit) > 0 || clip_vec2_length(controls->pan) > 0 ||
           clip_vec2_length(controls->look) > 0 || clip_vec3_length(controls->move) > 0 ||
           controls->zoom != 0;
}

static void take_input(viewer *v, const clip_input *input) {
    app_state *state = &v->app.state;
    clip_controls controls = input->controls;
    viewer_claim_drag(v, &controls);
    for (uint32_t i = 0; i < input->event_count; i++) {
        const clip_event *event = &input->events[i];
        if (event->kind == CLIP_EVENT_KEY) {
            viewer_key(v, event);
            v->stale = true;
        } else if (event->kind == CLIP_EVENT_DROP) {
            viewer_drop(v, event->path);
        } else {
            viewer_mouse(v, event, &controls);
        }
    }
    state->auto_framed &= !moves_camera(&controls);
    v->moving = clip_controller_update(&state->controller, &controls, input->seconds);
    state->follows_camera &= !v->moving;
    state->time += viewer_is_playing(v) && v->frames > 0 ? input->seconds : 0;
    if (*v->notice.text && clip_seconds() >= v->notice_ends) {
        v->notice = (phrase){0};
        v->stale = true;
    }
}

static double time_to_sleep(const viewer *v) {
    const bool counts_frames = v->app.state.options->frames > 0 && !v->waiting;
    return v->stale || v->moving || viewer_is_playing(v) || counts_frames ? 0
           : v->loading.load                                              ? 0.1
           : *v->notice.text ? fmax(v->notice_ends - clip_seconds(), 0)
                             : INFINITY;
}

typedef struct main_loop {
    viewer *viewer;
    uint32_t frames_left; // With --frames.
    bool ended;
    exit_status status;
} main_loop;

// Acts on one poll's input, and draws if anything has changed.
static void step(void *user, const clip_input *input) {
    main_loop *loop = user;
    if (loop->ended) {
        return;
    }
    viewer *v = loop->viewer;
    app_context *app = &v->app;
    const bool visible = input->width > 0 && input->height > 0;
    if (visible) {
        v->hud.settled &= app->width == input->width && app->height == input->height;
        app->width = input->width;
        app->height = input->height;
        app->scale = input->scale;
    }
    take_input(v, input);
    loop->ended = input->closed || v->quit;
    if (!loop->ended) {
        loop->status = viewer_follow_load(v, 0);
    }
    if (!loop->ended && loop->status == STATUS_DONE && visible &&
        (input->damaged || time_to_sleep(v) == 0)) {
        clip_error error;
        loop->status = viewer_draw(v, &error) ? STATUS_DONE : report_failure(&error);
        loop->ended = loop->frames_left > 0 && !v->waiting && --loop->frames_left == 0;
    }
    loop->ended |= loop->status != STATUS_DONE;
}

static exit_status run_loop(viewer *v) {
    const app_options *options = v->app.state.options;
    main_loop loop = {v, options->frames, .status = STATUS_DONE};
    clip_window_set_redraw(v->window, step, &loop); // For while the window is dragged.
    while (!loop.ended) {
        step(&loop, clip_window_poll(v->window, time_to_sleep(v)));
    }
    clip_window_set_redraw(v->window, NULL, NULL);
    if (loop.status == STATUS_DONE && options->given[OPTION_JSON]) {
        viewer_print_state(v);
    }
    return loop.status;
}

exit_status run_view(const app_options *options) {
    viewer v = {.hud = {.side = SIDE_RIGHT, .cursor = {-1, -1}},
                .hud_hidden = options->given[OPTION_NO_HUD],
                .paused = options->given[OPTION_PAUSED],
                .divider = 0.5f,
                .last_click = -INFINITY};
    clip_error error;
    exit_status status =
        app_init(&v.app, options, &error) ? open_content(&v) : report_usage(&error);
    if (status == STATUS_DONE && open_window(&v, &error)) {
        explain_mistake(v.app.state.settings.setups[SIDE_LEFT]);
        explain_mistake(v.app.state.settings.setups[SIDE_RIGHT]);
        status = run_loop(&v);
    } else if (status == STATUS_DONE) {
        status = report_failure(&error);
    }
    loading_cancel(&v.loading);
    picture_free(&v.sides[SIDE_LEFT]);
    picture_free(&v.sides[SIDE_RIGHT]);
    free(v.model_path);
    // The window is closed first, as freeing a scene waits for any mesh that is being simplified.
    status = close_devices(&v.app.devices, status);
    clip_window_destroy(v.window);
    app_free(&v.app);
    return status;
}
