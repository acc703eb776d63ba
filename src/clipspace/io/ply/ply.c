// Reads PLY. assimp is not used for it: given a file that is cut short, it hangs or makes up faces.
#include "ply.h"

#include <clipspace/io/import/far.h>
#include <clipspace/io/import/phong.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct ply {
    clip_import *import;
    clip_scanner scanner;
    clip_ply_header header;
    clip_geometry vertices;
    clip_faces *faces; // For each of the header's textures, and then for faces with none.
    bool has_faces, has_spare_numbers, has_odd_uvs, names_textures;
    clip_color_range vertex_range, face_range;
    // The item that was read last.
    double values[CLIP_PLY_ROLES];
    CLIP_ARRAY(uint32_t) corners;
    CLIP_ARRAY(clip_vec2) uvs;
} ply;

// The index -1, which ends a triangle strip.
static const uint32_t no_vertex = UINT32_MAX;

static double decode(const uint8_t *bytes, clip_ply_type type, bool big_endian) {
    uint64_t bits = 0;
    for (size_t i = 0; i < type.size; i++) {
        bits = bits << 8 | bytes[big_endian ? i : type.size - 1 - i];
    }
    if (!type.is_float) {
        const uint64_t sign = type.size ? (uint64_t)1 << (8 * type.size - 1) : 0;
        return type.is_signed && (bits & sign) ? (double)(bits - sign) - (double)sign
                                               : (double)bits;
    }
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return type.size == sizeof(float) ? clip_float_from_bits((uint32_t)bits) : wide.value;
}

static bool read_value(ply *file, clip_ply_type type, double *value) {
    clip_scanner *scanner = &file->scanner;
    if (file->header.format == CLIP_PLY_ASCII) {
        return clip_scan_number(scanner, value) || clip_scan_expected(scanner, "another number");
    }
    if ((size_t)(scanner->end - scanner->at) < type.size) {
        return clip_import_malformed(file->import, "the file is cut short in its data");
    }
    *value = decode(scanner->at, type, file->header.format == CLIP_PLY_BIG_ENDIAN);
    scanner->at += type.size;
    return true;
}

static uint32_t as_index(double value) {
    return value >= 0 && value < no_vertex ? (uint32_t)value : no_vertex;
}

static bool read_list(ply *file, const clip_ply_property *property) {
    double count = 0, value = 0, before = 0;
    bool ok = read_value(file, property->count_type, &count);
    if (ok && as_index(count) == no_vertex) {
        return clip_import_malformed(file->import, "a list has %g items", count);
    }
    for (uint32_t i = 0; ok && i < as_index(count); i++, before = value) {
        ok = read_value(file, property->type, &value);
        if (property->role == CLIP_PLY_CORNERS) {
            ok = ok && CLIP_IMPORT_PUSH(file->import, file->corners, as_index(value));
        } else if (property->role == CLIP_PLY_CORNER_UVS && i % 2 == 1) {
            const clip_vec2 uv = {clip_narrow(before), 1 - clip_narrow(value)};
            ok = ok && CLIP_IMPORT_PUSH(file->import, file->uvs, uv);
        }
    }
    return ok;
}

static bool read_item(ply *file, const clip_ply_element *element, uint64_t index) {
    clip_scanner *scanner = &file->scanner;
    if (file->header.format == CLIP_PLY_ASCII) {
        if (!clip_scan_line(scanner)) {
            return clip_import_malformed(
                file->import, "the file is cut short: it has %llu of its %llu %s lines",
                (unsigned long long)index, (unsigned long long)element->count, element->name);
        }
    } else if (index % 65536 == 0) {
        clip_import_progress(file->import, CLIP_LOAD_STAGE_READING,
                             (double)(scanner->at - scanner->start) /
                                 (double)(scanner->end - scanner->start));
    }
    file->corners.count = file->uvs.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < element->property_count; i++) {
        const clip_ply_property *property =
            &file->header.properties.items[element->first_property + i];
        ok = property->count_type.size
                 ? read_list(file, property)
                 : read_value(file, property->type, &file->values[property->role]);
    }
    file->has_spare_numbers |=
        file->header.format == CLIP_PLY_ASCII && !scanner->ignores_lines && clip_scan_more(scanner);
    return ok;
}

static clip_vec3 item_vector(const ply *file, clip_ply_role first) {
    const double *values = file->values + first;
    return clip_v3(clip_narrow(values[0]), clip_narrow(values[1]), clip_narrow(values[2]));
}

