// The command line that reproduces what the window shows.
#include "cli/json.h"
#include "maths/lens.h"
#include "state/lens.h"
#include "state/matrices.h"
#include "state/vertex.h"
#include "viewer/viewer.h"

enum { MOST_WORDS = 160 };

// The words that follow the program's name and any model.
typedef struct word_list {
    char words[MOST_WORDS][128];
    const char *paths[MOST_WORDS]; // Where set, this is the word: a path may be of any length.
    size_t count;
} word_list;

static void add_word(word_list *list, const char *word) {
    snprintf(list->words[list->count++], sizeof *list->words, "%.127s", word);
}

static void add_switch(word_list *list, option_id option, bool wanted) {
    if (wanted) {
        add_word(list, phrase_of("--%s", option_specs[option].name).text);
    }
}

static void add_option(word_list *list, option_id option, bool wanted, const char *value) {
    add_switch(list, option, wanted);
    if (wanted) {
        add_word(list, value);
    }
}

static void add_file(word_list *list, option_id option, const char *path) {
    add_switch(list, option, true);
    list->paths[list->count++] = path;
}

static const char *word_at(const word_list *list, size_t i) {
    return list->paths[i] ? list->paths[i] : list->words[i];
}

static phrase vector_text(clip_vec3 v) {
    return phrase_of("%.30s,%.30s,%.30s", float_text(v.x).text, float_text(v.y).text,
                     float_text(v.z).text);
}

static void add_place(word_list *list, const app_state *state) {
    const clip_camera *camera = &state->controller.camera;
    add_option(list, OPTION_EYE, true, place_text(camera->eye, camera->origin, 0, ",").text);
    add_option(list, OPTION_TARGET, true, place_text(camera->target, camera->origin, 0, ",").text);
    add_option(list, OPTION_UP, camera->up.y != 1 || state->content.up != UP_Y,
               vector_text(camera->up).text);
}

static void add_lens(word_list *list, const viewer *v) {
    const app_state *state = &v->app.state;
    const clip_camera *camera = &state->controller.camera;
    const clip_lens lens = state_camera_lens(state, viewer_aspect(v));
    const lens_rectangle r = lens_edges(lens);
    const phrase edges = phrase_of("%.9g,%.9g,%.9g,%.9g", r.left, r.right, r.bottom, r.top);
    const bool plain = camera->aspect == 0 && camera->shift_x == 0 && camera->shift_y == 0;
    if (camera->orthographic) {
        add_option(list, OPTION_ORTHO, true,
                   plain ? number_text(r.top - r.bottom, 9).text : edges.text);
    } else {
        add_option(list, plain ? OPTION_FOV : OPTION_FRUSTUM, true,
                   plain ? number_text(clip_degrees(camera->fov_y), 9).text : edges.text);
    }
    // Left out, a plane is the scene's own if it has one, and is otherwise fitted.
    const clip_camera *own = &state->content.spec->camera;
    const bool names_near = camera->z_near != own->z_near || (!plain && !camera->orthographic);
    add_option(list, OPTION_NEAR, names_near && (float)lens.z_near > 0,
               number_text(lens.z_near, 9).text);
    add_option(list, OPTION_FAR, camera->z_far != own->z_far && (float)lens.z_far > 0,
               number_text(lens.z_far, 9).text);
}

// The user's own files stand in the command line for as long as their matrices are in use.
static void add_camera(word_list *list, const viewer *v) {
    const app_state *state = &v->app.state;
    const app_options *o = state->options;
    const bool own_view = o->view_file && uses_own_view(state, &state->controller.camera);
    const bool own_lens = uses_own_projection(state, &state->controller.camera);
    if (own_view) {
        add_file(list, o->given[OPTION_POSE] ? OPTION_POSE : OPTION_VIEW, o->view_file);
    } else {
        add_place(list, state);
    }
    if (own_lens) {
        add_file(list, OPTION_PROJECTION, o->projection_file);
        add_option(list, OPTION_FROM, o->given[OPTION_FROM], setup_in_short(o->from).text);
    } else {
        add_lens(list, v);
    }
    add_option(list, OPTION_AXES,
               (own_view || own_lens) && (o->given[OPTION_AXES] || o->axes == AXES_OPENCV),
               axes_names[o->axes]);
}

