// Every call that can fail does so, one in each run, during start-up, a model's load and a resize.
// The run must end in an error that names the cause, and leak nothing.
#include "stage.h"

#include <clipspace/io/model.h>
#include <clipspace/vulkan/native.h>

#include <stdio.h>

typedef struct phase {
    void (*prepare)(void);
    bool (*run)(void);
    void (*undo)(void); // Back to where `prepare` left things; null: prepare afresh for each run.
    bool stages_twice;  // Without room for a second staging buffer, it waits for the first.
} phase;

static bool draw_and_read(void) {
    const size_t count = (size_t)stage.frame.width * stage.frame.height;
    return clip_renderer_draw(stage.renderer, &stage.frame, &stage.error) &&
           clip_renderer_read_color(stage.renderer, stage.pixels, count, &stage.error);
}

static void prepare_nothing(void) {
    stage_stop();
    stage_build_scene();
    stage_resize(48, 32);
}

static bool start_up(void) {
    clip_vulkan_desc desc = driver_desc(true);
    desc.validate = !SANITIZED; // The two together are slow, so each build has one of them.
    stage.renderer = stage.renderer ? stage.renderer : clip_vulkan_create(&desc, &stage.error);
    return stage.renderer && draw_and_read();
}

static void prepare_running(void) {
    prepare_nothing();
    assert_ok(start_up());
}

// Reading the file is failed in tests/io. Here its model waits outside the view, and so off the
// device, and then arrives behind the stage's cards.
static clip_node model_root;

static void place_model(float x) {
    const clip_transform place = {{x, 0, -1.5f}, {.w = 1}, {0.2f, 0.2f, 0.2f}};
    assert_ok(clip_node_set_transform(stage.scene, model_root, place, &stage.error));
}

static void prepare_model(void) {
    stage_stop();
    place_model(100);
    stage.frame.tuning.no_occlusion = true; // The cards would hide it.
    assert_ok(start_up());
    assert_int_equal(clip_renderer_stats(stage.renderer).nodes, 2);
}

static bool show_model(void) {
    place_model(0);
    const bool drawn = draw_and_read();
    assert_true(!drawn || clip_renderer_stats(stage.renderer).nodes > 2);
    return drawn;
}

// Two frames are left in flight, so that waiting for them can fail too.
static bool resize(void) {
    stage_resize(57, 41);
    stage.frame.multisample.samples = 4;
    for (int i = 0; i < 2; i++) {
        if (!clip_renderer_draw(stage.renderer, &stage.frame, &stage.error)) {
            return false;
        }
    }
    return draw_and_read();
}

static void undo_resize(void) {
    stage_resize(48, 32);
    stage.frame.multisample.samples = 1;
    stage_draw();
    assert_ok(draw_and_read());
}

// With the pipelines of both sizes made, every run has the same calls.
static void prepare_resizing(void) {
    prepare_running();
    assert_ok(resize());
    undo_resize();
}

static void prepare_small(void) {
    stage.frame.multisample.samples = 1;
    prepare_running();
}

static bool do_nothing(void *user, const clip_vulkan_pass *pass, clip_error *error) {
    (void)user, (void)pass, (void)error;
    return true;
}

static clip_view engine_views[2];
static clip_texture engine_texture;

static void prepare_engine(void) {
    prepare_nothing();
    const clip_color texels[] = {BLUE, BLUE, BLUE, BLUE};
    engine_texture =
        clip_texture_add(stage.scene, &(clip_texture_desc){2, 2, .pixels = texels}, NULL);
    engine_views[0] = engine_views[1] = stage.view;
    engine_views[0].target =
        clip_texture_add(stage.scene, &(clip_texture_desc){4, 4, .target = true}, NULL);
    stage.frame.views = engine_views;
    stage.frame.view_count = 2;
    stage.frame.hdr = true;
    stage.frame.tone_map = CLIP_TONE_MAP_NONE;
}

// What an engine adds: features, a pass, a target, a float picture, preparing, updates, a block and
// the pipeline cache, on a device with a transfer queue.
static bool run_engine(void) {
    static uint8_t cache[4096];
    clip_error *error = &stage.error;
    clip_vulkan_desc desc = driver_desc(false);
    desc.validate = !SANITIZED;
    desc.required = (const char *const[]){"VK_KHR_push_descriptor", "shaderDrawParameters", NULL};
    clip_material_desc material;
    clip_mesh_desc card;
    assert_ok(clip_material_get(stage.scene, stage.plain, &material, error) &&
              clip_mesh_get(stage.scene, stage.card, &card, error));
    material.block = cache;
    material.block_size = 64;
    stage.renderer = clip_vulkan_create(&desc, error);
    return stage.renderer && clip_material_set(stage.scene, stage.plain, &material, error) &&
           clip_vulkan_add_pass(stage.renderer, CLIP_VULKAN_IN_SCENE, do_nothing, NULL, error) &&
           clip_node_copy(stage.scene, stage.back, (clip_node){0}, error).id &&
           clip_renderer_prepare(stage.renderer, &stage.frame, error) &&
           clip_mesh_update(stage.scene, stage.card, 0, &card, error) &&
           clip_texture_update(stage.scene, engine_texture, (clip_texture_place){.x = 1},
                               &(clip_texture_desc){1, 1, .pixels = &GREY}, error) &&
           clip_renderer_prepare(stage.renderer, &stage.frame, error) && draw_and_read() &&
           clip_vulkan_save_pipelines(stage.renderer, cache, sizeof cache, error);
}

