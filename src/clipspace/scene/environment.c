// From a panorama to a cube texture. Its sharp levels are made here, and the blurred ones in
// environment_blur.c.
#include "environment.h"
#include "light.h"

#include <clipspace/core/report.h>
#include <clipspace/math/scalar.h>

#include <stdlib.h>

enum { LARGEST_SIDE = 512 };

static clip_vec3 texel_at(clip_panorama panorama, float x, float y) {
    const uint32_t column = (uint32_t)(x + (float)panorama.width) % panorama.width;
    const size_t row = (size_t)clip_clamp(y, 0, (float)panorama.height - 1);
    return panorama.texels[row * panorama.width + column];
}

static clip_vec3 light_from(clip_panorama panorama, clip_vec3 d) {
    const float u = atan2f(d.z, d.x) / (float)(2 * CLIP_PI) + 0.5f;
    const float v = atan2f(sqrtf(d.x * d.x + d.z * d.z), d.y) / (float)CLIP_PI;
    const float x = u * (float)panorama.width - 0.5f, y = v * (float)panorama.height - 0.5f;
    const float left = floorf(x), top = floorf(y);
    clip_vec3 rows[2];
    for (int i = 0; i < 2; i++) {
        rows[i] = clip_vec3_lerp(texel_at(panorama, left, top + (float)i),
                                 texel_at(panorama, left + 1, top + (float)i), x - left);
    }
    return clip_vec3_lerp(rows[0], rows[1], y - top);
}

static void fill_largest_level(clip_panorama panorama, uint32_t side, clip_vec4 *out) {
    const uint32_t taps = panorama.width > 4 * side ? 2 : 1; // Each way.
    const float share = 1 / (float)(taps * taps);
    for (uint32_t i = 0; i < 6 * side * side; i++) {
        const uint32_t x = i % side * taps, y = i / side % side * taps, face = i / side / side;
        clip_vec3 sum = {0};
        for (uint32_t down = 0; down < taps; down++) {
            for (uint32_t across = 0; across < taps; across++) {
                const clip_vec3 direction = clip_cube_direction(
                    face, (float)(x + across) + 0.5f, (float)(y + down) + 0.5f, side * taps);
                sum = clip_vec3_add(sum, clip_vec3_scale(light_from(panorama, direction), share));
            }
        }
        out[i] = clip_point(sum);
    }
}

// The six faces lie one below another, so they are halved as one picture.
static void halve(const clip_vec4 *level, size_t side, clip_vec4 *out) {
    for (size_t y = 0; y < 6 * side; y += 2) {
        for (size_t x = 0; x < side; x += 2) {
            const clip_vec4 *at = &level[y * side + x];
            *out++ = clip_vec4_lerp(clip_vec4_lerp(at[0], at[1], 0.5f),
                                    clip_vec4_lerp(at[side], at[side + 1], 0.5f), 0.5f);
        }
    }
}

static bool check_panorama(clip_panorama panorama, clip_error *error) {
    if (!panorama.texels || panorama.width - 1 >= 32768 || panorama.height - 1 >= 32768) {
        return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                         "a panorama needs texels, and sides from 1 to 32768");
    }
    for (size_t i = 0; i < (size_t)panorama.width * panorama.height; i++) {
        const clip_vec3 t = panorama.texels[i];
        if (!(t.x >= 0 && t.y >= 0 && t.z >= 0 && isfinite(t.x + t.y + t.z))) {
            return clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT,
                             "the panorama's texel %zu is negative or not finite", i);
        }
    }
    return true;
}

clip_texture clip_environment_add(clip_scene *scene, uint32_t width, uint32_t height,
                                  const clip_vec3 *panorama, clip_error *error) {
    const clip_panorama source = {width, height, panorama};
    if (!check_panorama(source, error)) {
        return (clip_texture){0};
    }
    uint32_t side = 2 * CLIP_SHARPEST_BLUR;
    while (4 * side < width && side < LARGEST_SIDE) {
        side *= 2;
    }
    clip_texture_desc cube = {side, side, .format = CLIP_TEXTURE_FLOAT, .cube = true};
    for (uint32_t s = side; s >= CLIP_ROUGHEST_BLUR; s /= 2) {
        cube.level_count++;
    }
    // All the smaller levels together are under a third of the largest.
    clip_vec4 *texels = malloc(sizeof *texels * 8 * side * side), *level = texels;
    if (texels) {
        fill_largest_level(source, side, level);
        for (size_t s = side; s > CLIP_SHARPEST_BLUR; level += 6 * s * s, s /= 2) {
            halve(level, s, level + 6 * s * s);
        }
    }
    cube.floats = texels;
    const bool ok = (texels && clip_blur_panorama(source, level)) ||
                    clip_out_of_memory(error, "an environment");
    const clip_texture texture = ok ? clip_texture_add(scene, &cube, error) : (clip_texture){0};
    free(texels);
    return texture;
}
