// Overlay batches: indices, scissors and textures.
#include "support.h"

// After one unused vertex: a white rectangle over the picture, and a half-transparent red one.
static const clip_overlay_vertex VERTICES[] = {
    {.uv = {0, 0}},
    {{0, 0}, {0, 0}, {255, 255, 255, 255}},
    {{48, 0}, {1, 0}, {255, 255, 255, 255}},
    {{48, 32}, {1, 1}, {255, 255, 255, 255}},
    {{0, 32}, {0, 1}, {255, 255, 255, 255}},
    {{0, 0}, {0, 0}, {255, 0, 0, 128}},
    {{48, 0}, {1, 0}, {255, 0, 0, 128}},
    {{48, 32}, {1, 1}, {255, 0, 0, 128}},
    {{0, 32}, {0, 1}, {255, 0, 0, 128}},
};
static const uint32_t INDICES[] = {0, 0, 0, 0, 1, 2, 2, 3, 0};

static void use_batches(const clip_overlay_batch *batches, uint32_t count) {
    stage.frame.overlay =
        (clip_overlay){VERTICES,           COUNT(VERTICES),    .index_count = COUNT(INDICES),
                       .indices = INDICES, .batches = batches, .batch_count = count};
}

TEST(each_batch_has_its_scissor_and_its_textures_own_bytes) {
    const clip_vec4 quarter = {0.25f, 0.25f, 0.25f, 1};
    const clip_overlay_batch batches[] = {
        {3, 6, 1, -5, -5, 15, 13,
         .texture = add_texture((clip_texture_desc){1, 1, .pixels = &PAINT})},
        {3, 6, 1, 10, 0, 10, 8,
         .texture = add_texture((clip_texture_desc){1, 1, &PAINT, .linear = true})},
        {3, 6, 1, 20, 0, 10, 8,
         .texture = add_texture(
             (clip_texture_desc){1, 1, .format = CLIP_TEXTURE_FLOAT, .floats = &quarter})},
        {3, 6, 5, 46, 30, .width = 100, .height = 100},
        {3, 6, 1, 0, 0, .width = 48, .height = 0},
    };
    use_batches(batches, COUNT(batches));
    draw();
    assert_color(stage.pixels[7 * 48 + 9], PAINT);
    assert_color(stage.pixels[8 * 48], BLUE);
    assert_color(stage.pixels[15], PAINT);
    assert_color(stage.pixels[25], (clip_color){encoded(0.25), encoded(0.25), encoded(0.25), 255});
    assert_color(stage.pixels[30], BLUE);
    assert_color(stage.pixels[32 * 48 - 1], (clip_color){(255 + 20) / 2, 40 / 2, 200 / 2, 255});
    assert_color(stage.pixels[32 * 48 - 3], BLUE);
}

TEST(a_batch_that_reads_outside_its_arrays_is_refused) {
    clip_overlay_batch batch = {.first = 6, .count = 6};
    use_batches(&batch, 1);
    assert_invalid(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error), "past the end");
    batch = (clip_overlay_batch){3, 6, .first_vertex = 6};
    assert_invalid(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error),
                   "beyond the last vertex");
    batch = (clip_overlay_batch){3, 6, .texture = {1}};
    stage.frame.scene = NULL;
    assert_invalid(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error), "no scene");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(each_batch_has_its_scissor_and_its_textures_own_bytes),
        ON_BOTH(a_batch_that_reads_outside_its_arrays_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
