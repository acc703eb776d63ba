// assimp reads COLLADA's numbers as floats. So a far mesh's positions are rewritten round their
// middle, a far node's translation as whole numbers, and what was taken out is noted by id.
#include "collada.h"

#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/volume.h>

#include <stdio.h>
#include <string.h>

// An attribute's value; `name` ends in "=".
static clip_bytes attribute(clip_bytes tag, const char *name) {
    const uint8_t *end = tag.data + tag.size, *at = clip_find_text(tag, name);
    while (at && at[-1] > ' ') {
        at = clip_find_text(clip_between(at + 1, end), name);
    }
    at = at ? at + strlen(name) : end;
    const uint8_t *quote = at < end ? memchr(at + 1, *at, (size_t)(end - at - 1)) : NULL;
    return quote ? clip_between(at + 1, quote) : (clip_bytes){0};
}

// What is still to be copied, as far as `text`.
static clip_bytes ahead(const clip_collada *file, const char *text) {
    const uint8_t *found = clip_find_text(file->rest, text);
    return found ? clip_between(file->rest.data, found) : file->rest;
}

static void pass_over(clip_collada *file, clip_bytes value) {
    file->rest = clip_between(value.data + value.size, file->rest.data + file->rest.size);
}

size_t clip_collada_scan(clip_scanner *scanner, double *numbers, size_t most) {
    size_t count = 0;
    while (count < most &&
           ((scanner->line && clip_scan_more(scanner)) || clip_scan_line(scanner)) &&
           clip_scan_number(scanner, &numbers[count])) {
        count++;
    }
    return count;
}

static void put_numbers(clip_collada *file, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%.15g ", numbers[i]);
        clip_collada_put(file, text);
    }
}

// The id as assimp will name it, with XML's five entities decoded.
static void copy_id(char *out, size_t size, clip_bytes id) {
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    size_t length = 0;
    for (size_t at = 0; at < id.size && length + 1 < size; length++) {
        const clip_bytes rest = {id.data + at, id.size - at};
        size_t step = 1;
        out[length] = (char)id.data[at];
        for (size_t i = 0; i < CLIP_COUNT(entities); i++) {
            if (clip_starts_with(rest, entities[i])) {
                out[length] = "&<>\"'"[i];
                step = strlen(entities[i]);
            }
        }
        at += step;
    }
    out[length] = 0;
}

static void note_offset(clip_collada *file, const char *id, clip_dvec3 offset) {
    clip_assimp_offsets *offsets = &file->offsets;
    offset = clip_dvec3_add(offset, clip_assimp_offset(offsets, id));
    if (CLIP_IMPORT_PUSH(file->import, offsets->values, offset)) {
        clip_names_add(file->import, &offsets->numbers, id, (uint32_t)offsets->values.count);
    }
}

// The id of the <source> that the geometry's POSITION input names.
static clip_bytes find_positions(const clip_collada *file) {
    const clip_bytes geometry = ahead(file, "</geometry");
    const uint8_t *end = geometry.data + geometry.size;
    for (const uint8_t *at = clip_find_text(geometry, "<input"); at;
         at = clip_find_text(clip_between(at + 1, end), "<input")) {
        const uint8_t *close = memchr(at, '>', (size_t)(end - at));
        const clip_bytes tag = clip_between(at, close ? close : end);
        const clip_bytes source = attribute(tag, "source=");
        if (clip_starts_with(attribute(tag, "semantic="), "POSITION") && source.size > 1) {
            return (clip_bytes){source.data + 1, source.size - 1};
        }
    }
    return (clip_bytes){0};
}

