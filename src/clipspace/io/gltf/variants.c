// Reads KHR_materials_variants: named sets of other materials for a model's meshes.
#include "gltf.h"

#include <clipspace/io/import/text.h>

#include <stdlib.h>
#include <string.h>

typedef struct mapping {
    uint32_t variant;
    clip_material_swap swap;
} mapping;

typedef CLIP_ARRAY(mapping) mappings;

static void read_mappings(clip_gltf *gltf, const clip_gltf_primitive *primitive, int variant_count,
                          mappings *all) {
    const cJSON *extension = clip_gltf_extension(primitive->json, "KHR_materials_variants");
    const cJSON *entry, *variant;
    cJSON_ArrayForEach (entry, clip_gltf_array(gltf, extension, "mappings")) {
        const clip_material_swap swap = {
            primitive->mesh, clip_gltf_material(gltf, clip_gltf_follow(gltf, entry, "material",
                                                                       CLIP_GLTF_MATERIAL))};
        cJSON_ArrayForEach (variant, clip_gltf_array(gltf, entry, "variants")) {
            if (cJSON_IsNumber(variant) && variant->valuedouble == variant->valueint &&
                variant->valueint >= 0 && variant->valueint < variant_count) {
                (void)CLIP_IMPORT_PUSH(gltf->import, *all,
                                       (mapping){(uint32_t)variant->valueint, swap});
            } else {
                clip_import_warn(gltf->import,
                                 "a material for a variant that the file lacks is left out");
            }
        }
    }
}

static int compare_mappings(const void *a, const void *b) {
    const mapping *p = a, *q = b;
    const uint64_t first = (uint64_t)p->variant << 32 | p->swap.mesh;
    const uint64_t second = (uint64_t)q->variant << 32 | q->swap.mesh;
    return (first > second) - (first < second);
}

static void send_sorted(clip_gltf *gltf, const cJSON *variants, const mappings *all) {
    clip_material_swap *swaps = clip_import_alloc(gltf->import, all->count + 1, sizeof *swaps);
    size_t next = 0;
    uint32_t index = 0;
    for (const cJSON *variant = variants->child; swaps && variant; variant = variant->next) {
        clip_variant_record head = {0};
        for (; next < all->count && all->items[next].variant == index; next++) {
            swaps[head.swap_count++] = all->items[next].swap;
        }
        char name[256];
        clip_copy_utf8(name, sizeof name, clip_gltf_string(gltf, variant, "name"));
        const clip_bytes parts[] = {{(const uint8_t *)&head, sizeof head},
                                    {(const uint8_t *)swaps, head.swap_count * sizeof *swaps},
                                    {(const uint8_t *)name, strlen(name)}};
        clip_send(gltf->import, CLIP_RECORD_VARIANT, parts, CLIP_COUNT(parts));
        index++;
    }
}

bool clip_gltf_send_variants(clip_gltf *gltf) {
    const cJSON *variants = clip_gltf_array(
        gltf, clip_gltf_extension(gltf->root, "KHR_materials_variants"), "variants");
    const int count = cJSON_GetArraySize(variants);
    mappings all = {0};
    for (size_t m = 0; count > 0 && m < gltf->lists[CLIP_GLTF_MESH].count; m++) {
        const clip_gltf_item *mesh = &gltf->lists[CLIP_GLTF_MESH].items[m];
        for (size_t i = 0; i < mesh->primitive_count; i++) {
            if (mesh->primitives[i].mesh) {
                read_mappings(gltf, &mesh->primitives[i], count, &all);
            }
        }
    }
    if (all.count > 1) {
        qsort(all.items, all.count, sizeof *all.items, compare_mappings);
    }
    if (count > 0) {
        send_sorted(gltf, variants, &all);
    }
    free(all.items);
    return clip_import_ok(gltf->import);
}
