// Euler angles, and the small quaternion, vector and scalar functions, against GLM.
#define GLM_ENABLE_EXPERIMENTAL
#include <glm/gtx/euler_angles.hpp>
#include <glm/gtx/projection.hpp>
#include <glm/gtx/rotate_vector.hpp>
#include <glm/gtx/vector_angle.hpp>

#include "glm_values.hpp"

// By clip_euler_order.
static glm::dmat4 (*const EULER[])(const double &, const double &, const double &) = {
    glm::eulerAngleXYZ, glm::eulerAngleXZY, glm::eulerAngleYXZ, glm::eulerAngleYZX,
    glm::eulerAngleZXY, glm::eulerAngleZYX, glm::eulerAngleXYX, glm::eulerAngleXZX,
    glm::eulerAngleYXY, glm::eulerAngleYZY, glm::eulerAngleZXZ, glm::eulerAngleZYZ,
};

TEST(euler_angles_both_ways) {
    for (int i = 0; i < 12 * ROUNDS; i++) {
        const auto order = static_cast<clip_euler_order>(i % 12);
        const clip_vec3 r = random_vec3(-3.1, 3.1);
        const clip_euler angles = {r.x, r.y / 2.1 + (order >= CLIP_EULER_XYX ? CLIP_PI / 2 : 0),
                                   r.z};
        const clip_mat4 expected = ours(EULER[order](angles.first, angles.second, angles.third));
        assert_mat4(clip_mat4_from_euler(angles, order), expected, 1e-6);
        const clip_mat4 scaled = clip_mat4_mul(expected, clip_mat4_scale(random_vec3(0.1, 9)));
        const clip_euler found = clip_euler_from_mat4(scaled, order);
        assert_near(found.first, angles.first, 1e-5);
        assert_near(found.second, angles.second, 1e-5);
        assert_near(found.third, angles.third, 1e-5);
    }
}

TEST(euler_angles_at_and_near_gimbal_lock) {
    for (int i = 0; i < 12 * ROUNDS; i++) {
        const auto order = static_cast<clip_euler_order>(i % 12);
        const double lock = (i / 12 % 2) * CLIP_PI - (order >= CLIP_EULER_XYX ? 0 : CLIP_PI / 2);
        const double away = i / 24 % 2 ? pow(10, random_between(-8, -2)) : 0;
        const clip_vec3 r = random_vec3(-3, 3);
        const clip_mat4 m = ours(EULER[order](r.x, lock + away, r.z));
        const clip_euler found = clip_euler_from_mat4(m, order);
        assert_mat4(ours(EULER[order](found.first, found.second, found.third)), m, 2e-6);
        assert_true(away > 0 || found.third == 0);
    }
    assert_zero(clip_mat4_from_euler({0, NAN, 0}, CLIP_EULER_XYZ));
    assert_zero(clip_mat4_from_euler({0, 0, 0}, static_cast<clip_euler_order>(12)));
    assert_true(clip_euler_from_quat({0, 0, 0, 0}, CLIP_EULER_XYZ).second == 0);
}

static clip_mat4 matrix_of(const glm::dquat &q) {
    return ours(glm::mat4_cast(q));
}

TEST(quaternions) {
    for (int i = 0; i < ROUNDS; i++) {
        const clip_quat a = random_quat(), b = random_quat();
        const clip_vec3 gaze = random_vec3(-2, 2), up = random_vec3(-1, 1);
        const glm::dvec3 unit = glm::normalize(theirs(gaze));
        assert_mat4(clip_quat_matrix(clip_quat_look_along(gaze, up, CLIP_RIGHT_HANDED)),
                    matrix_of(glm::quatLookAtRH(unit, theirs(up))), 1e-6);
        assert_mat4(clip_quat_matrix(clip_quat_look_along(gaze, up, CLIP_LEFT_HANDED)),
                    matrix_of(glm::quatLookAtLH(unit, theirs(up))), 1e-6);
        const double dot = glm::dot(theirs(a), theirs(b));
        assert_near(clip_quat_dot(a, b), dot, 1e-6);
        assert_mat4(
            clip_quat_matrix(clip_quat_nlerp(a, b, 0.25f)),
            matrix_of(glm::normalize(glm::lerp(theirs(a), dot < 0 ? -theirs(b) : theirs(b), 0.25))),
            1e-6);
        const clip_quat opposite = {-3 * a.x, -3 * a.y, -3 * a.z, -3 * a.w};
        assert_near(clip_quat_angle(opposite), glm::angle(theirs(a)), 1e-6);
        assert_vec3(clip_quat_axis(opposite), ours(glm::axis(theirs(a))), 1e-6);
        assert_near(clip_quat_mul(opposite, clip_quat_inverse(opposite)).w, 1, 1e-6);
    }
    assert_true(clip_quat_is_zero(clip_quat_inverse({0, 0, 0, 0})));
    assert_vec3(clip_quat_axis(clip_quat_identity()), clip_v3(0, 0, 1), 0);
}

