// Occlusion culling. A plane sweeps through the scene's tree from the near plane to the far one,
// and the pixels that solid surfaces in front of it are sure to cover are marked. A branch or a
// node is tested as the plane reaches it: if all of its pixels are marked, it cannot be seen.
//
// Nothing is carried over from one frame to the next, so there is nothing to go stale.
#include "occlusion.h"
#include "footprint.h"
#include "residency.h"

#include <clipspace/scene/rig.h>

#include <stdlib.h>

// A node that spans fewer pixels than this is not used to hide others.
enum { FEWEST_PIXELS = 200 };

// For judging whether an occluder is worth its time, in triangles that a device draws: the cost of
// each of its own beyond the few of a box, and a guess at a node that has not been looked at yet.
enum { COST_PER_TRIANGLE = 64, FREE_TRIANGLES = 32, TYPICAL_NODE = 128 };

// A long wall is added in up to this many stages, each reaching twice as far as the one before.
enum { MOST_STAGES = 12 };

// How many pixels a point or a line may reach beyond its vertices.
static const double POINT_SPREAD = 2;

typedef enum event_kind { OPEN_BRANCH, TEST_NODE, ADD_OCCLUDER } event_kind;

// What is to be done when the plane reaches a depth.
typedef struct event {
    double depth;
    clip_pixel_range pixels;
    uint32_t index; // Of the node, or of the branch within its level.
    uint8_t kind;   // event_kind
    uint8_t level;  // Of the tree, or of the occluder's detail.
} event;

struct clip_occlusion {
    clip_coverage coverage;
    CLIP_ARRAY(event) events;       // A binary heap, nearest first.
    CLIP_ARRAY(uint8_t) seen_nodes; // A bit for each slot.
    CLIP_ARRAY(bool) seen_leaves;
};

typedef struct sweep {
    clip_occlusion *work;
    const clip_plan *plan;
    const clip_view_context *context;
    const clip_frustum *frustum;
    clip_scene *scene;
    clip_screen screen;
    double depth;
    uint64_t untested; // About how many triangles the events to come may still draw.
} sweep;

static uint64_t triangles_at_stake(const sweep *s, const event *e) {
    if (e->kind == TEST_NODE) {
        return clip_mesh_at(s->scene, s->scene->nodes.states[e->index].mesh)->desc.index_count / 3 +
               1;
    }
    uint64_t nodes = e->kind == OPEN_BRANCH ? CLIP_LEAF_SIZE : 0;
    for (uint32_t level = 0; level < e->level; level++) {
        nodes *= CLIP_FAN_OUT;
    }
    return nodes * TYPICAL_NODE;
}

static bool schedule(sweep *s, event e) {
    if (!CLIP_PUSH(s->work->events, e)) {
        return false;
    }
    event *heap = s->work->events.items;
    size_t at = s->work->events.count - 1;
    for (; at > 0 && heap[(at - 1) / 2].depth > e.depth; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = e;
    s->untested += triangles_at_stake(s, &e);
    return true;
}

static event take_nearest(sweep *s) {
    event *heap = s->work->events.items;
    const size_t count = --s->work->events.count;
    const event nearest = heap[0], last = heap[count];
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].depth < heap[child].depth;
        if (heap[child].depth >= last.depth) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = last;
    s->untested -= triangles_at_stake(s, &nearest);
    return nearest;
}

// What lies within a branch is no nearer than the branch, so what is covered already may hide it.
static bool schedule_test(sweep *s, event e, const clip_footprint *print) {
    e.depth = print->nearest > s->depth ? print->nearest : s->depth;
    e.pixels = print->pixels;
    return clip_coverage_covers(&s->work->coverage, e.pixels) || schedule(s, e);
}

static bool schedule_branch(sweep *s, uint32_t level, uint32_t index) {
    const clip_tree *tree = &s->scene->tree;
    const clip_box box = tree->boxes[tree->first[level] + index];
    if (clip_frustum_test_box(s->frustum, box) == CLIP_OUTSIDE) {
        return true;
    }
    const clip_placed_box placed = clip_place_box(
        &s->screen, clip_box_grow(box, s->scene->vertex_reach + clip_rounding_margin(&box)), NULL);
    const clip_footprint print =
        clip_footprint_of(&s->screen, &s->work->coverage, &placed, POINT_SPREAD);
    return schedule_test(s, (event){.index = index, .kind = OPEN_BRANCH, .level = (uint8_t)level},
                         &print);
}

