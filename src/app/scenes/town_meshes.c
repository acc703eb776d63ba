#include "scenes/town_meshes.h"

#include <stdlib.h>

enum { MOST_VERTICES = 8192, WHITE = 0xF2EFE6 };

// A mesh while it is put together from quadrilaterals.
typedef struct draft {
    uint32_t vertex_count, index_count;
    clip_vec3 positions[MOST_VERTICES], normals[MOST_VERTICES];
    clip_color colors[MOST_VERTICES];
    uint32_t indices[6 * MOST_VERTICES];
    clip_quat turn; // Applied to all that is added.
} draft;

static draft *begin(scene_builder *builder) {
    draft *d = malloc(sizeof *d);
    if (!d) {
        clip_fail(first_error(builder), CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a mesh");
        return NULL;
    }
    d->vertex_count = d->index_count = 0;
    d->turn = clip_quat_identity();
    return d;
}

static clip_mesh finish(scene_builder *builder, draft *d) {
    const clip_mesh_desc desc = {.vertex_count = d->vertex_count,
                                 .positions = d->positions,
                                 .normals = d->normals,
                                 .colors = d->colors,
                                 .index_count = d->index_count,
                                 .indices = d->indices};
    const clip_mesh mesh = clip_mesh_add(builder->scene, &desc, first_error(builder));
    free(d);
    return mesh;
}

static void face_side(draft *d, int side) {
    d->turn = clip_quat_axis_angle(clip_v3(0, 1, 0), side * CLIP_PI / 2);
}

static void add_vertex(draft *d, clip_vec3 position, clip_vec3 normal, uint32_t rgb) {
    d->positions[d->vertex_count] = clip_quat_rotate(d->turn, position);
    d->normals[d->vertex_count] = clip_quat_rotate(d->turn, normal);
    d->colors[d->vertex_count++] = hex_color(rgb, 1);
}

static void join(draft *d, uint32_t a, uint32_t b, uint32_t c, uint32_t e) {
    const uint32_t corners[] = {a, b, c, a, c, e};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        d->indices[d->index_count++] = corners[i];
    }
}

static void add_quad(draft *d, const clip_vec3 corners[4], uint32_t rgb) {
    const clip_vec3 normal = clip_vec3_normalize(clip_vec3_cross(
        clip_vec3_sub(corners[2], corners[0]), clip_vec3_sub(corners[3], corners[1])));
    const uint32_t first = d->vertex_count;
    for (int i = 0; i < 4; i++) {
        add_vertex(d, corners[i], normal, rgb);
    }
    join(d, first, first + 1, first + 2, first + 3);
}

// A rectangle that faces +Z, from the middle of its lower edge.
static void add_panel(draft *d, clip_vec3 foot, float width, float height, uint32_t rgb) {
    const float left = foot.x - width / 2, right = left + width, top = foot.y + height, z = foot.z;
    add_quad(d,
             (clip_vec3[]){{left, foot.y, z}, {right, foot.y, z}, {right, top, z}, {left, top, z}},
             rgb);
}

// A rectangle that faces up.
static void add_patch(draft *d, clip_vec3 middle, float width, float depth, uint32_t rgb) {
    const float x = middle.x - width / 2, y = middle.y, z = middle.z - depth / 2;
    add_quad(
        d,
        (clip_vec3[]){{x, y, z}, {x, y, z + depth}, {x + width, y, z + depth}, {x + width, y, z}},
        rgb);
}

// A box that stands on `foot`, and whose top is `taper` times as wide as its bottom.
static void add_block(draft *d, clip_vec3 foot, clip_vec3 size, float taper, uint32_t rgb) {
    static const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    for (int face = 0; face < 6; face++) {
        clip_vec3 corners[4];
        for (int i = 0; i < 4; i++) {
            const int corner = faces[face][i];
            const float half = corner & 2 ? taper / 2 : 0.5f;
            corners[i] = clip_vec3_add(foot, clip_v3(size.x * (corner & 1 ? half : -half),
                                                     corner & 2 ? size.y : 0,
                                                     size.z * (corner & 4 ? half : -half)));
        }
        add_quad(d, corners, rgb);
    }
}

