// The drivers' stage, on either API.
#ifndef TESTS_ENGINE_SUPPORT_H
#define TESTS_ENGINE_SUPPORT_H

#include <drivers/stage.h>

// Two tests: on the simulated Vulkan driver and on OpenGL, each with its renderer started.
#define ON_BOTH(test)                                                                              \
    {#test " on Vulkan", test, setup_vulkan, stage_teardown, NULL}, {                              \
#test " on OpenGL", test, setup_opengl, stage_teardown, NULL                               \
    }

int setup_vulkan(void **state);
int setup_opengl(void **state);

static const clip_color RED = {255, 0, 0, 255}, GREEN = {0, 255, 0, 255},
                        WHITE = {255, 255, 255, 255};

enum { CONVENTIONS = 8 };

// Each combination of depth range, depth direction and Y direction.
clip_convention nth_convention(int n);

// Draws the frame and reads it back.
void draw(void);

// The pixel at these fractions of the frame, from its top left.
clip_color pixel(double x, double y);

clip_texture add_texture(clip_texture_desc desc);
clip_material add_material(clip_material_desc desc);
clip_shader add_shader(const uint32_t *spirv, size_t size, const char *glsl);

// A card that fills the view, in front of the stage's two.
clip_node add_screen(clip_material material);

// Checks that a call failed as an invalid argument, with these words.
void assert_invalid(bool succeeded, const char *words);

// The sRGB byte of a linear value.
uint8_t encoded(double linear);

#endif