static void take_from_positions(clip_collada *file) {
    const clip_bytes text = ahead(file, "<");
    clip_scanner scanner = clip_scan(file->import, text);
    clip_box box = clip_box_empty();
    double p[3];
    size_t count;
    while ((count = clip_collada_scan(&scanner, p, 3)) == 3) {
        box = clip_box_add_point(box,
                                 clip_v3(clip_narrow(p[0]), clip_narrow(p[1]), clip_narrow(p[2])));
        if (!clip_is_far(box)) {
            return;
        }
    }
    const clip_vec3 center = clip_box_center(box);
    if (count > 0 || scanner.at < scanner.end || clip_box_is_empty(box) ||
        !clip_all_finite(&center, sizeof center)) {
        return;
    }
    for (scanner = clip_scan(file->import, text); clip_collada_scan(&scanner, p, 3) == 3;) {
        put_numbers(file, (double[]){p[0] - center.x, p[1] - center.y, p[2] - center.z}, 3);
    }
    pass_over(file, text);
    char id[sizeof file->node_id];
    copy_id(id, sizeof id, file->geometry);
    note_offset(file, id, clip_dv3(center.x, center.y, center.z));
}

// assimp names a node by its id, or else its sid. One that has neither is given an id.
static void name_node(clip_collada *file) {
    clip_bytes id = attribute(file->node, "id=");
    id = id.size ? id : attribute(file->node, "sid=");
    if (id.size) {
        copy_id(file->node_id, sizeof file->node_id, id);
        return;
    }
    char added[64];
    snprintf(file->node_id, sizeof file->node_id, "node %llu", (unsigned long long)file->nodes);
    const size_t size =
        (size_t)snprintf(added, sizeof added, " id='node %llu'", (unsigned long long)file->nodes);
    clip_collada_put(file, added);
    if (clip_import_ok(file->import)) {
        uint8_t *at = file->copy.items + file->node_name;
        memmove(at + size, at, file->copy.count - size - file->node_name);
        memcpy(at, added, size);
    }
}

// The translation is every `step`th number: all three, or the ends of a matrix's rows.
static void take_from_translation(clip_collada *file, size_t count, size_t step) {
    const clip_bytes text = ahead(file, "<");
    clip_scanner scanner = clip_scan(file->import, text);
    double numbers[16], rest[3], length = 0;
    if (clip_collada_scan(&scanner, numbers, count) < count) {
        return;
    }
    for (size_t i = 0; i < 3; i++) {
        double *exact = &numbers[step * (i + 1) - 1];
        const double whole = clip_narrow(round(*exact)); // assimp reads these without error.
        length = hypot(length, whole);
        rest[i] = *exact - whole;
        *exact = whole;
    }
    if (length >= CLIP_FAR_TRANSLATION && length < 1e15) {
        if (!file->node_id[0]) {
            name_node(file);
        }
        put_numbers(file, numbers, count);
        pass_over(file, text);
        note_offset(file, file->node_id, clip_dv3(rest[0], rest[1], rest[2]));
    }
}

void clip_collada_take_offset(clip_collada *file, clip_bytes tag) {
    if (clip_collada_is_tag(tag, "<geometry")) {
        file->geometry = attribute(tag, "id=");
        // An offset that could not be found again by its id would misplace the mesh.
        const bool nameable = file->geometry.size && file->geometry.size < sizeof file->node_id &&
                              !clip_find_text(file->geometry, "&#");
        file->positions = nameable ? find_positions(file) : (clip_bytes){0};
    } else if (clip_collada_is_tag(tag, "<source")) {
        const clip_bytes id = attribute(tag, "id=");
        file->in_positions = id.size && id.size == file->positions.size &&
                             memcmp(id.data, file->positions.data, id.size) == 0;
    } else if (clip_collada_is_tag(tag, "<float_array") && file->in_positions) {
        take_from_positions(file);
    } else if (clip_collada_is_tag(tag, "<node")) {
        file->node = tag;
        file->node_name = file->copy.count - tag.size + strlen("<node");
        file->node_id[0] = 0;
    } else if (file->node.size && clip_collada_is_tag(tag, "<translate")) {
        take_from_translation(file, 3, 1);
    } else if (file->node.size && clip_collada_is_tag(tag, "<matrix")) {
        take_from_translation(file, 16, 4);
        file->node.size = 0;
    } else if (!clip_collada_is_tag(tag, "</translate")) {
        file->node.size = 0;
    }
}
