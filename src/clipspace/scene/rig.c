// The part of a mesh that bends it: its influences and morph offsets, sorted by vertex.
#include "rig.h"

#include <stdlib.h>

enum {
    INFLUENCE_WORDS = sizeof(clip_influence) / sizeof(uint32_t),
    OFFSET_WORDS = sizeof(clip_morph_offset) / sizeof(uint32_t),
};

static bool is_finite(clip_vec3 v) {
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

// Checks every entry, and counts the joints and targets.
static bool survey(const clip_mesh_desc *desc, clip_rig *rig, clip_error *error) {
    if ((desc->influence_count && !desc->influences) ||
        (desc->morph_offset_count && !desc->morph_offsets)) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a mesh counts influences or morph offsets, but their array is null");
    }
    for (uint32_t i = 0; i < desc->influence_count; i++) {
        const clip_influence *it = &desc->influences[i];
        if (it->vertex >= desc->vertex_count || it->joint >= CLIP_MAX_JOINTS ||
            !(it->weight >= 0 && isfinite(it->weight))) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "influence %u of a mesh of %u vertices is out of range: vertex %u, "
                             "joint %u, weight %g",
                             i, desc->vertex_count, it->vertex, it->joint, (double)it->weight);
        }
        if (it->weight > 0 && it->joint >= rig->joint_count) {
            rig->joint_count = it->joint + 1;
        }
    }
    for (uint32_t i = 0; i < desc->morph_offset_count; i++) {
        const clip_morph_offset *it = &desc->morph_offsets[i];
        if (it->vertex >= desc->vertex_count || it->target >= CLIP_MAX_TARGETS ||
            !is_finite(it->position) || !is_finite(it->normal)) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "morph offset %u of a mesh of %u vertices is out of range or not "
                             "finite: vertex %u, target %u",
                             i, desc->vertex_count, it->vertex, it->target);
        }
        rig->target_count = it->target < rig->target_count ? rig->target_count : it->target + 1;
    }
    return true;
}

// A counting sort, which leaves out influences that have no weight. Each vertex's start is first
// its count, then its end, and moves back to its start as the lists are filled from behind.
static void sort_by_vertex(const clip_mesh_desc *desc, uint32_t *words) {
    clip_rig_starts *starts = (clip_rig_starts *)words;
    for (uint32_t i = 0; i < desc->influence_count; i++) {
        const clip_influence *it = &desc->influences[i];
        starts[it->vertex].influences += it->weight > 0 ? INFLUENCE_WORDS : 0;
    }
    for (uint32_t i = 0; i < desc->morph_offset_count; i++) {
        starts[desc->morph_offsets[i].vertex].offsets += OFFSET_WORDS;
    }
    uint32_t end = 2 * (desc->vertex_count + 1);
    for (uint32_t vertex = 0; vertex <= desc->vertex_count; vertex++) {
        starts[vertex].influences = end += starts[vertex].influences;
    }
    for (uint32_t vertex = 0; vertex <= desc->vertex_count; vertex++) {
        starts[vertex].offsets = end += starts[vertex].offsets;
    }
    for (uint32_t i = desc->influence_count; i-- > 0;) {
        const clip_influence *it = &desc->influences[i];
        if (it->weight > 0) {
            starts[it->vertex].influences -= INFLUENCE_WORDS;
            memcpy(words + starts[it->vertex].influences, it, sizeof *it);
        }
    }
    for (uint32_t i = desc->morph_offset_count; i-- > 0;) {
        const clip_morph_offset *it = &desc->morph_offsets[i];
        starts[it->vertex].offsets -= OFFSET_WORDS;
        memcpy(words + starts[it->vertex].offsets, it, sizeof *it);
    }
}

