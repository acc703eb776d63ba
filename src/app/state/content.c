#include "state/content.h"

#include "state/animation.h"

#include <stdlib.h>
#include <string.h>

static const scene_spec *const scene_specs[SCENE_COUNT] = {
    [SCENE_GALLERY] = &gallery_scene,
    [SCENE_HORIZON] = &horizon_scene,
    [SCENE_TRANSFORMS] = &transforms_scene,
    [SCENE_HIERARCHY] = &hierarchy_scene,
    [SCENE_PLANE] = &plane_scene,
    [SCENE_FRUSTUM] = &frustum_scene,
    [SCENE_RAILS] = &rails_scene,
    [SCENE_MIRROR] = &mirror_scene,
    [SCENE_GLASS] = &glass_scene,
    [SCENE_FIELD] = &field_scene,
    [SCENE_TOWN] = &town_scene,
    [SCENE_ORBIT] = &orbit_scene,
};

static const scene_spec model_spec = {
    .hint = "Drag to orbit, click to follow a point to its pixel, and press O to see the camera.",
    .lighting = {.background = {52, 57, 68, 255}},
};

bool content_open_empty(app_content *content, clip_error *error) {
    clip_scene *scene = clip_scene_create(error);
    *content = (app_content){.scene = scene,
                             .spec = &model_spec,
                             .builder.scene = scene,
                             .built_in = SCENE_COUNT,
                             .animation = ANIMATION_DEFAULT,
                             .bounds = clip_dbox_absolute(clip_box_empty(), WORLD_ORIGIN)};
    return content->scene != NULL;
}

bool content_open_scene(app_content *content, scene_id scene, uint32_t count, clip_error *error) {
    if (!content_open_empty(content, error)) {
        return false;
    }
    content->spec = scene_specs[scene];
    content->built_in = scene;
    content->builder.count = count;
    for (int i = 0; i < MAX_SLIDERS; i++) {
        content->builder.sliders[i] = content->spec->sliders[i].start;
    }
    content->spec->build(&content->builder);
    if (!content_pose(content, 0, error)) {
        content_close(content);
        return false;
    }
    content->bounds = clip_scene_dbounds(content->scene);
    return true;
}

static bool list_model_lights(app_content *content, clip_error *error) {
    scene_builder *builder = &content->builder;
    builder->light_count = clip_model_light_count(content->model);
    builder->lights = calloc(builder->light_count + 1, sizeof *builder->lights);
    bool ok = builder->lights ||
              clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the model's lights");
    for (uint32_t i = 0; ok && i < builder->light_count; i++) {
        ok = clip_model_light_get(content->model, i, &builder->lights[i], error);
    }
    return ok;
}

bool content_open_model(app_content *content, clip_load *load, const char *path,
                        clip_error *error) {
    if (!content_open_empty(content, error)) {
        clip_load_cancel(load);
        return false;
    }
    content->model = clip_load_finish(load, content->scene, error);
    content->path = content->model ? copy_text(path, error) : NULL;
    if (!content->path || !list_model_lights(content, error)) {
        content_close(content);
        return false;
    }
    content->bounds = clip_scene_exact_dbounds(content->scene);
    content->up = content_own_up(content);
    return true;
}

void content_close(app_content *content) {
    clip_model_destroy(content->model);
    clip_scene_destroy(content->scene);
    free(content->builder.moving_nodes);
    free(content->builder.moving_starts);
    free(content->builder.lights);
    free(content->path);
    *content = (app_content){0};
}

scene_id scene_with_slider(const char *name) {
    for (scene_id scene = 0; scene < SCENE_COUNT; scene++) {
        const slider_spec *sliders = scene_specs[scene]->sliders;
        for (int i = 0; i < MAX_SLIDERS && sliders[i].name; i++) {
            if (strcmp(sliders[i].name, name) == 0) {
                return scene;
            }
        }
    }
    return SCENE_COUNT;
}

const char *file_name(const char *path) {
    const char *name = path;
    for (const char *at = path; *at; at++) {
        name = *at == '/' || *at == '\\' ? at + 1 : name;
    }
    return name;
}

const char *content_name(const app_content *content) {
    return content->path                     ? file_name(content->path)
           : content->built_in < SCENE_COUNT ? scene_names[content->built_in]
                                             : "";
}

static clip_dvec3 middle_of(clip_dbox box) {
    return clip_dvec3_scale(clip_dvec3_add(box.min, box.max), 0.5);
}

clip_dvec3 content_origin(const app_content *content) {
    const clip_dbox box = content->bounds;
    const double size = clip_dvec3_length(clip_dvec3_sub(box.max, box.min));
    return origin_for(middle_of(box), size > 0 ? size : 1);
}

clip_controller content_controller(const app_content *content, clip_camera camera) {
    return clip_controller_start(camera, content_bounds(content, camera.origin));
}

bool content_is_animated(const app_content *content) {
    return content->model ? content_duration(content) > 0
                          : content->built_in < SCENE_COUNT && !content->spec->still;
}

