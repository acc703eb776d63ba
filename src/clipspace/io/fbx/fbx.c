// Opens an FBX file: its version, its objects with their properties, and how they are connected.
#include "fbx.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <assimp/cimport.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A property's name comes first among its values, and its own value here.
enum { PROPERTY_VALUE = 4 };

enum { OLDEST_VERSION = 7100, KEY_SIZE = 24 };

static const char *const kind_names[CLIP_FBX_KINDS] = {
    [CLIP_FBX_MODEL] = "Model",
    [CLIP_FBX_ATTRIBUTE] = "NodeAttribute",
    [CLIP_FBX_TAKE] = "AnimationStack",
    [CLIP_FBX_LAYER] = "AnimationLayer",
    [CLIP_FBX_CHANNEL] = "AnimationCurveNode",
    [CLIP_FBX_CURVE] = "AnimationCurve",
    [CLIP_FBX_GEOMETRY] = "Geometry",
};

// The first element of a list whose first value is this name.
static clip_fbx_element find_labelled(const clip_fbx *fbx, clip_bytes list, const char *name) {
    clip_fbx_element element = clip_fbx_first(fbx, list);
    while (element.name.data && !clip_fbx_is(clip_fbx_value_at(fbx, element, 0).text, name)) {
        element = clip_fbx_first(fbx, element.rest);
    }
    return element;
}

static clip_fbx_element find_property(const clip_fbx *fbx, const clip_fbx_object *object,
                                      const char *name) {
    const clip_fbx_element own = find_labelled(fbx, object->properties, name);
    return own.name.data ? own : find_labelled(fbx, fbx->defaults[object->kind], name);
}

static double number_in(const clip_fbx *fbx, clip_fbx_element property, size_t index,
                        double otherwise) {
    return property.name.data ? clip_fbx_value_at(fbx, property, PROPERTY_VALUE + index).number
                              : otherwise;
}

double clip_fbx_number(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                       double otherwise) {
    return number_in(fbx, find_property(fbx, object, name), 0, otherwise);
}

clip_dvec3 clip_fbx_dvector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                            double otherwise) {
    const clip_fbx_element property = find_property(fbx, object, name);
    return (clip_dvec3){number_in(fbx, property, 0, otherwise),
                        number_in(fbx, property, 1, otherwise),
                        number_in(fbx, property, 2, otherwise)};
}

clip_vec3 clip_fbx_vector(const clip_fbx *fbx, const clip_fbx_object *object, const char *name,
                          float otherwise) {
    const clip_dvec3 v = clip_fbx_dvector(fbx, object, name, otherwise);
    return clip_v3(clip_narrow(v.x), clip_narrow(v.y), clip_narrow(v.z));
}

double clip_fbx_setting(const clip_fbx *fbx, const char *name, double otherwise) {
    return number_in(fbx, find_labelled(fbx, fbx->settings, name), 0, otherwise);
}

static clip_bytes properties_in(const clip_fbx *fbx, clip_fbx_element element) {
    return clip_fbx_find(fbx, element.children, "Properties70").children;
}

static bool read_header(clip_fbx *fbx, clip_bytes list) {
    const clip_bytes header = clip_fbx_find(fbx, list, "FBXHeaderExtension").children;
    const clip_fbx_element version = clip_fbx_find(fbx, header, "FBXVersion");
    fbx->version = fbx->binary ? fbx->version : (uint32_t)clip_fbx_value_at(fbx, version, 0).id;
    if (fbx->version && fbx->version < OLDEST_VERSION) {
        return clip_import_fail(fbx->import, CLIP_ERROR_UNSUPPORTED,
                                "FBX %u.%u is not supported; export it as FBX 2011 or later",
                                fbx->version / 1000, fbx->version / 100 % 10);
    }
    const clip_fbx_element creator = clip_fbx_find(fbx, header, "Creator");
    fbx->from_blender = clip_starts_with(clip_fbx_value_at(fbx, creator, 0).text, "Blender");
    return clip_import_ok(fbx->import);
}

static void read_defaults(clip_fbx *fbx, clip_bytes definitions) {
    for (clip_fbx_kind kind = 0; kind < CLIP_FBX_KINDS; kind++) {
        const clip_bytes templates = find_labelled(fbx, definitions, kind_names[kind]).children;
        // Of the attributes, only cameras are read.
        fbx->defaults[kind] = properties_in(
            fbx, kind == CLIP_FBX_ATTRIBUTE ? find_labelled(fbx, templates, "FbxCamera")
                                            : clip_fbx_find(fbx, templates, "PropertyTemplate"));
    }
}