// Scales each vertex's weights to add up to 1, and returns the joint that has the most in all.
static uint32_t share_out(clip_influence *influences, uint32_t count, float *totals) {
    uint32_t heaviest = 0;
    for (uint32_t first = 0, end = 0; first < count;) {
        double sum = 0;
        for (; end < count && influences[end].vertex == influences[first].vertex; end++) {
            sum += influences[end].weight;
        }
        for (; first < end; first++) {
            clip_influence *it = &influences[first];
            it->weight = (float)(it->weight / sum);
            totals[it->joint] += it->weight;
            heaviest = totals[it->joint] > totals[heaviest] ? it->joint : heaviest;
        }
    }
    return heaviest;
}

bool clip_rig_create(clip_mesh_data *mesh, const clip_mesh_desc *desc, clip_error *error) {
    clip_rig counts = {0};
    if (!survey(desc, &counts, error)) {
        return false;
    }
    if (counts.joint_count == 0 && counts.target_count == 0) {
        return true;
    }
    const uint64_t size = sizeof(clip_rig_starts) * (desc->vertex_count + (uint64_t)1) +
                          sizeof(clip_influence) * (uint64_t)desc->influence_count +
                          sizeof(clip_morph_offset) * (uint64_t)desc->morph_offset_count;
    const size_t boxes = counts.joint_count + 1 + counts.target_count;
    clip_rig *rig =
        size <= INT32_MAX ? calloc(1, sizeof *rig + boxes * sizeof(clip_box) + (size_t)size) : NULL;
    float *totals = calloc(counts.joint_count + 1, sizeof *totals);
    if (!rig || !totals) {
        free(rig);
        free(totals);
        return clip_out_of_memory(error, "a mesh's skin and morph targets");
    }
    *rig = counts;
    rig->joint_boxes = (clip_box *)(rig + 1);
    rig->target_boxes = rig->joint_boxes + rig->joint_count + 1;
    uint32_t *words = (uint32_t *)(rig->joint_boxes + boxes);
    sort_by_vertex(desc, words);

    const clip_rig_starts *starts = (const clip_rig_starts *)words;
    const clip_rig_starts first = starts[0], end = starts[desc->vertex_count];
    clip_influence *influences = (clip_influence *)(words + first.influences);
    mesh->desc.influence_count = (end.influences - first.influences) / INFLUENCE_WORDS;
    mesh->desc.influences = rig->joint_count ? influences : NULL;
    mesh->desc.morph_offset_count = desc->morph_offset_count;
    mesh->desc.morph_offsets =
        rig->target_count ? (const clip_morph_offset *)(words + first.offsets) : NULL;
    rig->main_joint = share_out(influences, mesh->desc.influence_count, totals);
    rig->words = words;
    rig->size = end.offsets * sizeof *words;
    free(totals);
    mesh->rig = rig;
    mesh->reshaped = true; // What is flat at rest may not stay so.
    return true;
}

void clip_rig_measure(clip_mesh_data *mesh) {
    const clip_mesh_desc *desc = &mesh->desc;
    const clip_rig *rig = mesh->rig;
    const clip_rig_starts *starts = (const clip_rig_starts *)rig->words;
    for (uint32_t joint = 0; joint <= rig->joint_count; joint++) {
        rig->joint_boxes[joint] = clip_box_empty();
    }
    for (uint32_t i = 0; i < desc->influence_count; i++) {
        clip_box *box = &rig->joint_boxes[desc->influences[i].joint];
        *box = clip_box_add_point(*box, desc->positions[desc->influences[i].vertex]);
    }
    clip_box *loose = &rig->joint_boxes[rig->joint_count];
    for (uint32_t vertex = 0; vertex < desc->vertex_count; vertex++) {
        if (starts[vertex].influences == starts[vertex + 1].influences) {
            *loose = clip_box_add_point(*loose, desc->positions[vertex]);
        }
    }
    const clip_morph_offset *offsets = desc->morph_offsets;
    memset(rig->target_boxes, 0, rig->target_count * sizeof(clip_box));
    for (uint32_t i = 0; i < desc->morph_offset_count; i++) {
        clip_box *box = &rig->target_boxes[offsets[i].target];
        *box = clip_box_add_point(*box, offsets[i].position);
    }
}