bool content_pose(app_content *content, double time, clip_error *error) {
    if (content->model) {
        content_animate(content, time);
    } else if (content->spec->pose && content->builder.error.status == CLIP_OK) {
        content->spec->pose(&content->builder, time);
    }
    return content->builder.error.status == CLIP_OK ||
           clip_fail(error, content->builder.error.status, "%s", content->builder.error.message);
}

static const clip_vec3 up_directions[UP_COUNT] = {
    [UP_X] = {1, 0, 0},        [UP_Y] = {0, 1, 0},        [UP_Z] = {0, 0, 1},
    [UP_MINUS_X] = {-1, 0, 0}, [UP_MINUS_Y] = {0, -1, 0}, [UP_MINUS_Z] = {0, 0, -1},
};

up_axis content_own_up(const app_content *content) {
    for (up_axis axis = 0; content->model && axis < UP_COUNT; axis++) {
        if (clip_vec3_dot(up_directions[axis], clip_model_up(content->model)) > 0.5f) {
            return axis;
        }
    }
    return UP_Y;
}

clip_mat4 content_from_y_up(const app_content *content) {
    const clip_vec3 up = up_directions[content->up];
    const clip_vec3 gaze = up.z == 0 ? clip_v3(0, 0, -1) : clip_v3(0, up.z, 0);
    return clip_mat4_transpose(clip_look_along(clip_v3(0, 0, 0), gaze, up, CLIP_RIGHT_HANDED));
}

clip_camera content_camera(const app_content *content, double aspect) {
    clip_camera camera = content->spec->camera;
    if (content->built_in < SCENE_COUNT) {
        // A narrower picture sees more above and below, rather than less at the sides.
        const double widening = 1.6 / aspect;
        camera.fov_y = widening > 1 ? 2 * atan(tan(camera.fov_y / 2) * widening) : camera.fov_y;
        return camera;
    }
    camera = clip_camera_framing((clip_box){{-1, -1, -1}, {1, 1, 1}}, aspect);
    camera.fov_y = DEGREES(35);
    camera.eye = clip_mat4_mul_direction(content_from_y_up(content), camera.eye);
    camera.up = clip_mat4_mul_direction(content_from_y_up(content), camera.up);
    camera.origin = content_origin(content);
    return clip_camera_frame(camera, content_bounds(content, camera.origin), aspect);
}

clip_mat4 content_heading(const app_content *content) {
    const clip_camera camera = content_camera(content, 1);
    const clip_vec3 right = clip_vec3_cross(clip_vec3_sub(camera.target, camera.eye), camera.up);
    return clip_look_along(clip_v3(0, 0, 0), clip_vec3_cross(camera.up, right), camera.up,
                           CLIP_RIGHT_HANDED);
}

clip_lighting content_lighting(const app_content *content) {
    clip_lighting lighting = content->spec->lighting;
    if (content->spec->adjust_lighting) {
        content->spec->adjust_lighting(&content->builder, &lighting);
    }
    if (content->model) {
        const clip_mat4 upright = content_from_y_up(content);
        lighting.to_sun = clip_mat4_mul_direction(upright, clip_v3(-0.32f, 0.8f, 0.5f));
        lighting.environment_rotation = clip_quat_from_mat3(clip_mat3_from_mat4(upright));
    }
    return lighting;
}

phrase content_node_name(const app_content *content, clip_node node) {
    clip_node_desc desc;
    return clip_node_get(content->scene, node, &desc, NULL) && desc.name && *desc.name
               ? phrase_of("%s", desc.name)
               : phrase_of("node %u", clip_node_index(node));
}

content_grid content_grid_of(const app_content *content, clip_dvec3 origin) {
    const clip_vec3 up = up_directions[content->up];
    content_grid grid = {
        .across = {up.x == 0, up.x != 0, 0}, .along = {0, up.z != 0, up.z == 0}, .step = 1};
    const clip_box bounds = content_bounds(content, origin);
    const float size =
        clip_vec3_length(clip_box_size(content_bounds(content, content_origin(content))));
    if (!(size > 0 && isfinite(size))) {
        return grid;
    }
    const float least = size / (2 * GRID_CELLS), power = powf(10, ceilf(log10f(least)));
    grid.step = power / 5 >= least ? power / 5 : power / 2 >= least ? power / 2 : power;
    const float lowest = fminf(clip_vec3_dot(bounds.min, up), clip_vec3_dot(bounds.max, up));
    grid.center = clip_vec3_scale(up, content->model ? lowest : 0);
    for (int i = 0; i < 2; i++) {
        const clip_vec3 axis = i ? grid.along : grid.across;
        const double start = clip_dvec3_dot(origin, clip_dvec3_absolute(axis, WORLD_ORIGIN));
        const double steps =
            round((start + clip_vec3_dot(clip_box_center(bounds), axis)) / grid.step);
        grid.center =
            clip_vec3_add(grid.center, clip_vec3_scale(axis, (float)(steps * grid.step - start)));
    }
    return grid;
}

void content_add_views(const app_content *content, frame_builder *builder) {
    builder->view_count = 0;
    if (content->spec->add_views) {
        content->spec->add_views(&content->builder, builder);
    }
    builder->guide_view = builder->view_count;
    builder->views[builder->view_count++] = builder->camera_view;
}
