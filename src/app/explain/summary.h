// The answer in a sentence or two, which every report opens with.
#ifndef APP_EXPLAIN_SUMMARY_H
#define APP_EXPLAIN_SUMMARY_H

#include "explain/notes.h"

// `made_for` may be null.
phrase summarize(const matrix_analysis *analysis, const note_list *notes,
                 const app_setup *made_for);

#endif
