// The sun's cascades, held against rays cast at the sun.
#include "support.h"

#include <clipspace/math/math.h>
#include <clipspace/scene/shapes.h>

enum { WIDTH = 128, HEIGHT = 72 };

static const clip_vec3 TO_SUN = {-0.7f, 0.6f, -0.3f};
static clip_mesh cube;

static clip_node add_box(clip_vec3 at, clip_vec3 size) {
    const clip_node_desc desc = {.transform = {at, .scale = size}, .mesh = cube};
    const clip_node node = clip_node_add(stage.scene, &desc, &stage.error);
    assert_ok(node.id);
    return node;
}

// A ground of this width with a post on it, which is returned.
static clip_node build(float ground) {
    stage_build_scene();
    assert_ok(clip_node_remove(stage.scene, stage.front, NULL) &&
              clip_node_remove(stage.scene, stage.back, NULL));
    cube = clip_mesh_add_shape(stage.scene, CLIP_SHAPE_CUBE, 0, NULL);
    stage_resize(WIDTH, HEIGHT);
    stage.frame.lighting.shadows = true;
    stage.frame.lighting.to_sun = TO_SUN;
    add_box(clip_v3(0, -0.5f, 0), clip_v3(ground, 1, ground));
    return add_box(clip_v3(-1, 1, 0), clip_v3(0.5f, 2, 0.5f));
}

static void look(clip_lens lens, clip_convention c, clip_vec3 eye) {
    const clip_mat4 view =
        clip_look_at(eye, clip_v3(0, 0.3f, 0), clip_v3(0, 1, 0), CLIP_RIGHT_HANDED);
    stage.view = (clip_view){clip_view_convert(view, CLIP_RIGHT_HANDED, c.handedness),
                             clip_projection(lens, c), .convention = c};
}

static const clip_vec3 EYE = {0.5f, 2, 4};

static clip_lens infinite(void) {
    return clip_lens_perspective(1, (double)WIDTH / HEIGHT, 0.1, INFINITY);
}

// 1 if the ground seen at this point of the picture is in shadow, 0 if lit, -1 for anything else.
static int shadow_by_rays(float x, float y) {
    const clip_viewport whole = {.width = WIDTH, .height = HEIGHT};
    const clip_ray ray = clip_pixel_ray(clip_v2(x, y), stage.view.view_from_world,
                                        stage.view.clip_from_view, whole, stage.view.convention)
                             .value;
    const clip_scene_hit hit = clip_scene_raycast(stage.scene, ray, 0);
    const clip_ray up = {{hit.world.x, 0.001f, hit.world.z}, TO_SUN};
    return hit.node.id && fabsf(hit.world.y) < 0.01f
               ? clip_scene_raycast(stage.scene, up, 0).node.id != 0
               : -1;
}

// Each pixel of the ground that is a pixel away from any edge must be lit or dark as the rays say.
static int assert_shadows_match_rays(void) {
    static clip_color unshadowed[WIDTH * HEIGHT];
    stage.frame.lighting.shadows = false;
    draw();
    memcpy(unshadowed, stage.pixels, sizeof unshadowed);
    stage.frame.lighting.shadows = true;
    draw();
    int dark = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int row = i / WIDTH;
        const float x = (float)(i % WIDTH) + 0.5f, y = (float)row + 0.5f;
        const int expected = shadow_by_rays(x, y);
        if (expected == -1 ||
            (unshadowed[i].g - stage.pixels[i].g > (expected ? 30 : 1)) == expected) {
            dark += expected == 1;
        } else if (shadow_by_rays(x - 1, y) == expected && shadow_by_rays(x + 1, y) == expected &&
                   shadow_by_rays(x, y - 1) == expected && shadow_by_rays(x, y + 1) == expected) {
            fail_msg("pixel (%g, %g) should be %s", x, y, expected ? "in shadow" : "lit");
        }
    }
    return dark;
}

// A slab hangs 500 units towards the sun, far outside the near cascades' cubes.
TEST(shadows_on_20_km_of_ground_are_where_rays_find_them) {
    build(20000);
    add_box(clip_vec3_add(clip_v3(-1.5f, 0, 1.5f), clip_vec3_scale(TO_SUN, 500)),
            clip_v3(0.6f, 0.3f, 0.6f));
    add_box(clip_v3(-10, 4, -30), clip_v3(4, 8, 12));
    for (int n = 0; n < CONVENTIONS; n++) {
        clip_convention c = nth_convention(n);
        c.handedness = n % 3 == 1 ? CLIP_LEFT_HANDED : CLIP_RIGHT_HANDED;
        look(n == 2 || n == 5 ? clip_lens_orthographic(-4, 4, -2.25, 2.25, -10, 90) : infinite(), c,
             EYE);
        assert_true(assert_shadows_match_rays() > 100);
    }
}

