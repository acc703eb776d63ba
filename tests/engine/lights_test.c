// The sun and lamps through the library, against values worked from glTF's formulas.
#include "support.h"

#include <clipspace/math/math.h>

#include <stdlib.h>

#include "shaded.frag.h"

enum { SIDE = 64, MANY = 100 };

// What a rough white surface gives back of light from the front: 96% diffusely, 1% in its
// highlight.
static const double WALL = 0.97 / CLIP_PI;

static clip_material_desc rough_white(void) {
    clip_material_desc white = clip_material_plain(clip_v3(1, 1, 1));
    white.roughness = 1;
    return white;
}

// A wall at z = 0 that fills the picture, in the dark.
static clip_node set_dark_stage(clip_material_desc material) {
    stage_resize(SIDE, SIDE);
    assert_ok(clip_node_remove(stage.scene, stage.front, &stage.error));
    stage.frame.lighting = (clip_lighting){.environment = CLIP_ENVIRONMENT_NONE, .own_sun = true};
    stage.frame.tone_map = CLIP_TONE_MAP_NONE;
    return stage_add_card(stage.card, add_material(material), clip_v3(0, 0, 0), 2.2f);
}

static void use_lights(const clip_light *lights, uint32_t count) {
    stage.frame.lights = lights;
    stage.frame.light_count = count;
}

static void assert_red(double x, double y, double expected) {
    const int actual = pixel((x + 1) / 2, (1 - y) / 2).r;
    if (abs(actual - encoded(expected)) > 3) {
        fail_msg("at %g, %g the red is %d, not %d", x, y, actual, encoded(expected));
    }
}

static void the_sun_has_any_colour_down_to_none(void **state) {
    (void)state;
    set_dark_stage(rough_white());
    draw();
    assert_color(pixel(0.5, 0.5), (clip_color){0, 0, 0, 255});
    stage.frame.lighting.to_sun = clip_v3(0, 0, 1);
    stage.frame.lighting.sun = clip_v3(2, 1, 0);
    draw();
    assert_color(pixel(0.5, 0.5), (clip_color){encoded(2 * WALL), encoded(WALL), 0, 255});
}

// A lamp that a cell leaves out shows as a dark pixel. The material is an engine's own.
static void many_lamps_add_up_in_every_convention(void **state) {
    (void)state;
    clip_material_desc own = rough_white();
    own.shader = add_shader(shaded_frag_spirv, sizeof shaded_frag_spirv, shaded_frag_glsl);
    set_dark_stage(own);
    clip_light lights[MANY + 1] = {[MANY] = {CLIP_LIGHT_DIRECTIONAL, {0.1f, 0, 0}}};
    for (int i = 0; i < MANY; i++) {
        const float k = (float)i;
        lights[i] = (clip_light){.intensity = {0.012f, 0, 0},
                                 .position = {1.1f * sinf(2.4f * k), 1.1f * cosf(1.7f * k), 0.2f},
                                 .range = 0.3f + 0.001f * k};
    }
    use_lights(lights, COUNT(lights));
    for (int n = 0; n < 2 * CONVENTIONS; n++) {
        stage_use_convention(nth_convention(n % CONVENTIONS));
        if (n >= CONVENTIONS) { // It sees the same part of the wall.
            stage.view.clip_from_view = clip_projection(
                clip_lens_perspective(2 * atan(1 / 3.0), 1, 1, 5), stage.view.convention);
        }
        draw();
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int column = i % SIDE, row = i / SIDE;
            const double x = (column + 0.5) * 2 / SIDE - 1, y = 1 - (row + 0.5) * 2 / SIDE;
            double lux = 0.1;
            for (int k = 0; k < MANY; k++) {
                const clip_vec3 at = lights[k].position;
                const double d = sqrt(pow(at.x - x, 2) + pow(at.y - y, 2) + 0.04);
                lux += d < lights[k].range
                           ? 0.012 * (1 - pow(d / lights[k].range, 4)) * 0.2 / (d * d * d)
                           : 0;
            }
            assert_red(x, y, lux * WALL);
        }
    }
}

static void a_lamp_follows_its_node_however_far_out(void **state) {
    (void)state;
    const clip_dvec3 far_out = {1e8 + 0.3, 0, 0};
    set_dark_stage(rough_white());
    const clip_node_desc wall = {
        .mesh = stage.card,
        .material = add_material(rough_white()),
        .transform = {.scale = {2, 2, 2}, .rotation = clip_quat_identity()},
        .origin = far_out};
    const clip_node_desc holder = {.origin = far_out};
    const clip_light light = {.intensity = {0.5f, 0, 0},
                              .node = clip_node_add(stage.scene, &holder, NULL),
                              .position = {0.5f, 0, 0.5f},
                              .range = 100};
    assert_ok(clip_node_add(stage.scene, &wall, &stage.error).id);
    stage.view.origin = far_out;
    use_lights(&light, 1);
    draw();
    assert_red(0.5, 0, 2 * WALL);
    assert_ok(clip_node_remove(stage.scene, light.node, &stage.error));
    draw();
    assert_red(0.5, 0, 0);
}

