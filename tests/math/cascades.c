// Cascades in all 16 conventions, held against points that are taken through the camera one by one.
#include "support.h"

static const clip_vec3 DIRECTION = {0.3f, -0.8f, -0.52f};

static clip_cascade_desc desc_for(clip_convention c, clip_lens lens, clip_vec3 eye,
                                  clip_vec3 target, float ground) {
    return (clip_cascade_desc){
        .view_from_world =
            clip_view_convert(clip_look_at(eye, target, clip_v3(0, 1, 0), CLIP_RIGHT_HANDED),
                              CLIP_RIGHT_HANDED, c.handedness),
        .clip_from_view = clip_projection(lens, c),
        .convention = c,
        .direction = DIRECTION,
        .bounds = {{-ground / 2, 0, -ground / 2}, {ground / 2, 3, ground / 2}},
    };
}

static clip_convention nth(int n) {
    return (clip_convention){(clip_depth_range)(n & 1), n & 2, (clip_y_direction)(n >> 2 & 1),
                             (clip_handedness)(n >> 3)};
}

static clip_vec4 to_clip(clip_mat4 view_from_world, clip_mat4 clip_from_view, clip_vec3 point) {
    return clip_mat4_mul_vec4(clip_from_view,
                              clip_mat4_mul_vec4(view_from_world, clip_point(point)));
}

// Returns how many cascades serve the point, after checking that each of them holds it.
static int check_point(const clip_cascades *fit, clip_convention c, clip_vec3 point) {
    const float depth = clip_vec3_dot(fit->depth.normal, point) + fit->depth.d;
    int serving = 0;
    for (uint32_t i = 0; i < fit->count; i++) {
        const clip_cascade *k = &fit->cascades[i];
        if (depth < k->start || depth > k->end) {
            continue;
        }
        serving++;
        const clip_mat4 view = k->light.view_from_world;
        assert_int_equal(clip_outcode(to_clip(view, clip_projection(k->light.lens, c), point), c),
                         0);
        const clip_vec3 at = clip_mat4_mul_point(view, point);
        const double slack = k->light.lens.right * 1e-4;
        assert_true(at.x >= k->seen_min.x - slack && at.x <= k->seen_max.x + slack);
        assert_true(at.y >= k->seen_min.y - slack && at.y <= k->seen_max.y + slack);
        // A step along the light goes straight ahead in its view.
        const clip_vec3 step = clip_mat4_mul_direction(view, clip_vec3_normalize(DIRECTION));
        assert_near(step.z, clip_gaze_z(c.handedness), 1e-5);
    }
    return serving;
}

TEST(every_visible_point_lies_in_a_cascade_that_serves_its_depth) {
    const clip_lens lenses[] = {clip_lens_perspective(1, 1.8, 0.1, 300),
                                clip_lens_perspective(1.9, 0.6, 0.01, INFINITY),
                                clip_lens_frustum(-0.02, 0.15, -0.1, 0.01, 0.1, INFINITY),
                                clip_lens_orthographic(-9, 7, -4, 5, -50, 5000)};
    uint32_t seed = 1;
    for (int n = 0; n < 16 * 4 * 3; n++) {
        const clip_convention c = nth(n % 16);
        const float ground = n < 64 ? 16 : 20000;
        clip_cascade_desc desc = desc_for(c, lenses[n / 16 % 4], clip_v3(1, 2 + (float)(n % 3), 6),
                                          clip_v3(0, 0.5f, 0), ground);
        desc.count = n < 128 ? 0 : 1 + (uint32_t)n % 3;
        const clip_cascades fit = clip_fit_cascades(&desc);
        assert_in_range(fit.count, 1, desc.count ? desc.count : CLIP_MAX_CASCADES);
        int seen = 0;
        for (int i = 0; i < 3000; i++) {
            float r[4];
            for (int k = 0; k < 4; k++) {
                seed = seed * 1664525u + 1013904223u;
                r[k] = (float)(seed >> 8) / (1 << 24);
            }
            const float reach = 4 * powf(ground / 4, r[3]);
            const clip_vec3 p = {(r[0] - 0.5f) * reach, 3 * r[1], (r[2] - 0.5f) * reach};
            if (clip_outcode(to_clip(desc.view_from_world, desc.clip_from_view, p), c) == 0) {
                assert_in_range(check_point(&fit, c, p), 1, 2);
                seen++;
            }
        }
        assert_true(seen > 50);
    }
}

