// The spelling of each choice.
#include "cli/names.h"

#include <clipspace/math/derivation.h>

const char *const scene_names[SCENE_COUNT + 1] = {
    [SCENE_GALLERY] = "gallery",     [SCENE_HORIZON] = "horizon", [SCENE_TRANSFORMS] = "transforms",
    [SCENE_HIERARCHY] = "hierarchy", [SCENE_PLANE] = "plane",     [SCENE_FRUSTUM] = "frustum",
    [SCENE_RAILS] = "rails",         [SCENE_MIRROR] = "mirror",   [SCENE_GLASS] = "glass",
    [SCENE_FIELD] = "field",         [SCENE_TOWN] = "town",       [SCENE_ORBIT] = "orbit",
};

const char *const mistake_names[MISTAKE_COUNT + 1] = {
    [MISTAKE_NONE] = "none",
    [MISTAKE_NO_Y_FLIP] = "no-y-flip",
    [MISTAKE_DOUBLE_Y_FLIP] = "double-y-flip",
    [MISTAKE_FLIP_ONE_ENTRY] = "flip-one-entry",
    [MISTAKE_OPENGL_DEPTH] = "opengl-depth",
    [MISTAKE_OLD_DEPTH_TEST] = "old-depth-test",
    [MISTAKE_NEGATIVE_W] = "negative-w",
    [MISTAKE_TRANSPOSED] = "transposed",
    [MISTAKE_SRT_ORDER] = "srt-order",
    [MISTAKE_GAZE_ROW] = "gaze-row",
    [MISTAKE_DEGREES] = "degrees",
    [MISTAKE_STALE_ASPECT] = "stale-aspect",
    [MISTAKE_TINY_NEAR] = "tiny-near",
    [MISTAKE_FLOAT_WORLD] = "float-world",
};

const char *const show_names[SHOW_COUNT + 1] = {
    "shaded", "base-color", "wireframe", "normals", "depth", "linear-depth", "ids",
};

const char *const format_names[FORMAT_COUNT + 1] = {
    [FORMAT_TEXT] = "text",   [FORMAT_C] = "c",       [FORMAT_GLSL] = "glsl",
    [FORMAT_HLSL] = "hlsl",   [FORMAT_WGSL] = "wgsl", [FORMAT_RUST] = "rust",
    [FORMAT_NUMPY] = "numpy", [FORMAT_JSON] = "json",
};

const char *const route_names[] = {
    [CLIP_ROUTE_FACTORS] = "factors",
    [CLIP_ROUTE_SQUISH] = "squish",
    [CLIP_ROUTE_CENTRAL] = "central",
    NULL,
};

const char *const layout_names[LAYOUT_COUNT + 1] = {
    [LAYOUT_ROWS] = "rows",
    [LAYOUT_COLUMNS] = "columns",
};

const char *const axes_names[AXES_COUNT + 1] = {
    [AXES_OPENGL] = "opengl",
    [AXES_OPENCV] = "opencv",
};

const char *const up_axis_names[UP_COUNT + 1] = {"y", "z", "x", "-y", "-z", "-x"};

const char *const environment_names[4] = {"studio", "sky", "none"};

const char *const tone_map_names[3] = {"neutral", "none"};

const char *const switch_names[3] = {"off", "on"};
