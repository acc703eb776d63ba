// A material's finish: under an engine's own shader, in each kind of target, and when it is wrong.
#include "support.h"

#include "prism.frag.h"

#include <math.h>

// Glass that mirrors nothing and fills the view. By Snell's law it shows what lies half a unit, or
// a quarter of the view, lower down.
static clip_node add_prism(void) {
    const float lean = atanf(1), drop = sinf(lean - asinf(sinf(lean) / 1.5f));
    clip_finish finish = clip_finish_plain();
    finish.specular = 0;
    finish.transmission = 1;
    finish.thickness = 0.5f / drop / 2; // The screen's node has a scale of 2.
    clip_material_desc desc = clip_material_plain((clip_vec3){1, 1, 1});
    desc.roughness = 0;
    desc.finish = &finish;
    desc.shader = add_shader(prism_frag_spirv, sizeof prism_frag_spirv, prism_frag_glsl);
    stage.frame.tone_map = CLIP_TONE_MAP_NONE;
    return add_screen(add_material(desc));
}

static void assert_raised_picture(void) {
    assert_color(pixel(0.3, 0.05), PAINT);
    assert_color(pixel(0.3, 0.4), GREY);
    assert_color(pixel(0.3, 0.8), BLUE);
}

TEST(glass_bends_light_the_same_way_in_every_convention) {
    add_prism();
    for (int n = 0; n < CONVENTIONS; n++) {
        stage_use_convention(nth_convention(n));
        draw();
        assert_raised_picture();
    }
    stage.frame.exposure = 2; // Unlit colours take no exposure, seen through glass or not.
    draw();
    assert_raised_picture();
    stage.frame.exposure = 0;
    stage.frame.hdr = true;
    draw();
    assert_raised_picture();
}

TEST(glass_is_drawn_into_a_texture_too) {
    const clip_texture target = add_texture((clip_texture_desc){48, 32, .target = true});
    add_prism();
    stage_add_card(stage.card, stage_add_material(WHITE, target), (clip_vec3){0, 0, 1.7f}, 2);
    clip_view views[2] = {stage.view, stage.view};
    views[0].target = target;
    stage.frame.views = views;
    stage.frame.view_count = 2;
    draw();
    assert_raised_picture();
}

TEST(nothing_is_drawn_twice_unless_glass_is_in_view) {
    const clip_node prism = add_prism();
    draw();
    assert_int_equal(clip_renderer_stats(stage.renderer).nodes, 2 + 3);
    const clip_transform aside = {{9, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    assert_ok(clip_node_set_transform(stage.scene, prism, aside, &stage.error));
    draw();
    assert_int_equal(clip_renderer_stats(stage.renderer).nodes, 2);
}

TEST(a_finish_is_copied_and_checked_and_holds_its_textures) {
    const clip_texture texture = add_texture((clip_texture_desc){1, 1, .pixels = &WHITE});
    clip_finish finish = clip_finish_plain();
    for (int kind = 0; kind < CLIP_MAX_FINISH_MAPS; kind++) {
        finish.maps[kind].texture = texture;
    }
    clip_material_desc desc = clip_material_plain((clip_vec3){1, 1, 1}), kept;
    desc.finish = &finish;
    const clip_material material = add_material(desc);

    finish.maps[CLIP_FINISH_MAP_ANISOTROPY].texture = texture;
    assert_invalid(clip_material_set(stage.scene, material, &desc, &stage.error), "at most 5 maps");
    finish = (clip_finish){0};
    assert_invalid(clip_material_set(stage.scene, material, &desc, &stage.error), "finish_plain");
    finish = clip_finish_plain();
    finish.clearcoat = NAN;
    assert_invalid(clip_material_set(stage.scene, material, &desc, &stage.error), "outside 0 to 1");

    assert_ok(clip_material_get(stage.scene, material, &kept, &stage.error));
    assert_near(kept.finish->clearcoat, 0, 0);
    assert_ok(clip_material_set(stage.scene, material, &kept, &stage.error));
    assert_false(clip_texture_remove(stage.scene, texture, NULL));
    desc.finish = NULL;
    assert_ok(clip_material_set(stage.scene, material, &desc, &stage.error));
    assert_ok(clip_texture_remove(stage.scene, texture, &stage.error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(glass_bends_light_the_same_way_in_every_convention),
        ON_BOTH(glass_is_drawn_into_a_texture_too),
        ON_BOTH(nothing_is_drawn_twice_unless_glass_is_in_view),
        STAGED(a_finish_is_copied_and_checked_and_holds_its_textures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