static const clip_cascade *at_depth(const clip_cascades *fit, float depth) {
    uint32_t i = 0;
    while (i + 1 < fit->count && fit->cascades[i].end < depth) {
        i++;
    }
    return &fit->cascades[i];
}

TEST(near_the_camera_the_texels_do_not_depend_on_the_ground) {
    for (int n = 0; n < 16; n++) {
        const clip_vec3 eye = {1, 2, 6}, target = {0, 0.5f, 0};
        const clip_cascade_desc small =
            desc_for(nth(n), clip_lens_perspective(1, 1.8, 0.05, 40), eye, target, 16);
        const clip_cascade_desc large =
            desc_for(nth(n), clip_lens_perspective(1, 1.8, 0.5, INFINITY), eye, target, 20000);
        const clip_cascades a = clip_fit_cascades(&small), b = clip_fit_cascades(&large);
        for (int depth = 3; depth < 12; depth++) {
            const clip_cascade *p = at_depth(&a, (float)depth), *q = at_depth(&b, (float)depth);
            assert_near(p->light.lens.right, q->light.lens.right, 0);
            assert_near(clip_dvec3_length(clip_dvec3_sub(p->center, q->center)), 0, 0);
            assert_true(p->light.lens.right < 4.0 * depth);
        }
    }
}

// As the camera walks and turns, 6,000 km out, a fixed point keeps its place within its texel.
TEST(texels_do_not_swim) {
    const clip_dvec3 point = {6e6, 0, -6e6};
    for (int n = 0; n < 16; n++) {
        clip_vec3 first = {0};
        double size = 0;
        int moves = 0;
        for (int step = 0; step < 40; step++) {
            const double turn = 0.11 * step;
            clip_cascade_desc desc =
                desc_for(nth(n), clip_lens_perspective(1, 1.8, 0.1, INFINITY), clip_v3(0, 2, 0),
                         clip_v3((float)sin(turn), 1.8f, (float)cos(turn)), 20000);
            desc.origin = clip_dvec3_add(point, clip_dv3(0.37 * step, 0, 0.013 * step));
            const clip_cascades fit = clip_fit_cascades(&desc);
            const clip_light_view light = at_depth(&fit, 10)->light;
            const clip_vec3 texels = clip_vec3_scale(
                clip_mat4_mul_point(light.view_from_world, clip_dvec3_relative(point, desc.origin)),
                (float)(1024 / light.lens.right));
            first = step ? first : texels;
            size = step ? size : light.lens.right;
            assert_near(light.lens.right, size, 0);
            assert_near(remainder(texels.x - first.x, 1), 0, 0.01);
            assert_near(remainder(texels.y - first.y, 1), 0, 0.01);
            moves += fabsf(texels.x - first.x) > 1;
        }
        assert_true(moves > 0);
    }
}

TEST(odd_inputs_give_one_cascade_or_none) {
    const clip_lens lens = clip_lens_perspective(1, 1, 0.1, 100);
    clip_cascade_desc desc = desc_for(CLIP_VULKAN, lens, clip_v3(0, 9, 20), clip_v3(0, 9, 30), 16);
    assert_int_equal(clip_fit_cascades(&desc).count, 0); // It looks away.
    desc.clip_from_view = (clip_mat4){0};
    const clip_cascades whole = clip_fit_cascades(&desc);
    assert_int_equal(check_point(&whole, CLIP_VULKAN, desc.bounds.max), 1);
    desc.direction = clip_v3(0, 0, 0);
    assert_int_equal(clip_fit_cascades(&desc).count, 0);
    desc.direction = DIRECTION;
    desc.bounds.max.x = NAN;
    assert_int_equal(clip_fit_cascades(&desc).count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_visible_point_lies_in_a_cascade_that_serves_its_depth),
        cmocka_unit_test(near_the_camera_the_texels_do_not_depend_on_the_ground),
        cmocka_unit_test(texels_do_not_swim),
        cmocka_unit_test(odd_inputs_give_one_cascade_or_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
