// Reads MTL libraries. Whatever is wrong with one is at most a warning: the model still shows.
#include "mtl.h"

#include <clipspace/io/import/phong.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/mat3.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 256 };

// What exporters disagree on, judged once from a whole library.
typedef struct habits {
    bool linear;        // Blender writes its linear colours; others write the colour as displayed.
    bool bytes;         // Colours run to 255.
    bool tr_is_opacity; // As in MeshLab, where "Tr 1" is opaque.
} habits;

// Where a material's statements start. They are read only if it is used, so that an unused one
// costs no warnings and no decoding.
struct clip_mtl {
    clip_scanner statements;
    const char *path;
    const habits *written;
    uint32_t number;
};

static habits find_habits(clip_import *import, clip_bytes text) {
    // Blender's first line is "# Blender MTL File" or "# Blender 4.0.2 MTL File".
    const clip_bytes start = clip_trim(text),
                     heading = {start.data, start.size < 48 ? start.size : 48};
    habits found = {.linear = clip_starts_with(heading, "# Blender") &&
                              clip_find_text(heading, "MTL File")};
    bool has_one = false, has_opposite = false;
    char word[16];
    for (clip_scanner scanner = clip_scan(import, text); clip_scan_line(&scanner);) {
        float v[3] = {0};
        clip_scan_word(&scanner, word, sizeof word);
        clip_scan_floats(&scanner, v, 3);
        found.bytes |= clip_same_word(word, "Kd") && fmaxf(v[0], fmaxf(v[1], v[2])) > 8;
        has_one |= clip_same_word(word, "Tr") && v[0] == 1;
        has_opposite |= clip_same_word(word, "d") || (clip_same_word(word, "Tr") && v[0] == 0);
    }
    found.tr_is_opacity = has_one && !has_opposite;
    return found;
}

// A material is known by its whole line, and by its name without a comment if no other has that.
static void add_material(clip_import *import, clip_mtl_library *library, struct clip_mtl material,
                         const char *given) {
    char name[4 * NAME_SIZE];
    clip_copy_utf8(name, sizeof name, given);
    const uint32_t number = (uint32_t)library->materials.count + 1;
    if (CLIP_IMPORT_PUSH(import, library->materials, material) &&
        clip_names_add(import, &library->numbers, name, number) && clip_cut_comment(name) &&
        !clip_names_find(&library->numbers, name)) {
        clip_names_add(import, &library->numbers, name, number);
    }
}

static bool index_library(clip_import *import, clip_mtl_library *library, const char *found) {
    if (clip_names_find(&library->files, found)) {
        return true;
    }
    clip_bytes text;
    clip_error cause;
    if (!clip_import_open(import, found, &text, &cause)) {
        clip_import_warn(import, "cannot read \"%s\": %s", clip_path_name(found), cause.message);
        library->incomplete = true;
        return clip_import_ok(import);
    }
    const size_t size = strlen(found) + 1;
    char *path = clip_import_alloc(import, size, 1);
    habits *written = clip_import_alloc(import, 1, sizeof *written);
    if (!path || !written || !clip_decode_text(import, &text) ||
        !clip_names_add(import, &library->files, found, 1)) {
        return false;
    }
    memcpy(path, found, size);
    *written = find_habits(import, text);
    for (clip_scanner scanner = clip_scan(import, text); clip_scan_line(&scanner);) {
        char word[16], name[NAME_SIZE];
        if (clip_scan_word(&scanner, word, sizeof word) && clip_same_word(word, "newmtl")) {
            clip_scan_rest(&scanner, name, sizeof name);
            add_material(import, library, (struct clip_mtl){scanner, path, written, 0}, name);
        }
    }
    return clip_import_ok(import);
}

// Takes the rest of the line as a file's name, less a comment unless a file has that in its name.
static void scan_file_name(clip_scanner *scanner, const char *referrer, char name[CLIP_PATH_SIZE]) {
    char found[CLIP_PATH_SIZE];
    clip_scan_rest(scanner, name, CLIP_PATH_SIZE);
    if (strchr(name, '#') && !clip_find_beside(referrer, name, found)) {
        clip_cut_comment(name);
    }
}

// Finds MODEL.mtl beside MODEL.obj. People often rename both files and forget the mtllib statement.
static bool find_namesake(const clip_import *import, char found[CLIP_PATH_SIZE]) {
    const char *own = clip_path_name(import->path), *dot = strrchr(own, '.');
    char name[CLIP_PATH_SIZE];
    snprintf(name, sizeof name, "%.*s.mtl", dot ? (int)(dot - own) : 255, own);
    return clip_find_beside(import->path, name, found);
}

