// Reads an FBX material, and finds its textures within the file or beside it.
#include "fbx.h"

#include <clipspace/io/import/phong.h>
#include <clipspace/io/import/text.h>
#include <clipspace/math/vector.h>

#include <math.h>

// The properties that a texture can be linked to, best first: FBX's own, then those of the shaders
// of Maya (hardware, Arnold, Stingray) and 3ds Max (Physical, PBR).
static const char *const color_slots[] = {"DiffuseColor",
                                          "Maya|DiffuseTexture",
                                          "Maya|baseColor",
                                          "Maya|TEX_color_map",
                                          "3dsMax|Parameters|base_color_map",
                                          "3dsMax|main|base_color_map",
                                          NULL};
static const char *const normal_slots[] = {"NormalMap",
                                           "Maya|NormalTexture",
                                           "Maya|normalCamera",
                                           "Maya|TEX_normal_map",
                                           "3dsMax|Parameters|bump_map",
                                           "3dsMax|main|norm_map",
                                           "Bump",
                                           NULL};
static const char *const opacity_slots[] = {"TransparentColor",
                                            "TransparencyFactor",
                                            "Maya|FalloffTexture",
                                            "Maya|opacity",
                                            "3dsMax|Parameters|cutout_map",
                                            "3dsMax|main|opacity_map",
                                            NULL};
static const char *const emissive_slots[] = {"EmissiveColor",
                                             "EmissiveFactor",
                                             "Maya|emissionColor",
                                             "Maya|TEX_emissive_map",
                                             "3dsMax|Parameters|emit_color_map",
                                             "3dsMax|Parameters|emission_map",
                                             "3dsMax|main|emit_color_map",
                                             NULL};
static const char *const occlusion_slots[] = {"Maya|TEX_ao_map", "3dsMax|main|ao_map", NULL};

// Parts of the names of the properties whose textures are left out.
static const char *const unused_slots[] = {"pecular",  "Shininess",  "ReflectionFactor", "metal",
                                           "oughness", "glossiness", "isplacement"};

static bool copy_path(const clip_fbx *fbx, const clip_fbx_object *object,
                      char path[CLIP_PATH_SIZE]) {
    static const char *const fields[] = {"RelativeFilename", "FileName", "Filename"};
    clip_bytes text = {0};
    for (size_t i = 0; object && !text.size && i < CLIP_COUNT(fields); i++) {
        text = clip_fbx_field(fbx, object->children, fields[i]).text;
    }
    const size_t size = text.size < CLIP_PATH_SIZE ? text.size : CLIP_PATH_SIZE - 1;
    if (size) {
        memcpy(path, text.data, size);
    }
    path[size] = 0;
    return *path;
}

// The last part of a path, in small letters.
static const char *image_key(const char *path, char key[CLIP_PATH_SIZE]) {
    size_t size = 0;
    for (; *path; path++) {
        key[size++] = (char)(*path >= 'A' && *path <= 'Z' ? *path - 'A' + 'a' : *path);
        size = *path == '/' || *path == '\\' ? 0 : size;
    }
    key[size] = 0;
    return key;
}

// An image's bytes may come in several pieces, which in text are base64.
static clip_bytes read_content(const clip_fbx *fbx, const clip_fbx_object *image) {
    clip_bytes values = clip_fbx_find(fbx, image->children, "Content").values;
    clip_bytes piece = clip_fbx_take_value(fbx, &values).text;
    if (!piece.size || (fbx->binary && !values.size)) {
        return piece;
    }
    uint8_t *bytes = clip_import_alloc(fbx->import, piece.size + values.size, 1);
    size_t size = 0;
    for (; bytes && piece.data; piece = clip_fbx_take_value(fbx, &values).text) {
        if (fbx->binary) {
            memcpy(bytes + size, piece.data, piece.size);
            size += piece.size;
        } else if (!clip_decode_base64(piece, bytes, &size)) {
            clip_import_warn(fbx->import, "the embedded image \"%s\" is not in base64",
                             image->name);
            return (clip_bytes){0};
        }
    }
    return (clip_bytes){bytes, size};
}

