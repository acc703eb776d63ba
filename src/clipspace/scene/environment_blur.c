// What rough surfaces reflect of a panorama: its light, weighted by a GGX lobe about each
// direction.
//
// Random samples would turn a small bright sun into speckles. So all the light is gathered into a
// tree of patches on a cube, and a direction adds up small patches near itself and large ones
// farther off, as Barnes and Hut add up gravity.
#include "environment.h"

#include <clipspace/math/scalar.h>

#include <stdlib.h>

enum { LEAVES = CLIP_SHARPEST_BLUR, FEWEST_COLUMNS = 1024 };

// Far beyond the sun, and low enough that sums of it stay finite.
static const float BRIGHTEST = 1e12f;

typedef struct patch {
    clip_vec3 light; // Radiance times solid angle.
    float area;      // The solid angle.
    // The middle of the area and of the light: weighted sums at first, then unit directions.
    clip_vec3 middle, brightest;
} patch;

// The levels lie one after another, from six whole faces down to the leaves.
static size_t patch_at(size_t side, size_t face, size_t x, size_t y) {
    return 2 * (side * side - 1) + (face * side + y) * side + x;
}

// The inverse of clip_cube_direction.
static size_t leaf_towards(clip_vec3 d) {
    const float x = fabsf(d.x), y = fabsf(d.y), z = fabsf(d.z);
    const size_t face = x >= y && x >= z ? d.x < 0 : y >= z ? 2u + (d.y < 0) : 4u + (d.z < 0);
    const clip_vec3 on_face[] = {{-d.z, -d.y, x}, {d.z, -d.y, x}, {d.x, d.z, y},
                                 {d.x, -d.z, y},  {d.x, -d.y, z}, {-d.x, -d.y, z}};
    const clip_vec3 at = on_face[face];
    const float half = 0.49999f * LEAVES;
    return patch_at(LEAVES, face, (size_t)((at.x / at.z + 1) * half),
                    (size_t)((at.y / at.z + 1) * half));
}

static void add_patch(patch *sum, patch part) {
    sum->light = clip_vec3_add(sum->light, part.light);
    sum->area += part.area;
    sum->middle = clip_vec3_add(sum->middle, part.middle);
    sum->brightest = clip_vec3_add(sum->brightest, part.brightest);
}

// The texels of a small panorama are cut up, so that every leaf gets some.
static void fill_leaves(clip_panorama panorama, patch *tree) {
    const size_t across = (FEWEST_COLUMNS + panorama.width - 1) / panorama.width;
    const size_t down = (FEWEST_COLUMNS / 2 + panorama.height - 1) / panorama.height;
    const size_t columns = across * panorama.width, rows = down * panorama.height;
    const double step = 2 * CLIP_PI / (double)columns, cosine = cos(step), sine = sin(step);
    for (size_t row = 0; row < rows; row++) {
        const double tilt = ((double)row + 0.5) / (double)rows * CLIP_PI;
        const float area = (float)(sin(tilt) * step * CLIP_PI / (double)rows), y = (float)cos(tilt);
        double x = sin(tilt) * cos(step / 2 - CLIP_PI), z = sin(tilt) * sin(step / 2 - CLIP_PI);
        for (size_t column = 0; column < columns; column++) {
            const clip_vec3 d = {(float)x, y, (float)z};
            const clip_vec3 texel = panorama.texels[row / down * panorama.width + column / across];
            const float total = texel.x + texel.y + texel.z;
            const float weight = total > BRIGHTEST ? area * BRIGHTEST / total : area;
            add_patch(&tree[leaf_towards(d)],
                      (patch){clip_vec3_scale(texel, weight), area, clip_vec3_scale(d, area),
                              clip_vec3_scale(d, total * weight)});
            const double turned = x * cosine - z * sine;
            z = x * sine + z * cosine;
            x = turned;
        }
    }
}

static void fill_branches(patch *tree) {
    for (size_t side = LEAVES; side >= 1; side /= 2) {
        for (size_t i = 0; i < 6 * side * side; i++) {
            const size_t face = i / side / side, x = i % side, y = i / side % side;
            patch *p = &tree[patch_at(side, face, x, y)];
            if (side > 1) {
                add_patch(&tree[patch_at(side / 2, face, x / 2, y / 2)], *p);
            }
            p->middle = clip_vec3_normalize(p->middle);
            p->brightest = clip_vec3_normalize(p->brightest);
        }
    }
}

typedef struct lobe {
    const patch *tree;
    clip_vec3 axis;
    float alpha;     // GGX's: the roughness squared.
    size_t coarsest; // No patch of a level with a smaller side is taken whole.
    clip_vec3 light;
    float weight;
} lobe;

// GGX's distribution times the cosine, for an eye that looks along the normal.
static float lobe_weight(const lobe *l, float cosine) {
    const float spread = (1 + cosine) / 2 * (l->alpha * l->alpha - 1) + 1;
    return cosine > 0 ? cosine / (spread * spread) : 0;
}

static void gather(lobe *l, size_t side, size_t face, size_t x, size_t y) {
    const patch *p = &l->tree[patch_at(side, face, x, y)];
    const float cosine = clip_vec3_dot(p->middle, l->axis);
    const float apart_squared = 2 - 2 * cosine + l->alpha * l->alpha;
    if (side < l->coarsest || (side < LEAVES && 3 * p->area > apart_squared)) {
        for (size_t i = 0; i < 4; i++) {
            gather(l, 2 * side, face, 2 * x + i % 2, 2 * y + i / 2);
        }
        return;
    }
    const float weight = lobe_weight(l, clip_vec3_dot(p->brightest, l->axis));
    l->light = clip_vec3_add(l->light, clip_vec3_scale(p->light, weight));
    l->weight += p->area * lobe_weight(l, cosine);
}

// The last level has a roughness of 1, at which the lobe is a cosine and so serves for diffuse
// light too. surroundings.glsl knows how the roughness falls from there.
bool clip_blur_panorama(clip_panorama panorama, clip_vec4 *levels) {
    patch *tree = calloc(patch_at(LEAVES, 6, 0, 0), sizeof *tree);
    if (!tree) {
        return false;
    }
    fill_leaves(panorama, tree);
    fill_branches(tree);
    for (uint32_t side = CLIP_SHARPEST_BLUR; side >= CLIP_ROUGHEST_BLUR; side /= 2) {
        const float alpha = powf((float)CLIP_ROUGHEST_BLUR / (float)side, 1.5f);
        for (uint32_t i = 0; i < 6 * side * side; i++) {
            const uint32_t x = i % side, y = i / side % side;
            const clip_vec3 axis =
                clip_cube_direction(i / side / side, (float)x + 0.5f, (float)y + 0.5f, side);
            lobe l = {tree, clip_vec3_normalize(axis), alpha, .coarsest = alpha > 0.25f ? 8 : 1};
            for (size_t face = 0; face < 6; face++) {
                gather(&l, 1, face, 0, 0);
            }
            *levels++ = clip_point(clip_vec3_scale(l.light, 1 / l.weight));
        }
    }
    free(tree);
    return true;
}
