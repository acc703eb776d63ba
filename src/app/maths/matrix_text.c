// Laying out sixteen numbers.
#include "maths/matrix_text.h"

#include "cli/text.h"

#include <clipspace/math/mat4.h>

#include <ctype.h>
#include <float.h>
#include <stdio.h>
#include <string.h>

typedef struct matrix_lines {
    phrase rows[4];
} matrix_lines;

typedef struct cell_style {
    int digits;
    bool literal; // Always with a point or an exponent, and commas between.
    const char *suffix;
} cell_style;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static phrase cell_text(float value, cell_style style, bool last) {
    phrase cell =
        style.digits >= FLT_DECIMAL_DIG ? float_text(value) : number_text(value, style.digits);
    if (style.literal) {
        phrase_append(&cell, "%s%s%s", strpbrk(cell.text, ".e") ? "" : ".0", style.suffix,
                      last ? "" : ",");
    }
    return cell;
}

static int whole_length(const phrase *cell) {
    return (int)strcspn(cell->text, ".e");
}

// The lines have no spaces at their ends.
static matrix_lines lay_out(clip_mat4 m, cell_style style) {
    matrix_lines lines = {0};
    int start = 0;
    for (int column = 0; column < 4; column++) {
        phrase cells[4];
        int point = start;
        for (int row = 0; row < 4; row++) {
            cells[row] = cell_text(m.m[column][row], style, column == 3);
            point = larger(point, start + whole_length(&cells[row]));
        }
        for (int row = 0; row < 4; row++) {
            phrase *line = &lines.rows[row];
            const int padding = point - whole_length(&cells[row]) - (int)strlen(line->text);
            phrase_append(line, "%*s%s", padding, "", cells[row].text);
            start = larger(start, (int)strlen(line->text) + (style.literal ? 1 : 3));
        }
    }
    return lines;
}

void print_matrix(clip_mat4 m, int digits) {
    const matrix_lines lines = lay_out(m, (cell_style){.digits = digits});
    for (int row = 0; row < 4; row++) {
        printf("    %s\n", lines.rows[row].text);
    }
}

void print_matrix_pair(const char *left_title, clip_mat4 left, const char *right_title,
                       clip_mat4 right, int digits) {
    const matrix_lines a = lay_out(left, (cell_style){.digits = digits});
    const matrix_lines b = lay_out(right, (cell_style){.digits = digits});
    int width = 32; // So that one pair mostly lines up with the next.
    for (int row = 0; row < 4; row++) {
        width = larger(width, (int)strlen(a.rows[row].text));
    }
    printf("    %-*s  |  %s\n", width, left_title, right_title);
    for (int row = 0; row < 4; row++) {
        printf("    %-*s  |  %s\n", width, a.rows[row].text, b.rows[row].text);
    }
}

const char *comment_prefix(matrix_format format) {
    return format == FORMAT_TEXT ? "" : format == FORMAT_NUMPY ? "# " : "// ";
}

// How a language declares a matrix: start, name, opening, four lines, closing.
typedef struct matrix_syntax {
    const char *start, *opening, *closing;
    const char *line_start, *line_end, *number_suffix;
    bool by_row, last_comma;
} matrix_syntax;

#define BY_COLUMN " // Column-major: each line is a column."

static const matrix_syntax syntaxes[FORMAT_COUNT] = {
    [FORMAT_C] = {"const float ", "[16] = {" BY_COLUMN, "};", "", "", "f", .last_comma = true},
    [FORMAT_GLSL] = {"const mat4 ", " = mat4(" BY_COLUMN, ");", "", "", "", .by_row = false},
    [FORMAT_HLSL] = {"static const float4x4 ",
                     " = float4x4( // Each line is a row, for mul(matrix, vector).", ");", "", "",
                     "", .by_row = true},
    [FORMAT_WGSL] = {"const ", " = mat4x4<f32>(" BY_COLUMN, ");", "", "", "", .by_row = false},
    [FORMAT_RUST] = {"const ", ": [[f32; 4]; 4] = [" BY_COLUMN, "];", "[", "]", "",
                     .last_comma = true},
    [FORMAT_NUMPY] = {"", " = np.array([  # By row, for column vectors.", "], dtype=np.float32)",
                      "[", "]", "", .by_row = true, .last_comma = true},
};

void print_matrix_as(matrix_format format, const char *name, clip_mat4 m) {
    if (format == FORMAT_TEXT) {
        putchar('\n');
        print_matrix(m, FLT_DECIMAL_DIG);
        putchar('\n');
        return;
    }
    const matrix_syntax *syntax = &syntaxes[format];
    const cell_style style = {
        .digits = FLT_DECIMAL_DIG, .literal = true, .suffix = syntax->number_suffix};
    const matrix_lines lines = lay_out(syntax->by_row ? m : clip_mat4_transpose(m), style);
    fputs(syntax->start, stdout);
    for (; *name; name++) {
        putchar(format == FORMAT_RUST ? toupper(*name) : *name);
    }
    puts(syntax->opening);
    for (int i = 0; i < 4; i++) {
        printf("    %s%s%s%s\n", syntax->line_start, lines.rows[i].text, syntax->line_end,
               syntax->last_comma || i < 3 ? "," : "");
    }
    puts(syntax->closing);
}
