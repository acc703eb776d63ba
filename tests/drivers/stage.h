// What most of these tests draw, and what it must look like: on a blue background a card with a
// grey texture, and in front of its top left quarter a painted one, which is drawn first.
#ifndef TESTS_DRIVERS_STAGE_H
#define TESTS_DRIVERS_STAGE_H

#include "driver/driver.h"
#include "heap.h"

#include <support/check.h>

#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>

#include <string.h>

// A test that starts with a fresh driver and stage, and ends with no objection and nothing leaked.
#define STAGED(test) cmocka_unit_test_setup_teardown(test, stage_setup, stage_teardown)

// Fails with the error's message.
#define assert_ok(call)                                                                            \
    do {                                                                                           \
        if (!(call)) {                                                                             \
            fail_msg("%s: %s", #call, stage.error.message);                                        \
        }                                                                                          \
    } while (0)

static const clip_color BLUE = {20, 40, 200, 255}, GREY = {128, 128, 128, 255},
                        PAINT = {230, 90, 10, 255};

typedef struct test_stage {
    clip_renderer *renderer;
    clip_scene *scene;
    clip_mesh card; // 1 by 1, facing the eye.
    clip_material plain, textured;
    clip_node front, back;
    clip_view view; // Orthographic, from -1 to 1 each way and from z = 2 to z = -2.
    clip_frame frame;
    clip_error error;
    clip_color pixels[MAX_SCREEN * MAX_SCREEN];
    float depths[MAX_SCREEN * MAX_SCREEN];
} test_stage;

extern test_stage stage;

int stage_setup(void **state);
int stage_teardown(void **state);

// Replaces the scene with a new one.
void stage_build_scene(void);
void stage_use_convention(clip_convention convention);
clip_material stage_add_material(clip_color color, clip_texture texture);
clip_node stage_add_card(clip_mesh mesh, clip_material material, clip_vec3 at, float size);

// Gives the frame an overlay: a white square over the middle of the picture's top edge.
void stage_add_overlay(void);

// Replaces the renderer with one on the played driver.
void stage_start(bool window);
void stage_start_unvalidated(bool window);
void stage_stop(void);

// Resizes the played window and the frame.
void stage_resize(uint32_t width, uint32_t height);

// Draws the frame, and returns whether it was presented.
bool stage_draw(void);

// Reads the last frame into `pixels` and `depths`.
void stage_read(void);

// The index of the pixel at these fractions of the frame, from its top left.
size_t stage_at(double x, double y);

void assert_color(clip_color actual, clip_color expected);
void assert_picture(const clip_color *pixels, uint32_t width, uint32_t height);
void assert_error(clip_status status, const char *words);

// Checks that there was one warning, with these words, and clears it so that the test can pass.
void assert_logged_once(const char *words);

// Draws, reads back and checks the picture.
void assert_draws(void);

// Draws, and checks that the played desktop shows the picture at this size.
void assert_presents(uint32_t width, uint32_t height);

// Draws, and checks that the frame is refused as unsupported with these words.
void assert_refused(const char *words);

#endif
