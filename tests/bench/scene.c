// bench_scene: what a ray costs as a scene grows a hundredfold. Each line of output is a name, the
// large scene's time, the small one's and their unit, separated by tabs.
#include <clipspace/core/clock.h>
#include <clipspace/math/math.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>

#include <stdio.h>
#include <stdlib.h>

enum { RAYS = 20000, ROUNDS = 5 };

static clip_error error;

static void require(bool ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static float within(float reach) {
    static uint32_t seed = 1;
    seed = seed * 1664525 + 1013904223;
    return reach * ((float)(seed >> 8) / (1 << 23) - 1);
}

// Rays start at some height within `reach` of the middle, and aim at the ground within that too:
// anywhere, which in a wide scene grazes it, or within `range` of below their start.
typedef struct subject {
    clip_scene *scene;
    float reach;
} subject;

// Cubes strewn over the ground, one to each nine square metres.
static subject many_nodes(int count) {
    const subject s = {clip_scene_create(&error), 1.5f * sqrtf((float)count)};
    require(s.scene);
    clip_node_desc desc = {.mesh = clip_mesh_add_shape(s.scene, CLIP_SHAPE_CUBE, 0, &error)};
    for (int i = 0; i < count; i++) {
        desc.transform.translation.x = within(s.reach);
        desc.transform.translation.z = within(s.reach);
        desc.transform.rotation = clip_quat_axis_angle(clip_v3(0, 1, 0), within(3));
        require(clip_node_add(s.scene, &desc, &error).id);
    }
    return s;
}

// Rolling ground of 2 * side * side triangles.
static subject many_triangles(uint32_t side) {
    const subject s = {clip_scene_create(&error), 50};
    clip_vec3 *positions = malloc((size_t)(side + 1) * (side + 1) * sizeof *positions);
    uint32_t *indices = malloc((size_t)side * side * 6 * sizeof *indices);
    require(s.scene && positions && indices);
    for (uint32_t i = 0; i < (side + 1) * (side + 1); i++) {
        const uint32_t row = i / (side + 1), column = i % (side + 1);
        const float x = 100 * (float)column / (float)side - 50;
        const float z = 100 * (float)row / (float)side - 50;
        positions[i] = clip_v3(x, 2 * sinf(x / 5) * cosf(z / 7), z);
    }
    for (uint32_t i = 0; i < side * side * 6; i++) {
        const uint32_t steps[] = {0, side + 1, 1, 1, side + 1, side + 2};
        indices[i] = i / 6 + i / 6 / side + steps[i % 6];
    }
    const clip_mesh_desc mesh = {.vertex_count = (side + 1) * (side + 1),
                                 .positions = positions,
                                 .index_count = side * side * 6,
                                 .indices = indices};
    const clip_node_desc desc = {.mesh = clip_mesh_add(s.scene, &mesh, &error)};
    require(desc.mesh.id && clip_node_add(s.scene, &desc, &error).id);
    free(positions);
    free(indices);
    return s;
}

static double microseconds_a_ray(subject s, float range) {
    const double start = clip_seconds();
    for (int i = 0; i < RAYS; i++) {
        clip_ray ray = {.origin.y = 20};
        ray.origin.x = within(s.reach), ray.origin.z = within(s.reach);
        ray.direction.x = range > 0 ? within(range) : within(s.reach) - ray.origin.x;
        ray.direction.z = range > 0 ? within(range) : within(s.reach) - ray.origin.z;
        ray.direction.y = -ray.origin.y;
        clip_scene_raycast(s.scene, ray, 0);
    }
    return 1e6 * (clip_seconds() - start) / RAYS;
}

// The best round of each, so the first, which builds the trees, does not count.
static void race(const char *name, subject large, subject small, float range) {
    double best[2] = {INFINITY, INFINITY};
    for (int round = 0; round < ROUNDS; round++) {
        best[0] = fmin(best[0], microseconds_a_ray(large, range));
        best[1] = fmin(best[1], microseconds_a_ray(small, range));
    }
    printf("%s\t%f\t%f\tus\n", name, best[0], best[1]);
    clip_scene_destroy(large.scene);
    clip_scene_destroy(small.scene);
}

int main(void) {
    race("ray-nodes", many_nodes(100000), many_nodes(1000), 20);
    race("ray-grazing", many_nodes(100000), many_nodes(1000), 0);
    race("ray-triangles", many_triangles(710), many_triangles(71), 0);
    return EXIT_SUCCESS;
}
