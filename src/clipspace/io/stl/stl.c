// Reads STL. assimp is not used for it: it takes text that is cut short for a smaller model, and
// knows one spelling of it. The file's normals are passed over, since they are those of the facets
// and would make every curve look faceted.
#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = 84, FACET_SIZE = 50, CORNERS_AT = 12, COLOR_AT = 48, COLOR_FLAG = 0x8000 };

typedef CLIP_ARRAY(clip_vec3) position_array;

static uint64_t facet_count(clip_bytes file) {
    return clip_little_endian(file.data + HEADER_SIZE - 4, 4);
}

bool clip_is_binary_stl(clip_bytes file) {
    return file.size >= HEADER_SIZE && file.size == HEADER_SIZE + FACET_SIZE * facet_count(file);
}

// Many binary files start with "solid" too. Byte 83 tells them apart: in binary it is the top byte
// of the triangle count, which is lower than any text character.
static bool is_text(clip_bytes file) {
    return file.size < HEADER_SIZE
               ? !memchr(file.data, 0, file.size)
               : file.data[HEADER_SIZE - 1] >= '\t' && !clip_is_binary_stl(file);
}

static bool send(clip_import *import, const clip_vec3 *positions, const clip_color *colors,
                 size_t count) {
    const char *name = clip_path_name(import->path);
    const clip_geometry geometry = {
        .vertex_count = count,
        .attributes = {[CLIP_POSITIONS] = positions, [CLIP_COLORS] = colors},
        .remainders = import->remainders.items,
        .remainder_count = import->remainders.count};
    clip_import_progress(import, CLIP_LOAD_STAGE_MESHES, 0);
    const uint32_t material = clip_plain_material(import, true, colors != NULL);
    return clip_send_part(import, 0, clip_send_geometry(import, geometry, name), material, name);
}

// A facet's last two bytes may hold five bits of each colour. Where the header has "COLOR=", as
// Materialise writes it, red is lowest and the flag means none; elsewhere both are the other way.
static const clip_color *read_colors(clip_import *import, clip_bytes file, size_t count) {
    const uint8_t *keyword = clip_find_text((clip_bytes){file.data, HEADER_SIZE - 4}, "COLOR=");
    const bool materialise = keyword != NULL;
    // The bytes after the keyword are the colour of the facets that have none.
    const uint8_t *own = materialise ? keyword + strlen("COLOR=") : NULL;
    const bool has_own = own && own[0] + own[1] + own[2] > 0;
    const clip_vec3 shared = has_own ? clip_v3(own[0], own[1], own[2]) : clip_v3(204, 204, 204);
    const uint8_t *first = file.data + HEADER_SIZE + COLOR_AT;
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        const uint64_t bits = clip_little_endian(first + i * FACET_SIZE, 2);
        any |= materialise ? (bits < COLOR_FLAG ? bits > 0 : has_own) : bits > COLOR_FLAG;
    }
    clip_color *colors = any ? clip_import_alloc(import, 3 * count, sizeof *colors) : NULL;
    for (size_t i = 0; colors && i < count; i++) {
        const uint64_t bits = clip_little_endian(first + i * FACET_SIZE, 2);
        float values[4] = {shared.x / 255, shared.y / 255, shared.z / 255, 1};
        for (int k = 0; (bits < COLOR_FLAG) == materialise && k < 3; k++) {
            values[materialise ? k : 2 - k] = (float)(bits >> 5 * k & 31) / 31;
        }
        colors[3 * i] = colors[3 * i + 1] = colors[3 * i + 2] = clip_color_from_srgb(values);
    }
    return colors;
}

static float float_at(const uint8_t *bytes) {
    return clip_float_from_bits((uint32_t)clip_little_endian(bytes, 4));
}

