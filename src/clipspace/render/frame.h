// What to draw: a scene, the views of it, and how. The same description goes to every back end.
// Zero means the default in every field; leave `reserved` zero. Nothing here is kept after
// clip_renderer_draw returns.
#ifndef CLIPSPACE_RENDER_FRAME_H
#define CLIPSPACE_RENDER_FRAME_H

#include <clipspace/math/convention.h>
#include <clipspace/math/depth.h>
#include <clipspace/scene/light.h>
#include <clipspace/scene/mesh.h>

enum { CLIP_MAX_CLIP_PLANES = 8 };

// A smooth guide line in world space. Surfaces hide it, but it hides nothing and leaves no depth.
typedef struct clip_line {
    clip_vec3 from, to;
    clip_color color;
    float width; // In pixels.
} clip_line;

// One camera drawing into one rectangle of the picture. Views are drawn in order. Each starts by
// clearing its rectangle's depth and, unless it keeps it, its colour.
typedef struct clip_view {
    // They reach the shader as two matrices: multiplying them first would cost depth precision.
    clip_mat4 view_from_world, clip_from_view;
    // What clip_from_view was built for. The depth range, depth test, clear value, front face and
    // the viewport's direction all follow from it.
    clip_convention convention;
    int32_t x, y;           // The rectangle's corner, in pixels from the picture's top left.
    uint32_t width, height; // 0: the picture's. It may reach outside the picture.
    uint8_t layers;         // Nodes on any of these layers are drawn. 0: all layers.
    // World-space planes that cut the scene open. Both sides of every surface are then drawn.
    const clip_plane *clip_planes;
    uint32_t clip_plane_count;
    const clip_line *lines; // Drawn in the shaded, base colour and wireframe modes.
    uint32_t line_count;
    // Draws over what earlier views drew, with no background: a world over a sky, or a weapon over
    // a world. In a target, that includes what earlier frames drew.
    bool keep_color;
    // Draws into this texture of the frame's scene, made with `target` set, in place of the
    // picture. Such views come before the picture's, have one sample a pixel, and leave out nodes
    // whose material reads the same texture. A float texture gets light that is not tone-mapped.
    // What was drawn lasts until the renderer fails to draw a frame or is given another scene.
    clip_texture target;
    // For a view far from the world's origin: a point near its camera. The view matrix, the clip
    // planes and the lines are measured from it, and the device gets positions relative to it. Give
    // all views of one place the same: it is slow to go between origins that are far apart.
    clip_dvec3 origin;
    uint32_t reserved[7];
} clip_view;

typedef enum clip_show {
    CLIP_SHOW_SHADED,
    CLIP_SHOW_BASE_COLOR,
    CLIP_SHOW_WIREFRAME,
    CLIP_SHOW_NORMALS,      // World space, as 0.5 + 0.5 * normal.
    CLIP_SHOW_DEPTH,        // The stored value as grey.
    CLIP_SHOW_LINEAR_DEPTH, // Distance across the scene's bounds: near is light, far is dark.
    CLIP_SHOW_IDS,          // A colour for each node: see clip_id_from_color. Never multisampled.
} clip_show;

// The light that comes from all round. Each has a sun to suit it, unless `own_sun` is set.
typedef enum clip_environment {
    CLIP_ENVIRONMENT_GRADIENT, // Soft grey light that shows every shape, and a sun of 2.9 lux.
    CLIP_ENVIRONMENT_NONE,     // That sun alone.
    CLIP_ENVIRONMENT_STUDIO,   // Soft boxes in a grey room, and a sun of 1.7 lux.
    CLIP_ENVIRONMENT_SKY,      // Day, dusk or night, by the height of `to_sun`.
    CLIP_ENVIRONMENT_MAP,      // The frame's `environment_map`, and no sun.
} clip_environment;

typedef struct clip_lighting {
    clip_vec3 to_sun;          // World space, any length. Default: from the upper left front.
    clip_color background;     // Default, where all four bytes are 0: a dark grey.
    clip_color background_top; // If set, the background shades into this towards the top.
    float fog_distance;        // Surfaces fade into the background by this distance. 0: no fog.
    // The sun's shadows, in cascades fitted to each view. What casts them is decided by the layers
    // and clip planes of the picture's first view. Only what has changed is drawn again.
    bool shadows;
    clip_vec3 sun; // With `own_sun`, its linear colour times lux. Zero is then no sun.
    bool own_sun;
    bool show_environment; // Draws the environment in place of the background.
    clip_environment environment;
    float environment_stops;        // Each doubles its light.
    clip_quat environment_rotation; // From its own space, where +Y is up, to the world.
    uint32_t reserved[14];
} clip_lighting;