static void add_sliders(word_list *list, const slider_spec *specs, const float *values, int count) {
    for (int i = 0; i < count && specs[i].name; i++) {
        add_option(list, OPTION_SET, values[i] != specs[i].start,
                   phrase_of("%s=%.30s", specs[i].name, float_text(values[i]).text).text);
    }
}

static void add_scene(word_list *list, const viewer *v) {
    const app_state *state = &v->app.state;
    const app_content *content = &state->content;
    add_option(list, OPTION_SCENE, content->built_in < SCENE_COUNT, content_name(content));
    add_option(list, OPTION_OBJECT_COUNT,
               content->built_in == SCENE_FIELD && content->builder.count,
               phrase_of("%u", content->builder.count).text);
    add_option(list, OPTION_UP_AXIS, content->up != content_own_up(content),
               up_axis_names[content->up]);
    add_option(list, OPTION_VARIANT, content->variant != 0,
               phrase_of("%d", content->variant - 1).text);
    add_option(list, OPTION_ANIMATION, content->animation != ANIMATION_DEFAULT,
               content->animation == ANIMATION_NONE ? "none"
                                                    : phrase_of("%d", content->animation).text);
    add_option(list, OPTION_TIME, state->time != 0, number_text(state->time, 9).text);
    add_sliders(list, content->spec->sliders, content->builder.sliders, MAX_SLIDERS);
    add_sliders(list, outside_slider_specs, state->outside_sliders,
                state->outside ? OUTSIDE_SLIDER_COUNT : 0);
    add_switch(list, state->outside ? OPTION_OUTSIDE : OPTION_INSIDE,
               state->outside != content->spec->outside);
    add_switch(list, OPTION_GRID, state->grid);
    for (uint32_t i = 0; i < state->clip_plane_count; i++) {
        const exact_plane plane = state->options->clip_planes[i];
        add_option(list, OPTION_CLIP_PLANE, true,
                   phrase_of("%.15g,%.15g,%.15g,%.15g", plane.normal.x, plane.normal.y,
                             plane.normal.z, plane.d)
                       .text);
    }
}

static void add_light(word_list *list, const app_light *light) {
    if (light->environment == ENVIRONMENT_FILE) {
        add_file(list, OPTION_ENVIRONMENT, light->path);
    } else if (light->environment != ENVIRONMENT_OWN) {
        add_option(list, OPTION_ENVIRONMENT, true, environment_names[light->environment]);
    }
    add_switch(list, OPTION_BACKDROP, light->backdrop);
    add_option(list, OPTION_EXPOSURE, light->exposure != 0, float_text(light->exposure).text);
    add_option(list, OPTION_TONE_MAP, light->tone_map != CLIP_TONE_MAP_NEUTRAL,
               tone_map_names[light->tone_map]);
}

