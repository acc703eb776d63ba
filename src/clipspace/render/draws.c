// From sorted nodes to draws: which shader features and which state each needs.
#include "planner.h"

static uint32_t choose_output(clip_show show, const clip_material_desc *material,
                              const clip_mesh_desc *mesh) {
    const bool has_normal = mesh->normals || mesh->topology == CLIP_TRIANGLES;
    switch (show) {
    case CLIP_SHOW_SHADED:
        return material->unlit || !has_normal ? OUTPUT_BASE_COLOR : OUTPUT_SHADED;
    case CLIP_SHOW_BASE_COLOR:
        return OUTPUT_BASE_COLOR;
    case CLIP_SHOW_WIREFRAME:
        return OUTPUT_WIRE;
    case CLIP_SHOW_NORMALS:
        return has_normal ? OUTPUT_NORMALS : OUTPUT_TINT;
    case CLIP_SHOW_DEPTH:
        return OUTPUT_DEPTH;
    case CLIP_SHOW_LINEAR_DEPTH:
        return OUTPUT_LINEAR_DEPTH;
    default:
        return OUTPUT_TINT;
    }
}

// Only what this output reads, of what the material and the mesh really have.
static uint32_t input_features(uint32_t output, bool masked, const clip_material_data *material,
                               const clip_mesh_desc *mesh) {
    const bool colored = masked || output == OUTPUT_SHADED || output == OUTPUT_BASE_COLOR;
    const uint32_t maps = (output == OUTPUT_SHADED ? FEATURE_ANY_MAP : 0) |
                          (output == OUTPUT_NORMALS ? FEATURE_NORMAL_MAP : 0) |
                          (colored ? FEATURE_BASE_COLOR_MAP : 0);
    uint32_t features = output << OUTPUT_SHIFT | (masked ? FEATURE_MASKED : 0);
    for (uint32_t i = 0; i < CLIP_MAP_COUNT; i++) {
        const uint32_t set = material->desc.maps[i].uv_set;
        if ((maps & 1u << i) && material->textures[i] && (mesh->uvs[set] || mesh->uvs[0])) {
            features |= 1u << i | FEATURE_UVS | (set && mesh->uvs[1] ? FEATURE_SECOND_UVS : 0);
        }
    }
    if (mesh->topology != CLIP_TRIANGLES) {
        features &= ~FEATURE_NORMAL_MAP;
    }
    const bool shaped =
        output == OUTPUT_SHADED || output == OUTPUT_NORMALS || output == OUTPUT_WIRE;
    features |= mesh->normals && shaped ? FEATURE_NORMALS : 0;
    features |= mesh->colors && colored ? FEATURE_COLORS : 0;
    const bool bumpy = (features & FEATURE_NORMAL_MAP) && mesh->normals;
    return features | (bumpy && mesh->tangents ? FEATURE_TANGENTS : 0);
}

static void choose_blending(const clip_multisample *multisample, uint32_t samples, clip_phase phase,
                            clip_draw *draw) {
    clip_pipeline_key *key = &draw->key;
    if (samples > 1) {
        const bool translucent = phase == CLIP_PHASE_BLENDED || (key->features & FEATURE_MASKED);
        key->alpha_to_coverage = multisample->alpha_to_coverage && translucent;
        key->alpha_to_one = multisample->alpha_to_one && translucent;
        key->sample_shading = multisample->sample_shading;
        key->sample_masked = multisample->dropped_samples != 0;
    }
    if (phase != CLIP_PHASE_OPAQUE || key->alpha_to_coverage) {
        key->features |= FEATURE_KEEP_ALPHA;
        key->blend = phase != CLIP_PHASE_OPAQUE ? CLIP_BLEND_OVER : CLIP_BLEND_REPLACE_RGB;
    }
    if (phase == CLIP_PHASE_BLENDED && !key->alpha_to_coverage) {
        draw->depth = CLIP_DEPTH_TEST;
    }
}

// An engine's vertex shader may read any attribute and set any colour, whatever the frame shows.
static clip_pipeline_key vertex_stage(const clip_mesh_desc *mesh, const clip_shader_data *own,
                                      bool clipped) {
    clip_pipeline_key key = {
        .features = mesh->topology == CLIP_POINTS ? FEATURE_POINTS : 0,
        .program = clipped && !own ? CLIP_PROGRAM_MESH_CLIPPED : CLIP_PROGRAM_MESH,
        .topology = (uint8_t)mesh->topology,
    };
    if (own) {
        key.vertex_shader = own->resource.slot + 1;
        key.features |= (mesh->normals ? FEATURE_NORMALS : 0) | (mesh->uvs[0] ? FEATURE_UVS : 0) |
                        FEATURE_COLORS | (mesh->colors ? 0 : FEATURE_WHITE_VERTICES) |
                        (clipped ? FEATURE_CLIP_BY_DISCARD : 0);
    }
    return key;
}

clip_draw clip_plain_draw(const clip_scene *scene, const clip_view_context *context, uint32_t node,
                          uint32_t level) {
    const clip_node_state *state = &scene->nodes.states[node];
    clip_mesh_data *mesh = clip_mesh_at(scene, state->mesh);
    const bool mirrored = !!(state->flags & CLIP_NODE_MIRRORED) != context->view_mirrored;
    clip_draw draw = {
        .key = vertex_stage(&mesh->desc, clip_material_at(scene, state->material)->vertex_shader,
                            context->view->clip_plane_count > 0),
        .front_is_clockwise =
            clip_front_face(context->view->convention, mirrored) == CLIP_CLOCKWISE,
        .mesh = mesh,
        .simplified = level > 0,
        .first = level ? mesh->levels.level[level - 1].first : 0,
        .count = level ? mesh->levels.level[level - 1].index_count : mesh->desc.index_count,
        .instance_count = 1,
    };
    draw.key.features |= state->flags & CLIP_NODE_POSED ? FEATURE_POSED : 0;
    return draw;
}

