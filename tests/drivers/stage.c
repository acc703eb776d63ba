#include "stage.h"

#include <clipspace/math/projection.h>

#include <stdlib.h>

test_stage stage;

static long bytes_before;

int stage_setup(void **state) {
    (void)state;
    bytes_before = heap.bytes;
    driver_reset();
    memset(&stage, 0, sizeof stage);
    stage.frame = (clip_frame){
        .views = &stage.view,
        .view_count = 1,
        .lighting.background = BLUE,
        .tuning.no_sorting = true,
    };
    stage_resize(48, 32);
    stage_use_convention(CLIP_VULKAN);
    stage_build_scene();
    return 0;
}

int stage_teardown(void **state) {
    (void)state;
    heap.countdown = driver.fault.countdown = 0;
    stage_stop();
    driver_release_device();
    clip_scene_destroy(stage.scene);
    assert_int_equal(driver.objections, 0);
    assert_int_equal(heap.bytes, bytes_before);
    return 0;
}

clip_material stage_add_material(clip_color color, clip_texture texture) {
    const double bytes[] = {color.r, color.g, color.b};
    float linear[3];
    for (int i = 0; i < 3; i++) {
        linear[i] = (float)pow((bytes[i] / 255 + 0.055) / 1.055, 2.4);
    }
    clip_material_desc desc = clip_material_plain((clip_vec3){linear[0], linear[1], linear[2]});
    desc.unlit = true;
    desc.maps[CLIP_MAP_BASE_COLOR].texture = texture;
    const clip_material material = clip_material_add(stage.scene, &desc, &stage.error);
    assert_ok(material.id);
    return material;
}

clip_node stage_add_card(clip_mesh mesh, clip_material material, clip_vec3 at, float size) {
    const clip_node_desc desc = {
        .transform = {at, .scale = {size, size, size}}, .mesh = mesh, .material = material};
    const clip_node node = clip_node_add(stage.scene, &desc, &stage.error);
    assert_ok(node.id);
    return node;
}

void stage_build_scene(void) {
    static const clip_vec3 corners[] = {
        {-0.5f, -0.5f, 0}, {0.5f, -0.5f, 0}, {0.5f, 0.5f, 0}, {-0.5f, 0.5f, 0}};
    static const clip_vec2 uvs[] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    static const uint32_t indices[] = {0, 1, 2, 2, 3, 0};
    const clip_mesh_desc card = {.vertex_count = 4,
                                 .positions = corners,
                                 .uvs = {uvs},
                                 .index_count = 6,
                                 .indices = indices};
    const clip_color texels[] = {GREY, GREY, GREY, GREY};
    const clip_texture_desc grey = {2, 2, .pixels = texels};

    clip_scene_destroy(stage.scene);
    assert_ok(stage.frame.scene = stage.scene = clip_scene_create(&stage.error));
    stage.card = clip_mesh_add(stage.scene, &card, NULL);
    stage.plain = stage_add_material(PAINT, (clip_texture){0});
    stage.textured = stage_add_material((clip_color){255, 255, 255, 255},
                                        clip_texture_add(stage.scene, &grey, NULL));
    stage.front = stage_add_card(stage.card, stage.plain, (clip_vec3){-0.4f, 0.4f, 1}, 0.8f);
    stage.back = stage_add_card(stage.card, stage.textured, (clip_vec3){0, 0, -1}, 1.6f);
}

void stage_use_convention(clip_convention convention) {
    stage.view = (clip_view){
        .view_from_world = {.m = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, -3, 1}}},
        .clip_from_view = clip_projection(clip_lens_orthographic(-1, 1, -1, 1, 1, 5), convention),
        .convention = convention,
    };
}

