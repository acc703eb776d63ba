// Runs the depth trial on a device.
#ifndef APP_DEPTH_MEASURE_H
#define APP_DEPTH_MEASURE_H

#include "depth/precision.h"

#include <clipspace/render/renderer.h>

// Draws the rows of `api`, which must be the renderer's, and fills in what the depth buffer held.
// Rows that the device does not offer stay unmeasured, which is no failure.
bool measure_precision(clip_renderer *renderer, graphics_api api, precision_table *table,
                       clip_error *error);

#endif
