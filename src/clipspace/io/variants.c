// A model's variants: named sets of other materials for its meshes.
#include "loaded.h"

#include <clipspace/core/report.h>
#include <clipspace/scene/node.h>

#include <stdlib.h>

static const clip_material_swap *swaps_of(const clip_variant_record *variant) {
    return (const clip_material_swap *)(variant + 1);
}

// Sets the flag of each mesh that the variant swaps. False if the record makes no sense.
static bool note_meshes(const clip_model *model, clip_record record, bool *varies) {
    const clip_variant_record *head = record.body;
    if (record.size < sizeof *head ||
        head->swap_count > (record.size - sizeof *head) / sizeof(clip_material_swap)) {
        return false;
    }
    for (uint32_t i = 0; i < head->swap_count; i++) {
        const clip_material_swap swap = swaps_of(head)[i];
        if (swap.mesh == 0 || swap.mesh >= model->meshes.count ||
            swap.material >= model->materials.count) {
            return false;
        }
        varies[swap.mesh] = true;
    }
    return true;
}

bool clip_keep_variants(clip_model *model, clip_records *variants, clip_error *error) {
    bool *varies = calloc(model->meshes.count, sizeof *varies), ok = true;
    if (!varies) {
        return clip_out_of_memory(error, "a model's variants");
    }
    for (size_t i = 0; ok && i < variants->count; i++) {
        ok = note_meshes(model, variants->items[i], varies);
    }
    for (size_t i = 0; i < model->nodes.count; i++) {
        model->nodes.items[i].varies = varies[model->nodes.items[i].mesh];
    }
    free(varies);
    model->variants = *variants;
    *variants = (clip_records){0};
    return ok || clip_garbled(error);
}

uint32_t clip_model_variant_count(const clip_model *model) {
    return (uint32_t)model->variants.count;
}

const char *clip_model_variant_name(const clip_model *model, uint32_t index) {
    if (index >= model->variants.count) {
        return NULL;
    }
    const clip_variant_record *variant = model->variants.items[index].body;
    return (const char *)(swaps_of(variant) + variant->swap_count);
}

static int compare_meshes(const void *a, const void *b) {
    const clip_material_swap *p = a, *q = b;
    return (p->mesh > q->mesh) - (p->mesh < q->mesh);
}

bool clip_model_set_variant(const clip_model *model, clip_scene *scene, int32_t index,
                            clip_error *error) {
    if (index < -1 || index >= (int64_t)model->variants.count) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "there is no variant %d: the model has %u, counted from 0", index,
                         clip_model_variant_count(model));
    }
    const clip_variant_record *variant = index < 0 ? NULL : model->variants.items[index].body;
    for (size_t i = 0; i < model->nodes.count; i++) {
        const clip_model_node *node = &model->nodes.items[i];
        clip_node_desc now;
        if (!node->varies || !clip_node_get(scene, node->handle, &now, NULL)) {
            continue;
        }
        const clip_material_swap own = {node->mesh, node->material};
        const clip_material_swap *swap =
            variant
                ? bsearch(&own, swaps_of(variant), variant->swap_count, sizeof own, compare_meshes)
                : NULL;
        const clip_material material = model->materials.items[swap ? swap->material : own.material];
        if (!clip_node_set_mesh(scene, node->handle, now.mesh, material, error)) {
            return false;
        }
    }
    return true;
}
