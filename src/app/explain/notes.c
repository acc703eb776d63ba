// One function for each thing worth pointing out.
#include "explain/notes.h"

#include "explain/disguises.h"
#include "explain/figures.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void add_note(note_list *notes, const char *id, const char *format, ...) {
    if (notes->count == MAX_NOTES) {
        return;
    }
    note *added = &notes->items[notes->count++];
    *added = (note){.id = id};
    va_list values;
    va_start(values, format);
    vsnprintf(added->text.text, sizeof added->text.text, format, values);
    va_end(values);
}

void set_verdict(note_list *notes, const char *verdict) {
    notes->items[notes->count - 1].verdict = verdict;
}

const note *find_note(const note_list *notes, const char *id) {
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i].id, id) == 0) {
            return &notes->items[i];
        }
    }
    return NULL;
}

static double entry(const matrix_analysis *a, int row, int column) {
    return a->matrix.rows[row].e[column].value;
}

static void note_multiple(const matrix_analysis *a, note_list *notes) {
    if (a->multiple < 0) {
        add_note(
            notes, "negative-w",
            "w is negative in front of the eye, so a GPU clips everything, although the divide "
            "gives the right answers on paper. Negate the whole matrix; what is said above is of "
            "that.");
        set_verdict(notes, "Its w is negative, so nothing is drawn.");
    }
    if (fabs(fabs(a->multiple) - 1) > 1e-6) {
        add_note(notes, "multiple",
                 "Every entry has been multiplied by %g, which the divide by w undoes.",
                 fabs(a->multiple));
    }
}

static void note_slip(const matrix_analysis *a, note_list *notes) {
    const bool by_rows = a->order == ORDER_ROWS;
    if (a->slip == SLIP_TRANSPOSED) {
        add_note(notes, "transposed",
                 "It is transposed: %s goes by %s, but these numbers make sense only as %s. Write "
                 "each %s together, unless your code multiplies with the vector on the left.",
                 a->notation.name, by_rows ? "row" : "column", by_rows ? "columns" : "rows",
                 by_rows ? "row" : "column");
    } else if (a->slip == SLIP_LAST_ENTRY) {
        add_note(notes, "last-entry-one",
                 "The last entry is 1 where a perspective projection has 0, as happens when it is "
                 "filled into an identity matrix. Set it to 0. If the 1 is meant, this is a lens "
                 "with other planes, times a view from (0, 0, %g).",
                 -entry(a, 3, 2));
    } else if (a->slip == SLIP_REMAP_TRANSPOSED) {
        add_note(notes, "transposed-remap",
                 "The matrix that takes OpenGL's depth to 0..1 was typed transposed, which puts "
                 "half of z into w and changes the field of view. Its third row is 0, 0, 0.5, 0.5, "
                 "so a constructor by column must end 0, 0, 0.5, 0,  0, 0, 0.5, 1.");
    } else if (a->slip == SLIP_REMAP_ON_RIGHT) {
        add_note(notes, "remap-on-right",
                 "This is projection * remap. The remap from OpenGL's depth to 0..1 acts last, so "
                 "with column vectors it goes on the left.");
    }
}

static void note_doubts(const matrix_analysis *a, note_list *notes) {
    if (a->layout_source == LAYOUT_UNKNOWN) {
        add_note(notes, "layout", "%s. Say which with --layout rows or --layout columns.",
                 a->number_count == 12
                     ? "Cannot tell whether these are four columns, or rows and a position"
                     : "Cannot tell rows from columns: the transpose is as likely");
    }
    if (a->notation.either_library && a->layout_source == LAYOUT_FROM_SHAPE) {
        const bool by_rows = a->order == ORDER_ROWS;
        add_note(notes, "which-library",
                 "These numbers make sense only %s, which is how %s Matrix4::new takes them. If it "
                 "is %s, the matrix is transposed.",
                 order_in_words(a->order), by_rows ? "nalgebra's" : "cgmath's",
                 by_rows ? "cgmath's" : "nalgebra's");
        set_verdict(notes, by_rows ? "In cgmath it would be transposed."
                                   : "In nalgebra it would be transposed.");
    }
    if (a->rival.exists) {
        const rival_reading *rival = &a->rival;
        const phrase how = phrase_of(", read %s (--layout %s)", order_in_words(rival->order),
                                     layout_names[layout_of(rival->order)]);
        add_note(notes, "ambiguous", "The same numbers are also %s%s.",
                 kind_in_words(rival->kind, rival->inverted).text,
                 rival->order == a->order ? "" : how.text);
    }
}

