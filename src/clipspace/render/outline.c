// Outlines round chosen nodes. The node's shape is marked in the picture's alpha, drawn shifted
// four ways wherever the mark is not, and unmarked. That needs no stencil, which d32f and d16 lack.
#include "planner.h"

bool clip_add_outlines(clip_plan *plan, const clip_view_context *context) {
    static const struct {
        clip_blend blend;
        float x, y, alpha;
    } steps[] = {
        {CLIP_BLEND_ALPHA_ONLY, 0, 0, 0},    {CLIP_BLEND_WHERE_OPAQUE, -1, -1, 1},
        {CLIP_BLEND_WHERE_OPAQUE, 1, -1, 1}, {CLIP_BLEND_WHERE_OPAQUE, -1, 1, 1},
        {CLIP_BLEND_WHERE_OPAQUE, 1, 1, 1},  {CLIP_BLEND_ALPHA_ONLY, 0, 0, 1},
    };
    const clip_frame *frame = plan->frame;
    const float pixels = fmaxf(2, roundf((float)context->viewport.height / 360));
    const uint8_t layers = context->view->layers ? context->view->layers : UINT8_MAX;
    for (uint32_t i = 0; frame->scene && i < frame->outlined_count; i++) {
        const uint32_t node = clip_node_index(frame->outlined[i]);
        const clip_node_state *state = &frame->scene->nodes.states[node];
        const clip_material_data *material = clip_material_at(frame->scene, state->material);
        if (state->mesh == CLIP_NONE || !(state->layers & layers) ||
            clip_material_reads(material, context->view->target)) {
            continue;
        }
        clip_refresh_nodes(frame->scene, &node, 1);
        clip_draw draw = clip_plain_draw(frame->scene, context, node, 0);
        draw.key.features |= FEATURE_KEEP_ALPHA | FEATURE_TINTED;
        if (!clip_use_material(plan, material, &draw)) {
            return false;
        }
        for (size_t step = 0; step < CLIP_COUNT(steps); step++) {
            draw.key.blend = (uint8_t)steps[step].blend;
            draw.push = (clip_push_constants){
                {frame->scene->nodes.worlds[node], {1, 0.4f, 0.02f, steps[step].alpha}},
                {.x = steps[step].x * 2 * pixels / (float)context->viewport.width,
                 .y = steps[step].y * 2 * pixels / (float)context->viewport.height},
            };
            if (!clip_use_pose(plan, node, &draw) || !CLIP_PUSH(plan->draws, draw)) {
                return false;
            }
        }
    }
    return true;
}
