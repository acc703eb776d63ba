// `clipspace compare`: the same content under two setups, and how the pictures differ.
#include "cli/json.h"
#include "commands/commands.h"
#include "compare/sheet.h"

#include <clipspace/io/file.h>

static exit_status print_as_json(const compared_side sides[2], const difference *d) {
    cJSON *root = cJSON_CreateObject();
    for (side i = SIDE_LEFT; i <= SIDE_RIGHT; i++) {
        cJSON *one = json_put(root, i == SIDE_LEFT ? "left" : "right", cJSON_CreateObject());
        json_put(one, "setup", json_text(setup_in_full(sides[i].setup).text));
        json_put(one, "device", json_text(sides[i].device.name));
    }
    json_put(root, "pixels", json_number((double)d->pixels));
    json_put(root, "covered", json_number((double)d->covered));
    json_put(root, "different_surface", json_number((double)d->different_surface));
    json_put(root, "different_color", json_number((double)d->different_color));
    json_put(root, "edge_surface", json_number((double)d->edge_surface));
    json_put(root, "edge_color", json_number((double)d->edge_color));
    json_put(root, "max_depth_difference", json_number(d->stored));
    json_put(root, "max_distance_difference", json_number(d->distance));
    json_put(root, "agree", cJSON_CreateBool(pictures_agree(d)));
    return print_json(root);
}

static exit_status print_as_text(const compared_side sides[2], const difference *d) {
    for (side i = SIDE_LEFT; i <= SIDE_RIGHT; i++) {
        printf("%-18s %s on ", i == SIDE_LEFT ? "left" : "right",
               setup_in_full(sides[i].setup).text);
        print_safely(stdout, sides[i].device.name);
        putchar('\n');
    }
    puts(difference_in_words(d).text);
    return STATUS_DONE;
}

static exit_status compare(app_context *app, compared_side sides[2], difference *d) {
    const app_options *options = app->state.options;
    clip_error error;
    for (side i = SIDE_LEFT; i <= SIDE_RIGHT; i++) {
        if (!compared_side_draw(&sides[i], app, app->state.settings.setups[i], &error)) {
            return report_failure(&error);
        }
    }
    if (!same_device(&sides[SIDE_LEFT].device, &sides[SIDE_RIGHT].device)) {
        print_warning("the two sides may have run on different devices, \"%s\" and \"%s\", which "
                      "can differ for reasons of their own; --device chooses Vulkan's",
                      sides[SIDE_LEFT].device.name, sides[SIDE_RIGHT].device.name);
    }
    if (!measure_difference(app, sides, d, &error) ||
        (options->output && !write_sheet(options->output, app, sides, d, &error))) {
        return report_failure(&error);
    }
    if (d->covered == 0) {
        print_warning("nothing was drawn on either side, so only the backgrounds were compared");
    }
    const exit_status status =
        options->given[OPTION_JSON] ? print_as_json(sides, d) : print_as_text(sides, d);
    return status == STATUS_DONE && !pictures_agree(d) ? STATUS_DIFFERENT : status;
}

exit_status run_compare(const app_options *options) {
    clip_error error;
    if (options->output && !clip_file_check_writable(options->output, &error)) {
        return report_failure(&error);
    }
    app_context app;
    compared_side sides[2] = {0};
    difference d = {0};
    exit_status status = app_open(&app, options);
    status = status == STATUS_DONE ? compare(&app, sides, &d) : status;
    difference_free(&d);
    compared_side_free(&sides[SIDE_LEFT]);
    compared_side_free(&sides[SIDE_RIGHT]);
    return app_close(&app, status);
}
