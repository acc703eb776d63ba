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

// Where a material's statements start. They are read only if it is used, so that an unused one
// costs no warnings and no decoding.
struct clip_mtl {
    clip_scanner statements;
    const char *path;
    bool linear; // Blender writes its linear colours; others write the colour as displayed.
    uint32_t number;
};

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
    if (!path || !clip_decode_text(import, &text) ||
        !clip_names_add(import, &library->files, found, 1)) {
        return false;
    }
    memcpy(path, found, size);
    const clip_bytes heading = {text.data, text.size < 80 ? text.size : 80};
    const bool linear = clip_find_text(heading, "Blender") != NULL;
    for (clip_scanner scanner = clip_scan(import, text); clip_scan_line(&scanner);) {
        char word[16], given[NAME_SIZE], name[4 * NAME_SIZE];
        if (clip_scan_word(&scanner, word, sizeof word) && clip_same_word(word, "newmtl")) {
            clip_scan_rest(&scanner, given, sizeof given);
            clip_copy_utf8(name, sizeof name, given);
            const struct clip_mtl material = {scanner, path, linear, 0};
            if (CLIP_IMPORT_PUSH(import, library->materials, material)) {
                clip_names_add(import, &library->numbers, name, (uint32_t)library->materials.count);
            }
        }
    }
    return clip_import_ok(import);
}

// Finds MODEL.mtl beside MODEL.obj. People often rename both files and forget the mtllib statement.
static bool find_namesake(const clip_import *import, char found[CLIP_PATH_SIZE]) {
    const char *own = clip_path_name(import->path), *dot = strrchr(own, '.');
    char name[CLIP_PATH_SIZE];
    snprintf(name, sizeof name, "%.*s.mtl", dot ? (int)(dot - own) : 255, own);
    return clip_find_beside(import->path, name, found);
}

bool clip_mtl_read(clip_import *import, clip_mtl_library *library, const char *names) {
    // By the format, blanks separate several names. More often they are part of a single name.
    char found[CLIP_PATH_SIZE], name[CLIP_PATH_SIZE];
    const clip_bytes text = {(const uint8_t *)names, strlen(names)};
    if (!clip_find_text(text, ".mtl ") && clip_find_beside(import->path, names, found)) {
        return index_library(import, library, found);
    }
    clip_scanner words = clip_scan(import, text);
    size_t present = 0, absent = 0;
    while (clip_scan_word(&words, name, sizeof name)) {
        if (clip_find_beside(import->path, name, found)) {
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

static void read_color(clip_scanner *scanner, bool linear, clip_vec3 *color) {
    float values[3];
    const size_t count = clip_scan_floats(scanner, values, 3);
    for (size_t i = 0; i < count && !linear; i++) {
        const float value = values[i];
        values[i] = value > 0.04045f ? powf((value + 0.055f) / 1.055f, 2.4f) : value / 12.92f;
    }
    if (count > 0) {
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
    clip_scan_rest(scanner, name, sizeof name);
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
    } else if (clip_same_word(word, "map_Ks") || clip_same_word(word, "map_Ns") ||
               clip_same_word(word, "map_Pr") || clip_same_word(word, "map_Pm") ||
               clip_same_word(word, "disp")) {
        clip_import_warn(scanner->import, "%s textures are not supported, and are left out", word);
    }
}

static uint32_t send_material(clip_import *import, const struct clip_mtl *material) {
    clip_phong phong = clip_phong_blank();
    phong.double_sided = true;
    float dissolve = -1, transparency = 0;
    const struct {
        const char *word;
        float *value;
    } numbers[] = {{"Ns", &phong.shininess},
                   {"Pr", &phong.roughness},
                   {"Pm", &phong.metallic},
                   {"d", &dissolve},
                   {"Tr", &transparency}};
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
            read_color(&scanner, material->linear, color);
        }
        read_map_statement(&scanner, word, material->path, &phong);
    }
    // Exporters disagree on which way Tr runs, so d counts where both are given.
    phong.opacity = dissolve >= 0 ? dissolve : 1 - transparency;
    return clip_send_phong(import, &phong);
}

uint32_t clip_mtl_use(clip_import *import, clip_mtl_library *library, const char *name) {
    char found[CLIP_PATH_SIZE];
    if (*name && !library->files.count && !library->incomplete) { // No mtllib statement.
        if (find_namesake(import, found)) {
            index_library(import, library, found);
        } else {
            library->incomplete = true;
        }
    }
    char key[4 * NAME_SIZE]; // The two files may have been saved in different encodings.
    clip_copy_utf8(key, sizeof key, name);
    const uint32_t index = clip_names_find(&library->numbers, key);
    if (!index) {
        // Blender writes these two for faces that have no material.
        if (*name && !library->incomplete && strcmp(name, "(null)") != 0 &&
            strcmp(name, "None") != 0) {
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
