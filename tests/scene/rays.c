// Rays through the trees, against a plain search of every triangle in world space.
#include "support/check.h"

#include <clipspace/math/math.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>

#include <stdlib.h>

enum { NODES = 300 };

static uint32_t seed = 1;

static float within(float reach) {
    seed = seed * 1664525 + 1013904223;
    return reach * ((float)(seed >> 8) / (1 << 23) - 1);
}

static clip_vec3 random_point(float reach) {
    const float x = within(reach), y = within(reach), z = within(reach);
    return clip_v3(x, y, z);
}

static clip_transform random_transform(float reach) {
    clip_transform t = {.translation = random_point(reach)};
    t.rotation = clip_quat_axis_angle(random_point(1), 2);
    t.scale = clip_vec3_add(random_point(0.5f), clip_v3(1.5f, 1.5f, 1.5f));
    t.scale.x *= within(1) < 0 ? -1 : 1;
    return t;
}

// Where the ray crosses the triangle's plane, and whether that is inside all three edges.
static void try_triangle(clip_ray ray, const clip_vec3 p[3], bool mirrored, clip_node node,
                         clip_scene_hit *nearest) {
    const clip_vec3 normal =
        clip_vec3_normalize(clip_vec3_cross(clip_vec3_sub(p[1], p[0]), clip_vec3_sub(p[2], p[0])));
    const float approach = clip_vec3_dot(normal, ray.direction);
    const float t = clip_vec3_dot(normal, clip_vec3_sub(p[0], ray.origin)) / approach;
    bool hit = t > 0 && (approach < 0) != mirrored && (!nearest->node.id || t < nearest->distance);
    for (int i = 0; hit && i < 3; i++) {
        const clip_vec3 inwards = clip_vec3_cross(normal, clip_vec3_sub(p[(i + 1) % 3], p[i]));
        hit = clip_vec3_dot(inwards, clip_vec3_sub(clip_ray_at(ray, t), p[i])) >= 0;
    }
    if (hit) {
        *nearest = (clip_scene_hit){node, t, .normal = clip_vec3_scale(normal, mirrored ? -1 : 1)};
    }
}

static clip_scene_hit search_all(clip_scene *scene, clip_ray ray, uint8_t layers) {
    clip_scene_hit nearest = {0};
    for (clip_node node = {0}; (node = clip_node_next(scene, node)).id;) {
        clip_node_desc desc;
        clip_mesh_desc mesh;
        assert_true(clip_node_get(scene, node, &desc, NULL));
        assert_true(clip_mesh_get(scene, desc.mesh, &mesh, NULL));
        const clip_mat4 world = clip_node_world_matrix(scene, node);
        const bool mirrored = clip_mat4_determinant(world) < 0;
        for (uint32_t i = 0; (desc.layers & layers) && i < mesh.index_count; i += 3) {
            clip_vec3 corners[3];
            for (uint32_t k = 0; k < 3; k++) {
                corners[k] = clip_mat4_mul_point(world, mesh.positions[mesh.indices[i + k]]);
            }
            try_triangle(ray, corners, mirrored, node, &nearest);
        }
    }
    return nearest;
}

