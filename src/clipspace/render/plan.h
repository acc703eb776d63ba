// Private: a frame made flat. The planner culls, sorts and packs a clip_frame into lists and one
// block of bytes; a back end copies the bytes and replays the lists, and decides nothing.
//
// A plan is a list of scopes. A scope draws into one set of images, and is a list of passes. A pass
// has one camera and one rectangle, and is a list of draws.
#ifndef CLIPSPACE_RENDER_PLAN_H
#define CLIPSPACE_RENDER_PLAN_H

#include <clipspace/core/array.h>
#include <clipspace/math/viewport.h>
#include <clipspace/render/images.h>
#include <clipspace/render/lamps.h>
#include <clipspace/render/renderer.h>
#include <clipspace/render/shadows.h>
#include <clipspace/shaders/interface.h>

// What the planner must know about an API, beyond the device's limits.
typedef struct clip_api {
    clip_convention convention; // Its own, which needs no flip and no clip control.
    clip_origin origin;         // Where row 0 of the picture lies.
    uint32_t uniform_alignment;
    bool depth_clamp; // The device offers it.
} clip_api;

typedef enum clip_program {
    CLIP_PROGRAM_MESH,         // mesh.vert and mesh.frag, or a material's own shaders.
    CLIP_PROGRAM_MESH_CLIPPED, // The same with clip distances.
    CLIP_PROGRAM_FLAT,         // flat.vert and flat.frag: lines, backgrounds, the overlay.
} clip_program;

// The picture's alpha is always 1, which leaves it free to serve as a stencil for outlines.
typedef enum clip_blend {
    CLIP_BLEND_REPLACE,      // Writes all four channels.
    CLIP_BLEND_REPLACE_RGB,  // Writes colour alone: this fragment's alpha is for coverage.
    CLIP_BLEND_OVER,         // Mixes colour by the fragment's alpha.
    CLIP_BLEND_ALPHA_ONLY,   // Writes alpha alone.
    CLIP_BLEND_WHERE_OPAQUE, // Mixes colour by the alpha already in the picture.
} clip_blend;

// What needs a pipeline or a program of its own. It has no padding, so memcmp can compare it.
typedef struct clip_pipeline_key {
    uint32_t features;              // FEATURE_ bits of interface.h.
    uint32_t finish;                // FINISH_ bits.
    uint32_t shader, vertex_shader; // A material's own: 1 + its slot in the scene. Else 0.
    uint8_t program;                // clip_program
    uint8_t topology;               // clip_topology
    uint8_t blend;                  // clip_blend
    bool wireframe;
    bool alpha_to_coverage, alpha_to_one, sample_shading;
    bool sample_masked;
} clip_pipeline_key;

typedef enum clip_depth_use {
    CLIP_DEPTH_IGNORE,
    CLIP_DEPTH_TEST,
    CLIP_DEPTH_TEST_AND_WRITE,
    CLIP_DEPTH_TEST_OR_EQUAL, // For the background, which lies at the clear value.
} clip_depth_use;

// An image, and how a shader samples it.
typedef struct clip_binding {
    uint32_t image;
    uint32_t sampler; // See samplers.h.
} clip_binding;

// The textures of one material, or of one batch of the overlay.
typedef struct clip_texture_set {
    clip_binding bindings[MATERIAL_TEXTURE_COUNT];
} clip_texture_set;

enum { CLIP_BLANK_TEXTURES = 0 }; // The first set of every plan, for draws that read none.

// Shorter runs of like nodes are not worth a second pipeline.
enum { CLIP_FEWEST_INSTANCES = 8 };

typedef struct clip_draw {
    clip_pipeline_key key;
    clip_depth_use depth;
    bool cull_back, front_is_clockwise;
    bool simplified;          // The indices are those of the mesh's levels of detail.
    uint32_t material_offset; // Of its clip_material_uniforms in the stream.
    uint32_t block_offset;    // Of the material's own block in the stream. 0: it has none.
    uint32_t textures;        // Its place in the plan's texture sets.
    clip_mesh_data *mesh;     // Null for flat triangles, whose vertices are in the stream.
    uint32_t first, count;    // Indices, or flat vertices.
    uint32_t instance_count;  // 0: it is left out, as something that it needs is not ready.
    uint32_t stream_offset;   // Of the clip_instance array, or of the flat vertices.
    clip_push_constants push;
} clip_draw;

// What a back end must bind again on going from one draw, or from none, to the next.
typedef struct clip_changes {
    bool pipeline, state, material, block, textures, geometry, rig;
} clip_changes;

static inline clip_changes clip_changes_between(const clip_draw *last, const clip_draw *next) {
    const bool posed = next->key.features & FEATURE_POSED;
    if (!last) {
        return (clip_changes){true, true, true, true, true, true, posed};
    }
    return (clip_changes){
        .pipeline = memcmp(&last->key, &next->key, sizeof next->key) != 0,
        .state = last->depth != next->depth || last->cull_back != next->cull_back ||
                 last->front_is_clockwise != next->front_is_clockwise,
        .material = last->material_offset != next->material_offset,
        .block = last->block_offset != next->block_offset || last->key.shader != next->key.shader ||
                 last->key.vertex_shader != next->key.vertex_shader,
        .textures = next->textures != CLIP_BLANK_TEXTURES && last->textures != next->textures,
        .geometry = last->mesh != next->mesh || last->simplified != next->simplified ||
                    last->stream_offset != next->stream_offset,
        .rig = posed && (last->mesh != next->mesh || !(last->key.features & FEATURE_POSED)),
    };
}

