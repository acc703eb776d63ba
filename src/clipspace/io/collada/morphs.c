// Reads COLLADA's morph targets, and takes them out of the file. assimp turns a weight of 0 into 1,
// refuses a morph under a skin or one with several materials, and misses the animation of most.
#include "document.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <stdio.h>
#include <stdlib.h>

// assimp carries a vertex's number as a float.
enum { MOST_VERTICES = 1 << 22 };

static clip_collada_numbers numbers_of(clip_import *import, const clip_collada_element *source) {
    return clip_collada_read_numbers(import, clip_collada_child(source, "float_array").content);
}

static clip_collada_element *positions_of(clip_collada_document *document,
                                          const clip_collada_element *geometry) {
    const clip_collada_element vertices = clip_collada_child(geometry, "vertices");
    return clip_collada_input(document, &vertices, "POSITION");
}

static clip_vec3 point_at(const double *xyz, size_t index, const double *from) {
    const double *p = xyz + 3 * index;
    const double *q = from ? from + 3 * index : (const double[3]){0};
    return clip_v3(clip_narrow(p[0] - q[0]), clip_narrow(p[1] - q[1]), clip_narrow(p[2] - q[2]));
}

static clip_bytes take_word(clip_bytes *text) {
    const clip_bytes rest = clip_trim(*text);
    size_t size = 0;
    while (size < rest.size && rest.data[size] > ' ') {
        size++;
    }
    *text = size ? (clip_bytes){rest.data + size, rest.size - size} : (clip_bytes){0};
    return (clip_bytes){rest.data, size};
}

// A target holds positions or, if the morph is RELATIVE, offsets.
static void read_targets(clip_collada_document *document, const clip_collada_element *morph,
                         clip_collada_numbers base, clip_assimp_morph *out) {
    clip_import *import = document->import;
    const clip_collada_element *source = clip_collada_input(document, morph, "MORPH_TARGET");
    clip_bytes ids = clip_collada_child(source, "IDREF_array").content;
    ids = ids.data ? ids : clip_collada_child(source, "Name_array").content;
    for (clip_bytes rest = ids; take_word(&rest).size;) {
        out->target_count++;
    }
    const size_t count = out->points.vertex_count;
    const bool relative = clip_starts_with(clip_xml_value(&morph->tag, "method"), "RELATIVE");
    clip_morph_offset *offsets =
        clip_import_alloc(import, out->target_count, count * sizeof *offsets);
    for (uint32_t target = 0; offsets && target < out->target_count; target++) {
        const size_t mark = import->blocks.count;
        const clip_collada_numbers given = numbers_of(
            import, positions_of(document, clip_collada_find(document, take_word(&ids))));
        if (given.count != base.count) {
            clip_import_warn(import, "a morph target that does not match its mesh is left out");
        }
        for (uint32_t i = 0; given.count == base.count && i < count; i++) {
            const clip_vec3 offset = point_at(given.items, i, relative ? NULL : base.items);
            if (offset.x != 0 || offset.y != 0 || offset.z != 0) {
                offsets[out->points.morph_offset_count++] =
                    (clip_morph_offset){.vertex = i, .target = target, .position = offset};
            }
        }
        clip_import_release(import, mark);
    }
    out->points.morph_offsets = offsets;
}

static bool read_points(clip_import *import, clip_collada_numbers base, clip_geometry *out) {
    out->vertex_count = base.count / 3;
    clip_vec3 *positions = clip_import_alloc(import, out->vertex_count, sizeof *positions);
    clip_vec3 *remainders = clip_import_alloc(import, out->vertex_count, sizeof *remainders);
    for (size_t i = 0; positions && remainders && i < out->vertex_count; i++) {
        const clip_vec3 p = positions[i] = point_at(base.items, i, NULL);
        remainders[i] = point_at(base.items + 3 * i, 0, (const double[]){p.x, p.y, p.z});
    }
    out->attributes[CLIP_POSITIONS] = positions;
    out->remainders = remainders;
    return positions && remainders;
}

static void read_morph(clip_collada_document *document, const clip_collada_element *morph,
                       clip_assimp_extras *extras) {
    clip_import *import = document->import;
    const clip_collada_element geometry = *clip_collada_follow(document, &morph->tag, "source");
    clip_collada_element *positions = positions_of(document, &geometry);
    const clip_collada_element accessor = clip_collada_child(positions, "accessor");
    const clip_collada_numbers base = numbers_of(import, positions);
    if (positions->morph || base.count < 3 || base.count / 3 > MOST_VERTICES ||
        !accessor.tag.name.data || clip_xml_index(&accessor.tag, "stride", 1) != 3) {
        clip_import_warn(import, "a morph that is not the only one on a plain mesh is left out");
        return;
    }
    clip_assimp_morph read = {0};
    if (!read_points(import, base, &read.points)) {
        return;
    }
    read_targets(document, morph, base, &read);
    clip_collada_element *source = clip_collada_input(document, morph, "MORPH_WEIGHT");
    const clip_collada_numbers given = numbers_of(import, source);
    float *weights = clip_import_alloc(import, read.target_count, sizeof *weights);
    for (size_t i = 0; weights && i < read.target_count && i < given.count; i++) {
        weights[i] = clip_narrow(given.items[i]);
    }
    read.weights = weights;
    char name[1024];
    clip_xml_string(&geometry.tag, "id", name, sizeof name);
    if (CLIP_IMPORT_PUSH(import, extras->morphs, read)) {
        const clip_collada_element array = clip_collada_child(source, "float_array");
        const uint32_t number = positions->morph = source->morph = (uint32_t)extras->morphs.count;
        clip_collada_follow(document, &array.tag, "id")->morph = number;
        clip_names_add(import, &extras->morph_numbers, name, number);
    }
}

