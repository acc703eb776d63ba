// Reads the header of a PLY file, and refuses one that promises more than the file can hold.
#include "ply.h"

#include <string.h>

static bool read_type(clip_scanner *scanner, clip_ply_type *type) {
    static const struct {
        const char *name, *sized_name;
        clip_ply_type type;
    } types[] = {
        {"char", "int8", {1, true, false}},    {"uchar", "uint8", {1, false, false}},
        {"short", "int16", {2, true, false}},  {"ushort", "uint16", {2, false, false}},
        {"int", "int32", {4, true, false}},    {"uint", "uint32", {4, false, false}},
        {"long", "int64", {8, true, false}},   {"ulong", "uint64", {8, false, false}},
        {"float", "float32", {4, true, true}}, {"double", "float64", {8, true, true}},
    };
    clip_scanner ahead = *scanner;
    char word[16];
    clip_scan_word(&ahead, word, sizeof word);
    for (size_t i = 0; i < CLIP_COUNT(types); i++) {
        if (clip_same_word(word, types[i].name) || clip_same_word(word, types[i].sized_name)) {
            *type = types[i].type;
            *scanner = ahead;
            return true;
        }
    }
    return clip_scan_expected(scanner, "a property's type");
}

static clip_ply_role find_role(const char *name, bool list) {
    static const char *const names[CLIP_PLY_ROLES][4] = {
        [CLIP_PLY_X] = {"x"},
        [CLIP_PLY_Y] = {"y"},
        [CLIP_PLY_Z] = {"z"},
        [CLIP_PLY_NX] = {"nx", "normal_x"},
        [CLIP_PLY_NY] = {"ny", "normal_y"},
        [CLIP_PLY_NZ] = {"nz", "normal_z"},
        [CLIP_PLY_U] = {"u", "s", "texture_u", "texture_s"},
        [CLIP_PLY_V] = {"v", "t", "texture_v", "texture_t"},
        [CLIP_PLY_RED] = {"red", "r", "diffuse_red"},
        [CLIP_PLY_GREEN] = {"green", "g", "diffuse_green"},
        [CLIP_PLY_BLUE] = {"blue", "b", "diffuse_blue"},
        [CLIP_PLY_ALPHA] = {"alpha", "a", "diffuse_alpha"},
        [CLIP_PLY_TEXTURE] = {"texnumber"},
        [CLIP_PLY_FIRST_END] = {"vertex1"},
        [CLIP_PLY_SECOND_END] = {"vertex2"},
        [CLIP_PLY_CORNERS] = {"vertex_indices", "vertex_index"},
        [CLIP_PLY_CORNER_UVS] = {"texcoord"},
    };
    for (clip_ply_role role = 0; role < CLIP_PLY_ROLES; role++) {
        for (size_t i = 0; i < CLIP_COUNT(*names) && names[role][i]; i++) {
            if (clip_same_word(name, names[role][i]) && list == (role >= CLIP_PLY_CORNERS)) {
                return role;
            }
        }
    }
    return CLIP_PLY_UNUSED;
}

static bool read_property(clip_scanner *scanner, clip_ply_header *header) {
    if (!header->elements.count) {
        return clip_import_malformed(scanner->import, "a property comes before any element");
    }
    clip_ply_property property = {0};
    clip_scanner ahead = *scanner;
    char word[32];
    const bool list = clip_scan_word(&ahead, word, sizeof word) && clip_same_word(word, "list");
    *scanner = list ? ahead : *scanner;
    if ((list && !read_type(scanner, &property.count_type)) ||
        !read_type(scanner, &property.type)) {
        return false;
    }
    if (!clip_scan_word(scanner, word, sizeof word)) {
        return clip_scan_expected(scanner, "a property's name");
    }
    if (strcmp(word, "f_dc_0") == 0) {
        clip_import_warn(scanner->import, "Gaussian splats are drawn as plain points");
    }
    property.role = find_role(word, list);
    clip_ply_element *element = &header->elements.items[header->elements.count - 1];
    element->has[property.role] = true;
    element->property_count++;
    if (property.role == CLIP_PLY_RED) {
        element->color_type = property.type;
    }
    return CLIP_IMPORT_PUSH(scanner->import, header->properties, property);
}

