// An engine's own vertex stage and block of data.
#include "support.h"

#include "block.frag.h"
#include "count.comp.h"
#include "push.vert.h"

typedef struct block {
    clip_vec4 unused[200], color, shift;
} block;

// A green card that stands outside the view, and that its shader moves to the bottom right.
static clip_node add_pushed_card(void) {
    const block data = {.color = {0, 1, 0, 1}, .shift = {-4.6f, -0.4f, 0, 0}};
    clip_material_desc desc = clip_material_plain((clip_vec3){1, 1, 1});
    desc.vertex_shader = add_shader(push_vert_spirv, sizeof push_vert_spirv, push_vert_glsl);
    desc.shader = add_shader(block_frag_spirv, sizeof block_frag_spirv, block_frag_glsl);
    desc.block = &data;
    desc.block_size = sizeof data;
    desc.vertex_reach = 4.7f;
    return stage_add_card(stage.card, add_material(desc), (clip_vec3){5, 0, 0}, 0.4f);
}

TEST(colour_depth_and_ids_follow_the_vertex_stage_in_every_convention) {
    const clip_node node = add_pushed_card();
    for (int n = 0; n < CONVENTIONS; n++) {
        stage_use_convention(nth_convention(n));
        stage.frame.show = CLIP_SHOW_SHADED;
        draw();
        assert_color(pixel(0.7, 0.7), GREEN);
        assert_color(pixel(0.7, 0.3), GREY);
        assert_near(stage.depths[stage_at(0.7, 0.7)], 0.5, 1e-6);
        stage.frame.show = CLIP_SHOW_IDS;
        draw();
        assert_int_equal(clip_id_from_color(pixel(0.7, 0.7)), clip_node_index(node) + 1);
    }
}

// The sun is 45 degrees to the right, so the shadow falls one unit to the left on the card behind.
TEST(shadows_outlines_and_clip_planes_follow_it_too) {
    const clip_node node = add_pushed_card();
    assert_ok(clip_node_remove(stage.scene, stage.front, &stage.error));
    assert_ok(
        clip_node_set_mesh(stage.scene, stage.back, stage.card, (clip_material){0}, &stage.error));
    stage.frame.lighting.shadows = true;
    stage.frame.lighting.to_sun = (clip_vec3){1, 0, 1};
    stage.frame.outlined = &node;
    stage.frame.outlined_count = 1;
    draw();
    const clip_color lit = pixel(0.2, 0.3);
    assert_true(pixel(0.16, 0.7).g + 30 < lit.g && pixel(0.26, 0.7).g + 30 < lit.g);
    assert_color(pixel(0.82, 0.7), (clip_color){255, encoded(0.4), encoded(0.02), 255});

    const clip_plane keeps_the_left = {{-1, 0, 0}, 0.4f};
    stage.view.clip_planes = &keeps_the_left;
    stage.view.clip_plane_count = 1;
    stage.frame.outlined_count = 0;
    draw();
    assert_color(pixel(0.65, 0.7), GREEN);
    assert_color(pixel(0.75, 0.7), BLUE);
    assert_true(pixel(0.16, 0.7).g + 30 < lit.g);
    assert_color(pixel(0.26, 0.7), lit);
}

TEST(a_block_is_copied_and_can_be_changed) {
    clip_node_desc node;
    clip_material_desc desc;
    assert_ok(clip_node_get(stage.scene, add_pushed_card(), &node, &stage.error));
    assert_ok(clip_material_get(stage.scene, node.material, &desc, &stage.error));
    assert_ok(clip_material_set(stage.scene, node.material, &desc, &stage.error));
    block data = *(const block *)desc.block;
    data.color = (clip_vec4){1, 0, 0, 1};
    desc.block = &data;
    const long calls = heap.calls;
    assert_ok(clip_material_set(stage.scene, node.material, &desc, &stage.error));
    assert_int_equal(heap.calls, calls);
    data = (block){0};
    draw();
    assert_color(pixel(0.7, 0.7), RED);
    desc.block_size = CLIP_MAX_BLOCK_SIZE + 1;
    assert_invalid(clip_material_set(stage.scene, node.material, &desc, &stage.error),
                   "16384 bytes");
}

TEST(a_shader_for_the_wrong_stage_is_refused_by_name) {
    const clip_shader_desc compute = {count_comp_spirv, .spirv_size = sizeof count_comp_spirv};
    assert_invalid(clip_shader_add(stage.scene, &compute, &stage.error).id, "is a compute shader");
    for (int spirv = 0; spirv < 2; spirv++) {
        clip_material_desc desc = clip_material_plain((clip_vec3){1, 1, 1});
        desc.shader =
            add_shader(spirv ? push_vert_spirv : NULL, sizeof push_vert_spirv, push_vert_glsl);
        assert_invalid(clip_material_add(stage.scene, &desc, &stage.error).id,
                       "`shader` is a vertex shader");
        desc.shader = desc.vertex_shader =
            add_shader(spirv ? block_frag_spirv : NULL, sizeof block_frag_spirv, block_frag_glsl);
        assert_invalid(clip_material_add(stage.scene, &desc, &stage.error).id,
                       "`vertex_shader` is a fragment shader");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(colour_depth_and_ids_follow_the_vertex_stage_in_every_convention),
        ON_BOTH(shadows_outlines_and_clip_planes_follow_it_too),
        ON_BOTH(a_block_is_copied_and_can_be_changed),
        STAGED(a_shader_for_the_wrong_stage_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
