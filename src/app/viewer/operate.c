// What each control does. Keys go through here too.
#include "lessons/mistakes.h"
#include "state/animation.h"
#include "state/lens.h"
#include "state/variant.h"
#include "viewer/viewer.h"

static int cycle(int value, int step, int count) {
    return (value + step + count) % count;
}

static void change_setup(app_setup *setup, control_id id, int step) {
    clip_convention *c = &setup->convention;
    if (id == CONTROL_API) {
        const app_setup other = setup_default(setup->api == API_VULKAN ? API_OPENGL : API_VULKAN);
        setup->api = other.api;
        c->range = other.convention.range;
        c->y = other.convention.y;
    } else if (id == CONTROL_RANGE) {
        c->range = (clip_depth_range)cycle((int)c->range, step, 2);
    } else if (id == CONTROL_DIRECTION) {
        c->reversed = !c->reversed;
    } else if (id == CONTROL_FORMAT) {
        setup->format = (clip_depth_format)cycle((int)setup->format, step, CLIP_DEPTH_D16 + 1);
    } else if (id == CONTROL_FLIP) {
        c->y = (clip_y_direction)cycle((int)c->y, step, 2);
    } else if (id == CONTROL_HANDEDNESS) {
        c->handedness = (clip_handedness)cycle((int)c->handedness, step, 2);
    } else if (id == CONTROL_MISTAKE) {
        do {
            setup->mistake = (mistake_id)cycle((int)setup->mistake, step, MISTAKE_COUNT);
        } while (!check_mistake(*setup, NULL));
    }
    setup->mistake = check_mistake(*setup, NULL) ? setup->mistake : MISTAKE_NONE;
}

// Using one of the multisampling switches also turns multisampling on.
static void change_multisample(clip_multisample *m, control_id id) {
    if (id == CONTROL_MSAA) {
        *m = (clip_multisample){.samples = m->samples > 1 ? 1 : 4};
        return;
    }
    m->alpha_to_coverage ^= id == CONTROL_TO_COVERAGE;
    m->alpha_to_one ^= id == CONTROL_TO_ONE;
    m->sample_shading ^= id == CONTROL_PER_SAMPLE;
    if (id == CONTROL_SAMPLE_MASK) {
        m->dropped_samples = m->dropped_samples ? 0 : 0xAAAAAAAA;
    }
    m->samples = m->samples > 1 ? m->samples : 4;
}

static void toggle_fit(viewer *v) {
    app_state *state = &v->app.state;
    clip_camera *camera = &state->controller.camera;
    const clip_lens lens = state_camera_lens(state, viewer_aspect(v));
    const bool fitted = camera->z_near == 0 && camera->z_far == 0;
    camera->z_near = fitted ? lens.z_near : 0;
    camera->z_far = fitted ? lens.z_far : 0;
}

static void toggle_projection(clip_camera *camera) {
    camera->orthographic = !camera->orthographic;
    // A perspective lens cannot have a plane at or behind the eye, so such a plane is fitted.
    camera->z_near = camera->z_near < FLT_MIN ? 0 : camera->z_near;
    camera->z_far = camera->z_far < FLT_MIN ? 0 : camera->z_far;
}

static void change_up_axis(viewer *v, int step) {
    app_state *state = &v->app.state;
    if (!state->content.model) {
        viewer_tell(v, phrase_of("only a model can be stood on another axis"));
        return;
    }
    const up_axis up = (up_axis)cycle((int)state->content.up, step, UP_COUNT);
    state_set_up_axis(state, up, viewer_aspect(v));
    viewer_tell(v, phrase_of("%s is up", up_axis_names[up]));
}

// The order is the default, each of the model's own, and none. Each plays from its start.
static void change_animation(viewer *v, int step) {
    app_content *content = &v->app.state.content;
    const int count = content_animation_count(content), now = content->animation;
    if (count == 0) {
        viewer_tell(v, phrase_of("there are no animations to choose from"));
        return;
    }
    const int place = now == ANIMATION_DEFAULT ? count + 1 : now == ANIMATION_NONE ? count : now;
    const int next = cycle(place, step, count + 2);
    content_set_animation(content, next < count    ? next
                                   : next == count ? ANIMATION_NONE
                                                   : ANIMATION_DEFAULT);
    v->app.state.time = 0;
    v->paused = false;
    viewer_tell(v, phrase_of("animation: %.300s", content_animation_name(content).text));
}

static void change_variant(viewer *v, int step) {
    app_content *content = &v->app.state.content;
    const int next = cycle(content->variant, step, content_variant_count(content) + 1);
    if (content_set_variant(content, next, NULL)) {
        viewer_tell(v, phrase_of("variant: %.300s", content_variant_name(content).text));
    }
}

