// Views with an origin, through the library: each must draw what a view at the world's origin does.
#include "support/check.h"

#include "origins.frag.h"

#include <clipspace/math/math.h>
#include <clipspace/opengl/opengl.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>
#include <clipspace/vulkan/vulkan.h>

#include <stdlib.h>

enum { SIDE = 128, PIXELS = 2 * SIDE * SIDE };

static const clip_dvec3 HOME = {0, 0, 0}, FAR = {1e7 + 0.123, -3e6, 7e6 + 0.456};

static void fail_on_validation(void *user, clip_log_level level, const char *message) {
    (void)user;
    if (level == CLIP_LOG_VALIDATION) {
        fail_msg("%s", message);
    }
}

static clip_renderer *open_renderer(bool opengl) {
    const clip_logger logger = {fail_on_validation, NULL};
    clip_renderer *renderer =
        opengl ? clip_opengl_create(&(clip_opengl_desc){.logger = logger}, NULL)
               : clip_vulkan_create(&(clip_vulkan_desc){.validate = true, .logger = logger}, NULL);
    assert_non_null(renderer);
    return renderer;
}

// A ring 5 cm across, over a floor on which its shadow falls.
static void add_model(clip_scene *scene, clip_dvec3 place) {
    const clip_node_desc floor = {.transform.scale = {0.2f, 0.2f, 0.2f},
                                  .mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_SQUARE, 0, NULL),
                                  .origin = place};
    const clip_node_desc ring = {.parent = clip_node_add(scene, &floor, NULL),
                                 .transform = {{0, 0.15f, 0}, .scale = {0.25f, 0.25f, 0.25f}},
                                 .mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_TORUS, 24, NULL)};
    assert_int_not_equal(clip_node_add(scene, &ring, NULL).id, 0);
}

// The left or the right half of the picture, with a clip plane and a guide line.
static clip_view view_of(clip_dvec3 origin, int half) {
    static const clip_plane plane = {{-1, 0, 0}, 0.02f};
    static const clip_line line = {{-0.05f, 0.01f, 0}, {0.04f, 0.05f, 0}, {255, 0, 0, 255}, 2};
    const clip_convention convention = CLIP_VULKAN;
    return (clip_view){
        clip_look_at(clip_v3(0.03f, 0.11f, 0.12f), clip_v3(0, 0, 0), clip_v3(0, 1, 0), 0),
        clip_projection(clip_lens_perspective(1, 1, 0.01, 1), convention),
        convention,
        .x = half * SIDE,
        .width = SIDE,
        .clip_planes = &plane,
        .clip_plane_count = 1,
        .lines = &line,
        .line_count = 1,
        .origin = origin};
}

static void draw(clip_renderer *renderer, clip_scene *scene, const clip_view views[2], bool shadows,
                 clip_color *pixels) {
    const clip_frame frame = {2 * SIDE, SIDE, scene,
                              views,    2,    .lighting = {{0.5f, 1, -0.6f}, .shadows = shadows}};
    assert_true(clip_renderer_draw(renderer, &frame, NULL));
    assert_true(clip_renderer_read_color(renderer, pixels, PIXELS, NULL));
}

static int count_different(const clip_color *a, const clip_color *b) {
    int count = 0;
    for (int i = 0; i < PIXELS; i++) {
        count += abs(a[i].r - b[i].r) > 4 || abs(a[i].g - b[i].g) > 4;
    }
    return count;
}

TEST(a_far_scene_looks_as_it_does_at_home) {
    static clip_color plain[PIXELS], shadowed[PIXELS], seen[PIXELS];
    for (int opengl = 0; opengl < 2; opengl++) {
        clip_renderer *renderer = open_renderer(opengl);
        clip_scene *home = clip_scene_create(NULL), *far = clip_scene_create(NULL);
        add_model(home, HOME);
        add_model(far, FAR);
        clip_view views[] = {view_of(HOME, 0), view_of(HOME, 1)};
        draw(renderer, home, views, false, plain);
        draw(renderer, home, views, true, shadowed);
        assert_in_range(count_different(plain, shadowed), PIXELS / 100, PIXELS / 4);

        // The second view names the same camera from an origin too distant to share with the first.
        const clip_dvec3 aside = {FAR.x, FAR.y + 0.25, FAR.z};
        views[0] = view_of(FAR, 0);
        views[1] = view_of(aside, 1);
        views[1].view_from_world = clip_view_rebase(views[1].view_from_world, FAR, aside);
        views[1].clip_from_view =
            clip_projection(clip_lens_perspective(1, 1, 1e-4, 1), CLIP_VULKAN);
        clip_line lowered = *views[1].lines;
        lowered.from.y -= 0.25f, lowered.to.y -= 0.25f;
        views[1].lines = &lowered;
        draw(renderer, far, views, true, seen);
        assert_in_range(count_different(seen, shadowed), 0, PIXELS / 1000);

        // Two places 10,000 km apart in one frame.
        add_model(far, HOME);
        views[1] = view_of(HOME, 1);
        draw(renderer, far, views, false, seen);
        assert_in_range(count_different(seen, plain), 0, PIXELS / 1000);
        clip_scene_destroy(home);
        clip_scene_destroy(far);
        clip_renderer_destroy(renderer);
    }
}

TEST(a_materials_shader_still_reads_world_positions) {
    static clip_color seen[PIXELS];
    const clip_dvec3 place = {50000, -700, 20000};
    for (int opengl = 0; opengl < 2; opengl++) {
        clip_renderer *renderer = open_renderer(opengl);
        clip_scene *scene = clip_scene_create(NULL);
        const clip_shader_desc code = {origins_frag_spirv, sizeof origins_frag_spirv,
                                       .glsl = origins_frag_glsl};
        clip_material_desc material = clip_material_plain(clip_v3(1, 1, 1));
        material.shader = clip_shader_add(scene, &code, NULL);
        material.parameters = clip_point(clip_dvec3_relative(place, HOME));
        const clip_node_desc floor = {.mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_SQUARE, 0, 0),
                                      .material = clip_material_add(scene, &material, NULL),
                                      .origin = place};
        clip_node_add(scene, &floor, NULL);
        clip_view views[] = {view_of(place, 0), view_of(place, 1)};
        draw(renderer, scene, views, false, seen);
        const clip_color floor_color = seen[(SIDE - 10) * 2 * SIDE + 10];
        assert_true(floor_color.g == 255 && floor_color.r == 0);

        views[0].origin.x = NAN;
        clip_error error;
        assert_false(clip_renderer_draw(
            renderer, &(clip_frame){SIDE, SIDE, scene, views, .view_count = 1}, &error));
        assert_int_equal(error.status, CLIP_ERROR_INVALID_ARGUMENT);
        clip_scene_destroy(scene);
        clip_renderer_destroy(renderer);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_far_scene_looks_as_it_does_at_home),
        cmocka_unit_test(a_materials_shader_still_reads_world_positions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
