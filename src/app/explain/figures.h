// Figures that the summary, the text report and the JSON report all give.
#ifndef APP_EXPLAIN_FIGURES_H
#define APP_EXPLAIN_FIGURES_H

#include "explain/analysis.h"

#include <clipspace/math/euler.h>

// As JSON has it, such as "inverse-projection".
const char *kind_name(matrix_kind kind, bool inverted);

// For use inside a sentence, such as "the inverse of a perspective projection".
phrase kind_in_words(matrix_kind kind, bool inverted);

// Such as "row by row".
const char *order_in_words(number_order order);

typedef struct camera_pose {
    clip_vec3 eye, gaze, up;
} camera_pose;

// The camera of a view matrix that neither scales nor shears.
camera_pose pose_of(clip_mat4 view_from_world, clip_handedness handedness);

// The camera of a rigid matrix, if that is its view or its pose, with these axes.
camera_pose camera_of(clip_mat4 rigid, camera_role role, camera_axes axes);

// The camera's own model matrix in that case.
clip_mat4 world_from_camera(clip_mat4 rigid, camera_role role);

// What the text calls a rigid matrix or, failing that, the only role in which the camera is level.
camera_role likely_role(const matrix_analysis *analysis);

// Unless they are known, the axes that leave a level camera upright in a world with Y or Z up.
camera_axes likely_axes(const matrix_analysis *a, camera_role role);

// The reading that `made_for` names, or else the one with a round near plane. There must be one.
const lens_reading *likeliest_reading(const matrix_analysis *a, const app_setup *made_for);

typedef struct axis_angle {
    clip_vec3 axis;
    double degrees; // From 0 to 180.
} axis_angle;

axis_angle axis_angle_of(clip_quat rotation);

// Degrees about the fixed X, then Y, then Z, as Blender and `trace --rotate` have them.
clip_vec3 euler_degrees(clip_quat rotation);

// A projection's picture edges, which are the same in every reading. Its planes mean nothing.
clip_lens shape_of(const matrix_analysis *analysis);

// The picture of a camera in pixels: the size that is known, or else a likely one.
picture_size size_of(const matrix_analysis *analysis);

// The lens of that camera and picture, between the question's planes.
clip_lens pinhole_lens(const matrix_analysis *analysis);

// Whether a projection's picture size and lens are known, and then its intrinsics.
bool has_intrinsics_at_size(const matrix_analysis *analysis);
clip_intrinsics intrinsics_at_size(const matrix_analysis *analysis);

// In degrees, between the side planes.
double degrees_high(clip_lens lens);
double degrees_wide(clip_lens lens);

// Components that are only the rounding of the others show as 0.
phrase vector_text(clip_vec3 v, int digits);

// A near or far distance, with no more digits than are known.
phrase distance_text(double value, interval bounds, clip_lens_kind kind);

// Such as "16:9", or null if it is no usual shape.
const char *aspect_name(double aspect);

#endif
