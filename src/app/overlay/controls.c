#include "overlay/controls.h"

#include "state/animation.h"
#include "state/variant.h"

#include <stdio.h>

static control *add(control_list *list, control_id id, int index, control_look look,
                    const char *name) {
    control *added = &list->items[list->count++];
    *added = (control){.id = id, .index = index, .look = look, .name = name};
    return added;
}

static void add_toggle(control_list *list, control_id id, const char *name, bool on) {
    add(list, id, 0, LOOK_TOGGLE, name)->on = on;
}

static void add_choice(control_list *list, control_id id, const char *name, const char *value) {
    control *c = add(list, id, 0, LOOK_CHOICE, name);
    snprintf(c->value, sizeof c->value, "%.63s", value);
}

static control *add_slider(control_list *list, control_id id, const char *name, double fraction,
                           double value) {
    control *c = add(list, id, 0, LOOK_SLIDER, name);
    c->fraction = (float)fmin(fmax(fraction, 0), 1);
    snprintf(c->value, sizeof c->value, "%.23s", number_text(value, 3).text);
    return c;
}

static void add_spec(control_list *list, control_id id, int index, const slider_spec *spec,
                     float value) {
    control *c =
        add_slider(list, id, spec->name, (value - spec->least) / (spec->most - spec->least), value);
    c->index = index;
    c->look = spec->toggle ? LOOK_TOGGLE : LOOK_SLIDER;
    c->on = value > 0;
}

static void list_scenes(const app_state *state, const control_context *context,
                        control_list *list) {
    for (scene_id scene = 0; scene < SCENE_COUNT; scene++) {
        add(list, CONTROL_SCENE, (int)scene, LOOK_ITEM, scene_names[scene])->on =
            scene == state->content.built_in;
    }
    if (context->model_path) {
        add(list, CONTROL_SCENE, SCENE_COUNT, LOOK_ITEM, file_name(context->model_path))->on =
            state->content.model != NULL;
    }
}

static void list_animation(const app_state *state, control_list *list) {
    add_choice(list, CONTROL_ANIMATION, "play", content_animation_name(&state->content).text);
    const double duration = content_duration(&state->content);
    if (duration > 0) {
        const double time = state->time > duration ? fmod(state->time, duration) : state->time;
        control *c = add_slider(list, CONTROL_TIME, "time", time / duration, time);
        snprintf(c->value, sizeof c->value, "%.2f s", fmin(time, 1e9));
    }
}

static void list_sliders(const app_state *state, const control_context *context,
                         control_list *list) {
    (void)context;
    const slider_spec *specs = state->content.spec->sliders;
    for (int i = 0; i < MAX_SLIDERS && specs[i].name; i++) {
        add_spec(list, CONTROL_SLIDER, i, &specs[i], state->content.builder.sliders[i]);
    }
    if (content_variant_count(&state->content) > 0) {
        add_choice(list, CONTROL_VARIANT, "variant", content_variant_name(&state->content).text);
    }
    if (content_animation_count(&state->content) > 0) {
        list_animation(state, list);
    }
    if (state->content.model) {
        add_choice(list, CONTROL_UP_AXIS, "up axis", up_axis_names[state->content.up]);
    }
    add_toggle(list, CONTROL_OUTSIDE, "from outside", state->outside);
    if (state->outside) {
        add_spec(list, CONTROL_OUTSIDE_SLIDER, SQUISH, &outside_slider_specs[SQUISH],
                 state->outside_sliders[SQUISH]);
    }
}

plane_scale plane_slider_scale(const app_state *state, control_id id) {
    const double size = state->controller.scene_size, own_near = state->content.spec->camera.z_near;
    const double least = own_near > 0 ? own_near / 30 : size / 300;
    return id == CONTROL_NEAR ? (plane_scale){least, 3 * size}
                              : (plane_scale){30 * least, 10 * size};
}

static void add_plane(const app_state *state, control_list *list, control_id id, const char *name,
                      double distance) {
    const plane_scale scale = plane_slider_scale(state, id);
    add_slider(list, id, name,
               log(fmax(distance, scale.least) / scale.least) / log(scale.most / scale.least),
               distance);
}

