// Lenses from intrinsics and angles, and jitter, against the pinhole formula in every convention.
#include "support.h"

static const clip_viewport PICTURE = {.width = 640, .height = 480};

static clip_vec3 pixel_of(clip_vec3 point, clip_mat4 view, clip_lens lens, clip_convention c) {
    const clip_vec3_result window = clip_project(point, view, clip_projection(lens, c), PICTURE, c);
    assert_true(window.ok);
    return window.value;
}

TEST(intrinsics) {
    for (int i = 0; i < ROUNDS; i++) {
        const clip_convention c = convention_number(i % CONVENTIONS);
        const clip_vec3 r = random_vec3(200, 900);
        const clip_intrinsics k = {r.x, r.y, r.z / 2, random_between(100, 400)};
        const clip_lens lens = clip_lens_from_intrinsics(k, 640, 480, 0.1, 100);
        const clip_mat4 camera_from_world =
            clip_mat4_mul(clip_mat4_translate(clip_v3(1, 0, 5)), clip_quat_matrix(random_quat()));
        const clip_vec3 world = random_vec3(-1, 1);
        const clip_vec3 p = clip_mat4_mul_point(camera_from_world, world);
        const clip_vec3 pixel =
            pixel_of(world, clip_view_from_opencv(camera_from_world, c.handedness), lens, c);
        assert_near(pixel.x - 0.5, k.fx * p.x / p.z + k.cx, 1e-3);
        assert_near(pixel.y - 0.5, k.fy * p.y / p.z + k.cy, 1e-3);
        const clip_intrinsics back = clip_lens_intrinsics(lens, 640, 480);
        assert_near(fabs(back.fx - k.fx) + fabs(back.fy - k.fy), 0, 1e-9);
        assert_near(fabs(back.cx - k.cx) + fabs(back.cy - k.cy), 0, 1e-9);
    }
    assert_non_null(
        clip_lens_problem(clip_lens_from_intrinsics((clip_intrinsics){0, 1, 1, 1}, 4, 4, 1, 2)));
    assert_non_null(
        clip_lens_problem(clip_lens_from_intrinsics((clip_intrinsics){1, 1, 1, 1}, -4, 4, 1, 2)));
    assert_true(clip_lens_intrinsics(clip_lens_2d(0, 1, 0, 1), 4, 4).fx == 0);
}

TEST(four_angles) {
    const clip_lens lens = clip_lens_from_angles(-CLIP_PI / 4, atan(2), atan(-0.5), atan(3), 2, 9);
    assert_mat4(clip_projection(lens, CLIP_VULKAN),
                clip_projection(clip_lens_frustum(-2, 4, -1, 6, 2, 9), CLIP_VULKAN), 1e-6);
    assert_non_null(clip_lens_problem(clip_lens_from_angles(-45, 45, -45, 45, 1, 2)));
}

TEST(jitter_moves_the_picture_and_keeps_depth) {
    for (int i = 0; i < CASES; i++) {
        const camera c = camera_number(i);
        const clip_vec3 point = point_in_world(&c, 0.3, 0.8, 9);
        const clip_vec2 offset = clip_jitter_offset((uint32_t)i);
        const clip_vec3 still = pixel_of(point, c.view, c.lens, c.convention);
        const clip_vec3 moved =
            pixel_of(point, c.view, clip_lens_jitter(c.lens, offset, 640, 480), c.convention);
        assert_vec3(clip_vec3_sub(moved, still), clip_v3(offset.x, offset.y, 0), 1e-3);
    }
    assert_near(clip_jitter_offset(4).x, 5.0 / 8 - 0.5, 1e-7);
    assert_near(clip_jitter_offset(4).y, 7.0 / 9 - 0.5, 1e-7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(intrinsics),
        cmocka_unit_test(four_angles),
        cmocka_unit_test(jitter_moves_the_picture_and_keeps_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
