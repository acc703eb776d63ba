// Reads OFF. assimp is not used for it: it drops faces of more than nine corners, bends indices
// that are out of range, and allocates whatever the header asks for.
#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <stdlib.h>
#include <string.h>

enum { MOST_NUMBERS = 16 }; // On a vertex's line.

typedef struct off {
    clip_scanner scanner;
    // From the letters before "OFF": ST, C, N and 4.
    bool has_uvs, has_colors, has_normals, homogeneous;
    uint64_t dimensions, vertex_count, face_count;
    bool normals_last; // They come after the colours, and not before as the format says.

    clip_geometry vertices;
    clip_vec3 *vertex_colors;
    clip_faces faces;
    clip_color_range vertex_range, face_range;
    bool has_spare_numbers;
} off;

// The keyword is optional, and some collections run it into the first count: "OFF490 518 0".
static bool read_keyword(off *file, bool *names_dimensions) {
    clip_scanner *scanner = &file->scanner;
    const uint8_t *at = scanner->at;
    char word[16] = {0};
    size_t length = 0;
    for (; length + 1 < sizeof word && at < scanner->end; at++) {
        const bool four = *at == '4' && at + 1 < scanner->end && (at[1] == 'O' || at[1] == 'n');
        if (!four && (*at < 'A' || *at > 'z')) {
            break;
        }
        word[length++] = (char)*at;
    }
    scanner->at = at;
    if (length && (length < 3 || strspn(word, "STCN4n") != length - 3 ||
                   !clip_same_word(word + length - 3, "OFF"))) {
        return clip_import_malformed(scanner->import, "it starts with \"%s\", not OFF", word);
    }
    file->has_uvs = strchr(word, 'S');
    file->has_colors = strchr(word, 'C');
    file->has_normals = strchr(word, 'N');
    file->homogeneous = strchr(word, '4');
    *names_dimensions = strchr(word, 'n');
    clip_scanner ahead = *scanner;
    return !clip_scan_word(&ahead, word, sizeof word) || !clip_same_word(word, "BINARY") ||
           clip_import_fail(scanner->import, CLIP_ERROR_UNSUPPORTED,
                            "binary OFF is not supported; save it as text");
}

static bool read_count(clip_scanner *scanner, const char *what, uint64_t *count) {
    if (!clip_scan_more(scanner)) {
        clip_scan_line(scanner);
    }
    return clip_scan_count(scanner, what, count);
}

static bool read_header(off *file) {
    clip_scanner *scanner = &file->scanner;
    clip_import *import = scanner->import;
    const uint64_t limit = import->limits->max_triangles;
    bool names_dimensions = false;
    clip_scan_line(scanner);
    if (!read_keyword(file, &names_dimensions) ||
        (names_dimensions && !read_count(scanner, "the number of dimensions", &file->dimensions)) ||
        !read_count(scanner, "the number of vertices", &file->vertex_count) ||
        !read_count(scanner, "the number of faces", &file->face_count) ||
        !clip_import_within(import, file->vertex_count, 3 * limit, "vertices") ||
        !clip_import_within(import, file->face_count, limit, "faces")) {
        return false;
    }
    if (file->dimensions != 2 && file->dimensions != 3) {
        return clip_import_fail(import, CLIP_ERROR_UNSUPPORTED,
                                "it has %llu dimensions, not 2 or 3",
                                (unsigned long long)file->dimensions);
    }
    return file->vertex_count * 2 * file->dimensions <= (uint64_t)(scanner->end - scanner->at) ||
           clip_import_malformed(import,
                                 "the file is cut short: it has no room for its %llu vertices",
                                 (unsigned long long)file->vertex_count);
}

static clip_vec3 vector_at(const double *numbers) {
    return clip_v3(clip_narrow(numbers[0]), clip_narrow(numbers[1]), clip_narrow(numbers[2]));
}

static bool is_unit(const double *numbers) {
    return fabs(numbers[0] * numbers[0] + numbers[1] * numbers[1] + numbers[2] * numbers[2] - 1) <
           0.02;
}

// Writers put the normals on either side of the colours: they are where most are of unit length.
static bool are_normals_last(const off *file) {
    clip_scanner ahead = file->scanner;
    const size_t first = (size_t)file->dimensions + file->homogeneous,
                 after = file->has_uvs ? 2 : 0;
    int votes = 0;
    for (uint64_t i = 0; i < file->vertex_count && i < 1000 && clip_scan_line(&ahead); i++) {
        double numbers[MOST_NUMBERS];
        const size_t count = clip_scan_doubles(&ahead, numbers, MOST_NUMBERS);
        if (count >= first + 6 + after) {
            votes += is_unit(numbers + count - after - 3) - is_unit(numbers + first);
        }
    }
    return votes > 0;
}

