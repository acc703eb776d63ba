// Cameras that do not look like one as they stand: inverted, in pixels, or spoilt by a known slip.
// Each function returns an analysis with a negative plausibility if the matrix is no such thing.
#ifndef APP_EXPLAIN_DISGUISES_H
#define APP_EXPLAIN_DISGUISES_H

#include "explain/classify.h"

// `plain` is what classify_matrix makes of the matrix, and `made_for` may be null.
matrix_analysis read_as_inverse(const matrix_analysis *plain, const app_setup *made_for);
matrix_analysis read_as_slip(const matrix_analysis *plain, const app_setup *made_for);
matrix_analysis read_as_pinhole(const matrix_analysis *plain);

// Whether it takes normalised device coordinates to a window's pixels and depths of 0..1.
bool is_viewport(const matrix_analysis *analysis);

#endif
