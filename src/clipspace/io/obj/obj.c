// Reads Wavefront OBJ. assimp is not used for it: it gives every corner a vertex of its own, and so
// takes several times the time and the memory that the mesh needs.
#include "mtl.h"
#include "polypaint.h"

#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 256 };

// What the three indices of a corner name, in the order in which they are written.
enum { POSITION, UV, NORMAL, POOLS };

// The elements of one kind that share an object and a material.
typedef struct part {
    char *key; // The topology as a digit, the object's name, a line end and the material's name.
    clip_topology topology;
    CLIP_ARRAY(uint32_t) corners[POOLS], sizes;
    bool smooth; // Any of its faces is: not all of them come after "s off".
} part;

// The pools start with a blank item, so that the file's indices fit them and 0 means none.
typedef struct obj {
    clip_import *import;
    clip_scanner scanner;
    CLIP_ARRAY(clip_vec3) positions, normals;
    CLIP_ARRAY(clip_vec2) uvs;
    CLIP_ARRAY(clip_vec3) given_colors; // As written, until their range is known.
    clip_color_range color_range;
    const clip_color *colors;
    CLIP_ARRAY(part) parts;
    clip_names part_numbers;
    uint32_t current[3]; // The number of the part that each topology now goes to, or 0.
    char object[NAME_SIZE], material[NAME_SIZE];
    clip_mtl_library library;
    // An index may name a vertex that comes later, so the highest is checked at the end.
    uint32_t highest[POOLS];
    size_t highest_line[POOLS];
    uint64_t primitives;
    size_t lost_line; // The first line with a position that is not finite, and that position.
    uint32_t lost_vertex;
    bool odd_statement, smoothing_off;
} obj;

static size_t pool_size(const obj *file, int pool) {
    return pool == POSITION ? file->positions.count
           : pool == UV     ? file->uvs.count
                            : file->normals.count;
}

// Gives the last position its colour, and any earlier ones that had none a white one.
static bool add_color(obj *file, const float *values, size_t count) {
    bool added = true;
    while (added && file->given_colors.count < file->positions.count) {
        const bool own = count >= 3 && file->given_colors.count + 1 == file->positions.count;
        added = CLIP_IMPORT_PUSH(file->import, file->given_colors,
                                 own ? clip_v3(values[0], values[1], values[2]) : CLIP_NO_COLOR);
    }
    clip_color_note(&file->color_range, values, count >= 3 ? count : 0);
    return added;
}

static bool read_vertex(obj *file, int pool) {
    double xyz[3] = {0};
    const size_t count = clip_scan_doubles(&file->scanner, xyz, 3);
    const float v[3] = {clip_narrow(xyz[0]), clip_narrow(xyz[1]), clip_narrow(xyz[2])};
    if (count < (pool == UV ? 1 : 3)) {
        return clip_scan_expected(&file->scanner, "a coordinate");
    }
    if (!clip_import_within(file->import, pool_size(file, pool),
                            3 * file->import->limits->max_triangles, "vertices")) {
        return false;
    }
    if (pool != POSITION) {
        return pool == UV
                   ? CLIP_IMPORT_PUSH(file->import, file->uvs, clip_v2(v[0], 1 - v[1]))
                   : CLIP_IMPORT_PUSH(file->import, file->normals, clip_v3(v[0], v[1], v[2]));
    }
    if (!file->lost_line && !clip_all_finite(v, sizeof v)) {
        file->lost_line = file->scanner.line;
        file->lost_vertex = (uint32_t)file->positions.count;
    }
    const clip_vec3 position = clip_round_position(file->import, file->positions.count, xyz);
    float color[5] = {0};
    const size_t more = clip_scan_floats(&file->scanner, color, CLIP_COUNT(color));
    return CLIP_IMPORT_PUSH(file->import, file->positions, position) &&
           ((more < 3 && !file->given_colors.count) || add_color(file, color, more));
}