static clip_vec3 item_color(const ply *file, const clip_ply_element *element,
                            clip_color_range *range) {
    const clip_vec3 rgb = item_vector(file, CLIP_PLY_RED);
    const float values[] = {rgb.x, rgb.y, rgb.z, clip_narrow(file->values[CLIP_PLY_ALPHA])};
    range->integers = !element->color_type.is_float;
    clip_color_note(range, values, element->has[CLIP_PLY_ALPHA] ? 4 : 3);
    return rgb;
}

static bool read_vertices(ply *file, const clip_ply_element *element) {
    if (!element->has[CLIP_PLY_X] || !element->has[CLIP_PLY_Y]) {
        return clip_import_malformed(file->import, "its vertices have no properties x and y");
    }
    clip_import *import = file->import;
    const size_t count = (size_t)element->count;
    const bool *has = element->has;
    import->remainders.count = 0;
    clip_vec3 *positions = clip_import_alloc(import, count, sizeof *positions);
    clip_vec3 *normals = has[CLIP_PLY_NX] ? clip_import_alloc(import, count, sizeof *normals) : 0;
    clip_vec2 *uvs = has[CLIP_PLY_U] ? clip_import_alloc(import, count, sizeof *uvs) : 0;
    // Colours wider than a byte wait as they are until their range is known.
    const bool bytes = element->color_type.size == 1, wide = element->color_type.size > 1;
    clip_color *colors = bytes ? clip_import_alloc(import, count, sizeof *colors) : NULL;
    clip_vec3 *waiting = wide ? clip_import_alloc(import, count, sizeof *waiting) : NULL;
    for (size_t i = 0; i < count && clip_import_ok(import) && read_item(file, element, i); i++) {
        positions[i] = clip_round_position(import, i, file->values + CLIP_PLY_X);
        if (normals) {
            normals[i] = item_vector(file, CLIP_PLY_NX);
        }
        if (uvs) {
            const clip_vec3 uv = item_vector(file, CLIP_PLY_U);
            uvs[i] = clip_v2(uv.x, 1 - uv.y);
        }
        if (colors) {
            colors[i] =
                clip_color_out_of(item_color(file, element, &file->vertex_range), UINT8_MAX);
        } else if (waiting) {
            waiting[i] = item_color(file, element, &file->vertex_range);
        }
    }
    const clip_color *converted = clip_colors_convert(import, &file->vertex_range, waiting, count);
    file->vertices = (clip_geometry){.vertex_count = count,
                                     .attributes = {[CLIP_POSITIONS] = positions,
                                                    [CLIP_NORMALS] = normals,
                                                    [CLIP_UVS] = uvs,
                                                    [CLIP_COLORS] = wide ? converted : colors},
                                     .remainders = import->remainders.items,
                                     .remainder_count = import->remainders.count};
    return clip_import_ok(import);
}

static bool add_strips(ply *file, clip_faces *faces) {
    const uint32_t *at = file->corners.items;
    bool ok = true;
    for (size_t i = 0, run = 0; ok && i < file->corners.count; i++) {
        run = at[i] == no_vertex ? 0 : run + 1;
        if (run >= 3) {
            const uint32_t triangle[] = {at[i - 1 - run % 2], at[i - 2 + run % 2], at[i]};
            ok = clip_faces_add(file->import, faces, triangle, 3, NULL, NULL);
        }
    }
    return ok;
}

// The faces that share the texture of the one just read. MeshLab writes -1 for none.
static clip_faces *choose_faces(ply *file, const clip_ply_element *element) {
    const size_t count = file->header.textures.count;
    const uint32_t number = as_index(file->values[CLIP_PLY_TEXTURE]);
    file->has_faces = true;
    file->names_textures |= element->has[CLIP_PLY_TEXTURE];
    if (count && number >= count && number != no_vertex) {
        clip_import_warn(file->import, "some faces have a texture that the header does not name");
    }
    return &file->faces[number < count ? number : count];
}

static bool add_face(ply *file, const clip_ply_element *element, bool edge) {
    const bool colored = element->has[CLIP_PLY_RED];
    const clip_vec3 color = colored ? item_color(file, element, &file->face_range) : CLIP_NO_COLOR;
    clip_faces *faces = choose_faces(file, element);
    if (edge) {
        const uint32_t ends[] = {as_index(file->values[CLIP_PLY_FIRST_END]),
                                 as_index(file->values[CLIP_PLY_SECOND_END])};
        return clip_faces_add(file->import, faces, ends, 2, NULL, colored ? &color : NULL);
    }
    const bool mapped = file->uvs.count == file->corners.count;
    file->has_odd_uvs |= !mapped && file->uvs.count;
    return clip_faces_add(file->import, faces, file->corners.items, file->corners.count,
                          mapped ? file->uvs.items : NULL, colored ? &color : NULL);
}