// Of several images of one file, only one holds its bytes. Each is listed under its whole path, and
// under its name alone.
void clip_fbx_list_images(clip_fbx *fbx) {
    for (size_t i = 0; i < fbx->objects.count; i++) {
        clip_fbx_object *image = &fbx->objects.items[i];
        char path[CLIP_PATH_SIZE], key[CLIP_PATH_SIZE];
        if (image->kind == CLIP_FBX_IMAGE) {
            image->content = read_content(fbx, image);
        }
        if (image->content.size && copy_path(fbx, image, path)) {
            clip_names_add(fbx->import, &fbx->images, path, (uint32_t)i + 1);
            clip_names_add(fbx->import, &fbx->images, image_key(path, key), (uint32_t)i + 1);
        }
    }
}

static void find_image(const clip_fbx *fbx, const clip_fbx_object *texture,
                       clip_texture_source *out) {
    const clip_fbx_object *image = clip_fbx_source(texture, CLIP_FBX_IMAGE, NULL);
    char path[CLIP_PATH_SIZE], key[CLIP_PATH_SIZE];
    const bool named = copy_path(fbx, texture, path) || copy_path(fbx, image, path);
    uint32_t same = clip_names_find(&fbx->images, path);
    same = same ? same : clip_names_find(&fbx->images, image_key(path, key));
    if (image && image->content.size) {
        out->encoded = image->content;
    } else if (named) {
        out->encoded = same ? fbx->objects.items[same - 1].content
                            : clip_texture_file(fbx->import, fbx->import->path, path);
    }
    clip_copy_utf8(out->name, sizeof out->name, named || !out->encoded.data ? path : texture->name);
}

static uint32_t find_uv_set(const clip_fbx *fbx, const clip_fbx_object *texture,
                            const clip_fbx_object *geometry) {
    const clip_bytes wanted = clip_fbx_text(fbx, texture, "UVSet");
    clip_fbx_element layer = {.rest = geometry->children};
    for (uint32_t set = 0;
         wanted.size && (layer = clip_fbx_find(fbx, layer.rest, "LayerElementUV")).name.data;
         set++) {
        const clip_bytes name = clip_fbx_field(fbx, layer.children, "Name").text;
        if (name.size == wanted.size && memcmp(name.data, wanted.data, name.size) == 0) {
            if (set > 1) {
                clip_import_warn(fbx->import, "only two sets of texture coordinates are supported");
            }
            return set == 1;
        }
    }
    return 0;
}

// A property, or else the pair of numbers that older files give in its place.
static clip_vec2 read_pair(const clip_fbx *fbx, const clip_fbx_object *texture, const char *name,
                           const char *old_name, float otherwise) {
    const clip_fbx_element old = clip_fbx_find(fbx, texture->children, old_name);
    if (old.name.data && !clip_fbx_labelled(fbx, texture->properties, name).name.data) {
        return clip_v2(clip_narrow(clip_fbx_value_at(fbx, old, 0).number),
                       clip_narrow(clip_fbx_value_at(fbx, old, 1).number));
    }
    const clip_vec3 given = clip_fbx_vector(fbx, texture, name, otherwise);
    return clip_v2(given.x, given.y);
}

static clip_wrap read_wrap(const clip_fbx *fbx, const clip_fbx_object *texture, const char *name) {
    return clip_fbx_number(fbx, texture, name, 0) == 1 ? CLIP_WRAP_CLAMP : CLIP_WRAP_REPEAT;
}

static const clip_fbx_object *find_texture(const clip_fbx *fbx, const clip_fbx_object *material,
                                           const char *slot) {
    const clip_fbx_object *layers = clip_fbx_source(material, CLIP_FBX_LAYERED_TEXTURE, slot);
    const clip_fbx_link *first =
        layers ? clip_fbx_link_from(layers->links, CLIP_FBX_TEXTURE) : NULL;
    if (first && clip_fbx_link_from(first->next, CLIP_FBX_TEXTURE)) {
        clip_import_warn(fbx->import, "of layered textures, only the first is used");
    }
    return first ? first->source : clip_fbx_source(material, CLIP_FBX_TEXTURE, slot);
}