TEST(vectors_of_three) {
    for (int i = 0; i < ROUNDS; i++) {
        const clip_vec3 u = random_vec3(-3, 3), v = random_vec3(-3, 3);
        const clip_vec3 a = clip_vec3_normalize(u), n = clip_vec3_normalize(v);
        assert_near(clip_vec3_angle(u, v),
                    glm::angle(glm::normalize(theirs(u)), glm::normalize(theirs(v))), 1e-6);
        assert_vec3(clip_vec3_project(u, v), ours(glm::proj(theirs(u), theirs(v))), 1e-6);
        assert_vec3(clip_vec3_reflect(u, n), ours(glm::reflect(theirs(u), theirs(n))), 1e-6);
        assert_vec3(clip_vec3_refract(a, n, 0.75f), ours(glm::refract(theirs(a), theirs(n), 0.75)),
                    1e-6);
        assert_vec3(clip_vec3_div(u, v), ours(theirs(u) / theirs(v)), 1e-6);
        assert_vec3(clip_vec3_abs(u), ours(glm::abs(theirs(u))), 1e-6);
        assert_vec3(clip_vec3_clamp(u, clip_v3(-1, -1, -1), clip_v3(2, 2, 2)),
                    ours(glm::clamp(theirs(u), -1.0, 2.0)), 1e-6);
        assert_near(clip_vec3_length_squared(u), glm::dot(theirs(u), theirs(u)), 1e-5);
        assert_near(clip_vec3_dot(clip_vec3_perpendicular(u), u), 0, 1e-6);
        assert_near(clip_vec3_length(clip_vec3_perpendicular(u)), 1, 1e-6);
    }
    assert_vec3(clip_vec3_refract(clip_v3(0.8f, -0.6f, 0), clip_v3(0, 1, 0), 1.5f),
                clip_v3(0, 0, 0), 0);
    assert_true(clip_vec3_angle(clip_v3(0, 0, 0), clip_v3(-1, -1, -1)) == 0);
}

static bool same(clip_vec2 a, const glm::vec2 &b) {
    return glm::distance(glm::vec2(a.x, a.y), b) < 1e-5f;
}

static bool same(clip_vec4 a, const glm::vec4 &b) {
    return glm::distance(glm::vec4(a.x, a.y, a.z, a.w), b) < 1e-5f;
}

TEST(vectors_of_two_and_four) {
    const clip_vec2 a = {3, -2}, b = {-5, 7};
    const glm::vec2 ga(3, -2), gb(-5, 7);
    const clip_vec4 c = {3, -2, 8, -1}, d = {-5, 7, 4, 6};
    const glm::vec4 gc(3, -2, 8, -1), gd(-5, 7, 4, 6);
    assert_true(same(clip_vec2_negate(a), -ga) && same(clip_vec2_abs(a), glm::abs(ga)));
    assert_true(same(clip_vec2_mul(a, b), ga * gb) && same(clip_vec2_div(a, b), ga / gb));
    assert_true(same(clip_vec2_min(a, b), glm::min(ga, gb)));
    assert_true(same(clip_vec2_max(a, b), glm::max(ga, gb)));
    assert_true(same(clip_vec2_clamp(b, {0, 0}, {5, 5}), glm::clamp(gb, 0.0f, 5.0f)));
    assert_near(clip_vec2_length_squared(a), glm::dot(ga, ga), 0);
    assert_true(same(clip_vec4_negate(c), -gc) && same(clip_vec4_abs(c), glm::abs(gc)));
    assert_true(same(clip_vec4_mul(c, d), gc * gd) && same(clip_vec4_div(c, d), gc / gd));
    assert_true(same(clip_vec4_min(c, d), glm::min(gc, gd)));
    assert_true(same(clip_vec4_max(c, d), glm::max(gc, gd)));
    assert_true(same(clip_vec4_clamp(d, {0, 0, 0, 0}, {5, 5, 5, 5}), glm::clamp(gd, 0.0f, 5.0f)));
    assert_near(clip_vec4_length_squared(c), glm::dot(gc, gc), 0);
    assert_true(same(clip_vec2_rotate(a, 0.5), glm::rotate(ga, 0.5f)));
    assert_near(clip_vec2_angle(b, a), glm::orientedAngle(glm::normalize(gb), glm::normalize(ga)),
                1e-5);
    assert_near(clip_vec2_cross(a, b), 11, 0);
    assert_near(clip_vec4_length(c), glm::length(gc), 1e-6);
    assert_true(same(clip_vec4_normalize(c), glm::normalize(gc)));
}

TEST(scalars) {
    for (int i = 0; i < ROUNDS; i++) {
        const float x = random_between(-3, 5);
        assert_near(clip_clamp(x, -1, 2), glm::clamp(x, -1.0f, 2.0f), 0);
        assert_near(clip_lerp(3, 7, x), glm::mix(3.0f, 7.0f, x), 1e-5);
        assert_near(clip_inverse_lerp(3, 7, glm::mix(3.0f, 7.0f, x)), x, 1e-5);
        assert_near(clip_smoothstep(-1, 2, x), glm::smoothstep(-1.0f, 2.0f, x), 1e-6);
        assert_near(clip_smoothstep(1, 1, x), glm::step(1.0f, x), 0);
        assert_near(clip_sign(x), glm::sign(x), 0);
        assert_near(clip_wrap_angle(9.0 * x), atan2(sin(9.0 * x), cos(9.0 * x)), 1e-12);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(euler_angles_both_ways),
        cmocka_unit_test(euler_angles_at_and_near_gimbal_lock),
        cmocka_unit_test(quaternions),
        cmocka_unit_test(vectors_of_three),
        cmocka_unit_test(vectors_of_two_and_four),
        cmocka_unit_test(scalars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
