// The numbers in a text that could be a matrix's entries.
#ifndef APP_EXPLAIN_CANDIDATES_H
#define APP_EXPLAIN_CANDIDATES_H

#include "explain/tokens.h"

enum { MAX_CANDIDATES = 256, MAX_NESTING = 8 };

typedef struct candidate {
    const token *source;
    bool negated;                   // By a minus that stands apart.
    bool among_words;               // Its line has words on it.
    bool before_colon;              // It may be part of a log line's prefix.
    const token *open[MAX_NESTING]; // The brackets around it, outermost first.
    int depth;
} candidate;

typedef struct candidate_list {
    candidate items[MAX_CANDIDATES];
    size_t count;
} candidate_list;

// Leaves out labels. Returns how many there are, which may be more than the list holds.
size_t gather_candidates(const token_list *tokens, bool with_non_finite, candidate_list *list);

// Says what is wrong if something beside the number changes its value, as in "2*n"; otherwise null.
const char *hidden_arithmetic(const token *t);

#endif
