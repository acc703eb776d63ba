// Places an FBX file's nodes, with the meshes that assimp made for them, and reads its cameras.
#include "fbx.h"

#include <clipspace/io/import/far.h>
#include <clipspace/math/quat.h>
#include <clipspace/math/transform.h>

#include <assimp/scene.h>
#include <math.h>
#include <string.h>

const char *const clip_fbx_moving[3] = {[CLIP_TRANSLATION] = "Lcl Translation",
                                        [CLIP_ROTATION] = "Lcl Rotation",
                                        [CLIP_SCALE] = "Lcl Scaling"};

// By RotationOrder: the axes, from the first to turn about to the last.
static const char orders[][4] = {"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};

static clip_quat from_euler(clip_vec3 degrees, size_t order) {
    clip_quat rotation = clip_quat_identity();
    for (const char *name = orders[order]; *name; name++) {
        const clip_vec3 axis = {*name == 'x', *name == 'y', *name == 'z'};
        const double angle = clip_radians(clip_vec3_dot(degrees, axis));
        rotation = clip_quat_mul(clip_quat_axis_angle(axis, angle), rotation);
    }
    return rotation;
}

clip_fbx_placement clip_fbx_place(const clip_fbx *fbx, const clip_fbx_object *model) {
    clip_fbx_placement placement = {
        .rotation_pivot = clip_fbx_vector(fbx, model, "RotationPivot", 0),
        .rotation_offset = clip_fbx_vector(fbx, model, "RotationOffset", 0),
        .scaling_pivot = clip_fbx_vector(fbx, model, "ScalingPivot", 0),
        .scaling_offset = clip_fbx_vector(fbx, model, "ScalingOffset", 0),
        .pre_rotation = clip_quat_identity(),
        .post_rotation = clip_quat_identity()};
    for (clip_property i = 0; i <= CLIP_SCALE; i++) {
        placement.values[i] = clip_fbx_vector(fbx, model, clip_fbx_moving[i], i == CLIP_SCALE);
    }
    if (clip_fbx_number(fbx, model, "RotationActive", 0) != 0) {
        const double order = clip_fbx_number(fbx, model, "RotationOrder", 0);
        placement.order = order > 0 && order <= 5 ? (size_t)order : 0;
        placement.pre_rotation = from_euler(clip_fbx_vector(fbx, model, "PreRotation", 0), 0);
        placement.post_rotation = from_euler(clip_fbx_vector(fbx, model, "PostRotation", 0), 0);
    }
    return placement;
}

// FBX scales about one pivot, shifts, turns about another, and shifts twice more.
clip_transform clip_fbx_transform(const clip_fbx_placement *placement) {
    const clip_vec3 scale = placement->values[CLIP_SCALE], pivot = placement->scaling_pivot;
    const clip_quat own = from_euler(placement->values[CLIP_ROTATION], placement->order);
    const clip_quat rotation = clip_quat_mul(clip_quat_mul(placement->pre_rotation, own),
                                             clip_quat_conjugate(placement->post_rotation));
    clip_vec3 origin = clip_vec3_sub(pivot, clip_vec3_mul(scale, pivot));
    origin = clip_vec3_add(origin, placement->scaling_offset);
    origin = clip_quat_rotate(rotation, clip_vec3_sub(origin, placement->rotation_pivot));
    origin = clip_vec3_add(origin, placement->rotation_pivot);
    origin = clip_vec3_add(origin, placement->rotation_offset);
    return (clip_transform){clip_vec3_add(origin, placement->values[CLIP_TRANSLATION]), rotation,
                            scale};
}

// The same translation in doubles, for a node or a pivot that is far from the origin.
static clip_dvec3 exact_translation(const clip_fbx *fbx, const clip_fbx_object *model,
                                    clip_transform rounded) {
    const clip_dvec3 pivot = clip_fbx_dvector(fbx, model, "RotationPivot", 0);
    const clip_dvec3 center = clip_fbx_dvector(fbx, model, "ScalingPivot", 0);
    const clip_vec3 scale = rounded.scale;
    clip_dvec3 at = {center.x * (1.0 - scale.x), center.y * (1.0 - scale.y),
                     center.z * (1.0 - scale.z)};
    at = clip_dvec3_add(at, clip_fbx_dvector(fbx, model, "ScalingOffset", 0));
    const clip_transform turn = {.rotation = rounded.rotation, .scale = {1, 1, 1}};
    at = clip_dvec3_add(clip_transform_dpoint(turn, clip_dvec3_sub(at, pivot)), pivot);
    at = clip_dvec3_add(at, clip_fbx_dvector(fbx, model, "RotationOffset", 0));
    return clip_dvec3_add(at, clip_fbx_dvector(fbx, model, clip_fbx_moving[CLIP_TRANSLATION], 0));
}

// The geometric transform moves a node's meshes, and not its children. False if it has none.
static bool place_geometry(const clip_fbx *fbx, const clip_fbx_object *model, clip_transform *out) {
    const clip_vec3 degrees = clip_fbx_vector(fbx, model, "GeometricRotation", 0);
    *out = (clip_transform){clip_fbx_vector(fbx, model, "GeometricTranslation", 0),
                            from_euler(degrees, 0),
                            clip_fbx_vector(fbx, model, "GeometricScaling", 1)};
    return clip_vec3_length(out->translation) != 0 || clip_vec3_length(degrees) != 0 ||
           out->scale.x != 1 || out->scale.y != 1 || out->scale.z != 1;
}

static bool send_model(clip_fbx *fbx, clip_assimp_parts *parts, clip_fbx_object *model,
                       const struct aiNode *node) {
    const clip_fbx_placement placement = clip_fbx_place(fbx, model);
    clip_node_record record = {.parent = model->parent->number,
                               .transform = clip_fbx_transform(&placement)};
    record.origin = clip_far_origin(exact_translation(fbx, model, record.transform),
                                    record.transform.translation);
    fbx->sending = model;
    if (node->mNumMeshes && clip_fbx_number(fbx, model, "Visibility", 1) == 0) {
        clip_import_warn(fbx->import, "objects that the file hides are shown");
    }
    clip_transform geometric;
    if (!node->mNumMeshes || !place_geometry(fbx, model, &geometric)) {
        model->number = clip_assimp_send_node(parts, record, node, model->name);
        return model->number != 0;
    }
    model->number = clip_send_node(fbx->import, &record, model->name);
    record = (clip_node_record){.parent = model->number, .transform = geometric};
    record.origin = clip_far_origin(clip_fbx_dvector(fbx, model, "GeometricTranslation", 0),
                                    geometric.translation);
    return model->number && clip_assimp_send_node(parts, record, node, model->name);
}

// assimp has a node for each model that it could read, in the same order. Names may repeat.
static bool send_children(clip_fbx *fbx, clip_assimp_parts *parts, const clip_fbx_object *parent,
                          const struct aiNode *node) {
    clip_fbx_object *model = parent->first;
    for (size_t i = 0; i < node->mNumChildren; i++, model = model->next) {
        const struct aiNode *child = node->mChildren[i];
        while (model && !strstr(child->mName.data, model->name)) {
            model = model->next;
        }
        if (!model) {
            return clip_import_malformed(fbx->import, "node \"%s\" has more than one parent",
                                         child->mName.data);
        }
        if (!send_model(fbx, parts, model, child) || !send_children(fbx, parts, model, child)) {
            return false;
        }
    }
    return true;
}

bool clip_fbx_send_nodes(clip_fbx *fbx, const clip_assimp_job *job, const struct aiScene *scene) {
    clip_assimp_parts *parts = clip_assimp_list_parts(fbx->import, job, scene);
    return parts && scene->mRootNode && send_children(fbx, parts, &fbx->root, scene->mRootNode);
}

// The values of ApertureMode, GateFit and AspectRatioMode.
enum { BOTH_ANGLES, HORIZONTAL_ANGLE, VERTICAL_ANGLE, FOCAL_LENGTH };
enum { FIT_VERTICAL = 1, FIT_HORIZONTAL, FIT_FILL, FIT_OVERSCAN };
enum { FIXED_WIDTH = 3, FIXED_HEIGHT };

// The part of the film that makes the picture.
typedef struct gate {
    double aspect, inches_high;
    bool by_width;
} gate;

// The defaults here and below are the format's.
static gate find_gate(const clip_fbx *fbx, const clip_fbx_object *camera) {
    const double x = clip_fbx_number(fbx, camera, "AspectWidth", 320);
    const double y = clip_fbx_number(fbx, camera, "AspectHeight", 200);
    const double mode = clip_fbx_number(fbx, camera, "AspectRatioMode", 0);
    const double picture = mode == FIXED_WIDTH ? 1 / y : mode == FIXED_HEIGHT ? x : x / y;
    const double width = clip_fbx_number(fbx, camera, "FilmWidth", 0.816);
    const double height = clip_fbx_number(fbx, camera, "FilmHeight", 0.612);
    const double fit = clip_fbx_number(fbx, camera, "GateFit", 0);
    if (fit < FIT_VERTICAL || fit > FIT_OVERSCAN) {
        return (gate){width / height, height, false};
    }
    const bool wider = picture > width / height;
    const bool by_width = fit == FIT_HORIZONTAL || fit == (wider ? FIT_FILL : FIT_OVERSCAN);
    return (gate){picture, by_width ? width / picture : height, by_width};
}

static double half_tangent(const clip_fbx *fbx, const clip_fbx_object *camera, const char *name,
                           double otherwise) {
    return tan(clip_radians(clip_fbx_number(fbx, camera, name, otherwise)) / 2);
}

static void read_lens(const clip_fbx *fbx, const clip_fbx_object *camera, clip_camera_record *out) {
    const gate film = find_gate(fbx, camera);
    out->aspect = film.aspect;
    out->z_near = clip_fbx_number(fbx, camera, "NearPlane", 10);
    out->z_far = clip_fbx_number(fbx, camera, "FarPlane", 4000);
    out->orthographic = clip_fbx_number(fbx, camera, "CameraProjectionType", 0) == 1;
    if (out->orthographic) {
        // Blender gives the longer side in metres. Others give a side in thirties of their unit.
        const double unit =
            fbx->from_blender ? 100 / clip_fbx_setting(fbx, "UnitScaleFactor", 1) : 30;
        const bool by_width = fbx->from_blender ? film.aspect > 1 : film.by_width;
        const double side = clip_fbx_number(fbx, camera, "OrthoZoom", 1) * unit;
        out->extent = side / (by_width ? film.aspect : 1) / 2;
        return;
    }
    const double mode = clip_fbx_number(fbx, camera, "ApertureMode", VERTICAL_ANGLE);
    double y = half_tangent(fbx, camera, "FieldOfView", 25.115);
    if (mode == BOTH_ANGLES) {
        y = half_tangent(fbx, camera, "FieldOfViewY", 40);
        out->aspect = half_tangent(fbx, camera, "FieldOfViewX", 40) / y;
    } else if (mode == HORIZONTAL_ANGLE) {
        y /= film.aspect;
    } else if (mode == FOCAL_LENGTH) {
        y = 25.4 * film.inches_high / clip_fbx_number(fbx, camera, "FocalLength", 34.893) / 2;
    }
    out->extent = 2 * atan(y);
}

bool clip_fbx_send_cameras(const clip_fbx *fbx) {
    for (size_t i = 0; i < fbx->objects.count; i++) {
        const clip_fbx_object *model = &fbx->objects.items[i];
        if (!model->camera || !model->number) {
            continue;
        }
        clip_camera_record record = {.node = model->number,
                                     .target = model->target ? model->target->number : 0,
                                     .gaze = {1, 0, 0},
                                     .up = {0, 1, 0}};
        read_lens(fbx, model->camera, &record);
        if (clip_fbx_number(fbx, model->camera, "FilmOffsetX", 0) != 0 ||
            clip_fbx_number(fbx, model->camera, "FilmOffsetY", 0) != 0) {
            clip_import_warn(fbx->import, "a camera's lens shift is not supported, and is ignored");
        }
        clip_send_camera(fbx->import, record, model->name);
    }
    return clip_import_ok(fbx->import);
}
