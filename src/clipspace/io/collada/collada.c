// Copies a COLLADA file for assimp, tag by tag, holding it to the limits and mending what assimp
// would misread:
// - It loses every lens but one given by xfov and an aspect. The lenses are read here, and each is
//   replaced by its number, written as its near plane.
// - It gives a mesh that has no material the first of the file's, so a plain one is put first.
// - It rounds coordinates to floats: see far.c.
// - It misreads morph targets, and ignores clips: see morphs.c and clips.c.
// - 5.2.5 refuses a value with blanks before it, and a camera without a name.
#include "document.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char plain_material[] =
    "<library_effects><effect id='!'/></library_effects><library_materials>"
    "<material id='!' name='DefaultMaterial'><instance_effect url='#!'/></material>"
    "</library_materials>";

// The content of the first XML element of this name, or nothing.
static clip_bytes content(clip_bytes text, const char *name) {
    char opening[32], closing[32];
    snprintf(opening, sizeof opening, "<%s", name);
    snprintf(closing, sizeof closing, "</%s", name);
    const uint8_t *tag = clip_find_text(text, opening);
    const uint8_t *start =
        tag ? clip_find_text(clip_between(tag, text.data + text.size), ">") : NULL;
    const uint8_t *end =
        start ? clip_find_text(clip_between(start, text.data + text.size), closing) : 0;
    return end ? clip_between(start + 1, end) : (clip_bytes){0};
}

// The number in the first XML element of this name, or 0.
static double number_in(clip_import *import, clip_bytes text, const char *name) {
    clip_scanner scanner = clip_scan(import, content(text, name));
    double number = 0;
    return clip_scan_line(&scanner) && clip_scan_number(&scanner, &number) ? number : 0;
}

// A lens has any one or two of its width, its height and its aspect.
static clip_camera_record read_lens(clip_import *import, clip_bytes text, bool orthographic) {
    const double x = orthographic ? number_in(import, text, "xmag")
                                  : tan(clip_radians(number_in(import, text, "xfov")) / 2);
    double y = orthographic ? number_in(import, text, "ymag")
                            : tan(clip_radians(number_in(import, text, "yfov")) / 2);
    const double aspect = x > 0 && y > 0 ? x / y : number_in(import, text, "aspect_ratio");
    y = y > 0 ? y : x / (aspect > 0 ? aspect : 1);
    return (clip_camera_record){.orthographic = orthographic,
                                .gaze = {0, 0, -1},
                                .up = {0, 1, 0},
                                .extent = orthographic ? y : 2 * atan(y),
                                .aspect = aspect,
                                .z_near = number_in(import, text, "znear"),
                                .z_far = number_in(import, text, "zfar")};
}

void clip_collada_put_bytes(clip_collada *file, clip_bytes bytes) {
    if (!CLIP_RESERVE(file->copy, file->copy.count + bytes.size)) {
        clip_import_no_memory(file->import);
    } else if (file->copy.items && bytes.size) {
        memcpy(file->copy.items + file->copy.count, bytes.data, bytes.size);
        file->copy.count += bytes.size;
    }
}

void clip_collada_put(clip_collada *file, const char *text) {
    clip_collada_put_bytes(file, (clip_bytes){(const uint8_t *)text, strlen(text)});
}

// Consumes the input up to `text`, or to the end if it is not found. With `through`, `text` is
// consumed too.
static clip_bytes take_until(clip_collada *file, const char *text, bool through) {
    const uint8_t *found = clip_find_text(file->rest, text),
                  *end = file->rest.data + file->rest.size;
    const clip_bytes taken =
        clip_between(file->rest.data, found ? found + through * strlen(text) : end);
    file->rest = clip_between(taken.data + taken.size, end);
    return taken;
}

static void replace_lens(clip_collada *file, bool orthographic) {
    const clip_bytes lens =
        take_until(file, orthographic ? "</orthographic" : "</perspective", false);
    (void)CLIP_IMPORT_PUSH(file->import, file->lenses, read_lens(file->import, lens, orthographic));
    char number[48];
    snprintf(number, sizeof number, "<znear>%u</znear>", (unsigned)file->lenses.count);
    clip_collada_put(file, number);
}

bool clip_collada_is_tag(clip_bytes tag, const char *start) {
    const size_t length = strlen(start);
    return clip_starts_with(tag, start) && tag.size > length &&
           (tag.data[length] <= ' ' || tag.data[length] == '>' || tag.data[length] == '/');
}

static uint64_t count_in(clip_bytes tag) {
    const uint8_t *at = clip_find_text(tag, "count="), *end = tag.data + tag.size;
    uint64_t count = 0;
    for (at = at ? at + strlen("count=") : end; at < end && count < UINT32_MAX * 1000ull; at++) {
        if (*at >= '0' && *at <= '9') {
            count = count * 10 + (uint64_t)(*at - '0');
        } else if (at[-1] != '=') {
            break;
        }
    }
    return count;
}

