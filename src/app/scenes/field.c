// The camera floats among any number of objects, a tenth of them moving. However many there are, it
// sees about the same 700 before the fog closes in, so a frame should take about the same time.
#include "scenes/scene_builder.h"

#include <stdlib.h>

enum { DEFAULT_COUNT = 20000, MESHES = 6, MOST_TRIANGLES = 1000, PHASES = 64, CHUNK = 256 };

static const float SPACING = 8;

// From 0 to 1; always the same for the same object and purpose.
static float chance(uint32_t object, uint32_t purpose) {
    uint32_t bits = (object * 8 + purpose) * 0x9E3779B1u;
    bits = (bits ^ bits >> 15) * 0x85EBCA6Bu;
    return (float)((bits ^ bits >> 13) >> 8) / (float)(1 << 24);
}

// A ball with `lobes` ridges from pole to pole, narrowing towards the top.
static clip_vec3 gourd_point(void *user, float u, float v) {
    const double lobes = *(const double *)user, around = 2 * CLIP_PI * fmodf(u, 1);
    const double radius =
        v < 1 ? sin(CLIP_PI * v) * (0.3 + 0.2 * v + 0.04 * cos(lobes * around)) : 0;
    return clip_v3((float)(-radius * sin(around)), (float)(0.5 * cos(CLIP_PI * v)),
                   (float)(-radius * cos(around)));
}

// With no texture to wrap it needs no seams, and without them it simplifies much further.
static clip_mesh seamless(scene_builder *builder, clip_mesh mesh) {
    clip_mesh_desc desc;
    uint32_t indices[3 * MOST_TRIANGLES];
    if (!clip_mesh_get(builder->scene, mesh, &desc, first_error(builder))) {
        return mesh;
    }
    for (uint32_t i = 0; i < desc.index_count; i++) {
        indices[i] = 0;
        while (clip_vec3_distance(desc.positions[indices[i]], desc.positions[desc.indices[i]]) >
               1e-5f) {
            indices[i]++;
        }
    }
    // Vertices that are no longer used are moved away, or the simplifier would still see seams.
    clip_vec3 positions[MOST_TRIANGLES] = {0};
    for (uint32_t i = 0; i < desc.index_count; i++) {
        positions[indices[i]] = desc.positions[indices[i]];
    }
    desc.positions = positions;
    desc.indices = indices;
    desc.uvs[0] = NULL;
    const clip_mesh joined = clip_mesh_add(builder->scene, &desc, first_error(builder));
    clip_mesh_remove(builder->scene, mesh, first_error(builder));
    return joined;
}

// One to each cell of a cube of cells; most are small and a few are large.
static clip_node_desc describe(uint32_t object, uint32_t side) {
    const uint32_t cell[] = {object % side, object / side % side, object / side / side};
    float place[3];
    for (uint32_t i = 0; i < 3; i++) {
        place[i] =
            ((float)cell[i] - (float)side / 2 + 0.1f + 0.8f * chance(object, 1 + i)) * SPACING;
    }
    const clip_vec3 axis = {chance(object, 4) - 0.5f, 0.3f, chance(object, 3) - 0.5f};
    return (clip_node_desc){
        .transform = {{place[0], place[1], place[2]},
                      clip_quat_axis_angle(axis, 6 * chance(object, 5)),
                      all_axes(0.6f + 2 * powf(chance(object, 0), 8))},
        .tint = hex_color(rainbow_color((uint32_t)(chance(object, 6) * 6)), 1),
    };
}

static void build(scene_builder *builder) {
    const uint32_t count = builder->count ? builder->count : DEFAULT_COUNT,
                   side = (uint32_t)ceil(cbrt(count) - 1e-9);
    double lobes[] = {3, 4, 5};
    clip_mesh meshes[MESHES] = {
        clip_mesh_add_shape(builder->scene, CLIP_SHAPE_SPHERE, 30, first_error(builder)),
        clip_mesh_add_shape(builder->scene, CLIP_SHAPE_TORUS, 30, first_error(builder)),
        add_knot_mesh(builder, 60, 8)};
    for (size_t i = 0; i < COUNT_OF(lobes); i++) {
        meshes[3 + i] = clip_mesh_add_surface(builder->scene, gourd_point, &lobes[i], 36, 14,
                                              first_error(builder));
    }
    for (size_t i = 0; i < MESHES; i++) {
        meshes[i] = seamless(builder, meshes[i]);
    }
    const clip_material paint = add_paint(builder, 0xFFFFFF), metal = add_metal(builder, 0xFFFFFF);

    builder->moving_nodes = malloc((count / 10 + 1) * sizeof *builder->moving_nodes);
    builder->moving_starts = malloc((count / 10 + 1) * sizeof *builder->moving_starts);
    if (!builder->moving_nodes || !builder->moving_starts) {
        clip_fail(first_error(builder), CLIP_ERROR_OUT_OF_MEMORY, "out of memory for %u objects",
                  count);
    }
    // Those that move are added together, and so lie together in memory.
    for (int moving = 1; moving >= 0; moving--) {
        for (uint32_t object = 0; object < count && builder->error.status == CLIP_OK; object++) {
            const bool moves =
                object % 10 == (uint32_t)(chance(object / 10, 5) * 10); // One in each ten.
            if (moves != moving) {
                continue;
            }
            clip_node_desc desc = describe(object, side);
            desc.mesh = meshes[(uint32_t)(chance(object, 7) * MESHES)];
            desc.material = moving ? metal : paint;
            const clip_node node = clip_node_add(builder->scene, &desc, first_error(builder));
            if (moving && builder->moving_nodes && builder->moving_starts) {
                builder->moving_starts[builder->moving_count] = desc.transform;
                builder->moving_nodes[builder->moving_count++] = node;
            }
        }
    }
}

static void pose(scene_builder *builder, double time) {
    float hops[PHASES];
    clip_quat turns[PHASES];
    for (int i = 0; i < PHASES; i++) {
        hops[i] = 1.5f * sine_wave(time + i * 0.37, 5);
        turns[i] = clip_quat_axis_angle(clip_v3(0.4f, 1, 0), time + i);
    }
    for (uint32_t first = 0; first < builder->moving_count; first += CHUNK) {
        const uint32_t count =
            builder->moving_count - first < CHUNK ? builder->moving_count - first : CHUNK;
        clip_transform moved[CHUNK];
        for (uint32_t i = 0; i < count; i++) {
            moved[i] = builder->moving_starts[first + i];
            moved[i].translation.y += hops[i % PHASES];
            moved[i].rotation = turns[i % PHASES];
        }
        clip_nodes_set_transforms(builder->scene, builder->moving_nodes + first, moved, count,
                                  first_error(builder));
    }
}

const scene_spec field_scene = {
    .hint = "Hold the right button and fly with WASD; press O to see from outside what is culled.",
    .camera = {{5, 3, 14}, {0, 0, 0}, {0, 1, 0}, .fov_y = DEGREES(45), .z_near = 0.3, .z_far = 96},
    .lighting = {.background = {20, 24, 38, 255}, .fog_distance = 104},
    .build = build,
    .pose = pose,
};
