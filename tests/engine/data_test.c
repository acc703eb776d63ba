// Meshes and textures that change, and textures that are not plain bytes.
#include "support.h"

#include "sky.frag.h"

static void show(clip_texture texture, clip_vec3 factor) {
    clip_material_desc desc = clip_material_plain(factor);
    desc.unlit = true;
    desc.maps[CLIP_MAP_BASE_COLOR] = (clip_map){texture, .sampler.magnify = CLIP_FILTER_NEAREST};
    static clip_node screen;
    clip_node_remove(stage.scene, screen, NULL);
    screen = add_screen(add_material(desc));
    draw();
}

static const clip_vec3 AS_IT_IS = {1, 1, 1};

TEST(vertices_change_in_place_and_bounds_and_rays_follow) {
    clip_mesh_desc card;
    assert_ok(clip_mesh_get(stage.scene, stage.card, &card, &stage.error));
    const clip_mesh mesh = clip_mesh_add(stage.scene, &card, NULL);
    const clip_node node = stage_add_card(mesh, stage.plain, (clip_vec3){5, 0, 1.5f}, 1);
    stage.frame.tuning.no_culling = true;
    assert_draws();
    stage.frame.tuning.no_culling = false;
    // Its two left corners, numbered 0 and 3, are pulled to the middle of the view.
    const clip_vec3 low = {-5, -0.5f, 0}, high = {-5, 0.5f, 0};
    assert_ok(clip_mesh_update(stage.scene, mesh, 0,
                               &(clip_mesh_desc){.vertex_count = 1, .positions = &low},
                               &stage.error));
    assert_ok(clip_mesh_update(stage.scene, mesh, 3,
                               &(clip_mesh_desc){.vertex_count = 1, .positions = &high},
                               &stage.error));
    draw();
    assert_color(pixel(0.55, 0.5), PAINT);
    assert_color(pixel(0.45, 0.6), GREY);
    assert_near(clip_node_bounds(stage.scene, node).min.x, 0, 1e-5);
    const clip_ray ray = {{0.2f, 0, 3}, {0, 0, -1}};
    assert_int_equal(clip_scene_raycast(stage.scene, ray, 0).node.id, node.id);

    assert_invalid(
        clip_mesh_update(stage.scene, mesh, 4, &(clip_mesh_desc){.vertex_count = 1}, &stage.error),
        "the mesh has 4");
    assert_invalid(clip_mesh_update(stage.scene, mesh, 0,
                                    &(clip_mesh_desc){.vertex_count = 1, .normals = &low},
                                    &stage.error),
                   "normals");
    const clip_vec3 nowhere = {NAN, 0, 0};
    assert_invalid(clip_mesh_update(stage.scene, mesh, 0,
                                    &(clip_mesh_desc){.vertex_count = 1, .positions = &nowhere},
                                    &stage.error),
                   "not finite");
}

// Each frame runs only after the next has been written.
TEST(frames_in_flight_keep_the_data_that_they_had) {
    driver.lazy = true;
    driver.gpus[0].queues = SECOND_FAMILY_ONLY_COPIES;
    stage_start(true);
    clip_mesh_desc card;
    assert_ok(clip_mesh_get(stage.scene, stage.card, &card, &stage.error));
    clip_color corners[4] = {WHITE, WHITE, WHITE, WHITE};
    card.colors = corners;
    const clip_mesh mesh = clip_mesh_add(stage.scene, &card, NULL);
    const clip_texture texture = add_texture((clip_texture_desc){1, 1, .pixels = &WHITE});
    stage_add_card(mesh, stage_add_material(WHITE, texture), (clip_vec3){0, 0, 1.5f}, 2);
    enum { FRAMES = 8 };
    for (int i = 0; i < FRAMES; i++) {
        const clip_color texel = {(uint8_t)(30 * i), 255, 255, 255};
        for (int k = 0; k < 4; k++) {
            corners[k] = (clip_color){255, (uint8_t)(250 - 30 * i), 255, 255};
        }
        assert_ok(clip_texture_update(stage.scene, texture, (clip_texture_place){0},
                                      &(clip_texture_desc){1, 1, .pixels = &texel}, &stage.error));
        assert_ok(clip_mesh_update(stage.scene, mesh, 0,
                                   &(clip_mesh_desc){.vertex_count = 4, .colors = corners},
                                   &stage.error));
        stage_draw();
    }
    stage_stop();
    for (int i = 0; i < FRAMES; i++) {
        assert_color(driver.screen.history[i],
                     (clip_color){(uint8_t)(30 * i), (uint8_t)(250 - 30 * i), 255, 255});
    }
}