bool clip_mtl_read(clip_import *import, clip_mtl_library *library, clip_scanner *statement) {
    char names[CLIP_PATH_SIZE];
    scan_file_name(statement, import->path, names);
    // By the format, blanks separate several names. More often they are part of a single name.
    char found[CLIP_PATH_SIZE], name[CLIP_PATH_SIZE];
    const clip_bytes text = {(const uint8_t *)names, strlen(names)};
    if (!clip_find_text(text, ".mtl ") && clip_import_find(import, import->path, names, found)) {
        return index_library(import, library, found);
    }
    clip_scanner words = clip_scan(import, text);
    size_t present = 0, absent = 0;
    while (clip_scan_word(&words, name, sizeof name)) {
        if (clip_import_find(import, import->path, name, found)) {
            present += index_library(import, library, found);
        } else {
            absent++;
        }
    }
    if (absent && !present && find_namesake(import, found)) {
        clip_import_warn(import, "material library \"%s\" not found; using \"%s\"", names,
                         clip_path_name(found));
        return index_library(import, library, found);
    }
    if (absent) {
        clip_import_warn(import, "material library \"%s\" not found beside the file", names);
        library->incomplete = true;
    }
    return clip_import_ok(import);
}

static void read_color(clip_scanner *scanner, const habits *written, clip_vec3 *color) {
    float values[3];
    const size_t count = clip_scan_floats(scanner, values, 3);
    for (size_t i = 0; i < count; i++) {
        values[i] /= written->bytes ? 255 : 1;
        values[i] = written->linear ? values[i] : clip_linear_from_srgb(values[i]);
    }
    if (count == 0) {
        clip_import_warn(scanner->import, "a colour that is not given as RGB is left out");
    } else {
        *color = count < 3 ? clip_v3(values[0], values[0], values[0])
                           : clip_v3(values[0], values[1], values[2]);
    }
}

typedef struct map_options {
    float scale[3], offset[3], strength;
    bool clamp;
} map_options;

// Takes one option from before a texture's name.
static bool read_option(clip_scanner *scanner, map_options *options) {
    static const char *const with_a_word[] = {"-clamp",  "-blendu",  "-blendv",
                                              "-cc",     "-imfchan", "-type",
                                              "-texres", "-boost",   "-colorspace"};
    clip_scanner ahead = *scanner;
    char option[16], word[16];
    float ignored[2];
    clip_scan_word(&ahead, option, sizeof option);
    size_t taken = clip_same_word(option, "-s")    ? clip_scan_floats(&ahead, options->scale, 3)
                   : clip_same_word(option, "-o")  ? clip_scan_floats(&ahead, options->offset, 3)
                   : clip_same_word(option, "-bm") ? clip_scan_floats(&ahead, &options->strength, 1)
                   : clip_same_word(option, "-mm") ? clip_scan_floats(&ahead, ignored, 2)
                   : clip_same_word(option, "-t")  ? clip_scan_floats(&ahead, (float[3]){0}, 3)
                                                   : 0;
    for (size_t i = 0; i < CLIP_COUNT(with_a_word); i++) {
        if (clip_same_word(option, with_a_word[i])) {
            taken = clip_scan_word(&ahead, word, sizeof word);
            options->clamp |= i == 0 && clip_same_word(word, "on");
        }
    }
    *scanner = taken ? ahead : *scanner;
    return taken > 0;
}

// Returns the strength of a bump map.
static float read_map(clip_scanner *scanner, const char *path, clip_phong_map *out) {
    map_options options = {.scale = {1, 1, 1}, .strength = 1};
    while (read_option(scanner, &options)) {
    }
    char name[CLIP_PATH_SIZE];
    scan_file_name(scanner, path, name);
    if (!*name || strcmp(name, ".") == 0) { // What Blender writes for an image that has no file.
        return 1;
    }
    const clip_wrap wrap = options.clamp ? CLIP_WRAP_CLAMP : CLIP_WRAP_REPEAT;
    *out = (clip_phong_map){.source.encoded = clip_texture_file(scanner->import, path, name),
                            .map.sampler = {.wrap_u = wrap, .wrap_v = wrap}};
    clip_copy_utf8(out->source.name, sizeof out->source.name, name);
    // The options count v from the bottom of the image, and meshes from the top.
    const clip_vec2 scale = {options.scale[0], options.scale[1]};
    const clip_vec2 offset = {options.offset[0], 1 - scale.y - options.offset[1]};
    if (scale.x != 1 || scale.y != 1 || offset.x != 0 || offset.y != 0) {
        out->map.uv_transform = clip_mat3_mul(clip_mat3_translate(offset), clip_mat3_scale(scale));
    }
    return options.strength;
}

