// Opens an FBX file: its version, its objects, and how they are linked.
#include "fbx.h"

#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OLDEST_VERSION = 7000, KEY_SIZE = 24 };

// An object is of the first kind that fits it.
static const struct {
    const char *element;
    const char *subclass; // Null: any.
    const char *defaults; // The template of its properties. Null: its element's first.
} kinds[CLIP_FBX_KINDS] = {
    [CLIP_FBX_MODEL] = {"Model", NULL, NULL},
    [CLIP_FBX_CAMERA] = {"NodeAttribute", "Camera", "FbxCamera"},
    [CLIP_FBX_DISPLAY_LAYER] = {"CollectionExclusive", "DisplayLayer", NULL},
    [CLIP_FBX_SHAPE] = {"Geometry", "Shape", NULL},
    [CLIP_FBX_GEOMETRY] = {"Geometry", NULL, NULL},
    [CLIP_FBX_MATERIAL] = {"Material", NULL, NULL},
    [CLIP_FBX_TEXTURE] = {"Texture", NULL, NULL},
    [CLIP_FBX_LAYERED_TEXTURE] = {"LayeredTexture", NULL, NULL},
    [CLIP_FBX_IMAGE] = {"Video", NULL, NULL},
    [CLIP_FBX_SKIN] = {"Deformer", "Skin", NULL},
    [CLIP_FBX_CLUSTER] = {"Deformer", "Cluster", NULL},
    [CLIP_FBX_MORPHER] = {"Deformer", "BlendShape", NULL},
    [CLIP_FBX_SLIDER] = {"Deformer", "BlendShapeChannel", NULL},
    [CLIP_FBX_TAKE] = {"AnimationStack", NULL, NULL},
    [CLIP_FBX_LAYER] = {"AnimationLayer", NULL, NULL},
    [CLIP_FBX_CHANNEL] = {"AnimationCurveNode", NULL, NULL},
    [CLIP_FBX_CURVE] = {"AnimationCurve", NULL, NULL},
};

static const struct {
    const char *element;
    const char *subclass; // A part of it.
    const char *warning;
} unsupported[] = {
    {"Geometry", "Nurbs", "free-form curves and surfaces are not supported"},
    {"Geometry", "Patch", "free-form curves and surfaces are not supported"},
    {"NodeAttribute", "Light", "the file's lights are not supported, and are left out"},
    {"Deformer", "VertexCache", "vertex caches are not supported, and their meshes do not move"},
    {"Constraint", NULL, "constraints are not supported; bake them into the animation"},
};

static clip_bytes properties_in(const clip_fbx *fbx, clip_fbx_element element) {
    return clip_fbx_find(fbx, element.children, "Properties70").children;
}

static bool read_header(clip_fbx *fbx, clip_bytes list) {
    const clip_bytes header = clip_fbx_find(fbx, list, "FBXHeaderExtension").children;
    if (!fbx->binary) {
        fbx->version = (uint32_t)clip_fbx_field(fbx, header, "FBXVersion").id;
    }
    if (fbx->version && fbx->version < OLDEST_VERSION) {
        return clip_import_fail(fbx->import, CLIP_ERROR_UNSUPPORTED,
                                "FBX %u.%u is not supported; export it as FBX 2011 or later",
                                fbx->version / 1000, fbx->version / 100 % 10);
    }
    fbx->from_blender = clip_starts_with(clip_fbx_field(fbx, header, "Creator").text, "Blender");
    const clip_fbx_object about = {.properties =
                                       properties_in(fbx, clip_fbx_find(fbx, header, "SceneInfo"))};
    fbx->from_maya =
        clip_starts_with(clip_fbx_text(fbx, &about, "LastSaved|ApplicationName"), "Maya");
    return clip_import_ok(fbx->import);
}

static void read_defaults(clip_fbx *fbx, clip_bytes definitions) {
    for (clip_fbx_kind kind = 0; kind < CLIP_FBX_KINDS; kind++) {
        const clip_bytes list = clip_fbx_labelled(fbx, definitions, kinds[kind].element).children;
        fbx->defaults[kind] = properties_in(
            fbx, kinds[kind].defaults ? clip_fbx_labelled(fbx, list, kinds[kind].defaults)
                                      : clip_fbx_find(fbx, list, "PropertyTemplate"));
    }
}

