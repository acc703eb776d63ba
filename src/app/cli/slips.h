// Help with command lines that are probably not what was meant.
#ifndef APP_CLI_SLIPS_H
#define APP_CLI_SLIPS_H

#include "cli/options.h"

// Fills in the error, with the option that was probably meant if `command` takes it. Always false.
bool refuse_unknown_option(const char *spelling, command_id command, clip_error *error);

// Warns of options that are legal but likely slips, such as a field of view in radians.
void warn_of_slips(const app_options *options);

// One of those warnings, for intrinsics that are read from a file later.
void warn_of_misfit_intrinsics(const app_options *o);

#endif
