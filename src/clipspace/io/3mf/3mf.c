// Reads 3MF: finds its parts, and places its objects. assimp is not used for it, because it does
// not follow a component into another part, which is where slicers keep their meshes.
#include "3mf.h"

#include <clipspace/io/import/far.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/transform.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 256, KEY_SIZE = 32 };

bool clip_3mf_numbers(clip_3mf *file, const clip_xml_tag *tag, const char *name, double *numbers,
                      size_t count) {
    clip_scanner scanner = clip_scan(file->import, clip_xml_value(tag, name));
    for (size_t i = 0; i < count; i++) {
        while (scanner.at < scanner.end && *scanner.at <= ' ') {
            scanner.at++;
        }
        if (!clip_scan_number(&scanner, &numbers[i])) {
            return clip_import_malformed(file->import, "a <%.*s> lacks a number in \"%s\"",
                                         (int)tag->name.size, tag->name.data, name);
        }
    }
    return true;
}

static void add_resource(clip_3mf *file, uint32_t part, const clip_xml_tag *tag, clip_bytes rest) {
    clip_3mf_resource *resource = clip_import_alloc(file->import, 1, sizeof *resource);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items really are pointers.
    if (resource && CLIP_IMPORT_PUSH(file->import, file->resources, resource)) {
        *resource = (clip_3mf_resource){.part = part, .tag = *tag, .content = rest};
        char key[KEY_SIZE];
        snprintf(key, sizeof key, "%u %u", part, clip_xml_index(tag, "id", 0));
        clip_names_add(file->import, &file->numbers, key, (uint32_t)file->resources.count);
    }
}

// Lists a part's resources, and returns the text that follows them.
static clip_bytes list_resources(clip_3mf *file, uint32_t part) {
    char key[KEY_SIZE];
    snprintf(key, sizeof key, "%u", part);
    clip_bytes text = clip_zip_read(&file->zip, part);
    if (clip_names_find(&file->numbers, key) || !text.data ||
        !clip_names_add(file->import, &file->numbers, key, 1) ||
        !clip_decode_text(file->import, &text)) {
        return (clip_bytes){0};
    }
    clip_xml_tag resources = {0}, tag, inner;
    while (clip_xml_next(&text, &resources) && !clip_xml_is(&resources, "resources")) {
    }
    while (clip_import_ok(file->import) && clip_xml_within(&text, &resources, &tag)) {
        add_resource(file, part, &tag, text);
        while (clip_xml_within(&text, &tag, &inner)) {
        }
    }
    if (!clip_find_text(text, "model>") && !clip_find_text(text, "</model")) {
        clip_import_malformed(file->import, "one of its parts is cut short, or is not a model");
    }
    return text;
}

clip_3mf_resource *clip_3mf_find(clip_3mf *file, uint32_t part, uint32_t id) {
    char key[KEY_SIZE];
    snprintf(key, sizeof key, "%u %u", part, id);
    const uint32_t number = clip_names_find(&file->numbers, key);
    if (!number) {
        clip_import_malformed(file->import, "it refers to resource %u, which it does not have", id);
    }
    return number ? file->resources.items[number - 1] : NULL;
}

// The object that an <item> or a <component> names, in its own part or in another.
static clip_3mf_resource *find_object(clip_3mf *file, uint32_t part, const clip_xml_tag *tag) {
    char path[CLIP_PATH_SIZE];
    clip_xml_string(tag, "path", path, sizeof path);
    part = *path ? clip_zip_find(&file->zip, path) : part;
    if (!part) {
        clip_import_malformed(file->import, "its part \"%s\" is missing", path);
        return NULL;
    }
    list_resources(file, part);
    return clip_3mf_find(file, part, clip_xml_index(tag, "objectid", 0));
}

