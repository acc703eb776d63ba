// `clipspace bench`: how long frames take, drawn off screen one after another.
#include "cli/json.h"
#include "commands/commands.h"
#include "frame/context.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

// Without --frames it stops at MOST_FRAMES, or after ENOUGH_SECONDS once it has FEWEST_FRAMES.
enum { WARM_UP_FRAMES = 3, FEWEST_FRAMES = 10, MOST_FRAMES = 300, ENOUGH_SECONDS = 5 };

typedef enum timing { TIMING_FRAME, TIMING_CPU, TIMING_GPU, TIMING_COUNT } timing;

typedef struct results {
    double *milliseconds[TIMING_COUNT]; // Of each frame; sorted at the end.
    uint32_t frames;
    clip_frame_stats last;
} results;

static bool time_frame(app_context *app, results *r, clip_error *error) {
    const double start = clip_seconds();
    clip_frame frame;
    bool ok = state_pose(&app->state, error) &&
              app_begin_frame(app, app->state.settings.setups[SIDE_RIGHT], &frame, error);
    const double posed = clip_seconds();
    ok =
        ok && app_draw_frame(app, &frame, false, error) && clip_renderer_wait(app->renderer, error);
    app_end_frame(app);
    if (ok) {
        r->last = clip_renderer_stats(app->renderer);
        r->milliseconds[TIMING_FRAME][r->frames] = 1e3 * (clip_seconds() - start);
        r->milliseconds[TIMING_CPU][r->frames] = 1e3 * (posed - start + r->last.cpu_seconds);
        r->milliseconds[TIMING_GPU][r->frames] = 1e3 * r->last.gpu_seconds;
    }
    app->state.time += 1.0 / 60;
    return ok;
}

static int ascending(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static bool measure(app_context *app, results *r, clip_error *error) {
    const uint32_t asked = app->state.options->frames, most = asked ? asked : MOST_FRAMES;
    for (timing t = 0; t < TIMING_COUNT; t++) {
        r->milliseconds[t] = calloc(most, sizeof(double));
        if (!r->milliseconds[t]) {
            clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for %u frames' times", most);
            return false;
        }
    }
    for (int i = 0; i < WARM_UP_FRAMES; i++) {
        if (!time_frame(app, r, error)) {
            return false;
        }
    }
    const double end = clip_seconds() + ENOUGH_SECONDS;
    for (; r->frames < most && (asked || r->frames < FEWEST_FRAMES || clip_seconds() < end);
         r->frames++) {
        if (!time_frame(app, r, error)) {
            return false;
        }
    }
    for (timing t = 0; t < TIMING_COUNT; t++) {
        qsort(r->milliseconds[t], r->frames, sizeof(double), ascending);
    }
    return true;
}

// The nearest-rank percentile: always one of the measured times.
static double percentile(const results *r, timing t, uint32_t percent) {
    return r->milliseconds[t][((uint64_t)r->frames * percent + 99) / 100 - 1];
}

static exit_status print_as_json(const app_context *app, const results *r) {
    static const char *const keys[] = {"frame_ms", "cpu_ms", "gpu_ms"};
    const clip_device_info *device = clip_renderer_device(app->renderer);
    cJSON *root = cJSON_CreateObject();
    json_put(root, "setup", json_text(setup_in_full(app->builder.setup).text));
    json_put(root, "device", json_text(device->name));
    json_put(root, "software", cJSON_CreateBool(device->software));
    json_put(root, "frames", json_number(r->frames));
    for (timing t = 0; t < TIMING_COUNT; t++) {
        cJSON *times = json_put(root, keys[t], cJSON_CreateObject());
        const bool known = percentile(r, t, 100) > 0;
        json_put(times, "median", json_float(known ? (float)percentile(r, t, 50) : NAN));
        json_put(times, "p99", json_float(known ? (float)percentile(r, t, 99) : NAN));
    }
    json_put(root, "draws", json_number(r->last.draws));
    json_put(root, "objects", json_number(r->last.nodes));
    json_put(root, "triangles", json_number((double)r->last.triangles));
    return print_json(root);
}

static exit_status print_as_text(const app_context *app, const results *r) {
    static const char *const names[] = {"frame", "CPU", "GPU"};
    const clip_device_info *device = clip_renderer_device(app->renderer);
    print_safely(stdout, content_name(&app->state.content));
    printf(", %ux%u, %u frames\n%s on ", app->width, app->height, r->frames,
           setup_in_full(app->builder.setup).text);
    print_safely(stdout, device->name);
    printf("%s\n\n%10s %12s %12s\n", device->software ? ", a software driver" : "", "", "median",
           "99th");
    for (timing t = 0; t < TIMING_COUNT; t++) {
        if (percentile(r, t, 100) > 0) {
            printf("%-10s %9.3f ms %9.3f ms\n", names[t], percentile(r, t, 50),
                   percentile(r, t, 99));
        }
    }
    printf("\nThe last frame drew %u objects and %llu triangles in %u draws.\n", r->last.nodes,
           (unsigned long long)r->last.triangles, r->last.draws);
    return STATUS_DONE;
}

exit_status run_bench(const app_options *options) {
    app_context app;
    results r = {0};
    clip_error error;
    exit_status status = app_open(&app, options);
    if (status == STATUS_DONE) {
        status = !measure(&app, &r, &error)    ? report_failure(&error)
                 : options->given[OPTION_JSON] ? print_as_json(&app, &r)
                                               : print_as_text(&app, &r);
    }
    for (timing t = 0; t < TIMING_COUNT; t++) {
        free(r.milliseconds[t]);
    }
    return app_close(&app, status);
}
