// Depth resolution against distance, on logarithmic axes.
#ifndef APP_DEPTH_PLOT_H
#define APP_DEPTH_PLOT_H

#include "depth/precision.h"

// Writes an SVG file, whole or not at all, for the table's first far plane.
bool write_plot(const char *path, const precision_table *table, clip_error *error);

#endif
