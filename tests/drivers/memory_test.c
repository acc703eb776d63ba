// Device memory as a discrete card has it.
#include "stage.h"

static const clip_color WHITE = {255, 255, 255, 255};

// Each pixel of a texture and each vertex of a mesh passes through memory that is not coherent.
TEST(uploads_are_staged_aligned_and_flushed) {
    driver.strict_memory = true;
    stage_add_overlay();
    stage_start(true);
    for (uint32_t width = 47; width < 50; width++) {
        stage_resize(width, 31);
        assert_presents(width, 31);
        assert_draws();
        assert_near(stage.depths[width * 31 - 1], 1, 0);
        assert_color(stage.pixels[24], WHITE);
    }
    assert_int_not_equal(driver.flushes, 0);
    assert_int_equal(driver.invalidations, 6);
}

TEST(an_upload_larger_than_the_staging_buffer_arrives_whole) {
    enum { SIDE = 2304, BANDS = 16 };
    static clip_color texels[SIDE][SIDE];
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        texels[i / SIDE][i % SIDE] =
            (clip_color){.g = (uint8_t)(i / SIDE * BANDS / SIDE * 16), 0, 255};
    }
    clip_material_desc desc = clip_material_plain((clip_vec3){1, 1, 1});
    desc.unlit = true;
    desc.maps[CLIP_MAP_BASE_COLOR] = (clip_map){
        clip_texture_add(stage.scene, &(clip_texture_desc){SIDE, SIDE, .pixels = *texels}, NULL),
        .sampler.mipmap = CLIP_FILTER_NONE};
    stage_add_card(stage.card, clip_material_add(stage.scene, &desc, NULL), (clip_vec3){0, 0, 1.5f},
                   2);
    driver.strict_memory = driver.lazy = true;
    stage_resize(BANDS, BANDS);
    stage_start(false);
    stage_draw();
    stage_read();
    for (size_t band = 0; band < BANDS; band++) {
        assert_color(stage.pixels[band * BANDS], (clip_color){0, (uint8_t)(band * 16), 0, 255});
    }
}

static clip_color color_of(uint32_t number) {
    return (clip_color){(uint8_t)(number % 100 * 2), (uint8_t)(number / 100 * 5), 99, 255};
}

// Each is a card of its own, with a texture of its own, that covers one pixel.
TEST(five_thousand_meshes_and_textures_share_a_few_allocations) {
    enum { COLUMNS = 100, ROWS = 50, CARDS = COLUMNS * ROWS };
    clip_mesh_desc card;
    assert_ok(clip_mesh_get(stage.scene, stage.card, &card, &stage.error));
    for (uint32_t i = 0; i < CARDS; i++) {
        const clip_color texel = color_of(i);
        const clip_texture texture =
            clip_texture_add(stage.scene, &(clip_texture_desc){1, 1, .pixels = &texel}, NULL);
        const uint32_t column = i % COLUMNS, row = i / COLUMNS;
        const clip_vec3 at = {(float)column * 0.02f - 0.99f, 0.99f - (float)row * 0.02f, 1.5f};
        stage_add_card(clip_mesh_add(stage.scene, &card, NULL), stage_add_material(WHITE, texture),
                       at, 0.02f);
    }
    driver.strict_memory = true;
    stage_resize(COLUMNS, COLUMNS);
    stage_start_unvalidated(false); // The layer takes twenty seconds over so many images.
    stage_draw();
    stage_read();
    for (uint32_t i = 0; i < CARDS; i++) {
        assert_color(stage.pixels[i], color_of(i));
    }
    assert_in_range(driver.most_allocations, 1, 16);

    stage_build_scene();
    assert_draws();
    assert_in_range(driver.objects, 1, 100);
}

TEST(a_smaller_frame_fits_straight_after_one_that_did_not) {
    stage_start(false);
    assert_draws();
    // The colours fit, in 64 MiB. The depths do not, and nor would anything else beside them.
    driver.memory_budget = driver.memory + (65 << 20);
    stage_resize(4096, 4096);
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_OUT_OF_MEMORY, "out of device memory");
    assert_true(driver.memory < driver.memory_budget - (64 << 20));
    stage_resize(48, 32);
    assert_draws();
}

// A card with a texture of 256 KiB, over the pixel of this number in the top row.
static void add_heavy_card(uint32_t number) {
    enum { SIDE = 256 };
    static clip_color texels[SIDE * SIDE];
    for (size_t i = 0; i < COUNT(texels); i++) {
        texels[i] = color_of(number);
    }
    const clip_texture texture =
        clip_texture_add(stage.scene, &(clip_texture_desc){SIDE, SIDE, .pixels = texels}, NULL);
    stage_add_card(stage.card, stage_add_material(WHITE, texture),
                   (clip_vec3){((float)number + 0.5f) / 24 - 1, 1 - 1 / 48.0f, 1.5f}, 1 / 24.0f);
}

TEST(full_video_memory_takes_smaller_blocks_and_then_the_hosts) {
    enum { CARDS = 48 };
    driver.strict_memory = true;
    driver.local_budget = 12 << 20; // Blocks of 1, 2 and 4 MiB fit, but not the next, of 8.
    stage_resize(CARDS, CARDS);
    stage_start(false);
    for (uint32_t i = 0; i < CARDS; i++) {
        add_heavy_card(i);
        stage_draw();
        assert_true(!driver.spilled || driver.local_budget - driver.local_memory < 1 << 20);
    }
    assert_int_not_equal(driver.spilled, 0);
    stage_read();
    for (uint32_t i = 0; i < CARDS; i++) {
        assert_color(stage.pixels[i], color_of(i));
    }
}

TEST(what_can_never_fit_is_not_asked_for) {
    driver.gpus[0].heap_size = 48 << 20;
    driver.gpus[0].max_buffer_size = 9 << 20;
    stage_start(false);
    stage_resize(4096, 4096);
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_OUT_OF_MEMORY, "cannot hold 64 MiB");

    static clip_vec3 origins[1 << 20];
    const clip_mesh_desc points = {CLIP_POINTS, COUNT(origins), .positions = origins};
    const clip_node node =
        stage_add_card(clip_mesh_add(stage.scene, &points, NULL), stage.plain, (clip_vec3){0}, 1);
    stage_resize(48, 32);
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_LIMIT, "a mesh buffer of 16 MiB");
    assert_ok(clip_node_remove(stage.scene, node, &stage.error));
    assert_draws();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(uploads_are_staged_aligned_and_flushed),
        STAGED(an_upload_larger_than_the_staging_buffer_arrives_whole),
        STAGED(five_thousand_meshes_and_textures_share_a_few_allocations),
        STAGED(a_smaller_frame_fits_straight_after_one_that_did_not),
        STAGED(full_video_memory_takes_smaller_blocks_and_then_the_hosts),
        STAGED(what_can_never_fit_is_not_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
