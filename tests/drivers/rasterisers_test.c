// Where drivers draw differently: multisampling, and pipelines that write only depth.
#include "stage.h"

TEST(a_tiled_gpu_keeps_its_samples_in_tile_memory) {
    driver.tiled = true;
    stage_add_overlay();
    stage_start(true);
    assert_presents(48, 32);
    assert_int_equal(driver.images_in_tiles, 0);

    stage.frame.multisample.samples = 4;
    assert_presents(48, 32);
    assert_draws();
    assert_int_equal(driver.images_in_tiles, 2); // Colour and depth.
    assert_near(stage.depths[stage_at(0.3, 0.3)], 0.25, 1e-6);
}

// Replaces the front card by a slanted sliver, a third of a pixel wide, whose colour and normal
// change across it. Most pixels that it touches have their centres outside it.
static void show_a_sliver(void) {
    static const clip_vec3 corners[] = {
        {-0.3f, -1, 0}, {-0.286f, -1, 0}, {0.314f, 1, 0}, {0.3f, 1, 0}};
    static const clip_vec3 normals[] = {
        {-0.28f, 0, 0.96f}, {0, 0, 1}, {0, 0, 1}, {-0.28f, 0, 0.96f}};
    static const uint32_t indices[] = {0, 1, 2, 2, 3, 0};
    const clip_color dark = {100, 100, 100, 255}, colors[] = {dark, GREY, GREY, dark};
    const clip_mesh_desc sliver = {.vertex_count = 4,
                                   .positions = corners,
                                   .normals = normals,
                                   .colors = colors,
                                   .index_count = 6,
                                   .indices = indices};
    assert_ok(clip_node_remove(stage.scene, stage.front, &stage.error) &&
              clip_node_set_transform(stage.scene, stage.back,
                                      (clip_transform){{0, 0, -1}, {.w = 1}, {3, 3, 3}},
                                      &stage.error));
    stage_add_card(clip_mesh_add(stage.scene, &sliver, NULL),
                   stage_add_material((clip_color){255, 255, 255, 255}, (clip_texture){0}),
                   (clip_vec3){0}, 1);
}

// The card behind is as red as the sliver's reddest corner, so no pixel may be redder than that.
TEST(colours_and_normals_stay_inside_a_multisampled_triangle) {
    show_a_sliver();
    stage.frame.multisample.samples = 4;
    stage_start(false);
    const clip_show modes[] = {CLIP_SHOW_BASE_COLOR, CLIP_SHOW_NORMALS};
    for (size_t mode = 0; mode < COUNT(modes); mode++) {
        stage.frame.show = modes[mode];
        stage_draw();
        stage_read();
        assert_near(stage.pixels[0].r, GREY.r, 1);
        size_t darker = 0;
        for (size_t i = 0; i < (size_t)48 * 32; i++) {
            assert_in_range(stage.pixels[i].r, 0, GREY.r + 1);
            darker += stage.pixels[i].r < GREY.r - 1;
        }
        assert_in_range(darker, 8, 64);
    }
}

// Whether the front card darkens the one behind it.
static bool casts_a_shadow(void) {
    stage_draw();
    stage_read();
    return stage.pixels[stage_at(0.7, 0.7)].g < stage.pixels[stage_at(0.3, 0.7)].g - 20;
}

static void start_with_shadows(void) {
    const clip_material_desc matte = clip_material_plain((clip_vec3){0.5f, 0.5f, 0.5f});
    assert_ok(clip_node_set_mesh(stage.scene, stage.back, stage.card,
                                 clip_material_add(stage.scene, &matte, NULL), &stage.error));
    stage.frame.lighting.to_sun = (clip_vec3){-0.4f, 0.4f, 1};
    stage.frame.lighting.shadows = true;
    stage_start(false);
    assert_true(casts_a_shadow());
    assert_int_equal(driver.depth_only_shaders, 0);
}

// The simulated driver objects to clip distances with no fragment stage.
TEST(clipped_geometry_casts_no_shadow) {
    start_with_shadows();
    // The plane crosses the front card's corner, so that the card cannot simply be culled.
    stage.view.clip_planes = &(clip_plane){{-0.25f, 0, -1}, 0.82f};
    stage.view.clip_plane_count = 1;
    assert_false(casts_a_shadow());
    assert_int_not_equal(driver.depth_only_shaders, 0);
    assert_int_equal(driver.unused_outputs, 0);
}

// Newer validation layers warn of a colour that is written where there is no attachment.
TEST(a_cut_out_shadow_writes_no_colour) {
    start_with_shadows();
    clip_material_desc desc = clip_material_plain((clip_vec3){1, 1, 1});
    desc.alpha_mode = CLIP_ALPHA_MASK;
    desc.alpha_cutoff = 0.5f;
    for (int solid = 0; solid < 2; solid++) {
        desc.base_color.w = (float)solid;
        assert_ok(clip_material_set(stage.scene, stage.plain, &desc, &stage.error));
        assert_int_equal(casts_a_shadow(), solid);
    }
    assert_int_not_equal(driver.depth_only_shaders, 0);
    assert_int_equal(driver.unused_outputs, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(a_tiled_gpu_keeps_its_samples_in_tile_memory),
        STAGED(colours_and_normals_stay_inside_a_multisampled_triangle),
        STAGED(clipped_geometry_casts_no_shadow),
        STAGED(a_cut_out_shadow_writes_no_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