// The twelve numbers are the three axes and then the origin.
static clip_node_record read_placement(clip_3mf *file, const clip_xml_tag *tag, uint32_t parent) {
    clip_node_record node = {.parent = parent, .transform = clip_transform_identity()};
    double numbers[12];
    if (clip_trim(clip_xml_value(tag, "transform")).size &&
        clip_3mf_numbers(file, tag, "transform", numbers, CLIP_COUNT(numbers))) {
        node.has_matrix = true;
        node.parent_from_local.m[3][3] = 1;
        for (size_t i = 0; i < CLIP_COUNT(numbers); i++) {
            node.parent_from_local.m[i / 3][i % 3] = clip_narrow(numbers[i]);
        }
        node.origin = clip_far_origin(clip_dv3(numbers[9], numbers[10], numbers[11]),
                                      clip_vec4_xyz(clip_mat4_column(node.parent_from_local, 3)));
        const clip_decomposition factors = clip_mat4_decompose(node.parent_from_local);
        node.transform = factors.ok ? factors.transform : node.transform;
    }
    return node;
}

// Places the object of an <item> or a <component>. The limit on nesting ends a cycle.
static bool place(clip_3mf *file, uint32_t part, const clip_xml_tag *reference, uint32_t parent) {
    clip_3mf_resource *object = find_object(file, part, reference);
    if (!object) {
        return false;
    }
    char name[NAME_SIZE];
    clip_xml_string(&object->tag, "type", name, sizeof name);
    if (strcmp(name, "other") == 0) {
        clip_import_warn(file->import, "objects that are not to be printed, such as a slicer's "
                                       "modifiers, are left out");
        return true;
    }
    clip_xml_string(&object->tag, "name", name, sizeof name);
    const char *shown = *name ? name : clip_path_name(file->import->path);
    clip_bytes text = object->content;
    clip_xml_tag body = {.empty = true}, component;
    while (clip_xml_within(&text, &object->tag, &body) && !clip_xml_is(&body, "mesh") &&
           !clip_xml_is(&body, "components")) {
    }
    const bool has_mesh = clip_xml_is(&body, "mesh"), has_parts = clip_xml_is(&body, "components");
    if (!has_mesh && !has_parts) {
        clip_import_warn(file->import, "\"%s\" is neither a mesh nor components, and is left out",
                         shown);
    }
    if (has_mesh && !object->done) {
        object->done = true;
        clip_3mf_send_mesh(file, object, &body, text, shown);
    }
    const clip_node_record node = read_placement(file, reference, parent);
    const uint32_t number = clip_send_node(file->import, &node, shown);
    for (size_t i = 0; number && i < object->pieces.count; i++) {
        const clip_3mf_piece piece = object->pieces.items[i];
        clip_send_part(file->import, number, piece.mesh, piece.material, shown);
    }
    while (has_parts && clip_import_ok(file->import) && clip_xml_within(&text, &body, &component)) {
        if (clip_xml_is(&component, "component")) {
            place(file, object->part, &component, number);
        }
    }
    return clip_import_ok(file->import);
}

// The archive's relationships name the first part.
static uint32_t find_first_part(clip_3mf *file) {
    clip_bytes text = clip_zip_read(&file->zip, clip_zip_find(&file->zip, "_rels/.rels"));
    char target[CLIP_PATH_SIZE] = "3D/3dmodel.model";
    clip_decode_text(file->import, &text);
    for (clip_xml_tag tag; clip_xml_next(&text, &tag);) {
        if (clip_find_text(clip_xml_value(&tag, "Type"), "/3dmodel")) {
            clip_xml_string(&tag, "Target", target, sizeof target);
        }
    }
    const uint32_t part = clip_zip_find(&file->zip, target);
    if (!part) {
        clip_import_malformed(file->import, "its part \"%s\" is missing", target);
    }
    return part;
}

bool clip_read_3mf(clip_import *import, clip_bytes bytes) {
    clip_3mf file = {.import = import};
    const uint32_t part = clip_zip_open(&file.zip, import, bytes) ? find_first_part(&file) : 0;
    clip_bytes build = list_resources(&file, part);
    for (clip_xml_tag tag; clip_import_ok(import) && clip_xml_next(&build, &tag);) {
        if (!tag.closing && clip_xml_is(&tag, "item")) {
            place(&file, part, &tag, 0);
        }
    }
    import->end.up = (clip_vec3){0, 0, 1};
    for (size_t i = 0; i < file.resources.count; i++) {
        free(file.resources.items[i]->pieces.items);
        free(file.resources.items[i]->colors.items);
        free(file.resources.items[i]->uvs.items);
    }
    free(file.resources.items);
    clip_names_release(&file.numbers);
    clip_zip_release(&file.zip);
    return clip_import_ok(import);
}