// A texture that was updated in parts must look, at every level, like one that was added whole.
TEST(part_of_a_texture_changes_with_its_mipmaps) {
    enum { WIDTH = 157, HEIGHT = 101 };
    static clip_color texels[WIDTH * HEIGHT], patch[WIDTH * HEIGHT], expected[48 * 32];
    const clip_texture_desc desc = {WIDTH, HEIGHT, .pixels = texels};
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        texels[i] = (clip_color){(uint8_t)i, (uint8_t)(i / 63), 0, 255};
    }
    const clip_texture texture = add_texture(desc);
    show(texture, AS_IT_IS);
    const clip_texture_place places[] = {{.x = 13, .y = 7}, {.x = 100, .y = 60}, {.x = 1, .y = 55}};
    for (uint32_t n = 0; n < COUNT(places); n++) {
        const clip_texture_desc part = {57, 41, .pixels = patch};
        for (uint32_t i = 0; i < 57 * 41; i++) {
            patch[i] = (clip_color){(uint8_t)(n * 90), (uint8_t)(i * 7), 255, 255};
            texels[(places[n].y + i / 57) * WIDTH + places[n].x + i % 57] = patch[i];
        }
        assert_ok(clip_texture_update(stage.scene, texture, places[n], &part, &stage.error));
        show(add_texture(desc), AS_IT_IS);
        memcpy(expected, stage.pixels, sizeof expected);
        show(texture, AS_IT_IS);
        assert_memory_equal(stage.pixels, expected, sizeof expected);
    }
    assert_int_equal(pixel(0.25, 0.25).b, 255);
    assert_int_equal(pixel(0.9, 0.2).b, 0);
    assert_invalid(clip_texture_update(stage.scene, texture, places[0], &desc, &stage.error),
                   "does not fit");
}

TEST(floats_keep_values_beyond_one_and_are_averaged_into_mipmaps) {
    static clip_vec4 texels[192 * 128];
    for (size_t i = 0; i < COUNT(texels); i++) {
        texels[i] = (clip_vec4){i & 1 ? 1000 : 0, 0.00003f, i < COUNT(texels) / 2 ? 1e9f : 0, 1};
    }
    const clip_texture_desc desc = {192, 128, .format = CLIP_TEXTURE_FLOAT, .floats = texels};
    show(add_texture(desc), (clip_vec3){0.001f, 10000, 1e-5f});
    assert_color(pixel(0.5, 0.2), (clip_color){encoded(0.5), encoded(0.3), encoded(0.65504), 255});
    assert_int_equal(pixel(0.5, 0.8).b, 0);
}