static double spot_on_wall(double x, double y) {
    return 4 * WALL * 2 / pow(x * x + y * y + 4, 1.5);
}

// The card is halfway to the lamp, so its shadow is twice its size and twice as far out.
static void spots_cast_shadows_that_are_drawn_only_when_they_change(void **state) {
    (void)state;
    set_dark_stage(rough_white());
    const clip_node card = stage_add_card(stage.card, stage.plain, clip_v3(0.3f, 0.2f, 1), 0.2f);
    clip_light spots[6];
    for (size_t i = 0; i < COUNT(spots); i++) { // All but the last light the green alone.
        spots[i] = (clip_light){
            CLIP_LIGHT_SPOT,     {0, 0.1f, 0},        .position = {0.1f * (float)i, -0.5f, 2.1f},
            .inner_angle = 0.7f, .outer_angle = 0.8f, .shadows = true};
    }
    spots[5].intensity = clip_v3(4, 0, 0);
    spots[5].position = clip_v3(0, 0, 2);
    for (int n = 0; n < CONVENTIONS; n++) {
        stage_use_convention(nth_convention(n));
        stage.frame.depth_format = n % 3 ? CLIP_DEPTH_D32F : CLIP_DEPTH_D16;
        use_lights(n % 2 ? spots : spots + 5, n % 2 ? 6 : 1);
        draw();
        assert_red(0.75, 0.55, 0);
        assert_red(0.45, 0.55, 0);
        assert_red(0.86, 0.55, spot_on_wall(0.86, 0.55));
        assert_red(0.6, -0.4, spot_on_wall(0.6, -0.4));
        assert_red(-0.6, 0.4, spot_on_wall(-0.6, 0.4));
    }
    const uint32_t with_shadows = clip_renderer_stats(stage.renderer).draws;
    draw();
    assert_true(clip_renderer_stats(stage.renderer).draws < with_shadows);
    assert_red(0.75, 0.55, 0);
    assert_ok(clip_node_remove(stage.scene, card, &stage.error));
    draw();
    assert_red(0.75, 0.55, spot_on_wall(0.75, 0.55));
}

static void a_map_arrives_under_a_time_budget(void **state) {
    (void)state;
    set_dark_stage(rough_white());
    const clip_vec3 grey = {0.125f, 0.125f, 0.125f};
    stage.frame.environment_map = clip_environment_add(stage.scene, 1, 1, &grey, NULL);
    stage.frame.lighting.environment = CLIP_ENVIRONMENT_MAP;
    stage.frame.lighting.environment_stops = 2;
    stage.frame.tuning.prepare_seconds = 1e-9f;
    do {
        draw();
    } while (clip_renderer_stats(stage.renderer).waiting > 0);
    assert_red(0, 0, 0.5);
}

static void assert_frame_invalid(const char *words) {
    assert_invalid(clip_renderer_draw(stage.renderer, &stage.frame, &stage.error), words);
}

static void nonsense_is_refused(void **state) {
    (void)state;
    use_lights(&(clip_light){.intensity = {1, NAN, 1}}, 1);
    assert_frame_invalid("light 0 has an intensity");
    use_lights(&(clip_light){CLIP_LIGHT_SPOT, .outer_angle = 30}, 1);
    assert_frame_invalid("radians");
    use_lights(NULL, 1);
    assert_frame_invalid("no array");
    stage.frame.lighting.environment = CLIP_ENVIRONMENT_MAP;
    assert_frame_invalid("environment_map");
    assert_invalid(clip_environment_add(stage.scene, 1, 1, &(clip_vec3){-1, 0, 0}, &stage.error).id,
                   "negative");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_BOTH(the_sun_has_any_colour_down_to_none),
        ON_BOTH(many_lamps_add_up_in_every_convention),
        ON_BOTH(a_lamp_follows_its_node_however_far_out),
        ON_BOTH(spots_cast_shadows_that_are_drawn_only_when_they_change),
        ON_BOTH(a_map_arrives_under_a_time_budget),
        cmocka_unit_test_setup_teardown(nonsense_is_refused, setup_vulkan, stage_teardown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
