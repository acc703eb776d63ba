// The parts of one frame while it is put together: the camera's matrices, the views and the guide
// lines. frame/build.c fills it in, scenes and lessons add to it, and the clip_frame points into
// it.
#ifndef APP_DRAWING_FRAME_BUILDER_H
#define APP_DRAWING_FRAME_BUILDER_H

#include "cli/setup.h"
#include "drawing/canvas.h"

#include <clipspace/scene/camera.h>
#include <clipspace/scene/node.h>

enum { MAX_FRAME_VIEWS = 3, MAX_GUIDE_LINES = 1024 };

// A node as it was before a lesson changed it for one frame.
typedef struct saved_node {
    clip_node node;
    clip_color tint;
    bool moved, by_matrix;
    clip_transform transform;
    clip_mat4 parent_from_local;
} saved_node;

// How many pixels of a picture the overlay covers at each side.
typedef struct margins {
    float left, top, bottom;
} margins;

typedef struct frame_builder {
    // The caller sets these before the frame is built.
    app_setup setup;
    uint32_t width, height;
    canvas *canvas; // For labels; null if there are to be none.
    margins covered;

    // A scene may change this and the viewport before the matrices are made. Every place below is
    // measured from its origin.
    clip_camera camera;
    rect viewport;
    clip_lens lens;
    clip_view camera_view; // The camera's V and P, as drawn with and as the overlay shows them.

    clip_view views[MAX_FRAME_VIEWS]; // What is drawn, in order.
    uint32_t view_count;
    clip_plane planes[CLIP_MAX_CLIP_PLANES], outside_planes[CLIP_MAX_CLIP_PLANES];

    uint32_t guide_view; // The index of the view that gets the lines and labels.
    clip_line lines[MAX_GUIDE_LINES];
    uint32_t line_count;
    rect caption_area; // Where the next caption goes; its height is not used.

    // The outside view counts the nodes that have a mesh, those outside the frustum, and those
    // inside it that are hidden.
    uint32_t node_count, culled_count, hidden_count;

    clip_view float_views[MAX_FRAME_VIEWS]; // These two are use_float_world's.
    clip_plane float_planes[MAX_FRAME_VIEWS][CLIP_MAX_CLIP_PLANES];

    saved_node *saved; // What restore_nodes puts back.
    size_t saved_count, saved_capacity;
} frame_builder;

// Sets a view's rectangle, rounded to whole pixels.
void place_view(clip_view *view, rect area);

// A view's rectangle, counted from the top left.
clip_viewport viewport_of(const frame_builder *builder, const clip_view *view);

// The view that was drawn last at a pixel, or null.
const clip_view *view_at_pixel(const frame_builder *builder, clip_vec2 pixel);

// Saves a node that is about to be changed for this frame alone. Null if there is no memory.
saved_node *save_node(frame_builder *builder, const clip_scene *scene, clip_node node,
                      clip_error *error);

// Puts the saved nodes back as they were.
void restore_nodes(frame_builder *builder, clip_scene *scene);

#endif