// With or without Vulkan's flip of Y.
static bool is_depth_remap(const matrix_analysis *a) {
    clip_mat4 m = rounded_matrix(&a->matrix);
    m.m[1][1] = fabsf(m.m[1][1]);
    const clip_mat4 remap = clip_convention_matrix(CLIP_OPENGL, CLIP_DIRECT3D);
    for (int i = 0; i < 16; i++) {
        if (m.m[i / 4][i % 4] != remap.m[i / 4][i % 4]) {
            return false;
        }
    }
    return true;
}

// Intrinsics are not always in pixels, and are sometimes kept inverted.
static void note_other_intrinsics(const matrix_analysis *a, note_list *notes) {
    const estimated_matrix inverse = inverse_of(&a->written);
    const clip_mat4 m = a->view;
    pinhole_camera camera;
    if (read_pinhole(&inverse, &camera)) {
        const clip_intrinsics k = camera.intrinsics;
        add_note(notes, "inverse-intrinsics",
                 "Its inverse is %s: fx %.5g, fy %.5g, centre (%.5g, %.5g).",
                 kind_in_words(camera.has_view ? KIND_CAMERA_MATRIX : KIND_INTRINSICS, false).text,
                 k.fx, k.fy, k.cx, k.cy);
        set_verdict(notes, "It is likely the inverse of a camera's intrinsics.");
    } else if (a->flat && a->diagonal && m.m[3][0] > 0 && m.m[3][1] > 0 && !a->rigid) {
        add_note(
            notes, "or-intrinsics",
            "Intrinsics have this form too, though these are hardly pixels: fx %g, fy %g, centre "
            "(%g, %g).",
            m.m[0][0], m.m[1][1], m.m[3][0], m.m[3][1]);
    } else if (a->number_count == 9 && a->sheared && !a->flat) {
        add_note(notes, "or-homography",
                 "If it acts on points in a picture it is a homography, and the factors above mean "
                 "nothing.");
    }
}

static void note_affine(const matrix_analysis *a, note_list *notes) {
    const clip_vec3 scale = a->factors.transform.scale;
    if (is_depth_remap(a)) {
        add_note(notes, "clip-correction",
                 "This carries OpenGL's clip space to %s, when it multiplies a projection from "
                 "the left.",
                 scale.y < 0 ? "Vulkan's" : "that of Direct3D, Metal and WebGPU");
        return;
    }
    if (is_viewport(a)) {
        add_note(notes, "viewport",
                 "This takes normalised device coordinates to a window of %gx%g pixels.",
                 2 * scale.x, 2 * fabsf(scale.y));
        set_verdict(notes, "It has the form of a viewport matrix.");
        return;
    }
    note_other_intrinsics(a, notes);
    if (a->flat) {
        return;
    }
    if (a->factors.mirrored) {
        add_note(notes, "mirrored",
                 "The determinant is negative, which reverses winding: swap the front face.");
    }
    if (a->factors.mirrored && a->rigid && !a->diagonal) {
        add_note(notes, "gaze-row",
                 "If it is a right-handed view, its third row may be the gaze, where the opposite "
                 "belongs.");
    }
    if (a->scaled_after_turn) {
        add_note(notes, "scale-after-rotation",
                 "The shear is that of scaling after turning, S * R. A model matrix is T * R * S.");
    }
    const bool even =
        fabsf(fabsf(scale.y / scale.x) - 1) < 1e-3f && fabsf(fabsf(scale.z / scale.x) - 1) < 1e-3f;
    if (a->sheared || !(a->rigid || even)) {
        add_note(notes, "normal-matrix",
                 "It does not keep angles, so normals need its inverse transpose.");
    }
    if (a->diagonal && (!a->rigid || a->factors.mirrored) && a->number_count == 16) {
        add_note(notes, "or-orthographic",
                 "An orthographic projection has this form too; --from SETUP reads it as one.");
    }
    const bool deep = fabsf(scale.z) > 4 && fabsf(scale.z) > fmaxf(fabsf(scale.x), fabsf(scale.y));
    if (deep && !a->sheared && a->number_count == 16 && (a->diagonal || a->factors.mirrored)) {
        add_note(notes, "or-inverse",
                 "It could also be the inverse of an orthographic %s %.5g wide and %.5g high.",
                 a->diagonal ? "projection" : "view-projection", 2 * fabsf(scale.x),
                 2 * fabsf(scale.y));
    }
}

