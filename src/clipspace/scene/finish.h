// Private: what the scene, the planner and the reader of files all know of a clip_finish.
#ifndef CLIPSPACE_SCENE_FINISH_H
#define CLIPSPACE_SCENE_FINISH_H

#include <clipspace/scene/material.h>

enum { CLIP_FINISH_MAP_KINDS = CLIP_FINISH_MAP_ANISOTROPY + 1 };

// What clip_finish_plain returns. The reader's program has no scene/ to call.
#define CLIP_PLAIN_FINISH                                                                          \
    ((clip_finish){.ior = 1.5f,                                                                    \
                   .specular = 1,                                                                  \
                   .specular_color = {1, 1, 1},                                                    \
                   .clearcoat_normal_scale = 1,                                                    \
                   .attenuation_color = {1, 1, 1},                                                 \
                   .film_ior = 1.3f,                                                               \
                   .film_thinnest = 100,                                                           \
                   .film_thickest = 400})

static inline bool clip_transmits(const clip_material_desc *material) {
    return material->finish && material->finish->transmission > 0 && !material->unlit;
}

#endif
