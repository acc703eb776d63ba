// An analysis in words: the answer, the matrix, its facts and then the notes.
#include "explain/report.h"

#include "cli/terminal.h"
#include "explain/facts.h"
#include "explain/summary.h"
#include "maths/matrix_text.h"

#include <float.h>

void explain_matrix(const pasted_matrix *pasted, const matrix_question *question,
                    explanation *result) {
    result->analysis = analyze_matrix(pasted, question);
    collect_notes(&result->analysis, question->made_for, &result->notes);
    result->summary = summarize(&result->analysis, &result->notes, question->made_for);
}

void print_fact(const char *name, phrase fact) {
    printf("%-*s", FACT_COLUMN, name);
    print_wrapped(stdout, FACT_COLUMN, fact.text);
}

void print_pose(camera_pose pose) {
    print_fact("eye", vector_text(pose.eye, FACT_DIGITS));
    print_fact("gaze", vector_text(pose.gaze, FACT_DIGITS));
    print_fact("up", vector_text(pose.up, FACT_DIGITS));
}

static phrase layout_text(const matrix_analysis *a) {
    const char *order = order_in_words(a->order);
    switch (a->layout_source) {
    case LAYOUT_SYMMETRIC:
        return phrase_of("The same by rows and by columns");
    case LAYOUT_FROM_NOTATION:
        return phrase_of("Read %s, going by the notation", order);
    case LAYOUT_UNKNOWN:
        return phrase_of("Read %s, which is a guess", order);
    default:
        return phrase_of("Read %s", order);
    }
}

static void print_matrices(const matrix_analysis *a) {
    print_wrapped(stdout, 0,
                  phrase_of("%s%s. On paper, for column vectors:", layout_text(a).text,
                            a->number_count < 16 ? ", and padded to 4x4" : "")
                      .text);
    putchar('\n');
    print_matrix(rounded_matrix(a->flat ? &a->matrix : &a->written), FLT_DECIMAL_DIG);
    putchar('\n');
    if ((a->slip || a->inverted) && !a->from_opencv_axes) {
        printf("%s, which the rest describes:\n\n",
               a->inverted ? a->slip ? "The inverse of its transpose" : "Its inverse"
                           : "As it was meant");
        print_matrix(rounded_matrix(&a->matrix), MATRIX_DIGITS);
        putchar('\n');
    }
}

static void print_facts(const matrix_analysis *a) {
    const estimate4 *rows = a->matrix.rows;
    if (is_projection(a->kind)) {
        print_projection_facts(a);
    } else if (is_pinhole(a->kind)) {
        print_pinhole_facts(a);
    } else if (a->kind == KIND_AFFINE) {
        print_affine_facts(a);
    } else if (a->kind == KIND_SQUISH) {
        print_fact("planes", phrase_of("near %g, far %g", -rows[0].e[0].value,
                                       rows[0].e[0].value - rows[2].e[2].value));
    } else if (a->kind == KIND_CENTRAL) {
        print_fact("eye", phrase_of("0, 0, %.5g", a->eye_distance));
        if (!a->diagonal || !a->rigid) {
            putchar('\n');
            print_affine_facts(a);
        }
    } else {
        const double determinant = clip_mat4_determinant(rounded_matrix(&a->matrix));
        print_fact("determinant",
                   number_text(a->kind == KIND_SINGULAR ? 0 : determinant, MATRIX_DIGITS));
    }
}

void print_explanation(const explanation *result) {
    print_wrapped(stdout, 0, result->summary.text);
    putchar('\n');
    print_matrices(&result->analysis);
    print_facts(&result->analysis);
    for (size_t i = 0; i < result->notes.count; i++) {
        printf("%s- ", i == 0 ? "\n" : "");
        print_wrapped(stdout, 2, result->notes.items[i].text.text);
    }
}