static void add_ball(draft *d, clip_vec3 middle, clip_vec3 radii, uint32_t steps, uint32_t rgb) {
    const uint32_t first = d->vertex_count, rings = steps * 2 / 3;
    for (uint32_t ring = 0; ring <= rings; ring++) {
        for (uint32_t i = 0; i < steps; i++) {
            const double down = CLIP_PI * ring / rings, around = 2 * CLIP_PI * i / steps;
            const clip_vec3 n = {(float)(sin(down) * cos(around)), (float)cos(down),
                                 (float)(sin(down) * sin(around))};
            add_vertex(d, clip_vec3_add(middle, clip_vec3_mul(n, radii)),
                       clip_vec3_normalize(clip_v3(n.x / radii.x, n.y / radii.y, n.z / radii.z)),
                       rgb);
            const uint32_t a = first + ring * steps + i, b = a - i + (i + 1) % steps;
            if (ring < rings) {
                join(d, a, b, b + steps, a + steps);
            }
        }
    }
}

// A shop front below, and rows of windows above it.
static void add_front(draft *walls, draft *panes, uint32_t floors, uint32_t columns,
                      uint32_t trim) {
    const float wall = HOUSE_SIDE / 2, step = (HOUSE_SIDE - 1) / (float)columns;
    for (uint32_t column = 0; column < columns; column++) {
        const float x = ((float)column - (float)(columns - 1) / 2) * step;
        const bool door = column == 1;
        add_panel(door ? walls : panes, clip_v3(x, door ? 0 : 0.8f, wall + 0.16f),
                  door ? 1.4f : step - 0.9f, door ? 2.7f : 1.9f, door ? 0x4A2F20 : 0x48627A);
        for (uint32_t floor = 1; floor < floors; floor++) {
            const float y = 3 * (float)floor + 1.2f;
            const uint32_t glass = (floor * 5 + column * 3 + floors) % 7 < 2 ? 0x8FB0CC : 0x3E5873;
            add_panel(walls, clip_v3(x, y - 0.12f, wall + 0.06f), 1.6f, 1.84f, WHITE);
            add_panel(panes, clip_v3(x - 0.35f, y, wall + 0.12f), 0.62f, 1.6f, glass);
            add_panel(panes, clip_v3(x + 0.35f, y, wall + 0.12f), 0.62f, 1.6f, glass);
        }
    }
    add_block(walls, clip_v3(0, 2.85f, wall + 0.3f), clip_v3(HOUSE_SIDE - 1.6f, 0.3f, 0.9f), 0.98f,
              trim);
}

house_meshes add_house_meshes(scene_builder *builder, uint32_t kind) {
    static const uint32_t plaster[] = {0xE8D5B0, 0xD9A066, 0xC4745A, 0xEDE3D0,
                                       0xA9BFB0, 0xE3B7A0, 0xB4C2D2, 0xE6C878};
    static const uint32_t tiles[] = {0xB0553A, 0x565C6A, 0x9A4A38};
    draft *walls = begin(builder), *panes = begin(builder);
    if (!walls || !panes) {
        free(walls);
        free(panes);
        return (house_meshes){{0}, {0}};
    }
    const uint32_t floors = 3 + kind % 5;
    const float side = HOUSE_SIDE, eaves = 3 * (float)floors + 0.6f, top = eaves + 0.4f;
    add_block(walls, clip_v3(0, 0, 0), clip_v3(side, eaves, side), 1, plaster[kind % 8]);
    add_block(walls, clip_v3(0, 0, 0), clip_v3(side + 0.2f, 3.4f, side + 0.2f), 1, 0xB8B0A2);
    add_block(walls, clip_v3(0, eaves, 0), clip_v3(side + 0.4f, 0.4f, side + 0.4f), 1.02f, WHITE);
    add_block(walls, clip_v3(0, top, 0), clip_v3(side + 0.3f, 3.2f, side + 0.3f),
              kind % 3 == 1 ? 0.75f : 0.2f, tiles[kind % 3]);
    add_block(walls, clip_v3(3, top, 2), clip_v3(0.9f, 4.2f, 1.5f), 1, 0x8A6450);
    for (int facing = 0; facing < 4; facing++) {
        face_side(walls, facing);
        face_side(panes, facing);
        add_front(walls, panes, floors, 4 + kind % 2, rainbow_color(kind + (uint32_t)facing));
    }
    const clip_mesh finished_walls = finish(builder, walls);
    return (house_meshes){finished_walls, finish(builder, panes)};
}

