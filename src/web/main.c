// The program as the page runs it: the commands that need no GPU, with standard input and output
// for their only files. `outline COMMAND...` prints the drawing that goes with a command.
#include "commands/commands.h"
#include "depth/plot.h"
#include "depth/report.h"
#include "outline.h"
#include "platform.h"

#include <clipspace/io/file.h>

#include <string.h>

FILE *open_standard_input(const char **end_key) {
    *end_key = NULL;
    return stdin;
}

bool clip_file_write(const char *path, const void *bytes, size_t size, clip_write_mode mode,
                     clip_error *error) {
    (void)mode;
    return fwrite(bytes, 1, size, stdout) == size ||
           clip_fail(error, CLIP_ERROR_IO, "%s: cannot write", path);
}

// With no device to measure, `depth` gives its plot or its table of gaps.
static exit_status predict_depth(const app_options *options) {
    precision_table table;
    clip_error error;
    if (!predict_precision(options, &table, &error)) {
        return report_usage(&error);
    }
    if (options->output) {
        return write_plot(options->output, &table, &error) ? STATUS_DONE : report_failure(&error);
    }
    print_gap_table(&table);
    return STATUS_DONE;
}

static exit_status run(const app_options *options) {
    switch (options->command) {
    case COMMAND_EXPLAIN:
        return run_explain(options);
    case COMMAND_MATRIX:
        return run_matrix(options);
    case COMMAND_TRACE:
        return run_trace(options);
    case COMMAND_DEPTH:
        return predict_depth(options);
    default:
        print_notice("%s needs a GPU", command_specs[options->command].name);
        return STATUS_USAGE;
    }
}

int main(int argc, char **argv) {
    const bool outline = argc > 1 && strcmp(argv[1], "outline") == 0;
    app_options options;
    clip_error error;
    if (!parse_options(argc - 1 - outline, argv + 1 + outline, &options, &error)) {
        return (int)report_usage(&error);
    }
    return (int)status_after_output(outline ? print_outline(&options) : run(&options));
}
