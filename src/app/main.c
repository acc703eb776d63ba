// The program: reads the command line and hands it to a command.
#include "cli/help.h"
#include "commands/commands.h"
#include "platform.h"

static exit_status run(const app_options *options) {
    if (options->given[OPTION_HELP] && options->command_was_named) {
        print_command_help(options->command);
    } else if (options->given[OPTION_HELP]) {
        print_overview();
    } else if (options->given[OPTION_VERSION]) {
        printf("clipspace %s\n", clip_version());
    } else {
        return run_command(options);
    }
    return STATUS_DONE;
}

int main(int argc, char **argv) {
    use_utf8_console();
    app_options options;
    clip_error error;
    if (!parse_options(argc > 0 ? argc - 1 : 0, argv + 1, &options, &error)) {
        return (int)report_usage(&error);
    }
    return (int)status_after_output(run(&options));
}
