// Skins and morph targets in a scene, against skinning in doubles and against worked values.
#include "support/check.h"
#include "worm.h"

#include <clipspace/math/math.h>

#include <string.h>

static worm w;

static int add_worm(void **state) {
    (void)state;
    worm_add(&w, clip_scene_create(NULL));
    return 0;
}

static int destroy_scene(void **state) {
    (void)state;
    clip_scene_destroy(w.scene);
    return 0;
}

static void assert_at(clip_vec3 actual, double x, double y, double z) {
    assert_near(actual.x, x, 2e-4);
    assert_near(actual.y, y, 2e-4);
    assert_near(actual.z, z, 2e-4);
}

// The node has the worm's last pose, moved along Z, and its bounds hold it closely.
static void assert_posed(clip_node node, double shift_z) {
    clip_vec3 actual[VERTICES];
    assert_true(clip_node_world_vertices(w.scene, node, 0, VERTICES, actual, NULL));
    clip_box tight = clip_box_empty();
    for (int i = 0; i < VERTICES; i++) {
        assert_at(actual[i], w.positions[i][0], w.positions[i][1], w.positions[i][2] + shift_z);
        tight = clip_box_add_point(tight, actual[i]);
    }
    const clip_box bounds = clip_node_bounds(w.scene, node), both = clip_box_union(bounds, tight);
    assert_at(both.min, bounds.min.x, bounds.min.y, bounds.min.z);
    assert_at(both.max, bounds.max.x, bounds.max.y, bounds.max.z);
    assert_true(clip_vec3_length(clip_box_size(bounds)) <
                2 * clip_vec3_length(clip_box_size(tight)));
}

static void move(clip_node node, float x, float y, float z) {
    assert_true(
        clip_node_set_transform(w.scene, node, (clip_transform){.translation = {x, y, z}}, NULL));
}

static void assert_rays_agree(clip_scene *twin, float x) {
    int hits = 0;
    for (int i = 0; i < 1600; i++) {
        const int row = i / 40;
        const clip_ray ray = {{x - 3 + 0.1503f * (float)(i % 40), 0.0801f * (float)row, 9},
                              {0, 0, -1}};
        const clip_scene_hit hit = clip_scene_raycast(w.scene, ray, 0);
        const clip_scene_hit expected = clip_scene_raycast(twin, ray, 0);
        assert_int_equal(hit.node.id, expected.node.id ? w.node.id : 0);
        if (hit.node.id) {
            assert_near(hit.distance, expected.distance, 5e-3);
            assert_near(clip_vec3_dot(hit.normal, expected.normal), 1, 1e-3);
            assert_at(hit.local, hit.world.x - 5, hit.world.y - 6, hit.world.z - 7);
            hits++;
        }
    }
    assert_true(hits > 60);
}

TEST(vertices_bounds_and_rays_follow_each_pose) {
    static const struct {
        double phase, scale, shift;
    } poses[] = {{0, 1, 0}, {1.3, 1.5, 20}, {4, -1, -9}};
    for (int i = 0; i < 3; i++) {
        worm_pose(&w, poses[i].phase, poses[i].scale, poses[i].shift);
        clip_scene *twin = clip_scene_create(NULL);
        worm_add_twin(&w, twin, poses[i].scale < 0);
        assert_rays_agree(twin, (float)poses[i].shift);
        assert_posed(w.node, 0);
        const clip_box exact = clip_scene_exact_bounds(w.scene),
                       want = clip_scene_exact_bounds(twin);
        assert_at(exact.min, want.min.x, want.min.y, want.min.z);
        assert_at(exact.max, want.max.x, want.max.y, want.max.z);
        assert_near(clip_scene_bounds(w.scene).max.x, clip_node_bounds(w.scene, w.node).max.x, 0);
        clip_scene_destroy(twin);
    }
}

TEST(a_copy_follows_the_joints_that_were_copied_with_it) {
    worm_pose(&w, 1, 1, 0);
    const clip_node whole = clip_node_copy(w.scene, w.root, (clip_node){0}, NULL);
    const clip_node alone = clip_node_copy(w.scene, w.node, (clip_node){0}, NULL);
    move(whole, 0, 0, 10);
    move(w.root, 0, 0, -4);
    assert_posed(clip_node_find(w.scene, whole, "worm"), 10);
    assert_posed(alone, -4);
    assert_true(clip_node_remove(w.scene, w.root, NULL));
    assert_posed(clip_node_find(w.scene, whole, "worm"), 10);
}

TEST(one_skeleton_poses_a_crowd) {
    worm_pose(&w, 2, 1, 0);
    const clip_node other = clip_node_copy(w.scene, w.node, (clip_node){0}, NULL);
    clip_pose pose;
    assert_true(clip_node_get_pose(w.scene, other, &pose, NULL));
    pose.skin.relative_to = w.root;
    assert_true(clip_node_set_skin(w.scene, other, &pose.skin, NULL));
    move(other, 0, 0, 3);
    move(w.root, 0, 0, -8);
    assert_posed(other, 3);
    assert_posed(w.node, -8);
}

