// What is being shown: a built-in scene or a model, with the camera and light that suit it.
#ifndef APP_STATE_CONTENT_H
#define APP_STATE_CONTENT_H

#include "scenes/scene_builder.h"
#include "state/places.h"

#include <clipspace/io/model.h>
#include <clipspace/scene/controller.h>

enum { ANIMATION_DEFAULT = -2, ANIMATION_NONE = -1 };

// A zeroed one is closed, and a function that fails to open one leaves it closed.
typedef struct app_content {
    clip_scene *scene;
    clip_dbox bounds; // Before any animation.

    scene_id built_in;      // Which built-in scene it is; SCENE_COUNT if it is a model or empty.
    const scene_spec *spec; // A model has one too, for its hint and its lighting.
    scene_builder builder;  // A built-in scene's sliders and nodes.

    clip_model *model; // This and its path are null for a built-in scene.
    char *path;
    up_axis up; // The file's own until the user chooses another. The model itself is never turned.
    int animation; // An index of the model's, or one of the two above: see animation.h.
    int variant;   // 1 + an index of the model's, or 0 for its default materials: see variant.h.

    clip_texture environment_map; // The user's .hdr file: see light.h.
} app_content;

// `count` is the number of objects in the field scene; 0 means its default.
bool content_open_scene(app_content *content, scene_id scene, uint32_t count, clip_error *error);

// Finishes `load`, which was started on `path`.
bool content_open_model(app_content *content, clip_load *load, const char *path, clip_error *error);

// An empty scene, which the window shows while its first model loads.
bool content_open_empty(app_content *content, clip_error *error);

void content_close(app_content *content);

// A scene's name, or a model's file name without its folder.
const char *content_name(const app_content *content);

// The first built-in scene that has a slider of this name, or SCENE_COUNT.
scene_id scene_with_slider(const char *name);

// The last part of a path.
const char *file_name(const char *path);

// Its bounds before any animation, measured from `origin`.
static inline clip_box content_bounds(const app_content *content, clip_dvec3 origin) {
    return clip_dbox_relative(content->bounds, origin);
}

// Its middle if that is far from the world's origin, and otherwise zero.
clip_dvec3 content_origin(const app_content *content);

// A controller for a camera that looks at it.
clip_controller content_controller(const app_content *content, clip_camera camera);

bool content_is_animated(const app_content *content);

// Places the nodes for `time`, in seconds, and for the sliders' present values.
bool content_pose(app_content *content, double time, clip_error *error);

// The up axis that a model's file names, and otherwise +Y.
up_axis content_own_up(const app_content *content);

// The rotation that takes +Y to the content's own up direction.
clip_mat4 content_from_y_up(const app_content *content);

// The camera that shows it best in a picture of this aspect.
clip_camera content_camera(const app_content *content, double aspect);

// The rotation after which the content's up is +Y and its camera, levelled, looks along -Z.
clip_mat4 content_heading(const app_content *content);

clip_lighting content_lighting(const app_content *content);

// A node's name, or its number if it has none.
phrase content_node_name(const app_content *content, clip_node node);

// The grid under the content reaches GRID_CELLS squares each way from its centre. A square's side,
// `step`, is 1, 2 or 5 times a power of ten.
enum { GRID_CELLS = 10 };
typedef struct content_grid {
    clip_vec3 center;        // Measured from `origin`.
    clip_vec3 across, along; // The two positive axes that it lies along.
    float step;
} content_grid;

content_grid content_grid_of(const app_content *content, clip_dvec3 origin);

// Sets the frame's list of views: any that the scene draws first, such as a mirror's reflection,
// and then builder->camera_view.
void content_add_views(const app_content *content, frame_builder *builder);

#endif