TEST(a_cube_has_its_faces_and_levels_in_order) {
    static const clip_vec3 axes[6] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                      {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    clip_color texels[6 * 4 + 6];
    for (int i = 0; i < 30; i++) {
        texels[i] =
            (clip_color){(uint8_t)(40 * (i < 24 ? i / 4 : i - 24)), i < 24 ? 0 : 255, 0, 255};
    }
    clip_material_desc desc = clip_material_plain(AS_IT_IS);
    desc.cube = add_texture((clip_texture_desc){2, 2, texels, .level_count = 2, .cube = true});
    desc.shader = add_shader(sky_frag_spirv, sizeof sky_frag_spirv, sky_frag_glsl);
    const clip_material material = add_material(desc);
    add_screen(material);
    for (int i = 0; i < 12; i++) {
        if (i == 11) { // The last face's last level is replaced after it has been copied.
            assert_ok(clip_texture_update(
                stage.scene, desc.cube, (clip_texture_place){.face = 5, .level = 1},
                &(clip_texture_desc){1, 1, .pixels = &PAINT}, &stage.error));
        }
        desc.parameters = (clip_vec4){axes[i % 6].x, axes[i % 6].y, axes[i % 6].z, i < 6 ? 0 : 1};
        assert_ok(clip_material_set(stage.scene, material, &desc, &stage.error));
        draw();
        assert_color(pixel(0.5, 0.5),
                     i == 11 ? PAINT
                             : (clip_color){(uint8_t)(i % 6 * 40), i < 6 ? 0 : 255, 0, 255});
    }
    desc.maps[0].texture = desc.cube;
    assert_invalid(clip_material_set(stage.scene, material, &desc, &stage.error),
                   "cannot be a cube");
}

// Each block is of one colour, written from the formats' definitions.
TEST(compressed_blocks_are_decoded) {
    static const uint8_t red[8] = {0x00, 0xF8}, green[8] = {0xE0, 0x07};
    static const struct {
        clip_texture_format format;
        uint8_t block[16];
        clip_color color;
    } cases[] = {
        {CLIP_TEXTURE_BC3, {255, 255, [8] = 0x1F}, {0, 0, 255, 255}},
        {CLIP_TEXTURE_BC4, {55}, {128, 0, 0, 255}},
        {CLIP_TEXTURE_BC5, {55, [8] = 255}, {128, 255, 0, 255}},
        // Mode 11, whose first red is 495 of 1023: the half 0x3C00, which is 1.
        {CLIP_TEXTURE_BC6H, {0xE3, 0x3D}, {255, 0, 0, 255}},
        // Mode 6 with every endpoint bit set.
        {CLIP_TEXTURE_BC7, {0xC0, 255, 255, 255, 255, 255, 255, 255, 1}, {255, 255, 255, 255}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        show(add_texture(
                 (clip_texture_desc){4, 4, .format = cases[i].format, .blocks = cases[i].block}),
             AS_IT_IS);
        assert_color(pixel(0.5, 0.5), cases[i].color);
    }
    uint8_t blocks[4 + 1 + 1][8]; // Levels of 7x6, 3x3 and 1x1.
    for (int i = 0; i < 6; i++) {
        memcpy(blocks[i], red, sizeof red);
    }
    const clip_texture texture = add_texture((clip_texture_desc){
        7, 6, .format = CLIP_TEXTURE_BC1, .blocks = blocks[0], .level_count = 3});
    show(texture, AS_IT_IS);
    const clip_texture_desc corner = {3, 2, .format = CLIP_TEXTURE_BC1, .blocks = green};
    assert_invalid(
        clip_texture_update(stage.scene, texture, (clip_texture_place){0}, &corner, &stage.error),
        "whole blocks");
    assert_ok(clip_texture_update(stage.scene, texture, (clip_texture_place){.x = 4, .y = 4},
                                  &corner, &stage.error));
    draw();
    assert_color(pixel(0.9, 0.9), GREEN);
    assert_color(pixel(0.9, 0.5), RED);
}

TEST(a_device_without_compression_refuses_it_by_name) {
    static const uint8_t block[8];
    driver.gpus[0].no_optional_features = true;
    stage_start(false);
    add_screen(stage_add_material(WHITE, add_texture((clip_texture_desc){
                                             4, 4, .format = CLIP_TEXTURE_BC1, .blocks = block})));
    assert_refused("block-compressed");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(vertices_change_in_place_and_bounds_and_rays_follow),
        STAGED(frames_in_flight_keep_the_data_that_they_had),
        ON_BOTH(part_of_a_texture_changes_with_its_mipmaps),
        ON_BOTH(floats_keep_values_beyond_one_and_are_averaged_into_mipmaps),
        ON_BOTH(a_cube_has_its_faces_and_levels_in_order),
        ON_BOTH(compressed_blocks_are_decoded),
        STAGED(a_device_without_compression_refuses_it_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
