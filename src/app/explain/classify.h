// The kind of a matrix that is taken as it stands.
#ifndef APP_EXPLAIN_CLASSIFY_H
#define APP_EXPLAIN_CLASSIFY_H

#include "explain/analysis.h"

// How likely it is that someone meant a matrix of each sort. The points for a bottom row of length
// 1 are added to the others, and a lens that people seldom use loses some.
enum {
    UNLIKELY = 10,
    HALF_READ = 30,
    WITH_VIEW = 40,
    TEXTBOOK_STEP = 50,
    PURE_LENS = 60,
    PLAIN_AFFINE = 100,
    UNIT_BOTTOM_ROW = 30,
    CONVINCING = 55, // The least for a reading that chance would hardly give.
    CLOSE_CALL = 10, // Readings that differ by no more are both told.
};

// `made_for` may be null.
matrix_analysis classify_matrix(const estimated_matrix *matrix, const app_setup *made_for);

// The same for one whose bottom row is 0 0 0 1, and which is known to be no projection.
matrix_analysis classify_affine_matrix(const estimated_matrix *matrix);

// The steps that classify.c and affine.c share.

// Fills in `readings` from `terms`.
void read_lenses(matrix_analysis *analysis);

// Fills in `view` and what follows from it. False if the matrix is singular.
bool factor_affine(matrix_analysis *analysis, const estimated_matrix *m);

// For a `matrix` whose bottom row starts 0 0 0.
void classify_affine(matrix_analysis *analysis, const app_setup *made_for);

#endif
