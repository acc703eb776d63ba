// Names, cameras, angles and sizes that follow from an analysis.
#include "explain/figures.h"

#include <stdlib.h>

static const struct {
    const char *name, *words;
} kinds[KIND_COUNT] = {
    [KIND_SINGULAR] = {"singular", "a singular matrix, which has no inverse"},
    [KIND_AFFINE] = {"affine", "an affine matrix"},
    [KIND_PERSPECTIVE] = {"perspective", "a perspective projection"},
    [KIND_ORTHOGRAPHIC] = {"orthographic", "an orthographic projection"},
    [KIND_VIEW_PROJECTION] = {"view-projection", "a projection times a view"},
    [KIND_MODEL_VIEW_PROJECTION] = {"model-view-projection",
                                    "a perspective projection times a model that scales unevenly"},
    [KIND_OBLIQUE] = {"oblique-perspective", "a perspective projection with an oblique near plane"},
    [KIND_SQUISH] = {"squish", "the squish that presses a frustum into a box"},
    [KIND_CENTRAL] = {"central-projection", "a central projection onto the plane z = 0"},
    [KIND_PROJECTIVE] = {"projective", "a projective matrix that fits no camera"},
    [KIND_INTRINSICS] = {"intrinsics", "a camera's intrinsics in pixels"},
    [KIND_CAMERA_MATRIX] = {"camera-matrix", "a camera matrix K [R t] in pixels"},
};

const char *kind_name(matrix_kind kind, bool inverted) {
    return !inverted        ? kinds[kind].name
           : has_view(kind) ? "inverse-view-projection"
                            : "inverse-projection";
}

phrase kind_in_words(matrix_kind kind, bool inverted) {
    return phrase_of("%s%s", inverted ? "the inverse of " : "", kinds[kind].words);
}

const char *order_in_words(number_order order) {
    static const char *const words[ORDER_COUNT] = {
        [ORDER_ROWS] = "row by row",
        [ORDER_COLUMNS] = "column by column",
        [ORDER_ORIGIN_LAST] = "as three rows of three and then the position",
        [ORDER_ORIGIN_FIRST] = "as the position and then three rows of three",
    };
    return words[order];
}

clip_mat4 world_from_camera(clip_mat4 rigid, camera_role role) {
    return role == ROLE_VIEW ? clip_mat4_inverse_affine(rigid) : rigid;
}

static clip_vec3 axis_of(clip_mat4 m, int axis, float sign) {
    return clip_vec3_scale(clip_vec3_normalize(clip_vec4_xyz(clip_mat4_column(m, axis))), sign);
}

camera_pose camera_of(clip_mat4 rigid, camera_role role, camera_axes axes) {
    const clip_mat4 pose = world_from_camera(rigid, role);
    const float up = axes == AXES_OPENCV ? -1 : 1;
    return (camera_pose){clip_vec4_xyz(clip_mat4_column(pose, 3)), axis_of(pose, 2, -up),
                         axis_of(pose, 1, up)};
}

camera_pose pose_of(clip_mat4 view_from_world, clip_handedness handedness) {
    camera_pose pose = camera_of(view_from_world, ROLE_VIEW, AXES_OPENGL);
    pose.gaze = clip_vec3_scale(pose.gaze, -clip_gaze_z(handedness));
    return pose;
}

// Whether a camera's right-hand direction is horizontal, in a world with Y or Z up.
static bool is_level(estimate4 right) {
    return fabs(right.e[1].value) < 1e-5 || fabs(right.e[2].value) < 1e-5;
}

camera_role likely_role(const matrix_analysis *analysis) {
    const bool as_view = is_level(analysis->matrix.rows[0]);
    const bool as_pose = is_level(column_of(&analysis->matrix, 0));
    if (analysis->notation.role || as_view == as_pose) {
        return analysis->notation.role;
    }
    return as_view ? ROLE_VIEW : ROLE_POSE;
}

camera_axes likely_axes(const matrix_analysis *a, camera_role role) {
    const clip_mat4 pose = world_from_camera(a->view, role);
    const bool y_up = fabsf(pose.m[0][1]) < 1e-5f, z_up = fabsf(pose.m[0][2]) < 1e-5f;
    if (a->axes_known || y_up == z_up) {
        return a->axes;
    }
    return pose.m[1][y_up ? 1 : 2] < 0 ? AXES_OPENCV : AXES_OPENGL;
}

