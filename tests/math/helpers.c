// What a user of cglm brings along: its matrices, its float inverse, its box tests and its
// printing.
#include <cglm/cglm.h>

#include "support.h"

#include <string.h>

#define XYZ(v) ((vec3){(v).x, (v).y, (v).z})
#define CORNERS(b) ((vec3[]){{(b).min.x, (b).min.y, (b).min.z}, {(b).max.x, (b).max.y, (b).max.z}})

static clip_mat4 cglm_inverse(clip_mat4 m) {
    mat4 theirs;
    memcpy(theirs, &m, sizeof m);
    glm_mat4_inv(theirs, theirs);
    memcpy(&m, theirs, sizeof m);
    return m;
}

TEST(an_inverted_look_at_decomposes) {
    int rounded = 0;
    for (int i = 0; i < 5 * ROUNDS; i++) {
        const clip_vec3 eye = random_vec3(-500, 500), target = random_vec3(-5, 5);
        const clip_mat4 pose =
            cglm_inverse(clip_look_at(eye, target, clip_v3(0, 1, 0), CLIP_RIGHT_HANDED));
        const clip_decomposition found = clip_mat4_decompose(pose);
        assert_true(found.ok);
        assert_vec3(found.transform.translation, eye, 1e-5);
        rounded += pose.m[3][3] != 1;
    }
    assert_true(rounded > 0);
}

TEST(a_scale_of_zero_loses_nothing_else) {
    for (int i = 0; i < ROUNDS; i++) {
        clip_transform t = random_transform();
        const int kept = i % 7;
        t.scale =
            clip_vec3_mul(random_vec3(-2, 2),
                          clip_v3(kept & 1 ? 1.0f : 0, kept & 2 ? 1.0f : 0, kept & 4 ? 1.0f : 0));
        const clip_decomposition found = clip_mat4_decompose(clip_transform_matrix(t));
        assert_false(found.ok);
        assert_mat4(clip_transform_matrix(found.transform), clip_transform_matrix(t), 2e-6);
        assert_near(clip_quat_dot(found.transform.rotation, found.transform.rotation), 1, 1e-6);
    }
}

static double largest_error(clip_mat4 m, clip_mat4 exact) {
    double error = 0, size = 0;
    for (int i = 0; i < 16; i++) {
        error = fmax(error, fabsf(m.m[i / 4][i % 4] - exact.m[i / 4][i % 4]));
        size = fmax(size, fabsf(exact.m[i / 4][i % 4]));
    }
    return error / size;
}

TEST(the_float_inverse_is_about_as_accurate_as_cglms) {
    double our_digits = 0, their_digits = 0;
    for (int i = 0; i < CASES; i++) {
        const camera c = camera_number(i);
        const clip_mat4 m = i % 2 ? random_mat4() : clip_mat4_mul(c.projection, c.view);
        const clip_mat4 exact = clip_mat4_inverse(m);
        const double error = largest_error(clip_mat4_inverse_fast(m), exact);
        assert_true(error < 1e-3);
        our_digits -= log10(error + 1e-8) / CASES;
        their_digits -= log10(largest_error(cglm_inverse(m), exact) + 1e-8) / CASES;
    }
    assert_true(our_digits > their_digits - 0.1);
    assert_zero(clip_mat4_inverse_fast(clip_mat4_scale(clip_v3(1, 0, 1))));
    assert_zero(clip_mat4_inverse_fast(clip_mat4_translate(clip_v3(1, NAN, 1))));
}

TEST(a_look_at_that_picks_an_up) {
    const clip_vec3 origin = {0, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1};
    for (int i = 0; i < 4; i++) {
        const clip_handedness hand = i % 2 ? CLIP_LEFT_HANDED : CLIP_RIGHT_HANDED;
        const clip_vec3 eye = {0, i < 2 ? 5 : -5, 0},
                        nearly = {0, eye.y, -1e-4f * clip_gaze_z(hand)};
        assert_mat4(clip_look_at_any_up(eye, origin, y, hand),
                    clip_look_at(nearly, origin, y, hand), 1e-4);
        const clip_vec3 any = random_vec3(-1, 1);
        assert_mat4(clip_look_at_any_up(any, origin, z, hand), clip_look_at(any, origin, z, hand),
                    0);
        assert_mat4(clip_look_at_any_up(any, origin, any, hand), clip_look_at(any, origin, y, hand),
                    0);
        assert_mat4(clip_look_at_any_up(z, origin, origin, hand), clip_look_at(z, origin, y, hand),
                    0);
        assert_zero(clip_look_at_any_up(eye, eye, y, hand));
    }
}

static clip_box random_box(void) {
    const clip_vec3 corner = random_vec3(-2, 0);
    return (clip_box){corner, clip_vec3_add(corner, random_vec3(0.1, 3))};
}

