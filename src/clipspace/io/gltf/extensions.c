// Checks a glTF document's version and extensions against what is supported.
#include "gltf.h"

#include <stdlib.h>
#include <string.h>

// Extensions that need no warning here: they are supported, change nothing visible, or warn
// elsewhere.
static const char *const quiet[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_anisotropy",
    "KHR_materials_clearcoat",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_iridescence",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_basisu",
    "KHR_texture_transform",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
    "MSFT_texture_dds",
};

// Extensions that are known to change only the look. A file that requires one still loads.
static const char *const cosmetic[] = {
    "EXT_lights_ies",
    "EXT_lights_image_based",
    "KHR_animation_pointer",
    "KHR_materials_common",
    "KHR_materials_diffuse_transmission",
    "KHR_materials_dispersion",
    "KHR_technique_webgl",
    "KHR_techniques_webgl",
};

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

static void check_extensions(clip_gltf *gltf, const char *key, bool required) {
    const cJSON *entry;
    cJSON_ArrayForEach (entry, clip_gltf_array(gltf, gltf->root, key)) {
        const char *name = cJSON_GetStringValue(entry);
        if (!name || is_among(name, quiet, CLIP_COUNT(quiet))) {
            continue;
        }
        if (required && !is_among(name, cosmetic, CLIP_COUNT(cosmetic))) {
            clip_import_fail(gltf->import, CLIP_ERROR_UNSUPPORTED,
                             "it needs the extension %s, which is not supported", name);
        }
        clip_import_warn(gltf->import, "the extension %s is not supported, and is ignored", name);
    }
}

// A later 2.x can be read as 2.0, unless its minVersion says otherwise.
static void check_version(clip_gltf *gltf) {
    const cJSON *asset = clip_json_member(gltf->root, "asset");
    const char *version = cJSON_GetStringValue(clip_json_member(asset, "version"));
    const char *least = clip_gltf_string(gltf, asset, "minVersion");
    char *dot;
    const long major = strtol(least, &dot, 10), minor = *dot ? strtol(dot + 1, NULL, 10) : 0;
    if (major > 2 || (major == 2 && minor > 0)) {
        clip_import_fail(gltf->import, CLIP_ERROR_UNSUPPORTED,
                         "it needs glTF %s, and only 2.0 is supported", least);
    } else if (version && strtol(version, NULL, 10) > 2) {
        clip_import_fail(gltf->import, CLIP_ERROR_UNSUPPORTED, "glTF %s is not supported", version);
    } else if (!version || strtol(version, NULL, 10) != 2) {
        clip_import_warn(gltf->import, "it does not say that it is glTF 2, but is read as that");
    }
}

bool clip_gltf_check_support(clip_gltf *gltf) {
    check_version(gltf);
    check_extensions(gltf, "extensionsRequired", true);
    check_extensions(gltf, "extensionsUsed", false);
    return clip_import_ok(gltf->import);
}
