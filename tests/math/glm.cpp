// Against GLM in double precision, wherever it has the function. Also shows that the headers are
// C++.
#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "glm_values.hpp"

static const double ULP = FLT_EPSILON;

// GLM's four conventions.
static const struct {
    clip_convention convention;
    glm::dmat4 (*perspective)(double, double, double, double);
    glm::dmat4 (*frustum)(double, double, double, double, double, double);
    glm::dmat4 (*ortho)(double, double, double, double, double, double);
} VARIANTS[] = {
    {CLIP_OPENGL, glm::perspectiveRH_NO, glm::frustumRH_NO, glm::orthoRH_NO},
    {CLIP_DIRECT3D, glm::perspectiveRH_ZO, glm::frustumRH_ZO, glm::orthoRH_ZO},
    {clip_left_handed(CLIP_OPENGL), glm::perspectiveLH_NO, glm::frustumLH_NO, glm::orthoLH_NO},
    {clip_left_handed(CLIP_DIRECT3D), glm::perspectiveLH_ZO, glm::frustumLH_ZO, glm::orthoLH_ZO},
};

TEST(projections) {
    for (int i = 0; i < ROUNDS; i++) {
        const auto &variant = VARIANTS[i % 4];
        const clip_convention c = variant.convention;
        const double fov = random_between(0.01, 3.1), aspect = random_between(0.2, 5);
        const double n = random_between(0.01, 1), f = random_between(2, 1000);
        const glm::dvec3 low = theirs(random_vec3(-2, 0)), high = theirs(random_vec3(0.1, 2));
        assert_mat4(clip_projection(clip_lens_perspective(fov, aspect, n, f), c),
                    ours(variant.perspective(fov, aspect, n, f)), ULP);
        assert_mat4(clip_projection(clip_lens_orthographic(low.x, high.x, low.y, high.y, n, f), c),
                    ours(variant.ortho(low.x, high.x, low.y, high.y, n, f)), ULP);
        // GLM 0.9.9's left-handed frustum has its off-centre terms with the right-handed sign,
        // which misses the window's edges. It is right for a centred one.
        const glm::dvec3 from = c.handedness == CLIP_LEFT_HANDED ? -high : low;
        assert_mat4(clip_projection(clip_lens_frustum(from.x, high.x, from.y, high.y, n, f), c),
                    ours(variant.frustum(from.x, high.x, from.y, high.y, n, f)), ULP);
        assert_mat4(clip_projection(clip_lens_perspective(fov, aspect, n, INFINITY), CLIP_OPENGL),
                    ours(glm::infinitePerspective(fov, aspect, n)), ULP);
        assert_mat4(clip_projection(clip_lens_2d(low.x, high.x, high.y, low.y), CLIP_OPENGL),
                    ours(glm::ortho(low.x, high.x, high.y, low.y)), ULP);
    }
}

TEST(views) {
    for (int i = 0; i < ROUNDS; i++) {
        const clip_vec3 eye = random_vec3(-100, 100), target = random_vec3(-9, 9),
                        up = random_vec3(-1, 1);
        const glm::dvec3 e = theirs(eye), t = theirs(target), u = theirs(up);
        assert_mat4(clip_look_at(eye, target, up, CLIP_RIGHT_HANDED), ours(glm::lookAtRH(e, t, u)),
                    ULP);
        assert_mat4(clip_look_at(eye, target, up, CLIP_LEFT_HANDED), ours(glm::lookAtLH(e, t, u)),
                    ULP);
        assert_mat4(clip_look_along(eye, target, up, CLIP_RIGHT_HANDED),
                    ours(glm::lookAtRH(e, e + t, u)), ULP);
        assert_mat4(clip_look_along(eye, target, up, CLIP_LEFT_HANDED),
                    ours(glm::lookAtLH(e, e + t, u)), ULP);
        const clip_quat q = random_quat();
        assert_mat4(
            clip_view_from_pose(target, q),
            ours(glm::inverse(glm::translate(glm::dmat4(1), t) * glm::mat4_cast(theirs(q)))), 1e-5);
    }
}

