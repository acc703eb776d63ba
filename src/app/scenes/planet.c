// One mesh and one texture cover the planet from the site outwards. Both are laid out by bearing
// and by the logarithm of the distance, so their cells look equally large from the site at any
// range. Distance is measured on the stereographic map, which keeps the cells square all round the
// globe.
#include "scenes/planet.h"

#include <stdlib.h>

enum { COLUMNS = 128, ROWS = 416, TEXELS_PER_CELL = 6 };

static const double INNERMOST = 0.4, TURNS_OUTWARDS = (double)ROWS / COLUMNS;

static double distance_at(double v) {
    return INNERMOST * exp(2 * CLIP_PI * TURNS_OUTWARDS * v);
}

static double v_at(double distance) {
    return log(distance / INNERMOST) / (2 * CLIP_PI * TURNS_OUTWARDS);
}

float hashed_fraction(uint32_t a, uint32_t b) {
    uint32_t bits = a * 0x9E3779B1u ^ b * 0x85EBCA77u;
    bits = (bits ^ bits >> 15) * 0x2C1B3C6Du;
    bits = (bits ^ bits >> 13) * 0x297A2D39u;
    return (float)(bits >> 8) / (1 << 24);
}

static float ramp(float value, float from, float to) {
    const float t = clip_clamp((value - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

// Smooth hills from -0.5 to 0.5, `cells` to a turn.
static float noise(float u, float v, uint32_t cells, uint32_t seed) {
    const float x = u * (float)cells, y = v * (float)(TURNS_OUTWARDS * cells);
    const uint32_t column = (uint32_t)x, row = (uint32_t)y + seed * cells;
    const uint32_t left = column < cells ? column : 0, right = left + 1 < cells ? left + 1 : 0;
    const float across = ramp(x - (float)column, 0, 1), down = ramp(y - (float)(uint32_t)y, 0, 1);
    return clip_lerp(
               clip_lerp(hashed_fraction(left, row), hashed_fraction(right, row), across),
               clip_lerp(hashed_fraction(left, row + 1), hashed_fraction(right, row + 1), across),
               down) -
           0.5f;
}

static float fractal(float u, float v, uint32_t cells, uint32_t finest, uint32_t seed) {
    float sum = 0, weight = 0.6f;
    for (; cells <= finest; cells = 2 * cells + 1) {
        sum += weight * noise(u, v, cells, seed);
        weight *= 0.56f;
    }
    return sum;
}

// What the land is like at one distance: a meadow, then lakes, mountains, and at last continents.
typedef struct belt {
    float roughness, lift; // Of the elevation, which is above 0 on land.
    float relief;          // Metres for each unit of elevation.
    float cloud, ice;
} belt;

static belt belt_at(double v) {
    const double distance = distance_at(v);
    const float power = (float)log10(distance);
    const float mountains = ramp(power, 3.2f, 3.7f) - ramp(power, 4.2f, 4.9f);
    return (belt){
        .roughness = 0.25f + 0.75f * ramp(power, 1.4f, 2),
        .lift = 0.2f - 0.22f * ramp(power, 1.55f, 2.1f) + 0.42f * mountains +
                0.08f * (ramp(power, 4.2f, 4.9f) - 1.3f * ramp(power, 6, 6.7f)),
        .relief = (float)fmin(distance * (0.1 * ramp(power, 1.4f, 2) + 0.17 * mountains),
                              2000 + 2200 * mountains),
        .cloud = ramp(power, 5.3f, 6.2f),
        .ice = ramp(power, 7.55f, 7.75f),
    };
}

static float elevation(const belt *b, float u, float v, uint32_t finest) {
    return b->lift + b->roughness * fractal(u, v, 7, finest, 11);
}

// The sphere is written so that nothing large is subtracted near the site.
static clip_vec3 ground_point(void *user, float u, float v) {
    (void)user;
    const belt b = belt_at(v);
    const double height = b.relief * fmaxf(elevation(&b, u, v, COLUMNS / 2), 0);
    const double angle = v < 1 ? 2 * atan(distance_at(v) / (2 * PLANET_RADIUS)) : CLIP_PI;
    const double out = (PLANET_RADIUS + height) * sin(angle), bearing = 2 * CLIP_PI * fmodf(u, 1);
    const double drop = 2 * PLANET_RADIUS * sin(angle / 2) * sin(angle / 2);
    return clip_v3((float)(out * sin(bearing)), (float)(height * cos(angle) - drop),
                   (float)(out * cos(bearing)));
}

clip_vec3 planet_ground(double bearing, double distance) {
    return ground_point(NULL, (float)bearing, (float)v_at(distance));
}

static float woods(float u, float v) {
    return fractal(u, v, 17, 72, 23);
}

bool planet_is_wooded(double bearing, double distance) {
    const float u = (float)bearing, v = (float)v_at(distance);
    const belt b = belt_at(v);
    return elevation(&b, u, v, COLUMNS / 2) > 0.06f && woods(u, v) > 0;
}

static clip_vec3 towards(clip_vec3 color, uint32_t rgb, float share) {
    const clip_vec3 other = {(float)(rgb >> 16), (float)(rgb >> 8 & 255), (float)(rgb & 255)};
    return clip_vec3_lerp(color, other, share);
}

static clip_color ground_color(const belt *b, float u, float v) {
    const float e = elevation(b, u, v, 256);
    clip_vec3 color = towards(clip_v3(22, 62, 128), 0x3FA3C4, ramp(e, -0.16f, 0.02f));
    if (e > -0.004f) {
        const float height = e * b->relief, patches = woods(u, v);
        clip_vec3 land = towards(clip_v3(222, 206, 150), 0x7DAE52, ramp(e, 0.008f, 0.03f));
        land = towards(land, 0x3F7A42,
                       b->roughness * ramp(patches, -0.1f, 0.12f) * ramp(e, 0.02f, 0.08f));
        land = towards(land, 0x8C8274, ramp(height + 900 * patches, 450, 950));
        land = towards(land, 0xF6F8FC, ramp(height - 900 * patches, 1350, 1500));
        color = clip_vec3_lerp(color, land, ramp(e, -0.004f, 0.004f));
    }
    if (b->cloud > 0) {
        const float cloud = b->cloud * 0.9f * ramp(fractal(u, v, 13, 256, 37), 0.06f, 0.3f);
        color = towards(color, 0xFFFFFF, fmaxf(cloud, ramp(b->ice + e, 0.5f, 0.6f) * b->ice));
    }
    return (clip_color){(uint8_t)color.x, (uint8_t)color.y, (uint8_t)color.z, 255};
}

static clip_texture add_ground_texture(scene_builder *builder) {
    enum { WIDTH = COLUMNS * TEXELS_PER_CELL, HEIGHT = ROWS * TEXELS_PER_CELL };
    clip_color *pixels = malloc(sizeof *pixels * WIDTH * HEIGHT);
    if (!pixels) {
        clip_fail(first_error(builder), CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a texture");
        return (clip_texture){0};
    }
    for (int y = 0; y < HEIGHT; y++) {
        const float v = ((float)y + 0.5f) / HEIGHT;
        const belt b = belt_at(v);
        for (int x = 0; x < WIDTH; x++) {
            pixels[y * WIDTH + x] = ground_color(&b, ((float)x + 0.5f) / WIDTH, v);
        }
    }
    const clip_texture_desc desc = {.width = WIDTH, .height = HEIGHT, .pixels = pixels};
    const clip_texture texture = clip_texture_add(builder->scene, &desc, first_error(builder));
    free(pixels);
    return texture;
}

void add_planet(scene_builder *builder, clip_node site) {
    clip_material_desc ground = describe_material(0xFFFFFF, 0, 1);
    ground.maps[CLIP_MAP_BASE_COLOR] =
        (clip_map){add_ground_texture(builder), .sampler.wrap_v = CLIP_WRAP_CLAMP};
    const clip_node_desc desc = {.name = "planet",
                                 .parent = site,
                                 .mesh = clip_mesh_add_surface(builder->scene, ground_point, NULL,
                                                               COLUMNS, ROWS, first_error(builder)),
                                 .material = add_material(builder, ground)};
    clip_node_add(builder->scene, &desc, first_error(builder));
}
