// The keyboard. overlay/help.c lists the same keys for the user.
#include "state/framing.h"
#include "viewer/viewer.h"

static const struct {
    int key;
    control_id control;
} shortcuts[] = {
    {'5', CONTROL_PROJECTION},
    {'O', CONTROL_OUTSIDE},
    {'U', CONTROL_UP_AXIS},
    {'N', CONTROL_ANIMATION},
    {'G', CONTROL_GRID},
    {'L', CONTROL_SHADOWS},
    {'M', CONTROL_SHOW},
    {'V', CONTROL_SPLIT},
    {'X', CONTROL_DIFFERENCE},
    {CLIP_KEY_F1, CONTROL_API},
    {CLIP_KEY_F1 + 1, CONTROL_RANGE},
    {CLIP_KEY_F1 + 2, CONTROL_DIRECTION},
    {CLIP_KEY_F1 + 3, CONTROL_FORMAT},
};

// `from` is in a world whose up is +Y.
static void look_from(app_state *state, clip_vec3 from) {
    const clip_camera *camera = &state->controller.camera;
    const float distance = clip_vec3_distance(camera->eye, camera->target);
    const clip_vec3 back = clip_mat4_mul_direction(content_from_y_up(&state->content), from);
    state->auto_framed = false;
    clip_controller_glide(&state->controller,
                          clip_vec3_add(camera->target, clip_vec3_scale(back, distance)),
                          camera->target);
}

// A built-in scene goes back to its own camera, and a model is seen from the present direction.
static void frame_everything(viewer *v) {
    app_state *state = &v->app.state;
    clip_camera *camera = &state->controller.camera;
    if (state->file_camera != NO_FILE_CAMERA) {
        state->file_camera = NO_FILE_CAMERA;
        state->follows_camera = false;
        state->controller =
            content_controller(&state->content, content_camera(&state->content, viewer_aspect(v)));
    }
    camera->z_near = state->content.spec->camera.z_near;
    camera->z_far = state->content.spec->camera.z_far;
    state->auto_framed = true;
    state->area = app_free_area(&v->app);
    const clip_camera to = framed_camera(state);
    camera->fov_y = to.fov_y;
    clip_controller_glide(&state->controller, to.eye, to.target);
    for (int i = OBSERVER_ORBIT; i < OUTSIDE_SLIDER_COUNT; i++) {
        state->outside_sliders[i] = outside_slider_specs[i].start;
    }
    state->outside_sliders[OBSERVER_ZOOM] = framed_observer_zoom(state);
}

// After the file's last camera comes the free one again.
static void next_file_camera(viewer *v) {
    app_state *state = &v->app.state;
    const uint32_t next = (uint32_t)(state->file_camera + 1);
    const uint32_t count = state->content.model ? clip_model_camera_count(state->content.model) : 0;
    clip_error error;
    if (count > 0 && next == count) {
        frame_everything(v);
        viewer_tell(v, phrase_of("the free camera"));
    } else if (state_use_file_camera(state, next, &error)) {
        viewer_tell(v, phrase_of("camera %u, of 0 to %u", next, count - 1));
    } else {
        state->file_camera = count > 0 ? (int)next : NO_FILE_CAMERA;
        state->follows_camera = false;
        viewer_tell(v, phrase_of("%.400s", error.message));
    }
}

static void step_scene(viewer *v, int step) {
    const int now = (int)v->app.state.content.built_in;
    const int from = now == SCENE_COUNT && step > 0 ? -1 : now;
    viewer_show_scene(v, (scene_id)((from + step + SCENE_COUNT) % SCENE_COUNT));
}

void viewer_key(viewer *v, const clip_event *event) {
    app_state *state = &v->app.state;
    for (size_t i = 0; i < COUNT_OF(shortcuts); i++) {
        if (shortcuts[i].key == event->key) {
            viewer_press(v, shortcuts[i].control, 0, event->shift ? -1 : 1);
        }
    }
    switch (event->key) {
    case CLIP_KEY_ESCAPE:
        v->quit = !v->hud.help;
        v->hud.help = false;
        break;
    case '1':
    case '3':
    case '7':
        look_from(state, clip_v3(event->key == '3', event->key == '7', event->key == '1'));
        break;
    case CLIP_KEY_HOME:
        frame_everything(v);
        break;
    case 'C':
        next_file_camera(v);
        break;
    case '[':
    case ']':
        step_scene(v, event->key == ']' ? 1 : -1);
        break;
    case ' ':
        v->paused = !v->paused;
        break;
    case CLIP_KEY_LEFT:
    case CLIP_KEY_RIGHT:
        v->hud.side = state->settings.split && event->key == CLIP_KEY_LEFT ? SIDE_LEFT : SIDE_RIGHT;
        break;
    case CLIP_KEY_TAB:
        v->hud_hidden = !v->hud_hidden;
        break;
    case 'H':
        v->hud.help = !v->hud.help;
        break;
    case 'P':
        viewer_print_state(v);
        if (!state->options->given[OPTION_JSON]) {
            viewer_tell(v, phrase_of("the command line is in the terminal"));
        }
        break;
    case CLIP_KEY_F12:
        viewer_screenshot(v);
        break;
    default:
        break;
    }
}
