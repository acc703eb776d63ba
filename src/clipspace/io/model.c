// A loaded model: its root, its cameras and its removal.
#include "loaded.h"

#include <clipspace/math/mat4.h>
#include <clipspace/math/precise.h>
#include <clipspace/math/volume.h>
#include <clipspace/scene/node.h>

#include <math.h>
#include <stdlib.h>

clip_node clip_model_root(const clip_model *model) {
    return model->nodes.items[0].handle;
}

clip_vec3 clip_model_up(const clip_model *model) {
    return model->up;
}

uint32_t clip_model_camera_count(const clip_model *model) {
    return (uint32_t)model->cameras.count;
}

// Files give a camera a direction but no target. The target is put as deep as the middle of the
// scene, which is good to orbit round, and far enough away that rounding it to floats does not turn
// the gaze.
static clip_vec3 choose_target(clip_box bounds, clip_vec3 eye, clip_vec3 gaze) {
    float distance = clip_vec3_length(eye) / 16;
    if (!clip_box_is_empty(bounds)) {
        const float middle = clip_vec3_dot(clip_vec3_sub(clip_box_center(bounds), eye), gaze);
        distance = fmaxf(distance, fmaxf(middle, clip_vec3_length(clip_box_size(bounds)) / 8));
    }
    return clip_vec3_add(eye, clip_vec3_scale(gaze, distance > 0 ? distance : 1));
}

static clip_mat4 world_from_node(const clip_model *model, clip_scene *scene, uint32_t number) {
    return clip_node_world_matrix(scene, model->nodes.items[number].handle);
}

static clip_dvec3 place_of(const clip_model *model, const clip_scene *scene, uint32_t number) {
    return clip_node_world_position(scene, model->nodes.items[number].handle);
}

static bool are_apart(clip_vec3 gaze, clip_vec3 up) {
    return clip_vec3_length(clip_vec3_cross(gaze, up)) > 1e-4f;
}

// Turns a camera to a node, unless that is gone or lies straight above or below.
static void aim(const clip_model *model, clip_scene *scene, uint32_t target, clip_dvec3 eye,
                clip_vec3 *gaze, clip_vec3 *up) {
    const clip_mat4 world_from_target = world_from_node(model, scene, target);
    const clip_vec3 towards =
        clip_vec3_normalize(clip_dvec3_relative(place_of(model, scene, target), eye));
    const clip_vec3 upright =
        clip_vec3_normalize(clip_mat4_mul_direction(world_from_node(model, scene, 0), model->up));
    if (!clip_mat4_is_zero(world_from_target) && are_apart(towards, upright)) {
        *gaze = towards;
        *up = upright;
    }
}

// From `far_from` on, the camera's place becomes its origin.
static bool get_camera(const clip_model *model, clip_scene *scene, uint32_t index, double far_from,
                       clip_model_camera *camera, clip_error *error) {
    if (index >= model->cameras.count) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "there is no camera %u: the model has %u, counted from 0", index,
                         clip_model_camera_count(model));
    }
    const clip_camera_record *lens = model->cameras.items[index].body;
    const clip_mat4 world_from_local = world_from_node(model, scene, lens->node);
    if (clip_mat4_is_zero(world_from_local)) {
        return clip_fail(error, CLIP_ERROR_STALE_HANDLE, "camera %u has been removed", index);
    }
    const clip_dvec3 place = place_of(model, scene, lens->node);
    const clip_dvec3 origin = clip_dvec3_length(place) >= far_from ? place : clip_dv3(0, 0, 0);
    const clip_vec3 eye = clip_dvec3_relative(place, origin);
    clip_vec3 gaze = clip_vec3_normalize(clip_mat4_mul_direction(world_from_local, lens->gaze));
    clip_vec3 up = clip_vec3_normalize(clip_mat4_mul_direction(world_from_local, lens->up));
    if (lens->target) {
        aim(model, scene, lens->target, place, &gaze, &up);
    }
    if (!are_apart(gaze, up)) {
        return clip_fail(error, CLIP_ERROR_BAD_FILE, "camera %u is scaled to nothing", index);
    }
    const clip_vec3 target =
        choose_target(clip_dbox_relative(clip_scene_dbounds(scene), origin), eye, gaze);
    const double x = (double)target.x - eye.x, y = (double)target.y - eye.y,
                 z = (double)target.z - eye.z;
    const double distance = sqrt(x * x + y * y + z * z);
    *camera = (clip_model_camera){
        .name = (const char *)(lens + 1),
        .camera = {.eye = eye,
                   .target = target,
                   .up = up,
                   .fov_y = lens->orthographic ? 2 * atan(lens->extent / distance) : lens->extent,
                   .orthographic = lens->orthographic != 0,
                   .z_near = lens->z_near,
                   .z_far = lens->z_far,
                   .origin = origin},
        .aspect = lens->aspect,
    };
    return true;
}

bool clip_model_camera_get(const clip_model *model, clip_scene *scene, uint32_t index,
                           clip_model_camera *camera, clip_error *error) {
    return get_camera(model, scene, index, INFINITY, camera, error);
}

bool clip_model_camera_get_precise(const clip_model *model, clip_scene *scene, uint32_t index,
                                   clip_model_camera *camera, clip_error *error) {
    return get_camera(model, scene, index, 1024, camera, error);
}

void clip_model_remove(clip_model *model, clip_scene *scene) {
    // Not only the root: the caller may have moved nodes from under it.
    for (size_t i = 0; i < model->nodes.count; i++) {
        clip_node_remove(scene, model->nodes.items[i].handle, NULL);
    }
    for (size_t i = 1; i < model->meshes.count; i++) {
        clip_mesh_remove(scene, model->meshes.items[i], NULL);
    }
    for (size_t i = 1; i < model->materials.count; i++) {
        clip_material_remove(scene, model->materials.items[i], NULL);
    }
    for (size_t i = 1; i < model->textures.count; i++) {
        clip_texture_remove(scene, model->textures.items[i], NULL);
    }
}

void clip_model_destroy(clip_model *model) {
    if (!model) {
        return;
    }
    if (!model->copies || atomic_fetch_sub(model->copies, 1) == 0) {
        free(model->copies);
        free(model->textures.items);
        free(model->materials.items);
        free(model->meshes.items);
        clip_records_release(&model->cameras);
        clip_records_release(&model->variants);
        clip_records_release(&model->lights);
        clip_animations_destroy(model->animations);
    }
    free(model->nodes.items);
    free(model);
}