static clip_phong_map read_map(const clip_fbx *fbx, const clip_fbx_object *material,
                               const clip_fbx_object *geometry, const char *const *slots) {
    clip_phong_map out = {0};
    for (; *slots && !*out.source.name; slots++) {
        const clip_fbx_object *texture = find_texture(fbx, material, *slots);
        if (!texture) {
            continue;
        }
        find_image(fbx, texture, &out.source);
        out.map = (clip_map){.sampler = {.wrap_u = read_wrap(fbx, texture, "WrapModeU"),
                                         .wrap_v = read_wrap(fbx, texture, "WrapModeV")},
                             .uv_set = find_uv_set(fbx, texture, geometry),
                             .uv_transform = clip_phong_uv_transform(
                                 read_pair(fbx, texture, "Translation", "ModelUVTranslation", 0),
                                 read_pair(fbx, texture, "Scaling", "ModelUVScaling", 1),
                                 clip_radians(clip_fbx_dvector(fbx, texture, "Rotation", 0).z))};
    }
    return out;
}

// Negative if the material does not give it.
static clip_vec3 read_color(const clip_fbx *fbx, const clip_fbx_object *material, const char *name,
                            const char *factor) {
    const clip_vec3 color = clip_fbx_vector(fbx, material, name, -1);
    return color.x < 0
               ? color
               : clip_vec3_scale(color, clip_narrow(clip_fbx_number(fbx, material, factor, 1)));
}

// Not from the file's defaults, where exporters leave values that they do not mean.
static float own_number(const clip_fbx *fbx, const clip_fbx_object *material, const char *name,
                        float otherwise) {
    return clip_fbx_labelled(fbx, material->properties, name).name.data
               ? clip_narrow(clip_fbx_number(fbx, material, name, otherwise))
               : otherwise;
}

static void read_values(const clip_fbx *fbx, const clip_fbx_object *material, clip_phong *out) {
    const clip_vec3 base = clip_fbx_vector(fbx, material, "Maya|base_color", -1);
    out->diffuse = base.x < 0 ? read_color(fbx, material, "DiffuseColor", "DiffuseFactor") : base;
    out->specular = clip_fbx_vector(fbx, material, "SpecularColor", -1);
    out->emissive = read_color(fbx, material, "EmissiveColor", "EmissiveFactor");
    if (out->emissive.x < 0) {
        out->emissive =
            clip_vec3_max(clip_fbx_vector(fbx, material, "Maya|emissive", 0), clip_v3(0, 0, 0));
    }
    const clip_vec3 clear = read_color(fbx, material, "TransparentColor", "TransparencyFactor");
    out->opacity = own_number(fbx, material, "Opacity",
                              clear.x < 0 ? 1 : 1 - (clear.x + clear.y + clear.z) / 3);
    out->shininess = own_number(fbx, material, "ShininessExponent", -1);
    out->metallic = clip_narrow(clip_fbx_number(fbx, material, "Maya|metallic", -1));
    out->roughness = clip_narrow(clip_fbx_number(fbx, material, "Maya|roughness", -1));
    // FBX has no metalness or roughness, so Blender stores them as reflectivity and shininess.
    if (fbx->from_blender) {
        out->metallic = clip_narrow(clip_fbx_number(fbx, material, "ReflectionFactor", -1));
        const double shininess = clip_fbx_number(fbx, material, "ShininessExponent", 20);
        out->roughness = (float)fmax(1 - sqrt(fmax(shininess, 0)) / 10, 0);
    }
}

uint32_t clip_fbx_send_material(clip_fbx *fbx, clip_fbx_object *material,
                                const clip_fbx_object *geometry) {
    if (material->done) {
        return material->number;
    }
    clip_phong phong = clip_phong_blank();
    read_values(fbx, material, &phong);
    phong.double_sided = true;
    phong.diffuse_map = read_map(fbx, material, geometry, color_slots);
    phong.normal_map = read_map(fbx, material, geometry, normal_slots);
    phong.normal_map.source.maybe_heights = true;
    phong.opacity_map = read_map(fbx, material, geometry, opacity_slots);
    phong.emissive_map = read_map(fbx, material, geometry, emissive_slots);
    phong.occlusion_map = read_map(fbx, material, geometry, occlusion_slots);
    CLIP_FBX_EACH (link, material, CLIP_FBX_TEXTURE) {
        for (size_t i = 0; i < CLIP_COUNT(unused_slots); i++) {
            if (clip_find_text(link->property, unused_slots[i]) &&
                !clip_find_text(link->property, "TEX_global")) {
                clip_import_warn(fbx->import, "specular, roughness, metalness and displacement "
                                              "textures are left out in this format");
            }
        }
    }
    material->done = true;
    material->number = clip_send_phong(fbx->import, &phong);
    return material->number;
}