TEST(matrices) {
    for (int i = 0; i < ROUNDS; i++) {
        const clip_mat4 a = random_mat4(), b = random_mat4();
        const clip_mat4 model = clip_transform_matrix(random_transform());
        assert_mat4(clip_mat4_mul(a, b), ours(theirs(a) * theirs(b)), 4 * ULP);
        assert_mat4(clip_mat4_transpose(a), ours(glm::transpose(theirs(a))), 0);
        assert_near(clip_mat4_determinant(a), glm::determinant(theirs(a)), 1e-14);
        assert_mat4(clip_mat4_inverse(a), ours(glm::inverse(theirs(a))), ULP);
        assert_mat4(clip_mat4_inverse_affine(model), ours(glm::inverse(theirs(model))), ULP);

        const clip_mat3 small = clip_mat3_from_mat4(a);
        const glm::dmat3 corner(theirs(a));
        assert_near(clip_mat3_determinant(small), glm::determinant(corner), 1e-14);
        assert_mat4(clip_mat4_from_mat3(clip_mat3_inverse(small)),
                    ours(glm::dmat4(glm::inverse(corner))), ULP);
        assert_mat4(clip_mat4_from_mat3(clip_mat3_mul(small, clip_mat3_from_mat4(b))),
                    ours(glm::dmat4(corner * glm::dmat3(theirs(b)))), 4 * ULP);
        assert_mat4(clip_mat4_from_mat3(clip_normal_matrix(a)),
                    ours(glm::dmat4(glm::inverseTranspose(corner))), ULP);
    }
}

TEST(transforms) {
    const glm::dmat4 one(1);
    for (int i = 0; i < ROUNDS; i++) {
        const clip_transform t = random_transform();
        const clip_vec3 axis = random_vec3(-3, 3);
        const double angle = random_between(-7, 7);
        const glm::dmat4 translation = glm::translate(one, theirs(t.translation));
        const glm::dmat4 scale = glm::scale(one, theirs(t.scale));
        const glm::dmat4 rotation = glm::rotate(one, angle, theirs(axis));
        assert_mat4(clip_mat4_translate(t.translation), ours(translation), 0);
        assert_mat4(clip_mat4_scale(t.scale), ours(scale), 0);
        assert_mat4(clip_mat4_rotate(axis, angle), ours(rotation), ULP);
        assert_mat4(clip_mat4_rotate_about(t.translation, axis, angle),
                    ours(translation * rotation * glm::inverse(translation)), ULP);
        assert_mat4(clip_transform_matrix(t),
                    ours(translation * glm::mat4_cast(theirs(t.rotation)) * scale), 8 * ULP);
    }
}

TEST(quaternions) {
    for (int i = 0; i < ROUNDS; i++) {
        const clip_quat a = random_quat(), b = random_quat();
        const clip_vec3 v = random_vec3(-3, 3);
        const float t = random_between(0, 1);
        assert_mat4(clip_quat_matrix(a), ours(glm::mat4_cast(theirs(a))), ULP);
        assert_vec3(clip_quat_rotate(a, v), ours(theirs(a) * theirs(v)), 1e-6);
        assert_mat4(clip_quat_matrix(clip_quat_mul(a, b)),
                    ours(glm::mat4_cast(theirs(a) * theirs(b))), 1e-6);
        assert_mat4(clip_quat_matrix(clip_quat_slerp(a, b, t)),
                    ours(glm::mat4_cast(glm::slerp(theirs(a), theirs(b), (double)t))), 1e-6);
        assert_mat4(clip_quat_matrix(clip_quat_axis_angle(v, 6.0 * t)),
                    ours(glm::rotate(glm::dmat4(1), 6.0 * t, theirs(v))), 1e-6);
    }
}

TEST(window) {
    const clip_viewport viewport = {10, 20, 640, 480, CLIP_ORIGIN_BOTTOM_LEFT, 0, 1};
    const glm::dvec4 rectangle(10, 20, 640, 480);
    for (int i = 0; i < ROUNDS; i++) {
        const camera c = camera_number(i % LENS_KINDS * CONVENTIONS + (i & 9));
        const bool zo = c.convention.range == CLIP_ZERO_TO_ONE;
        const glm::dmat4 view = theirs(c.view), projection = theirs(c.projection);
        const clip_vec3 world = point_in_world(&c, 0.3, 0.8, 5);
        const clip_vec3 window =
            clip_project(world, c.view, c.projection, viewport, c.convention).value;
        assert_vec3(window,
                    ours(zo ? glm::projectZO(theirs(world), view, projection, rectangle)
                            : glm::projectNO(theirs(world), view, projection, rectangle)),
                    ULP);
        assert_vec3(clip_unproject(window, c.view, c.projection, viewport, c.convention).value,
                    ours(zo ? glm::unProjectZO(theirs(window), view, projection, rectangle)
                            : glm::unProjectNO(theirs(window), view, projection, rectangle)),
                    ULP);
        assert_mat4(
            clip_pick_matrix(clip_v2(window.x, window.y), clip_v2(8, 5), viewport, c.convention),
            ours(glm::pickMatrix(glm::dvec2(window.x, window.y), glm::dvec2(8, 5), rectangle)),
            ULP);
    }
}

int main() {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(projections), cmocka_unit_test(views),       cmocka_unit_test(matrices),
        cmocka_unit_test(transforms),  cmocka_unit_test(quaternions), cmocka_unit_test(window),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