static void list_camera(const app_state *state, const control_context *context,
                        control_list *list) {
    const clip_camera *camera = &state->controller.camera;
    const clip_lens lens = context->builder->lens;
    const double fov = clip_degrees(camera->fov_y);
    add_choice(list, CONTROL_PROJECTION, "projection",
               camera->orthographic ? "orthographic" : "perspective");
    add_slider(list, CONTROL_FOV, "fov", (fov - NARROWEST_FOV) / (WIDEST_FOV - NARROWEST_FOV),
               clip_degrees(context->builder->camera.fov_y));
    add_plane(state, list, CONTROL_NEAR, "near", lens.z_near);
    add_plane(state, list, CONTROL_FAR, "far", lens.z_far);
    add_toggle(list, CONTROL_FIT, "fit near and far", camera->z_near == 0 && camera->z_far == 0);
}

static void list_setup(const app_state *state, const control_context *context, control_list *list) {
    const draw_settings *settings = &state->settings;
    const app_setup setup = settings->setups[context->side];
    add_toggle(list, CONTROL_SPLIT, "compare two", settings->split);
    if (settings->split) {
        add_toggle(list, CONTROL_DIFFERENCE, "difference", settings->difference);
        add_choice(list, CONTROL_SIDE, "side", context->side == SIDE_LEFT ? "left" : "right");
    }
    add_choice(list, CONTROL_API, "api", api_word(setup.api));
    add_choice(list, CONTROL_RANGE, "range", range_word(setup.convention.range));
    add_choice(list, CONTROL_DIRECTION, "depth",
               setup.convention.reversed ? "reversed" : "forward");
    add_choice(list, CONTROL_FORMAT, "format", format_word(setup.format));
    if (setup.api == API_VULKAN) {
        add_choice(list, CONTROL_FLIP, "flip", setup_flips_viewport(setup) ? "viewport" : "matrix");
    }
    add_choice(list, CONTROL_HANDEDNESS, "view", handedness_word(setup.convention.handedness));
    add_choice(list, CONTROL_MISTAKE, "mistake", mistake_names[setup.mistake]);
    add_choice(list, CONTROL_SHOW, "show", show_names[settings->show]);
}

static void list_picture(const app_state *state, const control_context *context,
                         control_list *list) {
    (void)context;
    const clip_multisample *multisample = &state->settings.multisample;
    const app_light *light = &state->light;
    add_choice(list, CONTROL_ENVIRONMENT, "light",
               displayable_text(light_environment_name(light, &state->content)).text);
    add_toggle(list, CONTROL_BACKDROP, "backdrop", light->backdrop);
    add_slider(list, CONTROL_EXPOSURE, "exposure", (light->exposure / MOST_STOPS + 1) / 2,
               light->exposure);
    add_toggle(list, CONTROL_SHADOWS, "shadows", state->shadows);
    add_toggle(list, CONTROL_GRID, "grid", state->grid);
    add_toggle(list, CONTROL_MSAA, "msaa", multisample->samples > 1);
    add_toggle(list, CONTROL_TO_COVERAGE, "alpha-to-coverage", multisample->alpha_to_coverage);
    add_toggle(list, CONTROL_TO_ONE, "alpha-to-one", multisample->alpha_to_one);
    add_toggle(list, CONTROL_PER_SAMPLE, "sample-shading", multisample->sample_shading);
    add_toggle(list, CONTROL_SAMPLE_MASK, "sample-mask: half", multisample->dropped_samples);
}

void list_controls(const app_state *state, const control_context *context, control_list *list) {
    static const struct {
        const char *name;
        void (*list)(const app_state *state, const control_context *context, control_list *list);
    } sections[SECTION_COUNT] = {
        {"Scenes", list_scenes}, {"Try these", list_sliders}, {"Camera", list_camera},
        {"Setup", list_setup},   {"Picture", list_picture},
    };
    list->count = 0;
    for (section i = 0; i < SECTION_COUNT; i++) {
        add(list, CONTROL_SECTION, (int)i, LOOK_HEADING, sections[i].name)->on = context->open[i];
        if (context->open[i]) {
            sections[i].list(state, context, list);
        }
    }
}