// The ambient map is not among them: exporters repeat the colour texture there.
static bool is_other_map(const char *word) {
    char start[5];
    snprintf(start, sizeof start, "%.4s", word);
    return (clip_same_word(start, "map_") && !clip_same_word(word, "map_Ka")) ||
           clip_same_word(word, "disp") || clip_same_word(word, "decal") ||
           clip_same_word(word, "refl");
}

static void read_map_statement(clip_scanner *scanner, const char *word, const char *path,
                               clip_phong *phong) {
    const bool bump = clip_same_word(word, "bump") || clip_same_word(word, "map_bump");
    if (clip_same_word(word, "map_Kd")) {
        read_map(scanner, path, &phong->diffuse_map);
    } else if (clip_same_word(word, "map_d")) {
        read_map(scanner, path, &phong->opacity_map);
    } else if (clip_same_word(word, "map_Ke")) {
        read_map(scanner, path, &phong->emissive_map);
    } else if (clip_same_word(word, "norm") || clip_same_word(word, "map_Kn") ||
               (bump && !phong->normal_map.source.encoded.data)) {
        phong->normal_scale = read_map(scanner, path, &phong->normal_map);
        phong->normal_map.source.maybe_heights = bump;
    } else if (bump) {
        return; // 3ds Max writes both spellings, for the same file.
    } else if (is_other_map(word) && clip_scan_more(scanner)) {
        clip_import_warn(scanner->import, "%s textures are not supported, and are left out", word);
    }
}

static uint32_t send_material(clip_import *import, const struct clip_mtl *material) {
    clip_phong phong = clip_phong_blank();
    phong.double_sided = true;
    float dissolve = -1, tr = -1;
    const struct {
        const char *word;
        float *value;
    } numbers[] = {{"Ns", &phong.shininess},
                   {"Pr", &phong.roughness},
                   {"Pm", &phong.metallic},
                   {"d", &dissolve},
                   {"Tr", &tr}};
    clip_scanner scanner = material->statements;
    char word[16];
    while (clip_scan_line(&scanner) && clip_scan_word(&scanner, word, sizeof word) &&
           !clip_same_word(word, "newmtl")) {
        for (size_t i = 0; i < CLIP_COUNT(numbers); i++) {
            if (clip_same_word(word, numbers[i].word)) {
                clip_scan_floats(&scanner, numbers[i].value, 1);
            }
        }
        clip_vec3 *color = clip_same_word(word, "Kd")   ? &phong.diffuse
                           : clip_same_word(word, "Ks") ? &phong.specular
                           : clip_same_word(word, "Ke") ? &phong.emissive
                                                        : NULL;
        if (color) {
            read_color(&scanner, material->written, color);
        }
        read_map_statement(&scanner, word, material->path, &phong);
    }
    // Exporters disagree on which way Tr runs, so d counts where both are given.
    phong.opacity = dissolve >= 0                      ? dissolve
                    : tr < 0                           ? 1
                    : material->written->tr_is_opacity ? tr
                                                       : 1 - tr;
    return clip_send_phong(import, &phong);
}

uint32_t clip_mtl_use(clip_import *import, clip_mtl_library *library, const char *name) {
    char found[CLIP_PATH_SIZE];
    // Blender writes these two for faces that have no material.
    const bool named = *name && strcmp(name, "(null)") != 0 && strcmp(name, "None") != 0;
    if (named && !library->files.count && !library->incomplete) { // No mtllib statement.
        if (find_namesake(import, found)) {
            clip_import_warn(import, "it names no material library; using \"%s\"",
                             clip_path_name(found));
            index_library(import, library, found);
        } else {
            clip_import_warn(import, "it uses material \"%s\", but names no material library",
                             name);
            library->incomplete = true;
        }
    }
    char key[4 * NAME_SIZE]; // The two files may have been saved in different encodings.
    clip_copy_utf8(key, sizeof key, name);
    uint32_t index = clip_names_find(&library->numbers, key);
    index = !index && clip_cut_comment(key) ? clip_names_find(&library->numbers, key) : index;
    if (!index) {
        if (named && !library->incomplete) {
            clip_import_warn(import, "material \"%s\" is in no material library", name);
        }
        return 0;
    }
    struct clip_mtl *material = &library->materials.items[index - 1];
    if (!material->number) {
        material->number = send_material(import, material);
    }
    return material->number;
}

void clip_mtl_release(clip_mtl_library *library) {
    free(library->materials.items);
    clip_names_release(&library->numbers);
    clip_names_release(&library->files);
}
