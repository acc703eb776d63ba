// Reads the KHR_materials extensions that make up a clip_finish.
#include "gltf.h"

#include <clipspace/math/vector.h>
#include <clipspace/scene/finish.h>

#include <math.h>

static const float HUGE_FACTOR = 1e6f;

static float within(float value, float least, float most) {
    return value > least ? fminf(value, most) : least;
}

// Overwrites `value` if the member is there.
static void read_factor(clip_gltf *gltf, const cJSON *object, const char *key, float least,
                        float most, float *value) {
    *value = within(clip_gltf_float(gltf, object, key, *value), least, most);
}

static void read_tint(clip_gltf *gltf, const cJSON *object, const char *key, float most,
                      clip_vec3 *color) {
    float c[3] = {color->x, color->y, color->z};
    clip_gltf_floats(gltf, object, key, c, 3);
    *color = clip_v3(within(c[0], 0, most), within(c[1], 0, most), within(c[2], 0, most));
}

// The extensions of one material. Each is null if it is missing.
typedef struct extensions {
    const cJSON *glossy, *ior, *specular, *coat, *sheen, *glass, *volume, *film, *brush;
} extensions;

static void read_factors(clip_gltf *gltf, const extensions *e, clip_finish *f) {
    // glTF writes an endless index, which mirrors everything, as 0.
    f->ior = clip_gltf_float(gltf, e->ior, "ior", f->ior);
    f->ior = f->ior == 0 ? HUGE_FACTOR : within(f->ior, 1, HUGE_FACTOR);
    read_factor(gltf, e->specular, "specularFactor", 0, 1, &f->specular);
    read_tint(gltf, e->specular, "specularColorFactor", HUGE_FACTOR, &f->specular_color);
    read_tint(gltf, e->glossy, "specularFactor", HUGE_FACTOR, &f->specular_color);
    f->specular_glossiness = e->glossy != NULL;

    read_factor(gltf, e->coat, "clearcoatFactor", 0, 1, &f->clearcoat);
    read_factor(gltf, e->coat, "clearcoatRoughnessFactor", 0, 1, &f->clearcoat_roughness);
    read_factor(gltf, clip_json_member(e->coat, "clearcoatNormalTexture"), "scale", -HUGE_FACTOR,
                HUGE_FACTOR, &f->clearcoat_normal_scale);
    read_tint(gltf, e->sheen, "sheenColorFactor", 1, &f->sheen_color);
    read_factor(gltf, e->sheen, "sheenRoughnessFactor", 0, 1, &f->sheen_roughness);

    read_factor(gltf, e->glass, "transmissionFactor", 0, 1, &f->transmission);
    read_factor(gltf, e->volume, "thicknessFactor", 0, HUGE_FACTOR, &f->thickness);
    read_tint(gltf, e->volume, "attenuationColor", 1, &f->attenuation_color);
    read_factor(gltf, e->volume, "attenuationDistance", 0, HUGE_FACTOR, &f->attenuation_distance);

    read_factor(gltf, e->film, "iridescenceFactor", 0, 1, &f->iridescence);
    read_factor(gltf, e->film, "iridescenceIor", 1, HUGE_FACTOR, &f->film_ior);
    read_factor(gltf, e->film, "iridescenceThicknessMinimum", 0, HUGE_FACTOR, &f->film_thinnest);
    read_factor(gltf, e->film, "iridescenceThicknessMaximum", 0, HUGE_FACTOR, &f->film_thickest);
    read_factor(gltf, e->brush, "anisotropyStrength", 0, 1, &f->anisotropy);
    read_factor(gltf, e->brush, "anisotropyRotation", -HUGE_FACTOR, HUGE_FACTOR,
                &f->anisotropy_rotation);
}