static inline bool clip_has_own_shader(const clip_pipeline_key *key) {
    return key->shader || key->vertex_shader;
}

typedef struct clip_pixel_rect {
    int32_t x, y; // From the top left.
    uint32_t width, height;
} clip_pixel_rect;

typedef struct clip_pass {
    clip_convention convention;
    clip_pixel_rect viewport, scissor;
    bool clear_color, clear_depth;   // Within the scissor, before the draws.
    bool depth_clamp;                // What lies before the near plane is drawn on it.
    float bias_constant, bias_slope; // Depth bias, signed for the convention.
    uint32_t view_offset;            // Of its clip_view_uniforms in the stream.
    uint32_t first_draw, draw_count;
    const clip_view *solids_of; // Set if it ends that view's solid surfaces in the picture.
} clip_pass;

typedef struct clip_scope {
    uint32_t color, depth;                 // The images drawn into. 0: none.
    uint32_t color_samples, depth_samples; // If set, these are drawn into and resolved into those.
    clip_origin origin;                    // Where their row 0 lies.
    bool encode_srgb;                      // For CLIP_PIXELS_PICTURE.
    bool clear_color, clear_depth;         // The whole image. Otherwise it keeps what it holds.
    bool discard_depth;                    // Nothing reads it afterwards.
    clip_vec4 background;                  // What colour is cleared to, linear.
    float far_depth;                       // What depth is cleared to.
    uint32_t dropped_samples;
    clip_binding textures[FRAME_TEXTURE_COUNT];
    uint32_t first_pass, pass_count;
} clip_scope;

typedef struct clip_flat_vertex {
    clip_vec4 position;
    clip_vec2 uv;
    clip_color color;
} clip_flat_vertex;

// A visible node on its way to becoming a draw.
typedef struct clip_item {
    uint64_t order;
    uint32_t node, level;
} clip_item;

// What a material already has in this frame's plan; 0 where it has nothing yet.
typedef struct clip_planned_material {
    uint32_t offset, block_offset, textures;
} clip_planned_material;

// Where each posed node's joints and weights are in the stream, for one frame and scene revision.
typedef struct clip_planned_poses {
    uint64_t frame, revision;
    clip_index_array offsets; // By slot in the scene. 0: not yet written.
} clip_planned_poses;

// The overlay's atlas as it was last given, and the frame in which that changed.
typedef struct clip_atlas_state {
    uint32_t width, height, revision;
    uint64_t changed;
} clip_atlas_state;

typedef struct clip_occlusion clip_occlusion;

typedef struct clip_plan {
    clip_api api;
    const clip_frame *frame;
    const struct clip_residency *residency; // What the device holds already.
    bool prepare_only;                      // For clip_renderer_prepare: nothing is replayed.

    clip_images images;
    uint32_t picture, picture_depth; // Images. A frame with a backdrop has no depth.
    CLIP_ARRAY(clip_scope) scopes;
    // The scopes after which the picture's views are drawn, and tone-mapped. They may be the same.
    // CLIP_NONE in a frame with a backdrop.
    uint32_t scene_scope, tone_map_scope;
    CLIP_ARRAY(clip_pass) passes;
    CLIP_ARRAY(clip_draw) draws;
    CLIP_ARRAY(clip_texture_set) texture_sets;
    CLIP_ARRAY(uint8_t) stream; // Uniforms, instances and flat vertices.
    clip_frame_stats stats;

    // The planner's own, kept between frames.
    clip_index_array visible;
    clip_occlusion *occlusion; // Null until a view needs it.
    CLIP_ARRAY(clip_item) items, spare_items;
    CLIP_ARRAY(clip_planned_material) materials; // By slot in the scene.
    clip_planned_poses poses;
    clip_binding blank_textures[FRAME_TEXTURE_COUNT];
    clip_shadows shadows;
    clip_lamps lamps;
    clip_atlas_state atlas;
    float decoded[256]; // Linear values of sRGB bytes.
} clip_plan;

static inline const clip_image_shape *clip_shape_at(const clip_plan *plan, uint32_t image) {
    return &plan->images.table.items[image].shape;
}

// The size and the samples of what a scope draws into.
static inline const clip_image_shape *clip_scope_shape(const clip_plan *plan,
                                                       const clip_scope *scope) {
    return clip_shape_at(plan, scope->color_samples ? scope->color_samples
                               : scope->color       ? scope->color
                                                    : scope->depth);
}

// Rebuilds `plan`, whose `api` is set, for a frame that has passed clip_check_frame.
bool clip_plan_build(clip_plan *plan, const clip_frame *frame, clip_error *error);

// Notes that the plan's shadows were not drawn whole, so that the next frame draws them again.
void clip_forget_shadows(clip_plan *plan);

void clip_plan_free(clip_plan *plan);

#endif