static bool read_element(clip_scanner *scanner, clip_ply_header *header) {
    clip_ply_element element = {.first_property = header->properties.count};
    clip_scan_word(scanner, element.name, sizeof element.name);
    if (!clip_scan_count(scanner, "an element's count", &element.count)) {
        return false;
    }
    if (clip_same_word(element.name, "material") && element.count) {
        clip_import_warn(scanner->import, "its materials are not supported, and are left out");
    }
    const bool vertices = clip_same_word(element.name, "vertex");
    return clip_import_within(scanner->import, element.count,
                              scanner->import->limits->max_triangles * (vertices ? 3 : 1),
                              vertices ? "vertices" : "faces") &&
           CLIP_IMPORT_PUSH(scanner->import, header->elements, element);
}

static bool read_format(clip_scanner *scanner, clip_ply_header *header) {
    static const char *const formats[] = {[CLIP_PLY_ASCII] = "ascii",
                                          [CLIP_PLY_LITTLE_ENDIAN] = "binary_little_endian",
                                          [CLIP_PLY_BIG_ENDIAN] = "binary_big_endian"};
    clip_scanner ahead = *scanner;
    char word[32];
    clip_scan_word(&ahead, word, sizeof word);
    for (header->format = 0; header->format < CLIP_COUNT(formats); header->format++) {
        if (clip_same_word(word, formats[header->format])) {
            return true;
        }
    }
    return clip_scan_expected(scanner, "ascii, binary_little_endian or binary_big_endian");
}

static void read_comment(clip_scanner *scanner, clip_ply_header *header) {
    char word[16];
    if (!clip_scan_word(scanner, word, sizeof word) || !clip_same_word(word, "TextureFile")) {
        return;
    }
    char name[CLIP_PATH_SIZE];
    clip_scan_rest(scanner, name, sizeof name);
    const size_t size = strlen(name) + 1;
    char *copy = clip_import_alloc(scanner->import, size, 1);
    if (copy) {
        // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
        (void)CLIP_IMPORT_PUSH(scanner->import, header->textures, memcpy(copy, name, size));
    }
}

static bool check_room(const clip_scanner *scanner, const clip_ply_header *header) {
    double least = 0;
    for (size_t i = 0; i < header->elements.count; i++) {
        const clip_ply_element *element = &header->elements.items[i];
        for (size_t k = 0; k < element->property_count; k++) {
            const clip_ply_property *property =
                &header->properties.items[element->first_property + k];
            const clip_ply_type first =
                property->count_type.size ? property->count_type : property->type;
            least += (double)element->count * (header->format == CLIP_PLY_ASCII ? 2 : first.size);
        }
    }
    const double left = (double)(scanner->end - scanner->at);
    return least <= left ||
           clip_import_malformed(scanner->import,
                                 "the file is cut short: its header needs at least %.0f bytes of "
                                 "data, and %.0f follow",
                                 least, left);
}

// Skips exactly one line end, because the binary data may itself start with a CR or LF byte.
// `two_bytes` allows CR LF.
static void pass_last_line_end(clip_scanner *scanner, bool two_bytes) {
    while (scanner->at < scanner->end && (*scanner->at == ' ' || *scanner->at == '\t')) {
        scanner->at++;
    }
    const size_t left = (size_t)(scanner->end - scanner->at);
    scanner->at += left >= 2 && two_bytes && *scanner->at == '\r' ? 2 : left >= 1;
}

bool clip_ply_read_header(clip_scanner *scanner, clip_ply_header *header) {
    char word[16];
    clip_scan_line(scanner);
    if (!clip_scan_word(scanner, word, sizeof word) || !clip_same_word(word, "ply")) {
        return clip_import_malformed(scanner->import, "it is not PLY, which starts with \"ply\"");
    }
    const bool lone_returns =
        scanner->end - scanner->at >= 2 && scanner->at[0] == '\r' && scanner->at[1] != '\n';
    for (bool ok = true; ok && clip_scan_line(scanner);) {
        clip_scan_word(scanner, word, sizeof word);
        if (clip_same_word(word, "end_header")) {
            if (header->format != CLIP_PLY_ASCII) {
                pass_last_line_end(scanner, !lone_returns);
            }
            return check_room(scanner, header);
        }
        if (clip_same_word(word, "comment")) {
            read_comment(scanner, header);
        }
        // Any other line is a remark, as some exporters leave them without the word "comment".
        ok = clip_same_word(word, "format")     ? read_format(scanner, header)
             : clip_same_word(word, "element")  ? read_element(scanner, header)
             : clip_same_word(word, "property") ? read_property(scanner, header)
                                                : true;
    }
    return clip_import_malformed(scanner->import, "the file is cut short in its header");
}