static clip_footprint footprint_of_node(const sweep *s, uint32_t node, clip_placed_box *placed) {
    const clip_nodes *nodes = &s->scene->nodes;
    const clip_mesh_data *mesh = clip_mesh_at(s->scene, nodes->states[node].mesh);
    const clip_material_data *material = clip_material_at(s->scene, nodes->states[node].material);
    const clip_pose_data *pose = clip_pose_of(s->scene, node);
    if (pose || material->vertex_shader) {
        const clip_box box = pose ? pose->box : clip_box_transform(mesh->box, nodes->worlds[node]);
        const float reach = material->desc.vertex_reach + 4 * clip_rounding_margin(&box);
        *placed = clip_place_box(&s->screen, clip_box_grow(box, reach), NULL);
    } else {
        *placed = clip_place_box(&s->screen, mesh->box, &nodes->worlds[node]);
    }
    return clip_footprint_of(&s->screen, &s->work->coverage, placed,
                             mesh->desc.topology == CLIP_TRIANGLES ? 0 : POINT_SPREAD);
}

static bool open_branch(sweep *s, uint32_t level, uint32_t index) {
    const clip_tree *tree = &s->scene->tree;
    bool ok = true;
    if (level > 0) {
        const uint32_t below = tree->first[level] - tree->first[level - 1];
        for (uint32_t child = index * CLIP_FAN_OUT;
             ok && child < (index + 1) * CLIP_FAN_OUT && child < below; child++) {
            ok = schedule_branch(s, level - 1, child);
        }
        return ok;
    }
    uint32_t slots[CLIP_LEAF_SIZE];
    const uint32_t count =
        clip_cull_leaf(s->scene, index, s->frustum, s->context->view->layers, slots);
    for (uint32_t i = 0; ok && i < count; i++) {
        clip_placed_box placed;
        const clip_footprint print = footprint_of_node(s, slots[i], &placed);
        ok = schedule_test(s, (event){.index = slots[i], .kind = TEST_NODE}, &print);
    }
    return ok;
}

// Whether every triangle of the node is sure to be drawn, whole and where its mesh has it.
static bool is_solid(const sweep *s, uint32_t node) {
    const clip_node_state *state = &s->scene->nodes.states[node];
    const clip_mesh_data *mesh = clip_mesh_at(s->scene, state->mesh);
    const clip_material_data *material = clip_material_at(s->scene, state->material);
    const clip_texture target = s->context->view->target;
    return mesh->desc.topology == CLIP_TRIANGLES && !mesh->rig && !mesh->reshaped &&
           clip_draws_solid(s->plan->frame, material) &&
           !(target.id && clip_material_reads(material, target));
}

static double area_of(clip_pixel_range pixels) {
    return (double)(pixels.end_x - pixels.x) * (pixels.end_y - pixels.y);
}

// A node that is seen may hide others, once the plane has passed it.
static bool schedule_occluder(sweep *s, uint32_t node, clip_pixel_range pixels) {
    if (area_of(pixels) < FEWEST_PIXELS || s->work->coverage.steps_left < 0 || !is_solid(s, node)) {
        return true;
    }
    const uint32_t level = clip_drawn_level(s->plan->frame, s->context, node);
    if (clip_may_wait(s->plan, node, level)) {
        return true;
    }
    clip_placed_box placed;
    const clip_footprint print = footprint_of_node(s, node, &placed);
    const double *first = print.near_corner, *last = print.far_corner;
    event e = {print.farthest, pixels, node, ADD_OCCLUDER, (uint8_t)level};
    bool ok = !(e.depth > 0) || schedule(s, e);
    for (int stage = 1; ok && stage < MOST_STAGES; stage++) {
        const double w = last[1] / (1 << stage);
        if (!(w > first[1] && w > 0)) {
            break;
        }
        e.depth = (first[0] + (last[0] - first[0]) * (w - first[1]) / (last[1] - first[1])) / w;
        ok = !(e.depth > 0) || schedule(s, e);
    }
    return ok;
}