TEST(boxes) {
    int overlapping = 0, within = 0;
    for (int i = 0; i < 10 * ROUNDS; i++) {
        const clip_box a = random_box(), b = random_box();
        const clip_vec3 p = random_vec3(-2, 1);
        const bool overlap = glm_aabb_aabb(CORNERS(a), CORNERS(b));
        assert_int_equal(clip_box_overlaps_box(a, b), overlap);
        assert_int_equal(clip_box_contains_box(a, b), glm_aabb_contains(CORNERS(a), CORNERS(b)));
        assert_int_equal(clip_box_contains_point(a, p), glm_aabb_point(CORNERS(a), XYZ(p)));
        assert_int_equal(clip_box_contains_point(clip_box_intersection(a, b), p),
                         glm_aabb_point(CORNERS(a), XYZ(p)) && glm_aabb_point(CORNERS(b), XYZ(p)));
        overlapping += overlap;
        within += clip_box_contains_box(a, b);
    }
    assert_true(within > 0 && overlapping < 9 * ROUNDS);
    const clip_box unit = {{0, 0, 0}, {1, 1, 1}};
    assert_true(clip_box_overlaps_sphere(unit, (clip_sphere){{4, 5, 0.5f}, 5}));
    assert_false(clip_box_overlaps_sphere(unit, (clip_sphere){{4, 5, 0.5f}, 4.99f}));
    assert_vec3(clip_box_size(clip_box_grow(unit, 2)), clip_v3(5, 5, 5), 0);
    assert_true(clip_box_is_empty(clip_box_grow(unit, -0.6f)));
    assert_true(clip_box_is_empty(clip_box_grow(clip_box_empty(), INFINITY)));
}

TEST(rays_against_spheres) {
    const clip_ray ray = {{0, 3, 0}, {2, 0, 0}};
    assert_near(clip_ray_sphere(ray, (clip_sphere){{10, 0, 0}, 5}).t, 3, 1e-6);
    assert_true(clip_ray_sphere(ray, (clip_sphere){{-1, 0, 0}, 5}).hit);
    assert_false(clip_ray_sphere(ray, (clip_sphere){{-10, 0, 0}, 5}).hit);
    assert_true(clip_ray_sphere(ray, (clip_sphere){{1e9f, 0, 0}, 3.01f}).hit);
    assert_false(clip_ray_sphere(ray, (clip_sphere){{1e9f, 0, 0}, 2.99f}).hit);
    assert_false(
        clip_ray_sphere((clip_ray){{0, 3, 0}, {0, 0, 0}}, (clip_sphere){{0, 0, 0}, 1}).hit);
}

TEST(approximate_equality) {
    assert_true(clip_approx_equal(1e6, 1e6 + 0.9, 1e-6) && clip_approx_equal(0, 9e-7, 1e-6));
    assert_false(clip_approx_equal(1e6, 1e6 + 1.1, 1e-6) || clip_approx_equal(0, 2e-6, 1e-6));
    assert_false(clip_approx_equal(NAN, NAN, 1) || clip_approx_equal(INFINITY, 1, 1));
    assert_true(clip_approx_equal(INFINITY, INFINITY, 0));
    assert_true(clip_quat_approx_equal((clip_quat){0, 0, 0, -1}, clip_quat_identity(), 0));
    assert_false(clip_quat_approx_equal((clip_quat){1, 0, 0, 0}, clip_quat_identity(), 0.5));
    assert_false(clip_vec2_approx_equal(clip_v2(1, 0), clip_v2(1, 0.1f), 0.01));
    assert_false(clip_vec3_approx_equal(clip_v3(1, 0, 0), clip_v3(1, 0, 0.1f), 0.01));
    assert_false(clip_mat3_approx_equal(clip_mat3_rotate(0.1), clip_mat3_identity(), 0.01));
    for (int i = 0; i < 16; i++) {
        clip_mat4 m = clip_mat4_identity();
        m.m[i / 4][i % 4] += 0.01f;
        assert_true(clip_mat4_approx_equal(m, clip_mat4_identity(), 0.02));
        assert_false(clip_mat4_approx_equal(m, clip_mat4_identity(), 0.005));
    }
}

TEST(text) {
    assert_string_equal(clip_vec2_text(clip_v2(-0.0f, 0.1f)).text, "(0, 0.1)");
    assert_string_equal(clip_vec3_text(clip_v3(1, 2, 3)).text, "(1, 2, 3)");
    assert_string_equal(clip_vec4_text(clip_v4(1, 2, 3, 4)).text, "(1, 2, 3, 4)");
    assert_string_equal(clip_quat_text(clip_quat_identity()).text, "(0, 0, 0, 1)");
    assert_string_equal(clip_mat3_text(clip_mat3_translate(clip_v2(-2.5f, 7))).text,
                        "1  0  -2.5\n0  1     7\n0  0     1");
    clip_mat4 longest;
    for (int i = 0; i < 16; i++) {
        longest.m[i / 4][i % 4] = -FLT_MIN * 1.00001f;
    }
    assert_int_equal(strlen(clip_mat4_text(longest).text), 16 * 12 + 12 * 2 + 3);
}

TEST(a_mat3_for_a_uniform_buffer) {
    const clip_mat3_std140 padded =
        clip_mat3_to_std140((clip_mat3){{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}});
    const float expected[12] = {1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0};
    assert_int_equal(sizeof padded, 48);
    assert_memory_equal(&padded, expected, sizeof expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_inverted_look_at_decomposes),
        cmocka_unit_test(a_scale_of_zero_loses_nothing_else),
        cmocka_unit_test(the_float_inverse_is_about_as_accurate_as_cglms),
        cmocka_unit_test(a_look_at_that_picks_an_up),
        cmocka_unit_test(boxes),
        cmocka_unit_test(rays_against_spheres),
        cmocka_unit_test(approximate_equality),
        cmocka_unit_test(text),
        cmocka_unit_test(a_mat3_for_a_uniform_buffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