static part *current_part(obj *file, clip_topology topology) {
    uint32_t *number = &file->current[topology];
    if (!*number) {
        char key[2 * NAME_SIZE + 16];
        const size_t length =
            (size_t)snprintf(key, sizeof key, "%d%s\n%s", topology, file->object, file->material);
        *number = clip_names_find(&file->part_numbers, key);
        if (!*number) {
            clip_import *import = file->import;
            const part added = {.key = clip_import_alloc(import, length + 1, 1),
                                .topology = topology};
            const uint32_t next = (uint32_t)file->parts.count + 1;
            if (!added.key ||
                !clip_import_within(import, next, import->limits->max_nodes, "nodes") ||
                !CLIP_IMPORT_PUSH(import, file->parts, added) ||
                !clip_names_add(import, &file->part_numbers, key, next)) {
                return NULL;
            }
            memcpy(added.key, key, length);
            *number = next;
        }
    }
    return &file->parts.items[*number - 1];
}

// Takes an index, made absolute; 0 if there is none or it reaches back before the first vertex.
static uint32_t read_index(obj *file, int pool, const uint8_t **at) {
    const uint8_t *digit = *at, *end = file->scanner.end;
    const bool relative = digit < end && *digit == '-';
    digit += relative || (digit < end && *digit == '+');
    uint64_t value = 0;
    for (; digit < end && *digit >= '0' && *digit <= '9'; digit++) {
        value = value < UINT32_MAX ? value * 10 + (uint64_t)(*digit - '0') : value;
    }
    *at = digit;
    if (relative) {
        value = value && value < pool_size(file, pool) ? pool_size(file, pool) - value : 0;
    }
    const uint32_t index = value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
    if (index > file->highest[pool]) {
        file->highest[pool] = index;
        file->highest_line[pool] = file->scanner.line;
    }
    return index;
}

static bool read_corner(obj *file, uint32_t corner[POOLS]) {
    const uint8_t *at = file->scanner.at, *end = file->scanner.end;
    corner[POSITION] = read_index(file, POSITION, &at);
    for (int pool = UV; pool < POOLS; pool++) {
        const bool given = at < end && *at == '/';
        at += given;
        corner[pool] = given ? read_index(file, pool, &at) : 0;
    }
    if (!corner[POSITION] || (at<end && * at> ' ' && *at < 0x80 && *at != '#' && *at != '\\')) {
        return clip_scan_expected(&file->scanner, "the number of a vertex, counted from 1");
    }
    file->scanner.at = at;
    return true;
}

// A part has a list for its texture coordinates or normals only once a corner has used one.
static bool add_corner(obj *file, part *to, const uint32_t corner[POOLS]) {
    bool added = CLIP_IMPORT_PUSH(file->import, to->corners[POSITION], corner[POSITION]);
    const size_t count = to->corners[POSITION].count;
    for (int pool = UV; pool < POOLS; pool++) {
        if (!corner[pool] && !to->corners[pool].count) {
            continue;
        }
        for (size_t i = to->corners[pool].count; added && i < count; i++) {
            added = CLIP_IMPORT_PUSH(file->import, to->corners[pool],
                                     i + 1 == count ? corner[pool] : 0);
        }
    }
    return added;
}

static bool read_element(obj *file, clip_topology topology) {
    part *to = current_part(file, topology);
    const clip_scanner start = file->scanner;
    uint32_t count = 0, corner[POOLS] = {0};
    for (; to && clip_scan_more(&file->scanner); count++) {
        // Within a polyline, each corner ends one line and starts the next.
        if ((topology == CLIP_LINES && count >= 2 && !add_corner(file, to, corner)) ||
            !read_corner(file, corner) || !add_corner(file, to, corner)) {
            return false;
        }
    }
    // Older exporters write an edge as a face of two corners. At the very end of the file, two
    // corners mean instead that it was cut short.
    if (topology == CLIP_TRIANGLES && count == 2 && file->scanner.at < file->scanner.end) {
        const size_t kept = to->corners[POSITION].count - 2;
        for (int pool = 0; pool < POOLS; pool++) {
            to->corners[pool].count = to->corners[pool].count ? kept : 0;
        }
        file->scanner = start;
        return read_element(file, CLIP_LINES);
    }
    const uint32_t least = topology == CLIP_TRIANGLES ? 3 : topology == CLIP_LINES ? 2 : 1;
    if (!to || count < least) {
        return to && clip_scan_expected(&file->scanner, "another corner");
    }
    to->smooth |= !file->smoothing_off;
    file->primitives += count - least + 1;
    return clip_import_within(file->import, file->primitives, file->import->limits->max_triangles,
                              "triangles") &&
           (topology != CLIP_TRIANGLES || CLIP_IMPORT_PUSH(file->import, to->sizes, count));
}