TEST(rays_find_what_a_plain_search_finds_while_nodes_move) {
    clip_scene *scene = clip_scene_create(NULL);
    const clip_mesh meshes[] = {clip_mesh_add_shape(scene, CLIP_SHAPE_TORUS, 12, NULL),
                                clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL)};
    clip_node nodes[NODES];
    for (int i = 0; i < NODES; i++) {
        const clip_node_desc desc = {.parent = i % 5 == 4 ? nodes[i - 1] : (clip_node){0},
                                     .transform = random_transform(i % 5 == 4 ? 2 : 8),
                                     .mesh = meshes[i % 2],
                                     .layers = i % 3 ? 1 : 2};
        nodes[i] = clip_node_add(scene, &desc, NULL);
    }
    // One far away puts all the others in a single cell of the tree's first grid.
    clip_node_add(scene, &(clip_node_desc){.transform.translation.x = 1e6f, .mesh = meshes[1]}, 0);
    int hits = 0;
    for (int i = 0; i < 300; i++) {
        assert_true(clip_node_set_transform(scene, nodes[i * 7 % NODES], random_transform(8), 0));
        clip_ray ray = {.origin = random_point(10)};
        ray.direction = i % 4 ? clip_vec3_sub(random_point(4), ray.origin) : clip_v3(0, -2, -0.0f);
        const uint8_t layers = (uint8_t)(1 + i % 3);
        const clip_scene_hit hit = clip_scene_raycast(scene, ray, layers);
        const clip_scene_hit expected = search_all(scene, ray, layers);
        assert_int_equal(hit.node.id, expected.node.id);
        assert_near(hit.distance, expected.distance, 1e-4);
        assert_near(clip_vec3_distance(hit.normal, expected.normal), 0, 1e-3);
        hits += hit.node.id != 0;
    }
    assert_in_range(hits, 150, 290);
    clip_scene_destroy(scene);
}

// A flat grid puts every box's faces on the rays' paths.
TEST(no_ray_slips_between_the_boxes_of_a_grid) {
    enum { SIDE = 24 };
    static clip_vec3 positions[SIDE * SIDE * 6];
    for (int i = 0; i < SIDE * SIDE * 6; i++) {
        static const int corners[6][2] = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}};
        const int x = i / 6 % SIDE + corners[i % 6][0], z = i / 6 / SIDE + corners[i % 6][1];
        positions[i] = clip_v3((float)x, 0, (float)z);
    }
    clip_scene *scene = clip_scene_create(NULL);
    const clip_mesh_desc grid = {.vertex_count = SIDE * SIDE * 6, .positions = positions};
    clip_node_add(scene, &(clip_node_desc){.mesh = clip_mesh_add(scene, &grid, NULL)}, NULL);
    for (int i = 0; i < SIDE * SIDE * 6; i++) {
        const clip_ray down = {clip_vec3_add(positions[i], clip_v3(0, 3, 0)), {0, -1, 0}};
        const clip_ray slanted = {{7, 5, 9}, clip_vec3_sub(positions[i], clip_v3(7, 5, 9))};
        assert_near(clip_scene_raycast(scene, down, 0).distance, 3, 0);
        assert_near(clip_scene_raycast(scene, slanted, 0).distance, 1, 1e-6);
    }
    clip_scene_destroy(scene);
}

TEST(the_normal_of_a_two_sided_triangle_faces_the_ray) {
    clip_scene *scene = clip_scene_create(NULL);
    assert_int_equal(clip_scene_raycast(scene, (clip_ray){.direction.y = 1}, 0).node.id, 0);
    clip_material_desc both = clip_material_plain(clip_v3(1, 1, 1));
    both.double_sided = true;
    const clip_node_desc desc = {.mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_SQUARE, 0, NULL),
                                 .material = clip_material_add(scene, &both, NULL)};
    clip_node_add(scene, &desc, NULL);
    assert_near(clip_scene_raycast(scene, (clip_ray){{0, 1, 0}, {0, -1, 0}}, 0).normal.y, 1, 0);
    assert_near(clip_scene_raycast(scene, (clip_ray){{0, -1, 0}, {0, 1, 0}}, 0).normal.y, -1, 0);
    assert_int_equal(clip_scene_raycast(scene, (clip_ray){{0, NAN, 0}, {0, 1, 0}}, 0).node.id, 0);
    assert_int_equal(clip_scene_raycast(scene, (clip_ray){0}, 0).node.id, 0);
    clip_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rays_find_what_a_plain_search_finds_while_nodes_move),
        cmocka_unit_test(no_ray_slips_between_the_boxes_of_a_grid),
        cmocka_unit_test(the_normal_of_a_two_sided_triangle_faces_the_ray),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
