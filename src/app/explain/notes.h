// The traps that a matrix shows signs of, and what its numbers leave open.
#ifndef APP_EXPLAIN_NOTES_H
#define APP_EXPLAIN_NOTES_H

#include "explain/analysis.h"

enum { MAX_NOTES = 16 };

typedef struct note {
    const char *id; // For scripts, such as "negative-w".
    phrase text;
    const char *verdict; // Of a fault that the summary names too, a short sentence; or null.
} note;

typedef struct note_list {
    note items[MAX_NOTES];
    size_t count;
} note_list;

// `made_for` may be null.
void collect_notes(const matrix_analysis *analysis, const app_setup *made_for, note_list *notes);

// The note with this id, or null.
const note *find_note(const note_list *notes, const char *id);

// For notes.c and lens_notes.c. A full list takes no more.
void add_note(note_list *notes, const char *id, const char *format, ...) CLIP_PRINTF(3, 4);
void set_verdict(note_list *notes, const char *verdict); // Of the note that was added last.
void note_projection(const matrix_analysis *analysis, const app_setup *made_for, note_list *notes);

#endif