static void pass_over(obj *file, const char *word) {
    static const char *const harmless[] = {
        "mg",  "vp",   "lod",   "bevel", "c_interp", "d_interp", "maplib",     "usemap",
        "deg", "bmat", "step",  "parm",  "trim",     "hole",     "scrv",       "sp",
        "end", "con",  "ctech", "stech", "cstype",   "curv2",    "shadow_obj", "trace_obj"};
    for (size_t i = 0; i < CLIP_COUNT(harmless); i++) {
        if (clip_same_word(word, harmless[i])) {
            return;
        }
    }
    if (clip_same_word(word, "curv") || clip_same_word(word, "surf")) {
        clip_import_warn(file->import, "free-form curves and surfaces are not supported");
    } else if (!file->odd_statement) {
        file->odd_statement = true;
        clip_import_warn(file->import, "line %llu: \"%s\" is not an OBJ statement, and is ignored",
                         (unsigned long long)file->scanner.line, word);
    }
}

static bool read_statement(obj *file) {
    char word[24];
    clip_scan_word(&file->scanner, word, sizeof word);
    if (clip_same_word(word, "v")) {
        return read_vertex(file, POSITION);
    }
    if (clip_same_word(word, "f") || clip_same_word(word, "fo")) {
        return read_element(file, CLIP_TRIANGLES);
    }
    if (clip_same_word(word, "vt") || clip_same_word(word, "vn")) {
        return read_vertex(file, clip_same_word(word, "vt") ? UV : NORMAL);
    }
    if (clip_same_word(word, "l") || clip_same_word(word, "p")) {
        return read_element(file, clip_same_word(word, "l") ? CLIP_LINES : CLIP_POINTS);
    }
    if (clip_same_word(word, "mtllib")) {
        return clip_mtl_read(file->import, &file->library, &file->scanner);
    }
    const bool material = clip_same_word(word, "usemtl");
    if (material || clip_same_word(word, "o") || clip_same_word(word, "g")) {
        clip_scan_rest(&file->scanner, material ? file->material : file->object, NAME_SIZE);
        clip_cut_comment(file->object);
        memset(file->current, 0, sizeof file->current);
    } else if (clip_same_word(word, "s")) {
        clip_scan_word(&file->scanner, word, sizeof word);
        file->smoothing_off = clip_same_word(word, "off") || clip_same_word(word, "0");
    } else {
        pass_over(file, word);
    }
    return true;
}

// Some exporters write indices for normals or texture coordinates of which they write none.
static bool check_indices(obj *file) {
    static const char *const things[POOLS] = {"vertex", "texture coordinate", "normal"};
    for (int pool = 0; pool < POOLS; pool++) {
        const size_t count = pool_size(file, pool) - 1;
        if (file->highest[pool] > count && (count || pool == POSITION)) {
            return clip_import_malformed(file->import,
                                         "line %llu uses %s %u, but the file has only %llu",
                                         (unsigned long long)file->highest_line[pool], things[pool],
                                         file->highest[pool], (unsigned long long)count);
        }
    }
    return true;
}

// Points that are not finite are only left out, but a face or a line cannot do without its corner.
static bool check_lost_vertex(obj *file, const part *from) {
    const bool matters = file->lost_line && from->topology != CLIP_POINTS;
    for (size_t i = 0; matters && i < from->corners[POSITION].count; i++) {
        if (from->corners[POSITION].items[i] == file->lost_vertex) {
            return clip_import_malformed(file->import, "line %llu: the position is not finite",
                                         (unsigned long long)file->lost_line);
        }
    }
    return true;
}