const lens_reading *likeliest_reading(const matrix_analysis *a, const app_setup *made_for) {
    const lens_reading *first = &a->readings[0], *last = &a->readings[a->reading_count - 1];
    if (made_for) {
        return last->convention.range == made_for->convention.range ? last : first;
    }
    if (is_round(first->z_near) != is_round(last->z_near)) {
        return is_round(first->z_near) ? first : last;
    }
    return a->terms.y_scale.value < 0 && a->terms.kind == CLIP_LENS_PERSPECTIVE ? last : first;
}

axis_angle axis_angle_of(clip_quat rotation) {
    const clip_vec3 part =
        clip_vec3_scale(clip_v3(rotation.x, rotation.y, rotation.z), rotation.w < 0 ? -1 : 1);
    return (axis_angle){clip_vec3_normalize(part),
                        clip_degrees(2 * atan2f(clip_vec3_length(part), fabsf(rotation.w)))};
}

static float tidy_degrees(double radians) {
    return fabs(radians) < 1e-6 ? 0 : (float)clip_degrees(radians);
}

clip_vec3 euler_degrees(clip_quat rotation) {
    const clip_euler angles = clip_euler_from_quat(rotation, CLIP_EULER_ZYX);
    return clip_v3(tidy_degrees(angles.third), tidy_degrees(angles.second),
                   tidy_degrees(angles.first));
}

clip_lens shape_of(const matrix_analysis *analysis) {
    lens_reading reading;
    read_lens(&analysis->terms, CLIP_ZERO_TO_ONE, &reading);
    return reading.lens;
}

picture_size size_of(const matrix_analysis *analysis) {
    return analysis->width ? (picture_size){analysis->width, analysis->height}
                           : likely_size(analysis->pinhole.intrinsics);
}

clip_lens pinhole_lens(const matrix_analysis *analysis) {
    const picture_size size = size_of(analysis);
    return clip_lens_from_intrinsics(analysis->pinhole.intrinsics, size.width, size.height,
                                     analysis->z_near, analysis->z_far);
}

bool has_intrinsics_at_size(const matrix_analysis *analysis) {
    return analysis->width && is_projection(analysis->kind) &&
           analysis->kind != KIND_MODEL_VIEW_PROJECTION &&
           analysis->terms.kind == CLIP_LENS_PERSPECTIVE && intrinsics_at_size(analysis).fx != 0;
}

clip_intrinsics intrinsics_at_size(const matrix_analysis *analysis) {
    clip_lens lens = shape_of(analysis);
    lens.z_near = 1;
    lens.z_far = INFINITY;
    return clip_lens_intrinsics(lens, analysis->width, analysis->height);
}

double degrees_high(clip_lens lens) {
    return clip_degrees(fabs(atan(lens.top) - atan(lens.bottom)));
}

double degrees_wide(clip_lens lens) {
    return clip_degrees(fabs(atan(lens.right) - atan(lens.left)));
}

phrase vector_text(clip_vec3 v, int digits) {
    const float noise = 2e-6f * clip_vec3_length(v), parts[] = {v.x, v.y, v.z};
    phrase text = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        phrase_append(&text, "%s%s", i ? ", " : "",
                      number_text(fabsf(parts[i]) < noise ? 0 : parts[i], digits).text);
    }
    return text;
}

phrase distance_text(double value, interval bounds, clip_lens_kind kind) {
    if (isinf(bounds.low)) {
        return phrase_of("infinite");
    }
    if (isinf(bounds.high)) {
        return isinf(value) ? phrase_of("infinite (or beyond %s)", number_text(bounds.low, 2).text)
                            : phrase_of("beyond %s", number_text(bounds.low, 2).text);
    }
    if (kind == CLIP_LENS_ORTHOGRAPHIC && bounds.low <= 0 && bounds.high >= 0) {
        return phrase_of("0");
    }
    if (!is_fixed(bounds)) {
        return phrase_of("between %s and %s", number_text(bounds.low, 2).text,
                         number_text(bounds.high, 2).text);
    }
    for (int digits = 1; digits < 6; digits++) {
        const double rounded = strtod(number_text(value, digits).text, NULL);
        if (fabs(rounded - value) <= 1e-3 * fabs(value) && rounded >= bounds.low &&
            rounded <= bounds.high) {
            return number_text(rounded, 6);
        }
    }
    return number_text(value, 6);
}

const char *aspect_name(double aspect) {
    static const struct {
        const char *name;
        double aspect;
    } shapes[] = {{"16:9", 16.0 / 9}, {"16:10", 1.6},     {"4:3", 4.0 / 3},   {"3:2", 1.5},
                  {"5:4", 1.25},      {"21:9", 21.0 / 9}, {"9:16", 9.0 / 16}, {"3:4", 0.75}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if (fabs(aspect / shapes[i].aspect - 1) < 2e-4) {
            return shapes[i].name;
        }
    }
    return NULL;
}