static bool read_vertex(off *file, size_t index, clip_vec3 *positions, clip_vec3 *normals) {
    clip_scanner *scanner = &file->scanner;
    const size_t first = (size_t)file->dimensions + file->homogeneous;
    const size_t least = first + (normals ? 3 : 0) + (file->has_uvs ? 2 : 0);
    const size_t most = scanner->ignores_lines ? least + (file->has_colors ? 4 : 0) : MOST_NUMBERS;
    double v[MOST_NUMBERS] = {0};
    const size_t count = clip_scan_line(scanner) ? clip_scan_doubles(scanner, v, most) : 0;
    if (count < least) {
        return clip_scan_expected(scanner, "a vertex's coordinate");
    }
    const double w = file->homogeneous ? v[first - 1] : 1;
    const double xyz[3] = {v[0] / w, v[1] / w, file->dimensions == 3 ? v[2] / w : 0};
    positions[index] = clip_round_position(scanner->import, index, xyz);
    const size_t spare = count - least;
    if (normals) {
        normals[index] = vector_at(v + first + (file->normals_last ? spare : 0));
    }
    if (file->vertex_colors && spare >= 3) {
        const double *at = v + first + (normals && !file->normals_last ? 3 : 0);
        const clip_vec3 rgb = file->vertex_colors[index] = vector_at(at);
        clip_color_note(&file->vertex_range, (float[]){rgb.x, rgb.y, rgb.z, clip_narrow(at[3])},
                        spare);
    } else if (file->vertex_colors) {
        file->vertex_colors[index] = CLIP_NO_COLOR;
    }
    file->has_spare_numbers |= spare > 0 && (!file->vertex_colors || spare < 3);
    return true;
}

static bool read_vertices(off *file) {
    clip_import *import = file->scanner.import;
    const size_t count = (size_t)file->vertex_count;
    clip_vec3 *positions = clip_import_alloc(import, count, sizeof *positions);
    clip_vec3 *normals =
        file->has_normals ? clip_import_alloc(import, count, sizeof *normals) : NULL;
    file->vertex_colors =
        file->has_colors ? clip_import_alloc(import, count, sizeof(clip_vec3)) : NULL;
    import->remainders.count = 0;
    for (size_t i = 0; i < count && clip_import_ok(import); i++) {
        read_vertex(file, i, positions, normals);
    }
    file->vertices =
        (clip_geometry){.vertex_count = count,
                        .attributes = {[CLIP_POSITIONS] = positions, [CLIP_NORMALS] = normals},
                        .remainders = import->remainders.items,
                        .remainder_count = import->remainders.count};
    return clip_import_ok(import);
}

static bool read_faces(off *file) {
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
        float v[4] = {0};
        const size_t spare = clip_scan_floats(scanner, v, scanner->ignores_lines ? 0 : 4);
        clip_color_note(&file->face_range, v, spare >= 3 ? spare : 0);
        file->has_spare_numbers |= spare == 1 || spare == 2;
        ok = ok && clip_faces_add(scanner->import, &file->faces, corners.items, corners.count, NULL,
                                  spare >= 3 ? &(clip_vec3){v[0], v[1], v[2]} : NULL);
    }
    free(corners.items);
    return ok;
}

static bool read_data(void *user) {
    off *file = user;
    clip_faces_release(&file->faces);
    file->vertex_range = file->face_range = (clip_color_range){0};
    file->has_spare_numbers = false;
    uint64_t edges;
    return (!file->scanner.ignores_lines ||
            clip_scan_count(&file->scanner, "the number of edges", &edges)) &&
           read_vertices(file) && read_faces(file);
}

static bool send(off *file) {
    clip_import *import = file->scanner.import;
    if (file->has_spare_numbers) {
        clip_import_warn(import,
                         "numbers after a vertex or a face that are no RGB colour are ignored");
    }
    if (clip_scan_line(&file->scanner)) {
        clip_import_warn(import, "line %llu: what follows the last face is ignored",
                         (unsigned long long)file->scanner.line);
    }
    clip_color_check_alpha(import, &file->vertex_range);
    clip_color_check_alpha(import, &file->face_range);
    file->vertices.attributes[CLIP_COLORS] = clip_colors_convert(
        import, &file->vertex_range, file->vertex_colors, file->vertices.vertex_count);
    return file->face_count
               ? clip_faces_send(import, &file->faces, &file->face_range, file->vertices, 0)
               : clip_points_send(import, file->vertices, 0);
}

bool clip_read_off(clip_import *import, clip_bytes text) {
    off file = {.scanner = clip_scan(import, text), .dimensions = 3};
    bool read = read_header(&file);
    file.normals_last = read && file.has_colors && file.has_normals && are_normals_last(&file);
    read = read && clip_scan_either_way(&file.scanner, read_data, &file) && send(&file);
    clip_faces_release(&file.faces);
    return read;
}
