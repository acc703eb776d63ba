// Which function runs which command.
#include "commands/commands.h"

#include "commands/camera_files.h"

typedef exit_status command_function(const app_options *options);

static command_function *const command_functions[COMMAND_COUNT] = {
    [COMMAND_VIEW] = run_view,   [COMMAND_RENDER] = run_render, [COMMAND_COMPARE] = run_compare,
    [COMMAND_DEPTH] = run_depth, [COMMAND_MATRIX] = run_matrix, [COMMAND_EXPLAIN] = run_explain,
    [COMMAND_TRACE] = run_trace, [COMMAND_INFO] = run_info,     [COMMAND_BENCH] = run_bench,
};

exit_status run_command(const app_options *options) {
    app_options complete = *options;
    const exit_status status = read_camera_files(&complete);
    return status == STATUS_DONE ? command_functions[options->command](&complete) : status;
}
