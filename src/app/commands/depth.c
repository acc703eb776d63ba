// `clipspace depth`: how well each setup tells distances apart, in theory and on a device.
#include "cli/json.h"
#include "commands/commands.h"
#include "depth/measure.h"
#include "depth/plot.h"
#include "depth/report.h"
#include "devices.h"

#include <float.h>

static void warn_of_blank_rows(const precision_table *table, graphics_api api) {
    size_t count = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        count += table->rows[i].setup.api == api && table->rows[i].nothing_drawn;
    }
    if (count > 0) {
        print_warning(
            "cannot measure %zu setups of %s: the driver reported no error, but drew nothing",
            count, api_word(api));
    }
}

static bool measure_api(app_devices *devices, graphics_api api, precision_table *table,
                        clip_error *error) {
    clip_renderer *renderer = open_device(devices, api, error);
    if (renderer) {
        const bool ok = measure_precision(renderer, api, table, error);
        warn_of_blank_rows(table, api);
        return ok;
    }
    // Without a device the predictions are still printed, unless --device or --validate needs one.
    const bool *given = devices->options->given;
    if (api == API_VULKAN && (given[OPTION_DEVICE] || given[OPTION_VALIDATE])) {
        return false;
    }
    print_warning("cannot measure %s: %s", api_word(api), error->message);
    return true;
}

static exit_status print_precision(const app_options *options, const precision_table *table) {
    if (options->given[OPTION_JSON]) {
        return print_json(json_precision(table));
    }
    if (options->given[OPTION_AT]) {
        print_gap_table(table);
    } else {
        print_error_table(table);
    }
    if (table->logarithmic) {
        print_logarithmic_cost();
    }
    return STATUS_DONE;
}

exit_status run_depth(const app_options *options) {
    precision_table table;
    clip_error error;
    if (!predict_precision(options, &table, &error)) {
        return report_usage(&error);
    }
    if (options->output && !write_plot(options->output, &table, &error)) {
        return report_failure(&error);
    }
    if (table.trial.last - table.z_near < table.trial.last * TRIAL_DISTANCES * 4 * FLT_EPSILON) {
        print_warning("near and far are so close that floats cannot hold the distances apart, "
                      "whatever the depth buffer");
    }
    const bool shows_measurements = options->given[OPTION_JSON] || !options->given[OPTION_AT];
    if (options->given[OPTION_PREDICT_ONLY] || !shows_measurements) {
        return print_precision(options, &table);
    }
    app_devices devices = {.options = options};
    const bool measured = measure_api(&devices, API_VULKAN, &table, &error) &&
                          measure_api(&devices, API_OPENGL, &table, &error);
    return close_devices(&devices,
                         measured ? print_precision(options, &table) : report_failure(&error));
}
