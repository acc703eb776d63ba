// The words that users choose among. Each list is indexed by its enum and ends in a null pointer.
#ifndef APP_CLI_NAMES_H
#define APP_CLI_NAMES_H

typedef enum scene_id {
    SCENE_GALLERY,
    SCENE_TRANSFORMS,
    SCENE_HIERARCHY,
    SCENE_PLANE,
    SCENE_FRUSTUM,
    SCENE_RAILS,
    SCENE_HORIZON,
    SCENE_MIRROR,
    SCENE_GLASS,
    SCENE_FIELD,
    SCENE_TOWN,
    SCENE_ORBIT,
    SCENE_COUNT,
} scene_id;
extern const char *const scene_names[SCENE_COUNT + 1];

typedef enum mistake_id {
    MISTAKE_NONE,
    MISTAKE_NO_Y_FLIP,
    MISTAKE_DOUBLE_Y_FLIP,
    MISTAKE_FLIP_ONE_ENTRY,
    MISTAKE_OPENGL_DEPTH,
    MISTAKE_OLD_DEPTH_TEST,
    MISTAKE_NEGATIVE_W,
    MISTAKE_TRANSPOSED,
    MISTAKE_SRT_ORDER,
    MISTAKE_GAZE_ROW,
    MISTAKE_DEGREES,
    MISTAKE_STALE_ASPECT,
    MISTAKE_TINY_NEAR,
    MISTAKE_FLOAT_WORLD,
    MISTAKE_COUNT,
} mistake_id;
extern const char *const mistake_names[MISTAKE_COUNT + 1];

// Indexed by clip_show.
enum { SHOW_COUNT = 7 };
extern const char *const show_names[SHOW_COUNT + 1];

// How `matrix` and `explain --to` write a matrix.
typedef enum matrix_format {
    FORMAT_TEXT,
    FORMAT_C,
    FORMAT_GLSL,
    FORMAT_HLSL,
    FORMAT_WGSL,
    FORMAT_RUST,
    FORMAT_NUMPY,
    FORMAT_JSON,
    FORMAT_COUNT,
} matrix_format;
extern const char *const format_names[FORMAT_COUNT + 1];

// Indexed by clip_route.
extern const char *const route_names[];

// Whether a matrix's sixteen numbers are listed row by row or column by column.
typedef enum matrix_layout { LAYOUT_ROWS, LAYOUT_COLUMNS, LAYOUT_COUNT } matrix_layout;
extern const char *const layout_names[LAYOUT_COUNT + 1];

// A camera looks along -Z with Y up, or along +Z with Y down. X points right in both.
typedef enum camera_axes { AXES_OPENGL, AXES_OPENCV, AXES_COUNT } camera_axes;
extern const char *const axes_names[AXES_COUNT + 1];

// The axis that stands upright in a model, the commonest first.
typedef enum up_axis { UP_Y, UP_Z, UP_X, UP_MINUS_Y, UP_MINUS_Z, UP_MINUS_X, UP_COUNT } up_axis;
extern const char *const up_axis_names[UP_COUNT + 1];

// Indexed by a bool.
extern const char *const switch_names[3];

extern const char *const environment_names[4];
extern const char *const tone_map_names[3]; // By clip_tone_map.

#endif