// In text a name follows its class and "::". In binary it comes first, and ends in a zero.
static const char *copy_name(const clip_fbx *fbx, clip_bytes given) {
    char *name = given.size ? clip_import_alloc(fbx->import, given.size + 1, 1) : NULL;
    if (!name) {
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

// CLIP_FBX_KINDS for an object that is not read.
static clip_fbx_kind find_kind(const clip_fbx *fbx, clip_bytes element, clip_bytes subclass) {
    for (size_t i = 0; i < CLIP_COUNT(unsupported); i++) {
        if (clip_fbx_is(element, unsupported[i].element) &&
            (!unsupported[i].subclass || clip_find_text(subclass, unsupported[i].subclass))) {
            clip_import_warn(fbx->import, "%s", unsupported[i].warning);
            return CLIP_FBX_KINDS;
        }
    }
    clip_fbx_kind kind = 0;
    while (kind < CLIP_FBX_KINDS &&
           !(clip_fbx_is(element, kinds[kind].element) &&
             (!kinds[kind].subclass || clip_fbx_is(subclass, kinds[kind].subclass)))) {
        kind++;
    }
    return kind;
}

// Lists the objects, and checks the limits before any array is read.
static void read_objects(clip_fbx *fbx, clip_bytes list, clip_names *numbers) {
    clip_import *import = fbx->import;
    uint64_t models = 0;
    for (clip_fbx_element element = clip_fbx_first(fbx, list); element.name.data;
         element = clip_fbx_first(fbx, element.rest)) {
        clip_fbx_object object = {.subclass = clip_fbx_value_at(fbx, element, 2).text,
                                  .children = element.children};
        object.kind = find_kind(fbx, element.name, object.subclass);
        if (object.kind == CLIP_FBX_KINDS) {
            continue;
        }
        if (object.kind != CLIP_FBX_CURVE) {
            object.name = copy_name(fbx, clip_fbx_value_at(fbx, element, 1).text);
            object.properties = properties_in(fbx, element);
        }
        if (object.kind == CLIP_FBX_GEOMETRY) {
            const double count = clip_fbx_field(fbx, element.children, "PolygonVertexIndex").number;
            fbx->corners += count > 0 && count < 0x1p48 ? (uint64_t)count : 0;
        }
        models += object.kind == CLIP_FBX_MODEL;
        if (clip_import_within(import, models, import->limits->max_nodes, "nodes") &&
            clip_import_within(import, fbx->corners / 3, import->limits->max_triangles,
                               "triangles") &&
            CLIP_IMPORT_PUSH(import, fbx->objects, object)) {
            clip_names_add(import, numbers,
                           id_key(clip_fbx_value_at(fbx, element, 0).id, (char[KEY_SIZE]){0}),
                           (uint32_t)fbx->objects.count);
        }
    }
    // Compressed arrays make the file's size no guide to what it needs.
    clip_import_allow(import, 400 * (double)fbx->corners, 2e-6 * (double)fbx->corners);
}

static void connect(clip_fbx *fbx, clip_fbx_object *source, clip_fbx_object *to,
                    clip_bytes property) {
    if (source->kind == CLIP_FBX_MODEL && to->kind == CLIP_FBX_MODEL && !property.size) {
        if (source->parent) {
            clip_import_warn(fbx->import, "node \"%s\" has several parents, and keeps the first",
                             source->name);
            return;
        }
        source->parent = to;
    }
    if (source->kind == CLIP_FBX_MODEL && to->kind == CLIP_FBX_DISPLAY_LAYER) {
        source->hidden |= clip_fbx_number(fbx, to, "Show", 1) == 0;
    }
    for (clip_fbx_moving i = 0; source->kind == CLIP_FBX_CHANNEL && i < CLIP_FBX_MOVING; i++) {
        const clip_fbx_kind owner = i == CLIP_FBX_WEIGHT    ? CLIP_FBX_LAYER
                                    : i == CLIP_FBX_PERCENT ? CLIP_FBX_SLIDER
                                                            : CLIP_FBX_MODEL;
        if (to->kind == owner && clip_fbx_is(property, clip_fbx_moving_names[i])) {
            source->parent = to;
            source->property = i;
        }
    }
    clip_fbx_link *link = clip_import_alloc(fbx->import, 1, sizeof *link);
    if (link) {
        *link = (clip_fbx_link){.source = source, .property = property};
        *(to->last_link ? &to->last_link->next : &to->links) = link;
        to->last_link = link;
    }
}

static clip_fbx_object *find_object(clip_fbx *fbx, const clip_names *numbers, uint64_t id) {
    const uint32_t number = clip_names_find(numbers, id_key(id, (char[KEY_SIZE]){0}));
    return number ? &fbx->objects.items[number - 1] : NULL;
}

static void read_connections(clip_fbx *fbx, clip_bytes list, const clip_names *numbers) {
    for (clip_fbx_element link = clip_fbx_first(fbx, list); link.name.data;
         link = clip_fbx_first(fbx, link.rest)) {
        if (clip_starts_with(clip_fbx_take_value(fbx, &link.values).text, "P")) {
            continue; // Its source is a property, not an object.
        }
        clip_fbx_object *from =
            find_object(fbx, numbers, clip_fbx_take_value(fbx, &link.values).id);
        const uint64_t to_id = clip_fbx_take_value(fbx, &link.values).id;
        clip_fbx_object *to = to_id ? find_object(fbx, numbers, to_id) : &fbx->root;
        if (from && to) {
            connect(fbx, from, to, clip_fbx_take_value(fbx, &link.values).text);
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

bool clip_read_fbx(clip_import *import, clip_bytes file) {
    clip_fbx fbx = {.import = import, .file = file, .root.name = ""};
    const clip_bytes list = clip_fbx_open(&fbx);
    if (read_header(&fbx, list) && read_sections(&fbx, list)) {
        import->end.up = find_up(&fbx);
        clip_fbx_list_images(&fbx);
        (void)(clip_fbx_send_nodes(&fbx) && clip_fbx_send_deformers(&fbx) &&
               clip_fbx_send_cameras(&fbx) && clip_fbx_send_takes(&fbx));
    }
    free(fbx.objects.items);
    free(fbx.models.items);
    free(fbx.parts.items);
    clip_names_release(&fbx.images);
    return clip_import_ok(import);
}