typedef struct clip_multisample {
    uint32_t samples;         // A power of two; 0 means 1. The rest applies only above 1.
    uint32_t dropped_samples; // A bit for each sample that surfaces leave alone: ~sample mask.
    bool sample_shading;      // Shade every sample, not every pixel.
    bool alpha_to_coverage;   // Masked and blended materials cover as many samples as their alpha.
    bool alpha_to_one;        // ...and are opaque in those.
    uint32_t reserved[4];
} clip_multisample;

typedef enum clip_tone_map {
    CLIP_TONE_MAP_NEUTRAL, // Light up to 0.7 is shown as it is, and more is eased towards white.
    CLIP_TONE_MAP_NONE,    // Light above 1 is clamped.
} clip_tone_map;

// Switches for the ways in which a frame saves work. Only the two numbers change the picture.
typedef struct clip_tuning {
    bool no_culling;     // Draw what lies outside the frustum too.
    bool no_sorting;     // Leave opaque nodes unsorted, not by state and front to back.
    bool no_instancing;  // Give every node a draw, even where many share a mesh and a material.
    bool no_incremental; // Recompute every node's matrix, not only those that moved.
    float level_error;   // The error in pixels allowed to clip_scene_build_levels' meshes. 0: none.
    // About how long a frame may spend on new meshes, textures and pipelines. Nodes are left out
    // until theirs are ready: see clip_frame_stats.waiting. 0: as long as it takes.
    float prepare_seconds;
    bool no_occlusion; // Draw what is hidden behind other nodes too. `no_culling` implies this.
    uint32_t reserved[6];
} clip_tuning;

typedef struct clip_overlay_vertex {
    clip_vec2 position; // In pixels from the picture's top left.
    clip_vec2 uv;
    clip_color color; // Multiplies the texture.
} clip_overlay_vertex;

// Part of the overlay, as one of Dear ImGui's draw commands is.
typedef struct clip_overlay_batch {
    uint32_t first, count;  // Of the indices, or of the vertices if there are no indices.
    uint32_t first_vertex;  // Added to each index.
    int32_t x, y;           // The scissor's corner, in pixels from the picture's top left.
    uint32_t width, height; // The scissor's size. Both 0: no scissor.
    clip_texture texture;   // Of the frame's scene. Null: the atlas.
    uint32_t reserved[4];
} clip_overlay_batch;

// Flat triangles blended over the finished picture: text and widgets. Colours are blended as sRGB
// bytes, which is what fonts and interface libraries expect.
typedef struct clip_overlay {
    const clip_overlay_vertex *vertices; // Three for each triangle, unless there are indices.
    uint32_t vertex_count;
    const clip_color *atlas; // Row by row from the top. Null: plain white.
    uint32_t atlas_width, atlas_height;
    uint32_t atlas_revision; // The atlas is read again only when this or its size changes.
    uint32_t index_count;
    const uint32_t *indices;           // Three for each triangle; optional.
    const clip_overlay_batch *batches; // Null: everything is drawn once, from the atlas.
    uint32_t batch_count;
    uint32_t reserved[2];
} clip_overlay;

typedef struct clip_frame {
    uint32_t width, height; // The picture, in pixels. For a window, its framebuffer's size.
    clip_scene *scene;      // May be null. A renderer keeps one scene on its device at a time.
    const clip_view *views;
    uint32_t view_count;
    clip_depth_format depth_format;
    clip_show show;
    clip_lighting lighting;
    clip_multisample multisample;
    clip_tuning tuning;
    const clip_node *outlined; // These get an outline, in the modes that draw lines.
    uint32_t outlined_count;
    // A finished picture of width x height pixels, top row first, to show in place of any views.
    const clip_color *backdrop;
    clip_overlay overlay;
    bool off_screen; // The picture is only to be read back: a window keeps what it shows.
    float exposure;  // In stops: each doubles the light before it is tone-mapped.
    clip_tone_map tone_map;
    // High dynamic range, for CLIP_SHOW_SHADED: the views draw light into a float image, which is
    // exposed and tone-mapped after an engine's passes, unlit colours and the background included.
    // Without this, each lit surface is tone-mapped as it is drawn, which is faster.
    bool hdr;
    uint32_t light_count; // At most CLIP_MAX_LIGHTS.
    const clip_light *lights;
    clip_texture environment_map; // Of the frame's scene, from clip_environment_add.
    uint32_t reserved[24];
} clip_frame;

// Counts the nodes that frustum culling keeps for `view`, but that this frame would leave out as
// they cannot reach a pixel, and lists the first `capacity` of them. It needs no renderer.
CLIP_API bool clip_frame_find_hidden(const clip_frame *frame, const clip_view *view,
                                     clip_node *hidden, uint32_t capacity, uint32_t *count,
                                     clip_error *error);

// Reads a pixel of a CLIP_SHOW_IDS picture: 0 for the background, else 1 + clip_node_index.
CLIP_API uint32_t clip_id_from_color(clip_color color);

#endif
