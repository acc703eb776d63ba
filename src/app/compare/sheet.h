// A comparison as one labelled picture: both sides, both depth buffers, and where they differ.
#ifndef APP_COMPARE_SHEET_H
#define APP_COMPARE_SHEET_H

#include "compare/difference.h"

bool write_sheet(const char *path, app_context *app, const compared_side sides[2],
                 const difference *d, clip_error *error);

#endif