// In text a name follows its class and "::". In binary it comes first, and ends in a zero.
static const char *copy_name(const clip_fbx *fbx, clip_bytes given) {
    char *name = clip_import_alloc(fbx->import, given.size + 1, 1);
    if (!name || !given.size) {
        return "";
    }
    memcpy(name, given.data, given.size);
    const char *colons = fbx->binary ? NULL : strstr(name, "::");
    return colons ? colons + 2 : name;
}

static const char *id_key(uint64_t id, char key[KEY_SIZE]) {
    snprintf(key, KEY_SIZE, "%llx", (unsigned long long)id);
    return key;
}

static void add_object(clip_fbx *fbx, clip_fbx_element element, clip_fbx_kind kind,
                       clip_names *numbers) {
    const clip_fbx_object object = {
        .kind = kind,
        .name = copy_name(fbx, clip_fbx_value_at(fbx, element, 1).text),
        .keyword = element.name.data,
        .children = element.children,
        .properties = kind == CLIP_FBX_CURVE ? (clip_bytes){0} : properties_in(fbx, element)};
    if (CLIP_IMPORT_PUSH(fbx->import, fbx->objects, object)) {
        clip_names_add(fbx->import, numbers,
                       id_key(clip_fbx_value_at(fbx, element, 0).id, (char[KEY_SIZE]){0}),
                       (uint32_t)fbx->objects.count);
    }
}

// Lists the objects, and checks the limits before assimp allocates anything.
static void read_objects(clip_fbx *fbx, clip_bytes list, clip_names *numbers) {
    clip_import *import = fbx->import;
    uint64_t models = 0, corners = 0;
    for (clip_fbx_element element = clip_fbx_first(fbx, list); element.name.data;
         element = clip_fbx_first(fbx, element.rest)) {
        const clip_bytes subclass = clip_fbx_value_at(fbx, element, 2).text;
        for (clip_fbx_kind kind = 0; kind < CLIP_FBX_KINDS; kind++) {
            if (clip_fbx_is(element.name, kind_names[kind]) &&
                (kind != CLIP_FBX_ATTRIBUTE || clip_fbx_is(subclass, "Camera"))) {
                models += kind == CLIP_FBX_MODEL;
                add_object(fbx, element, kind, numbers);
            }
        }
        if (clip_fbx_is(element.name, "Geometry")) {
            if (clip_find_text(subclass, "Nurbs") || clip_fbx_is(subclass, "Patch")) {
                clip_import_warn(import, "free-form curves and surfaces are not supported");
            }
            const clip_fbx_element faces =
                clip_fbx_find(fbx, element.children, "PolygonVertexIndex");
            const double count = clip_fbx_value_at(fbx, faces, 0).number;
            corners += count > 0 && count < 0x1p48 ? (uint64_t)count : 0;
        }
        clip_import_within(import, models, import->limits->max_nodes, "nodes");
        clip_import_within(import, corners / 3, import->limits->max_triangles, "triangles");
    }
    // Compressed arrays make the file's size no guide to what it needs.
    clip_import_allow(import, 400 * (double)corners, 2e-6 * (double)corners);
}

static void adopt(clip_fbx_object *parent, clip_fbx_object *child) {
    if (!child->parent) {
        child->parent = parent;
        *(parent->last ? &parent->last->next : &parent->first) = child;
        parent->last = child;
    }
}

static void connect(clip_fbx_object *from, clip_fbx_object *to, clip_bytes property) {
    static const char *const axes[] = {"d|X", "d|Y", "d|Z"};
    const bool models = from->kind == CLIP_FBX_MODEL && to->kind == CLIP_FBX_MODEL;
    if (models && clip_fbx_is(property, "LookAtProperty")) {
        to->target = from;
    } else if ((models && !property.size) ||
               (from->kind == CLIP_FBX_LAYER && to->kind == CLIP_FBX_TAKE) ||
               (from->kind == CLIP_FBX_CHANNEL && to->kind == CLIP_FBX_LAYER)) {
        adopt(to, from);
    } else if (from->kind == CLIP_FBX_ATTRIBUTE && to->kind == CLIP_FBX_MODEL) {
        to->camera = from;
    } else if (from->kind == CLIP_FBX_GEOMETRY && to->kind == CLIP_FBX_MODEL) {
        to->geometry = from;
    }
    for (size_t i = 0; i < 3; i++) {
        if (from->kind == CLIP_FBX_CURVE && clip_fbx_is(property, axes[i])) {
            to->curves[i] = from;
        } else if (from->kind == CLIP_FBX_CHANNEL && to->kind == CLIP_FBX_MODEL &&
                   clip_fbx_is(property, clip_fbx_moving[i])) {
            from->target = to;
            from->property = (clip_property)i;
        }
    }
}

