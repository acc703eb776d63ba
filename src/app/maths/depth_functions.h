// Shader code that undoes a projection.
#ifndef APP_MATHS_DEPTH_FUNCTIONS_H
#define APP_MATHS_DEPTH_FUNCTIONS_H

#include "cli/setup.h"

// Prints distance_from_depth and view_position_from_depth for a possible lens, if the format is a
// shading language, and otherwise nothing.
void print_depth_functions(matrix_format format, clip_lens lens, app_setup setup);

#endif
