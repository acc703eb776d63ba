// Spelling suggestions.
#include "cli/suggest.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_WORD = 40 };

int find_word(const char *const *words, const char *word) {
    for (int i = 0; words[i]; i++) {
        if (strcmp(words[i], word) == 0) {
            return i;
        }
    }
    return -1;
}

static int folded(char c) {
    return c == '_' ? '-' : tolower((unsigned char)c);
}

static bool starts_with(const char *word, const char *start) {
    for (; *start && folded(*word) == folded(*start); word++) {
        start++;
    }
    return !*start;
}

int find_word_loosely(const char *const *words, const char *word) {
    for (int i = 0; words[i]; i++) {
        if (strlen(words[i]) == strlen(word) && starts_with(words[i], word)) {
            return i;
        }
    }
    return -1;
}

const char *meaning_of(const synonym *synonyms, const char *word) {
    for (; synonyms->meaning; synonyms++) {
        if (find_word_loosely(synonyms->words, word) >= 0) {
            return synonyms->meaning;
        }
    }
    return NULL;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return folded(a) == folded(b);
}

// How many letters must be added, dropped, changed or swapped with a neighbour.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t changed = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            cost[i][j] = smaller(changed, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

static phrase digits_of(const char *word) {
    phrase digits = {0};
    for (; *word; word++) {
        phrase_append(&digits, "%.*s", isdigit((unsigned char)*word) ? 1 : 0, word);
    }
    return digits;
}

// Whether each has only letters that the other has, as when two are swapped or one is doubled.
static bool same_letters(const char *a, const char *b) {
    return strspn(a, b) == strlen(a) && strspn(b, a) == strlen(b);
}

// Lower is likelier; SIZE_MAX if `typed` is nothing like `known`, or may well mean something else.
static size_t unlikeness(const char *typed, const char *known) {
    const size_t typed_length = strlen(typed), known_length = strlen(known);
    if (typed_length > LONGEST_WORD || known_length > LONGEST_WORD ||
        strcmp(digits_of(typed).text, digits_of(known).text) != 0 ||
        starts_with(typed, "no-") != starts_with(known, "no-")) {
        return SIZE_MAX;
    }
    const size_t edits = edit_distance(typed, typed_length, known, known_length);
    // One new letter makes another word of a short one: "fog" is no slip for "fov".
    const bool is_short = typed_length <= 4 && known_length <= typed_length;
    const size_t allowed = is_short ? same_letters(typed, known) : known_length < 8 ? 1 : 2;
    if (edits <= allowed && typed_length >= 3) {
        return 2 * edits;
    }
    // The start of a word, such as "wire", ranks between one typing error and two.
    return typed_length >= 3 && starts_with(known, typed) ? 3 : SIZE_MAX;
}

const char *closest_word(const char *const *words, const char *word) {
    const int same = find_word_loosely(words, word);
    if (same >= 0) {
        return words[same];
    }
    const char *best = NULL;
    size_t best_score = SIZE_MAX;
    for (; *words; words++) {
        const size_t score = unlikeness(word, *words);
        if (score <= best_score) {
            best = score < best_score ? *words : NULL;
            best_score = score;
        }
    }
    return best;
}

phrase list_words(const char *const *words) {
    phrase list = {0};
    for (size_t i = 0; words[i]; i++) {
        phrase_append(&list, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    return list;
}

int choose_word(const char *const *words, const char *word, const char *what, clip_error *error) {
    const int index = find_word_loosely(words, word);
    if (index >= 0) {
        return index;
    }
    const char *guess = closest_word(words, word);
    const phrase advice = guess ? phrase_of("did you mean \"%s\"?", guess)
                                : phrase_of("choose %s", list_words(words).text);
    clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "unknown %s \"%.100s\"; %s", what, word,
              advice.text);
    return -1;
}