static bool read_element(ply *file, const clip_ply_element *element) {
    memset(file->values, 0, sizeof file->values);
    if (clip_same_word(element->name, "vertex")) {
        return read_vertices(file, element);
    }
    const bool faces = clip_same_word(element->name, "face");
    const bool strips = clip_same_word(element->name, "tristrips");
    const bool edges = clip_same_word(element->name, "edge") && element->has[CLIP_PLY_SECOND_END];
    if (faces && element->count && !element->has[CLIP_PLY_CORNERS]) {
        return clip_import_malformed(file->import, "its faces have no list vertex_indices");
    }
    bool ok = true;
    for (uint64_t i = 0; ok && element->property_count && i < element->count; i++) {
        ok = read_item(file, element, i) &&
             (strips ? add_strips(file, choose_faces(file, element))
                     : !(faces || edges) || add_face(file, element, edges));
    }
    return ok;
}

static void release_faces(ply *file) {
    for (size_t i = 0; file->faces && i <= file->header.textures.count; i++) {
        clip_faces_release(&file->faces[i]);
    }
}

static bool read_data(void *user) {
    ply *file = user;
    release_faces(file);
    file->has_faces = file->has_spare_numbers = file->has_odd_uvs = false;
    file->vertex_range = file->face_range = (clip_color_range){0};
    bool ok = true;
    for (size_t i = 0; ok && i < file->header.elements.count; i++) {
        ok = read_element(file, &file->header.elements.items[i]);
    }
    return ok;
}

static void warn_of_losses(ply *file) {
    clip_import *import = file->import;
    if (file->has_spare_numbers) {
        clip_import_warn(import, "lines hold more numbers than the header names; they are ignored");
    }
    if (file->header.format == CLIP_PLY_ASCII && clip_scan_line(&file->scanner)) {
        clip_import_warn(import, "line %llu: what follows the last element is ignored",
                         (unsigned long long)file->scanner.line);
    }
    if (file->has_odd_uvs) {
        clip_import_warn(import, "texture coordinates that are not one pair a corner are left out");
    }
    if (file->header.textures.count > 1 && !file->names_textures) {
        clip_import_warn(import, "its faces have no texnumber, so only the first texture is used");
    }
    clip_color_check_alpha(import, &file->vertex_range);
    clip_color_check_alpha(import, &file->face_range);
}

// The material of one of the header's textures, or 0.
static uint32_t send_texture(ply *file, size_t index) {
    if (index >= file->header.textures.count) {
        return 0;
    }
    const char *name = file->header.textures.items[index];
    clip_phong phong = clip_phong_blank();
    phong.double_sided = true;
    clip_texture_source *source = &phong.diffuse_map.source;
    source->encoded = clip_texture_file(file->import, file->import->path, name);
    clip_copy_utf8(source->name, sizeof source->name, name);
    return source->encoded.data ? clip_send_phong(file->import, &phong) : 0;
}

static bool send(ply *file) {
    warn_of_losses(file);
    if (!file->has_faces) {
        return clip_points_send(file->import, file->vertices, send_texture(file, 0));
    }
    for (size_t i = 0; i <= file->header.textures.count && clip_import_ok(file->import); i++) {
        const struct clip_face_list *lists = file->faces[i].lists;
        if (lists[0].corners.count || lists[1].corners.count || lists[2].corners.count) {
            clip_faces_send(file->import, &file->faces[i], &file->face_range, file->vertices,
                            send_texture(file, i));
        }
    }
    return clip_import_ok(file->import);
}

bool clip_read_ply(clip_import *import, clip_bytes bytes) {
    ply file = {.import = import, .scanner = clip_scan(import, bytes)};
    if (clip_ply_read_header(&file.scanner, &file.header)) {
        file.faces = clip_import_alloc(import, file.header.textures.count + 1, sizeof *file.faces);
    }
    const bool text = file.header.format == CLIP_PLY_ASCII;
    const bool ok =
        file.faces &&
        (text ? clip_scan_either_way(&file.scanner, read_data, &file) : read_data(&file)) &&
        send(&file);
    release_faces(&file);
    free(file.header.elements.items);
    free(file.header.properties.items);
    free(file.header.textures.items);
    free(file.corners.items);
    free(file.uvs.items);
    return ok;
}
