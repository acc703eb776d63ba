#include "support.h"

#include <clipspace/opengl/opengl.h>

int setup_vulkan(void **state) {
    stage_setup(state);
    stage_start(false);
    return 0;
}

// A build without OpenGL runs the test on Vulkan's transfer queue instead.
int setup_opengl(void **state) {
    stage_setup(state);
#ifdef WITH_OPENGL
    const clip_opengl_desc desc = {.validate = true, .logger = driver_logger()};
    assert_ok(stage.renderer = clip_opengl_create(&desc, &stage.error));
#else
    driver.gpus[0].queues = SECOND_FAMILY_ONLY_COPIES;
    stage_start(false);
#endif
    return 0;
}

clip_convention nth_convention(int n) {
    return (clip_convention){n & 1 ? CLIP_MINUS_ONE_TO_ONE : CLIP_ZERO_TO_ONE, n & 2,
                             .y = n & 4 ? CLIP_Y_UP : CLIP_Y_DOWN};
}

void draw(void) {
    stage_draw();
    stage_read();
}

clip_color pixel(double x, double y) {
    return stage.pixels[stage_at(x, y)];
}

clip_texture add_texture(clip_texture_desc desc) {
    const clip_texture texture = clip_texture_add(stage.scene, &desc, &stage.error);
    assert_ok(texture.id);
    return texture;
}

clip_material add_material(clip_material_desc desc) {
    const clip_material material = clip_material_add(stage.scene, &desc, &stage.error);
    assert_ok(material.id);
    return material;
}

clip_shader add_shader(const uint32_t *spirv, size_t size, const char *glsl) {
    const clip_shader_desc desc = {spirv, size, .glsl = glsl};
    const clip_shader shader = clip_shader_add(stage.scene, &desc, &stage.error);
    assert_ok(shader.id);
    return shader;
}

clip_node add_screen(clip_material material) {
    return stage_add_card(stage.card, material, (clip_vec3){0, 0, 1.5f}, 2);
}

void assert_invalid(bool succeeded, const char *words) {
    assert_false(succeeded);
    assert_error(CLIP_ERROR_INVALID_ARGUMENT, words);
}

uint8_t encoded(double linear) {
    return (uint8_t)lround(
        255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055));
}
