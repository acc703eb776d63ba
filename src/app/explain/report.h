// An analysis, for people and for scripts.
#ifndef APP_EXPLAIN_REPORT_H
#define APP_EXPLAIN_REPORT_H

#include "explain/notes.h"

#include <cJSON.h>

typedef struct explanation {
    matrix_analysis analysis;
    note_list notes;
    phrase summary;
} explanation;

void explain_matrix(const pasted_matrix *pasted, const matrix_question *question,
                    explanation *result);

void print_explanation(const explanation *result);

// Everything but `rows`, which --to replaces.
cJSON *json_explanation(const explanation *result);

#endif
