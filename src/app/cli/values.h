// Reads one option's value into its field, judging it on its own. check.h judges them together.
#ifndef APP_CLI_VALUES_H
#define APP_CLI_VALUES_H

#include "cli/options.h"

bool read_option_value(option_id option, const char *text, app_options *options, clip_error *error);

// Reads "X,Y,Z".
bool parse_point(const char *text, clip_vec3 *point);

// Reads "A,B,C,D", and normalises the plane.
bool parse_plane(const char *text, exact_plane *plane);

// Null if `accepted`, or else what the option wants, to finish the sentence "--name takes ...".
static inline const char *unless(bool accepted, const char *wanted) {
    return accepted ? NULL : wanted;
}

// The part of read_option_value that is in camera_values.c. It answers as `unless` does.
const char *read_camera_value(option_id option, const char *text, app_options *o);

#endif