static const clip_vec3 CORNERS[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};

static clip_mesh_desc triangle(const clip_influence *influences, uint32_t count) {
    return (clip_mesh_desc){CLIP_TRIANGLES, 3, CORNERS, .influences = influences,
                            .influence_count = count};
}

static void assert_corners_at_depths(clip_node node, double a, double b, double c) {
    clip_vec3 at[3];
    assert_true(clip_node_world_vertices(w.scene, node, 0, 3, at, NULL));
    assert_at(at[0], 0, 0, a);
    assert_at(at[1], 1, 0, b);
    assert_at(at[2], 0, 1, c);
    assert_near(clip_node_bounds(w.scene, node).max.z, fmax(a, fmax(b, c)), 1e-5);
}

TEST(what_no_joint_holds_goes_with_the_node) {
    const clip_mesh_desc desc = triangle((clip_influence[]){{0, 0, 2}, {1, 9, 1}, {2, 0, 0}}, 3);
    const clip_mesh mesh = clip_mesh_add(w.scene, &desc, NULL);
    const clip_node node = clip_node_add(w.scene, &(clip_node_desc){.mesh = mesh}, NULL);
    const clip_joint joint = {clip_node_add(w.scene, &(clip_node_desc){0}, NULL),
                              clip_mat4_identity()};
    const clip_skin skin = {&joint, .joint_count = 1};
    move(node, 0, 0, 2);
    assert_corners_at_depths(node, 2, 2, 2);
    assert_true(clip_node_set_skin(w.scene, node, &skin, NULL));
    move(joint.node, 0, 0, 7);
    assert_corners_at_depths(node, 7, 2, 2);
    assert_true(clip_node_set_skin(w.scene, node, NULL, NULL));
    assert_corners_at_depths(node, 2, 2, 2);

    assert_true(clip_node_set_skin(w.scene, node, &skin, NULL));
    const clip_mesh_desc lifted = {.vertex_count = 1, .positions = &(clip_vec3){0, 0, 1}};
    assert_true(clip_mesh_update(w.scene, mesh, 0, &lifted, NULL));
    assert_corners_at_depths(node, 8, 2, 2);
    assert_true(clip_node_remove(w.scene, joint.node, NULL));
    move(clip_node_add(w.scene, &(clip_node_desc){0}, NULL), 0, 0,
         50); // It takes the joint's slot.
    assert_corners_at_depths(node, 3, 2, 2);
}

static void assert_refused(bool ok, const clip_error *error, const char *words) {
    assert_false(ok);
    assert_non_null(strstr(error->message, words));
}

TEST(bad_arguments_are_refused_and_change_nothing) {
    clip_error e;
    const clip_influence bad[] = {{3, 0, 1}, {0, CLIP_MAX_JOINTS, 1}, {0, 0, -1}, {0, 0, NAN}};
    for (int i = 0; i < 4; i++) {
        const clip_mesh_desc desc = triangle(&bad[i], 1);
        assert_refused(clip_mesh_add(w.scene, &desc, &e).id, &e, "influence 0");
    }
    clip_mesh_desc desc = triangle(NULL, 0);
    desc.morph_offset_count = 1;
    assert_refused(clip_mesh_add(w.scene, &desc, &e).id, &e, "null");
    desc.morph_offsets = &(clip_morph_offset){.position.x = INFINITY};
    assert_refused(clip_mesh_add(w.scene, &desc, &e).id, &e, "morph offset 0");
    assert_int_equal(clip_scene_count(w.scene).meshes, 1);

    worm_pose(&w, 1, 1, 0);
    clip_joint joint = {{12345}, clip_mat4_identity()};
    const clip_skin skin = {&joint, .joint_count = 1};
    assert_refused(clip_node_set_skin(w.scene, w.node, &skin, &e), &e, "stale");
    joint = (clip_joint){w.root, {{{NAN}}}};
    assert_refused(clip_node_set_skin(w.scene, w.node, &skin, &e), &e, "not finite");
    assert_refused(clip_node_set_weights(w.scene, w.node, &(float){NAN}, 1, &e), &e, "not finite");
    assert_refused(clip_node_world_vertices(w.scene, w.node, VERTICES, 1, &(clip_vec3){0}, &e), &e,
                   "the node shows 400");
    assert_posed(w.node, 0);
}

#define WITH_WORM(test) cmocka_unit_test_setup_teardown(test, add_worm, destroy_scene)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_WORM(vertices_bounds_and_rays_follow_each_pose),
        WITH_WORM(a_copy_follows_the_joints_that_were_copied_with_it),
        WITH_WORM(one_skeleton_poses_a_crowd),
        WITH_WORM(what_no_joint_holds_goes_with_the_node),
        WITH_WORM(bad_arguments_are_refused_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
