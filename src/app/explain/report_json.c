// An analysis as JSON.
#include "explain/report.h"

#include "cli/json.h"
#include "explain/figures.h"
#include "maths/lens.h"

static cJSON *json_pair(double first, double second) {
    cJSON *pair = cJSON_CreateArray();
    json_push(pair, json_number(first));
    json_push(pair, json_number(second));
    return pair;
}

static cJSON *json_reading(const lens_reading *reading, matrix_kind kind) {
    cJSON *object = cJSON_CreateObject();
    json_put(object, "depth_range", json_text(range_word(reading->convention.range)));
    json_put(object, "reversed", cJSON_CreateBool(reading->convention.reversed));
    if (kind == KIND_MODEL_VIEW_PROJECTION) {
        json_put(object, "near", json_number(reading->lens.z_near));
        json_put(object, "far", json_number(reading->lens.z_far));
        json_put(object, "fov_degrees", cJSON_CreateNull());
        json_put(object, "aspect", cJSON_CreateNull());
    } else {
        json_put_lens(object, reading->lens);
    }
    json_put(object, "near_between", json_pair(reading->z_near.low, reading->z_near.high));
    json_put(object, "far_between", json_pair(reading->z_far.low, reading->z_far.high));
    return object;
}

static cJSON *json_camera(camera_pose pose) {
    cJSON *object = cJSON_CreateObject();
    json_put(object, "eye", json_vec3(pose.eye));
    json_put(object, "gaze", json_vec3(pose.gaze));
    json_put(object, "up", json_vec3(pose.up));
    return object;
}

static void put_view(cJSON *root, clip_mat4 view, camera_pose pose) {
    json_put(json_put(root, "view", json_camera(pose)), "rows", json_rows(view));
}

static void put_intrinsics(cJSON *root, clip_intrinsics k, picture_size size) {
    cJSON *object = json_put(root, "intrinsics", cJSON_CreateObject());
    json_put(object, "fx", json_float((float)k.fx));
    json_put(object, "fy", json_float((float)k.fy));
    json_put(object, "cx", json_float((float)k.cx));
    json_put(object, "cy", json_float((float)k.cy));
    if (size.width) {
        json_put(root, "size", json_pair(size.width, size.height));
    }
}

// What holds whatever the planes are.
static void put_shape(cJSON *object, clip_lens lens) {
    const bool perspective = lens.kind == CLIP_LENS_PERSPECTIVE;
    json_put(object, "fov_degrees", json_float(perspective ? (float)degrees_high(lens) : NAN));
    json_put(object, "hfov_degrees", json_float(perspective ? (float)degrees_wide(lens) : NAN));
    json_put(object, "aspect",
             json_number(fabs((lens.right - lens.left) / (lens.top - lens.bottom))));
    cJSON *edges = json_put(object, "edges", json_pair(lens.left, lens.right));
    json_push(edges, json_number(lens.bottom));
    json_push(edges, json_number(lens.top));
}

static void put_pinhole(cJSON *root, const matrix_analysis *a) {
    const clip_lens lens = pinhole_lens(a);
    put_intrinsics(root, a->pinhole.intrinsics, (picture_size){a->width, a->height});
    json_put(root, "skew", json_float((float)a->pinhole.skew));
    if (a->kind == KIND_CAMERA_MATRIX) {
        put_view(root, a->pinhole.view, camera_of(a->pinhole.view, ROLE_VIEW, AXES_OPENCV));
        json_put(root, "camera_axes", json_text(axes_names[AXES_OPENCV]));
    }
    if (!a->width) {
        cJSON *guess = json_put(root, "guess", cJSON_CreateObject());
        json_put(guess, "size", json_pair(size_of(a).width, size_of(a).height));
        put_shape(guess, lens);
        return;
    }
    put_shape(root, lens);
    cJSON *projection = json_put(root, "projection", cJSON_CreateObject());
    json_put(projection, "kind", json_text(kind_name(KIND_PERSPECTIVE, false)));
    json_put(projection, "setup", json_text(setup_in_full(setup_default(API_VULKAN)).text));
    json_put(projection, "rows", json_rows(pinhole_projection(&a->pinhole, lens, CLIP_VULKAN)));
}