static bool read_binary(clip_import *import, clip_bytes file) {
    if (file.size < HEADER_SIZE) {
        return clip_import_malformed(import, "the file is cut short in its header");
    }
    size_t count = (size_t)facet_count(file);
    const size_t present = (file.size - HEADER_SIZE) / FACET_SIZE;
    // Programs that write as they go cannot know the count, and leave it 0.
    if (count == 0 && present > 0 && (file.size - HEADER_SIZE) % FACET_SIZE == 0) {
        clip_import_warn(import, "its header counts no triangles; the %llu that follow are read",
                         (unsigned long long)present);
        count = present;
    } else if (count < present) {
        clip_import_warn(import, "the %llu bytes after its last triangle are ignored",
                         (unsigned long long)(file.size - HEADER_SIZE - count * FACET_SIZE));
    }
    if (count > present) {
        return clip_import_malformed(import,
                                     "the file is cut short: it has %llu of its %llu triangles",
                                     (unsigned long long)present, (unsigned long long)count);
    }
    if (!clip_import_within(import, count, import->limits->max_triangles, "triangles")) {
        return false;
    }
    clip_vec3 *positions = clip_import_alloc(import, 3 * count, sizeof *positions);
    for (size_t i = 0; positions && i < 3 * count; i++) {
        const uint8_t *at = file.data + HEADER_SIZE + i / 3 * FACET_SIZE + CORNERS_AT + i % 3 * 12;
        positions[i] = clip_v3(float_at(at), float_at(at + 4), float_at(at + 8));
    }
    return positions && send(import, positions, read_colors(import, file, count), 3 * count);
}

// The next word, on this line or a later one.
static bool next_word(clip_scanner *scanner, char word[16]) {
    return clip_scan_word(scanner, word, 16) ||
           (clip_scan_line(scanner) && clip_scan_word(scanner, word, 16));
}

// Reads up to "endfacet". A facet with more than three corners becomes a fan.
static bool read_facet(clip_scanner *scanner, position_array *positions) {
    clip_import *import = scanner->import;
    double triangle[3][3];
    size_t corners = 0;
    char word[16];
    while (next_word(scanner, word) && !clip_same_word(word, "endfacet")) {
        if (clip_same_word(word, "facet") && corners) {
            return clip_import_malformed(import, "line %llu: a facet has no endfacet",
                                         (unsigned long long)scanner->line);
        }
        if (!clip_same_word(word, "vertex")) {
            continue;
        }
        if (clip_scan_doubles(scanner, triangle[corners < 2 ? corners : 2], 3) < 3) {
            return clip_scan_expected(scanner, "a coordinate");
        }
        if (++corners >= 3) {
            for (size_t i = 0; i < 3; i++) {
                const clip_vec3 corner = clip_round_position(import, positions->count, triangle[i]);
                (void)CLIP_IMPORT_PUSH(import, *positions, corner);
            }
            memcpy(triangle[1], triangle[2], sizeof triangle[1]);
        }
    }
    return corners < 3 ? clip_scan_expected(scanner, "another vertex")
                       : clip_import_within(import, positions->count / 3,
                                            import->limits->max_triangles, "triangles");
}

// "facet" and then "normal" with a number, or "outer" or "vertex" with no normal.
static bool starts_facet(clip_scanner ahead) {
    char word[16];
    double number;
    if (!clip_scan_word(&ahead, word, sizeof word) || !clip_same_word(word, "facet") ||
        !clip_scan_word(&ahead, word, sizeof word)) {
        return false;
    }
    return clip_same_word(word, "outer") ||
           ((clip_same_word(word, "normal") || clip_same_word(word, "vertex")) &&
            clip_scan_number(&ahead, &number));
}

// A solid's name may hold any word. It runs to the end of the line, unless a facet comes first.
static void skip_name(clip_scanner *scanner) {
    char word[16];
    while (!starts_facet(*scanner) && clip_scan_word(scanner, word, sizeof word)) {
    }
}

static bool read_text(clip_import *import, clip_bytes text, position_array *positions) {
    clip_scanner scanner = clip_scan(import, text);
    bool ok = true, ended = false;
    char word[16];
    for (clip_scan_line(&scanner); ok && next_word(&scanner, word);) {
        if (clip_same_word(word, "facet")) {
            ended = false;
            ok = read_facet(&scanner, positions);
        } else if (clip_same_word(word, "vertex")) {
            ok = clip_import_malformed(import, "line %llu: a vertex stands outside any facet",
                                       (unsigned long long)scanner.line);
        } else {
            ended |= clip_same_word(word, "endsolid") ||
                     (clip_same_word(word, "end") && clip_scan_more(&scanner));
            skip_name(&scanner);
        }
    }
    return ended ? clip_import_ok(import)
                 : clip_import_malformed(import, "the file is cut short: it ends before endsolid");
}

bool clip_read_stl(clip_import *import, clip_bytes file) {
    if (!is_text(file)) {
        return read_binary(import, file);
    }
    position_array positions = {0};
    const bool read =
        read_text(import, file, &positions) && send(import, positions.items, NULL, positions.count);
    free(positions.items);
    return read;
}
