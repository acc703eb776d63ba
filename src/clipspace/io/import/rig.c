#include "rig.h"
#include "text.h"

#include <string.h>

static bool count_entries(clip_import *import, size_t count, uint32_t most, const char *things) {
    import->pose_entries += count;
    return clip_import_within(import, count, most, things) &&
           clip_import_within(import, import->pose_entries, CLIP_MOST_POSE_ENTRIES,
                              "joints and morph weights of nodes");
}

bool clip_send_skin(clip_import *import, uint32_t node, uint32_t relative_to,
                    const uint32_t *joints, const clip_mat4 *joint_from_mesh, size_t count) {
    if (!count_entries(import, count, CLIP_MAX_JOINTS, "joints in one skin")) {
        return false;
    }
    if (!clip_all_finite(joint_from_mesh, count * sizeof *joint_from_mesh)) {
        return clip_import_malformed(import, "a skin's bind matrix is not finite");
    }
    const clip_skin_record record = {node, relative_to, (uint32_t)count};
    const clip_bytes parts[] = {
        {(const uint8_t *)&record, sizeof record},
        {(const uint8_t *)joints, count * sizeof *joints},
        {(const uint8_t *)joint_from_mesh, count * sizeof *joint_from_mesh}};
    return count ? clip_send(import, CLIP_RECORD_SKIN, parts, CLIP_COUNT(parts))
                 : clip_import_ok(import);
}

bool clip_send_weights(clip_import *import, uint32_t node, const float *weights, size_t count) {
    if (!count_entries(import, count, CLIP_MAX_TARGETS, "morph targets")) {
        return false;
    }
    if (!clip_all_finite(weights, count * sizeof *weights)) {
        return clip_import_malformed(import, "a morph weight is not finite");
    }
    const clip_weights_record record = {node, (uint32_t)count};
    const clip_bytes parts[] = {{(const uint8_t *)&record, sizeof record},
                                {(const uint8_t *)weights, count * sizeof *weights}};
    return count ? clip_send(import, CLIP_RECORD_WEIGHTS, parts, CLIP_COUNT(parts))
                 : clip_import_ok(import);
}

bool clip_begin_clip(clip_import *import, const char *name, bool by_default) {
    char text[256];
    clip_copy_utf8(text, sizeof text, name ? name : "");
    const clip_clip_record record = {import->track_count, by_default};
    const clip_bytes parts[] = {{(const uint8_t *)&record, sizeof record},
                                {(const uint8_t *)text, strlen(text)}};
    import->clip_count++;
    return clip_send(import, CLIP_RECORD_CLIP, parts, CLIP_COUNT(parts));
}

static bool check_influences(clip_import *import, const clip_geometry *geometry,
                             size_t source_count, const char *name) {
    for (size_t i = 0; i < geometry->influence_count; i++) {
        const clip_influence *influence = &geometry->influences[i];
        if (influence->vertex >= source_count || influence->joint >= CLIP_MAX_JOINTS ||
            !isfinite(influence->weight)) {
            return clip_import_malformed(
                import, "the skin of mesh \"%s\" has an impossible vertex, joint or weight", name);
        }
    }
    return true;
}

static bool check_offsets(clip_import *import, const clip_geometry *geometry, size_t source_count,
                          const char *name) {
    for (size_t i = 0; i < geometry->morph_offset_count; i++) {
        const clip_morph_offset *offset = &geometry->morph_offsets[i];
        if (offset->vertex >= source_count || offset->target >= CLIP_MAX_TARGETS ||
            !clip_all_finite(&offset->position, sizeof offset->position)) {
            return clip_import_malformed(
                import, "a morph target of mesh \"%s\" has an impossible vertex or offset", name);
        }
    }
    return true;
}

bool clip_geometry_begin_rig(clip_import *import, clip_geometry *geometry, size_t source_count,
                             const char *name) {
    if (geometry->influence_count == 0 && geometry->morph_offset_count == 0) {
        return true;
    }
    uint32_t *sources = clip_import_alloc(import, geometry->vertex_count, sizeof *sources);
    for (size_t i = 0; sources && i < geometry->vertex_count; i++) {
        sources[i] = (uint32_t)i;
    }
    geometry->sources = sources;
    return sources && check_influences(import, geometry, source_count, name) &&
           check_offsets(import, geometry, source_count, name);
}

// The vertices that were made of one source vertex, as linked lists that count from 1.
typedef struct copies {
    uint32_t *first, *count; // By source.
    uint32_t *next;          // By vertex.
} copies;

static bool renumber_influences(clip_import *import, clip_geometry *geometry, copies made) {
    uint64_t most = 0;
    for (size_t i = 0; i < geometry->influence_count; i++) {
        most += made.count[geometry->influences[i].vertex];
    }
    clip_influence *all = clip_import_within(import, most, UINT32_MAX / 16, "skin weights")
                              ? clip_import_alloc(import, (size_t)most, sizeof *all)
                              : NULL;
    size_t count = 0;
    for (size_t i = 0; all && i < geometry->influence_count; i++) {
        const clip_influence from = geometry->influences[i];
        if (from.weight < -1e-4f) {
            clip_import_warn(import, "negative skin weights are left out");
        }
        for (uint32_t at = made.first[from.vertex]; at && from.weight > 0; at = made.next[at - 1]) {
            all[count++] = (clip_influence){at - 1, from.joint, from.weight};
        }
    }
    geometry->influences = all;
    geometry->influence_count = count;
    return all != NULL;
}

static bool renumber_offsets(clip_import *import, clip_geometry *geometry, copies made) {
    uint64_t most = 0;
    for (size_t i = 0; i < geometry->morph_offset_count; i++) {
        most += made.count[geometry->morph_offsets[i].vertex];
    }
    clip_morph_offset *all = clip_import_within(import, most, UINT32_MAX / 16, "morph offsets")
                                 ? clip_import_alloc(import, (size_t)most, sizeof *all)
                                 : NULL;
    size_t count = 0;
    for (size_t i = 0; all && i < geometry->morph_offset_count; i++) {
        clip_morph_offset offset = geometry->morph_offsets[i];
        if (!clip_all_finite(&offset.normal, sizeof offset.normal)) {
            offset.normal = (clip_vec3){0};
        }
        for (uint32_t at = made.first[offset.vertex]; at; at = made.next[at - 1]) {
            offset.vertex = at - 1;
            all[count++] = offset;
        }
    }
    geometry->morph_offsets = all;
    geometry->morph_offset_count = count;
    return all != NULL;
}

bool clip_geometry_finish_rig(clip_import *import, clip_geometry *geometry, size_t source_count) {
    if (!geometry->sources) {
        return true;
    }
    const copies made = {clip_import_alloc(import, source_count, sizeof(uint32_t)),
                         clip_import_alloc(import, source_count, sizeof(uint32_t)),
                         clip_import_alloc(import, geometry->vertex_count, sizeof(uint32_t))};
    if (!made.first || !made.count || !made.next) {
        return false;
    }
    for (uint32_t vertex = 0; vertex < geometry->vertex_count; vertex++) {
        const uint32_t source = geometry->sources[vertex];
        made.next[vertex] = made.first[source];
        made.first[source] = vertex + 1;
        made.count[source]++;
    }
    return renumber_influences(import, geometry, made) && renumber_offsets(import, geometry, made);
}
