// The user's own matrices: the files of --projection, --view and --pose.
#ifndef APP_COMMANDS_CAMERA_FILES_H
#define APP_COMMANDS_CAMERA_FILES_H

#include "cli/options.h"
#include "cli/terminal.h"

// Fills in o->own, or the intrinsics if that is what --projection holds, and may change the
// picture's size to suit. Anything but STATUS_DONE has been reported.
exit_status read_camera_files(app_options *o);

#endif