static clip_draw describe_draw(const clip_plan *plan, const clip_view_context *context,
                               const clip_item *item, const clip_material_data *material) {
    const clip_frame *frame = plan->frame;
    clip_draw draw = clip_plain_draw(frame->scene, context, item->node, item->level);
    const clip_mesh_desc *mesh = &draw.mesh->desc;
    const bool wireframe = frame->show == CLIP_SHOW_WIREFRAME;
    const bool custom = material->shader && frame->show == CLIP_SHOW_SHADED && !context->is_shadow;
    const uint32_t output = context->is_shadow ? OUTPUT_TINT
                            : custom           ? OUTPUT_SHADED
                                               : choose_output(frame->show, &material->desc, mesh);
    const bool masked = material->desc.alpha_mode == CLIP_ALPHA_MASK && !wireframe;

    draw.key.features |= input_features(output, masked, material, mesh);
    if (material->finish && output == OUTPUT_SHADED) {
        clip_choose_finish(material, mesh, &draw.key);
    }
    draw.key.wireframe = wireframe && mesh->topology == CLIP_TRIANGLES;
    if (custom) {
        draw.key.shader = material->shader->resource.slot + 1;
        draw.key.features |= mesh->uvs[0] ? FEATURE_UVS : 0;
    }
    draw.depth = CLIP_DEPTH_TEST_AND_WRITE;
    // Both sides cast shadows, so that a surface that is open, or faces away, still stops light.
    draw.cull_back = !material->desc.double_sided && !context->view->clip_plane_count &&
                     !wireframe && !context->is_shadow;
    if (!context->is_shadow) {
        draw.key.features |= output == OUTPUT_SHADED ? context->shading_features : 0;
        draw.key.features |=
            frame->show == CLIP_SHOW_SHADED && frame->lighting.fog_distance > 0 ? FEATURE_FOG : 0;
        choose_blending(&frame->multisample, context->samples, clip_item_phase(item), &draw);
    }
    return draw;
}

static clip_instance instance_of(const clip_plan *plan, uint32_t node) {
    const clip_frame *frame = plan->frame;
    const clip_color tint = frame->scene->nodes.states[node].tint;
    clip_instance instance = {frame->scene->nodes.worlds[node], {1, 1, 1, 1}};
    if (clip_color_is_set(tint)) {
        instance.tint = clip_v4(plan->decoded[tint.r], plan->decoded[tint.g], plan->decoded[tint.b],
                                (float)tint.a / 255);
    }
    if (frame->show == CLIP_SHOW_IDS) {
        const float alpha = instance.tint.w; // It still decides what a mask cuts out.
        instance.tint = clip_color_from_id(node + 1);
        instance.tint.w = alpha;
    }
    return instance;
}

static bool are_alike(const clip_node_state *states, const clip_item *a, const clip_item *b) {
    const clip_node_state *p = &states[a->node], *q = &states[b->node];
    return p->mesh == q->mesh && p->material == q->material && a->level == b->level &&
           !((p->flags ^ q->flags) & (CLIP_NODE_MIRRORED | CLIP_NODE_POSED));
}

// Nodes that are alike: one instanced draw, or a draw each with its matrix in push constants.
static bool add_run(clip_plan *plan, clip_draw draw, const clip_item *items, size_t count) {
    const clip_node_state *states = plan->frame->scene->nodes.states;
    bool tinted = plan->frame->show == CLIP_SHOW_IDS;
    for (size_t i = 0; i < count && !tinted; i++) {
        tinted = clip_color_is_set(states[items[i].node].tint);
    }
    draw.key.features |= tinted ? FEATURE_TINTED : 0;
    plan->stats.nodes += (uint32_t)count;
    plan->stats.triangles += draw.key.topology == CLIP_TRIANGLES ? draw.count / 3 * count : 0;
    if (count < CLIP_FEWEST_INSTANCES || plan->frame->tuning.no_instancing ||
        (draw.key.features & FEATURE_POSED)) {
        for (size_t i = 0; i < count; i++) {
            draw.push.object = instance_of(plan, items[i].node);
            if (!clip_use_pose(plan, items[i].node, &draw) || !CLIP_PUSH(plan->draws, draw)) {
                return false;
            }
        }
        return true;
    }
    draw.key.features |= FEATURE_INSTANCED;
    draw.instance_count = (uint32_t)count;
    uint8_t *bytes = clip_stream_add(plan, count * sizeof(clip_instance), 16, &draw.stream_offset);
    for (size_t i = 0; bytes && i < count; i++) {
        const clip_instance instance = instance_of(plan, items[i].node);
        memcpy(bytes + i * sizeof instance, &instance, sizeof instance);
    }
    return bytes && CLIP_PUSH(plan->draws, draw);
}

bool clip_add_item_draws(clip_plan *plan, const clip_view_context *context, size_t first,
                         size_t end) {
    const clip_scene *scene = plan->frame->scene;
    const clip_item *items = plan->items.items;
    for (size_t next = first; first < end; first = next) {
        while (next < end && are_alike(scene->nodes.states, &items[first], &items[next])) {
            next++;
        }
        const clip_material_data *material =
            clip_material_at(scene, scene->nodes.states[items[first].node].material);
        clip_draw draw = describe_draw(plan, context, &items[first], material);
        if (!clip_use_material(plan, material, &draw) ||
            !add_run(plan, draw, items + first, next - first)) {
            return false;
        }
    }
    return true;
}