static bool send_part(obj *file, const part *from) {
    const bool has_uvs = from->corners[UV].count && file->uvs.count > 1;
    const bool has_normals = from->corners[NORMAL].count && file->normals.count > 1;
    const clip_geometry geometry = {
        .topology = from->topology,
        .vertex_count = file->positions.count,
        .attributes = {[CLIP_POSITIONS] = file->positions.items,
                       [CLIP_NORMALS] = has_normals ? file->normals.items : NULL,
                       [CLIP_UVS] = has_uvs ? file->uvs.items : NULL,
                       [CLIP_COLORS] = file->colors},
        .corner_count = from->corners[POSITION].count,
        .corners = from->corners[POSITION].items,
        .own_corners = {[CLIP_NORMALS] = has_normals ? from->corners[NORMAL].items : NULL,
                        [CLIP_UVS] = has_uvs ? from->corners[UV].items : NULL},
        .polygon_count = from->sizes.count,
        .polygon_sizes = from->sizes.items,
        .flat = !from->smooth,
        .remainders = file->import->remainders.items,
        .remainder_count = file->import->remainders.count,
    };
    char *object = from->key + 1, *material_name = object + strcspn(object, "\n");
    *material_name++ = 0;
    const char *name = *object ? object : clip_path_name(file->import->path);
    uint32_t material = clip_mtl_use(file->import, &file->library, material_name);
    if (!material) {
        material = clip_plain_material(file->import, true, file->colors != NULL);
    }
    return clip_send_part(file->import, 0, clip_send_geometry(file->import, geometry, name),
                          material, name);
}

static bool send_point_cloud(obj *file) {
    const size_t count = file->positions.count - 1;
    if (count && file->uvs.count > 1) {
        return clip_import_malformed(file->import,
                                     "the file is cut short: it ends before its faces");
    }
    const bool has_normals = file->normals.count == file->positions.count;
    const size_t remainders = file->import->remainders.count;
    const clip_geometry points = {
        .vertex_count = count,
        .attributes = {[CLIP_POSITIONS] = file->positions.items + 1,
                       [CLIP_NORMALS] = has_normals ? file->normals.items + 1 : NULL,
                       [CLIP_COLORS] = file->colors ? file->colors + 1 : NULL},
        .remainders = remainders ? file->import->remainders.items + 1 : NULL,
        .remainder_count = remainders ? remainders - 1 : 0};
    return clip_points_send(file->import, points, 0);
}

static bool read_all(obj *file) {
    clip_import *import = file->import;
    bool ok = CLIP_IMPORT_PUSH(import, file->positions, (clip_vec3){0}) &&
              CLIP_IMPORT_PUSH(import, file->normals, (clip_vec3){0}) &&
              CLIP_IMPORT_PUSH(import, file->uvs, (clip_vec2){0});
    while (ok && clip_scan_line(&file->scanner)) {
        ok = read_statement(file);
    }
    const clip_bytes text = {file->scanner.start,
                             (size_t)(file->scanner.end - file->scanner.start)};
    clip_color_check_alpha(import, &file->color_range);
    file->colors = file->given_colors.count
                       ? clip_colors_convert(import, &file->color_range, file->given_colors.items,
                                             file->given_colors.count)
                       : clip_obj_polypaint(import, text, file->positions.count);
    ok = clip_import_ok(import) && check_indices(file);
    for (size_t i = 0; ok && i < file->parts.count; i++) {
        clip_import_progress(import, CLIP_LOAD_STAGE_MESHES, (double)i / (double)file->parts.count);
        ok = check_lost_vertex(file, &file->parts.items[i]) &&
             send_part(file, &file->parts.items[i]);
    }
    return ok && (file->parts.count || send_point_cloud(file));
}

bool clip_read_obj(clip_import *import, clip_bytes text) {
    obj file = {.import = import, .scanner = clip_scan(import, text)};
    const bool read = read_all(&file);
    for (size_t i = 0; i < file.parts.count; i++) {
        for (int pool = 0; pool < POOLS; pool++) {
            free(file.parts.items[i].corners[pool].items);
        }
        free(file.parts.items[i].sizes.items);
    }
    free(file.positions.items);
    free(file.normals.items);
    free(file.uvs.items);
    free(file.given_colors.items);
    free(file.parts.items);
    clip_names_release(&file.part_numbers);
    clip_mtl_release(&file.library);
    return read;
}
