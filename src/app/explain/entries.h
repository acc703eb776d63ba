// Which of a text's numbers are the matrix's entries, and which are labels or other data.
#ifndef APP_EXPLAIN_ENTRIES_H
#define APP_EXPLAIN_ENTRIES_H

#include "explain/tokens.h"

#include <clipspace/core/error.h>

typedef struct chosen_entries {
    literal numbers[16];
    size_t count;        // 16, 12 or 9.
    size_t group;        // 3 or 4 if every bracket or line holds that many; otherwise 0.
    bool nine_and_three; // Twelve that are written as a 3x3 and then a vector.
    const token *first, *last;
    size_t found;   // Every number that is not plainly a label.
    size_t ignored; // Those of them that are not entries.
} chosen_entries;

// False unless exactly one matrix stands out; `found` is set even then.
bool choose_entries(const token_list *tokens, chosen_entries *chosen, clip_error *error);

// The first bracket that holds nine numbers, if there is one.
bool choose_first_nine(const token_list *tokens, chosen_entries *chosen);

#endif
