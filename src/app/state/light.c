#include "state/light.h"

#include <clipspace/io/image.h>

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static environment_id environment_of(const app_options *options) {
    environment_id id = options->environment ? ENVIRONMENT_STUDIO : ENVIRONMENT_OWN;
    while (id < ENVIRONMENT_FILE && strcmp(options->environment, environment_names[id]) != 0) {
        id++;
    }
    return id;
}

app_light light_from_options(const app_options *options) {
    return (app_light){
        .environment = environment_file_of(options) ? ENVIRONMENT_OWN : environment_of(options),
        .backdrop = options->given[OPTION_BACKDROP],
        .exposure = (float)options->exposure,
        .tone_map = options->tone_map,
    };
}

const char *environment_file_of(const app_options *options) {
    return environment_of(options) == ENVIRONMENT_FILE ? options->environment : NULL;
}

bool is_environment_file(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && strlen(dot) == 4 && tolower((unsigned char)dot[1]) == 'h' &&
           tolower((unsigned char)dot[2]) == 'd' && tolower((unsigned char)dot[3]) == 'r';
}

bool light_load(app_light *light, app_content *content, const char *path, clip_error *error) {
    char *copy = copy_text(path, error);
    const clip_texture map =
        copy ? clip_environment_load(content->scene, path, error) : (clip_texture){0};
    if (!map.id) {
        free(copy);
        return false;
    }
    if (content->environment_map.id) {
        clip_texture_remove(content->scene, content->environment_map, NULL);
    }
    content->environment_map = map;
    free(light->path);
    light->path = copy;
    light->environment = ENVIRONMENT_FILE;
    return true;
}

bool light_reload(app_light *light, app_content *content, clip_error *error) {
    if (!light->path) {
        return true;
    }
    content->environment_map = clip_environment_load(content->scene, light->path, error);
    if (!content->environment_map.id) {
        free(light->path);
        light->path = NULL;
        light->environment =
            light->environment == ENVIRONMENT_FILE ? ENVIRONMENT_OWN : light->environment;
    }
    return light->path != NULL;
}

static environment_id environment_in_use(const app_light *light, const app_content *content) {
    return light->environment == ENVIRONMENT_OWN && content->model ? ENVIRONMENT_STUDIO
                                                                   : light->environment;
}

void light_step_environment(app_light *light, const app_content *content, int step) {
    enum { COUNT = ENVIRONMENT_OWN + 1 };
    int id = (int)environment_in_use(light, content);
    do {
        id = (id + COUNT + step) % COUNT;
    } while ((id == ENVIRONMENT_FILE && !light->path) || (id == ENVIRONMENT_OWN && content->model));
    light->environment = (environment_id)id;
}

const char *light_environment_name(const app_light *light, const app_content *content) {
    const environment_id id = environment_in_use(light, content);
    return id == ENVIRONMENT_OWN    ? "the scene's"
           : id == ENVIRONMENT_FILE ? file_name(light->path)
                                    : environment_names[id];
}

// A model with lights of its own gets no sun from us. If its first is directional, that becomes
// the sun, so that it can cast shadows.
static void use_model_lights(const app_content *content, bool shadows, clip_frame *frame) {
    clip_light *lights = content->builder.lights;
    for (uint32_t i = 0; i < frame->light_count; i++) {
        lights[i].shadows = shadows;
    }
    clip_lighting *lighting = &frame->lighting;
    lighting->own_sun = true;
    if (lights->kind == CLIP_LIGHT_DIRECTIONAL) {
        const clip_vec3 to_sun = clip_mat4_mul_direction(
            clip_node_world_matrix(content->scene, lights->node), clip_v3(0, 0, 1));
        if (clip_vec3_length(to_sun) > 0 && isfinite(clip_vec3_length(to_sun))) {
            lighting->to_sun = to_sun;
            lighting->sun = lights->intensity;
            frame->lights++;
            frame->light_count--;
        }
    }
}

void light_frame(const app_light *light, const app_content *content, bool shadows,
                 clip_frame *frame) {
    static const clip_environment environments[] = {
        [ENVIRONMENT_STUDIO] = CLIP_ENVIRONMENT_STUDIO,
        [ENVIRONMENT_SKY] = CLIP_ENVIRONMENT_SKY,
        [ENVIRONMENT_NONE] = CLIP_ENVIRONMENT_NONE,
        [ENVIRONMENT_FILE] = CLIP_ENVIRONMENT_MAP,
    };
    clip_lighting *lighting = &frame->lighting;
    *lighting = content_lighting(content);
    lighting->shadows = shadows;
    lighting->show_environment |= light->backdrop;
    const environment_id id = environment_in_use(light, content);
    if (id != ENVIRONMENT_OWN) {
        lighting->environment = environments[id];
        lighting->environment_stops = 0;
        lighting->own_sun &= id != ENVIRONMENT_FILE;
    }
    frame->environment_map = content->environment_map;
    frame->exposure = light->exposure;
    frame->tone_map = light->tone_map;
    frame->lights = content->builder.lights;
    frame->light_count = content->builder.light_count;
    if (content->model && frame->light_count > 0) {
        use_model_lights(content, shadows, frame);
    }
}