void stage_add_overlay(void) {
    static const clip_color white = {255, 255, 255, 255};
    static const clip_overlay_vertex corners[] = {
        {{20, 0}, .color = {255, 255, 255, 255}}, {{28, 0}, .color = {255, 255, 255, 255}},
        {{28, 3}, .color = {255, 255, 255, 255}}, {{28, 3}, .color = {255, 255, 255, 255}},
        {{20, 3}, .color = {255, 255, 255, 255}}, {{20, 0}, .color = {255, 255, 255, 255}},
    };
    stage.frame.overlay = (clip_overlay){corners, COUNT(corners), &white, 1, .atlas_height = 1};
}

static void start(bool window, bool validate) {
    stage_stop();
    clip_vulkan_desc desc = driver_desc(window);
    desc.validate = validate;
    assert_ok(stage.renderer = clip_vulkan_create(&desc, &stage.error));
}

void stage_start(bool window) {
    start(window, true);
}

void stage_start_unvalidated(bool window) {
    start(window, false);
}

void stage_stop(void) {
    clip_renderer_destroy(stage.renderer);
    stage.renderer = NULL;
    assert_int_equal(driver.objects, 0);
}

void stage_resize(uint32_t width, uint32_t height) {
    driver.window.size = (VkExtent2D){width, height};
    stage.frame.width = width;
    stage.frame.height = height;
}

bool stage_draw(void) {
    assert_ok(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    return clip_renderer_stats(stage.renderer).presented;
}

void stage_read(void) {
    const size_t count = (size_t)stage.frame.width * stage.frame.height;
    assert_ok(clip_renderer_read_color(stage.renderer, stage.pixels, count, &stage.error));
    assert_ok(stage.frame.backdrop ||
              clip_renderer_read_depth(stage.renderer, stage.depths, count, &stage.error));
}

size_t stage_at(double x, double y) {
    return (size_t)(y * stage.frame.height) * stage.frame.width + (size_t)(x * stage.frame.width);
}

void assert_color(clip_color actual, clip_color expected) {
    if (abs(actual.r - expected.r) > 1 || abs(actual.g - expected.g) > 1 ||
        abs(actual.b - expected.b) > 1 || actual.a != expected.a) {
        fail_msg("the colour is %d %d %d %d, not %d %d %d %d", actual.r, actual.g, actual.b,
                 actual.a, expected.r, expected.g, expected.b, expected.a);
    }
}

void assert_picture(const clip_color *pixels, uint32_t width, uint32_t height) {
    const clip_color *upper = pixels + height / 3 * width, *lower = pixels + height * 2 / 3 * width;
    assert_color(upper[width / 3], PAINT);
    assert_color(upper[width * 2 / 3], GREY);
    assert_color(lower[width / 3], GREY);
    assert_color(pixels[0], BLUE);
    assert_color(pixels[width * height - 1], BLUE);
}

void assert_error(clip_status status, const char *words) {
    if (stage.error.status != status || !strstr(stage.error.message, words)) {
        fail_msg("the error is %s \"%s\", not %s with \"%s\"", clip_status_name(stage.error.status),
                 stage.error.message, clip_status_name(status), words);
    }
}

void assert_logged_once(const char *words) {
    if (driver.objections != 1 || !strstr(driver.last_objection, words)) {
        fail_msg("%u messages, ending in \"%s\"; expected one with \"%s\"", driver.objections,
                 driver.last_objection, words);
    }
    driver.objections = 0;
}

void assert_draws(void) {
    stage_draw();
    stage_read();
    assert_picture(stage.pixels, stage.frame.width, stage.frame.height);
}

void assert_presents(uint32_t width, uint32_t height) {
    const uint32_t before = driver.screen.presents;
    assert_true(stage_draw());
    assert_int_equal(driver.screen.presents, before + 1);
    assert_int_equal(driver.screen.size.width, width);
    assert_int_equal(driver.screen.size.height, height);
    assert_picture(driver.screen.pixels, width, height);
}

void assert_refused(const char *words) {
    assert_false(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error));
    assert_error(CLIP_ERROR_UNSUPPORTED, words);
}
