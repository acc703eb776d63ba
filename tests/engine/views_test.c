// Views into textures, views that keep colour, and light beyond 1.
#include "support.h"

#include "portal.frag.h"

static clip_view views[2];

static void use_two_views(void) {
    views[0] = views[1] = stage.view;
    stage.frame.views = views;
    stage.frame.view_count = 2;
}

// The screen covers the stage's cards, so the picture can only have come through the texture.
TEST(a_target_holds_the_upright_picture_in_every_convention) {
    const clip_texture target = add_texture((clip_texture_desc){48, 32, .target = true});
    add_screen(stage_add_material(WHITE, target));
    for (int n = 0; n < CONVENTIONS; n++) {
        stage_use_convention(nth_convention(n));
        use_two_views();
        views[1].target = target; // Listed last, and drawn first.
        draw();
        assert_picture(stage.pixels, 48, 32);
        assert_int_equal(clip_renderer_stats(stage.renderer).nodes, 2 + 1); // Cards, then screen.
    }
    stage.frame.view_count = 1; // It keeps what was drawn.
    draw();
    assert_picture(stage.pixels, 48, 32);
}

TEST(a_portal_reads_its_target_at_its_own_place_in_the_view) {
    const clip_texture target =
        add_texture((clip_texture_desc){24, 24, .level_count = 1, .target = true});
    clip_material_desc desc = clip_material_plain((clip_vec3){0});
    desc.maps[CLIP_MAP_BASE_COLOR].texture = target;
    desc.shader = add_shader(portal_frag_spirv, sizeof portal_frag_spirv, portal_frag_glsl);
    stage_add_card(stage.card, add_material(desc), (clip_vec3){0.3f, 0.2f, 1.5f}, 5);
    use_two_views();
    views[0].target = target;
    views[1].x = 20, views[1].y = 2, views[1].width = views[1].height = 24;
    draw();
    assert_color(stage.pixels[(2 + 6) * 48 + 20 + 6], PAINT);
    assert_color(stage.pixels[(2 + 17) * 48 + 20 + 6], GREY);
    assert_color(stage.pixels[(2 + 6) * 48 + 20 + 17], GREY);
    assert_color(stage.pixels[(2 + 23) * 48 + 20 + 23], BLUE);
}

// Its left half is white and its right half black, so that its last level is half as bright.
TEST(a_targets_mipmaps_follow_what_is_drawn) {
    const clip_texture target = add_texture((clip_texture_desc){64, 64, .target = true});
    stage.frame.lighting.background = (clip_color){0, 0, 0, 255};
    const clip_node half = stage_add_card(stage.card, stage_add_material(WHITE, (clip_texture){0}),
                                          (clip_vec3){-1, 0, 0}, 2);
    assert_ok(clip_node_set_layers(stage.scene, half, 2, &stage.error));
    use_two_views();
    views[0].target = target;
    views[0].layers = 2;
    const clip_overlay_vertex dot[] = {
        {{0, 0}, {0, 0}, WHITE}, {{2, 0}, {2, 0}, WHITE}, {{0, 2}, {0, 2}, WHITE}};
    const clip_overlay_batch batch = {.count = 3, .texture = target};
    stage.frame.overlay = (clip_overlay){dot, 3, .batches = &batch, .batch_count = 1};
    draw();
    assert_in_range(stage.pixels[0].g, encoded(0.5) - 2, encoded(0.5) + 2);
}

TEST(a_view_can_keep_the_colour_beneath_it) {
    assert_ok(clip_node_set_layers(stage.scene, stage.back, 2, &stage.error));
    use_two_views();
    views[0].layers = 1;
    views[1].layers = 2;
    assert_ok(clip_node_set_transform(
        stage.scene, stage.back, (clip_transform){.translation = {0.3f, 0, -1}}, &stage.error));
    draw();
    assert_color(pixel(0.2, 0.2), BLUE);
    views[1].keep_color = true;
    draw();
    assert_color(pixel(0.2, 0.2), PAINT);
    assert_color(pixel(0.45, 0.4), GREY); // Farther away, but drawn later.
}

static clip_material add_glow(float light) {
    clip_material_desc desc = clip_material_plain((clip_vec3){0});
    desc.metallic = desc.occlusion_strength =
        1; // Black metal, seen head on, reflects next to nothing.
    desc.emissive = (clip_vec3){light, light, light};
    return add_material(desc);
}

TEST(exposure_tells_bright_lights_apart) {
    stage_add_card(stage.card, add_glow(5), (clip_vec3){-0.5f, 0, 1.5f}, 1);
    stage_add_card(stage.card, add_glow(100), (clip_vec3){0.5f, 0, 1.5f}, 1);
    stage.frame.exposure = -7;
    stage.frame.tone_map = CLIP_TONE_MAP_NONE;
    for (int n = 0; n < 3; n++) {
        stage.frame.hdr = n > 0;
        stage.frame.multisample.samples = n == 2 ? 4 : 1;
        draw();
        assert_near(pixel(0.25, 0.5).g, encoded(5.0 / 128), 1);
        assert_near(pixel(0.75, 0.5).g, encoded(100.0 / 128), 1);
    }
    stage.frame.exposure = 0;
    stage.frame.tone_map = CLIP_TONE_MAP_NEUTRAL;
    draw();
    assert_near(pixel(0.25, 0.5).g, encoded(0.7 + 0.3 * 4.3 / 4.6), 1);
    assert_color(stage.pixels[0], BLUE);
}

TEST(a_float_target_keeps_light_beyond_one) {
    const clip_texture target =
        add_texture((clip_texture_desc){8, 8, .format = CLIP_TEXTURE_FLOAT, .target = true});
    stage_add_card(stage.card, add_glow(40), (clip_vec3){0, 0, 1.2f}, 2);
    clip_material_desc dimmer = clip_material_plain((clip_vec3){0.01f, 0.01f, 0.01f});
    dimmer.unlit = true;
    dimmer.maps[CLIP_MAP_BASE_COLOR].texture = target;
    add_screen(add_material(dimmer));
    use_two_views();
    views[0].target = target;
    draw();
    assert_near(pixel(0.5, 0.5).r, encoded(0.4), 1);
}

TEST(a_wrong_target_is_refused) {
    stage.view.target = add_texture((clip_texture_desc){1, 1, .pixels = &WHITE});
    assert_invalid(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error),
                   "without `target`");
    assert_ok(clip_texture_remove(stage.scene, stage.view.target, &stage.error));
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_STALE_HANDLE, "texture");
    stage.view.target = add_texture((clip_texture_desc){32768, 1, .target = true});
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_LIMIT, "32768x1 is too large");
    stage.view.target = (clip_texture){0};
    stage.frame.exposure = NAN;
    assert_invalid(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error), "exposure");
    stage.frame.exposure = 0;
    assert_draws();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(a_target_holds_the_upright_picture_in_every_convention),
        ON_BOTH(a_portal_reads_its_target_at_its_own_place_in_the_view),
        ON_BOTH(a_targets_mipmaps_follow_what_is_drawn),
        ON_BOTH(a_view_can_keep_the_colour_beneath_it),
        ON_BOTH(exposure_tells_bright_lights_apart),
        ON_BOTH(a_float_target_keeps_light_beyond_one),
        ON_BOTH(a_wrong_target_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
