// Private: what the planner's files share. plan.c lists a frame's scopes, views.c makes a view's
// passes, items.c chooses and orders their nodes, and draws.c turns those into draws. Each other
// file adds one feature. A function that returns false or null has run out of memory.
#ifndef CLIPSPACE_RENDER_PLANNER_H
#define CLIPSPACE_RENDER_PLANNER_H

#include "color.h"
#include "plan.h"
#include "samplers.h"

// The order in which a view draws, and the top two bits of an item's `order`.
typedef enum clip_phase { CLIP_PHASE_PORTAL, CLIP_PHASE_OPAQUE, CLIP_PHASE_BLENDED } clip_phase;

// A view measured from the scene's origin, as all of the scene's floats are.
typedef struct clip_moved_view {
    clip_view view; // Its lines are not moved.
    clip_plane planes[CLIP_MAX_CLIP_PLANES];
} clip_moved_view;

// What lights every view of a frame.
typedef struct clip_frame_light {
    clip_moved_view main;        // The frame's main view. Places here are measured from its origin.
    clip_view_uniforms uniforms; // Without the members that belong to one view.
    clip_binding textures[FRAME_TEXTURE_COUNT];
    uint32_t features; // For each draw that is shaded.
    bool behind_glass; // It is for the picture that glass shows: see transmission.c.
} clip_frame_light;

// A view while it is being planned, into the plan's last scope. For shadows, the light's view.
typedef struct clip_view_context {
    const clip_view *view;  // Measured from the scene's origin.
    const clip_view *given; // As the frame has it.
    clip_pixel_rect viewport;
    clip_mat4 world_from_view;
    clip_vec4 eye;      // Homogeneous.
    bool view_mirrored; // Of the matrix that this pass draws with.
    bool is_shadow, behind_glass;
    uint32_t samples;
    uint32_t shading_features; // For each draw that is shaded.
} clip_view_context;

// Whether the frame shows the materials' own colours, and so blends those that are translucent.
static inline bool clip_shows_materials(const clip_frame *frame) {
    return frame->show == CLIP_SHOW_SHADED || frame->show == CLIP_SHOW_BASE_COLOR;
}

// Whether the frame shows colours, and not data.
static inline bool clip_shows_colors(const clip_frame *frame) {
    return clip_shows_materials(frame) || frame->show == CLIP_SHOW_WIREFRAME;
}

static inline uint32_t clip_tone_map_features(const clip_frame *frame) {
    return frame->tone_map == CLIP_TONE_MAP_NONE ? FEATURE_CLAMP_LIGHT : 0;
}

static inline clip_phase clip_item_phase(const clip_item *item) {
    return (clip_phase)(item->order >> 62);
}

// lists.c. Makes room in the stream and says where. The pointer lasts until the next call.
uint8_t *clip_stream_add(clip_plan *plan, size_t size, size_t alignment, uint32_t *offset);
// Appends a copy of a uniform block to the stream, and says where.
bool clip_add_uniforms(clip_plan *plan, const void *block, size_t size, uint32_t *offset);
// Starts a scope. Frame textures that it leaves zero are blank.
bool clip_add_scope(clip_plan *plan, clip_scope scope);
// Adds a pass to the last scope. It holds the draws that were added since the pass before.
bool clip_add_pass(clip_plan *plan, clip_pass pass);
// The part of `rect` that lies within the last scope's images; all zero if none does.
clip_pixel_rect clip_within_scope(const clip_plan *plan, clip_pixel_rect rect);

static inline const clip_scope *clip_last_scope(const clip_plan *plan) {
    return &plan->scopes.items[plan->scopes.count - 1];
}

// origin.c. Brings the scene's origin near to the view's, and measures the view from there.
void clip_move_to_view(clip_scene *scene, const clip_view *view, clip_moved_view *moved);
// A box round the scene, measured from its origin.
clip_box clip_moved_bounds(clip_scene *scene);

// views.c. The picture's first view, or the first of all if each has a target.
const clip_view *clip_main_view(const clip_frame *frame);
clip_view_context clip_context_for(const clip_frame *frame, const clip_view *view);
// Adds `uniforms` to the stream with a view's matrices and clip planes filled in.
bool clip_add_view_uniforms(clip_plan *plan, clip_view_uniforms uniforms, const clip_view *view,
                            uint32_t *offset);
// Adds a view's passes to the last scope.
bool clip_plan_view(clip_plan *plan, const clip_view *given, const clip_frame_light *light);

// shadows.c. Adds the sun's shadow map to `light`, and a scope that draws what is out of date in
// it.
bool clip_plan_shadows(clip_plan *plan, clip_frame_light *light);
// Fills in where a view of the frame finds its cascades, for positions measured from `origin`.
void clip_add_shadow_uniforms(const clip_plan *plan, const clip_view *given, clip_dvec3 origin,
                              clip_view_uniforms *uniforms);
clip_pixel_rect clip_shadow_tile_rect(const clip_shadows *shadows, uint32_t tile);

// shadow_tile.c. Adds a pass for the part of a camera's cascade that is out of date, if any is.
bool clip_update_shadow_tile(clip_plan *plan, const clip_shadow_camera *camera, uint32_t number,
                             const clip_frame_light *light);