TEST(a_device_that_cannot_clamp_depth_still_has_shadows) {
    driver.gpus[0].no_optional_features = true;
    stage_start(false);
    build(200);
    add_box(clip_vec3_scale(TO_SUN, 40), clip_v3(0.6f, 0.3f, 0.6f));
    look(infinite(), clip_reversed(CLIP_VULKAN), EYE);
    assert_true(assert_shadows_match_rays() > 60);
}

TEST(near_the_camera_a_shadow_is_the_same_on_any_ground) {
    static clip_color small[WIDTH * HEIGHT];
    stage_start(false);
    look(infinite(), clip_reversed(CLIP_VULKAN), EYE);
    build(16);
    draw();
    memcpy(small, stage.pixels, sizeof small);
    build(20000);
    assert_true(assert_shadows_match_rays() > 60);
    for (int i = WIDTH * HEIGHT * 2 / 5; i < WIDTH * HEIGHT; i++) {
        assert_near(stage.pixels[i].g, small[i].g, 2);
    }
}

// How many nodes the last frame drew for shadows.
static uint32_t casters_drawn(void) {
    draw();
    const uint32_t with = clip_renderer_stats(stage.renderer).nodes;
    stage.frame.lighting.shadows = false;
    stage_draw();
    stage.frame.lighting.shadows = true;
    return with - clip_renderer_stats(stage.renderer).nodes;
}

static void assert_same_as_drawn_afresh(void) {
    static clip_color kept[WIDTH * HEIGHT];
    draw();
    memcpy(kept, stage.pixels, sizeof kept);
    stage.frame.tuning.no_incremental = true;
    draw();
    stage.frame.tuning.no_incremental = false;
    assert_memory_equal(stage.pixels, kept, sizeof kept);
}

TEST(only_what_changed_is_drawn_again) {
    const clip_node post = build(400);
    for (int i = 0; i < 100; i++) {
        add_box(clip_v3((float)(i % 10) * 9 - 40, 1, -20 - (float)i), clip_v3(1, 2, 1));
    }
    const clip_node behind = add_box(clip_v3(0, 1, 190), clip_v3(1, 2, 1));
    look(infinite(), CLIP_VULKAN, EYE);
    const uint32_t all = casters_drawn();
    assert_true(all > 100);
    assert_int_equal(casters_drawn(), 0);
    assert_ok(clip_node_set_transform(stage.scene, behind,
                                      (clip_transform){{5, 1, 190}, .scale = {1, 2, 1}}, NULL));
    assert_int_equal(casters_drawn(), 0);
    assert_ok(clip_node_set_transform(
        stage.scene, post, (clip_transform){{0.5f, 1, 0}, .scale = {0.5f, 2, 0.5f}}, NULL));
    assert_in_range(casters_drawn(), 2, all / 2); // The farthest cascade's cells are 35 units wide.
    assert_same_as_drawn_afresh();
    for (int step = 1; step < 4; step++) {
        look(infinite(), CLIP_VULKAN, clip_v3(0.5f + 0.3f * (float)(step * step), 2, 4));
        assert_same_as_drawn_afresh();
    }
}

TEST(a_node_can_be_told_not_to_cast) {
    stage_start(false);
    const clip_node post = build(16);
    look(infinite(), CLIP_VULKAN, EYE);
    draw();
    const clip_color shaded = pixel(0.52, 0.6), lit = pixel(0.2, 0.9);
    assert_true(shaded.g + 30 < lit.g);
    assert_ok(clip_node_set_casts_shadow(stage.scene, post, false, &stage.error));
    draw();
    assert_true(pixel(0.52, 0.6).g > shaded.g + 30);
    clip_node_desc desc;
    assert_ok(clip_node_get(stage.scene, post, &desc, &stage.error));
    assert_true(desc.no_shadow);
}

// The second camera looks at a post far behind the first.
TEST(each_view_has_sharp_shadows_of_its_own) {
    stage_start(false);
    build(20000);
    add_box(clip_v3(-1, 1, 700), clip_v3(0.5f, 2, 0.5f));
    look(infinite(), CLIP_VULKAN, EYE);
    clip_view views[] = {stage.view, stage.view};
    views[1].origin.z = 700;
    stage.frame.views = views;
    stage.frame.view_count = 2;
    draw();
    assert_true(pixel(0.52, 0.6).g + 30 < pixel(0.2, 0.9).g);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(shadows_on_20_km_of_ground_are_where_rays_find_them),
        STAGED(a_device_that_cannot_clamp_depth_still_has_shadows),
        STAGED(near_the_camera_a_shadow_is_the_same_on_any_ground),
        ON_BOTH(only_what_changed_is_drawn_again),
        STAGED(a_node_can_be_told_not_to_cast),
        STAGED(each_view_has_sharp_shadows_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
