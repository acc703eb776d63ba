// Judges the options together, once all are read.
#ifndef APP_CLI_CHECK_H
#define APP_CLI_CHECK_H

#include "cli/options.h"

// Fills in what one option implies for another, and refuses what does not suit the command, what
// contradicts something else, and an impossible lens or camera.
bool settle_options(app_options *options, clip_error *error);

// The part of settle_options that concerns the camera, the lens and the size.
bool settle_camera(app_options *options, clip_error *error);

// Without --size, gives the picture a lens's aspect, unless that is 0. Then checks --pick against
// it.
bool settle_size(app_options *options, double aspect, clip_error *error);

#endif