static void add_picture(word_list *list, const viewer *v) {
    const app_state *state = &v->app.state;
    const draw_settings *settings = &state->settings;
    const clip_multisample *m = &settings->multisample;
    add_option(list, OPTION_SIZE, true, phrase_of("%ux%u", v->app.width, v->app.height).text);
    add_option(list, OPTION_LEFT, settings->split,
               setup_in_short(settings->setups[SIDE_LEFT]).text);
    add_option(list, settings->split ? OPTION_RIGHT : OPTION_SETUP, true,
               setup_in_short(settings->setups[SIDE_RIGHT]).text);
    add_switch(list, OPTION_DIFFERENCE, settings->difference);
    add_option(list, OPTION_SHOW, settings->show != CLIP_SHOW_SHADED, show_names[settings->show]);
    add_option(list, OPTION_SHADOWS, state->shadows != state->content.spec->lighting.shadows,
               switch_names[state->shadows]);
    add_option(list, OPTION_MSAA, true, phrase_of("%u", m->samples).text);
    add_switch(list, OPTION_SAMPLE_SHADING, m->sample_shading);
    add_switch(list, OPTION_ALPHA_TO_COVERAGE, m->alpha_to_coverage);
    add_switch(list, OPTION_ALPHA_TO_ONE, m->alpha_to_one);
    add_option(list, OPTION_SAMPLE_MASK, m->dropped_samples,
               phrase_of("%x", ~m->dropped_samples).text);
    add_option(list, OPTION_LOD, state->options->given[OPTION_LOD],
               state->tuning.level_error > 0 ? float_text(state->tuning.level_error).text : "off");
    add_switch(list, OPTION_NO_CULL, state->tuning.no_culling);
    add_switch(list, OPTION_NO_OCCLUSION, state->tuning.no_occlusion);
    add_switch(list, OPTION_NO_SORT, state->tuning.no_sorting);
    add_switch(list, OPTION_NO_INSTANCING, state->tuning.no_instancing);
    add_switch(list, OPTION_NO_INCREMENTAL, state->tuning.no_incremental);
    add_switch(list, OPTION_PAUSED, v->paused);
}

static cJSON *json_joints(const app_state *state, const selected_point *point) {
    cJSON *list = cJSON_CreateArray();
    for (uint32_t i = 0; i < point->joint_count && i < MOST_JOINTS_SHOWN; i++) {
        const joint_share *joint = &point->joints[i];
        cJSON *item = json_push(list, cJSON_CreateObject());
        json_put(item, "name", json_text(content_node_name(&state->content, joint->node).text));
        json_put(item, "weight", json_float(joint->weight));
    }
    return list;
}

static cJSON *json_selection(const app_state *state) {
    cJSON *list = cJSON_CreateArray();
    for (uint32_t i = 0; i < state->selection.count; i++) {
        const clip_node node = state->selection.nodes[i];
        cJSON *item = json_push(list, cJSON_CreateObject());
        json_put(item, "object", json_text(content_node_name(&state->content, node).text));
        if (state->selection.has_point) {
            const clip_dvec3 origin = state->controller.camera.origin;
            const selected_point point = state_selected_point(state, origin);
            json_put(item, "world",
                     json_place(clip_mat4_mul_point(point.world_from_local, point.local), origin));
            if (state->selection.is_vertex) {
                json_put(item, "vertex", json_number(state->selection.vertex));
                json_put(item, "joints", json_joints(state, &point));
            }
        }
    }
    return list;
}

static void print_as_json(const viewer *v, const word_list *list) {
    const app_state *state = &v->app.state;
    cJSON *root = cJSON_CreateObject();
    json_put(root, "model", json_text(state->content.path));
    cJSON *arguments = json_put(root, "arguments", cJSON_CreateArray());
    for (size_t i = 0; i < list->count; i++) {
        json_push(arguments, json_text(word_at(list, i)));
    }
    json_put(root, "frames", json_number(v->frames));
    json_put(root, "selection", json_selection(state));
    cJSON *controls = json_put(root, "controls", cJSON_CreateObject());
    for (size_t i = 0; !v->hud_hidden && i < v->hud.controls.count; i++) {
        const control *c = &v->hud.controls.items[i];
        json_put(controls, displayable_text(c->name).text,
                 json_vec4(clip_v4(c->area.x, c->area.y, c->area.width, c->area.height)));
    }
    print_json(root);
}

void viewer_print_state(const viewer *v) {
    word_list list = {0};
    add_scene(&list, v);
    add_camera(&list, v);
    add_light(&list, &v->app.state.light);
    add_picture(&list, v);
    if (v->app.state.options->given[OPTION_JSON]) {
        print_as_json(v, &list);
        return;
    }
    const char *path = v->app.state.content.path;
    printf("clipspace view%s%s", path ? " " : "", path && *path == '-' ? "./" : "");
    if (path) {
        print_shell_word(stdout, path);
    }
    for (size_t i = 0; i < list.count; i++) {
        putchar(' ');
        print_shell_word(stdout, word_at(&list, i));
    }
    putchar('\n');
    fflush(stdout);
}
