// The lines and labels of the page's drawing, in three dimensions.
#ifndef WEB_OUTLINE_H
#define WEB_OUTLINE_H

#include "cli/options.h"
#include "cli/terminal.h"

// For `explain`, `matrix` or `trace`. It prints a shape on each line, as a JSON array of a style, a
// label and then points, in a right-handed space with Y up. A caption has no points, and the "gaze"
// is a direction that is not drawn.
exit_status print_outline(const app_options *options);

#endif
