#include "state/state.h"

#include "cli/suggest.h"
#include "cli/terminal.h"
#include "platform.h"
#include "state/animation.h"
#include "state/camera_options.h"
#include "state/variant.h"

#include <stdlib.h>

const slider_spec outside_slider_specs[OUTSIDE_SLIDER_COUNT] = {
    [SQUISH] = {"squish", 0, 3, .start = 0},
    [OBSERVER_ORBIT] = {"orbit", -180, 180, .start = 58},
    [OBSERVER_TILT] = {"tilt-down", -89, 89, .start = 24},
    [OBSERVER_ZOOM] = {"zoom", 0.3f, 4, .start = 1},
};

static const float DEFAULT_LEVEL_ERROR = 0.9f;

static bool draws_many_frames(const app_options *o) {
    return o->command == COMMAND_VIEW || o->command == COMMAND_BENCH;
}

static clip_multisample multisample_from(const app_options *o) {
    const bool *given = o->given;
    const bool wanted = given[OPTION_SAMPLE_SHADING] || given[OPTION_ALPHA_TO_COVERAGE] ||
                        given[OPTION_ALPHA_TO_ONE] || given[OPTION_SAMPLE_MASK];
    if (wanted && o->msaa == 1) {
        print_warning("with --msaa 1 the multisampling switches change nothing");
    }
    return (clip_multisample){.samples = given[OPTION_MSAA] ? o->msaa
                                         : wanted           ? 4
                                                            : 0,
                              .dropped_samples = given[OPTION_SAMPLE_MASK] ? ~o->sample_mask : 0,
                              .sample_shading = given[OPTION_SAMPLE_SHADING],
                              .alpha_to_coverage = given[OPTION_ALPHA_TO_COVERAGE],
                              .alpha_to_one = given[OPTION_ALPHA_TO_ONE]};
}

void state_init(app_state *state, const app_options *options) {
    const bool *given = options->given;
    const bool split =
        options->command == COMMAND_COMPARE || given[OPTION_LEFT] || given[OPTION_RIGHT];
    // One picture is quicker drawn in full than simplified first.
    const bool many_frames = draws_many_frames(options);
    *state = (app_state){
        .options = options,
        .settings = {.setups = {options->left, split ? options->right : options->setup},
                     .split = split,
                     .difference = given[OPTION_DIFFERENCE],
                     .show = options->show,
                     .multisample = multisample_from(options)},
        .tuning = {.no_culling = given[OPTION_NO_CULL],
                   .no_occlusion = given[OPTION_NO_OCCLUSION],
                   .no_sorting = given[OPTION_NO_SORT],
                   .no_instancing = given[OPTION_NO_INSTANCING],
                   .no_incremental = given[OPTION_NO_INCREMENTAL],
                   .level_error = given[OPTION_LOD] ? (float)options->lod_pixels
                                  : many_frames     ? DEFAULT_LEVEL_ERROR
                                                    : 0},
        .light = light_from_options(options),
        .grid = given[OPTION_GRID],
    };
}

// The window reverses depth for the orbit scene alone, unless the user gave a setup.
static void follow_scene_depth(app_state *state, const app_content *next) {
    const bool *given = state->options->given;
    const bool orbits = next->built_in == SCENE_ORBIT;
    if (state->content.scene && orbits != (state->content.built_in == SCENE_ORBIT) &&
        !given[OPTION_SETUP] && !state->settings.split) {
        state->settings.setups[SIDE_RIGHT].convention.reversed = orbits;
    }
}

void state_set_content(app_state *state, const app_content *next, double aspect) {
    follow_scene_depth(state, next);
    state_deselect(state);
    content_close(&state->content);
    state->content = *next;
    state_set_up_axis(state, next->up, aspect);
    state->time = 0;
    state->shadows = state->options->given[OPTION_SHADOWS] ? state->options->shadows
                                                           : next->spec->lighting.shadows;
    state->outside = next->spec->outside;
    for (int i = 0; i < OUTSIDE_SLIDER_COUNT; i++) {
        state->outside_sliders[i] = outside_slider_specs[i].start;
    }
    state->clip_plane_count = 0;
}

void state_set_up_axis(app_state *state, up_axis up, double aspect) {
    app_content *content = &state->content;
    content->up = up;
    state->controller = content_controller(content, content_camera(content, aspect));
    state->file_camera = NO_FILE_CAMERA;
    state->follows_camera = false;
    state->auto_framed = true;
    state->own = (own_matrices){0};
    state->area = (free_area){0};
}

static bool set_slider(app_state *state, const slider_setting *setting, clip_error *error) {
    const char *names[OUTSIDE_SLIDER_COUNT + MAX_SLIDERS + 1] = {0};
    const slider_spec *own = state->content.spec->sliders;
    int own_count = 0;
    for (; own_count < MAX_SLIDERS && own[own_count].name; own_count++) {
        names[own_count] = own[own_count].name;
    }
    for (int i = 0; i < OUTSIDE_SLIDER_COUNT; i++) {
        names[own_count + i] = outside_slider_specs[i].name;
    }
    const int index = choose_word(names, setting->name, "slider", error);
    if (index < 0) {
        const scene_id owner = scene_with_slider(setting->name);
        return owner < SCENE_COUNT &&
               REFUSE(error, "the slider \"%s\" belongs to another scene, such as --scene %s",
                      setting->name, scene_names[owner]);
    }
    if (index >= own_count && state->options->given[OPTION_INSIDE]) {
        return REFUSE(error, "--set %s is for the outside view, so it cannot go with --inside",
                      setting->name);
    }
    const bool outside = index >= own_count;
    const slider_spec *spec = outside ? &outside_slider_specs[index - own_count] : &own[index];
    const float value = (float)setting->value;
    if (value < spec->least || value > spec->most || (spec->toggle && value != roundf(value))) {
        return REFUSE(error, "--set %s takes %g %s %g, not %g", spec->name, spec->least,
                      spec->toggle ? "or" : "to", spec->most, setting->value);
    }
    *(outside ? &state->outside_sliders[index - own_count]
              : &state->content.builder.sliders[index]) = value;
    state->outside |= outside;
    state->auto_framed &= spec != &outside_slider_specs[OBSERVER_ZOOM];
    return true;
}

