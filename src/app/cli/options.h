// The command line, read and checked. One struct serves every command.
#ifndef APP_CLI_OPTIONS_H
#define APP_CLI_OPTIONS_H

#include "cli/grammar.h"
#include "cli/names.h"
#include "cli/setup.h"

#include <clipspace/math/derivation.h>
#include <clipspace/math/pinhole.h>
#include <clipspace/render/frame.h>

enum { MAX_CLIP_PLANES = 4, MAX_SLIDER_SETTINGS = 16, MAX_SLIDER_NAME = 32 };

typedef struct lens_rectangle {
    double left, right, bottom, top;
} lens_rectangle;

// A clip_plane in doubles, which one far from the origin needs.
typedef struct exact_plane {
    clip_dvec3 normal;
    double d;
} exact_plane;

// One --set NAME=VALUE.
typedef struct slider_setting {
    char name[MAX_SLIDER_NAME];
    double value;
} slider_setting;

// What --view, --pose and --projection hold, once read_camera_files has read them. Both matrices
// are restated for a view space that looks along -Z with Y up, which leaves their product as it
// was.
typedef struct own_matrices {
    bool has_view, has_projection;
    clip_mat4 view_from_world, clip_from_view;
    bool looks_along_z; // The user's own view space looks along +Z.
    clip_lens lens;     // The nearest lens to the projection; planes that cannot be read are 0.
} own_matrices;

// What was not given holds the default in its comment, or else zero. Strings point into argv.
// Every number is finite, even as a float, except that z_far may be INFINITY.
typedef struct app_options {
    command_id command;
    bool command_was_named;
    bool given[OPTION_TOTAL]; // A switch such as --json has no other field.
    bool repeated[OPTION_TOTAL], has_unit[OPTION_TOTAL]; // The unit of an angle, as in 45deg.
    const char *file;                                    // MODEL, or explain's FILE.

    const char *output, *depth_out, *distance_out, *device;
    uint32_t pick_x, pick_y; // Inside the picture.
    uint32_t frames;

    app_setup setup;       // vulkan
    app_setup left, right; // opengl, vulkan
    app_setup from, to;

    scene_id scene;
    const char *animation, *variant; // Null: the default.
    double time;
    up_axis up_axis;
    uint32_t object_count; // --count
    slider_setting sliders[MAX_SLIDER_SETTINGS];
    uint32_t slider_count;
    exact_plane clip_planes[MAX_CLIP_PLANES]; // Normalised.
    uint32_t clip_plane_count;

    uint32_t width, height; // 1280, 720
    clip_dvec3 eye, target; // (0, 0, 5), the origin
    clip_vec3 up;           // +Y
    double fov_degrees;     // 60. Vertical, even if it came from --hfov.
    double aspect;          // That of the size.
    lens_rectangle fovs;    // In degrees.
    clip_intrinsics intrinsics;
    const char *projection_file, *view_file; // The second is --view's or --pose's.
    own_matrices own;
    // Of --frustum or --ortho. For a command that draws, left < right and bottom < top.
    lens_rectangle rectangle;
    bool ortho_is_height;      // The rectangle came from --ortho HEIGHT and the aspect of --size.
    bool rectangle_has_planes; // Six numbers were given, of which the last two are these:
    double rectangle_near, rectangle_far;
    double z_near, z_far; // 0.1, and 100 or for depth 10000. A command that draws fits its own.
    uint32_t camera;
    camera_axes axes;

    clip_show show;
    const char *environment; // One of environment_names, or a path. Null: the content's own.
    double exposure;
    clip_tone_map tone_map;
    bool shadows;  // true
    uint32_t msaa; // A power of two.
    uint32_t sample_mask;
    double lod_pixels; // 0 for "off".

    matrix_format format; // FORMAT_JSON exactly when given[OPTION_JSON].
    clip_route route;
    matrix_layout layout;
    clip_vec3 point;      // trace's X,Y,Z
    double turns[3];      // --rotate's angles, in degrees.
    clip_transform model; // The identity.
    double at, gap;
} app_options;

// Reads the `count` arguments that follow the program's name. False means wrong usage. With
// given[OPTION_HELP] or given[OPTION_VERSION], only the command is to be relied on.
bool parse_options(int count, char *const *arguments, app_options *options, clip_error *error);

#endif
