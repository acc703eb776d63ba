// What a built-in scene is, and the few tools that keep each one short.
#ifndef APP_SCENES_SCENE_BUILDER_H
#define APP_SCENES_SCENE_BUILDER_H

#include "drawing/guides.h"

#include <clipspace/math/math.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/shapes.h>

enum { MAX_SLIDERS = 12, MAX_KEPT_NODES = 32 };

typedef struct slider_spec {
    const char *name; // In the overlay, and for --set. Null after the last.
    float least, most, start;
    bool toggle; // 0 or 1.
} slider_spec;

// A scene while it is built and run. The first failure is kept in `error` and later calls are
// harmless, so a scene's code need not check each one.
typedef struct scene_builder {
    clip_scene *scene;
    clip_error error;
    float sliders[MAX_SLIDERS];
    uint32_t count; // --count, or 0.

    clip_node nodes[MAX_KEPT_NODES]; // Those that the scene wants to find again.
    clip_node overlay_node;          // The overlay shows its M while nothing is selected.
    clip_node *moving_nodes; // The field's, and where each starts. content_close frees both.
    clip_transform *moving_starts;
    uint32_t moving_count;
    clip_mesh shapes[CLIP_SHAPE_TORUS + 1];
    clip_light *lights; // A model's too. content_close frees them.
    uint32_t light_count;
} scene_builder;

// A part of a picture, measured from its middle in halves of its height, with y up.
typedef struct picture_extent {
    float left, right, bottom, top;
} picture_extent;

typedef struct scene_spec {
    const char *hint;   // One sentence on what to try.
    clip_camera camera; // For a 16:9 picture.
    // The part of that camera's picture that the overlay must not cover. Zero: there is none.
    picture_extent keep_clear;
    clip_lighting lighting;
    slider_spec sliders[MAX_SLIDERS];
    bool still;   // Time changes nothing.
    bool outside; // It starts in the outside view.

    void (*build)(scene_builder *builder);
    // The rest are optional.
    void (*pose)(scene_builder *builder, double time); // Places the nodes.
    // Changes the camera, the viewport or the clip planes before the matrices are made.
    void (*adjust_view)(const scene_builder *builder, frame_builder *frame, double time);
    void (*adjust_lighting)(const scene_builder *builder, clip_lighting *lighting);
    // Adds views that are drawn before the camera's own.
    void (*add_views)(const scene_builder *builder, frame_builder *frame);
    // Adds guide lines and labels.
    void (*annotate)(const scene_builder *builder, frame_builder *frame);
} scene_spec;

extern const scene_spec gallery_scene, horizon_scene, transforms_scene, hierarchy_scene,
    plane_scene, frustum_scene, rails_scene, mirror_scene, glass_scene, field_scene, town_scene,
    orbit_scene;

#define DEGREES(angle) ((angle)*CLIP_PI / 180)
#define DEFAULT_BACKGROUND .background = {58, 64, 78, 255}, .background_top = {22, 25, 33, 255}
#define DEFAULT_LIGHTING                                                                           \
    { DEFAULT_BACKGROUND, .shadows = true }

// Colours are written as 0xRRGGBB in sRGB.
enum {
    CORAL = 0xE8553F,
    AMBER = 0xF2A93B,
    LEAF = 0x5DB55A,
    TEAL = 0x25A7A0,
    AZURE = 0x3C7FE0,
    VIOLET = 0x9163D6,
    CHALK = 0xE6E2D8,
    SLATE = 0x4A5060,
};
clip_color hex_color(uint32_t rgb, float alpha);
// The six bright colours above, repeated in turn.
uint32_t rainbow_color(uint32_t index);
clip_material_desc describe_material(uint32_t rgb, float metallic, float roughness);

clip_material add_material(scene_builder *builder, clip_material_desc desc);
clip_material add_paint(scene_builder *builder, uint32_t rgb);
clip_material add_metal(scene_builder *builder, uint32_t rgb);

// A map of size x size texels, each from a function of its texture coordinates, repeated `repeat`
// times across the surface.
typedef clip_color texel_function(float u, float v);
clip_map add_texture_map(scene_builder *builder, texel_function *texel, uint32_t size,
                         float repeat);

// The scene's one mesh of this shape, made when it is first asked for.
clip_mesh shape_mesh(scene_builder *builder, clip_shape shape);
// A letter F, standing on the origin and facing +Z: every flip and turn of it looks different.
clip_mesh add_letter_mesh(scene_builder *builder, float height);
// A trefoil knot about 1 across, facing +Z, with `steps` rings along it.
clip_mesh add_knot_mesh(scene_builder *builder, uint32_t steps, uint32_t sides);

clip_node add_node(scene_builder *builder, const char *name, clip_mesh mesh, clip_material material,
                   clip_vec3 place, clip_vec3 size);
clip_node add_shape(scene_builder *builder, const char *name, clip_shape shape,
                    clip_material material, clip_vec3 place, clip_vec3 size);
// A tiled slab whose top is y = 0.
void add_floor(scene_builder *builder, clip_shape shape, float width, float depth);

// Moves and turns a node, keeping its scale.
void move_node(scene_builder *builder, clip_node node, clip_vec3 place, clip_quat turn);
void set_node_matrix(scene_builder *builder, clip_node node, clip_mat4 world_from_local);

// `count` rows of a matrix from row `first` on, a line each, for a label.
phrase matrix_rows_text(clip_mat4 m, int first, int count);

// The error to pass to the library: null after a failure, so that the first message is kept.
static inline clip_error *first_error(scene_builder *builder) {
    return builder->error.status == CLIP_OK ? &builder->error : NULL;
}

// A size or a scale that is the same along x, y and z.
static inline clip_vec3 all_axes(float side) {
    return clip_v3(side, side, side);
}

// Between -1 and 1, once every `period` seconds.
static inline float sine_wave(double time, double period) {
    return (float)sin(2 * CLIP_PI * time / period);
}

#endif