// A model is still framed with a given --fov or --up, but a built-in scene is not.
static bool options_fix_the_framing(const app_options *options, const app_content *content) {
    const bool *given = options->given;
    const bool adjusted = given[OPTION_FOV] || given[OPTION_HFOV] || given[OPTION_UP];
    return given[OPTION_EYE] || given[OPTION_TARGET] || options->own.has_view ||
           options_give_edges(options) || (given[OPTION_ASPECT] && given[OPTION_SIZE]) ||
           (!content->model && adjusted);
}

bool state_apply_options(app_state *state, clip_error *error) {
    const app_options *o = state->options;
    if (o->given[OPTION_UP_AXIS] && state->content.model) {
        state_set_up_axis(state, o->up_axis, (double)o->width / o->height);
    }
    if (o->animation && state->content.model &&
        !content_choose_animation(&state->content, o->animation, error)) {
        return false;
    }
    if (o->variant && state->content.model &&
        !content_choose_variant(&state->content, o->variant, error)) {
        return false;
    }
    state->time = o->time;
    state->clip_plane_count = o->clip_plane_count;
    state->outside = o->given[OPTION_OUTSIDE] || (state->outside && !o->given[OPTION_INSIDE]);
    for (uint32_t i = 0; i < o->slider_count; i++) {
        if (!set_slider(state, &o->sliders[i], error)) {
            return false;
        }
    }
    if (o->given[OPTION_CAMERA] &&
        !(state_pose(state, error) && state_use_file_camera(state, o->camera, error))) {
        return false;
    }
    clip_camera camera = state->controller.camera;
    if (!camera_from_options(o, &state->content, &camera, error)) {
        return false;
    }
    state->controller = content_controller(&state->content, camera);
    state->own = o->own;
    state->own_camera = state->controller.camera;
    state->auto_framed &= !options_fix_the_framing(o, &state->content);
    state->follows_camera &=
        !o->given[OPTION_EYE] && !o->given[OPTION_TARGET] && !o->given[OPTION_UP];
    return true;
}

void state_adapt_to_device(app_state *state, const clip_device_info *device) {
    // With several samples, depth is read from the first, which is not at the centre of the pixel.
    const bool smooth = !state->options->distance_out && !device->software &&
                        (device->sample_counts & 4) && !state->settings.split;
    if (state->settings.multisample.samples == 0) {
        state->settings.multisample.samples = smooth ? 4 : 1;
    }
    if (device->software && draws_many_frames(state->options)) {
        keep_freed_memory();
    }
}

bool state_use_file_camera(app_state *state, uint32_t index, clip_error *error) {
    const uint32_t count = state->content.model ? clip_model_camera_count(state->content.model) : 0;
    if (count == 0) {
        return REFUSE(error, "%s has no cameras of its own", content_name(&state->content));
    }
    if (index >= count) {
        return REFUSE(error, "%s has no camera %u: its last, counted from 0, is %u",
                      content_name(&state->content), index, count - 1);
    }
    clip_model_camera chosen;
    if (!clip_model_camera_get_precise(state->content.model, state->content.scene, index, &chosen,
                                       error)) {
        return false;
    }
    state->controller = content_controller(&state->content, camera_with_own_origin(chosen.camera));
    state->file_camera = (int)index;
    state->follows_camera = true;
    state->auto_framed = false;
    return true;
}

bool state_pose(app_state *state, clip_error *error) {
    if (!content_pose(&state->content, state->time, error)) {
        return false;
    }
    clip_model_camera moved;
    if (state->follows_camera &&
        clip_model_camera_get_precise(state->content.model, state->content.scene,
                                      (uint32_t)state->file_camera, &moved, NULL)) {
        // The target keeps its distance, which is part of an orthographic camera's lens.
        clip_camera *camera = &state->controller.camera;
        const clip_camera to = camera_with_own_origin(moved.camera);
        const float share =
            clip_vec3_distance(camera->eye, camera->target) / clip_vec3_distance(to.eye, to.target);
        camera->eye = to.eye;
        camera->target = clip_vec3_lerp(to.eye, to.target, share);
        camera->up = to.up;
        camera->origin = to.origin;
    }
    // A camera that has flown far out gets an origin, which the controller then takes along.
    if (state->content.model && clip_dvec3_is_zero(state->controller.camera.origin)) {
        state->controller.camera = camera_with_own_origin(state->controller.camera);
    }
    return true;
}

void state_deselect(app_state *state) {
    free(state->selection.nodes);
    state->selection = (selection){0};
}

void state_free(app_state *state) {
    free(state->light.path);
    state->light = (app_light){0};
    state_deselect(state);
    content_close(&state->content);
}