// environment.c. Adds the sun's colour and the light from all round to `light`, which has `to_sun`.
bool clip_plan_environment(clip_plan *plan, clip_frame_light *light);
// Draws that light as the background.
bool clip_add_environment(clip_plan *plan, const clip_view_context *context);

// lamps.c. Places the frame's lights in the world, and brings their shadows up to date.
bool clip_plan_lamps(clip_plan *plan, clip_frame_light *light);
// Adds to the stream those that a view sees, and tells its uniforms where.
bool clip_add_lamps(clip_plan *plan, const clip_view_context *context,
                    clip_view_uniforms *uniforms);

// spot_shadows.c. Gives tiles to the lamps that cast shadows, and draws those that are out of date.
bool clip_plan_spot_shadows(clip_plan *plan, clip_frame_light *light);

// casters.c. Fills plan->items with the nodes that cast shadows within a light's frustum. Where a
// texel has a width in the world, nodes and details too small for it are left out.
bool clip_list_casters(clip_plan *plan, clip_frustum frustum, uint8_t layers, float texel);
// A hash of all that a caster's shadow depends on. Those of several casters can be added up.
uint64_t clip_hash_caster(const clip_scene *scene, clip_item item);
// Adds a pass that clears its scissor and draws the depth of plan->items as the light sees them.
// The caller sets the pass's rectangles.
bool clip_draw_casters(clip_plan *plan, const clip_view *light, clip_view_uniforms uniforms,
                       clip_pass pass);

// items.c. Fills plan->items with what the view draws, in order.
bool clip_list_items(clip_plan *plan, const clip_view_context *context);
// The view's frustum, widened by as much as a vertex shader may move a vertex.
clip_frustum clip_culling_frustum(const clip_scene *scene, const clip_view *view);
// The level of detail at which the view draws a node that is up to date.
uint32_t clip_drawn_level(const clip_frame *frame, const clip_view_context *context, uint32_t node);
// Whether a material replaces the colour and depth of every sample that its mesh's triangles cover.
bool clip_draws_solid(const clip_frame *frame, const clip_material_data *material);

// hidden.c. Fills plan->visible with the nodes in the frustum, less those that are sure to be
// hidden behind others.
bool clip_list_unhidden(clip_plan *plan, const clip_view_context *context,
                        const clip_frustum *frustum);
// occlusion.c
void clip_occlusion_destroy(clip_occlusion *occlusion);
// Sorts plan->items by their `order`.
bool clip_sort_items(clip_plan *plan);

// draws.c. One node's mesh and vertex stage, with no shading chosen yet.
clip_draw clip_plain_draw(const clip_scene *scene, const clip_view_context *context, uint32_t node,
                          uint32_t level);
bool clip_add_item_draws(clip_plan *plan, const clip_view_context *context, size_t first,
                         size_t end);

// materials.c. Starts a frame's texture sets with the blank one, and finds the blank images.
bool clip_add_blank_textures(clip_plan *plan);
// Gives a draw its material's uniforms, and its textures and block where its key needs them.
bool clip_use_material(clip_plan *plan, const clip_material_data *material, clip_draw *draw);
bool clip_material_reads(const clip_material_data *material, clip_texture texture);
// A map's transform and UV set, as the shaders take them.
void clip_write_uv_rows(const clip_map *map, clip_vec4 rows[2]);

// finish.c. For a material that has a finish: adds to the key of a shaded draw, and to uniforms.
void clip_choose_finish(const clip_material_data *material, const clip_mesh_desc *mesh,
                        clip_pipeline_key *key);
void clip_add_finish_uniforms(const clip_material_data *material, clip_material_uniforms *out);

// transmission.c. Call it before adding `scope`, which is to hold `target_view` or, if that is
// null, the picture's views. If they see glass, it adds a scope that draws what lies behind that.
bool clip_plan_behind_glass(clip_plan *plan, const clip_view *target_view,
                            const clip_frame_light *light, clip_scope *scope);

// poses.c. Gives a draw with FEATURE_POSED the pose of its node, in `push.nudge`.
bool clip_use_pose(clip_plan *plan, uint32_t node, clip_draw *draw);

// outline.c
bool clip_add_outlines(clip_plan *plan, const clip_view_context *context);

// flat.c. Starts a draw of flat triangles with room for `count` vertices, which the caller writes.
clip_flat_vertex *clip_begin_flat(clip_plan *plan, size_t count, clip_draw *draw);
// Writes two triangles. The corners run along one side and then along the other.
void clip_write_quad(clip_flat_vertex *out, const clip_flat_vertex corners[4]);
// The background's colour at the bottom, or at the top.
clip_color clip_background(const clip_lighting *lighting, bool top);
bool clip_add_background(clip_plan *plan, const clip_view_context *context);
bool clip_add_lines(clip_plan *plan, const clip_view_context *context);

// overlay.c. Each adds a scope that draws over the whole picture.
bool clip_plan_tone_map(clip_plan *plan, uint32_t float_picture);
bool clip_plan_backdrop(clip_plan *plan);
bool clip_plan_overlay(clip_plan *plan);

#endif
