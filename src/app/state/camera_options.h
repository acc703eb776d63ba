// The camera that --eye, --view, --fov, --intrinsics, --near and the like ask for.
#ifndef APP_STATE_CAMERA_OPTIONS_H
#define APP_STATE_CAMERA_OPTIONS_H

#include "cli/options.h"
#include "state/content.h"

// Changes in `camera` what the options give, and keeps the rest. False means wrong usage.
bool camera_from_options(const app_options *options, const app_content *content,
                         clip_camera *camera, clip_error *error);

// Whether they fix all four edges of the picture, as --frustum and --intrinsics do.
bool options_give_edges(const app_options *options);

#endif