// An occluder can be expected to hide its share of the picture of what is left. One that spans much
// of the picture is always worth its time: there are few of those.
static double affordable_triangles(const sweep *s, clip_pixel_range pixels) {
    const double share = area_of(pixels) / s->screen.width / s->screen.height;
    return s->work->coverage.steps_left < 0 ? 0
           : share > 1.0 / 3                ? CLIP_MOST_OCCLUDER_TRIANGLES
                             : FREE_TRIANGLES + share * (double)s->untested / COST_PER_TRIANGLE;
}

static bool add_occluder(sweep *s, const event *e) {
    const clip_view *view = s->context->view;
    const clip_node_state *state = &s->scene->nodes.states[e->index];
    clip_mesh_data *mesh = clip_mesh_at(s->scene, state->mesh);
    const double most = affordable_triangles(s, e->pixels);
    const clip_occluder *occluder = clip_mesh_occluder(mesh, e->level, most);
    if (!occluder || occluder->count == 0 || occluder->count > most) {
        return occluder != NULL;
    }
    const bool mirrored = !!(state->flags & CLIP_NODE_MIRRORED) != s->context->view_mirrored;
    const bool clockwise = clip_front_face(view->convention, mirrored) == CLIP_CLOCKWISE;
    const bool both = clip_material_at(s->scene, state->material)->desc.double_sided ||
                      view->clip_plane_count > 0;
    const clip_placed_box placed =
        clip_place_box(&s->screen, mesh->box, &s->scene->nodes.worlds[e->index]);
    return clip_cover_silhouette(&s->screen, &s->work->coverage, &placed, occluder,
                                 (clip_faces){both || !clockwise, both || clockwise}, s->depth);
}

static bool handle(sweep *s, const event *e) {
    s->depth = e->depth > s->depth ? e->depth : s->depth;
    if (clip_coverage_covers(&s->work->coverage, e->pixels)) {
        return true;
    }
    if (e->kind == TEST_NODE) {
        s->work->seen_nodes.items[e->index / 8] |= (uint8_t)(1u << e->index % 8);
        s->work->seen_leaves.items[s->scene->nodes.states[e->index].leaf] = true;
        return schedule_occluder(s, e->index, e->pixels);
    }
    return e->kind == OPEN_BRANCH ? open_branch(s, e->level, e->index) : add_occluder(s, e);
}

bool clip_sweep_view(clip_plan *plan, const clip_view_context *context,
                     const clip_frustum *frustum) {
    clip_scene *scene = plan->frame->scene;
    plan->occlusion = plan->occlusion ? plan->occlusion : calloc(1, sizeof *plan->occlusion);
    clip_occlusion *work = plan->occlusion;
    if (!work) {
        return false;
    }
    sweep s = {work,
               plan,
               context,
               frustum,
               scene,
               clip_screen_for(plan->frame, context),
               .depth = -INFINITY};
    clip_tree_update(scene);
    work->events.count = work->seen_nodes.count = work->seen_leaves.count = 0;
    bool ok = CLIP_EXTEND(work->seen_nodes, scene->nodes.count / 8 + 1) &&
              CLIP_EXTEND(work->seen_leaves, scene->tree.first[1]) &&
              clip_coverage_reset(&work->coverage, s.screen.width, s.screen.height) &&
              schedule_branch(&s, scene->tree.level_count - 1, 0);
    while (ok && s.untested > 0) {
        const event e = take_nearest(&s);
        ok = handle(&s, &e);
    }
    return ok;
}

bool clip_node_was_seen(const clip_occlusion *work, uint32_t node) {
    return work->seen_nodes.items[node / 8] >> node % 8 & 1;
}

bool clip_leaf_was_seen(const clip_occlusion *work, uint32_t leaf) {
    return work->seen_leaves.items[leaf];
}

void clip_occlusion_destroy(clip_occlusion *occlusion) {
    if (occlusion) {
        clip_coverage_free(&occlusion->coverage);
        free(occlusion->events.items);
        free(occlusion->seen_nodes.items);
        free(occlusion->seen_leaves.items);
        free(occlusion);
    }
}
