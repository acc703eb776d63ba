// Reading a file, and checking that its matrix can do what is asked of it.
#include "explain/matrix_file.h"

#include "cli/terminal.h"
#include "explain/figures.h"
#include "platform.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool read_stream(FILE *stream, pasted_matrix *pasted, clip_error *error) {
    // One byte more than is allowed tells an endless stream from a full one.
    char *bytes = malloc(LARGEST_PASTE + 1);
    if (!bytes) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the text");
    }
    const size_t size = fread(bytes, 1, LARGEST_PASTE + 1, stream);
    const bool read = ferror(stream) ? clip_fail(error, CLIP_ERROR_IO, "%s", strerror(errno))
                                     : read_paste(bytes, size, pasted, error);
    free(bytes);
    return read;
}

static bool read_standard_input(pasted_matrix *pasted, clip_error *error) {
    const char *end_key;
    FILE *input = open_standard_input(&end_key);
    if (end_key) {
        print_notice("paste the matrix, then press %s on a line of its own", end_key);
    }
    return read_stream(input, pasted, error);
}

static bool read_named_file(const char *path, pasted_matrix *pasted, clip_error *error) {
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        const char *cause = strerror(errno);
        const bool is_matrix = read_paste(path, strlen(path), pasted, error);
        return clip_fail(error, CLIP_ERROR_IO, "%s%s", cause,
                         is_matrix ? "; give the numbers on standard input, with echo '...' | in "
                                     "front and - for the file"
                                   : "");
    }
    const bool read = read_stream(stream, pasted, error);
    fclose(stream);
    return read;
}

static const char *name_of(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool read_pasted_file(const char *path, pasted_matrix *pasted, clip_error *error) {
    clip_error cause;
    const bool read = strcmp(path, "-") == 0 ? read_standard_input(pasted, &cause)
                                             : read_named_file(path, pasted, &cause);
    return read || clip_fail(error, cause.status, "%.200s: %s", name_of(path), cause.message);
}

// The option that takes such a matrix, or null.
static const char *better_option(const matrix_analysis *a) {
    if (a->inverted || has_view(a->kind)) {
        return NULL;
    }
    return a->kind == KIND_AFFINE                     ? "--view or --pose"
           : is_projection(a->kind) || a->has_pinhole ? "--projection"
                                                      : NULL;
}

static bool suits(const matrix_analysis *a, matrix_purpose purpose) {
    if (purpose != PURPOSE_PROJECTION) {
        const bool could_be_model = a->kind == KIND_AFFINE || a->kind == KIND_VIEW_PROJECTION;
        return could_be_model && is_zero3(a->written.rows[3]) && !a->flat && a->multiple == 1;
    }
    const bool motion = a->kind == KIND_AFFINE && a->rigid && !a->diagonal;
    return a->number_count == 16 && !motion && !a->inverted;
}

static void warn_of_doubts(const char *name, const matrix_analysis *a, matrix_purpose purpose) {
    if (a->layout_source == LAYOUT_UNKNOWN && !(a->diagonal && purpose == PURPOSE_PROJECTION)) {
        print_warning("%s: cannot tell rows from columns, so it is read %s", name,
                      order_in_words(a->order));
    }
    if (a->slip) {
        print_warning("%s: it is used as written, but %s; clipspace explain says more", name,
                      a->slip == SLIP_TRANSPOSED ? "it is transposed" : "looks like a slip");
    }
}

bool read_matrix_file(const char *path, matrix_purpose purpose, matrix_file *file,
                      clip_error *error) {
    pasted_matrix pasted;
    if (!read_pasted_file(path, &pasted, error)) {
        return false;
    }
    const matrix_analysis a = analyze_matrix(&pasted, &(matrix_question){0});
    const bool is_intrinsics = purpose == PURPOSE_PROJECTION && a.has_pinhole;
    *file = (matrix_file){
        .matrix = is_intrinsics ? a.pinhole.view : rounded_matrix(&a.written),
        .is_intrinsics = is_intrinsics,
        .has_view = is_intrinsics && a.pinhole.has_view,
        .intrinsics = a.pinhole.intrinsics,
        .width = a.width,
        .height = a.height,
        .axes = a.axes,
    };
    if (file->is_intrinsics) {
        if (a.pinhole.skew != 0) {
            print_warning("%s: the skew of %g is left out", name_of(path), a.pinhole.skew);
        }
        return true;
    }
    if (!suits(&a, purpose)) {
        static const char *const wanted[] = {"a projection", "a view", "a pose"};
        const char *option = a.slip || a.flat ? NULL : better_option(&a);
        return clip_fail(error, CLIP_ERROR_BAD_FILE, "%.200s: this is %s%s, not %s; %s %s",
                         name_of(path), a.slip == SLIP_TRANSPOSED ? "the transpose of " : "",
                         a.flat ? "a 2D transform" : kind_in_words(a.kind, a.inverted).text,
                         wanted[purpose], option ? "give it to" : "see",
                         option ? option : "clipspace explain");
    }
    warn_of_doubts(name_of(path), &a, purpose);
    return true;
}