static clip_fbx_object *find_object(clip_fbx *fbx, const clip_names *numbers, uint64_t id) {
    const uint32_t number = clip_names_find(numbers, id_key(id, (char[KEY_SIZE]){0}));
    return number ? &fbx->objects.items[number - 1] : NULL;
}

static void read_connections(clip_fbx *fbx, clip_bytes list, const clip_names *numbers) {
    for (clip_fbx_element link = clip_fbx_first(fbx, list); link.name.data;
         link = clip_fbx_first(fbx, link.rest)) {
        const uint64_t to_id = clip_fbx_value_at(fbx, link, 2).id;
        clip_fbx_object *from = find_object(fbx, numbers, clip_fbx_value_at(fbx, link, 1).id);
        clip_fbx_object *to = to_id ? find_object(fbx, numbers, to_id) : &fbx->root;
        if (from && to) {
            connect(from, to, clip_fbx_value_at(fbx, link, 3).text);
        }
    }
}

static bool read_sections(clip_fbx *fbx, clip_bytes list) {
    clip_names numbers = {0};
    clip_fbx_element links = {0};
    for (clip_fbx_element section = clip_fbx_first(fbx, list); section.name.data;
         section = clip_fbx_first(fbx, section.rest)) {
        if (clip_fbx_is(section.name, "GlobalSettings")) {
            fbx->settings = properties_in(fbx, section);
        } else if (clip_fbx_is(section.name, "Definitions")) {
            read_defaults(fbx, section.children);
        } else if (clip_fbx_is(section.name, "Objects")) {
            read_objects(fbx, section.children, &numbers);
        } else if (clip_fbx_is(section.name, "Connections")) {
            links = section;
        }
    }
    read_connections(fbx, links.children, &numbers);
    clip_names_release(&numbers);
    return links.name.data ? clip_import_ok(fbx->import)
                           : clip_import_malformed(
                                 fbx->import, "it is cut short or not FBX: it has no Connections");
}

static clip_vec3 find_up(const clip_fbx *fbx) {
    const double axis = clip_fbx_setting(fbx, "UpAxis", 1);
    const float sign = clip_fbx_setting(fbx, "UpAxisSign", 1) < 0 ? -1 : 1;
    return axis == 0 ? clip_v3(sign, 0, 0) : axis == 2 ? clip_v3(0, 0, sign) : clip_v3(0, sign, 0);
}

// assimp cannot be told to leave animation alone, and a curve with no key within its take crashes
// it. So it gets a copy in which the takes are objects of an unknown kind.
static clip_bytes hide_takes(const clip_fbx *fbx) {
    uint8_t *copy = NULL;
    for (size_t i = 0; i < fbx->objects.count && clip_import_ok(fbx->import); i++) {
        const clip_fbx_object *object = &fbx->objects.items[i];
        if (object->kind != CLIP_FBX_TAKE) {
            continue;
        }
        if (!copy && (copy = clip_import_alloc(fbx->import, fbx->file.size, 1))) {
            memcpy(copy, fbx->file.data, fbx->file.size);
        }
        if (copy) {
            copy[object->keyword - fbx->file.data] = 'X';
        }
    }
    return copy ? (clip_bytes){copy, fbx->file.size} : fbx->file;
}

bool clip_read_fbx(clip_import *import, clip_bytes file) {
    clip_fbx fbx = {.import = import, .file = file};
    const clip_bytes list = clip_fbx_open(&fbx);
    bool read = read_header(&fbx, list) && read_sections(&fbx, list);
    const clip_assimp_job job = {.format = CLIP_ASSIMP_FBX,
                                 .name = "model.fbx",
                                 .bytes = read ? hide_takes(&fbx) : file,
                                 .from_blender = fbx.from_blender,
                                 .refine = clip_fbx_refine,
                                 .fbx = &fbx};
    const struct aiScene *scene = clip_import_ok(import) ? clip_assimp_import(import, &job) : NULL;
    read = scene && clip_fbx_send_nodes(&fbx, &job, scene);
    aiReleaseImport(scene);
    import->end.up = find_up(&fbx);
    read = read && clip_fbx_send_cameras(&fbx) && clip_fbx_send_animation(&fbx);
    free(fbx.objects.items);
    return read;
}
