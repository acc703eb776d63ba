// Draws frames with and without occlusion culling, and fails if a colour or a depth differs.
#ifndef TESTS_OCCLUSION_BOTH_WAYS_H
#define TESTS_OCCLUSION_BOTH_WAYS_H

#include "support/check.h"

#include <clipspace/math/math.h>
#include <clipspace/render/renderer.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>

enum { WIDTH = 200, HEIGHT = 120, PIXELS = WIDTH * HEIGHT };

typedef struct drawn {
    uint32_t with, without; // Nodes.
    const clip_color *colors;
} drawn;

clip_renderer *open_renderer(bool opengl);

// The frame with occlusion comes first, so it cannot profit from the other.
drawn draw_both_ways(clip_renderer *renderer, clip_frame frame);

// White, so that a node shows its tint.
clip_material_desc unlit(void);

#endif