clip_mesh add_tree_mesh(scene_builder *builder, uint32_t kind) {
    static const uint32_t greens[] = {0x5E9444, 0x74A648, 0x4C8440, 0x8FB04C};
    draft *d = begin(builder);
    if (!d) {
        return (clip_mesh){0};
    }
    add_block(d, clip_v3(0, 0, 0), clip_v3(0.34f, 3.6f, 0.34f), 0.6f, 0x5C4432);
    add_ball(d, clip_v3(0, 4.8f, 0), clip_v3(1.4f, 1.5f, 1.4f), 14, greens[kind % 4]);
    for (uint32_t i = 0; i < 4; i++) {
        const float angle = 1.6f * (float)i, size = 0.85f + 0.1f * (float)((i + kind) % 3);
        add_ball(d, clip_v3(cosf(angle), 3.1f + size, sinf(angle)), all_axes(size), 10,
                 greens[(kind + i) % 4]);
    }
    return finish(builder, d);
}

clip_mesh add_car_mesh(scene_builder *builder, uint32_t kind) {
    const uint32_t paint = kind < 6 ? rainbow_color(kind) : kind % 2 ? CHALK : SLATE;
    draft *d = begin(builder);
    if (!d) {
        return (clip_mesh){0};
    }
    add_block(d, clip_v3(0, 0.25f, 0), clip_v3(1.75f, 0.62f, 4.2f), 0.96f, paint);
    add_block(d, clip_v3(0, 0.87f, 0.25f), clip_v3(1.62f, 0.48f, 2.5f), 0.76f, 0x2C3A4A);
    add_block(d, clip_v3(0, 1.35f, 0.25f), clip_v3(1.26f, 0.06f, 1.94f), 0.92f, paint);
    for (int i = 0; i < 4; i++) {
        const float x = i & 1 ? 1 : -1, z = i & 2 ? 1 : -1;
        add_ball(d, clip_v3(0.82f * x, 0.33f, 1.3f * z), clip_v3(0.14f, 0.33f, 0.33f), 10,
                 0x1C1C20);
        add_block(d, clip_v3(0.58f * x, 0.6f, 2.05f * z), clip_v3(0.36f, 0.14f, 0.1f), 1,
                  z > 0 ? 0xB01818 : WHITE);
    }
    return finish(builder, d);
}

clip_mesh add_lamp_mesh(scene_builder *builder) {
    draft *d = begin(builder);
    if (!d) {
        return (clip_mesh){0};
    }
    add_block(d, clip_v3(0, 0, 0), clip_v3(0.16f, 4.1f, 0.16f), 0.5f, 0x2A3030);
    add_block(d, clip_v3(0, 4.1f, 0), clip_v3(0.22f, 0.45f, 0.22f), 1.7f, 0xFFF2C8);
    add_block(d, clip_v3(0, 4.55f, 0), clip_v3(0.48f, 0.2f, 0.48f), 0.1f, 0x2A3030);
    return finish(builder, d);
}

clip_mesh add_ground_mesh(scene_builder *builder) {
    draft *d = begin(builder);
    if (!d) {
        return (clip_mesh){0};
    }
    const float edge = TOWN_PITCH / 2;
    add_patch(d, clip_v3(0, 0, 0), TOWN_PITCH, TOWN_PITCH, 0x55575C);
    add_block(d, clip_v3(0, 0, 0), clip_v3(51.6f, 0.14f, 51.6f), 1, 0xB5B0A6);
    for (int side = 0; side < 4; side++) {
        face_side(d, side);
        for (int i = -3; i <= 3; i++) {
            add_patch(d, clip_v3(6 * (float)i, 0.02f, edge - 0.04f), 2.6f, 0.08f, WHITE);
        }
        for (int i = 0; i < 8; i++) {
            add_patch(d, clip_v3(i & 1 ? 23.5f : -23.5f, 0.02f, edge - 0.5f - (float)(i >> 1)),
                      2.8f, 0.5f, WHITE);
        }
    }
    return finish(builder, d);
}