static void check_limits(clip_collada *file, clip_bytes tag, bool opens) {
    const clip_model_desc *limits = file->import->limits;
    if (clip_collada_is_tag(tag, "<node")) {
        clip_import_within(file->import, ++file->nodes, limits->max_nodes, "nodes");
        clip_import_within(file->import, file->depth + 1, limits->max_depth, "levels of nesting");
        file->depth += opens;
    } else if (clip_collada_is_tag(tag, "</node")) {
        file->depth -= file->depth > 0;
    } else if (clip_collada_is_tag(tag, "<triangles") || clip_collada_is_tag(tag, "<polylist") ||
               clip_collada_is_tag(tag, "<polygons") || clip_collada_is_tag(tag, "<lines")) {
        file->primitives += count_in(tag);
        clip_import_within(file->import, file->primitives, limits->max_triangles, "triangles");
    }
}

static void copy_tag(clip_collada *file) {
    const clip_bytes tag = take_until(file, ">", true);
    const bool opens = tag.size > 2 && tag.data[tag.size - 2] != '/';
    check_limits(file, tag, opens);
    if (clip_collada_is_tag(tag, "</COLLADA")) {
        clip_collada_put(file, plain_material);
        file->ended = true;
    }
    const size_t nameless =
        clip_collada_is_tag(tag, "<camera") && !clip_find_text(tag, "name=") ? 7 : 0;
    clip_collada_put(file, nameless ? "<camera name='c'" : "");
    clip_collada_put_bytes(file, clip_between(tag.data + nameless, tag.data + tag.size));
    if (opens &&
        (clip_collada_is_tag(tag, "<perspective") || clip_collada_is_tag(tag, "<orthographic"))) {
        replace_lens(file, clip_collada_is_tag(tag, "<orthographic"));
    }
    if (opens && clip_import_ok(file->import)) {
        clip_collada_take_offset(file, tag);
    }
}

static void copy_value(clip_collada *file) {
    static const char *const curves[] = {"BEZIER", "HERMITE", "CARDINAL", "BSPLINE", "STEP"};
    const clip_bytes value = clip_trim(take_until(file, "<", false));
    if (value.size && file->copy.count && file->copy.items[file->copy.count - 1] != '>') {
        clip_collada_put(file, " "); // Keep apart two values that only a comment separated.
    }
    clip_collada_put_bytes(file, value);
    for (size_t i = 0; clip_collada_is_tag(file->rest, "</Name_array") && i < CLIP_COUNT(curves);
         i++) {
        file->curved |= clip_find_text(value, curves[i]) != NULL;
    }
}

static bool copy_all(clip_collada *file) {
    if (!CLIP_RESERVE(file->copy, file->rest.size + sizeof plain_material)) {
        return clip_import_no_memory(file->import);
    }
    while (file->rest.size && !file->ended && clip_import_ok(file->import)) {
        if (clip_starts_with(file->rest, "<!--")) {
            take_until(file, "-->", true);
        } else if (clip_starts_with(file->rest, "<![CDATA[")) {
            clip_collada_put_bytes(file, take_until(file, "]]>", true));
        } else if (clip_starts_with(file->rest, "<")) {
            copy_tag(file);
        } else {
            copy_value(file);
        }
    }
    return file->ended ? clip_import_ok(file->import)
                       : clip_import_malformed(
                             file->import, "it is cut short or not COLLADA: it has no </COLLADA>");
}

// Runs a pass over a file that has an element that starts so. It replaces `*file` by its copy.
static void run_pass(clip_collada *file, const char *start, clip_collada_pass *pass,
                     clip_assimp_extras *extras) {
    clip_collada_document document = {.import = file->import};
    clip_collada next = {.import = file->import, .rest = file->rest};
    if (clip_find_text(file->rest, start) && clip_collada_index(&document, file->rest)) {
        pass(&document, &next, extras);
        free(file->copy.items);
        *file = next;
        file->rest = (clip_bytes){next.copy.items, next.copy.count};
    }
    free(document.elements.items);
    clip_names_release(&document.numbers);
}

bool clip_read_collada(clip_import *import, clip_bytes text) {
    clip_assimp_extras extras = {0};
    clip_collada mended = {.import = import, .rest = text};
    run_pass(&mended, "<animation_clip", clip_collada_take_clips, &extras);
    run_pass(&mended, "<morph", clip_collada_take_morphs, &extras);
    clip_collada file = {.import = import, .rest = mended.rest};
    bool read = copy_all(&file);
    free(mended.copy.items);
    // SketchUp writes each face twice, back to back; drawn on both sides, the two would flicker.
    const clip_bytes tool = content(content(text, "asset"), "authoring_tool");
    const clip_assimp_job job = {.format = CLIP_ASSIMP_COLLADA,
                                 .name = "model.dae",
                                 .bytes = {file.copy.items, file.copy.count},
                                 .one_sided = clip_find_text(tool, "SketchUp") != NULL,
                                 .from_blender = clip_starts_with(tool, "Blender"),
                                 .curved = file.curved,
                                 .lenses = file.lenses.items,
                                 .lens_count = file.lenses.count,
                                 .offsets = &file.offsets,
                                 .extras = &extras};
    read = read && clip_assimp_read(import, &job);
    free(file.copy.items);
    free(file.lenses.items);
    free(file.offsets.values.items);
    clip_names_release(&file.offsets.numbers);
    free(extras.morphs.items);
    free(extras.weight_keys.items);
    free(extras.clips.items);
    clip_names_release(&extras.morph_numbers);
    return read;
}
