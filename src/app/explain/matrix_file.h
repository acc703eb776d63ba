// A matrix from a file, in any form that `explain` reads, for the commands that draw or trace.
#ifndef APP_EXPLAIN_MATRIX_FILE_H
#define APP_EXPLAIN_MATRIX_FILE_H

#include "explain/paste.h"

#include <clipspace/math/pinhole.h>

// What the matrix is wanted as. It chooses among several in one file, such as Open3D's
// "intrinsic" and "extrinsic".
typedef enum matrix_purpose { PURPOSE_PROJECTION, PURPOSE_VIEW, PURPOSE_POSE } matrix_purpose;

typedef struct matrix_file {
    // For column vectors, padded to 4x4, and otherwise as it was written. A view or a pose is
    // affine and has an inverse; a projection may be anything but a rigid motion or an inverse.
    clip_mat4 matrix;

    // A projection may come as intrinsics instead. `matrix` is then not to be used, unless the file
    // held K [R t]: with `has_view` it is [R t].
    bool is_intrinsics, has_view;
    clip_intrinsics intrinsics;
    uint32_t width, height; // Of the picture, where the text gives them; otherwise 0.

    // AXES_OPENCV where the text shows them, as "extrinsic" does; --axes overrides it.
    camera_axes axes;
} matrix_file;

// "-" is standard input. The error starts with the path. It prints a warning if the layout is a
// guess, or if the notation and the numbers disagree about it.
bool read_matrix_file(const char *path, matrix_purpose purpose, matrix_file *file,
                      clip_error *error);

// The numbers alone, for `explain` itself. The path and the error are as above.
bool read_pasted_file(const char *path, pasted_matrix *pasted, clip_error *error);

#endif