// A channel's target is the weights' id, with an index in brackets unless it moves them all.
// Returns false for one that is assimp's to read, as it moves a node.
static bool read_channel(clip_collada_document *document, const clip_xml_tag *channel,
                         uint32_t clip, clip_assimp_extras *extras) {
    clip_import *import = document->import;
    clip_bytes id = clip_xml_value(channel, "target");
    const uint8_t *bracket = clip_find_text(id, "(");
    const bool moves_a_node = clip_find_text(id, "/") && !clip_find_text(id, "morph-weights");
    id = bracket ? clip_between(id.data, bracket) : id;
    const uint32_t number = clip_collada_find(document, id)->morph;
    if (!number) {
        if (!moves_a_node) {
            clip_import_warn(import, "animation of what is no node or morph weight is left out");
        }
        return !moves_a_node;
    }
    const clip_assimp_morph *morph = &extras->morphs.items[number - 1];
    const clip_collada_element sampler = *clip_collada_follow(document, channel, "source");
    const clip_collada_numbers times =
        numbers_of(import, clip_collada_input(document, &sampler, "INPUT"));
    const clip_collada_numbers values =
        numbers_of(import, clip_collada_input(document, &sampler, "OUTPUT"));
    const size_t stride = times.count ? values.count / times.count : 0;
    // The attribute's closing quote ends the number at the latest.
    const size_t first = bracket ? strtoul((const char *)bracket + 1, NULL, 10) : 0;
    for (size_t i = 0; i < stride && first < morph->target_count && first + i < morph->target_count;
         i++) {
        const clip_assimp_weight_keys keys = {.morph = morph,
                                              .target = (uint32_t)(first + i),
                                              .count = times.count,
                                              .stride = stride,
                                              .times = times.items,
                                              .values = values.items + i,
                                              .clip = clip};
        (void)CLIP_IMPORT_PUSH(import, extras->weight_keys, keys);
    }
    return true;
}

// Makes a reference to a morph's controller refer to the mesh itself.
static void bypass(clip_collada_document *document, clip_collada *copy, const clip_xml_tag *tag,
                   const char *attribute) {
    const clip_collada_element morph =
        clip_collada_child(clip_collada_follow(document, tag, attribute), "morph");
    if (morph.tag.name.data) {
        clip_collada_cut(copy, clip_xml_value(tag, attribute));
        clip_collada_put_bytes(copy, clip_xml_value(&morph.tag, "source"));
    }
}

static void number_positions(clip_collada *copy, const clip_collada_element *source, size_t count) {
    clip_collada_cut(copy, clip_collada_child(source, "float_array").content);
    for (size_t i = 0; i < count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%u 0 0 ", (unsigned)i);
        clip_collada_put(copy, text);
    }
}

void clip_collada_take_morphs(clip_collada_document *document, clip_collada *copy,
                              clip_assimp_extras *extras) {
    clip_bytes text = copy->rest;
    for (clip_collada_element morph; (morph = clip_collada_take(&text, "morph")).tag.name.data;) {
        read_morph(document, &morph, extras);
    }
    bool in_geometry = false;
    uint32_t clip = 0; // As clips.c names them.
    text = copy->rest;
    for (clip_xml_tag tag; clip_import_ok(copy->import) && clip_xml_next(&text, &tag);) {
        in_geometry = clip_xml_is(&tag, "geometry") ? !tag.closing : in_geometry;
        if (tag.closing) {
            continue;
        }
        const clip_collada_element element = *clip_collada_follow(document, &tag, "id");
        if (clip_xml_is(&tag, "animation")) {
            clip = clip_xml_index(&tag, "name", UINT32_MAX);
        } else if (in_geometry && element.morph && element.tag.name.data == tag.name.data) {
            number_positions(copy, &element,
                             extras->morphs.items[element.morph - 1].points.vertex_count);
        } else if (clip_xml_is(&tag, "skin")) {
            bypass(document, copy, &tag, "source");
        } else if (clip_xml_is(&tag, "instance_controller")) {
            bypass(document, copy, &tag, "url");
        } else if ((clip_xml_is(&tag, "channel") && read_channel(document, &tag, clip, extras)) ||
                   (clip_xml_is(&tag, "controller") &&
                    clip_collada_child(&element, "morph").tag.name.data)) {
            clip_collada_cut(copy, clip_collada_take_whole(&text, &tag));
        }
    }
    clip_collada_put_bytes(copy, copy->rest);
}