static void put_projection(cJSON *root, const matrix_analysis *a) {
    const projection_terms *terms = &a->terms;
    const bool y_down = terms->y_scale.value < 0;
    json_put(root, "handedness", json_text(handedness_word(terms->handedness)));
    json_put(root, "y_direction", json_text(y_down ? "down" : "up"));
    json_put(
        root, "center_offset",
        json_pair(-terms->x_offset.value, y_down ? terms->y_offset.value : -terms->y_offset.value));
    put_shape(root, shape_of(a));
    if (has_intrinsics_at_size(a)) {
        put_intrinsics(root, intrinsics_at_size(a), (picture_size){a->width, a->height});
    }
    if (a->kind == KIND_VIEW_PROJECTION) {
        put_view(root, a->view, pose_of(a->view, terms->handedness));
        json_put(root, "model_scale", json_number(a->model_scale));
        cJSON *projection = json_put(root, "projection", cJSON_CreateObject());
        json_put(projection, "kind",
                 json_text(kind_name(terms->kind == CLIP_LENS_PERSPECTIVE ? KIND_PERSPECTIVE
                                                                          : KIND_ORTHOGRAPHIC,
                                     false)));
        json_put(projection, "rows", json_rows(projection_of(terms)));
    }
    if (a->kind == KIND_OBLIQUE) {
        cJSON *planes = json_put(root, "near_plane", cJSON_CreateObject());
        for (clip_depth_range range = CLIP_MINUS_ONE_TO_ONE; range <= CLIP_ZERO_TO_ONE; range++) {
            const clip_plane p = a->near_planes[range];
            json_put(planes, range_word(range),
                     json_vec4(clip_v4(p.normal.x, p.normal.y, p.normal.z, p.d)));
        }
    }
}

static void put_cameras(cJSON *root, const matrix_analysis *a) {
    static const char *const roles[] = {[ROLE_VIEW] = "view", [ROLE_POSE] = "pose"};
    put_view(root, a->view, camera_of(a->view, ROLE_VIEW, a->axes));
    json_put(root, "pose", json_camera(camera_of(a->view, ROLE_POSE, a->axes)));
    json_put(root, "camera_axes", json_text(axes_names[a->axes]));
    json_put(root, "likely_role", json_text(roles[likely_role(a)]));
    cJSON *cameras = json_put(root, "cameras", cJSON_CreateArray());
    for (camera_role role = ROLE_VIEW; role <= ROLE_POSE; role++) {
        const clip_decomposition pose = clip_mat4_decompose(world_from_camera(a->view, role));
        for (camera_axes axes = 0; axes < AXES_COUNT; axes++) {
            if (!a->axes_known || axes == a->axes) {
                cJSON *camera = json_push(cameras, json_camera(camera_of(a->view, role, axes)));
                json_put(camera, "role", json_text(roles[role]));
                json_put(camera, "axes", json_text(axes_names[axes]));
                json_put(camera, "euler_degrees",
                         json_vec3(euler_degrees(pose.transform.rotation)));
            }
        }
    }
}

static void put_affine(cJSON *root, const matrix_analysis *a) {
    const clip_transform t = a->factors.transform;
    const clip_mat4 turn = clip_quat_matrix(t.rotation);
    json_put(root, "position", json_vec3(t.translation));
    json_put(root, "quaternion",
             json_vec4(clip_v4(t.rotation.x, t.rotation.y, t.rotation.z, t.rotation.w)));
    cJSON *axes = json_put(root, "axes", cJSON_CreateArray());
    for (int axis = 0; axis < 3; axis++) {
        json_push(axes, json_vec3(clip_vec4_xyz(clip_mat4_column(turn, axis))));
    }
    json_put(root, "scale", json_vec3(t.scale));
    json_put(root, "shear", json_vec3(a->sheared ? a->factors.shear : clip_v3(0, 0, 0)));
    json_put(root, "mirrored", cJSON_CreateBool(a->factors.mirrored));
    json_put(root, "euler_degrees", json_vec3(euler_degrees(t.rotation)));
    if (a->rigid && a->kind == KIND_AFFINE && !a->flat) {
        put_cameras(root, a);
    }
}

cJSON *json_explanation(const explanation *result) {
    const matrix_analysis *analysis = &result->analysis;
    const note_list *notes = &result->notes;
    cJSON *root = cJSON_CreateObject();
    json_put(root, "kind", json_text(kind_name(analysis->kind, analysis->inverted)));
    json_put(root, "summary", json_text(result->summary.text));
    json_put(root, "layout",
             json_text(analysis->layout_source == LAYOUT_UNKNOWN
                           ? "unknown"
                           : layout_names[layout_of(analysis->order)]));
    if (analysis->slip || analysis->inverted) {
        json_put(root, "original_rows", json_rows(rounded_matrix(&analysis->matrix)));
    }
    cJSON *readings = json_put(root, "readings", cJSON_CreateArray());
    for (size_t i = 0; i < analysis->reading_count; i++) {
        json_push(readings, json_reading(&analysis->readings[i], analysis->kind));
    }
    if (analysis->has_pinhole) {
        put_pinhole(root, analysis);
    }
    if (analysis->kind == KIND_CENTRAL) {
        json_put(root, "perspective", json_float((float)analysis->eye_distance));
    }
    if (analysis->kind == KIND_AFFINE || analysis->kind == KIND_CENTRAL) {
        put_affine(root, analysis);
    } else if (is_projection(analysis->kind) && analysis->kind != KIND_MODEL_VIEW_PROJECTION) {
        put_projection(root, analysis);
    }
    cJSON *list = json_put(root, "notes", cJSON_CreateArray());
    for (size_t i = 0; i < notes->count; i++) {
        cJSON *item = json_push(list, cJSON_CreateObject());
        json_put(item, "id", json_text(notes->items[i].id));
        json_put(item, "text", json_text(notes->items[i].text.text));
    }
    return root;
}