void viewer_press(viewer *v, control_id id, int index, int step) {
    app_state *state = &v->app.state;
    draw_settings *settings = &state->settings;
    switch (id) {
    case CONTROL_SECTION:
        v->hud.folds[index] = v->hud.open[index] ? FOLD_SHUT : FOLD_OPEN;
        break;
    case CONTROL_SCENE:
        if (index < SCENE_COUNT) {
            viewer_show_scene(v, (scene_id)index);
        } else {
            viewer_load(v, v->model_path);
        }
        break;
    case CONTROL_SLIDER:
        state->content.builder.sliders[index] = state->content.builder.sliders[index] > 0 ? 0 : 1;
        break;
    case CONTROL_PROJECTION:
        toggle_projection(&state->controller.camera);
        break;
    case CONTROL_FIT:
        toggle_fit(v);
        break;
    case CONTROL_OUTSIDE:
        state->outside = !state->outside;
        break;
    case CONTROL_UP_AXIS:
        change_up_axis(v, step);
        break;
    case CONTROL_VARIANT:
        change_variant(v, step);
        break;
    case CONTROL_ANIMATION:
        change_animation(v, step);
        break;
    case CONTROL_SPLIT:
        settings->split = !settings->split;
        settings->difference = false;
        break;
    case CONTROL_SIDE:
        v->hud.side = v->hud.side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT;
        break;
    case CONTROL_DIFFERENCE:
        settings->difference = !settings->difference;
        settings->split = true;
        break;
    case CONTROL_SHOW:
        settings->show = (clip_show)cycle((int)settings->show, step, SHOW_COUNT);
        break;
    case CONTROL_ENVIRONMENT:
        light_step_environment(&state->light, &state->content, step);
        break;
    case CONTROL_BACKDROP:
        state->light.backdrop = !state->light.backdrop;
        break;
    case CONTROL_SHADOWS:
        state->shadows = !state->shadows;
        break;
    case CONTROL_GRID:
        state->grid = !state->grid;
        break;
    case CONTROL_MSAA:
    case CONTROL_TO_COVERAGE:
    case CONTROL_TO_ONE:
    case CONTROL_PER_SAMPLE:
    case CONTROL_SAMPLE_MASK:
        change_multisample(&settings->multisample, id);
        break;
    default:
        change_setup(&settings->setups[v->hud.side], id, step);
    }
    v->hud.side = settings->split ? v->hud.side : SIDE_RIGHT;
}

// In steps of a round size, so that 0 and 90 can be hit.
static float slider_value(const slider_spec *spec, float fraction) {
    const float span = spec->most - spec->least, step = powf(10, floorf(log10f(span / 30)));
    const float value = roundf((spec->least + fraction * span) / step) * step;
    return fminf(fmaxf(value, spec->least), spec->most);
}

static void slide_plane(app_state *state, control_id id, float fraction) {
    clip_camera *camera = &state->controller.camera;
    const plane_scale scale = plane_slider_scale(state, id);
    const double distance = scale.least * pow(scale.most / scale.least, fraction);
    if (id == CONTROL_NEAR) {
        camera->z_near = camera->z_far > 0 ? fmin(distance, 0.99 * camera->z_far) : distance;
    } else {
        camera->z_far = fraction < 1 ? fmax(distance, 1.01 * camera->z_near) : INFINITY;
    }
}

void viewer_slide(viewer *v, const control *slider, float fraction) {
    app_state *state = &v->app.state;
    const int i = slider->index;
    fraction = fminf(fmaxf(fraction, 0), 1);
    if (slider->id == CONTROL_SLIDER) {
        state->content.builder.sliders[i] =
            slider_value(&state->content.spec->sliders[i], fraction);
    } else if (slider->id == CONTROL_OUTSIDE_SLIDER) {
        state->outside_sliders[i] = roundf(100 * fraction * outside_slider_specs[i].most) / 100;
    } else if (slider->id == CONTROL_TIME) {
        state->time = state->content.model ? fraction * content_duration(&state->content) : 0;
        v->paused = true;
        viewer_tell(v, phrase_of("paused; Space plays on"));
    } else if (slider->id == CONTROL_EXPOSURE) {
        state->light.exposure = roundf(8 * MOST_STOPS * fraction) / 4 - MOST_STOPS;
    } else if (slider->id == CONTROL_FOV) {
        state->auto_framed = false;
        state->controller.camera.fov_y =
            clip_radians(NARROWEST_FOV + roundf(fraction * (WIDEST_FOV - NARROWEST_FOV)));
    } else {
        slide_plane(state, slider->id, fraction);
    }
}
