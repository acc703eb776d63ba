// The mouse: a drag belongs to whatever it began on, until its button is let go.
#include "frame/pick.h"
#include "lessons/outside.h"
#include "viewer/viewer.h"

static const double DOUBLE_CLICK_SECONDS = 0.4;

static float slack(const viewer *v) {
    return 4 * v->app.scale;
}

static bool on_panel(const viewer *v, clip_vec2 cursor) {
    return !v->hud_hidden &&
           (rect_holds(v->hud.panel, cursor) || rect_holds(v->hud.matrices, cursor));
}

static const control *control_at(const viewer *v, clip_vec2 cursor) {
    for (size_t i = 0; on_panel(v, cursor) && i < v->hud.controls.count; i++) {
        if (rect_holds(v->hud.controls.items[i].area, cursor)) {
            return &v->hud.controls.items[i];
        }
    }
    return NULL;
}

static bool moves_observer(const viewer *v, clip_vec2 cursor) {
    return v->app.state.outside && !rect_holds(outside_inset(&v->app.builder), cursor);
}

// The setup whose picture is under the cursor.
static app_setup setup_at(const viewer *v, clip_vec2 cursor) {
    const draw_settings *settings = &v->app.state.settings;
    const bool left = settings->split && cursor.x < v->divider * (float)v->app.width;
    return settings->setups[left ? SIDE_LEFT : SIDE_RIGHT];
}

static void adjust_observer(app_state *state, int slider, float value) {
    const slider_spec *spec = &outside_slider_specs[slider];
    state->outside_sliders[slider] = fminf(fmaxf(value, spec->least), spec->most);
}

static void drag_to(viewer *v, clip_vec2 cursor) {
    drag *d = &v->drag;
    app_state *state = &v->app.state;
    d->moved |= clip_vec2_distance(cursor, d->start) > slack(v);
    if (d->kind == DRAG_OVERLAY && d->slider.look == LOOK_SLIDER) {
        viewer_slide(v, &d->slider, (cursor.x - d->slider.area.x) / d->slider.area.width);
    } else if (d->kind == DRAG_DIVIDER) {
        v->divider = fminf(fmaxf(cursor.x / (float)v->app.width, 0.01f), 0.99f);
    } else if (d->kind == DRAG_OBSERVER) {
        const clip_vec2 turn =
            clip_vec2_scale(clip_vec2_sub(cursor, v->hud.cursor), 180 / (float)v->app.height);
        adjust_observer(state, OBSERVER_ORBIT,
                        remainderf(state->outside_sliders[OBSERVER_ORBIT] - turn.x, 360));
        adjust_observer(state, OBSERVER_TILT, state->outside_sliders[OBSERVER_TILT] + turn.y);
    }
}

static void press(viewer *v, const clip_event *event) {
    const draw_settings *settings = &v->app.state.settings;
    const clip_vec2 at = event->cursor;
    const bool left = event->button == CLIP_BUTTON_LEFT;
    const bool on_divider = settings->split && !settings->difference &&
                            fabsf(at.x - v->divider * (float)v->app.width) <= 3 * slack(v);
    v->drag = (drag){.kind = on_panel(v, at)                      ? DRAG_OVERLAY
                             : event->button == CLIP_BUTTON_RIGHT ? DRAG_CAMERA
                             : left && event->control             ? DRAG_RECTANGLE
                             : left && on_divider                 ? DRAG_DIVIDER
                             : moves_observer(v, at)              ? DRAG_OBSERVER
                                                                  : DRAG_CAMERA,
                     .button = event->button,
                     .start = at};
    const control *pressed = control_at(v, at);
    v->hud.settled |= pressed != NULL;
    if (pressed && pressed->look == LOOK_SLIDER) {
        v->drag.slider = *pressed;
        drag_to(v, at);
    } else if (pressed) {
        viewer_press(v, pressed->id, pressed->index, left ? 1 : -1);
    }
}

static bool click(viewer *v, const clip_event *event, clip_error *error) {
    app_state *state = &v->app.state;
    const clip_vec2 at = event->cursor;
    const bool second = event->time < v->last_click + DOUBLE_CLICK_SECONDS &&
                        clip_vec2_distance(at, v->clicked) <= slack(v);
    v->last_click = second ? -INFINITY : INFINITY;
    v->clicked = at;
    pick found;
    if (!pick_pixel(&v->app, setup_at(v, at), (uint32_t)fmaxf(at.x, 0), (uint32_t)fmaxf(at.y, 0),
                    &found, error)) {
        return false;
    }
    if (second && found.node.id) {
        state->auto_framed = false;
        const clip_camera *camera = &state->controller.camera;
        const clip_dvec3 point = clip_dvec3_absolute(found.world, found.origin);
        clip_controller_glide(&state->controller, camera->eye,
                              clip_dvec3_relative(point, camera->origin));
    }
    return select_pick(state, &found, error);
}

static void release(viewer *v, const clip_event *event) {
    const drag d = v->drag;
    const bool in_scene =
        d.kind == DRAG_CAMERA || d.kind == DRAG_OBSERVER || d.kind == DRAG_RECTANGLE;
    v->drag = (drag){0};
    clip_error error;
    bool ok = true;
    if (d.kind == DRAG_RECTANGLE && d.moved) {
        const clip_vec2 to = {fminf(fmaxf(event->cursor.x, 0), (float)v->app.width),
                              fminf(fmaxf(event->cursor.y, 0), (float)v->app.height)};
        ok = select_rectangle(&v->app, setup_at(v, d.start), rect_between(d.start, to), &error);
    } else if (in_scene && !d.moved && d.button == CLIP_BUTTON_LEFT) {
        ok = click(v, event, &error);
    }
    if (!ok) {
        viewer_complain(v, &error);
    }
}

static void turn_wheel(viewer *v, const clip_event *event, clip_controls *controls) {
    app_state *state = &v->app.state;
    if (on_panel(v, event->cursor)) {
        v->hud.scroll -= 2 * v->app.canvas.line * event->wheel;
        controls->zoom = 0;
    } else if (moves_observer(v, event->cursor)) {
        state->auto_framed = false;
        adjust_observer(state, OBSERVER_ZOOM,
                        state->outside_sliders[OBSERVER_ZOOM] * expf(0.12f * event->wheel));
        controls->zoom = 0;
    }
}

static bool drags_other_than_camera(const viewer *v) {
    return v->drag.kind != DRAG_NONE && v->drag.kind != DRAG_CAMERA;
}

void viewer_claim_drag(const viewer *v, clip_controls *controls) {
    if (drags_other_than_camera(v)) {
        controls->orbit = controls->pan = controls->look = clip_v2(0, 0);
    }
}

void viewer_mouse(viewer *v, const clip_event *event, clip_controls *controls) {
    const bool hover_changed = control_at(v, event->cursor) != control_at(v, v->hud.cursor);
    v->stale |= event->kind != CLIP_EVENT_MOVE || hover_changed || drags_other_than_camera(v);
    if (event->kind == CLIP_EVENT_PRESS && v->drag.kind == DRAG_NONE) {
        press(v, event);
    } else if (event->kind == CLIP_EVENT_MOVE) {
        drag_to(v, event->cursor);
    } else if (event->kind == CLIP_EVENT_RELEASE && event->button == v->drag.button) {
        release(v, event);
    } else if (event->kind == CLIP_EVENT_WHEEL) {
        turn_wheel(v, event, controls);
    }
    v->hud.cursor = event->cursor;
    viewer_claim_drag(v, controls);
}