static void assert_named(VkResult result) {
    if (result == VK_SUCCESS) {
        assert_error(CLIP_ERROR_OUT_OF_MEMORY, "out of memory for");
        return;
    }
    const clip_status status = result == VK_ERROR_DEVICE_LOST        ? CLIP_ERROR_DEVICE_LOST
                               : result == VK_ERROR_SURFACE_LOST_KHR ? CLIP_ERROR_SURFACE_LOST
                                                                     : CLIP_ERROR_OUT_OF_MEMORY;
    assert_error(status, driver.fault.struck);
}

// A block of memory is asked for again, smaller or of another type.
static bool is_tried_again(const char *call) {
    return strcmp(call, "AllocateMemory") == 0 || strcmp(call, "MapMemory") == 0;
}

// With VK_SUCCESS it is our own heap that fails. There must be at least `least` calls.
static void fail_each_call(phase steps, VkResult result, long least) {
    const bool fatal = result == VK_ERROR_DEVICE_LOST || result == VK_ERROR_SURFACE_LOST_KHR;
    long call = 0, weathered = 0;
    stage_add_overlay();
    driver.strict_memory = driver.lazy = driver.keeps_device = true;
    for (bool struck = true; struck; call += struck) {
        (call > 0 && steps.undo ? steps.undo : steps.prepare)();
        driver.fault = (played_fault){result ? call + 1 : 0, .result = result};
        heap.countdown = result ? 0 : call + 1;
        stage.error = (clip_error){0};
        const bool done = steps.run();
        struck = driver.fault.countdown == 0 && heap.countdown == 0;
        heap.countdown = driver.fault.countdown = 0;

        if (!done) {
            assert_true(struck);
            assert_named(result);
        }
        weathered += done && struck;
        assert_true(!done || !struck || !result || steps.stages_twice ||
                    is_tried_again(driver.fault.struck));
        if (fatal && struck) {
            assert_false(stage.renderer && draw_and_read());
            stage_stop();
        } else if (stage.renderer && (done || steps.undo || call % 4 == 0)) {
            // It can go on. A new renderer has its shaders to compile first, so not each one tries.
            assert_ok(done || draw_and_read());
            assert_picture(stage.pixels, stage.frame.width, stage.frame.height);
        }
        driver.fault = (played_fault){0};
        if (driver.objections) {
            fail_msg("after failing call %ld: %s", call + 1, stage.error.message);
        }
    }
    printf("%ld calls failed in turn, %ld of them weathered\n", call, weathered);
    assert_in_range(call, least, 1000);
    // With no room to note down what to destroy later, the renderer waits and destroys it at once.
    assert_true(result || weathered <= (steps.stages_twice ? 8 : 2));
}

static const phase START_UP = {prepare_nothing, .run = start_up},
                   LOAD = {prepare_model, .run = show_model},
                   RESIZE = {prepare_small, .run = resize},
                   RESIZE_AGAIN = {prepare_resizing, resize, .undo = undo_resize};

TEST(vulkan_runs_out_during_start_up) {
    fail_each_call(START_UP, VK_ERROR_OUT_OF_HOST_MEMORY, 100);
}

TEST(vulkan_runs_out_during_a_resize) {
    fail_each_call(RESIZE_AGAIN, VK_ERROR_OUT_OF_DEVICE_MEMORY, 60);
}

TEST(the_heap_runs_out_during_start_up) {
    fail_each_call(START_UP, VK_SUCCESS, 25);
}

TEST(the_heap_runs_out_during_a_resize) {
    fail_each_call(RESIZE, VK_SUCCESS, 3);
}

TEST(either_runs_out_under_an_engine) {
    const phase engine = {prepare_engine, .run = run_engine, .stages_twice = true};
    driver.gpus[0].queues = SECOND_FAMILY_ONLY_COPIES;
    fail_each_call(engine, VK_ERROR_OUT_OF_HOST_MEMORY, 100);
    fail_each_call(engine, VK_SUCCESS, 40);
}

TEST(the_device_is_lost) {
    fail_each_call(START_UP, VK_ERROR_DEVICE_LOST, 8);
    fail_each_call(RESIZE, VK_ERROR_DEVICE_LOST, 12);
}

TEST(the_surface_is_lost) {
    fail_each_call(START_UP, VK_ERROR_SURFACE_LOST_KHR, 7);
}

TEST(either_runs_out_during_a_load) {
    clip_model *model =
        clip_model_load(stage.scene, "../io/fixtures/from-windows/quad.obj", NULL, &stage.error);
    assert_ok(model);
    model_root = clip_model_root(model);
    clip_model_destroy(model);
    fail_each_call(LOAD, VK_ERROR_OUT_OF_DEVICE_MEMORY, 25);
    fail_each_call(LOAD, VK_SUCCESS, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STAGED(vulkan_runs_out_during_start_up),
        STAGED(vulkan_runs_out_during_a_resize),
        STAGED(the_heap_runs_out_during_start_up),
        STAGED(the_heap_runs_out_during_a_resize),
        STAGED(either_runs_out_under_an_engine),
        STAGED(the_device_is_lost),
        STAGED(the_surface_is_lost),
        STAGED(either_runs_out_during_a_load),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