static void note_singular(const matrix_analysis *a, note_list *notes) {
    if (clip_mat4_is_zero(rounded_matrix(&a->matrix))) {
        add_note(notes, "zero",
                 "Every entry is zero: it was never set, or the buffer was not written.");
    } else if (a->number_count == 9) {
        add_note(notes, "flattened",
                 "It flattens space, as a scale of zero does, and as an essential or a fundamental "
                 "matrix should.");
    } else if (entry(a, 3, 3) == 0 && is_zero3(a->matrix.rows[3])) {
        add_note(notes, "zero-w", "Its bottom row is zero, so w is always 0 and nothing is drawn.");
    } else if (is_zero3(a->matrix.rows[3])) {
        add_note(
            notes, "flattened",
            "It flattens space: a scale is zero or was printed as zero, or it is a look-at whose "
            "up lies along the gaze or whose eye is at the target.");
        if (entry(a, 2, 2) == 0 && a->matrix.rows[2].e[2].error > 0 && entry(a, 0, 1) == 0) {
            set_verdict(notes,
                        "It may be an orthographic projection, printed with too few digits.");
        }
    } else {
        add_note(
            notes, "no-depth",
            "As a projection it has lost a direction: near is 0, an entry was printed as zero, or "
            "-z went into w in two factors instead of one.");
    }
}

// view * projection keeps the projection's bottom row, and three columns at right angles.
static void note_wrong_order(const matrix_analysis *a, note_list *notes) {
    const estimate4 x = column_of(&a->matrix, 0), y = column_of(&a->matrix, 1),
                    z = column_of(&a->matrix, 3);
    if (x.e[3].value == 0 && y.e[3].value == 0 && z.e[3].value == 0 && fabs(entry(a, 3, 2)) == 1 &&
        perpendicular(x, y) && perpendicular(x, z) && perpendicular(y, z) && !is_zero3(z) &&
        (z.e[0].value != 0 || z.e[1].value != 0)) {
        add_note(notes, "wrong-order",
                 "This is view * projection. With column vectors the first to act stands on the "
                 "right: projection * view.");
        set_verdict(notes,
                    "A view and a projection seem to have been multiplied in the wrong order.");
    }
}

static void note_pinhole(const matrix_analysis *a, note_list *notes) {
    const clip_intrinsics k = a->pinhole.intrinsics;
    if (fabs(a->pinhole.multiple - 1) > 1e-6) {
        add_note(notes, "multiple",
                 "Every entry has been multiplied by %g, which the divide undoes.",
                 a->pinhole.multiple);
    }
    if (a->pinhole.has_depth) {
        add_note(notes, "pixels-not-clip",
                 "Its x and y come out in pixels, where a GPU needs -1..1. --size and --to SETUP "
                 "give a projection that does.");
    }
    if (a->width && (fabs(k.cx / a->width - 0.5) > 0.2 || fabs(k.cy / a->height - 0.5) > 0.2)) {
        add_note(notes, "size",
                 "The centre lies far from the middle of %ux%u. Intrinsics hold only for the size "
                 "that they were measured at.",
                 a->width, a->height);
    }
}

void collect_notes(const matrix_analysis *analysis, const app_setup *made_for, note_list *notes) {
    notes->count = 0;
    note_slip(analysis, notes);
    note_doubts(analysis, notes);
    note_wrong_order(analysis, notes);
    note_multiple(analysis, notes);
    if (analysis->has_pinhole) {
        note_pinhole(analysis, notes);
    }
    if (is_projection(analysis->kind)) {
        note_projection(analysis, made_for, notes);
    } else if (analysis->kind == KIND_AFFINE) {
        note_affine(analysis, notes);
    } else if (analysis->kind == KIND_SINGULAR) {
        note_singular(analysis, notes);
    } else if (analysis->kind == KIND_SQUISH) {
        add_note(notes, "negative-w",
                 "It puts z in w, which is negative in front of the eye, so a GPU clips everything "
                 "until the finished projection is negated.");
    }
}