// Those that change the look most come first, as a material has room for only a few.
static void read_maps(clip_gltf *gltf, const cJSON *material, const extensions *e, clip_finish *f) {
    const cJSON *coat = f->clearcoat > 0 ? e->coat : NULL;
    const cJSON *sheen = clip_vec3_length(f->sheen_color) > 0 ? e->sheen : NULL;
    const cJSON *film = f->iridescence > 0 ? e->film : NULL;
    const bool glass = f->transmission > 0;
    const struct {
        const cJSON *extension;
        const char *key;
        clip_finish_map_kind kind;
    } maps[] = {
        {glass ? e->glass : NULL, "transmissionTexture", CLIP_FINISH_MAP_TRANSMISSION},
        {e->glossy, "specularGlossinessTexture", CLIP_FINISH_MAP_SPECULAR_COLOR},
        {e->specular, "specularColorTexture", CLIP_FINISH_MAP_SPECULAR_COLOR},
        {sheen, "sheenColorTexture", CLIP_FINISH_MAP_SHEEN_COLOR},
        {coat, "clearcoatTexture", CLIP_FINISH_MAP_CLEARCOAT},
        {film, "iridescenceTexture", CLIP_FINISH_MAP_IRIDESCENCE},
        {f->anisotropy > 0 ? e->brush : NULL, "anisotropyTexture", CLIP_FINISH_MAP_ANISOTROPY},
        {film, "iridescenceThicknessTexture", CLIP_FINISH_MAP_FILM_THICKNESS},
        {e->specular, "specularTexture", CLIP_FINISH_MAP_SPECULAR},
        {glass ? e->volume : NULL, "thicknessTexture", CLIP_FINISH_MAP_THICKNESS},
        {coat, "clearcoatNormalTexture", CLIP_FINISH_MAP_CLEARCOAT_NORMAL},
        {coat, "clearcoatRoughnessTexture", CLIP_FINISH_MAP_CLEARCOAT_ROUGHNESS},
        {sheen, "sheenRoughnessTexture", CLIP_FINISH_MAP_SHEEN_ROUGHNESS},
    };
    for (size_t i = 0, used = 0; i < CLIP_COUNT(maps); i++) {
        const cJSON *reference = clip_json_member(maps[i].extension, maps[i].key);
        const clip_finish_map_kind kind = maps[i].kind;
        if (reference && used == CLIP_MAX_FINISH_MAPS) {
            clip_import_warn(gltf->import,
                             "material \"%s\" has more than %d textures in its extensions, so its "
                             "%s is left out",
                             clip_gltf_string(gltf, material, "name"), CLIP_MAX_FINISH_MAPS,
                             maps[i].key);
        } else if (reference) {
            f->maps[kind] = clip_gltf_map(gltf, reference,
                                          kind != CLIP_FINISH_MAP_SPECULAR_COLOR &&
                                              kind != CLIP_FINISH_MAP_SHEEN_COLOR);
            used += f->maps[kind].texture.id != 0;
        }
    }
}

const clip_finish *clip_gltf_finish(clip_gltf *gltf, const cJSON *material) {
    // Specular-glossiness is a model of its own, to which glTF lets none of the others apply.
    extensions e = {.glossy = clip_gltf_extension(material, "KHR_materials_pbrSpecularGlossiness")};
    if (!e.glossy) {
        e = (extensions){.ior = clip_gltf_extension(material, "KHR_materials_ior"),
                         .specular = clip_gltf_extension(material, "KHR_materials_specular"),
                         .coat = clip_gltf_extension(material, "KHR_materials_clearcoat"),
                         .sheen = clip_gltf_extension(material, "KHR_materials_sheen"),
                         .glass = clip_gltf_extension(material, "KHR_materials_transmission"),
                         .volume = clip_gltf_extension(material, "KHR_materials_volume"),
                         .film = clip_gltf_extension(material, "KHR_materials_iridescence"),
                         .brush = clip_gltf_extension(material, "KHR_materials_anisotropy")};
    }
    const bool any =
        e.glossy || e.ior || e.specular || e.coat || e.sheen || e.glass || e.film || e.brush;
    clip_finish *finish = any ? clip_import_alloc(gltf->import, 1, sizeof *finish) : NULL;
    if (finish) {
        *finish = CLIP_PLAIN_FINISH;
        read_factors(gltf, &e, finish);
        read_maps(gltf, material, &e, finish);
    }
    return finish;
}
