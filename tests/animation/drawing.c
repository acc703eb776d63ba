// Both APIs must draw a posed mesh as they draw an ordinary one that was skinned in doubles.
#include "support/check.h"
#include "worm.h"

#include "swell.vert.h"

#include <clipspace/math/math.h>
#include <clipspace/opengl/opengl.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/shapes.h>
#include <clipspace/vulkan/vulkan.h>

#include <stdlib.h>

enum { SIDE = 128, PIXELS = SIDE * SIDE };

// The pose carries the worm here, so that at rest it would be culled.
static const float PLACE = 30;

static void fail_on_validation(void *user, clip_log_level level, const char *message) {
    (void)user;
    if (level == CLIP_LOG_VALIDATION) {
        fail_msg("%s", message);
    }
}

// A floor and a speck high above it, which give the scene the same bounds whatever stands there.
static void add_stage(clip_scene *scene) {
    clip_node_desc desc = {.transform = {{PLACE, -1.5f, 0}, .scale = {12, 1, 12}},
                           .mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, NULL)};
    assert_int_not_equal(clip_node_add(scene, &desc, NULL).id, 0);
    desc.transform = (clip_transform){{PLACE, 6, 0}, .scale = {0.01f, 0.01f, 0.01f}};
    assert_int_not_equal(clip_node_add(scene, &desc, NULL).id, 0);
}

static clip_material add_swelling_material(clip_scene *scene) {
    const clip_shader_desc shader = {swell_vert_spirv, sizeof swell_vert_spirv,
                                     .glsl = swell_vert_glsl};
    clip_material_desc desc = clip_material_plain(clip_v3(0.8f, 0.2f, 0.1f));
    desc.vertex_shader = clip_shader_add(scene, &shader, NULL);
    assert_int_not_equal(desc.vertex_shader.id, 0);
    return clip_material_add(scene, &desc, NULL);
}

// Draws the stage with one of the two nodes, outlined. An id becomes white if it is that node's.
static void draw(clip_renderer *renderer, clip_scene *scene, clip_node shown, clip_node hidden,
                 clip_show show, clip_color *pixels) {
    clip_node_set_layers(scene, shown, 1, NULL);
    clip_node_set_layers(scene, hidden, 0, NULL);
    const clip_view view = {
        clip_look_at(clip_v3(PLACE + 1, 4, 6), clip_v3(PLACE, 0.5f, 0), clip_v3(0, 1, 0), 0),
        clip_projection(clip_lens_perspective(0.9, 1, 1, 20), CLIP_VULKAN),
        .convention = CLIP_VULKAN};
    const clip_frame frame = {SIDE,
                              SIDE,
                              scene,
                              &view,
                              1,
                              .lighting = {{0.5f, 1, -0.2f}, .shadows = true},
                              .show = show,
                              .outlined = &shown,
                              .outlined_count = show == CLIP_SHOW_SHADED};
    clip_error error;
    if (!clip_renderer_draw(renderer, &frame, &error) ||
        !clip_renderer_read_color(renderer, pixels, PIXELS, &error)) {
        fail_msg("%s", error.message);
    }
    for (int i = 0; show == CLIP_SHOW_IDS && i < PIXELS; i++) {
        const bool own = clip_id_from_color(pixels[i]) == clip_node_index(shown) + 1;
        pixels[i] = own ? (clip_color){255, 255, 255, 255} : (clip_color){0};
    }
}

static int count_different(const clip_color *a, const clip_color *b) {
    int count = 0;
    for (int i = 0; i < PIXELS; i++) {
        count += abs(a[i].r - b[i].r) > 4 || abs(a[i].g - b[i].g) > 4 || abs(a[i].b - b[i].b) > 4;
    }
    return count;
}

static void compare_poses(clip_renderer *renderer) {
    static const struct {
        double phase, scale;
        clip_show show;
        bool own_shader;
    } cases[] = {{0, 1, CLIP_SHOW_SHADED, false},
                 {2, -1, CLIP_SHOW_SHADED, false},
                 {3, 1.6, CLIP_SHOW_NORMALS, false},
                 {4, 1, CLIP_SHOW_IDS, false},
                 {5, 1, CLIP_SHOW_SHADED, true}};
    static worm w;
    static clip_color expected[PIXELS], actual[PIXELS], without[PIXELS];
    assert_non_null(renderer);
    clip_scene *scene = clip_scene_create(NULL);
    add_stage(scene);
    worm_add(&w, scene);
    const clip_material swelling = add_swelling_material(scene);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        worm_pose(&w, cases[i].phase, cases[i].scale, PLACE);
        const clip_node twin = worm_add_twin(&w, scene, cases[i].scale < 0);
        clip_node_desc desc;
        assert_true(clip_node_get(scene, twin, &desc, NULL));
        if (cases[i].own_shader) {
            assert_true(clip_node_set_mesh(scene, twin, desc.mesh, swelling, NULL));
            assert_true(clip_node_set_mesh(scene, w.node, w.mesh, swelling, NULL));
        }
        draw(renderer, scene, w.node, twin, cases[i].show, actual);
        draw(renderer, scene, twin, w.node, cases[i].show, expected);
        draw(renderer, scene, twin, twin, cases[i].show, without);
        assert_in_range(count_different(actual, expected), 0, 12);
        assert_in_range(count_different(actual, without), 400, PIXELS);
        assert_true(clip_node_remove(scene, twin, NULL));
    }
    clip_renderer_destroy(renderer);
    clip_scene_destroy(scene);
}

TEST(vulkan) {
    const clip_vulkan_desc desc = {.validate = true, .logger = {fail_on_validation, NULL}};
    compare_poses(clip_vulkan_create(&desc, NULL));
}

TEST(opengl) {
    compare_poses(
        clip_opengl_create(&(clip_opengl_desc){.logger = {fail_on_validation, NULL}}, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(vulkan), cmocka_unit_test(opengl)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
