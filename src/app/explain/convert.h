// A pasted projection, remade for another setup.
#ifndef APP_EXPLAIN_CONVERT_H
#define APP_EXPLAIN_CONVERT_H

#include "explain/analysis.h"

// The convention that the matrix shows, if only one fits it.
bool evident_convention(const matrix_analysis *analysis, clip_convention *convention);

// Worked in double from the digits as pasted, and rounded once. An inverse stays an inverse.
clip_mat4 convert_matrix(const matrix_analysis *analysis, clip_convention from, clip_convention to);

// The projection of intrinsics, or the view-projection of K [R t], for a picture of known size.
clip_mat4 convert_pinhole(const matrix_analysis *analysis, clip_convention to);

#endif
