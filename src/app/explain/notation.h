// What the words around a matrix say about it.
#ifndef APP_EXPLAIN_NOTATION_H
#define APP_EXPLAIN_NOTATION_H

#include "cli/names.h"
#include "explain/entries.h"

#include <stdint.h>

typedef enum layout_claim {
    CLAIM_NONE,
    CLAIM_USUAL, // As NumPy's rows, which code for row vectors fills with the transpose.
    CLAIM_FIXED, // As GLSL's mat4(...), which always takes columns.
} layout_claim;

// A rigid matrix is a camera's view_from_world or its world_from_view.
typedef enum camera_role { ROLE_UNKNOWN, ROLE_VIEW, ROLE_POSE } camera_role;

typedef struct text_notation {
    layout_claim claim;
    matrix_layout layout;
    const char *name;    // Of the notation that makes the claim, such as "CSS's matrix3d".
    bool css;            // Perspective there is a central projection.
    bool origin_last;    // Twelve numbers are three rows and then the origin, as in Godot's scenes.
    bool either_library; // A bare Matrix4::new, which is cgmath's by column or nalgebra's by row.
    camera_role role;    // From a label such as "extrinsic" or "c2w".
    bool opencv_axes;    // From a label such as "extrinsic".
    uint32_t width, height; // From keys of those names; otherwise 0.
} text_notation;

text_notation read_notation(const token_list *tokens, const chosen_entries *chosen);

#endif
