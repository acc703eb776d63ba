// Looking a word up in a list, and guessing what was meant when it is not there.
#ifndef APP_CLI_SUGGEST_H
#define APP_CLI_SUGGEST_H

#include "cli/text.h"

#include <clipspace/core/error.h>

// Fills in `error` as wrong usage, and evaluates to false.
#define REFUSE(error, ...) (clip_fail((error), CLIP_ERROR_INVALID_ARGUMENT, __VA_ARGS__), false)

// Lists of words end in a null pointer.

// The index of `word`, or -1.
int find_word(const char *const *words, const char *word);

// The same, ignoring case and taking _ for -.
int find_word_loosely(const char *const *words, const char *word);

// Other words for one thing. A table of them ends in a zeroed entry.
typedef struct synonym {
    const char *meaning;
    const char *words[16];
} synonym;

// What the table says that `word` means, or null.
const char *meaning_of(const synonym *synonyms, const char *word);

// The entry that `word` is most likely a misspelling of. Null if none is close or two are equally.
const char *closest_word(const char *const *words, const char *word);

// "a, b or c".
phrase list_words(const char *const *words);

// The index of `word` in any case, or -1 and an error that calls it an unknown `what` and offers
// the closest entry or, failing that, all of them.
int choose_word(const char *const *words, const char *word, const char *what, clip_error *error);

#endif
