// Reads OFF. assimp is not used for it: it drops faces of more than nine corners, bends indices
// that are out of range, and allocates whatever the header asks for.
#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <stdlib.h>
#include <string.h>

typedef struct off {
    clip_scanner scanner;
    bool has_colors, has_normals;
    uint64_t vertex_count, face_count;
} off;

// The keyword is optional, and some collections run it into the first count: "OFF490 518 0".
static bool read_header(off *file) {
    clip_scanner *scanner = &file->scanner;
    clip_scan_line(scanner);
    char keyword[16] = {0};
    for (size_t i = 0; i + 1 < sizeof keyword && scanner->at < scanner->end &&
                       *scanner->at >= 'A' && *scanner->at <= 'z';) {
        keyword[i++] = (char)*scanner->at++;
    }
    const char *rest = keyword;
    rest += strncmp(rest, "ST", 2) == 0 ? 2 : 0;
    rest += file->has_colors = *rest == 'C';
    rest += file->has_normals = *rest == 'N';
    if (*keyword && !clip_same_word(rest, "OFF")) {
        return clip_import_malformed(scanner->import, "it starts with \"%s\", not OFF", keyword);
    }
    if (!clip_scan_more(scanner)) {
        clip_scan_line(scanner);
    }
    const uint64_t limit = scanner->import->limits->max_triangles;
    if (!clip_scan_count(scanner, "the number of vertices", &file->vertex_count) ||
        !clip_scan_count(scanner, "the number of faces", &file->face_count) ||
        !clip_import_within(scanner->import, file->vertex_count, 3 * limit, "vertices") ||
        !clip_import_within(scanner->import, file->face_count, limit, "faces")) {
        return false;
    }
    return file->vertex_count * 6 <= (uint64_t)(scanner->end - scanner->at) ||
           clip_import_malformed(scanner->import,
                                 "the file is cut short: it has no room for its %llu vertices",
                                 (unsigned long long)file->vertex_count);
}

// A colour runs to 1 or to 255. Its alpha is left out, since writers disagree on its sense.
static bool read_color(clip_scanner *scanner, clip_color *color) {
    float values[4] = {0};
    const size_t count = clip_scan_floats(scanner, values, 4);
    const bool bytes =
        fmaxf(values[0], fmaxf(values[1], values[2])) > 1 || (count == 4 && values[3] > 1);
    for (size_t i = 0; i < 4; i++) {
        values[i] = i == 3 ? 1 : bytes ? values[i] / 255 : values[i];
    }
    *color = clip_color_from_srgb(values);
    return count >= 3;
}

static bool read_vertices(off *file, clip_geometry *geometry) {
    clip_scanner *scanner = &file->scanner;
    clip_import *import = scanner->import;
    const size_t count = (size_t)file->vertex_count;
    clip_vec3 *positions = clip_import_alloc(import, count, sizeof *positions);
    clip_vec3 *normals = file->has_normals ? clip_import_alloc(import, count, sizeof *normals) : 0;
    clip_color *colors = file->has_colors ? clip_import_alloc(import, count, sizeof *colors) : 0;
    bool colored = true;
    for (size_t i = 0; i < count && clip_import_ok(import); i++) {
        double v[6];
        const size_t wanted = normals ? 6 : 3;
        if (!clip_scan_line(scanner) || clip_scan_doubles(scanner, v, wanted) < wanted) {
            return clip_scan_expected(scanner, "a vertex's coordinate");
        }
        positions[i] = clip_round_position(import, i, v);
        if (normals) {
            normals[i] = clip_v3(clip_narrow(v[3]), clip_narrow(v[4]), clip_narrow(v[5]));
        }
        colored &= colors && read_color(scanner, &colors[i]);
    }
    *geometry = (clip_geometry){.vertex_count = count,
                                .attributes = {[CLIP_POSITIONS] = positions,
                                               [CLIP_NORMALS] = normals,
                                               [CLIP_COLORS] = colored ? colors : NULL},
                                .remainders = import->remainders.items,
                                .remainder_count = import->remainders.count};
    return clip_import_ok(import);
}

static bool read_faces(off *file, clip_faces *faces) {
    clip_scanner *scanner = &file->scanner;
    CLIP_ARRAY(uint32_t) corners = {0};
    bool ok = true;
    for (uint64_t face = 0; ok && face < file->face_count; face++) {
        uint64_t count = 0, index = 0;
        clip_scan_line(scanner);
        ok = clip_scan_count(scanner, "a face", &count);
        for (corners.count = 0; ok && corners.count < count;) {
            ok = clip_scan_count(scanner, "a face's corner", &index) &&
                 CLIP_IMPORT_PUSH(scanner->import, corners,
                                  index < UINT32_MAX ? (uint32_t)index : UINT32_MAX);
        }
        clip_color color;
        ok = ok && clip_faces_add(scanner->import, faces, corners.items, corners.count, NULL,
                                  read_color(scanner, &color) ? &color : NULL);
    }
    free(corners.items);
    return ok;
}

bool clip_read_off(clip_import *import, clip_bytes text) {
    off file = {.scanner = clip_scan(import, text)};
    clip_geometry vertices = {0};
    clip_faces faces = {0};
    const bool read = read_header(&file) && read_vertices(&file, &vertices) &&
                      read_faces(&file, &faces) && clip_faces_send(import, &faces, vertices, 0);
    clip_faces_release(&faces);
    return read;
}
