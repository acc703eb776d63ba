// Changing what the window shows. Whatever fails leaves the present content on screen.
#include "viewer/viewer.h"

#include <stdlib.h>
#include <string.h>

void viewer_retitle(viewer *v) {
    phrase title = phrase_of("clipspace - ");
    const char *name =
        v->waiting ? file_name(v->loading.path) : content_name(&v->app.state.content);
    phrase_append(&title, "%s", displayable_text(name).text);
    if (v->window) {
        clip_window_set_title(v->window, title.text);
    }
}

void viewer_show(viewer *v, const app_content *next) {
    app_state *state = &v->app.state;
    state_set_content(state, next, viewer_aspect(v));
    v->waiting = false;
    v->stale = true;
    v->hud.settled = false;
    v->hud.frame_seconds = 0;
    v->drag = (drag){0};
    viewer_retitle(v);
    clip_error error;
    if (!light_reload(&state->light, &state->content, &error)) {
        viewer_complain(v, &error);
    }
    if (state->tuning.level_error > 0 && !clip_scene_build_levels(next->scene, false, &error)) {
        viewer_complain(v, &error);
    }
}

void viewer_show_scene(viewer *v, scene_id scene) {
    app_content next;
    clip_error error;
    if (content_open_scene(&next, scene, v->app.state.options->object_count, &error)) {
        loading_cancel(&v->loading);
        viewer_show(v, &next);
    } else {
        viewer_complain(v, &error);
    }
}

void viewer_load(viewer *v, const char *path) {
    loading next;
    clip_error error;
    if (loading_start(&next, path, &v->app.devices.tally, &error)) {
        loading_cancel(&v->loading);
        v->loading = next;
        v->waiting = false;
    } else {
        viewer_complain(v, &error);
    }
}

void viewer_drop(viewer *v, const char *path) {
    app_state *state = &v->app.state;
    clip_error error;
    if (!is_environment_file(path)) {
        viewer_load(v, path);
    } else if (light_load(&state->light, &state->content, path, &error)) {
        viewer_tell(v, phrase_of("lit by %.300s", displayable_text(file_name(path)).text));
    } else {
        viewer_complain(v, &error);
    }
    v->stale = true;
}

exit_status viewer_follow_load(viewer *v, double patience) {
    if (!v->loading.load) {
        return STATUS_DONE;
    }
    v->stale = true;
    if (!loading_wait(&v->loading, patience)) {
        return STATUS_DONE;
    }
    const bool first = v->waiting;
    app_content next;
    clip_error error;
    if (!loading_finish(&v->loading, &next, &error)) {
        if (first) {
            return report_failure(&error);
        }
        viewer_complain(v, &error);
        return STATUS_DONE;
    }
    free(v->model_path);
    v->hud.model_path = v->model_path = copy_text(next.path, NULL);
    viewer_show(v, &next);
    app_state *state = &v->app.state;
    if (state->options->file && strcmp(state->options->file, next.path) == 0) {
        state->clip_plane_count = state->options->clip_plane_count;
    }
    return !first || state_apply_options(state, &error) ? STATUS_DONE : report_usage(&error);
}
