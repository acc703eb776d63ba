// A matrix's numbers out of whatever a debugger, a log, a program or a spreadsheet made of them.
#ifndef APP_EXPLAIN_PASTE_H
#define APP_EXPLAIN_PASTE_H

#include "explain/estimate.h"
#include "explain/notation.h"

enum { LARGEST_PASTE = 1 << 20 };

typedef struct written_numbers {
    estimate entries[16]; // In the order of the text; finite.
    size_t count, group;  // These three are as in chosen_entries.
    bool nine_and_three;
} written_numbers;

typedef struct pasted_matrix {
    written_numbers numbers;
    text_notation notation;
    written_numbers beside; // A 3x3 elsewhere in the text, as in a calibration file; or count is 0.
    size_t ignored;         // Other numbers in the text, not counting plain labels.
} pasted_matrix;

// False, saying what was found instead, unless one matrix stands out in the bytes.
bool read_paste(const char *bytes, size_t size, pasted_matrix *matrix, clip_error *error);

#endif
